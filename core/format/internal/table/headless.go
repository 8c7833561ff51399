package table

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// OpenHeadless reads a text in which FindHeader found nothing. The tables loaded
// with it may explain it; otherwise it is an edge list. It returns nil if the text is no table.
func OpenHeadless(text string, others []*Table, notes *load.Notes) (*Table, error) {
	r := &rows{text: text, separator: guessSeparator(text), comments: "#%", dicts: true}
	sample := sampleRows(r)
	if len(sample) == 0 {
		return nil, nil
	}
	r.pos = sample[0][0].at
	r.pos = strings.LastIndexByte(text[:r.pos], '\n') + 1
	if first := (&rows{text: text, separator: r.separator, comments: r.comments}); first.next() && first.at < r.pos {
		notes.Point(r.pos, "the table starts here, and the rows above it were skipped")
	}
	if t, err := underSeparateHeader(r, len(sample[0]), others, notes); t != nil || err != nil {
		return t, err
	}
	named := hasNames(sample) && !slices.ContainsFunc(sample[0][:2], isNumber)
	onlyEdges := len(others) > 0 && !slices.ContainsFunc(others, func(t *Table) bool { return !t.HasEdges() })
	if r.separator != blanks && (slices.Contains(words(sample[0]), "name") || onlyEdges && named && isKey(sample)) {
		r.comments, r.dicts = "", false
		r.next()
		return (&Header{sheet, r, -1}).Open(notes)
	}
	return openEdgeList(r, sample, named, notes)
}

// guessSeparator picks the first separator that splits the later rows of the text's start.
func guessSeparator(text string) byte {
	var lines []string
	for line := range strings.Lines(text[:min(len(text), headerBytes)]) {
		line, _, _ = strings.Cut(line, "{")
		if line = strings.Trim(line, " \n"+separators); line != "" && line[0] != '#' && line[0] != '%' {
			if lines = append(lines, line); len(lines) == headerRows {
				break
			}
		}
	}
	if allTabbed(lines) {
		return '\t'
	}
	lines = lines[len(lines)/2:]
	for _, separator := range []byte(";,|") {
		count := 0
		for _, line := range lines {
			if strings.IndexByte(line, separator) >= 0 {
				count++
			}
		}
		if count*2 > len(lines) {
			return separator
		}
	}
	return blanks
}

// allTabbed reports whether every line has a tab, except for titles at the top. Otherwise tabs are mere blanks.
func allTabbed(lines []string) bool {
	titles := true
	for i, line := range lines {
		if strings.Contains(line, "\t") {
			titles = false
		} else if !titles || line[0]-'0' < 10 || i > len(lines)/2 {
			return false
		}
	}
	return !titles
}

// sampleRows returns the first rows, from the first that has two cells.
func sampleRows(from *rows) [][]field {
	var sample [][]field
	for r, tries := from.fork(), 0; tries < headerRows && r.next(); tries++ {
		if len(sample) > 0 || len(r.cells) > 1 {
			sample = append(sample, slices.Clone(r.cells))
		}
	}
	// Where blanks separate, a title has cells too, but not as many as the rows.
	for from.separator == blanks && len(sample) > 2 && len(sample[1]) > 1 && len(sample[0]) != len(sample[1]) && hasNames(sample) {
		sample = sample[1:]
	}
	return sample
}

// hasNames reports whether the first row has a word above a column of numbers.
func hasNames(sample [][]field) bool {
	for i, top := range sample[0] {
		var above, below cell.Guess
		above.Observe(top.text, 0)
		for _, row := range sample[1:] {
			if i < len(row) {
				below.Observe(row[i].text, 0)
			}
		}
		if strings.Trim(top.text, "0123456789+") != "" && above.Odd.Text != "" && isNumeric(&below) {
			return true
		}
	}
	return false
}

func isNumeric(g *cell.Guess) bool {
	return g.Odd.Text == "" && (g.Kind(cell.Point) != value.KindString || g.Kind(cell.Comma) != value.KindString)
}

// isKey reports whether no value repeats in the first column.
func isKey(sample [][]field) bool {
	seen := map[string]bool{}
	for _, row := range sample {
		seen[row[0].text] = true
	}
	return len(seen) == len(sample)
}

// underSeparateHeader reads rows whose header is in a file of its own, as Neo4j's importer allows.
func underSeparateHeader(r *rows, width int, others []*Table, notes *load.Notes) (*Table, error) {
	var headers []*Table
	for _, other := range others {
		if other.count == 0 && other.dialect == neo4j && other.body.separator == r.separator && len(other.columns) == width {
			headers = append(headers, other)
		}
	}
	if len(headers) == 0 {
		return nil, nil
	}
	if len(headers) > 1 {
		return nil, load.Errorf(r.pos, "this file has no header, and %d of the header files would fit it", len(headers)).
			WithHint("put its header on its first line")
	}
	notes.Add("the file has no header, so it was read with the header file of the same width")
	r.comments, r.dicts = "", false
	t := &Table{dialect: neo4j, columns: slices.Clone(headers[0].columns), index: headers[0].index, body: r, notes: notes}
	return t, t.survey()
}

func openEdgeList(r *rows, sample [][]field, named bool, notes *load.Notes) (*Table, error) {
	width := 0
	for _, row := range sample {
		if !strings.HasPrefix(row[len(row)-1].text, "{") {
			width = max(width, len(row))
		}
	}
	width = max(width, 2)
	if r.separator == blanks && (width > 4 && !slices.ContainsFunc(sample, startsWithNumber) || sample[0][1].text == "=") {
		return nil, nil // prose, or settings
	}
	t := &Table{dialect: edgeList, columns: make([]column, width), body: r, notes: notes}
	for i := range t.columns {
		t.columns[i].name = "column" + strconv.Itoa(i+1)
		if named && i < len(sample[0]) {
			t.columns[i].name = sample[0][i].text
		}
	}
	in := 1
	if first := sample[0]; width > 2 && (first[1].text == "->" || first[1].text == "--") {
		t.columns[1], in = column{role: roleIgnored}, 2
	}
	if named {
		r.next()
		notes.Add("no columns are called source and target, so edges go from %q to %q", t.columns[0].name, t.columns[in].name)
	} else {
		t.nameThirdColumn(in+1, sample)
	}
	t.columns[0], t.columns[in] = column{role: roleOut}, column{role: roleIn}
	if err := t.indexRoles(r.pos); err != nil {
		return nil, err
	}
	return t, t.survey()
}

func startsWithNumber(row []field) bool { return isNumber(row[0]) }

func isNumber(f field) bool {
	var g cell.Guess
	g.Observe(f.text, 0)
	return isNumeric(&g)
}

func (t *Table) nameThirdColumn(third int, sample [][]field) {
	var g cell.Guess
	for _, row := range sample {
		if third < len(row) {
			g.Observe(row[third].text, 0)
		}
	}
	more := ""
	if third < len(t.columns) {
		if t.columns[third].name = "label"; isNumeric(&g) {
			t.columns[third].name = "weight"
		}
		more = ", then its " + t.columns[third].name
	}
	t.notes.Add("there is no header with source and target, so every row was read as an edge: its source, then its target%s", more)
}

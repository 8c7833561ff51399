package table

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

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

func isNumericColumn(sample [][]field, column int) bool {
	var g cell.Guess
	for _, row := range sample {
		g.Observe(textAt(row, column), 0)
	}
	return isNumeric(&g)
}

func isNumeric(g *cell.Guess) bool {
	return g.Odd.Text == "" && (g.Kind(cell.Point) != value.KindString || g.Kind(cell.Comma) != value.KindString)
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

// widest returns the most cells in a row, leaving out rows that end in a Python dict.
func widest(sample [][]field) (width int) {
	for _, row := range sample {
		if !strings.HasPrefix(row[len(row)-1].text, "{") {
			width = max(width, len(row))
		}
	}
	return width
}

// isProse reports whether words between blanks are sentences or settings.
func isProse(sample [][]field, width int) bool {
	return width > 4 && !slices.ContainsFunc(sample, startsWithNumber) || textAt(sample[0], 1) == "="
}

func startsWithNumber(row []field) bool { return isNumber(row[0]) }

func isNumber(f field) bool {
	var g cell.Guess
	g.Observe(f.text, 0)
	return isNumeric(&g)
}

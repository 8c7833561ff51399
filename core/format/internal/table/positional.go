package table

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// This file is reading 1, which goes by the names and positions of columns alone.
// Stored links and work depend on every graph that it gives, so it must not be improved.

// OpenByPosition reads a text in which FindHeader found nothing. The tables loaded
// with it may explain it; otherwise it is an edge list. It returns nil if the text is no table.
func OpenByPosition(text string, others []*Table, notes *load.Notes) (*Table, error) {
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
		return (&Header{sheet, r, -1}).Open(notes, false)
	}
	return openEdgeList(r, sample, named, notes)
}

// isKey reports whether no value repeats in the first column.
func isKey(sample [][]field) bool {
	seen := map[string]bool{}
	for _, row := range sample {
		seen[row[0].text] = true
	}
	return len(seen) == len(sample)
}

func openEdgeList(r *rows, sample [][]field, named bool, notes *load.Notes) (*Table, error) {
	width := max(widest(sample), 2)
	if r.separator == blanks && isProse(sample, width) {
		return nil, nil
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

func (t *Table) nameThirdColumn(third int, sample [][]field) {
	more := ""
	if third < len(t.columns) {
		t.columns[third].name = "label"
		if isNumericColumn(sample, third) {
			t.columns[third].name = "weight"
		}
		more = ", then its " + t.columns[third].name
	}
	t.notes.Add("there is no header with source and target, so every row was read as an edge: its source, then its target%s", more)
}

// findSheetRoles picks out the columns of a spreadsheet that are not properties.
// Labels wait until the values have been seen.
func (t *Table) findSheetRoles(names []string) {
	assign := func(i int, r role) {
		if i >= 0 {
			t.columns[i] = column{role: r}
		}
	}
	if out, in := findEnds(names); out >= 0 {
		assign(out, roleOut)
		assign(in, roleIn)
		assign(findAny(names, "id edgeid"), roleID)
	} else if id := findAny(names, idNames); id >= 0 {
		assign(id, roleID)
	} else {
		id = max(0, slices.Index(names, "name"))
		t.columns[id].role = roleID
		t.notes.Add("no column is called id, so %q gives the vertex ids", t.columns[id].name)
	}
}

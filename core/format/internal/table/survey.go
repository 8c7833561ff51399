package table

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// survey reads every row once to settle types, number styles and labels.
func (t *Table) survey() error {
	names := make([]string, len(t.columns))
	for i := range t.columns {
		names[i] = word(t.columns[i].name)
	}
	labelColumn, typeColumn := -1, -1
	if t.dialect >= sheet {
		labelColumn, typeColumn = findAny(names, "label"), findAny(names, "type")
	}
	var labels load.LabelGuess
	directions := t.HasEdges() && typeColumn >= 0 && t.index[roleEdgeLabel] != typeColumn
	r := t.body.fork()
	for r.next() {
		if t.isDecoration(r, t.count == 0) {
			continue
		}
		t.count++
		before := t.cells
		if err := t.observe(r); err != nil {
			return err
		}
		if t.isEdge(r) {
			t.edges, t.edgeCells = t.edges+1, t.edgeCells+t.cells-before
		}
		if labelColumn >= 0 && !t.HasEdges() {
			labels.Observe(r.cell(labelColumn))
		}
		directions = directions && isDirection(r.cell(typeColumn))
	}
	if r.err != nil {
		return r.err
	}
	const skipped = "this line was skipped as a comment; put an id that starts with # or %% in quotes"
	if r.oddComment >= t.body.pos && r.oddComment > 0 {
		t.notes.Warn(r.oddComment, skipped)
	} else if r.oddComment > 0 {
		t.notes.Point(r.oddComment, skipped)
	}
	if directions {
		t.columns[typeColumn], t.index[roleDirection] = column{role: roleDirection}, typeColumn
	}
	if t.dialect >= sheet && !t.labelSettled {
		t.chooseLabels(names, labelColumn, &labels)
	}
	return t.settleTypes()
}

func isDirection(text string) bool {
	return text == "" || strings.EqualFold(text, "directed") || strings.EqualFold(text, "undirected") ||
		strings.EqualFold(text, "mixed") || strings.EqualFold(text, "mutual")
}

// isDecoration recognises, and notes, the rows that spreadsheets have beside
// their data: comments, units under the header, and a total at the end.
func (t *Table) isDecoration(r *rows, first bool) bool {
	blank := func(of role) bool { return r.cell(t.index[of]) == "" || r.cell(t.index[of]) == "-" }
	switch {
	case len(r.cells) == 1 && len(t.columns) > 1 && strings.HasPrefix(r.cell(0), "# "):
		t.notes.Point(r.at, "a comment was skipped")
	case first && t.byEvidence && t.body.separator == '|' && isRule(r.cells): // under a Markdown table's header
	case first && (t.has(roleID) || t.HasEdges()) && blank(roleID) && blank(roleOut) && blank(roleIn) && blank(roleLabel) && !hasDigits(r):
		t.notes.Point(r.at, "the row under the header has no id, so it was skipped as a row of units")
	case len(r.text)-r.pos < headerBytes && isTotalWord(r.cell(0)) && t.lacksText(r) && !r.fork().next():
		t.notes.Point(r.at, "the last row was skipped as a total")
	default:
		return false
	}
	return true
}

func isRule(row []field) bool {
	return !slices.ContainsFunc(row, func(c field) bool { return strings.Trim(c.text, "-:") != "" })
}

func hasDigits(r *rows) bool {
	for _, c := range r.cells {
		if c.text != "" && c.text[0]-'0' < 10 {
			return true
		}
	}
	return false
}

func isTotalWord(first string) bool {
	if first != "" && first[0] >= 'A' && len(first) <= len("Grand total:") {
		for _, total := range [...]string{"total", "totals", "grand total", "sum", "summe", "gesamt"} {
			if strings.EqualFold(strings.TrimSuffix(first, ":"), total) {
				return true
			}
		}
	}
	return false
}

// lacksText reports whether a row has nothing but figures after its first cell, and too few ends for an edge.
func (t *Table) lacksText(r *rows) bool {
	if t.HasEdges() && t.dialect != apoc {
		return r.cell(t.index[roleOut]) == "" || r.cell(t.index[roleIn]) == ""
	}
	for _, c := range r.cells[1:] {
		if strings.Trim(c.text, "0123456789.,-+eE\u00a0") != "" {
			return false
		}
	}
	return len(t.columns) > 1
}

// dictAt returns the cell of an edge list's row that is a Python dict, or -1.
func (t *Table) dictAt(r *rows) int {
	if last := len(r.cells) - 1; r.dicts && last >= 2 && r.cells[last].text[0] == '{' {
		return last
	}
	return -1
}

func (t *Table) observe(r *rows) error {
	cells := r.cells
	if dict := t.dictAt(r); dict >= 0 {
		cells = cells[:dict]
	}
	if len(cells) > len(t.columns) {
		return load.Errorf(cells[len(t.columns)].at, "this row has %d cells, but the table has %d columns", len(cells), len(t.columns)).
			WithHint("put quotes around a value that contains the separator, such as a number with a decimal comma")
	}
	for i, c := range cells {
		if c.text == "" {
			continue
		}
		col := &t.columns[i]
		col.filled = true
		if col.name != "" {
			t.cells++
		}
		if col.role == roleID || col.role == roleOut || col.role == roleIn {
			col.observeID(c.text)
		}
		if col.name != "" && !col.array && col.kind != value.KindString && col.kind != value.KindDateTime {
			col.guess.Observe(c.text, c.at)
		}
	}
	return nil
}

func (c *column) observeID(text string) {
	if !c.otherIDs {
		whole, pointed := strings.CutSuffix(text, ".0")
		c.pointIDs, c.otherIDs = c.pointIDs || pointed, cell.ID(whole).IsString()
	}
}

func (t *Table) chooseLabels(names []string, labelColumn int, labels *load.LabelGuess) {
	if !t.HasEdges() {
		if labelColumn >= 0 && t.columns[labelColumn].role == roleProperty {
			key := t.columns[labelColumn].name
			if findAny(names, "timeset") >= 0 { // Gephi's own export
				t.notes.Caption(key)
			} else if labels.Decide(key, findAny(names, "name") >= 0, t.notes) {
				t.index[roleLabel], t.columns[labelColumn].kind = labelColumn, value.KindString
			}
		}
		return
	}
	for name := range strings.FieldsSeq("label edgelabel type edgetype relation relationship rel interaction predicate") {
		if i := findAny(names, name); i >= 0 && t.columns[i].filled && t.columns[i].role == roleProperty && !isNumeric(&t.columns[i].guess) {
			t.index[roleEdgeLabel] = i
			t.notes.EdgeLabels(t.columns[i].name)
			return
		}
	}
}

func (t *Table) settleTypes() error {
	// Columns that can be read only one way tell how to read those that can be read both ways.
	var proven cell.Style
	for i := range t.columns {
		if g := &t.columns[i].guess; g.Marked.Text != "" && g.Odd.Text == "" && g.Styles() != cell.Point|cell.Comma {
			proven |= g.Styles()
		}
	}
	if t.lowered {
		t.notes.Add("the header is all in capitals, so the property names were put in lower case")
	}
	var guessed load.Guessed
	for i := range t.columns {
		col := &t.columns[i]
		if col.name == "" {
			if col.role == roleProperty && col.filled {
				t.notes.Add("column %d has no name, so it was skipped", i+1)
			}
			continue
		}
		if err := t.settleStyle(col, proven); err != nil {
			return err
		}
		if col.kind == value.KindNull {
			col.kind = col.guess.Kind(col.style)
			guessed.Add(col.name, col.kind, &col.guess, t.notes)
			col.guessed = true
		} else if word := col.guess.Missing; !col.holdsNaN(word.Text) {
			t.notes.Missing(col.name, word)
		}
	}
	guessed.Note(t.notes)
	return nil
}

// holdsNaN reports whether text is a value here: only a declared Float or Double can be NaN.
func (c *column) holdsNaN(text string) bool {
	return !c.guessed && (c.kind == value.KindFloat || c.kind == value.KindDouble) && strings.EqualFold(text, "nan")
}

// settleStyle decides whether the column's 1,234 is a thousand or about one.
func (t *Table) settleStyle(col *column, proven cell.Style) error {
	g, marked := &col.guess, col.guess.Marked
	col.style = cell.Point
	if marked.Text == "" || col.kind == value.KindNull && g.Odd.Text != "" {
		return nil
	}
	hasComma := strings.Contains(marked.Text, ",")
	switch declaredWhole := col.kind >= value.KindByte && col.kind <= value.KindLong; {
	case g.Styles() == 0:
		return load.Errorf(g.Odd.At, "%q has both decimal points and decimal commas", col.name).WithHint("write all its numbers one way")
	case g.Styles() != cell.Point|cell.Comma:
		col.style = g.Styles()
	case declaredWhole && g.WholeIn(cell.Point) != g.WholeIn(cell.Comma):
		if g.WholeIn(cell.Comma) {
			col.style = cell.Comma
		}
	case proven == cell.Point || proven == cell.Comma:
		col.style = proven
	case hasComma && t.body.separator == ';':
		col.style = cell.Comma
	case hasComma && t.body.separator != ',':
		return load.Errorf(marked.At, "%q in %q is ambiguous: its comma may be a decimal comma or may mark thousands", marked.Text, col.name).
			WithHint("write numbers with a decimal point and without thousands marks")
	case !hasComma && t.body.separator == ';':
		t.notes.Point(marked.At, "the point in %q was read as a decimal point, not as a mark for thousands", marked.Text)
	}
	if col.style == cell.Comma {
		t.notes.Add("numbers such as %q in %q were read with a decimal comma, and points as marks for thousands", marked.Text, col.name)
	} else if hasComma {
		t.notes.Add("the commas in numbers such as %q in %q were read as marks for thousands", marked.Text, col.name)
	}
	return nil
}

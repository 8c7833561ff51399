package table

import (
	"cmp"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// Vertices loads the rows that are vertices.
func (t *Table) Vertices(l *load.Loader) error {
	if t.edges == t.count {
		return nil
	}
	return t.load(l, false)
}

// Edges loads the rows that are edges.
func (t *Table) Edges(l *load.Loader) error {
	if t.edges == 0 {
		return nil
	}
	return t.load(l, true)
}

func (t *Table) load(l *load.Loader, edges bool) error {
	l.Rules = load.Rules{NeedsEnds: t.dialect < sheet, GuessedLabels: t.dialect >= sheet, Repeats: load.MergeAndNote}
	if t.dialect == neptune {
		l.Rules.Repeats = load.Merge
	}
	if edges {
		l.Expect(0, t.edges, t.edgeCells)
	} else {
		l.Expect(t.count-t.edges, 0, t.cells-t.edgeCells)
	}
	var e load.Element
	r := t.body.fork()
	for first, number := true, int64(t.firstNumber); r.next(); {
		if t.isDecoration(r, first) {
			continue
		}
		first = false
		if t.isEdge(r) != edges {
			continue
		}
		if e.Reset(r.at); t.numbered {
			e.ID, number = value.Whole(number), number+1
		}
		err := t.readProperties(r, &e, edges)
		if err == nil && edges {
			err = t.loadEdge(l, r, &e)
		} else if err == nil {
			err = t.loadVertex(l, r, &e)
		}
		if err != nil {
			return err
		}
	}
	return r.err
}

// isEdge tells the two kinds of row apart. Only APOC has both in one file.
func (t *Table) isEdge(r *rows) bool {
	if t.dialect == apoc && t.has(roleID) {
		return r.cell(t.index[roleOut]) != "" || r.cell(t.index[roleIn]) != ""
	}
	return t.HasEdges()
}

func (t *Table) id(r *rows, of role) value.Value {
	text := r.cell(t.index[of])
	if text == "" {
		return value.Null
	}
	if col := &t.columns[t.index[of]]; col.pointIDs && !col.otherIDs {
		text = strings.TrimSuffix(text, ".0")
	}
	return cell.ID(text)
}

func (t *Table) loadVertex(l *load.Loader, r *rows, e *load.Element) error {
	kind := ""
	if t.has(roleID) {
		if e.ID = t.id(r, roleID); e.ID.IsNull() {
			return load.Errorf(r.at, "this row has no id").WithHint("fill in column %d, or remove the row", t.index[roleID]+1)
		}
		e.ID = l.DeclareInSpace(t.columns[t.index[roleID]].space, e.ID, r.at)
		if kind = t.columns[t.index[roleID]].vertexKind; kind != "" {
			e.ID = l.ListOfKind(kind, e.ID)
		}
	}
	switch labels := r.cell(t.index[roleLabel]); t.dialect {
	case sheet:
		e.Label = cmp.Or(labels, kind)
	case apoc:
		e.SetLabels(labels, ":", t.notes)
	default:
		e.SetLabels(labels, ";", t.notes)
	}
	return l.Vertex(e)
}

func (t *Table) loadEdge(l *load.Loader, r *rows, e *load.Element) (err error) {
	if e.Out, err = t.end(l, r, roleOut, "source"); err != nil {
		return err
	}
	if e.In, err = t.end(l, r, roleIn, "target"); err != nil {
		return err
	}
	e.ID = t.id(r, roleID)
	if label := cmp.Or(r.cell(t.index[roleEdgeLabel]), r.cell(t.index[roleLabel])); label != "" {
		e.Label = label
	}
	if direction := r.cell(t.index[roleDirection]); direction != "" && !strings.EqualFold(direction, "directed") {
		t.notes.Undirected()
	}
	return l.Edge(e)
}

func (t *Table) end(l *load.Loader, r *rows, of role, name string) (value.Value, error) {
	id := t.id(r, of)
	if id.IsNull() {
		return id, load.Errorf(r.at, "this edge has no %s", name).WithHint("fill in column %d, or remove the row", t.index[of]+1)
	}
	if kind := t.columns[t.index[of]].vertexKind; kind != "" {
		return l.EndOfKind(kind, id, r.at)
	}
	return l.FindInSpace(t.columns[t.index[of]].space, id, r.at)
}

func (t *Table) readProperties(r *rows, e *load.Element, isEdge bool) error {
	dict, cells := t.dictAt(r), r.cells
	quotedIsEmpty := t.byEvidence && t.dialect == neptune
	if quotedIsEmpty {
		cells = cells[:min(r.written, len(t.columns))]
	}
	for i, c := range cells {
		if i == dict {
			return readDict(c, e)
		}
		col := &t.columns[i]
		if col.name == "" {
			continue
		}
		if c.text == "" {
			if !quotedIsEmpty || col.kind != value.KindString || col.array || !strings.HasPrefix(r.text[c.at:], `""`) {
				continue
			}
			t.notes.At(c.at, `"" is an empty string, as Neptune reads it with allowEmptyStrings; a cell with nothing in it is no property`)
		}
		if t.dialect == apoc && c.text[0] == '[' {
			if items, ok := load.ArrayText(c.text); ok {
				e.AddArray(col.name, items, isEdge)
				continue
			}
		}
		if col.array {
			items, err := col.parseArray(c)
			if err != nil {
				return err
			}
			e.AddArray(col.name, items, isEdge)
			continue
		}
		v, err := col.parse(c)
		if err != nil {
			return err
		}
		if !v.IsNone() {
			e.Properties = append(e.Properties, load.Property{Key: col.name, Value: v, Single: col.single})
		}
	}
	return nil
}

// parse returns None for a word such as n/a in a column that is not text.
func (c *column) parse(f field) (value.Value, error) {
	if c.kind != value.KindString && cell.IsMissing(strings.TrimSpace(f.text)) && !c.holdsNaN(f.text) {
		return value.None, nil
	}
	v, ok := cell.Parse(f.text, c.kind, c.style)
	if !ok {
		return v, load.BadValue(f.at, c.name, f.text, c.kind)
	}
	return v, nil
}

// parseArray splits at semicolons, except those written \;.
func (c *column) parseArray(f field) ([]value.Value, error) {
	var items []value.Value
	start := 0
	for i := 0; i <= len(f.text); i++ {
		if i < len(f.text) && (f.text[i] != ';' || i > 0 && f.text[i-1] == '\\') {
			continue
		}
		if text := strings.ReplaceAll(strings.TrimSpace(f.text[start:i]), `\;`, ";"); text != "" {
			v, ok := cell.Parse(text, c.kind, c.style)
			if !ok {
				return nil, load.BadValue(f.at, c.name, text, c.kind)
			}
			items = append(items, v)
		}
		start = i + 1
	}
	return items, nil
}

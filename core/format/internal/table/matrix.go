package table

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// weightOf reads a cell of a matrix. A blank, a dash or a zero is no edge, and a cross is one.
func weightOf(text string) (weight float64, ok bool) {
	switch {
	case text == "0" || cell.IsMissing(text) || text == "." || strings.EqualFold(text, "false"):
		return 0, true
	case text == "1" || strings.EqualFold(text, "x") || strings.EqualFold(text, "true"):
		return 1, true
	case text[0] > '9': // not "inf"
		return 0, false
	}
	v, ok := cell.Parse(strings.Replace(text, ",", ".", 1), value.KindDouble, cell.Strict)
	return v.Float64(), ok
}

// matrix is an opened table in which each cell is an edge from its row to its column.
type matrix struct {
	*Grid
	// places has the columns of the table that hold cells.
	places        []int
	rows, columns []value.Value
	cells         []matrixCell
	// weights is the type of the property "weight", or null if every edge has the weight 1.
	weights   value.Kind
	symmetric bool
}

type matrixCell struct {
	row, column, at int32
	weight          float64
}

func (m *matrix) Format() string {
	if m.layout.shape == asTwoMode {
		return "two-mode matrix"
	}
	return "adjacency matrix"
}

func (g *Grid) openMatrix() (*matrix, error) {
	m := &matrix{Grid: g}
	for i := range g.width() {
		if slices.Contains(g.layout.ignored, i) {
			g.notes.Add("%s was left out of the matrix", g.describe(i))
		} else if i != g.layout.id {
			m.places = append(m.places, i)
		}
	}
	if err := m.readCells(); err != nil {
		return nil, err
	}
	if err := m.nameVertices(); err != nil {
		return nil, err
	}
	if g.layout.shape == asTwoMode {
		g.notes.Add(`this is a two-mode matrix, so each cell that is not 0 is an edge from a "row" vertex to a "column" vertex`)
		return m, nil
	}
	g.notes.Add("this is an adjacency matrix, so each cell that is not 0 is an edge from its row to its column")
	m.symmetric = !g.layout.directed && m.isSymmetric()
	if m.symmetric {
		g.notes.Add("the matrix is symmetric, so its edges were taken to be undirected")
		g.notes.Undirected()
	}
	return m, nil
}

func (m *matrix) readCells() error {
	r, width := m.body(), m.width()
	for r.next() {
		if len(r.cells) > width {
			return load.Errorf(r.cells[width].at, "this row has %d cells, but the matrix has %d columns", len(r.cells), width)
		}
		if m.layout.id == 0 && isMatrixDecoration(r.cells) {
			m.notes.At(r.at, "this row was skipped as one of totals or of units")
			continue
		}
		name := r.cell(m.layout.id)
		if name == "" && m.layout.id != none {
			return load.Errorf(r.at, "this row of the matrix has no name")
		}
		for column, i := range m.places {
			if i >= len(r.cells) {
				break
			}
			weight, ok := weightOf(r.cells[i].text)
			switch {
			case !ok:
				return load.Errorf(r.cells[i].at, "the matrix has %.40q where a number belongs", r.cells[i].text).WithHint("write 0 or nothing for no edge")
			case weight == 0:
				continue
			case weight != float64(int32(weight)):
				m.weights = value.KindDouble
			case weight != 1 && m.weights == value.KindNull:
				m.weights = value.KindInt
			}
			m.cells = append(m.cells, matrixCell{int32(len(m.rows)), int32(column), int32(r.cells[i].at), weight})
		}
		m.rows = append(m.rows, cell.ID(name))
	}
	return r.err
}

func (m *matrix) nameVertices() error {
	l := &m.layout
	for _, i := range m.places {
		if l.header && m.nameOf(i) == "" {
			return load.Errorf(m.top.pos, "column %d of the matrix has no name", i+1)
		}
		m.columns = append(m.columns, cell.ID(m.nameOf(i)))
	}
	number := func(ids []value.Value) {
		for i := range ids {
			ids[i] = value.Whole(int64(i + l.numberedFrom))
		}
	}
	if !l.header {
		number(m.columns)
	}
	if l.id == none {
		number(m.rows)
	}
	shared := m.sharedNames()
	switch {
	case l.shape == asTwoMode && shared > 0:
		for label, ids := range map[string][]value.Value{"row:": m.rows, "column:": m.columns} {
			for i, id := range ids {
				ids[i] = value.String(label + id.String())
			}
		}
	case l.shape == asTwoMode || l.header && l.id != none && shared == len(m.rows):
	case len(m.rows) != len(m.columns) && (!l.header || l.id == none):
		return load.Errorf(m.top.pos, "the matrix has %d rows but %d columns", len(m.rows), len(m.columns)).
			WithHint("if its rows and columns are different things, read it as two-mode")
	case l.id == none:
		m.rows = m.columns
	case len(m.rows) == len(m.columns) && m.namesAgreeInPlace():
		m.columns = m.rows
	default:
		m.notes.Warn(-1, "only %d of the matrix's %d rows have the name of a column", shared, len(m.rows))
	}
	if !l.header && l.id == none {
		m.notes.Add("the rows and columns have no names, so the vertices are numbered from %d", l.numberedFrom)
	}
	return nil
}

func (m *matrix) sharedNames() (shared int) {
	var names value.Map
	for _, id := range m.columns {
		names.Intern(id)
	}
	for _, id := range m.rows {
		if names.Find(id) >= 0 {
			shared++
		}
	}
	return shared
}

// namesAgreeInPlace allows for a header that a tool has respelled, as R turns "Ina Moss" into Ina.Moss and 1 into X1.
func (m *matrix) namesAgreeInPlace() bool {
	for i, id := range m.rows {
		if m.layout.header && !strings.HasSuffix(word(m.columns[i].String()), word(id.String())) {
			return false
		}
	}
	return true
}

func (m *matrix) isSymmetric() bool {
	if !slices.EqualFunc(m.rows, m.columns, value.Same) {
		return false
	}
	for _, c := range m.cells {
		i, found := slices.BinarySearchFunc(m.cells, c, func(a, mirrored matrixCell) int {
			if a.row != mirrored.column {
				return int(a.row - mirrored.column)
			}
			return int(a.column - mirrored.row)
		})
		if !found || m.cells[i].weight != c.weight {
			return false
		}
	}
	return true
}

// Vertices loads nothing, since a table of vertices beside the matrix must come first.
func (m *matrix) Vertices(*load.Loader) error { return nil }

func (m *matrix) Edges(l *load.Loader) error {
	l.Rules = load.Rules{}
	for side, ids := range [...][]value.Value{m.rows, m.columns} {
		for _, id := range ids {
			label := "vertex"
			if m.layout.shape == asTwoMode {
				label = [...]string{"row", "column"}[side]
			}
			if err := l.Mention(id, label, m.top.pos); err != nil {
				return err
			}
		}
	}
	var e load.Element
	for _, c := range m.cells {
		if m.symmetric && c.column < c.row {
			continue
		}
		e.Reset(int(c.at))
		e.Out, e.In = m.rows[c.row], m.columns[c.column]
		if m.weights == value.KindInt {
			e.Add("weight", value.Int(int32(c.weight)))
		} else if m.weights == value.KindDouble {
			e.Add("weight", value.Double(c.weight))
		}
		if err := l.Edge(&e); err != nil {
			return err
		}
	}
	return nil
}

package table

import (
	"strconv"

	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// Open settles the layout and surveys the rows.
func (g *Grid) Open() (load.Source, error) {
	if err := g.applyStated(); err != nil {
		return nil, err
	}
	if g.doubt != "" && !g.settled() {
		g.notes.Warn(-1, "%s", g.doubt)
	}
	if g.titled && g.layout.header {
		g.notes.Point(g.top.pos, "this is the header, and the rows above it were skipped")
	} else if g.titled {
		g.notes.Point(g.top.pos, "the table starts here, and the rows above it were skipped")
	}
	switch g.layout.shape {
	case asMatrix, asTwoMode:
		return g.openMatrix()
	case asAdjacency:
		return g.openAdjacency()
	default:
		return g.openTable()
	}
}

// UnderSeparateHeader reads the grid by a Neo4j header that is a file of its own. It returns nil if none of the tables is one.
func (g *Grid) UnderSeparateHeader(tables []*Table) (*Table, error) {
	if g.known || g.statesMeaning() {
		return nil, nil
	}
	return underSeparateHeader(g.top.fork(), len(g.sample[0]), tables, g.notes)
}

func (g *Grid) openTable() (*Table, error) {
	l := &g.layout
	t := &Table{dialect: sheet, body: g.body(), notes: g.notes, byEvidence: true, labelSettled: l.label != unsettled}
	if l.shape == asEdges && t.body.comments != "" {
		t.dialect = edgeList
	} else if l.header && !g.known && t.body.separator != blanks {
		t.body.comments, t.body.dicts = "", false
	}
	if err := g.nameColumns(t); err != nil {
		return nil, err
	}
	if err := g.assignRoles(t); err != nil {
		return nil, err
	}
	g.explain()
	if err := t.survey(); err != nil {
		return nil, err
	}
	l.label = max(t.index[roleLabel], t.index[roleEdgeLabel])
	return t, nil
}

func (g *Grid) nameColumns(t *Table) error {
	l := &g.layout
	if l.header && (g.known || l.shape == asVertices) {
		if err := t.nameColumns(g.sample[0]); err != nil {
			return err
		}
	}
	for i := len(t.columns); i < g.width(); i++ {
		name := g.nameOf(i)
		if name == "" && (!l.header || g.hasCounts() || i >= len(g.sample[0])) {
			name = "column" + strconv.Itoa(i+1)
		}
		t.columns = append(t.columns, column{name: name})
	}
	if l.shape != asEdges || l.header && !g.hasCounts() {
		return nil
	}
	if l.label >= 0 {
		t.columns[l.label].name = "label"
	}
	// What follows the two ends is by custom a weight or a label.
	if next := max(l.source, l.target) + 1; next < min(len(t.columns), len(g.profiles)) && next != l.label && !g.describesEnds(next) {
		if isNumericColumn(g.data(), next) {
			t.columns[next].name = "weight"
		} else if l.label < 0 {
			t.columns[next].name = "label"
		}
	}
	return nil
}

// describesEnds reports whether the column after the ends says of one end what another column says of the other,
// as the two classes do in "time, pupil, pupil, class, class", and the numbers in "airline, code, number, code, number".
func (g *Grid) describesEnds(next int) bool {
	l, twin := &g.layout, next+1
	if l.target == l.source+2 {
		twin = l.source + 1
	}
	if min(l.source, l.target) == 0 || twin >= len(g.profiles) || twin == l.label {
		return false
	}
	shared, together := g.overlap(next, twin)
	return shared > 1 && shared*2 > together
}

func (g *Grid) assignRoles(t *Table) error {
	l := &g.layout
	if l.shape == asEdges && (l.source == none || l.target == none || l.source == l.target || max(l.source, l.target) >= len(t.columns)) {
		return load.Errorf(g.top.pos, "edges need one column for their source and another for their target").WithHint(`state both, as in "source=1, target=2"`)
	}
	for _, i := range l.ignored {
		t.columns[i] = column{role: roleIgnored}
	}
	if l.id >= len(t.columns) {
		l.id = none
	}
	if l.id != none {
		id := &t.columns[l.id]
		id.role = roleID
		if l.shape == asEdges || isAmong(word(id.name), idNames) && l.kind == "" || !l.header {
			id.name = ""
		}
		id.vertexKind = l.kind
	}
	if l.shape == asEdges {
		t.columns[l.source], t.columns[l.target] = column{role: roleOut, vertexKind: l.sourceKind}, column{role: roleIn, vertexKind: l.targetKind}
	} else if l.id == none {
		t.numbered, t.firstNumber = true, l.numberedFrom
	}
	if err := t.indexRoles(g.top.pos); err != nil || l.label < 0 {
		return err
	}
	if l.shape == asEdges {
		t.index[roleEdgeLabel] = l.label
	} else {
		t.index[roleLabel], t.columns[l.label].kind = l.label, value.KindString
	}
	return nil
}

// explain notes what was guessed about the roles.
func (g *Grid) explain() {
	l := &g.layout
	if l.sourceKind+l.targetKind != "" && l.shape == asEdges {
		example := l.sourceKind
		if example == "" {
			example = l.targetKind
		}
		g.notes.Add(`the two ends are kept apart by kind, so a vertex has its kind as its label and an id such as "%s:1"`, example)
	}
	switch {
	case !g.Guessed():
	case l.shape == asVertices && l.id == none:
		g.notes.Add("the edges name no column of this table, so each vertex has the number of its row as its id, from %d", l.numberedFrom)
	case l.shape == asVertices && findAny(g.names(), idNames) != none:
		g.notes.Add("the edges name the vertices by %s, so that gives the vertex ids", g.describe(l.id))
	case l.shape == asVertices:
		g.notes.Add("no column is called id, so %s gives the vertex ids", g.describe(l.id))
	case l.header && !g.hasCounts():
		g.notes.Add("no columns are called source and target, so edges go from %s to %s", g.describe(l.source), g.describe(l.target))
	default:
		g.notes.Add("there is no header with source and target, so every row was read as an edge from %s to %s", g.describe(l.source), g.describe(l.target))
	}
	if l.label >= 0 && g.stated.Get("label") == "" {
		g.notes.Add("%s gives the edge labels, and is also kept as a property", g.describe(l.label))
	}
}

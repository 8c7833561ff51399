package table

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// dialect is the family of tools that a header comes from.
type dialect uint8

const (
	unknown dialect = iota
	neptune
	neo4j
	apoc
	sheet // Gephi and spreadsheets
	edgeList
)

// role is what a column means to the graph.
type role uint8

const (
	roleProperty role = iota
	roleID
	roleLabel
	roleEdgeLabel
	roleOut
	roleIn
	roleDirection
	roleIgnored
	roleCount
)

type column struct {
	role role
	// name is the property that the column fills, if it fills one.
	name string
	// kind is null until it has been guessed.
	kind          value.Kind
	array, single bool
	// space is Neo4j's id space.
	space string
	// vertexKind is the kind of vertex that an id or an end names, if kinds are kept apart.
	vertexKind string

	guess   cell.Guess
	guessed bool
	style   cell.Style
	filled  bool
	// pointIDs is set for ids that a data frame wrote as 12.0, and otherIDs for any that are no whole numbers.
	pointIDs, otherIDs bool
}

// word reduces a column's name to its lower-case letters and digits.
func word(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-.#%\u00a0", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

func words(cells []field) []string {
	names := make([]string, len(cells))
	for i, c := range cells {
		names[i] = word(c.text)
	}
	return names
}

func findAny(names []string, wanted string) int {
	for name := range strings.FieldsSeq(wanted) {
		if i := slices.Index(names, name); i >= 0 {
			return i
		}
	}
	return -1
}

const idNames = "id nodeid vertexid node vertex"

// findEnds returns the columns that name an edge's two vertices, or -1 twice.
func findEnds(names []string) (out, in int) {
	pairs := "source:target from:to src:dst source:destination source:dest src:dest src:tgt src:trg src:target out:in outv:inv"
	if findAny(names, idNames+" name") < 0 { // in a table of vertices, these are more likely dates or relatives
		pairs += " start:end origin:destination origin:dest parent:child subject:object head:tail u:v node1:node2 id1:id2"
	}
	for pair := range strings.FieldsSeq(pairs) {
		first, second, _ := strings.Cut(pair, ":")
		for _, suffix := range [...]string{"", "id", "node", "nodeid", "vertex", "vertexid", "name"} {
			if out, in = slices.Index(names, first+suffix), slices.Index(names, second+suffix); out >= 0 && in >= 0 {
				return out, in
			}
		}
	}
	return -1, -1
}

// FindEnds returns which of a record's fields name an edge's two vertices, or -1 twice.
func FindEnds(fields []string) (out, in int) {
	names := make([]string, len(fields))
	for i, name := range fields {
		names[i] = word(name)
	}
	return findEnds(names)
}

// dialectOf tells whose header a row is, if it is one.
func dialectOf(cells []field) dialect {
	marked := map[string]bool{}
	for _, c := range cells {
		name := strings.ToLower(strings.TrimSpace(c.text))
		if neptuneRole(name) != roleProperty {
			return neptune
		}
		if col, _ := neo4jColumn(name); col.role != roleProperty && col.role != roleIgnored && !strings.Contains(name, ": ") {
			return neo4j
		}
		marked[name] = true
	}
	if marked["_id"] && marked["_labels"] || marked["_start"] && marked["_end"] {
		return apoc
	}
	names := words(cells)
	if out, _ := findEnds(names); out >= 0 || findAny(names, idNames) >= 0 {
		return sheet
	}
	return unknown
}

func neptuneRole(name string) role {
	name, _, _ = strings.Cut(strings.ToLower(name), ":")
	return roleNamed(name, "~id", "~label", "~label", "~from", "~to")
}

// roleNamed looks a name up among those for id, label, edge label, out and in.
func roleNamed(name string, names ...string) role { return role(slices.Index(names, name) + 1) }

// neo4jColumn reads name:type(space){options} and returns the type for the caller to look up.
func neo4jColumn(text string) (col column, kind string) {
	text, options, _ := strings.Cut(text, "{")
	if open := strings.LastIndexByte(text, '('); open > 0 && strings.HasSuffix(text, ")") && strings.Contains(text[:open], ":") {
		text, col.space = text[:open], strings.ToLower(text[open+1:len(text)-1])
	}
	col.name, kind = cutType(text)
	col.role = roleNamed(kind, "id", "label", "type", "start_id", "end_id")
	if kind == "ignore" {
		col.role = roleIgnored
	}
	if col.role == roleID {
		_, idType, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(options, " ", "")), "id-type:")
		return col, idType[:max(0, strings.IndexAny(idType, ",}"))]
	}
	if col.role != roleProperty {
		col.name, kind = "", ""
	}
	return col, kind
}

// cutType splits name:type at the last colon that has no backslash before it.
func cutType(text string) (name, kind string) {
	if i := strings.LastIndexByte(text, ':'); i >= 0 && !strings.HasSuffix(text[:i], `\`) {
		text, kind = text[:i], strings.ToLower(strings.ReplaceAll(text[i+1:], " ", ""))
	}
	return strings.ReplaceAll(strings.TrimSpace(text), `\:`, ":"), kind
}

// declare gives the column a type such as int, string[] or date(single).
func (c *column) declare(kind string) bool {
	c.array, c.single = strings.Contains(kind, "[]"), strings.Contains(kind, "(single)")
	for _, mark := range [...]string{"[]", "(single)", "(set)"} {
		kind = strings.Replace(kind, mark, "", 1)
	}
	var known bool
	if c.kind, known = cell.KindNamed(kind); !known && slices.Contains([]string{"", "point", "time", "localtime", "duration"}, kind) {
		c.kind, known = value.KindString, true
	}
	return known
}

// readHeader sets the table's columns from its header row.
func (t *Table) readHeader(cells []field) error {
	if err := t.nameColumns(cells); err != nil {
		return err
	}
	if t.dialect == sheet {
		t.findSheetRoles(words(cells))
	}
	return t.indexRoles(cells[0].at)
}

func (t *Table) nameColumns(cells []field) error {
	capitals := !slices.ContainsFunc(cells, func(c field) bool {
		return c.text != strings.ToUpper(c.text) && !strings.HasPrefix(c.text, ":") // Neo4j's own columns come in either case
	})
	t.columns = make([]column, len(cells))
	for i, c := range cells {
		col, err := t.columnFor(strings.TrimSpace(c.text), c.at)
		if err != nil {
			return err
		}
		if lower := strings.ToLower(col.name); capitals && lower != col.name {
			col.name, t.lowered = lower, true
		}
		t.columns[i] = col
	}
	return nil
}

func (t *Table) columnFor(text string, at int) (column, error) {
	var col column
	var kind string
	switch t.dialect {
	case neptune:
		if col.role = neptuneRole(text); col.role != roleProperty {
			return col, nil
		}
		if strings.HasPrefix(text, "~") {
			return col, load.Errorf(at, "unknown system column %.40q", text).WithHint("they are ~id, ~label, ~from and ~to")
		}
		col.name, kind = cutType(text)
	case neo4j:
		col, kind = neo4jColumn(text)
	default:
		if t.dialect == apoc {
			if col.role = roleNamed(strings.ToLower(text), "_id", "_labels", "_type", "_start", "_end"); col.role != roleProperty {
				return col, nil
			}
		}
		if col.name, kind = cutType(text); kind == "" || !col.declare(kind) {
			col = column{name: text}
		}
		return col, nil
	}
	if !col.declare(kind) {
		return col, load.Errorf(at, "the column %.60q has the unknown type %.20q", text, kind).
			WithHint(`the types are String, Bool, Byte, Short, Int, Long, Float, Double and Date; write \: for a colon in a name`)
	}
	if kind == "point" || strings.HasSuffix(kind, "time") && col.kind == value.KindString || kind == "duration" {
		t.notes.Add("%q has the type %s, which Gremlin lacks, so it was read as text", col.name, kind)
	}
	return col, nil
}

func (t *Table) indexRoles(at int) error {
	t.lowered = t.lowered && slices.ContainsFunc(t.columns, func(c column) bool { return c.name != "" })
	for r := range t.index {
		t.index[r] = -1
	}
	for i, col := range t.columns {
		if t.index[col.role] >= 0 && (col.role == roleID || col.role == roleOut || col.role == roleIn) {
			return load.Errorf(at, "columns %d and %d of the header have the same meaning", t.index[col.role]+1, i+1).
				WithHint("keep one column each for the id, the source and the target")
		}
		t.index[col.role] = i
	}
	if t.has(roleOut) != t.has(roleIn) {
		return load.Errorf(at, "the header has a column for only one end of the edges").
			WithHint("an edge file needs both: ~from and ~to, or :START_ID and :END_ID")
	}
	if t.dialect == neptune && !t.has(roleID) && !t.has(roleOut) {
		return load.Errorf(at, "the header has no ~id column").WithHint("vertices need ~id, and edges need ~from and ~to")
	}
	return nil
}

package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/internal/load"
)

// shape is what a table's rows are. Its text is the value of the role "as".
type shape string

const (
	asEdges     shape = "edges"
	asVertices  shape = "vertices"
	asAdjacency shape = "adjacency"
	asMatrix    shape = "matrix"
	asTwoMode   shape = "two-mode"
)

// In place of a column, none means that no column has the role, and unsettled that the survey chooses one.
const (
	none      = -1
	unsettled = -2
)

// layout is one way to read a grid. Everything in it can be stated, so roles that were written from it give the same graph.
type layout struct {
	shape  shape
	header bool
	// In a matrix, id is the column that names the rows.
	id, source, target, label int
	ignored                   []int
	// numberedFrom is the id of the first vertex, where no column has ids.
	numberedFrom int
	// kind is that of a table's vertices, and the other two those of its edges' ends.
	kind, sourceKind, targetKind string
	// directed makes two edges of each pair of cells in a symmetric matrix.
	directed bool
}

func newLayout(s shape, header bool) layout {
	return layout{shape: s, header: header, id: none, source: none, target: none, label: unsettled}
}

// Role is one thing that the user has stated about a table, such as source=Payer.
type Role struct{ Name, Value string }

// Roles are what the user has stated about one table.
type Roles []Role

// Get returns the value of the last role with a name, or "".
//
//go:noinline
func (roles Roles) Get(name string) (stated string) {
	for _, role := range roles {
		if role.Name == name {
			stated = role.Value
		}
	}
	return stated
}

// shape returns the shape that the roles state or imply, or "".
func (roles Roles) shape() shape {
	switch {
	case roles.Get("as") != "":
		return shape(roles.Get("as"))
	case roles.Get("source") != "" || roles.Get("target") != "":
		return asEdges
	}
	return ""
}

const separatorBytes = separators + string(blanks)

var separatorNames = [...]string{"comma", "semicolon", "tab", "bar", "space"}

func badRole(role Role, hint string) error {
	return load.Errorf(0, "the role %.40s=%.60s does not fit this table", role.Name, role.Value).WithHint("%s", hint)
}

// applyStated lets the user's roles override the layout.
func (g *Grid) applyStated() error {
	l := &g.layout
	if g.stated.Get("ignore")+g.stated.Get("label") != "" {
		l.ignored = nil
	}
	source, target := l.source, l.target
	for _, role := range g.stated {
		var err error
		switch role.Name {
		case "as", "separator", "start", "header": // these have shaped the guess already
		case "id":
			l.id, err = g.columnNamed(role)
		case "source":
			l.source, err = g.columnNamed(role)
		case "target":
			l.target, err = g.columnNamed(role)
		case "label":
			l.label, err = g.columnNamed(role)
		case "ignore":
			var column int
			column, err = g.columnNamed(role)
			if column != none {
				l.ignored = append(l.ignored, column)
			}
		case "numbered":
			l.id, l.numberedFrom = none, slices.Index([]string{"0", "1"}, role.Value)
			if l.numberedFrom < 0 {
				err = badRole(role, "rows are numbered from 0 or from 1")
			}
		case "kind":
			l.kind = kindNamed(role.Value)
		case "source-kind":
			l.sourceKind = kindNamed(role.Value)
		case "target-kind":
			l.targetKind = kindNamed(role.Value)
		case "directed":
			l.directed, err = isYes(role)
		default:
			err = badRole(role, "the roles are as, id, source, target, label, ignore, header, start, separator, "+
				"numbered, kind, source-kind, target-kind, directed and part")
		}
		if err != nil {
			return err
		}
	}
	if (l.source != source || l.target != target) && g.stated.Get("label") == "" && l.shape == asEdges {
		l.label = unsettled // it was guessed for standing between the ends
	}
	if l.label >= 0 && (slices.Contains(l.ignored, l.label) || l.shape != asVertices && (l.label == l.source || l.label == l.target)) {
		l.label = none
	}
	return nil
}

func kindNamed(text string) string {
	if text == "none" {
		return ""
	}
	return text
}

func isYes(role Role) (bool, error) {
	if role.Value != "yes" && role.Value != "no" {
		return false, badRole(role, "write yes or no")
	}
	return role.Value == "yes", nil
}

// columnNamed finds a column by its position from 1, or by its name.
func (g *Grid) columnNamed(role Role) (int, error) {
	if role.Value == "none" {
		return none, nil
	}
	if n, err := strconv.Atoi(role.Value); err == nil && n >= 1 && n <= g.width() {
		return n - 1, nil
	}
	names := g.Columns()
	if i := slices.Index(names, role.Value); i >= 0 {
		return i, nil
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, role.Value) }); i >= 0 {
		return i, nil
	}
	return none, badRole(role, fmt.Sprintf("give a column's number, from 1 to %d, or its name: %.200s", g.width(), strings.Join(names, ", ")))
}

// Roles states the whole layout, in the form in which a user would.
func (g *Grid) Roles() string {
	l := &g.layout
	yesNo := func(yes bool) string {
		if yes {
			return "yes"
		}
		return "no"
	}
	line, _ := diag.Position(g.top.text, g.top.pos)
	text := fmt.Sprintf("as=%s, separator=%s, start=%d, header=%s",
		l.shape, separatorNames[strings.IndexByte(separatorBytes, g.top.separator)], line, yesNo(l.header))
	state := func(name, value string) {
		if value == "" || value == "0" && name != "numbered" {
			value = "none"
		}
		text += ", " + name + "=" + value
	}
	column := func(name string, i int) {
		if i != unsettled {
			state(name, strconv.Itoa(i+1))
		}
	}
	switch l.shape {
	case asEdges:
		column("source", l.source)
		column("target", l.target)
		state("source-kind", l.sourceKind)
		state("target-kind", l.targetKind)
	case asVertices:
		state("kind", l.kind)
	case asAdjacency:
		column("source", l.source)
	case asMatrix:
		state("directed", yesNo(l.directed))
	default:
	}
	column("id", l.id)
	if l.id == none && l.shape != asEdges && l.shape != asAdjacency {
		state("numbered", strconv.Itoa(l.numberedFrom))
	}
	column("label", l.label)
	for _, i := range l.ignored {
		column("ignore", i)
	}
	return text
}

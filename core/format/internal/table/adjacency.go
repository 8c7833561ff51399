package table

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
)

// findAdjacency recognises rows that are a vertex and then its neighbours.
// If the user wants them, it takes what there is.
func (g *Grid) findAdjacency(wanted shape, last bool) bool {
	if wanted != "" && wanted != asAdjacency {
		return false
	}
	first := words(g.sample[0])
	listed := len(first) > 1 && mentions(first[1], "neighbo adjacen friend connection links targets") && !g.recurs(g.sample[0][0].text)
	g.read(asAdjacency, g.headerOr(g.known || listed))
	g.layout.source, g.layout.label = 0, none
	if strings.HasSuffix(g.name, ".sif") && g.widest > 2 { // Cytoscape's: a vertex, a relation, and any number of targets
		g.layout.label = 1
		return true
	}
	if !last && g.startsWithTitle() {
		return false
	}
	if wanted != "" || (g.pointsAtLists || strings.HasSuffix(g.name, ".adjlist")) && g.isOfOneSort() {
		return true
	}
	if g.hasListsInCells() {
		return true
	}
	return (!g.known || listed) && g.listsNeighbours()
}

// startsWithTitle tells a short first row that is a title from one that is a vertex with few neighbours.
func (g *Grid) startsWithTitle() bool {
	first := g.sample[0][0]
	return strings.HasPrefix(first.text, "sep=") || startsWithNumber(g.sample[len(g.sample)-1]) && !isNumber(first) ||
		!g.recurs(first.text) && !slices.ContainsFunc(g.sample[1:], func(row []field) bool { return len(row) < g.widest })
}

// isOfOneSort reports whether the cells are all whole numbers, or none is a number. Weights would break that, or be whole.
func (g *Grid) isOfOneSort() bool {
	var all profile
	all.values = load.IDs{}
	for _, row := range g.data() {
		for _, c := range row {
			if strings.HasPrefix(c.text, "{") {
				return false
			}
			if c.text != "" {
				all.observe(c.text)
			}
		}
	}
	return all.isWhole() || all.numbers+all.dates+all.marks == 0
}

// listsNeighbours weighs whether the cells after the second name vertices too, as weights and labels would not.
func (g *Grid) listsNeighbours() bool {
	data, width := g.data(), widest(g.data())
	if width < 2 || len(data) < 2 {
		return false
	}
	heads, seconds, later, widths := load.IDs{}, load.IDs{}, load.IDs{}, map[int]bool{}
	for _, row := range data {
		heads.Add(row[0].text)
		seconds.Add(textAt(row, 1))
		for _, c := range row[min(2, len(row)):] {
			later.Add(c.text)
		}
		widths[len(row)] = true
	}
	unique, numbers := len(heads) == len(data), startsWithNumber(data[0])
	if !unique && (numbers || len(heads)*2 < len(data)) || !g.isOfOneSort() {
		return false
	}
	laterHeads, secondHeads := later.Shared(heads), seconds.Shared(heads)
	if width == 2 {
		// A row with one cell is an edge that has lost its target, unless every target has a row.
		return unique && widths[1] && secondHeads == len(seconds)
	}
	if len(widths) == 1 {
		// Every vertex has as many neighbours, so each must have a row. Three numbers are still an edge with a weight.
		return unique && laterHeads == len(later) && secondHeads == len(seconds) && (!numbers || width > 3) && !slices.ContainsFunc(data, repeatsCell)
	}
	if numbers {
		return len(widths) > 2 || widths[1] || width > 3 && laterHeads*2 >= len(later)
	}
	// The verbs of triples are found nowhere else.
	return (laterHeads+later.Shared(seconds))*2 >= len(later) && secondHeads+later.Shared(seconds) > 0 || unique && len(widths) > 2 && (laterHeads+secondHeads)*2 >= len(heads)
}

// repeatsCell reports a row that would name a neighbour twice, or its own vertex.
func repeatsCell(row []field) bool {
	cells := load.IDs{}
	for _, c := range row {
		cells.Add(c.text)
	}
	return len(cells) < len(row)
}

// neighboursIn splits a cell such as "b; c" or "['b', 'c']".
func neighboursIn(text string) []string {
	marks := ",;|"
	text = strings.Trim(text, "[]{}()")
	if !strings.ContainsAny(text, marks) && strings.Trim(text, "0123456789 ") == "" {
		marks = " "
	}
	names := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(marks, r) })
	for i, name := range names {
		names[i] = strings.Trim(name, ` '"`)
	}
	return names
}

// hasListsInCells reports whether there are two columns, of which the second has lists of what the first has.
func (g *Grid) hasListsInCells() bool {
	if g.widest != 2 || g.top.separator == blanks {
		return false
	}
	heads, cells, items := load.IDs{}, load.IDs{}, load.IDs{}
	for _, row := range g.data() {
		heads.Add(row[0].text)
		if names := neighboursIn(textAt(row, 1)); len(names) > 1 {
			cells.Add(row[1].text)
			for _, name := range names {
				items.Add(name)
			}
		}
	}
	return len(items) > 0 && items.Shared(heads)*2 >= len(items) && cells.Shared(heads) == 0
}

// adjacency is an opened list of each vertex's neighbours.
type adjacency struct {
	*Grid
	listsInCells bool
}

func (g *Grid) openAdjacency() (*adjacency, error) {
	if g.layout.source == none {
		return nil, load.Errorf(g.top.pos, "an adjacency list needs a column for its sources")
	}
	g.notes.Add("this is an adjacency list, so each row is a vertex and then the vertices that it has an edge to")
	return &adjacency{g, g.hasListsInCells()}, nil
}

func (a *adjacency) Format() string { return "adjacency list" }

// Vertices loads nothing, since a table of vertices beside the list must come first.
func (a *adjacency) Vertices(*load.Loader) error { return nil }

func (a *adjacency) Edges(l *load.Loader) error {
	l.Rules = load.Rules{GuessedLabels: true}
	r := a.body()
	for r.next() {
		if r.cell(a.layout.source) == "" {
			return load.Errorf(r.at, "this row has no vertex before its neighbours")
		}
		if err := l.Mention(cell.ID(r.cell(a.layout.source)), "vertex", r.at); err != nil {
			return err
		}
	}
	for again := a.body(); r.err == nil && again.next(); {
		r.err = a.loadRow(l, again)
	}
	return r.err
}

func (a *adjacency) loadRow(l *load.Loader, r *rows) error {
	e := load.Element{At: r.at, Out: cell.ID(r.cell(a.layout.source)), Label: r.cell(a.layout.label)}
	for i, c := range r.cells {
		if i == a.layout.source || i == a.layout.label || slices.Contains(a.layout.ignored, i) {
			continue
		}
		names := []string{c.text}
		if a.listsInCells {
			names = neighboursIn(c.text)
		}
		for _, name := range names {
			if name == "" {
				continue
			}
			e.In = cell.ID(name)
			if err := l.Mention(e.In, "vertex", c.at); err != nil {
				return err
			}
			if err := l.Edge(&e); err != nil {
				return err
			}
		}
	}
	return nil
}

package table

import (
	"slices"
	"strings"
)

// guess chooses the layout under which the table holds together, within what the user has stated.
func (g *Grid) guess() error {
	wanted := g.stated.shape()
	if !slices.Contains([]shape{"", asEdges, asVertices, asAdjacency, asMatrix, asTwoMode}, wanted) {
		return badRole(Role{"as", string(wanted)}, "a table is read as edges, vertices, adjacency, matrix or two-mode")
	}
	if stated := g.stated.Get("header"); stated != "" {
		if _, err := isYes(Role{"header", stated}); err != nil {
			return err
		}
	}
	if wanted == "" && g.stated.Get("id") != "" {
		g.guessColumns("")
		if !g.named || g.layout.shape != asEdges {
			g.readAsVertices()
		}
		return nil
	}
	for titles := g.countTitles(); ; titles-- {
		if g.findMatrix(wanted, titles == 0) || g.findAdjacency(wanted, titles == 0) {
			g.takeProfiles()
			return nil
		}
		if titles == 0 {
			break
		}
		g.skipTitle()
	}
	g.guessColumns(wanted)
	return nil
}

// countTitles counts the rows at the top that are not as wide as a table's.
func (g *Grid) countTitles() int {
	if g.known || g.stated.Get("start") != "" {
		return 0
	}
	for i, row := range g.sample[:min(len(g.sample), 4)] {
		if len(row) == g.widest && row[0].text == "" { // a matrix's header, with its empty corner
			return i
		} else if len(row) >= g.widest-1 && len(row) > 2 || len(row) == g.widest {
			break
		}
	}
	rest := sampleRows(g.top)
	if len(rest) == 0 {
		return 0
	}
	return max(0, slices.IndexFunc(g.sample, func(row []field) bool { return row[0].at == rest[0][0].at }))
}

// headerOr returns what the user has stated about the header, as by naming a column, or else the guess.
func (g *Grid) headerOr(guess bool) bool {
	if stated := g.stated.Get("header"); stated != "" {
		return stated == "yes"
	}
	return guess || slices.ContainsFunc(g.stated, func(role Role) bool {
		return isAmong(role.Name, "id source target label ignore") && role.Value != "none" && strings.Trim(role.Value, "0123456789") != ""
	})
}

// read starts on another layout, and forgets the doubts about the last.
func (g *Grid) read(s shape, header bool) {
	g.layout, g.named, g.unreadable, g.doubt, g.question = newLayout(s, header), false, false, "", false
}

func (g *Grid) readAsEdges(source, target int) {
	g.read(asEdges, g.layout.header)
	g.layout.source, g.layout.target = source, target
	if id := findAny(g.names(), "id edgeid"); id != source && id != target {
		g.layout.id = id
	}
}

func (g *Grid) readAsVertices() {
	names := words(g.sample[0])
	g.read(asVertices, g.layout.header)
	if g.layout.header {
		g.layout.id = findAny(names, idNames)
		g.named = g.layout.id != none
	}
	if g.layout.id == none && g.layout.header {
		g.layout.id = slices.Index(names, "name")
	}
	// A code that stands before the names tells namesakes apart.
	hasNamesakes := !g.named && g.layout.id > 0 && g.layout.id < len(g.profiles) && !g.profiles[g.layout.id].isUnique()
	for i := 0; i < len(g.profiles) && (g.layout.id == none || hasNamesakes && i < g.layout.id); i++ {
		if g.mayName(i) && g.profiles[i].isUnique() {
			g.layout.id = i
		}
	}
	g.layout.id = max(g.layout.id, 0)
}

// guessColumns decides between edges and vertices, and finds their columns.
func (g *Grid) guessColumns(wanted shape) {
	g.read(asEdges, false)
	g.layout.header = g.headerOr(g.known || g.hasHeader() || g.startsWithCounts())
	g.takeProfiles()
	key := findAny(g.names(), idNames)
	if key == none && g.top.separator != blanks {
		key = findAny(g.names(), "name")
	}
	switch {
	case wanted == asVertices:
		g.readAsVertices()
	case g.findNamedEnds(key):
	case wanted == "" && key != none:
		g.weighKeyedTable(key)
	case wanted == "" && g.known && g.layout.header:
		g.readAsVertices()
	default:
		g.findEndsByValues(wanted)
	}
	if g.layout.shape == asEdges {
		g.findKinds()
	}
}

// findNamedEnds looks for a pair of names such as source and target. key is a column called id or name, or none.
func (g *Grid) findNamedEnds(key int) bool {
	if !g.layout.header {
		return false
	}
	names := g.names()
	out, in := findEnds(words(g.sample[0]))
	standard := out != none
	if !standard {
		out, in = findPair(names, plainPairs)
	}
	if out == none {
		out, in = g.findVaguePair(key)
	}
	if out == none {
		return false
	}
	if max(out, in) < len(g.profiles) {
		p := &g.profiles[out]
		period := p.isDates() || p.filled > 0 && p.years == p.filled && slices.Contains(names, "name") && !strings.Contains(p.name, "source")
		if period && (key != none || !standard) || !standard && key != none && !g.overlaps(out, in) && g.hasCaptions(out, in) {
			return false
		}
	}
	g.readAsEdges(out, in)
	g.named = standard
	return true
}

// findVaguePair takes names such as start_station and end_station for the ends, if their values bear that out.
func (g *Grid) findVaguePair(key int) (out, in int) {
	names := g.names()
	for i, name := range names {
		// Beside an id, type1 and type2 are properties, but user1 and user2 are not.
		counted := strings.TrimRight(name, "012ab")
		if !g.mayName(i) || key != none && len(name) == len(counted)+1 && !isAmong(stem(counted), things+" "+idNames) {
			names[i] = ""
		}
	}
	out, in = findPair(names, vaguePairs)
	if out == none || !g.overlaps(out, in) && (key != none || out > 1) || key != none && (g.profiles[key].name == "name" || g.hasCaptions(out, in)) {
		return none, none
	}
	return out, in
}

// hasCaptions reports whether some other column has a text of its own in each row, as a table of vertices does.
func (g *Grid) hasCaptions(out, in int) bool {
	for i := range g.profiles {
		if p := &g.profiles[i]; i != out && i != in && p.isText() && p.isUnique() && !isAmong(p.name, idNames) {
			return true
		}
	}
	return false
}

// weighKeyedTable reads a table with an id or a name as vertices, unless its rows only link that column to another.
func (g *Grid) weighKeyedTable(key int) {
	g.readAsVertices()
	for i := range g.profiles {
		p := &g.profiles[i]
		linked := p.isText() || isAmong(stem(p.name), relatives)
		if shared, _ := g.overlap(key, i); i == key || !linked || shared*2 < len(p.values) || shared == 0 || g.isCopy(key, i) {
			continue
		}
		if !g.isKey(key) || len(g.profiles) == 2 && p.filled == len(g.data()) {
			g.readAsEdges(key, i)
		} else if g.doubt == "" {
			g.notes.Add("%s names other vertices, but stays a property; to make edges of it, load the table again with it as the target", g.describe(i))
		}
		return
	}
}

// isCopy reports whether two columns mostly agree row by row, as an id and its caption may.
func (g *Grid) isCopy(a, b int) bool {
	same := 0
	for _, row := range g.data() {
		if textAt(row, a) == textAt(row, b) {
			same++
		}
	}
	return same*2 > g.profiles[b].filled
}

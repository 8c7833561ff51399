package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// Reconcile corrects the guess about each grid by what the others hold. ends has the ids that the edges of
// files other than grids name, and gains those of the grids.
func Reconcile(grids []*Grid, ends load.IDs) {
	for _, g := range grids {
		if g.isOpenToEvidence() && (g.layout.shape != asVertices || g.doubt != "" || g.unreadable) {
			g.weighAsVertices(endsBeside(g, grids, ends))
		}
	}
	for _, g := range grids {
		if g.isOpenToEvidence() {
			g.weighAsEdges(grids)
		}
	}
	for _, g := range grids {
		for _, link := range grids {
			if g != link && g.isOpenToEvidence() {
				g.listKindOf(link)
			}
		}
	}
	matchKinds(grids)
	for _, g := range grids {
		g.addEnds(ends)
	}
	for _, g := range grids {
		if g.layout.shape == asVertices && g.layout.kind == "" && !g.settled() && len(ends) > 0 {
			g.chooseIDs(unlistedBeside(g, grids, ends))
		}
	}
}

// IsApart reports a table that is only guessed to be edges, and has no vertex in common with those that are known to be.
// It is more likely a page of notes. Call it after Reconcile.
func (g *Grid) IsApart(grids []*Grid) bool {
	if !g.isOpenToEvidence() || g.layout.shape != asEdges || g.layout.sourceKind+g.layout.targetKind != "" {
		return false
	}
	own, known, others := load.IDs{}, false, load.IDs{}
	g.addEnds(own)
	for _, other := range grids {
		if other != g {
			other.addEnds(others)
			known = known || other.HasEdges() && !other.isOpenToEvidence()
		}
		if other.layout.shape == asVertices {
			other.addKeys(others)
		}
	}
	return known && own.Shared(others) == 0
}

// isOpenToEvidence is false if the user, or a header with source and target, has said what the rows are.
func (g *Grid) isOpenToEvidence() bool {
	names := g.names()
	certain := g.named && g.layout.shape == asEdges && (findAny(names, idNames+" name") == none || mentions(strings.Join(names, " "), "source src"))
	return !certain && !g.settled() && g.stated.shape() == "" && g.layout.shape != asMatrix && g.layout.shape != asAdjacency
}

func (g *Grid) addEnds(ends load.IDs) {
	l := &g.layout
	if g.unreadable || l.shape == asVertices {
		return
	}
	for _, row := range g.data() {
		if l.shape != asEdges {
			ends.Add(textAt(row, max(l.id, l.source)))
			continue
		}
		if l.sourceKind == "" {
			ends.Add(textAt(row, l.source))
		}
		if l.targetKind == "" {
			ends.Add(textAt(row, l.target))
		}
	}
}

// endsBeside returns the ids that the other files' edges name. A grid whose own two ends share nothing is too weak a witness.
func endsBeside(g *Grid, grids []*Grid, outside load.IDs) load.IDs {
	ends := load.IDs{}
	ends.AddAll(outside)
	for _, other := range grids {
		l := &other.layout
		if other != g && (!other.isOpenToEvidence() || l.shape == asEdges && !other.hasKey() ||
			l.shape == asEdges && max(l.source, l.target) < len(other.profiles) && other.overlaps(l.source, l.target)) {
			other.addEnds(ends)
		}
	}
	return ends
}

func (g *Grid) hasKey() bool {
	return slices.ContainsFunc(g.profiles, func(p profile) bool { return p.isUnique() && (p.isText() || p.isWhole()) })
}

// weighAsVertices reads the grid as vertices if one of its columns lists what the edges name.
func (g *Grid) weighAsVertices(ends load.IDs) {
	if len(ends) == 0 || mentions(g.name, "edge link") {
		return
	}
	if g.top.separator == blanks && g.stated.Get("separator") == "" && g.listsWholeLines(ends) {
		g.top.separator = '\t'
		g.takeSample(g.top, nil)
		g.guessColumns("")
	}
	found, key := g.found(ends), none
	for i, count := range found {
		if count > 0 && count*2 >= min(len(ends), len(g.data())) && g.mayBeKey(i) && (key == none || count > found[key]) {
			key = i
		}
	}
	l := g.layout
	if key == none {
		if l.shape == asEdges && !g.named && l.header && l.source == 0 && g.profiles[0].isUnique() && found[0]+found[1] == 0 && hasNames(g.sample) {
			g.readAsVertices() // its rows may be what the edges count
		}
		return
	}
	if l.shape == asEdges && max(l.source, l.target) < len(found) && !mentions(g.name, "node vert label attr feat community communities") {
		// Two files of edges name the same vertices too, but in both of their columns.
		inEnds := func(column int) bool { return found[column]*2 >= len(g.profiles[column].values) && g.mayName(column) }
		if !g.isCopy(l.source, l.target) && (inEnds(l.source) && inEnds(l.target) || g.overlaps(l.source, l.target)) {
			if found[key] == len(ends) && !g.isKey(l.target) && !g.named {
				g.doubt = g.describe(key) + " lists each vertex of the other edges once, so these rows may be vertices"
			}
			return
		}
	}
	first := g.sample[0]
	g.layout.header = g.headerOr(l.header || ends.Count(textAt(first, key)) == 0 && !slices.ContainsFunc(first, isNumber))
	g.takeProfiles()
	g.readAsVertices()
}

// listsWholeLines reports whether the lines are names with spaces in them, and not cells.
func (g *Grid) listsWholeLines(ends load.IDs) bool {
	return slices.ContainsFunc(g.sample, func(row []field) bool {
		last := row[len(row)-1]
		return len(row) > 1 && ends.Count(g.top.text[row[0].at:last.at]+last.text) > 0
	})
}

// weighAsEdges reads the grid as edges between the first two of its columns that name other grids' vertices.
func (g *Grid) weighAsEdges(grids []*Grid) {
	l := g.layout
	if l.shape == asTwoMode || g.named && l.shape == asEdges || l.shape == asVertices && mentions(g.name, "node vert") {
		return
	}
	listed := load.IDs{}
	for _, other := range grids {
		if other != g && other.layout.shape == asVertices {
			other.addKeys(listed)
		}
	}
	var ends []int
	for i := range g.profiles {
		p := &g.profiles[i]
		// Small numbers are among any vertices' ids by chance.
		meant := p.isText() || strings.HasSuffix(p.name, "id") || i == l.source || i == l.target
		if shared := p.values.Shared(listed); meant && !isAmong(p.name, idNames) && g.mayName(i) && shared > 0 && shared*3 >= len(p.values)*2 {
			ends = append(ends, i)
		}
	}
	if len(ends) < 2 || g.isCopy(ends[0], ends[1]) || l.shape == asVertices && (g.hasCaptions(ends[0], ends[1]) || slices.Contains(g.names(), "name")) {
		return
	}
	if first := g.sample[0]; !l.header && !slices.ContainsFunc(first, isNumber) && listed.Count(textAt(first, ends[0]))+listed.Count(textAt(first, ends[1])) == 0 {
		g.layout.header = g.headerOr(true)
		g.takeProfiles()
	}
	if l.shape == asEdges && slices.Contains(ends, l.source) && slices.Contains(ends, l.target) {
		g.doubt, g.question, g.unreadable = "", false, false
		return
	}
	g.readAsEdges(ends[0], ends[1])
	g.findKinds()
	if ends[1] == ends[0]+2 {
		g.readMiddle(ends[0] + 1)
	}
}

// addKeys adds every value of the columns that could be the vertices' ids.
func (g *Grid) addKeys(keys load.IDs) {
	columns := []int{g.layout.id}
	for i := range g.profiles {
		if i != g.layout.id && g.profiles[i].isText() && g.isKey(i) {
			columns = append(columns, i)
		}
	}
	for r := g.body(); r.next(); {
		for _, i := range columns {
			keys.Add(r.cell(i))
		}
	}
}

// unlistedBeside returns the ends that no other table of vertices has in a column called id.
func unlistedBeside(g *Grid, grids []*Grid, ends load.IDs) load.IDs {
	unlisted := load.IDs{}
	unlisted.AddAll(ends)
	for _, other := range grids {
		if other != g && other.layout.shape == asVertices && other.named {
			for r := other.body(); r.next(); {
				delete(unlisted, strings.TrimSuffix(r.cell(other.layout.id), ".0"))
			}
		}
	}
	return unlisted
}

// chooseIDs makes the id the column that the edges name.
func (g *Grid) chooseIDs(ends load.IDs) {
	l := &g.layout
	if l.id >= len(g.profiles) || len(ends) == 0 {
		return
	}
	found, best := g.found(ends), l.id
	for i, count := range found {
		if count > found[best] && g.mayBeKey(i) && (count == len(ends) || count > 2*found[l.id] && count*2 >= min(len(ends), len(g.data()))) {
			best = i
		}
	}
	if found[best] == 0 {
		g.numberRows(ends)
		return
	}
	g.unreadable = false
	if best != l.id {
		l.id, g.named = best, false
	}
	for i, count := range found {
		if !g.named && i != best && count == found[best] && g.isKey(i) && !g.isCopy(i, best) && !isAmong(g.profiles[i].name, measures) {
			g.doubt = fmt.Sprintf("the edges may name the vertices by %s or by %s", g.describe(best), g.describe(i))
			g.question = best > 0 && !strings.HasSuffix(g.profiles[best].name, "id")
		}
	}
}

// numberRows identifies the vertices by their rows, if that is what the edges count.
func (g *Grid) numberRows(ends load.IDs) {
	count := g.countRows()
	if g.layout.header {
		count--
	}
	for id := range ends {
		if n, err := strconv.Atoi(id); err != nil || n < 0 || n > count {
			return
		}
	}
	fromZero, fromOne := ends["0"] > 0, ends[strconv.Itoa(count)] > 0
	if fromZero && fromOne || g.named && g.profiles[g.layout.id].isWhole() {
		return
	}
	g.layout.id, g.named, g.unreadable = none, false, false
	if fromOne {
		g.layout.numberedFrom = 1
	} else if !fromZero {
		g.doubt, g.question = "the edges count the rows of this table, and may count them from 0 or from 1: state numbered=0 or numbered=1", true
	}
}

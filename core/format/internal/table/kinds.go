package table

import (
	"fmt"
	"slices"
	"strings"
)

// findKinds keeps the two ends apart if they are different things that are both numbered.
func (g *Grid) findKinds() {
	l := &g.layout
	// KONECT's first line says which kind of network follows.
	switch banner := strings.Fields(strings.Replace(g.top.text[:min(g.top.pos, 40)], "%", "% ", 1)); {
	case len(banner) > 1 && banner[0] == "%" && banner[1] == "bip":
		l.sourceKind, l.targetKind = "left", "right"
	case len(banner) > 1 && banner[0] == "%" && banner[1] == "sym":
		g.notes.Undirected()
	}
	if g.named || max(l.source, l.target) >= len(g.profiles) {
		return
	}
	if !l.header || g.startsWithColumnNumbers() {
		if l.sourceKind == "" && g.doubt == "" {
			g.findUnnamedKinds()
		}
		return
	}
	source, target := &g.profiles[l.source], &g.profiles[l.target]
	first, second := stem(source.name), stem(target.name)
	out, _ := findPair([]string{source.name, target.name}, plainPairs+" "+vaguePairs)
	alike := out != none || strings.Contains(first, second) || strings.Contains(second, first) || mentions(first+" "+second, relatives)
	switch {
	case alike || !source.isWhole() || !target.isWhole() || g.whole && !g.overlaps(l.source, l.target):
	case isAmong(first, things) && isAmong(second, things):
		l.sourceKind, l.targetKind = first, second
	case g.doubt == "":
		n, areIDs := g.compareEnds(), strings.HasSuffix(source.name, "id") && strings.HasSuffix(target.name, "id")
		if n.meetsByChance() && (areIDs || n.isUneven()) && !strings.ContainsAny(first+second, ",;=") {
			g.keepApart(first, second)
		} else if !n.avoidsLoops() {
			g.doubtSameKind()
		}
	}
}

// findUnnamedKinds looks for the signs of users and items with no header: the ends count up to unlike heights,
// and there is a rating or a row whose two numbers are equal.
func (g *Grid) findUnnamedKinds() {
	l := &g.layout
	if !g.profiles[l.source].isWhole() || !g.profiles[l.target].isWhole() || !g.overlaps(l.source, l.target) {
		return
	}
	next := l.target + 1
	rated := next < len(g.profiles) && len(g.profiles[next].values) > 2 && len(g.profiles[next].values) <= 11 && isNumericColumn(g.data(), next)
	if !rated && !slices.ContainsFunc(g.data(), func(row []field) bool { return textAt(row, l.source) == textAt(row, l.target) }) {
		return
	}
	switch n := g.compareEnds(); {
	case !n.isUneven() || n.avoidsLoops() || n.rows <= max(n.highest[0], n.highest[1]): // a tree has fewer edges than vertices
	case rated && n.meetsByChance():
		g.keepApart("user", "item")
	default:
		g.doubtSameKind()
	}
}

func (g *Grid) keepApart(sourceKind, targetKind string) {
	g.layout.sourceKind, g.layout.targetKind = sourceKind, targetKind
	g.doubt = fmt.Sprintf("%s and %s were taken to number different things; if they number the same vertices, give neither a kind",
		g.describe(g.layout.source), g.describe(g.layout.target))
}

func (g *Grid) doubtSameKind() {
	g.doubt = fmt.Sprintf("%s and %s were taken to number the same vertices; if they number different things, give each a kind",
		g.describe(g.layout.source), g.describe(g.layout.target))
}

// listKindOf reads a table with no header as the users or the items of a table of ratings, if it counts as high as they do.
func (g *Grid) listKindOf(link *Grid) {
	l := &link.layout
	if g.layout.header || l.header || l.shape != asEdges || l.sourceKind != "user" || !g.profiles[0].isWhole() || !g.profiles[0].isUnique() {
		return
	}
	highest := g.highestIn(0)
	for side, wanted := range link.compareEnds().highest {
		if highest >= wanted && highest <= wanted+wanted/10 {
			g.readAsVertices()
			g.layout.kind, link.doubt = [...]string{l.sourceKind, l.targetKind}[side], ""
		}
	}
}

// thing returns what a table of vertices lists, going by its column of ids or else by its file's name.
func (g *Grid) thing() string {
	if name := word(g.nameOf(g.layout.id)); strings.HasSuffix(name, "id") && !isAmong(name, idNames) {
		return stem(name)
	}
	base, _, _ := strings.Cut(g.name, ".")
	return stem(word(base))
}

// matchKinds gives kinds to tables of different things whose ids collide, as a database's tables do,
// and to the columns of edges that are named after them.
func matchKinds(grids []*Grid) {
	var lists, links []*Grid
	for _, g := range grids {
		if l := &g.layout; l.shape == asVertices && l.id >= 0 && l.id < len(g.profiles) {
			lists = append(lists, g)
		} else if l.shape == asEdges {
			links = append(links, g)
		}
	}
	for _, list := range lists {
		thing, ids := list.thing(), list.profiles[list.layout.id].values
		needed := slices.ContainsFunc(lists, func(other *Grid) bool {
			return other.thing() != thing && ids.Shared(other.profiles[other.layout.id].values) > 0 && namesThing(links, other.thing())
		}) || slices.ContainsFunc(links, func(link *Grid) bool { return link.layout.sourceKind == thing || link.layout.targetKind == thing })
		if !needed || !namesThing(links, thing) || list.stated.Get("kind") == "none" || strings.ContainsAny(thing, ",;=") {
			continue
		}
		list.layout.kind, list.named = thing, false
		for _, link := range links {
			l := &link.layout
			source, target := link.isNamedAfter(l.source, thing), link.isNamedAfter(l.target, thing)
			if source {
				l.sourceKind = thing
			}
			if target || source && mentions(word(link.nameOf(l.target)), relatives) {
				l.targetKind = thing
			}
			if source || target {
				link.named, link.doubt = false, ""
			}
		}
	}
}

func (g *Grid) isNamedAfter(column int, thing string) bool {
	return len(thing) > 2 && strings.Contains(word(g.nameOf(column)), thing)
}

func namesThing(links []*Grid, thing string) bool {
	return slices.ContainsFunc(links, func(g *Grid) bool {
		return g.isNamedAfter(g.layout.source, thing) || g.isNamedAfter(g.layout.target, thing)
	})
}

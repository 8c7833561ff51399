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
	if g.named || max(l.source, l.target) >= len(g.profiles) || !l.header {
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
		g.doubt = fmt.Sprintf("%s and %s were taken to number the same vertices; if they number different things, give each a kind",
			g.describe(l.source), g.describe(l.target))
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

package graph

import (
	"slices"

	"gremlin-playground/core/value"
)

// AddMany runs add, which may add elements and change properties, but must not remove an element or walk an edge.
// The new edges are linked to their vertices together afterwards, since in a large graph each on its own misses the cache six times.
func (g *Graph) AddMany(add func() error) error {
	first := len(g.edges)
	g.linkLater = true
	defer func() {
		g.linkLater = false
		g.linkFrom(first, Out)
		g.linkFrom(first, In)
	}()
	return add()
}

// linkFrom sorts the edges from a handle on by their vertex at one end, and gives each vertex its run of them.
func (g *Graph) linkFrom(first int, d Direction) {
	ends, labels := g.ends[first:len(g.edges)], g.Labels(value.KindEdge)
	if len(ends) == 0 {
		return
	}
	next := make([]int32, len(g.vertices)+1)
	for i := range ends {
		next[ends[i][d]+1]++
	}
	for vertex := range g.vertices {
		next[vertex+1] += next[vertex]
	}
	sorted := make([]Link, len(ends))
	for i := range ends {
		at := &next[ends[i][d]]
		sorted[*at] = Link{int32(first + i), ends[i][1-d]}
		*at++
	}
	oneLabel := !slices.ContainsFunc(labels[first:len(g.edges)], func(label Name) bool { return label != labels[first] })
	start := int32(0)
	for vertex, end := range next[:len(g.vertices)] {
		for start < end {
			label, stop := labels[first], end
			if !oneLabel {
				for label, stop = labels[sorted[start].Edge], start+1; stop < end && labels[sorted[stop].Edge] == label; {
					stop++
				}
			}
			if group := g.group(int32(vertex), d, label); len(group.Links) == 0 {
				group.Links = sorted[start:stop:stop]
			} else {
				group.Links = append(group.Links, sorted[start:stop]...)
			}
			start = stop
		}
	}
}

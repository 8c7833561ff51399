package graph

import (
	"cmp"
	"iter"
	"slices"

	"gremlin-playground/core/value"
)

// Direction is one end of an edge.
type Direction uint8

// An edge leaves its Out vertex and arrives at its In vertex.
const (
	Out Direction = iota
	In
)

// Link is one edge of a vertex, with the vertex at its other end.
type Link struct{ Edge, Other int32 }

// Adjacency is a vertex's edges of one label and direction, in insertion order.
type Adjacency struct {
	Label Name
	Links []Link
}

// Adjacent returns a vertex's edges, grouped by label. The slices are valid until the next change.
func (g *Graph) Adjacent(vertex int32, d Direction) []Adjacency {
	return g.vertices[vertex].adjacent[d]
}

// Links returns a vertex's edges of one label.
func (g *Graph) Links(vertex int32, d Direction, label Name) []Link {
	groups := g.vertices[vertex].adjacent[d]
	for i := range groups {
		if groups[i].Label == label {
			return groups[i].Links
		}
	}
	return nil
}

// Incident iterates over a vertex's edges in one direction. The graph must not change meanwhile.
func (g *Graph) Incident(vertex value.Value, d Direction) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for _, group := range g.Adjacent(vertex.Handle(), d) {
			for _, link := range group.Links {
				if !yield(g.Edge(link.Edge)) {
					return
				}
			}
		}
	}
}

// End returns the handle of the vertex at one end of an edge.
func (g *Graph) End(edge int32, d Direction) int32 { return g.ends[edge][d] }

// ToEnds replaces each of these edges by the vertex at one of its ends.
func (g *Graph) ToEnds(edges []int32, d Direction) {
	ends := g.ends
	for i, edge := range edges {
		edges[i] = ends[edge][d&1]
	}
}

// group returns a vertex's group for a label, adding it where TinkerGraph would list it.
func (g *Graph) group(vertex int32, d Direction, label Name) *Adjacency {
	groups := &g.vertices[vertex].adjacent[d]
	at := 0
	for i := range *groups {
		other := (*groups)[i].Label
		if other == label {
			return &(*groups)[i]
		}
		if g.names.buckets[other]%16 <= g.names.buckets[label]%16 {
			at = i + 1
		}
	}
	*groups = slices.Insert(*groups, at, Adjacency{Label: label})
	return &(*groups)[at]
}

func position(links []Link, edge int32) int {
	if n := len(links); n == 0 || links[n-1].Edge < edge {
		return n
	}
	at, _ := slices.BinarySearchFunc(links, edge, func(l Link, edge int32) int { return cmp.Compare(l.Edge, edge) })
	return at
}

func (g *Graph) linkEdge(handle int32) {
	ends := g.ends[handle]
	for d := Out; d <= In; d++ {
		group := g.group(ends[d], d, g.Labels(value.KindEdge)[handle])
		group.Links = slices.Insert(group.Links, position(group.Links, handle), Link{handle, ends[1-d]})
	}
}

func (g *Graph) unlinkEdge(handle int32) {
	ends := g.ends[handle]
	for d := Out; d <= In; d++ {
		group := g.group(ends[d], d, g.Labels(value.KindEdge)[handle])
		// Closing the gap from the nearer end keeps it linear to drop all of a hub's edges.
		if at := position(group.Links, handle); at < len(group.Links)/2 {
			copy(group.Links[1:], group.Links[:at])
			group.Links = group.Links[1:]
		} else {
			group.Links = slices.Delete(group.Links, at, at+1)
		}
	}
}

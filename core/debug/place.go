package debug

import (
	"strconv"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// Place names a vertex ("v3") or an edge ("e7") by its handle. The empty Place is nowhere on the graph.
type Place string

// spot is a Place in four bytes: one more than a vertex's handle, or minus one more than an edge's.
type spot int32

const nowhere spot = 0

func vertexSpot(handle int32) spot { return spot(handle + 1) }
func edgeSpot(handle int32) spot   { return spot(-handle - 1) }

func (s spot) isVertex() bool { return s > 0 }

func (s spot) handle() int32 { return int32(max(s, -s)) - 1 }

func (s spot) element(g *graph.Graph) value.Value {
	if s.isVertex() {
		return g.Vertex(s.handle())
	}
	return g.Edge(s.handle())
}

func (s spot) place() Place {
	switch {
	case s == nowhere:
		return ""
	case s.isVertex():
		return Place("v" + strconv.Itoa(int(s.handle())))
	}
	return Place("e" + strconv.Itoa(int(s.handle())))
}

// spot returns nowhere unless the graph has such an element.
func (p Place) spot(g *graph.Graph) spot {
	if p == "" {
		return nowhere
	}
	handle, err := strconv.ParseInt(string(p[1:]), 10, 32)
	switch {
	case err != nil || handle < 0:
	case p[0] == 'v' && int32(handle) < g.Slots(value.KindVertex):
		return vertexSpot(int32(handle))
	case p[0] == 'e' && int32(handle) < g.Slots(value.KindEdge):
		return edgeSpot(int32(handle))
	}
	return nowhere
}

// spotOf returns where a value is on the graph: a vertex or an edge itself, or the owner of a property.
func spotOf(g *graph.Graph, v value.Value) (s spot, itself bool) {
	switch {
	case g.Holds(value.KindVertex, v):
		return vertexSpot(v.Handle()), true
	case g.Holds(value.KindEdge, v):
		return edgeSpot(v.Handle()), true
	case v.IsProperty() && graph.Of(v) == g:
		s, _ = spotOf(g, v.Owner())
	}
	return s, false
}

// end returns the vertex at one end of an edge.
func (s spot) end(g *graph.Graph, d graph.Direction) spot { return vertexSpot(g.End(s.handle(), d)) }

// vertex returns the handle of the vertex at a spot. An edge counts for its out-vertex.
func (s spot) vertex(g *graph.Graph) int32 {
	if s.isVertex() {
		return s.handle()
	}
	return g.End(s.handle(), graph.Out)
}

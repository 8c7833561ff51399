package debug

import (
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// Element returns the vertex or edge at a place, or value.None.
func (p Place) Element(g *graph.Graph) value.Value {
	if s := p.spot(g); s != nowhere {
		return s.element(g)
	}
	return value.None
}

// PlaceOf returns where a value is on the graph, if anywhere.
func PlaceOf(g *graph.Graph, v value.Value) Place {
	s, _ := spotOf(g, v)
	return s.place()
}

package debug

import (
	"cmp"
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// lifetime is the moments from which and until which an element or property exists.
type lifetime struct{ from, until int }

// history is what a run did to the graph. Its zero value is that of a run that changed nothing.
type history struct {
	lifetimes map[value.Value]lifetime
	// parts holds the changed properties of each element, and edges the changed edges of each out-vertex.
	// The graph no longer lists the removed ones.
	parts, edges map[value.Value][]value.Value
}

func (h *history) note(c graph.Change, at int) {
	if h.lifetimes == nil {
		h.lifetimes = map[value.Value]lifetime{}
		h.parts, h.edges = map[value.Value][]value.Value{}, map[value.Value][]value.Value{}
	}
	life, known := h.lifetimes[c.Element]
	if c.Removed {
		life.until = at
	} else {
		life = lifetime{at, forever}
	}
	h.lifetimes[c.Element] = life
	switch {
	case known:
	case c.Element.IsProperty():
		h.parts[c.Element.Owner()] = append(h.parts[c.Element.Owner()], c.Element)
	case c.Element.Kind() == value.KindEdge:
		out, _ := c.Element.Ends()
		h.edges[out] = append(h.edges[out], c.Element)
	}
}

func (h *history) changed(v value.Value) bool {
	_, changed := h.lifetimes[v]
	return changed
}

func (h *history) exists(g *graph.Graph, v value.Value, at int) bool {
	if life, changed := h.lifetimes[v]; changed {
		return life.from <= at && at < life.until
	}
	return g.Alive(v)
}

// properties returns an element's properties at a moment, in the order in which they were added.
func (h *history) properties(g *graph.Graph, element value.Value, at int) []value.Value {
	all := slices.DeleteFunc(slices.Collect(g.Properties(element)), h.changed)
	for _, p := range h.parts[element] {
		if h.exists(g, p, at) {
			all = append(all, p)
		}
	}
	slices.SortFunc(all, byHandle)
	return all
}

func byHandle(a, b value.Value) int { return cmp.Compare(a.Handle(), b.Handle()) }

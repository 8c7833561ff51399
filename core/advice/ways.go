package advice

import (
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// places is a set of vertices and edges. Nil means that we cannot tell.
type places []bool

func slot(element value.Value) int {
	return 2*int(element.Handle()) + int(element.Kind()-value.KindVertex)
}

// ways holds, for each step, the places from which its walks and those after it lead to a target, if no filter objects.
// It is worked out backward, from the target.
type ways struct {
	graph         *graph.Graph
	before, after map[*plan.Step]places
}

// mostPasses is how far back we follow a loop that has no times().
const mostPasses = 4

func (w *ways) empty() places {
	return make(places, 2*max(w.graph.Slots(value.KindVertex), w.graph.Slots(value.KindEdge)))
}

func (w *ways) has(p places, v value.Value) bool {
	return (w.graph.Holds(value.KindVertex, v) || w.graph.Holds(value.KindEdge, v)) && slot(v) < len(p) && p[slot(v)]
}

func (p places) with(other places) places {
	if p == nil {
		return other
	}
	both := slices.Clone(p)
	for i, in := range other {
		both[i] = both[i] || in
	}
	return both
}

func (w *ways) throughAll(t *plan.Traversal, p places) places {
	for _, step := range slices.Backward(t.Steps) {
		p = w.through(step, p)
	}
	return p
}

func (w *ways) through(step *plan.Step, after places) (before places) {
	switch {
	case after == nil:
	case followsEdges(step):
		before = w.back(step, after)
	case step.Is("repeat"):
		passes, exact := int64(mostPasses), false
		if times := step.Modulator("times"); times != nil {
			passes, exact = min(times.Get("count").Int64(), 2*mostPasses), step.Modulator("emit") == nil
		}
		for p := after; passes > 0; passes-- {
			p = w.throughAll(step.Traversal("body"), p)
			if exact {
				before = nil
			}
			before = before.with(p)
		}
	case step.Is("union", "local", "flatMap", "map", "coalesce", "optional"):
		for _, child := range step.Traversals() {
			before = before.with(w.throughAll(child, after))
		}
		if step.Is("optional") {
			before = before.with(after)
		}
	case step.Decl.Kind == plan.Filter || step.Decl.Kind == plan.SideEffect:
		before = after
	}
	w.before[step], w.after[step] = w.before[step].with(before), w.after[step].with(after)
	return before
}

// followsEdges reports a step that goes along edges, onto them or off them.
func followsEdges(step *plan.Step) bool {
	return step.Has(plan.Travels) && (step.Direction() != "" || step.Has(plan.ReadsOrigin))
}

// sides returns the ends of an edge that a step starts from, or for inV() and its like arrives at.
func sides(step *plan.Step) []graph.Direction {
	if way := step.Direction(); way == "OUT" || way == "IN" {
		return []graph.Direction{sideOf(way)}
	}
	return []graph.Direction{graph.Out, graph.In}
}

// back returns the places from which one walk arrives at any of these.
func (w *ways) back(step *plan.Step, after places) places {
	g, before, labels := w.graph, w.empty(), step.Strings("labels")
	fromEdge, toEdge := strings.HasSuffix(step.Name(), "V"), strings.HasSuffix(step.Name(), "E")
	for _, side := range sides(step) {
		for edge := range g.Edges() {
			from, to := g.Vertex(g.End(edge.Handle(), side)), g.Vertex(g.End(edge.Handle(), reversed(side)))
			if fromEdge {
				from, to = edge, from
			} else if toEdge {
				to = edge
			}
			if after[slot(to)] && (len(labels) == 0 || slices.Contains(labels, edge.Label())) {
				before[slot(from)] = true
			}
		}
	}
	return before
}

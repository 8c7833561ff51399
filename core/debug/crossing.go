package debug

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
)

// edgesBetween appends the edges from one vertex to another at a moment that have one of the labels, or any if none is given.
func (r *Replay) edgesBetween(edges []int32, out, in int32, labels []string, at int) []int32 {
	g := r.graph
	wanted := func(label string) bool { return len(labels) == 0 || slices.Contains(labels, label) }
	for _, group := range g.Adjacent(out, graph.Out) {
		if !wanted(g.Text(group.Label)) {
			continue
		}
		for _, l := range g.Links(out, graph.Out, group.Label) {
			if l.Other == in && !r.history.changed(g.Edge(l.Edge)) {
				edges = append(edges, l.Edge)
			}
		}
	}
	for _, e := range r.history.edges[g.Vertex(out)] {
		if g.End(e.Handle(), graph.In) == in && wanted(e.Label()) && r.history.exists(g, e, at) {
			edges = append(edges, e.Handle())
		}
	}
	return edges
}

// crossing returns the edge that an event's traverser moved along, or nowhere.
// The machine keeps only where it went, so among parallel edges its rank among its siblings decides.
func (r *Replay) crossing(i int32) spot {
	e, l := r.record(i), r.links[i]
	if e.Kind != machine.Moved && e.Kind != machine.Spawned || l.before == none || l.onValue {
		return nowhere
	}
	from, step := r.links[l.before].spot, r.steps[r.site(i).Step].step
	switch {
	case !step.Has(plan.Travels) || step.Has(plan.Starts) || from == nowhere:
		return nowhere
	case !l.spot.isVertex():
		return l.spot
	case !from.isVertex():
		return from
	}
	edges := r.edgesAlong(step, from, l.spot, int(i))
	if len(edges) == 0 {
		return nowhere
	}
	rank := 0
	for j := i - 1; len(edges) > 1 && j > l.before && r.links[j].before == l.before; j-- {
		if r.links[j].spot == l.spot {
			rank++
		}
	}
	return edgeSpot(edges[rank%len(edges)])
}

// edgesAlong returns the edges by which a step can go from one vertex to another at a moment.
func (r *Replay) edgesAlong(step *plan.Step, from, to spot, at int) []int32 {
	var edges []int32
	var labels []string
	for _, label := range step.All("labels") {
		labels = append(labels, label.Str())
	}
	if step.Direction() != "IN" {
		edges = r.edgesBetween(edges, from.handle(), to.handle(), labels, at)
	}
	if step.Direction() != "OUT" {
		edges = r.edgesBetween(edges, to.handle(), from.handle(), labels, at)
	}
	return edges
}

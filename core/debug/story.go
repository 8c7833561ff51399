package debug

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

const (
	longestStory = 150
	longestRoute = 5000
	nearbyEvents = 300
	mostVisits   = 100
)

// Ancestry is how a traverser came to be.
type Ancestry struct {
	// Traverser is nil if the trace does not hold it.
	Traverser *Traverser
	// Events are the latest of its own and its ancestors', oldest first. Skipped counts those before.
	Events  []Event
	Skipped int
	// Route lists the vertices and edges on its way. For a reduced value it has the ways of what went in.
	Route []Place
}

// AncestryOf tells the story of a traverser up to a moment, or up to its birth if that comes later.
func (r *Replay) AncestryOf(traverser, at int) Ancestry {
	if traverser < 1 || traverser >= len(r.last) || r.last[traverser] == none {
		return Ancestry{}
	}
	i := r.last[traverser]
	for int(i) >= at && !r.record(i).Kind.Begins() {
		i = r.links[i].before
	}
	return r.AncestryAt(int(i) + 1)
}

// AncestryAt tells the story of the traverser that the event before a moment happened to.
func (r *Replay) AncestryAt(at int) Ancestry {
	if at < 1 || at > r.Len() {
		return Ancestry{}
	}
	a := Ancestry{Traverser: new(r.traverser(int32(at-1), true))}
	for i := int32(at - 1); i != none; i = r.links[i].before {
		if len(a.Events) < longestStory {
			a.Events = append(a.Events, r.describe(i))
		} else {
			a.Skipped++
		}
	}
	slices.Reverse(a.Events)
	seen := map[spot]bool{nowhere: true}
	r.walkRoutes(int32(at-1), longestRoute, func(s spot) {
		if !seen[s] {
			seen[s] = true
			a.Route = append(a.Route, s.place())
		}
	})
	return a
}

// walkRoutes visits the elements behind an event, newest first, through at most budget events.
func (r *Replay) walkRoutes(event int32, budget int, visit func(spot)) {
	for pending := []int32{event}; len(pending) > 0 && budget > 0; pending = pending[1:] {
		for i := pending[0]; i != none && budget > 0; i, budget = r.links[i].before, budget-1 {
			visit(r.links[i].spot)
			visit(r.crossing(i))
			if result := r.childResult(i); result != none {
				pending = append(pending, result)
			}
			if r.record(i).Kind == machine.Started {
				for first, end := r.consumedBy(i); first < end && len(pending) < budget; first++ {
					pending = append(pending, first)
				}
			}
		}
	}
}

// childResult returns the event in which a child traversal, as of local() or coalesce(), gave back
// the object that an event's traverser then moved to, or none.
func (r *Replay) childResult(i int32) int32 {
	e, step := r.record(i), r.site(i).Step
	if e.Kind != machine.Moved && e.Kind != machine.Spawned || int(step)+1 == len(r.steps) || r.steps[step+1].parent != step {
		return none
	}
	for j := i - 1; j > max(r.links[i].before, i-nearbyEvents); j-- {
		if left := r.record(j); left.Kind == machine.Left && r.site(j).Step == step && r.trace.Location(left) == r.trace.Location(e) {
			return j
		}
	}
	return none
}

// Visit is one traverser's stay on an element.
type Visit struct {
	Traverser int
	// At is the moment at which the stay ended, as Fate tells.
	At   int
	Fate string
}

// Element is a vertex or edge at a moment, with its visitors over the whole run.
type Element struct {
	Title, Label string
	Exists       bool
	Properties   []Pair
	// Degree counts a vertex's edges.
	Degree int
	// Visits holds the first of the Visitors.
	Visits   []Visit
	Visitors int
}

// Element describes the vertex or edge at a place.
func (s *Stage) Element(place Place, at int) Element {
	target := place.spot(s.graph)
	if target == nowhere {
		return Element{}
	}
	g, h := s.graph, s.history()
	v := target.element(g)
	info := Element{Title: v.ConsoleUpTo(120), Label: v.Label(), Exists: h.exists(g, v, at)}
	for _, p := range h.properties(g, v, at) {
		text := p.Content().ConsoleUpTo(1000)
		if p.Kind() == value.KindVertexProperty {
			for _, meta := range h.properties(g, p, at) {
				text += " · " + meta.Label() + ": " + meta.Content().ConsoleUpTo(100)
			}
		}
		if len(info.Properties) < 200 {
			info.Properties = append(info.Properties, Pair{p.Label(), text})
		}
	}
	for d := graph.Out; target.isVertex() && d <= graph.In; d++ {
		for range g.Incident(v, d) {
			info.Degree++
		}
	}
	if s.replay != nil {
		info.Visits, info.Visitors = s.replay.visits(target)
	}
	return info
}

func (r *Replay) visits(target spot) (visits []Visit, visitors int) {
	for i := range r.links {
		if l := &r.links[i]; l.spot != target || l.onValue {
			continue
		}
		e := r.record(int32(i))
		if !e.Kind.Begins() && e.Kind != machine.Moved {
			continue
		}
		if visitors++; visitors > mostVisits {
			continue
		}
		end := int32(i)
		for next := r.links[end].after; next != forever && next != end; next = r.links[end].after {
			if end = next; r.record(end).Kind == machine.Moved {
				break
			}
		}
		visits = append(visits, Visit{Traverser: int(e.ID), At: int(end) + 1, Fate: r.sentence(end) + "."})
	}
	return visits, visitors
}

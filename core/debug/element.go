package debug

import (
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

const mostVisits = 100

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
		visitors++
		if visitors > mostVisits {
			continue
		}
		end := int32(i)
		for next := r.links[end].after; next != forever && next != end; next = r.links[end].after {
			end = next
			if r.record(end).Kind == machine.Moved {
				break
			}
		}
		visits = append(visits, Visit{Traverser: int(e.ID), At: int(end) + 1, Fate: r.sentence(end) + "."})
	}
	return visits, visitors
}

package debug

import (
	"slices"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Scope says which part of a graph is drawn.
type Scope string

// The scopes. Given none, a Stage picks the one that suits the graph and the moment.
const (
	// ScopeResults is the elements in the results, and the ways that led to them.
	ScopeResults Scope = "results"
	// ScopeTouched is where any traverser went.
	ScopeTouched Scope = "touched"
	// ScopeWhole is the whole graph, or as much of it as a picture can hold.
	ScopeWhole Scope = "whole"
	// ScopeGlimpse is a few well-connected vertices, for a large graph that no run has touched.
	ScopeGlimpse Scope = "glimpse"
)

// size is a number of vertices and edges.
type size struct{ vertices, edges int }

func (s size) within(limit size) bool { return s.vertices <= limit.vertices && s.edges <= limit.edges }

var (
	// A graph of up to legibleSize can be read whole, and no drawing is larger than largestSize.
	legibleSize = size{30, 90}
	largestSize = size{1000, 2000}
	// partSize bounds the results, or the part that a run touched.
	partSize = size{300, 600}
)

// mostNeighbours is how many edges one Expand adds.
const mostNeighbours = 40

// Stage is the drawn part of a graph.
type Stage struct {
	// Captions says which property names the elements of each label.
	Captions caption.Choices

	graph *graph.Graph
	// replay is nil before any run.
	replay  *Replay
	results []plan.Result
	touched touched
	keys    keysRead
	// reach takes a pass over the trace, so it is worked out on first use.
	reach reach
	// wanted is the scope that the user chose, if any, and scope the one on show.
	wanted, scope Scope
	answer        answer
	// spots lists what is drawn, and slots[origin+spot] is one more than a spot's position in it, or 0.
	spots  []spot
	slots  []int32
	origin spot
	size   size
	// The spots after the first lasting are drawn only for the sake of the event on show.
	lasting int
	// stays lists the events on each drawn vertex, by slot. It is built on first use.
	stays [][]int32
}

// NewStage chooses what to draw of a graph, for a run on it with its results, or for none.
func NewStage(g *graph.Graph, replay *Replay, results []plan.Result, wanted Scope) *Stage {
	edges := g.Slots(value.KindEdge)
	s := &Stage{
		graph: g, replay: replay, results: results,
		slots: make([]int32, edges+1+g.Slots(value.KindVertex)), origin: spot(edges),
	}
	if replay != nil {
		s.touched, s.keys = replay.touched, keysReadBy(replay.trace.Steps)
	}
	s.findAnswer()
	s.Choose(wanted)
	return s
}

// Choose draws a scope, or the most suitable one if none is wanted.
func (s *Stage) Choose(wanted Scope) {
	s.wanted = wanted
	s.draw(s.scopeFor(true))
}

// scopeFor returns the scope to show at the end of the run, or else in the middle of it.
func (s *Stage) scopeFor(atEnd bool) Scope {
	hasResults, hasTouched := len(s.answer.spots) > 0, s.touched.count > 0
	whole := size{s.graph.VertexCount(), s.graph.EdgeCount()}
	// What a run builds or rebuilds, such as an encoded machine, makes sense only as a whole.
	showsWhole := whole.within(largestSize) && (len(s.history().lifetimes) > 0 || !hasResults && !hasTouched)
	switch {
	case s.wanted == ScopeWhole, s.wanted == ScopeResults && hasResults, s.wanted == ScopeTouched && hasTouched:
		return s.wanted
	case whole.within(legibleSize) || showsWhole:
		return ScopeWhole
	case hasResults && (atEnd || !hasTouched):
		return ScopeResults
	case hasTouched:
		return ScopeTouched
	}
	return ScopeGlimpse
}

func (s *Stage) draw(scope Scope) {
	s.keepFirst(0)
	switch s.scope = scope; scope {
	case ScopeResults:
		s.addAnswer()
	case ScopeTouched:
		s.addTouched()
	case ScopeWhole:
		s.addWhole()
	case ScopeGlimpse:
		s.addGlimpse()
	}
	s.lasting = len(s.spots)
}

// Follow gets the stage ready for a moment, and reports whether the drawing changed.
// In the middle of a run, the results give way to all that was touched. If single is set, the last event is being
// looked at by itself, so the place where it happened is drawn too, until the next moment.
func (s *Stage) Follow(at int, single bool) bool {
	scope, temporary := s.scope, slices.Clone(s.spots[s.lasting:])
	s.keepFirst(s.lasting)
	atEnd := at >= s.replay.Len()
	if suitable := s.scopeFor(atEnd); suitable != scope {
		s.draw(suitable)
	}
	if single && at > 0 && !atEnd {
		s.add(s.replay.links[at-1].spot)
		s.add(s.replay.arrivedBy(int32(at - 1)))
	}
	return scope != s.scope || !slices.Equal(temporary, s.spots[s.lasting:])
}

// arrivedBy returns the edge by which an event's traverser came to where it is, or nowhere.
func (r *Replay) arrivedBy(event int32) spot {
	arrival := event
	for r.links[arrival].before != none && r.links[r.links[arrival].before].spot == r.links[event].spot {
		arrival = r.links[arrival].before
	}
	return r.crossing(arrival)
}

// Expand draws more of a vertex's edges, with the vertices at their other ends.
func (s *Stage) Expand(place Place) {
	at, limit := place.spot(s.graph), s.size.edges+mostNeighbours
	if !at.isVertex() {
		return
	}
	for _, direction := range []graph.Direction{graph.Out, graph.In} {
		for edge := range s.graph.Incident(at.element(s.graph), direction) {
			if s.size.edges < limit {
				s.add(edgeSpot(edge.Handle()))
			}
		}
	}
	s.lasting = len(s.spots)
}

// Include draws these elements too, as far as there is room.
func (s *Stage) Include(places []Place) {
	for _, place := range places[:min(len(places), largestSize.vertices+largestSize.edges)] {
		if at := place.spot(s.graph); at != nowhere && s.everExists(at) {
			s.add(at)
		}
	}
	s.lasting = len(s.spots)
}

// Connect draws the edges between the drawn vertices, as far as there is room.
func (s *Stage) Connect() {
	s.addEdgesAmong(largestSize.edges)
	s.lasting = len(s.spots)
}

func (s *Stage) history() *history {
	if s.replay == nil {
		return &history{}
	}
	return &s.replay.history
}

// everExists reports whether an element is in the graph at any moment of the run.
func (s *Stage) everExists(at spot) bool {
	element := at.element(s.graph)
	return s.graph.Alive(element) || s.history().changed(element)
}

// slot returns one more than the position of a spot in the drawing, or 0 if it is not drawn.
func (s *Stage) slot(at spot) int32 { return s.slots[s.origin+at] }

func (s *Stage) draws(at spot) bool { return s.slot(at) != 0 }

// add draws an element, and the ends of an edge.
func (s *Stage) add(at spot) {
	if at == nowhere || s.draws(at) {
		return
	}
	if at.isVertex() {
		s.size.vertices++
	} else {
		s.add(at.end(s.graph, graph.Out))
		s.add(at.end(s.graph, graph.In))
		s.size.edges++
	}
	s.spots, s.stays = append(s.spots, at), nil
	s.slots[s.origin+at] = int32(len(s.spots))
}

// keepFirst takes all but the first n spots out of the drawing.
func (s *Stage) keepFirst(n int) {
	for _, at := range s.spots[n:] {
		s.slots[s.origin+at], s.stays = 0, nil
		if at.isVertex() {
			s.size.vertices--
		} else {
			s.size.edges--
		}
	}
	s.spots = s.spots[:n]
}

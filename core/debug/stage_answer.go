package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	// When the results do not all fit, this many are drawn, which is more than the results pane shows.
	firstResults = 50
	// Then, too, the ways into a count or a sum are followed only until this many vertices are drawn.
	firstReducedVertices = 35
	// longestWay bounds the events followed back from one traverser, and mostWayEvents those for one drawing.
	longestWay    = 2000
	mostWayEvents = 200_000
	// The ways into reducers may take this many more. Later ones seldom add to the picture.
	mostReducedEvents = 8000
)

// answer is the part of the graph that the results stand on.
type answer struct {
	// spots lists the elements in the results and on the ways to them.
	spots []spot
	// inResult has a key for each of those, and is true for the elements of the results themselves.
	inResult map[spot]bool
	layers   layers
	// results counts the first results that are drawn, and partial is set if some of their ways are not.
	results int
	partial bool
	// untraced counts those of them that came after the trace was full, by ways that nothing recorded.
	untraced int
}

// findAnswer works out the answer by drawing it on the empty stage.
func (s *Stage) findAnswer() {
	var sources []int32
	if s.replay != nil {
		sources = s.replay.Sources(s.results)
	}
	s.tryAnswer(len(s.results), sources, partSize, partSize)
	if s.answer.partial || s.answer.results < len(s.results) {
		s.tryAnswer(min(len(s.results), firstResults), sources, largestSize, size{firstReducedVertices, partSize.edges})
	}
	s.answer.spots = slices.Clone(s.spots)
	for _, at := range s.spots {
		if !s.answer.inResult[at] {
			s.answer.inResult[at] = false
		}
	}
}

// tryAnswer draws the first results while they fit in room, and the ways into their reducers while those fit.
func (s *Stage) tryAnswer(results int, sources []int32, room, roomForReduced size) {
	s.keepFirst(0)
	s.answer = answer{inResult: map[spot]bool{}, layers: layers{}}
	a, budget, reducedBudget := &s.answer, mostWayEvents, mostReducedEvents
	var late [][]value.Value
	if s.replay != nil {
		late = s.replay.trace.LatePaths
	}
	// Many ways may begin at one reducer, whose inputs are followed only once.
	followed := map[int32]bool{}
	mergedInto := func(start int32) []int32 {
		if followed[start] {
			return nil
		}
		followed[start] = true
		return s.replay.inputsOf(start)
	}
	for ; a.results < results && s.size.within(room) && budget > 0; a.results++ {
		var merged []int32
		if sources != nil && sources[a.results] > 0 {
			halted := sources[a.results] - 1
			merged = mergedInto(s.addWay(halted, a.layers, &budget))
			if at := s.replay.links[halted].spot; at != nowhere {
				a.inResult[at] = true
			}
		} else if s.replay != nil && s.replay.trace.Truncated {
			late = s.addLatePath(s.results[a.results].Value, late)
		}
		s.addElementsIn(s.results[a.results].Value, room, &budget)
		for ; len(merged) > 0 && s.size.within(roomForReduced) && reducedBudget > 0; merged = merged[1:] {
			merged = append(merged, mergedInto(s.addWay(merged[0], a.layers, &reducedBudget))...)
		}
		a.partial = a.partial || len(merged) > 0
	}
}

// addElementsIn draws the vertices and edges in a result, however deeply they are nested.
func (s *Stage) addElementsIn(v value.Value, room size, budget *int) {
	*budget--
	if *budget < 0 || !s.size.within(room) {
		s.answer.partial = true
		return
	}
	var parts []value.Value
	switch at, _ := spotOf(s.graph, v); {
	case at != nowhere:
		s.add(at)
		s.answer.inResult[at] = true
	case v.IsIterable():
		parts = v.Items()
	case v.IsMap():
		for key, content := range v.Map().All() {
			parts = append(parts, key, content)
		}
	case v.Kind() == value.KindEntry:
		key, content := v.Entry()
		parts = []value.Value{key, content}
	}
	for _, part := range parts {
		s.addElementsIn(part, room, budget)
	}
}

// addWay draws the elements that a traverser went through up to an event.
// It returns the event with which that way starts.
func (s *Stage) addWay(event int32, layers layers, budget *int) (start int32) {
	r := s.replay
	way := r.wayTo(event)
	*budget -= len(way)
	last, hops := nowhere, 0
	for _, i := range way {
		at := r.links[i].spot
		s.add(r.crossing(i))
		s.add(at)
		if at.isVertex() && at != last {
			layers.note(at, last, hops)
			last, hops = at, hops+1
		}
	}
	return way[0]
}

// inputsOf returns the events in which a reducer took in what it then started a traverser with, if start is such an event.
func (r *Replay) inputsOf(start int32) (inputs []int32) {
	if r.record(start).Kind != machine.Started {
		return nil
	}
	for consumed := r.firstConsumed(start); consumed < start; consumed++ {
		inputs = append(inputs, consumed)
	}
	return inputs
}

// addLatePath draws the way to a result that halted after the trace was full, if it is among the paths
// that the machine kept of such results. It returns the paths after that one.
func (s *Stage) addLatePath(result value.Value, paths [][]value.Value) (rest [][]value.Value) {
	found := slices.IndexFunc(paths, func(path []value.Value) bool { return len(path) > 0 && path[len(path)-1] == result })
	if found < 0 {
		s.answer.untraced++
		return paths
	}
	previous, lastVertex, hops := nowhere, nowhere, 0
	for _, object := range paths[found] {
		at, _ := spotOf(s.graph, object)
		if at == nowhere || at == previous {
			continue
		}
		if at.isVertex() && previous.isVertex() {
			s.add(s.replay.onlyCrossing(previous, at))
		}
		s.add(at)
		previous = at
		if at.isVertex() {
			s.answer.layers.note(at, lastVertex, hops)
			lastVertex, hops = at, hops+1
		}
	}
	if previous != nowhere {
		s.answer.inResult[previous] = true
	}
	return paths[found+1:]
}

// onlyCrossing returns an edge that the query can take from one vertex to another, or nowhere if its steps disagree on that.
func (r *Replay) onlyCrossing(from, to spot) spot {
	only := nowhere
	for _, step := range r.trace.Steps {
		if followsEdges := step.Has(plan.Travels) && strings.Contains(step.Decl.Shapes, "labels:"); !followsEdges {
			continue
		}
		edges := r.edgesAlong(step, from, to, r.Len())
		if len(edges) == 0 {
			continue
		}
		if only != nowhere && only != edgeSpot(edges[0]) {
			return nowhere
		}
		only = edgeSpot(edges[0])
	}
	return only
}

// wayTo returns the events that led a traverser to an event, oldest first.
// Where a child traversal gave it its place, as in local() or coalesce(), the way goes through that child.
func (r *Replay) wayTo(event int32) []int32 {
	var way []int32
	for i := event; i != none && len(way) < longestWay; {
		if given := r.links[i].given; given != none && r.links[given].spot != nowhere {
			i = given
			continue
		}
		way = append(way, i)
		i = r.links[i].before
	}
	slices.Reverse(way)
	return way
}

// layers says how many hops along the drawn ways each vertex is.
type layers map[spot]layer

type layer struct {
	nearest, furthest int
	// passed is set if some way goes on from the vertex.
	passed bool
}

// note records that a way came to a vertex from another, or began there.
func (l layers) note(vertex, from spot, hops int) {
	here, known := l[vertex]
	if !known {
		here.nearest = hops
	}
	l[vertex] = layer{min(here.nearest, hops), max(here.furthest, hops), here.passed}
	if before, known := l[from]; known {
		before.passed = true
		l[from] = before
	}
}

// of returns a vertex's layer, or -1. Where ways of several lengths end, that is after the longest.
func (l layers) of(vertex spot) int {
	switch here, known := l[vertex]; {
	case !known:
		return -1
	case here.passed:
		return here.nearest
	default:
		return here.furthest
	}
}

// addAnswer draws the results. If they are bare vertices with few edges between them, it draws those edges too.
func (s *Stage) addAnswer() {
	for _, at := range s.answer.spots {
		s.add(at)
	}
	if among := s.countEdgesAmong(); s.size.edges == 0 && among <= 2*s.size.vertices {
		s.addEdgesAmong(among)
	}
}

// eachEdgeAmong visits the edges from a vertex to drawn ones.
func (s *Stage) eachEdgeAmong(vertex spot, visit func(edge spot)) {
	for _, group := range s.graph.Adjacent(vertex.handle(), graph.Out) {
		for _, link := range s.graph.Links(vertex.handle(), graph.Out, group.Label) {
			if s.draws(vertexSpot(link.Other)) {
				visit(edgeSpot(link.Edge))
			}
		}
	}
}

// countEdgesAmong counts the graph's edges between drawn vertices.
func (s *Stage) countEdgesAmong() (count int) {
	for _, at := range s.spots {
		if at.isVertex() {
			s.eachEdgeAmong(at, func(spot) { count++ })
		}
	}
	return count
}

// addEdgesAmong draws edges between the drawn vertices, from each in turn, until there are that many.
func (s *Stage) addEdgesAmong(most int) {
	// rounds[n] holds the n-th edge of every vertex.
	var rounds [][]spot
	for _, at := range s.spots {
		if !at.isVertex() {
			continue
		}
		n := 0
		s.eachEdgeAmong(at, func(edge spot) {
			if n == len(rounds) {
				rounds = append(rounds, nil)
			}
			rounds[n] = append(rounds[n], edge)
			n++
		})
	}
	for _, edge := range slices.Concat(rounds...) {
		if s.size.edges < most {
			s.add(edge)
		}
	}
}

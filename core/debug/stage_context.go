package debug

import (
	"cmp"
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// This file chooses what is drawn beyond the results: the part that a run touched, the whole graph, or a glimpse of it.

var glimpseSize = size{24, 48}

// reach is how far a run got at each vertex.
type reach struct {
	// furthest holds, by handle, the event on each vertex whose traverser had passed the most steps, or none.
	furthest []int32
	// progress holds that number of steps.
	progress []int32
}

func (r *Replay) reach() reach {
	vertices := int(r.graph.Slots(value.KindVertex))
	found := reach{furthest: slices.Repeat([]int32{none}, vertices), progress: make([]int32, vertices)}
	stepsPassed := make([]int32, r.Len())
	for i := range int32(r.Len()) {
		link := &r.links[i]
		if link.before != none {
			stepsPassed[i] = stepsPassed[link.before]
		}
		kind := r.record(i).Kind
		passesStep := kind.Begins() || kind == machine.Moved || kind == machine.Passed || kind == machine.Halted
		if passesStep && r.site(i).Depth == 0 {
			stepsPassed[i]++
		}
		if link.spot == nowhere {
			continue
		}
		vertex := link.spot.vertex(r.graph)
		if found.furthest[vertex] == none || stepsPassed[i] > found.progress[vertex] {
			found.furthest[vertex], found.progress[vertex] = i, stepsPassed[i]
		}
	}
	return found
}

// touched is the set of vertices that a run got to.
type touched struct {
	byHandle []bool
	count    int
}

func (t *touched) add(vertex int32) {
	if !t.byHandle[vertex] {
		t.byHandle[vertex] = true
		t.count++
	}
}

func (t *touched) has(vertex spot) bool { return t.byHandle != nil && t.byHandle[vertex.handle()] }

// addTouched draws the results, and then the ways to the vertices where the run got furthest. If there are too many,
// it leaves out those where a traverser only started and was filtered, as in a scan for one vertex,
// but for a sample of them if no traverser got further.
func (s *Stage) addTouched() {
	for _, at := range s.answer.spots {
		s.add(at)
	}
	if s.reach.furthest == nil {
		s.reach = s.replay.reach()
	}
	var vertices []int32
	for vertex, event := range s.reach.furthest {
		if event != none {
			vertices = append(vertices, int32(vertex))
		}
	}
	furthest, progress := s.reach.furthest, s.reach.progress
	slices.SortFunc(vertices, func(a, b int32) int {
		return cmp.Or(cmp.Compare(progress[b], progress[a]), cmp.Compare(furthest[a], furthest[b]))
	})
	budget, allFit := mostWayEvents, len(vertices) <= partSize.vertices
	for _, vertex := range vertices {
		if s.size.vertices >= partSize.vertices || budget <= 0 {
			break
		}
		isSample := progress[vertex] == progress[vertices[0]] && s.size.vertices < legibleSize.vertices
		if allFit || isSample || s.replay.hasTravelled(furthest[vertex]) {
			s.addWay(furthest[vertex], layers{}, &budget)
		}
	}
	s.addCrossedEdges()
}

// hasTravelled reports whether an event's traverser was ever somewhere else.
func (r *Replay) hasTravelled(event int32) bool {
	for i := event; i != none; i = r.links[i].before {
		if r.links[i].spot != r.links[event].spot {
			return true
		}
	}
	return false
}

// addCrossedEdges draws the other edges that traversers took from drawn vertices, while the picture stays legible.
func (s *Stage) addCrossedEdges() {
	r, room, tries := s.replay, min(partSize.edges, 2*s.size.vertices+legibleSize.edges), 10*largestSize.edges
	for i := 0; i < r.Len() && s.size.edges < room && tries > 0; i++ {
		link := &r.links[i]
		if link.before == none || link.spot == nowhere {
			continue
		}
		from, to := r.links[link.before].spot, link.spot
		fits := s.draws(to) || !to.isVertex() && s.size.vertices < partSize.vertices
		if from != to && s.draws(from) && fits {
			tries--
			s.add(r.crossing(int32(i)))
		}
	}
}

// addWhole draws whatever existed at any moment of the run. If that is too much, it draws the results,
// the vertices with the most edges, and some of the edges between them.
func (s *Stage) addWhole() {
	for _, kind := range []value.Kind{value.KindVertex, value.KindEdge} {
		for handle := int32(0); handle < s.graph.Slots(kind) && s.size.within(largestSize); handle++ {
			if at, _ := spotOf(s.graph, s.graph.Element(kind, handle)); s.everExists(at) {
				s.add(at)
			}
		}
	}
	if s.size.within(largestSize) {
		return
	}
	s.keepFirst(0)
	for _, at := range s.answer.spots {
		s.add(at)
	}
	s.addBestConnected(largestSize)
}

func (s *Stage) addGlimpse() { s.addBestConnected(glimpseSize) }

func (s *Stage) addBestConnected(room size) {
	var vertices []int32
	degrees := make([]int, s.graph.Slots(value.KindVertex))
	for v := range s.graph.Vertices() {
		vertices, degrees[v.Handle()] = append(vertices, v.Handle()), degree(s.graph, v.Handle())
	}
	slices.SortFunc(vertices, func(a, b int32) int { return cmp.Or(degrees[b]-degrees[a], int(a-b)) })
	for _, vertex := range vertices {
		if s.size.vertices < room.vertices {
			s.add(vertexSpot(vertex))
		}
	}
	s.addEdgesAmong(room.edges)
}

func degree(g *graph.Graph, vertex int32) (edges int) {
	for _, direction := range []graph.Direction{graph.Out, graph.In} {
		for _, group := range g.Adjacent(vertex, direction) {
			edges += len(g.Links(vertex, direction, group.Label))
		}
	}
	return edges
}

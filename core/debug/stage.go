package debug

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// A graph within the first two limits is drawn whole. Of a larger one, a part within the next is.
const (
	mostVerticesWhole = 500
	mostEdges         = 1500
	mostVerticesPart  = 300
	// These bound the part that is drawn before any run, and the edges added to a part that has none.
	firstVertices   = 24
	mostExtraEdges  = 60
	mostNeighbours  = 60
	longestWalkBack = 400
)

// Drawing is what to draw of a graph: whatever existed at any moment of the run.
type Drawing struct {
	Vertices []DrawnVertex
	Edges    []DrawnEdge
	// Part is empty for the whole graph, "touched" for the part that a run touched, or else "first".
	Part string
	// Touched counts the vertices that the run reached, drawn or not.
	Touched int
}

// DrawnVertex is a vertex of a Drawing.
type DrawnVertex struct {
	Place              Place
	ID, Label, Caption string
	// Position holds the properties x and y, if it has both.
	Position []float64
	// Partition is -1 unless the run was on the graph computer.
	Partition int
	Touched   bool
}

// DrawnEdge is an edge of a Drawing.
type DrawnEdge struct {
	Place    Place
	Label    string
	From, To Place
}

// Stage is the drawn part of a graph.
type Stage struct {
	graph *graph.Graph
	// replay is nil before any run.
	replay *Replay
	part   string
	// spots lists what is drawn, and slots[origin+spot] is one more than a spot's position in it, or 0.
	spots           []spot
	slots           []int32
	origin          spot
	vertices, edges int
	// furthest holds, by handle, the event on each vertex that has the longest ancestry, or none.
	furthest []int32
	touched  int
	// stays lists the events on each drawn vertex, by slot. It is built on first use.
	stays [][]int32
}

// NewStage chooses what to draw of a graph, for a run on it or for none.
func NewStage(g *graph.Graph, replay *Replay) *Stage {
	edges := g.Slots(value.KindEdge)
	s := &Stage{graph: g, replay: replay, slots: make([]int32, edges+1+g.Slots(value.KindVertex)), origin: spot(edges)}
	generations := s.survey()
	changes := len(s.history().lifetimes)
	switch {
	case g.VertexCount() <= mostVerticesWhole && g.EdgeCount() <= mostEdges && changes <= 20*mostEdges && s.addEverything():
	case s.touched > 0:
		s.part = "touched"
		s.addTouched(generations)
	default:
		s.part = "first"
		for v := range g.Vertices() {
			if s.add(vertexSpot(v.Handle())); s.vertices == firstVertices {
				break
			}
		}
	}
	if s.part != "" && s.edges == 0 {
		s.addSomeEdges()
	}
	return s
}

func (s *Stage) history() *history {
	if s.replay == nil {
		return &history{}
	}
	return &s.replay.history
}

// slot returns one more than the position of a spot in the drawing, or 0 if it is not drawn.
func (s *Stage) slot(at spot) int32 { return s.slots[s.origin+at] }

// add draws an element, and the ends of an edge.
func (s *Stage) add(at spot) {
	if at == nowhere || s.slot(at) != 0 {
		return
	}
	if at.isVertex() {
		s.vertices++
	} else {
		s.add(vertexSpot(s.graph.End(at.handle(), graph.Out)))
		s.add(vertexSpot(s.graph.End(at.handle(), graph.In)))
		s.edges++
	}
	s.spots, s.stays = append(s.spots, at), nil
	s.slots[s.origin+at] = int32(len(s.spots))
}

// addEverything draws the whole graph, unless what the run removed makes it too large.
func (s *Stage) addEverything() bool {
	var all []spot
	for _, kind := range []value.Kind{value.KindVertex, value.KindEdge} {
		for handle := range s.graph.Slots(kind) {
			if v := s.graph.Element(kind, handle); s.graph.Alive(v) || s.history().changed(v) {
				at, _ := spotOf(s.graph, v)
				all = append(all, at)
			}
		}
	}
	if len(all) > mostVerticesWhole+mostEdges {
		return false
	}
	for _, at := range all {
		s.add(at)
	}
	return true
}

// survey finds how far the run got at each vertex, and returns the length of each event's ancestry.
// A traverser on an edge counts for the edge's out-vertex.
func (s *Stage) survey() []int32 {
	if s.replay == nil {
		return nil
	}
	s.furthest = slices.Repeat([]int32{none}, int(s.graph.Slots(value.KindVertex)))
	generations := make([]int32, s.replay.Len())
	links, sites := s.replay.links, s.replay.trace.Sites
	for i := range links {
		l, e := &links[i], s.replay.record(int32(i))
		if l.before != none {
			generations[i] = generations[l.before]
		}
		if (e.Kind <= machine.Passed || e.Kind == machine.Halted) && sites[e.Site].Depth == 0 {
			generations[i]++
		}
		if l.spot == nowhere {
			continue
		}
		vertex := l.spot.handle()
		if !l.spot.isVertex() {
			vertex = s.graph.End(vertex, graph.Out)
		}
		if best := s.furthest[vertex]; best == none {
			s.touched++
			s.furthest[vertex] = int32(i)
		} else if generations[i] > generations[best] {
			s.furthest[vertex] = int32(i)
		}
	}
	return generations
}

// addTouched draws the ways to the vertices where the run got furthest. If there are too many,
// it leaves out those where a traverser only started and was filtered, as in a scan for one vertex.
func (s *Stage) addTouched(generations []int32) {
	r := s.replay
	events := slices.DeleteFunc(slices.Clone(s.furthest), func(i int32) bool { return i == none })
	slices.SortFunc(events, func(a, b int32) int { return cmp.Or(cmp.Compare(generations[b], generations[a]), cmp.Compare(a, b)) })
	for _, i := range events {
		if s.vertices >= mostVerticesPart {
			break
		}
		var way []spot
		r.walkRoutes(i, longestWalkBack, func(at spot) {
			if at != nowhere && !slices.Contains(way, at) {
				way = append(way, at)
			}
		})
		if len(way) > 1 || s.touched <= mostVerticesPart || generations[i] == generations[events[0]] {
			for _, at := range slices.Backward(way) {
				s.add(at)
			}
		}
	}
	s.addCrossedEdges()
}

// addCrossedEdges draws the other edges that traversers took between drawn vertices, while the picture stays legible.
func (s *Stage) addCrossedEdges() {
	r, room, tries := s.replay, min(mostEdges, 2*s.vertices+mostExtraEdges), 0
	for i := 0; i < len(r.links) && s.edges < room && tries < 10*mostEdges; i++ {
		l := &r.links[i]
		if l.before == none || l.spot == r.links[l.before].spot || s.slot(r.links[l.before].spot) == 0 {
			continue
		}
		if l.spot.isVertex() && s.slot(l.spot) != 0 || !l.spot.isVertex() && s.vertices < mostVerticesPart {
			tries++
			s.add(r.crossing(int32(i)))
		}
	}
}

// addSomeEdges draws edges between the drawn vertices, an equal share from each.
func (s *Stage) addSomeEdges() {
	for _, at := range slices.Clone(s.spots) {
		share := max(1, mostExtraEdges/s.vertices)
		for e := range s.graph.Incident(at.element(s.graph), graph.Out) {
			if share > 0 && s.slot(vertexSpot(s.graph.End(e.Handle(), graph.In))) != 0 {
				s.add(edgeSpot(e.Handle()))
				share--
			}
		}
	}
}

// Expand draws more of a vertex's edges, with the vertices at their other ends.
func (s *Stage) Expand(place Place) {
	at, limit := place.spot(s.graph), s.edges+mostNeighbours
	for d := graph.Out; at.isVertex() && d <= graph.In; d++ {
		for e := range s.graph.Incident(at.element(s.graph), d) {
			if s.edges < limit {
				s.add(edgeSpot(e.Handle()))
			}
		}
	}
}

// Include draws the first few of these elements that are not drawn yet.
func (s *Stage) Include(places []Place) {
	limit := len(s.spots) + 2*mostNeighbours
	for _, place := range places {
		if len(s.spots) < limit {
			s.add(place.spot(s.graph))
		}
	}
}

// Drawing returns what is on the stage.
func (s *Stage) Drawing() Drawing {
	d, g := Drawing{Part: s.part, Touched: s.touched}, s.graph
	for _, at := range s.spots {
		v := at.element(g)
		if !at.isVertex() {
			from, to := vertexSpot(g.End(at.handle(), graph.Out)), vertexSpot(g.End(at.handle(), graph.In))
			d.Edges = append(d.Edges, DrawnEdge{at.place(), v.Label(), from.place(), to.place()})
			continue
		}
		properties := slices.Collect(g.Properties(v))
		drawn := DrawnVertex{
			Place: at.place(), ID: v.ID().ConsoleUpTo(200), Label: v.Label(),
			Caption: caption(properties), Position: position(g, v), Partition: -1,
		}
		if s.replay != nil {
			drawn.Touched = s.furthest[at.handle()] != none
			if c := s.replay.trace.Computer; c != nil && int(at.handle()) < len(c.PartitionOf) {
				drawn.Partition = int(c.PartitionOf[at.handle()])
			}
		}
		d.Vertices = append(d.Vertices, drawn)
	}
	return d
}

// caption picks the property that most likely names a vertex.
func caption(properties []value.Value) string {
	for _, key := range [...]string{"name", "code", "title", "symbol", "op", "value", "label"} {
		for _, p := range properties {
			if p.Label() == key {
				return p.Content().ConsoleUpTo(80)
			}
		}
	}
	for _, p := range properties {
		if p.Content().IsString() {
			return p.Content().ConsoleUpTo(80)
		}
	}
	return ""
}

func position(g *graph.Graph, v value.Value) []float64 {
	x, _ := g.Get(v, "x")
	y, _ := g.Get(v, "y")
	if !x.IsNumber() || !y.IsNumber() || !(math.Abs(x.Float64())+math.Abs(y.Float64()) < 1e15) {
		return nil
	}
	return []float64{x.Float64(), y.Float64()}
}

// rewind says how the drawing differs at a moment.
func (s *Stage) rewind(m *Moment) {
	g, h := s.graph, s.history()
	if s.stays == nil {
		s.indexStays()
	}
	for slot, at := range s.spots {
		v := at.element(g)
		if !h.exists(g, v, m.At) {
			m.Absent = append(m.Absent, at.place())
		}
		if at.isVertex() && h.parts[v] != nil {
			m.Captions = append(m.Captions, Pair{string(at.place()), caption(h.properties(g, v, m.At))})
		}
		if i := latest(s.stays[slot], m.At); i != none {
			m.Trail = append(m.Trail, Pair{string(at.place()), strconv.FormatInt(s.replay.record(i).Bulk, 10)})
		}
	}
}

// indexStays keeps, for each drawn vertex, the events that changed the bulk standing on it.
func (s *Stage) indexStays() {
	s.stays = make([][]int32, len(s.spots))
	bulks := make([]int64, len(s.spots))
	links, sites := s.replay.links, s.replay.trace.Sites
	for i := range links {
		l := &links[i]
		slot := s.slot(l.spot) - 1
		if slot < 0 || !l.spot.isVertex() || l.onValue {
			continue
		}
		if e := s.replay.record(int32(i)); e.Bulk != bulks[slot] && e.Kind != machine.Merged && sites[e.Site].Depth == 0 {
			s.stays[slot], bulks[slot] = append(s.stays[slot], int32(i)), e.Bulk
		}
	}
}

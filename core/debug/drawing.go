package debug

import (
	"math"
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// mostKeysOffered bounds the keys of one label that a Drawing lists.
const mostKeysOffered = 100

// Drawing is what to draw of a graph, out of whatever existed at any moment of the run.
type Drawing struct {
	Vertices []DrawnVertex
	Edges    []DrawnEdge
	Labels   []DrawnLabel
	// Scope is the part that is drawn, and Scopes lists those that there is something to draw of.
	Scope  Scope
	Scopes []Scope
	// Results counts the first results that are drawn, and Partial is set if some of the ways to them are not.
	Results int
	Partial bool
	// Untraced counts those results whose ways are not known, since the trace ends before them.
	Untraced int
	// Touched counts the vertices that the run reached, drawn or not.
	Touched int
	// EdgesLeftOut counts the edges between drawn vertices that are not drawn.
	EdgesLeftOut int
}

// Wording is what is written beside an element.
type Wording struct {
	Place   Place
	Caption string
	// Facts are the other properties that the query reads.
	Facts []Pair
}

// DrawnElement is what vertices and edges have in common.
type DrawnElement struct {
	Wording
	Label string
	// Role is "result" for an element in a result, "way" for one on the way to a result, or else empty.
	Role string
}

// DrawnVertex is a vertex of a Drawing.
type DrawnVertex struct {
	DrawnElement
	ID string
	// Position holds the properties x and y, if it has both.
	Position []float64
	// Layer counts the hops from the start of the ways to the results. It is -1 off those ways.
	Layer int
	// Partition is -1 unless the run was on the graph computer.
	Partition int
	Touched   bool
}

// DrawnEdge is an edge of a Drawing.
type DrawnEdge struct {
	DrawnElement
	From, To Place
}

// DrawnLabel is a label of drawn vertices or edges, with their keys, any of which could be their caption.
type DrawnLabel struct {
	Name    string
	OfEdges bool
	Keys    []string
}

// Drawing returns what is on the stage.
func (s *Stage) Drawing() Drawing {
	d := Drawing{
		Scope: s.scope, Results: s.answer.results, Partial: s.answer.partial, Untraced: s.answer.untraced,
		Touched: s.touched.count, EdgesLeftOut: s.countEdgesAmong(),
	}
	if len(s.answer.spots) > 0 {
		d.Scopes = append(d.Scopes, ScopeResults)
	}
	if s.touched.count > 0 {
		d.Scopes = append(d.Scopes, ScopeTouched)
	}
	d.Scopes = append(d.Scopes, ScopeWhole)
	var properties []value.Value
	for _, at := range s.spots {
		element := at.element(s.graph)
		properties = slices.AppendSeq(properties[:0], s.graph.Properties(element))
		drawn := DrawnElement{s.wording(at, properties), element.Label(), s.role(at)}
		d.noteKeys(drawn.Label, !at.isVertex(), properties)
		if at.isVertex() {
			d.Vertices = append(d.Vertices, s.drawnVertex(at, drawn))
			continue
		}
		d.Edges = append(d.Edges, DrawnEdge{drawn, at.end(s.graph, graph.Out).place(), at.end(s.graph, graph.In).place()})
		if s.graph.Alive(element) {
			d.EdgesLeftOut--
		}
	}
	return d
}

func (s *Stage) role(at spot) string {
	switch inResult, onWay := s.answer.inResult[at]; {
	case inResult:
		return "result"
	case onWay:
		return "way"
	}
	return ""
}

func (s *Stage) drawnVertex(at spot, element DrawnElement) DrawnVertex {
	v := at.element(s.graph)
	drawn := DrawnVertex{
		DrawnElement: element, ID: v.ID().ConsoleUpTo(200), Position: position(s.graph, v),
		Layer: s.answer.layers.of(at), Partition: -1, Touched: s.touched.has(at),
	}
	if s.replay != nil {
		if c := s.replay.trace.Computer; c != nil && int(at.handle()) < len(c.PartitionOf) {
			drawn.Partition = int(c.PartitionOf[at.handle()])
		}
	}
	return drawn
}

func (d *Drawing) noteKeys(label string, ofEdges bool, properties []value.Value) {
	at := slices.IndexFunc(d.Labels, func(l DrawnLabel) bool { return l.Name == label && l.OfEdges == ofEdges })
	if at < 0 {
		at, d.Labels = len(d.Labels), append(d.Labels, DrawnLabel{Name: label, OfEdges: ofEdges})
	}
	known := &d.Labels[at]
	for i, property := range properties {
		key := property.Label()
		inUsualPlace := i < len(known.Keys) && known.Keys[i] == key
		if !inUsualPlace && len(known.Keys) < mostKeysOffered && !slices.Contains(known.Keys, key) {
			known.Keys = append(known.Keys, key)
		}
	}
}

func (s *Stage) wording(at spot, properties []value.Value) Wording {
	text, key := s.Captions.Among(at.element(s.graph), properties)
	return Wording{at.place(), text, s.keys.facts(properties, key, s.answer.inResult[at])}
}

func position(g *graph.Graph, v value.Value) []float64 {
	x, _ := g.Get(v, "x")
	y, _ := g.Get(v, "y")
	if !x.IsNumber() || !y.IsNumber() {
		return nil
	}
	if distance := math.Abs(x.Float64()) + math.Abs(y.Float64()); math.IsNaN(distance) || distance > 1e15 {
		return nil
	}
	return []float64{x.Float64(), y.Float64()}
}

// StageAt is how the drawing stands at a moment.
type StageAt struct {
	// Drawing is set if this moment needs another drawing than the one before.
	Drawing *Drawing
	// Focus is where the last event happened.
	Focus Place
	// Absent lists the drawn elements that do not exist, and Reworded those whose properties change in the run.
	Absent   []Place
	Reworded []Wording
	// Trail holds, for each drawn vertex that has been visited, the bulk that last stood on it.
	Trail []Pair
}

// rewind says how the drawing differs at a moment.
func (s *Stage) rewind(m *Moment) {
	g, h := s.graph, s.history()
	if s.stays == nil {
		s.indexStays()
	}
	if m.At > 0 {
		m.Focus = s.replay.links[m.At-1].spot.place()
	}
	for slot, at := range s.spots {
		element := at.element(g)
		if !h.exists(g, element, m.At) {
			m.Absent = append(m.Absent, at.place())
		}
		if h.parts[element] != nil {
			m.Reworded = append(m.Reworded, s.wording(at, h.properties(g, element, m.At)))
		}
		if i := latest(s.stays[slot], m.At); i != none {
			m.Trail = append(m.Trail, Pair{string(at.place()), bulkText(s.replay.record(i).Bulk)})
		}
	}
}

// indexStays keeps, for each drawn vertex, the events that changed the bulk standing on it.
// Only the whole graph shows them, and the other scopes change too often to be worth a pass over the trace.
func (s *Stage) indexStays() {
	s.stays = make([][]int32, len(s.spots))
	if s.scope != ScopeWhole {
		return
	}
	r, bulks := s.replay, make([]int64, len(s.spots))
	for i := range int32(r.Len()) {
		link := &r.links[i]
		slot := s.slot(link.spot) - 1
		if slot < 0 || !link.spot.isVertex() || link.onValue {
			continue
		}
		if e := r.record(i); e.Bulk != bulks[slot] && e.Kind != machine.Merged && r.site(i).Depth == 0 {
			s.stays[slot], bulks[slot] = append(s.stays[slot], i), e.Bulk
		}
	}
}

// Properties describes the vertex or edge at a place as it stands at a moment, without its visitors.
func (s *Stage) Properties(place Place, at int) (element value.Value, properties []value.Value, edges int) {
	target := place.spot(s.graph)
	if target == nowhere {
		return value.None, nil, 0
	}
	element = target.element(s.graph)
	if target.isVertex() {
		edges = degree(s.graph, target.handle())
	}
	return element, s.history().properties(s.graph, element, at), edges
}

package tutor

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// sketch is a graph as plain data, in storage order. Sketches share their elements, so an edit copies the one it changes.
type sketch struct {
	vertices, edges []*element
	// settings is the author's graph, for its cardinalities.
	settings *graph.Graph
}

type element struct {
	// number tells elements apart. The author's come first, in the author's order.
	number     int
	id         value.Value
	label      string
	properties []property
	// from and to are the numbers of an edge's ends.
	from, to int
	// model is the author's element that a generated one began as.
	model *element
}

type property struct {
	key     string
	content value.Value
	meta    []property
}

func sketchOf(g *graph.Graph) *sketch {
	s := &sketch{settings: g}
	numbers := make([]int, g.Slots(value.KindVertex))
	read := func(v value.Value) *element {
		return &element{number: len(s.vertices) + len(s.edges), id: v.ID(), label: v.Label(), properties: propertiesOf(g, v)}
	}
	for v := range g.Vertices() {
		numbers[v.Handle()] = len(s.vertices)
		s.vertices = append(s.vertices, read(v))
	}
	for v := range g.Edges() {
		e := read(v)
		out, in := v.Ends()
		e.from, e.to = numbers[out.Handle()], numbers[in.Handle()]
		s.edges = append(s.edges, e)
	}
	return s
}

func propertiesOf(g *graph.Graph, owner value.Value) (properties []property) {
	for p := range g.Properties(owner) {
		read := property{key: p.Label(), content: p.Content()}
		if p.IsElement() {
			read.meta = propertiesOf(g, p)
		}
		properties = append(properties, read)
	}
	return properties
}

// build makes the graph, in which an element's handle is its position in the sketch.
func (s *sketch) build() (*graph.Graph, error) {
	g := graph.New()
	g.AllowNull, g.DefaultCardinality, g.KeyCardinality = s.settings.AllowNull, s.settings.DefaultCardinality, s.settings.KeyCardinality
	g.Reserve(len(s.vertices), len(s.edges), 2*len(s.vertices)+len(s.edges))
	built := make(map[int]value.Value, len(s.vertices))
	for _, v := range s.vertices {
		added, err := g.AddVertex(v.id, v.label)
		if err != nil {
			return nil, err
		}
		built[v.number] = added
	}
	for _, e := range s.edges {
		added, err := g.AddEdge(e.id, e.label, built[e.from], built[e.to])
		if err != nil {
			return nil, err
		}
		if err := put(g, added, e.properties); err != nil {
			return nil, err
		}
	}
	for _, v := range s.vertices {
		if err := put(g, built[v.number], v.properties); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func put(g *graph.Graph, owner value.Value, properties []property) error {
	for _, p := range properties {
		added, err := g.Put(owner, graph.List, p.key, p.content, value.Null)
		if err == nil {
			err = put(g, added, p.meta)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *sketch) clone() *sketch {
	return &sketch{slices.Clone(s.vertices), slices.Clone(s.edges), s.settings}
}

// reordered returns the same graph, stored in the order that arrange makes.
func (s *sketch) reordered(arrange func([]*element)) *sketch {
	c := s.clone()
	arrange(c.vertices)
	arrange(c.edges)
	return c
}

// without returns the graph without a vertex and its edges, or without an edge.
func (s *sketch) without(gone *element) *sketch {
	c := s.clone()
	c.vertices = slices.DeleteFunc(c.vertices, func(v *element) bool { return v == gone })
	c.edges = slices.DeleteFunc(c.edges, func(e *element) bool { return e == gone || e.from == gone.number || e.to == gone.number })
	return c
}

// withProperties returns the graph in which one element has other properties.
func (s *sketch) withProperties(e *element, properties []property) *sketch {
	c, changed := s.clone(), *e
	changed.properties = properties
	for _, elements := range [][]*element{c.vertices, c.edges} {
		if at := slices.Index(elements, e); at >= 0 {
			elements[at] = &changed
		}
	}
	return c
}

// withValue returns the graph in which one element has another value under a key.
func (s *sketch) withValue(e *element, key string, content value.Value) *sketch {
	properties := slices.Clone(e.properties)
	properties[slices.IndexFunc(properties, func(p property) bool { return p.key == key })].content = content
	return s.withProperties(e, properties)
}

func (s *sketch) hasVertex(number int) bool {
	return slices.ContainsFunc(s.vertices, func(v *element) bool { return v.number == number })
}

func (e *element) get(key string) (found []property) {
	for _, p := range e.properties {
		if p.key == key {
			found = append(found, p)
		}
	}
	return found
}

// hasOnly reports whether a property is the element's one value under its key.
func (e *element) hasOnly(p property) bool {
	own := e.get(p.key)
	return len(own) == 1 && value.Same(own[0].content, p.content)
}

// byNumber sorts a few elements. A general sort for this type would add kilobytes to the download.
func byNumber(elements []*element) {
	for i := range elements {
		for j := i; j > 0 && elements[j].number < elements[j-1].number; j-- {
			elements[j], elements[j-1] = elements[j-1], elements[j]
		}
	}
}

package canonical

// Only a server built on TinkerGraph can send the graph that subgraph() makes. So a traversal that ends in one
// collects the edges instead, and asks for them and their vertices in maps, which every server can send.

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// asElements follows the cap() of the edges. It asks for properties by name, since some servers send elements bare.
const asElements = `.unfold().dedup().union(` +
	`__.project("edge","properties").by().by(__.valueMap()),` +
	`__.bothV().dedup().project("vertex","properties").by().by(__.properties()` +
	`.project("id","key","value","meta").by(__.id()).by(__.key()).by(__.value()).by(__.valueMap()).fold()))`

// subgraphAtEnd returns the name of the subgraph that is the plan's only result, or "".
func subgraphAtEnd(p *plan.Plan) string {
	last := p.Root.Last()
	if last == nil || !last.Is("cap") || len(last.Args) != 1 {
		return ""
	}
	name := last.Args[0].Value.Str()
	if p.Root.Contains(func(s *plan.Step) bool { return s.Is("subgraph") && s.Get("name").Str() == name }) {
		return name
	}
	return ""
}

// collectEdges stands in for subgraph(), which is a barrier in 3.8 and lazy in 3.7.
func (w *Writer) collectEdges(subgraph plan.Call) plan.Call {
	subgraph.Name = "aggregate"
	if w.is37() {
		subgraph.Name = "store"
	}
	return subgraph
}

// Assemble makes the graph from the results of a Script whose Subgraph is set.
func Assemble(results []plan.Result) (*graph.Graph, error) {
	g := graph.New()
	var edges []*value.Map
	for _, result := range results {
		var err error
		switch part := result.Value.Map(); {
		case field(part, "vertex").Kind() == value.KindVertex:
			err = addVertex(g, field(part, "vertex"), field(part, "properties"))
		case field(part, "edge").Kind() == value.KindEdge:
			edges = append(edges, part)
		default:
			err = diag.Failf("expected a vertex or an edge with its properties, but found %s", result.Value.Describe())
		}
		if err != nil {
			return nil, err
		}
	}
	for _, part := range edges {
		if err := addEdge(g, field(part, "edge"), field(part, "properties")); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func field(m *value.Map, name string) value.Value {
	v, _ := m.Field(name)
	return v
}

func addVertex(g *graph.Graph, sent, properties value.Value) error {
	vertex, err := g.AddVertex(sent.ID(), sent.Label())
	if err != nil {
		return err
	}
	for _, item := range properties.Items() {
		p := item.Map()
		property, err := g.Put(vertex, graph.List, field(p, "key").Str(), field(p, "value"), field(p, "id"))
		if err == nil {
			err = putAll(g, property, field(p, "meta"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func addEdge(g *graph.Graph, sent, properties value.Value) error {
	out, in := sent.Ends()
	from, hasFrom := g.Find(value.KindVertex, out)
	to, hasTo := g.Find(value.KindVertex, in)
	if !hasFrom || !hasTo {
		return diag.Failf("%s came without its vertices", sent)
	}
	edge, err := g.AddEdge(sent.ID(), sent.Label(), from, to)
	if err != nil {
		return err
	}
	return putAll(g, edge, properties)
}

func putAll(g *graph.Graph, owner, properties value.Value) error {
	for key, content := range properties.Map().All() {
		if _, err := g.Put(owner, graph.List, key.Str(), content, value.Null); err != nil {
			return err
		}
	}
	return nil
}

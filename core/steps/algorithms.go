package steps

import (
	"cmp"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/steps/analytics"
	"gremlin-playground/core/value"
)

func algorithmSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "pageRank", Kind: plan.SideEffect, Traits: plan.Barrier | plan.Annotates, Shapes: "alpha:number?", Modulators: "with",
		Doc: "Gives every vertex its PageRank as a property, for the rest of the traversal. After more than a bare V(), " +
			"the traversers are the starting ranks. Options: PageRank.edges, PageRank.propertyName, PageRank.times.",
		Example: `g.withComputer().V().pageRank().with(PageRank.propertyName, "rank").order().by("rank", desc).limit(2).values("name")`,
		Build:   build(buildPageRank),
	}, {
		Name: "peerPressure", Kind: plan.SideEffect, Traits: plan.Barrier | plan.Annotates, Modulators: "with",
		Doc: "Clusters the vertices by voting, and gives each its cluster as a property, for the rest of the traversal. " +
			"Options: PeerPressure.edges, PeerPressure.propertyName, PeerPressure.times.",
		Example: `g.withComputer().V().peerPressure().with(PeerPressure.propertyName, "cluster").groupCount().by("cluster")`,
		Build:   build(buildPeerPressure),
	}, {
		Name: "connectedComponent", Kind: plan.SideEffect, Traits: plan.Barrier | plan.Annotates, Modulators: "with",
		Doc: "Gives every vertex the least id in its component as a string property, for the rest of the traversal. " +
			"Options: ConnectedComponent.edges, ConnectedComponent.propertyName.",
		Example: `g.withComputer().V().connectedComponent().with(ConnectedComponent.edges, bothE("knows"))` +
			`.groupCount().by(ConnectedComponent.component)`,
		Build: build(buildConnectedComponent),
	}}
}

// algorithmOption returns what with() set for a name such as "edges", which users write as PageRank.edges.
func algorithmOption(b *builder, name string) value.Value {
	return b.Setting("~tinkerpop." + b.Name() + "." + name)
}

// checkAlgorithmOptions refuses an option that the step lacks. TinkerPop ignores it, and answers another question.
func checkAlgorithmOptions(b *builder, names ...string) {
	for _, m := range b.Modulators("with") {
		key := m.Get("key").Str()
		if !slices.ContainsFunc(names, func(name string) bool { return key == "~tinkerpop."+b.Name()+"."+name }) {
			b.FailWith(diag.Errorf(m.Span, "%s() has no option %q", b.Name(), key).
				WithHint("its options are %s, as in with(\"~tinkerpop.%s.edges\", outE())", value.Strings(names), b.Name()))
		}
	}
}

func badAlgorithmOption(b *builder, name, wanted string) {
	b.Fail("the option %s of %s() takes %s, but found %s", name, b.Name(), wanted, algorithmOption(b, name).Describe())
}

func algorithmRounds(b *builder, usual int) int {
	times := algorithmOption(b, "times")
	if times.IsNone() {
		return usual
	}
	if !times.IsFixed() {
		badAlgorithmOption(b, "times", "a whole number")
	}
	return int(times.Int64())
}

// edgeChoice is the option "edges": a traversal from a vertex to its edges, or else a direction.
type edgeChoice struct {
	child       *machine.Frame
	first, last graph.Direction
}

func newEdgeChoice(b *builder, usual string) edgeChoice {
	option := algorithmOption(b, "edges")
	choice := edgeChoice{child: b.Child(plan.TraversalIn(option))}
	choice.first, choice.last = directions(cmp.Or(option.TokenOf("Direction"), usual))
	if !option.IsNone() && choice.child == nil && option.TokenOf("Direction") == "" {
		badAlgorithmOption(b, "edges", "a traversal such as outE(), or a Direction")
	}
	return choice
}

func (c edgeChoice) network(r *run) (*analytics.Network, error) {
	g := r.Graph
	n := &analytics.Network{Arcs: make([][]analytics.Arc, g.Slots(value.KindVertex)), Work: r.Charge}
	for vertex := range g.Vertices() {
		arcs, err := c.arcs(g, vertex)
		if err == nil {
			err = r.Charge(1 + len(arcs))
		}
		if err != nil {
			return nil, err
		}
		n.Vertices, n.Arcs[vertex.Handle()] = append(n.Vertices, vertex.Handle()), arcs
	}
	return n, nil
}

func (c edgeChoice) arcs(g *graph.Graph, vertex value.Value) (arcs []analytics.Arc, err error) {
	follow := func(edge value.Value) {
		other := g.End(edge.Handle(), graph.Out)
		if other == vertex.Handle() {
			other = g.End(edge.Handle(), graph.In)
		}
		arcs = append(arcs, analytics.Arc{Edge: edge.Handle(), To: other, Distance: 1})
	}
	if c.child == nil {
		for d := c.first; d <= c.last; d++ {
			for edge := range g.Incident(vertex, d) {
				follow(edge)
			}
		}
		return arcs, nil
	}
	err = c.child.Each(&traverser{Value: vertex, Bulk: 1}, func(result *traverser) error {
		if !g.Holds(value.KindEdge, result.Value) {
			return diag.Failf("the option edges must lead to edges, but found %s", result.Value.Describe()).
				WithHint("write outE(), inE() or bothE() rather than out(), in() or both()")
		}
		follow(result.Value)
		return nil
	})
	return arcs, err
}

// vertexProgram is a barrier that computes a property for every vertex before it lets its traversers go.
// The property lasts until the run closes, since TinkerPop computes on a copy of the graph.
type vertexProgram struct {
	held   *machine.Bag
	edges  edgeChoice
	key    string
	seeded bool
	// compute gets the bulk of the traversers at each vertex, or nil if they are not to count.
	compute func(n *analytics.Network, seeds []float64) (result func(vertex int32) value.Value, err error)
}

func newVertexProgram(b *builder, direction, key string) *vertexProgram {
	root := b.Run.Plan.Root.Steps
	position := slices.Index(root, b.Step)
	switch {
	case position < 0:
		b.Fail("%s() works on the whole graph, so it cannot be inside another step", b.Name())
	case b.Run.Needs.Writes:
		b.FailWith(diag.Failf("%s() cannot be in a traversal that changes the graph", b.Name()).
			WithHint("keep its results in a variable, and write them in a second statement"))
	}
	if name := algorithmOption(b, "propertyName"); name.IsString() {
		key = name.Str()
	} else if !name.IsNone() {
		badAlgorithmOption(b, "propertyName", "a string")
	}
	return &vertexProgram{
		held: b.Run.NewBag(), edges: newEdgeChoice(b, direction), key: key,
		seeded: slices.ContainsFunc(root[:max(0, position)], choosesSeeds),
	}
}

// choosesSeeds reports whether a step before an algorithm makes the traversers its starting values.
// In TinkerPop any does, but for a bare V() and other algorithms.
func choosesSeeds(s *plan.Step) bool {
	return !s.Is("pageRank", "peerPressure", "connectedComponent") && (!s.Is("V") || len(s.Mods) > 0)
}

func (p *vertexProgram) Process(_ *run, batch []traverser, _ *emitter) (int, error) {
	return len(batch), p.held.AddAll(batch)
}

func (p *vertexProgram) Reset() { p.held.Reset() }

func (p *vertexProgram) Release(r *run, out *emitter) error {
	n, err := p.edges.network(r)
	if err != nil {
		return err
	}
	var seeds []float64
	if p.seeded {
		seeds = make([]float64, len(n.Arcs))
		for _, t := range p.held.Items() {
			if r.Graph.Holds(value.KindVertex, t.Value) {
				seeds[t.Value.Handle()] += float64(t.Bulk)
			}
		}
	}
	result, err := p.compute(n, seeds)
	if err != nil {
		return err
	}
	restore, err := r.Graph.Annotate(p.key, n.Vertices, result)
	if err != nil {
		return err
	}
	r.OnClose(restore)
	out.PassAll(p.held.Items())
	p.held.Reset()
	return r.Charge(len(n.Vertices))
}

func buildPageRank(b *builder) op {
	checkAlgorithmOptions(b, "edges", "propertyName", "times")
	alpha, rounds := 0.85, algorithmRounds(b, 20)
	if b.Given("alpha") {
		alpha = b.Get("alpha").Float64()
	}
	program := newVertexProgram(b, "OUT", "gremlin.pageRankVertexProgram.pageRank")
	program.compute = func(n *analytics.Network, seeds []float64) (func(int32) value.Value, error) {
		ranks, err := n.PageRank(seeds, alpha, rounds)
		return func(vertex int32) value.Value { return value.Double(ranks[vertex]) }, err
	}
	return program
}

func buildPeerPressure(b *builder) op {
	checkAlgorithmOptions(b, "edges", "propertyName", "times")
	g, rounds := b.Run.Graph, algorithmRounds(b, 30)
	program := newVertexProgram(b, "OUT", "gremlin.peerPressureVertexProgram.cluster")
	program.compute = func(n *analytics.Network, seeds []float64) (func(int32) value.Value, error) {
		clusters, err := n.PeerPressure(seeds, rounds, byIDText(g))
		return func(vertex int32) value.Value { return g.Vertex(clusters[vertex]).ID() }, err
	}
	return program
}

func buildConnectedComponent(b *builder) op {
	checkAlgorithmOptions(b, "edges", "propertyName")
	g := b.Run.Graph
	program := newVertexProgram(b, "BOTH", "gremlin.connectedComponentVertexProgram.component")
	program.compute = func(n *analytics.Network, _ []float64) (func(int32) value.Value, error) {
		components, err := n.Components(byIDText(g))
		return func(vertex int32) value.Value { return value.String(g.Vertex(components[vertex]).ID().String()) }, err
	}
	return program
}

// byIDText orders vertices as TinkerPop's algorithms do, by the text of their ids: 10 comes before 9.
func byIDText(g *graph.Graph) func(a, b int32) int {
	texts := make([]string, g.Slots(value.KindVertex))
	for vertex := range g.Vertices() {
		texts[vertex.Handle()] = vertex.ID().String()
	}
	return func(a, b int32) int { return value.CompareText(texts[a], texts[b]) }
}

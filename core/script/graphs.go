package script

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

func isGraphFactory(name string) bool {
	return strings.HasSuffix(name, "Factory") || oneOf(name, "TinkerGraph TinkerTransactionGraph Neo4jGraph EmptyGraph")
}

func sampleName(method string) string {
	return map[string]string{
		"Modern": "modern", "Classic": "classic", "TheCrew": "crew", "KitchenSink": "sink", "GratefulDead": "grateful-dead", "AirRoutes": "air-routes",
	}[strings.TrimPrefix(strings.TrimPrefix(method, "create"), "generate")]
}

// factory opens a graph, which becomes the current one.
func (in *interpreter) factory(owner, method string, link *syntax.Link) (value.Value, error) {
	switch {
	case owner == "EmptyGraph":
		return in.graph.Value(), nil
	case owner == "GraphOfTheGodsFactory":
		return value.Null, diag.Failf("JanusGraph's Graph of the Gods is not built in").WithHint("load it from a GraphSON or GraphML file")
	case owner == "TinkerFactory":
		return in.sample(method, link)
	case method == "build":
		in.open(graph.New())
		return value.Opaque(graphBuilder{in.graph}), nil
	case !oneOf(method, "open create"):
		return value.Null, diag.Errorf(link.NameSpan, "%s.%s() is not available in scripts", owner, link.Name)
	}
	in.open(graph.New())
	if !strings.HasPrefix(owner, "Tinker") {
		in.note(link.Span, owner+" opened an empty graph in memory: nothing connects to a database.")
	} else if len(link.Args) == 1 {
		configuration, err := in.eval(link.Args[0])
		if err != nil {
			return configuration, err
		}
		in.configure(in.graph, configuration, link.Span)
	}
	return in.graph.Value(), nil
}

func (in *interpreter) open(g *graph.Graph) {
	in.graph, in.beforeOpened, in.opened = g, in.graph, append(in.opened, g)
}

// nameGraph settles which graph is current when a graph or a source gets a name. It is the one called graph or g.
// Under any other name a new graph is a second one, and g goes on meaning the first, unless that is empty.
func (in *interpreter) nameGraph(name string, v value.Value) {
	g, _ := value.As[*graph.Graph](v)
	if t, ok := value.As[*traversal](v); ok && !t.started {
		g = t.graph
	}
	switch {
	case g == nil:
		return
	case oneOf(name, "g graph") && (slices.Contains(in.opened, g) || in.console && name == "g"):
		in.graph = g
	case g == in.graph && in.beforeOpened != nil && in.beforeOpened.VertexCount() > 0:
		in.graph = in.beforeOpened
	}
	in.beforeOpened = nil
}

// graphBuilder is JanusGraphFactory.build(), whose settings are ignored until open().
type graphBuilder struct{ graph *graph.Graph }

func (b graphBuilder) String() string { return "a graph builder" }

func (in *interpreter) configure(g *graph.Graph, configuration value.Value, span diag.Span) {
	for key, setting := range configuration.Map().All() {
		switch strings.TrimPrefix(key.Str(), "gremlin.tinkergraph.") {
		case "defaultVertexPropertyCardinality":
			g.DefaultCardinality, _ = graph.CardinalityOf(value.Token("Cardinality", strings.ToLower(setting.String())))
		case "allowNullPropertyValues":
			g.AllowNull = setting.String() == "true"
		default:
			in.note(span, "The setting "+key.String()+" was skipped.")
		}
	}
}

func (in *interpreter) sample(method string, link *syntax.Link) (value.Value, error) {
	name := sampleName(method)
	if name == "" {
		return value.Null, diag.Errorf(link.NameSpan, "TinkerFactory has no method %s()", link.Name).
			WithHint("it has createModern(), createClassic(), createTheCrew(), createKitchenSink(), createGratefulDead() and createAirRoutes()")
	}
	if in.checking {
		return in.graph.Value(), nil
	}
	args, err := in.arguments(link)
	if err != nil {
		return value.Null, err
	}
	sample, err := in.host.Sample(name)
	if err != nil {
		return value.Null, err
	}
	if strings.HasPrefix(method, "create") {
		in.open(sample)
		return sample.Value(), in.host.Charge(256 * (sample.VertexCount() + sample.EdgeCount()))
	}
	if len(args) == 1 {
		if target, ok := value.As[*graph.Graph](args[0]); ok {
			return value.List(), sample.CopyTo(target)
		}
	}
	return value.Null, diag.Failf("%s() takes the graph to fill", method)
}

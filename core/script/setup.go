package script

import (
	"maps"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// outside stands for something that exists only where the script came from: a connection, a
// transaction, a schema manager. Calls on it do nothing, and it cannot be given to a step.
type outside struct {
	name string
	// graph is set for the objects that a graph hands out.
	graph *graph.Graph
	// key is the property key that a schema line is declaring.
	key string
	// silent says that calls on it need no further note.
	silent bool
}

func (o outside) String() string { return o.name }

const (
	skippedSetUp  = "Set-up and clean-up calls were skipped: nothing connects to a server, and indexes are automatic."
	skippedSchema = "Schema lines were skipped, apart from the cardinality of property keys."
)

func isOutsideClass(name string) bool {
	if oneOf(name, "Cluster Client Computer Multiplicity SchemaAction SchemaStatus ManagementSystem Serializers Thread Mapping "+
		"ConsistencyModifier Environment GremlinServer sleep") {
		return true
	}
	for _, suffix := range [...]string{"RemoteConnection", "Client", "GraphComputer", "Authenticator", "Serializer", "Transport", "IoRegistry"} {
		if startsUpper(name) && strings.Contains(name, suffix) {
			return true
		}
	}
	return false
}

func isSchemaMethod(name string) bool {
	return oneOf(name, "makePropertyKey makeVertexLabel makeEdgeLabel buildIndex propertyKey vertexLabel edgeLabel indexLabel")
}

func isSubmit(name string) bool {
	return oneOf(name, "submit submitAsync submitWithSingleResultAsync submitWithOptions execute executeGraph executeQuery eval")
}

func (in *interpreter) outsideCall(o outside, link *syntax.Link) (value.Value, error) {
	name := camel(link.Name)
	switch {
	case isSubmit(name) && len(link.Args) > 0:
		return in.submitCall(link)
	case name == "rollback" && o.name == "the transaction":
		in.note(link.Span, "rollback() did nothing: as in TinkerGraph, which has no transactions, earlier changes stay.")
	case o.graph != nil && oneOf(name, "begin traversal") && o.name == "the transaction":
		return value.Opaque(sourceOn(o.graph)), nil
	case o.graph != nil && oneOf(name, "addVertex readGraph writeGraph"):
		return in.graphCall(o.graph, name, link)
	case o.graph != nil && (isSchemaMethod(name) || o.key != ""):
		return in.schemaCall(o, name, link)
	case o.name == "asyncio" && len(link.Args) == 1:
		return in.reference(link.Args[0])
	case in.holdsTraversal(link.Args):
		return value.Null, diag.Errorf(link.NameSpan, "%s() is not available here, so the traversal inside it would not run", link.Name).
			WithHint("take the traversal out of the call")
	case !o.silent:
		in.note(link.Span, skippedSetUp)
	}
	return value.Opaque(o), nil
}

// holdsTraversal reports whether skipping these arguments could skip a change to the graph.
func (in *interpreter) holdsTraversal(args []syntax.Node) (found bool) {
	for _, arg := range args {
		syntax.Walk(arg, func(n syntax.Node) bool {
			chain, ok := n.(*syntax.Chain)
			for i := 0; ok && i < len(chain.Links); i++ {
				name := camel(chain.Links[i].Name)
				found = found || in.host.Declares(name, starts) || oneOf(name, "addVertex addEdge")
			}
			return !found
		})
	}
	return found
}

func (in *interpreter) graphCall(g *graph.Graph, name string, link *syntax.Link) (value.Value, error) {
	args, err := in.arguments(link)
	if err != nil || in.checking {
		return unknownValue(), err
	}
	if name == "addVertex" {
		return in.addVertex(g, args)
	}
	direction := strings.TrimSuffix(name, "Graph")
	in.note(link.Span, "graph.io()."+name+"(file) is now g.io(file)."+direction+"().")
	_, err = in.run(sourceOn(g).then(callAt(link, "io", args...)).then(callAt(link, direction)), Discard)
	return value.List(), err
}

// schemaCall skips a schema line of JanusGraph, HugeGraph or DSE, but heeds a key's cardinality.
func (in *interpreter) schemaCall(o outside, name string, link *syntax.Link) (value.Value, error) {
	in.note(link.Span, skippedSchema)
	o.silent = true
	cardinality, declared := graph.List, oneOf(name, "valueList multiple")
	switch {
	case name == "valueSet":
		cardinality, declared = graph.Set, true
	case oneOf(name, "makePropertyKey propertyKey cardinality") && len(link.Args) == 1:
		arg, err := in.schemaArgument(link.Args[0])
		if err != nil {
			return arg, err
		}
		if name != "cardinality" {
			o.key = arg.Str()
			break
		}
		// A bare LIST or SET has been resolved as a GType.
		_, token := arg.Token()
		cardinality, declared = graph.CardinalityOf(value.Token("Cardinality", strings.ToLower(token)))
	}
	if declared && !in.checking {
		// A new map, so that whoever rolls the graph back need only keep the old one.
		keys := map[string]graph.Cardinality{}
		maps.Copy(keys, o.graph.KeyCardinality)
		keys[o.key] = cardinality
		o.graph.KeyCardinality = keys
	}
	return value.Opaque(o), nil
}

func (in *interpreter) schemaArgument(n syntax.Node) (value.Value, error) {
	if isNamed(n, "SINGLE") {
		return value.Token("Cardinality", "single"), nil
	}
	return in.eval(n)
}

func (in *interpreter) transaction(g *graph.Graph, link *syntax.Link) value.Value {
	in.note(link.Span, "Transaction calls do nothing: a script's changes are kept if it succeeds, and undone if it fails.")
	return value.Opaque(outside{name: "the transaction", graph: g, silent: true})
}

// isRemoteWith tells traversal().with(graph) from the source option g.with(key).
func (in *interpreter) isRemoteWith(name string, link *syntax.Link) bool {
	if name != "with" || len(link.Args) != 1 {
		return false
	}
	switch arg := link.Args[0].(type) {
	case *syntax.String:
		return strings.HasSuffix(arg.Text(), ".properties")
	case *syntax.Name:
		v, _ := in.variable(arg.Text)
		return !v.IsString()
	case *syntax.Chain:
		return arg.Links[len(arg.Links)-1].Kind == syntax.Call
	}
	return true
}

// sourceMethod handles what can be asked of g besides a step.
func (in *interpreter) sourceMethod(t *traversal, name string, link *syntax.Link) (value.Value, error) {
	switch {
	case !t.chain.Rooted():
		switch name {
		case "__":
			return in.startWith(link)
		case "start":
			return value.Opaque(t), nil
		case "loadStatics":
			return in.outsideCall(outside{name: "statics"}, link)
		}
		return value.Null, errNoMethod
	case oneOf(name, "with withEmbedded withGraph") && len(link.Args) == 1:
		v, err := in.eval(link.Args[0])
		if g, ok := value.As[*graph.Graph](v); ok {
			return value.Opaque(sourceOn(g)), nil
		}
		if in.anyUnknown(v) || err != nil && name != "with" {
			return value.Opaque(t), err
		}
		if _, named := link.Args[0].(*syntax.Name); err != nil && !named {
			return v, err
		}
		fallthrough
	case name == "withRemote":
		in.note(link.Span, "Nothing connects to a server: the traversals run on the graph that is loaded here.")
		return value.Opaque(t), nil
	case oneOf(name, "withBindings clone"):
		return value.Opaque(t), nil
	case name == "tx":
		return in.transaction(t.graph, link), nil
	case oneOf(name, "getGraph graph"):
		return t.graph.Value(), nil
	case name == "toString":
		return value.String(t.String()), nil
	case oneOf(name, "close commit"):
		return in.outsideCall(outside{name: "g"}, link)
	case name == "addVertex":
		return in.graphCall(t.graph, name, link)
	}
	return value.Null, errNoMethod
}

func isGraphFactory(name string) bool {
	return strings.HasSuffix(name, "Factory") || oneOf(name, "TinkerGraph TinkerTransactionGraph Neo4jGraph EmptyGraph")
}

func sampleName(method string) string {
	return map[string]string{
		"Modern": "modern", "Classic": "classic", "TheCrew": "crew", "KitchenSink": "sink", "GratefulDead": "grateful", "AirRoutes": "air-routes",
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
		return in.outsideCall(outside{name: owner}, link)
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
			WithHint("it has createModern(), createClassic(), createTheCrew(), createKitchenSink() and createGratefulDead()")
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

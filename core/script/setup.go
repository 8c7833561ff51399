package script

import (
	"maps"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// outside stands for something that exists only where the script came from: a connection, a transaction, a schema
// manager. Only such set-up is skipped. It cannot be given to a step, and the script cannot decide anything by it.
type outside struct {
	name string
	// graph is set for the objects that a graph hands out.
	graph *graph.Graph
	// key is the property key that a schema line is declaring.
	key string
	// silent says that calls on it need no further note.
	silent bool
	// unknowable marks what only the real thing could have told, such as the answer of isOpen() or an environment variable.
	unknowable bool
}

func (o outside) String() string { return o.name }

const (
	skippedSetUp  = "Set-up and clean-up calls were skipped: nothing connects to a server, and indexes are automatic."
	skippedSchema = "Schema lines were skipped, apart from the cardinality of property keys."
)

func (o outside) cannotKnow() error {
	return diag.Failf("%s is not available here, so the script cannot depend on it", o.name).
		WithHint("nothing connects to a server; take out the test, or write the value in its place")
}

// isOutsideClass knows the classes with which drivers connect, and with which databases declare schemas.
func isOutsideClass(name string) bool {
	if oneOf(name, "Cluster Client GremlinClient NewClient Computer Multiplicity SchemaAction SchemaStatus ManagementSystem Serializers Thread Mapping "+
		"ConsistencyModifier Environment GremlinServer sleep ConnectionPoolSettings LoggerFactory RequestOptions Uri URI") {
		return true
	}
	return startsUpper(name) && containsAny(name, "RemoteConnection GraphComputer Authenticator Serializer Transport IoRegistry "+
		"GraphSON2 GraphSON3 GryoMapper GraphSONMapper SigV4 Credentials")
}

func containsAny(text, parts string) bool {
	for part := range strings.FieldsSeq(parts) {
		if strings.Contains(text, part) {
			return true
		}
	}
	return false
}

// asks reports whether a method is one that gives an answer, as opposed to one that sets something up.
func asks(method string) bool {
	for verb := range strings.FieldsSeq("is has supports contains exists get print") {
		if rest, ok := strings.CutPrefix(method, verb); ok && (rest == "" || startsUpper(rest) || rest == "env") {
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
	case o.name == theTransaction:
		return in.transactionCall(o, name, link)
	case o.name == theFeatures:
		return in.feature(o, name, link)
	case o.graph != nil && oneOf(name, "addVertex readGraph writeGraph"):
		return in.graphCall(o.graph, name, link)
	case o.graph != nil && (isSchemaMethod(name) || o.key != ""):
		return in.schemaCall(o, name, link)
	case o.name == "asyncio" && len(link.Args) == 1:
		return in.reference(link.Args[0])
	case in.holdsWork(link.Args):
		return value.Null, diag.Errorf(link.NameSpan, "%s() is not available here, so the code inside it would not run", link.Name).
			WithHint("take the traversal out of the call")
	case o.graph != nil && strings.HasPrefix(name, "contains"): // no schema has been declared here
		return value.Bool(false), nil
	case asks(name) && !oneOf(name, "getLogger getBuilder"):
		o.name, o.unknowable = link.Name+"()", true
		in.note(link.Span, skippedSetUp)
	case o.name == "Thread" && name != "sleep":
		return value.Null, diag.Errorf(link.NameSpan, "scripts have no threads").WithHint(notGeneral)
	case !o.silent:
		in.note(link.Span, skippedSetUp)
	}
	return value.Opaque(o), nil
}

// holdsWork reports whether skipping these arguments could skip a change to the graph: a traversal, or a closure that calls the script's own functions.
func (in *interpreter) holdsWork(args []syntax.Node) (found bool) {
	for _, arg := range args {
		_, isCode := arg.(*syntax.Closure)
		syntax.Walk(arg, func(n syntax.Node) bool {
			chain, ok := n.(*syntax.Chain)
			for i := 0; ok && i < len(chain.Links); i++ {
				name := camel(chain.Links[i].Name)
				own, _ := in.scope.lookup(chain.Links[i].Name)
				found = found || in.host.Declares(name, starts) || oneOf(name, "addVertex addEdge") || isCode && is[*closure](own)
			}
			return !found
		})
	}
	return found
}

const (
	theTransaction = "the transaction"
	theFeatures    = "features()"
)

func (in *interpreter) transactionCall(o outside, name string, link *syntax.Link) (value.Value, error) {
	switch name {
	case "begin", "traversal":
		return value.Opaque(sourceOn(o.graph)), nil
	case "addVertex":
		return in.graphCall(o.graph, name, link)
	case "isOpen":
		return value.Bool(in.uncommitted), nil
	case "commit", "commitAsync":
		in.uncommitted = false
	case "rollback", "rollbackAsync":
		if in.uncommitted {
			return value.Null, diag.Errorf(link.NameSpan, "rollback() cannot undo part of a script, so none of the script's changes were kept").
				WithHint("as in TinkerGraph there are no transactions; run the lines that should last on their own")
		}
		in.note(link.Span, "rollback() did nothing: as in TinkerGraph, which has no transactions, earlier changes stay.")
	case "open", "close", "start", "readWrite", "onReadWrite", "onClose", "createThreadedTx", "enableBatchLoading":
	default:
		return value.Null, diag.Errorf(link.NameSpan, "a transaction has no %s() here", link.Name).WithHint("use g or graph, which need none")
	}
	return value.Opaque(o), nil
}

// feature answers the questions that tutorials put to graph.features(), as TinkerGraph does.
func (in *interpreter) feature(o outside, name string, link *syntax.Link) (value.Value, error) {
	switch name {
	case "graph", "vertex", "edge":
		return value.Opaque(o), nil
	case "supportsTransactions", "supportsThreadedTransactions", "supportsConcurrentAccess":
		return value.Bool(false), nil
	case "supportsComputer", "supportsMultiProperties", "supportsMetaProperties", "supportsUserSuppliedIds":
		return value.Bool(true), nil
	}
	return value.Null, diag.Errorf(link.NameSpan, "the graph's features do not include %s() here", link.Name)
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
	return value.Opaque(outside{name: theTransaction, graph: g, silent: true})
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
		if unknown, named := link.Args[0].(*syntax.Name); err != nil && (!named || !meansTheGraph(unknown.Text, graphNames+" "+connectionNames)) {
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
		in.uncommitted = false
		return in.outsideCall(outside{name: "g"}, link)
	case name == "addVertex":
		return in.graphCall(t.graph, name, link)
	}
	return value.Null, errNoMethod
}

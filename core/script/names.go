package script

import (
	"math"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// namespace is a class, an enumeration or a package, such as P, Order or gremlin.process.
// It is also a static function that has been named but not yet called.
type namespace string

func (n namespace) String() string { return string(n) }

const (
	packages = "gremlin gremlingo gremlin_python org java Gremlin process structure driver TimeUtil SackFunctions TraversalOptionParent"
	classes  = "P TextP Text Geo Geoshape WithOptions IO IoCore PageRank ShortestPath PeerPressure ConnectedComponent " +
		"TinkerGraph TinkerTransactionGraph TinkerFactory JanusGraphFactory TitanFactory GraphFactory HugeFactory Neo4jGraph EmptyGraph " +
		"ConfiguredGraphFactory GraphOfTheGodsFactory AnonymousTraversalSource VertexProperty Vertex Edge Element Traverser Property Path " +
		"Math math System os sys time Character Console console fmt log logger LOG LOGGER logging JSON json Arrays Collections Collectors List Set Map Stream IntStream Array Object Objects " +
		"String string Integer Long Short Byte Float Double double Number Boolean BigDecimal BigInteger UUID uuid Guid Date datetime DateTime " +
		"DateTimeOffset OffsetDateTime Instant LocalDate LocalDateTime Lambda Bindings Assert Assertions random CardinalityValue Tokens"
)

func (in *interpreter) isPython() bool { return in.language == syntax.Python }

// camel turns the drivers' has_label, as_ and HasLabel into hasLabel and as.
func camel(name string) string {
	if len(name) < 2 || name[0] > 'Z' && name[0] != '_' && !strings.Contains(name, "_") || strings.Trim(name, "_") == "" {
		return name
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return r == '_' })
	if len(words[0]) > 1 || len(words) > 1 {
		words[0] = strings.ToLower(words[0][:1]) + words[0][1:]
	}
	for i := 1; i < len(words); i++ {
		words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
	}
	return strings.Join(words, "")
}

// folded ignores case and underscores, in which the drivers' constants differ.
func folded(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func startsUpper(s string) bool { return s != "" && s[0] >= 'A' && s[0] <= 'Z' }

// variable looks a name up. The paper calls a closure's traverser t, where Groovy says it.
func (in *interpreter) variable(name string) (value.Value, bool) {
	v, ok := in.scope.lookup(name)
	if !ok && name == "t" {
		if it, bound := in.scope.lookup(implicitParameter); bound && is[plan.TraverserView](it) {
			return it, true
		}
	}
	if in.checking && (ok || name != "g") && in.cannotKnow(name, v) {
		return unknownValue(), true
	}
	return v, ok
}

func (in *interpreter) name(n *syntax.Name) (value.Value, error) {
	return in.rootName(n.Text, n.Span(), nil)
}

// rootName resolves a name, using the links that follow it to recognise a source or a graph
// that was set up somewhere else.
func (in *interpreter) rootName(name string, span diag.Span, links []syntax.Link) (value.Value, error) {
	if v, ok := in.variable(name); ok && (!v.IsNull() || len(links) == 0 || !oneOf(name, "g graph")) {
		in.noteShadowing(name, v, span)
		return v, nil
	}
	if len(links) > 0 && name != "g" {
		if v, ok := in.qualifier(name); ok {
			return v, nil
		}
	}
	if v, ok := in.constant(name, span); ok && (len(links) == 0 || v.Kind() != value.KindToken || !in.host.IsStep(name)) {
		return v, nil
	}
	if len(links) > 0 {
		if v, err := in.assumed(name, span, camel(links[0].Name)); !v.IsNone() {
			return v, err
		}
	}
	if in.host.IsStep(name) && (len(links) > 0 || in.host.Declares(name, travels)) {
		return in.traversalLink(anonymous(), &syntax.Link{Kind: syntax.Field, Name: name, Span: span, NameSpan: span}, false)
	}
	err := diag.Errorf(span, "unknown variable %q", name)
	known := append(in.scope.visibleNames(), strings.Fields(classes)...)
	for _, enum := range value.Enums() {
		known = append(append(known, enum.Name), enum.Tokens...)
	}
	if err = err.WithHint("give it a value first, as in %s = 1, or put it in quotes if it is text", name); len(name) > 2 {
		err = err.Suggest(name, known)
	}
	return value.Null, err
}

// constant resolves the names that every script starts with.
func (in *interpreter) constant(name string, span diag.Span) (value.Value, bool) {
	switch name {
	case "g":
		return value.Opaque(sourceOn(in.graph)), true
	case "graph":
		return in.graph.Value(), true
	case "__", "T__", "AnonT", "statics":
		return value.Opaque(anonymous()), true
	case "true", "True", "false", "False":
		return value.Bool(name[1] == 'r'), true
	case "null", "None", "nil", "undefined":
		return value.Null, true
	case "NaN":
		return value.Double(math.NaN()), true
	case "Infinity":
		return value.Double(math.Inf(1)), true
	case "__name__":
		return value.String("__main__"), true
	case "from", "from_", "to":
		return in.token("Direction", name, span)
	case "tokens", "ids", "labels", "indexer":
		return optionConstant("WithOptions", name)
	case "graphml", "graphson", "gryo", "reader", "writer":
		return optionConstant("IO", name)
	}
	bare := strings.TrimSuffix(name, "_")
	if !startsUpper(bare) {
		bare = camel(bare)
	}
	for _, enum := range value.Enums() {
		if slices.Contains(enum.Tokens, bare) {
			return value.Token(enum.Name, bare), true
		}
	}
	if oneOf(name, "bigDecimal bigInt binary boolean byte char datetime double duration edge float int long map number path "+
		"property short string tree uuid vertex vproperty") {
		return value.Token("GType", strings.ToUpper(name)), true
	}
	if oneOf(name, "incr decr keyIncr keyDecr valueIncr valueDecr") {
		return in.token("Order", name, span)
	}
	if isStrategy(name) {
		return (&plan.StrategyRef{Name: name}).Value(), true
	}
	if oneOf(name, classes) || isEnum(name) {
		return value.Opaque(namespace(name)), true
	}
	if isOutsideClass(name) {
		return value.Opaque(outside{name: name}), true
	}
	return value.Null, false
}

func isEnum(name string) bool {
	return slices.ContainsFunc(value.Enums(), func(e value.Enum) bool { return e.Name == name })
}

func isStrategy(name string) bool { return startsUpper(name) && strings.HasSuffix(name, "Strategy") }

// qualifier resolves a name that stands before a dot, where JavaScript's t and order are enumerations.
func (in *interpreter) qualifier(name string) (value.Value, bool) {
	if oneOf(name, packages) || oneOf(name, classes) {
		return value.Opaque(namespace(name)), true
	}
	for _, enum := range strings.Fields("T Direction Scope Order Column Pop Cardinality Operator Pick Merge Barrier DT GType WithOptions") {
		if strings.EqualFold(enum, name) {
			return value.Opaque(namespace(enum)), true
		}
	}
	return value.Null, false
}

// The names under which code that was set up elsewhere knows its one source, graph or connection.
const (
	sourceNames     = "g gt gts ts gremlin remote gremote remoteg gmodern gclassic gcrew gsink ggrateful"
	graphNames      = "tg jg titan db"
	connectionNames = "client cluster conn connection remoteconn remoteconnection drc dc"
)

// meansTheGraph reports whether an unknown name is one of the usual ones, or says that it is a graph or a source.
// Any other could be a second graph, such as a subgraph, for which the loaded one must not pass.
func meansTheGraph(name, usual string) bool {
	endsInG := strings.HasSuffix(name, "G") || strings.HasSuffix(name, "_g")
	name = folded(name)
	return oneOf(name, usual) || (endsInG || containsAny(name, "graph source traversal")) &&
		!containsAny(strings.ReplaceAll(name, "neo4j", ""), "sub new other copy clone second target dest temp tmp filter small 0 1 2 3 4 5 6 7 8 9")
}

// assumed recognises an unknown name by what it is called and by the first thing that is asked of it.
func (in *interpreter) assumed(name string, span diag.Span, method string) (value.Value, error) {
	usedAsSource := in.host.Declares(method, starts) && !oneOf(method, "call io") || plan.IsSourceOption(method)
	usedAsGraph := oneOf(method, "traversal addVertex tx openManagement vertices edges")
	switch {
	case usedAsSource && meansTheGraph(name, sourceNames):
		in.note(span, name+" was read as g, the traversal source.")
		return value.Opaque(sourceOn(in.graph)), nil
	case usedAsGraph && meansTheGraph(name, graphNames):
		in.note(span, name+" was read as the current graph.")
		return in.graph.Value(), nil
	case (usedAsSource || usedAsGraph) && !in.host.IsStep(name):
		return value.Null, diag.Errorf(span, "unknown variable %q", name).
			WithHint("if it is another graph, such as a subgraph, run the lines that make it first; the graph that is loaded here is g")
	case oneOf(name, "mgmt management schema") || isSchemaMethod(method):
		return value.Opaque(outside{name: name, graph: in.graph}), nil
	case name == "tx":
		return value.Opaque(outside{name: theTransaction, graph: in.graph}), nil
	case isSubmit(method) || oneOf(method, "close commit closeAsync dispose") || oneOf(folded(name), connectionNames+" asyncio nestasyncio module exports"):
		return value.Opaque(outside{name: name}), nil
	}
	return value.None, nil
}

// token finds a constant of an enumeration under any driver's spelling, or under its old name.
func (in *interpreter) token(enum, name string, span diag.Span) (value.Value, bool) {
	key := folded(name)
	switch enum + "." + key {
	case "Direction.from":
		return value.DirectionOut, true
	case "Direction.to":
		return value.DirectionIn, true
	case "Order.incr":
		in.note(span, "incr is now called asc.")
		key = "asc"
	case "Order.decr":
		in.note(span, "decr is now called desc.")
		key = "desc"
	case "Order.keyincr", "Order.keydecr", "Order.valueincr", "Order.valuedecr", "T.eq", "T.neq", "T.lt", "T.lte", "T.gt", "T.gte", "T.in", "T.notin":
		return value.Opaque(oldToken(key)), true
	}
	for _, e := range value.Enums() {
		for i := 0; e.Name == enum && i < len(e.Tokens); i++ {
			if strings.EqualFold(e.Tokens[i], key) {
				return value.Token(enum, e.Tokens[i]), true
			}
		}
	}
	return value.Null, false
}

// optionConstant returns one of the plain values that configure a step through with().
func optionConstant(owner, name string) (value.Value, bool) {
	key := folded(name)
	named := func(prefix, names string) (value.Value, bool) {
		for option := range strings.FieldsSeq(names) {
			if folded(option) == key {
				return value.String(prefix + option), true
			}
		}
		return value.Null, false
	}
	switch owner {
	case "WithOptions":
		if flag, ok := map[string]int32{"none": 0, "ids": 1, "labels": 2, "keys": 4, "values": 8, "all": 15, "list": 0, "map": 1}[key]; ok {
			return value.Int(flag), true
		}
		if key == "indexer" {
			return named("~tinkerpop.index.", "indexer")
		}
		return named("~tinkerpop.valueMap.", "tokens")
	case "IO", "IoCore":
		if v, ok := named("", "graphml graphson gryo"); ok {
			return v, true
		}
		return named("~tinkerpop.io.", "reader writer registry")
	case "PageRank", "PeerPressure":
		return named("~tinkerpop."+camel(owner)+".", "edges times propertyName")
	case "ShortestPath":
		return named("~tinkerpop.shortestPath.", "target edges distance maxDistance includeEdges")
	case "ConnectedComponent":
		if key == "component" {
			return named("gremlin.connectedComponentVertexProgram.", "component")
		}
		return named("~tinkerpop.connectedComponent.", "edges propertyName")
	}
	return value.Null, false
}

func numberConstant(owner, name string) (value.Value, bool) {
	switch folded(owner) + "." + folded(name) {
	case "math.pi":
		return value.Double(math.Pi), true
	case "math.e":
		return value.Double(math.E), true
	case "double.nan", "number.nan", "math.nan":
		return value.Double(math.NaN()), true
	case "double.positiveinfinity", "number.positiveinfinity", "math.inf":
		return value.Double(math.Inf(1)), true
	case "double.negativeinfinity", "number.negativeinfinity":
		return value.Double(math.Inf(-1)), true
	case "double.maxvalue", "number.maxvalue":
		return value.Double(math.MaxFloat64), true
	case "double.minvalue":
		return value.Double(math.SmallestNonzeroFloat64), true
	case "float.nan":
		return value.Float(float32(math.NaN())), true
	case "float.positiveinfinity":
		return value.Float(float32(math.Inf(1))), true
	case "float.negativeinfinity":
		return value.Float(float32(math.Inf(-1))), true
	case "float.maxvalue":
		return value.Float(math.MaxFloat32), true
	case "boolean.true", "boolean.false":
		return value.Bool(folded(name) == "true"), true
	}
	kind, ok := numberKind(owner)
	if !ok || kind > value.KindLong || !oneOf(folded(name), "maxvalue minvalue") {
		return value.Null, false
	}
	limit := int64(math.MaxInt64) >> (64 - 8<<(kind-value.KindByte))
	if folded(name) == "minvalue" {
		limit = ^limit
	}
	return narrow(limit, kind), true
}

// member resolves owner.name where no call follows.
func (in *interpreter) member(owner namespace, link *syntax.Link) (value.Value, error) {
	of, name := string(owner), link.Name
	if v, ok := in.token(of, name, link.NameSpan); ok {
		return v, nil
	}
	if v, ok := optionConstant(of, name); ok {
		return v, nil
	}
	if v, ok := numberConstant(of, name); ok {
		return v, nil
	}
	switch {
	case isEnum(of) || oneOf(of, "WithOptions IO PageRank ShortestPath PeerPressure ConnectedComponent"):
		err := diag.Errorf(link.NameSpan, "%s has no constant %q", of, name)
		for _, enum := range value.Enums() {
			if enum.Name == of {
				err = err.WithHint("it has %s", strings.Join(enum.Tokens, ", ")).Suggest(name, enum.Tokens)
			}
		}
		return value.Null, err
	case of == "Tokens": // a request option, which only a server reads
		return value.String(name), nil
	case name == "class":
		return value.String(of), nil
	case oneOf(name, "env environ argv platform"):
		return environment(), nil
	case of == "Vertex" && name == "DEFAULT_LABEL", of == "Edge" && name == "DEFAULT_LABEL":
		return value.String(strings.ToLower(of)), nil
	case oneOf(name, "Now UtcNow"):
		return dateTime(nil)
	case of == "System" && oneOf(name, "out err"):
		return value.Opaque(namespace("Console")), nil
	}
	if v, ok := in.qualifier(name); ok {
		return v, nil
	}
	if startsUpper(name) || oneOf(name, "__ statics") {
		if v, ok := in.constant(name, link.NameSpan); ok {
			return v, nil
		}
	}
	if oneOf(of, classes) && name == strings.ToUpper(name) {
		return value.Null, diag.Errorf(link.NameSpan, "%s.%s is not available in scripts", of, name)
	}
	return value.Opaque(namespace(name)), nil
}

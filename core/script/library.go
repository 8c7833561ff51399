package script

import (
	"math"
	"strings"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// staticCall handles Owner.name(args).
func (in *interpreter) staticCall(owner namespace, link *syntax.Link) (value.Value, error) {
	of, name := string(owner), camel(link.Name)
	switch {
	case oneOf(of, "Assert Assertions"):
		return in.assertion(link)
	case oneOf(of, "Text Geo"):
		return value.Null, explainForeignStep("text"+strings.TrimPrefix(name, "text"), link)
	case isGraphFactory(of):
		return in.factory(of, name, link)
	case oneOf(of, "P TextP") && name == "not" && len(link.Args) == 1:
		return in.not(link)
	case of == "Gremlin" && name == "version":
		return value.String("3.8.1"), nil
	case of == "process" && name == "exit":
	case of == "AnonymousTraversalSource" || !oneOf(of, classes) && !isEnum(of): // a package
		return in.builtinCall(link, false)
	}
	args, err := in.argumentsOf(link, oneOf(name, "asList of format printf"))
	if err != nil || in.anyUnknown(args...) {
		return unknownValue(), err
	}
	v, err := in.library(owner, invocation{link, name, args})
	if !isNoMethod(err) {
		return v, err
	}
	if oneOf(of, "P TextP") {
		if err := explainForeignStep(name, link); err != nil {
			return v, err
		}
		return v, diag.Errorf(link.NameSpan, "unknown predicate %q", link.Name).Suggest(link.Name, predicate.Names())
	}
	return v, diag.Errorf(link.NameSpan, "%s.%s() with %s is not available in scripts", of, link.Name, plural(len(args), "argument"))
}

// library runs the static methods that scripts borrow from their languages' libraries.
func (in *interpreter) library(owner namespace, call invocation) (value.Value, error) {
	args := call.args
	switch of := string(owner); of {
	case "P", "TextP":
		if isPredicate(call.name) {
			return in.predicate(call)
		}
	case "Cardinality", "CardinalityValue":
		if call.is("single list set", 1) {
			return cardinalityValue(call)
		}
	case "IO", "IoCore":
		if call.is("graphml graphson gryo", 0) {
			return value.String(call.name), nil
		}
	case "Math", "math", "random":
		return in.mathFunction(call)
	case "Console", "console", "fmt", "log", "logger", "LOG", "LOGGER", "logging":
		if call.name == "sprintf" && len(args) > 0 {
			return in.format(args[0].Str(), args[1:])
		}
		if oneOf(call.name, "basicConfig setLevel") {
			return value.None, nil
		} else if call.name == "getLogger" {
			return value.Opaque(owner), nil
		} else if !strings.HasPrefix(call.name, "read") && !strings.HasPrefix(call.name, "scan") {
			return in.print(call)
		}
	case "System", "os", "sys", "time", "process":
		return in.systemCall(call)
	case "JSON", "json", "Bindings":
		if oneOf(call.name, "stringify dumps") && len(args) > 0 {
			return args[0], nil
		} else if call.is("of", 2) {
			return args[1], nil
		} else if call.is("instance", 0) {
			return value.Opaque(owner), nil
		}
	case "Lambda":
		if len(args) > 0 && args[0].IsString() {
			return in.closureFromText(args[0].Str(), call.link.Span)
		}
	case "UUID", "uuid", "Guid":
		if call.is("fromString parse uUID mustParse", 1) || call.is("randomUUID uuid4 newGuid new", 0) {
			return in.uuid(args)
		}
	case "Date", "datetime", "DateTime", "DateTimeOffset", "OffsetDateTime", "Instant", "LocalDate", "LocalDateTime":
		if strings.HasPrefix(of, "Local") {
			in.note(call.link.Span, "A "+of+" was read as a date and time in UTC, and prints as one.")
		}
		return dateFunction(of, call)
	case "String", "string":
		return in.stringFunction(call)
	default:
		if kind, ok := numberKind(of); ok && call.is("valueOf parse parseInt parseLong parseDouble parseFloat fromNumber fromString", 1) {
			return toNumber(args[0], kind)
		}
		return in.collectionFunction(of, call)
	}
	return value.Null, errNoMethod
}

func dateFunction(owner string, call invocation) (value.Value, error) {
	switch {
	case owner == "Date" && call.is("now", 0):
		return value.Long(time.Now().UnixMilli()), nil
	case call.is("from", 1) && call.args[0].Kind() == value.KindDateTime:
		return call.args[0], nil
	case call.is("now utcnow", 0), call.is("parse fromisoformat ofEpochMilli", 1), oneOf(call.name, "of datetime date"):
		return dateTime(call.args)
	}
	return value.Null, errNoMethod
}

func (in *interpreter) stringFunction(call invocation) (value.Value, error) {
	switch args := call.args; {
	case call.is("valueOf", 1):
		return in.convert(args[0], "String")
	case call.is("join", 2):
		return in.join(args[1], args[0].Str())
	case call.name == "format" && len(args) > 0 && in.language == syntax.CSharp:
		return in.formatBraces(args[0].Str(), args[1:])
	case call.name == "format" && len(args) > 0:
		return in.format(args[0].Str(), args[1:])
	}
	return value.Null, errNoMethod
}

func (in *interpreter) collectionFunction(owner string, call invocation) (value.Value, error) {
	args := call.args
	switch owner + "." + call.name {
	case "Arrays.asList", "List.of", "Stream.of", "Collections.singletonList", "Collections.emptyList":
		return bounded(value.List(args...))
	case "Set.of", "Collections.singleton", "Collections.emptySet":
		return bounded(value.Set(args...))
	case "Map.of", "Collections.singletonMap", "Collections.emptyMap":
		if len(args)%2 == 0 {
			return bounded(value.MapOf(args...))
		}
	case "Arrays.toString", "Arrays.stream":
		if len(args) == 1 {
			return in.forward(call)
		}
	case "Collectors.toList":
		return value.Opaque(namespace("List")), nil
	case "Collectors.toSet":
		return value.Opaque(namespace("Set")), nil
	case "IntStream.range", "IntStream.rangeClosed":
		if len(args) == 2 && args[0].Int64() > args[1].Int64() {
			return value.List(), nil
		} else if len(args) == 2 {
			return in.rangeOf(args[0], args[1], call.name == "rangeClosed")
		}
	case "Array.from":
		if len(args) == 1 {
			return in.convert(args[0], "List")
		}
	case "Object.fromEntries":
		return in.collection("Map", args)
	case "Object.keys", "Object.values", "Object.entries", "Objects.equals":
		if len(args) > 0 {
			return in.forward(call)
		}
	}
	return value.Null, errNoMethod
}

func (in *interpreter) mathFunction(call invocation) (value.Value, error) {
	args := call.args
	for i, arg := range args {
		if args[i] = located(arg); !args[i].IsNumber() && call.name != "choice" {
			return value.Null, diag.Failf("%s() takes numbers, but found %s", call.name, describe(arg))
		}
	}
	unary := map[string]func(float64) float64{
		"sqrt": math.Sqrt, "log": math.Log, "log10": math.Log10, "exp": math.Exp, "floor": math.Floor, "ceil": math.Ceil,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
		"toRadians": func(x float64) float64 { return x * (math.Pi / 180) }, "toDegrees": func(x float64) float64 { return x * (180 / math.Pi) },
	}[call.name]
	switch {
	case unary != nil && len(args) == 1:
		result := value.Double(unary(args[0].Float64()))
		if oneOf(call.name, "floor ceil") && (in.isPython() || in.language == syntax.JavaScript) {
			return value.Whole(result.Int64()), nil
		}
		return result, nil
	case call.is("pow", 2):
		return value.Double(math.Pow(args[0].Float64(), args[1].Float64())), nil
	case call.is("atan2", 2):
		return value.Double(math.Atan2(args[0].Float64(), args[1].Float64())), nil
	case call.is("min max", 2):
		if value.Order(args[0], args[1]) > 0 == (call.name == "min") {
			return value.Widen(args[1], args[0]), nil
		}
		return value.Widen(args[0], args[1]), nil
	case call.is("abs round", 1):
		return in.forward(call)
	}
	return in.randomFunction(call)
}

func (in *interpreter) randomFunction(call invocation) (value.Value, error) {
	below := func(n int64) (int64, error) {
		if n <= 0 {
			return 0, diag.Failf("%s() has nothing to choose from", call.name)
		}
		return int64(in.nextRandom() % uint64(n)), nil
	}
	switch args := call.args; {
	case call.is("random nextDouble nextFloat", 0):
		return value.Double(float64(in.nextRandom()>>11) / (1 << 53)), nil
	case call.is("nextBoolean", 0):
		return value.Bool(in.nextRandom()&1 == 1), nil
	case call.is("nextInt randrange", 1):
		n, err := below(args[0].Int64())
		return value.Whole(n), err
	case call.is("randint", 2):
		n, err := below(args[1].Int64() - args[0].Int64() + 1)
		return value.Whole(args[0].Int64() + n), err
	case call.is("choice", 1):
		n, err := below(int64(args[0].Len()))
		if err != nil {
			return value.Null, err
		}
		return in.index(args[0], value.Whole(n))
	}
	return value.Null, errNoMethod
}

// construct handles new Type(args).
func (in *interpreter) construct(n *syntax.New) (value.Value, error) {
	link := &syntax.Link{Name: n.Type, Span: n.Span(), NameSpan: n.Span(), Args: n.Args}
	kind, isNumber := numberKind(n.Type)
	isCollection := collectionKind(n.Type) != value.KindNull
	defined, _ := in.scope.lookup(n.Type)
	own, isOwn := value.As[*class](defined)
	switch {
	case isOwn:
		return in.instantiate(own, link)
	case n.Type == "Random":
		return value.Opaque(namespace("random")), nil
	case n.Type == "Bindings":
		return value.Opaque(namespace("Bindings")), nil
	case n.Type == "Graph":
		return in.graph.Value(), nil
	case n.Type == "TinkerGraph":
		return in.factory(n.Type, "open", link)
	case isCollection && n.Init != nil:
		v, err := in.eval(n.Init)
		if err != nil || in.anyUnknown(v) {
			return v, err
		}
		if v, err = in.collection(n.Type, []value.Value{v}); n.Type == "[]" {
			v = asArray(v)
		}
		return v, err
	case is[outside](defined), isOutsideClass(n.Type):
		return in.outsideCall(outside{name: n.Type}, link)
	case !isNumber && !isCollection && !isStrategy(n.Type) && !oneOf(n.Type, "Date DateTime DateTimeOffset String Guid UUID"):
		return value.Null, diag.Failf("the class %s is not available in scripts", n.Type).WithHint(notGeneral)
	}
	args, err := in.arguments(link)
	switch {
	case err != nil || in.anyUnknown(args...):
		return unknownValue(), err
	case isCollection:
		return in.collection(n.Type, args)
	case isStrategy(n.Type):
		return in.strategy(n.Type, args, n.Span())
	case n.Type == "Date":
		return in.newDate(args)
	case strings.HasPrefix(n.Type, "Date"):
		return dateTime(args)
	case len(args) != 1:
		return value.Null, diag.Failf("new %s() takes one value", n.Type)
	case isNumber:
		return toNumber(args[0], kind)
	case n.Type == "String":
		return in.convert(args[0], n.Type)
	}
	return in.uuid(args)
}

func collectionKind(typeName string) value.Kind {
	switch {
	case oneOf(typeName, "[] list List ArrayList LinkedList Array"):
		return value.KindList
	case oneOf(typeName, "Set HashSet LinkedHashSet"):
		return value.KindSet
	case oneOf(typeName, "dict Map HashMap LinkedHashMap Dictionary Properties BaseConfiguration MapConfiguration PropertiesConfiguration"):
		return value.KindMap
	}
	return value.KindNull
}

// collection makes a list, set or map that is empty or is a copy of its argument.
func (in *interpreter) collection(typeName string, args []value.Value) (value.Value, error) {
	var items []value.Value
	if len(args) > 0 && !args[0].IsNumber() { // a number is a capacity
		var err error
		if items, err = in.items(args[0]); err != nil {
			return value.Null, err
		}
	}
	switch collectionKind(typeName) {
	case value.KindList:
		return value.List(items...), nil
	case value.KindSet:
		return value.Set(items...), nil
	}
	m := value.NewMap(len(items))
	for _, item := range items {
		pair, err := in.unpack(item, 2)
		if err != nil {
			return value.Null, err
		}
		m.Put(pair[0], pair[1])
	}
	return m.Value(), nil
}

package script

import (
	"math"
	"slices"
	"strings"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// callByName handles a call with nothing before it: a function, a predicate, a literal such as
// datetime(), or the first step of an anonymous traversal.
func (in *interpreter) callByName(link *syntax.Link, startsSource bool) (value.Value, error) {
	f, _ := in.variable(link.Name)
	if own, ok := value.As[*class](f); ok {
		return in.instantiate(own, link)
	}
	// A variable may share a step's name, as in count = 0 and count().
	if is[*closure](f) || is[namespace](f) || is[outside](f) || is[unknown](f) && !in.host.IsStep(camel(link.Name)) {
		if is[unknown](f) {
			return f, nil
		}
		return in.invoke(f, link)
	}
	return in.builtinCall(link, startsSource)
}

func isPredicate(name string) bool {
	return oneOf(name, "eq neq lt lte gt gte within without between inside outside typeOf containing notContaining "+
		"startingWith notStartingWith endingWith notEndingWith regex notRegex")
}

func (in *interpreter) builtinCall(link *syntax.Link, startsSource bool) (value.Value, error) {
	name, start := camel(link.Name), anonymous()
	if w := in.findWord(start, link.Name, len(link.Args), startsSource); w != nil {
		return in.useWord(start, w, link)
	}
	switch {
	case name == "__":
		return in.startWith(link)
	case name == "not" && len(link.Args) == 1:
		return in.not(link)
	case in.host.IsStep(name) && !in.isLanguageFunction(link):
		return in.step(start, name, link)
	case isOutsideClass(link.Name) && !isStrategy(link.Name):
		return in.outsideCall(outside{name: link.Name}, link)
	case strings.HasPrefix(name, "assert"):
		return in.assertion(link)
	}
	args, err := in.arguments(link)
	if err != nil {
		return value.Null, err
	}
	if in.anyUnknown(args...) {
		return unknownValue(), nil
	}
	if v, err := in.function(invocation{link, name, args}); !isNoMethod(err) {
		return v, err
	}
	return in.traversalLink(start, link, false)
}

// isLanguageFunction picks out Python's range(3) and sum(list) from the steps of the same names,
// which the Python driver spells range_() and sum_().
func (in *interpreter) isLanguageFunction(link *syntax.Link) bool {
	if link.Name == "range" {
		return in.isPython() || len(link.Args) == 1
	}
	return in.isPython() && oneOf(link.Name, "sum min max") && len(link.Args) > 0
}

// not is a predicate when its argument is one, and otherwise the step.
func (in *interpreter) not(link *syntax.Link) (value.Value, error) {
	v, err := in.eval(link.Args[0])
	if err != nil || in.anyUnknown(v) {
		return v, err
	}
	if p, ok := value.As[*predicate.P](v); ok {
		return boundedPredicate(p.Negate())
	}
	if v.Kind() == value.KindBool {
		return value.Bool(!v.Bool()), nil
	}
	t, call := anonymous(), callAt(link, "not", v)
	call.Args[0].Span = link.Args[0].Span()
	call.Args[0].Value, err = in.export(t, "not", v, call.Args[0].Span)
	return value.Opaque(t.then(call)), err
}

func (in *interpreter) predicate(call invocation) (value.Value, error) {
	for i, arg := range call.args {
		if t, ok := value.As[*traversal](arg); ok && !t.finished {
			return value.Null, plan.OnlyInGremlin4(call.link.Span, "a traversal inside "+call.name+"()").
				WithHint("end the traversal with next() or toList(), or compare labeled steps with where()")
		}
		if call.name == "typeOf" && is[namespace](arg) { // a class, as in typeOf(Double)
			arg = value.String(arg.String())
		}
		arg, err := in.export(anonymous(), call.name, arg, call.link.Span)
		if err != nil {
			return arg, err
		}
		if _, token := arg.Token(); call.name == "typeOf" && token != "" { // a bare list or set
			arg = value.Token("GType", strings.ToUpper(token))
		}
		if arg.Kind() == value.KindBulkSet {
			arg = arg.Map().AsSet()
		}
		call.args[i] = arg
	}
	p, err := predicate.New(call.name, call.args...)
	if err != nil {
		return value.Null, err
	}
	return p.Value(), nil
}

// function runs the functions that need no qualifier.
func (in *interpreter) function(call invocation) (value.Value, error) {
	name, args := call.link.Name, call.args
	switch {
	case isPredicate(call.name):
		return in.predicate(call)
	case isStrategy(name):
		return in.strategy(name, args, call.link.Span)
	case name == "datetime" || name == "DateTime":
		date, err := dateTime(args)
		return in.host.Dialect().Date(date), err
	case name == "UUID" && len(args) <= 1:
		return in.uuid(args)
	case name == "set" && len(args) == 0:
		return value.Set(), nil
	case call.is("single list set", 1) && (!in.isPython() || name == "set_" || name == "list_" || name == "single") && !is[*traversal](args[0]):
		return cardinalityValue(call)
	case call.is("list set tuple str bool", 1):
		return in.convert(args[0], call.name)
	case call.is("list dict", 0), call.is("dict", 1):
		return in.collection(name, args)
	case name == "float" && len(args) == 1 && oneOf(strings.ToLower(args[0].Str()), "nan inf -inf"):
		return value.Double(map[string]float64{"nan": math.NaN(), "inf": math.Inf(1), "-inf": math.Inf(-1)}[strings.ToLower(args[0].Str())]), nil
	case call.is("float parseFloat", 1):
		return toNumber(args[0], value.KindDouble)
	case call.is("parseInt", 1):
		return toNumber(args[0], value.KindInt)
	case call.is("int long short byte bigint int8 int16 int32 int64 float32 float64 string", 1):
		return in.convert(args[0], call.name)
	case oneOf(call.name, "print println pprint printf"):
		return in.print(call)
	case oneOf(call.name, "traversal anonymousTraversal"):
		return value.Opaque(sourceOn(in.graph)), nil
	case name == "Graph" && len(args) == 0:
		return in.graph.Value(), nil
	case name == "exit":
		return in.systemCall(call)
	case name == "require":
		return value.Opaque(namespace("gremlin")), nil
	case call.is("graphml graphson gryo", 0):
		return value.String(call.name), nil
	case name == "sprintf" && len(args) > 0:
		return in.format(args[0].Str(), args[1:])
	case oneOf(name, "clock clockWithResult") && call.closure() != nil:
		return in.clock(call)
	case name == "range":
		return in.pythonRange(args)
	case name == "append" && len(args) > 0:
		if args[0].IsNull() {
			args[0] = value.List()
		}
		return in.operate("+", args[0], value.List(args[1:]...))
	case name == "zip" && len(args) == 2:
		return in.zip(args[0], args[1])
	case call.is("enumerate", 1), call.is("enumerate", 2):
		return in.enumerate(args)
	case call.is("next", 2):
		return in.nextOr(call)
	case oneOf(name, "min max") && len(args) > 1:
		return in.method(value.List(args...), invocation{call.link, name, nil})
	case call.is("len sum min max sorted next abs round", 1), call.is("round", 2):
		return in.forward(call)
	}
	return value.Null, errNoMethod
}

// clock is the console's timer. It runs the closure once, however many runs were asked for.
func (in *interpreter) clock(call invocation) (value.Value, error) {
	in.note(call.link.NameSpan, "The time is that of one run, in milliseconds.")
	started := time.Now()
	v, err := in.valueOf(call.closure())
	elapsed := value.Double(float64(time.Since(started)) / float64(time.Millisecond))
	if call.name == "clock" || err != nil {
		return elapsed, err
	}
	if in.anyUnknown(v) {
		return v, nil
	}
	return bounded(value.List(elapsed, v))
}

// forward reads f(x, y) as x.f(y).
func (in *interpreter) forward(call invocation) (value.Value, error) {
	receiver := call.args[0]
	if call.args = call.args[1:]; call.name == "len" {
		call.name = "size"
	}
	if t, ok := value.As[*traversal](receiver); ok && call.name == "next" {
		return in.terminal(t, call, true)
	}
	return in.method(receiver, call)
}

// nextOr is Python's next(t, default).
func (in *interpreter) nextOr(call invocation) (value.Value, error) {
	t, ok := value.As[*traversal](call.args[0])
	if !ok {
		return value.Null, diag.Failf("next() takes a traversal, but found %s", describe(call.args[0]))
	}
	results, err := in.take(t, 1, true)
	if len(results) == 0 {
		return call.args[1], err
	}
	return results[0].Value, err
}

func (in *interpreter) enumerate(args []value.Value) (value.Value, error) {
	position := int64(0)
	if len(args) == 2 {
		start, named := args[1].Map().Field("start")
		if !named {
			start = args[1]
		}
		position = start.Int64()
	}
	return in.mapItems(args[0], func(item value.Value) (value.Value, error) {
		position++
		return value.List(value.Whole(position-1), item), nil
	})
}

func cardinalityValue(call invocation) (value.Value, error) {
	return (&plan.CardinalityValue{Cardinality: value.Token("Cardinality", call.name), Content: call.args[0]}).Value(), nil
}

func (in *interpreter) pythonRange(args []value.Value) (value.Value, error) {
	if len(args) == 0 || len(args) > 3 || slices.ContainsFunc(args, func(v value.Value) bool { return !v.IsFixed() }) {
		return value.Null, diag.Failf("range() takes one to three whole numbers").WithHint("the step is range_() in Python, and takes a start and an end")
	}
	bounds := [3]int64{0, args[0].Int64(), 1}
	for i := 0; len(args) > 1 && i < len(args); i++ {
		bounds[i] = args[i].Int64()
	}
	items, err := in.sequence(bounds[0], bounds[1], bounds[2])
	return value.List(items...), err
}

func (in *interpreter) zip(a, b value.Value) (value.Value, error) {
	others, err := in.items(b)
	if err != nil {
		return value.Null, err
	}
	return in.mapItems(a, func(item value.Value) (value.Value, error) {
		if len(others) == 0 {
			return value.None, nil
		}
		pair := value.List(item, others[0])
		others = others[1:]
		return pair, nil
	})
}

// assertion runs the traversals in a test's assertion and shows the last, without judging it.
func (in *interpreter) assertion(link *syntax.Link) (value.Value, error) {
	in.note(link.Span, "Assertions were not checked; the value under test is shown.")
	args := link.Args
	if camel(link.Name) == "assertThat" {
		args = args[:min(1, len(args))]
	}
	for _, arg := range args {
		v, err := in.reference(arg)
		switch arg.(type) {
		case *syntax.Chain, *syntax.Name:
			if err == nil {
				err = in.conclude(v, arg.Span())
			}
		}
		if err != nil {
			return value.None, err
		}
	}
	return value.Opaque(outside{name: "an assertion", silent: true}), nil
}

// strategy makes a reference from named arguments, a map, or the one setting that it has.
func (in *interpreter) strategy(name string, args []value.Value, span diag.Span) (value.Value, error) {
	ref := &plan.StrategyRef{Name: name}
	if len(args) == 0 {
		return ref.Value(), nil
	}
	if len(args) == 1 && name == "SeedStrategy" && args[0].IsFixed() {
		args[0] = value.MapOf(value.String("seed"), args[0])
	}
	if len(args) > 1 || !args[0].IsMap() {
		return value.Null, diag.Failf("%s takes named settings, as in %s(key: value)", name, name)
	}
	ref.Config = new(value.Map)
	for key, setting := range args[0].Map().All() {
		setting, err := in.export(anonymous(), name, setting, span)
		if err != nil || in.anyUnknown(setting) {
			return setting, err
		}
		if name != "OptionsStrategy" {
			key = value.String(camel(key.Str()))
		}
		ref.Config.Put(key, setting)
	}
	return ref.Value(), nil
}

// strategyMethod follows Strategy.build().key(value).create() and Strategy.instance().
func (in *interpreter) strategyMethod(ref *plan.StrategyRef, call invocation) (value.Value, error) {
	if call.is("build create instance getClass", 0) {
		return ref.Value(), nil
	}
	key, setting := call.name, value.Bool(true)
	if call.name == "with" && len(call.args) > 0 {
		key, call.args = call.args[0].Str(), call.args[1:]
	}
	switch {
	case key == "addReadPartition":
		key = "readPartitions"
		earlier, _ := ref.Config.Field(key)
		setting = value.List(slices.Concat(earlier.Items(), call.args)...)
	case len(call.args) == 1 && (call.args[0].IsCollection() || !oneOf(key, "readPartitions productiveKeys")):
		setting = call.args[0]
	case len(call.args) > 0:
		setting = value.List(call.args...)
	}
	if key == "reservedKeys" {
		key = "keys"
	}
	setting, err := in.export(anonymous(), ref.Name, setting, call.link.Span)
	if err != nil || in.anyUnknown(setting) {
		return setting, err
	}
	config := ref.Config.Clone()
	config.Set(key, setting)
	return (&plan.StrategyRef{Name: ref.Name, Config: config}).Value(), nil
}

func predicateMethod(p *predicate.P, call invocation) (value.Value, error) {
	switch {
	case call.is("negate", 0):
		return boundedPredicate(p.Negate())
	case call.is("test", 1):
		holds, err := p.Test(located(call.args[0]))
		return value.Bool(holds), err
	case call.is("and or", 1):
		other, ok := value.As[*predicate.P](call.args[0])
		if !ok {
			return value.Null, diag.Failf("a predicate's %s() takes another predicate, but found %s", call.name, describe(call.args[0]))
		}
		if call.name == "and" {
			return boundedPredicate(p.And(other))
		}
		return boundedPredicate(p.Or(other))
	}
	return value.Null, errNoMethod
}

package script

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// invocation is a call with its arguments evaluated and its name in camel case.
type invocation struct {
	link *syntax.Link
	name string
	args []value.Value
}

// is reports whether the call has one of the space-separated names and this many arguments.
func (c invocation) is(names string, arity int) bool {
	return len(c.args) == arity && oneOf(c.name, names)
}

// closure returns the last argument if it is a closure.
func (c invocation) closure() *closure {
	if len(c.args) == 0 {
		return nil
	}
	f, _ := value.As[*closure](c.args[len(c.args)-1])
	return f
}

// errNoMethod lets one family of methods pass a call on to the next.
var errNoMethod = errors.New("no such method")

func isNoMethod(err error) bool { return errors.Is(err, errNoMethod) }

func noMethod(receiver value.Value, call invocation) error {
	if isMutator(call.name) && (receiver.IsCollection() || receiver.IsMap()) {
		return diag.At(call.link.NameSpan, cannotChange(receiver))
	}
	return diag.Errorf(call.link.NameSpan, "%s has no method %s() that takes %s", describe(receiver), call.link.Name, plural(len(call.args), "argument"))
}

// method calls a method of anything but a traversal, a namespace or an outside object.
func (in *interpreter) method(receiver value.Value, call invocation) (value.Value, error) {
	if in.anyUnknown(call.args...) || in.checking && (call.closure() != nil || is[*graph.Graph](receiver) && call.name != "traversal" || receiver.Store() != nil) {
		return unknownValue(), nil
	}
	if oneOf(call.name, "then catch finally thenAccept thenApply") {
		return in.promiseMethod(receiver, call)
	}
	v, err := in.objectMethod(receiver, call)
	if !isNoMethod(err) {
		return v, err
	}
	if receiver, err = in.settle(located(receiver)); err != nil {
		return receiver, err
	}
	for i, arg := range call.args {
		call.args[i] = located(arg)
	}
	if v, err = in.dataMethod(receiver, call); isNoMethod(err) {
		v, err = in.commonMethod(receiver, call)
	}
	if !isNoMethod(err) {
		return v, err
	}
	e := diag.At(call.link.NameSpan, noMethod(receiver, call))
	if in.host.IsStep(call.name) && e.Hint == "" {
		return v, e.WithHint("%s() is a step, but next() or toList() has ended the traversal; go on with g.V(x) or g.inject(x)", call.name)
	}
	return v, e
}

func (in *interpreter) objectMethod(receiver value.Value, call invocation) (value.Value, error) {
	object, _ := value.As[any](receiver)
	switch object := object.(type) {
	case *container:
		return in.containerMethod(object, call)
	case *optional:
		if !object.fromNext {
			return in.optionalMethod(object, call)
		}
	case *closure:
		if oneOf(call.name, "call apply test accept get") {
			return in.call(object, call.args...)
		}
	case graphBuilder:
		if call.name == "open" {
			return object.graph.Value(), nil
		}
		in.note(call.link.Span, skippedSetUp)
		return receiver, nil
	case *predicate.P:
		return predicateMethod(object, call)
	case *plan.StrategyRef:
		return in.strategyMethod(object, call)
	case plan.TraverserView:
		return traverserMethod(object, call)
	}
	return value.Null, errNoMethod
}

func (in *interpreter) dataMethod(receiver value.Value, call invocation) (value.Value, error) {
	if g, ok := value.As[*graph.Graph](receiver); ok {
		return in.graphMethod(g, call)
	}
	if err := in.chargeReading(receiver); err != nil {
		return value.Null, err
	}
	switch {
	case receiver.Store() != nil:
		return in.elementMethod(receiver, call)
	case receiver.IsString():
		return in.stringMethod(receiver.Str(), call)
	case receiver.IsNumber():
		return in.numberMethod(receiver, call)
	case receiver.IsMap():
		return in.mapMethod(receiver, call)
	case receiver.Kind() == value.KindPath:
		return in.pathMethod(receiver, call)
	case receiver.IsCollection():
		return in.collectionMethod(receiver, call)
	case receiver.Kind() == value.KindEntry && call.is("getKey key getValue value", 0):
		key, content := receiver.Entry()
		if strings.HasSuffix(call.name, "ey") {
			return key, nil
		}
		return content, nil
	case receiver.Kind() == value.KindDateTime && call.is("getTime toEpochMilli", 0):
		return value.Long(receiver.Time().UnixMilli()), nil
	case receiver.Kind() == value.KindDateTime && call.is("toInstant", 0):
		return receiver, nil
	}
	return value.Null, errNoMethod
}

func (in *interpreter) commonMethod(receiver value.Value, call invocation) (value.Value, error) {
	switch {
	case call.is("toString getString", 0):
		return value.String(in.textOf(receiver)), nil
	case call.is("equals", 1):
		return value.Bool(value.Equal(receiver, call.args[0])), nil
	case call.is("compareTo localeCompare", 1):
		return compare("<=>", receiver, call.args[0])
	case call.is("with", 1) && call.closure() != nil:
		return in.valueOf(call.closure(), receiver)
	case call.is("getClass", 0):
		return value.String(receiver.Kind().String()), nil
	case call.is("get clone copy result getObject getInterface getVertex getEdge getElement getPath getProperty getVertexProperty "+
		"getBool getBoolean getSlice getAwaiter getResult configureAwait wait", 0):
		// The wrappers that drivers put around a result do not exist here.
		return receiver, nil
	}
	for _, affix := range [...]string{"to", "get", "as"} {
		if kind, ok := numberKind(strings.TrimPrefix(strings.TrimSuffix(call.name, "Value"), affix)); ok && len(call.args) == 0 {
			return toNumber(receiver, kind)
		}
	}
	return value.Null, errNoMethod
}

func traverserMethod(t plan.TraverserView, call invocation) (value.Value, error) {
	switch {
	case call.is("get", 0):
		return t.Get(), nil
	case call.is("path", 0):
		return t.Path(), nil
	case call.is("bulk", 0):
		return value.Long(t.Bulk()), nil
	case call.is("sack", 0):
		return t.Sack(), nil
	case call.is("sack", 1):
		t.SetSack(located(call.args[0]))
		return value.None, nil
	case call.is("loops", 0):
		return value.Int(int32(t.Loops(""))), nil
	case call.is("loops", 1):
		return value.Int(int32(t.Loops(call.args[0].Str()))), nil
	case call.is("path sideEffects", 1):
		if v, ok := t.Scoped(call.args[0].Str()); ok {
			return v, nil
		}
		return value.Null, diag.Failf("the traverser has no label or side effect %s", call.args[0].Literal())
	}
	return value.Null, errNoMethod
}

func (in *interpreter) numberMethod(n value.Value, call invocation) (value.Value, error) {
	switch f := call.closure(); {
	case call.is("abs", 0):
		if value.Order(n, value.Int(0)) < 0 {
			return value.Mul(n, value.Byte(-1))
		}
		return n, nil
	case call.is("round", 0):
		if n.IsWhole() {
			return n, nil
		}
		return value.Long(value.Double(math.Floor(n.Float64() + 0.5)).Int64()), nil
	case call.is("round", 1):
		rounded, err := strconv.ParseFloat(strconv.FormatFloat(n.Float64(), 'f', int(max(0, min(call.args[0].Int64(), 20))), 64), 64)
		return value.Double(rounded), err
	case call.is("intdiv", 1):
		return value.Div(n, call.args[0])
	case call.is("times", 1) && f != nil:
		return value.None, in.count(0, n.Int64(), 1, f, call.link.Span)
	case f == nil || !n.IsFixed() || slices.ContainsFunc(call.args[:len(call.args)-1], func(v value.Value) bool { return !v.IsFixed() }):
	case call.is("upto", 2):
		return value.None, in.count(n.Int64(), call.args[0].Int64()+1, 1, f, call.link.Span)
	case call.is("downto", 2):
		return value.None, in.count(n.Int64(), call.args[0].Int64()-1, -1, f, call.link.Span)
	case call.is("step", 3) && call.args[1].Int64() != 0:
		return value.None, in.count(n.Int64(), call.args[0].Int64(), call.args[1].Int64(), f, call.link.Span)
	}
	return value.Null, errNoMethod
}

func (in *interpreter) count(from, to, by int64, f *closure, span diag.Span) error {
	return in.repeating(span, func() (err error) {
		for i := from; (by > 0 && i < to || by < 0 && i > to) && err == nil; i += by {
			err = in.perform(f, value.Whole(i))
		}
		return err
	})
}

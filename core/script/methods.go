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

// field handles x.name, which is an accessor, a map's key or an element's property.
func (in *interpreter) field(receiver value.Value, link *syntax.Link) (value.Value, error) {
	name := link.Name
	object, _ := value.As[any](receiver)
	switch object := object.(type) {
	case namespace:
		return in.member(object, link)
	case outside:
		if asks(camel(name)) || name == "closed" {
			object.name, object.unknowable = name, true
		}
		return value.Opaque(object), nil
	case unknown, *plan.StrategyRef:
		return receiver, nil
	case *optional:
		switch name {
		case "done":
			return value.Bool(object.content.IsNone()), nil
		case "value":
			return in.settle(object.content)
		}
	case *container:
		if object.kind == value.KindMap && object.table.Find(value.String(name)) >= 0 {
			return in.element(object, value.String(name))
		}
	case plan.TraverserView:
		if v, err := traverserMethod(object, invocation{link, name, nil}); !isNoMethod(err) {
			return v, err
		}
	}
	v, err := in.settle(located(receiver))
	if err != nil {
		return v, err
	}
	return in.dataField(v, link)
}

func (in *interpreter) dataField(v value.Value, link *syntax.Link) (value.Value, error) {
	name, accessor := link.Name, camel(link.Name)
	// Outside a lambda, these unwrap what a driver's next() or submit() returned.
	unwraps := in.lambdas == 0 && oneOf(name, "value Value Data Result _items")
	switch {
	case in.checking && (v.Store() != nil || is[*graph.Graph](v)):
		return unknownValue(), nil
	case v.IsMap():
		for _, key := range []value.Value{value.String(name), value.Token("T", name)} {
			if content, ok := v.Map().Get(key); ok {
				return content, nil
			}
		}
		if !oneOf(name, "size Count Keys Values") && !unwraps {
			return value.Null, nil
		}
	case v.Store() != nil:
		if result, ok := elementField(v, accessor, name); ok {
			return result, nil
		}
		if v.Kind() == value.KindVertex && in.host.Declares(name, travels) {
			return in.traversalLink(in.startAt(v, link), link, false)
		}
		if !unwraps {
			return value.Null, missingProperty(v, name)
		}
	case v.Kind() == value.KindPath && slices.ContainsFunc(v.Path().Labels, func(labels []string) bool { return slices.Contains(labels, name) }):
		return labeled(v.Path(), name)
	case v.IsIterable() && !oneOf(accessor, "length size count objects labels empty") && !unwraps:
		return in.mapItems(v, func(item value.Value) (value.Value, error) { return in.dataField(item, link) })
	}
	if accessor == "empty" {
		accessor = "isEmpty"
	}
	if result, err := in.dataMethod(v, invocation{link, accessor, nil}); !isNoMethod(err) && !unwraps || err == nil && v.Kind() == value.KindEntry {
		return result, err
	}
	switch {
	case name == "class":
		return value.String(v.Kind().String()), nil
	case unwraps, name == "simpleName" && v.IsString():
		return v, nil
	}
	return value.Null, diag.Errorf(link.NameSpan, "%s has no field %q", describe(v), name)
}

// lookup finds a key, taking 1 and 1L as the same since a script's numbers are seldom typed with care.
func lookup(m *value.Map, key value.Value) (value.Value, bool) {
	v, ok := m.Get(key)
	if !ok && key.IsFixed() {
		if v, ok = m.Get(value.Long(key.Int64())); !ok {
			v, ok = m.Get(value.Whole(key.Int64()))
		}
	}
	return v, ok
}

// itemAt counts a negative position from the end, and gives null past either end.
func itemAt(items []value.Value, at int64) value.Value {
	if at < 0 {
		at += int64(len(items))
	}
	if at < 0 || at >= int64(len(items)) {
		return value.Null
	}
	return items[at]
}

func (in *interpreter) index(receiver, key value.Value) (value.Value, error) {
	key = located(key)
	if c, ok := value.As[*container](receiver); ok && (c.kind == value.KindMap || c.kind == value.KindList && key.IsFixed()) {
		return in.element(c, key)
	}
	v, err := in.settle(located(receiver))
	switch {
	case err != nil || is[outside](v):
		return v, err
	case v.IsMap():
		content, _ := lookup(v.Map(), key)
		return content, nil
	case v.Kind() == value.KindPath && key.IsString():
		return labeled(v.Path(), key.Str())
	case key.IsString() && (v.IsElement() || v.IsCollection()):
		return in.dataField(v, &syntax.Link{Name: key.Str()})
	}
	items, err := in.items(v)
	switch {
	case err != nil:
		return value.Null, diag.Failf("%s cannot be indexed", describe(v))
	case key.IsFixed():
		return itemAt(items, key.Int64()), nil
	case key.Kind() != value.KindList || slices.ContainsFunc(key.Items(), func(at value.Value) bool { return !at.IsFixed() }):
		return value.Null, diag.Failf("an index is a whole number or a range, but found %s", describe(key))
	}
	return pick(v, items, key.Items()), nil
}

// pick takes the items at some positions. A range such as 1..-1 runs up to a position counted from the end.
func pick(from value.Value, items, positions []value.Value) value.Value {
	var picked []value.Value
	size := int64(len(items))
	if n := len(positions); n > 1 && positions[0].Int64() >= 0 && positions[n-1].Int64() < 0 && positions[0].Int64()-positions[n-1].Int64() == int64(n-1) {
		start := min(positions[0].Int64(), size)
		return sameKind(from, items[start:max(start, size+positions[n-1].Int64()+1)])
	}
	for _, position := range positions {
		if at := position.Int64(); at < size && at >= -size {
			picked = append(picked, itemAt(items, at))
		}
	}
	return sameKind(from, picked)
}

// sameKind makes a string of items if model is one, and otherwise a list.
func sameKind(model value.Value, items []value.Value) value.Value {
	if !model.IsString() {
		return value.List(items...)
	}
	var text strings.Builder
	for _, item := range items {
		text.WriteString(item.Str())
	}
	return value.String(text.String())
}

func (in *interpreter) slice(receiver value.Value, link *syntax.Link) (value.Value, error) {
	bounds := []value.Value{value.Int(0), value.Long(math.MaxInt64)}
	for i, arg := range link.Args {
		var err error
		if arg == nil {
			continue
		}
		if bounds[i], err = in.eval(arg); err != nil || in.anyUnknown(bounds[i]) {
			return bounds[i], err
		}
	}
	return in.between(located(receiver), bounds[0], bounds[1])
}

// between cuts a list or a string, counting negative bounds from the end.
func (in *interpreter) between(v, from, to value.Value) (value.Value, error) {
	items, err := in.items(v)
	if err != nil {
		return value.Null, err
	}
	if !from.IsFixed() || !to.IsFixed() {
		return value.Null, diag.Failf("positions are whole numbers, but found %s and %s", describe(from), describe(to))
	}
	clamp := func(bound value.Value) int64 {
		at := bound.Int64()
		if at < 0 {
			at += int64(len(items))
		}
		return max(0, min(at, int64(len(items))))
	}
	return sameKind(v, items[clamp(from):max(clamp(from), clamp(to))]), nil
}

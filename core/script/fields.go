package script

import (
	"math"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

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

package script

import (
	"math"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// container is a list, set or map that a variable holds and the script can change. Values are
// immutable, so a step gets a snapshot, and the container copies itself before the next change.
type container struct {
	kind  value.Kind
	items []value.Value
	table *value.Map
	// bulked holds what toList() gave until the script needs the items one by one.
	bulked []plan.Result
	// snapshot is current if it is not null. shared says that some snapshot uses this memory.
	snapshot value.Value
	shared   bool
	// array marks one of Java's, which is spread when it is given to a step.
	array bool
	// givesOptionals marks graph.variables(), whose get() wraps its result.
	givesOptionals bool
	// edited says that this script has changed it.
	edited bool
	// parent and key say where a nested collection was found, so that changes reach it.
	parent *container
	key    value.Value
}

// changeable wraps a collection in a container, and returns any other value as it is.
func changeable(v value.Value) value.Value {
	switch v.Kind() {
	case value.KindList:
		return value.Opaque(&container{kind: v.Kind(), items: slices.Clip(v.Items()), snapshot: v, shared: true})
	case value.KindSet, value.KindMap:
		return value.Opaque(&container{kind: v.Kind(), table: v.Map(), snapshot: v, shared: true})
	}
	return v
}

func asArray(list value.Value) value.Value {
	v := changeable(list)
	if c, ok := value.As[*container](v); ok {
		c.array = true
	}
	return v
}

func bulked(results []plan.Result) value.Value {
	return value.Opaque(&container{kind: value.KindList, bulked: results})
}

func totalBulk(results []plan.Result) (total int64) {
	for _, result := range results {
		if total += result.Bulk; total < 0 {
			return math.MaxInt64
		}
	}
	return total
}

func (c *container) size() int64 { return totalBulk(c.bulked) + int64(len(c.items)+c.table.Len()) }

func (in *interpreter) expand(c *container) error {
	if c.bulked == nil {
		return nil
	}
	if err := in.reserveItems(c.size()); err != nil {
		return err
	}
	c.items = make([]value.Value, 0, c.size())
	for _, result := range c.bulked {
		for range result.Bulk {
			c.items = append(c.items, result.Value)
		}
	}
	c.bulked = nil
	return nil
}

// settle turns the interpreter's stand-ins for data into plain values.
func (in *interpreter) settle(v value.Value) (value.Value, error) {
	if o, ok := value.As[*optional](v); ok && o.fromNext {
		v = o.content
	}
	if v.IsNone() {
		return value.Null, nil
	}
	c, ok := value.As[*container](v)
	if !ok {
		return v, nil
	}
	if !c.snapshot.IsNull() {
		return c.snapshot, nil
	}
	err := in.expand(c)
	if err != nil {
		return value.Null, err
	}
	switch c.shared = true; c.kind {
	case value.KindList:
		v = value.List(slices.Clip(c.items)...)
	case value.KindSet:
		v = c.table.AsSet()
	default:
		v = c.table.Value()
	}
	if v, err = bounded(v); err == nil {
		c.snapshot, err = v, in.chargeReading(v)
	}
	return v, err
}

// change runs edit on c. An edit that only appends to a list cannot disturb a snapshot.
func (in *interpreter) change(c *container, appendsOnly bool, edit func()) error {
	if err := in.expand(c); err != nil {
		return err
	}
	copied := 0
	if c.shared && (c.table != nil || !appendsOnly) {
		if c.items, c.shared = slices.Clone(c.items), false; c.table != nil {
			c.table = c.table.Clone()
		}
		copied = int(c.size())
	}
	c.snapshot, c.edited = value.Null, true
	if edit(); c.size() > maxItems {
		return tooManyItems()
	}
	if err := in.host.Charge(min(copied+1, 1<<20) * valueBytes); err != nil || c.parent == nil {
		return err
	}
	v, err := in.settle(value.Opaque(c))
	if err != nil {
		return err
	}
	return in.put(c.parent, c.key, v)
}

func (in *interpreter) add(c *container, items ...value.Value) error {
	if c.kind == value.KindMap {
		return in.putAll(c, items)
	}
	if err := in.reserveItems(int64(len(items))); err != nil {
		return err
	}
	return in.change(c, true, func() {
		for _, item := range items {
			if c.kind == value.KindSet {
				c.table.Put(located(item), value.Null)
			} else {
				c.items = append(c.items, located(item))
			}
		}
	})
}

func (in *interpreter) putAll(c *container, sources []value.Value) error {
	for _, source := range sources {
		entries := source.Items()
		if source.Kind() == value.KindEntry {
			entries = []value.Value{source}
		} else if !source.IsMap() {
			return diag.Failf("only a map can be added to a map, but found %s", describe(source))
		}
		for _, entry := range entries {
			key, content := entry.Entry()
			if err := in.put(c, key, content); err != nil {
				return err
			}
		}
	}
	return nil
}

func (in *interpreter) put(c *container, key, content value.Value) error {
	key, content = located(key), located(content)
	if c.kind == value.KindMap {
		return in.change(c, false, func() { c.table.Put(key, content) })
	}
	at := key.Int64()
	if at < 0 {
		at += c.size()
	}
	if c.kind != value.KindList || !key.IsFixed() || at < 0 {
		return diag.Failf("%s is not a position in this %s", describe(key), c.kind)
	}
	if at >= maxItems {
		return tooManyItems()
	}
	return in.change(c, at >= c.size(), func() {
		for int64(len(c.items)) <= at {
			c.items = append(c.items, value.Null)
		}
		c.items[at] = content
	})
}

// element reads c[key] without taking a snapshot of c.
func (in *interpreter) element(c *container, key value.Value) (v value.Value, err error) {
	if c.kind == value.KindMap {
		v, _ = lookup(c.table, key)
	} else if err = in.expand(c); err == nil {
		v = itemAt(c.items, key.Int64())
	}
	v = changeable(v)
	if child, ok := value.As[*container](v); ok {
		child.parent, child.key = c, key
	}
	return v, err
}

func isMutator(name string) bool {
	return oneOf(name, "add append push addAll extend put set setProperty addProperty putAll update remove clear pop sort putIfAbsent setdefault computeIfAbsent leftShift")
}

// containerMethod runs the methods that change c, and those that need no snapshot. It returns
// errNoMethod for the rest.
func (in *interpreter) containerMethod(c *container, call invocation) (value.Value, error) {
	self, count := value.Opaque(c), len(call.args)
	switch {
	case call.is("size length count getItemCount", 0):
		return value.Long(c.size()), nil
	case call.is("isEmpty", 0):
		return value.Bool(c.size() == 0), nil
	case call.is("all get result toList stream asList", 0) && c.kind == value.KindList && !c.array:
		return self, nil
	case call.is("get", 1) && c.givesOptionals:
		if content, ok := c.table.Get(call.args[0]); ok {
			return value.Opaque(&optional{content: content}), nil
		}
		return value.Opaque(&optional{content: value.None}), nil
	case call.is("get", 1) && (c.kind == value.KindMap || c.kind == value.KindList && call.args[0].IsFixed()):
		return in.element(c, call.args[0])
	case call.is("containsKey has contains", 1) && c.table != nil:
		_, found := lookup(c.table, located(call.args[0]))
		return value.Bool(found), nil
	case call.is("put set setProperty addProperty", 2), call.is("add", 2) && c.kind == value.KindMap:
		return value.None, in.put(c, call.args[0], call.args[1])
	case call.is("putIfAbsent setdefault computeIfAbsent", 2) && c.kind == value.KindMap:
		return in.putIfAbsent(c, call)
	case call.is("add append leftShift", 1), call.name == "push" && count > 0:
		return value.None, in.add(c, call.args...)
	case call.is("addAll extend putAll update", 1):
		items, err := in.items(call.args[0])
		if err != nil {
			return value.None, err
		}
		return value.None, in.add(c, items...)
	case call.is("clear", 0):
		return value.None, in.change(c, false, func() {
			if c.items = nil; c.table != nil {
				c.table = new(value.Map)
			}
		})
	case call.is("remove pop", 1), call.is("pop", 0) && c.kind == value.KindList:
		return in.remove(c, call)
	case call.name == "sort" && c.kind == value.KindList && (count == 0 || call.args[0] != value.Bool(false)):
		list, err := in.settle(self)
		if err == nil {
			list, err = in.collectionMethod(list, call)
		}
		if err != nil {
			return value.None, err
		}
		return self, in.change(c, false, func() { c.items = slices.Clone(list.Items()) })
	}
	return value.Null, errNoMethod
}

func (in *interpreter) putIfAbsent(c *container, call invocation) (v value.Value, err error) {
	key, content := located(call.args[0]), call.args[1]
	if _, found := lookup(c.table, key); !found {
		if f := call.closure(); f != nil && call.name == "computeIfAbsent" {
			content, err = in.valueOf(f, key)
		}
		if err == nil {
			err = in.put(c, key, content)
		}
	}
	if err != nil {
		return value.Null, err
	}
	return in.element(c, key)
}

func (in *interpreter) remove(c *container, call invocation) (removed value.Value, err error) {
	err = in.change(c, false, func() {
		at := len(c.items) - 1
		switch {
		case c.table != nil:
			removed, _ = c.table.Get(call.args[0])
			c.table.Delete(call.args[0])
			return
		case len(call.args) == 0:
		case call.args[0].IsFixed() && (call.name == "pop" || !in.isPython()):
			at = int(call.args[0].Int64())
		default:
			at = indexOf(c.items, call.args[0])
		}
		if at >= 0 && at < len(c.items) {
			removed = c.items[at]
			c.items = slices.Delete(c.items, at, at+1)
		}
	})
	return removed, err
}

func cannotChange(v value.Value) error {
	return diag.Failf("%s cannot be changed in place", describe(v)).WithHint("only a list, set or map that a variable holds can be changed")
}

// items lists what iterating over v gives. The caller must not change the slice.
func (in *interpreter) items(v value.Value) ([]value.Value, error) {
	if t, ok := value.As[*traversal](v); ok && t.started {
		results, err := in.results(v)
		if err != nil {
			return nil, err
		}
		t.pending, v = nil, bulked(results)
	}
	v, err := in.settle(located(v))
	switch {
	case err != nil:
		return nil, err
	case v.Kind() == value.KindBulkSet:
		if err := in.reserveItems(int64(v.Len())); err != nil {
			return nil, err
		}
	case v.IsString():
		return in.characters(v.Str())
	case !v.IsIterable() && !v.IsMap():
		return nil, diag.Failf("expected a collection, but found %s", describe(v))
	}
	return v.Items(), in.chargeReading(v)
}

// mapItems lists what f gives for each item of v, leaving out value.None.
func (in *interpreter) mapItems(v value.Value, f func(value.Value) (value.Value, error)) (value.Value, error) {
	items, err := in.items(v)
	if err != nil {
		return value.Null, err
	}
	var mapped []value.Value
	for _, item := range items {
		if err = in.host.Charge(valueBytes); err == nil {
			item, err = f(item)
		}
		if err == nil && !item.IsNone() {
			item, err = in.settle(item)
			mapped = append(mapped, item)
		}
		if err != nil {
			return value.Null, err
		}
	}
	return bounded(value.List(mapped...))
}

// settleAll settles the arguments of a call. With spread, an array at the end stands for its items, as in Java.
func (in *interpreter) settleAll(args []value.Value, spread bool) (_ []value.Value, err error) {
	for i, arg := range args {
		if arg.Kind() < value.KindOpaque {
			continue
		}
		if args[i], err = in.settle(arg); err != nil {
			return nil, err
		}
		if c, ok := value.As[*container](arg); ok && c.array && spread && i == len(args)-1 {
			return append(args[:i], args[i].Items()...), nil
		}
	}
	return args, nil
}

func (in *interpreter) argumentsOf(link *syntax.Link, spread bool) ([]value.Value, error) {
	args, err := in.evalAll(link.Args, in.reference)
	if err != nil {
		return nil, err
	}
	return in.settleAll(args, spread)
}

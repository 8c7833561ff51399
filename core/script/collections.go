package script

import (
	"math"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

func (in *interpreter) mapMethod(m value.Value, call invocation) (value.Value, error) {
	table := m.Map()
	switch {
	case call.is("get getAt", 1), call.is("get getOrDefault", 2):
		if v, ok := lookup(table, call.args[0]); ok || len(call.args) == 1 {
			return v, nil
		}
		return call.args[1], nil
	case call.is("containsKey has", 1):
		_, ok := lookup(table, call.args[0])
		return value.Bool(ok), nil
	case call.is("containsValue", 1):
		return value.Bool(indexOf(table.Values(), call.args[0]) >= 0), nil
	case call.is("keySet keys", 0):
		return value.Set(table.Keys()...), nil
	case call.is("values", 0):
		return value.List(slices.Clone(table.Values())...), nil
	case call.is("entrySet entries items asMap", 0):
		return value.List(m.Items()...), nil
	case call.is("subMap", 1):
		part := new(value.Map)
		for _, key := range call.args[0].Items() {
			if content, ok := table.Get(key); ok {
				part.Put(key, content)
			}
		}
		return part.Value(), nil
	case m.Kind() == value.KindTree && call.is("getObjectsAtDepth getTreesAtDepth", 1):
		level := []value.Value{m}
		for depth := int64(1); depth < call.args[0].Int64() && len(level) > 0; depth++ {
			level = gather(level, (*value.Map).Values)
		}
		if call.name == "getObjectsAtDepth" {
			level = gather(level, (*value.Map).Keys)
		}
		return value.List(level...), nil
	case m.Kind() == value.KindTree && call.is("getLeafObjects", 0):
		return value.List(leaves(m, nil)...), nil
	}
	return in.collectionMethod(m, call)
}

func gather(trees []value.Value, part func(*value.Map) []value.Value) (all []value.Value) {
	for _, tree := range trees {
		all = append(all, part(tree.Map())...)
	}
	return all
}

func leaves(tree value.Value, found []value.Value) []value.Value {
	for key, subtree := range tree.Map().All() {
		if subtree.Len() == 0 {
			found = append(found, key)
		}
		found = leaves(subtree, found)
	}
	return found
}

func (in *interpreter) pathMethod(v value.Value, call invocation) (value.Value, error) {
	path := v.Path()
	switch {
	case call.is("objects", 0):
		return value.List(path.Objects...), nil
	case call.is("labels", 0):
		sets := make([]value.Value, len(path.Labels))
		for i, labels := range path.Labels {
			sets[i] = value.Set(value.Strings(labels).Items()...)
		}
		return value.List(sets...), nil
	case call.is("head", 0):
		return itemAt(path.Objects, -1), nil
	case call.is("isSimple", 0):
		return value.Bool(value.Set(path.Objects...).Len() == v.Len()), nil
	case call.is("get", 2) && call.args[0].TokenOf("Pop") != "":
		return labeledWithPop(path, call.args[0].TokenOf("Pop"), call.args[1].Str())
	case call.is("hasLabel", 1):
		_, err := labeled(path, call.args[0].Str())
		return value.Bool(err == nil), nil
	}
	return in.collectionMethod(v, call)
}

// labeled returns the object with a label, or a list if there are several.
func labeled(path *value.Path, label string) (value.Value, error) {
	return labeledWithPop(path, "mixed", label)
}

func labeledWithPop(path *value.Path, pop, label string) (value.Value, error) {
	var found []value.Value
	for i, labels := range path.Labels {
		if slices.Contains(labels, label) {
			found = append(found, path.Objects[i])
		}
	}
	switch {
	case pop == "all" || pop == "mixed" && len(found) > 1:
		return value.List(found...), nil
	case len(found) == 0:
		return value.Null, diag.Failf("the path has no step labeled %q", label)
	case pop == "first":
		return found[0], nil
	}
	return found[len(found)-1], nil
}

func (in *interpreter) collectionMethod(v value.Value, call invocation) (value.Value, error) {
	args := call.args
	switch {
	case call.is("uniqueSize", 0) && v.Kind() == value.KindBulkSet:
		return value.Int(int32(v.Map().Len())), nil
	case call.is("asBulk", 0) && v.Kind() == value.KindBulkSet:
		return v.Map().Value(), nil
	case call.is("size length count longSize", 0):
		return value.Long(int64(v.Len())), nil
	case call.is("isEmpty", 0):
		return value.Bool(v.Len() == 0), nil
	case call.is("get", 1) && v.Kind() == value.KindBulkSet:
		count, _ := v.Map().Get(args[0])
		return value.Long(count.Int64()), nil
	case call.is("get getAt at", 1):
		return in.index(v, args[0])
	case call.is("contains includes has", 1):
		found, err := in.contains(v, args[0])
		return value.Bool(found), err
	case call.name == "sort" && len(args) > 0 && args[0].Kind() == value.KindBool: // whether to sort in place
		call.args = args[1:]
		return in.collectionMethod(v, call)
	case call.is("join", 0):
		return in.join(v, "")
	case call.is("join", 1):
		return in.join(v, args[0].Str())
	case call.is("take limit", 1):
		return in.between(v, value.Int(0), args[0])
	case call.is("drop skip slice", 1):
		return in.between(v, args[0], value.Long(math.MaxInt64))
	case call.is("tail", 0):
		return in.between(v, value.Int(1), value.Long(math.MaxInt64))
	case call.is("subList slice", 2):
		return in.between(v, args[0], args[1])
	case call.is("plus concat", 1):
		return in.operate("+", v, args[0])
	case call.is("minus", 1):
		return in.operate("-", v, args[0])
	case call.is("collect", 1) && is[namespace](args[0]): // a Java stream's collector
		return in.convert(v, args[0].String())
	}
	items, err := in.items(v)
	if err != nil {
		return value.Null, err
	}
	if f := call.closure(); f != nil {
		return in.closureMethod(v, items, f, call)
	}
	return in.itemsMethod(v, items, call)
}

func (in *interpreter) itemsMethod(v value.Value, items []value.Value, call invocation) (value.Value, error) {
	switch {
	case call.is("toArray", 0), call.is("toArray", 1):
		return asArray(value.List(items...)), nil
	case call.is("toList asList stream toStream all collect", 0):
		return value.List(items...), nil
	case call.is("iterator", 0):
		return iterator(items), nil
	case call.is("toSet", 0):
		return value.Set(items...), nil
	case call.is("unique distinct", 0):
		return value.List(value.Set(items...).Items()...), nil
	case call.is("first head one next firstOrDefault single", 0):
		return itemAt(items, 0), nil
	case call.is("findFirst findAny", 0):
		return value.Opaque(&optional{content: append(slices.Clip(items[:min(1, len(items))]), value.None)[0]}), nil
	case call.is("last", 0):
		return itemAt(items, -1), nil
	case call.is("indexOf index", 1):
		return value.Int(int32(indexOf(items, call.args[0]))), nil
	case call.is("count", 1):
		others := slices.DeleteFunc(slices.Clone(items), func(item value.Value) bool { return !value.Equal(item, call.args[0]) })
		return value.Long(int64(len(others))), nil
	case call.is("reverse reversed", 0):
		items = slices.Clone(items)
		slices.Reverse(items)
		return value.List(items...), nil
	case call.is("flatten", 0):
		return value.List(flatten(items, nil)...), nil
	case call.is("sort sorted toSorted", 0):
		return sortedBy(v, items, items), nil
	case call.is("min max", 0):
		return extreme(items, items, call.name), nil
	case call.is("sum", 0):
		return in.sum(items)
	case call.is("average", 0) && len(items) > 0:
		total, err := in.sum(items)
		if err != nil {
			return total, err
		}
		return in.operate("/", total, value.Whole(int64(len(items))))
	case call.is("intersect", 1), call.is("containsAll", 1):
		return in.compareItems(v, items, call)
	case call.is("transpose", 0) && len(items) == 2:
		return in.zip(items[0], items[1])
	case call.is("withIndex", 0):
		pairs := make([]value.Value, len(items))
		for i, item := range items {
			pairs[i] = value.List(item, value.Whole(int64(i)))
		}
		return value.List(pairs...), nil
	case call.is("collate step takeRight dropRight", 1) && call.args[0].Int64() > 0:
		return partsOfList(items, call.name, int(min(call.args[0].Int64(), maxItems))), nil
	}
	return value.Null, errNoMethod
}

func (in *interpreter) compareItems(v value.Value, items []value.Value, call invocation) (value.Value, error) {
	others, err := in.items(call.args[0])
	own := value.Set(items...).Map()
	common := slices.DeleteFunc(slices.Clone(others), func(item value.Value) bool {
		_, found := lookup(own, item)
		return !found
	})
	if call.name == "containsAll" {
		return value.Bool(len(common) == len(others)), err
	}
	return rebuild(v, common), err
}

func partsOfList(items []value.Value, method string, n int) value.Value {
	switch method {
	case "takeRight":
		return value.List(items[max(0, len(items)-n):]...)
	case "dropRight":
		return value.List(slices.Clip(items[:max(0, len(items)-n)])...)
	}
	var parts []value.Value
	for part := range slices.Chunk(items, n) {
		if method == "step" {
			parts = append(parts, part[0])
		} else {
			parts = append(parts, value.List(part...))
		}
	}
	return value.List(parts...)
}

func flatten(items, flat []value.Value) []value.Value {
	for _, item := range items {
		if item.Kind() == value.KindList || item.Kind() == value.KindSet {
			flat = flatten(item.Items(), flat)
		} else {
			flat = append(flat, item)
		}
	}
	return flat
}

func (in *interpreter) sum(items []value.Value) (total value.Value, err error) {
	total = itemAt(items, 0)
	for i := 1; i < len(items) && err == nil; i++ {
		total, err = in.operate("+", total, items[i])
	}
	if len(items) == 0 && in.isPython() {
		total = value.Int(0)
	}
	return total, err
}

func sortedBy(model value.Value, items, keys []value.Value) value.Value {
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return value.Order(keys[a], keys[b]) })
	sorted := make([]value.Value, len(items))
	for i, at := range order {
		sorted[i] = items[at]
	}
	return listOrMap(model, sorted)
}

func listOrMap(model value.Value, items []value.Value) value.Value {
	if model.IsMap() {
		return rebuild(model, items)
	}
	return value.List(items...)
}

func extreme(items, keys []value.Value, which string) value.Value {
	best := 0
	for i, key := range keys {
		if order := value.Order(key, keys[best]); order < 0 && which == "min" || order > 0 && which == "max" {
			best = i
		}
	}
	return itemAt(items, int64(best))
}

package script

import (
	"slices"

	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// closureMethod runs the methods that take a closure.
func (in *interpreter) closureMethod(v value.Value, items []value.Value, f *closure, call invocation) (value.Value, error) {
	switch {
	case call.is("each forEach forEachRemaining eachWithIndex", 1):
		return value.None, in.repeating(call.link.Span, func() (err error) {
			for i := 0; i < len(items) && err == nil; i++ {
				err = in.perform(f, in.callbackArguments(f, items[i], i, call.name == "eachWithIndex")...)
			}
			return err
		})
	case call.is("reverseEach", 1):
		items, call.name = slices.Clone(items), "each"
		slices.Reverse(items)
		return in.closureMethod(v, items, f, call)
	case oneOf(call.name, "inject reduce") && len(call.args) <= 2:
		return in.reduce(slices.Concat(call.args[:len(call.args)-1], items), f)
	case call.is("sort sorted toSorted", 1) && f.arity() == 2:
		sorted, err := in.sortWith(items, f)
		return listOrMap(v, sorted), err
	case call.is("min max", 1) && f.arity() == 2:
		return in.extremeWith(items, f, call.name == "max")
	case !call.is("collect map select mapToObj collectMany flatMap collectEntries findAll filter where grep find any some anyMatch "+
		"findIndexOf every all allMatch count sum min max sort toSorted orderBy groupBy countBy", 1):
		return value.Null, errNoMethod
	}
	if err := in.reserveItems(int64(len(items))); err != nil {
		return value.Null, err
	}
	keys := make([]value.Value, len(items))
	for i, item := range items {
		var err error
		if keys[i], err = in.valueOf(f, in.callbackArguments(f, item, i, false)...); err != nil {
			return value.Null, err
		}
	}
	return in.withKeys(v, items, keys, call.name)
}

// callbackArguments adds the position for eachWithIndex and for JavaScript's (item, i) => ...
func (in *interpreter) callbackArguments(f *closure, item value.Value, i int, indexed bool) []value.Value {
	if indexed || in.language == syntax.JavaScript && f.arity() == 2 && !item.IsCollection() && item.Kind() != value.KindEntry {
		return []value.Value{item, value.Whole(int64(i))}
	}
	return []value.Value{item}
}

// withKeys finishes a method given what its closure said of each item.
func (in *interpreter) withKeys(v value.Value, items, keys []value.Value, method string) (value.Value, error) {
	switch method {
	case "collect", "map", "select", "mapToObj":
		return bounded(value.List(keys...))
	case "collectMany", "flatMap":
		all := &container{kind: value.KindList}
		for _, key := range keys {
			part, err := in.items(key)
			if err == nil {
				err = in.add(all, part...)
			}
			if err != nil {
				return value.Null, err
			}
		}
		return value.Opaque(all), nil
	case "collectEntries":
		var entries []value.Value
		for _, key := range keys {
			if entries = append(entries, key); key.IsMap() {
				entries = append(entries[:len(entries)-1], key.Items()...)
			}
		}
		return in.collection("Map", []value.Value{value.List(entries...)})
	case "sum":
		return in.sum(keys)
	case "min", "max":
		return extreme(items, keys, method), nil
	case "sort", "toSorted", "orderBy":
		return sortedBy(v, items, keys), nil
	case "groupBy", "countBy":
		return bounded(grouped(items, keys, method == "countBy"))
	}
	var kept []value.Value
	first := -1
	for i, key := range keys {
		if holds, err := in.truth(key); err != nil {
			return value.Null, err
		} else if holds {
			if kept = append(kept, items[i]); first < 0 {
				first = i
			}
		}
	}
	switch method {
	case "find":
		return itemAt(kept, 0), nil
	case "findIndexOf":
		return value.Int(int32(first)), nil
	case "any", "some", "anyMatch":
		return value.Bool(len(kept) > 0), nil
	case "every", "all", "allMatch":
		return value.Bool(len(kept) == len(items)), nil
	case "count":
		return value.Long(int64(len(kept))), nil
	}
	return rebuild(v, kept), nil
}

func grouped(items, keys []value.Value, count bool) value.Value {
	m := new(value.Map)
	var groups [][]value.Value
	for i, key := range keys {
		at, added := m.Intern(key)
		if added {
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], items[i])
	}
	for at, group := range groups {
		if m.Values()[at] = value.List(group...); count {
			m.Values()[at] = value.Long(int64(len(group)))
		}
	}
	return m.Value()
}

func (in *interpreter) reduce(items []value.Value, f *closure) (total value.Value, err error) {
	total = itemAt(items, 0)
	for i := 1; i < len(items) && err == nil; i++ {
		total, err = in.valueOf(f, total, items[i])
	}
	return total, err
}

func (in *interpreter) sortWith(items []value.Value, comparator *closure) (_ []value.Value, err error) {
	items = slices.Clone(items)
	slices.SortStableFunc(items, func(a, b value.Value) int {
		order := value.Int(0)
		if err == nil {
			order, err = in.valueOf(comparator, a, b)
		}
		return value.Order(order, value.Int(0))
	})
	return items, err
}

// extremeWith returns the first of the least or the greatest items.
func (in *interpreter) extremeWith(items []value.Value, comparator *closure, greatest bool) (value.Value, error) {
	best := itemAt(items, 0)
	for i := 1; i < len(items); i++ {
		order, err := in.valueOf(comparator, items[i], best)
		if err != nil {
			return value.Null, err
		}
		if sign := value.Order(order, value.Int(0)); sign != 0 && sign > 0 == greatest {
			best = items[i]
		}
	}
	return best, nil
}

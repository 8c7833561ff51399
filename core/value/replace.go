package value

import "slices"

// Replace returns v with f applied to every part of it that is not a collection, at any depth.
// A collection in which nothing changes is returned as it is.
func Replace(v Value, f func(Value) (Value, error)) (Value, error) {
	if m := v.Map(); m != nil {
		return replaceInMap(v, m, f)
	}
	var items []Value
	switch v.kind {
	case KindList, KindEntry:
		items = v.slice()
	case KindPath:
		items = v.Path().Objects
	default:
		return f(v)
	}
	replaced, changed, err := replaceEach(items, f)
	switch {
	case !changed || err != nil:
		return v, err
	case v.kind == KindPath:
		return (&Path{replaced, v.Path().Labels}).Value(), nil
	}
	return sequence(v.kind, replaced), nil
}

func replaceInMap(v Value, m *Map, f func(Value) (Value, error)) (Value, error) {
	keys, keysChanged, err := replaceEach(m.keys, f)
	if err != nil {
		return v, err
	}
	contents, contentsChanged, err := replaceEach(m.values, f)
	if !keysChanged && !contentsChanged || err != nil {
		return v, err
	}
	replaced := NewMap(len(keys))
	for i, key := range keys {
		replaced.Put(key, contents[i])
	}
	if v.kind == KindBulkSet {
		return replaced.AsBulkSet(), nil
	}
	return replaced.as(v.kind), nil
}

func replaceEach(items []Value, f func(Value) (Value, error)) (replaced []Value, changed bool, err error) {
	for i, item := range items {
		if item, err = Replace(item, f); err != nil {
			return nil, false, err
		}
		if item == items[i] {
			continue
		}
		if !changed {
			items, changed = slices.Clone(items), true
		}
		items[i] = item
	}
	return items, changed, nil
}

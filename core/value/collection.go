package value

import (
	"math"
	"unsafe"
)

func extentOf(groups ...[]Value) uint32 {
	depth, weight := 0, 0
	for _, items := range groups {
		weight += len(items)
		for i := range items {
			if item := &items[i]; item.extent != 0 {
				depth, weight = max(depth, item.Depth()), weight+item.Weight()
			} else if item.kind == KindString {
				weight += int(item.word / 64)
			}
		}
	}
	return uint32(min(depth+1, math.MaxUint8)<<24 | min(weight, MaxWeight+1))
}

func sequence(kind Kind, items []Value) Value {
	return Value{kind: kind, ptr: unsafe.Pointer(unsafe.SliceData(items)), word: uint64(len(items)), extent: extentOf(items)}
}

func (v Value) slice() []Value { return unsafe.Slice((*Value)(v.ptr), int(v.word)) }

// List returns a List that takes over items.
func List(items ...Value) Value { return sequence(KindList, items) }

// Strings returns a List of Strings.
func Strings(texts []string) Value {
	items := make([]Value, len(texts))
	for i, text := range texts {
		items[i] = String(text)
	}
	return List(items...)
}

// Set returns a Set of the distinct items, in their first order.
func Set(items ...Value) Value {
	m := new(Map)
	for _, item := range items {
		m.Put(item, Null)
	}
	return m.as(KindSet)
}

// Entry returns one entry of a map.
func Entry(key, content Value) Value { return sequence(KindEntry, []Value{key, content}) }

// Entry returns the two halves of a map entry.
func (v Value) Entry() (key, content Value) { return v.slice()[0], v.slice()[1] }

func (m *Map) as(kind Kind) Value {
	return Value{kind: kind, ptr: unsafe.Pointer(m), extent: extentOf(m.keys, m.values)}
}

// Value returns m as a Map.
func (m *Map) Value() Value { return m.as(KindMap) }

// AsSet returns the keys of m as a Set.
func (m *Map) AsSet() Value { return m.as(KindSet) }

// AsBulkSet returns m, whose values are Long counts, as a BulkSet: a list that stores each distinct item once.
func (m *Map) AsBulkSet() Value {
	v := m.as(KindBulkSet)
	v.word = uint64(v.Len())
	return v
}

// Grown returns m as a value of v's kind, where m has v's entries and then more. It reads only those.
// size is the sum of a BulkSet's counts, and else 0.
func (v Value) Grown(m *Map, size int64) Value {
	had := v.Map().Len()
	return Value{kind: v.kind, ptr: unsafe.Pointer(m), word: uint64(size), extent: v.extentWith(m.keys[had:], m.values[had:])}
}

// Lengthened returns a List that takes over items, which begin with those of the List v. It reads only the rest.
func (v Value) Lengthened(items []Value) Value {
	return Value{kind: KindList, ptr: unsafe.Pointer(unsafe.SliceData(items)), word: uint64(len(items)), extent: v.extentWith(items[v.word:])}
}

func (v Value) extentWith(groups ...[]Value) uint32 {
	more := Value{extent: extentOf(groups...)}
	return uint32(max(v.Depth(), more.Depth())<<24 | min(v.Weight()+more.Weight(), MaxWeight+1))
}

// AsTree returns m, whose values are Trees, as a Tree.
func (m *Map) AsTree() Value { return m.as(KindTree) }

// Map returns the table behind a Map, Tree, Set or BulkSet, and nil for any other value.
func (v Value) Map() *Map {
	if v.IsMap() || v.kind == KindSet || v.kind == KindBulkSet {
		return (*Map)(v.ptr)
	}
	return nil
}

// IsMap reports whether v is a Map or a Tree.
func (v Value) IsMap() bool { return v.kind == KindMap || v.kind == KindTree }

// IsCollection reports whether v is a List, Set or BulkSet.
func (v Value) IsCollection() bool { return KindList <= v.kind && v.kind <= KindBulkSet }

// IsIterable reports whether v is a collection or a Path.
func (v Value) IsIterable() bool { return v.IsCollection() || v.kind == KindPath }

// Len returns how many items a collection, map or path has, and 0 for any other value.
func (v Value) Len() int {
	switch v.kind {
	case KindList:
		return int(v.word)
	case KindSet, KindMap, KindTree:
		return v.Map().Len()
	case KindBulkSet:
		if v.word != 0 {
			return int(v.word)
		}
		var total int64
		for _, count := range v.Map().values {
			if total += count.Int64(); total < 0 {
				return math.MaxInt
			}
		}
		return int(total)
	case KindPath:
		return len(v.Path().Objects)
	}
	return 0
}

// Items returns the items of a collection, the objects of a path or the entries of a map.
// The caller must not change the slice. It is nil for any other value.
func (v Value) Items() []Value {
	switch v.kind {
	case KindList:
		return v.slice()
	case KindSet:
		return v.Map().keys
	case KindPath:
		return v.Path().Objects
	case KindBulkSet:
		items := make([]Value, 0, v.Len())
		for item, count := range v.Map().All() {
			for range count.Int64() {
				items = append(items, item)
			}
		}
		return items
	case KindMap, KindTree:
		items := make([]Value, 0, v.Len())
		for key, content := range v.Map().All() {
			items = append(items, Entry(key, content))
		}
		return items
	}
	return nil
}

// Path is a labeled path as a value. Labels has one, possibly empty, entry for each object.
type Path struct {
	Objects []Value
	Labels  [][]string
}

// Value returns p as a Value.
func (p *Path) Value() Value {
	return Value{kind: KindPath, ptr: unsafe.Pointer(p), extent: extentOf(p.Objects)}
}

// Path returns the content of a Path, and nil for any other value.
func (v Value) Path() *Path {
	if v.kind != KindPath {
		return nil
	}
	return (*Path)(v.ptr)
}

// PeekBulkSet is AsBulkSet in constant time, for a value that is only looked into and never kept.
// size is the sum of the counts.
func (m *Map) PeekBulkSet(size int64) Value {
	return Value{kind: KindBulkSet, ptr: unsafe.Pointer(m), word: uint64(size)}
}

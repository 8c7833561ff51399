package value

import (
	"iter"
	"slices"
)

// Map is a table that keeps insertion order and tells keys apart as Same does. The zero Map is empty.
type Map struct {
	keys, values []Value
	// slots is an open-addressed index. Small maps go without.
	// A position past the last key belongs to a Successor, and counts as empty.
	slots []Slot
}

const smallMap = 16

// NewMap returns an empty map with room for n entries.
func NewMap(n int) *Map {
	both := make([]Value, 2*n)
	return &Map{keys: both[:0:n], values: both[n:n]}
}

// MapOf returns the Map of alternating keys and values.
func MapOf(pairs ...Value) Value {
	m := NewMap(len(pairs) / 2)
	for i := 0; i+1 < len(pairs); i += 2 {
		m.Put(pairs[i], pairs[i+1])
	}
	return m.Value()
}

// Len returns the number of entries. A nil Map has none.
func (m *Map) Len() int {
	if m == nil {
		return 0
	}
	return len(m.keys)
}

// Keys returns the keys in order. The caller must not change them.
func (m *Map) Keys() []Value { return m.keys }

// Values returns the values in the order of their keys. The map's owner may assign to them.
func (m *Map) Values() []Value { return m.values }

// All iterates over the entries in order.
func (m *Map) All() iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		for i := range m.Len() {
			if !yield(m.keys[i], m.values[i]) {
				return
			}
		}
	}
}

// Find returns the position of key, or -1.
func (m *Map) Find(key Value) int {
	if m == nil {
		return -1
	}
	if len(m.slots) == 0 {
		for i := range m.keys {
			if k := &m.keys[i]; !k.plainlyDiffers(&key) && Same(*k, key) {
				return i
			}
		}
		return -1
	}
	if at := int(m.slot(key, uint32(Hash(key))).Stored); at <= len(m.keys) {
		return at - 1
	}
	return -1
}

func (m *Map) slot(key Value, hash uint32) *Slot {
	mask := uint32(len(m.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := &m.slots[i]
		if slot.Stored == 0 || int(slot.Stored) > len(m.keys) {
			return slot
		}
		if slot.Hash == hash {
			if k := m.keys[slot.Stored-1]; k == key || Same(k, key) {
				return slot
			}
		}
	}
}

// Get returns the value of key, or null and false.
func (m *Map) Get(key Value) (Value, bool) {
	if i := m.Find(key); i >= 0 {
		return m.values[i], true
	}
	return Null, false
}

// Field returns the value of a String key, or null and false.
func (m *Map) Field(key string) (Value, bool) { return m.Get(String(key)) }

// Intern returns the position of key, adding it with a null value if it is new.
func (m *Map) Intern(key Value) (at int, added bool) {
	if len(m.slots) == 0 {
		if i := m.Find(key); i >= 0 {
			return i, false
		}
	} else {
		hash := uint32(Hash(key))
		slot := m.slot(key, hash)
		if slot.Stored != 0 {
			return int(slot.Stored) - 1, false
		}
		*slot = Slot{Hash: hash, Stored: int32(len(m.keys) + 1)}
	}
	m.keys, m.values = append(m.keys, key), append(m.values, Null)
	if n := len(m.keys); n > smallMap && 2*n > len(m.slots) {
		m.reindex(m.slots)
	}
	return len(m.keys) - 1, true
}

// reindex makes a new index, from the old one if that is given and else from the keys.
func (m *Map) reindex(old []Slot) {
	size := 64
	for size < 3*len(m.keys) {
		size *= 2
	}
	slots := make([]Slot, size)
	for _, slot := range old {
		if slot.Stored != 0 {
			slot.Enter(slots)
		}
	}
	for i := 0; len(old) == 0 && i < len(m.keys); i++ {
		Slot{Hash: uint32(Hash(m.keys[i])), Stored: int32(i + 1)}.Enter(slots)
	}
	m.slots = slots
}

// plainlyDiffers tells most values apart without a call. If it is false they may still differ.
func (v *Value) plainlyDiffers(other *Value) bool {
	if v.word != other.word {
		// These have their length in word, or all that they are.
		return v.kind == KindString || v.kind <= KindLong || v.ptr == other.ptr && v.kind.IsVertexOrEdge()
	}
	return v.kind == KindString && other.kind == KindString && v.word > 0 && *(*byte)(v.ptr) != *(*byte)(other.ptr)
}

// Put sets the value of key.
func (m *Map) Put(key, content Value) {
	i, _ := m.Intern(key)
	m.values[i] = content
}

// Append is Put for a key that the map is known not to have.
func (m *Map) Append(key, content Value) {
	if len(m.keys) >= smallMap || len(m.slots) > 0 {
		m.Put(key, content)
		return
	}
	m.keys, m.values = append(m.keys, key), append(m.values, content)
}

// Set sets the value of a String key.
func (m *Map) Set(key string, content Value) { m.Put(String(key), content) }

// Delete removes key, in time linear in the size of the map.
func (m *Map) Delete(key Value) {
	if i := m.Find(key); i >= 0 {
		m.keys, m.values = slices.Delete(m.keys, i, i+1), slices.Delete(m.values, i, i+1)
		if len(m.slots) > 0 {
			m.reindex(nil)
		}
	}
}

// Clear empties the map and keeps its memory. No Value may still refer to it.
func (m *Map) Clear() {
	m.keys, m.values, m.slots = m.keys[:0], m.values[:0], nil
}

// Clone returns a shallow copy. The clone of a nil Map is empty.
func (m *Map) Clone() *Map {
	if m == nil {
		return new(Map)
	}
	clone := &Map{slices.Clone(m.keys), slices.Clone(m.values), slices.Clone(m.slots)}
	for i, slot := range clone.slots {
		if int(slot.Stored) > len(m.keys) {
			clone.slots[i] = Slot{}
		}
	}
	return clone
}

// Successor is Clone in constant time, for a map that will not change again and has had no other successor.
// They share their memory, so the successor may gain keys, but the values that it has now must stay.
func (m *Map) Successor() *Map {
	next := *m
	m.keys, m.values = m.keys[:len(m.keys):len(m.keys)], m.values[:len(m.values):len(m.values)]
	return &next
}

// Permuted returns a map of the entries at the given distinct positions, in that order.
func (m *Map) Permuted(positions []int) *Map {
	out := NewMap(len(positions))
	for _, i := range positions {
		out.keys, out.values = append(out.keys, m.keys[i]), append(out.values, m.values[i])
	}
	if len(positions) > smallMap {
		out.reindex(nil)
	}
	return out
}

// HasRepeat reports whether two of the items are the Same.
func HasRepeat(items []Value) bool {
	if len(items) > 24 {
		return Set(items...).Len() < len(items)
	}
	for i := range items {
		for j := range i {
			if a, b := &items[i], &items[j]; a.kind == b.kind && !a.plainlyDiffers(b) && Same(*a, *b) {
				return true
			}
		}
	}
	return false
}

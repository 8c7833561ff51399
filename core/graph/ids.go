package graph

import (
	"strconv"

	"gremlin-playground/core/value"
)

// idIndex is an open-addressed table from an id to a handle.
// A removed element keeps its slot until its id is used again.
type idIndex struct {
	slots  []value.Slot
	used   int
	record func(handle int32) (id value.Value, alive bool)
}

// idHash keeps each eight consecutive numbers in one cache line, since files mostly number their elements in order.
func idHash(id value.Value) uint32 {
	if id.IsFixed() {
		n := uint64(id.Int64())
		return uint32(value.Mix(1, n>>3)<<3 | n&7)
	}
	return uint32(value.Hash(id))
}

func (x *idIndex) slot(id value.Value, hash uint32) *value.Slot {
	mask := uint32(len(x.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := &x.slots[i]
		if slot.Stored == 0 {
			return slot
		}
		if slot.Hash == hash {
			// 3 and 3L are one id.
			if other, _ := x.record(slot.Stored - 1); value.Same(other, id) || id.IsFixed() && other.IsFixed() && id.Int64() == other.Int64() {
				return slot
			}
		}
	}
}

func (x *idIndex) find(id value.Value) (handle int32, ok bool) {
	if x.used == 0 {
		return 0, false
	}
	if handle = x.slot(id, idHash(id)).Stored - 1; handle >= 0 {
		_, ok = x.record(handle)
	}
	return handle, ok
}

func (x *idIndex) add(handle int32) {
	if 2*x.used >= len(x.slots) {
		x.rebuild(4 * x.used)
	}
	id, _ := x.record(handle)
	hash := idHash(id)
	slot := x.slot(id, hash)
	if slot.Stored == 0 {
		x.used++
	}
	*slot = value.Slot{Hash: hash, Stored: handle + 1}
}

// rebuild makes room for at least size slots.
func (x *idIndex) rebuild(size int) {
	old, n := x.slots, 16
	for n < size {
		n *= 2
	}
	x.slots, x.used = make([]value.Slot, n), 0
	for _, slot := range old {
		if slot.Stored != 0 {
			slot.Enter(x.slots)
			x.used++
		}
	}
}

// otherSpelling returns the number that a text id reads as, or the text of a number id.
// People seldom know which of the two their file loaded as, so both find the element.
func otherSpelling(id value.Value) (value.Value, bool) {
	switch {
	case id.IsString():
		if n, err := strconv.ParseInt(id.Str(), 10, 64); err == nil {
			return value.Long(n), strconv.FormatInt(n, 10) == id.Str()
		}
		return value.ParseUUID(id.Str())
	case id.IsFixed() || id.Kind() == value.KindUUID:
		return value.String(id.String()), true
	case id.IsNumber():
		whole := value.Long(id.Int64())
		return whole, value.Equal(whole, id)
	}
	return id, false
}

// SameID reports whether asking for wanted would find an element whose id is id.
func SameID(id, wanted value.Value) bool {
	if value.Equal(id, wanted) {
		return true
	}
	if id.Kind() == wanted.Kind() || id.IsFixed() && wanted.IsFixed() {
		return false
	}
	other, ok := otherSpelling(wanted)
	return ok && value.Equal(id, other)
}

func (g *Graph) ids(kind value.Kind) *idIndex {
	if kind == value.KindVertex {
		return &g.vertexIDs
	}
	return &g.edgeIDs
}

// FindExact returns the vertex or edge with this id. Only whole-number types are interchangeable.
func (g *Graph) FindExact(kind value.Kind, id value.Value) (value.Value, bool) {
	if h, ok := g.ids(kind).find(id); ok {
		return g.Element(kind, h), true
	}
	return value.Null, false
}

// Find returns the vertex or edge with this id, where 3, 3L and "3" are alike and an element stands for its id.
func (g *Graph) Find(kind value.Kind, id value.Value) (value.Value, bool) {
	if id.IsElement() {
		id = id.ID()
	}
	found, ok := g.FindExact(kind, id)
	if !ok {
		if other, spelled := otherSpelling(id); spelled {
			return g.FindExact(kind, other)
		}
	}
	return found, ok
}

// newID draws from one sequence for all elements, as TinkerGraph does.
func (g *Graph) newID() value.Value {
	for {
		id := value.Long(g.nextID)
		g.nextID++
		_, vertex := g.vertexIDs.find(id)
		_, edge := g.edgeIDs.find(id)
		if !vertex && !edge {
			return id
		}
	}
}

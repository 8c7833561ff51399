package value

import "slices"

// Same is Gremlin's equivalence, which dedup(), group(), sets and bulking use.
// Numbers of different types differ, and NaN is the same as itself.
func Same(a, b Value) bool {
	if a.kind != b.kind {
		return false
	}
	if a.word == b.word && a.ptr == b.ptr {
		return true
	}
	return a.kind >= KindBigInt && sameContent(a, b)
}

func sameContent(a, b Value) bool {
	switch a.kind {
	case KindString, KindToken, KindUUID:
		return a.text() == b.text()
	case KindFloat, KindDouble:
		return a.IsNaN() && b.IsNaN()
	case KindBigInt:
		return a.Big().Cmp(b.Big()) == 0
	case KindDecimal:
		x, y := a.Decimal(), b.Decimal()
		return x.Scale == y.Scale && x.Unscaled.Cmp(y.Unscaled) == 0
	case KindDateTime:
		return compareTimes(a.Time(), b.Time()) == 0
	case KindVertex, KindEdge, KindVertexProperty:
		return a.ptr != b.ptr && Same(a.ID(), b.ID())
	case KindProperty:
		return a.Label() == b.Label() && Same(a.Content(), b.Content())
	case KindList, KindEntry:
		return slices.EqualFunc(a.slice(), b.slice(), Same)
	case KindPath:
		p, q := a.Path(), b.Path()
		return slices.EqualFunc(p.Objects, q.Objects, Same) && slices.EqualFunc(p.Labels, q.Labels, slices.Equal)
	case KindSet, KindBulkSet, KindMap, KindTree:
		return sameEntries(a.Map(), b.Map(), a.kind != KindSet)
	case KindOpaque:
		return *(*any)(a.ptr) == *(*any)(b.ptr)
	}
	return false
}

func sameEntries(a, b *Map, withValues bool) bool {
	if a.Len() != b.Len() {
		return false
	}
	for i := range a.Len() {
		at := i // maps that one step made have their keys in one order
		if a.keys[i] != b.keys[i] {
			at = b.Find(a.keys[i])
		}
		if at < 0 || withValues && !Same(a.values[i], b.values[at]) {
			return false
		}
	}
	return true
}

// Equal is Gremlin's equality, which P.eq uses.
// Numbers are promoted before they are compared, and NaN equals nothing.
func Equal(a, b Value) bool {
	if a.kind == b.kind {
		switch a.kind {
		case KindString:
			return a.text() == b.text()
		case KindInt, KindLong:
			return a.word == b.word
		case KindVertex, KindEdge:
			if a.ptr == b.ptr {
				return a.word == b.word
			}
		}
	}
	order, comparable := Compare(a, b)
	return comparable && order == 0
}

// Hash agrees with Same among the values of one graph.
func Hash(v Value) uint64 {
	if v.kind <= KindLong || v.IsElement() {
		return Mix(uint64(v.kind), v.word)
	}
	return hashContent(v)
}

// Mix folds a word into a hash.
func Mix(h, word uint64) uint64 {
	h = (h ^ word) * 0x9E3779B97F4A7C15
	return h ^ h>>29
}

func hashText(s string) uint64 {
	h := uint64(len(s))
	for ; len(s) >= 4; s = s[4:] {
		h = Mix(h, uint64(s[0])|uint64(s[1])<<8|uint64(s[2])<<16|uint64(s[3])<<24)
	}
	var tail uint64
	for i := range len(s) {
		tail = tail<<8 | uint64(s[i])
	}
	return Mix(h, tail<<8)
}

func hashContent(v Value) uint64 {
	h := uint64(v.kind)
	switch v.kind {
	case KindString, KindToken, KindUUID:
		return hashText(v.text())
	case KindFloat, KindDouble, KindBigInt, KindDecimal:
		if !v.IsNaN() {
			bits := Double(v.Float64()).word
			h = Mix(Mix(h, bits>>32), bits)
		}
	case KindDateTime:
		h = Mix(h, uint64(v.Time().UnixMilli()))
	case KindProperty:
		h = Mix(hashText(v.Label()), Hash(v.Content()))
	case KindList, KindEntry:
		for _, item := range v.slice() {
			h = Mix(h, Hash(item))
		}
	case KindPath:
		for _, item := range v.Path().Objects {
			h = Mix(h, Hash(item))
		}
	case KindSet:
		for _, key := range v.Map().keys {
			h += Hash(key)
		}
	case KindBulkSet, KindMap, KindTree:
		for key, content := range v.Map().All() {
			h += Mix(Hash(key)+1, Hash(content))
		}
	}
	return h
}

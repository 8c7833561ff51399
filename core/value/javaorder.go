package value

import (
	"math"
	"unicode/utf16"
)

// InHashOrder returns m's entries in the order that a java.util.HashMap would list them.
// TinkerPop's groups and sets are such maps. Their order is the same on every run, shows in
// every published transcript, and decides the answer of a query that unfolds and cuts them.
func (m *Map) InHashOrder() *Map { return m.InHashOrderFrom(16) }

// InHashOrderFrom is InHashOrder for a HashMap that began with this many buckets, a power of two.
func (m *Map) InHashOrderFrom(buckets int) *Map {
	if m.Len() < 2 {
		return m.Clone()
	}
	buckets = grownBuckets(buckets, m.Len())
	bucketOf, starts := make([]int, m.Len()), make([]int, buckets+1)
	for i, key := range m.keys {
		bucketOf[i] = JavaBucket(key, buckets)
		starts[bucketOf[i]+1]++
	}
	for b := range buckets {
		starts[b+1] += starts[b]
	}
	positions := make([]int, m.Len())
	for i, b := range bucketOf {
		positions[starts[b]] = i
		starts[b]++
	}
	return m.Permuted(positions)
}

// JavaBuckets returns how many buckets a java.util.HashMap has grown to with that many entries.
func JavaBuckets(entries int) int { return grownBuckets(16, entries) }

func grownBuckets(buckets, entries int) int {
	for 4*entries > 3*buckets {
		buckets *= 2
	}
	return buckets
}

// JavaBucket returns the bucket of v in a java.util.HashMap with that many buckets, a power of two.
func JavaBucket(v Value, buckets int) int {
	h := javaHash(v)
	return int(h^h>>16) & (buckets - 1)
}

// javaHash follows the hashCode contracts in the Java documentation. Types without one hash to 0.
func javaHash(v Value) (h uint32) {
	switch v.kind {
	case KindBool:
		if v.Bool() {
			return 1231
		}
		return 1237
	case KindByte, KindShort, KindInt:
		return uint32(v.word)
	case KindLong, KindDouble:
		return uint32(v.word ^ v.word>>32)
	case KindFloat:
		return math.Float32bits(float32(v.binary()))
	case KindString:
		for _, r := range v.text() {
			if r > 0xFFFF {
				high, low := utf16.EncodeRune(r)
				h, r = 31*h+uint32(high), low
			}
			h = 31*h + uint32(r)
		}
	case KindVertex, KindEdge, KindVertexProperty:
		return javaHash(v.ID())
	case KindProperty:
		return javaHash(String(v.Label())) + javaHash(v.Content())
	case KindList, KindPath:
		h = 1
		for _, item := range v.Items() {
			h = 31*h + javaHash(item)
		}
	case KindSet, KindMap, KindTree:
		for key, content := range v.Map().All() {
			h += javaHash(key) ^ javaHash(content)
		}
	case KindEntry:
		key, content := v.Entry()
		return javaHash(key) ^ javaHash(content)
	}
	return h
}

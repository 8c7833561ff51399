package value

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

// family is a group of mutually comparable kinds. Families are listed in Gremlin's total order.
type family uint8

const (
	familyNull family = iota
	familyBool
	familyNumber
	familyDate
	familyString
	familyUUID
	familyVertex
	familyEdge
	familyVertexProperty
	familyProperty
	familyPath
	familySet
	familyList
	familyMap
	familyEntry
	familyOther
)

var families = [...]family{
	KindBool: familyBool, KindByte: familyNumber, KindShort: familyNumber, KindInt: familyNumber,
	KindLong: familyNumber, KindBigInt: familyNumber, KindFloat: familyNumber, KindDouble: familyNumber,
	KindDecimal: familyNumber, KindString: familyString, KindDateTime: familyDate, KindUUID: familyUUID,
	KindToken: familyOther, KindVertex: familyVertex, KindEdge: familyEdge, KindVertexProperty: familyVertexProperty,
	KindProperty: familyProperty, KindList: familyList, KindSet: familySet, KindBulkSet: familySet, KindMap: familyMap,
	KindEntry: familyEntry, KindPath: familyPath, KindTree: familyMap, KindOpaque: familyOther, KindNone: familyOther,
}

// Compare is Gremlin's comparability, which P.lt and its kin use.
// Values of different families are not comparable, and nothing is comparable with NaN.
func Compare(a, b Value) (order int, comparable bool) {
	if a.IsFixed() && b.IsFixed() {
		return cmp.Compare(int64(a.word), int64(b.word)), true
	}
	if !canCompare(a, b) {
		return 0, false
	}
	return Order(a, b), true
}

func canCompare(a, b Value) bool {
	f := families[a.kind]
	if f != families[b.kind] {
		return false
	}
	switch f {
	case familyNumber:
		return !a.IsNaN() && !b.IsNaN()
	case familyEntry:
		x, y := a.slice(), b.slice()
		return canCompare(x[0], y[0]) && canCompare(x[1], y[1])
	case familyList, familyPath, familySet, familyMap:
		x, y := a.Items(), b.Items()
		if f == familySet || f == familyMap {
			x, y = sorted(x), sorted(y)
		}
		for i := range min(len(x), len(y)) {
			if !canCompare(x[i], y[i]) {
				return false
			}
		}
	case familyOther:
		enum, _ := a.Token()
		return b.TokenOf(enum) != "" || Same(a, b)
	}
	return true
}

// Order is Gremlin's orderability, the total order that order() uses.
func Order(a, b Value) int {
	f := families[a.kind]
	if other := families[b.kind]; f != other {
		return cmp.Compare(f, other)
	}
	switch f {
	case familyBool:
		return cmp.Compare(a.word, b.word)
	case familyNumber:
		return orderNumbers(a, b)
	case familyDate:
		return compareTimes(a.Time(), b.Time())
	case familyString:
		return CompareText(a.text(), b.text())
	case familyUUID:
		return strings.Compare(signedHalves(a), signedHalves(b))
	case familyVertex, familyEdge, familyVertexProperty:
		return Order(a.ID(), b.ID())
	case familyProperty:
		return cmp.Or(CompareText(a.Label(), b.Label()), Order(a.Content(), b.Content()))
	case familyPath, familyList:
		return slices.CompareFunc(a.Items(), b.Items(), Order)
	case familySet, familyMap:
		return slices.CompareFunc(sorted(a.Items()), sorted(b.Items()), Order)
	case familyEntry:
		return slices.CompareFunc(a.slice(), b.slice(), Order)
	case familyOther:
		return cmp.Or(cmp.Compare(a.kind, b.kind), strings.Compare(a.String(), b.String()))
	}
	return 0
}

func sorted(items []Value) []Value { return slices.SortedFunc(slices.Values(items), Order) }

// signedHalves makes a UUID sort as Java's does, by two signed longs.
func signedHalves(v Value) string {
	bytes := []byte(v.text())
	bytes[0] ^= 0x80
	bytes[8] ^= 0x80
	return string(bytes)
}

// compareTimes orders by instant, and one instant by its offset.
func compareTimes(a, b time.Time) int {
	_, x := a.Zone()
	_, y := b.Zone()
	return cmp.Or(a.Compare(b), cmp.Compare(x, y))
}

// CompareText orders strings by UTF-16 code unit, as Java does.
func CompareText(a, b string) int {
	for i := range min(len(a), len(b)) {
		if x, y := a[i], b[i]; x != y {
			// Only here do the two encodings disagree: surrogate pairs sort before U+E000 to U+FFFF.
			if x >= 0xEE && y >= 0xEE && (x >= 0xF0) != (y >= 0xF0) {
				return cmp.Compare(y, x)
			}
			return cmp.Compare(x, y)
		}
	}
	return cmp.Compare(len(a), len(b))
}

// Rank returns a number such that, among strings, among doubles, or among bytes, shorts, ints and longs,
// a value of a lower rank comes earlier in Order. Values of one rank may come in any order.
func (v Value) Rank() (rank uint64, ok bool) {
	switch {
	case v.IsFixed():
		return v.word ^ 1<<63, true
	case v.kind == KindDouble && !v.IsNaN():
		if x := v.binary(); x < 0 {
			return ^v.word, true
		}
		return v.word | 1<<63, true // the two zeros share a rank
	case v.kind == KindString:
		const unordered = 0xEE // see CompareText
		text := v.text()
		for i := range min(8, len(text)) {
			if rank |= uint64(min(text[i], unordered)) << (56 - 8*i); text[i] >= unordered {
				break
			}
		}
		return rank, true
	}
	return 0, false
}

// Package value holds Gremlin's types with their equality, ordering, arithmetic and printing.
//
// A Value is three words and is passed by value. Numbers, strings and graph elements
// are never boxed. Collections are immutable once they are inside a Value, except for
// side effects, which the run that owns them keeps feeding.
package value

import (
	"math"
	"math/big"
	"time"
	"unsafe"
)

// Kind is the type of a Value.
type Kind uint8

// The kinds. Number kinds are contiguous, whole ones first, each group from narrow to wide.
const (
	KindNull Kind = iota
	KindBool
	KindByte
	KindShort
	KindInt
	KindLong
	KindBigInt
	KindFloat
	KindDouble
	KindDecimal
	KindString
	KindDateTime
	KindUUID
	KindToken
	KindVertex
	KindEdge
	KindVertexProperty
	KindProperty
	KindList
	KindSet
	KindBulkSet
	KindMap
	KindEntry
	KindPath
	KindTree
	// KindOpaque carries a Go object: a graph, a chain of calls, a predicate, a lambda, metrics.
	KindOpaque
	// KindNone marks the absence of a value, where null would be a value. No traverser is ever at it.
	KindNone
)

var kindNames = [...]string{
	"null", "Boolean", "Byte", "Short", "Integer", "Long", "BigInteger", "Float", "Double", "BigDecimal",
	"String", "OffsetDateTime", "UUID", "Token", "Vertex", "Edge", "VertexProperty", "Property",
	"List", "Set", "BulkSet", "Map", "Map.Entry", "Path", "Tree", "Object", "nothing",
}

// String returns the type's name as TinkerPop users know it.
func (k Kind) String() string { return kindNames[k] }

// Value is any Gremlin value. The zero Value is null.
// Compare Values with Equal or Same: == only tells that two are the very same object.
type Value struct {
	ptr  unsafe.Pointer
	word uint64
	kind Kind
	// extent packs a collection's depth above its weight, so that work on a value can be bounded.
	extent uint32
}

// The largest values that a run may build. Lists share their items, so a small heap can hold
// a value that would take for ever to print or compare.
const (
	MaxDepth  = 200
	MaxWeight = 1<<24 - 2
)

// Null and None are the two values without content.
var (
	Null = Value{}
	None = Value{kind: KindNone}
)

// Bool returns a Boolean.
func Bool(b bool) Value {
	if b {
		return Value{kind: KindBool, word: 1}
	}
	return Value{kind: KindBool}
}

// Byte returns a Byte.
func Byte(n int8) Value { return Value{kind: KindByte, word: uint64(n)} }

// Short returns a Short.
func Short(n int16) Value { return Value{kind: KindShort, word: uint64(n)} }

// Int returns an Integer.
func Int(n int32) Value { return Value{kind: KindInt, word: uint64(n)} }

// Long returns a Long.
func Long(n int64) Value { return Value{kind: KindLong, word: uint64(n)} }

// Whole returns an Integer if n fits one, else a Long.
func Whole(n int64) Value {
	if n == int64(int32(n)) {
		return Int(int32(n))
	}
	return Long(n)
}

// BigInt returns a BigInteger. The caller must not change n afterwards.
func BigInt(n *big.Int) Value { return Value{kind: KindBigInt, ptr: unsafe.Pointer(n)} }

// Float returns a Float.
func Float(f float32) Value { return Value{kind: KindFloat, word: math.Float64bits(float64(f))} }

// Double returns a Double.
func Double(f float64) Value { return Value{kind: KindDouble, word: math.Float64bits(f)} }

// String returns a String.
func String(s string) Value {
	return Value{kind: KindString, ptr: unsafe.Pointer(unsafe.StringData(s)), word: uint64(len(s))}
}

// DateTime returns an OffsetDateTime, which keeps t's offset.
func DateTime(t time.Time) Value { return Value{kind: KindDateTime, ptr: unsafe.Pointer(&t)} }

// javaDateZone is UTC, and marks the times that stand for a java.util.Date.
var javaDateZone = time.FixedZone("UTC", 0)

// AsJavaDate returns a date as Gremlin 3.7 has it: in whole milliseconds, and with no offset. Any other value stays as it is.
func (v Value) AsJavaDate() Value {
	if v.kind != KindDateTime {
		return v
	}
	return DateTime(v.Time().Truncate(time.Millisecond).In(javaDateZone))
}

// IsJavaDate reports whether v came from AsJavaDate.
func (v Value) IsJavaDate() bool {
	return v.kind == KindDateTime && v.Time().Location() == javaDateZone
}

// Opaque wraps a pointer to a Go object. It prints by its String method, if it has one.
func Opaque(object any) Value { return Value{kind: KindOpaque, ptr: unsafe.Pointer(&object)} }

// As returns the Go object in an opaque value, if it is a T.
func As[T any](v Value) (T, bool) {
	if v.kind != KindOpaque {
		var zero T
		return zero, false
	}
	object, ok := (*(*any)(v.ptr)).(T)
	return object, ok
}

// Kind returns the value's type.
func (v Value) Kind() Kind { return v.kind }

// Depth returns how deeply collections nest in v: 0 for a scalar, 1 for a list of scalars.
func (v Value) Depth() int { return int(v.extent >> 24) }

// Weight returns about how many items a collection holds, nested ones included, and 0 for a scalar.
func (v Value) Weight() int { return int(v.extent & (1<<24 - 1)) }

// IsNull reports whether v is null.
func (v Value) IsNull() bool { return v.kind == KindNull }

// IsNone reports whether v marks an absence.
func (v Value) IsNone() bool { return v.kind == KindNone }

// IsString reports whether v is a String.
func (v Value) IsString() bool { return v.kind == KindString }

// IsScalar reports whether v is neither an element nor made of other values.
func (v Value) IsScalar() bool { return v.kind <= KindToken }

// IsNumber reports whether v is of any number type.
func (v Value) IsNumber() bool { return KindByte <= v.kind && v.kind <= KindDecimal }

// IsWhole reports whether v is a Byte, Short, Integer, Long or BigInteger.
func (v Value) IsWhole() bool { return KindByte <= v.kind && v.kind <= KindBigInt }

// IsFixed reports whether v is a Byte, Short, Integer or Long, so that Int64 is exact.
func (v Value) IsFixed() bool { return KindByte <= v.kind && v.kind <= KindLong }

// IsNaN reports whether v is a Float or Double NaN.
func (v Value) IsNaN() bool { return v.isBinary() && math.IsNaN(v.binary()) }

func (v Value) isBinary() bool  { return v.kind == KindFloat || v.kind == KindDouble }
func (v Value) binary() float64 { return math.Float64frombits(v.word) }

// Bool returns the content of a Boolean, and false for any other value.
func (v Value) Bool() bool { return v.kind == KindBool && v.word != 0 }

// Str returns the content of a String, and "" for any other value.
func (v Value) Str() string {
	if v.kind != KindString {
		return ""
	}
	return v.text()
}

func (v Value) text() string { return unsafe.String((*byte)(v.ptr), int(v.word)) }

// Time returns the content of an OffsetDateTime.
func (v Value) Time() time.Time {
	if v.kind != KindDateTime {
		return time.Time{}
	}
	return *(*time.Time)(v.ptr)
}

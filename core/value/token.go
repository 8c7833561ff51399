package value

import (
	"encoding/hex"
	"slices"
	"strings"
	"sync"
	"unsafe"
)

// Token returns a constant of one of Gremlin's enumerations, such as Token("T", "id").
func Token(enum, name string) Value {
	v := String(enum + "." + name)
	v.kind = KindToken
	return v
}

// Token returns a token's enumeration and name, and two empty strings for any other value.
func (v Value) Token() (enum, name string) {
	if v.kind != KindToken {
		return "", ""
	}
	enum, name, _ = strings.Cut(v.text(), ".")
	return enum, name
}

// TokenOf returns the name of v if it is a token of the enumeration, else "".
func (v Value) TokenOf(enum string) string {
	if of, name := v.Token(); of == enum {
		return name
	}
	return ""
}

// The tokens that appear as keys in maps.
var (
	TID          = Token("T", "id")
	TLabel       = Token("T", "label")
	TKey         = Token("T", "key")
	TValue       = Token("T", "value")
	DirectionOut = Token("Direction", "OUT")
	DirectionIn  = Token("Direction", "IN")
)

// Enum is one of Gremlin's enumerations.
type Enum struct {
	Name   string
	Tokens []string
}

// Enums lists the enumerations of the 3.8 grammar. Callers share the list, and must not change it.
func Enums() []Enum { return enums() }

var enums = sync.OnceValue(func() []Enum {
	of := func(name, tokens string) Enum { return Enum{name, strings.Fields(tokens)} }
	return []Enum{
		of("T", "label id key value"),
		of("Direction", "OUT IN BOTH"),
		of("Scope", "global local"),
		of("Order", "shuffle asc desc"),
		of("Column", "keys values"),
		of("Pop", "first last all mixed"),
		of("Cardinality", "single list set"),
		of("Operator", "sum minus mult div min max assign and or addAll sumLong"),
		of("Pick", "any none unproductive"),
		of("Merge", "onCreate onMatch outV inV"),
		of("Barrier", "normSack"),
		of("DT", "second minute hour day"),
		of("GType", "BIGDECIMAL BIGINT BINARY BOOLEAN BYTE CHAR DATETIME DOUBLE DURATION EDGE FLOAT GRAPH INT LIST "+
			"LONG MAP NULL NUMBER PATH PROPERTY SET SHORT STRING TREE UUID VERTEX VPROPERTY"),
	}
})

// LookupToken returns the token enum.name if the grammar has it.
func LookupToken(enum, name string) (Value, bool) {
	for _, e := range Enums() {
		if e.Name == enum && slices.Contains(e.Tokens, name) {
			return Token(enum, name), true
		}
	}
	return Null, false
}

// UUID returns a UUID.
func UUID(bytes [16]byte) Value {
	return Value{kind: KindUUID, ptr: unsafe.Pointer(&bytes[0]), word: 16}
}

// ParseUUID reads the form 8-4-4-4-12.
func ParseUUID(s string) (Value, bool) {
	bytes, err := hex.DecodeString(strings.ReplaceAll(s, "-", ""))
	if err != nil || len(bytes) != 16 || len(s) != 36 || s[8] != '-' || s[13] != '-' || s[18] != '-' || s[23] != '-' {
		return Null, false
	}
	return UUID([16]byte(bytes)), true
}

func (v Value) uuidText() string {
	h := hex.EncodeToString([]byte(v.text()))
	return h[:8] + "-" + h[8:12] + "-" + h[12:16] + "-" + h[16:20] + "-" + h[20:]
}

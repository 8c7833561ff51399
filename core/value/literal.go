package value

import (
	"fmt"
	"strings"
	"time"
	"unicode/utf8"
)

// Literal returns v as Gremlin 3.8 text that reads back as the same value. An element is written as its id.
func (v Value) Literal() string {
	switch v.kind {
	case KindString:
		return Quote(v.text())
	case KindByte, KindShort, KindLong, KindBigInt, KindFloat, KindDouble, KindDecimal:
		if v.extreme() != 0 {
			return v.String()
		}
		return v.String() + [...]string{"b", "s", "", "L", "n", "f", "d", "m"}[v.kind-KindByte]
	case KindDateTime:
		return "datetime(" + Quote(v.Time().Format(time.RFC3339Nano)) + ")"
	case KindUUID:
		return "UUID(" + Quote(v.uuidText()) + ")"
	case KindToken:
		return v.text()
	case KindVertex, KindEdge, KindVertexProperty:
		return v.ID().Literal()
	case KindList, KindBulkSet, KindPath:
		return "[" + Literals(v.Items()) + "]"
	case KindSet:
		return "{" + Literals(v.Items()) + "}"
	case KindMap, KindTree:
		return mapLiteral(v.Map())
	case KindEntry:
		return MapOf(v.Entry()).Literal()
	}
	return v.String()
}

// Literals returns the literals of items, separated by commas.
func Literals(items []Value) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.Literal()
	}
	return strings.Join(texts, ",")
}

func mapLiteral(m *Map) string {
	if m.Len() == 0 {
		return "[:]"
	}
	entries := make([]string, 0, m.Len())
	for key, content := range m.All() {
		name := key.Literal()
		if !key.IsString() {
			name = "(" + name + ")"
		}
		entries = append(entries, name+":"+content.Literal())
	}
	return "[" + strings.Join(entries, ",") + "]"
}

// Quote returns s as a string literal that means the same to the grammar and to Groovy.
func Quote(s string) string { return string(AppendQuoted(make([]byte, 0, len(s)+2), s)) }

// AppendQuoted appends what Quote returns.
func AppendQuoted(text []byte, s string) []byte {
	quote := byte('"')
	if strings.IndexByte(s, '$') >= 0 { // Groovy interpolates only between double quotes
		quote = '\''
	}
	text = append(text, quote)
	for _, r := range s {
		switch {
		case r == rune(quote) || r == '\\':
			text = append(text, '\\', byte(r))
		case r == '\n':
			text = append(text, `\n`...)
		case r < ' ' || r == 0x7F || r == 0x2028 || r == 0x2029:
			text = fmt.Appendf(text, `\u%04x`, r)
		default:
			text = utf8.AppendRune(text, r)
		}
	}
	return append(text, quote)
}

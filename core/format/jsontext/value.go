package jsontext

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Kind is the type of a JSON value.
type Kind uint8

// The kinds. Missing is that of the zero Value, which Get returns for an absent member.
const (
	Missing Kind = iota
	Null
	Bool
	Number
	String
	Array
	Object
)

// Value is a position in a parsed text. Every method is safe on every kind and
// gives a zero result where it does not apply, so lookups can be chained.
type Value struct {
	stream *Stream
	index  uint32
}

// Kind returns the type of v.
//
//go:noinline
func (v Value) Kind() Kind {
	if v.stream == nil {
		return Missing
	}
	switch v.stream.text[v.Offset()] {
	case '{':
		return Object
	case '[':
		return Array
	case '"':
		return String
	case 't', 'f':
		return Bool
	case 'n':
		return Null
	}
	return Number
}

// Exists reports whether v is present, even as null.
func (v Value) Exists() bool { return v.stream != nil }

// Offset returns the byte offset at which v starts.
func (v Value) Offset() int {
	if v.stream == nil {
		return 0
	}
	return int(v.stream.token(v.index).start)
}

// Text returns a string's content, or a number or boolean as it is written.
// The result may share memory with the parsed text.
func (v Value) Text() string {
	switch v.Kind() {
	case String:
		return v.stream.unquote(v.index)
	case Number, Bool:
		t := v.stream.token(v.index)
		return v.stream.text[t.start:t.end]
	default:
		return ""
	}
}

// Bool reports whether v is true.
func (v Value) Bool() bool { return v.Kind() == Bool && v.Text() == "true" }

// Float returns v as a number, or 0.
func (v Value) Float() float64 {
	f, _ := strconv.ParseFloat(v.Text(), 64)
	return f
}

// Int returns v as a whole number, or 0. A fraction is dropped.
func (v Value) Int() int64 {
	if n, err := strconv.ParseInt(v.Text(), 10, 64); err == nil {
		return n
	}
	return int64(v.Float())
}

// Get returns the first member of an object with the given name.
func (v Value) Get(name string) Value {
	s := v.stream
	for i, end := v.inside(Object); i < end; i = s.after(i + 1) {
		if s.unquote(i) == name {
			return Value{s, i + 1}
		}
	}
	return Value{}
}

// Items yields the items of an array.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		s := v.stream
		for i, end := v.inside(Array); i < end; i = s.after(i) {
			if !yield(Value{s, i}) {
				return
			}
		}
	}
}

// Members yields the names and values of an object, in order.
func (v Value) Members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		s := v.stream
		for i, end := v.inside(Object); i < end; i = s.after(i + 1) {
			if !yield(s.unquote(i), Value{s, i + 1}) {
				return
			}
		}
	}
}

// First returns the first item of an array.
//
//go:noinline
func (v Value) First() Value {
	for item := range v.Items() {
		return item
	}
	return Value{}
}

// Len counts the items of an array or the members of an object.
func (v Value) Len() int {
	n := 0
	for range v.Items() {
		n++
	}
	for range v.Members() {
		n++
	}
	return n
}

// inside returns the range of tokens within v, which is empty unless v is of the kind.
//
//go:noinline
func (v Value) inside(kind Kind) (first, end uint32) {
	if v.Kind() != kind {
		return 0, 0
	}
	return v.index + 1, v.stream.token(v.index).end
}

// after returns the index of the token that follows the value at i.
//
//go:noinline
func (s *Stream) after(i uint32) uint32 {
	t := s.token(i)
	if c := s.text[t.start]; c == '{' || c == '[' {
		return t.end
	}
	return i + 1
}

//go:noinline
func (s *Stream) unquote(i uint32) string {
	t := s.token(i)
	text := s.text[t.start+1 : t.end-1]
	for j := range len(text) {
		if text[j] == '\\' {
			return unescape(text)
		}
	}
	return text
}

func unescape(text string) string {
	var out strings.Builder
	out.Grow(len(text))
	for {
		i := strings.IndexByte(text, '\\')
		if i < 0 {
			out.WriteString(text)
			return out.String()
		}
		out.WriteString(text[:i])
		r, length := escape(text[i:])
		text = text[i+length:]
		if utf16.IsSurrogate(r) {
			low, lowLength := escape(text)
			if r = utf16.DecodeRune(r, low); r != utf8.RuneError {
				text = text[lowLength:]
			}
		}
		out.WriteRune(r)
	}
}

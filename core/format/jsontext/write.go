package jsontext

import (
	"math"
	"strconv"
	"unicode/utf8"
)

// Writer builds compact JSON and places the commas. Its zero value is ready,
// and its methods chain: w.BeginObject().Key("n").Int(1).EndObject().
type Writer struct {
	buf        []byte
	afterValue bool
}

// Bytes returns what has been written. It is valid until the next Reset.
func (w *Writer) Bytes() []byte { return w.buf }

// Reset empties the writer and keeps its memory.
func (w *Writer) Reset() { w.buf, w.afterValue = w.buf[:0], false }

func (w *Writer) separate() {
	if w.afterValue {
		w.buf = append(w.buf, ',')
	}
	w.afterValue = true
}

func (w *Writer) mark(c byte, afterValue bool) *Writer {
	w.buf, w.afterValue = append(w.buf, c), afterValue
	return w
}

// BeginObject opens an object.
//
//go:noinline
func (w *Writer) BeginObject() *Writer {
	w.separate()
	return w.mark('{', false)
}

// EndObject closes an object.
//
//go:noinline
func (w *Writer) EndObject() *Writer { return w.mark('}', true) }

// BeginArray opens an array.
//
//go:noinline
func (w *Writer) BeginArray() *Writer {
	w.separate()
	return w.mark('[', false)
}

// EndArray closes an array.
//
//go:noinline
func (w *Writer) EndArray() *Writer { return w.mark(']', true) }

// EndLine ends one top-level value of a text that has one a line.
func (w *Writer) EndLine() *Writer { return w.mark('\n', false) }

// Key writes a member's name. Its value must follow.
//
//go:noinline
func (w *Writer) Key(name string) *Writer { return w.String(name).mark(':', false) }

// String writes a string.
//
//go:noinline
func (w *Writer) String(s string) *Writer {
	w.separate()
	w.buf = AppendString(w.buf, s)
	return w
}

// Int writes a whole number.
func (w *Writer) Int(n int64) *Writer {
	w.separate()
	w.buf = strconv.AppendInt(w.buf, n, 10)
	return w
}

// Float writes a number, or null for NaN and the infinities, which JSON lacks.
func (w *Writer) Float(f float64) *Writer {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return w.Null()
	}
	format := byte('f')
	if size := math.Abs(f); size != 0 && (size < 1e-6 || size >= 1e21) {
		format = 'e'
	}
	w.separate()
	w.buf = strconv.AppendFloat(w.buf, f, format, -1, 64)
	return w
}

// Bool writes true or false.
func (w *Writer) Bool(b bool) *Writer { return w.Raw(strconv.FormatBool(b)) }

// Null writes null.
func (w *Writer) Null() *Writer { return w.Raw("null") }

// Raw writes a value that is already JSON.
//
//go:noinline
func (w *Writer) Raw(json string) *Writer {
	w.separate()
	w.buf = append(w.buf, json...)
	return w
}

// AppendString appends s as a JSON string. Bytes that are not UTF-8 become U+FFFD.
func AppendString(buf []byte, s string) []byte {
	const hex = "0123456789abcdef"
	buf = append(buf, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			buf = append(buf, '\\', byte(r))
		case r == '\n':
			buf = append(buf, `\n`...)
		case r == '\t':
			buf = append(buf, `\t`...)
		case r < ' ' || r == '\u0085' || r == '\u2028' || r == '\u2029': // some readers end a line at these
			buf = append(buf, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			buf = utf8.AppendRune(buf, r)
		}
	}
	return append(buf, '"')
}

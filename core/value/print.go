package value

import (
	"math"
	"strconv"
	"strings"
	"time"

	"gremlin-playground/core/phrase"
)

// MaxText bounds the text of one value. Shared lists can make it exponentially longer than the value is large.
const MaxText = 64 << 20

// String returns the value as Java's toString() would, which is what asString() gives.
func (v Value) String() string {
	if v.kind == KindString {
		return v.text()
	}
	return printer{limit: MaxText}.text(v)
}

// Console returns the value as the Gremlin Console prints it after "==>".
func (v Value) Console() string { return v.ConsoleUpTo(MaxText) }

// ConsoleUpTo is Console cut, with an ellipsis, at about limit bytes.
func (v Value) ConsoleUpTo(limit int) string { return printer{console: true, limit: limit}.text(v) }

// Mention names a value for a sentence: briefly, and in quotes if it is a string.
func (v Value) Mention() string {
	if v.kind == KindString {
		return Quote(v.ConsoleUpTo(60))
	}
	return v.ConsoleUpTo(60)
}

// Describe names a value and its type for a message, as in: the Integer 29.
func (v Value) Describe() string {
	switch v.kind {
	case KindNull, KindNone:
		return v.kind.String()
	case KindString:
		return "the String " + strconv.Quote(v.ConsoleUpTo(60))
	case KindToken:
		return v.text()
	case KindOpaque:
		return v.ConsoleUpTo(60)
	}
	return "the " + v.kind.String() + " " + v.ConsoleUpTo(60)
}

type printer struct {
	out     []byte
	console bool
	limit   int
}

func (p printer) text(v Value) string {
	p.print(v)
	if len(p.out) <= p.limit {
		return string(p.out)
	}
	return phrase.Clip(string(p.out[:p.limit+1]), p.limit)
}

func (p *printer) write(texts ...string) {
	for _, s := range texts {
		p.out = append(p.out, s[:min(len(s), max(0, p.limit+1-len(p.out)))]...)
	}
}

func (p *printer) print(v Value) {
	switch v.kind {
	case KindVertex:
		p.write("v[", v.ID().String(), "]")
	case KindEdge:
		out, in := v.Ends()
		p.write("e[", v.ID().String(), "][", out.ID().String(), "-", v.Label(), "->", in.ID().String(), "]")
	case KindVertexProperty:
		p.write("vp[", v.Label(), "->", abbreviated(v.Content()), "]")
	case KindProperty:
		p.write("p[", v.Label(), "->", abbreviated(v.Content()), "]")
	case KindEntry:
		// The console leaves an entry, and all inside it, to Java.
		console := p.console
		p.console = false
		key, content := v.Entry()
		p.print(key)
		p.write("=")
		p.print(content)
		p.console = console
	case KindList, KindSet, KindBulkSet, KindPath, KindMap, KindTree:
		p.collection(v)
	default:
		p.write(scalarText(v))
	}
}

func (p *printer) collection(v Value) {
	open, comma, colon, end := "[", ", ", "=", "]"
	pairs := v.IsMap() || v.kind == KindBulkSet && !p.console
	switch {
	case p.console:
		comma, colon = ",", ":"
	case pairs:
		open, end = "{", "}"
	case v.kind == KindPath:
		open = "path["
	}
	p.write(open)
	var items []Value
	if v.Map() != nil {
		items = v.Map().keys
	} else {
		items = v.Items()
	}
	for i := 0; i < len(items) && len(p.out) <= p.limit; i++ {
		if i > 0 {
			p.write(comma)
		}
		p.print(items[i])
		if pairs {
			p.write(colon)
			p.print(v.Map().values[i])
		} else if v.kind == KindBulkSet {
			for n := v.Map().values[i].Int64(); n > 1 && len(p.out) <= p.limit; n-- {
				p.write(comma)
				p.print(items[i])
			}
		}
	}
	p.write(end)
}

// abbreviated shortens a property's value to 20 characters, as TinkerPop does.
func abbreviated(v Value) string {
	runes := []rune(printer{limit: 100}.text(v))
	if len(runes) > 20 {
		return string(runes[:17]) + "..."
	}
	return string(runes)
}

func scalarText(v Value) string {
	switch v.kind {
	case KindBool:
		return strconv.FormatBool(v.Bool())
	case KindByte, KindShort, KindInt, KindLong:
		return strconv.FormatInt(int64(v.word), 10)
	case KindBigInt, KindDecimal:
		return v.Decimal().String()
	case KindFloat:
		return FormatFloat(v.binary(), 32)
	case KindDouble:
		return FormatFloat(v.binary(), 64)
	case KindString:
		return v.text()
	case KindDateTime:
		if v.IsJavaDate() {
			return v.Time().Format("Mon Jan 02 15:04:05 MST 2006")
		}
		return formatTime(v.Time())
	case KindUUID:
		return v.uuidText()
	case KindToken:
		_, name := v.Token()
		return name
	case KindOpaque:
		if s, ok := As[interface{ String() string }](v); ok {
			return s.String()
		}
	}
	return v.kind.String()
}

// FormatFloat prints a 32- or 64-bit number as Java does: 1.0, 0.001, 1.0E7.
func FormatFloat(f float64, bits int) string {
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	case size == 0 || size >= 1e-3 && size < 1e7:
		return withPoint(strconv.FormatFloat(f, 'f', -1, bits))
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'e', -1, bits), "e")
	n, _ := strconv.Atoi(exponent)
	return withPoint(mantissa) + "E" + strconv.Itoa(n)
}

func withPoint(digits string) string {
	if strings.Contains(digits, ".") {
		return digits
	}
	return digits + ".0"
}

// formatTime leaves out zero seconds and prints fractions in threes, as OffsetDateTime does.
func formatTime(t time.Time) string {
	layout := "2006-01-02T15:04"
	switch nanos := t.Nanosecond(); {
	case nanos%1e3 != 0:
		layout += ":05.000000000"
	case nanos%1e6 != 0:
		layout += ":05.000000"
	case nanos != 0:
		layout += ":05.000"
	case t.Second() != 0:
		layout += ":05"
	}
	if t.Year() > 9999 {
		layout = "+" + layout
	}
	return t.Format(layout + "Z07:00")
}

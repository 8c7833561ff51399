// Package cell turns the text of a table cell or an attribute into a value,
// by a declared type or by one guessed from all the texts under that name.
package cell

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"gremlin-playground/core/value"
)

// KindNamed returns the type that a file declares by name, in any letter case.
func KindNamed(name string) (value.Kind, bool) {
	switch strings.ToLower(name) {
	case "string", "char":
		return value.KindString, true
	case "bool", "boolean":
		return value.KindBool, true
	case "byte":
		return value.KindByte, true
	case "short":
		return value.KindShort, true
	case "int", "integer":
		return value.KindInt, true
	case "long":
		return value.KindLong, true
	case "float":
		return value.KindFloat, true
	case "double":
		return value.KindDouble, true
	case "date", "datetime", "localdatetime":
		return value.KindDateTime, true
	}
	return value.KindNull, false
}

// ID reads an id that has no type: a whole number in its usual spelling is an
// Integer, or a Long if it must be, and anything else is a String.
func ID(text string) value.Value {
	if n, ok := smallWhole(text); ok {
		return value.Int(n)
	}
	digits := strings.TrimPrefix(text, "-")
	if digits != "" && countDigits(digits) == len(digits) && (digits[0] != '0' || text == "0") {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return value.Whole(n)
		}
	}
	return value.String(text)
}

// smallWhole is the fast path for most ids and counts: up to nine digits, without a leading zero.
func smallWhole(text string) (n int32, ok bool) {
	if text == "" || len(text) > 9 || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int32(digit)
	}
	return n, true
}

// Parse reads text as the given kind. Spaces around anything but a String are ignored.
func Parse(text string, kind value.Kind, style Style) (value.Value, bool) {
	if kind == value.KindString {
		return value.String(text), true
	}
	if kind == value.KindInt {
		if n, ok := smallWhole(text); ok {
			return value.Int(n), true
		}
	}
	text = strings.TrimSpace(text)
	switch kind {
	case value.KindBool:
		truth, ok := parseBool(text)
		return value.Bool(truth || text == "1"), ok || text == "1" || text == "0"
	case value.KindDateTime:
		return parseDate(text)
	case value.KindFloat:
		f, ok := parseFloat(plain(text, style), 32)
		return value.Float(float32(f)), ok
	case value.KindDouble:
		f, ok := parseFloat(plain(text, style), 64)
		return value.Double(f), ok
	default:
		return parseWhole(text, kind, style)
	}
}

// Example shows how a value of the kind is written, for a hint.
func Example(kind value.Kind) string {
	switch kind {
	case value.KindBool:
		return "write true or false"
	case value.KindDateTime:
		return "write a date year first, as 2024-01-31 or 2024-01-31T09:30:00Z"
	case value.KindFloat, value.KindDouble:
		return "write a number such as 1234.5, or leave it empty"
	default:
		return "write a whole number that fits the type, or declare a wider type"
	}
}

func parseBool(text string) (truth, ok bool) {
	truth = strings.EqualFold(text, "true")
	return truth, truth || strings.EqualFold(text, "false")
}

func parseFloat(text string, bits int) (float64, bool) {
	f, err := strconv.ParseFloat(text, bits)
	return f, err == nil && strings.IndexByte(text, '_') < 0
}

func parseWhole(text string, kind value.Kind, style Style) (value.Value, bool) {
	n, err := strconv.ParseInt(text, 10, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		text = plain(text, style)
		if n, err = strconv.ParseInt(text, 10, 64); err != nil {
			// Spreadsheets and data frames write 12 as 12.0 or 1.2E+01.
			if f, ok := parseFloat(text, 64); ok && f == math.Trunc(f) && math.Abs(f) < 1<<53 {
				n, err = int64(f), nil
			}
		}
	}
	v := value.Long(n)
	switch kind {
	case value.KindByte:
		v = value.Byte(int8(n))
	case value.KindShort:
		v = value.Short(int16(n))
	case value.KindInt:
		v = value.Int(int32(n))
	default:
	}
	return v, err == nil && v.Int64() == n
}

func parseDate(text string) (value.Value, bool) {
	text, _, _ = strings.Cut(text, "[") // Neo4j adds the zone's name after the offset
	if len(text) >= 10 && text[4] == '/' && text[7] == '/' {
		text = strings.Replace(text, "/", "-", 2)
	}
	return value.ParseDateTime(text)
}

// IsMissing reports the words that spreadsheets and data frames put where a number is lacking.
func IsMissing(text string) bool {
	if text == "" || len(text) > 8 || text[0]-'0' < 10 {
		return text == ""
	}
	switch strings.ToLower(text) {
	case "-", "na", "n/a", "nan", "null", "none", `\n`, "#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?":
		return true
	}
	return false
}

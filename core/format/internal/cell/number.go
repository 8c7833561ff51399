package cell

import "strings"

// Style is a set of ways to write numbers.
type Style uint8

// Point is 1,234.5 and Comma is 1.234,5. Either may group thousands with no-break spaces.
// Strict is 1234.5 only.
const (
	Strict Style = 0
	Point  Style = 1
	Comma  Style = 2
)

func (s Style) marks() (decimal, group byte) {
	if s == Comma {
		return ',', '.'
	}
	return '.', ','
}

// shape is what a text looks like when read as a number in one style.
type shape struct {
	valid      bool
	fractional bool // it has a decimal mark or an exponent
	grouped    bool
}

func countDigits(text string) int {
	i := 0
	for i < len(text) && text[i]-'0' < 10 {
		i++
	}
	return i
}

func unsigned(text string) string {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[1:]
	}
	return text
}

func cutGroupMark(text string, group byte) (string, bool) {
	if text == "" {
		return text, false
	}
	if text[0] == group {
		return text[1:], true
	}
	if rest, found := strings.CutPrefix(text, "\u00a0"); found {
		return rest, true
	}
	return strings.CutPrefix(text, "\u202f")
}

func shapeOf(text string, style Style) shape {
	decimal, group := style.marks()
	text = unsigned(text)
	digits := countDigits(text)
	var s shape
	rest := text[digits:]
	for digits > 0 && digits <= 3 && text[0] != '0' {
		after, found := cutGroupMark(rest, group)
		if !found || countDigits(after) != 3 {
			break
		}
		rest, s.grouped = after[3:], true
	}
	if rest != "" && rest[0] == decimal {
		fraction := countDigits(rest[1:])
		if fraction == 0 {
			return shape{}
		}
		digits, rest, s.fractional = digits+fraction, rest[1+fraction:], true
	}
	if rest != "" && rest[0]|0x20 == 'e' && !s.grouped {
		exponent := unsigned(rest[1:])
		if n := countDigits(exponent); n > 0 && n <= 3 {
			rest, s.fractional = exponent[n:], true
		}
	}
	s.valid = digits > 0 && rest == ""
	return s
}

// plain rewrites a number as strconv reads it. Other text is returned as it is.
func plain(text string, style Style) string {
	if style == Strict {
		return text
	}
	if s := shapeOf(text, style); !s.valid || !s.grouped && (style != Comma || !s.fractional) {
		return text
	}
	decimal, group := style.marks()
	return strings.Map(func(r rune) rune {
		switch r {
		case rune(decimal):
			return '.'
		case rune(group), '\u00a0', '\u202f':
			return -1
		}
		return r
	}, text)
}

// isCode reports digits that would lose something as a number, such as 007 or +4930123.
func isCode(text string) bool {
	digits := unsigned(text)
	n := countDigits(digits)
	if n == len(digits) && (text[0] == '+' || n > 19 || n == 19 && digits > "9223372036854775807") {
		return true
	}
	return n > 1 && digits[0] == '0'
}

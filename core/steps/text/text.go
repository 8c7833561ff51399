// Package text gives strings Java's behavior, which is what Gremlin's string steps promise:
// positions count UTF-16 units, and case and white space follow Java's rules.
package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
)

// Length counts UTF-16 units.
func Length(s string) (n int) {
	for _, r := range s {
		n += utf16.RuneLen(r)
	}
	return n
}

// Substring cuts s by UTF-16 positions. A negative one counts from the end, and none is out of range.
// Half of a surrogate pair becomes U+FFFD.
func Substring(s string, start, end int64) string {
	length := int64(Length(s))
	clamp := func(position int64) int64 {
		if position < 0 {
			position += length
		}
		return min(max(position, 0), length)
	}
	start, end = clamp(start), clamp(end)
	switch {
	case end <= start:
		return ""
	case length == int64(len(s)):
		return s[start:end]
	}
	return string(utf16.Decode(utf16.Encode([]rune(s))[start:end]))
}

// Reverse reverses the characters of s.
func Reverse(s string) string {
	runes := []rune(s)
	slices.Reverse(runes)
	return string(runes)
}

// IsSpace is Java's white space, which leaves out the non-breaking spaces.
func IsSpace(r rune) bool {
	switch r {
	case '\u0085', '\u00a0', '\u2007', '\u202f':
		return false
	}
	return r >= '\x1c' && r <= '\x1f' || unicode.IsSpace(r)
}

// Split splits at a separator, or into characters if that is empty. Empty parts are dropped, except the last.
func Split(s, separator string) []string {
	switch {
	case s == "" && separator == "":
		return []string{""}
	case s == "":
		return nil
	}
	parts := strings.Split(s, separator)
	last := parts[len(parts)-1]
	return append(slices.DeleteFunc(parts[:len(parts)-1], func(part string) bool { return part == "" }), last)
}

// Upper is strings.ToUpper, but for the letters whose capital is several letters, as "ß" has "SS".
func Upper(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return longCapital(r) != "" }) {
		return strings.ToUpper(s)
	}
	var out strings.Builder
	for _, r := range s {
		if capital := longCapital(r); capital != "" {
			out.WriteString(capital)
		} else {
			out.WriteRune(unicode.ToUpper(r))
		}
	}
	return out.String()
}

// longCapital covers Unicode's special casing for Latin and for modern Greek and Armenian.
func longCapital(r rune) string {
	switch {
	case r >= 'ﬀ' && r <= 'ﬆ':
		return [...]string{"FF", "FI", "FL", "FFI", "FFL", "ST", "ST"}[r-'ﬀ']
	case r >= 'ẖ' && r <= 'ẚ':
		return [...]string{"H\u0331", "T\u0308", "W\u030a", "Y\u030a", "A\u02be"}[r-'ẖ']
	}
	switch r {
	case 'ß':
		return "SS"
	case 'ŉ':
		return "\u02bcN"
	case 'ǰ':
		return "J\u030c"
	case '\u0390':
		return "Ι\u0308\u0301"
	case '\u03b0':
		return "Υ\u0308\u0301"
	case 'և':
		return "ԵՒ"
	}
	return ""
}

// Lower is strings.ToLower, except that "İ" keeps its dot and a word's last "Σ" becomes "ς".
func Lower(s string) string {
	if !strings.ContainsAny(s, "İΣ") {
		return strings.ToLower(s)
	}
	runes := []rune(strings.ReplaceAll(s, "İ", "i\u0307"))
	for i, r := range runes {
		if r == 'Σ' && i > 0 && unicode.IsLetter(runes[i-1]) && (i+1 == len(runes) || !unicode.IsLetter(runes[i+1])) {
			r = 'ς'
		}
		runes[i] = unicode.ToLower(r)
	}
	return string(runes)
}

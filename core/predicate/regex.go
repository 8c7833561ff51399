package predicate

import (
	"regexp"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
)

// CompileRegex compiles a Java regular expression, and explains a refusal.
// Go's matcher takes linear time, so no pattern can hang a run; the price is that it cannot backtrack.
func CompileRegex(pattern string) (*regexp.Regexp, error) {
	respelt, err := respell(pattern)
	if err != nil {
		return nil, err
	}
	compiled, err := regexp.Compile(respelt)
	if err != nil {
		return nil, diag.Failf("%v", err).
			WithHint("look-around, back-references and possessive quantifiers are not supported; notRegex() and and() often say the same")
	}
	return compiled, nil
}

// respell turns what Java spells differently into Go's syntax, and refuses what Go would read with another meaning.
func respell(pattern string) (string, error) {
	var out strings.Builder
	inClass := false
	for rest := pattern; rest != ""; {
		text, used := rest[:1], 1
		switch {
		case rest[0] == '\\':
			text, used = respellEscape(rest, inClass)
		case inClass && (rest[0] == '[' || strings.HasPrefix(rest, "&&")):
			return "", diag.Failf("a character class inside another, or joined by &&, is not supported: %s", pattern).
				WithHint(`list the characters in one class, and write \[ for a bracket`)
		case rest[0] == '[':
			inClass = true
			used = len(rest) - len(strings.TrimPrefix(strings.TrimPrefix(rest[1:], "^"), "]")) // a leading ] is a member
			text = rest[:used]
		case rest[0] == ']':
			inClass = false
		}
		out.WriteString(text)
		rest = rest[used:]
	}
	return out.String(), nil
}

// respellEscape returns Go's form of the escape that starts s, and its length in s.
func respellEscape(s string, inClass bool) (text string, used int) {
	class := func(members string) string {
		if inClass {
			return members
		}
		return "[" + members + "]"
	}
	switch head := s[:min(2, len(s))]; {
	case head == `\Q`:
		quoted, _, _ := strings.Cut(s[2:], `\E`)
		return regexp.QuoteMeta(quoted), min(len(s), len(quoted)+4)
	case head == `\u` && len(s) >= 6:
		return `\x{` + s[2:6] + `}`, 6
	case head == `\h`:
		return class(`\t\p{Zs}`), 2
	case head == `\Z`:
		return `(?:\n?\z)`, 2
	case (head == `\p` || head == `\P`) && strings.HasPrefix(s[2:], "{") && strings.Contains(s, "}"):
		name := s[3:strings.IndexByte(s, '}')]
		used = len(name) + 4
		if !slices.Contains(strings.Fields("Lower Upper ASCII Alpha Digit Alnum Punct Graph Print Blank Cntrl XDigit Space"), name) {
			return head + "{" + strings.TrimPrefix(name, "Is") + "}", used
		}
		if head == `\P` {
			name = "^" + name
		}
		return class("[:" + strings.ToLower(name) + ":]"), used
	default:
		return head, len(head)
	}
}

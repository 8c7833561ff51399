package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"gremlin-playground/core/diag"
)

// quoting describes how one string literal is written.
type quoting struct {
	closer   string   // the quote that ends it, wherever it stands
	loose    []string // quotes that end it only where code plainly resumes
	raw      bool     // a backslash is itself
	dollar   bool     // ${x} and $x interpolate
	braces   bool     // {x} interpolates
	template bool
}

func singleQuotes() []string { return []string{"’", "‘", "'", "´", "′"} }
func doubleQuotes() []string { return []string{"”", "“", `"`, "„", "″"} }

// openQuote recognises the start of a string and returns its length.
func (l *lexer) openQuote() (q quoting, size int) {
	rest := l.rest()
	if hasQuotePrefix(rest) {
		q.raw = rest[0] == 'r' || rest[0] == '@'
		q.braces = rest[0] == 'f' || rest[0] == '$'
		q.template = q.braces
		size, rest = 1, rest[1:]
	}
	switch c := rest[0]; {
	case c == '"' || c == '\'':
		q.closer = rest[:1]
		if hasAnyPrefix(rest, `"""`, "'''") {
			q.closer = rest[:3]
		}
		q.dollar = c == '"' && size == 0 && l.language == Groovy
	case c == '`':
		q = quoting{closer: "`", dollar: l.language != Go, raw: l.language == Go, template: true}
	case c == '/' && !l.afterOperand():
		q = quoting{closer: "/", raw: true}
	case c == '&':
		for _, entity := range [...]string{"&quot;", "&#39;", "&#x27;", "&apos;", "&#34;"} {
			if strings.HasPrefix(rest, entity) {
				q.closer = entity
			}
		}
	case c >= utf8.RuneSelf:
		_, width := utf8.DecodeRuneInString(rest)
		for _, family := range [][]string{singleQuotes(), doubleQuotes()} {
			if hasAnyPrefix(rest, family...) {
				return quoting{loose: family}, width
			}
		}
	}
	return q, size + len(q.closer)
}

// hasQuotePrefix recognises the start of f"", r"" and their like.
func hasQuotePrefix(s string) bool {
	return len(s) > 1 && (s[1] == '"' || s[1] == '\'') && strings.IndexByte("fru$@", s[0]) >= 0
}

func (l *lexer) scanString() bool {
	q, size := l.openQuote()
	if size == 0 {
		return false
	}
	start, literal := l.pos, l.strings.New()
	parts, end := l.stringBody(literal.onlyPart[:0], start+size, &q)
	if (q.closer == "'" || q.closer == `"`) && l.closedBadly(start, end) {
		// A straight quote may have been closed by a curly one.
		retry := q
		if retry.loose = singleQuotes()[:2]; q.closer == `"` {
			retry.loose = doubleQuotes()[:2]
		}
		if otherParts, otherEnd := l.stringBody(nil, start+size, &retry); otherEnd >= 0 && otherEnd != end {
			parts, end, q = otherParts, otherEnd, retry
		} else if end >= 0 && strings.Contains(l.src[start:end], "\n") {
			end = -1
		}
	}
	if end < 0 {
		l.fail(l.span(start, start+len(l.line())), "this string is never closed", "add the closing quote")
		return true
	}
	if q.loose != nil {
		l.note(curlyQuotes, start, end)
	}
	l.pos = end
	t := l.emit(quoted, l.src[start:end], start)
	t.str, literal.span, literal.Parts, literal.Template = literal, t.span, parts, q.template
	return true
}

func (l *lexer) closedBadly(start, end int) bool {
	return end < 0 || !codeResumes(l.src[end:]) && (startsWithLetter(l.src[end:]) || containsAny(l.src[start:end], "\n", "’", "”"))
}

// codeResumes reports whether s reads as what follows a string rather than as more of its text.
func codeResumes(s string) bool {
	if hasAnyPrefix(s, ")", ",") {
		return true
	}
	s = strings.TrimLeft(s, " \t\u00a0")
	return s == "" || strings.IndexByte(",)]}:;+.=!?&|#/\r\n", s[0]) >= 0 || hasAnyPrefix(s, "as ", "in ")
}

// stringBody appends the parts from pos to the closing quote, and returns the offset past that, or -1.
func (l *lexer) stringBody(parts []Part, pos int, q *quoting) (_ []Part, end int) {
	run := pos
	add := func(size int, text string, expr Node) {
		if run < pos {
			parts = append(parts, Part{Span: l.span(run, pos), Text: l.src[run:pos]})
		}
		if text != "" {
			parts = append(parts, Part{Span: l.span(pos, pos+size), Text: text, Expr: expr})
		}
		pos += size
		run = pos
	}
	for pos < len(l.src) {
		rest := l.src[pos:]
		if isASCIILetter(rune(rest[0])) && rest[0] != '$' {
			pos++
			continue
		}
		if q.raw && q.closer == `"` && strings.HasPrefix(rest, `""`) || q.braces && hasAnyPrefix(rest, "{{", "}}") {
			add(2, rest[:1], nil)
			continue
		}
		if size := q.closes(rest); size > 0 {
			add(size, "", nil)
			return parts, pos
		}
		switch c := rest[0]; {
		case c == '\n' && (q.loose != nil || q.closer == "/"):
			return nil, -1
		case c == '\\' && q.closer == "/" && strings.HasPrefix(rest, `\/`):
			add(2, "/", nil)
		case c == '\\' && !q.raw && len(rest) > 1:
			text, size := unescape(rest)
			add(size, text, nil)
		case c == '$' && q.dollar || c == '{' && q.braces:
			if expr, size := l.interpolation(pos, q); expr != nil {
				add(size, rest[:size], expr)
			} else {
				pos++
			}
		default:
			pos++
		}
	}
	return nil, -1
}

func (q *quoting) closes(s string) int {
	if q.closer != "" && strings.HasPrefix(s, q.closer) {
		return len(q.closer)
	}
	for _, quote := range q.loose {
		if strings.HasPrefix(s, quote) && codeResumes(s[len(quote):]) {
			return len(quote)
		}
	}
	return 0
}

// unescape reads the escape that s starts with. An unknown one keeps its backslash, as in
// Python, which is what the writer of a pattern such as "\d+" means.
func unescape(s string) (text string, size int) {
	if i := strings.IndexByte("btnfr\"'\\$`/", s[1]); i >= 0 {
		return "\b\t\n\f\r\"'\\$`/"[i : i+1], 2
	}
	switch c := s[1]; {
	case c == '\n':
		return "", 2
	case strings.HasPrefix(s[1:], "\r\n"):
		return "", 3
	case c >= '0' && c <= '7':
		code := rune(0)
		for size = 1; size < min(len(s), 4) && s[size] >= '0' && s[size] <= '7' && code < 0o40; size++ {
			code = code*8 + rune(s[size]-'0')
		}
		return string(code), size
	}
	first, ok := unicodeEscape(s)
	if !ok {
		return `\`, 1
	}
	if second, ok := unicodeEscape(s[6:]); ok {
		if r := utf16.DecodeRune(first, second); r != utf8.RuneError {
			return string(r), 12
		}
	}
	return string(first), 6
}

func unicodeEscape(s string) (rune, bool) {
	if len(s) < 6 || !strings.HasPrefix(s, `\u`) {
		return 0, false
	}
	code, err := strconv.ParseUint(s[2:6], 16, 16)
	return rune(code), err == nil
}

// interpolation parses the ${x}, $x.y or {x} at pos. It returns nil where there is none.
func (l *lexer) interpolation(pos int, q *quoting) (expr Node, size int) {
	rest := l.src[pos:]
	from, to := 1, 1
	if q.braces || strings.HasPrefix(rest, "${") {
		from = strings.IndexByte(rest, '{') + 1
		to = from + strings.IndexAny(rest[from:], "{}\n")
		if to < from || rest[to] != '}' {
			return nil, 0
		}
		size = to + 1
	} else if !q.template {
		to += dottedLength(rest[1:])
		size = to
	}
	code := rest[from:to]
	if code == "" || !q.template && !startsWithLetter(strings.TrimLeft(code, " (")) {
		return nil, 0
	}
	inner := lexer{src: code, language: l.language, locate: func(s diag.Span) diag.Span {
		return l.span(pos+from+s.Start, pos+from+s.End)
	}}
	if inner.run(); inner.err != nil {
		return nil, 0
	}
	p := parser{tokens: inner.tokens, language: l.language}
	if expr = p.expression(); p.err != nil || p.peek().kind != endOfText {
		return nil, 0
	}
	return expr, size
}

// dottedLength measures a.b.c, stopping at any dollar sign.
func dottedLength(s string) int {
	for i, r := range s {
		dot := r == '.' && i > 0 && startsWithLetter(s[i+1:]) && s[i+1] != '$'
		if !dot && (r == '$' || !isLetter(r) && (i == 0 || !isDigit(s[i]))) {
			return i
		}
	}
	return len(s)
}

// Locator maps spans of the text that parts spell out back to where that text was written.
func Locator(parts []Part) func(diag.Span) diag.Span {
	ends := make([]int, len(parts))
	total := 0
	for i, part := range parts {
		total += len(part.Text)
		ends[i] = total
	}
	// byteAt is the source of the text's byte at offset.
	byteAt := func(offset int) diag.Span {
		i, _ := slices.BinarySearch(ends, offset+1)
		if i == len(parts) {
			end := parts[i-1].Span.End
			return diag.Span{Start: end, End: end}
		}
		part := parts[i]
		if len(part.Text) != part.Span.End-part.Span.Start {
			return part.Span
		}
		start := part.Span.End - (ends[i] - offset)
		return diag.Span{Start: start, End: start + 1}
	}
	return func(s diag.Span) diag.Span {
		start := byteAt(s.Start).Start
		if s.End <= s.Start {
			return diag.Span{Start: start, End: start}
		}
		return diag.Span{Start: start, End: max(start, byteAt(s.End-1).End)}
	}
}

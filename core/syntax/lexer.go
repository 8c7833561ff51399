package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/slab"
)

type tokenKind uint8

const (
	endOfText tokenKind = iota
	word
	number
	quoted
	symbol
	request
)

type token struct {
	span     diag.Span
	text     string
	str      *String // of a quoted or request token
	partner  int32   // for a bracket, the index of the other of its pair
	indent   int32   // of the token's line, after any prompt
	kind     tokenKind
	newLine  bool // first on its line
	spaced   bool // white space comes before it
	prompted bool // its line has a console prompt
	failed   bool // the console's error message follows it
	opens    bool // an opening bracket
	closes   bool // a closing bracket
}

type lexer struct {
	src      string
	pos      int
	locate   func(diag.Span) diag.Span // from src to the pasted text; nil if they are the same
	language Language
	tokens   []token
	open     []int // the brackets not yet closed
	notes    []diag.Note
	err      *diag.Error
	next     token // flags gathered for the coming token
	strings  slab.Slab[String]
	transcript
	pastedOutput
}

func (l *lexer) span(start, end int) diag.Span {
	span := diag.Span{Start: start, End: end}
	if l.locate != nil {
		return l.locate(span)
	}
	return span
}

func (l *lexer) fail(span diag.Span, msg, hint string) {
	if l.err == nil {
		l.err = &diag.Error{Span: span, Msg: msg, Hint: hint}
	}
	l.pos = len(l.src)
}

func (l *lexer) rest() string { return l.src[l.pos:] }

// line is the rest of the current line, without its ending.
func (l *lexer) line() string {
	rest := l.rest()
	for i := range len(rest) {
		if rest[i] == '\n' || rest[i] == '\r' {
			return rest[:i]
		}
	}
	return rest
}

func (l *lexer) last() *token {
	if len(l.tokens) == 0 {
		return &token{}
	}
	return &l.tokens[len(l.tokens)-1]
}

func (l *lexer) emit(kind tokenKind, text string, start int) *token {
	l.tokens = append(l.tokens, l.next)
	t := &l.tokens[len(l.tokens)-1]
	t.kind, t.text, t.span = kind, text, l.span(start, l.pos)
	l.next.newLine, l.next.spaced = false, false
	return t
}

func (l *lexer) run() {
	for l.pos < len(l.src) {
		start, rest := l.pos, l.rest()
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		// These two cases are most tokens, and can be nothing else.
		case r == ')' || r == ',' || r == '(' && !l.next.spaced || r == '.' && startsWithLetter(rest[1:]):
			l.takeSymbol(rest[:1], 1)
		case isLetter(r) && !hasQuotePrefix(rest):
			l.pos += wordLength(rest)
			l.emit(word, l.src[start:l.pos], start)
		case r == '\n' || r == '\r':
			l.pos++
			l.next = token{newLine: true, spaced: true}
			l.startLine()
		case isSpace(r):
			l.pos += size
			l.next.spaced = true
		case l.skipComment(), l.scanString():
		case isDigit(l.src[l.pos]) || r == '.' && startsWithDigit(l.rest()[1:]) && !l.afterOperand():
			l.scanNumber()
		default:
			l.scanSymbol()
		}
	}
	if len(l.open) > 0 {
		opener := l.tokens[l.open[len(l.open)-1]]
		l.fail(opener.span, fmt.Sprintf("this %q is never closed", opener.text), fmt.Sprintf("add the matching %q", closerOf(opener.text)))
	}
	l.next.newLine = true
	l.emit(endOfText, "", l.pos)
}

// afterOperand reports whether the last token could end an expression.
func (l *lexer) afterOperand() bool {
	last := l.last()
	if last.kind == symbol {
		return oneOf(last.text, ") ] } ++ --")
	}
	return last.kind != endOfText
}

func (l *lexer) skipComment() bool {
	rest := l.rest()
	switch rest[0] {
	case '#':
	case '/':
		if strings.HasPrefix(rest, "/*") {
			l.skipBlockComment()
			return true
		}
		if !strings.HasPrefix(rest, "//") || l.atFloorDivision() {
			return false
		}
	case '=':
		if !hasAnyPrefix(rest, "==>", "==&gt;") {
			return false
		}
		l.skipLine(consoleOutput)
		return true
	case '\\':
		return l.joinLines()
	case '<', '(':
		return l.skipCallout()
	case '&':
		if !strings.HasPrefix(rest, "&nbsp;") {
			return false
		}
		l.pos += len("&nbsp;")
		return true
	default:
		return false
	}
	l.pos += len(l.line())
	return true
}

func (l *lexer) atFloorDivision() bool {
	return l.language == Python && l.afterOperand() && !l.next.newLine && !strings.HasPrefix(l.rest(), "///")
}

func (l *lexer) skipBlockComment() {
	end := strings.Index(l.rest()[2:], "*/")
	if end < 0 {
		l.fail(l.span(l.pos, l.pos+2), "this comment is never closed", `end it with "*/"`)
		return
	}
	l.next.newLine = l.next.newLine || strings.Contains(l.rest()[:end+2], "\n")
	l.next.spaced = true
	l.pos += end + 4
}

// joinLines skips a backslash that ends a line, so that the next line continues this one.
func (l *lexer) joinLines() bool {
	after := strings.TrimLeft(l.rest()[1:], " \t")
	if after != "" && after[0] != '\n' && after[0] != '\r' {
		return false
	}
	after = strings.TrimPrefix(strings.TrimPrefix(after, "\r"), "\n")
	l.pos = len(l.src) - len(after)
	l.skipSpaces()
	l.skipPrompt()
	l.next.spaced = true
	return true
}

// skipCallout skips the <1> and (1) that documentation puts at the end of a line.
func (l *lexer) skipCallout() bool {
	last, rest := l.last(), l.rest()
	if !l.next.spaced && (rest[0] == '(' || last.kind == word) {
		return false
	}
	if rest[0] == '(' && !l.next.newLine && last.kind != quoted && (last.kind != symbol || !oneOf(last.text, ") ] } . , ;")) {
		return false
	}
	if rest[0] == '(' && l.next.newLine && l.continuing() {
		return false
	}
	for range 4 {
		size := calloutLength(rest)
		if size == 0 {
			break
		}
		rest = strings.TrimLeft(rest[size:], " \t")
	}
	if rest != "" && rest[0] != '\n' && rest[0] != '\r' {
		return false
	}
	end := len(l.src) - len(rest)
	l.note(calloutMarks, l.pos, end)
	l.pos = end
	return true
}

func calloutLength(s string) int {
	if s == "" || s[0] != '<' && s[0] != '(' {
		return 0
	}
	end := 1 + digitsLength(s[1:])
	if end == 1 || end > 3 || end == len(s) || s[end:end+1] != closerOf(s[:1]) {
		return 0
	}
	return end + 1
}

// scanNumber takes the digits with any letters that follow; the interpreter judges the suffix.
func (l *lexer) scanNumber() {
	start := l.pos
	hex := hasAnyPrefix(l.rest(), "0x", "0X")
	l.pos += wordLength(l.rest())
	if strings.HasPrefix(l.rest(), ".") && startsWithDigit(l.rest()[1:]) {
		l.pos++
		l.pos += wordLength(l.rest())
	}
	if rest := l.rest(); !hex && l.src[l.pos-1]|0x20 == 'e' && hasAnyPrefix(rest, "+", "-") && startsWithDigit(rest[1:]) {
		l.pos++
		l.pos += wordLength(l.rest())
	}
	l.emit(number, l.src[start:l.pos], start)
}

// symbolAt returns the operator that s starts with, and how many bytes spell it.
func symbolAt(s string) (text string, size int) {
	if strings.IndexByte("()[]{},;", s[0]) >= 0 || s[0] == '.' && !hasAnyPrefix(s, "..", ".&") {
		return s[:1], 1
	}
	for _, pair := range [...][2]string{
		{"-&gt;", "->"}, {"=&gt;", "=>"}, {"&gt;=", ">="}, {"&lt;=", "<="}, {"&gt;", ">"}, {"&lt;", "<"},
		{"&amp;&amp;", "&&"}, {"→", "->"}, {"−", "-"}, {"===", "=="}, {"!==", "!="}, {"…", "..."},
	} {
		if strings.HasPrefix(s, pair[0]) {
			return pair[1], len(pair[0])
		}
	}
	for _, op := range [...]string{
		"...", "..<", "<=>", "==~", "..", ".&", "?.", "*.", "?:", "??", "::", ":=", "->", "=>", "==", "!=", "=~", "<=", ">=",
		"<<", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "%=", "**", "//",
	} {
		if strings.HasPrefix(s, op) {
			return op, len(op)
		}
	}
	if strings.IndexByte(".:?=<>+-*/%!&|~^", s[0]) >= 0 {
		return s[:1], 1
	}
	return "", 0
}

func (l *lexer) scanSymbol() {
	start := l.pos
	text, size := symbolAt(l.rest())
	if size == 0 {
		r, width := utf8.DecodeRuneInString(l.rest())
		l.fail(l.span(start, start+width), fmt.Sprintf("unexpected character %q", r), "put text in quotes, or start a comment with //")
		return
	}
	l.takeSymbol(text, size)
}

func (l *lexer) takeSymbol(text string, size int) {
	l.pos += size
	t := l.emit(symbol, text, l.pos-size)
	switch text[0] {
	case '(', '[', '{':
		t.opens = true
		l.open = append(l.open, len(l.tokens)-1)
		if len(l.open) > MaxNesting {
			l.fail(t.span, tooDeep, "")
		}
	case ')', ']', '}':
		t.closes = true
		l.closeBracket(t)
	}
}

const tooDeep = "the script is nested too deeply: the nesting limit is 200 levels"

func (l *lexer) closeBracket(closer *token) {
	if len(l.open) == 0 {
		l.fail(closer.span, fmt.Sprintf("this %q closes nothing", closer.text), "remove it, or add the opening bracket")
		return
	}
	opener := &l.tokens[l.open[len(l.open)-1]]
	if want := closerOf(opener.text); want != closer.text {
		l.fail(closer.span, fmt.Sprintf("found %q where %q was expected", closer.text, want), fmt.Sprintf("an earlier %q is still open", opener.text))
		return
	}
	opener.partner, closer.partner = int32(len(l.tokens)-1), int32(l.open[len(l.open)-1])
	l.open = l.open[:len(l.open)-1]
}

func closerOf(opener string) string {
	switch opener {
	case "(":
		return ")"
	case "[":
		return "]"
	case "{":
		return "}"
	}
	return ">"
}

// isSpace includes the invisible characters that web pages leave in copied text.
func isSpace(r rune) bool {
	if r > ' ' && r < utf8.RuneSelf {
		return false
	}
	return unicode.IsSpace(r) || r == '\uFEFF' || r >= '\u200B' && r <= '\u200F' || r == '\u2060' || r == '\u00AD'
}

func isLetter(r rune) bool { return isASCIILetter(r) || r >= utf8.RuneSelf && unicode.IsLetter(r) }

func isASCIILetter(r rune) bool {
	return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r == '_' || r == '$'
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func startsWithDigit(s string) bool { return s != "" && isDigit(s[0]) }

func startsWithLetter(s string) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return isLetter(r)
}

func startsUpper(s string) bool { return s != "" && s[0] >= 'A' && s[0] <= 'Z' }

func digitsLength(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }

func wordLength(s string) int {
	for i, r := range s {
		if !isASCIILetter(r) && (r < '0' || !unicode.IsLetter(r) && !unicode.IsDigit(r)) {
			return i
		}
	}
	return len(s)
}

func hasAnyPrefix(s string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if len(s) >= len(prefix) && (prefix == "" || s[0] == prefix[0]) && s[:len(prefix)] == prefix {
			return true
		}
	}
	return false
}

func containsAny(s string, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(s, part) {
			return true
		}
	}
	return false
}

func oneOf(s, words string) bool { return phrase.OneOf(s, words) }

package dot

import (
	"strings"

	"gremlin-playground/core/format/internal/load"
)

type tokenKind uint8

const (
	end tokenKind = iota
	bare
	quoted
	symbol
)

type token struct {
	kind tokenKind
	text string
	at   int
}

// lexer holds one token of lookahead. After an error it stays at the end.
type lexer struct {
	text string
	pos  int
	tok  token
	err  error
}

//go:noinline
func (x *lexer) fail(err error) {
	if x.err == nil {
		x.err = err
	}
	x.pos = len(x.text)
	x.tok = token{at: x.pos}
}

// is reports whether the token is this symbol, or this keyword in any letter case.
//
//go:noinline
func (x *lexer) is(text string) bool {
	return x.tok.kind != quoted && strings.EqualFold(x.tok.text, text)
}

func (x *lexer) take(text string) bool {
	found := x.is(text)
	if found {
		x.advance()
	}
	return found
}

func (x *lexer) isName() bool { return x.tok.kind == bare || x.tok.kind == quoted }

func (x *lexer) skipSpace() {
	for x.pos < len(x.text) {
		switch rest := x.text[x.pos:]; {
		case rest[0] <= ' ':
			x.pos++
		case rest[0] == '#' || strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			x.pos += len(line)
		case strings.HasPrefix(rest, "/*"):
			comment, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				x.fail(load.Errorf(x.pos, "this comment has no closing */"))
				return
			}
			x.pos += len(comment) + 4
		default:
			return
		}
	}
}

func isNameByte(c byte) bool {
	return c-'0' < 10 || (c|0x20)-'a' < 26 || c == '_' || c == '.' || c >= 0x80
}

func (x *lexer) advance() {
	x.skipSpace()
	start, rest := x.pos, x.text[x.pos:]
	kind, length := symbol, 1
	switch {
	case rest == "":
		kind, length = end, 0
	case rest[0] == '"':
		x.quotedString()
		return
	case rest[0] == '<':
		x.htmlString()
		return
	case strings.HasPrefix(rest, "->") || strings.HasPrefix(rest, "--"):
		length = 2
	case isNameByte(rest[0]) || len(rest) > 1 && rest[0] == '-' && (rest[1]-'0' < 10 || rest[1] == '.'):
		for kind = bare; length < len(rest) && isNameByte(rest[length]); {
			length++
		}
	}
	x.tok, x.pos = token{kind, rest[:length], start}, start+length
}

// quotedString reads one string, or several joined by +. Only \" and a backslash at a line's end are escapes.
func (x *lexer) quotedString() {
	start := x.pos
	var text strings.Builder
	for {
		for x.pos++; !strings.HasPrefix(x.text[x.pos:], `"`); {
			rest := x.text[x.pos:]
			length := strings.IndexAny(rest, `"\`)
			switch {
			case length < 0 || rest == `\`:
				x.fail(load.Errorf(start, "this string has no closing quote"))
				return
			case length > 0:
				text.WriteString(rest[:length])
			case rest[1] == '"':
				text.WriteByte('"')
			case rest[1] != '\n':
				text.WriteString(rest[:2])
			}
			if x.pos += length; length == 0 {
				x.pos += 2
			}
		}
		x.pos++
		x.tok = token{quoted, text.String(), start}
		if x.skipSpace(); !strings.HasPrefix(x.text[x.pos:], "+") {
			return
		}
		x.pos++
		if x.skipSpace(); !strings.HasPrefix(x.text[x.pos:], `"`) {
			x.fail(load.Errorf(x.pos, "expected a quoted string after +"))
			return
		}
	}
}

func (x *lexer) htmlString() {
	depth := 0
	for i := x.pos; i < len(x.text); i++ {
		switch x.text[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				x.tok, x.pos = token{quoted, x.text[x.pos+1 : i], x.pos}, i+1
				return
			}
		}
	}
	x.fail(load.Errorf(x.pos, "this HTML string has no closing >"))
}

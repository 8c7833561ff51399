package gml

import (
	"strings"
	"unicode/utf8"

	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/xmlscan"
)

// token is a bracket, a word or a quoted string. Its text is empty at the end of the file.
type token struct {
	// text keeps a string's quotes.
	text string
	at   int
}

func (t token) isKey() bool {
	return t.text != "" && (t.text[0]|0x20-'a' < 26 || t.text[0] == '_' || t.text[0] >= utf8.RuneSelf)
}

// lexer ends the text at its first error.
type lexer struct {
	text string
	pos  int
	err  error
}

//go:noinline
func (x *lexer) fail(err error) {
	x.pos = len(x.text)
	if x.err == nil {
		x.err = err
	}
}

func (x *lexer) next() token {
	for x.pos < len(x.text) && (x.text[x.pos] <= ' ' || x.text[x.pos] == '#') {
		x.pos++
		if x.text[x.pos-1] == '#' {
			comment, _, _ := strings.Cut(x.text[x.pos:], "\n")
			x.pos += len(comment)
		}
	}
	start, rest := x.pos, x.text[x.pos:]
	switch {
	case rest == "":
	case rest[0] == '[' || rest[0] == ']':
		x.pos++
	case rest[0] == '"':
		length := quotedLength(rest)
		x.pos += length
		if length == 0 {
			x.fail(load.Errorf(start, "this string has no closing quote").WithHint("inside a string, write a quote as &quot;"))
			return token{at: start}
		}
	default:
		for x.pos++; x.pos < len(x.text) && x.text[x.pos] > ' ' && strings.IndexByte(`[]"`, x.text[x.pos]) < 0; {
			x.pos++
		}
	}
	return token{x.text[start:x.pos], start}
}

// quotedLength measures the string that text starts with, or returns 0. GML has no \", but some tools write it.
func quotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] == '"' && (text[i-1] != '\\' || i+1 == len(text) || text[i+1] == '\n' || strings.HasPrefix(text[i+1:], " ]")) {
			return i + 1
		}
	}
	return 0
}

// latinEntities names the characters from U+00C0 on, which GML's definition takes from HTML.
const latinEntities = "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml " +
	"ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig " +
	"agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml " +
	"eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml "

// unquoted returns a token's content. An & that starts no entity stays, as in "Texas A&M".
func unquoted(text string) string {
	if !strings.HasPrefix(text, `"`) {
		return text
	}
	text = strings.ReplaceAll(text[1:len(text)-1], `\"`, `"`)
	var out []byte
	for {
		plain, after, found := strings.Cut(text, "&")
		if !found && out == nil {
			return text
		}
		out = append(out, plain...)
		if !found {
			return string(out)
		}
		name, _, closed := strings.Cut(after[:min(len(after), 10)], ";")
		r := xmlscan.Entity(name)
		if at := strings.Index(" "+latinEntities, " "+name+" "); at >= 0 && !strings.Contains(name, " ") {
			r = 0xC0 + rune(strings.Count(latinEntities[:at], " "))
		}
		text = after
		if closed && r != 0 {
			out, text = utf8.AppendRune(out, r), after[len(name)+1:]
		} else {
			out = append(out, '&')
		}
	}
}

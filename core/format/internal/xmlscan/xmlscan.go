// Package xmlscan is a pull scanner for the XML that graph files use. It stands
// in for encoding/xml, which is large and allocates for every token.
// It drops namespace prefixes from element names, and never expands a DTD's entities.
package xmlscan

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
)

// MaxDepth is how deeply elements may nest.
const MaxDepth = 200

// Token is the kind of thing that the scanner is at.
type Token uint8

// The tokens. Done also follows an error; see Scanner.Err.
const (
	Done Token = iota
	Start
	End
	Text
)

type attribute struct{ name, value string }

// Scanner reads a document token by token. The first error ends the scan.
type Scanner struct {
	// Name is the element's local name at a Start, and Text the characters at a Text.
	Name, Text string
	// Offset is where the current token begins.
	Offset int
	// Err is the error that ended the scan.
	Err error

	source     string
	pos        int
	attributes []attribute
	open       []string
	selfClosed bool
}

// New returns a scanner at the start of source.
func New(source string) *Scanner { return &Scanner{source: source} }

// Seek moves to a start tag that an earlier scan passed, and reads it.
func (s *Scanner) Seek(offset int) {
	s.pos, s.open, s.selfClosed = offset, s.open[:0], false
	s.Next()
}

// Attr returns an attribute of the current start tag, or "".
//
//go:noinline
func (s *Scanner) Attr(name string) string {
	for _, a := range s.attributes {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

// AttrInAnySpace is Attr for a name that has a prefix, which may be any.
func (s *Scanner) AttrInAnySpace(name string) string {
	for _, a := range s.attributes {
		if strings.HasSuffix(a.name, ":"+name) {
			return a.value
		}
	}
	return ""
}

// Child advances to the next child of the current element, or reports false at
// that element's end. The caller must have read or skipped the previous child.
//
//go:noinline
func (s *Scanner) Child() bool {
	for {
		if token := s.Next(); token != Text {
			return token == Start
		}
	}
}

// Skip passes the rest of the current element.
//
//go:noinline
func (s *Scanner) Skip() {
	for depth := len(s.open); len(s.open) >= depth; {
		if s.Next() == Done {
			return
		}
	}
}

// Position returns the offset after the current token.
func (s *Scanner) Position() int { return s.pos }

// SkipTo is Skip for an element whose end an earlier scan found at position.
func (s *Scanner) SkipTo(position int) {
	s.pos, s.open, s.selfClosed = position, s.open[:len(s.open)-1], false
}

// Content reads the rest of the current element and returns the text directly
// inside it. It calls child, which must read or skip it, at each element inside.
func (s *Scanner) Content(child func()) string {
	first, pieces := "", []byte(nil)
	for {
		switch s.Next() {
		case Start:
			child()
		case Text:
			if first == "" {
				first = s.Text
			} else {
				pieces = append(pieces, s.Text...)
			}
		default:
			return first + string(pieces)
		}
	}
}

// Next advances to the next token.
func (s *Scanner) Next() Token {
	if s.selfClosed {
		s.selfClosed, s.open = false, s.open[:len(s.open)-1]
		return End
	}
	for s.Err == nil && s.pos < len(s.source) {
		s.Offset = s.pos
		switch rest := s.source[s.pos:]; {
		case rest[0] != '<':
			raw, _, _ := strings.Cut(rest, "<")
			s.Text = s.unescape(raw, s.pos)
			s.pos += len(raw)
			return s.unlessFailed(Text)
		case strings.HasPrefix(rest, "</"):
			return s.endTag()
		case strings.HasPrefix(rest, "<![CDATA["):
			s.Text = s.between("<![CDATA[", "]]>")
			return s.unlessFailed(Text)
		case strings.HasPrefix(rest, "<!--"):
			s.between("<!--", "-->")
		case strings.HasPrefix(rest, "<?"):
			s.between("<?", "?>")
		case strings.HasPrefix(rest, "<!"):
			if strings.Contains(s.between("<!", ">"), "[") { // a DOCTYPE with declarations of its own
				s.between("", "]")
				s.between("", ">")
			}
		default:
			return s.startTag()
		}
	}
	if len(s.open) > 0 {
		s.fail(s.pos, "the file may have been cut short", "the XML ends before </%s>", s.open[len(s.open)-1])
	}
	return Done
}

func (s *Scanner) fail(offset int, hint, format string, args ...any) Token {
	if s.Err == nil {
		s.Err = diag.Errorf(diag.Span{Start: offset, End: offset + 1}, format, args...).WithHint("%s", hint)
	}
	return Done
}

func (s *Scanner) unlessFailed(token Token) Token {
	if s.Err != nil {
		return Done
	}
	return token
}

func (s *Scanner) between(opener, closer string) string {
	inside, _, found := strings.Cut(s.source[s.pos+len(opener):], closer)
	if !found {
		s.fail(s.Offset, "the file may have been cut short", "the XML that starts here has no closing %s", closer)
		return ""
	}
	s.pos += len(opener) + len(inside) + len(closer)
	return inside
}

func (s *Scanner) endTag() Token {
	name := strings.TrimSpace(s.between("</", ">"))
	switch last := len(s.open) - 1; {
	case last < 0:
		return s.fail(s.Offset, "remove it", "</%.40s> closes nothing", name)
	case s.open[last] != name:
		return s.fail(s.Offset, "close each element before its parent", "found </%.40s> where </%s> was expected", name, s.open[last])
	default:
		s.open = s.open[:last]
		return End
	}
}

func (s *Scanner) startTag() Token {
	s.pos++
	name := s.name()
	if name == "" {
		return s.fail(s.Offset, "write &lt; for a < in text", "this < starts no XML element")
	}
	if len(s.open) >= MaxDepth {
		return s.fail(s.Offset, "", "the XML is nested deeper than the limit of %d levels", MaxDepth)
	}
	s.Name, s.attributes = name[strings.IndexByte(name, ':')+1:], s.attributes[:0]
	for s.Err == nil {
		s.skipSpace()
		if empty := s.take("/>"); empty || s.take(">") {
			s.open, s.selfClosed = append(s.open, name), empty
			return Start
		}
		s.attribute(name)
	}
	return Done
}

func (s *Scanner) attribute(element string) {
	start := s.pos
	name := s.name()
	s.skipSpace()
	hasValue := s.take("=")
	s.skipSpace()
	if s.pos == len(s.source) {
		s.fail(s.Offset, "the file may have been cut short", "the XML ends inside <%.40s>", element)
		return
	}
	quote := s.source[s.pos : s.pos+1]
	if name == "" || !hasValue || quote != `"` && quote != "'" {
		s.fail(start, `write name="value", with straight quotes`, "<%.40s> has a malformed attribute", element)
		return
	}
	valueAt := s.pos + 1
	s.attributes = append(s.attributes, attribute{name, s.unescape(s.between(quote, quote), valueAt)})
}

func (s *Scanner) take(text string) bool {
	found := strings.HasPrefix(s.source[s.pos:], text)
	if found {
		s.pos += len(text)
	}
	return found
}

func (s *Scanner) name() string {
	end := s.pos
	for ; end < len(s.source); end++ {
		if c := s.source[end]; c <= '"' || c == '/' || c-'<' <= '>'-'<' {
			break
		}
	}
	name := s.source[s.pos:end]
	s.pos = end
	return name
}

func (s *Scanner) skipSpace() {
	for s.pos < len(s.source) && s.source[s.pos] <= ' ' {
		s.pos++
	}
}

func (s *Scanner) unescape(raw string, offset int) string {
	if strings.IndexByte(raw, '&') < 0 {
		return raw
	}
	out := make([]byte, 0, len(raw))
	for rest := raw; ; {
		plain, after, found := strings.Cut(rest, "&")
		if out = append(out, plain...); !found {
			return string(out)
		}
		name, tail, closed := strings.Cut(after, ";")
		r := Entity(name)
		if !closed || r == 0 {
			s.fail(offset+len(raw)-len(after)-1, "write &amp; for a plain &; entities declared in a DTD are not read",
				"%q is not an XML entity", "&"+phrase.ClipLetters(name, 12))
			return ""
		}
		out, rest = utf8.AppendRune(out, r), tail
	}
}

// Entity returns the character that &name; stands for, or 0.
func Entity(name string) rune {
	switch name {
	case "amp":
		return '&'
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "quot":
		return '"'
	case "apos":
		return '\''
	}
	digits, isNumber := strings.CutPrefix(name, "#")
	base := 10
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		digits, base = hex, 16
	}
	if code, err := strconv.ParseUint(digits, base, 21); isNumber && err == nil && utf8.ValidRune(rune(code)) {
		return rune(code)
	}
	return 0
}

// Package jsontext reads and writes JSON without reflection, which keeps
// encoding/json out of the WebAssembly binary.
//
// The reader keeps numbers as text and members in order, and knows the byte
// offset of every value. It also accepts what real files hold beyond the
// standard: comments, trailing commas, raw control characters in strings, and
// Python's NaN and Infinity. The writer emits standard JSON only.
//
// The methods marked noinline have hundreds of callers, and inlining them enlarges the download.
package jsontext

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// MaxDepth is how deeply arrays and objects may nest. Typed GraphSON spends up
// to four levels on each level of a value.
const MaxDepth = 1000

// SyntaxError says where and why a text is not JSON.
type SyntaxError struct {
	Offset int
	Msg    string
}

func (e *SyntaxError) Error() string { return e.Msg }

// A token is one value or member name. For an array or object, end is the
// index of the first token after it; otherwise it is the offset after its text.
type token struct{ start, end uint32 }

// Tokens live in fixed chunks, so a large document is never copied to grow.
const chunkSize = 512

// Stream reads the JSON values of a text one after another.
type Stream struct {
	text   string
	pos    int
	chunks []*[chunkSize]token
	count  uint32
}

// NewStream returns a stream over text.
func NewStream(text string) *Stream { return &Stream{text: text} }

// Parse reads a text that holds exactly one value.
func Parse(text string) (Value, error) {
	s := NewStream(text)
	v, err := s.Next()
	if err == nil && s.More() {
		return Value{}, s.unexpected("the end of the text")
	}
	return v, err
}

// More reports whether anything but space and comments is left.
func (s *Stream) More() bool {
	s.skipSpace()
	return s.pos < len(s.text)
}

// Position returns the offset at which the stream will go on.
func (s *Stream) Position() int { return s.pos }

// Seek moves the stream to an offset in its text.
func (s *Stream) Seek(offset int) { s.pos = offset }

// Next reads the next value. It reuses memory, so earlier Values of this
// stream become invalid; strings taken from them stay valid.
func (s *Stream) Next() (Value, error) {
	if uint64(len(s.text)) > math.MaxUint32 {
		return Value{}, &SyntaxError{Msg: "the JSON text is larger than 4 GB"}
	}
	s.count = 0
	if err := s.value(0); err != nil {
		return Value{}, err
	}
	return Value{stream: s}, nil
}

func (s *Stream) token(i uint32) *token { return &s.chunks[i/chunkSize][i%chunkSize] }

func (s *Stream) push(start int) *token {
	if int(s.count/chunkSize) == len(s.chunks) {
		s.chunks = append(s.chunks, new([chunkSize]token))
	}
	t := s.token(s.count)
	s.count++
	t.start = uint32(start)
	return t
}

func (s *Stream) peek() byte {
	if s.pos < len(s.text) && s.text[s.pos] > '/' {
		return s.text[s.pos]
	}
	if !s.More() {
		return 0
	}
	return s.text[s.pos]
}

func (s *Stream) skipSpace() {
	for s.pos < len(s.text) {
		switch s.text[s.pos] {
		case ' ', '\t', '\n', '\r':
			s.pos++
		case '/':
			length := commentLength(s.text[s.pos:])
			if length == 0 {
				return
			}
			s.pos += length
		default:
			return
		}
	}
}

func commentLength(text string) int {
	if strings.HasPrefix(text, "//") {
		if end := strings.IndexAny(text, "\r\n"); end >= 0 {
			return end
		}
		return len(text)
	}
	if strings.HasPrefix(text, "/*") {
		if end := strings.Index(text[2:], "*/"); end >= 0 {
			return end + 4
		}
	}
	return 0
}

func (s *Stream) unexpected(wanted string) error {
	if s.pos >= len(s.text) {
		return &SyntaxError{s.pos, "the JSON ends early: expected " + wanted}
	}
	r, _ := utf8.DecodeRuneInString(s.text[s.pos:])
	return &SyntaxError{s.pos, "expected " + wanted + " in JSON, but found " + strconv.QuoteRune(r)}
}

func (s *Stream) value(depth int) error {
	switch s.peek() {
	case '{':
		return s.container(depth, '}')
	case '[':
		return s.container(depth, ']')
	case '"':
		return s.quoted()
	}
	end := s.pos
	for end < len(s.text) && isWordByte(s.text[end]) {
		end++
	}
	switch word := s.text[s.pos:end]; word {
	case "true", "false", "null", "NaN", "Infinity", "-Infinity":
	default:
		if !isNumber(word) {
			return s.unexpected("a value")
		}
	}
	s.push(s.pos).end = uint32(end)
	s.pos = end
	return nil
}

func (s *Stream) container(depth int, closer byte) error {
	if depth >= MaxDepth {
		return &SyntaxError{s.pos, "the JSON is nested deeper than the limit of " + strconv.Itoa(MaxDepth) + " levels"}
	}
	t := s.push(s.pos)
	s.pos++
	for s.peek() != closer {
		if closer == '}' {
			if err := s.memberName(); err != nil {
				return err
			}
		}
		if err := s.value(depth + 1); err != nil {
			return err
		}
		if next := s.peek(); next == ',' {
			s.pos++
		} else if next != closer {
			return s.unexpected("',' or '" + string(rune(closer)) + "'")
		}
	}
	s.pos++
	t.end = s.count
	return nil
}

func (s *Stream) memberName() error {
	if s.peek() != '"' {
		return s.unexpected("a name in double quotes")
	}
	if err := s.quoted(); err != nil {
		return err
	}
	if s.peek() != ':' {
		return s.unexpected("':'")
	}
	s.pos++
	return nil
}

func (s *Stream) quoted() error {
	text := s.text
	for i := s.pos + 1; i < len(text); i++ {
		switch text[i] {
		case '"':
			s.push(s.pos).end = uint32(i + 1)
			s.pos = i + 1
			return nil
		case '\\':
			_, length := escape(text[i:])
			if length == 0 {
				return &SyntaxError{i, `a backslash in a JSON string must start an escape such as \\, \n or \u00e9`}
			}
			i += length - 1
		}
	}
	return &SyntaxError{s.pos, "this JSON string has no closing quote"}
}

// escape decodes the escape that text starts with. Its length is 0 if it is bad.
func escape(text string) (r rune, length int) {
	if len(text) < 2 || text[0] != '\\' {
		return 0, 0
	}
	if i := strings.IndexByte(`"\/bfnrt`, text[1]); i >= 0 {
		return rune("\"\\/\b\f\n\r\t"[i]), 2
	}
	if text[1] == 'u' && len(text) >= 6 {
		if code, err := strconv.ParseUint(text[2:6], 16, 16); err == nil {
			return rune(code), 6
		}
	}
	return 0, 0
}

func isWordByte(c byte) bool {
	return c-'0' < 10 || (c|0x20)-'a' < 26 || c == '.' || c == '-' || c == '+'
}

func isNumber(word string) bool {
	rest, ok := cutDigits(strings.TrimPrefix(word, "-"))
	if ok && rest != "" && rest[0] == '.' {
		rest, ok = cutDigits(rest[1:])
	}
	if ok && len(rest) > 1 && rest[0]|0x20 == 'e' {
		if rest = rest[1:]; rest[0] == '+' || rest[0] == '-' {
			rest = rest[1:]
		}
		rest, ok = cutDigits(rest)
	}
	return ok && rest == ""
}

func cutDigits(text string) (rest string, found bool) {
	i := 0
	for i < len(text) && text[i]-'0' < 10 {
		i++
	}
	return text[i:], i > 0
}

package session

import (
	"errors"
	"reflect"
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/jsontext"
)

// encode writes a reply as JSON. Field names start in lower case, a nil slice is an empty array and
// a nil pointer is left out. encoding/json would add a tenth to the download for no more than this.
func encode(w *jsontext.Writer, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		encode(w, v.Elem())
	case reflect.Struct:
		w.BeginObject()
		for i := range v.NumField() {
			if field := v.Field(i); field.Kind() != reflect.Pointer || !field.IsNil() {
				encode(w.Key(fieldKey(v.Type().Field(i).Name)), field)
			}
		}
		w.EndObject()
	case reflect.Slice:
		w.BeginArray()
		for i := range v.Len() {
			encode(w, v.Index(i))
		}
		w.EndArray()
	case reflect.String:
		w.String(v.String())
	case reflect.Bool:
		w.Bool(v.Bool())
	case reflect.Float64:
		w.Float(v.Float())
	default:
		w.Int(v.Int())
	}
}

func fieldKey(name string) string {
	if name == "ID" {
		return "id"
	}
	return strings.ToLower(name[:1]) + name[1:]
}

func ints(list jsontext.Value) []int {
	var numbers []int
	for item := range list.Items() {
		numbers = append(numbers, int(item.Int()))
	}
	return numbers
}

// message is an error or a note. Line is 0 if it has no position in the script.
type message struct {
	Message, Hint          string
	From, To, Line, Column int
}

// positions turns a script's byte offsets into the UTF-16 offsets that JavaScript counts in.
type positions struct {
	text string
	// ends holds the offset after each character of several bytes, and surplus the bytes to discount up to there.
	ends, surplus []int
}

func positionsIn(text string) *positions {
	p, surplus := &positions{text: text}, 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if i += size; size > 1 {
			surplus += size - utf16.RuneLen(r)
			p.ends, p.surplus = append(p.ends, i), append(p.surplus, surplus)
		}
	}
	return p
}

func (p *positions) offset(bytes int) int {
	if n := sort.SearchInts(p.ends, bytes+1); n > 0 {
		return bytes - p.surplus[n-1]
	}
	return bytes
}

func (p *positions) message(text string, span diag.Span) message {
	m := message{Message: text}
	if !span.IsZero() {
		m.From, m.To = p.offset(span.Start), p.offset(span.End)
		m.Line, m.Column = diag.Position(p.text, span.Start)
	}
	return m
}

// failure describes an error. One that is in a file names its position in its text instead.
func (p *positions) failure(err error) *message {
	if err == nil {
		return nil
	}
	located, ok := errors.AsType[*diag.Error](err)
	switch {
	case !ok:
		return &message{Message: err.Error()}
	case located.File != "" || p.text == "":
		return &message{Message: located.Error(), Hint: located.Hint}
	}
	m := p.message(located.Msg, located.Span)
	m.Hint = located.Hint
	return &m
}

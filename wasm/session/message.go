package session

import (
	"errors"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"gremlin-playground/core/diag"
)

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
		i += size
		if size > 1 {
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

// Package diag holds the errors and notes that point into a user's text.
// Parse, compile and run-time failures all share Error.
package diag

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Span is a half-open range of bytes in a script. The zero Span means "unknown".
type Span struct{ Start, End int }

// IsZero reports whether the span is unknown.
func (s Span) IsZero() bool { return s == Span{} }

// Join returns the smallest span that covers both.
func (s Span) Join(other Span) Span {
	if s.IsZero() {
		return other
	}
	if other.IsZero() {
		return s
	}
	return Span{min(s.Start, other.Start), max(s.End, other.End)}
}

// Error says what was found, where, and what would work.
type Error struct {
	Span Span
	Msg  string
	Hint string
	// Limit names the budget that ran out, or is "stop" when the run was stopped from outside.
	Limit string
	// Deliberate is set if the query asked for the error, with fail().
	Deliberate bool
	// File, Line and Column are filled in by whoever knows the text. Line and Column count from 1.
	File         string
	Line, Column int
	cause        error
}

// Errorf returns an error at span.
func Errorf(span Span, format string, args ...any) *Error {
	return &Error{Span: span, Msg: fmt.Sprintf(format, args...)}
}

// Failf returns an error whose span the caller's driver will add.
func Failf(format string, args ...any) *Error { return Errorf(Span{}, format, args...) }

// WithHint sets the hint and returns e.
func (e *Error) WithHint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// Suggest hints at the candidate nearest to word, if one is near, and returns e.
func (e *Error) Suggest(word string, candidates []string) *Error {
	if nearest := Nearest(word, candidates); nearest != "" {
		e.Hint = fmt.Sprintf("did you mean %q?", nearest)
	}
	return e
}

func (e *Error) Error() string {
	where := ""
	if e.File != "" {
		where = e.File + ":"
	}
	if e.Line > 0 {
		where += fmt.Sprintf("%d:%d:", e.Line, e.Column)
	}
	if where == "" {
		return e.Msg
	}
	return where + " " + e.Msg
}

// Unwrap returns the error that At made e from, if any.
func (e *Error) Unwrap() error { return e.cause }

// At returns err as an *Error, giving it span if it has none.
func At(span Span, err error) *Error {
	e, ok := errors.AsType[*Error](err)
	if !ok {
		e = &Error{Msg: err.Error(), cause: err}
	}
	if e.Span.IsZero() {
		e.Span = span
	}
	return e
}

// LimitOf returns the Limit of an Error, and "" for any other error or for nil.
func LimitOf(err error) string {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Limit
	}
	return ""
}

// Note tells the user of something that was skipped, guessed or read in a newer form.
type Note struct {
	Span Span
	Msg  string
}

// Position returns the line and column, in characters from 1, of a byte offset in text.
func Position(text string, offset int) (line, column int) {
	before := text[:max(0, min(offset, len(text)))]
	start := strings.LastIndexByte(before, '\n') + 1
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[start:]) + 1
}

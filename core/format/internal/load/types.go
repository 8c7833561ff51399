package load

import (
	"fmt"
	"strings"

	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/value"
)

// Guessed notes the types that were guessed for untyped fields, in one sentence.
type Guessed struct{ fields []string }

// Add records the guess for one field, and notes at once what is surprising in it.
func (g *Guessed) Add(name string, kind value.Kind, guess *cell.Guess, notes *Notes) {
	if kind == value.KindString {
		if guess.NearlyNumbers() {
			notes.Point(guess.Odd.At, "%q was read as text, not as numbers, because of %.40q", name, guess.Odd.Text)
		}
		return
	}
	g.fields = append(g.fields, fmt.Sprintf("%q as %s", name, kind))
	notes.Missing(name, guess.Missing)
}

// Note writes the sentence.
func (g *Guessed) Note(notes *Notes) {
	const most = 30
	if len(g.fields) > most {
		g.fields = append(g.fields[:most], fmt.Sprintf("and %d more", len(g.fields)-most))
	}
	if len(g.fields) > 0 {
		notes.Add("the file gives no types, so these were guessed: %s", strings.Join(g.fields, ", "))
	}
}

// Missing says that a word such as n/a, if there was one, was read as no value.
func (n *Notes) Missing(name string, word cell.Sample) {
	if word.Text != "" {
		n.Point(word.At, "%q in %q was read as a missing value", word.Text, name)
	}
}

// BadValue is the error for a text that does not have its declared type.
func BadValue(at int, name, text string, kind value.Kind) error {
	return Errorf(at, "%q is declared as %s, but has the value %.40q", name, kind, text).WithHint("%s", cell.Example(kind))
}

// Fields guesses types by name, for formats whose elements list their own fields.
type Fields struct {
	names   []string
	guesses map[string]*cell.Guess
}

// Of returns the guess for a name.
func (f *Fields) Of(name string) *cell.Guess {
	guess := f.guesses[name]
	if guess == nil {
		if f.guesses == nil {
			f.guesses = map[string]*cell.Guess{}
		}
		guess = new(cell.Guess)
		f.guesses[name], f.names = guess, append(f.names, name)
	}
	return guess
}

// NoteGuesses notes the types of all the fields in the sets.
func NoteGuesses(notes *Notes, sets ...*Fields) {
	var guessed Guessed
	for _, f := range sets {
		for _, name := range f.names {
			guessed.Add(name, f.guesses[name].PlainKind(), f.guesses[name], notes)
		}
	}
	guessed.Note(notes)
}

// ArrayText reads a list of scalars that APOC has written as JSON text.
func ArrayText(text string) ([]value.Value, bool) {
	j, err := jsontext.Parse(text)
	if err != nil {
		return nil, false
	}
	list, err := new(graphson.Decoder).DecodeContent(j)
	if err != nil || list.Kind() != value.KindList || list.Depth() > 1 {
		return nil, false
	}
	return list.Items(), true
}

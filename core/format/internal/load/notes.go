package load

import (
	"fmt"
	"slices"

	"gremlin-playground/core/diag"
)

const mostNotes = 40

type note struct {
	text, format, key string
	at, count         int
	warning           bool
}

// Notes collects what was guessed or dropped in one file.
type Notes struct {
	list    []note
	omitted bool
}

func (n *Notes) push(next note) {
	if len(n.list) >= mostNotes && !next.warning {
		n.omitted = true
	} else {
		n.list = append(n.list, next)
	}
}

// Add notes something about the whole file, once.
func (n *Notes) Add(format string, args ...any) { n.Point(-1, format, args...) }

// Point notes something at an offset, once.
func (n *Notes) Point(at int, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(n.list, func(old note) bool { return old.text == text }) {
		n.push(note{text: text, at: at, count: 1})
	}
}

// At notes something that may happen on any number of rows.
// The first with each format is shown, and the rest are counted.
func (n *Notes) At(at int, format string, args ...any) { n.count(at, false, format, args) }

// Warn is At for a sign that the graph may not be the one that was meant. An offset of -1 is the whole file.
func (n *Notes) Warn(at int, format string, args ...any) { n.count(at, true, format, args) }

func (n *Notes) count(at int, warning bool, format string, args []any) {
	for i := range n.list {
		if n.list[i].format == format {
			n.list[i].count++
			return
		}
	}
	n.push(note{text: fmt.Sprintf(format, args...), format: format, at: at, count: 1, warning: warning})
}

// once is Add for a note that every row may ask for: it formats nothing the second time.
func (n *Notes) once(key, format string) {
	for i := range n.list {
		if n.list[i].format == format && n.list[i].key == key {
			return
		}
	}
	text := format
	if key != "" {
		text = fmt.Sprintf(format, key)
	}
	n.push(note{text: text, format: format, key: key, at: -1, count: 1})
}

// Undirected states the rule for edges that have no direction.
func (n *Notes) Undirected() {
	n.once("", "each undirected edge was loaded once, from its source to its target; use both() to follow it either way")
}

// Caption says that a field which sounds like the label is only a property.
func (n *Notes) Caption(key string) {
	n.once(key, "%[1]q holds captions, so it is a property and not the vertex label: use has(%[1]q, ...)")
}

// EdgeLabels says that the edge labels were taken from a field that need not mean that.
func (n *Notes) EdgeLabels(key string) {
	n.once(key, "%q gives the edge labels, and is also kept as a property")
}

// QuotedNumber says that a field of a JSON file has a number inside a string.
func (n *Notes) QuotedNumber(key string) {
	n.once(key, "%q has numbers in quotes, which stay text: gt() and sum() need asNumber() first")
}

// Lines returns the notes as sentences that start with prefix, with line numbers in text. The warnings are among them.
func (n *Notes) Lines(prefix, text string) (lines, warnings []string) {
	for _, entry := range n.list {
		sentence := entry.text
		if entry.at >= 0 {
			line, _ := diag.Position(text, entry.at)
			sentence = fmt.Sprintf("line %d: %s", line, sentence)
		}
		if entry.count > 1 {
			sentence += fmt.Sprintf(" (and %d more like it)", entry.count-1)
		}
		if lines = append(lines, prefix+sentence); entry.warning {
			warnings = append(warnings, prefix+sentence)
		}
	}
	if n.omitted {
		lines = append(lines, fmt.Sprintf("%sonly the first %d notes are shown", prefix, mostNotes))
	}
	return lines, warnings
}

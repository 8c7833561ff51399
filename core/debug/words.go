package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

// longestName bounds, in bytes, a value that a sentence mentions.
const longestName = 48

// SetCaptions chooses how elements are named from now on.
func (r *Replay) SetCaptions(choices caption.Choices) {
	r.captions, r.named, r.found = choices, nil, matches{}
}

// captionOf is the caption of an element that the run did not change. Finding one reads all its properties.
func (r *Replay) captionOf(element value.Value) string {
	text, known := r.named[element]
	if !known {
		if r.named == nil {
			r.named = map[value.Value]string{}
		}
		text = r.captions.Of(element)
		r.named[element] = text
	}
	return text
}

// text prints a value with the captions that its elements had at an event.
func (r *Replay) text(v value.Value, event int32, limit int) string {
	return caption.Print(v, limit, func(element value.Value) string {
		if graph.Of(element) != r.graph || r.history.parts[element] == nil {
			return r.captionOf(element)
		}
		text, _ := r.captions.Among(element, r.history.properties(r.graph, element, int(event)))
		return text
	})
}

// name is a value as a sentence about an event mentions it.
func (r *Replay) name(v value.Value, event int32) string { return r.text(v, event, longestName) }

// subject names where an event's traverser is.
func (r *Replay) subject(event int32) string { return r.name(r.trace.Location(r.record(event)), event) }

// subjects names the first few traversers of some events, and counts the rest.
func (r *Replay) subjects(events []int32) string {
	const mostNamed = 3
	var names []string
	for _, event := range events[:min(len(events), mostNamed)] {
		name := r.subject(event)
		if bulk := r.record(event).Bulk; bulk > 1 {
			name += " ×" + phrase.Number(bulk)
		}
		names = append(names, name)
	}
	text := strings.Join(names, ", ")
	if len(events) > mostNamed {
		text += " and " + phrase.Number(len(events)-mostNamed) + " more"
	}
	return text
}

// call is a step as a sentence mentions it: with its arguments if they are short.
func (r *Replay) call(step int32) string {
	const longestCall = 36
	s := r.steps[step].step
	if s.Implicit && len(s.Labels) > 0 {
		return r.steps[step].Text
	}
	if text := callText(s.Name(), s.Args); len(text) <= longestCall && !strings.Contains(text, "…") {
		return text
	}
	return s.Name() + "()"
}

func traversers[N int | int32](n N) string { return phrase.Plural(int64(n), "traverser") }

// joinParts joins the texts that are not empty.
func joinParts(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), separator)
}

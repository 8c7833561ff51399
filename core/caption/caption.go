// Package caption chooses the few words that name a vertex or an edge, so that pictures and sentences agree.
package caption

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// ID is the choice that names elements by their ids. No property can have this key.
const ID = "~id"

// longest bounds a caption, in bytes.
const longest = 80

// namingKeys are the keys that most likely name a vertex, best first.
var namingKeys = [...]string{"name", "code", "title", "symbol", "op", "value", "label"}

// Choices maps a label to the key of the property that names its elements.
// A vertex whose label has no choice is named by its most likely property, and such an edge has no caption.
type Choices map[string]string

// Of returns the caption of a vertex or an edge. It is empty if there is none, and for any other value.
func (c Choices) Of(element value.Value) string {
	if element.Kind() != value.KindVertex && element.Kind() != value.KindEdge {
		return ""
	}
	g := graph.Of(element)
	if g == nil {
		return ""
	}
	text, _ := c.Among(element, slices.Collect(g.Properties(element)))
	return text
}

// Among returns the caption that an element has with these properties, which may be those of an earlier moment,
// and the key that it came from.
func (c Choices) Among(element value.Value, properties []value.Value) (text, key string) {
	chosen := c[element.Label()]
	switch {
	case chosen == ID:
		return element.ID().ConsoleUpTo(longest), ID
	case chosen != "":
		return first(properties, hasKey(chosen))
	case element.Kind() != value.KindVertex:
		return "", ""
	}
	for _, key := range namingKeys {
		if slices.ContainsFunc(properties, hasKey(key)) {
			return first(properties, hasKey(key))
		}
	}
	return first(properties, func(property value.Value) bool { return property.Content().IsString() })
}

func hasKey(key string) func(value.Value) bool {
	return func(property value.Value) bool { return property.Label() == key }
}

func first(properties []value.Value, fits func(value.Value) bool) (text, key string) {
	at := slices.IndexFunc(properties, fits)
	if at < 0 {
		return "", ""
	}
	return properties[at].Content().ConsoleUpTo(longest), properties[at].Label()
}

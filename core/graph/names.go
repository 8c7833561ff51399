package graph

import (
	"slices"
	"strings"

	"gremlin-playground/core/value"
)

// Name is an interned label or property key.
type Name int32

// NoName is the Name of a text that the graph has never used.
const NoName Name = -1

type names struct {
	byText map[string]Name
	texts  []string
	// buckets holds each name's place in a Java hash table, which decides TinkerGraph's listing order.
	buckets []uint16
}

func (n *names) intern(text string) Name {
	name, ok := n.byText[text]
	if !ok {
		if n.byText == nil {
			n.byText = map[string]Name{}
		}
		text = strings.Clone(text) // the text may be a slice of a whole file
		name = Name(len(n.texts))
		n.byText[text] = name
		n.texts = append(n.texts, text)
		n.buckets = append(n.buckets, uint16(value.JavaBucket(value.String(text), 1<<16)))
	}
	return name
}

// Name returns the Name of a label or key, or NoName.
func (g *Graph) Name(text string) Name {
	if name, ok := g.names.byText[text]; ok {
		return name
	}
	return NoName
}

// Text returns the label or key that name stands for.
func (g *Graph) Text(name Name) string { return g.names.texts[name] }

// NameCount returns how many names the graph has interned. A Name that was found stays valid,
// so a reader need only look again for the missing ones when this has grown.
func (g *Graph) NameCount() int { return len(g.names.texts) }

// Schema lists the labels and keys in use, each sorted.
type Schema struct{ VertexLabels, EdgeLabels, Keys []string }

// Schema scans the graph for the labels and keys in use.
func (g *Graph) Schema() Schema {
	used := func(count int, nameAt func(i int) (name Name, removed bool)) (texts []string) {
		seen := make([]bool, g.NameCount())
		for i := range count {
			if name, removed := nameAt(i); !removed && !seen[name] {
				seen[name] = true
				texts = append(texts, g.Text(name))
			}
		}
		slices.Sort(texts)
		return texts
	}
	properties := g.properties[1:]
	return Schema{
		used(len(g.vertices), func(i int) (Name, bool) { return g.Labels(value.KindVertex)[i], g.vertices[i].removed }),
		used(len(g.edges), func(i int) (Name, bool) { return g.Labels(value.KindEdge)[i], g.edges[i].removed }),
		used(len(properties), func(i int) (Name, bool) { return properties[i].key, properties[i].removed }),
	}
}

package schema

import (
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

const (
	mostValues  = 100
	mostMatches = 30
	// longestOffered keeps prose out of the values that an editor offers.
	longestOffered = 200
)

// likeness scores a text against lower-case words: the same text, one that starts with them, one that holds them, or 0.
func likeness(text, wanted string) int {
	switch text = strings.ToLower(text); {
	case text == wanted:
		return 3
	case strings.HasPrefix(text, wanted):
		return 2
	case strings.Contains(text, wanted):
		return 1
	}
	return 0
}

// Tally is a string that a key holds, and how often.
type Tally struct {
	Text  string
	Count int
}

// Values returns the strings under a key that hold the wanted text in any case, closest and most frequent first.
// It reads the vertices and edges of these labels, or of every label if none is given.
func Values(g *graph.Graph, labels []string, key, wanted string) (values []Tally) {
	keys := []graph.Name{g.Name(key)}
	if keys[0] == graph.NoName {
		return nil
	}
	wanted = strings.ToLower(wanted)
	var texts []string
	var properties []value.Value
	counts := map[string]int{}
	for _, kind := range []value.Kind{value.KindVertex, value.KindEdge} {
		for element := range g.All(kind) {
			if len(labels) > 0 && !slices.Contains(labels, element.Label()) {
				continue
			}
			properties = g.AppendProperties(properties[:0], element, keys)
			for _, property := range properties {
				if content := property.Content(); content.IsString() && len(content.Str()) <= longestOffered {
					counts[content.Str()]++
					if counts[content.Str()] == 1 {
						texts = append(texts, content.Str())
					}
				}
			}
		}
	}
	scores := make([]int, len(texts))
	for i, text := range texts {
		if points := likeness(text, wanted); points > 0 {
			scores[i] = points<<28 + counts[text]
		}
	}
	for _, i := range ranked(len(texts), mostValues, func(i int) int { return scores[i] }) {
		values = append(values, Tally{texts[i], counts[texts[i]]})
	}
	return values
}

// Match is a vertex that was found, with the property that is most like what was wanted. Its id has the key "id".
type Match struct {
	Vertex    value.Value
	Key, Text string
	// Query starts from the vertex, and from any other that has the same value.
	Query string
}

// Find returns the vertices whose id or any value holds the wanted text in any case, closest first, and how many there are.
func Find(g *graph.Graph, wanted string) (matches []Match, total int) {
	wanted = strings.ToLower(strings.TrimSpace(wanted))
	if wanted == "" {
		return nil, 0
	}
	scores := make([]int, g.Slots(value.KindVertex))
	for vertex := range g.Vertices() {
		_, scores[vertex.Handle()] = closest(g, vertex, wanted)
		if scores[vertex.Handle()] > 0 {
			total++
		}
	}
	for _, handle := range ranked(len(scores), mostMatches, func(i int) int { return scores[i] }) {
		vertex := g.Vertex(int32(handle))
		match := Match{vertex, "id", vertex.ID().ConsoleUpTo(longestOffered), "g.V(" + vertex.Literal() + ")"}
		if property, _ := closest(g, vertex, wanted); property != vertex {
			match.Key, match.Text = property.Label(), property.Content().ConsoleUpTo(longestOffered)
			if !property.Content().IsNaN() {
				match.Query = "g.V()." + having(vertex.Label(), match.Key, property.Content())
			}
		}
		matches = append(matches, match)
	}
	return matches, total
}

// closest returns the property that is most like the wanted text, or the vertex itself if its id is.
func closest(g *graph.Graph, vertex value.Value, wanted string) (best value.Value, score int) {
	best, score = vertex, likeness(vertex.ID().String(), wanted)
	for property := range g.Properties(vertex) {
		if points := likeness(property.Content().String(), wanted); points > score {
			best, score = property, points
		}
	}
	return best, score
}

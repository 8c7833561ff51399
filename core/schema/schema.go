// Package schema describes a graph to someone who does not know it: its labels, the edges between them,
// their keys and their values. Each part comes with a query that shows it.
package schema

import (
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

const (
	mostLabels   = 200
	mostKeys     = 100
	mostLinks    = 500
	mostSamples  = 3
	longestValue = 60
	// A starting query shows this many results at most.
	firstResults, limitStep = 20, "limit(20)"
)

// Schema is what a graph holds. Labels and links come most frequent first.
type Schema struct {
	Vertices, Edges []Label
	Links           []Link
	// Partial is set if there were too many labels, keys or links to list them all.
	Partial bool
}

// Label is the vertices or the edges that have one label.
type Label struct {
	Name, Query string
	Count       int
	Keys        []Key
}

// Key is one property key of a label. Count is how many elements have it.
type Key struct {
	Name, Query string
	Count       int
	Types       []string
	Samples     []Sample
	// last is the element that was counted last, since a vertex may have a key several times.
	last value.Value
}

// Sample is a value as Gremlin text, cut short if it is long.
type Sample struct{ Text, Query string }

// Link is the edges of one label that lead from the vertices of one label to those of another.
type Link struct {
	From, Label, To, Query string
	Count                  int
}

// Of reads the whole graph.
func Of(g *graph.Graph) Schema {
	var s Schema
	s.Vertices, s.Edges = s.labels(g, value.KindVertex, "g.V()"), s.labels(g, value.KindEdge, "g.E()")
	counts := map[[3]graph.Name]int{}
	var distinct [][3]graph.Name
	for edge := range g.Edges() {
		out, in := edge.Ends()
		names := [3]graph.Name{g.LabelOf(out), g.LabelOf(edge), g.LabelOf(in)}
		counts[names]++
		if counts[names] == 1 {
			distinct = append(distinct, names)
		}
	}
	s.Partial = s.Partial || len(distinct) > mostLinks
	for _, i := range ranked(len(distinct), mostLinks, func(i int) int { return counts[distinct[i]] }) {
		names := distinct[i]
		link := Link{From: g.Text(names[0]), Label: g.Text(names[1]), To: g.Text(names[2]), Count: counts[names]}
		link.Query = query(link.Count, "path()",
			"g.V()."+call("hasLabel", link.From), call("outE", link.Label), "inV()."+call("hasLabel", link.To))
		s.Links = append(s.Links, link)
	}
	return s
}

func (s *Schema) labels(g *graph.Graph, kind value.Kind, start string) []Label {
	counts := make([]int, g.NameCount())
	for element := range g.All(kind) {
		counts[g.LabelOf(element)]++
	}
	names := ranked(len(counts), mostLabels, func(name int) int { return counts[name] })
	labels, byName := make([]Label, len(names)), make([]*Label, len(counts))
	for i, name := range names {
		labels[i] = Label{Name: g.Text(graph.Name(name)), Count: counts[name]}
		labels[i].Query = query(counts[name], "elementMap()", start+"."+call("hasLabel", labels[i].Name))
		byName[name] = &labels[i]
	}
	for element := range g.All(kind) {
		label := byName[g.LabelOf(element)]
		if label == nil {
			s.Partial = true
			continue
		}
		for property := range g.Properties(element) {
			if key := label.key(property.Label()); key != nil {
				key.add(element, property.Content(), start)
			} else {
				s.Partial = true
			}
		}
	}
	for _, label := range labels {
		for i := range label.Keys {
			key := &label.Keys[i]
			key.Query = query(key.Count, "", start+"."+call("hasLabel", label.Name), call("values", key.Name))
		}
	}
	return labels
}

// key finds or adds a key. It returns nil if the label has too many.
func (l *Label) key(name string) *Key {
	for i := range l.Keys {
		if l.Keys[i].Name == name {
			return &l.Keys[i]
		}
	}
	if len(l.Keys) == mostKeys {
		return nil
	}
	l.Keys = append(l.Keys, Key{Name: name})
	return &l.Keys[len(l.Keys)-1]
}

func (k *Key) add(element, content value.Value, start string) {
	if element != k.last {
		k.Count, k.last = k.Count+1, element
	}
	if kind := content.Kind().String(); !slices.Contains(k.Types, kind) {
		k.Types = append(k.Types, kind)
	}
	// A key whose first thousand values are alike is not searched further. NaN equals nothing, so no query finds it.
	if len(k.Samples) == mostSamples || k.Count > 1000 || content.IsNaN() {
		return
	}
	text := content.ConsoleUpTo(longestValue)
	if content.IsString() {
		text = value.Quote(text)
	}
	if !slices.ContainsFunc(k.Samples, func(s Sample) bool { return s.Text == text }) {
		k.Samples = append(k.Samples, Sample{text, start + "." + having(element.Label(), k.Name, content)})
	}
}

func having(label, key string, content value.Value) string {
	return "has(" + value.Quote(label) + ", " + value.Quote(key) + ", " + content.Literal() + ")"
}

func call(step, argument string) string { return step + "(" + value.Quote(argument) + ")" }

// query joins steps, a line each, with a limit before the last if there would be many results.
func query(results int, last string, steps ...string) string {
	if results > firstResults {
		steps = append(steps, limitStep)
	}
	if last != "" {
		steps = append(steps, last)
	}
	return strings.Join(steps, ".\n  ")
}

// ranked returns the numbers below n that have a positive score, best first and otherwise in order, up to a limit.
func ranked(n, limit int, score func(i int) int) (best []int) {
	for i := range n {
		points := score(i)
		at := len(best)
		for at > 0 && score(best[at-1]) < points {
			at--
		}
		if points > 0 && at < limit {
			best = slices.Insert(best[:min(len(best), limit-1)], at, i)
		}
	}
	return best
}

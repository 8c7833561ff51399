package advice

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// vocabulary is the names and values that a script can hope to find: the graph's, and those that it makes itself.
type vocabulary struct {
	graph *graph.Graph
	graph.Schema
	// stepLabels has the names of as(), of side effects, and of the entries of the maps that the script builds.
	stepLabels []string
	// made has every string that the script may put into the graph or into a traverser.
	made   map[string]bool
	values map[string][]value.Value
}

// onlyLooksFor reports whether a call's strings are sought, and never put anywhere.
func (c *call) onlyLooksFor() bool {
	return c.walks() || c.takes("keys:") || c.takes("test:") && c.isOfKind(plan.Filter) || c.is(predicates+" hasNot by select")
}

func (r *Review) vocabulary() *vocabulary {
	g := r.graph()
	if r.known != nil && r.known.graph == g {
		return r.known
	}
	v := &vocabulary{graph: g, Schema: g.Schema(), made: map[string]bool{}, values: map[string][]value.Value{}}
	lookedFor := map[diag.Span]bool{}
	for _, c := range r.calls {
		switch {
		case c.onlyLooksFor():
			for _, word := range r.literals(c.args...) {
				lookedFor[word.span] = true
			}
		case c.is("as project") || c.feeds():
			v.stepLabels = append(v.stepLabels, r.texts(c)...)
		case c.is("withSideEffect"):
			v.stepLabels = append(v.stepLabels, r.word(c, 0))
		case c.is("addV"):
			v.VertexLabels = append(v.VertexLabels, r.texts(c)...)
		case c.is("addE addInE addOutE addEdge"):
			v.EdgeLabels = append(v.EdgeLabels, r.texts(c)...)
		case c.is("with") && c.step().has(plan.Annotates): // it may name the key that they set
			v.Keys = append(v.Keys, r.word(c, 1))
		case c.has(plan.Annotates):
			what := map[string]string{"pageRank": "pageRank", "peerPressure": "cluster", "connectedComponent": "component"}[c.name]
			v.Keys = append(v.Keys, "gremlin."+c.name+"VertexProgram."+what)
		case c.is("property"):
			v.learn(r.query, c)
		}
		v.learnMapKeys(c)
	}
	if r.Writes() || r.has("inject constant withSideEffect withSack") {
		for _, word := range r.strings {
			v.made[word.text] = v.made[word.text] || !lookedFor[word.span]
		}
	}
	r.known = v
	return v
}

// learn takes in the key and the text that a property() step sets.
func (v *vocabulary) learn(q *query, c *call) {
	if key := q.word(c, len(c.args)-2); key != "" {
		v.Keys = append(v.Keys, key)
		if text := q.word(c, len(c.args)-1); text != "" {
			v.values[key] = append(v.valuesOf(key), value.String(text))
		}
	}
}

// learnMapKeys takes in the keys that were written without quotes, as in [name: "ada"].
func (v *vocabulary) learnMapKeys(c *call) {
	for _, arg := range c.args {
		syntax.Walk(arg, func(node syntax.Node) bool {
			if entries, ok := node.(*syntax.Map); ok {
				for _, entry := range entries.Entries {
					if name, ok := entry.Key.(*syntax.Name); ok {
						v.made[name.Text] = true
					}
				}
			}
			_, isChain := node.(*syntax.Chain)
			return !isChain
		})
	}
}

func (v *vocabulary) labels() []string { return slices.Concat(v.VertexLabels, v.EdgeLabels) }

// valuesOf returns the values of a key on vertices and edges, most of them only once.
func (v *vocabulary) valuesOf(key string) []value.Value {
	values, ok := v.values[key]
	if name := v.graph.Name(key); !ok && name != graph.NoName {
		for _, kind := range [...]value.Kind{value.KindVertex, value.KindEdge} {
			column := v.graph.Column(kind, name)
			taken := make([]bool, len(column.Values()))
			for handle, code := range column.Codes() {
				if code == graph.Complex {
					for _, property := range v.graph.AppendProperties(nil, v.graph.Element(kind, int32(handle)), []graph.Name{name}) {
						values = append(values, property.Content())
					}
				} else if code != graph.Absent && !taken[code] {
					taken[code], values = true, append(values, column.Values()[code])
				}
			}
		}
		if len(values) == 0 {
			values = v.metaValues(key)
		}
		v.values[key] = values
	}
	return values
}

func (v *vocabulary) metaValues(key string) (values []value.Value) {
	for vertex := range v.graph.Vertices() {
		for property := range v.graph.Properties(vertex) {
			if content, ok := v.graph.Get(property, key); ok {
				values = append(values, content)
			}
		}
	}
	return values
}

// nearValues returns the values of a key that are spelt almost like a text.
func (v *vocabulary) nearValues(key, text string) []string {
	var texts []string
	for _, candidate := range v.valuesOf(key) {
		if n := len(candidate.Str()); n > 0 && n <= len(text)+8 && len(text) <= n+8 {
			texts = append(texts, candidate.Str())
		}
	}
	return nearest(text, texts)
}

// nearest returns the few known words that word is most likely a slip for, if any is near.
func nearest(word string, known []string) (found []string) {
	best := farthest
	for _, candidate := range known {
		cost := slipCost(word, candidate)
		if cost < best {
			best, found = cost, nil
		}
		if cost == best && cost < farthest && len(found) < 3 && candidate != word && !slices.Contains(found, candidate) {
			found = append(found, candidate)
		}
	}
	return found
}

const farthest = 10

// slipCost says how unlikely it is that somebody who meant one word typed the other.
func slipCost(typed, meant string) int {
	if len(typed) > 64 || len(meant) > 64 {
		return farthest
	}
	a, b := plain(typed), plain(meant)
	shorter, longer := min(len(a), len(b)), max(len(a), len(b))
	if a == b {
		return 0
	}
	switch distance := diag.Distance([]rune(a), []rune(b)); {
	case longer < 3:
		return farthest
	case distance == 1, strings.TrimSuffix(a, "ies")+"y" == b:
		return 1
	case distance == 2 && shorter >= 5, distance == 3 && shorter >= 9:
		return distance
	case shorter >= 4 && a[:shorter] == b[:shorter]: // as with "distance" for "dist"
		return 4
	}
	return farthest
}

// plain leaves out what tells writtenBy from written_by.
func plain(word string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToLower(word))
}

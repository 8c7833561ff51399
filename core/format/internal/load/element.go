// Package load is where every file format meets the graph. Readers describe
// one element at a time, and a Loader applies the rules that they share.
package load

import (
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

// Source is an opened file. The vertices of all files are loaded before any
// edges, so that the order of the files does not matter.
type Source interface {
	// Format names the format for the user.
	Format() string
	Vertices(l *Loader) error
	Edges(l *Loader) error
}

// Property is one value of an element.
type Property struct {
	Key   string
	Value value.Value
	// ID and Meta belong to vertex properties. A null ID is generated.
	ID   value.Value
	Meta []Property
	// Single makes the value replace those of an earlier row with the same id.
	Single bool
}

// Element is a vertex or an edge as a file has it. Readers reuse one for all
// their rows, and its strings may point into the file: the Loader copies them.
type Element struct {
	// At is the element's offset in the file.
	At int
	// ID is generated if it is null, and Label has TinkerPop's default if it is empty.
	ID         value.Value
	Label      string
	Properties []Property
	// Out and In are the ids of an edge's vertices.
	Out, In value.Value
}

// Reset empties e for the element at an offset.
func (e *Element) Reset(at int) { *e = Element{At: at, Properties: e.Properties[:0]} }

// Add adds a property, unless the value is null or None.
//
//go:noinline
func (e *Element) Add(key string, v value.Value) {
	if !v.IsNull() && !v.IsNone() {
		e.Properties = append(e.Properties, Property{Key: key, Value: v})
	}
}

// AddArray adds an array: to a vertex as a multi-property, and to an edge, which has none, as a list.
func (e *Element) AddArray(key string, items []value.Value, isEdge bool) {
	if isEdge {
		e.Add(key, value.List(append([]value.Value(nil), items...)...))
		return
	}
	for _, item := range items {
		e.Add(key, item)
	}
}

// SetLabels takes a vertex's labels from a text that may hold several.
func (e *Element) SetLabels(text, separator string, notes *Notes) {
	if text = strings.Trim(text, separator); !strings.Contains(text, separator) {
		e.Label = text
		return
	}
	e.Label = ""
	for label := range strings.SplitSeq(text, separator) {
		if label = strings.TrimSpace(label); label != "" {
			e.Add(LabelsKey, value.String(label))
			if e.Label == "" {
				e.Label = label
			}
		}
	}
	notes.At(e.At, `a vertex has several labels: the first is its label, and has("labels", ...) finds it by any of them`)
}

// LabelsKey is the property that keeps the labels of a vertex that has several.
const LabelsKey = "labels"

// ConvertRDF is the hint for RDF in any of its syntaxes.
const ConvertRDF = "save the result of the SPARQL query SELECT ?subject ?predicate ?object WHERE { ?subject ?predicate ?object } as CSV"

// Errorf returns an error at an offset in the file being read.
//
//go:noinline
func Errorf(at int, format string, args ...any) *diag.Error {
	return diag.Errorf(diag.Span{Start: at, End: at + 1}, format, args...)
}

// LabelGuess tells whether the values of a field called "label" are kinds, as in
// TinkerPop, or captions, as in drawing tools. Kinds repeat.
type LabelGuess struct {
	distinct map[string]struct{}
	count    int
}

const mostKinds = 1000

// Observe takes one vertex's value into account.
func (g *LabelGuess) Observe(label string) {
	if g.distinct == nil {
		g.distinct = map[string]struct{}{}
	}
	if label != "" && len(g.distinct) <= mostKinds {
		g.distinct[label] = struct{}{}
		g.count++
	}
}

// Decide reports whether the values are kinds, and notes the decision.
// Where vertices also have a name, that is the caption.
func (g *LabelGuess) Decide(key string, hasName bool, notes *Notes) bool {
	if g.count == 0 {
		return false
	}
	if len(g.distinct) <= mostKinds && (hasName || len(g.distinct)*3 <= g.count*2) {
		notes.Add("%q gives the vertex labels, and is also kept as a property", key)
		return true
	}
	notes.Caption(key)
	return false
}

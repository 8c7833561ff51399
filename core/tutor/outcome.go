package tutor

import (
	"math"
	"slices"
	"strings"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// outcome is what one script made of one graph.
type outcome struct {
	results []plan.Result
	err     error
	writes  bool
	// before and after are the graph, where what the script wrote is part of its answer.
	before *sketch
	after  *graph.Graph
}

// endless reports whether the script met a limit.
func (o *outcome) endless() bool { return diag.LimitOf(o.err) != "" }

func (o *outcome) overflows() bool {
	var total int64
	for _, result := range o.results {
		if total > math.MaxInt64-result.Bulk {
			return true
		}
		total += result.Bulk
	}
	return false
}

// saysNothing reports whether the outcome is one of the ways to say that there is no result,
// such as next() failing or a sum of 0.
func (o *outcome) saysNothing() bool {
	if o.err != nil || len(o.results) != 1 {
		return !o.endless() && len(o.results) == 0
	}
	v := o.results[0].Value
	return v.IsNull() || v.IsNaN() || v.IsNumber() && v.Float64() == 0 || (v.IsCollection() || v.IsMap()) && v.Len() == 0
}

// givesOnlyWhatItWrote reports whether the results are a by-product, as the edge that addE() gives is.
func (o *outcome) givesOnlyWhatItWrote() bool {
	if !o.writes || o.after == nil {
		return false
	}
	return !slices.ContainsFunc(o.results, func(result plan.Result) bool {
		return !o.made(result.Value) && !o.altered(result.Value)
	})
}

// original returns the vertex or edge as it was before the script, or nil.
func (o *outcome) original(v value.Value) *element {
	switch at := int(v.Handle()); {
	case o.after.Holds(value.KindVertex, v) && at < len(o.before.vertices):
		return o.before.vertices[at]
	case o.after.Holds(value.KindEdge, v) && at < len(o.before.edges):
		return o.before.edges[at]
	}
	return nil
}

// made reports whether v is a vertex or edge that the script added.
func (o *outcome) made(v value.Value) bool {
	return o.writes && o.after != nil && (o.after.Holds(value.KindVertex, v) || o.after.Holds(value.KindEdge, v)) && o.original(v) == nil
}

// altered reports whether v is a vertex or edge whose properties the script changed.
func (o *outcome) altered(v value.Value) bool {
	was := o.original(v)
	return was != nil && !slices.Equal(o.propertyFacts(was.properties), o.propertyFacts(propertiesOf(o.after, v)))
}

// name describes a vertex or edge without a generated id, which depends on the order of the writes.
func (o *outcome) name(v value.Value) string {
	if o.original(v) != nil && v.Kind() == value.KindVertex {
		return strings.TrimSpace(caption.Choices{}.Of(v) + " " + v.Console())
	}
	text := "a new " + v.Label()
	if v.Kind() == value.KindEdge {
		out, in := v.Ends()
		text = arrow(o.name(out), v.Label(), o.name(in))
	}
	return text + aside(o.propertyFacts(propertiesOf(o.after, v)))
}

func (o *outcome) propertyFacts(properties []property) []string {
	facts := make([]string, len(properties))
	for i, p := range properties {
		facts[i] = p.key + " " + new(outcome).key(p.content, false) + aside(o.propertyFacts(p.meta))
	}
	slices.Sort(facts)
	return facts
}

// facts counts what is true of the graph that the script left.
func (o *outcome) facts() map[string]int {
	facts := map[string]int{}
	for v := range o.after.Vertices() {
		name := o.name(v)
		facts[name]++
		if o.original(v) != nil {
			for _, fact := range o.propertyFacts(propertiesOf(o.after, v)) {
				facts[fact+" on "+name]++
			}
		}
	}
	for e := range o.after.Edges() {
		facts[o.name(e)]++
	}
	return facts
}

func arrow(from, label, to string) string { return from + " –" + label + "→ " + to }

func aside(facts []string) string {
	if len(facts) == 0 {
		return ""
	}
	return " (" + strings.Join(facts, ", ") + ")"
}

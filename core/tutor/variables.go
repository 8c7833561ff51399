package tutor

import (
	"maps"
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// An exercise's set-up may leave variables. Those that hold one value or one element can go to another graph.

// keepPortableVariables drops the others, and reports whether both scripts still run.
func (m *marker) keepPortableVariables() bool {
	portable := maps.Clone(m.request.Variables)
	maps.DeleteFunc(portable, func(_ string, v value.Value) bool { return !v.IsScalar() && !v.Kind().IsVertexOrEdge() })
	if len(portable) == len(m.request.Variables) {
		return true
	}
	m.request.Variables = portable
	return m.tryOnAuthorsGraph(m.answer, 0).err == nil && m.tryOnAuthorsGraph(m.Solution, 0).err == nil
}

// variablesOn returns the variables, with a graph's own elements in place of the author's.
func variablesOn(g *graph.Graph, variables map[string]value.Value) map[string]value.Value {
	moved := maps.Clone(variables)
	for name, v := range moved {
		if v.Kind().IsVertexOrEdge() {
			moved[name], _ = g.FindExact(v.Kind(), v.ID())
		}
	}
	return moved
}

// definitions returns statements that set the variables that a script read.
func (r *reading) definitions() (script string) {
	for _, name := range slices.Sorted(maps.Keys(r.used)) {
		text := r.used[name].Literal()
		if r.used[name].Kind().IsVertexOrEdge() {
			text = "g." + r.used[name].Kind().String()[:1] + "(" + text + ").next()"
		}
		script += name + " = " + text + "\n"
	}
	return script
}

// Package steps is the instruction set: one declaration for each step, in a file for each family.
// A step has one plain body, which holds only its own meaning. The machine's driver adds labels, budget, trace and error positions.
// The files named fast_*.go hold quicker ways to the same answers, which only untraced runs take.
package steps

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

type (
	builder     = machine.Builder
	run         = machine.Run
	traverser   = machine.Traverser
	emitter     = machine.Emitter
	op          = machine.Op
	differences = []*plan.Difference
)

// All returns the declarations of every built-in step.
func All() []*plan.Decl {
	return slices.Concat(
		sourceSteps(),
		walkSteps(),
		propertySteps(),
		mapSteps(),
		hasSteps(),
		filterSteps(),
		rangeSteps(),
		orderSteps(),
		reduceSteps(),
		groupSteps(),
		sideEffectSteps(),
		branchSteps(),
		childSteps(),
		pathSteps(),
		scopeSteps(),
		matchSteps(),
		writeSteps(),
		mergeSteps(),
		stringSteps(),
		formatSteps(),
		dateSteps(),
		conversionSteps(),
		listSteps(),
		mathSteps(),
		algorithmSteps(),
		shortestPathSteps(),
		callSteps(),
		ioSteps(),
	)
}

func build(f func(b *builder) op) plan.Body { return machine.Build(f) }

// builds is the Change of a step that has another body in Gremlin 3.7.
func builds(f func(b *builder) op) func(*plan.Decl) { return func(d *plan.Decl) { d.Build = build(f) } }

// lastByWins is a difference of the steps that take one by().
var lastByWins = &plan.Difference{
	In37: "Of several by(), the last counts.", In38: "A second by() is an error.",
	Example: `g.V().groupCount().by("name").by(label)`,
	Change:  takeManyBys,
}

func takeManyBys(d *plan.Decl) { d.Modulators = strings.Replace(d.Modulators, "by1", "by", 1) }

// mapEach is the body of a step that needs only the object that a traverser is at.
func mapEach(f func(v value.Value) (value.Value, error)) plan.Body {
	return build(func(*builder) op { return mapValue(f) })
}

func mapValue(f func(v value.Value) (value.Value, error)) machine.Mapping {
	return func(_ *run, t *traverser) (value.Value, error) { return f(t.Value) }
}

// passes puts a value to a predicate, and tells the trace of it. The subject names what the value is.
func passes(r *run, subject string, found value.Value, p *predicate.P) (bool, error) {
	r.Observe(machine.Tested, subject, found, p)
	return p.Test(found)
}

// required compiles an argument whose traversal must have a result.
func required(b *builder, arg value.Value) machine.Mapping {
	if chain, ok := value.As[*plan.Chain](arg); ok { // a traversal inside a map
		built, err := b.Run.Plan.Library.BuildSteps(chain)
		if arg = built.Value(); err != nil {
			b.FailWith(err)
			return nil
		}
	}
	eval, child := b.Eval(arg), plan.TraversalIn(arg)
	if child == nil {
		return eval
	}
	return func(r *run, t *traverser) (value.Value, error) {
		v, err := eval(r, t)
		if v.IsNone() && err == nil {
			failure := diag.Failf("The provided traverser does not map to a value: %s has no result for %s", child, t.Value.ConsoleUpTo(60)).
				WithHint("coalesce() with a constant() gives it one")
			if last := child.Last(); last != nil {
				failure.Span = child.Steps[0].Span.Join(last.Span)
			}
			err = failure
		}
		return v, err
	}
}

// wrongType is the error of a step that met an object it cannot work on.
func wrongType(step, wanted string, found value.Value) *diag.Error {
	err := diag.Failf("%s() works on %s, but found %s", step, wanted, found.Describe())
	switch {
	case found.IsCollection():
		err.Hint = "unfold() gives a traverser for each item"
	case found.IsMap() || found.Kind() == value.KindEntry:
		err.Hint = "select() reads from a map"
	case found.Kind() == value.KindEdge:
		err.Hint = "inV() and outV() lead from an edge to its vertices"
	}
	return err
}

// own returns the handle, in the run's graph, of the vertex or edge that a step needs.
func own(r *run, step string, kind value.Kind, v value.Value) (int32, error) {
	if r.Graph.Holds(kind, v) {
		return v.Handle(), nil
	}
	if v.Kind() != kind {
		return 0, wrongType(step, map[value.Kind]string{value.KindVertex: "vertices", value.KindEdge: "edges"}[kind], v)
	}
	// It came from another graph, such as a subgraph, and stands for the element with its id.
	found, ok := r.Graph.Find(kind, v)
	if !ok {
		return 0, diag.Failf("%s is not in this graph", v)
	}
	return found.Handle(), nil
}

// names resolves labels or keys in a graph, and looks again when a write may have added one.
type names struct {
	texts []string
	found []graph.Name
	g     *graph.Graph
	known int
}

func (n *names) String() string { return value.Literals(value.Strings(n.texts).Items()) }

func (n *names) in(g *graph.Graph) []graph.Name {
	if n.g != g || n.known != g.NameCount() {
		n.g, n.known, n.found = g, g.NameCount(), n.found[:0]
		for _, text := range n.texts {
			n.found = append(n.found, g.Name(text))
		}
	}
	return n.found
}

// itemsOf returns what unfolding v gives: its items or entries, or else v itself.
func itemsOf(v value.Value) []value.Value {
	if v.IsIterable() || v.IsMap() {
		return v.Items()
	}
	return []value.Value{v}
}

// appendTimes appends v as often as bulk says, within the budget.
func appendTimes(r *run, items []value.Value, v value.Value, bulk int64) ([]value.Value, error) {
	if bulk > value.MaxWeight-int64(len(items)) {
		return nil, tooManyItems()
	}
	for range bulk {
		items = append(items, v)
	}
	return items, r.Charge(int(bulk - 1))
}

func tooManyItems() error {
	return &diag.Error{Limit: "size", Msg: "a list passed the size limit of 16 million items",
		Hint: "count() and groupCount() work on the bulk without expanding it"}
}

// reserved returns items with room for n more. It doubles, where append would grow a long slice by a quarter.
func reserved[T any](items []T, n int) []T {
	if len(items)+n > cap(items) {
		return slices.Grow(items, max(n, len(items)))
	}
	return items
}

package advice

import (
	"slices"
	"strings"

	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
)

// What a call means is asked of its declaration, so that advice knows a step that a program has added.
// Each question is false for a nil call, and for one that is no step.

// declare finds the call's declaration. Of a step that can also work inside a collection, it takes the global one.
func (c *call) declare(steps, modulators []*plan.Decl) {
	named := func(d *plan.Decl) bool { return d.Name == c.name }
	c.modulates = slices.ContainsFunc(modulators, named) && !phrase.OneOf(c.token(0), "out in both") // to(OUT) is a step
	for _, d := range steps {
		if named(d) && !c.modulates && (c.decl == nil || c.decl.Shapes == "" && len(c.args) > 0) {
			c.decl = d
		}
	}
}

func (c *call) has(traits plan.Traits) bool {
	return c != nil && c.decl != nil && c.decl.Traits&traits != 0
}

func (c *call) isOfKind(kind plan.Kind) bool { return c != nil && c.decl != nil && c.decl.Kind == kind }

// takes reports whether one of the step's shapes has a parameter, given by its name and a colon, or by its type.
func (c *call) takes(parameter string) bool {
	return c != nil && c.decl != nil && strings.Contains(c.decl.Shapes, parameter)
}

func (c *call) isModulator() bool { return c != nil && c.modulates }

// walks reports whether the step follows the edges of a vertex, as out() and inE() do.
func (c *call) walks() bool { return c.has(plan.Travels) && c.takes("labels:") }

// walksOneWay is walks without both() and bothE(), and without the steps that take their direction as an argument.
func (c *call) walksOneWay() bool { return c.walks() && phrase.OneOf(c.decl.Direction, "OUT IN") }

// writes also knows the methods of a graph and of a vertex, which are no steps.
func (c *call) writes() bool { return c.has(plan.Writes) || c.is("addVertex addEdge") }

// feeds reports whether the step adds to a side effect. store() is how Gremlin 3.7 spells one.
func (c *call) feeds() bool { return c.has(plan.Feeds) || c.is("store") }

// keeps reports whether the step only passes on the objects that it was given, or some of them.
func (c *call) keeps() bool {
	return (c.isOfKind(plan.Filter) || c.isOfKind(plan.SideEffect) || c.feeds()) && !c.has(plan.Writes|plan.Starts)
}

// reduces reports whether the step makes one new traverser of all that reach it.
func (c *call) reduces() bool { return c.has(plan.Reduces) && c.token(0) != "local" }

// mayBeLocal reports whether the step works on the stream of traversers, and could work inside a collection instead.
func (c *call) mayBeLocal() bool { return c.takes("Scope.global") && c.token(0) != "local" }

// Writes reports whether the script has a step that changes the graph. It must then be advised on before it runs.
func (q *query) Writes() bool { return slices.ContainsFunc(q.calls, (*call).writes) }

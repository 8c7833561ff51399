package advice

import (
	"slices"

	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

// scopeLeftOut finds a step for a stream of traversers that only ever gets one, which holds a collection.
func scopeLeftOut(r *Review, c *call) []suspicion {
	maker := c.before()
	if !c.mayBeLocal() || c.token(0) == "global" || c.is("limit range tail") && maker.is("order") && len(maker.args) == 0 {
		return nil // the fix of an order() takes in the limit() after it
	}
	for maker.mayBeLocal() && maker.keeps() || maker.givesAnotherCollection() {
		maker = maker.before()
	}
	if !maker.is("fold group groupCount cap") || !maker.reduces() || maker.is("fold") && len(maker.args) > 0 {
		return nil
	}
	message := r.show(c) + " works on the stream of traversers, but after " + maker.name + "() there is only one, which holds the whole collection."
	return suspect(c, message, r.localizingWithLimit(c))
}

// givesAnotherCollection reports a step that makes one collection of another, as order(local) and select(values) do.
func (c *call) givesAnotherCollection() bool {
	return c.keeps() && c.token(0) == "local" || c.is("combine merge intersect difference disjunct product reverse") ||
		c.is("select") && phrase.OneOf(c.token(0), "keys values")
}

// localizingWithLimit is localizing for a step and, if it is an order(), for what cuts its results off.
func (q *query) localizingWithLimit(c *call) change {
	fix := q.localizing(c)
	for next := c.after(); c.is("order") && next.is("limit range tail") && next.token(0) != "local"; next = next.after() {
		fix = fix.and(q.localizing(next))
	}
	return fix
}

// collectionsArrive finds the same mistake by what came to the step: lists that it would add up, or one collection to sort.
// A count() or a limit() of collections is left alone, as it is often meant.
func collectionsArrive(r *Review, c *call) []suspicion {
	if !c.mayBeLocal() || c.token(0) == "global" {
		return nil
	}
	first, count := r.seen.arrivalsOf(c)
	sortsItems := !slices.ContainsFunc(c.modulators("by"), func(by *call) bool {
		return len(by.args) > 0 && !phrase.OneOf(by.token(0), "keys values asc desc")
	})
	switch {
	case c.is("sum mean min max") && first.IsCollection():
		return suspect(c, r.show(c)+" works on the stream of traversers, but they hold lists and not numbers.", r.localizing(c))
	case c.is("order") && count == 1 && r.seen.whole && sortsItems && (first.IsCollection() || first.IsMap() && c.modulators("by") != nil):
		return suspect(c, r.show(c)+" sorts the stream of traversers, but only one reaches it, which holds the whole collection.", r.localizingWithLimit(c))
	}
	return nil
}

// arrivalsOf returns the object of the first traverser that was sent to a step, and how many were.
func (o *observation) arrivalsOf(c *call) (first value.Value, count int) {
	for i := range o.steps {
		if t := &o.steps[i]; t.arrived > 0 && wasWrittenAs(c, o.trace.Steps[i]) {
			return o.location(t.firstArrival), t.arrived
		}
	}
	return value.None, 0
}

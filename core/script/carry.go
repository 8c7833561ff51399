package script

import (
	"maps"
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// carrier copies the variables of earlier scripts into a new one. The originals never change, so a script that fails
// leaves them as they were. What two variables shared, their copies share too.
type carrier struct {
	in     *interpreter
	copies map[any]any
	// altered holds a test for each copy that the script could change in place.
	altered []func() bool
}

func (c *carrier) carry(v value.Value) value.Value {
	v, _ = value.Replace(v, func(part value.Value) (value.Value, error) { return c.part(part), nil })
	return v
}

func (c *carrier) all(values []value.Value) []value.Value {
	values = slices.Clone(values)
	for i, v := range values {
		values[i] = c.carry(v)
	}
	return values
}

func (c *carrier) part(v value.Value) value.Value {
	if v.Store() != nil {
		v = graph.Current(v)
		c.include(graph.Of(v))
		return v
	}
	object, _ := value.As[any](v)
	switch object := object.(type) {
	case *graph.Graph:
		c.include(object)
	case outside:
		c.include(object.graph)
	case *container:
		return value.Opaque(copyOnce(c, object, c.container))
	case *traversal:
		return value.Opaque(copyOnce(c, object, c.traversal))
	case *closure:
		return value.Opaque(copyOnce(c, object, c.closure))
	case *word:
		w := copyOnce(c, object, func(w *word) { w.home = c.home(w.home) })
		c.in.addWord(w)
		return value.Opaque(w)
	case *class:
		return value.Opaque(copyOnce(c, object, func(own *class) {
			own.constructor, own.made = copyOnce(c, own.constructor, c.closure), false
		}))
	case *optional:
		return value.Opaque(&optional{c.carry(object.content), object.fromNext})
	case graphVariables:
		own := maps.Clone(object)
		for g, variables := range own {
			own[g] = c.carry(variables)
		}
		return value.Opaque(own)
	case *plan.Chain:
		return c.chain(object).Value()
	case *plan.StrategyRef:
		if object.Config != nil {
			return (&plan.StrategyRef{Name: object.Name, Config: c.carry(object.Config.Value()).Map()}).Value()
		}
	case *plan.Lambda:
		if origin, ok := object.Origin.(lambdaOrigin); ok {
			own := c.in.lambda(copyOnce(c, origin.closure, c.closure), origin.step)
			// The helper that reads the path may not have been carried yet.
			own.ReadsPath, own.ReadsNames = own.ReadsPath || object.ReadsPath, own.ReadsNames || object.ReadsNames
			return own.Value()
		}
	}
	return v
}

// copyOnce returns the one copy of an object, which deepen gives its own parts.
func copyOnce[T any](c *carrier, original *T, deepen func(*T)) *T {
	if known, ok := c.copies[original]; ok || original == nil {
		own, _ := known.(*T)
		return own
	}
	own := *original
	c.copies[original] = &own
	deepen(&own)
	return &own
}

func (c *carrier) include(g *graph.Graph) {
	if g != nil && !c.in.checking {
		c.in.host.Include(g)
	}
}

func (c *carrier) container(own *container) {
	own.parent, own.bulked = copyOnce(c, own.parent, c.container), c.results(own.bulked)
	own.items, own.snapshot, own.shared, own.edited = c.all(own.items), value.Null, true, false
	if own.table != nil {
		own.table = c.carry(own.table.Value()).Map()
	}
	c.altered = append(c.altered, func() bool { return own.edited })
}

func (c *carrier) results(results []plan.Result) []plan.Result {
	results = slices.Clone(results)
	for i := range results {
		results[i].Value = c.carry(results[i].Value)
	}
	return results
}

func (c *carrier) traversal(own *traversal) {
	c.include(own.graph)
	own.chain, own.lazyStore = c.chain(own.chain), c.chain(own.lazyStore)
	own.pending, own.sideEffects = c.results(own.pending), c.carry(own.sideEffects)
	own.sharedSideEffects = maps.Clone(own.sharedSideEffects)
	for name, shared := range own.sharedSideEffects {
		own.sharedSideEffects[name] = copyOnce(c, shared, c.container)
	}
	before := *own
	c.altered = append(c.altered, func() bool {
		return own.chain != before.chain || own.finished != before.finished || totalBulk(own.pending) != totalBulk(before.pending)
	})
}

// chain also drops the spans, which point into the earlier script.
func (c *carrier) chain(original *plan.Chain) *plan.Chain {
	if known, ok := c.copies[original]; ok || original == nil {
		own, _ := known.(*plan.Chain)
		return own
	}
	own := plan.Anonymous()
	if original.Rooted() {
		own = plan.Source()
	}
	for _, call := range original.Calls() {
		copied := callLike(plan.Call{}, call.Name, c.all(plan.Values(call.Args))...)
		if call.Definition != nil {
			steps, _ := call.Definition.Expand(call.Args) // a word's steps were worked out when it was used
			copied.Definition = definitionOf(c.chain(steps))
		}
		own = own.Then(copied)
	}
	c.copies[original] = own
	return own
}

func (c *carrier) closure(own *closure) {
	own.home, own.receiver = c.home(own.home), c.carry(own.receiver)
}

func (c *carrier) home(h home) home {
	if h.uses != nil && !slices.Contains(c.in.scripts, h.uses) {
		c.in.scripts = append(c.in.scripts, h.uses)
	}
	h.scope = c.scope(h.scope)
	return h
}

// scope copies the variables of a call that a closure has kept. The earlier globals become this script's.
func (c *carrier) scope(original *scope) *scope {
	if original == nil || original.parent == nil {
		return c.in.globals
	}
	return copyOnce(c, original, func(own *scope) {
		own.parent, own.names, own.index = c.scope(own.parent), slices.Clone(own.names), maps.Clone(own.index)
		own.values = c.all(own.values)
		before := slices.Clone(own.values)
		c.altered = append(c.altered, func() bool { return !slices.Equal(own.values, before) })
	})
}

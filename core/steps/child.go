package steps

import (
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func childSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "map", Kind: plan.Map, Traits: plan.HoldsLimitBack, Shapes: "mapping:traversal/lambda",
		Doc:     "Moves to the traversal's first result, or removes the traverser if there is none.",
		Example: `g.V().map(out().count())`,
		Build: build(func(b *builder) op {
			eval := b.Eval(b.Get("mapping"))
			return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
				v, err := eval(r, t)
				r.Reject("its child traversal has no result")
				return v, err
			})
		}),
	}, {
		Name: "flatMap", Kind: plan.FlatMap, Shapes: "mapping:traversal/lambda",
		Doc:     "Moves to each of the traversal's results. The steps in between leave no mark on the path.",
		Example: `g.V(1).flatMap(out().out()).path()`,
		Build: build(func(b *builder) op {
			if b.Traversal("mapping") != nil {
				return newChildren(b)
			}
			eval := b.Eval(b.Get("mapping"))
			return machine.Each(func(r *run, t *traverser, out *emitter) error {
				v, err := eval(r, t)
				if err == nil {
					for _, item := range itemsOf(v) {
						out.Move(t, item)
					}
				}
				return err
			})
		}),
	}, {
		Name: "local", Kind: plan.Branch, Shapes: "body:traversal",
		Doc:     "Runs the traversal for each traverser alone, so that a barrier in it sees only that one's results.",
		Example: `g.V().local(outE().limit(1))`,
		Build:   build(newChildren), Differences: differences{localTakesTheBulk},
	}, {
		Name: "optional", Kind: plan.Branch, Shapes: "body:traversal",
		Doc:     "Gives the traversal's results, or the traverser itself if there are none.",
		Example: `g.V().optional(out("knows"))`,
		Build:   build(newChildren),
	}, {
		Name: "coalesce", Kind: plan.FlatMap, Shapes: "branches:traversal...",
		Doc:     "Moves to the results of the first branch that has any.",
		Example: `g.V().coalesce(values("lang"), values("name"))`,
		Build:   build(newChildren),
	}}
}

var localTakesTheBulk = &plan.Difference{
	In37: "Equal traversers that have merged, at a barrier() or at one that the optimizers add, run the traversal together.", In38: "Each runs it alone.",
	Example: `g.V().out("created").barrier().local(count())`,
	Change: func(d *plan.Decl) {
		d.Traits |= plan.SeesBulk
		d.Build = build(func(b *builder) op {
			return &children{frames: []*machine.Frame{b.Child(b.Traversal("body"))}, adopts: true, takesBulk: true}
		})
	},
}

// children runs traversals for one traverser at a time, until one has results.
// It can stop between two batches of results, so an endless child still yields to a limit().
type children struct {
	frames []*machine.Frame
	// adopts is set if a result goes on with the path and sack that it got in the child.
	adopts bool
	// optional is set if a traverser without results passes.
	optional bool
	// repeats is set if the child must run once for each traverser in a bulk.
	repeats bool
	// takesBulk is set if it runs once, on the whole bulk.
	takesBulk bool

	running, found bool
	current        int
	runs           int64
}

func newChildren(b *builder) op {
	c := &children{adopts: b.Is("local", "optional"), optional: b.Is("optional")}
	for _, t := range b.Traversals() {
		c.frames = append(c.frames, b.Child(t))
		c.repeats = c.adopts && !t.Pure()
	}
	return c
}

func (c *children) Reset() { c.running, c.found, c.current, c.runs = false, false, 0, 0 }

func (c *children) Process(r *run, batch []traverser, out *emitter) (int, error) {
	for i := range batch {
		if done, err := c.advance(r, &batch[i], out); !done || err != nil {
			return i, err
		}
		if out.Full() {
			return i + 1, nil
		}
	}
	return len(batch), nil
}

func (c *children) advance(r *run, t *traverser, out *emitter) (done bool, err error) {
	// The traverser's bulk either multiplies the results, or counts the runs, or goes into the child.
	bulk, runs, given := t.Bulk, int64(1), int64(1)
	if c.repeats {
		bulk, runs = 1, t.Bulk
	} else if c.takesBulk {
		bulk, given = 1, t.Bulk
	}
	for ; c.runs < runs; c.runs, c.current, c.found = c.runs+1, 0, false {
		for c.running || !c.found && c.current < len(c.frames) {
			child := c.frames[c.current]
			if !c.running {
				child.Start(t, given)
			}
			results, err := child.Next()
			c.running = len(results) > 0
			if c.running {
				c.found, err = true, c.emit(t, bulk, results, out)
			} else {
				c.current++
			}
			if err != nil || c.running && out.Full() {
				return false, err
			}
		}
		if !c.found && c.optional {
			out.Pass(t).Bulk = bulk
		}
	}
	c.Reset()
	r.Reject("its child traversal has no result")
	return true, nil
}

func (c *children) emit(t *traverser, bulk int64, results []traverser, out *emitter) error {
	for i := range results {
		total, err := machine.MulBulk(bulk, results[i].Bulk)
		if err != nil {
			return err
		}
		if c.adopts {
			out.Adopt(t, &results[i]).Bulk = total
		} else {
			out.Move(t, results[i].Value).Bulk = total
		}
	}
	return nil
}

package machine

import (
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// GroupChild is the value traversal of group(), cut at its first barrier. Each traverser runs the steps before
// the barrier alone. The rest runs once for each key, on what they all gave.
type GroupChild struct {
	before, rest *Frame
	// direct is set if there are no steps before the barrier.
	direct bool
}

// Group is what the traversers of one key have brought to the barrier of a GroupChild.
type Group struct {
	// Reducer, if not nil, is the key's own instance of the barrier. It takes the traversers in as they come,
	// and its Release must leave it as it is. Without one they wait until Finish.
	Reducer Barrier
	waiting []Traverser

	// The other fields are for the trace: where the traversers are, which ones Reducer holds, and how many an earlier Finish has ended.
	barrier  *instr
	held     []uint32
	finished int
}

// Waiting returns how many traversers wait for Finish.
func (g *Group) Waiting() int { return len(g.waiting) }

// GroupChild compiles the steps before a barrier, and those from the barrier on.
func (b *Builder) GroupChild(before, rest []*plan.Step) *GroupChild {
	c := &GroupChild{before: b.Child(plan.Of(before...)), rest: b.FirstOf(plan.Of(rest...)), direct: len(before) == 0}
	c.before.halt.exits = []*instr{c.rest.entry}
	return c
}

// Add runs one traverser, bulk and all, up to the barrier.
func (c *GroupChild) Add(g *Group, one []Traverser) error {
	tr := c.rest.run.tracer
	if tr == nil && c.direct {
		return c.arrive(g, one)
	}
	if tr != nil && g.barrier == nil {
		g.barrier, tr.groups = c.rest.entry, append(tr.groups, g)
	}
	c.before.startAll(one)
	for {
		results, err := c.before.Next()
		if len(results) == 0 {
			return err
		}
		if err := c.arrive(g, results); err != nil {
			return err
		}
	}
}

func (c *GroupChild) arrive(g *Group, arrivals []Traverser) (err error) {
	barrier, r := c.rest.entry, c.rest.run
	switch {
	case g.Reducer == nil:
		g.waiting = append(g.waiting, arrivals...)
	case r.tracer == nil:
		_, err = g.Reducer.Process(r, arrivals, nil)
	default:
		c.swap(g)
		_, err = r.tracer.process(barrier, arrivals, &barrier.exits[0].inbox)
		c.swap(g)
	}
	if err != nil {
		return locateAt(barrier.step, 0, err)
	}
	return nil
}

// swap puts a group's reducer in the place of the barrier, or takes it out again.
func (c *GroupChild) swap(g *Group) {
	in := c.rest.entry
	in.barrier, g.Reducer = g.Reducer, in.barrier
	in.op = in.barrier
	if in.watch != nil {
		in.watch.held, g.held = g.held, in.watch.held
	}
}

// Finish runs the rest for one key, and returns its first result or value.None. A side effect is finished each time that it is read.
// If it returns value.None for a group with a Reducer, the caller takes the result from that Reducer.
func (c *GroupChild) Finish(g *Group, key value.Value) (value.Value, error) {
	f := c.rest
	if g.Reducer != nil && f.Only() != nil {
		return value.None, nil
	}
	f.restart(g.waiting)
	if tr := f.run.tracer; tr != nil {
		tr.enter(f, f.entry.inbox.items[:g.finished])
		g.finished = len(g.waiting)
		f.halt.watch.observed = tr.observations.add(&Observation{Role: GroupKey, Found: key})
	}
	if g.Reducer != nil {
		c.swap(g)
		defer c.swap(g)
	}
	return f.firstResult()
}

package steps

import (
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func groupSteps() []*plan.Decl {
	var decls []*plan.Decl
	both := func(name, modulators, what string, traits plan.Traits, collect func(*builder) collector, before, after string) {
		decls = append(decls, &plan.Decl{
			Name: name, Kind: plan.Map, Traits: traits | plan.Barrier | plan.Reduces, Modulators: modulators,
			Doc: "Gives " + what + ".", Example: before + name + "()" + after,
			Build: build(func(b *builder) op { return &reducer{collect(b)} }),
		}, &plan.Decl{
			Name: name, Kind: plan.SideEffect, Traits: traits | plan.Barrier | plan.Feeds, Shapes: "name:string", Modulators: modulators,
			Doc:     "Builds the same in a side effect, and passes the traversers on once all have come.",
			Example: before + name + `("m")` + after + `.cap("m")`,
			Build:   build(func(b *builder) op { return feeding(b, collect(b)) }),
		})
	}
	both("groupCount", "by1", "a map from each object, or its by(), to the number of traversers there", 0, newTally, "g.V().", ".by(label)")
	both("group", "by", "a map from the first by() to the second, which sees all the traversers of one key. "+
		"A key, a token or no by() gives a list; a traversal needs fold() for that", 0, newGrouping, "g.V().", `.by(label).by("name")`)
	both("tree", "by", "the traversers' paths, joined into a tree", plan.ReadsPath, newTree, "g.V(1).out().out().", `.by("name")`)
	return decls
}

// grouping is group(). Its value traversal is cut at its first barrier: each traverser runs the part
// before it alone, and the rest runs once for each key on what they all gave.
type grouping struct {
	name string
	key  *machine.By
	// each gives one value for a traverser, unless before is set.
	each   *machine.By
	before *machine.Frame
	// newGroup makes what gathers one key's traversers, and after finishes its result.
	newGroup func() accumulator
	after    *machine.Frame
	one      []traverser
	*groups
}

type groups struct {
	keys    value.Map
	members []accumulator
	sizes   []int64
}

func newGrouping(b *builder) collector {
	bys := append(b.Modulators("by"), nil, nil)
	if len(bys) > 4 {
		b.Fail("The key and value traversals for group()-step have already been set")
	}
	g := &grouping{name: b.Get("name").Str(), key: b.By(bys[0]), groups: new(groups), one: make([]traverser, 1)}
	g.newGroup = func() accumulator { return new(folder) }
	var steps []*plan.Step
	if bys[1] != nil && bys[1].Traversal("what") != nil {
		steps = bys[1].Traversal("what").Steps
	}
	cut := slices.IndexFunc(steps, func(s *plan.Step) bool {
		return s.Has(plan.Barrier) && !s.Has(plan.Feeds) && !s.Is("barrier")
	})
	switch {
	case len(steps) == 0:
		g.each = b.By(bys[1])
	case len(steps) == 1 && steps[0].Is("identity"):
		g.each = b.By(nil)
	case cut < 0:
		g.each, g.newGroup = b.By(bys[1]), func() accumulator { return &latest{value.None} }
	default:
		if g.each = b.By(nil); cut > 0 {
			g.before = b.Child(plan.Of(steps[:cut]...))
		}
		if g.newGroup = accumulatorFor(steps[cut]); g.newGroup == nil {
			rest := b.Child(plan.Of(steps[cut:]...))
			g.newGroup = func() accumulator { return &deferred{rest: rest} }
		} else if cut+1 < len(steps) {
			g.after = b.Child(afterBarrier(b, steps[cut], steps[cut+1:]))
		}
	}
	return g
}

// afterBarrier returns the steps that follow a barrier, led by one that carries its labels.
func afterBarrier(b *builder, barrier *plan.Step, rest []*plan.Step) *plan.Traversal {
	if len(barrier.Labels) == 0 {
		return plan.Of(rest...)
	}
	start := b.Run.Plan.Library.NewStep("identity", barrier.Span)
	start.Labels, start.Implicit = barrier.Labels, true
	return plan.Of(append([]*plan.Step{start}, rest...)...)
}

func (g *grouping) seed(initial value.Value) bool {
	for key, content := range initial.Map().All() {
		group := g.newGroup()
		if list, ok := group.(*folder); ok {
			list.items = slices.Clone(itemsOf(content))
		} else {
			group = &seeded{group, content}
		}
		g.keys.Intern(key)
		g.members, g.sizes = append(g.members, group), append(g.sizes, 0)
	}
	return initial.IsMap()
}

// seeded is a group that withSideEffect() started: it has that value until a traverser joins it.
type seeded struct {
	accumulator
	initial value.Value
}

func (s *seeded) add(r *run, batch []traverser) error {
	s.initial = value.None
	return s.accumulator.add(r, batch)
}

func (s *seeded) result(r *run) (value.Value, error) {
	if s.initial.IsNone() {
		return s.accumulator.result(r)
	}
	return s.initial, nil
}

func (g *grouping) share(other collector) bool {
	first, ok := other.(*grouping)
	if ok {
		g.groups = first.groups
	}
	return ok
}

func (g *grouping) reset() {
	g.keys.Clear()
	g.members, g.sizes = g.members[:0], g.sizes[:0]
}

func (g *grouping) add(r *run, batch []traverser) error {
	for i := range batch {
		key, err := g.key.Apply(r, &batch[i])
		if !key.IsNone() && err == nil {
			at, added := g.keys.Intern(key)
			if added {
				g.members, g.sizes = append(g.members, g.newGroup()), append(g.sizes, 0)
			}
			err = g.join(r, g.members[at], batch[i:i+1])
			if g.sizes[at] += batch[i].Bulk; g.name != "" && r.Tracing() {
				r.Fed(g.name, key, value.String(value.Long(g.sizes[at]).String()+" grouped"))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (g *grouping) join(r *run, group accumulator, one []traverser) error {
	if g.before != nil {
		for g.before.StartAll(one); ; {
			results, err := g.before.Next()
			if len(results) == 0 {
				return err
			}
			if err := group.add(r, results); err != nil {
				return err
			}
		}
	}
	v, err := g.each.Apply(r, &one[0])
	if v.IsNone() || err != nil {
		return err
	}
	g.one[0] = one[0]
	g.one[0].Value = v
	return group.add(r, g.one)
}

func (g *grouping) result(r *run) (value.Value, error) {
	result := value.NewMap(len(g.members))
	for _, key := range g.keys.InHashOrder().Keys() {
		v, err := g.members[g.keys.Find(key)].result(r)
		if g.after != nil && !v.IsNone() && err == nil {
			var finished value.Value
			start := r.NewTraverser(v)
			if finished, err = g.after.First(&start); !finished.IsNone() { // else TinkerPop keeps the barrier's own result
				v = finished
			}
		}
		if err != nil {
			return value.None, err
		}
		if !v.IsNone() {
			result.Put(key, v)
		}
	}
	return result.Value(), nil
}

// latest keeps the last object that it was given.
type latest struct{ v value.Value }

func (l *latest) reset()                           { l.v = value.None }
func (l *latest) result(*run) (value.Value, error) { return l.v, nil }

func (l *latest) add(_ *run, batch []traverser) error {
	for i := range batch {
		l.v = batch[i].Value
	}
	return nil
}

// deferred keeps traversers, and runs a traversal on all of them for its result.
type deferred struct {
	rest *machine.Frame
	held []traverser
}

func (d *deferred) reset() { d.held = nil }

func (d *deferred) add(_ *run, batch []traverser) error {
	d.held = append(d.held, batch...)
	return nil
}

func (d *deferred) result(*run) (value.Value, error) {
	d.rest.StartAll(d.held)
	results, err := d.rest.Next()
	if d.rest.Stop(); len(results) == 0 {
		return value.None, err
	}
	return results[0].Value, nil
}

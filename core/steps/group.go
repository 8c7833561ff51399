package steps

import (
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func groupSteps() []*plan.Decl {
	var decls []*plan.Decl
	both := func(name, modulators, what string, traits plan.Traits, collect func(*builder) collector, before, after string, in37 ...*plan.Difference) {
		decls = append(decls, &plan.Decl{
			Name: name, Kind: plan.Map, Traits: traits | plan.Barrier | plan.Reduces, Modulators: modulators,
			Doc: "Gives " + what + ".", Example: before + name + "()" + after,
			Build: build(func(b *builder) op { return newReducer(collect(b)) }), Differences: in37,
		}, &plan.Decl{
			Name: name, Kind: plan.SideEffect, Traits: traits | plan.Barrier | plan.Feeds, Shapes: "name:string", Modulators: modulators,
			Doc:     "Builds the same in a side effect, and passes the traversers on once all have come.",
			Example: before + name + `("m")` + after + `.cap("m")`,
			Build:   build(func(b *builder) op { return feeding(b, collect(b)) }), Differences: append(in37, feedsLazily),
		})
	}
	both("groupCount", "by1", "a map from each object, or its by(), to the number of traversers there", 0, newTally, "g.V().", ".by(label)", lastByWins)
	both("group", "by", "a map from the first by() to the second, which sees all the traversers of one key. "+
		"A key, a token or no by() gives a list; a traversal needs fold() for that", 0, func(b *builder) collector { return newGrouping(b) },
		"g.V().", `.by(label).by("name")`, emptyGroupsVanish)
	for _, decl := range decls {
		decl.ByName = func(_ *plan.Step, position int) string { return [...]string{"key", "value"}[min(position, 1)] }
	}
	both("tree", "by", "the traversers' paths, joined into a tree", plan.ReadsPath, newTree, "g.V(1).out().out().", `.by("name")`)
	return decls
}

var emptyGroupsVanish = &plan.Difference{
	In37:    "A key is left out if nothing reaches an order(), dedup() or limit() that comes before the fold() or count() of its value.",
	In38:    "It is kept.",
	Example: `g.V(2, 6).group().by("name").by(out().dedup().count())`,
	Change: builds(func(b *builder) op {
		g := newGrouping(b)
		g.dropsEmpty = true
		if b.Has(plan.Reduces) {
			return newReducer(g)
		}
		return feeding(b, g)
	}),
}

// grouping is group().
type grouping struct {
	name string
	key  *machine.By
	// values is the value traversal, if that has a barrier. Otherwise each gives one value for a traverser.
	values *machine.GroupChild
	each   *machine.By
	// newAccumulator makes what gathers one key's values. It is nil for a barrier, such as order(), that needs them all at once.
	newAccumulator func() accumulator
	// pending is set if a key's value is more than what its accumulator holds, and so is not known while the map grows.
	pending bool
	// dropsEmpty is set if a key has no value when nothing has reached a barrier that needs all its values at once.
	dropsEmpty bool
	one        [1]traverser
	*groups
}

// groups has a member for each of its keys, in the same order.
type groups struct {
	keys    value.Map
	members []*group
}

// group is what one key has gathered. With an accumulator, it is that key's instance of the value traversal's barrier.
type group struct {
	machine.Group
	accumulator
	// initial is the value from withSideEffect(), which holds until a traverser joins, or else value.None.
	initial value.Value
}

func (g *group) result(r *run) (value.Value, error) {
	if g.accumulator == nil || !g.initial.IsNone() {
		return g.initial, nil
	}
	return g.accumulator.result(r)
}

func (*group) Reset() {}

func (g *group) Process(r *run, batch []traverser, _ *emitter) (int, error) {
	return len(batch), g.add(r, batch)
}

func (g *group) Release(r *run, out *emitter) error { return emitResult(r, g, out) }

func newGrouping(b *builder) *grouping {
	bys := append(b.Modulators("by"), nil, nil)
	if len(bys) > 4 {
		b.Fail("The key and value traversals for group()-step have already been set")
	}
	g := &grouping{name: b.Get("name").Str(), key: b.By(bys[0]), groups: new(groups)}
	g.newAccumulator = func() accumulator { return new(folder) }
	var steps []*plan.Step
	if bys[1] != nil && bys[1].Traversal("what") != nil {
		steps = bys[1].Traversal("what").Steps
	}
	cut := slices.IndexFunc(steps, func(s *plan.Step) bool {
		return s.Has(plan.Barrier) && !s.Has(plan.Feeds) && !s.Is("barrier")
	})
	switch {
	case len(steps) == 0 || len(steps) == 1 && steps[0].Is("identity"):
		g.each = b.By(bys[1])
	case cut < 0:
		g.each, g.newAccumulator = b.By(bys[1]), func() accumulator { return &latest{value.None} }
	default:
		g.values, g.newAccumulator = b.GroupChild(steps[:cut], steps[cut:]), nil
		if a, ok := steps[cut].Decl.Build.(accumulating); ok {
			g.newAccumulator = func() accumulator { return a(steps[cut]) }
		}
		g.pending = g.newAccumulator == nil || cut+1 < len(steps)
	}
	return g
}

// groupOf returns the group of a key, and starts one if the key is new.
func (g *grouping) groupOf(key value.Value) *group {
	at, added := g.keys.Intern(key)
	if added {
		member := &group{initial: value.None}
		if g.newAccumulator != nil {
			member.accumulator, member.Reducer = g.newAccumulator(), member
		}
		g.members = append(g.members, member)
	}
	return g.members[at]
}

func (g *grouping) seed(initial value.Value) bool {
	for key, content := range initial.Map().All() {
		member := g.groupOf(key)
		if list, ok := member.accumulator.(*folder); ok {
			list.items = slices.Clone(itemsOf(content))
		} else {
			member.initial = content
		}
	}
	return initial.IsMap()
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
	g.members = g.members[:0]
}

func (g *grouping) add(r *run, batch []traverser) error {
	for i := range batch {
		key, err := g.key.Apply(r, &batch[i])
		if err != nil {
			return err
		}
		if key.IsNone() {
			continue
		}
		member := g.groupOf(key)
		if err := g.join(r, member, batch[i:i+1]); err != nil {
			return err
		}
		r.Accept() // its key is in the map, even if it had no value to add
		r.Filed(g.name, key, func() value.Value { return g.valueSoFar(r, member) })
	}
	return nil
}

func (g *grouping) join(r *run, member *group, one []traverser) error {
	member.initial = value.None
	if g.values != nil {
		return g.values.Add(&member.Group, one)
	}
	v, err := g.each.Apply(r, &one[0])
	if v.IsNone() || err != nil {
		return err
	}
	g.one[0] = one[0]
	g.one[0].Value = v
	return member.add(r, g.one[:])
}

func (g *grouping) valueSoFar(r *run, member *group) value.Value {
	if !g.pending {
		if v, err := member.result(r); !v.IsNone() && err == nil {
			return v
		}
	}
	return machine.Pending
}

func (g *grouping) result(r *run) (value.Value, error) {
	result := value.NewMap(len(g.members))
	for _, key := range g.keys.InHashOrder().Keys() {
		v, err := g.finish(r, key, g.members[g.keys.Find(key)])
		if err != nil {
			return value.None, err
		}
		if v.IsNone() {
			continue
		}
		result.Put(key, v)
		if g.pending && g.name != "" {
			r.Fed(g.name, key, v)
		}
	}
	return result.Value(), nil
}

func (g *grouping) finish(r *run, key value.Value, member *group) (value.Value, error) {
	runsRest := member.accumulator != nil || member.Waiting() > 0 || member.initial.IsNone() && !g.dropsEmpty
	if g.values != nil && runsRest {
		if v, err := g.values.Finish(&member.Group, key); !v.IsNone() || err != nil {
			return v, err
		}
	}
	return member.result(r) // TinkerPop also keeps this where the steps after the barrier give nothing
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

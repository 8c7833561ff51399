package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

func scopeSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "select", Kind: plan.Map, Traits: plan.ReadsLabels, Shapes: "pop:Pop?, key:string, more:string...", Modulators: "by",
		ByName: keysServed,
		Doc: "Moves to what a name stands for, or to a map of several: an entry of the current map, " +
			"a side effect or a labeled step, in that order. A traverser that lacks one is removed.",
		Example: `g.V(1).as("a").out("knows").as("b").select("a", "b").by("name")`,
		Build:   build(selectKeys),
	}, {
		Name: "select", Kind: plan.Map, Shapes: "column:Column",
		Doc:     "Moves to the keys or the values of a map, an entry or a path.",
		Example: `g.V().groupCount().by(label).select(values)`,
		Build:   build(func(b *builder) op { return machine.Mapping(b.ByOf(b.Get("column")).Apply) }),
	}, {
		Name: "select", Kind: plan.Map, Traits: plan.ReadsPath, Shapes: "pop:Pop?, key:traversal", Modulators: "by",
		Doc:     "Selects the name, or the key of the current map, that the traversal gives.",
		Example: `g.V(1).valueMap().select(constant("name"))`,
		Build:   build(selectComputed),
	}, {
		Name: "where", Kind: plan.Filter, Traits: plan.ReadsLabels, Shapes: "start:string?, test:predicate", Modulators: "by",
		Doc:     "Compares the current object, or a named one, with the objects that the predicate names.",
		Example: `g.V(1).as("a").out("created").in("created").where(neq("a"))`,
		Build: build(func(b *builder) op {
			c := newComparison(b)
			return machine.Fast{Op: machine.Filtering(c.holds), OnFans: c.onFans}
		}),
		Differences: differences{ternaryLogic},
	}, {
		Name: "where", Kind: plan.Filter, Traits: plan.Tests, Shapes: "test:traversal",
		Doc:     "Keeps a traverser for which the traversal has a result. An as() at its start or end refers to an earlier label.",
		Example: `g.V().as("a").out("knows").where(out("created").in("created").as("a"))`,
		Build:   build(newConnective),
	}, {
		Name: "whereStart", Kind: plan.Map, Traits: plan.Internal | plan.ReadsLabels, Shapes: "label:string",
		Doc: "Moves to the object that the leading as() of a where() names.",
		Build: build(func(b *builder) op {
			key := b.Run.Key(b.Get("label").Str())
			return machine.Mapping(func(r *run, t *traverser) (value.Value, error) { return require(r, t, key, machine.Last) })
		}),
	}, {
		Name: "whereEnd", Kind: plan.Filter, Traits: plan.Internal | plan.ReadsLabels, Shapes: "label:string",
		Doc:   "Keeps a traverser at the object that the closing as() of a where() names.",
		Build: build(whereEnd),
	}, {
		Name: "forget", Kind: plan.SideEffect, Traits: plan.Internal, Shapes: "label:string",
		Doc: "Takes a label out of the path.",
		Build: build(func(b *builder) op {
			label := b.Get("label").Str()
			return machine.Filtering(func(r *run, t *traverser) (bool, error) {
				r.Forget(t, label)
				return true, nil
			})
		}),
	}, {
		Name: "adjacentTo", Kind: plan.Filter, Traits: plan.Internal | plan.ReadsLabels,
		Shapes: "label:string, direction:Direction, labels:string...",
		Doc:    "Keeps a vertex that has an edge to the labeled vertex, without visiting its neighbours.",
		Build:  build(newAdjacency),
	}}
}

// require looks up a name that must be there.
func require(r *run, t *traverser, key machine.Key, pop machine.Pop) (value.Value, error) {
	v, err := key.Find(r, t, pop)
	if v.IsNone() && err == nil {
		err = diag.Failf("Neither the map, sideEffects, nor path has a %s-key", key.Name).
			WithHint("label a step with as(%q); labels do not survive a reducing step such as count() or fold()", key.Name.String())
	}
	return v, err
}

func selectOne(r *run, t *traverser, key machine.Key, pop machine.Pop, by *machine.By) (value.Value, error) {
	v, err := key.Find(r, t, pop)
	if v.IsNone() || err != nil {
		r.RejectAbout(value.None, "no map entry, side effect or labeled step is called ", key.Name)
		return value.None, err
	}
	return by.ApplyTo(r, t, v)
}

func selectKeys(b *builder) op {
	pop, ring := machine.PopOf(b.Get("pop")), b.Ring()
	var keys []machine.Key
	for _, name := range b.Strings("key", "more") {
		keys = append(keys, b.Run.Key(name))
	}
	if len(keys) == 1 {
		by := ring[len(ring)-1] // with one key a later by() replaces an earlier
		if pop == machine.Last && usedAtOnce(b) {
			pop = machine.Peek
		}
		return machine.Mapping(func(r *run, t *traverser) (value.Value, error) { return selectOne(r, t, keys[0], pop, by) })
	}
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		row := value.NewMap(len(keys))
		for i, key := range keys {
			v, err := selectOne(r, t, key, pop, ring.At(i))
			if v.IsNone() || err != nil {
				return value.None, err
			}
			row.Put(key.Name, v)
		}
		return row.Value(), nil
	})
}

// usedAtOnce reports whether what select() finds is at once counted or cut, and not kept. A side effect then
// needs no snapshot, which would make reading it for each traverser that feeds it take quadratic time.
func usedAtOnce(b *builder) bool {
	readers := b.Following()
	if by := b.Modulator("by"); by != nil && by.Traversal("what") != nil {
		readers = by.Traversal("what").Steps
	} else if by != nil || len(b.Labels) > 0 {
		return false
	}
	return len(readers) > 0 && readers[0].Is("count", "limit", "range", "skip", "tail") && !readers[0].Has(plan.Barrier) &&
		!b.Run.KeepsHistory()
}

func selectComputed(b *builder) op {
	pop, name, by := machine.PopOf(b.Get("pop")), b.Eval(b.Get("key")), b.By(b.Modulator("by"))
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		key, err := name(r, t)
		if key.IsNone() || err != nil {
			return value.None, err
		}
		return selectOne(r, t, r.KeyOf(key), pop, by)
	})
}

// comparison is where() with a predicate, whose operands name labels or side effects.
type comparison struct {
	p      *predicate.P
	leaves []*predicate.P
	// start names the subject, unless it is nil and the subject is the traverser's location. keys names each leaf's operand.
	start *machine.Key
	keys  []machine.Key
	ring  machine.Ring
	pop   machine.Pop
	why   string
	// subject and operands are those of the traverser at hand.
	subject  value.Value
	operands []value.Value
}

func newComparison(b *builder) *comparison {
	p := b.Predicate("test")
	c := &comparison{p: p, leaves: p.Leaves(), ring: b.Ring(), pop: machine.Peek}
	for _, leaf := range c.leaves {
		names := itemsOf(leaf.Operand)
		if len(names) == 0 || !names[0].IsString() {
			b.FailWith(diag.Failf("where() compares with a label or side effect, but found %s", leaf.Operand.Describe()).
				WithHint("to compare with a value, use is() or has()"))
			return c
		}
		c.keys, c.operands = append(c.keys, b.Run.Key(names[0].Str())), append(c.operands, value.None)
	}
	if start := b.Get("start"); start.IsString() {
		c.start = new(b.Run.Key(start.Str()))
	}
	if b.Modulator("by") != nil { // which might keep what it is given
		c.pop = machine.Last
	}
	c.why = " does not satisfy " + p.String() + ", where " + c.keys[0].Name.Literal() + " is "
	return c
}

func (c *comparison) holds(r *run, t *traverser) (holds bool, err error) {
	name := ""
	if c.start == nil {
		c.subject, err = c.ring[0].Apply(r, t)
	} else {
		name = c.start.Name.Str()
		c.subject, err = c.lookUp(r, t, *c.start, c.ring[0])
	}
	if c.subject.IsNone() || err != nil {
		return false, err
	}
	r.Observe(machine.Tested, name, c.subject, c.p)
	for i, key := range c.keys {
		if c.operands[i], err = c.lookUp(r, t, key, c.ring.At(i+1)); c.operands[i].IsNone() || err != nil {
			return false, err
		}
		r.Observe(machine.ComparedWith, key.Name.Str(), c.operands[i], nil)
	}
	r.RejectAbout(c.subject, c.why, c.operands[0])
	return c.p.Decide(func(leaf *predicate.P) (bool, error) { return c.testLeaf(r, leaf) })
}

func (c *comparison) lookUp(r *run, t *traverser, key machine.Key, by *machine.By) (value.Value, error) {
	v, err := require(r, t, key, c.pop)
	if err != nil {
		return value.None, err
	}
	return by.ApplyTo(r, t, v)
}

func (c *comparison) testLeaf(r *run, leaf *predicate.P) (bool, error) {
	i := slices.Index(c.leaves, leaf)
	if store, ok := c.keys[i].Store().(*aggregation); ok && (leaf.Op == predicate.Within || leaf.Op == predicate.Without) {
		if found, known := store.has(r, c.operands[i], c.subject); known {
			return found == (leaf.Op == predicate.Within), nil
		}
	}
	return leaf.Against(c.subject, c.operands[i])
}

func whereEnd(b *builder) op {
	key, frame := b.Run.Key(b.Get("label").Str()), b.Frame()
	why := "it is not the object labeled " + key.Name.Literal()
	return machine.Filtering(func(r *run, t *traverser) (bool, error) {
		wanted, err := require(r, frame.StartedWith(), key, machine.Peek)
		return value.Same(t.Value, wanted) || r.Reject(why), err
	})
}

// adjacency tests for an edge to a labeled vertex.
type adjacency struct {
	*walk
	key   machine.Key
	frame *machine.Frame
	// Traversers come in runs that ask about one vertex. From the second on, marks holds its handle plus one
	// for each vertex that leads to it.
	asked, marked int32
	marks         []int32
}

func newAdjacency(b *builder) op {
	a := &adjacency{walk: newWalk(b), key: b.Run.Key(b.Get("label").Str()), frame: b.Frame()}
	return machine.Filtering(a.test)
}

func (a *adjacency) test(r *run, t *traverser) (bool, error) {
	vertex, err := own(r, a.name, value.KindVertex, t.Value)
	if err != nil {
		return false, err
	}
	wanted, err := require(r, a.frame.StartedWith(), a.key, machine.Peek)
	if err != nil || !r.Graph.Holds(value.KindVertex, wanted) {
		return false, err
	}
	stamp := wanted.Handle() + 1
	if a.asked == stamp && a.marked != stamp && !r.Needs.Writes {
		a.mark(r, wanted.Handle())
	}
	a.asked = stamp
	return a.marked == stamp && a.marks[vertex] == stamp || a.marked != stamp && a.reaches(r, vertex, wanted.Handle()) > 0 ||
		r.Reject("it has no such edge to the labeled vertex"), nil
}

func (a *adjacency) mark(r *run, wanted int32) {
	if a.marks == nil {
		a.marks = make([]int32, r.Graph.Slots(value.KindVertex))
	}
	a.marked = wanted + 1
	for _, links := range a.linksOf(r, wanted, 1-a.last, 1-a.first) {
		for _, link := range links {
			a.marks[link.Other] = a.marked
		}
	}
}

package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func sideEffectSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "sideEffect", Kind: plan.SideEffect, Shapes: "effect:traversal/lambda",
		Doc:     "Runs the traversal to its end, and passes the traverser on whatever it gives.",
		Example: `g.V(1).sideEffect(out().aggregate("x")).cap("x")`,
		Build:   build(sideEffect),
	}, {
		Name: "aggregate", Kind: plan.SideEffect, Traits: plan.Barrier | plan.Feeds, Shapes: "name:string", Modulators: "by1",
		Doc:     "Gathers the objects in a side effect, and passes the traversers on once all have come. In local() it does not wait.",
		Example: `g.V(1).out("created").aggregate("x").in("created").out("created").where(without("x"))`,
		Build:   build(newAggregate), Differences: differences{aggregateHasAScope, lastByWins},
	}, {
		Name: "subgraph", Kind: plan.SideEffect, Traits: plan.Barrier | plan.Feeds, Shapes: "name:string",
		Doc:         "Copies each edge, with its vertices, into a new graph in a side effect.",
		Example:     `g.E().hasLabel("knows").subgraph("sg").cap("sg")`,
		Build:       build(func(b *builder) op { return feeding(b, &subgraph{b.Get("name").Str(), graph.New()}) }),
		Differences: differences{feedsLazily},
	}, {
		Name: "cap", Kind: plan.Map, Traits: plan.Barrier | plan.Reduces, Shapes: "name:string, more:string...",
		Doc:     "Waits for every traverser, then gives a side effect, or a map of several.",
		Example: `g.V().groupCount("m").by(label).cap("m")`,
		Build:   build(func(b *builder) op { return newReducer(capped(b.Strings("name", "more"))) }), Differences: differences{allowedInLoops},
	}, {
		Name: "sack", Kind: plan.SideEffect, Shapes: "operator:Operator/lambda | content:value", Modulators: "by1",
		Doc:         "Combines the sack with the object, or its by(). Given a value, as in the paper, it puts that in the sack.",
		Example:     `g.withSack(1.0).V(1).repeat(outE().sack(mult).by("weight").inV()).times(2).sack()`,
		Build:       updatesSack(machine.OperatorOf),
		Differences: differences{lastByWins, wrapsAround(`g.withSack(2147483647).inject(1).sack(sum).sack()`, updatesSack(wrappingOperatorOf))},
	}, {
		Name: "fail", Kind: plan.SideEffect, Traits: plan.Impure, Shapes: "message:string?",
		Doc:     "Ends the run with an error if a traverser arrives.",
		Example: `g.V(1).coalesce(out("knows"), fail("no friends"))`,
		Build: build(func(b *builder) op {
			message := "fail() step triggered"
			if b.Get("message").IsString() {
				message = b.Get("message").Str()
			}
			return machine.Filtering(func(_ *run, t *traverser) (bool, error) {
				failure := &diag.Error{Msg: message, Deliberate: true}
				return false, failure.WithHint("the traverser at %s reached fail()", t.Value.ConsoleUpTo(80))
			})
		}),
	}, {
		Name: "profile", Kind: plan.Map, Traits: plan.Barrier | plan.Reduces,
		Doc:     "Gives the traversers, bulk and time of each step in the place of the results.",
		Example: `g.V().out().count().profile()`,
		Build:   build(func(*builder) op { return newReducer(metrics{}) }),
	}, {
		Name: "profile", Kind: plan.SideEffect, Shapes: "name:string",
		Doc:     "Keeps the same measurements in a side effect.",
		Example: `g.V().out().profile("p").cap("p")`,
		Build: build(func(b *builder) op {
			b.Run.SideEffect(b.Get("name").Str()).Store = metrics{}
			return machine.Identity{}
		}),
	}}
}

var feedsLazily = &plan.Difference{
	In37: "With a name, it passes each traverser on at once, so later steps see the side effect grow.", In38: "It waits for them all.",
	Example: `g.V(1, 2).groupCount("m").select("m").by(count(local))`,
	Change:  func(d *plan.Decl) { d.Traits &^= plan.Barrier },
}

var allowedInLoops = &plan.Difference{
	In37: "It may stand straight inside repeat().", In38: "That is an error.",
	Example: `g.inject("x").repeat(inject("a")).times(2)`,
	Change:  func(d *plan.Decl) { d.Traits |= plan.Repeatable },
}

func sideEffect(b *builder) op {
	if child := b.Child(b.Traversal("effect")); child != nil {
		return machine.Filtering(func(_ *run, t *traverser) (bool, error) { return true, child.Each(t, nil) })
	}
	call := b.Eval(b.Get("effect"))
	return machine.Filtering(func(r *run, t *traverser) (bool, error) {
		_, err := call(r, t)
		return true, err
	})
}

func updatesSack(operatorOf func(value.Value) machine.Operator) machine.Build {
	return func(b *builder) op { return updateSack(b, operatorOf(b.Get("operator"))) }
}

func updateSack(b *builder, operator machine.Operator) op {
	by, content := b.By(b.Modulator("by")), b.Get("content")
	set := b.Run.SetSack
	if b.Get("operator").TokenOf("Operator") == "addAll" && b.Run.Needs.SharesSack {
		set = b.Run.GrowSack
	}
	return machine.Filtering(func(r *run, t *traverser) (bool, error) {
		v, err := content, error(nil)
		if operator != nil {
			if v, err = by.Apply(r, t); v.IsNone() || err != nil {
				return false, err
			}
			v, err = operator(t.Sack(), v)
		}
		set(t, v)
		return true, err
	})
}

// collector is an accumulator that several steps can feed as one side effect.
type collector interface {
	accumulator
	// seed starts from the value of withSideEffect(), and share from where an earlier step collects.
	// Each reports whether the other is of the right sort.
	seed(initial value.Value) bool
	share(earlier collector) bool
}

// collected is a side effect that a collector fills. It keeps the last result until more is added.
type collected struct {
	collector
	last value.Value
}

func (c *collected) Read(r *run, _ bool) (v value.Value, err error) {
	if c.last.IsNone() {
		c.last, err = c.result(r)
	}
	return c.last, err
}

// feeder is the barrier that feeds a collector.
type feeder struct {
	*machine.Bag
	collector collector
	store     *collected
}

func feeding(b *builder, c collector) op {
	effect := b.Run.SideEffect(b.Get("name").Str())
	if effect.Store == nil {
		effect.Store = &collected{c, value.None}
		if !effect.Initial.IsNone() && !c.seed(effect.Initial) {
			return b.Fail("%s() cannot add to %s", b.Name(), effect.Initial.Describe())
		}
	}
	store, ok := effect.Store.(*collected)
	if !ok || !c.share(store.collector) {
		return b.Fail("the side effect %q is already fed by a step of another sort", effect.Name)
	}
	f := &feeder{b.Run.NewBag(), c, store}
	if !b.Has(plan.Barrier) {
		return passingAtOnce(f)
	}
	return f
}

// passingAtOnce makes a barrier that feeds a side effect let each traverser go as it comes.
func passingAtOnce(barrier machine.Barrier) op {
	one := make([]traverser, 1)
	return machine.Each(func(r *run, t *traverser, out *emitter) error {
		one[0] = *t
		if _, err := barrier.Process(r, one, out); err != nil {
			return err
		}
		return barrier.Release(r, out)
	})
}

func (f *feeder) Process(r *run, batch []traverser, _ *emitter) (int, error) {
	err := f.collector.add(r, batch)
	f.store.last = value.None
	if err != nil {
		return 0, err
	}
	r.Accept() // a by() without a result does not filter here
	return len(batch), f.AddAll(batch)
}

func (f *feeder) Release(_ *run, out *emitter) error {
	out.PassAll(f.Items())
	f.Reset()
	return nil
}

// capped is cap(), which ignores its input.
type capped []string

func (capped) add(*run, []traverser) error { return nil }
func (capped) reset()                      {}

func (names capped) result(r *run) (value.Value, error) {
	all := value.NewMap(len(names))
	for _, name := range names {
		v, err := r.SideEffect(name).Read(r, false)
		if v.IsNone() && err == nil {
			err = diag.Failf("The side-effect key does not exist in the side-effects: %s", name).Suggest(name, r.SideEffectNames())
		}
		if len(names) == 1 || err != nil {
			return v, err
		}
		all.Set(name, v)
	}
	return all.InHashOrder().Value(), nil
}

type metrics struct{ capped }

func (metrics) result(r *run) (value.Value, error)         { return value.Opaque(r.Metrics()), nil }
func (m metrics) Read(r *run, _ bool) (value.Value, error) { return m.result(r) }

type subgraph struct {
	name string
	copy *graph.Graph
}

func (*subgraph) reset()                             {}
func (s *subgraph) result(*run) (value.Value, error) { return s.copy.Value(), nil }

func (s *subgraph) seed(initial value.Value) (ok bool) {
	s.copy, ok = value.As[*graph.Graph](initial)
	return ok
}

func (s *subgraph) share(other collector) bool {
	first, ok := other.(*subgraph)
	if ok {
		s.copy = first.copy
	}
	return ok
}

func (s *subgraph) add(r *run, batch []traverser) error {
	for i := range batch {
		if edge := batch[i].Value; edge.Kind() != value.KindEdge {
			return wrongType("subgraph", "edges", edge)
		} else if _, err := s.copyOf(edge); err != nil {
			return err
		}
		r.Fed(s.name, value.None, value.String(s.copy.String()))
	}
	return nil
}

func (s *subgraph) copyOf(element value.Value) (copied value.Value, err error) {
	copied, found := s.copy.FindExact(element.Kind(), element.ID())
	if found {
		return copied, nil
	}
	if element.Kind() == value.KindVertex {
		copied, err = s.copy.AddVertex(element.ID(), element.Label())
	} else {
		out, in := element.Ends()
		if out, err = s.copyOf(out); err == nil {
			if in, err = s.copyOf(in); err == nil {
				copied, err = s.copy.AddEdge(element.ID(), element.Label(), out, in)
			}
		}
	}
	if err != nil {
		return copied, err
	}
	return copied, s.copyProperties(element, copied)
}

func (s *subgraph) copyProperties(from, to value.Value) error {
	g := graph.Of(from)
	if g == nil {
		return nil
	}
	s.copy.AllowNull = g.AllowNull
	for _, property := range slices.Collect(g.Properties(from)) {
		copied, err := s.copy.Put(to, graph.List, property.Label(), property.Content(), property.ID())
		if err == nil && copied.IsElement() {
			err = s.copyProperties(property, copied)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

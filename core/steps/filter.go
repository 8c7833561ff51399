package steps

import (
	"time"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func filterSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "filter", Kind: plan.Filter, Traits: plan.Tests, Shapes: "test:traversal/lambda",
		Doc:     "Keeps a traverser for which the traversal has a result.",
		Example: `g.V().filter(out("created"))`,
		Build:   build(newConnective),
	}, {
		Name: "not", Kind: plan.Filter, Traits: plan.Tests, Shapes: "test:traversal",
		Doc:     "Keeps a traverser for which the traversal has no result.",
		Example: `g.V().not(out())`,
		Build:   build(newConnective), Differences: differences{ternaryLogic},
	}, {
		Name: "and", Kind: plan.Filter, Traits: plan.Tests, Shapes: "tests:traversal...",
		Doc:     "Keeps a traverser for which every traversal has a result. With none, it joins the steps on its two sides.",
		Example: `g.V().and(out("knows"), out("created"))`,
		Build:   build(newConnective), Differences: differences{ternaryLogic},
	}, {
		Name: "or", Kind: plan.Filter, Traits: plan.Tests, Shapes: "tests:traversal...",
		Doc:     "Keeps a traverser for which any traversal has a result. With none, it joins the steps on its two sides.",
		Example: `g.V().or(has("age", gt(32)), has("lang"))`,
		Build:   build(newConnective), Differences: differences{ternaryLogic},
	}, {
		Name: "is", Kind: plan.Filter, Shapes: "test:value/predicate",
		Doc:     "Keeps a traverser whose object is equal to the value or passes the predicate.",
		Example: `g.V().values("age").is(gt(30))`,
		Build: build(func(b *builder) op {
			p := anyOf(b.All("test"))
			return machine.Filtering(func(r *run, t *traverser) (bool, error) { return passes(r, "", t.Value, p) })
		}),
		Differences: differences{ternaryLogic},
	}, {
		Name: "discard", Kind: plan.Filter,
		Doc:     "Removes every traverser.",
		Example: `g.V().discard().count()`,
		Build:   build(discard),
		Differences: differences{{
			In37: "It is called none().", In38: "It is called discard().", Example: `g.V().discard().count()`,
			Change: func(d *plan.Decl) { d.Lacking = "It is called none() there." },
			Adds:   []*plan.Decl{{Name: "none", Kind: plan.Filter, Build: build(discard)}},
		}},
	}, {
		Name: "dedup", Kind: plan.Filter, Traits: plan.Barrier | plan.Streams | plan.ReadsLabels,
		Shapes: "scope:Scope.global?, labels:string...", Modulators: "by1",
		Doc:     "Keeps the first traverser at each object, or with each combination of these labeled objects.",
		Example: `g.V().out("created").dedup()`,
		Build:   build(newDedup), Differences: differences{lastByWins},
	}, {
		Name: "dedup", Kind: plan.Map, Shapes: "scope:Scope.local, labels:string...",
		Doc:     "Moves to the set of a collection's distinct items.",
		Example: `g.inject([1, 2, 1]).dedup(local)`,
		Build:   mapEach(func(v value.Value) (value.Value, error) { return value.Set(itemsOf(v)...), nil }),
	}, {
		Name: "coin", Kind: plan.Filter, Traits: plan.Random, Shapes: "probability:number",
		Doc:     "Keeps each traverser with this probability.",
		Example: `g.V().coin(1.0).count()`,
		Build:   build(coin),
	}, {
		Name: "timeLimit", Kind: plan.Filter, Traits: plan.Random, Shapes: "milliseconds:int",
		Doc:     "Keeps traversers until this long after the first one came.",
		Example: `g.V().timeLimit(1000).count()`,
		Build:   build(func(b *builder) op { return &timeLimit{frame: b.Frame(), milliseconds: b.Get("milliseconds").Int64()} }),
	}}
}

func discard(b *builder) op {
	why := b.Name() + "() removes all"
	return machine.Filtering(func(r *run, _ *traverser) (bool, error) { return r.Reject(why), nil })
}

// connectives says how each step combines its tests. It tries them in order, and the first whose outcome is decisive
// settles on verdict. If none is, the verdict is the opposite.
var connectives = map[string]struct {
	decisive, verdict bool
	why               string
}{
	"filter": {false, false, "its test has no result"},
	"where":  {false, false, "the traversal in where() has no result"},
	"not":    {true, false, "the traversal in not() has a result"},
	"and":    {false, false, "one of the tests in and() has no result"},
	"or":     {true, true, "no test in or() has a result"},
}

// newConnective builds one of those. A test that is undecided, as only in dialect 3.7, settles nothing; if no other does, it filters.
func newConnective(b *builder) op {
	if b.HasLambda() {
		test := b.Condition(b.Get("test"))
		return machine.Filtering(func(r *run, t *traverser) (bool, error) {
			holds, err := test(r, t)
			return holds || r.Reject("its closure is not true of it"), err
		})
	}
	var tests []*machine.Frame
	for _, t := range b.Traversals() {
		tests = append(tests, b.FirstOf(t))
	}
	logic, frame := connectives[b.Name()], b.Frame()
	return machine.Filtering(func(r *run, t *traverser) (bool, error) {
		undecided := false
		for _, test := range tests {
			test.Undecided = false
			switch holds, err := test.Test(r, t); {
			case err != nil:
				return false, err
			case !holds && test.Undecided:
				undecided = true
			case holds == logic.decisive:
				return logic.verdict || r.Reject(logic.why), nil
			}
		}
		if undecided {
			frame.Undecided = true
			return r.Reject("its test compared values that cannot be compared, which in Gremlin 3.7 is neither true nor false"), nil
		}
		return !logic.verdict || r.Reject(logic.why), nil
	})
}

type dedup struct {
	// compares is set if it goes by something other than the object itself.
	compares bool

	by     *machine.By
	labels []machine.Key
	seen   seenSet
}

func newDedup(b *builder) op {
	d := &dedup{by: b.By(b.Modulator("by"))}
	for _, label := range b.Strings("labels") {
		d.labels = append(d.labels, b.Run.Key(label))
	}
	d.compares = b.Modulator("by") != nil || len(d.labels) > 0
	return machine.Fast{Op: d, OnFans: d.onFans}
}

func (d *dedup) Reset() { d.seen.clear() }

func (d *dedup) Process(r *run, batch []traverser, out *emitter) (int, error) {
	for i := range batch {
		key, err := d.key(r, &batch[i])
		if err != nil {
			return i, err
		}
		if key.IsNone() {
			continue
		}
		why := "dedup() has seen it before"
		if d.compares {
			r.Observe(machine.GroupKey, "", key, nil)
			why = "an earlier traverser was the same in what dedup() compares"
		}
		if d.seen.add(r.Graph, key) {
			out.Pass(&batch[i]).Bulk = 1
		} else {
			r.Reject(why)
		}
	}
	return len(batch), nil
}

func (d *dedup) key(r *run, t *traverser) (value.Value, error) {
	if d.labels == nil {
		return d.by.Apply(r, t)
	}
	parts := make([]value.Value, len(d.labels))
	for i, label := range d.labels {
		v, err := require(r, t, label, machine.Last)
		if err == nil {
			v, err = d.by.ApplyTo(r, t, v)
		}
		if v.IsNone() || err != nil {
			return value.None, err
		}
		parts[i] = v
	}
	return value.List(parts...), nil
}

// seenSet is a set of values that is cheap to empty, as a child traversal does for every run.
type seenSet struct {
	// stamps holds, by handle, the generation in which each vertex and edge was last added.
	stamps     machine.PerKind[[]uint32]
	generation uint32
	others     value.Map
}

func (s *seenSet) clear() {
	s.generation++
	s.others.Clear()
}

func (s *seenSet) add(g *graph.Graph, v value.Value) (isNew bool) {
	if kind := v.Kind(); kind.IsVertexOrEdge() && g.Holds(kind, v) {
		stamp := &s.stampsOf(g, kind)[v.Handle()]
		isNew, *stamp = *stamp != s.generation, s.generation
		return isNew
	}
	_, isNew = s.others.Intern(v)
	return isNew
}

func (s *seenSet) stampsOf(g *graph.Graph, kind value.Kind) []uint32 {
	stamps := s.stamps.Of(kind)
	if missing := int(g.Slots(kind)) - len(*stamps); missing > 0 {
		*stamps = append(*stamps, make([]uint32, missing)...)
	}
	return *stamps
}

func coin(b *builder) op {
	probability, random := b.Get("probability").Float64(), b.Random()
	return machine.Each(func(r *run, t *traverser, out *emitter) error {
		var kept int64
		for range t.Bulk {
			if err := r.Charge(1); err != nil {
				return err
			}
			if random.Float() < probability {
				kept++
			}
		}
		if kept > 0 {
			out.Pass(t).Bulk = kept
		} else {
			r.Reject("the coin fell against it")
		}
		return nil
	})
}

type timeLimit struct {
	frame        *machine.Frame
	milliseconds int64
	started      time.Time
}

func (l *timeLimit) Reset() { l.started = time.Time{} }

func (l *timeLimit) Process(r *run, batch []traverser, out *emitter) (int, error) {
	if l.started.IsZero() {
		l.started = time.Now()
	}
	if time.Since(l.started).Milliseconds() < l.milliseconds {
		out.PassAll(batch)
	} else {
		r.Reject("the time was up")
		l.frame.Close()
	}
	return len(batch), nil
}

package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

func branchSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "union", Kind: plan.Branch, Traits: plan.Starts | plan.Inline, Shapes: "branches:traversal...",
		Doc:     "Sends the traverser down every branch.",
		Example: `g.V(4).union(in().values("age"), out().values("lang"))`,
		Build: build(func(b *builder) op {
			branches := b.Traversals()
			return &machine.Branch{Arms: branches, Choose: func(_ *run, _ *traverser, arms []int) ([]int, error) {
				for i := range branches {
					arms = append(arms, i)
				}
				return arms, nil
			}}
		}),
	}, {
		Name: "choose", Kind: plan.Branch, Traits: plan.Inline, Shapes: "test:traversal/predicate/lambda, then:traversal, else:traversal?",
		Doc:     "Sends the traverser down the first branch if it passes the test, else down the second or straight on.",
		Example: `g.V().choose(hasLabel("person"), values("age"), values("lang"))`,
		Build:   build(ifThenElse),
	}, {
		Name: "choose", Kind: plan.Branch, Traits: plan.Inline, Shapes: "choice:traversal/T/lambda", Modulators: "option",
		Doc:     "Sends the traverser down the first option() that matches its choice, else down Pick.none or straight on.",
		Example: `g.V().choose(label()).option("person", out("created")).option(none, values("name"))`,
		Build:   build(func(b *builder) op { return newSwitch(b, switchRules{firstOnly: true}) }), Differences: differences{chooseIsBranch},
	}, {
		Name: "branch", Kind: plan.Branch, Traits: plan.Inline, Shapes: "choice:traversal/lambda", Modulators: "option",
		Doc:     "Sends the traverser down every option() that matches its choice, and down Pick.any.",
		Example: `g.V().branch(values("name")).option("marko", values("age")).option(none, label())`,
		Build:   build(func(b *builder) op { return newSwitch(b, switchRules{}) }), Differences: differences{choiceIsRequired},
	}, {
		Name: "repeat", Kind: plan.Branch, Traits: plan.Inline | plan.Loops, Shapes: "name:string?, body:traversal",
		Doc:     "Sends the traverser through the body again and again, until times() or until() lets it out.",
		Example: `g.V(1).repeat(out()).emit().times(2).path().by("name")`,
		Build:   build(func(b *builder) op { return newLoop(b) }), Differences: differences{loopsOneByOne},
	}}
}

var chooseIsBranch = &plan.Difference{
	In37: "A traverser takes every option() that matches, which may be a traversal. With none it is filtered, " +
		"and a choice with no result is an error.",
	In38:    "It takes the first that matches. With none, or with no choice, it passes unchanged.",
	Example: `g.V(1, 3).choose(label()).option("person", values("name"))`,
	Change:  builds(func(b *builder) op { return newSwitch(b, switchRules{needsChoice: true}) }),
}

var choiceIsRequired = &plan.Difference{
	In37: "A choice with no result is an error.", In38: "It takes Pick.unproductive, which is new, or else Pick.none.",
	Example: `g.V(1, 3).branch(values("age")).option(29, id()).option(none, label())`,
	Change:  chooseIsBranch.Change,
}

var loopsOneByOne = &plan.Difference{
	In37: "Traversers enter one at a time, so a barrier in the body sees only what comes of one. But a loop with only times(), " +
		"and with no dedup(), loops() or closure, is unrolled into copies of its body.",
	In38:    "They enter together.",
	Example: `g.V(1, 4).repeat(out().order().by("name").tail()).emit().times(1)`,
	Change: func(d *plan.Decl) {
		d.Rewrite = unrollAroundBarriers
		d.Build = build(func(b *builder) op {
			loop := newLoop(b)
			loop.OneByOne = loop.Body.Contains((*plan.Step).IsWrittenBarrier)
			return loop
		})
	},
}

// mostUnrolled bounds the steps that one loop unrolls into.
const mostUnrolled = 10_000

// unrollAroundBarriers unrolls a loop as Gremlin 3.7 does, where that changes the answer.
func unrollAroundBarriers(p *plan.Plan, s *plan.Step) (steps []*plan.Step) {
	if len(s.Mods) != 1 || s.Mods[0].Name != "times" || p.Without("RepeatUnrollStrategy") || p.Computer {
		return nil
	}
	body, times, size := s.Traversal("body"), s.Mods[0].Get("count").Int64(), int64(0)
	body.Each(func(*plan.Step) { size++ })
	matters := body.Contains(func(inner *plan.Step) bool { return inner.Has(plan.Barrier) || inner.Is("inject") })
	kept := body.Contains(func(inner *plan.Step) bool {
		return inner.Is("loops") || inner.Is("dedup") && inner.Has(plan.Barrier) || inner.HasLambda()
	})
	if !matters || kept || times < 1 || times > mostUnrolled/size {
		return nil
	}
	for range times {
		steps = append(steps, body.Clone().Steps...)
	}
	steps[len(steps)-1].AddLabels(s.Labels...)
	return steps
}

func ifThenElse(b *builder) op {
	test, otherwise := b.Condition(b.Get("test")), b.Traversal("else")
	if p := b.Predicate("test"); p != nil {
		test = func(r *run, t *traverser) (bool, error) { return passes(r, "", t.Value, p) }
	}
	if otherwise == nil {
		otherwise = plan.Of()
	}
	return &machine.Branch{
		Arms: []*plan.Traversal{b.Traversal("then"), otherwise},
		Choose: func(r *run, t *traverser, arms []int) ([]int, error) {
			holds, err := test(r, t)
			r.Observe(machine.Choice, "", value.Bool(holds), nil)
			if holds {
				return append(arms, 0), err
			}
			return append(arms, 1), err
		},
	}
}

// options is choose() or branch() with option() modulators.
type options struct {
	choice machine.Mapping
	// matches has a test for each arm, which is nil for an arm under a Pick token.
	matches                 []func(r *run, t *traverser, choice value.Value) (bool, error)
	any, none, unproductive []int
	switchRules
}

type switchRules struct {
	// firstOnly is set if a traverser takes one option at most, and else goes straight on.
	firstOnly bool
	// needsChoice is set if a choice with no result is an error.
	needsChoice bool
}

func newSwitch(b *builder, rules switchRules) op {
	o, firstOnly := &options{switchRules: rules}, rules.firstOnly
	switch choice := b.Get("choice"); {
	case choice.Kind() == value.KindToken:
		o.choice = b.ByOf(choice).Apply
	case rules.needsChoice:
		o.choice = required(b, choice)
	default:
		o.choice = b.Eval(choice)
	}
	picked := map[string]*[]int{"any": &o.any, "none": &o.none, "unproductive": &o.unproductive}
	var arms []*plan.Traversal
	for i, m := range b.Modulators("option") {
		key := m.Get("key")
		if key.IsNone() {
			key = value.Token("Pick", "any")
		}
		switch {
		case m.Traversal("branch") == nil:
			return b.FailWith(diag.Errorf(m.Span, "an option() of %s() takes a traversal as its branch", b.Name()))
		case firstOnly && plan.TraversalIn(key) != nil:
			return b.FailWith(diag.Errorf(m.Span, "Traversal is not allowed as a Pick token for choose().option()").
				WithHint("use a value or a predicate, such as gt(30)"))
		case rules.needsChoice && key.TokenOf("Pick") == "unproductive":
			return b.FailWith(plan.NeedsGremlin38(m.Span, "Pick.unproductive").WithHint("give the choice a default, with coalesce() and constant()"))
		case b.Is("choose") && key.TokenOf("Pick") == "any":
			return b.FailWith(diag.Errorf(m.Span, "choose() takes one option at most, so it has no Pick.any").WithHint("use branch()"))
		}
		arms, o.matches = append(arms, m.Traversal("branch")), append(o.matches, matcher(b, key))
		if list := picked[key.TokenOf("Pick")]; list != nil && (!firstOnly || *list == nil) {
			*list = append(*list, i)
		}
	}
	if firstOnly {
		straightOn := []int{len(arms)}
		arms = append(arms, plan.Of())
		for _, list := range []*[]int{&o.none, &o.unproductive} {
			if *list == nil {
				*list = straightOn
			}
		}
	}
	return &machine.Branch{Arms: arms, Early: slices.Concat(o.any, o.none, o.unproductive), Choose: o.choose}
}

func matcher(b *builder, key value.Value) func(r *run, t *traverser, choice value.Value) (bool, error) {
	if key.TokenOf("Pick") != "" {
		return nil
	}
	if plan.TraversalIn(key) != nil {
		test := b.ByOf(key)
		return func(r *run, t *traverser, choice value.Value) (bool, error) {
			result, err := test.ApplyTo(r, t, choice)
			return !result.IsNone(), err
		}
	}
	p, ok := value.As[*predicate.P](key)
	if !ok {
		p = predicate.Equals(key)
	}
	return func(_ *run, _ *traverser, choice value.Value) (bool, error) { return p.Test(choice) }
}

func (o *options) choose(r *run, t *traverser, arms []int) ([]int, error) {
	choice, err := o.choice(r, t)
	if err != nil {
		return nil, err
	}
	r.Observe(machine.Choice, "", choice, nil)
	if choice.IsNone() {
		arms = append(arms, o.unproductive...)
	}
	for i := 0; i < len(o.matches) && !choice.IsNone() && (len(arms) == 0 || !o.firstOnly); i++ {
		if o.matches[i] == nil {
			continue
		}
		if holds, err := o.matches[i](r, t, choice); err != nil {
			return nil, err
		} else if holds {
			arms = append(arms, i)
		}
	}
	if len(arms) == 0 {
		arms = append(arms, o.none...)
	}
	r.Reject("no option() matches it")
	return append(arms, o.any...), nil
}

func newLoop(b *builder) *machine.Loop {
	loop := &machine.Loop{Name: b.Get("name").Str(), Body: b.Traversal("body")}
	b.InLoop(loop.Name, func() {
		for i := range b.Mods {
			if m := &b.Mods[i]; m.Name == "emit" {
				loop.Emit, loop.EmitFirst = loopTest(b, m), m.Before
			} else {
				loop.Until, loop.UntilFirst = loopTest(b, m), m.Before
			}
		}
	})
	return loop
}

// loopTest compiles times(), until() or emit(). An emit() with no condition always holds.
func loopTest(b *builder, m *plan.Modulator) machine.Filtering {
	var condition machine.Filtering
	if m.Given("condition") {
		condition = b.Condition(m.Get("condition"))
	}
	times := m.Get("count").Int64()
	return func(r *run, t *traverser) (holds bool, err error) {
		if condition != nil {
			holds, err = condition(r, t)
		} else {
			holds = int64(t.Loops(0)) >= times
		}
		r.Observe(machine.LoopTest, m.Name, value.Bool(holds), nil)
		return holds, err
	}
}

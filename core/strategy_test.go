package core_test

import (
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// planAfter returns the plan as one strategy leaves it, with the other optimizations off.
func planAfter(t *testing.T, e *core.Engine, name, steps string) string {
	t.Helper()
	script := "g.withStrategies(" + name + ")." + steps + ".explain()"
	explanation, _ := value.As[*core.Explanation](mustRun(t, e, core.Request{Script: script, Optimize: strategy.None}).Results[0].Value)
	return strings.ReplaceAll(explanation.Final, `"`, "'")
}

// The rewrites that section 4 of the paper prints, with steps in the place of a, b, c, d and e.
func TestThePapersRewrites(t *testing.T) {
	const match = "match(as('a').out().as('b'),as('b').in().as('c'))"
	const bound = "matchStart('a').out().matchEnd('b'),matchStart('b').in().matchEnd('c')"
	for _, c := range [][3]string{
		{"ConjunctionStrategy", "V().out().and().in()", "V().and(out(),in())"},
		{"ConjunctionStrategy", "V().out().or().in()", "V().or(out(),in())"},
		{"ConjunctionStrategy", "V().out().or().in().and().both()", "V().or(out(),and(in(),both()))"},
		{"ConjunctionStrategy", "V().out().and().in().or().both()", "V().or(and(out(),in()),both())"},
		{"IncidentToAdjacentStrategy", "V().outE().inV().id()", "V().out().id()"},
		{"IncidentToAdjacentStrategy", "V().bothE().otherV().id()", "V().both().id()"},
		{"AdjacentToIncidentStrategy", "V().in().count().is(1)", "V().inE().count().is(1)"},
		{"AdjacentToIncidentStrategy", "V().where(out()).id()", "V().where(outE()).id()"},
		{"AdjacentToIncidentStrategy", "V().and(in(),out()).id()", "V().and(inE(),outE()).id()"},
		{"IdentityRemovalStrategy", "V().identity().id()", "V().id()"},
		{"IdentityRemovalStrategy", "V().identity().as('x').id()", "V().as('x').id()"},
		{"FilterRankingStrategy", "V().and(in(),out()).has('age').id()", "V().has('age').and(in(),out()).id()"},
		{"FilterRankingStrategy", "V().order().dedup().id()", "V().dedup().order().id()"},
		{"RangeByIsCountStrategy", "V().count().is(0)", "V().limit(1).count().is(0)"},
		{"XGraphStepStrategy", "V().has('age').has('name','josh').id()", "V()[has('age'),has('name','josh')].id()"},
		{"MatchPredicateStrategy", "V()." + match + ".where('a',neq('c')).count()", "V().match(" + bound + ",where('a',neq('c'))).count()"},
		{"MatchPredicateStrategy", "V().match(as('a').has('age')," + match[6:] + ".count()", "V().has('age').match(" + bound + ").count()"},
		{"ProfileStrategy", "V().out().profile()", "V().profile().out().profile().profile()"},
	} {
		if got := planAfter(t, core.New(), c[0], c[1]); got != c[2] {
			t.Errorf("%s on %s\n got %s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}

func TestThePapersComputerRefusals(t *testing.T) {
	for query, word := range map[string]string{"V().order().out()": "order()", "V().local(out().out()).id()": "local("} {
		_, err := core.New().Run(t.Context(), core.Request{Script: "g.withComputer()." + query, Dialect: "2015"})
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("%s: got %v, want a refusal that names %s", query, err, word)
		}
	}
}

func TestStrategiesLeaveAloneWhatTheyWouldChange(t *testing.T) {
	for _, c := range [][2]string{
		{"IncidentToAdjacentStrategy", "V().outE().inV().path()"},
		{"IncidentToAdjacentStrategy", "V().outE().as('e').inV()"},
		{"AdjacentToIncidentStrategy", "V().map(out())"},
		{"CountStrategy", "V().count().is(gt(1))"},
		{"CountStrategy", "V().sideEffect(aggregate('x')).count().is(0)"},
		{"FilterRankingStrategy", "V().order().by('age').dedup().by(T.label)"},
		{"FilterRankingStrategy", "inject(1).filter(is(typeOf(GType.VERTEX))).has('age')"},
		{"InlineFilterStrategy", "V().filter(has('age').out())"},
		{"EarlyLimitStrategy", "V().values('age').limit(1)"},
		{"RepeatUnrollStrategy", "V().repeat(out().dedup()).times(2)"},
		{"LazyBarrierStrategy", "V().out().out().path()"},
		{"LazyBarrierStrategy", "V().out().out().addV()"},
	} {
		if got := planAfter(t, core.New(), c[0], c[1]); got != c[1] {
			t.Errorf("%s turned %s into %s", c[0], c[1], got)
		}
	}
}

func TestLabeledWalksBeforeALimitGetSmallBarriers(t *testing.T) {
	for query, want := range map[string]string{
		"V().as('a').out().out().limit(1).select('a')":         "barrier(2500)",
		"V().as('a').out().out().order().limit(1).select('a')": "barrier(100000)",
	} {
		if got := planAfter(t, core.New(), "LazyBarrierStrategy", query); !strings.Contains(got, want) {
			t.Errorf("%s became %s, with no %s", query, got, want)
		}
	}
}

func TestAProgramRegistersItsOwnStrategy(t *testing.T) {
	e := core.New()
	swap := &strategy.Strategy{
		Name: "MirrorStrategy", Category: strategy.Decoration, Before: []string{"ConnectiveStrategy"},
		Apply: func(p *plan.Plan, _ *value.Map) error {
			p.Root.Steps[1] = p.Library.NewStep("in", p.Root.Steps[1].Span)
			return nil
		},
	}
	if err := e.AddStrategies(swap); err != nil {
		t.Fatal(err)
	}
	if got, want := planAfter(t, e, "MirrorStrategy", "V().out().or().both()"), "V().or(in(),both())"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	loop := &strategy.Strategy{Name: "LoopStrategy", After: []string{"ConnectiveStrategy"}, Before: []string{"MirrorStrategy"}}
	if err := e.AddStrategies(loop); err == nil || !strings.Contains(err.Error(), "cycle") {
		t.Errorf("got %v, want an error about the cycle", err)
	}
}

func TestAStrategyThatIsPassedOverWouldHaveChangedNothing(t *testing.T) {
	usual, thorough := modernEngine(t), modernEngine(t)
	if err := thorough.RunEveryStrategy(); err != nil {
		t.Fatal(err)
	}
	explain := func(e *core.Engine, query string) string {
		reply, err := e.Run(t.Context(), core.Request{Script: query + "\n.explain()", DryRun: true})
		if err != nil || len(reply.Results) == 0 {
			return ""
		}
		return reply.Results[0].Value.String()
	}
	explained := 0
	compare := func(_ *core.Engine, query string) {
		want := explain(thorough, query)
		if got := explain(usual, query); got != want {
			t.Errorf("%s\n got %s\nwant %s", query, got, want)
		}
		explained += min(1, len(want))
	}
	eachRandomQuery(t, compare)
	for _, step := range append(usual.Steps(), plan.Modulators()...) {
		compare(nil, step.Example)
	}
	if explained < 200 {
		t.Errorf("only %d queries were explained", explained)
	}
}

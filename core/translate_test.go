package core_test

import (
	"fmt"
	"strings"
	"testing"

	"gremlin-playground/core"
)

func TestTranslate(t *testing.T) {
	for _, c := range []struct {
		script, want string
		writes       bool
	}{
		{`g.V().has_label('person').as_('a').to_list()`, `g.V().hasLabel("person").as("a")`, false},
		{`least = 20 + 10; g.V().has('age', gt(least)).next()`, `g.V().has("age",gt(30)).limit(1)`, false},
		{`g.V().store('x').by('name').explain()`, `g.V().local(__.aggregate("x").by("name")).explain()`, false},
		{`g.inject('a"); g.V().drop(); ("')`, `g.inject("a\"); g.V().drop(); (\"")`, false},
		{`g.V().sideEffect(properties('age').drop())`, `g.V().sideEffect(__.properties("age").drop())`, true},
		{"step older(n) = has('age', gt(n))\ng.V().not(older(30))", `g.V().not(__.has("age",gt(30)))`, false},
		{`g.withComputer().V()`, `g.withStrategies(VertexProgramStrategy).V()`, false},
		{`g.call('anything')`, `g.call("anything")`, true},
		{"for (n in 1..2) { g.addV().property('n', n).iterate() }\ng.V().count()",
			"g.addV().property(\"n\",1).iterate();\ng.addV().property(\"n\",2).iterate();\ng.V().count()", true},
		{`g.V().values('lang').to_set()`, `g.V().values("lang").toSet()`, false},
		{`t = g.V(1).out(); t.hasNext()`, `g.V(1).out().hasNext()`, false},
		{`g.V().as('a').out().addInE('k', 'a', 'w', 1).addOutE('j', 'a')`, `g.V().as("a").out().addE("k").from("a").property("w",1).addE("j").to("a")`, true},
		{`g.V().sack('A').sack(sum)`, `g.V().sack(Operator.assign).by(__.constant("A")).sack(Operator.sum)`, false},
		{"step adult() = has('age', gt(17))\ng.withStrategies(new SubgraphStrategy(vertices: __.adult())).V()",
			`g.withStrategies(new SubgraphStrategy(vertices:__.has("age",gt(17)))).V()`, false},
		{`g.withStrategies(new VertexProgramStrategy(workers: 2)).V()`, `g.withStrategies(new VertexProgramStrategy(workers:2)).V()`, false},
		{`g.withStrategies(new VertexProgramStrategy(persist: 'EDGES')).V()`, `g.withStrategies(new VertexProgramStrategy(persist:"EDGES")).V()`, true},
		{`g.withStrategies(HousekeepingStrategy).V()`, `g.withStrategies(HousekeepingStrategy).V()`, true},
		{"g.addV('a')\ng.V()", "g.addV(\"a\").iterate();\ng.V()", true},
	} {
		engine := core.New()
		got, err := engine.Translate(t.Context(), core.Request{Script: c.script})
		if err != nil || got.Text != c.want || got.Writes != c.writes || engine.Graph().VertexCount() > 0 {
			t.Errorf("%s\n gave %s, writes %v, %v\n want %s", c.script, got.Text, got.Writes, err, c.want)
		}
	}
}

func TestTranslateRefusesWhatWouldAnswerDifferently(t *testing.T) {
	for script, want := range map[string]string{
		`g.V().map{ it.get() }`:                "1:10: a closure",
		`v = g.V(1).next(); g.V(v).out()`:      "1:7: the script goes on to use",
		`g.V().toList().reverse()`:             "goes on to use",
		`g.V().toList().size()`:                "goes on to use",
		`g.V().toSet().size()`:                 "goes on to use",
		`!g.V().hasNext()`:                     "goes on to use",
		`g.V().hasNext() ? 1 : 2`:              "goes on to use",
		`g.call("paper.map").with("to", "UG")`: "1:3: paper.map is a service of this playground",
		`g.inject([a: [{ it }]])`:              "a closure",
		`g.withStrategies(new SubgraphStrategy(vertices: filter{ true })).V()`:  "a closure",
		`g.withStrategies(new OptionsStrategy(["a:1)).V().drop();//": 1])).V()`: "not the name of a setting",
		`g.V().next(3).take(3)`:                        "goes on to use",
		`if (g.V().hasNext()) { g.V().drop() }`:        "goes on to use",
		`graph.addVertex(); g.V()`:                     "a graph of its own",
		`TinkerFactory.createModern().traversal().V()`: "a graph of its own",
		`g.withComputer(SparkGraphComputer).V()`:       "names a computer",
		`1 + 1`:                                        "no traversal",
		`g.V().otu()`:                                  `1:7: unknown step "otu"`,
	} {
		if got, err := core.New().Translate(t.Context(), core.Request{Script: script}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %q, %v; want %q", script, got.Text, err, want)
		}
	}
}

func TestTranslateFindsAWriteWhereverItStands(t *testing.T) {
	places := []string{
		`g.V().where(%s)`, `g.V().order().by(%s)`, `g.V().repeat(out()).until(%s)`, `g.V().choose(label()).option("a", %s)`,
		`g.withStrategies(new SubgraphStrategy(vertices: __.sideEffect(%s))).V().count()`,
		`g.withStrategies(SubgraphStrategy.build().edges(not(%s)).create()).V()`,
		`g.withStrategies(new VertexProgramStrategy(vertices: %s)).V()`,
		`g.withSideEffect("x", %s).V()`, `g.withSack(%s).V()`, `g.with("x", %s).V()`, `g.V().shortestPath().with("x", %s)`,
		`g.inject([a: [%s]])`, `g.V().is(P.not(eq(1).or(eq([%s]))))`, `g.V().has("a", within([[%s]]))`,
		"step tidy() = local(%s)\ng.withStrategies(new SubgraphStrategy(vertices: __.tidy())).V()",
		"g.V().map(%s).iterate(); g.V()",
	}
	writes := map[string]bool{
		`__.drop()`: true, `__.addV()`: true, `__.addE("a")`: true, `__.property("a", 1)`: true, `__.mergeV([:])`: true,
		`__.mergeE([:])`: true, `__.call("any")`: true, `__.addOutE("a", "b")`: true, `__.out()`: false,
	}
	for _, place := range places {
		for child, want := range writes {
			script := fmt.Sprintf(place, child)
			if got, err := core.New().Translate(t.Context(), core.Request{Script: script}); err != nil || got.Writes != want {
				t.Errorf("%s gave %q, writes %v, %v", script, got.Text, got.Writes, err)
			}
		}
	}
}

func TestTranslateRefusesThePapersMeaning(t *testing.T) {
	request := core.Request{Script: `g.V().choose(label()).option("person", out().count())`, Dialect: "2015"}
	if _, err := core.New().Translate(t.Context(), request); err == nil || !strings.Contains(err.Error(), "1:7: in dialect 2015") {
		t.Errorf("got %v", err)
	}
}

func TestTranslateSpellsForGremlin37(t *testing.T) {
	for _, c := range []struct {
		script, want string
		groovy       bool
	}{
		{`g.V().store('x').has('weight', 0.5).limit(1b)`, `g.V().store("x").has("weight",0.5m).limit(1b)`, false},
		{`g.withStrategies(ReadOnlyStrategy).V()`, `g.withStrategies(ReadOnlyStrategy).V()`, false},
		{`g.V().none()`, `g.V().none()`, true},
		{`g.inject(1b, {2n}); g.withComputer().V()`, "g.inject((1 as Byte),([2G] as Set)).iterate();\ng.withComputer().V()", true},
	} {
		got, err := core.New().Translate(t.Context(), core.Request{Script: c.script, Dialect: "3.7"})
		if err != nil || got.Text != c.want || got.Groovy != c.groovy {
			t.Errorf("%s gave %+v, %v", c.script, got.Script, err)
		}
	}
	request := core.Request{Script: `g.V().discard()`, Dialect: "3.7"}
	if _, err := core.New().Translate(t.Context(), request); err == nil || !strings.Contains(err.Error(), "needs Gremlin 3.8") {
		t.Errorf("got %v", err)
	}
}

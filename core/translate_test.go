package core_test

import (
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
		`g.V().map{ it.get() }`:                        "1:10: a closure",
		`v = g.V(1).next(); g.V(v).out()`:              "1:7: the script goes on to use",
		`g.V().toList().reverse()`:                     "goes on to use",
		`g.V().toList().size()`:                        "goes on to use",
		`g.V().toSet()`:                                "goes on to use",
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

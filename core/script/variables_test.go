package script_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/script"
	"gremlin-playground/core/value"
)

// converse runs scripts one after another, as a console does, and returns the last reply.
func converse(t *testing.T, scripts ...string) (reply *core.Reply, err error) {
	t.Helper()
	engine := modern(t)
	var variables map[string]value.Value
	for _, text := range scripts {
		if reply, err = engine.Run(t.Context(), core.Request{Script: text, Variables: variables, Console: true}); err == nil {
			variables = reply.Variables
		}
	}
	return reply, err
}

func TestVariablesReachTheNextScript(t *testing.T) {
	const churn = "5000.times { graph.addVertex().remove() }"
	for _, c := range []struct{ scripts, want string }{
		{"n = 1; step older() = has('age', gt(n)); twice = { 2 * n } | n = 30; [g.V().older().count().next(), twice()]", "2L 60"},
		{"a = []; b = a | a << 1 | b", "1"},
		{"a = [1] | a << 2; g.V().fail() | a", "1"},
		{"t = g.V().id(); [] | t.next() | t.next(); g.V().fail() | t.next()", "2"},
		{"def counter() { def n = 0; return { ++n } }; tick = counter() | tick() | tick(); g.V().fail() | tick()", "2"},
		{"n = 0; t = g.V().sideEffect{ n++ }; [] | t.iterate() | n", "6"},
		{"def adults() { def t = g.V(); t.has('age', gt(30)); t.count().next() } | adults()", "2L"},
		{"def add() { g.addV().iterate() } | add() | g.V().count()", "7L"},
		{"def names() { g.V().has('age', gt(32)).values('name').toList() }", `"peter"`},
		{"def find() { g.V(later).id().next() } | later = 4; find()", "4"},
		{"n = 0 | def bump() { n++; g.V().next() } | n", "0"},
		{"t = g.V().id(); [] | def take() { t.next() } | take()", "1"},
		{"def half(n):\n    return n / 2 | half(1)", "0.5d"},
		{"graph.variables().set('k', 1) | graph.variables().get('k')", "1"},
		{"old = graph; graph = TinkerGraph.open() | old.addVertex(); g.inject(1).fail() | old.traversal().V().count()", "6L"},
		{"g.V(1).drop(); vs = [v: g.V(6).next()] | " + churn + " | vs.v.property('age', 1); g.V(6).values('age')", "1"},
		{"other = TinkerGraph.open() | o = other.traversal(); g.V().each { o.addV().iterate() } | [o.V().count().next(), g.E().count().next()]", "6L 6L"},
		{"other = TinkerGraph.open() | g = other.traversal() | graph.traversal().V().count()", "0L"},
		{"def z(t) { t.path().size() } | a = g.V(6).out().map{ z(it) }; [] | a", "2L"},
		{"def hops(t) { t.path().size() } | g.V(6).out().map{ hops(it) }", "2L"},
		{"for (label in ['a']) {} | g.V(1).group().by(label).select(keys).unfold()", `"person"`},
	} {
		reply, err := converse(t, strings.Split(c.scripts, " | ")...)
		if got := strings.Join(literals(reply), " "); err != nil || got != c.want {
			t.Errorf("%s: got %s, %v, want %s", c.scripts, got, err, c.want)
		}
	}
}

func TestAFaultInEarlierCodePointsAtItsUse(t *testing.T) {
	for _, c := range [][3]string{
		{"\n\ndef f() { g.V().otu() }", "x = 1\nf()", "2:1:"},
		{"\n\nt = g.V().values('name').sum(); []", "x = 1\nt.next()", "2:3:"},
		{"\n\nf = { it.get().nothing() }", "x = 1\ng.V().map(f)", "2:7:"},
	} {
		if _, err := converse(t, c[0], c[1]); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("%q: got %v, want an error at %s", c[0], err, c[2])
		}
	}
}

func TestAnEarlierClosureDrawsOnTheLaterBudget(t *testing.T) {
	engine := modern(t)
	first, err := engine.Run(t.Context(), core.Request{Script: "t = g.inject(1).map{ while (true) {} }; []", Limits: machine.Limits{Time: time.Hour}})
	if err != nil {
		t.Fatal(err)
	}
	_, err = engine.Run(t.Context(), core.Request{Script: "t.next()", Variables: first.Variables, Limits: machine.Limits{Work: 10_000}})
	if err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v, want the limit of work", err)
	}
}

func TestVariableUse(t *testing.T) {
	for text, want := range map[string]string{
		"g.V()":       "{false false []}",
		"n = 1; n":    "{false false []}",
		"n = 2":       "{false false [n]}",
		"g.V(ids)":    "{true false []}",
		"ids << 3":    "{true true []}",
		"g.V().old()": "{true false []}",
	} {
		reply, err := converse(t, "n = 1; ids = [1, 2]; step old() = has('age')", text)
		if got := fmt.Sprint(reply.VariableUse); err != nil || got != want {
			t.Errorf("%s: got %s, %v, want %s", text, got, err, want)
		}
	}
}

func TestList(t *testing.T) {
	reply, _ := converse(t, "v = g.V(1).next(); s = 'a'; ns = g.V(1, 2).id().toList(); def f(a, b) { a }; step old() = has('age')")
	want := `[{f function f(a, b)} {ns [1,2]} {old step old()} {s "a"} {v v[1]}]`
	if got := fmt.Sprint(script.List(reply.Variables)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func outputsOf(text string, reply *core.Reply) string {
	var lines []string
	for _, output := range reply.Outputs {
		shown := append(output.Printed, literals(&core.Reply{Results: output.Results})...)
		lines = append(lines, text[output.Span.Start:output.Span.End]+" => "+strings.Join(shown, " ")+map[bool]string{true: " *"}[output.Last])
	}
	return strings.Join(lines, " | ")
}

func TestEachStatementHasItsOutput(t *testing.T) {
	for text, want := range map[string]string{
		"g.V().count()\ng.V(9)\ng.E().count()":                 "g.V().count() => 6L | g.V(9) =>  | g.E().count() => 6L *",
		"g = graph.traversal(); a = [1]; a << 2; g.close()":    "a = [1] => 1 | a << 2 => 1 2 *",
		"println 'a'; for (i in 1..2) println i":               "println 'a' => a | for (i in 1..2) println i => 1 2 *",
		"t = g.V(1); t.next(); u = g.V(2)":                     "t.next() => 1 | u = g.V(2) => 2 *",
		"def f() { g.V().iterate(); 1 }; f(); if (true) { 2 }": "f() => 1 | 2 => 2 *",
		"void main() { g.V(1).next(); return g.V(2) }":         "g.V(1).next() => 1 | return g.V(2) => 2 *",
		"g.V(1); g.V().otu()":                                  "g.V(1) => 1 *",
	} {
		if reply, err := converse(t, text); outputsOf(text, reply) != want {
			t.Errorf("%s:\n got %s\nwant %s\n%v", text, outputsOf(text, reply), want, err)
		}
	}
}

func TestAScriptCanEndAtAnOutput(t *testing.T) {
	engine := modern(t)
	reply, err := engine.Run(t.Context(), core.Request{Script: "n = 1; g.V(n).out().count(); g.V().drop()", Console: true, Until: 2, Trace: true})
	if got := literals(reply); err != nil || fmt.Sprint(got) != "[3L]" || reply.Changed || reply.Trace == nil {
		t.Errorf("got %v, %v, with %s", got, err, engine.Graph())
	}
}

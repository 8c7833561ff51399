package advice_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/advice"
	"gremlin-playground/core/format"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/strategy"
	"gremlin-playground/samples"
)

func modern(t testing.TB) *core.Engine {
	t.Helper()
	text, _ := samples.Graph("modern")
	engine := core.New()
	if _, err := engine.Load(t.Context(), format.File{Name: "modern.gremlin", Data: []byte(text)}); err != nil {
		t.Fatal(err)
	}
	return engine
}

// review is patient, so that only limits of work end its trials on a busy machine.
func review(t *testing.T, engine *core.Engine, script string) *advice.Review {
	return advice.New(t.Context(), engine, core.Request{Script: script}, advice.Options{Patience: 5 * time.Minute})
}

// eachCase runs a test for each case of a file, with its script and its other lines.
func eachCase(t *testing.T, file string, test func(t *testing.T, script string, lines []string)) {
	text, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split(string(text), "\n=== ")[1:] {
		lines := strings.Split(strings.TrimSpace(block), "\n")
		end := slices.IndexFunc(lines, func(line string) bool {
			key, _, found := strings.Cut(line, ":")
			return found && slices.Contains([]string{"says", "advice", "missing"}, key)
		})
		if end < 0 {
			end = len(lines)
		}
		t.Run(lines[0], func(t *testing.T) { test(t, strings.Join(lines[1:end], "\n"), lines[end:]) })
	}
}

func TestAdvice(t *testing.T) {
	engine := modern(t)
	eachCase(t, "advice.txt", func(t *testing.T, script string, want []string) {
		found := review(t, engine, script).Advise()
		var got []string
		for _, a := range found {
			got = append(got, "advice: "+a.Kind+" | "+script[a.Span.Start:a.Span.End])
			for _, fix := range a.Fixes {
				got = append(got, "fix: "+fix.Script)
			}
			if _, err := os.Stat("../../samples/course/" + a.Lesson + ".md"); err != nil {
				t.Errorf("the lesson: %v", err)
			}
		}
		if len(want) > 0 && len(found) > 0 && strings.HasPrefix(want[0], "says: ") {
			if !strings.Contains(found[0].Message, want[0][len("says: "):]) {
				t.Errorf("the message is %q", found[0].Message)
			}
			want = want[1:]
		}
		if !slices.Equal(got, want) {
			t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
	})
}

func TestWhyNot(t *testing.T) {
	engine := modern(t)
	eachCase(t, "whynot.txt", func(t *testing.T, script string, lines []string) {
		r, expected := review(t, engine, script), advice.Expected{Text: strings.TrimSpace(strings.TrimPrefix(lines[0], "missing:"))}
		verdict := r.WhyNot(expected)
		repairs := append(r.Repairs(expected, verdict), advice.Repair{})
		for _, line := range lines[1:] {
			key, want, _ := strings.Cut(line, ": ")
			offered := slices.ContainsFunc(repairs, func(r advice.Repair) bool { return r.Script == want })
			if !map[string]bool{
				"says":   strings.Contains(verdict.Message, want),
				"at":     script[verdict.Span.Start:verdict.Span.End] == want,
				"repair": repairs[0].Script == want,
				"effect": repairs[0].Effect == want,
				"also":   offered,
				"never":  !offered,
			}[key] {
				t.Errorf("want %s\ngot %s\n%q", line, verdict.Message, repairs)
			}
		}
	})
}

func TestProofreadTellsOnlyWhatShowsInTheText(t *testing.T) {
	engine := modern(t)
	for script, want := range map[string]int{`g.V().out("know")`: 1, `g.V().repeat(out())`: 1, `g.V(1).in("knows")`: 0, `g.V().out("kno`: 0} {
		if got := review(t, engine, script).Proofread(); len(got) != want {
			t.Errorf("%s: got %v", script, got)
		}
	}
}

func TestTheMomentIsTheLossInTheHostsTrace(t *testing.T) {
	engine := modern(t)
	request := core.Request{Script: `g.V(1).out().has("age", gt(30))`, Trace: true, Optimize: strategy.BulkingOnly}
	reply, err := engine.Run(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	reply.Trace.HideAddedBarriers()
	verdict := advice.New(t.Context(), engine, request, advice.Options{Run: reply}).WhyNot(advice.Expected{Text: "vadas"})
	if e := reply.Trace.At(verdict.Moment - 1); e.Kind != machine.Filtered || e.Value.String() != "v[2]" {
		t.Errorf("the event is %v at %v", e.Kind, e.Value)
	}
}

func TestAReviewLeavesTheGraphAsItWas(t *testing.T) {
	engine := modern(t)
	const dump = `g.V().union(elementMap(), outE().elementMap(), inE().id()).fold().toList().toString()`
	state := func() string {
		reply, err := engine.Run(t.Context(), core.Request{Script: dump})
		if err != nil {
			t.Fatal(err)
		}
		return reply.Results[0].Value.String()
	}
	before := state()
	for _, script := range []string{
		`g.V().hasLabel("persn").drop()`,
		`g.V(1).in("knows").sideEffect(property("age", 1)).addE("likes").to(V(1)).inV().values("name")`,
		`g.V().has("age", gt(40)).sideEffect(bothE().drop()).values("name")`,
	} {
		r, expected := review(t, engine, script), advice.Expected{Text: "marko"}
		if found := len(r.Advise()) + len(r.Repairs(expected, r.WhyNot(expected))); found == 0 || state() != before {
			t.Errorf("%s: %d suggestions, and the graph is now %s", script, found, state())
		}
	}
}

func TestAReviewCanBeStopped(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	r := advice.New(ctx, modern(t), core.Request{Script: `g.V().has("age", gt(32))`}, advice.Options{})
	expected := advice.Expected{Text: "v[4]"}
	verdict := r.WhyNot(expected)
	stop()
	if repairs := r.Repairs(expected, verdict); len(repairs) > 0 || !r.Unfinished() {
		t.Errorf("got %v after the stop", repairs)
	}
}

func TestAConsoleGetsAdviceOnAnEarlierStatement(t *testing.T) {
	request := core.Request{Script: "g.V().hasLabel('persn').count()\ng.E().count()", Console: true}
	found := advice.New(t.Context(), modern(t), request, advice.Options{Patience: 5 * time.Minute}).Advise()
	want := []advice.Repair{{Script: "g.V().hasLabel('person').count()\ng.E().count()", Effect: "Gives 4 instead of 0."}}
	if len(found) == 1 && len(found[0].Fixes) == 1 {
		want[0].Title = found[0].Fixes[0].Title
	}
	if len(found) != 1 || !slices.Equal(found[0].Fixes, want) {
		t.Errorf("got %+v, want one piece of advice with the fix %+v", found, want)
	}
}

package core_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/strategy"
)

func traced(t *testing.T, query string) *machine.Trace {
	t.Helper()
	reply := mustRun(t, modernEngine(t), core.Request{Script: query, Trace: true, Optimize: strategy.None})
	if err := audit(reply); err != nil {
		t.Errorf("%s: %v", query, err)
	}
	return reply.Trace
}

// tell joins what describe says of each event, leaving out those of which it says nothing.
func tell(trace *machine.Trace, describe func(e *machine.Event) string) string {
	var lines []string
	for i := range trace.Len() {
		if line := describe(trace.At(i)); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "; ")
}

func expect(t *testing.T, query, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}

func TestStepsSayWhatTheyLookedAt(t *testing.T) {
	roles := []string{"tested", "compared", "sort", "key", "entry", "choice", "loop", "matched"}
	for query, want := range map[string]string{
		`g.V(1, 2).has("person", "age", gt(28))`:       "passed tested T.label person, tested age 29; filtered tested T.label person, tested age 27",
		`g.inject(1, 2).is(2)`:                         "filtered tested 1; passed tested 2",
		`g.V(1).as("a").V(4).where(gt("a")).by("age")`: "passed tested 32, compared a 29",
		`g.V(1).order().by(label).by("age")`:           "held sort person, sort 29",
		`g.V(1, 2).dedup().by(label)`:                  "passed key person; filtered key person",
		`g.V(1, 2).groupCount().by(label)`:             "held key person, entry 1; held key person, entry 2",
		`g.V(1, 2).group().by(label).by("age")`:        "held key person, entry [29]; held key person, entry [29,27]",
		`g.V(1, 2).group().by(label).by(values("age").sum())`: "held key person, entry 29; held key person, entry 56; " +
			"left key person",
		`g.V(1).group().by(label).by(out().dedup().by(label).count())`: "held key person, entry …; " +
			"passed key software; passed key person; filtered key person; left key person",
		`g.V(1).choose(label()).option("person", id())`: "routed choice person",
		`g.V(2).choose(out(), id(), label())`:           "routed choice false",
		`g.V(6).repeat(out()).until(has("lang"))`:       "passed tested lang java; exited loop until true",
		`g.mergeV([name: "marko"])`:                     "started matched 1",
		`g.inject(0).mergeV([name: "nobody"])`:          "moved matched 0",
		// The side effect grows afterwards.
		`g.inject(1, 2).local(aggregate("x")).where(within("x"))`: "passed tested 1, compared x [1]; passed tested 2, compared x [1,2]",
	} {
		trace := traced(t, query)
		expect(t, query, tell(trace, func(e *machine.Event) string {
			var seen []string
			for _, o := range trace.ObservationsOf(e.Record) {
				seen = append(seen, strings.Join(strings.Fields(roles[o.Role]+" "+o.Subject+" "+o.Found.Console()), " "))
			}
			if seen == nil {
				return ""
			}
			return e.Kind.String() + " " + strings.Join(seen, ", ")
		}), want)
	}
}

func TestReasonsAreTrue(t *testing.T) {
	for query, want := range map[string]string{
		`g.V(1).has("label", "person")`:                       `it has no property "label"`,
		`g.V(1).hasLabel("x")`:                                `its label, "person", is not equal to "x"`,
		`g.addV().property("label", "a").has("label", "b")`:   `its property "label", "a", is not equal to "b"`,
		`g.V(1).as("a").select("a").by("lang")`:               `v[1] has no property "lang"`,
		`g.V(3).as("a").in().limit(1).select("a").by("age")`:  `v[3] has no property "age"`,
		`g.inject(1, 2).tail()`:                               "it was not among the last",
		`g.V(3).group().by(label).by("age")`:                  "",
		`g.V(1).out("created").tree().by("age").count(local)`: "",
	} {
		trace := traced(t, query)
		expect(t, query, tell(trace, func(e *machine.Event) string { return trace.ReasonOf(e.Record).Clause() }), want)
	}
}

func TestWhatIsNotTakenIsAbandonedWhereItWaited(t *testing.T) {
	for query, want := range map[string]string{
		`g.V(1).map(out("knows").values("name"))`: "left vadas at map; abandoned v[4] at values for map; halted vadas at map",
		`g.V(1).map(out("knows"))`:                "left v[2] at map; abandoned v[4] at map for map; halted v[2] at map",
		`g.V(1, 2, 3).limit(1)`:                   "abandoned v[2] at limit for limit; abandoned v[3] at limit for limit; halted v[1] at limit",
		`g.V(1, 2).next()`:                        "halted v[1] at V; abandoned v[2] at V",
		`g.V(1).group("unread").by().by(count())`: "halted v[1] at group; abandoned v[1] at count",
	} {
		trace := traced(t, query)
		expect(t, query, tell(trace, func(e *machine.Event) string {
			if e.Kind < machine.Abandoned {
				return ""
			}
			line := fmt.Sprintf("%s %s at %s", e.Kind, e.Value, trace.Steps[e.Step].Name())
			if by := trace.StoppedByOf(e.Record); by != machine.NoStep {
				line += " for " + trace.Steps[by].Name()
			}
			return line
		}), want)
	}
}

func TestEveryTraverserEnds(t *testing.T) {
	for _, query := range []string{
		`g.V().both().both().barrier().next(4)`,
		`g.V().repeat(both()).emit().times(3).next(2)`,
		`g.withComputer().V().repeat(both()).emit().times(3).next(2)`,
		`g.V().local(repeat(both()).emit().times(3)).next(3)`,
		`g.V().union()`,
		`g.V().group("m").by(label).by(out().order().by("name").fold()).select("m")`,
		`g.V().local(group("m").by(label).by(out().dedup().count())).select("m")`,
		`g.V().local(group("m").by(label).by(out().count())).select("m")`,
		`g.V().map(both().group().by(label).by(out().limit(1).fold()))`,
	} {
		traced(t, query)
	}
}

func TestTheValueTraversalOfGroupIsTracedWhole(t *testing.T) {
	const query = `g.V(1, 2).group().by(label).by(values("age").fold().count(local))`
	trace := traced(t, query)
	expect(t, query, tell(trace, func(e *machine.Event) string {
		switch {
		case e.Depth == 0:
			return ""
		case e.Kind == machine.Entered:
			return fmt.Sprintf("entered for #%d", e.Parent)
		}
		return fmt.Sprintf("%s %s %s", trace.Steps[e.Step].Name(), e.Kind, e.Value.Console())
	}), "entered for #1; values moved 29; fold held 29; entered for #2; values moved 27; fold held 27; "+
		"fold consumed 29; fold consumed 27; fold started [29,27]; count moved 2; group left 2")
}

func TestAFailureNamesItsTraverser(t *testing.T) {
	for query, want := range map[string]string{
		`g.V().values("name").out()`:                            "out at marko",
		`g.inject("a", "b", 3, "d").toUpper().length()`:         "toUpper at 3",
		`g.V().where(values("name").is("lop").out())`:           "out at lop",
		`g.inject(1, "two", 3).sum()`:                           "sum at two",
		`g.V().group().by(label).by(values("name").sum())`:      "sum at marko",
		`g.inject("a", 2).toUpper().limit(1).constant(5).out()`: "out at 5",
	} {
		for _, schedule := range []string{"hybrid", "depth"} {
			reply, err := modernEngine(t).Run(t.Context(), core.Request{Script: query, Schedule: schedule, Trace: true, Optimize: strategy.None})
			trace := reply.Trace
			if err == nil || trace.Failure == nil {
				t.Fatalf("%s: the error is %v, and the trace's failure %v", query, err, trace.Failure)
			}
			var last *machine.Event
			for i := range trace.Len() {
				if e := trace.At(i); e.ID() == trace.Failure.Traverser {
					last = e
				}
			}
			expect(t, query, trace.Steps[trace.Failure.Step].Name()+" at "+last.Value.String(), want)
		}
	}
	if failure := traced(t, `g.inject("a", 2).toUpper().limit(1)`).Failure; failure != nil {
		t.Errorf("limit() spared the error, yet the trace has the failure %v", failure)
	}
}

// An untraced run under the hybrid schedule takes every fast path that it can, and a traced one none.
func TestFastPathsGiveWhatThePlainBodiesGive(t *testing.T) {
	fans := []string{`V()`, `V().as("a").both()`, `V().as("a").aggregate("x").by(out()).out().both()`, `V().as("a").bothE()`, `E()`}
	followers := []string{
		`hasLabel("person", "knows")`, `has("name")`, `hasNot("age")`, `has("age", gt(28))`, `has("location", "santa fe")`, `hasId(1, 7)`,
		`dedup()`, `simplePath()`, `where(neq("a"))`, `where(eq("a"))`, `where(within("x"))`, `where(without("x"))`, `where(gt("a"))`,
		`barrier()`, `inV()`, `outV().dedup()`, `values("name")`, `values("location")`, `count()`, `groupCount().by("name")`,
		`values("age").sum()`, `values("weight").max()`, `values("name").groupCount()`, `has("name").dedup().values("name").count()`,
		`map(both())`, `map(bothE())`, `map(values("location"))`, `map(properties())`, `filter(has("age").values("age").is(gt(28)))`,
		`match(as("b").out().as("c"), as("c").in().as("d"))`,
	}
	answered := 0
	for _, engine := range []*core.Engine{modernEngine(t), engineWith(t, "crew")} {
		for _, fan := range fans {
			for _, follower := range followers {
				query := "g." + fan + "." + follower
				var answers [2][]string
				for i := range answers {
					reply, err := engine.Run(t.Context(), core.Request{Script: query, Optimize: strategy.None, Trace: i == 1})
					answers[i] = append(typedResults(reply.Results), fmt.Sprint(err))
				}
				if !slices.Equal(answers[0], answers[1]) {
					t.Errorf("%s\n fast %v\nplain %v", query, answers[0], answers[1])
				}
				answered += min(1, len(answers[0])-1)
			}
		}
	}
	if answered < len(fans)*len(followers) {
		t.Errorf("only %d queries had results, so the comparison shows little", answered)
	}
}

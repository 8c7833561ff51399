package debug_test

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/format"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/strategy"
	"gremlin-playground/samples"
)

type run struct {
	*debug.Replay
	stage *debug.Stage
	reply *core.Reply
}

// loaded returns an engine with a sample graph, or with the one that a script builds.
func loaded(t *testing.T, graph string) *core.Engine {
	t.Helper()
	script, ok := samples.Graph(graph)
	if !ok {
		script = graph
	}
	engine := core.New()
	if _, err := engine.Load(context.Background(), format.File{Name: "graph.gremlin", Data: []byte(script)}); err != nil {
		t.Fatal(err)
	}
	return engine
}

func trace(t *testing.T, graph string, request core.Request) (run, error) {
	t.Helper()
	return traceOn(t, loaded(t, graph), request)
}

// traceOn runs a request as the page does.
func traceOn(t *testing.T, engine *core.Engine, request core.Request) (run, error) {
	t.Helper()
	request.Trace, request.Optimize = true, strategy.BulkingOnly
	reply, err := engine.Run(context.Background(), request)
	if reply.Trace == nil {
		t.Fatalf("%s: no trace: %v", request.Script, err)
	}
	reply.Trace.HideAddedBarriers()
	replay := debug.New(reply.Trace)
	return run{replay, debug.NewStage(reply.Trace.Graph, replay, reply.Results, ""), reply}, err
}

func replay(t *testing.T, graph, query string) run {
	t.Helper()
	r, err := trace(t, graph, core.Request{Script: query})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (r run) at(moment int) debug.Moment { return r.Moment(r.stage, moment, moment) }

func (r run) sentences() []string {
	var all []string
	for _, e := range r.Events(0, r.Len()) {
		all = append(all, e.Sentence)
	}
	return all
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func TestSentences(t *testing.T) {
	for query, want := range map[string]string{
		`g.V(2).has("age", gt(30))`:                     "vadas was dropped because its age, 27, is not greater than 30.",
		`g.V(2).in()`:                                   "The traverser at vadas moved backward along knows to marko.",
		`g.V(4).has("age", gt(30))`:                     `josh passed has("age", gt(30)): age is 32.`,
		`g.V(6).where(out())`:                           "peter passed where(): out() finds lop.",
		`g.V(1).map(out("knows").values("name"))`:       "josh is never pulled, because map() asks for no more.",
		`g.V().limit(1)`:                                "vadas is never pulled, because limit(1) is full.",
		`g.V(9).fold().coalesce(unfold(), constant(1))`: "unfold() finds nothing in the empty list.",
		`g.V(6).repeat(out()).until(hasId(2))`:          "The until() test failed after pass 1, so lop loops again.",
		`g.V(6).repeat(out()).until(has("age"))`:        `The until() test fails at lop, because it has no property "age".`,
		`g.V(4).out()`:                                  "out() is done with josh, which became 2 traversers.",
		`g.V().count()`:                                 "count() made 6 out of 6 traversers.",
		`g.V(1).repeat(out()).until(hasId(2))`:          "until() runs hasId(2) for lop.",
		`g.V(1).choose(hasId(2), out(), id())`:          "choose() sent marko into its else branch.",
		`g.V(4).out().in().barrier()`:                   "The traverser at josh now has bulk 2.",
		`g.V(1).property("age", 30)`:                    `property("age", 30) set the age of marko to 30.`,
		`g.withSack(1).V(1).sack(sum).by(constant(2))`:  "The sack of the traverser at marko now holds 3.",
	} {
		if told := replay(t, "modern", query).sentences(); !slices.Contains(told, want) {
			t.Errorf("%s: no %q in\n%s", query, want, strings.Join(told, "\n"))
		}
	}
}

// Whatever the query and the schedule, nobody is lost or counted twice.
func TestTraversersAreAccountedFor(t *testing.T) {
	queries := []string{
		`g.V().both().both().dedup()`,
		`g.V().repeat(both().simplePath()).emit().times(2).limit(7)`,
		`g.V().union(out().out(), identity(), values("name")).groupCount()`,
		`g.V().where(out("created").count().is(gt(1))).project("a").by(bothE().fold())`,
		`g.V().local(both().order().by("name").limit(1)).aggregate("x").cap("x").unfold()`,
		`g.V().coalesce(out("knows"), repeat(__.in()).until(hasId(1)), constant(0))`,
		`g.V().repeat(out().repeat(both()).times(2)).times(2).optional(out())`,
	}
	for _, schedule := range machine.ScheduleNames() {
		for _, query := range queries {
			r, err := trace(t, "modern", core.Request{Script: query, Schedule: schedule})
			if err != nil {
				t.Fatalf("%s, %s: %v", schedule, query, err)
			}
			live := 0
			for i := range r.Len() {
				switch kind := r.reply.Trace.At(i).Kind; {
				case kind.Begins():
					live++
				case kind.Ends() && kind != machine.Halted:
					live--
				}
				if m := r.Moment(r.stage, i+1, i); m.Live != live {
					t.Fatalf("%s, %s: %d traversers after %q, want %d", schedule, query, m.Live, m.Event.Sentence, live)
				}
			}
			equal(t, schedule+", "+query+": traversers at the end", live, len(r.reply.Results))
			equal(t, schedule+", "+query+": results with no source", slices.Contains(r.Sources(r.reply.Results), 0), false)
		}
	}
}

func TestCountsFollowTheText(t *testing.T) {
	r := replay(t, "modern", `g.V().repeat(out()).times(2).where(__.in("created"))`)
	var texts []string
	for _, step := range r.Steps() {
		texts = append(texts, strings.Repeat(" ", step.Depth)+step.Text)
	}
	equal(t, "rows", texts, []string{"V()", "repeat(…).times(2)", " out()", "where(…)", ` in("created")`})
	// Six vertices have six edges out, to four vertices, of which only josh has two more.
	equal(t, "counts", r.at(r.Len()).Counts[:4], []debug.Count{
		{Out: 6, Bulk: "6"}, {In: 6, Out: 2, Bulk: "2"}, {In: 10, Out: 8, Bulk: "8"}, {In: 2, Out: 2, Bulk: "2"},
	})
}

func TestModulatorsKeepTheirPlaces(t *testing.T) {
	for query, want := range map[string][]string{
		`g.V().group().by(out().count()).by("name")`:  {`barrier  group().by(…).by("name")`, "flatMap key: by(…) out()"},
		`g.V().project("a", "b").by("name").by(id())`: {`map  project("a", "b").by("name").by(…)`, "map b: by(…) id()"},
		`g.V().order().by(id(), desc).by("name")`:     {`barrier  order().by(…, desc).by("name")`, "map 1: by(…, desc) id()"},
	} {
		var rows []string
		for _, step := range replay(t, "modern", query).Steps()[1:3] {
			rows = append(rows, step.Kind+" "+step.Role+" "+step.Text)
		}
		equal(t, query, rows, want)
	}
}

func TestAReducerInsideGroupIsCounted(t *testing.T) {
	r := replay(t, "modern", `g.V().group().by(label).by(values("name").fold())`)
	equal(t, "fold()", r.Counts(r.Len())[3], debug.Count{In: 6, Out: 2, Bulk: "2"})
}

func TestASentenceNamesTheEdgeThatWasWalked(t *testing.T) {
	const twoWays = `g.addV().property("name", "a").as("a").addV().property("name", "b").as("b").
		addE("there").from("a").to("b").addE("back").from("b").to("a")`
	told := replay(t, twoWays, `g.V().has("name", "a").to(Direction.IN)`).sentences()
	equal(t, "told", slices.Contains(told, "The traverser at a moved backward along back to b."), true)
}

func TestTheUniversalMachineIsToldByItsProgram(t *testing.T) {
	r := replay(t, "modern", `g.call("paper.run").with("program", V(6).out("created").has("lang"))`)
	var told []string
	for at := 0; len(told) < r.Ticks(); {
		next, _ := r.Seek(at, debug.ByTick, false, 1, nil)
		told, at = append(told, r.Moment(r.stage, next, at).Recap), next
	}
	for _, want := range []string{`After out("created"), traverser `, ` is at lop and waits at has("lang").`, " halts."} {
		equal(t, want+" in "+strings.Join(told, "\n"), strings.Contains(strings.Join(told, "\n"), want), true)
	}
}

func TestCountsPastACheckpoint(t *testing.T) {
	r := replay(t, "modern", `g.inject((1..9000).toList()).unfold().is(gt(8000))`)
	filtered := 0
	for i := range r.Len() {
		if e := r.reply.Trace.At(i); e.Kind == machine.Filtered {
			filtered++
		}
		if i%4096 >= 4094 || i%4096 == 0 {
			is := r.at(i + 1).Counts[2]
			equal(t, "filtered so far", is.In-is.Out-is.Waiting, filtered)
		}
	}
	equal(t, "filtered", filtered, 8000)
}

func TestGoingBackRestoresTheGraphAndSideEffects(t *testing.T) {
	r := replay(t, "modern", `g.V(2).aggregate("x").property("name", "new").sideEffect(addV()).inE().drop()`)
	vadas := debug.Place("v1")
	start, end := r.at(0), r.at(r.Len())
	equal(t, "name before", r.stage.Element(vadas, 0).Properties, []debug.Pair{{Key: "name", Value: "vadas"}, {Key: "age", Value: "27"}})
	equal(t, "name after", r.stage.Element(vadas, r.Len()).Properties, []debug.Pair{{Key: "age", Value: "27"}, {Key: "name", Value: "new"}})
	equal(t, "absent before", start.Absent, []debug.Place{"v6"})
	equal(t, "edges absent after", len(end.Absent), 1)
	equal(t, "weight of the dropped edge", r.stage.Element(end.Absent[0], 0).Properties, []debug.Pair{{Key: "weight", Value: "0.5"}})
	equal(t, "side effects", [][]debug.Pair{start.SideEffects, end.SideEffects}, [][]debug.Pair{{{Key: "x", Value: "{}"}}, {{Key: "x", Value: "{vadas: 1}"}}})
}

func TestAFailedRunCanBeReplayed(t *testing.T) {
	r, err := trace(t, "modern", core.Request{Script: `g.addV("new").property("name", "brief").fail()`})
	equal(t, "failed", err != nil, true)
	equal(t, "captions at the failure", r.at(r.Len()).Reworded[0].Caption, "brief")
	equal(t, "absent at the start", r.at(0).Absent, []debug.Place{"v6"})
}

func TestParallelEdgesEachCarryTheirTraverser(t *testing.T) {
	r := replay(t, `g.addV().as("a").addV().as("b").addE("x").from("a").select("b").addE("x").from("a")`, `g.V().out()`)
	var edges []debug.Place
	for _, move := range r.Moment(r.stage, r.Len(), 2).Moves {
		if move.Fate == "moved" {
			edges = append(edges, move.Via)
		}
	}
	equal(t, "edges crossed", edges, []debug.Place{"e0", "e1"})
}

func TestAncestryReachesThroughAReduction(t *testing.T) {
	r := replay(t, "modern", `g.V(4).out().count()`)
	route := r.AncestryAt(int(r.Sources(r.reply.Results)[0])).Route
	vertices := slices.DeleteFunc(slices.Clone(route), func(p debug.Place) bool { return p[0] == 'e' })
	slices.Sort(vertices)
	equal(t, "vertices", vertices, []debug.Place{"v2", "v3", "v4"})
	equal(t, "edges", len(route)-len(vertices), 2)
}

func TestAncestryReachesThroughAChild(t *testing.T) {
	r := replay(t, "modern", `g.V(6).local(out().in().hasId(4))`)
	route := r.AncestryAt(int(r.Sources(r.reply.Results)[0])).Route
	equal(t, "by way of lop", slices.Contains(route, "v2"), true)
}

func TestMatchBindsAsItGoes(t *testing.T) {
	r := replay(t, "modern", `g.V(6).match(as("a").out().as("b"), as("b").has("lang"))`)
	passed := slices.Index(r.sentences(), `lop passed has("lang"): lang is "java".`)
	equal(t, "bindings", r.at(passed+1).Current.Bindings, []debug.Pair{{Key: "a", Value: "peter"}, {Key: "b", Value: "lop"}})
}

func TestAResultThatIsNotTheTraversalsHasNoSource(t *testing.T) {
	r := replay(t, "modern", `g.V().toList().size()`)
	equal(t, "sources", r.Sources(r.reply.Results), []int32{0})
}

func TestWholeStepsAreTheSameBothWays(t *testing.T) {
	r := replay(t, "modern", `g.V().where(out()).order().by("name").out()`)
	var forward, back []int
	for at := 0; at < r.Len(); at, _ = r.Seek(at, debug.ByStep, false, 1, nil) {
		forward = append(forward, at)
	}
	for at := r.Len(); at > 0; {
		at, _ = r.Seek(at, debug.ByStep, true, 1, nil)
		back = slices.Insert(back, 0, at)
	}
	equal(t, "moments", back, forward)
	equal(t, "V, where, hold, release, out and halt", len(forward), 6)
	equal(t, "recap of where()", r.Moment(r.stage, forward[2], forward[1]).Recap, "3 traversers passed and 3 were dropped.")
}

func TestARecycledTraceLeavesNothingInTheNext(t *testing.T) {
	const query = `g.withSack(1).V().as("a").both().has("age", gt(28)).where(neq("a")).groupCount("m").by("name").values("age").sum()`
	story := func(r run) (all []any) {
		for at := range r.Len() + 1 {
			all = append(all, r.Moment(r.stage, at, 0))
		}
		return all
	}
	want := story(replay(t, "modern", query))
	for _, earlier := range []string{query, `g.V().repeat(both().simplePath().aggregate("x")).emit().path().by("name")`} {
		replay(t, "modern", earlier).Recycle()
		equal(t, "after "+earlier, story(replay(t, "modern", query)), want)
	}
}

// A census skips the pages of events whose states have all ended.
func TestACensusOfALongTrace(t *testing.T) {
	r := replay(t, "modern", `g.V().union(identity(), repeat(both()).times(7).path().count(local).is(0))`)
	if r.Len() < 8*machine.PageSize {
		t.Fatalf("only %d events", r.Len())
	}
	live := 0
	for i := range r.Len() {
		if kind := r.reply.Trace.At(i).Kind; kind.Begins() {
			live++
		} else if kind.Ends() && kind != machine.Halted {
			live--
		}
		if i%61 == 0 {
			equal(t, "live traversers", r.at(i+1).Live, live)
		}
	}
}

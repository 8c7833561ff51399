package tutor_test

import (
	"context"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/tutor"
	"gremlin-playground/samples"
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // the heap is so small that collecting would take half the time
	m.Run()
}

func load(t testing.TB, script string) *core.Engine {
	t.Helper()
	engine := core.New()
	if _, err := engine.Load(t.Context(), format.File{Name: "graph.gremlin", Data: []byte(script)}); err != nil {
		t.Fatal(err)
	}
	return engine
}

func sample(t testing.TB, name string) *graph.Graph {
	t.Helper()
	script, _ := samples.Graph(name)
	return load(t, script).Graph()
}

func grade(t testing.TB, exercise tutor.Exercise, answer string) tutor.Verdict {
	t.Helper()
	verdict, err := tutor.Grade(t.Context(), exercise, core.Request{Script: answer, Limits: machine.Limits{Time: time.Minute}})
	if err != nil {
		t.Fatalf("%s: %v", answer, err)
	}
	return verdict
}

func TestExercises(t *testing.T) {
	text, err := os.ReadFile("testdata/exercises.txt")
	if err != nil {
		t.Fatal(err)
	}
	blocks := strings.Split(string(text), "\n=== ")[1:]
	if testing.Short() {
		blocks = blocks[1:3]
	}
	for _, block := range blocks {
		lines := strings.Split(strings.TrimSpace(block), "\n")
		title, graphName, _ := strings.Cut(lines[0], " | graph=")
		if graphName == "" {
			graphName = "modern"
		}
		t.Run(title, func(t *testing.T) {
			t.Parallel()
			exercise := tutor.Exercise{Graph: sample(t, graphName), Strict: true, Ordered: strings.HasSuffix(title, "| ordered")}
			for _, line := range lines[1:] {
				kind, script, _ := strings.Cut(strings.ReplaceAll(line, " ;; ", "\n"), ": ")
				switch kind {
				case "solution":
					exercise.Solution = script
				case "right":
					if verdict := grade(t, exercise, script); !verdict.Correct {
						t.Errorf("%s was failed: %+v %+v", script, verdict.Difference, verdict.Counterexample)
					}
				default:
					answer, step, _ := strings.Cut(script, " => ")
					checkWrong(t, exercise, answer, step)
				}
			}
		})
	}
}

func checkWrong(t *testing.T, exercise tutor.Exercise, answer, step string) {
	t.Helper()
	verdict := grade(t, exercise, answer)
	c := verdict.Counterexample
	if d := verdict.Difference; len(d.Missing)+len(d.Extra) > 0 || d.Failure != "" {
		t.Errorf("%s is wrong even on the author's graph: %+v", answer, d)
	}
	if verdict.Correct || c == nil {
		t.Errorf("%s has no counterexample", answer)
		return
	}
	t.Logf("%s\n%s\n%+v at %s", answer, strings.Join(c.Facts, "; "), c.Difference, c.Answer[c.Step.Start:c.Step.End])
	if blamed := c.Answer[c.Step.Start:c.Step.End]; step != "" && blamed != step {
		t.Errorf("%s: blamed %q, want %q", answer, blamed, step)
	}
	if n := load(t, c.Graph).Graph().VertexCount(); n > 6 {
		t.Errorf("%s: the counterexample has %d vertices", answer, n)
	}
	if observe(t, c.Graph, c.Answer) == observe(t, c.Graph, exercise.Solution) {
		t.Errorf("%s agrees with the solution on\n%s", answer, c.Graph)
	}
}

// observe runs a script without the tutor, and prints its results and the graph that it leaves.
func observe(t *testing.T, graphScript, script string) string {
	t.Helper()
	engine := load(t, graphScript)
	reply, err := engine.Run(t.Context(), core.Request{Script: script, Limits: machine.Limits{Work: 100_000}})
	if err != nil {
		return "error"
	}
	var printed []string
	for _, result := range reply.Results {
		printed = append(printed, slices.Repeat([]string{result.Value.Console()}, int(result.Bulk))...)
	}
	files, err := format.Write(engine.Graph(), format.Gremlin)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(printed, "\n") + string(files[0].Data)
}

const knows = `g.V().has("name","marko").out("knows").values("name")`

func TestCounterexamplesAreSmallest(t *testing.T) {
	for _, c := range []struct {
		solution, answer string
		vertices, edges  int
	}{
		{knows, `g.inject("vadas","josh")`, 1, 0},
		{knows, `g.V(1).both("knows").values("name")`, 2, 1},
		{knows, `g.V(1).out("knows").limit(3).values("name")`, 5, 4},
		{`g.V(1).out("knows").out("created").dedup()`, `g.V(1).out("knows").out("created")`, 4, 4},
	} {
		found := grade(t, tutor.Exercise{Graph: sample(t, "modern"), Solution: c.solution, Strict: true}, c.answer).Counterexample
		if g := load(t, found.Graph).Graph(); g.VertexCount() != c.vertices || g.EdgeCount() != c.edges {
			t.Errorf("%s: got %v", c.answer, found.Facts)
		}
	}
}

func TestTheSameAnswerGetsTheSameCounterexample(t *testing.T) {
	exercise := tutor.Exercise{Graph: sample(t, "modern"), Solution: knows, Strict: true}
	first := grade(t, exercise, `g.V().out("knows").values("name")`).Counterexample
	for range 5 {
		if again := grade(t, exercise, first.Answer).Counterexample; again.Graph != first.Graph {
			t.Fatalf("got %s, then %s", first.Graph, again.Graph)
		}
	}
}

func TestWithoutStrictOnlyTheResultsCount(t *testing.T) {
	exercise := tutor.Exercise{Graph: sample(t, "modern"), Solution: `g.V(2).addE("created").to(V(5)).inV().in().values("name")`}
	if verdict := grade(t, exercise, `g.V(2,4).values("name")`); !verdict.Correct {
		t.Errorf("got %+v", verdict)
	}
	exercise.Strict = true
	lacks := grade(t, exercise, `g.V(2,4).values("name")`).Difference.GraphLacks
	if want := []string{"vadas v[2] –created→ ripple v[5]"}; !slices.Equal(lacks, want) || exercise.Graph.EdgeCount() != 6 {
		t.Errorf("got %q, and the author's graph has %d edges", lacks, exercise.Graph.EdgeCount())
	}
}

func TestLoopsAndParallelEdgesOccurOnlyIfTheAuthorHasThem(t *testing.T) {
	const pair = `g.addV("n").property(id,1).as("a").addV("n").property(id,2).as("b").addE("e").from("a").to("b")`
	for _, c := range []struct{ extra, answer string }{
		{`.addE("e").from("b").to("b")`, `g.V(1).out().simplePath()`},
		{`.addE("e").from("b").to("a").addE("e").from("b").to("a")`, `g.V(1).out().dedup()`},
	} {
		for script, right := range map[string]bool{pair: true, pair + c.extra: false} {
			exercise := tutor.Exercise{Graph: load(t, script).Graph(), Solution: `g.V(1).out()`, Strict: true}
			if grade(t, exercise, c.answer).Correct != right {
				t.Errorf("%s on %s: want correct = %v", c.answer, script, right)
			}
		}
	}
}

func TestACodeWithAFewRepeatsStillNamesItsVertex(t *testing.T) {
	airports := load(t, `for (i in 1..30) g.addV("airport").property("code", "A" + i).property("icao", i > 28 ? "none" : "K" + i).iterate()`)
	exercise := tutor.Exercise{Graph: airports.Graph(), Solution: `g.V().has("code", "A7")`, Strict: true}
	if verdict := grade(t, exercise, `g.V().has("icao", "K7")`); !verdict.Correct {
		t.Errorf("got %+v", verdict.Counterexample)
	}
}

func TestVariablesFromASetUp(t *testing.T) {
	script, _ := samples.Graph("modern")
	engine := load(t, script)
	setUp, err := engine.Run(t.Context(), core.Request{Script: `marko = g.V(1).next(); josh = g.V(4).next(); least = 30; friends = [josh]`})
	if err != nil {
		t.Fatal(err)
	}
	const solution = `g.V(marko).out("knows").has("age", gt(least))`
	for _, c := range []struct{ solution, answer, prelude string }{
		{solution, `g.V().has("name", "marko").out().has("age", gte(31))`, ""},
		{solution, `g.V(marko).out("knows").has("age", gte(least))`, "least = 30\nmarko = g.V(1).next()\n"},
		{solution, `g.V(josh)`, "josh = g.V(4).next()\nleast = 30\nmarko = g.V(1).next()\n"},
		{`g.V(friends).values("age")`, `g.V(4).values("age")`, ""},
	} {
		exercise := tutor.Exercise{Graph: engine.Graph(), Solution: c.solution, Strict: true}
		verdict, err := tutor.Grade(t.Context(), exercise, core.Request{Script: c.answer, Variables: setUp.Variables})
		if err != nil || verdict.Correct != (c.prelude == "") || !verdict.Correct && verdict.Counterexample.Prelude != c.prelude {
			t.Errorf("%s: got %+v, %v", c.answer, verdict.Counterexample, err)
		}
	}
}

func TestAnEmptyGraph(t *testing.T) {
	exercise := tutor.Exercise{Graph: graph.New(), Solution: `g.inject(1, 2).sum()`, Strict: true}
	if !grade(t, exercise, `g.inject(3)`).Correct || grade(t, exercise, `g.inject(4)`).Correct {
		t.Error("an exercise without a graph is marked by its results")
	}
}

func TestStop(t *testing.T) {
	exercise := tutor.Exercise{Graph: sample(t, "modern"), Solution: knows, Strict: true}
	_, err := tutor.Grade(context.Background(), exercise, core.Request{Script: knows, Yield: func(machine.Progress) bool { return false }})
	if err == nil || !strings.Contains(err.Error(), "stopped") {
		t.Errorf("got %v", err)
	}
}

// A right answer is the slowest to mark, since every graph is tried.
func BenchmarkRightAnswer(b *testing.B) {
	exercise := tutor.Exercise{Graph: sample(b, "modern"), Solution: knows, Strict: true}
	for b.Loop() {
		grade(b, exercise, `g.V(1).outE("knows").inV().values("name")`)
	}
}

package universal_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/strategy"
)

// written lists what a program may have changed, and nothing of the machine's own.
const written = `g.V().hasNot("psiId").project("id","mark","age").by(id).by(values("mark").fold()).by(values("age").fold())`

func TestRandomProgramsAgreeWithDirectExecution(t *testing.T) {
	compared, answered := 0, 0
	for seed := range trials(300) {
		program := generator{rand.New(rand.NewPCG(uint64(seed), 62)), seed%3 == 0}.program()
		direct, encoded := engineOn(t, "kin"), engineOn(t, "kin")
		want, err := attempt(t, direct, core.Request{Script: "g.withSack(1)." + program, Optimize: strategy.None})
		if err != nil {
			t.Fatalf("seed %d: %s\n%v", seed, program, err)
		}
		if len(want) > 60 {
			continue
		}
		got, err := attempt(t, encoded, core.Request{
			Script:   `g.withSack(1).call("paper.run").with("program", ` + program + ")",
			Schedule: []string{"hybrid", "depth", "breadth"}[seed/3%3], Optimize: strategy.Level(seed / 9 % 3),
		})
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d: %s\n got %q, %v\nwant %q", seed, program, got, err, want)
		}
		if got, want := run(t, encoded, written), run(t, direct, written); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %s\nwrote %q\n want %q", seed, program, got, want)
		}
		expect(t, encoded, `g.V().hasLabel("traverser").count()`, fmt.Sprint("Long ", len(want)))
		expect(t, encoded, `g.V().hasLabel("path").not(inE("path"))`)
		compared, answered = compared+1, answered+min(1, len(want))
	}
	t.Logf("%d programs agree, %d of them with results", compared, answered)
	if answered < trials(300)/2 {
		t.Errorf("only %d programs had results", answered)
	}
}

func TestEncodingHasThePapersLabels(t *testing.T) {
	engine := engineOn(t, "modern")
	run(t, engine, `g.withSack("s").call("paper.run", [program: V(1).as("a").repeat(out("knows")).times(2), psiId: 123, rounds: 5])`)
	expect(t, engine, `g.V().has("step","op","V").emit().repeat(out("nextStep")).times(5).values("op").fold()`,
		"List [V,as,repeat,out,loop,times]")
	expect(t, engine, `g.V().hasLabel("traverser").project("mu","psi","path","rest").
		by(out("mu")).by(out("psi").values("op")).by(out("path").union(values("key"),out("mu")).fold()).
		by(union(values("bulk"),values("sack"),values("loops"),values("psiId")).fold())`,
		"Map [mu:v[2],psi:times,path:[a,v[1]],rest:[1,s,1,123]]", "Map [mu:v[4],psi:loop,path:[a,v[1]],rest:[1,s,0,123]]")
}

// The page keeps a changed graph as GraphSON, for Undo and for the next visit.
func TestAPausedMachineFinishesAfterAnExport(t *testing.T) {
	for rounds := 1; rounds < 30; rounds += 1 + 9/trials(10) {
		engine := engineOn(t, "modern")
		run(t, engine, fmt.Sprintf(`g.call("paper.run").with("rounds", %d).with("program",
			V(1).as("a").out("knows").as("b").select("a","b").as("m").select("m").select("b").has("age", gt(30)).out())`, rounds))
		files, err := format.Write(engine.Graph(), format.GraphSON)
		if err == nil {
			_, err = engine.Load(t.Context(), files...)
		}
		if err != nil {
			t.Fatal(err)
		}
		expect(t, engine, `g.call("paper.run")`, "Vertex v[3]", "Vertex v[5]")
	}
}

func TestResultsCountBulk(t *testing.T) {
	expect(t, engineOn(t, "modern"), `g.call("paper.encode").with("program", V(1).out("knows")).property("bulk", 2).iterate()
		g.call("paper.run")`, "Vertex v[2]", "Vertex v[2]", "Vertex v[4]", "Vertex v[4]")
}

func TestParallelMachines(t *testing.T) {
	for seed := range trials(20) {
		g, engine := generator{Rand: rand.New(rand.NewPCG(uint64(seed), 63))}, engineOn(t, "kin")
		var programs []string
		var wanted [][]string
		for len(programs) < 3 {
			program := g.program()
			if want := run(t, engine, "g.withSack(1)."+program); len(want) <= 20 {
				programs, wanted = append(programs, program), append(wanted, want)
			}
		}
		for id, program := range programs {
			run(t, engine, fmt.Sprintf(`g.withSack(1).call("paper.encode").with("psiId", %d).with("program", %s)`, id, program))
		}
		run(t, engine, `g.call("paper.run").with("psiId", 1).with("rounds", 3)`)
		run(t, engine, fmt.Sprintf(`g.call("paper.run").with("threads", %d)`, 1+seed%4))
		for id, want := range wanted {
			expect(t, engine, fmt.Sprintf(`g.call("paper.results").with("psiId", %d)`, id), want...)
		}
	}
}

func TestThreadsAndProgramsTakeTurns(t *testing.T) {
	engine := engineOn(t, "modern")
	run(t, engine, `for (n in [1, 2]) g.call("paper.encode").with("psiId", n).with("program", V(1).repeat(identity())).iterate()`)
	reply, err := engine.Run(t.Context(), core.Request{Script: `g.call("paper.run").with("threads", 2).with("rounds", 4)`, Trace: true})
	if err != nil {
		t.Fatal(err)
	}
	// Neither program ever halts. Each had 8 ticks: V, repeat, and three passes of identity and loop.
	expect(t, engine, `g.V().hasLabel("traverser").values("loops")`, "Integer 3", "Integer 3")
	var turns string
	for i := range reply.Trace.Len() {
		e := reply.Trace.At(i)
		if e.Kind == machine.Passed && e.Depth == 0 && reply.Trace.Steps[e.Step].Is("sideEffect") {
			turns += strings.TrimPrefix(e.Value.Str(), "thread ")
		}
	}
	if turns != "12121212" {
		t.Errorf("the threads took their turns as %q", turns)
	}
}

func TestProgramsSeeTheMachineOnlyIfTheyReflect(t *testing.T) {
	engine := engineOn(t, "modern")
	expect(t, engine, `g.call("paper.run").with("program", V(1).in().label())`)
	expect(t, engine, `g.call("paper.run").with("reflect", true).with("program", V(1).in().label())`, "String step", "String traverser")
	// Some of these traversers stand on others, which die before they do.
	expect(t, engine, `g.call("paper.run").with("reflect", true).with("program", V().hasLabel("step").values("op"))`,
		"String V", "String hasLabel", "String values")
}

func TestRefusals(t *testing.T) {
	const encode = `g.call("paper.encode").with("program", `
	for script, want := range map[string]string{
		encode + `V().out().count())`:                                                           `1:50: the universal machine does not run count()`,
		encode + `V().repeat(union(dedup())).times(2))`:                                         `1:57: the universal machine does not run dedup()`,
		encode + `V().select(all, "a"))`:                                                        `does not run select(Pop.all)`,
		encode + `V().has("name", regex("a")))`:                                                 `does not run regex()`,
		encode + `V().filter{true})`:                                                            `does not run filter() with a lambda`,
		encode + `V().as("a").where(out().as("a")))`:                                            `does not run where() with as()`,
		encode + `V().sack(sum).by("age").sack())`:                                              `a sack that nothing fills`,
		encode + `out())`:                                                                       `starts with V(), not with out()`,
		encode + `"V()")`:                                                                       `needs a traversal`,
		encode + `V()` + strings.Repeat(".out()", 2000) + `)`:                                   `it takes 2001 steps, and the limit is 2000`,
		encode + `V()).with("psiID", 2)`:                                                        `has no parameter "psiID"`,
		`g.call("paper.run").with("psiId", 7)`:                                                  `there is no such program`,
		`g.V().call("paper.run")`:                                                               `must start a traversal`,
		`g.call("paper.run").with("threads", 0)`:                                                `from 1 to 64`,
		`g.call("paper.run").aggregate("t")`:                                                    `uses the name "t" itself`,
		`g.V(1).property("psiId", 1).iterate(); ` + encode + `V())`:                             `v[1] has the property psiId`,
		`g.withStrategies(ReadOnlyStrategy).` + encode[2:] + `V())`:                             `not read only`,
		`g.withoutStrategies(PaperServiceStrategy).call("paper.run")`:                           `needs PaperServiceStrategy`,
		encode + `V()).out("psi").property("op", "fly").iterate(); g.call("paper.run")`:         `has no such op`,
		`g.V(1).call("paper.turing").with("table", [["A", 0, 1, "N", "B"]])`:                    `row 1 of the table`,
		`g.V(1).call("paper.turing").with("table", [[1,0,1,"L",2], [1,0L,0,"R",2]])`:            `rows 1 and 2`,
		`g.call("paper.map").with("to", "XG")`:                                                  `unknown form "XG"`,
		`g.call("paper.map").with("from", "UG")`:                                                `not in the form UG`,
		`g.V(1).property("text", "ab" * 20000).iterate(); g.call("paper.map").with("to", "UG")`: `its UG would have more than 1000000`,
	} {
		engine := engineOn(t, "modern")
		_, err := attempt(t, engine, core.Request{Script: script})
		if _, located := errors.AsType[*diag.Error](err); !located || !strings.Contains(err.Error(), want) {
			t.Errorf("%.100s\n got %v\nwant %s", script, err, want)
		}
		expect(t, engine, `g.V().count()`, "Long 6")
	}
}

func TestServicesAreListedAsAFamily(t *testing.T) {
	expect(t, core.New(), `g.call("--list").with("service", "paper")`,
		"String paper.encode", "String paper.map", "String paper.results", "String paper.run", "String paper.turing")
}

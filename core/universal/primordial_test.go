package universal_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

func mapping(from, to string) string {
	return fmt.Sprintf(`g.call("paper.map").with("from", %q).with("to", %q)`, from, to)
}

// shuffle rebuilds a bare graph with other ids, in another order, and with its lines turned round at random.
func shuffle(t *testing.T, engine *core.Engine, r *rand.Rand, form string) {
	old, shuffled := engine.Graph(), graph.New()
	vertices, edges := slices.Collect(old.Vertices()), slices.Collect(old.Edges())
	copies, ids := map[value.Value]value.Value{}, r.Perm(len(vertices))
	var err error
	for _, i := range r.Perm(len(vertices)) {
		if copies[vertices[i]], err = shuffled.AddVertex(value.Int(int32(ids[i])), "vertex"); err != nil {
			t.Fatal(err)
		}
	}
	for _, i := range r.Perm(len(edges)) {
		out, in := edges[i].Ends()
		if form == "UG" && r.IntN(2) == 0 {
			out, in = in, out
		}
		if _, err = shuffled.AddEdge(value.Null, edges[i].Label(), copies[out], copies[in]); err != nil {
			t.Fatal(err)
		}
	}
	engine.SetGraph(shuffled)
}

// dump writes out all of a graph, in order and with types.
func dump(g *graph.Graph) string {
	var text strings.Builder
	var describe func(v value.Value)
	describe = func(v value.Value) {
		fmt.Fprintf(&text, "%s %q %s {", v, v.Label(), v.ID().Literal())
		if v.IsProperty() {
			text.WriteString(v.Content().Literal())
		}
		if v.IsElement() {
			for property := range g.Properties(v) {
				describe(property)
			}
		}
		text.WriteString("}\n")
	}
	for _, element := range slices.Concat(slices.Collect(g.Vertices()), slices.Collect(g.Edges())) {
		describe(element)
	}
	return text.String()
}

func randomPropertyGraph(r *rand.Rand) string {
	g, vertices := generator{Rand: r}, r.IntN(5)
	name := func() string {
		return g.pick(`"a"`, `"ab"`, `"é\n"`, `"#1"`, `"<"`, `"."`, `"+"`, `"=x"`, `"undirected"`)
	}
	content := func() string {
		return g.pick("1", "1L", "-7s", "1.0d", "0.1f", "NaN", "1.50m", "9n", `"1"`, `""`, `"'"`, "true", `[1,"a",[2L]]`, `[k:[:]]`, "{1,2}",
			`datetime("2015-08-16T01:02:03+02:00")`, `UUID("f47af10b-58cc-4372-a567-0f02b2f3d479")`, "V(0).fold()")
	}
	id := func(i int) string { return fmt.Sprintf([]string{"%d", "%dL", `"%d"`}[i%3], i) }
	script := "g.inject(0)"
	for i := range vertices {
		script += ".addV(" + name() + ").property(id, " + id(i) + ").identity()"
		for range r.IntN(4) {
			script += ".property(list, " + name() + ", " + content() + g.pick("", ", "+name()+", "+content()) + ")"
		}
	}
	for range r.IntN(2*vertices + 1) {
		script += ".V(" + id(r.IntN(vertices)) + ").addE(" + name() + ").to(V(" + id(r.IntN(vertices)) + "))" +
			g.pick("", ".property("+name()+", "+content()+")")
	}
	return script
}

func TestRoundTripsSurviveShuffling(t *testing.T) {
	forms := []string{"MADG", "MDG", "DG", "UG"}
	for seed := range trials(90) {
		r, engine := rand.New(rand.NewPCG(uint64(seed), 65)), engineOn(t, "empty")
		script := randomPropertyGraph(r)
		if seed == 2 {
			engine = engineOn(t, "crew")
		} else {
			run(t, engine, script)
		}
		want, lowest := dump(engine.Graph()), 1+seed%3
		for form := 1; form <= lowest; form++ {
			run(t, engine, mapping(forms[form-1], forms[form]))
			shuffle(t, engine, r, forms[form])
		}
		for form := lowest; form > 0; form-- {
			shuffle(t, engine, r, forms[form])
			run(t, engine, mapping(forms[form], forms[form-1]))
		}
		if got := dump(engine.Graph()); got != want {
			t.Fatalf("seed %d: %s\ngot\n%s\nwant\n%s", seed, script, got, want)
		}
	}
}

// Any digraph has a UG, not only one that spells labels. Degrees tell that the same one came back.
func TestAnyDigraphComesBackFromItsUG(t *testing.T) {
	const degrees = `g.V().project("loops", "in", "out").by(as("v").out().where(eq("v")).count()).
		by(inE().count()).by(out().map(outE().count()).order().fold())`
	for seed := range trials(60) {
		r, engine := rand.New(rand.NewPCG(uint64(seed), 66)), engineOn(t, "empty")
		run(t, engine, `for (i in 0..5) g.addV().property(id, i).iterate()`)
		for range r.IntN(14) {
			run(t, engine, fmt.Sprintf(`g.V(%d).addE("edge").to(V(%d))`, r.IntN(6), r.IntN(6)))
		}
		want := run(t, engine, degrees)
		run(t, engine, mapping("DG", "UG"))
		expect(t, engine, `g.V().filter(both().groupCount().select(values).unfold().is(gt(1)))`) // no loops, no parallel lines
		shuffle(t, engine, r, "UG")
		expect(t, engine, mapping("UG", "DG")+".iterate()\n"+degrees, want...)
	}
}

// A damaged graph may happen to be the image of another, but must never crash the inverse or come back as the original.
func TestDamagedImagesAreRefused(t *testing.T) {
	refused, tried := 0, trials(150)
	for seed := range tried {
		engine, form := engineOn(t, "empty"), []string{"MDG", "DG", "UG"}[seed%3]
		run(t, engine, `g.addV("a").property("k", 1).addE("b").to(addV("c")).property("w", 2)`)
		original := dump(engine.Graph())
		run(t, engine, mapping("MADG", form))
		run(t, engine, fmt.Sprintf(`g.withStrategies(new SeedStrategy(seed: %d)).`, seed*7919)+[]string{
			`E().sample(1).drop()`, `V().sample(1).drop()`, `E().sample(1).as("e").V().sample(1).addE(select("e").label()).to(select("e").inV())`,
		}[seed/3%3])
		if _, err := attempt(t, engine, core.Request{Script: mapping(form, "MADG")}); err == nil && dump(engine.Graph()) == original {
			t.Errorf("seed %d: the damage to the %s went unnoticed", seed, form)
		} else if err != nil && strings.Contains(err.Error(), "internal error") {
			t.Errorf("seed %d: %v", seed, err)
		} else if err != nil {
			refused++
		}
	}
	if refused < tried*9/10 {
		t.Errorf("only %d of %d were refused", refused, tried)
	}
}

func TestAPausedMachineFinishesAfterARoundTrip(t *testing.T) {
	for seed := range trials(4) {
		r, direct, encoded := rand.New(rand.NewPCG(uint64(seed), 67)), engineOn(t, "kin"), engineOn(t, "kin")
		program := `V(1).as("a").out().as("b").select("a","b").as("m").select("b").` + generator{r, true}.nested(0) + `.select("m")`
		want := run(t, direct, "g.withSack(1)."+program)
		run(t, encoded, fmt.Sprintf(`g.withSack(1).call("paper.run").with("program", %s).with("rounds", %d)`, program, 5+r.IntN(40)))
		expect(t, encoded, `g.E().hasLabel("psi").limit(1).count()`, "Long 1")
		run(t, encoded, mapping("MADG", "UG"))
		shuffle(t, encoded, r, "UG")
		run(t, encoded, mapping("UG", "MADG"))
		expect(t, encoded, `g.call("paper.run")`, want...)
		expect(t, encoded, written, run(t, direct, written)...)
	}
}

package debug_test

import (
	"fmt"
	"slices"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/caption"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/machine"
)

// ring builds vertices 0 to n-1, each with an edge to the next.
func ring(n int) string {
	return fmt.Sprintf(`for (i in 0..<%[1]d) { g.addV().property(id, i).property("n", i).iterate() }
		for (i in 0..<%[1]d) { g.V(i).addE("next").to(__.V((i + 1) %% %[1]d)).iterate() }`, n)
}

// drawn lists a drawing's vertices as id/role/layer.
func drawn(d debug.Drawing) (vertices []string) {
	for _, v := range d.Vertices {
		vertices = append(vertices, fmt.Sprintf("%s/%s/%d", v.ID, v.Role, v.Layer))
	}
	return vertices
}

func TestALargeGraphDrawsTheWaysToItsResults(t *testing.T) {
	graph := ring(600)
	for query, want := range map[string][]string{
		`g.V().has("n", 400).out().out()`:                {"400/way/0", "401/way/1", "402/result/2"},
		`g.V(7).outE().inV().values("n")`:                {"7/way/0", "8/result/1"},
		`g.V(7).out().out().path()`:                      {"7/result/0", "8/result/1", "9/result/2"},
		`g.V(7).coalesce(out("no"), out().out())`:        {"7/way/0", "8/way/1", "9/result/2"},
		`g.V(7).where(out().out())`:                      {"7/result/0"},
		`g.V(7).both().count()`:                          {"7/way/0", "8/way/1", "6/way/1"},
		`g.V(7).union(out(), out().out()).hasId(8, 9)`:   {"7/way/0", "8/result/1", "9/result/2"},
		`[first: [g.V(3).next()], last: g.V(5).next()]`:  {"3/result/-1", "5/result/-1"},
		`g.V(7).project("next").by(out().out().fold())`:  {"7/result/0", "9/result/-1"},
		`g.V(7).group().by(constant(1)).by(id().fold())`: {"7/way/0"},
	} {
		d := replay(t, graph, query).stage.Drawing()
		equal(t, query, []any{d.Scope, drawn(d)}, []any{debug.ScopeResults, want})
	}
}

func TestTheScopesOfALargeGraph(t *testing.T) {
	r := replay(t, ring(1200), `g.V().has("n", within(400, 500)).out().has("n", 401)`)
	sizes := func() []any {
		d := r.stage.Drawing()
		return []any{d.Scope, len(d.Vertices), len(d.Edges), d.EdgesLeftOut}
	}
	equal(t, "at first", sizes(), []any{debug.ScopeResults, 2, 1, 0})
	r.stage.Expand(r.stage.Drawing().Vertices[0].Place)
	equal(t, "with the neighbours of 400", sizes(), []any{debug.ScopeResults, 3, 2, 0})
	r.stage.Choose(debug.ScopeTouched)
	equal(t, "without those that were only scanned", sizes(), []any{debug.ScopeTouched, 4, 2, 0})
	equal(t, "touched", r.stage.Drawing().Touched, 1200)
	r.stage.Choose(debug.ScopeWhole)
	equal(t, "as much as fits", sizes(), []any{debug.ScopeWhole, 1000, 999, 0})
}

func TestTooManyResultsDrawTheFirst(t *testing.T) {
	d := replay(t, ring(600), `g.V()`).stage.Drawing()
	equal(t, "results, vertices, partial", []any{d.Results, len(d.Vertices), d.Partial}, []any{50, 50, false})
	d = replay(t, ring(600), `g.V().count()`).stage.Drawing()
	equal(t, "a count of them", []any{d.Results, len(d.Vertices) < 100, d.Partial}, []any{1, true, true})
}

func TestEdgesThatAreLeftOutAreCounted(t *testing.T) {
	const clique = `for (i in 0..<40) { g.addV().property(id, i).iterate() }
		g.V().as("a").V().where(neq("a")).addE("knows").from("a").iterate()`
	r := replay(t, clique, `g.V().limit(10)`)
	d := r.stage.Drawing()
	equal(t, "drawn and left out", []int{len(d.Edges), d.EdgesLeftOut}, []int{0, 90})
	r.stage.Connect()
	d = r.stage.Drawing()
	equal(t, "after asking for them", []int{len(d.Edges), d.EdgesLeftOut}, []int{90, 0})
}

func TestEveryEventIsOnTheStageWhileItIsFollowed(t *testing.T) {
	r := replay(t, ring(400), `g.V().has("n", 390).out()`)
	most := 0
	for at := 1; at <= r.Len(); at++ {
		r.stage.Follow(at, true)
		d, focus := r.stage.Drawing(), r.at(at).Focus
		if !slices.ContainsFunc(d.Vertices, func(v debug.DrawnVertex) bool { return v.Place == focus }) {
			t.Fatalf("event %d happens at %q, which is not drawn", at, focus)
		}
		most = max(most, len(d.Vertices))
	}
	equal(t, "the answer and one passing vertex", most, 3)
	equal(t, "the scope at the end", r.stage.Drawing().Scope, debug.ScopeResults)
}

func TestTheFactsAreThePropertiesThatTheQueryReads(t *testing.T) {
	age, weight := debug.Pair{Key: "age", Value: "29"}, debug.Pair{Key: "weight", Value: "0.4"}
	for query, want := range map[string][]debug.Pair{
		`g.V().has("name", "marko").out()`:                nil,
		`g.V().where(has("age", gt(30)))`:                 {age},
		`g.V().valueMap()`:                                {age},
		`g.E().order().by("weight").inV().values("age")`:  {age, weight},
		`g.V().as("age").select("age").project("weight")`: nil,
		`g.V().has("name", "age")`:                        nil,
	} {
		d := replay(t, "modern", query).stage.Drawing()
		toLop := slices.IndexFunc(d.Edges, func(e debug.DrawnEdge) bool { return e.From == d.Vertices[0].Place && e.Label == "created" })
		equal(t, query, append(d.Vertices[0].Facts, d.Edges[toLop].Facts...), want)
	}
}

func TestWordsFollowTheChoiceOfCaptionAndTheMoment(t *testing.T) {
	r := replay(t, "modern", `g.V(1).has("name").property("age", 30)`)
	r.stage.Captions = caption.Choices{"person": "age"}
	marko := func(age string) []debug.Wording {
		return []debug.Wording{{Place: "v0", Caption: age, Facts: []debug.Pair{{Key: "name", Value: "marko"}}}}
	}
	equal(t, "before", r.at(0).Reworded, marko("29"))
	equal(t, "after", r.at(r.Len()).Reworded, marko("30"))
}

func TestResultsAfterAFullTraceStillHaveTheirPaths(t *testing.T) {
	full := func(script string) debug.Drawing {
		r, err := trace(t, ring(100), core.Request{Script: script, Limits: machine.Limits{Events: 3}})
		if err != nil {
			t.Fatal(err)
		}
		r.stage.Choose(debug.ScopeResults)
		return r.stage.Drawing()
	}
	d := full(`g.V(7).out().out().out().out().path().by("n")`)
	equal(t, "vertices", drawn(d), []string{"7/way/0", "8/way/1", "9/way/2", "10/way/3", "11/result/4"})
	equal(t, "edges and untraced results", []int{len(d.Edges), d.Untraced}, []int{4, 0})
	d = full(`g.V(7).out().out().out().out()`)
	equal(t, "with no path kept", []any{drawn(d), d.Untraced}, []any{[]string{"11/result/-1"}, 1})
}

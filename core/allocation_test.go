package core_test

import (
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/value"
)

// ring returns an engine whose graph has that many vertices, each with edges to the next four.
func ring(t testing.TB, size int32) *core.Engine {
	e := core.New()
	g := e.Graph()
	must := func(v value.Value, err error) value.Value {
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	for i := range size {
		must(g.Set(must(g.AddVertex(value.Int(i), "v")), "n", value.Int(i%7)))
	}
	for i := range 4 * size {
		edge := must(g.AddEdge(value.Int(size+i), "e", g.Vertex(i/4), g.Vertex((i/4+i%4+1)%size)))
		must(g.Set(edge, "w", value.Int(i%5)))
	}
	return e
}

// A traverser, and a run of a child traversal, must cost no allocation. Buffers that double, and the arrays
// that paths and sacks are cut from, add a few for every thousand vertices.
func TestHotPathsDoNotAllocateForEachTraverser(t *testing.T) {
	const small, large = 500, 4500
	engines := []*core.Engine{ring(t, small), ring(t, large)}
	for _, steps := range []string{
		`V().out().out().has("n",gt(2)).count()`,
		`E().has("w",lt(3)).values("w").sum()`,
		`V().both().dedup().groupCount().by("n")`,
		`V().where(out().out().has("n",1)).not(in().count().is(0)).count()`,
		`V().coalesce(outE().has("w",9),local(outE().limit(2))).count()`,
		`V().order().by(out().values("n").max()).limit(3)`,
		`V().choose(has("n",1),out(),union(in(),identity())).count()`,
		`V().repeat(out()).until(loops().is(2)).count()`,
		`V().as("a").out().simplePath().where(in().as("a")).count()`,
		`withSack(0).V().outE().sack(sum).by("w").sack().max()`,
	} {
		for _, schedule := range []string{"hybrid", "depth"} {
			var counts [2]float64
			for i, e := range engines {
				counts[i] = testing.AllocsPerRun(2, func() { mustRun(t, e, core.Request{Script: "g." + steps, Schedule: schedule}) })
			}
			if each := (counts[1] - counts[0]) / (large - small); each > 0.1 {
				t.Errorf("g.%s under %s: %.2f allocations for each vertex", steps, schedule, each)
			}
		}
	}
}

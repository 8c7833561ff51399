package core_test

import (
	"runtime"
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

var hotPaths = []string{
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
	`V().as("a").out().aggregate("x").out().where(neq("a")).where(without("x")).groupCount("m").by("n").count()`,
}

// A traverser, and a run of a child traversal, must cost no allocation. Buffers that double, and the arrays
// that paths and sacks are cut from, add a few for every thousand vertices.
func TestHotPathsDoNotAllocateForEachTraverser(t *testing.T) {
	const small, large = 500, 4500
	engines := []*core.Engine{ring(t, small), ring(t, large)}
	for _, steps := range hotPaths {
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

// Nor must an event. A trace grows by pages, which hold a hundred events or more.
func TestTracingDoesNotAllocateForEachEvent(t *testing.T) {
	const small, large = 500, 2500
	engines := []*core.Engine{ring(t, small), ring(t, large)}
	for _, steps := range hotPaths {
		var counts, events [2]float64
		for i, e := range engines {
			counts[i] = testing.AllocsPerRun(1, func() {
				events[i] = float64(mustRun(t, e, core.Request{Script: "g." + steps, Trace: true}).Trace.Len())
			})
		}
		if each := (counts[1] - counts[0]) / (events[1] - events[0]); each > 0.02 {
			t.Errorf("g.%s: %.3f allocations for each event", steps, each)
		}
	}
}

// allocatedBytes first empties the pools, which takes two collections, so that earlier tests cannot lend f their memory.
func allocatedBytes(f func()) float64 {
	runtime.GC()
	runtime.GC()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestAFanCostsLittleMoreThanItsRecords(t *testing.T) {
	e, events := ring(t, 5000), 0
	bytes := allocatedBytes(func() {
		events = mustRun(t, e, core.Request{Script: `g.V().both().both().dedup().count()`, Trace: true}).Trace.Len()
	})
	if each := bytes / float64(events); each > 70 {
		t.Errorf("%.0f bytes for each of %d events", each, events)
	}
}

// Copying the collection for each edge would make four times the edges take sixteen times the memory.
func TestAGrowingCollectionIsNotCopiedForEachItem(t *testing.T) {
	engines := []*core.Engine{ring(t, 250), ring(t, 1000)}
	for _, steps := range []string{
		`E().fold([],addAll).count(local)`,
		`E().fold([] as Set,addAll).count(local)`,
		`E().local(group().by(id).by(label)).fold([:],addAll).count(local)`,
		`withSack([]).E().sack(addAll).by(fold()).sack().count(local).max()`,
		`E().local(aggregate("x")).select("x").as("y").count(local).max()`,
		`E().local(aggregate("x").by(id)).where(within("x")).by(id).by().count(local).sum()`,
		`withSideEffect("x",[]).E().where(without("x")).local(aggregate("x")).select("x").count(local).max()`,
	} {
		for _, trace := range []bool{false, true} {
			var bytes [2]float64
			for i, e := range engines {
				bytes[i] = allocatedBytes(func() {
					got := mustRun(t, e, core.Request{Script: "g." + steps, Trace: trace}).Results[0].Value
					if got.Int64() != int64(e.Graph().EdgeCount()) {
						t.Errorf("g.%s gave %v for %d edges", steps, got, e.Graph().EdgeCount())
					}
				})
			}
			if bytes[1] > 8*bytes[0] {
				t.Errorf("g.%s, traced %t: from %.0f to %.0f bytes", steps, trace, bytes[0], bytes[1])
			}
		}
	}
}

package graph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// dump describes everything that a reader can see, in the order in which it sees it.
func dump(g *graph.Graph) string {
	var out strings.Builder
	for _, element := range slices.Concat(slices.Collect(g.Vertices()), slices.Collect(g.Edges())) {
		found, _ := g.Find(element.Kind(), element.ID())
		fmt.Fprintln(&out, element, found == element, element.Label())
		for p := range g.Properties(element) {
			fmt.Fprintln(&out, p, p.ID())
		}
		if element.Kind() == value.KindVertex {
			fmt.Fprintln(&out, slices.Collect(g.Incident(element, graph.Out)), slices.Collect(g.Incident(element, graph.In)))
		}
	}
	return out.String() + g.String()
}

// mutate makes a random change. Ids are few, so that some are refused and removed ones are used again.
func mutate(g *graph.Graph, random *rand.Rand) {
	id, name := value.Int(random.Int32N(12)), string(rune('a'+random.IntN(3)))
	vertices := slices.Collect(g.Vertices())
	if len(vertices) < 2 || random.IntN(6) == 0 {
		_, _ = g.AddVertex(id, name)
		return
	}
	elements := slices.AppendSeq(slices.Clone(vertices), g.Edges())
	element := elements[random.IntN(len(elements))]
	switch random.IntN(6) {
	case 0:
		g.Remove(element)
	case 1:
		if properties := slices.Collect(g.Properties(element)); len(properties) > 0 {
			g.Remove(properties[random.IntN(len(properties))])
		}
	case 2, 3:
		_, _ = g.AddEdge(value.Null, name, vertices[random.IntN(len(vertices))], vertices[random.IntN(len(vertices))])
	default:
		_, _ = g.Put(element, graph.Cardinality(random.IntN(3)), name, value.Int(random.Int32N(3)), value.Null)
	}
}

func TestRollbackRestoresContentAndOrder(t *testing.T) {
	for seed := range uint64(50) {
		g, random := graph.New(), rand.New(rand.NewPCG(seed, 0))
		for range 60 {
			mutate(g, random)
		}
		before := dump(g)
		g.Begin()
		for range 60 {
			mutate(g, random)
		}
		if dump(g) == before {
			t.Fatalf("seed %d changed nothing", seed)
		}
		if g.Rollback(); dump(g) != before {
			t.Fatalf("seed %d: got\n%s\nwant\n%s", seed, dump(g), before)
		}
	}
}

func TestColumnsAndIndexesFollowWrites(t *testing.T) {
	for seed := range uint64(20) {
		g, random := graph.New(), rand.New(rand.NewPCG(seed, 0))
		for range 150 {
			mutate(g, random)
			key := g.Name("a")
			column := g.Column(value.KindVertex, key)
			for v := range g.Vertices() {
				properties, want := g.AppendProperties(nil, v, []graph.Name{key}), value.None
				for _, p := range properties {
					if want = p.Content(); !slices.Contains(g.Candidates(value.KindVertex, key, value.Double(want.Float64())), v.Handle()) {
						t.Fatalf("seed %d: the index misses %s of %s", seed, p, v)
					}
				}
				if code := column.Code(v.Handle()); code == graph.Complex != (len(properties) > 1) || code != graph.Complex && column.Values()[code] != want {
					t.Fatalf("seed %d: %s has %v, but its code is %d", seed, v, properties, code)
				}
			}
		}
	}
}

func TestCompactKeepsContentOrderAndOlderValues(t *testing.T) {
	for seed := range uint64(20) {
		var dumps [2]string
		for i, compacts := range []bool{false, true} {
			g, random := graph.New(), rand.New(rand.NewPCG(seed, 0))
			for range 5000 {
				passing, _ := g.AddVertex(value.Null, "passing")
				g.Remove(passing)
			}
			for range 100 {
				mutate(g, random)
			}
			if older := slices.Collect(g.Vertices()); compacts {
				if g.Compact(); int(g.Slots(value.KindVertex)) != len(older) {
					t.Fatalf("seed %d: %d records are left for %d vertices", seed, g.Slots(value.KindVertex), len(older))
				}
				for _, v := range older {
					if found, _ := g.Find(value.KindVertex, v.ID()); graph.Current(v) != found {
						t.Fatalf("seed %d: %s became %s", seed, v, graph.Current(v))
					}
				}
			}
			for range 60 {
				mutate(g, random)
			}
			dumps[i] = dump(g)
		}
		if dumps[0] != dumps[1] {
			t.Fatalf("seed %d: got\n%s\nwant\n%s", seed, dumps[1], dumps[0])
		}
	}
}

func TestAnnotationsLeaveTheUndoLogWhole(t *testing.T) {
	for seed := range uint64(50) {
		g, random := graph.New(), rand.New(rand.NewPCG(seed, 0))
		for range 60 {
			mutate(g, random)
		}
		before := dump(g)
		for _, writes := range []int{0, 40} {
			g.Begin()
			vertices := g.AppendHandles(nil, value.KindVertex, 0, g.Slots(value.KindVertex))
			restore, _ := g.Annotate("a", vertices, func(int32) value.Value { return value.String("rank") })
			for range writes {
				mutate(g, random)
			}
			if restore(); g.Changed() != (writes > 0) || strings.Contains(dump(g), "rank") {
				t.Fatalf("seed %d: after %d writes, changed is %t:\n%s", seed, writes, g.Changed(), dump(g))
			}
			if g.Rollback(); dump(g) != before {
				t.Fatalf("seed %d: got\n%s\nwant\n%s", seed, dump(g), before)
			}
		}
	}
}

func TestAddingManyIsAddingOneByOne(t *testing.T) {
	for seed := range uint64(200) {
		var dumps [2]string
		for i, batch := range []func(*graph.Graph, func() error) error{
			(*graph.Graph).AddMany, func(_ *graph.Graph, add func() error) error { return add() },
		} {
			g, random := graph.New(), rand.New(rand.NewPCG(seed, 0))
			for range seed % 40 {
				mutate(g, random)
			}
			// The last two share a bucket, where the one that a vertex had first is listed first.
			labels := []string{"b", "a", "q"}[seed%3:]
			err := batch(g, func() (err error) {
				_, err = g.AddVertex(value.Null, "a")
				for n, vertices := 0, slices.Collect(g.Vertices()); n < 30 && err == nil; n++ {
					pick := func() value.Value { return vertices[random.IntN(len(vertices))] }
					_, err = g.AddEdge(value.Null, labels[random.IntN(len(labels))], pick(), pick())
				}
				return err
			})
			if err != nil {
				t.Fatal(err)
			}
			dumps[i] = dump(g)
			for range 20 {
				mutate(g, random)
			}
			dumps[i] += dump(g)
		}
		if dumps[0] != dumps[1] {
			t.Fatalf("seed %d: got\n%s\nwant\n%s", seed, dumps[0], dumps[1])
		}
	}
}

package format

import (
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"gremlin-playground/core/graph"
	"gremlin-playground/internal/sharedtest"
)

// airRoutes returns that many copies of the graph, with ids of their own, as two files.
func airRoutes(b *testing.B, copies int) (files []File) {
	for name, idColumns := range map[string]int{"nodes": 1, "edges": 3} {
		header, rows, _ := strings.Cut(string(mustRead(b, sharedtest.Path(b, "graphs/air-routes-"+name+".csv"))), "\n")
		data := []byte(header + "\n")
		for n := range copies {
			for row := range strings.Lines(rows) {
				cells := strings.SplitN(row, ",", idColumns+1)
				for i := range idColumns {
					cells[i] = strconv.Itoa(must(strconv.Atoi(cells[i])) + n*100_000)
				}
				data = append(data, strings.Join(cells, ",")...)
			}
		}
		files = append(files, File{Name: name, Data: data})
	}
	return files
}

// generated returns a graph with ten edges for each vertex, and a property or two on every element.
func generated(vertices int) []File {
	nodes, edges := []byte("~id,~label,name:String,age:Int\n"), []byte("~id,~from,~to,~label,weight:Double\n")
	for i := range vertices {
		nodes = fmt.Appendf(nodes, "%d,person,name%d,%d\n", i, i, i%90)
	}
	for i := range 10 * vertices {
		edges = fmt.Appendf(edges, "%d,%d,%d,knows,0.%d\n", vertices+i, i/10, i*7919%vertices, i%100)
	}
	return []File{{Name: "nodes", Data: nodes}, {Name: "edges", Data: edges}}
}

func benchmarkRead(b *testing.B, files []File) {
	b.ReportAllocs()
	var g *graph.Graph
	for b.Loop() {
		g = mustLoad(b, files...)
	}
	var with, without runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&with)
	runtime.KeepAlive(g)
	runtime.GC()
	runtime.ReadMemStats(&without)
	runtime.KeepAlive(files)
	b.ReportMetric(float64(with.HeapAlloc-without.HeapAlloc)/1e6, "MB-kept")
}

func BenchmarkRead(b *testing.B) {
	for _, copies := range []int{1, 10} {
		for _, f := range []Format{NeptuneCSV, GraphML, GraphSON} {
			b.Run(fmt.Sprintf("air-routes-x%d-%s", copies, f), func(b *testing.B) {
				files := airRoutes(b, copies)
				if f != NeptuneCSV {
					files = must(Write(mustLoad(b, files...), f))
				}
				benchmarkRead(b, files)
			})
		}
	}
	for _, vertices := range []int{10_000, 100_000} {
		b.Run(fmt.Sprintf("generated-%d", vertices), func(b *testing.B) { benchmarkRead(b, generated(vertices)) })
	}
}

func TestLoadingAllocatesNothingForACell(t *testing.T) {
	const vertices = 2000
	files := generated(vertices)
	// The graph needs a few for each vertex, for its lists of edges. There are 54 cells to a vertex.
	if got := testing.AllocsPerRun(1, func() { mustLoad(t, files...) }); got > 15*vertices {
		t.Errorf("%v allocations for %d vertices", got, vertices)
	}
}

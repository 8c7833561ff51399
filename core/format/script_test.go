package format_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/sharedtest"
	"gremlin-playground/samples"
)

func run(t *testing.T, files ...format.File) *graph.Graph {
	t.Helper()
	engine := core.New()
	if _, err := engine.Load(context.Background(), files...); err != nil {
		t.Fatal(err)
	}
	return engine.Graph()
}

func open(t *testing.T, path string) format.File {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return format.File{Name: path, Data: data}
}

func checkSame(t *testing.T, name string, got, want *graph.Graph) {
	t.Helper()
	facts := func(g *graph.Graph) []string {
		lines := strings.Split(format.Listing(g), "\n")
		for e := range g.Edges() {
			lines = append(lines, e.ID().Literal()+" "+e.String())
		}
		return slices.Sorted(slices.Values(lines))
	}
	if !slices.Equal(facts(got), facts(want)) {
		t.Errorf("%s: got\n%.2000s\nwant\n%.2000s", name, format.Listing(got), format.Listing(want))
	}
}

func TestExportedScriptsRebuildTheGraph(t *testing.T) {
	for _, g := range []*graph.Graph{graph.New(), format.PortableGraph(), format.RichGraph()} {
		files, err := format.Write(g, format.Gremlin)
		if err != nil {
			t.Fatal(err)
		}
		checkSame(t, "a round trip", run(t, files...), g)
	}
	checkSame(t, "version 1", run(t, open(t, "testdata/exports/v1/graph.gremlin")), format.PortableGraph())
}

func TestAScriptTooLargeToRunIsAnnounced(t *testing.T) {
	g := graph.New()
	if _, err := g.AddVertex(value.String(strings.Repeat("x", syntax.MaxBytes)), "a"); err != nil {
		t.Fatal(err)
	}
	if losses := format.Losses(g, format.Gremlin); len(losses) != 1 || !strings.Contains(losses[0], "limit of 5 MB") {
		t.Errorf("got %q", losses)
	}
}

func TestSampleGraphsHaveTheFactsOfTheirOriginals(t *testing.T) {
	for _, file := range strings.Fields("modern.json classic.json crew.json sink.json kin.gremlin lattice.graphml tape.graphml") {
		name, _, _ := strings.Cut(file, ".")
		script, ok := samples.Graph(name)
		if !ok || !slices.Contains(samples.GraphNames(), name) {
			t.Fatalf("no sample called %s", name)
		}
		checkSame(t, name, run(t, format.File{Name: name, Data: []byte(script)}), run(t, open(t, sharedtest.Path(t, "graphs/"+file))))
	}
}

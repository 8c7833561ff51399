package format

import (
	"math"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// portableGraph has what every format can hold, with text that is syntax in one or another.
func portableGraph() *graph.Graph {
	g := graph.New()
	a, b := must(g.AddVertex(value.Int(1), "person")), must(g.AddVertex(value.String(`b "2", <&>`), "a place"))
	e := must(g.AddEdge(value.Int(7), "lives'in", a, b))
	must(g.Set(a, "name", value.String("Zoë 😀")))
	must(g.Set(a, "n:s", value.String("\n ${x} \\ '\"; ]]> </data>\t")))
	must(g.Set(a, "size", value.Long(9007199254740993)))
	must(g.Set(b, "size", value.Float(0.1)))
	must(g.Set(b, "code", value.String("007")))
	must(g.Set(b, "open", value.Bool(false)))
	must(g.Set(e, "weight", value.Double(1e-7)))
	must(g.Set(e, "since", value.Int(-2020)))
	return g
}

const portableListing = `1 person n:s='\n ${x} \\ \'"; ]]> </data>\u0009' name="Zoë 😀" size=9007199254740993L
"b \"2\", <&>" a place code="007" open=false size=0.1f
1-lives'in->b "2", <&> since=-2020 weight=1.0E-7d`

func richGraph() *graph.Graph {
	g := graph.New()
	v := must(g.AddVertex(value.Long(1), "a;b"))
	decimal, _ := value.ParseDecimal("1.50")
	for _, content := range []value.Value{
		value.Byte(1), value.Short(2), value.BigInt(big.NewInt(3)), decimal.Value(), value.Double(math.NaN()), value.UUID([16]byte{1}),
		value.DateTime(time.Date(2020, 1, 2, 3, 4, 5, 6, time.FixedZone("", 19800))), value.String(""), value.String("\x01\r"), value.Byte(1),
		value.List(value.Int(1), value.Set(value.String("s")), value.MapOf(value.Int(1), value.Null)),
	} {
		p := must(g.Put(v, graph.List, "k", content, value.Null))
		must(g.Set(p, "meta", value.Int(1)))
	}
	return g
}

func contents(files []File) (text string) {
	for _, file := range files {
		text += string(file.Data)
	}
	return text
}

// checkRoundTrip requires that an export reads back, and as the same graph unless Losses says otherwise.
func checkRoundTrip(t *testing.T, g *graph.Graph, f Format) {
	files, err := Write(g, f)
	if err != nil {
		if f == GraphSON || !strings.Contains(err.Error(), "ids are plain text") {
			t.Fatalf("%s: %v", f, err)
		}
		return
	}
	back := graph.New()
	if _, err := Read(back, files); err != nil {
		t.Fatalf("%s: %v\n%s", f, err, contents(files))
	}
	losses := slices.DeleteFunc(Losses(g, f), func(s string) bool { return s == "vertex properties get new ids" })
	sorted := func(g *graph.Graph) []string { return slices.Sorted(strings.SplitSeq(listing(g), "\n")) }
	if back.VertexCount() != g.VertexCount() || back.EdgeCount() != g.EdgeCount() || len(losses) == 0 && !slices.Equal(sorted(back), sorted(g)) {
		t.Fatalf("%s changed\n%s\ninto\n%s\nthrough %s", f, listing(g), listing(back), contents(files))
	}
}

func TestRoundTrips(t *testing.T) {
	for _, f := range []Format{GraphSON, GraphML, NeptuneCSV} {
		for _, g := range []*graph.Graph{graph.New(), portableGraph(), richGraph()} {
			checkRoundTrip(t, g, f)
		}
	}
	if losses := Losses(richGraph(), GraphSON); len(losses) > 0 {
		t.Errorf("GraphSON should hold everything, but loses %q", losses)
	}
}

func TestLossesAreNamed(t *testing.T) {
	for f, wanted := range map[Format][]string{
		GraphML: {
			`meta-properties are left out ("k" of vertex 1, and 10 more)`, "Byte values come back as Integer", "List values come back as String",
			"Long ids may come back as Integer", "control characters", "no multi-properties",
		},
		NeptuneCSV: {"meta-properties", "UUID values come back as String", "empty strings", "carriage returns", "semicolon", "twice under one key"},
		Gremlin:    {"vertex properties get new ids", `Groovy engine cannot read bytes, shorts, big numbers, UUIDs or sets; gremlin-lang can ("k" of vertex 1, and 6 more)`},
	} {
		losses := strings.Join(Losses(richGraph(), f), "\n")
		for _, want := range wanted {
			if !strings.Contains(losses, want) {
				t.Errorf("%s: no %q in\n%s", f, want, losses)
			}
		}
	}
}

func TestNeptuneCSVKeepsToNeptunesRules(t *testing.T) {
	g := graph.New()
	v := must(g.AddVertex(value.Int(1), "a"))
	must(g.Set(v, "full name", value.String("")))
	must(g.Set(v, "full,name", value.Int(1)))
	must(g.Set(v, "full_name", value.Int(2)))
	must(g.Set(v, "at", value.DateTime(time.Date(2020, 1, 2, 3, 4, 5, 6, time.FixedZone("", 3600)))))
	files := must(Write(g, NeptuneCSV))
	const want = "~id,~label,full_name_:String,full_name__:Int,full_name:Int,at:Date\n1,a,\"\",1,2,2020-01-02T02:04:05Z\n"
	if got := string(files[0].Data); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	checkSaid(t, Losses(g, NeptuneCSV), `("full name" becomes "full_name_", and 1 more)`+"\nfractions of a second\nallowEmptyStrings")
	if got := listing(mustLoad(t, files...)); !strings.Contains(got, `full_name_=""`) {
		t.Errorf("the empty string is lost from %s", got)
	}
}

// TinkerGraph 3.8.1 reads no GraphSON but an empty file as the empty graph, and gremlin-lang needs a statement.
func TestAnEmptyGraphsExports(t *testing.T) {
	if data := must(Write(graph.New(), GraphSON))[0].Data; len(data) > 0 {
		t.Errorf("got the GraphSON %q", data)
	}
	if script := string(must(Write(graph.New(), Gremlin))[0].Data); !strings.Contains(script, "gremlin-lang") || !strings.Contains(script, "\ng.") {
		t.Errorf("got the script %q", script)
	}
	if released := mustLoad(t, File{Name: "graph.json", Data: []byte(`{"vertices":[]}`), Reading: 1}); released.VertexCount() > 0 {
		t.Errorf("got %s", listing(released))
	}
}

func TestAScriptTooLargeForGroovyIsAnnounced(t *testing.T) {
	g := graph.New()
	for range 1000 {
		must(g.AddVertex(value.Null, "a"))
	}
	checkSaid(t, Losses(g, Gremlin), "Groovy engine may find the script too large")
}

func TestIDsThatWouldCollideAreRefused(t *testing.T) {
	g := graph.New()
	must(g.AddVertex(value.Int(1), "a"))
	must(g.AddVertex(value.String("1"), "a"))
	for _, f := range []Format{GraphML, NeptuneCSV} {
		if _, err := Write(g, f); err == nil {
			t.Errorf("%s merged two vertices", f)
		}
	}
}

// The files in testdata/exports/v1 are what users have stored: they must load in every release.
func TestVersion1Exports(t *testing.T) {
	for _, f := range Formats() {
		var stored []File
		for _, file := range must(Write(portableGraph(), f)) {
			path := filepath.Join("testdata/exports/v1", file.Name)
			stored = append(stored, File{Name: file.Name, Data: mustRead(t, path)})
		}
		g := graph.New()
		if report := must(Read(g, stored)); f == Gremlin {
			if len(report.Scripts) != 1 {
				t.Errorf("the script was read as %+v", report)
			}
		} else if _, hasEdge := g.Find(value.KindEdge, value.Int(7)); listing(g) != portableListing || !hasEdge {
			t.Errorf("%s loads as\n%s", f, listing(g))
		}
	}
}

func TestResults(t *testing.T) {
	text := value.String
	maps := []plan.Result{
		{Value: value.MapOf(value.TID, value.Int(-1), text("=key"), text("=1+1")), Bulk: 1},
		{Value: value.MapOf(text("=key"), text(" @a,\"b\""), text("n"), value.List(text("x"))), Bulk: 3},
	}
	for want, got := range map[string][]byte{
		"\ufeffid,'=key,n,bulk\r\n-1,'=1+1,\"\",1\r\n\"\",\"' @a,\"\"b\"\"\",[x],3\r\n": must(ResultsCSV(maps)),
		"\ufeffvalue\r\n'-x\r\n\"\"\r\n":                                                must(ResultsCSV([]plan.Result{{Value: text("-x"), Bulk: 1}, {Bulk: 1}})),
		`{"format":"gremlin-playground results","version":1,"results":[{"value":{"@type":"g:Int64","@value":6},"bulk":2}]}` + "\n": must(
			ResultsJSON([]plan.Result{{Value: value.Long(6), Bulk: 2}})),
	} {
		if string(got) != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

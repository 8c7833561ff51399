package format

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/sharedtest"
)

// A readCase is "=== name", then a "--- " section for each file, and for the graph, notes, warnings or error expected.
// A file's roles follow its name, after " | ". A case without warnings must give none.
type readCase struct {
	name                          string
	files                         []File
	graph, notes, warnings, error string
}

func readCases(t testing.TB) []readCase { return casesIn(t, "testdata/read/*.txt") }

func casesIn(t testing.TB, pattern string) []readCase {
	paths, _ := filepath.Glob(pattern)
	var cases []readCase
	for _, path := range paths {
		for _, text := range strings.Split("\n"+string(mustRead(t, path)), "\n=== ")[1:] {
			sections := strings.Split(text, "\n--- ")
			c := readCase{name: sections[0]}
			for _, section := range sections[1:] {
				switch name, body, _ := strings.Cut(section, "\n"); name {
				case "graph":
					c.graph = strings.TrimSpace(body)
				case "notes":
					c.notes = strings.TrimSpace(body)
				case "error":
					c.error = strings.TrimSpace(body)
				case "warnings":
					c.warnings = strings.TrimSpace(body)
				default:
					name, roles, _ := strings.Cut(name, " | ")
					c.files = append(c.files, File{Name: name, Data: []byte(body + "\n"), Roles: roles})
				}
			}
			cases = append(cases, c)
		}
	}
	if len(cases) == 0 {
		t.Fatal("no cases")
	}
	return cases
}

func mustRead(t testing.TB, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func mustLoad(t testing.TB, files ...File) *graph.Graph {
	t.Helper()
	g := graph.New()
	if _, err := Read(g, files); err != nil {
		t.Fatal(err)
	}
	return g
}

func listProperties(g *graph.Graph, element value.Value) string {
	var texts []string
	for p := range g.Properties(element) {
		text := " " + p.Label() + "=" + p.Content().Literal()
		if p.IsElement() && listProperties(g, p) != "" {
			text += "(" + listProperties(g, p)[1:] + ")"
		}
		texts = append(texts, text)
	}
	slices.Sort(texts)
	return strings.Join(texts, "")
}

// listing shows a graph with the types of its values, and without the ids of its edges.
func listing(g *graph.Graph) string {
	var lines []string
	for v := range g.Vertices() {
		lines = append(lines, v.ID().Literal()+" "+v.Label()+listProperties(g, v))
	}
	for e := range g.Edges() {
		out, in := e.Ends()
		lines = append(lines, fmt.Sprintf("%s-%s->%s%s", out.ID(), e.Label(), in.ID(), listProperties(g, e)))
	}
	return strings.Join(lines, "\n")
}

func TestRead(t *testing.T) {
	for _, c := range readCases(t) {
		t.Run(c.name, c.check)
	}
}

func (c readCase) check(t *testing.T) {
	g := graph.New()
	report, err := Read(g, c.files)
	if c.error != "" || err != nil {
		if c.error == "" || err == nil || !strings.HasPrefix(err.Error(), c.error) {
			t.Fatalf("got the error %v\nwant %s", err, c.error)
		}
		return
	}
	if got := listing(g); got != c.graph {
		t.Errorf("got\n%s\nwant\n%s", got, c.graph)
	}
	if report.Vertices != g.VertexCount() || report.Edges != g.EdgeCount() {
		t.Errorf("the report %+v does not count %v", report, g)
	}
	checkSaid(t, report.Notes, c.notes)
	if checkSaid(t, report.Warnings, c.warnings); c.warnings == "" && len(report.Warnings) > 0 {
		t.Errorf("got the warnings %q", report.Warnings)
	}
}

func checkSaid(t *testing.T, sentences []string, wanted string) {
	t.Helper()
	said := strings.Join(sentences, "\n")
	for want := range strings.Lines(wanted) {
		if !strings.Contains(said, strings.TrimSpace(want)) {
			t.Errorf("nothing says %q in\n%s", want, said)
		}
	}
}

func wide(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestResavedFilesGiveTheSameGraph(t *testing.T) {
	ways := map[string]func(string) []byte{
		"BOM":                func(s string) []byte { return []byte("\ufeff" + s) },
		"CRLF":               func(s string) []byte { return []byte(strings.ReplaceAll(s, "\n", "\r\n")) },
		"CR":                 func(s string) []byte { return []byte(strings.ReplaceAll(s, "\n", "\r")) },
		"no final line end":  func(s string) []byte { return []byte(strings.TrimRight(s, "\n")) },
		"blank lines around": func(s string) []byte { return []byte("\n \n" + s + "\n\n") },
		"UTF-16LE":           func(s string) []byte { return wide("\ufeff"+s, binary.LittleEndian) },
		"unmarked UTF-16BE":  func(s string) []byte { return wide(s, binary.BigEndian) },
	}
	for _, c := range readCases(t) {
		for way, resave := range ways {
			if strings.Contains(c.files[0].Roles, "start=") && way == "blank lines around" {
				continue
			}
			files := slices.Clone(c.files)
			for i := range files {
				files[i].Data = resave(string(files[i].Data))
			}
			g := graph.New()
			if _, err := Read(g, files); (err != nil) != (c.error != "") || err == nil && listing(g) != c.graph {
				t.Errorf("%s, with %s: %v\n%s", c.name, way, err, listing(g))
			}
		}
	}
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct{ name, want, note string }{
		{"Zo\xeb \x80 Concei\xe7\xe3o", "Zoë € Conceição", "read as Windows-1252"},
		{"Łódź Zo\xeb", "Łódź Zoë", "some bytes are not UTF-8"},
		{"Zoe\u0308", "Zoë", "accents stored as separate characters"},
		{"\xcc\xee\xf1\xea\xe2\xe0", "", "another code page"},
	} {
		g := graph.New()
		report, err := Read(g, []File{{Name: "v.csv", Data: []byte("~id,name\n1," + c.name)}})
		if said := fmt.Sprint(report.Notes, err); !strings.Contains(said, c.note) {
			t.Errorf("%q: got %s, want %q", c.name, said, c.note)
		}
		if c.want != "" && listing(g) != `1 vertex name="`+c.want+`"` {
			t.Errorf("%q: got %s", c.name, listing(g))
		}
	}
}

func TestScriptsAreHandedBack(t *testing.T) {
	for _, text := range []string{
		"g.addV('a').property(id, 1)",
		"graph = TinkerGraph.open()\nv = graph.addVertex(label, 'a',\n  id, 1)",
		"gremlin> g.V\n==>v[1]",
		"```groovy\ng.\n  addV('a')\n```",
		"from gremlin_python.process.traversal import T\ng.add_v('a').next()",
		"[main] WARN x\ng.AddV(\"a\")",
		"['a','b'].each { g.addV(it).next() }",
		`["a","b"].each { g.addV(it).next() }`,
		`{"gremlin": "g.addV('a')"}`,
		"// source,target\ng.addV('a')",
	} {
		report, err := Read(graph.New(), []File{{Name: "paste", Data: wide("\ufeff"+text, binary.LittleEndian)}})
		if err != nil || len(report.Scripts) != 1 || report.Scripts[0].Text != text {
			t.Errorf("%q: got %+v, %v", text, report, err)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	var names strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&names, "n%d ", i)
	}
	for want, text := range map[string]string{
		"XML is nested deeper than the limit of 200":   "<graphml>" + strings.Repeat("<graph><node>", 1e5),
		"JSON is nested deeper than the limit of 1000": strings.Repeat(`{"a":`, 1e5),
		"value is nested deeper than the limit of 200": `{"nodes":[{"a":` + strings.Repeat("[", 300) + strings.Repeat("]", 300) + "}]}",
		"subgraphs are nested deeper than the limit":   "digraph " + strings.Repeat("{", 1e5),
		"expands to more than the limit":               "digraph { {" + names.String() + "} -> {" + names.String() + "} }",
		"defaults are past the limit":                  "<graphml>" + strings.Repeat(`<key id="k" for="node"><default>1</default></key>`, 300) + "</graphml>",
		"limit of 10000 columns":                       "~id\n" + strings.Repeat("a,", 1e5),
		"ZIP archive or workbook is damaged":           "PK\x03\x04",
		"gzip file is damaged":                         "\x1f\x8b\x08",
		"lists are nested deeper than the limit":       "graph [ " + strings.Repeat("a [ ", 1e5),
		"declares 2000000000 vertices":                 "*Vertices 2000000000",
		"declares 1000000000 vertices":                 "%%MatrixMarket matrix coordinate pattern general\n1000000000 1000000000 0",
		"is empty":                                     "\ufeff \n",
	} {
		if _, err := Read(graph.New(), []File{{Name: "f", Data: []byte(text)}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if !testing.Short() {
		if _, err := Read(graph.New(), []File{{Name: "f", Data: make([]byte, MaxFileBytes+1)}}); err == nil || !strings.Contains(err.Error(), "limit of 200 MB") {
			t.Errorf("got %v for a file past the limit", err)
		}
	}
}

func TestTinkerPopsFilesAgreeAcrossFormats(t *testing.T) {
	for name, want := range map[string][2]int{"tinkerpop-modern": {6, 6}, "tinkerpop-classic": {6, 6}, "grateful-dead": {808, 8049}} {
		var listings [2][]string
		for i, extension := range []string{".json", ".xml"} {
			g := mustLoad(t, File{Name: name, Data: mustRead(t, sharedtest.Path(t, "tinkerpop/data/"+name+extension))})
			if got := [2]int{g.VertexCount(), g.EdgeCount()}; got != want {
				t.Errorf("%s%s: got %v, want %v", name, extension, got, want)
			}
			listings[i] = slices.Sorted(strings.SplitSeq(listing(g), "\n"))
		}
		if !slices.Equal(listings[0], listings[1]) {
			t.Errorf("%s differs between GraphSON and GraphML", name)
		}
	}
}

func TestTheGraphKeepsNoPartOfTheFile(t *testing.T) {
	for _, c := range readCases(t) {
		if c.error == "" {
			g := mustLoad(t, c.files...)
			for _, file := range c.files {
				clear(file.Data)
			}
			if got := listing(g); got != c.graph {
				t.Errorf("%s changed with its file:\n%q", c.name, got)
			}
		}
	}
}

// fuzzReader checks that a text either fails with a position, or loads a graph that every writer can write and GraphSON can hold.
func fuzzReader(f *testing.F, suffixes ...string) {
	for _, c := range readCases(f) {
		if slices.Contains(suffixes, filepath.Ext(c.files[0].Name)) {
			f.Add(c.files[0].Data, c.files[len(c.files)-1].Data, len(c.files) > 1)
		}
	}
	f.Fuzz(checkAnyFiles)
}

func checkAnyFiles(t *testing.T, first, second []byte, both bool) {
	files := []File{{Name: "a", Data: first}}
	if both {
		files = append(files, File{Name: "b", Data: second})
	}
	g := graph.New()
	if _, err := Read(g, files); err != nil {
		if e, ok := errors.AsType[*diag.Error](err); !ok || e.Line < 1 || e.Column < 1 || e.File == "" {
			t.Fatalf("no position in %#v", err)
		}
		return
	}
	checkPreviewedRoles(t, files, listing(g))
	for _, format := range []Format{GraphSON, GraphML, NeptuneCSV} {
		checkRoundTrip(t, g, format)
	}
}

func FuzzTables(f *testing.F)  { fuzzReader(f, ".csv", ".tsv", ".txt", ".adjlist") }
func FuzzGraphML(f *testing.F) { fuzzReader(f, ".xml") }
func FuzzJSON(f *testing.F)    { fuzzReader(f, ".json") }
func FuzzDOT(f *testing.F)     { fuzzReader(f, ".dot") }
func FuzzGML(f *testing.F)     { fuzzReader(f, ".gml") }
func FuzzGEXF(f *testing.F)    { fuzzReader(f, ".gexf") }
func FuzzPajek(f *testing.F)   { fuzzReader(f, ".net", ".paj") }
func FuzzMatrix(f *testing.F)  { fuzzReader(f, ".mtx") }

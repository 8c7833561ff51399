package script_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/script"
	"gremlin-playground/samples"
)

// example is one case of a file in testdata: "=== name", a script to run on the modern graph,
// and then lines for each result ("--> literal"), or for text that the "error:", its "hint:" or
// some "note:" contains.
type example struct {
	name, script    string
	results         []string
	err, hint, note string
}

func readExamples(t testing.TB) (examples []example) {
	files, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			marker, text, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
			if marker == "===" {
				examples = append(examples, example{name: filepath.Base(file) + "/" + text})
				continue
			}
			switch e := &examples[len(examples)-1]; marker {
			case "-->":
				e.results = append(e.results, text)
			case "error:":
				e.err = text
			case "hint:":
				e.hint = text
			case "note:":
				e.note = text
			default:
				e.script += line
			}
		}
	}
	return examples
}

func modern(t testing.TB) *core.Engine {
	engine := core.New()
	text, _ := samples.Graph("modern")
	if _, err := engine.Run(t.Context(), core.Request{Script: text}); err != nil {
		t.Fatal(err)
	}
	return engine
}

func literals(reply *core.Reply) (texts []string) {
	for _, result := range reply.Results {
		text := result.Value.Literal()
		if result.Bulk != 1 {
			text += fmt.Sprint(" x", result.Bulk)
		}
		texts = append(texts, text)
	}
	return texts
}

func TestExamples(t *testing.T) {
	for _, e := range readExamples(t) {
		t.Run(e.name, func(t *testing.T) {
			reply, err := modern(t).Run(t.Context(), core.Request{Script: e.script})
			failure, failed := errors.AsType[*diag.Error](err)
			switch {
			case failed && (e.err == "" || !strings.Contains(failure.Error(), e.err) || !strings.Contains(failure.Hint, e.hint)):
				t.Errorf("got error %q with hint %q, want %q with %q", failure, failure.Hint, e.err, e.hint)
			case !failed && (e.err != "" || !slices.Equal(literals(reply), e.results)):
				t.Errorf("got %v, want %v%s", literals(reply), e.results, e.err)
			}
			traced, tracedErr := modern(t).Run(t.Context(), core.Request{Script: e.script, Trace: true})
			if fmt.Sprint(tracedErr) != fmt.Sprint(err) || !slices.Equal(literals(traced), literals(reply)) {
				t.Errorf("traced, got %v and %v", literals(traced), tracedErr)
			}
			if e.note != "" && !slices.ContainsFunc(reply.Notes, func(n diag.Note) bool { return strings.Contains(n.Msg, e.note) }) {
				t.Errorf("no note says %q: %v", e.note, reply.Notes)
			}
		})
	}
}

func TestCheckAcceptsWhatRunsAndChangesNothing(t *testing.T) {
	engine := modern(t)
	before := engine.Graph().String()
	for _, e := range readExamples(t) {
		if _, err := engine.Check(t.Context(), core.Request{Script: e.script}); err != nil && e.err == "" {
			t.Errorf("%s: %v", e.name, err)
		}
		if after := engine.Graph().String(); after != before || engine.Graph().KeyCardinality != nil {
			t.Fatalf("%s changed the graph to %s", e.name, after)
		}
	}
}

func TestCheckFindsErrors(t *testing.T) {
	for text, want := range map[string]string{
		"g.V().otu()":                          `1:7: unknown step "otu"`,
		"v = g.V().next()\ng.V(v).otu()":       `2:8: unknown step "otu"`,
		"g.V().has('a', missing)":              `1:16: unknown variable "missing"`,
		"g.V().limit('a').toList()":            "1:",
		"while (true) {}\ng.V().out(":          "2:10:",
		"client.submit('g.V().out().cuont()')": `1:28: unknown step "cuont"`,
	} {
		if _, err := core.New().Check(t.Context(), core.Request{Script: text}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestLongAndDeepScripts(t *testing.T) {
	for text, want := range map[string]string{
		"g" + strings.Repeat(".addV('a')", 20_000) + "\ng.V().count()":                              "20000L",
		"g.inject(1)." + strings.Repeat("map(", 199) + "identity()" + strings.Repeat(")", 199):      "1",
		"m = [:]; l = []; for (i in 1..20000) { m[i] = i; l << m[i] }; l.size() + m.size()":         "40000L",
		"x = 0" + strings.Repeat("\nif (x < 0) x = 0 else if (x < 0) x = 0 else x++", 2000) + "\nx": "2000",
	} {
		reply, err := core.New().Run(t.Context(), core.Request{Script: text})
		if got := literals(reply); err != nil || !slices.Equal(got, []string{want}) {
			t.Errorf("%.40q: got %v, %v", text, got, err)
		}
	}
}

func TestSecrets(t *testing.T) {
	for text, want := range map[string]string{
		"conn = DriverRemoteConnection('wss://db.example.org:8182/gremlin', 'g')": "wss://db.example.org:8182/gremlin",
		`// password = "open sesame"`:                                  `password = "open sesame"`,
		"id AKIA" + strings.Repeat("X", 16):                            "AKIA" + strings.Repeat("X", 16),
		"DriverRemoteConnection('ws://localhost:8182/gremlin', 'g')":   "",
		"g.addV().property('url', 'https://example.org').has('token')": "",
	} {
		got := ""
		for _, note := range script.Secrets(text) {
			got += text[note.Span.Start:note.Span.End]
		}
		if got != want {
			t.Errorf("%s: found %q, want %q", text, got, want)
		}
	}
}

func TestDocumentedDefinitions(t *testing.T) {
	page, err := os.ReadFile("../../docs/scripts.md")
	if err != nil {
		t.Fatal(err)
	}
	_, code, _ := strings.Cut(string(page), "```groovy")
	code, _, _ = strings.Cut(code, "```")
	reply, err := modern(t).Run(t.Context(), core.Request{Script: code})
	if got := literals(reply); err != nil || !slices.Equal(got, []string{`"josh"`, `"peter"`}) {
		t.Errorf("got %v, %v", got, err)
	}
}

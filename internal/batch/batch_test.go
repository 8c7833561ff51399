package batch_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gremlin-playground/internal/batch"
)

func writeGraph(t *testing.T, path, script string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(script), 0o644); err != nil {
		t.Fatal(err)
	}
}

var elapsed = regexp.MustCompile(`"ms":[0-9.eE+-]+`)

func answer(t *testing.T, runner *batch.Runner, path, script string) string {
	request := fmt.Sprintf(`{"graph": [%q], "script": %q}`, path, script)
	return elapsed.ReplaceAllString(string(runner.Answer(t.Context(), []byte(request))), `"ms":0`)
}

func TestNoRequestLeavesAnythingBehind(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pair.gremlin")
	writeGraph(t, path, `g.addV().property("n", 1).as("a").addV().addE("x").from("a").select("a").addE("y").to("a")`)
	probes := []string{
		`g.V().project("v", "p", "e").by().by(valueMap()).by(bothE().fold())`,
		`g.addV().property("m", 1).property("m", 2).valueMap(true)`,
		`g.io("left.json").read()`,
		`left`,
	}
	for _, script := range []string{
		`g.addV("extra").property("n", 2)`,
		`g.E().hasLabel("x").drop().iterate(); g.V().property("n", 5)`,
		`g.V().drop().iterate(); g.inject(1).fail()`,
		`graph = TinkerFactory.createCrew(); g = graph.traversal()`,
		`g.V().pageRank()`,
		`g.io("left.json").write()`,
		`left = 1`,
	} {
		for _, probe := range probes {
			var used, fresh batch.Runner
			answer(t, &used, path, script)
			if got, want := answer(t, &used, path, probe), answer(t, &fresh, path, probe); got != want {
				t.Errorf("after %s\n%s gave %s\nwant %s", script, probe, got, want)
			}
		}
	}
}

func TestEditedFileIsReadAgain(t *testing.T) {
	path := filepath.Join(t.TempDir(), "graph.gremlin")
	var runner batch.Runner
	for _, label := range []string{"first", "and second"} {
		writeGraph(t, path, fmt.Sprintf("g.addV(%q)", label))
		want := fmt.Sprintf(`{"results":[{"value":%q,"bulk":1}],"ms":0}`, label)
		if got := answer(t, &runner, path, "g.V().label()"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEveryLineGetsOneReply(t *testing.T) {
	exchanges := [][2]string{
		{"\ufeff" + `{"script": "g.inject(6L)"}`, `{"results":[{"value":{"@type":"g:Int64","@value":6},"bulk":1}],"ms":`},
		{`{"script": "g.V().otu()"}`, `{"error":{"message":"unknown step \"otu\"","line":1,"column":7,"hint":"did you mean \"out\"?"}}`},
		{`{"script": "println 'hi'; g.V()", "student": 7}`, `"printed":["hi"]`},
		{`{"script": "g.inject('` + strings.Repeat("a", 200_000) + `').length()"}`, `"@value":200000`},
		{`{"script": "g.inject(1).repeat(identity())", "timeoutMs": 10}`, `"limit":"time"`},
		{`{"script": "g.V()", "timeoutMs": -1}`, `must be from 0`},
		{`{"script": "g.V()", "schedule": "wide"}`, `unknown schedule`},
		{`{"script": "g.V()", "graph": ["no-such-file"]}`, `cannot read no-such-file`},
		{`{"script": "g.V()", "graph": "a.json"}`, `cannot read the request`},
		{`{"script": `, `cannot read the request`},
		{`null`, `has no \"script\"`},
	}
	var in, out strings.Builder
	for _, exchange := range exchanges {
		in.WriteString(exchange[0] + "\r\n\n")
	}
	if err := new(batch.Runner).Serve(t.Context(), strings.NewReader(strings.TrimSpace(in.String())), &out); err != nil {
		t.Fatal(err)
	}
	replies := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	if len(replies) != len(exchanges) {
		t.Fatalf("got %d replies to %d requests", len(replies), len(exchanges))
	}
	for i, exchange := range exchanges {
		if !strings.Contains(replies[i], exchange[1]) {
			t.Errorf("%.80s\n got %.200s\nwant %s", exchange[0], replies[i], exchange[1])
		}
	}
}

package batch_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/internal/batch"
	"gremlin-playground/internal/sharedtest"
)

// sharedCase is a line of ../shared/cases/*.jsonl.
type sharedCase struct {
	Name, Script, Compare string
	Graph                 []string
	Options               map[string]any
	// OrError lets an error with a position pass too.
	OrError  bool
	Expected json.RawMessage
}

type settings = map[string]any

func TestSharedCases(t *testing.T) {
	known := knownDifferences(t)
	for _, file := range []string{"paper", "pasted", "tutorials", "files", "classroom-files", "bench", "version-3.7", "mixed"} {
		variants := []settings{{}}
		if file == "mixed" && !testing.Short() {
			variants = nil
			for _, schedule := range []string{"hybrid", "depth", "breadth"} {
				variants = append(variants, settings{"schedule": schedule}, settings{"schedule": schedule, "optimize": false})
			}
		}
		t.Run(file, func(t *testing.T) { runCases(t, readCases(t, file), variants, known) })
	}
}

func runCases(t *testing.T, cases []sharedCase, variants []settings, known map[string]bool) {
	var runner batch.Runner
	failures := 0
	for _, c := range cases {
		fault := c.firstFault(t, &runner, variants)
		switch {
		case fault == "" && known[c.Name] && !testing.Short():
			t.Errorf("%s passes now: take it out of the known differences", c.Name)
		case fault != "" && !known[c.Name]:
			if failures++; failures <= 20 {
				t.Errorf("%s on %s\n%s\n%s", c.Name, c.Graph, c.Script, fault)
			}
		}
	}
	if failures > 0 || len(cases) == 0 {
		t.Errorf("%d of %d cases failed", failures, len(cases))
	}
}

func (c sharedCase) firstFault(t *testing.T, runner *batch.Runner, variants []settings) string {
	var files []string
	for _, file := range c.Graph {
		files = append(files, sharedtest.Path(t, file))
	}
	for _, variant := range variants {
		request := settings{"graph": files, "script": c.Script}
		if c.Compare != "error" { // a busy machine must not turn an answer into a time-out
			request["timeoutMs"] = 120_000
		}
		maps.Copy(request, c.Options)
		maps.Copy(request, variant)
		line, err := json.Marshal(request)
		if err != nil {
			t.Fatal(err)
		}
		if fault := c.fault(t, runner.Answer(t.Context(), line)); fault != "" {
			return fmt.Sprintf("with %v: %s", variant, fault)
		}
	}
	return ""
}

type reply struct {
	Results []struct {
		Value any
		Bulk  int64
	}
	Error *struct {
		Message string
		Line    int
	}
}

func decode[T any](t *testing.T, text []byte) (decoded T) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&decoded); err != nil {
		t.Fatalf("%v in %.300s", err, text)
	}
	return decoded
}

func (c sharedCase) fault(t *testing.T, line []byte) string {
	got := decode[reply](t, line)
	if c.Compare == "error" {
		word := decode[string](t, c.Expected)
		if got.Error != nil && strings.Contains(strings.ToLower(got.Error.Message), strings.ToLower(word)) {
			return ""
		}
		return fmt.Sprintf("want an error with %q, got %.300s", word, line)
	}
	if got.Error != nil && c.OrError && got.Error.Line > 0 {
		return ""
	} else if got.Error != nil {
		return "error: " + got.Error.Message
	}
	var want []row
	for _, pair := range decode[[][2]any](t, c.Expected) {
		want = append(want, row{pair[0].(string), whole(pair[1])})
	}
	if rows := got.rows(c.Compare); !slices.Equal(rows, want) {
		return fmt.Sprintf("\nwant %.400s\n got %.400s", fmt.Sprint(want), fmt.Sprint(rows))
	}
	return ""
}

func readCases(t *testing.T, name string) (cases []sharedCase) {
	content, err := os.ReadFile(sharedtest.Path(t, "cases/"+name+".jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(content) {
		c := decode[sharedCase](t, line)
		if name == "version-3.7" { // its names are also those of mixed cases
			c.Name = name + "/" + c.Name
		}
		cases = append(cases, c)
	}
	return cases
}

func knownDifferences(t *testing.T) map[string]bool {
	content, err := os.ReadFile("testdata/known-differences.txt")
	if err != nil {
		t.Fatal(err)
	}
	known := map[string]bool{}
	for line := range strings.Lines(string(content)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		name, reason, _ := strings.Cut(line, ": ")
		if reason == "" {
			t.Fatalf("the known difference %q has no reason", name)
		}
		known[name] = true
	}
	return known
}

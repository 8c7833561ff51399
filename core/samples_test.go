package core_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
)

type sample struct {
	Name, Graph, Query, File string
	Options                  struct {
		Dialect, Schedule, PartitionBy string
		Optimize                       bool
		Partitions                     int
	}
}

type sampleIndex struct {
	Graphs []struct {
		Name  string
		Files []string
	}
	Groups []struct{ Samples []sample }
}

func sampleFile(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile("../samples/" + path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func readSampleIndex(t *testing.T) (index sampleIndex) {
	if err := json.Unmarshal(sampleFile(t, "index.json"), &index); err != nil {
		t.Fatal(err)
	}
	return index
}

// open loads a sample's graph, and returns the request that the page makes for it.
func (index sampleIndex) open(t *testing.T, s sample) (*core.Engine, core.Request) {
	method, key, _ := strings.Cut(s.Options.PartitionBy, ":")
	request := core.Request{
		Script: s.Query, Dialect: s.Options.Dialect, Schedule: s.Options.Schedule, Trace: true, Limits: machine.Limits{Time: time.Minute},
		Partitioning: machine.Partitioning{Count: s.Options.Partitions, Method: method, Key: key},
	}
	if !s.Options.Optimize {
		request.Optimize = strategy.BulkingOnly
	}
	if s.File != "" {
		request.Script = string(sampleFile(t, s.File))
	}
	engine := core.New()
	for _, g := range index.Graphs {
		if g.Name != s.Graph {
			continue
		}
		var files []format.File
		for _, path := range g.Files {
			files = append(files, format.File{Name: path, Data: sampleFile(t, path)})
		}
		if len(files) > 0 {
			if _, err := engine.LoadWith(t.Context(), request, files...); err != nil {
				t.Fatal(err)
			}
		}
		return engine, request
	}
	t.Fatalf("there is no graph %q", s.Graph)
	return nil, request
}

func TestSamples(t *testing.T) {
	content, err := os.ReadFile("testdata/samples/answers.txt")
	if err != nil {
		t.Fatal(err)
	}
	answers := map[string][]string{}
	for _, section := range strings.Split(string(content), "\n=== ")[1:] {
		lines := strings.Split(strings.TrimSpace(section), "\n")
		answers[strings.Fields(lines[0])[0]] = lines[1:]
	}
	index := readSampleIndex(t)
	for _, group := range index.Groups {
		for _, s := range group.Samples {
			want, known := answers[s.Name]
			delete(answers, s.Name)
			t.Run(s.Name, func(t *testing.T) {
				engine, request := index.open(t, s)
				reply, err := engine.Run(t.Context(), request)
				switch {
				case known:
					checkSample(t, engine, reply, err, want)
				case err != nil:
					t.Error(err)
				case strings.HasPrefix(s.Name, "paper-"):
					t.Error("it has no expected answer")
				}
			})
		}
	}
	for name := range answers {
		t.Errorf("there is an answer for %s, but no sample", name)
	}
}

// tally returns sorted results, each distinct one once with its total bulk.
func tally(results []plan.Result) (rows []string) {
	bulks := map[string]int64{}
	for _, result := range results {
		bulks[result.Value.Console()] += result.Bulk
	}
	for text, bulk := range bulks {
		if bulk > 1 {
			text += fmt.Sprintf(" (bulk %d)", bulk)
		}
		rows = append(rows, text)
	}
	slices.Sort(rows)
	return rows
}

func checkSample(t *testing.T, engine *core.Engine, reply *core.Reply, err error, lines []string) {
	if message, fails := strings.CutPrefix(lines[0], "error: "); fails || err != nil {
		if !fails || err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("got the error %v, want %q", err, lines)
		}
		return
	}
	got, want := tally(reply.Results), []string(nil)
	for _, line := range lines {
		switch kind, rest, _ := strings.Cut(line, ": "); kind {
		case "contains":
			got = slices.DeleteFunc(got, func(row string) bool { return !strings.Contains(row, rest) })
			want = append(want, strings.Join(got, ""))
		case "rewrite":
			name, part, _ := strings.Cut(rest, " ")
			rewrites := reply.Explanation.Rewrites
			r := rewrites[slices.IndexFunc(rewrites, func(r core.Rewrite) bool { return r.Strategy.Name == name })]
			if !r.Changed || !strings.Contains(r.Plan, part) {
				t.Errorf("%s gave %s, want %s in it", name, r.Plan, part)
			}
		case "crossing":
			var crossing, all int
			for _, superstep := range reply.Computer.Supersteps {
				crossing, all = crossing+superstep.Crossing, all+superstep.Messages
			}
			if fmt.Sprint(crossing, " of ", all) != rest && (rest != "under half" || 2*crossing >= all) {
				t.Errorf("%d of %d messages cross, want %s", crossing, all, rest)
			}
		case "then":
			script, result, _ := strings.Cut(rest, " ==> ")
			later, err := engine.Run(t.Context(), core.Request{Script: script, Limits: machine.Limits{Time: time.Minute}})
			if rows := tally(later.Results); err != nil || !slices.Equal(rows, []string{result}) {
				t.Errorf("%s gave %q, %v; want %s", script, rows, err, result)
			}
		default:
			want = append(want, line)
		}
	}
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}

// The two automata decide every short word rightly, with no step beyond their part of the paper's instruction set.
func TestAutomata(t *testing.T) {
	const shared = "V values sack choose repeat out is "
	for _, automaton := range []struct {
		file, steps string
		accepts     func(word string, as int) bool
	}{
		{"finite-state", shared, func(word string, as int) bool { return word[as:] == "b" }},
		{"pushdown", shared + "property constant", func(word string, as int) bool { return word[as:] == strings.Repeat("b", as) }},
	} {
		_, program, _ := strings.Cut(string(sampleFile(t, "paper/"+automaton.file+".gremlin")), "\n")
		engine := core.New()
		for n := 1; n < 1<<7; n++ {
			word := strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%b", n)[1:])
			reply, err := engine.Run(t.Context(), core.Request{Script: fmt.Sprintf("word = %q\n%s", word, program), Optimize: strategy.None, Trace: true})
			want := map[bool]string{false: "REJECT", true: "ACCEPT"}[automaton.accepts(word, len(word)-len(strings.TrimLeft(word, "a")))]
			if got := tally(reply.Results); err != nil || !slices.Equal(got, []string{want}) {
				t.Fatalf("%s on %q: got %q, %v; want %s", automaton.file, word, got, err, want)
			}
			for _, step := range reply.Trace.Steps {
				if !step.Is(strings.Fields(automaton.steps)...) {
					t.Fatalf("%s uses %s()", automaton.file, step.Name())
				}
			}
		}
	}
}

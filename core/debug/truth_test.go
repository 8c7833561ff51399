package debug_test

import (
	"bytes"
	"context"
	"encoding/json"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/caption"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/format"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/sharedtest"
)

// tracedCase is a mixed case, run as the page runs it.
type tracedCase struct {
	run
	engine *core.Engine
	script string
}

// eachMixedCase traces a seeded sample of the mixed cases. TRACE_CASES sets its size.
func eachMixedCase(t *testing.T, check func(c tracedCase)) {
	file, err := os.ReadFile(sharedtest.Path(t, "cases/mixed.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	lines := bytes.Split(bytes.TrimSpace(file), []byte("\n"))
	rand.New(rand.NewPCG(14, 0)).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	size, err := strconv.Atoi(os.Getenv("TRACE_CASES"))
	if err != nil {
		size = map[bool]int{true: 60, false: 800}[testing.Short()]
	}
	engines, checked := map[string]*core.Engine{}, 0
	for _, line := range lines[:min(size, len(lines))] {
		var c struct {
			Script string
			Graph  []string
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		name := strings.Join(c.Graph, " ")
		if engines[name] == nil {
			engines[name] = engineWith(t, c.Graph)
		}
		engine := engines[name]
		r, err := traceOn(t, engine, core.Request{Script: c.Script, DryRun: true, Limits: machine.Limits{Events: 20_000}})
		if err == nil && !r.reply.Trace.Truncated {
			check(tracedCase{r, engine, c.Script})
			checked++
		}
	}
	if checked < min(size, len(lines))/3 {
		t.Errorf("only %d cases were checked", checked)
	}
}

func engineWith(t *testing.T, names []string) *core.Engine {
	var files []format.File
	for _, name := range names {
		data, err := os.ReadFile(sharedtest.Path(t, name))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, format.File{Name: name, Data: data})
	}
	engine := core.New()
	if _, err := engine.Load(context.Background(), files...); err != nil {
		t.Fatal(err)
	}
	return engine
}

func TestWhatEntersAStepLeavesDiesMergesOrIsAbandoned(t *testing.T) {
	eachMixedCase(t, func(c tracedCase) {
		trace, counts := c.reply.Trace, c.Counts(c.Len())
		settled, depths := make([]int, len(counts)), make([]int, len(counts))
		for i := range c.Len() {
			if e := trace.At(i); e.Next != machine.NoStep {
				depths[e.Next] = int(e.Depth)
			}
		}
		for i := range c.Len() {
			switch e := trace.At(i); e.Kind {
			case machine.Moved, machine.Passed, machine.Released, machine.Split, machine.Filtered, machine.Merged, machine.Consumed:
				settled[e.Step]++
			case machine.Abandoned:
				if int(e.Depth) == depths[e.Step] {
					settled[e.Step]++
				}
			default:
			}
		}
		for i, step := range trace.Steps {
			if !step.Has(plan.Inline) && counts[i].In != settled[i] {
				t.Errorf("%s: %d entered %s, and %d are accounted for", c.script, counts[i].In, step, settled[i])
			}
		}
		equal(t, c.script+": traversers at the end", c.at(c.Len()).Live, len(c.reply.Results))
	})
}

func TestAColumnHoldsWhatTheQueryCutOffThereGives(t *testing.T) {
	compared := 0
	eachMixedCase(t, func(c tracedCase) {
		trace := c.reply.Trace
		flow := c.flow(debug.FlowRequest{More: slices.Repeat([]int{500}, 100)})
		for _, column := range slices.Backward(flow.Columns) {
			step := trace.Steps[column.Step]
			if column.Pass == 0 && column.Hidden == 0 && step.AddedBy == "" {
				cut := c.script[:step.Span.End]
				reply, err := c.engine.Run(context.Background(), core.Request{Script: cut, DryRun: true, Optimize: strategy.BulkingOnly})
				if err != nil {
					t.Fatalf("%s: %v", cut, err)
				}
				equal(t, cut+" in "+c.script, bulksOf(column), resultBulks(reply.Results))
				compared++
			}
			stopsEarly := step.Contains(func(s *plan.Step) bool { return s.Is("limit", "range") }) && (step.Has(plan.Inline) || len(step.Children()) == 0)
			if stopsEarly || trace.Plan.Root.Has(plan.Writes) {
				break
			}
		}
	})
	if compared == 0 {
		t.Error("no column was compared")
	}
}

// Lists may come in another order when a query is optimized, so objects are compared by their sorted characters.
func signature(text string) string {
	if strings.HasSuffix(text, "…") {
		return "a long object"
	}
	characters := []rune(text)
	slices.Sort(characters)
	return string(characters)
}

func bulksOf(column debug.FlowColumn) map[string]int64 {
	bulks := map[string]int64{}
	for _, row := range column.Rows {
		if row.Fate == "" || row.Fate == "result" {
			bulk, _ := strconv.ParseInt(row.Bulk, 10, 64)
			bulks[signature(row.Datum.Text)] += bulk
		}
	}
	return bulks
}

func resultBulks(results []plan.Result) map[string]int64 {
	bulks := map[string]int64{}
	for _, result := range results {
		bulks[signature(caption.Choices(nil).Text(result.Value, 100))] += result.Bulk
	}
	return bulks
}

func TestEveryLaneCanBeDrawnAndConnects(t *testing.T) {
	eachMixedCase(t, func(c tracedCase) {
		var all []int
		for step := range c.Steps() {
			all = append(all, step)
		}
		for _, within := range all {
			flow, earlier := c.flow(debug.FlowRequest{Within: within, Opened: all, Selected: c.Len()}), map[int]bool{}
			for i, column := range flow.Columns {
				for _, row := range column.Rows {
					makesItsOwn := i == 0 || c.reply.Trace.Steps[column.Step].Contains(func(s *plan.Step) bool { return s.Has(plan.Reduces) || s.Is("inject", "cap") })
					if len(row.From)+row.Unseen == 0 && !makesItsOwn || slices.ContainsFunc(row.From, func(at int) bool { return !earlier[at] }) {
						t.Errorf("%s: %s in the column %s has no place to come from", c.script, row.Datum.Text, column.Title)
					}
				}
				for _, row := range column.Rows {
					earlier[row.At] = true
				}
			}
		}
	})
}

var walked = regexp.MustCompile(`moved (backward )?along (\S+) to `)

func TestAnEdgeThatASentenceNamesJoinsItsVertices(t *testing.T) {
	named := 0
	eachMixedCase(t, func(c tracedCase) {
		trace, where := c.reply.Trace, map[uint32]value.Value{}
		for i, told := range c.Events(0, c.Len()) {
			e := trace.At(i)
			from := where[e.ID()]
			if e.Kind == machine.Spawned {
				from = where[e.Parent]
			}
			where[e.ID()] = e.Value
			parts := walked.FindStringSubmatch(told.Sentence)
			if parts == nil || len(trace.Changes) > 0 {
				continue
			}
			out, in, direction := from, e.Value, "OUT"
			if parts[1] != "" {
				out, in, direction = in, out, "IN"
			}
			joined := false
			for edge := range trace.Graph.Edges() {
				a, b := edge.Ends()
				joined = joined || a == out && b == in && edge.Label() == parts[2]
			}
			if goes := trace.Steps[e.Step].Direction(); !joined || goes != "BOTH" && goes != direction && out != in {
				t.Errorf("%s: %s", c.script, told.Sentence)
			}
			named++
		}
	})
	if named == 0 {
		t.Error("no sentence named an edge")
	}
}

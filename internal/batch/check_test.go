package batch_test

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"gremlin-playground/internal/batch"
	"gremlin-playground/internal/sharedtest"
)

type checkedReply struct {
	Results []any
	Error   *struct{ Message string }
	Check   *struct {
		Correct        bool
		Counterexample string
		Line, Column   int
	}
}

func askToCheck(t *testing.T, runner *batch.Runner, request map[string]any) (reply checkedReply) {
	t.Helper()
	line, err := json.Marshal(request)
	if err == nil {
		err = json.Unmarshal(runner.Answer(t.Context(), line), &reply)
	}
	if err != nil {
		t.Fatal(err)
	}
	return reply
}

func TestSharedExercises(t *testing.T) {
	if testing.Short() {
		t.Skip("each right answer is tried on hundreds of graphs")
	}
	text, err := os.ReadFile(sharedtest.Path(t, "cases/exercises.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	var runner batch.Runner
	for line := range bytes.Lines(text) {
		var c struct {
			Name, Kind, Script, Solution string
			Graph                        []string
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		graph := []string{sharedtest.Path(t, c.Graph[0])}
		check := askToCheck(t, &runner, map[string]any{"graph": graph, "script": c.Script, "solution": c.Solution}).Check
		if check.Correct != (c.Kind == "correct") {
			t.Errorf("%s is %s, but got %+v", c.Name, c.Kind, check)
		}
		if check.Correct {
			continue
		}
		run := func(script string) []any {
			return askToCheck(t, &runner, map[string]any{"script": check.Counterexample + "\n" + script}).Results
		}
		if reflect.DeepEqual(run(c.Script+".order().fold()"), run(c.Solution+".order().fold()")) || len(run("g.V()")) > 6 {
			t.Errorf("%s: this is no small counterexample:\n%s", c.Name, check.Counterexample)
		}
	}
}

func TestCheckFields(t *testing.T) {
	var runner batch.Runner
	ask := func(script, solution string, more ...any) checkedReply {
		request := map[string]any{"graph": []string{"../../samples/graphs/modern.gremlin"}, "script": script, "solution": solution}
		if more != nil {
			request[more[0].(string)] = more[1]
		}
		return askToCheck(t, &runner, request)
	}
	const solution = `g.V(1).out("knows")`
	if r := ask("g.V(1).\nboth('knows')", solution); r.Check.Correct || r.Check.Line != 2 || r.Check.Column != 1 || len(r.Results) != 2 {
		t.Errorf("a wrong step: got %+v", r.Check)
	}
	if r := ask("g.V(2,4)", solution, "strict", false); !r.Check.Correct {
		t.Errorf("not strict: got %+v", r.Check)
	}
	if r := ask("g.inject(2,1)", "g.inject(1,2)", "ordered", true); r.Check.Correct {
		t.Errorf("ordered: got %+v", r.Check)
	}
	if r := ask("g.V().otu()", solution); r.Error == nil || r.Check == nil || r.Check.Correct {
		t.Errorf("an answer that fails: got %+v", r)
	}
	if r := ask("g.V(1).repeat(identity())", solution, "maxWork", 10_000); r.Check.Correct || !strings.Contains(r.Error.Message, "work limit") {
		t.Errorf("an endless answer: got %+v", r)
	}
	if r := ask("g.V()", "g.V().otu()"); r.Check != nil || !strings.Contains(r.Error.Message, "own solution") {
		t.Errorf("a solution that fails: got %+v", r)
	}
}

package batch_test

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"testing"

	"gremlin-playground/internal/batch"
	"gremlin-playground/internal/sharedtest"
)

// plantedCase is a line of ../shared/cases/mistakes.jsonl.
type plantedCase struct {
	Name, Task, Kind, Script, Missing string
	Graph                             []string
	Intended                          json.RawMessage
}

type reviewedReply struct {
	Advice []struct{ Message, Fix string }
	WhyNot struct{ Repairs []string }
}

func (c plantedCase) ask(t *testing.T, runner *batch.Runner, script string, request settings) []byte {
	var files []string
	for _, file := range c.Graph {
		files = append(files, sharedtest.Path(t, file))
	}
	request["graph"], request["script"], request["timeoutMs"] = files, script, 300_000
	line, err := json.Marshal(request)
	if err != nil {
		t.Fatal(err)
	}
	return runner.Answer(t.Context(), line)
}

// gives reports whether a script has the text or the whole number among its results.
func (c plantedCase) gives(t *testing.T, runner *batch.Runner, script, wanted string) bool {
	var reply struct {
		Results []struct{ Value json.RawMessage }
	}
	if err := json.Unmarshal(c.ask(t, runner, script, settings{}), &reply); err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc(reply.Results, func(result struct{ Value json.RawMessage }) bool {
		var text string
		var number struct {
			Value json.Number `json:"@value"`
		}
		return json.Unmarshal(result.Value, &text) == nil && text == wanted || json.Unmarshal(result.Value, &number) == nil && string(number.Value) == wanted
	})
}

// TestSharedMistakes scores advice and repairs by the rules of ../shared/check-tutor.
func TestSharedMistakes(t *testing.T) {
	text, err := os.ReadFile(sharedtest.Path(t, "cases/mistakes.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	var runner batch.Runner
	tried, mended := map[string]int{}, map[string]int{}
	for line := range bytes.Lines(text) {
		var c plantedCase
		var reply reviewedReply
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		question := map[string]settings{"advice": {"advise": true}, "repair": {"whyNot": c.Missing}}[c.Task]
		if err := json.Unmarshal(c.ask(t, &runner, c.Script, question), &reply); err != nil {
			t.Fatal(err)
		}
		if c.Kind == "correct" {
			if len(reply.Advice) > 0 {
				t.Errorf("a false alarm on %s: %s", c.Script, reply.Advice[0].Message)
			}
			continue
		}
		for _, repair := range reply.WhyNot.Repairs {
			if !c.gives(t, &runner, repair, c.Missing) {
				t.Errorf("%s does not give %s", repair, c.Missing)
			}
		}
		offered := reply.WhyNot.Repairs[:min(3, len(reply.WhyNot.Repairs))]
		for _, advice := range reply.Advice[:min(2, len(reply.Advice))] {
			offered = append(offered, advice.Fix)
		}
		intended := sharedCase{Compare: "loose", Expected: c.Intended}
		if tried[c.Task]++; slices.ContainsFunc(offered, func(script string) bool { return intended.fault(t, c.ask(t, &runner, script, settings{})) == "" }) {
			mended[c.Task]++
		} else {
			t.Logf("%s (%s): %s got %q", c.Name, c.Kind, c.Script, offered)
		}
	}
	for task, percent := range map[string]int{"advice": 95, "repair": 85} {
		if t.Logf("%s: %d of %d", task, mended[task], tried[task]); tried[task] == 0 || 100*mended[task] < percent*tried[task] {
			t.Fail()
		}
	}
}

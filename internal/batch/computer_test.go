package batch_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"gremlin-playground/internal/batch"
	"gremlin-playground/internal/sharedtest"
)

// Every case that ComputerVerificationStrategy admits has its usual answer on the graph computer, however it is partitioned.
func TestComputerSchedule(t *testing.T) {
	var runner batch.Runner
	cases, known := readCases(t, "mixed"), knownDifferences(t)
	admitted, strictly := 0, 0
	for i, c := range cases {
		if testing.Short() && i%10 != 0 {
			continue
		}
		if known[c.Name] { // where TinkerGraph is at fault, the computer must agree with the default schedule
			c.Expected = c.ownAnswer(t, &runner)
		}
		computer := settings{
			"schedule": "computer", "partitions": 1 + i%8, "partitionBy": []string{"hash", "locality", "property:name"}[i%3],
		}
		fault := c.firstFault(t, &runner, []settings{computer})
		if strings.Contains(fault, "error: ComputerVerificationStrategy") {
			continue
		}
		if computer["optimize"] = false; fault == "" {
			fault = c.firstFault(t, &runner, []settings{computer})
		}
		if admitted++; fault != "" {
			t.Errorf("%s on %s\n%s\n%s", c.Name, c.Graph, c.Script, fault)
		}
		c.Script = "g.withComputer()" + strings.TrimPrefix(c.Script, "g")
		if fault = c.firstFault(t, &runner, []settings{{}}); !strings.Contains(fault, "error: ComputerVerificationStrategy") {
			if strictly++; fault != "" {
				t.Errorf("%s on %s\n%s\n%s", c.Name, c.Graph, c.Script, fault)
			}
		}
	}
	t.Logf("of %d cases the schedule admits %d, and withComputer() %d", len(cases), admitted, strictly)
	if !testing.Short() && strictly < len(cases)/2 {
		t.Errorf("withComputer() admits only %d cases", strictly)
	}
}

func (c sharedCase) ownAnswer(t *testing.T, runner *batch.Runner) json.RawMessage {
	request, err := json.Marshal(settings{"graph": []string{sharedtest.Path(t, c.Graph[0])}, "script": c.Script})
	if err != nil {
		t.Fatal(err)
	}
	pairs := [][2]any{}
	for _, r := range decode[reply](t, runner.Answer(t.Context(), request)).rows(c.Compare) {
		pairs = append(pairs, [2]any{r.text, r.count})
	}
	expected, err := json.Marshal(pairs)
	if err != nil {
		t.Fatal(err)
	}
	return expected
}

func TestSuperstepsAreReported(t *testing.T) {
	request, err := json.Marshal(settings{
		"graph": []string{sharedtest.Path(t, "graphs/lattice.graphml")}, "script": "g.V(1).repeat(out()).times(3)",
		"schedule": "computer", "partitions": 1,
	})
	if err != nil {
		t.Fatal(err)
	}
	// Rows 1 to 3 of Pascal's triangle: each traverser sends two messages, and those that meet merge.
	const want = `"supersteps":[{"local":2,"crossing":0,"delivered":2,"bulk":2},{"local":4,"crossing":0,"delivered":3,"bulk":4},` +
		`{"local":6,"crossing":0,"delivered":4,"bulk":8}]`
	if got := new(batch.Runner).Answer(t.Context(), request); !bytes.Contains(got, []byte(want)) {
		t.Errorf("got %s\nwant %s in it", got, want)
	}
}

package universal_test

import (
	"slices"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/samples"
)

func engineOn(t *testing.T, sample string) *core.Engine {
	t.Helper()
	engine := core.New()
	if text, ok := samples.Graph(sample); ok {
		run(t, engine, text)
	}
	return engine
}

// attempt returns a script's results as sorted text, with their types, one for each unit of bulk.
func attempt(t *testing.T, engine *core.Engine, request core.Request) (rows []string, err error) {
	request.Limits.Time = 2 * time.Minute
	reply, err := engine.Run(t.Context(), request)
	for _, result := range reply.Results {
		rows = append(rows, slices.Repeat([]string{result.Value.Kind().String() + " " + result.Value.Console()}, int(result.Bulk))...)
	}
	slices.Sort(rows)
	return rows, err
}

func run(t *testing.T, engine *core.Engine, script string) []string {
	t.Helper()
	rows, err := attempt(t, engine, core.Request{Script: script})
	if err != nil {
		t.Fatalf("%s\n%v", script, err)
	}
	return rows
}

func expect(t *testing.T, engine *core.Engine, script string, want ...string) {
	t.Helper()
	if got := run(t, engine, script); !slices.Equal(got, want) {
		t.Errorf("%s\n got %q\nwant %q", script, got, want)
	}
}

// trials is fewer under WebAssembly, where the tests run with -short.
func trials(n int) int {
	if testing.Short() {
		return max(1, n/10)
	}
	return n
}

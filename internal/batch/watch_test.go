package batch_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/strategy"
	"gremlin-playground/internal/batch"
	"gremlin-playground/internal/sharedtest"
)

// Every shared script gives the same results in the same order, prints the same and fails alike, traced or not.
func TestWatchingChangesNoAnswer(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(sharedtest.Path(t, "cases"), "*.jsonl"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no case files: %v", err)
	}
	engines := map[string]*core.Engine{}
	for _, path := range paths {
		for i, c := range readCases(t, strings.TrimSuffix(filepath.Base(path), ".jsonl")) {
			key := fmt.Sprint(c.Graph)
			if testing.Short() && i%20 > 0 {
				continue
			} else if engines[key] == nil {
				engines[key] = engineOf(t, c.Graph)
			}
			// Work bounds a long case without regard to the machine, and a short trace also tests the run past its end.
			request := core.Request{Script: c.Script, DryRun: true, Limits: machine.Limits{Time: time.Hour, Work: 3_000_000, Events: 20_000}}
			request.Dialect, _ = c.Options["dialect"].(string)
			for _, request.Optimize = range []strategy.Level{strategy.All, strategy.BulkingOnly} {
				plain, complete := answerOf(t, engines[key], request, false)
				if traced, alsoComplete := answerOf(t, engines[key], request, true); complete && alsoComplete && plain != traced {
					t.Errorf("%s: %s\nuntraced %.400s\n  traced %.400s", c.Name, c.Script, plain, traced)
				}
			}
		}
	}
}

// engineOf gives the empty graph for files that are meant to be refused.
func engineOf(t *testing.T, paths []string) *core.Engine {
	var files []format.File
	for _, path := range paths {
		file, err := batch.ReadFile(sharedtest.Path(t, path))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	engine := core.New()
	_, _ = engine.Load(t.Context(), files...)
	return engine
}

// answerOf joins equal neighbours, since how a bulk is split is not part of the answer.
func answerOf(t *testing.T, engine *core.Engine, request core.Request, trace bool) (answer string, complete bool) {
	request.Trace = trace
	reply, err := engine.Run(t.Context(), request)
	if err != nil {
		return err.Error(), !strings.Contains(err.Error(), "limit")
	}
	var text strings.Builder
	bulk := int64(0)
	for i, result := range reply.Results {
		literal := result.Value.Literal()
		if bulk += result.Bulk; i+1 == len(reply.Results) || reply.Results[i+1].Value.Literal() != literal {
			fmt.Fprintf(&text, "%s x%d, ", literal, bulk)
			bulk = 0
		}
	}
	return fmt.Sprint(text.String(), reply.Printed), true
}

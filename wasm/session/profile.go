package session

import (
	"context"
	"fmt"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
	"gremlin-playground/wasm/view"
)

// A browser's clock ticks only every tenth of a millisecond, and most steps take less.
// So a quick profile() that changes nothing is run again for this long, and its times are the mean of those runs.
const profilingTime = 150 * time.Millisecond

// annotateReport says what a reader of profile() or explain() would not expect of the page.
func (s *session) annotateReport(request core.Request, reply *core.Reply) {
	if !view.IsReport(reply.Results) {
		return
	}
	s.refineProfile(request, reply)
	if request.Optimize == strategy.BulkingOnly {
		reply.Notes = append(reply.Notes, diag.Note{Msg: "Most optimizations are off, so that the trace follows the text. " +
			"Optimized plan, in the debugger, turns them on."})
	}
}

func profileIn(reply *core.Reply) *machine.Metrics {
	if len(reply.Results) != 1 {
		return nil
	}
	metrics, _ := value.As[*machine.Metrics](reply.Results[0].Value)
	return metrics
}

// refineProfile replaces the times in a reply's profile, if it has one. The repeats also leave out the cost of tracing.
func (s *session) refineProfile(request core.Request, reply *core.Reply) {
	shown := profileIn(reply)
	if shown == nil || reply.Changed || reply.Elapsed > quickRun {
		return
	}
	request.Trace, request.DryRun, request.Limits.Time = false, true, 2*quickRun
	sums, runs := make([]time.Duration, len(shown.Steps)), time.Duration(0)
	var total time.Duration
	for start := time.Now(); time.Since(start) < profilingTime; runs++ {
		again, err := s.engine.Run(context.Background(), request)
		if err != nil {
			return
		}
		measured := profileIn(again)
		if measured == nil || len(measured.Steps) != len(sums) {
			return
		}
		total += measured.Total
		for i, step := range measured.Steps {
			sums[i] += step.Time
		}
	}
	shown.Total = total / runs
	for i := range sums {
		shown.Steps[i].Time = sums[i] / runs
	}
	if runs > 1 {
		reply.Notes = append(reply.Notes, diag.Note{Msg: fmt.Sprintf("The times are the mean of %d runs, because a browser's clock is too coarse for one.", int(runs))})
	}
}

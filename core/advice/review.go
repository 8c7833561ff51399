// Package advice finds the mistakes that Gremlin makes no error of, says why an expected result is
// missing, and searches for small repairs.
//
// It never changes the graph: whatever it runs is a dry run. It suggests no script that it has not run
// and seen to help. Each kind of mistake is one declaration in mistakes.go, and each kind of repair one in variations.go.
package advice

import (
	"cmp"
	"context"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/caption"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/strategy"
)

// Options are what a host may add to a request. The zero Options will do.
type Options struct {
	// Run is the reply of the engine's last run, if that was of the same request. Its trace must have its added barriers hidden.
	// It spares a run, and a verdict's Moment then counts its events. Failed says that it ended in an error.
	Run    *core.Reply
	Failed bool
	// Captions say how to name vertices.
	Captions caption.Choices
	// Patience bounds all the runs of a review together. It defaults to the request's time limit.
	Patience time.Duration
}

// longestScript keeps a review away from scripts that are data rather than queries.
const longestScript = 50_000

// Review is one look at a script. No other script may run on the engine while it is in use.
type Review struct {
	*query
	ctx     context.Context
	engine  *core.Engine
	request core.Request
	options Options

	started, lastPause time.Time
	// stopped ends the review, and hurried notes that one of its runs was out of time.
	stopped, hurried bool

	// These are made when they are first needed.
	seen     *observation
	known    *vocabulary
	original *answer
}

// New prepares to review a request's script on the engine's graph as it is now.
func New(ctx context.Context, engine *core.Engine, request core.Request, options Options) *Review {
	text := request.Script
	if len(text) > longestScript {
		text = ""
	}
	options.Patience = cmp.Or(options.Patience, request.Limits.WithDefaults().Time)
	request.DryRun, request.KeepHandles, request.Trace = true, true, false
	now := time.Now()
	return &Review{query: parse(text, engine.Steps()), ctx: ctx, engine: engine, request: request, options: options, started: now, lastPause: now}
}

// hostTrace returns the trace of Options.Run, unless strategies made its steps other than those that were written.
func (r *Review) hostTrace() *machine.Trace {
	if r.options.Run == nil || r.request.Optimize == strategy.All {
		return nil
	}
	return r.options.Run.Trace
}

// graph returns the graph that the script's last traversal ran on, which a script may have made itself.
func (r *Review) graph() *graph.Graph {
	if r.seen != nil && r.seen.trace != nil {
		return r.seen.trace.Graph
	}
	return r.engine.Graph()
}

// Unfinished reports whether the review was stopped or ran out of time, so that it may have missed something.
func (r *Review) Unfinished() bool { return r.stopped || r.hurried }

// timeLeft lets the host hear a stop between short runs, which never pause by themselves.
func (r *Review) timeLeft() time.Duration {
	if yield := r.request.Yield; yield != nil && !r.stopped && time.Since(r.lastPause) > 20*time.Millisecond {
		r.stopped = !yield(machine.Progress{Elapsed: time.Since(r.started)})
		r.lastPause = time.Now()
	}
	left := r.options.Patience - time.Since(r.started)
	r.stopped = r.stopped || left <= 0 || r.ctx.Err() != nil
	if r.stopped {
		return 0
	}
	return left
}

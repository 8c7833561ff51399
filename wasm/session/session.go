package session

import (
	"sync/atomic"

	"gremlin-playground/core"
	"gremlin-playground/core/caption"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/remote"
	"gremlin-playground/wasm/view"
)

// mostNames bounds each list of labels or keys that completion offers.
const mostNames = 1000

type session struct {
	engine  *core.Engine
	pool    *Pool
	id      int
	stopped atomic.Bool
	summary summary
	// variables last from run to run.
	variables map[string]value.Value
	// smallDevice lowers the default limits.
	smallDevice bool
	// scope and captions are what the user has chosen to see.
	scope    debug.Scope
	captions caption.Choices
	outcome
}

// forget drops the last run's outcome, and lets the next trace have the memory of its trace.
func (s *session) forget() {
	if s.replay != nil {
		s.replay.Recycle()
	}
	s.outcome = outcome{}
}

// outcome is what the last run left to look at.
type outcome struct {
	results []plan.Result
	// replay is nil if nothing was traced. sources holds the moment at which each result halted.
	replay  *debug.Replay
	sources []int32
	stage   *debug.Stage
	views   map[view.Layout]view.View
	// exchange is set while a server is answering.
	exchange *remote.Exchange
	last     reviewable
}

type summary struct {
	Vertices, Edges                int
	VertexLabels, EdgeLabels, Keys []string
}

func summarize(g *graph.Graph) summary {
	schema := g.Schema()
	first := func(names []string) []string { return names[:min(len(names), mostNames)] }
	return summary{g.VertexCount(), g.EdgeCount(), first(schema.VertexLabels), first(schema.EdgeLabels), first(schema.Keys)}
}

func (s *session) yield(machine.Progress) bool {
	s.pool.breathe()
	return !s.stopped.Load()
}

// Package core is the engine: it holds a graph, and runs Gremlin scripts on it.
// The page, the command line and the HTTP API all send it the same requests.
package core

import (
	"context"
	"slices"
	"sync"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/steps"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/universal"
	"gremlin-playground/core/value"
)

// Engine is a graph with the language that runs on it. It is safe for concurrent use: scripts take turns,
// and calls of Traverse that only read run side by side.
type Engine struct {
	lock  sync.RWMutex
	graph *graph.Graph
	language
	host *steps.Host
	// cursors holds each cursor that is paused between batches, as a key.
	cursors sync.Map
}

type language struct {
	library    *plan.Library
	strategies *strategy.Set
}

var builtin = sync.OnceValue(func() language {
	strategies, err := strategy.NewSet(append(strategy.Builtin(), universal.Strategy()))
	if err != nil {
		panic(err)
	}
	return language{plan.NewLibrary(steps.All()), strategies}
})

// New returns an engine with an empty graph.
func New() *Engine {
	host := steps.NewHost()
	host.Services = append(host.Services, universal.Services()...)
	return &Engine{graph: graph.New(), language: builtin(), host: host}
}

// Graph returns the current graph. It must not be used while a script runs.
func (e *Engine) Graph() *graph.Graph {
	e.lock.RLock()
	defer e.lock.RUnlock()
	return e.graph
}

// SetGraph replaces the graph. Two engines may share one only while neither runs a script.
func (e *Engine) SetGraph(g *graph.Graph) {
	e.lock.Lock()
	defer e.lock.Unlock()
	e.graph = g
}

// Host returns the in-memory files of io() and the services of call(). Change them only between runs.
func (e *Engine) Host() *steps.Host { return e.host }

// Steps returns the declarations of the steps that a script may use.
func (e *Engine) Steps() []*plan.Decl {
	e.lock.RLock()
	defer e.lock.RUnlock()
	return e.library.Decls()
}

// Strategies returns the strategies in the order in which they apply.
func (e *Engine) Strategies() []*strategy.Strategy {
	e.lock.RLock()
	defer e.lock.RUnlock()
	return e.strategies.All()
}

// AddSteps extends this engine's language. An overload of a built-in step is tried after the built-in ones.
func (e *Engine) AddSteps(decls ...*plan.Decl) {
	e.lock.Lock()
	defer e.lock.Unlock()
	e.library = e.library.With(decls)
}

// AddStrategies registers strategies with this engine. It fails if a name is taken or their order has a cycle.
func (e *Engine) AddStrategies(strategies ...*strategy.Strategy) error {
	e.lock.Lock()
	defer e.lock.Unlock()
	set, err := strategy.NewSet(slices.Concat(e.strategies.All(), strategies))
	if err == nil {
		e.strategies = set
	}
	return err
}

// Load replaces the graph by the one that the files describe together, in any format that the engine reads.
// A file that is a Gremlin script runs on what the others made. After an error the graph is as it was.
func (e *Engine) Load(ctx context.Context, files ...format.File) (format.Report, error) {
	return e.LoadWith(ctx, Request{}, files...)
}

// LoadWith is Load with the Limits and Yield of a request, which apply to the files that are scripts.
func (e *Engine) LoadWith(ctx context.Context, options Request, files ...format.File) (format.Report, error) {
	report, _, err := e.Resume(ctx, options, files, nil)
	return report, err
}

// EarlierRun is a script that ran at a console. An error in it is reported under its name.
type EarlierRun struct {
	Name    string
	Request Request
}

// Resume is LoadWith followed by the runs of a console, each with the variables of the one before.
// It returns the variables that the last leaves.
func (e *Engine) Resume(ctx context.Context, options Request, files []format.File, earlier []EarlierRun) (format.Report, map[string]value.Value, error) {
	g := graph.New()
	report, err := format.Read(g, files)
	if err != nil {
		return report, nil, err
	}
	var runs []EarlierRun
	for _, file := range report.Scripts {
		runs = append(runs, EarlierRun{file.Name, Request{Script: file.Text, Limits: options.Limits, Yield: options.Yield}})
	}
	var variables map[string]value.Value
	tx := e.begin(&Request{})
	for _, run := range append(runs, earlier...) {
		var reply *Reply
		run.Request.Variables = variables
		if reply, g, err = tx.run(ctx, run.Request, g); err != nil {
			diag.At(diag.Span{}, err).File = run.Name
			break
		}
		if run.Request.Console {
			variables = reply.Variables
			continue
		}
		for _, note := range reply.Notes {
			report.Notes = append(report.Notes, note.Msg)
		}
	}
	report.Vertices, report.Edges = g.VertexCount(), g.EdgeCount()
	tx.end(&Request{}, g, err)
	return report, variables, err
}

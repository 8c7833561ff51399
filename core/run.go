package core

import (
	"cmp"
	"context"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/script"
)

// Run runs a script. It is atomic: after an error, a limit or a stop, the graph is as it was.
// The reply is never nil, and the error is a *diag.Error with its line and column.
func (e *Engine) Run(ctx context.Context, request Request) (*Reply, error) {
	tx := e.begin(&request)
	reply, current, err := tx.run(ctx, request, e.graph)
	reply.Changed = err == nil && tx.changed(current)
	tx.end(&request, current, err)
	return reply, err
}

// run runs a script on a graph, and also returns the graph that is current at its end.
func (tx *transaction) run(ctx context.Context, request Request, g *graph.Graph) (*Reply, *graph.Graph, error) {
	started := time.Now()
	s, err := tx.engine.newSession(ctx, request)
	if err != nil {
		return new(Reply), g, err
	}
	s.tx = tx
	var outcome script.Outcome
	err = guarded(func() (err error) {
		outcome, err = script.Run(s, request.Script, script.Options{Graph: g, Variables: request.Variables, Console: request.Console, Until: request.Until})
		return err
	})
	reply := &s.reply
	reply.Notes, reply.Printed = append(outcome.Notes, reply.Notes...), outcome.Printed
	reply.Outputs = outcome.Outputs
	if err == nil {
		reply.Results, reply.Variables, reply.VariableUse = outcome.Results, outcome.Variables, outcome.VariableUse
	}
	reply.Elapsed = time.Since(started)
	return reply, cmp.Or(outcome.Graph, g), locate(request.Script, err)
}

// Check finds the errors and notes of a script that show without running it.
func (e *Engine) Check(ctx context.Context, request Request) (notes []diag.Note, err error) {
	e.lock.RLock()
	defer e.lock.RUnlock()
	s, err := e.newSession(ctx, request)
	if err != nil {
		return nil, err
	}
	err = guarded(func() (err error) {
		notes, err = script.Check(s, request.Script, script.Options{Graph: e.graph, Variables: request.Variables})
		return err
	})
	return notes, locate(request.Script, err)
}

// guarded turns a panic, which is our bug, into an error, so that the graph is rolled back and the host lives.
func guarded(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = diag.Failf("internal error: %v", cause).WithHint("this is a fault in the engine, not in the query; the graph is unchanged")
		}
	}()
	return f()
}

func locate(text string, err error) error {
	if err == nil {
		return nil
	}
	located := diag.At(diag.Span{}, err)
	if located.Line == 0 {
		located.Line, located.Column = diag.Position(text, located.Span.Start)
	}
	return located
}

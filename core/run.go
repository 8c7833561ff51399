package core

import (
	"context"
	"maps"
	"slices"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/script"
)

// Run runs a script. It is atomic: after an error, a limit or a stop, the graph is as it was.
// The reply is never nil, and the error is a *diag.Error with its line and column.
func (e *Engine) Run(ctx context.Context, request Request) (*Reply, error) {
	e.lockToWrite()
	defer e.lock.Unlock()
	started := time.Now()
	s, err := e.newSession(ctx, request)
	if err != nil {
		return new(Reply), err
	}
	original, cardinalities, files := e.graph, e.graph.KeyCardinality, maps.Clone(e.host.Files)
	original.Trim()
	s.begin(original)
	var outcome script.Outcome
	err = guarded(func() (err error) {
		outcome, err = script.Run(s, request.Script, script.Options{Graph: original, Variables: request.Variables})
		return err
	})
	reply := &s.reply
	reply.Notes, reply.Printed = append(outcome.Notes, reply.Notes...), outcome.Printed
	if err == nil {
		reply.Results, reply.Variables = outcome.Results, outcome.Variables
		reply.Changed = outcome.Graph != original || len(original.Changes()) > 0
	}
	s.commit()
	if err != nil || request.DryRun {
		original.Rollback()
		original.KeyCardinality, e.host.Files = cardinalities, files
	} else {
		e.graph = outcome.Graph
	}
	reply.Elapsed = time.Since(started)
	return reply, locate(request.Script, err)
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

// begin records a graph's changes until the script ends, for the rollback and for the trace.
func (s *session) begin(g *graph.Graph) {
	if !slices.Contains(s.begun, g) {
		g.Begin()
		s.begun = append(s.begun, g)
	}
}

// commit stops recording. The changes can still be rolled back.
func (s *session) commit() {
	for _, g := range s.begun {
		g.Commit()
	}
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

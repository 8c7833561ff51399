package core

import (
	"maps"
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/steps"
)

// transaction is the one way in which an engine changes. It holds the write lock, and until it commits,
// everything done to the graphs and to the files of io() can be undone.
type transaction struct {
	engine *Engine
	// host is a copy of the engine's. It gets a map of its own when a file is written.
	host   steps.Host
	graphs []*graph.Graph
}

// begin starts a transaction, which the caller must end. It first finishes the paused cursors, whose runs point into the graph.
func (e *Engine) begin(request *Request) *transaction {
	e.lock.Lock()
	for paused := range e.cursors.Range {
		paused.(interface{ finish() }).finish()
	}
	if !request.KeepHandles {
		e.graph.Compact()
	}
	tx := &transaction{engine: e, host: *e.host}
	tx.include(e.graph)
	return tx
}

// include brings a graph under the transaction. One that a script makes for itself needs no undoing.
func (tx *transaction) include(g *graph.Graph) {
	if !slices.Contains(tx.graphs, g) {
		g.Begin()
		tx.graphs = append(tx.graphs, g)
	}
}

// changed reports whether a commit with this graph would change or replace any graph.
func (tx *transaction) changed(current *graph.Graph) bool {
	return current != tx.engine.graph || slices.ContainsFunc(tx.graphs, (*graph.Graph).Changed)
}

// end commits, with current as the engine's graph from now on, or rolls back after a failure and in a dry run.
func (tx *transaction) end(request *Request, current *graph.Graph, failure error) {
	e := tx.engine
	defer e.lock.Unlock()
	if failure != nil || request.DryRun {
		for _, g := range tx.graphs {
			g.Rollback()
		}
	} else {
		for _, g := range tx.graphs {
			g.Commit()
		}
		e.graph = current
		maps.Copy(e.host.Files, tx.host.Files)
	}
	// A trace names elements by their handles, so after a traced run the next transaction compacts.
	if !request.KeepHandles && !request.Trace {
		e.graph.Compact()
	}
}

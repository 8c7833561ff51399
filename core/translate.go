package core

import (
	"context"
	"fmt"
	"slices"

	"gremlin-playground/core/canonical"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/script"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// Translation is a script as another system can run it.
type Translation struct {
	canonical.Script
	Notes []diag.Note
}

// Translate rewrites a script for a server of the request's dialect, without running any traversal or touching the graph.
// It refuses what only this engine could do: closures, the structure API, and statements that use a result.
func (e *Engine) Translate(ctx context.Context, request Request) (Translation, error) {
	e.lock.RLock()
	defer e.lock.RUnlock()
	s, err := e.newSession(ctx, request)
	if err != nil {
		return Translation{}, err
	}
	t := &translator{session: s, writer: &canonical.Writer{
		Library: builtin().library.For(s.Dialect()), Strategies: strategy.Builtin(), Charge: s.Charge,
	}}
	var notes []diag.Note
	scratch := graph.New()
	err = guarded(func() error {
		outcome, err := script.Run(t, request.Script, script.Options{Graph: scratch, Variables: request.Variables})
		notes = outcome.Notes
		switch {
		case t.refusal != nil:
			return t.refusal
		case t.promised != nil && (err != nil || len(outcome.Printed) > 0 || !slices.Equal(outcome.Results, t.promised)):
			return t.usesResult()
		case err != nil:
			return err
		case outcome.Graph != scratch || scratch.Slots(value.KindVertex) > 0:
			return localGraph()
		case t.writer.Script().Text == "":
			return diag.Failf("the script has no traversal to send").WithHint("start with g.V() or g.E()")
		}
		return nil
	})
	if err != nil {
		return Translation{Notes: notes}, locate(request.Script, err)
	}
	return Translation{t.writer.Script(), notes}, nil
}

// translator is a script's host that writes traversals down in place of running them.
type translator struct {
	*session
	writer *canonical.Writer
	// promised stands in for the results of a traversal. A script that is fit to send ends with just these.
	promised   []plan.Result
	promisedAt diag.Span
	// onlyShown is set if the script cannot reach the promised results.
	onlyShown bool
	refusal   error
}

func localGraph() error {
	return diag.Failf("the script makes or changes a graph of its own, which a server cannot see").
		WithHint("use only traversals that start with g")
}

func (t *translator) usesResult() error {
	return diag.Errorf(t.promisedAt, "the script goes on to use this result, so it cannot be sent as one query").
		WithHint("let each traversal stand alone as a statement, or join them into one")
}

func (t *translator) Sample(string) (*graph.Graph, error) { return nil, localGraph() }

func (t *translator) Run(_ *graph.Graph, chain *plan.Chain, limit int64) ([]plan.Result, error) {
	switch {
	case limit == script.Discard:
		t.refusal = t.write(chain, ".iterate()")
		return nil, t.refusal
	case limit < 0 || chain.Last().Name == "profile":
		t.refusal = t.write(chain, "")
	default:
		t.refusal = t.write(chain, fmt.Sprintf(".limit(%d)", limit))
	}
	if t.onlyShown = limit == script.Shown; limit < 0 {
		limit = 1 << 40 // too many to expand, so that no method of a list can pass for doing nothing
	}
	return t.promise(chain, limit), t.refusal
}

func (t *translator) Explain(_ *graph.Graph, chain *plan.Chain) (value.Value, error) {
	return t.Forward(chain, "explain")
}

func (t *translator) Forward(chain *plan.Chain, terminal string) (value.Value, error) {
	t.refusal = t.write(chain, "."+terminal+"()")
	return t.promise(chain, 1)[0].Value, t.refusal
}

func (t *translator) promise(chain *plan.Chain, bulk int64) []plan.Result {
	t.promised, t.promisedAt = []plan.Result{{Value: value.Opaque(new(int)), Bulk: bulk}}, chain.Last().Span
	return slices.Clone(t.promised)
}

func (t *translator) write(chain *plan.Chain, ending string) error {
	if t.onlyShown {
		t.writer.Iterate()
		t.promised, t.onlyShown = nil, false
	}
	if t.promised != nil {
		return t.usesResult()
	}
	return t.writer.Statement(chain, ending)
}

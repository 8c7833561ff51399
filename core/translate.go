package core

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/script"
	"gremlin-playground/core/value"
)

// Translation is a script as another system can run it.
type Translation struct {
	// Text is canonical Gremlin 3.8: no variables, no words of a domain language and no driver's spellings.
	Text string
	// Writes is set if a step may change the graph. That includes call(), whose services are the server's.
	Writes bool
	Notes  []diag.Note
}

// Translate rewrites a script for a server, without running any traversal or touching the graph.
// It refuses what only this engine could do: closures, the structure API, and statements that use a result.
func (e *Engine) Translate(ctx context.Context, request Request) (Translation, error) {
	e.lock.RLock()
	defer e.lock.RUnlock()
	s, err := e.newSession(ctx, request)
	if err != nil {
		return Translation{}, err
	}
	t := &translator{session: s}
	scratch := graph.New()
	err = guarded(func() error {
		outcome, err := script.Run(t, request.Script, script.Options{Graph: scratch, Variables: request.Variables})
		t.Notes = outcome.Notes
		switch {
		case t.refusal != nil:
			return t.refusal
		case t.promised != nil && (err != nil || len(outcome.Printed) > 0 || !slices.Equal(outcome.Results, t.promised)):
			return t.usesResult()
		case err != nil:
			return err
		case outcome.Graph != scratch || scratch.Slots(value.KindVertex) > 0:
			return localGraph()
		case len(t.statements) == 0:
			return diag.Failf("the script has no traversal to send").WithHint("start with g.V() or g.E()")
		}
		return nil
	})
	t.Text = strings.Join(t.statements, ";\n")
	return t.Translation, locate(request.Script, err)
}

// translator is a script's host that writes traversals down in place of running them.
type translator struct {
	*session
	Translation
	statements []string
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
	t.refusal = t.write(chain, ".explain()")
	return t.promise(chain, 1)[0].Value, t.refusal
}

func (t *translator) promise(chain *plan.Chain, bulk int64) []plan.Result {
	t.promised, t.promisedAt = []plan.Result{{Value: value.Opaque(new(int)), Bulk: bulk}}, chain.Last().Span
	return slices.Clone(t.promised)
}

func (t *translator) write(chain *plan.Chain, terminal string) error {
	if t.onlyShown {
		t.statements[len(t.statements)-1] += ".iterate()"
		t.promised, t.onlyShown = nil, false
	}
	if t.promised != nil {
		return t.usesResult()
	}
	chain, err := t.appendExpanded(plan.Source(), chain, 0)
	if err != nil {
		return err
	}
	p, err := t.library.Build(chain)
	if err != nil {
		return err
	}
	t.Writes = t.Writes || p.Root.Contains(func(s *plan.Step) bool { return s.Has(plan.Writes) || s.Is("call") })
	text := chain.String() + terminal
	t.statements = append(t.statements, text)
	return t.Charge(len(text))
}

// appendExpanded appends the calls of chain to another, with each word of a domain language replaced by its steps.
func (t *translator) appendExpanded(to, chain *plan.Chain, depth int) (*plan.Chain, error) {
	for _, call := range chain.Calls() {
		if depth > plan.MaxNesting {
			return nil, diag.Errorf(call.Span, "traversals nest more than %d deep", plan.MaxNesting)
		}
		err := t.Charge(0)
		switch {
		case err != nil:
		case call.Definition != nil:
			var body *plan.Chain
			if body, err = call.Definition.Expand(call.Args); err == nil {
				to, err = t.appendExpanded(to, body, depth+1)
			}
		case call.Name == "withComputer":
			call, err = computerStrategy(call)
			to = to.Then(call)
		default:
			call.Args, err = t.expandArgs(call.Args, depth)
			to = to.Then(call)
		}
		if err != nil {
			return nil, diag.At(call.Span, err)
		}
	}
	return to, nil
}

// computerStrategy spells withComputer() as the grammar has to. A script drops a computer's class, so the spans tell of one.
func computerStrategy(call plan.Call) (plan.Call, error) {
	if len(call.Args) > 0 || call.Span.End-call.NameSpan.End > len("()") {
		return call, diag.Failf("the Gremlin language has no withComputer() that names a computer").
			WithHint(`write withStrategies(new VertexProgramStrategy(graphComputer: "its.full.ClassName"))`)
	}
	call.Name, call.Args = "withStrategies", []plan.Arg{{Value: (&plan.StrategyRef{Name: "VertexProgramStrategy"}).Value()}}
	return call, nil
}

func (t *translator) expandArgs(args []plan.Arg, depth int) ([]plan.Arg, error) {
	args = slices.Clone(args)
	for i, arg := range args {
		if plan.LambdaIn(arg.Value) != nil {
			return nil, diag.Errorf(arg.Span, "a closure is not part of the Gremlin language, so it cannot be sent to a server").
				WithHint("write it with steps, such as values(), math() or where()")
		}
		if child, ok := value.As[*plan.Chain](arg.Value); ok {
			child, err := t.appendExpanded(plan.Anonymous(), child, depth+1)
			if err != nil {
				return nil, err
			}
			if child.Len() == 0 {
				child = child.Then(plan.Call{Name: "identity"})
			}
			args[i].Value = child.Value()
		}
	}
	return args, nil
}

package canonical

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// respell returns the calls by which a server knows one of the engine's.
func (w *Writer) respell(call plan.Call) ([]plan.Call, error) {
	args := plan.Values(call.Args)
	switch call.Name {
	case "addOutE", "addInE":
		return paperEdge(call, args)
	case "sack":
		if len(args) == 1 && args[0].TokenOf("Operator") == "" && plan.LambdaIn(args[0]) == nil {
			assign := like(call, "sack", value.Token("Operator", "assign"))
			return []plan.Call{assign, like(call, "by", child(like(call, "constant", args[0])))}, nil
		}
	case "call":
		if len(args) > 0 && strings.HasPrefix(args[0].Str(), "paper.") {
			return nil, diag.Failf("%s is a service of this playground, which no server has", args[0].Str()).
				WithHint("run the query here instead")
		}
	case "subgraph":
		if w.fetched != "" && len(args) == 1 && args[0].Str() == w.fetched {
			call = w.collectEdges(call)
		}
	case "none", "withoutStrategies":
		w.newIn38()
	case "withComputer":
		return w.withComputer(call)
	}
	return []plan.Call{call}, nil
}

// refusePaperMeaning fails if dialect 2015 gives the plan a meaning that no server would.
func refusePaperMeaning(p *plan.Plan) (err error) {
	p.Root.Each(func(step *plan.Step) {
		if err == nil && p.Library.Dialect == plan.Paper && len(strategy.ReducingBranches(step)) > 0 {
			err = diag.Errorf(step.Span, "in dialect 2015 a branch of choose() counts for each traverser, and on a server it counts once").
				WithHint("wrap the branch in local(), which means the same everywhere")
		}
	})
	return err
}

// paperEdge turns the paper's addOutE(label, other, key, value, ...) into addE(label).to(other).property(key, value).
func paperEdge(call plan.Call, args []value.Value) ([]plan.Call, error) {
	if len(args) < 2 || len(args)%2 != 0 {
		return nil, diag.Failf("%s() takes a label, a step label, and pairs of a key and a value", call.Name)
	}
	end := "to"
	if call.Name == "addInE" {
		end = "from"
	}
	calls := []plan.Call{like(call, "addE", args[0]), like(call, end, args[1])}
	for pair := range slices.Chunk(args[2:], 2) {
		calls = append(calls, like(call, "property", pair...))
	}
	return calls, nil
}

// withComputer is in no grammar, but that of 3.8 has the strategy that it stands for.
func (w *Writer) withComputer(call plan.Call) ([]plan.Call, error) {
	// A script drops a computer's class, so only the spans tell of one.
	if len(call.Args) > 0 || call.Span.End-call.NameSpan.End > len("()") {
		return nil, diag.Failf("the Gremlin language has no withComputer() that names a computer").
			WithHint(`write withStrategies(new VertexProgramStrategy(graphComputer: "its.full.ClassName"))`)
	}
	w.newIn38()
	if !w.is37() {
		call = like(call, "withStrategies", (&plan.StrategyRef{Name: computerStrategy}).Value())
	}
	return []plan.Call{call}, nil
}

// like returns a call that stands in the place of another.
func like(model plan.Call, name string, args ...value.Value) plan.Call {
	call := plan.Call{Name: name, Span: model.Span, NameSpan: model.NameSpan}
	for _, arg := range args {
		call.Args = append(call.Args, plan.Arg{Value: arg, Span: model.Span})
	}
	return call
}

func child(call plan.Call) value.Value { return plan.Anonymous().Then(call).Value() }

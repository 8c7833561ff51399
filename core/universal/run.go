package universal

import (
	"math"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/script"
	"gremlin-playground/core/value"
	"gremlin-playground/samples"
)

const maxThreads = 64

// expandRun returns the universal machine, after the encoder if the call has a program.
func expandRun(c *call) (encoder []*plan.Step, err error) {
	if _, given := c.params.Field("program"); given {
		if encoder, err = expandEncode(c); err != nil {
			return nil, err
		}
	} else if _, given := c.params.Field("reflect"); given {
		return nil, diag.Failf("reflect belongs with a program")
	}
	count, err := c.count("threads", 1, 1, maxThreads)
	if err != nil {
		return nil, err
	}
	rounds, err := c.count("rounds", -1, 0, math.MaxInt32)
	if err != nil {
		return nil, err
	}
	threads := make([]value.Value, count)
	for i := range threads {
		threads[i] = value.String("thread " + value.Whole(int64(i+1)).String())
	}
	universal, err := c.machineWord("universal(which, threads, rounds)",
		map[string]value.Value{"threads": value.List(threads...), "rounds": value.Whole(rounds)})
	return append(encoder, universal...), err
}

func expandResults(c *call) ([]*plan.Step, error) {
	return c.machineWord("results(which)", map[string]value.Value{})
}

// machineWord returns the steps of a word that the universal machine's text defines.
func (c *call) machineWord(word string, variables map[string]value.Value) ([]*plan.Step, error) {
	if err := c.mustStart(); err != nil {
		return nil, err
	}
	variables["which"] = predicate.Equals(value.Null).Negate().Value()
	if id, given := c.params.Field("psiId"); given {
		variables["which"] = id
	}
	built, err := c.build(samples.UniversalMachine()+"\ng.identity()."+word, variables)
	if err != nil {
		return nil, err
	}
	return built, c.checkSideEffects(plan.Of(built...))
}

// checkSideEffects refuses a side effect that select() would find in the place of one of the machine's labels.
func (c *call) checkSideEffects(machine *plan.Traversal) (err error) {
	check := func(name string) {
		if name == "at" || name == "next" || machine.Contains(func(s *plan.Step) bool { return slices.Contains(s.Labels, name) }) {
			err = diag.Failf("the universal machine uses the name %q itself", name).WithHint("give the side effect another name")
		}
	}
	for _, option := range c.plan.Options {
		check(option.Get("name").Str())
	}
	c.plan.Root.Each(func(s *plan.Step) {
		if s.Has(plan.Feeds) {
			check(s.Get("name").Str())
		}
	})
	return err
}

// build returns the steps of a script's last traversal, which starts with g.identity(), without running any.
func (c *call) build(text string, variables map[string]value.Value) ([]*plan.Step, error) {
	reader := &chainReader{library: c.plan.Library.For(plan.Gremlin38)} // the machine is written in 3.8
	if _, err := script.Run(reader, text, script.Options{Variables: variables}); err != nil {
		return nil, diag.Failf("internal error: %v", err)
	}
	calls, err := flatten(reader.last, c.step.Span)
	if err != nil {
		return nil, err
	}
	steps := plan.Anonymous()
	for _, call := range calls[1:] {
		steps = steps.Then(call)
	}
	built, err := reader.library.BuildSteps(steps)
	if err != nil {
		return nil, err
	}
	return built.Steps, nil
}

// flatten expands the words of a chain, and points all its calls at the user's text.
func flatten(chain *plan.Chain, span diag.Span) (flat []plan.Call, err error) {
	for _, call := range chain.Calls() {
		if call.Definition != nil {
			body, err := call.Definition.Expand(call.Args)
			if err != nil {
				return nil, err
			}
			calls, err := flatten(body, span)
			if err != nil {
				return nil, err
			}
			flat = append(flat, calls...)
			continue
		}
		args := make([]plan.Arg, len(call.Args))
		for i, arg := range call.Args {
			args[i] = plan.Arg{Value: arg.Value, Span: span}
			if child, ok := value.As[*plan.Chain](arg.Value); ok {
				calls, err := flatten(child, span)
				if err != nil {
					return nil, err
				}
				child = plan.Anonymous()
				for _, inner := range calls {
					child = child.Then(inner)
				}
				args[i].Value = child.Value()
			}
		}
		flat = append(flat, plan.Call{Name: call.Name, Args: args, Span: span, NameSpan: span})
	}
	return flat, nil
}

// chainReader is a script's host that runs nothing and keeps the last traversal.
type chainReader struct {
	library *plan.Library
	last    *plan.Chain
}

func (r *chainReader) Run(_ *graph.Graph, chain *plan.Chain, _ int64) ([]plan.Result, error) {
	r.last = chain
	return nil, nil
}

func (r *chainReader) Check(_ *graph.Graph, chain *plan.Chain) error {
	_, err := r.library.Build(chain)
	return err
}

func (r *chainReader) Dialect() plan.Dialect { return r.library.Dialect }

func (r *chainReader) IsStep(name string) bool { return r.library.Knows(name) }

func (*chainReader) Explain(*graph.Graph, *plan.Chain) (value.Value, error) { return value.Null, nil }
func (*chainReader) Sample(string) (*graph.Graph, error)                    { return graph.New(), nil }
func (*chainReader) Charge(int) error                                       { return nil }

func (r *chainReader) Declares(name string, test func(*plan.Decl) bool) bool {
	return r.library.Declares(name, test)
}

func (r *chainReader) RunKeeping(g *graph.Graph, chain *plan.Chain, limit int64, _ *value.Map) ([]plan.Result, error) {
	return r.Run(g, chain, limit)
}

func (*chainReader) Writes(*plan.Chain) bool { return false }

func (*chainReader) Include(*graph.Graph) {}

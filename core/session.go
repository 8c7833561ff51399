package core

import (
	"context"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/script"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// session is one request at work. It is the script's host: it plans and runs each traversal.
type session struct {
	*Engine
	request  Request
	schedule machine.Schedule
	// library is the engine's, in the request's dialect.
	library *plan.Library
	budget  *machine.Budget
	reply   Reply
	// tx is nil if the request only reads.
	tx *transaction
	// depth counts the traversals now running, since a closure in one may run another.
	depth int
	// lastRun spares Writes a second plan of the traversal that has just run.
	lastRun      *plan.Chain
	lastRunWrote bool
}

func (e *Engine) newSession(ctx context.Context, request Request) (s *session, err error) {
	s = &session{Engine: e, request: request, budget: machine.NewBudget(ctx, request.Limits, request.Yield)}
	schedule, dialect, err := request.settings()
	s.schedule, s.library = schedule, e.library.For(dialect)
	return s, err
}

// plan builds a chain and applies the strategies. If explanation is not nil it records what each did.
func (s *session) plan(chain *plan.Chain, explanation *Explanation) (*plan.Plan, error) {
	p, err := s.library.BuildWithin(chain, s.budget.Charge)
	if err != nil {
		return nil, err
	}
	if len(p.Root.Steps) == 0 {
		return nil, diag.Errorf(chain.Last().Span, "the traversal has no steps").WithHint("start with g.V() or g.E()")
	}
	p.Computer = s.schedule == machine.Computer || p.Option("withComputer") != nil
	s.reply.DialectMatters = s.reply.DialectMatters || p.Computer ||
		p.Root.Contains(func(step *plan.Step) bool { return step.Word != nil || len(strategy.ReducingBranches(step)) > 0 })
	if err := startsWell(p.Root.Steps[0]); err != nil {
		return nil, err
	}
	if err := s.strategies.Apply(p, s.request.Optimize, explanation.recorder(p)); err != nil {
		return nil, err
	}
	for _, note := range p.Notes {
		if !slices.Contains(s.reply.Notes, note) {
			s.reply.Notes = append(s.reply.Notes, note)
		}
	}
	return p, nil
}

func startsWell(first *plan.Step) error {
	if first.Has(plan.Starts) {
		return nil
	}
	return diag.Errorf(first.Span, "a traversal cannot start with %s()", first.Name()).
		WithHint("start with g.V(), g.E(), g.inject() or g.addV()")
}

func (s *session) compile(g *graph.Graph, p *plan.Plan, trace bool) (*machine.Run, error) {
	host := s.host
	if s.tx != nil {
		host = &s.tx.host
	}
	return machine.Compile(p, machine.Config{
		Graph: g, Budget: s.budget, Schedule: s.schedule, Trace: trace, Partitioning: s.request.Partitioning, Host: host,
	})
}

// maxExplained spares a long generated script the cost of printing its plan after every strategy.
const maxExplained = 500

func (s *session) Run(g *graph.Graph, chain *plan.Chain, limit int64) ([]plan.Result, error) {
	return s.RunKeeping(g, chain, limit, nil)
}

func (s *session) RunKeeping(g *graph.Graph, chain *plan.Chain, limit int64, sideEffects *value.Map) (results []plan.Result, err error) {
	outermost := s.depth == 0
	s.depth++
	defer func() { s.depth-- }()
	var explanation *Explanation
	traced := s.request.Trace && outermost
	if traced && chain.Len() <= maxExplained {
		explanation = new(Explanation)
	}
	p, err := s.plan(chain, explanation)
	if err != nil {
		return nil, err
	}
	if traced {
		defer g.Watch()()
	}
	run, err := s.compile(g, p, traced)
	if err != nil {
		return nil, err
	}
	defer func() {
		if trace := run.Close(); outermost {
			if s.reply.Trace != nil { // nobody has seen that of an earlier traversal
				s.reply.Trace.Recycle()
			}
			s.reply.Trace, s.reply.Explanation, s.reply.Computer = trace, explanation, run.ComputerReport()
		}
	}()
	if limit == script.Discard {
		err = run.Discard()
	} else {
		results, err = run.Results(limit)
	}
	if err == nil && sideEffects != nil {
		err = readSideEffects(run, sideEffects)
	}
	s.lastRun, s.lastRunWrote = chain, run.Needs.Writes
	return results, err
}

func readSideEffects(run *machine.Run, into *value.Map) error {
	for _, name := range run.SideEffectNames() {
		content, err := run.SideEffect(name).Read(run, false)
		if err != nil {
			return err
		}
		into.Set(name, content)
	}
	return nil
}

func (s *session) Writes(chain *plan.Chain) bool {
	if chain == s.lastRun {
		return s.lastRunWrote
	}
	p, err := s.plan(chain, nil)
	return err == nil && p.Needs().Writes
}

func (s *session) Include(g *graph.Graph) {
	if s.tx != nil {
		s.tx.include(g)
	}
}

func (s *session) Declares(name string, test func(*plan.Decl) bool) bool {
	return s.library.Declares(name, test)
}

func (s *session) Check(g *graph.Graph, chain *plan.Chain) error {
	p, err := s.plan(chain, nil)
	if err != nil {
		return err
	}
	run, err := s.compile(g, p, false)
	if err == nil {
		run.Close()
	}
	return err
}

func (s *session) Explain(_ *graph.Graph, chain *plan.Chain) (value.Value, error) {
	explanation := new(Explanation)
	_, err := s.plan(chain, explanation)
	return value.Opaque(explanation), err
}

func (s *session) Dialect() plan.Dialect { return s.library.Dialect }

func (s *session) IsStep(name string) bool { return s.library.Knows(name) || plan.IsSourceOption(name) }

func (s *session) Charge(bytes int) error {
	if err := s.budget.Reserve(int64(bytes)); err != nil {
		return err
	}
	return s.budget.Charge(4)
}

package strategy

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	domainLanguage = "DomainLanguageStrategy"
	connective     = "ConnectiveStrategy"
	scopeBinding   = "ScopeBindingStrategy"
)

func decorations() []*Strategy {
	return []*Strategy{
		{
			Name: domainLanguage, Default: true, Concerns: Steps{Traits: plan.Defined},
			Doc:   "Replaces each word of a domain language by the steps that define it.",
			Apply: func(p *plan.Plan, _ *value.Map) error { return (&expander{Plan: p}).expand(p.Root, 0) },
		},
		rewriting(Strategy{
			Name: connective, Aliases: []string{"ConjunctionStrategy"}, After: []string{domainLanguage}, Concerns: Named("and", "or"),
			Doc: "Turns infix and() and or() into their prefix forms: `a.or().b.and().c` becomes `or(a,and(b,c))`.",
		}, joinInfix),
		{
			Name: scopeBinding, Default: true, After: []string{connective}, Concerns: Named("where", "match"),
			Doc:   "Turns an as() at either end of a where() or match() pattern into a reference to that label.",
			Apply: bindScopes,
		},
		rewriting(Strategy{
			Name: "PaperDialectStrategy", Dialect: plan.Paper, After: []string{scopeBinding},
			Doc: "In dialect 2015, wraps a branch of choose() that reduces in local(), so that it counts for each traverser.",
		}, localizeBranches),
		rewriting(Strategy{
			Name: "Gremlin37Strategy", Dialect: plan.Gremlin37, After: []string{scopeBinding},
			Doc: "In dialect 3.7, makes the rewrites on which that version's answers rest, such as unrolling a repeat() with a barrier in it.",
		}, rewriteAsDeclared),
		{
			Name: "VertexProgramStrategy", Doc: "Runs the traversal on the graph computer, as withComputer() does.",
			Apply: func(p *plan.Plan, _ *value.Map) error { p.Computer = true; return nil },
		}, {
			Name: "SeedStrategy", Settings: []string{"seed"},
			Doc: "Seeds coin(), sample() and shuffle, which then draw what TinkerPop would.",
			Apply: func(p *plan.Plan, settings *value.Map) error {
				seed, _ := settings.Field("seed")
				if !seed.IsWhole() {
					return diag.Failf("SeedStrategy needs a whole number as its seed")
				}
				p.Seed = new(seed.Int64())
				return nil
			},
		}, {
			Name: "OptionsStrategy", Doc: "Sets options of the whole traversal, as g.with() does.",
			Apply: func(p *plan.Plan, settings *value.Map) error {
				for key, setting := range settings.All() {
					p.Options = append(p.Options, p.Library.NewModulator("with", diag.Span{}, value.String(key.String()), setting))
				}
				return nil
			},
		},
	}
}

type expander struct {
	*plan.Plan
	size int
}

const maxExpansion = 100_000

func (e *expander) expand(t *plan.Traversal, depth int) error {
	for i := 0; i < len(t.Steps); i++ {
		word := t.Steps[i]
		if word.Word == nil {
			for _, child := range word.Children() {
				if err := e.expand(child, depth+1); err != nil {
					return err
				}
			}
			continue
		}
		body, err := e.bodyOf(word, depth)
		if err != nil {
			return diag.At(word.Span, err)
		}
		// The modulators and labels after the word go to the last step of its body.
		for _, m := range word.Mods {
			if err := e.Library.Attach(body, m); err != nil {
				return err
			}
		}
		if body.Last() == nil {
			body.Steps = append(body.Steps, rewriter{e.Plan, domainLanguage}.step(word, "identity"))
		}
		body.Last().AddLabels(word.Labels...)
		t.Replace(i, i+1, body.Steps...)
		i-- // the body may hold further words
	}
	return nil
}

func (e *expander) bodyOf(word *plan.Step, depth int) (*plan.Traversal, error) {
	chain, err := word.Word.Definition.Expand(word.Args)
	if err != nil {
		return nil, err
	}
	if e.size += 1 + chain.Len(); e.size > maxExpansion || depth > plan.MaxNesting {
		return nil, diag.Errorf(word.Span, "%s() expands to more than %d steps or %d levels", word.Name(), maxExpansion, plan.MaxNesting)
	}
	body, err := e.BuildSteps(chain)
	if err != nil {
		return nil, err
	}
	// The trace points at the user's word, apart from the traversals that were given to it.
	body.Each(func(s *plan.Step) {
		if s.Span.Start < word.Span.Start || s.Span.End > word.Span.End {
			s.Span = word.Span
		}
	})
	return body, nil
}

func isInfix(name string) func(*plan.Step) bool {
	return func(s *plan.Step) bool { return s.Is(name) && len(s.Args) == 0 }
}

func joinInfix(w rewriter, t *plan.Traversal, parent *plan.Step) {
	if !slices.ContainsFunc(t.Steps, func(s *plan.Step) bool { return isInfix("or")(s) || isInfix("and")(s) }) {
		return
	}
	start, end := 0, len(t.Steps)
	if parent == nil && t.Steps[0].Has(plan.Starts) {
		start++
	}
	if t.Last().Is("profile") {
		end--
	}
	t.Replace(start, end, w.connect(slices.Clone(t.Steps[start:end]), "or")...)
}

// connect splits steps at each infix or(), and each part at each infix and(), which binds tighter.
func (w rewriter) connect(steps []*plan.Step, name string) []*plan.Step {
	var operands []value.Value
	var joint *plan.Step
	for rest := steps; ; {
		at := slices.IndexFunc(rest, isInfix(name))
		part := rest
		if at >= 0 {
			part = slices.Clone(rest[:at])
		}
		// In as("a").out().or().as("a").in() the second label landed on the or().
		if joint != nil && len(joint.Labels) > 0 {
			start := w.step(joint, "identity")
			start.Implicit, start.Labels = true, joint.Labels
			part = append([]*plan.Step{start}, part...)
		}
		if name == "or" {
			part = w.connect(part, "and")
		}
		if at < 0 && joint == nil {
			return part
		}
		if operands = append(operands, plan.Of(part...).Value()); at < 0 {
			joined := w.step(joint, name, operands...)
			joined.Span = steps[0].Span.Join(steps[len(steps)-1].Span)
			return []*plan.Step{joined}
		}
		joint, rest = rest[at], rest[at+1:]
	}
}

func bindScopes(p *plan.Plan, _ *value.Map) (err error) {
	b := binder{rewriter{p, scopeBinding}, &err}
	p.Root.Each(func(s *plan.Step) {
		for i := 0; s.Is("where", "match") && i < len(s.Args); i++ {
			if child := plan.TraversalIn(s.Args[i].Value); child != nil && s.Is("where") {
				b.bindWhere(child)
			} else if child != nil {
				b.bindPattern(child)
			}
		}
	})
	return err
}

type binder struct {
	rewriter
	err *error
}

func (b binder) bindWhere(t *plan.Traversal) {
	if len(t.Steps) > 0 && t.Steps[0].Is("and", "or", "not") {
		for _, child := range t.Steps[0].Traversals() {
			b.bindWhere(child)
		}
	}
	b.bindEnds(t, "whereStart", "whereEnd")
}

func (b binder) bindPattern(t *plan.Traversal) {
	switch {
	case len(t.Steps) == 1 && t.Steps[0].Is("and", "or"):
		for _, child := range t.Steps[0].Traversals() {
			b.bindPattern(child)
		}
	case len(t.Steps) > 0 && t.Steps[0].Is("not"):
		b.bindWhere(t)
	default:
		b.bindEnds(t, "matchStart", "matchEnd")
	}
}

func (b binder) bindEnds(t *plan.Traversal, startName, endName string) {
	reference := func(s *plan.Step, name string) *plan.Step {
		if len(s.Labels) > 1 {
			*b.err = diag.Errorf(s.Span, "each end of a pattern can have only one label, but this has %d", len(s.Labels))
		}
		label := s.Labels[0]
		s.Labels = nil
		return b.step(s, name, value.String(label))
	}
	if len(t.Steps) > 0 && t.Steps[0].Implicit && len(t.Steps[0].Labels) > 0 {
		t.Steps[0] = reference(t.Steps[0], startName)
	}
	if last := t.Last(); last != nil && len(last.Labels) > 0 {
		t.Steps = append(t.Steps, reference(last, endName))
	}
}

// ReducingBranches returns the branches of a choose() on which the two dialects disagree.
func ReducingBranches(s *plan.Step) []*plan.Traversal {
	if s.Name() != "choose" {
		return nil
	}
	return slices.DeleteFunc(s.InlineChildren(), func(branch *plan.Traversal) bool { return !reducesInline(branch) })
}

func reducesInline(t *plan.Traversal) bool {
	return slices.ContainsFunc(t.Steps, func(s *plan.Step) bool {
		return s.Has(plan.Reduces) || slices.ContainsFunc(s.InlineChildren(), reducesInline)
	})
}

func localizeBranches(w rewriter, t *plan.Traversal, _ *plan.Step) {
	for i := 0; i < len(t.Steps); i++ {
		for _, branch := range ReducingBranches(t.Steps[i]) {
			local := w.replacing(branch.Steps, "local", plan.Of(branch.Steps...).Value())
			local.Labels, branch.Steps = nil, []*plan.Step{local}
		}
	}
}

func rewriteAsDeclared(w rewriter, t *plan.Traversal, _ *plan.Step) {
	for i, s := range slices.Backward(t.Steps) {
		if s.Decl.Rewrite == nil {
			continue
		}
		if steps := s.Decl.Rewrite(w.Plan, s); steps != nil {
			t.Replace(i, i+1, steps...)
		}
	}
}

package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func matchSteps() []*plan.Decl {
	marker := func(name, doc string) *plan.Decl {
		return &plan.Decl{Name: name, Kind: plan.SideEffect, Traits: plan.Internal | plan.ReadsLabels, Shapes: "label:string", Doc: doc}
	}
	return []*plan.Decl{{
		Name: "match", Kind: plan.Branch, Traits: plan.ReadsLabels, Shapes: "patterns:traversal...",
		Doc: "Finds every way to bind the labels at the ends of the patterns so that all hold, and moves to a map of them. " +
			"Patterns may be nested in and(), or(), not() and where().",
		Example: `g.V().match(as("a").out("knows").as("b"), as("b").out("created").as("c")).select("a", "c").by("name")`,
		Build:   build(newMatch),
	},
		marker("matchStart", "Names the variable that a pattern starts from."),
		marker("matchEnd", "Names the variable that a pattern binds or must meet."),
	}
}

// pattern is one of: a traversal between variables, a test, or a choice among lists of patterns.
type pattern struct {
	start string
	// end has the label that the pattern binds, if any, in the form that a path takes.
	end   []string
	child *machine.Frame
	// forgets is set if the child's results have lost their path at a barrier.
	forgets      bool
	alternatives [][]*pattern
	// needs are the variables that must be bound first.
	needs []string
	taken bool
	// in and out count traversers, for the Count algorithm.
	in, out float64
}

type match struct {
	// agenda holds the patterns to satisfy, with those of the alternatives now being tried at its end.
	agenda    []*pattern
	variables []string
	// starts are the variables that patterns start from, and first the one that an arriving traverser binds.
	starts, first []string
	greedy        bool
	// keys are the variables in the order of the result.
	keys []value.Value
}

func newMatch(b *builder) op {
	m := &match{greedy: b.Setting(plan.MatchAlgorithm).Str() == "greedy"}
	var all []*pattern
	m.agenda = m.compile(b, b.Traversals(), &all)
	for _, p := range all {
		p.needs = slices.DeleteFunc(p.needs, func(name string) bool {
			return !slices.Contains(m.variables, name) || name != p.start && slices.Contains(p.end, name)
		})
	}
	m.first = firstVariable(m.starts, all)
	m.keys = value.Set(value.Strings(m.variables).Items()...).Map().InHashOrder().Keys()
	return machine.Each(m.begin)
}

func (m *match) compile(b *builder, traversals []*plan.Traversal, all *[]*pattern) (patterns []*pattern) {
	for _, t := range traversals {
		steps, p := t.Steps, new(pattern)
		if len(steps) == 1 && steps[0].Is("and") {
			patterns = append(patterns, m.compile(b, steps[0].Traversals(), all)...)
			continue
		}
		if patterns = append(patterns, p); len(steps) == 1 && steps[0].Is("or") {
			for _, alternative := range steps[0].Traversals() {
				p.alternatives = append(p.alternatives, m.compile(b, []*plan.Traversal{alternative}, all))
			}
			continue
		}
		if len(steps) > 0 && steps[0].Is("matchStart") {
			p.start, steps = steps[0].Get("label").Str(), steps[1:]
			p.needs, m.starts = []string{p.start}, with(m.starts, p.start)
			m.variables = with(m.variables, p.start)
		} else if len(steps) == 0 || !steps[0].Is("where", "not") {
			b.FailWith(diag.Failf("All match()-traversals must have a single start label (i.e. variable): %s", t).
				WithHint(`begin the pattern with as("a")`))
		}
		if n := len(steps) - 1; n >= 0 && steps[n].Is("matchEnd") {
			p.end, steps = steps[n].Strings("label"), steps[:n]
			m.variables = with(m.variables, p.end[0])
		}
		body := plan.Of(steps...)
		body.Each(func(s *plan.Step) { p.needs = append(p.needs, s.ComparedLabels()...) })
		p.child, p.forgets, *all = b.Child(body), body.Has(plan.Reduces), append(*all, p)
	}
	return patterns
}

func with(names []string, name string) []string {
	if slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}

// firstVariable picks the start variable from which the most others can be reached.
func firstVariable(starts []string, patterns []*pattern) (best []string) {
	most := 0
	for _, start := range starts {
		reached := []string{start}
		for i := 0; i < len(reached); i++ {
			for _, p := range patterns {
				if p.start == reached[i] && p.end != nil {
					reached = with(reached, p.end[0])
				}
			}
		}
		if len(reached) > most {
			best, most = []string{start}, len(reached)
		}
	}
	return best
}

func (m *match) begin(r *run, t *traverser, out *emitter) error {
	start := *t
	if m.first != nil && !slices.ContainsFunc(m.starts, func(name string) bool { return !t.Labeled(name).IsNone() }) {
		r.Label(&start, &m.first)
	}
	err := m.solve(r, &start, out)
	r.RejectAs("no binding of the variables satisfies every pattern")
	return err
}

// solve takes one more pattern for t, and goes on with each of its results.
func (m *match) solve(r *run, t *traverser, out *emitter) error {
	p, left := m.next(t)
	if p == nil {
		if left {
			return diag.Failf("The provided match pattern is unsolvable").
				WithHint("every pattern must start from a variable that the first one, or another pattern, binds")
		}
		m.emit(t, out)
		return nil
	}
	p.taken = true
	defer func() { p.taken = false }()
	if p.child == nil {
		size := len(m.agenda)
		for _, alternative := range p.alternatives {
			m.agenda = append(m.agenda, alternative...)
			err := m.solve(r, t, out)
			if m.agenda = m.agenda[:size]; err != nil {
				return err
			}
		}
		return nil
	}
	from := *t
	if p.in++; p.start != "" {
		r.Relocate(&from, t.Labeled(p.start))
	}
	bound := value.None
	if p.end != nil {
		bound = t.Labeled(p.end[0])
	}
	return p.child.Each(&from, func(result *traverser) (err error) {
		if !bound.IsNone() && !value.Same(bound, result.Value) {
			return nil
		}
		next := *result
		if p.out++; p.forgets {
			next = from
			r.Relocate(&next, result.Value)
		}
		if next.Bulk, err = machine.MulBulk(t.Bulk, result.Bulk); err != nil {
			return err
		}
		if p.end != nil && bound.IsNone() {
			r.Label(&next, &p.end)
		}
		return m.solve(r, &next, out)
	})
}

// next chooses among the patterns whose variables are bound: the first under Greedy, and under Count
// the one that has so far given the fewest results for each input. left tells if any is not yet taken.
func (m *match) next(t *traverser) (best *pattern, left bool) {
	for _, p := range m.agenda {
		if p.taken {
			continue
		}
		if left = true; !p.ready(t) {
			continue
		}
		if best == nil || !m.greedy && p.out*best.in < best.out*p.in || !m.greedy && p.in == 0 && best.in > 0 && p.child != nil {
			best = p
		}
	}
	return best, left
}

func (p *pattern) ready(t *traverser) bool {
	for _, alternative := range p.alternatives {
		if !slices.ContainsFunc(alternative, func(first *pattern) bool { return first.ready(t) }) {
			return false
		}
	}
	for _, name := range p.needs {
		if t.Labeled(name).IsNone() {
			return false
		}
	}
	return true
}

func (m *match) emit(t *traverser, out *emitter) {
	bindings := value.NewMap(len(m.keys))
	for _, key := range m.keys {
		if v := t.Labeled(key.Str()); !v.IsNone() {
			bindings.Put(key, v)
		}
	}
	out.Move(t, bindings.Value())
}

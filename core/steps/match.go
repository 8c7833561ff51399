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
		return &plan.Decl{Name: name, Kind: plan.SideEffect, Traits: plan.Internal | plan.Binds | plan.ReadsLabels, Shapes: "label:string", Doc: doc}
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

// variable is a label at an end of a pattern.
type variable struct {
	// label has the one name, in the form that a path takes.
	label []string
	// bound is the object that the traverser now being solved has under the label, or value.None.
	bound value.Value
}

// pattern is one of: a traversal between variables, a test, or a choice among lists of patterns.
type pattern struct {
	start, end *variable
	child      *machine.Frame
	// walk is set if the child is one step along edges, which can be taken without starting it.
	walk *walk
	// forgets is set if the child's results have lost their path at a barrier, and labels if it adds labels itself.
	forgets, labels bool
	alternatives    [][]*pattern
	// needs are the variables that must be bound first, and compared the labels that its where() steps name.
	needs    []*variable
	compared []string
	taken    bool
	// in and out count traversers, for the Count algorithm.
	in, out float64
	// from and next are the traverser that enters the pattern and the one that leaves it.
	from, next traverser
}

type match struct {
	// agenda holds the patterns to satisfy, with those of the alternatives now being tried at its end.
	agenda []*pattern
	// variables are in the order of the result. starts are those that patterns start from,
	// and first the one that an arriving traverser binds.
	variables, starts []*variable
	first             *variable
	greedy            bool
	arrived           traverser
}

func newMatch(b *builder) op {
	m := &match{greedy: b.Setting(plan.MatchAlgorithm).Str() == "greedy"}
	var all []*pattern
	m.agenda = m.compile(b, b.Traversals(), &all)
	for _, p := range all {
		for _, v := range m.variables {
			if v == p.start || v != p.end && slices.Contains(p.compared, v.label[0]) {
				p.needs = append(p.needs, v)
			}
		}
	}
	m.first = firstVariable(m.starts, all)
	buckets := value.JavaBuckets(len(m.variables))
	slices.SortStableFunc(m.variables, func(a, b *variable) int {
		return value.JavaBucket(value.String(a.label[0]), buckets) - value.JavaBucket(value.String(b.label[0]), buckets)
	})
	return machine.Each(m.begin)
}

func (m *match) variable(marker *plan.Step) *variable {
	label := marker.Strings("label")
	for _, v := range m.variables {
		if v.label[0] == label[0] {
			return v
		}
	}
	m.variables = append(m.variables, &variable{label: label})
	return m.variables[len(m.variables)-1]
}

func (m *match) compile(b *builder, traversals []*plan.Traversal, all *[]*pattern) (patterns []*pattern) {
	for _, t := range traversals {
		steps, p := t.Steps, new(pattern)
		if len(steps) == 1 && steps[0].Is("and") {
			patterns = append(patterns, m.compile(b, steps[0].Traversals(), all)...)
			continue
		}
		patterns = append(patterns, p)
		if len(steps) == 1 && steps[0].Is("or") {
			for _, alternative := range steps[0].Traversals() {
				p.alternatives = append(p.alternatives, m.compile(b, []*plan.Traversal{alternative}, all))
			}
			continue
		}
		if len(steps) > 0 && steps[0].Is("matchStart") {
			p.start, steps = m.variable(steps[0]), steps[1:]
			m.starts = with(m.starts, p.start)
		} else if len(steps) == 0 || !steps[0].Is("where", "not") {
			b.FailWith(diag.Failf("All match()-traversals must have a single start label (i.e. variable): %s", t).
				WithHint(`begin the pattern with as("a")`))
		}
		if n := len(steps) - 1; n >= 0 && steps[n].Is("matchEnd") {
			p.end, steps = m.variable(steps[n]), steps[:n]
		}
		p.compileBody(b, plan.Of(steps...))
		*all = append(*all, p)
		if len(*all) > plan.MaxNesting { // each pattern taken is a level of recursion
			b.Fail("match() has more than %d patterns", plan.MaxNesting)
		}
	}
	return patterns
}

func (p *pattern) compileBody(b *builder, body *plan.Traversal) {
	body.Each(func(s *plan.Step) {
		p.compared = append(p.compared, s.ComparedLabels()...)
		p.labels = p.labels || len(s.Labels) > 0 || s.Is("match")
	})
	p.child, p.forgets = b.Child(body), body.Has(plan.Reduces)
	p.walk = soleWalk(b.Run, p.child)
}

func with(variables []*variable, v *variable) []*variable {
	if slices.Contains(variables, v) {
		return variables
	}
	return append(variables, v)
}

// firstVariable picks the start variable from which the most others can be reached.
func firstVariable(starts []*variable, patterns []*pattern) (best *variable) {
	most := 0
	for _, start := range starts {
		reached := []*variable{start}
		for i := 0; i < len(reached); i++ {
			for _, p := range patterns {
				if p.start == reached[i] && p.end != nil {
					reached = with(reached, p.end)
				}
			}
		}
		if len(reached) > most {
			best, most = start, len(reached)
		}
	}
	return best
}

func (m *match) readBindings(t *traverser) {
	for _, v := range m.variables {
		v.bound = t.Labeled(v.label[0])
	}
}

func (m *match) begin(r *run, t *traverser, out *emitter) error {
	m.arrived = *t
	m.readBindings(t)
	if m.first != nil && !slices.ContainsFunc(m.starts, func(v *variable) bool { return !v.bound.IsNone() }) {
		m.first.bound = t.Value
		r.Label(&m.arrived, &m.first.label)
	}
	err := m.solve(r, &m.arrived, out)
	r.Reject("no binding of the variables satisfies every pattern")
	return err
}

// solve takes one more pattern for t, and goes on with each of its results.
func (m *match) solve(r *run, t *traverser, out *emitter) (err error) {
	p, left := m.next()
	switch {
	case p == nil && left:
		return diag.Failf("The provided match pattern is unsolvable").
			WithHint("every pattern must start from a variable that the first one, or another pattern, binds")
	case p == nil:
		m.emit(t, out)
		return nil
	}
	p.taken = true
	size := len(m.agenda)
	for i := 0; i < len(p.alternatives) && err == nil; i++ {
		m.agenda = append(m.agenda, p.alternatives[i]...)
		err = m.solve(r, t, out)
		m.agenda = m.agenda[:size]
	}
	if p.child != nil {
		err = m.take(r, p, t, out)
	}
	p.taken = false
	return err
}

func (m *match) take(r *run, p *pattern, t *traverser, out *emitter) error {
	p.from = *t
	p.in++
	if p.start != nil {
		r.Relocate(&p.from, p.start.bound)
	}
	wanted := value.None
	if p.end != nil {
		wanted = p.end.bound
	}
	if p.walk != nil && r.Graph.Holds(value.KindVertex, p.from.Value) {
		return m.takeWalk(r, p, wanted, out)
	}
	return p.child.Each(&p.from, func(result *traverser) (err error) {
		if !wanted.IsNone() && !value.Same(wanted, result.Value) {
			return nil
		}
		p.next = *result
		if p.forgets {
			p.next = p.from
			r.Relocate(&p.next, result.Value)
		}
		if p.next.Bulk, err = machine.MulBulk(t.Bulk, result.Bulk); err != nil {
			return err
		}
		if !p.labels {
			return m.proceed(r, p, out)
		}
		m.readBindings(&p.next)
		err = m.proceed(r, p, out)
		m.readBindings(t)
		return err
	})
}

// proceed binds the pattern's end to the traverser that left it, and solves the rest.
func (m *match) proceed(r *run, p *pattern, out *emitter) error {
	p.out++
	if p.end == nil || !p.end.bound.IsNone() {
		return m.solve(r, &p.next, out)
	}
	p.end.bound = p.next.Value
	r.Label(&p.next, &p.end.label)
	err := m.solve(r, &p.next, out)
	p.end.bound = value.None
	return err
}

// next chooses among the patterns whose variables are bound: the first under Greedy, and under Count
// the one that has so far given the fewest results for each input. left tells if any is not yet taken.
func (m *match) next() (best *pattern, left bool) {
	for _, p := range m.agenda {
		if p.taken {
			continue
		}
		left = true
		if !p.ready() {
			continue
		}
		if best == nil || !m.greedy && (p.out*best.in < best.out*p.in || p.in == 0 && best.in > 0 && p.child != nil) {
			best = p
		}
	}
	return best, left
}

func (p *pattern) ready() bool {
	for _, alternative := range p.alternatives {
		if !slices.ContainsFunc(alternative, (*pattern).ready) {
			return false
		}
	}
	for _, v := range p.needs {
		if v.bound.IsNone() {
			return false
		}
	}
	return true
}

func (m *match) emit(t *traverser, out *emitter) {
	bindings := value.NewMap(len(m.variables))
	for _, v := range m.variables {
		if !v.bound.IsNone() {
			bindings.Set(v.label[0], v.bound)
		}
	}
	out.Move(t, bindings.Value())
}

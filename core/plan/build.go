package plan

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/slab"
	"gremlin-playground/core/value"
)

// MaxNesting is how deeply traversals may nest. Each level takes Go stack, which is scarce in WebAssembly.
const MaxNesting = 200

// MaxSteps bounds a plan. Variables let a short script nest one chain in another exponentially often.
const MaxSteps = 500_000

// Build checks a chain's calls against the library and attaches each modulator to its step.
func (l *Library) Build(chain *Chain) (*Plan, error) { return l.BuildWithin(chain, freeOfCharge) }

func freeOfCharge(int) error { return nil }

// BuildWithin is Build within a budget, which then also bounds what strategies add to the plan.
func (l *Library) BuildWithin(chain *Chain, charge func(work int) error) (*Plan, error) {
	p := &Plan{Library: l, Charge: charge}
	calls := chain.appendCalls(make([]*Call, 0, usualLength))
	for chain.Rooted() && len(calls) > 0 && IsSourceOption(calls[0].Name) && calls[0].Definition == nil {
		_, params, err := resolve(l.options[calls[0].Name], calls[0])
		if err != nil {
			return nil, err
		}
		p.Options = append(p.Options, Modulator{Name: calls[0].Name, Params: params, Span: calls[0].Span})
		calls = calls[1:]
	}
	var err error
	p.Root, err = (&builder{Library: l, charge: charge}).traversal(calls)
	return p, err
}

// BuildSteps builds a traversal from a chain that does not start with source options.
func (l *Library) BuildSteps(chain *Chain) (*Traversal, error) {
	return (&builder{Library: l, charge: freeOfCharge}).chain(chain)
}

// BuildSteps builds a traversal to become part of the plan, within its budget.
func (p *Plan) BuildSteps(chain *Chain) (*Traversal, error) {
	return (&builder{Library: p.Library, charge: p.Charge}).chain(chain)
}

// NewStep returns a step for a strategy to insert. It panics if the arguments fit no overload.
func (l *Library) NewStep(name string, span diag.Span, args ...value.Value) *Step {
	decl, params, err := resolve(l.named[name].steps, callOf(name, span, args))
	if err != nil {
		panic(err)
	}
	return &Step{Decl: decl, Params: params, Span: span}
}

// NewModulator returns a modulator for a strategy to attach. It panics if the arguments fit no overload.
func (l *Library) NewModulator(name string, span diag.Span, args ...value.Value) Modulator {
	candidates := l.named[name].modulators
	if candidates == nil {
		candidates = l.named[name].steps
	}
	_, params, err := resolve(candidates, callOf(name, span, args))
	if err != nil {
		panic(err)
	}
	return Modulator{Name: name, Params: params, Span: span}
}

func callOf(name string, span diag.Span, values []value.Value) *Call {
	call := &Call{Name: name, Span: span, Args: make([]Arg, len(values))}
	for i, v := range values {
		call.Args[i] = Arg{v, span}
	}
	return call
}

type builder struct {
	*Library
	charge      func(work int) error
	depth, size int
	steps       slab.Slab[Step]
}

// usualLength is room for the calls of most chains, which then stays on the stack.
const usualLength = 16

func (b *builder) chain(c *Chain) (*Traversal, error) {
	return b.traversal(c.appendCalls(make([]*Call, 0, usualLength)))
}

func (b *builder) traversal(calls []*Call) (*Traversal, error) {
	t := &Traversal{make([]*Step, 0, len(calls))}
	for _, call := range calls {
		if b.size++; b.size > MaxSteps {
			return nil, diag.Errorf(call.Span, "the traversal has more than %d steps", MaxSteps)
		}
		if err := b.add(t, call); err != nil {
			return nil, diag.At(call.Span, err)
		}
	}
	for _, s := range t.Steps {
		if awaitsBody(s) {
			return nil, diag.Errorf(s.Span, "The repeat()-traversal was not defined").
				WithHint("%s() belongs just before or after a repeat()", s.Mods[0].Name)
		}
	}
	return t, nil
}

func (b *builder) add(t *Traversal, call *Call) error {
	last, meanings := t.Last(), b.named[call.Name]
	switch {
	case call.Definition != nil:
		t.Steps = append(t.Steps, &Step{
			Decl: &Decl{Name: call.Name, Traits: Starts | Defined}, Params: Params{Args: call.Args}, Span: call.Span, Word: call,
		})
		return nil
	case !meanings.writable():
		return explainGremlin4(call, b.unknown(call))
	case meanings.modulators != nil && (call.Name != "to" || len(call.Args) == 0 || !fitsType("Direction", call.Args[0].Value)):
		return b.modulate(t, meanings.modulators, call)
	}
	decl, params, err := b.bind(meanings.steps, call)
	if err != nil {
		return explainGremlin4(call, err)
	}
	if host := beforeProperties(t); host != nil && host.Decl.Absorbs != nil && host.Decl.Absorbs(*call) {
		host.attach(Modulator{Name: call.Name, Params: params, Span: call.Span})
	} else if call.Name == "repeat" && last != nil && awaitsBody(last) {
		last.Params, last.Span = params, last.Span.Join(call.Span)
	} else {
		s := b.steps.New()
		s.Decl, s.Params, s.Span, t.Steps = decl, params, call.Span, append(t.Steps, s)
	}
	return nil
}

func (b *builder) unknown(call *Call) error {
	span := call.NameSpan
	if span.IsZero() {
		span = call.Span
	}
	if IsSourceOption(call.Name) {
		return diag.Errorf(span, "%s() configures the traversal source", call.Name).WithHint("put it straight after g")
	}
	return diag.Errorf(span, "unknown step %q", call.Name).Suggest(call.Name, b.Names())
}

// bind resolves a call and builds the chains among its arguments.
func (b *builder) bind(candidates []overload, call *Call) (*Decl, Params, error) {
	decl, params, err := resolve(candidates, call)
	if err == nil {
		err = b.checkDialect(decl, call)
	}
	if err == nil {
		err = b.charge(params.Work())
	}
	for i := 0; err == nil && i < len(params.Args); i++ {
		if chain, ok := value.As[*Chain](params.Args[i].Value); ok {
			var child *Traversal
			if b.depth++; b.depth > MaxNesting {
				return nil, params, diag.Errorf(call.Span, "traversals nest more than %d deep", MaxNesting)
			}
			child, err = b.chain(chain)
			params.Set(i, child.Value())
			b.depth--
		}
	}
	return decl, params, err
}

func awaitsBody(s *Step) bool { return s.Is("repeat") && s.Word == nil && !s.Given("body") }

// beforeProperties returns the last step that is not property(), since addE().property().to() is one step.
func beforeProperties(t *Traversal) *Step {
	for i := len(t.Steps) - 1; i >= max(0, len(t.Steps)-1000); i-- {
		if t.Steps[i].Name() != "property" {
			return t.Steps[i]
		}
	}
	return nil
}

func (s *Step) attach(m Modulator) { s.Mods, s.Span = append(s.Mods, m), s.Span.Join(m.Span) }

func (b *builder) modulate(t *Traversal, candidates []overload, call *Call) error {
	_, params, err := b.bind(candidates, call)
	if err != nil {
		return err
	}
	return b.Attach(t, Modulator{Name: call.Name, Params: params, Span: call.Span})
}

// Attach adds a modulator to the end of a traversal.
func (l *Library) Attach(t *Traversal, m Modulator) error {
	host := t.Last()
	switch {
	case m.Name == "as":
		if host == nil {
			host = l.NewStep("identity", m.Span)
			host.Implicit, t.Steps = true, append(t.Steps, host)
		}
		host.AddLabels(m.Strings("label", "more")...)
		host.Span = host.Span.Join(m.Span)
		return nil
	case host != nil && host.Word != nil:
	case m.Name == "emit" || m.Name == "until" || m.Name == "times":
		if host == nil || !host.Is("repeat") || slices.ContainsFunc(host.Mods, func(other Modulator) bool {
			return (other.Name == "emit") == (m.Name == "emit")
		}) {
			host = &Step{Decl: l.named["repeat"].steps[0].decl}
			t.Steps = append(t.Steps, host)
		}
		m.Before = awaitsBody(host)
	case host == nil:
		return diag.Errorf(m.Span, "%s() modulates the step before it, but there is none", m.Name)
	default:
		if earlier := beforeProperties(t); earlier != nil && earlier.Decl.Absorbs != nil && earlier.Decl.takes(m.Name) {
			host = earlier
		}
		if err := l.checkModulator(host, m); err != nil {
			return err
		}
	}
	host.attach(m)
	return nil
}

func (l *Library) checkModulator(host *Step, m Modulator) error {
	name := host.Name()
	if !host.Decl.takes(m.Name) {
		var takers []string
		for _, d := range l.Decls() {
			if d.takes(m.Name) && !slices.Contains(takers, d.Name+"()") {
				takers = append(takers, d.Name+"()")
			}
		}
		return diag.Errorf(m.Span, "%s() cannot follow %s()", m.Name, name).
			WithHint("%s() goes with %s", m.Name, strings.Join(takers, ", "))
	}
	if m.Name == "by" && m.Given("order") && name != "order" {
		return diag.Errorf(m.Span, "by() takes an order only after order(), but this one follows %s()", name).
			WithHint("sort in a step of its own: order().by(...), or order(local).by(values, desc) for a map")
	}
	if host.Modulator(m.Name) != nil && strings.Contains(host.Decl.Modulators, m.Name+"1") {
		return diag.Errorf(m.Span, "%s step can only have one %s modulator", phrase.Capitalized(name), m.Name)
	}
	return nil
}

// AddLabels adds the labels that the step does not have yet.
func (s *Step) AddLabels(labels ...string) {
	for _, label := range labels {
		if !slices.Contains(s.Labels, label) {
			s.Labels = append(s.Labels, label)
		}
	}
}

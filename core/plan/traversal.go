package plan

import (
	"cmp"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

// Plan is a traversal with the options of its source. Strategies rewrite it in place before it runs.
type Plan struct {
	Root    *Traversal
	Library *Library
	// Charge is told of the work of making steps, and fails when the run must end.
	Charge func(work int) error
	// Options are the source's calls, such as withSack, in order.
	Options []Modulator
	// Computer is set when the plan runs in supersteps.
	Computer bool
	// Seed, if not nil, is where the random numbers of each step start.
	Seed *int64
	// Notes are the warnings of strategies.
	Notes []diag.Note
}

// Option returns the last source option of this name, or nil.
//
//go:noinline
func (p *Plan) Option(name string) *Modulator {
	for i := len(p.Options) - 1; i >= 0; i-- {
		if p.Options[i].Name == name {
			return &p.Options[i]
		}
	}
	return nil
}

// Without reports whether withoutStrategies() names a strategy.
func (p *Plan) Without(strategy string) bool {
	return slices.ContainsFunc(p.Options, func(option Modulator) bool {
		return option.Name == "withoutStrategies" && slices.ContainsFunc(option.Args, func(arg Arg) bool {
			ref, ok := value.As[*StrategyRef](arg.Value)
			return ok && ref.Name == strategy
		})
	})
}

// Setting returns the value that g.with(key, value) set, or value.None.
func (p *Plan) Setting(key string) value.Value { return setting(p.Options, key) }

// Traversal is a sequence of steps.
type Traversal struct{ Steps []*Step }

// Of returns the traversal of these steps.
func Of(steps ...*Step) *Traversal { return &Traversal{steps} }

// Value returns t as an argument.
func (t *Traversal) Value() value.Value { return value.Opaque(t) }

// Modulator is a call that configures a step or a source.
type Modulator struct {
	Name string
	Params
	Span diag.Span
	// Before is set on a modulator that stands before its repeat().
	Before bool
	// Productive is set on a by() that yields null rather than filter.
	Productive bool
	// Folded is set on a step that a strategy made part of the one before it.
	Folded bool
}

// Step is one instruction.
type Step struct {
	Decl *Decl
	Params
	Mods   []Modulator
	Labels []string
	// Span covers the step and its modulators.
	Span diag.Span
	// AddedBy names the strategy that made the step, and is empty if the user wrote it.
	AddedBy string
	// StandsFor is the name of the written step that such a step replaces or serves.
	StandsFor string
	// Implicit marks the identity() that carries the labels of a leading as().
	Implicit bool
	// DropsPath is set on the last step that reads the path, so that traversers can merge after it.
	DropsPath bool
	// Profiled is set on the steps that profile() measures.
	Profiled bool
	// Word is the call of a domain language that the step stands for until a strategy expands it.
	Word *Call
}

// Name returns the step's name.
func (s *Step) Name() string { return s.Decl.Name }

// Written returns the name that the user would know the step by, for messages.
func (s *Step) Written() string { return cmp.Or(s.StandsFor, s.Decl.Name) }

// Is reports whether the step has one of the names.
//
//go:noinline
func (s *Step) Is(names ...string) bool { return slices.Contains(names, s.Decl.Name) }

// Has reports whether the step has any of the traits.
func (s *Step) Has(traits Traits) bool { return s.Decl.Traits&traits != 0 }

// ByName says in a word what the step's by() at a position is for, or returns "".
func (s *Step) ByName(position int) string {
	if s.Decl.ByName == nil {
		return ""
	}
	return s.Decl.ByName(s, position)
}

// Direction returns OUT, IN or BOTH for a step that follows edges, and "" for any other.
func (s *Step) Direction() string {
	return cmp.Or(s.Decl.Direction, s.Get("direction").TokenOf("Direction"))
}

// IsWrittenBarrier reports whether the step is a Barrier, other than one that a strategy added only to merge traversers.
func (s *Step) IsWrittenBarrier() bool {
	return s.Has(Barrier) && (s.AddedBy == "" || !s.Is("barrier"))
}

// Work is what building or compiling the call with these arguments costs, in the units of the machine's budget.
func (p *Params) Work() int {
	work := 8
	for i := range p.Args {
		work += 1 + min(p.Args[i].Value.Len(), value.MaxWeight)
	}
	return work
}

// Bare reports whether the step has no modulators and no labels.
func (s *Step) Bare() bool { return len(s.Mods) == 0 && len(s.Labels) == 0 }

// Modulators returns the step's modulators of one name, in order.
//
//go:noinline
func (s *Step) Modulators(name string) []*Modulator {
	var found []*Modulator
	for i := range s.Mods {
		if s.Mods[i].Name == name {
			found = append(found, &s.Mods[i])
		}
	}
	return found
}

// Modulator returns the step's last modulator of this name, or nil.
//
//go:noinline
func (s *Step) Modulator(name string) *Modulator {
	for i := len(s.Mods) - 1; i >= 0; i-- {
		if s.Mods[i].Name == name {
			return &s.Mods[i]
		}
	}
	return nil
}

// Setting returns the value that with(key, value) set on the step: true for with(key), value.None if unset.
func (s *Step) Setting(key string) value.Value { return setting(s.Mods, key) }

func setting(mods []Modulator, key string) value.Value {
	for i := len(mods) - 1; i >= 0; i-- {
		if m := &mods[i]; m.Name == "with" && m.Get("key").Str() == key {
			if !m.Given("value") {
				return value.Bool(true)
			}
			return m.Get("value")
		}
	}
	return value.None
}

// Children returns the traversals in the step's arguments and modulators.
func (s *Step) Children() []*Traversal {
	children := s.Traversals()
	for i := range s.Mods {
		children = append(children, s.Mods[i].Traversals()...)
	}
	return children
}

// InlineChildren returns the children that traversers flow through: the branches and loop bodies.
func (s *Step) InlineChildren() []*Traversal {
	if !s.Has(Inline) {
		return nil
	}
	var children []*Traversal
	for _, v := range s.All("branches", "then", "else", "body") {
		children = append(children, TraversalIn(v))
	}
	for _, option := range s.Modulators("option") {
		if branch := option.Traversal("branch"); branch != nil {
			children = append(children, branch)
		}
	}
	return children
}

// AnyArg reports whether test holds for an argument of the step or of its modulators.
func (s *Step) AnyArg(test func(value.Value) bool) bool {
	for i := range s.Args {
		if test(s.Args[i].Value) {
			return true
		}
	}
	for i := range s.Mods {
		for _, arg := range s.Mods[i].Args {
			if test(arg.Value) {
				return true
			}
		}
	}
	return false
}

// HasLambda reports whether an argument of the step or of its modulators is a lambda.
func (s *Step) HasLambda() bool { return s.AnyArg(is[*Lambda]) }

// Contains reports whether test holds for the step or for any step nested in it.
func (s *Step) Contains(test func(*Step) bool) bool {
	if test(s) || s.childContains(test) {
		return true
	}
	for i := range s.Mods {
		if s.Mods[i].childContains(test) {
			return true
		}
	}
	return false
}

func (p *Params) childContains(test func(*Step) bool) bool {
	for i := range p.Args {
		if child := TraversalIn(p.Args[i].Value); child != nil && child.Contains(test) {
			return true
		}
	}
	return false
}

// Contains reports whether test holds for any step, however deeply nested.
func (t *Traversal) Contains(test func(*Step) bool) bool {
	for _, s := range t.Steps {
		if s.Contains(test) {
			return true
		}
	}
	return false
}

// Has reports whether any step, however deeply nested, has any of the traits.
func (t *Traversal) Has(traits Traits) bool {
	return t.Contains(func(s *Step) bool { return s.Has(traits) })
}

// Each calls visit for every step, a parent before its children.
func (t *Traversal) Each(visit func(*Step)) {
	t.Contains(func(s *Step) bool { visit(s); return false })
}

// Walk calls visit for t and every traversal nested in it, children first, with the step that holds each.
func (t *Traversal) Walk(parent *Step, visit func(t *Traversal, parent *Step)) {
	for _, s := range t.Steps {
		s.walkChildren(s, visit)
		for i := range s.Mods {
			s.Mods[i].walkChildren(s, visit)
		}
	}
	visit(t, parent)
}

func (p *Params) walkChildren(parent *Step, visit func(t *Traversal, parent *Step)) {
	for i := range p.Args {
		if child := TraversalIn(p.Args[i].Value); child != nil {
			child.Walk(parent, visit)
		}
	}
}

// Last returns the last step, or nil.
func (t *Traversal) Last() *Step {
	if len(t.Steps) == 0 {
		return nil
	}
	return t.Steps[len(t.Steps)-1]
}

// Replace puts steps in the place of those from start up to end.
func (t *Traversal) Replace(start, end int, steps ...*Step) {
	t.Steps = slices.Replace(t.Steps, start, end, steps...)
}

// Clone returns a deep copy.
func (t *Traversal) Clone() *Traversal {
	clone := &Traversal{make([]*Step, len(t.Steps))}
	for i, s := range t.Steps {
		c := *s
		c.Params, c.Mods, c.Labels = s.clone(), slices.Clone(s.Mods), slices.Clone(s.Labels)
		for j := range c.Mods {
			c.Mods[j].Params = c.Mods[j].clone()
		}
		clone.Steps[i] = &c
	}
	return clone
}

func (p *Params) clone() Params {
	args := slices.Clone(p.Args)
	for i := range args {
		if child := TraversalIn(args[i].Value); child != nil {
			args[i].Value = child.Clone().Value()
		}
	}
	return Params{Args: args, names: p.names, ownsArgs: true}
}

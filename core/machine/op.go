package machine

import "gremlin-playground/core/value"

// Op is a compiled step. The driver adds labels, charges the budget, traces and locates errors.
// Most steps are a Mapping, a Filtering or an Each. One that remembers traversers is Stateful, or a Barrier.
type Op interface {
	// Process handles the first traversers of a batch, which it may change, and returns how many it
	// is done with. It may stop early when out is Full; it is then called again with the rest.
	Process(r *Run, batch []Traverser, out *Emitter) (done int, err error)
}

// Stateful is an Op that remembers traversers. A child traversal resets it for each run.
type Stateful interface{ Reset() }

// Barrier is an Op that holds its input. Its Process emits nothing.
type Barrier interface {
	Op
	Stateful
	// Release emits what is held. It is called once no traverser upstream can still arrive,
	// which in a loop is once for each pass, and, for a step that Reduces, even if none came.
	Release(r *Run, out *Emitter) error
}

// Body is what a plan.Decl carries. A step that cannot be compiled calls Builder.Fail.
type Body interface{ Compile(b *Builder) Op }

// Build is a function as a Body.
type Build func(b *Builder) Op

// Compile implements Body.
func (f Build) Compile(b *Builder) Op { return f(b) }

// IsStepBody lets a plan.Decl carry a Build.
func (Build) IsStepBody() {}

// Mapping is the Op that moves each traverser to one object, or filters it by returning value.None.
type Mapping func(r *Run, t *Traverser) (value.Value, error)

// Process implements Op.
func (f Mapping) Process(r *Run, batch []Traverser, out *Emitter) (int, error) {
	for i := range batch {
		v, err := f(r, &batch[i])
		if err != nil {
			return i, err
		}
		if !v.IsNone() {
			out.Move(&batch[i], v)
		}
	}
	return len(batch), nil
}

// Filtering is the Op that keeps some traversers. A side-effect step is one that keeps all.
type Filtering func(r *Run, t *Traverser) (keep bool, err error)

// Process implements Op.
func (f Filtering) Process(r *Run, batch []Traverser, out *Emitter) (int, error) {
	for i := range batch {
		keep, err := f(r, &batch[i])
		if err != nil {
			return i, err
		}
		if keep {
			out.Pass(&batch[i])
		}
	}
	return len(batch), nil
}

// Each is the Op that emits any number of traversers for each one.
type Each func(r *Run, t *Traverser, out *Emitter) error

// Process implements Op.
func (f Each) Process(r *Run, batch []Traverser, out *Emitter) (int, error) {
	for i := range batch {
		if err := f(r, &batch[i], out); err != nil {
			return i, err
		}
		if out.Full() {
			return i + 1, nil
		}
	}
	return len(batch), nil
}

// Identity is the Op that passes every traverser.
type Identity struct{}

// Process implements Op.
func (Identity) Process(_ *Run, batch []Traverser, out *Emitter) (int, error) {
	out.PassAll(batch)
	return len(batch), nil
}

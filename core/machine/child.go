package machine

import "gremlin-playground/core/value"

// Start begins a child's run with a copy of t that has bulk 1. It allocates nothing.
func (f *Frame) Start(t *Traverser) {
	f.run.depart(t)
	f.start = *t
	f.start.Bulk = 1
	f.restart([]Traverser{f.start})
}

// StartAll begins a child's run with these traversers, bulk and all.
func (f *Frame) StartAll(starts []Traverser) { f.restart(starts) }

// StartedWith returns the traverser that the child's run began with.
func (f *Frame) StartedWith() *Traverser { return &f.start }

// First returns where the child's first result for t is, or value.None.
func (f *Frame) First(t *Traverser) (value.Value, error) {
	switch tr := f.run.tracer; {
	case f.shortcut != nil && tr == nil:
		return f.runShortcut(t)
	case f.shortcut == nil || t.Value.IsNone():
		f.Start(t)
	default:
		if v, finished, err := f.traceShortcut(tr, t); finished {
			return v, err
		}
	}
	results, err := f.Next()
	f.Stop()
	if len(results) == 0 {
		return value.None, err
	}
	return results[0].Value, nil
}

// Test reports whether the child has a result for t.
func (f *Frame) Test(_ *Run, t *Traverser) (bool, error) {
	v, err := f.First(t)
	return !v.IsNone(), err
}

// Each runs the child for t to its end, and calls visit, if not nil, with each result.
func (f *Frame) Each(t *Traverser, visit func(result *Traverser) error) error {
	f.Start(t)
	return f.Drain(visit)
}

// Drain runs a started child to its end, and calls visit, if not nil, with each result.
func (f *Frame) Drain(visit func(result *Traverser) error) error {
	for {
		results, err := f.Next()
		if len(results) == 0 {
			return err
		}
		for i := 0; visit != nil && i < len(results); i++ {
			if err := visit(&results[i]); err != nil {
				return err
			}
		}
	}
}

// Only returns the child's Op if it is one plain step that nobody watches, so that a parent may call it directly. Else it is nil.
func (f *Frame) Only() Op {
	if in := f.entry; len(f.instrs) == 1 && in.labels == nil && in.metrics == nil && in.fusion == nil && !f.run.Trace {
		return in.op
	}
	return nil
}

// FirstOf is an Op that can give its first output for a traverser, or value.None, without making the rest.
type FirstOf interface {
	First(r *Run, t *Traverser) (value.Value, error)
}

// Mapper is an Op whose Process is that of a Mapping.
type Mapper interface{ Mapper() Mapping }

// Mapper implements Mapper.
func (f Mapping) Mapper() Mapping { return f }

// directStep is a step of a shortcut: a filter, a map, or with neither the identity.
type directStep struct {
	keep Filtering
	move Mapping
}

// findShortcut notes if the child is a straight run of maps and filters. Most children are,
// and First can then call the steps directly, with no inboxes.
func (f *Frame) findShortcut() {
	steps := make([]directStep, len(f.instrs))
	for i, in := range f.instrs {
		if in.labels != nil || in.metrics != nil || in.fusion != nil {
			return
		}
		switch op := in.op.(type) {
		case Identity:
		case Judge:
			if _, remembers := op.(Stateful); remembers {
				return
			}
			steps[i].keep = op.Judge()
		case Mapper:
			steps[i].move = op.Mapper()
		case FirstOf:
			if steps[i].move = op.First; i < len(steps)-1 {
				return
			}
		default:
			return
		}
	}
	f.shortcut = steps
}

func (f *Frame) runShortcut(t *Traverser) (value.Value, error) {
	r := f.run
	f.start = *t
	f.start.Bulk = 1
	f.walker[0] = f.start
	for i, step := range f.shortcut {
		keep, err := true, error(nil)
		switch {
		case step.keep != nil:
			keep, err = step.keep(r, &f.walker[0])
		case step.move != nil:
			var v value.Value
			if v, err = step.move(r, &f.walker[0]); err == nil && i == len(f.shortcut)-1 {
				r.checkSize(v)
				return v, r.Budget.Charge(len(f.shortcut))
			}
			if keep = !v.IsNone(); keep {
				r.checkSize(v)
				r.Relocate(&f.walker[0], v)
			}
		}
		if err != nil {
			return value.None, locateAt(f.instrs[i].step, t.loops, err)
		}
		if !keep {
			return value.None, r.Budget.Charge(i + 1)
		}
	}
	return f.walker[0].Value, r.Budget.Charge(len(f.shortcut))
}

package machine

import "gremlin-playground/core/value"

// Start begins a child's run with a copy of t that has this bulk. It allocates nothing.
func (f *Frame) Start(t *Traverser, bulk int64) {
	f.run.depart(t)
	f.start = *t
	f.start.Bulk = bulk
	f.startAll([]Traverser{f.start})
}

func (f *Frame) startAll(starts []Traverser) {
	f.restart(starts)
	if tr := f.run.tracer; tr != nil {
		tr.enter(f, f.entry.inbox.items)
	}
}

// StartedWith returns the traverser that the child's run began with.
func (f *Frame) StartedWith() *Traverser { return &f.start }

// First returns where the child's first result for t is, or value.None.
func (f *Frame) First(t *Traverser) (value.Value, error) {
	if f.shortcut != nil && f.run.tracer == nil {
		return f.runShortcut(t)
	}
	f.Start(t, 1)
	return f.firstResult()
}

func (f *Frame) firstResult() (value.Value, error) {
	results, err := f.take(1)
	if len(results) == 0 {
		return value.None, err
	}
	first := results[0].Value
	f.stop()
	return first, nil
}

// Test reports whether the child has a result for t.
func (f *Frame) Test(_ *Run, t *Traverser) (bool, error) {
	v, err := f.First(t)
	return !v.IsNone(), err
}

// Each runs the child for t to its end, and calls visit, if not nil, with each result.
func (f *Frame) Each(t *Traverser, visit func(result *Traverser) error) error {
	f.Start(t, 1)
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

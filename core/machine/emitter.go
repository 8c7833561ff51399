package machine

import "gremlin-playground/core/value"

// Emitter is an inbox, seen from the step that fills it.
// A pointer that one of its methods returns is valid until the next call.
type Emitter struct {
	run   *Run
	items []Traverser
	head  int
	// full is the length at which the current turn should end.
	full int
	// fusion is that of the instruction whose turn it is.
	fusion *fusion
}

// Full reports whether enough has been emitted for now. A step that multiplies traversers checks it between inputs.
func (e *Emitter) Full() bool { return len(e.items) >= e.full }

// Room returns how many more traversers fit before Full, and at least 1.
func (e *Emitter) Room() int { return max(1, e.full-len(e.items)) }

// Pass sends a traverser on as it is.
func (e *Emitter) Pass(t *Traverser) *Traverser {
	n := len(e.items)
	if n == cap(e.items) {
		e.grow(1)
	}
	e.items = e.items[:n+1]
	e.items[n] = *t
	return &e.items[n]
}

// PassAll sends traversers on as they are.
func (e *Emitter) PassAll(batch []Traverser) { copy(e.extend(len(batch)), batch) }

// Move sends on a child of t that is located at v.
func (e *Emitter) Move(t *Traverser, v value.Value) *Traverser {
	e.run.depart(t)
	e.run.checkSize(v)
	child := e.Pass(t)
	if t.Value.Kind() == value.KindVertex {
		child.origin = t.Value.Handle() + 1
	}
	child.Value, child.unrecorded = v, true
	return child
}

// Start sends on a new traverser with no history, as a reducing barrier does.
func (e *Emitter) Start(v value.Value) *Traverser {
	e.run.checkSize(v)
	t := e.run.NewTraverser(v)
	return e.Pass(&t)
}

// Adopt sends on a result of a child traversal in the place of t, with its own path and sack but in t's loops.
func (e *Emitter) Adopt(t, result *Traverser) *Traverser {
	child := e.Pass(result)
	child.loops = t.loops
	if child.outerLoops() != t.outerLoops() {
		child.extra = &extra{child.Sack(), t.outerLoops()}
	}
	return child
}

func (e *Emitter) extend(n int) []Traverser {
	start := len(e.items)
	if start+n > cap(e.items) {
		e.grow(n)
	}
	e.items = e.items[:start+n]
	return e.items[start:]
}

func (e *Emitter) grow(n int) {
	if need := len(e.items) + n; need-e.head > e.run.Budget.limits.Traversers {
		e.run.fail(e.run.Budget.TooManyTraversers())
	}
	e.items = e.run.buffers.grow(e.items, n)
}

func (e *Emitter) waiting() []Traverser { return e.items[e.head:] }

func (e *Emitter) clear() { e.items, e.head = e.items[:0], 0 }

// drop takes the first n traversers out.
func (e *Emitter) drop(n int) {
	e.head += n
	if left := len(e.items) - e.head; left == 0 {
		e.clear()
	} else if e.head > left && e.head > 256 {
		e.items, e.head = e.items[:copy(e.items, e.waiting())], 0
	}
}

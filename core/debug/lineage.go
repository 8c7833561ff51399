package debug

import "gremlin-playground/core/machine"

// eachCause visits the events that an event directly came of. They are all earlier than it.
func (r *Replay) eachCause(i int32, visit func(cause int32)) {
	e, l := r.record(i), &r.links[i]
	if l.before != none {
		visit(l.before)
	}
	switch {
	case e.Kind == machine.Grew:
		visit(i - 1) // The other traverser's Merged event comes just before.
	case l.given != none:
		visit(l.given)
	case e.Kind == machine.Started:
		first := r.firstConsumed(i)
		for consumed := first; consumed < i; consumed++ {
			visit(consumed)
		}
		r.eachAnswer(first, visit)
	case i > 0 && r.site(i-1).Depth != r.site(i).Depth:
		r.eachAnswer(i, visit)
	}
}

// firstConsumed returns the first of the Consumed events that a reducer's Started event follows, or that event itself.
func (r *Replay) firstConsumed(started int32) int32 {
	first, step := started, r.site(started).Step
	for first > 0 && r.record(first-1).Kind == machine.Consumed && r.site(first-1).Step == step {
		first--
	}
	return first
}

// eachAnswer visits, latest first, how each child traversal that a step ran just before an event ended:
// with its results, or else with its last traverser's removal.
func (r *Replay) eachAnswer(i int32, visit func(answer int32)) {
	site, answered := r.site(i), false
	for j := i - 1; j >= 0; j-- {
		e, inner := r.record(j), r.site(j)
		switch {
		case e.Kind == machine.Fed || e.Kind == machine.Wrote:
		case inner.Depth <= site.Depth || !r.covers(site.Step, inner.Step):
			return
		case inner.Depth > site.Depth+1:
		case e.Kind == machine.Entered:
			answered = false
		case e.Kind == machine.Left || e.Kind == machine.Filtered && !answered:
			answered = true
			visit(j)
		}
	}
}

// marks is a set of events.
type marks []bool

func (m marks) has(i int32) bool { return m != nil && m[i] }

// ancestors marks some events and all that they came of.
func (r *Replay) ancestors(events []int32) marks {
	marked, latest := r.mark(events), int32(none)
	for _, i := range events {
		latest = max(latest, i)
	}
	add := func(cause int32) { marked[cause] = true }
	for i := latest; i >= 0; i-- {
		if marked[i] {
			r.eachCause(i, add)
		}
	}
	return marked
}

// descendants marks some events and all that came of them.
func (r *Replay) descendants(events []int32) marks {
	marked, i := r.mark(events), int32(r.Len())
	for _, event := range events {
		i = min(i, event)
	}
	inherit := func(cause int32) { marked[i] = marked[i] || marked[cause] }
	for ; int(i) < r.Len(); i++ {
		r.eachCause(i, inherit)
	}
	return marked
}

// kin marks the ancestors and the descendants of some events. It is nil if there are none.
func (r *Replay) kin(events []int32) marks {
	if len(events) == 0 {
		return nil
	}
	marked := r.ancestors(events)
	for i, descends := range r.descendants(events) {
		marked[i] = marked[i] || descends
	}
	return marked
}

func (r *Replay) mark(events []int32) marks {
	marked := make(marks, r.Len())
	for _, i := range events {
		marked[i] = true
	}
	return marked
}

// arrivals returns, for each event at or inside a step, the event by which its ancestor reached that step.
// It is none for the other events, and for what a reducer made of traversers that arrived apart.
func (r *Replay) arrivals(step int32) []int32 {
	arrivals := make([]int32, r.Len())
	for i := range int32(r.Len()) {
		arrivals[i] = none
		if !r.covers(step, r.site(i).Step) {
			continue
		}
		if before := r.links[i].before; before == none {
			arrivals[i] = shared(arrivals[r.firstConsumed(i):i])
		} else if from := r.site(before); from.Next == step && !r.covers(step, from.Step) {
			arrivals[i] = before
		} else {
			arrivals[i] = arrivals[before]
		}
	}
	return arrivals
}

// shared returns the one number that a list repeats, or none.
func shared(numbers []int32) int32 {
	one := int32(none)
	for i, n := range numbers {
		if i > 0 && n != one {
			return none
		}
		one = n
	}
	return one
}

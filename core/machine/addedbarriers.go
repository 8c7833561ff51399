package machine

import "gremlin-playground/core/plan"

// HideAddedBarriers makes the trace read as the query was written, though strategies added barriers to merge traversers.
// Those barriers leave Steps, their holding and releasing leaves the events, and what merged in one
// is shown merging where it goes next. Plan still has them.
func (t *Trace) HideAddedBarriers() {
	successors := t.addedBarriers()
	if len(successors) == 0 {
		return
	}
	all, rows := t.Steps, map[*plan.Step]int32{}
	t.Steps = nil
	for _, s := range all {
		if successors[s] == nil {
			rows[s], t.Steps = int32(len(t.Steps)), append(t.Steps, s)
		}
	}
	renumbered, hidden := make([]int32, len(all)), make([]bool, len(all))
	for i, s := range all {
		if successor := successors[s]; successor != nil {
			s, hidden[i] = successor, true
		}
		renumbered[i] = rows[s]
	}
	var supersteps []Superstep
	if t.Computer != nil {
		supersteps = t.Computer.Supersteps
	}
	kept := 0
	for i := 0; i <= t.length; i++ {
		for ; len(supersteps) > 0 && supersteps[0].End <= i; supersteps = supersteps[1:] {
			supersteps[0].End = kept
		}
		if i == t.length {
			break
		}
		if e := t.record(i); !hidden[t.Sites[e.Site].Step] || e.Kind != Held && e.Kind != Released {
			*t.record(kept) = *e
			kept++
		} else if e.EndsTurn && kept > 0 {
			t.record(kept - 1).EndsTurn = true
		}
	}
	t.length = kept
	if t.Failure != nil {
		t.Failure.Step = renumbered[t.Failure.Step]
	}
	for i := range t.Sites {
		site := &t.Sites[i]
		site.Step = renumbered[site.Step]
		if site.Next != NoStep {
			site.Next = renumbered[site.Next]
		}
	}
}

// addedBarriers maps each barrier that a strategy added to the step after it, or to the loop whose body it ends.
func (t *Trace) addedBarriers() map[*plan.Step]*plan.Step {
	successors := map[*plan.Step]*plan.Step{}
	t.Plan.Root.Walk(nil, func(traversal *plan.Traversal, parent *plan.Step) {
		var next *plan.Step
		if parent != nil && parent.Is("repeat") {
			next = parent
		}
		for i := len(traversal.Steps) - 1; i >= 0; i-- {
			if s := traversal.Steps[i]; next != nil && s.AddedBy != "" && s.Is("barrier") && s.Bare() {
				successors[s] = next
			} else {
				next = s
			}
		}
	})
	return successors
}

package machine

import "gremlin-playground/core/value"

// Most children are a straight run of maps and filters. In an untraced run, First calls their steps directly, with no inboxes.

// shortcutStep is a filter or a map, or with neither the identity.
type shortcutStep struct {
	keep Filtering
	move Mapping
}

// findShortcut returns the child's steps as functions, or nil if one of them needs its inbox.
func (f *Frame) findShortcut() []shortcutStep {
	steps := make([]shortcutStep, len(f.instrs))
	for i, in := range f.instrs {
		if !in.plain() {
			return nil
		}
		switch op := in.op.(type) {
		case Identity:
		case Filtering:
			steps[i].keep = op
		case Mapping:
			steps[i].move = op
		default:
			// Only the last step may stop at its first output, since a later one might filter that.
			if in.fast.First == nil || i < len(steps)-1 {
				return nil
			}
			steps[i].move = in.fast.First
		}
	}
	return steps
}

// plain reports whether the driver has nothing to add to the instruction's Op.
func (in *instr) plain() bool { return in.labels == nil && in.metrics == nil && in.fusion == nil }

// Only returns the child's Op if it is one plain step in an untraced run, so that a parent may call it directly. Else it is nil.
func (f *Frame) Only() Op {
	if len(f.instrs) == 1 && f.entry.plain() && !f.run.Trace {
		return f.entry.op
	}
	return nil
}

func (f *Frame) runShortcut(t *Traverser) (value.Value, error) {
	r, walker := f.run, &f.walker
	f.start = *t
	f.start.Bulk = 1
	*walker = f.start
	for i, step := range f.shortcut {
		keep, err := true, error(nil)
		switch {
		case step.keep != nil:
			keep, err = step.keep(r, walker)
		case step.move != nil:
			var v value.Value
			v, err = step.move(r, walker)
			r.checkSize(v)
			if err == nil && i == len(f.shortcut)-1 {
				return v, r.Budget.Charge(len(f.shortcut))
			}
			keep = !v.IsNone()
			r.Relocate(walker, v)
		}
		if err != nil {
			return value.None, locateAt(f.instrs[i].step, t.loops, err)
		}
		if !keep {
			return value.None, r.Budget.Charge(i + 1)
		}
	}
	return walker.Value, r.Budget.Charge(len(f.shortcut))
}

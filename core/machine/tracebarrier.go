package machine

import "gremlin-playground/core/plan"

// recordArrival records what a barrier did with the traverser at hand, unless a merge has already ended it.
func (tr *tracer) recordArrival(w *watch) {
	switch {
	case w.id == 0:
	case w.reason.Text != "":
		tr.recordFiltered(w, w.id)
	default:
		tr.add(Held, w.site+staying, w.id).observed = w.observed
		w.held = append(w.held, w.id)
	}
}

// recordMerge records that t has merged into another traverser.
func (tr *tracer) recordMerge(into, t *Traverser) {
	if t.id == 0 { // inject() merges equal objects before they start.
		return
	}
	w := tr.at
	e := tr.add(Merged, w.site+ending, t.id)
	e.Other, e.observed, w.id = into.id, w.observed, 0
	tr.addState(Grew, w.site+queued, into).Other = t.id
}

// release is instr.release in a traced run. The traversers that were held either go on or end, and then the new ones start.
func (tr *tracer) release(in *instr, out *Emitter) error {
	caller, before := tr.at, len(out.items)
	w := tr.turnTo(in, 0)
	err := in.release(tr.run, out)
	tr.at = caller
	if err != nil {
		tr.fail(w)
		return err
	}
	tr.recordWrites(w)
	emitted, firstEvent := out.items[before:], int32(tr.length)
	for i := range emitted {
		if t := &emitted[i]; t.id != 0 {
			tr.addState(Released, w.site+exiting, t)
		}
	}
	for _, id := range w.held {
		switch released := tr.latest[id] >= firstEvent; {
		case released:
		case in.step.Has(plan.Reduces):
			tr.add(Consumed, w.site+ending, id)
		default:
			tr.recordFiltered(w, id)
		}
	}
	w.held = w.held[:0]
	for i := range emitted {
		if t := &emitted[i]; t.id == 0 && !t.Value.IsNone() {
			tr.addState(Started, w.site+exiting, t)
		}
	}
	return nil
}

func (tr *tracer) abandonHeld(in *instr, ids []uint32, by uint32) {
	for _, id := range ids {
		tr.add(Abandoned, in.watch.site+ending, id).Other = by
	}
}

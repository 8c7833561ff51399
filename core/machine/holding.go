package machine

import (
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Pooling is a Barrier whose Process does nothing that a trace shows but call Bag.AddAll. It is traced a batch at a time.
type Pooling interface{ Pools() }

const recentSize = 1 << 12

func (tr *tracer) hold(w *watch, t *Traverser) {
	if last := len(w.held) - 1; last >= 0 && w.held[last].to == tr.count {
		w.held[last].to++
	} else {
		w.held = append(w.held, stretch{tr.count, tr.count + 1})
	}
	tr.next().set(Held, w.site+staying, t)
}

// gather is observe for any other barrier, which emits nothing until it releases.
func (tr *tracer) gather(in *instr, batch []Traverser, out *Emitter) (done int, err error) {
	r, w := tr.run, in.watch
	for ; done < len(batch); done++ {
		t := &batch[done]
		w.id, w.bulk, tr.rejected = t.id, t.Bulk, false
		n, err := in.op.Process(r, batch[done:done+1], out)
		if tr.changesSeen < len(r.Graph.Changes()) {
			tr.wrote(w, t)
		}
		switch {
		case err != nil || n == 0:
			return done + n, err
		case t.id == 0 || t.id == tr.gone:
		case tr.rejected && (tr.known != 0 || tr.reason.Wanted != nil || tr.reason.Text != ""):
			tr.next().set(Filtered, w.site+leaving, t).Other = tr.noteReason(w)
		default:
			tr.hold(w, t)
		}
	}
	return done, nil
}

// pool is Bag.AddAll for a Pooling step. Most traversers merge into the last one that was at their vertex, with no search.
func (tr *tracer) pool(b *Bag, batch []Traverser) error {
	r, w := tr.run, tr.at
	if tr.recent == nil && len(b.items) > smallBag {
		tr.recent = new([recentSize]int32)
	}
	guesses := tr.recent != nil && !r.sack.apart && !r.sack.oneBulk && r.sack.merge == nil && !r.Needs.Path
	g, recent, site, labeled := r.Graph, tr.recent, w.site, len(r.needed) > 0
	for i := range batch {
		t := &batch[i]
		guess := guesses && g.Holds(value.KindVertex, t.Value)
		if guess {
			if at := int(recent[uint32(t.Value.Handle())%recentSize]); at < len(b.items) {
				into := &b.items[at]
				if into.Value.Handle() == t.Value.Handle() && g.Holds(value.KindVertex, into.Value) && into.loops == t.loops &&
					into.extra == t.extra && into.Bulk+t.Bulk > 0 &&
					(!labeled || into.path.lastLabeled() == t.path.lastLabeled() || r.samePath(into.path, t.path)) {
					into.Bulk += t.Bulk
					tr.next().set(Merged, site+leaving, t).Other = into.id
					tr.next().set(Grew, site+queued, into).Other = t.id
					continue
				}
			}
		}
		size := len(b.items)
		if err := b.Add(t); err != nil {
			return err
		}
		if len(b.items) > size && t.id != 0 {
			tr.hold(w, t)
		}
		if guess {
			recent[uint32(t.Value.Handle())%recentSize] = b.found
		}
	}
	return nil
}

func (n *pathNode) lastLabeled() *pathNode {
	for n != nil && n.labels == nil {
		n = n.before
	}
	return n
}

// merged records that t has merged into another traverser, which has a new sack if sacks merge.
func (tr *tracer) merged(into, t *Traverser) {
	site := tr.at.site
	tr.gone = t.id
	tr.next().set(Merged, site+leaving, t).Other = into.id
	if tr.run.sack.merge != nil {
		tr.addChanged(Grew, site+queued, into, t.id)
	} else {
		tr.next().set(Grew, site+queued, into).Other = t.id
	}
}

// released records what a barrier emitted, and the end of what it held and did not emit.
func (tr *tracer) released(in *instr, emitted []Traverser) {
	w, fate := in.watch, Filtered
	if tr.changesSeen < len(tr.Graph.Changes()) {
		tr.wrote(w, &Traverser{})
	}
	// A reducing barrier emits none of those that it held, so it needs no marks.
	marked := false
	for i := 0; i < len(emitted) && !tr.Truncated; i++ {
		t := &emitted[i]
		if t.id != 0 && !marked {
			marked = tr.markHeld(w)
		}
		if t.id != 0 && tr.unmark(t.id) {
			tr.addChanged(Released, w.site+exiting, t, 0)
		} else if t.id = 0; !t.Value.IsNone() {
			fate = Consumed
		}
	}
	if in.step.Has(plan.Reduces) {
		fate = Consumed
	}
	tr.endHeld(w, fate, w.site+leaving, marked)
	for i := 0; i < len(emitted) && fate == Consumed; i++ {
		if emitted[i].id == 0 {
			tr.addBirths(Started, w.site+exiting, emitted[i:i+1], 0)
		}
	}
}

func (tr *tracer) markHeld(w *watch) bool {
	for int(tr.Traversers/64) >= len(tr.unreleased) {
		tr.unreleased = append(tr.unreleased, 0)
	}
	for _, s := range w.held {
		for i := s.from; i < s.to; i++ {
			id := tr.record(i).ID
			tr.unreleased[id/64] |= 1 << (id % 64)
		}
	}
	return true
}

func (tr *tracer) unmark(id uint32) (wasMarked bool) {
	word, bit := &tr.unreleased[id/64], uint64(1)<<(id%64)
	wasMarked = *word&bit != 0
	*word &^= bit
	return wasMarked
}

// endHeld records the last event of the traversers that a barrier holds, or of those still marked.
func (tr *tracer) endHeld(w *watch, kind EventKind, site int32, marked bool) {
	for _, s := range w.held {
		for i := s.from; i < s.to && !tr.Truncated; i++ {
			if held := tr.record(i); !marked || tr.unmark(held.ID) {
				e := tr.next()
				e.Kind, e.Site, e.ID, e.Bulk = kind, site, held.ID, held.Bulk
			}
		}
	}
	w.held = w.held[:0]
}

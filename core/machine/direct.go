package machine

import "gremlin-playground/core/value"

// Filters and maps make most of a trace. The tracer calls them as functions and reads off what happened,
// where for other steps it must compare what went in with what came out.

// Judge is an Op whose Process is that of a Filtering.
type Judge interface{ Judge() Filtering }

// Judge implements Judge.
func (f Filtering) Judge() Filtering { return f }

// Mover is an Op that has at most one output for most traversers.
type Mover interface {
	// Sole returns that output or value.None, as a Mapping does. If ok is false it did nothing, and Process must.
	Sole(r *Run, t *Traverser) (v value.Value, ok bool, err error)
}

// Sole implements Mover.
func (f Mapping) Sole(r *Run, t *Traverser) (v value.Value, ok bool, err error) {
	v, err = f(r, t)
	return v, true, err
}

// sift traces a filter on the first traversers of a batch, and returns how many it is done with and how many it kept.
// Those go on to out, unless that is nil.
func (tr *tracer) sift(w *watch, batch []Traverser, out *Emitter) (done, kept int, err error) {
	r, keep := tr.run, w.keep
	for ; done < len(batch) && batch[done].id != 0; done++ {
		t := &batch[done]
		path, extra := t.path, t.extra
		w.id, w.bulk, tr.rejected = t.id, t.Bulk, false
		passes, err := keep(r, t)
		if tr.changesSeen < len(r.Graph.Changes()) {
			tr.wrote(w, t)
		}
		switch {
		case err != nil:
			return done, kept, err
		case !passes:
			note := w.note
			if tr.rejected && tr.known != 0 {
				note = tr.known
			} else if !tr.repeats(w) {
				note = tr.noteReason(w)
			}
			tr.next().set(Filtered, w.site+leaving, t).Other = note
			continue
		case t.path != path || t.extra != extra:
			tr.addChanged(w.kind, w.site+exiting, t, 0)
		default:
			tr.next().set(w.kind, w.site+exiting, t)
		}
		if kept++; out != nil {
			if out.Pass(t); out.Full() {
				return done + 1, kept, nil
			}
		}
	}
	return done, kept, nil
}

// move is sift for a Mover. It moves the traversers in place, and stops at one that needs Process.
func (tr *tracer) move(w *watch, batch []Traverser, out *Emitter) (done, kept int, err error) {
	r := tr.run
	for ; done < len(batch) && batch[done].id != 0; done++ {
		t, kind := &batch[done], w.kind
		w.id, w.bulk, tr.rejected = t.id, t.Bulk, false
		v, ok, err := w.mover.Sole(r, t)
		if tr.changesSeen < len(r.Graph.Changes()) {
			tr.wrote(w, t)
		}
		switch {
		case !ok || err != nil:
			return done, kept, err
		case v.IsNone():
			tr.next().set(Filtered, w.site+leaving, t).Other = tr.noteReason(w)
			continue
		case kind == Passed && v != t.Value:
			kind = Moved
		}
		r.checkSize(v)
		r.Relocate(t, v)
		tr.addChanged(kind, w.site+exiting, t, 0)
		if kept++; out != nil {
			if out.Pass(t); out.Full() {
				return done + 1, kept, nil
			}
		}
	}
	return done, kept, nil
}

// traceShortcut is runShortcut in a traced run. If a step needs its inbox after all, the traverser waits there and finished is false.
func (f *Frame) traceShortcut(tr *tracer, t *Traverser) (v value.Value, finished bool, err error) {
	r, caller, walker := f.run, tr.at, &f.walker[0]
	r.depart(t)
	f.start = *t
	f.start.Bulk = 1
	*walker = f.start
	tr.addChanged(Entered, f.halt.watch.site+exiting, walker, t.id)
	kept := 1
	for i := 0; i < len(f.instrs) && kept > 0; i++ {
		in, done := f.instrs[i], 0
		if tr.at = in.watch; in.watch.keep != nil {
			done, kept, err = tr.sift(in.watch, f.walker[:], nil)
		} else if in.watch.mover != nil {
			done, kept, err = tr.move(in.watch, f.walker[:], nil)
		}
		if tr.at, tr.rejected = caller, false; err != nil {
			return value.None, true, locateAt(in.step, t.loops, err)
		} else if done == 0 {
			f.restart(nil)
			in.inbox.Pass(walker)
			f.wake(in)
			return value.None, false, nil
		}
	}
	if v = value.None; kept > 0 {
		v = walker.Value
		tr.next().set(Left, f.halt.watch.site+leaving, walker)
	}
	return v, true, r.Budget.Charge(len(f.instrs))
}

package machine

import "gremlin-playground/core/value"

// Blunt is a Sifting filter that has one reason for all that it filters out of a fan.
// Any other must give the same verdict when asked again, since it is asked again for the reason.
type Blunt interface{ SoleReason() string }

const (
	// smallestScreened is the fewest traversers that are quicker to judge together.
	smallestScreened = 4
	// patience is how far a screen's lead may fall below zero.
	patience = 32
)

// screen lets a trace use a filter's Sieve, on traversers that still stand in the inbox as the fan that made them.
type screen struct {
	Sifting
	blunt Blunt
	// A sieve serves one kind, here that of the first fan. It is nil if the step has none for it.
	kind  value.Kind
	sieve Sieve
	fan   Fan
	// lead is how many more have passed than not.
	lead int
}

func screenOf(op Op) *screen {
	sifting, ok := op.(Sifting)
	if !ok {
		return nil
	}
	blunt, _ := op.(Blunt)
	return &screen{Sifting: sifting, blunt: blunt, kind: value.KindNone}
}

// judge sifts the fan at the front of a batch, and returns its size. The handles that pass are left in s.fan.
func (s *screen) judge(r *Run, batch []Traverser) int {
	first := &batch[0]
	kind := first.Value.Kind()
	if kind-value.KindVertex > 1 || !first.unrecorded || len(batch) < smallestScreened {
		return 0
	}
	if s.kind == value.KindNone {
		s.sieve, _ = s.Sieve(r, kind)
		s.kind = kind
	}
	if kind != s.kind || s.sieve == nil {
		return 0
	}
	if cap(s.fan.Handles) < len(batch) {
		s.fan.Handles = make([]int32, 2*len(batch))
	}
	handles, n := s.fan.Handles[:len(batch)], 0
	for g := r.Graph; n < len(batch); n++ {
		t := &batch[n]
		if !g.Holds(kind, t.Value) || t.id == 0 || t.Bulk != first.Bulk || !t.sameState(first) {
			break
		}
		handles[n] = t.Value.Handle()
	}
	if n < smallestScreened {
		return 0
	}
	s.fan.Child, s.fan.Kind, s.fan.Handles = *first, kind, handles[:n]
	if s.sieve(r, &s.fan) != nil {
		return 0 // one at a time, the error comes at the right traverser
	}
	return n
}

// screen is sift, a fan at a time where it can be.
func (tr *tracer) screen(w *watch, batch []Traverser, out *Emitter) (done int, err error) {
	s := w.screen
	for done < len(batch) && err == nil && (done == 0 || !out.Full()) && w.screen != nil {
		rest := batch[done:min(len(batch), done+out.Room())]
		n := s.judge(tr.run, rest)
		if n > 0 {
			n, err = tr.screened(w, rest[:n], out)
		} else if n, _, err = tr.sift(w, rest[:min(len(rest), smallestScreened)], out); n == 0 {
			break
		}
		done += n
	}
	return done, err
}

// screened records the verdicts that judge has left.
func (tr *tracer) screened(w *watch, fan []Traverser, out *Emitter) (done int, err error) {
	s, note := w.screen, uint32(0)
	kept := s.fan.Handles
	if s.blunt != nil && len(kept) < len(fan) {
		tr.run.RejectAs(s.blunt.SoleReason())
		note = tr.noteReason(w)
	}
	for i := range fan {
		switch t := &fan[i]; {
		case len(kept) > 0 && kept[0] == t.Value.Handle():
			kept, t.Bulk = kept[1:], s.fan.Child.Bulk
			tr.next().set(w.kind, w.site+exiting, t)
			out.Pass(t)
		case s.blunt != nil:
			tr.next().set(Filtered, w.site+leaving, t).Other = note
		default:
			if _, _, err := tr.sift(w, fan[i:i+1], out); err != nil {
				return i, err
			}
		}
	}
	// Each one that is filtered is judged twice, so a screen pays only while most pass.
	if s.lead += 2*len(s.fan.Handles) - len(fan); s.blunt == nil && s.lead < -patience {
		w.screen = nil
	}
	return len(fan), nil
}

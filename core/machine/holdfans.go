package machine

import (
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// fanSums adds up, by handle, the bulks of fans of vertices that differ in nothing else. Only the sums become traversers.
type fanSums struct {
	// class is what each of those traversers is, but for its location and bulk.
	class   Traverser
	bulks   []int64
	touched []int32
}

func (s *fanSums) reset() {
	for _, handle := range s.touched {
		s.bulks[handle] = 0
	}
	s.touched = s.touched[:0]
}

// OnFans is the fast path of a Hold that need not release at exactly its size.
func (h *Hold) OnFans(r *Run, kind value.Kind) (FanStep, value.Kind) {
	if kind != value.KindVertex || r.Needs.MergesSacks || r.Plan.Option("withSack") != nil || r.Plan.Root.Contains(setsSack) {
		return nil, kind
	}
	return func(_ *Run, fan *Fan) error {
		h.arrived += len(fan.Handles)
		return h.bag.addFan(fan)
	}, kind
}

func setsSack(s *plan.Step) bool { return s.Is("sack") || s.HasLambda() }

func (b *Bag) addFan(fan *Fan) error {
	s, child := &b.fans, &fan.Child
	if child.path != s.class.path || child.extra != s.class.extra || child.loops != s.class.loops {
		if err := b.settleFans(); err != nil {
			return err
		}
	}
	s.class = *child
	if s.bulks == nil {
		s.bulks = make([]int64, b.run.Graph.Slots(value.KindVertex))
	}
	bulks, bulk, touched := s.bulks, child.Bulk, s.touched
	var signs int64 // It turns negative if any sum wraps.
	for _, handle := range fan.Handles {
		sum := bulks[handle] + bulk
		if sum == bulk {
			touched = append(touched, handle)
		}
		bulks[handle] = sum
		signs |= sum
	}
	s.touched = touched
	if signs < 0 {
		return overflow()
	}
	return nil
}

// settleFans turns the sums into items.
func (b *Bag) settleFans() (err error) {
	s := &b.fans
	t, distinct := s.class, len(b.items) == 0
	if distinct && cap(b.items) < len(s.touched) {
		b.items = b.run.buffers.grow(b.items, len(s.touched))
	}
	for _, handle := range s.touched {
		t.Value, t.Bulk, s.bulks[handle] = b.run.Graph.Vertex(handle), s.bulks[handle], 0
		if distinct {
			b.items = append(b.items, t)
		} else if err == nil {
			err = b.Add(&t)
		}
	}
	s.touched = s.touched[:0]
	return err
}

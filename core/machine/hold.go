package machine

import (
	"math"

	"gremlin-playground/core/value"
)

// Hold is the barrier that only holds traversers and merges the equal ones: barrier(), and the gate of a branch or loop.
type Hold struct {
	// BeforeRelease, if not nil, may change the traversers.
	BeforeRelease func(r *Run, held []Traverser) error

	bag           *Bag
	size, arrived int
}

// arrivalsPerPlace times its size is how many arrivals a Hold waits for, so that an endless loop upstream still gets through.
const arrivalsPerPlace = 256

// NewHold returns a Hold that releases early when it has this many traversers.
func (r *Run) NewHold(size int64) *Hold {
	return &Hold{bag: r.NewBag(), size: int(min(size, math.MaxInt64/arrivalsPerPlace))}
}

func (h *Hold) isFull() bool {
	return h.bag.Len() >= h.size || h.arrived >= max(h.size*arrivalsPerPlace, 1<<20)
}

// Reset implements Barrier.
func (h *Hold) Reset() {
	h.bag.Reset()
	h.arrived = 0
}

// Process implements Op.
func (h *Hold) Process(_ *Run, batch []Traverser, _ *Emitter) (int, error) {
	batch = batch[:min(len(batch), h.size-len(h.bag.items))]
	h.arrived += len(batch)
	return len(batch), h.bag.AddAll(batch)
}

// Release implements Barrier.
func (h *Hold) Release(r *Run, out *Emitter) error {
	err := h.bag.settleFans()
	if h.BeforeRelease != nil && err == nil {
		err = h.BeforeRelease(r, h.bag.items)
	}
	if err == nil {
		out.PassAll(h.bag.items)
		h.Reset()
	}
	return err
}

// Inject is the Op that emits traversers of its own when its traversal is first entered, ahead of those that pass through.
type Inject struct {
	dropSeed
	// Objects is emptied by the first run: a child traversal injects only once.
	Objects []value.Value
}

// open starts equal objects as one traverser, so inject(1, 2, 1) gives 1, 1, 2.
func (in *Inject) open(r *Run, out *Emitter) error {
	starts := Bag{run: r}
	for _, object := range in.Objects {
		r.checkSize(object)
		if err := starts.Add(new(r.NewTraverser(object))); err != nil {
			return err
		}
	}
	in.Objects = nil
	out.PassAll(starts.items)
	r.buffers.recycle(starts.items)
	return nil
}

package machine

import (
	"math/bits"
	"slices"

	"gremlin-playground/core/value"
)

// Bag holds traversers in order of arrival and merges those of one equivalence class:
// the same location, path and loop counters. As in TinkerPop, those with sacks merge only if the sacks have a merge operator.
type Bag struct {
	run   *Run
	items []Traverser
	// slots is an open-addressed index. A small bag goes without.
	slots []value.Slot
	// indexed counts the items that slots knows of.
	indexed int
	fans    fanSums
}

const smallBag = 8

// NewBag returns an empty bag whose memory the run will recycle.
func (r *Run) NewBag() *Bag {
	bag := &Bag{run: r}
	r.bags = append(r.bags, bag)
	return bag
}

// Items returns the traversers held, which the caller may change only if it then calls Reset.
func (b *Bag) Items() []Traverser { return b.items }

// Len returns the number of traversers held, or more while fans are still to be settled.
func (b *Bag) Len() int { return len(b.items) + len(b.fans.touched) }

// Reset empties the bag.
func (b *Bag) Reset() {
	b.fans.reset()
	b.items, b.slots, b.indexed = b.items[:0], b.slots[:0], 0
}

// AddAll adds a batch.
func (b *Bag) AddAll(batch []Traverser) error {
	for i := range batch {
		if err := b.Add(&batch[i]); err != nil {
			return err
		}
	}
	return nil
}

// Add adds t, or merges it into its equal.
func (b *Bag) Add(t *Traverser) error {
	if b.run.keepsApart(t) {
		return b.push(t)
	}
	if n := len(b.items); n > smallBag && (b.indexed < n || 2*n > len(b.slots)) {
		b.reindex()
	}
	if len(b.slots) == 0 {
		for i := range b.items {
			if b.run.equivalent(&b.items[i], t) {
				return b.run.merge(&b.items[i], t)
			}
		}
	} else {
		hash := uint32(b.run.classHash(t))
		slot := b.slot(t, hash)
		if slot.Stored != 0 {
			return b.run.merge(&b.items[slot.Stored-1], t)
		}
		*slot = value.Slot{Hash: hash, Stored: int32(len(b.items) + 1)}
		b.indexed++
	}
	return b.push(t)
}

func (b *Bag) push(t *Traverser) error {
	if len(b.items) == cap(b.items) {
		if len(b.items) >= b.run.Budget.limits.Traversers {
			return b.run.Budget.TooManyTraversers()
		}
		b.items = b.run.buffers.grow(b.items, 1)
	}
	b.items = append(b.items, *t)
	return nil
}

func (b *Bag) reindex() {
	old, size := b.slots, max(128, 4<<bits.Len(uint(len(b.items))))
	if len(old) == 0 && cap(old) >= size {
		b.slots = old[:size]
		clear(b.slots)
	} else {
		b.slots = make([]value.Slot, size)
	}
	slots := b.slots
	for _, slot := range old {
		if slot.Stored != 0 {
			slot.Enter(slots)
		}
	}
	for ; b.indexed < len(b.items); b.indexed++ {
		if t := &b.items[b.indexed]; !b.run.keepsApart(t) {
			value.Slot{Hash: uint32(b.run.classHash(t)), Stored: int32(b.indexed + 1)}.Enter(slots)
		}
	}
}

func (b *Bag) slot(t *Traverser, hash uint32) *value.Slot {
	mask := uint32(len(b.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if slot := &b.slots[i]; slot.Stored == 0 || slot.Hash == hash && b.run.equivalent(&b.items[slot.Stored-1], t) {
			return slot
		}
	}
}

func (r *Run) keepsApart(t *Traverser) bool { return r.sack.merge == nil && t.hasSack() }

func (r *Run) classHash(t *Traverser) uint64 {
	h := value.Hash(t.Value) + uint64(t.loops)*0x9E3779B1
	if r.Needs.Origin && t.Value.Kind() != value.KindVertex {
		h = value.Mix(h, uint64(t.origin))
	}
	// The last few entries tell most paths apart.
	for node, n := r.significant(t.keptPath()), 0; node != nil && n < 24; node, n = r.significant(node.before), n+1 {
		h = value.Mix(h+1, quickHash(node.object))
	}
	return h
}

// quickHash hashes a long list by its ends, since one from fold() is often in the path of every later traverser.
func quickHash(v value.Value) uint64 {
	if v.Kind() != value.KindList || v.Len() <= 64 {
		return value.Hash(v)
	}
	items := v.Items()
	return value.Mix(value.Hash(items[0])+uint64(len(items)), value.Hash(items[len(items)-1]))
}

// significant skips the entries that are only there for the trace, so that tracing never changes what merges.
func (r *Run) significant(node *pathNode) *pathNode {
	if node == nil || !r.Trace || r.Needs.Path {
		return node
	}
	return r.lastNeeded(node)
}

func (r *Run) lastNeeded(node *pathNode) *pathNode {
	for ; node != nil && len(r.needed) > 0; node = node.before {
		if node.labels == nil {
			continue
		}
		// Comparing pointers settles most nodes without a look at their names.
		if slices.Contains(r.needed[:min(len(r.needed), 8)], node.labels) || r.recordsLabels(*node.labels) {
			return node
		}
	}
	return nil
}

func (r *Run) equivalent(a, b *Traverser) bool {
	if a.Value != b.Value && !value.Same(a.Value, b.Value) || a.loops != b.loops {
		return false
	}
	if r.Needs.Origin && a.origin != b.origin && a.Value.Kind() != value.KindVertex {
		return false
	}
	return (a.extra == b.extra || r.sameExtra(a, b)) &&
		(a.unrecorded == b.unrecorded || !r.Needs.Path) && (a.path == b.path || r.samePath(a.keptPath(), b.keptPath()))
}

func (t *Traverser) keptPath() *pathNode {
	if t.pathDropped {
		return nil
	}
	return t.path
}

func (r *Run) sameExtra(a, b *Traverser) bool {
	x, y := a.outerLoops(), b.outerLoops()
	for x != y && x != nil && y != nil && x.count == y.count {
		x, y = x.outer, y.outer
	}
	return x == y && !r.keepsApart(a) && !r.keepsApart(b)
}

func (r *Run) samePath(a, b *pathNode) bool {
	for a, b = r.significant(a), r.significant(b); a != b; a, b = r.significant(a.before), r.significant(b.before) {
		if a == nil || b == nil || !value.Same(a.object, b.object) {
			return false
		}
		if a.labels != b.labels && (a.labels == nil || b.labels == nil || !r.sameLabels(*a.labels, *b.labels)) {
			return false
		}
	}
	return true
}

// sameLabels ignores those that nothing reads, which only a traced run has kept.
func (r *Run) sameLabels(a, b []string) bool {
	unread := func(label string) bool { return !r.recordsLabels([]string{label}) }
	return slices.Equal(a, b) || slices.Equal(slices.DeleteFunc(slices.Clone(a), unread), slices.DeleteFunc(slices.Clone(b), unread))
}

func (r *Run) merge(into, t *Traverser) error {
	if r.sack.merge != nil {
		sack, err := r.sack.merge(into.Sack(), t.Sack())
		if err != nil {
			return err
		}
		r.SetSack(into, sack)
	}
	if !r.sack.oneBulk {
		into.Bulk += t.Bulk
		if into.Bulk < 0 {
			return overflow()
		}
	}
	if r.tracer != nil {
		r.tracer.recordMerge(into, t)
	}
	return nil
}

// mergeInbox merges the equal traversers that wait at an instruction.
func (r *Run) mergeInbox(in *instr, box *Emitter) error {
	if r.merger == nil {
		r.merger = r.NewBag()
	}
	if r.tracer != nil {
		r.tracer.turnTo(in, 0)
	}
	r.merger.Reset()
	if err := r.merger.AddAll(box.waiting()); err != nil {
		return err
	}
	box.clear()
	box.PassAll(r.merger.items)
	return nil
}

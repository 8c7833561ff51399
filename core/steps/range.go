package steps

import (
	"math"
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func rangeSteps() []*plan.Decl {
	var decls []*plan.Decl
	both := func(name, shape, what, example, localExample string) {
		global, traits, in37 := build(func(b *builder) op { return newWindow(b, true) }), plan.Barrier|plan.Streams, differences{oneCountForAllPasses}
		if name == "tail" {
			global, traits, in37 = build(func(b *builder) op { return &tail{size: tailSize(b)} }), plan.Barrier, nil
		}
		decls = append(decls, &plan.Decl{
			Name: name, Kind: plan.Filter, Traits: traits, Shapes: "scope:Scope.global?, " + shape,
			Doc: "Keeps " + what + " of the traversers. In a loop it counts each pass anew.", Example: example,
			Build: global, Differences: in37,
		}, &plan.Decl{
			Name: name, Kind: plan.Map, Shapes: "scope:Scope.local, " + shape,
			Doc: "Keeps " + what + " of a collection's items or a map's entries.", Example: localExample,
			Build: build(func(b *builder) op { return localWindow(b) }),
		})
		if name != "skip" {
			decls[len(decls)-1].Differences = differences{oneItemStandsAlone}
		}
	}
	both("limit", "high:int", "the first few", `g.V().limit(2)`, `g.inject([1, 2, 3]).limit(local, 2)`)
	both("skip", "low:int", "all but the first few", `g.V().skip(4)`, `g.inject([1, 2, 3]).skip(local, 2)`)
	both("range", "low:int, high:int", "those from low up to high (-1 for the end)", `g.V().range(1, 3)`,
		`g.inject([1, 2, 3]).range(local, 1, 2)`)
	both("tail", "size:int?", "the last one or few", `g.V().tail(2)`, `g.inject([1, 2, 3]).tail(local, 2)`)
	return decls
}

var oneCountForAllPasses = &plan.Difference{
	In37: "In a repeat() that is not unrolled, one count runs through all the passes.", In38: "Each pass is counted anew.",
	Example: `g.V(1).repeat(out("knows", "created").limit(3)).emit().count()`,
	Change:  builds(func(b *builder) op { return newWindow(b, false) }),
}

var oneItemStandsAlone = &plan.Difference{
	In37:    "With Scope.local, asking for one item of a collection gives that item, or nothing if there is none.",
	In38:    "It gives a collection.",
	Example: `g.inject([1, 2, 3]).limit(local, 1)`,
	Change: builds(func(b *builder) op {
		window := localWindow(b)
		if low, high := bounds(b); high-low != 1 && (!b.Is("tail") || tailSize(b) != 1) {
			return window
		}
		return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
			kept, err := window(r, t)
			switch {
			case !t.Value.IsIterable() || t.Value.IsMap():
				return kept, err
			case kept.Len() == 0:
				r.Reject("it has no such item")
				return value.None, err
			}
			return kept.Items()[0], err
		})
	}),
}

func bounds(b *builder) (low, high int64) {
	low, high = b.Get("low").Int64(), -1
	if b.Given("high") {
		high = b.Get("high").Int64()
	}
	if high != -1 && low != -1 && low > high {
		b.Fail("Not a legal range: [%d, %d]", low, high)
	}
	if high < 0 {
		high = math.MaxInt64
	}
	return max(low, 0), high
}

func tailSize(b *builder) int64 {
	if b.Given("size") {
		return max(0, b.Get("size").Int64())
	}
	return 1
}

// window keeps the traversers between two positions.
type window struct {
	low, high int64
	frame     *machine.Frame
	seen      int64
	// looping is set in a loop, whose steps a full window must not stop. overshoots is set if it takes one traverser too many.
	looping, overshoots bool
	// If countsPasses is set, seen belongs to the pass called iteration, and passes holds the counts of the others.
	countsPasses bool
	iteration    uint64
	passes       map[uint64]int64
}

func newWindow(b *builder, countsPasses bool) op {
	w := &window{frame: b.Frame(), looping: b.Looping(), countsPasses: countsPasses && b.Looping()}
	w.low, w.high = bounds(b)
	w.overshoots = b.Run.Needs.Sequential && !movesAheadOfEffects(b.Preceding())
	return w
}

// movesAheadOfEffects reports whether TinkerPop would move a limit() ahead of all those steps before it that have an effect.
// If not, the limit shows that it asks for one traverser more than it keeps: that one writes, or feeds a side effect, on its way.
func movesAheadOfEffects(preceding []*plan.Step) bool {
	passed := len(preceding)
	for ; passed > 0; passed-- {
		s := preceding[passed-1]
		if s.Has(plan.Barrier|plan.HoldsLimitBack) || s.Decl.Kind != plan.Map && s.Decl.Kind != plan.SideEffect {
			break
		}
	}
	return plan.Of(preceding[:passed]...).Pure() && !plan.Of(preceding[passed:]...).Pure()
}

func (w *window) Reset() { w.seen, w.iteration, w.passes = 0, 0, nil }

func (w *window) Process(r *run, batch []traverser, out *emitter) (int, error) {
	for i := range batch {
		t := &batch[i]
		if w.countsPasses && t.Iteration() != w.iteration {
			if w.passes == nil {
				w.passes = map[uint64]int64{}
			}
			w.passes[w.iteration] = w.seen
			w.iteration = t.Iteration()
			w.seen = w.passes[w.iteration]
		}
		start := w.seen
		w.seen += min(t.Bulk, math.MaxInt64-start)
		if kept := min(w.seen, w.high) - max(start, w.low); kept > 0 {
			out.Pass(t).Bulk = kept
		} else if start < w.low {
			r.Reject("it came too early for the range")
		} else {
			r.Reject("enough traversers had passed")
		}
		if !w.looping && w.seen >= w.high && (!w.overshoots || start >= w.high) {
			w.frame.Close()
			return i + 1, nil
		}
	}
	return len(batch), nil
}

type tail struct {
	size int64
	held []traverser
}

func (l *tail) Reset() { l.held = l.held[:0] }

func (l *tail) Process(_ *run, batch []traverser, _ *emitter) (int, error) {
	l.held = append(l.held, batch...)
	if extra := int64(len(l.held)) - l.size; extra > l.size {
		l.held = slices.Delete(l.held, 0, int(extra))
	}
	return len(batch), nil
}

func (l *tail) Release(r *run, out *emitter) error {
	start := len(l.held)
	for wanted := l.size; start > 0 && wanted > 0; wanted -= l.held[start].Bulk {
		start--
		l.held[start].Bulk = min(l.held[start].Bulk, wanted)
	}
	out.PassAll(l.held[start:])
	r.Reject("it was not among the last")
	l.Reset()
	return nil
}

func localWindow(b *builder) machine.Mapping {
	low, high := bounds(b)
	fromEnd, size := b.Is("tail"), tailSize(b)
	return mapValue(func(v value.Value) (value.Value, error) {
		if !v.IsIterable() && !v.IsMap() {
			return v, nil
		}
		n := int64(v.Len())
		start, end := min(low, n), min(high, n)
		if fromEnd {
			start = max(0, n-size)
		}
		if v.Kind() == value.KindBulkSet {
			return bulkWindow(v.Map(), start, end), nil
		}
		return sameShape(v, v.Items()[start:max(start, end)]), nil
	})
}

// bulkWindow returns the set of a BulkSet's items between two positions, without expanding it.
func bulkWindow(counts *value.Map, start, end int64) value.Value {
	var items []value.Value
	for i, at := 0, int64(0); at < end && start < end; i++ {
		at += min(counts.Values()[i].Int64(), end-at)
		if at > start {
			items = append(items, counts.Keys()[i])
		}
	}
	return value.Set(items...)
}

// sameShape returns some of v's items as a map, a set or a list, whichever v is.
func sameShape(v value.Value, items []value.Value) value.Value {
	switch {
	case v.IsMap():
		m := value.NewMap(len(items))
		for _, entry := range items {
			m.Put(entry.Entry())
		}
		return m.Value()
	case v.Map() != nil:
		return value.Set(items...)
	}
	return value.List(items...)
}

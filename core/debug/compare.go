package debug

import (
	"iter"
	"slices"

	"gremlin-playground/core/value"
)

// Balance compares two multisets of objects, however their bulks are split.
type Balance struct {
	objects value.Map
	// surplus is how many more of each object the left side has.
	surplus []int64
}

// The two sides of a Balance or a comparison.
const (
	Left = iota
	Right
)

// Add puts an object on one side.
func (b *Balance) Add(side int, object value.Value, bulk int64) {
	at, added := b.objects.Intern(object)
	if added {
		b.surplus = append(b.surplus, 0)
	}
	b.surplus[at] += signed(side, bulk)
}

func signed(side int, n int64) int64 {
	if side == Right {
		return -n
	}
	return n
}

// Even reports whether the sides hold the same.
func (b *Balance) Even() bool {
	return !slices.ContainsFunc(b.surplus, func(n int64) bool { return n != 0 })
}

// Extra yields the objects that one side has more of than the other, with how many more.
func (b *Balance) Extra(side int) iter.Seq2[value.Value, int64] {
	return func(yield func(value.Value, int64) bool) {
		for i, object := range b.objects.Keys() {
			if extra := signed(side, b.surplus[i]); extra > 0 && !yield(object, extra) {
				return
			}
		}
	}
}

// HasExtra reports whether one side has more of an object than the other.
func (b *Balance) HasExtra(side int, object value.Value) bool {
	at := b.objects.Find(object)
	return at >= 0 && signed(side, b.surplus[at]) > 0
}

// Compared is one of two runs. In its Flow, the parting column has as Found the rows that the other run lacks,
// and the ends that the other run kept. Their kin are Lit.
type Compared struct {
	Flow Flow
	// Parting is the first column whose data is not the other run's, or -1 if there is none.
	Parting int
}

// Compare finds the first step at which the data of two runs parts. sameText says that they ran one script,
// so that steps can be paired by their place in it, however the strategies rewrote them.
func Compare(replays [2]*Replay, sameText bool) (sides [2]Compared) {
	var windows [2]*window
	var requests [2]FlowRequest
	for side, r := range replays {
		// Passes need not pair up, so each loop counts as one step.
		requests[side].At = r.Len()
		for _, step := range r.root.steps {
			requests[side].Closed = append(requests[side].Closed, int(step))
		}
		windows[side] = r.windowFor(requests[side])
	}
	parting, balance := findParting(windows, sameText)
	for side, w := range windows {
		var extra []int32
		sides[side].Parting = parting[side]
		if parting[side] != none {
			c := w.columns[parting[side]]
			extra = append(w.extraAmong(c.rows, balance, side), w.extraAmong(c.ends, balance, 1-side)...)
		}
		w.wanted = w.replay.kin(extra)
		sides[side].Flow = w.flow(requests[side], w.wanted, matches{all: w.replay.mark(extra)})
	}
	return sides
}

// extraAmong returns the events whose objects one side of a balance has more of.
func (w *window) extraAmong(events []int32, balance *Balance, side int) []int32 {
	return slices.DeleteFunc(slices.Clone(events), func(event int32) bool {
		return !balance.HasExtra(side, w.replay.trace.Location(w.replay.record(event)))
	})
}

// findParting walks two lanes in step. It passes over a step that only one has, if that changes nothing.
func findParting(w [2]*window, sameText bool) (at [2]int, balance *Balance) {
	last := [2]int{len(w[Left].columns) - 1, len(w[Right].columns) - 1}
	end := func(side int) int { return w[side].replay.steps[w[side].columns[at[side]].step].Span.End }
	for {
		for side := range w {
			for other := 1 - side; sameText && at[side] < last[side] && end(side) < end(other); {
				at[side]++
			}
		}
		balance = weigh(w[Left], at[Left], w[Right], at[Right])
		even := balance.Even()
		switch {
		case even && at == last:
			return [2]int{none, none}, nil
		case even:
			at = [2]int{min(at[Left]+1, last[Left]), min(at[Right]+1, last[Right])}
		case !sameText && last[Left]-at[Left] > last[Right]-at[Right] && w[Left].changesNothing(at[Left]):
			at[Left]++
		case !sameText && last[Right]-at[Right] > last[Left]-at[Left] && w[Right].changesNothing(at[Right]):
			at[Right]++
		default:
			return at, balance
		}
	}
}

func (w *window) changesNothing(column int) bool {
	return column > 0 && weigh(w, column-1, w, column).Even()
}

func weigh(left *window, leftColumn int, right *window, rightColumn int) *Balance {
	balance := new(Balance)
	add := func(side int, w *window, column int) {
		for _, row := range w.columns[column].rows {
			e := w.replay.record(row)
			balance.Add(side, w.replay.trace.Location(e), e.Bulk)
		}
	}
	add(Left, left, leftColumn)
	add(Right, right, rightColumn)
	return balance
}

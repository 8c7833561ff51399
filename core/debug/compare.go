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

// Side is one of two runs, with the part of it to show.
type Side struct {
	Replay *Replay
	View   FlowRequest
	// Suspect is the top-level step at which the caller knows that the runs part, or -1. It counts if both sides have one.
	Suspect int
}

// Compared is what to show of a Side. In its Flow, the rows that the other run lacks where the two part are Found,
// as are the ends that the other run kept. Their kin are Lit.
type Compared struct {
	Flow Flow
	// Parting is the step at which the data parts, or -1 if it never does, and PartingText is its Gremlin.
	Parting     int
	PartingText string
}

// Compare finds the step at which the data of two runs parts. sameText says that they ran one script,
// so that steps can be paired by their place in it, however the strategies rewrote them.
func Compare(sides [2]Side, sameText bool) (compared [2]Compared) {
	var whole [2]*window
	var parting [2]int
	for side, s := range sides {
		// Passes need not pair up, so each loop counts as one step, and each step has one column.
		var closed []int
		for _, step := range s.Replay.root.steps {
			closed = append(closed, int(step))
		}
		whole[side], parting[side] = s.Replay.windowFor(FlowRequest{Closed: closed}), slices.Index(closed, s.Suspect)
	}
	if min(parting[Left], parting[Right]) == none {
		parting = findParting(whole, sameText)
	}
	var balance *Balance
	if parting[Left] != none {
		balance = weigh(whole[Left], parting[Left], whole[Right], parting[Right])
	}
	for side, s := range sides {
		var extra []int32
		r, out := s.Replay, &compared[side]
		out.Parting = none
		if balance != nil {
			c := whole[side].columns[parting[side]]
			extra = append(whole[side].extraAmong(c.rows, balance, side), whole[side].extraAmong(c.ends, balance, 1-side)...)
			out.Parting, out.PartingText = int(c.step), r.stepSource(c.step, longestSource)
		}
		s.View.At = r.Len()
		w := r.windowFor(s.View)
		w.wanted = r.kin(extra)
		out.Flow = w.flow(s.View, w.wanted, matches{all: r.mark(extra)})
	}
	return compared
}

// extraAmong returns the events whose objects one side of a balance has more of.
func (w *window) extraAmong(events []int32, balance *Balance, side int) []int32 {
	return slices.DeleteFunc(slices.Clone(events), func(event int32) bool {
		return !balance.HasExtra(side, w.replay.trace.Location(w.replay.record(event)))
	})
}

// findParting walks two lanes in step. It passes over a step that only one has, if that changes nothing.
// Two scripts may also take different ways to the same objects. That is the parting only if there is no later one.
func findParting(w [2]*window, sameText bool) [2]int {
	last := [2]int{len(w[Left].columns) - 1, len(w[Right].columns) - 1}
	at, detour := [2]int{}, [2]int{none, none}
	end := func(side int) int { return w[side].replay.steps[w[side].columns[at[side]].step].Span.End }
	for {
		for side := range w {
			for other := 1 - side; sameText && at[side] < last[side] && end(side) < end(other); {
				at[side]++
			}
		}
		switch even := weigh(w[Left], at[Left], w[Right], at[Right]).Even(); {
		case even && at == last:
			return detour
		case even:
			at = [2]int{min(at[Left]+1, last[Left]), min(at[Right]+1, last[Right])}
		case sameText:
			return at
		case last[Left]-at[Left] > last[Right]-at[Right] && w[Left].changesNothing(at[Left]):
			at[Left]++
		case last[Right]-at[Right] > last[Left]-at[Left] && w[Right].changesNothing(at[Right]):
			at[Right]++
		default:
			joined, ok := rejoin(w, at)
			if !ok {
				return lineUp(w, at)
			}
			if detour[Left] == none {
				detour = at
			}
			at = joined
		}
	}
}

// longestDetour is how many more steps either of two scripts may take to come to the same objects.
const longestDetour = 2

// rejoin returns the nearest columns after a parting that hold the same objects, other than none.
func rejoin(w [2]*window, from [2]int) (at [2]int, ok bool) {
	for left := from[Left]; left <= from[Left]+longestDetour && left < len(w[Left].columns); left++ {
		for right := from[Right]; right <= from[Right]+longestDetour && right < len(w[Right].columns); right++ {
			if bulk := w[Left].bulkOf(left); bulk > 0 && bulk == w[Right].bulkOf(right) && weigh(w[Left], left, w[Right], right).Even() {
				return [2]int{left, right}, true
			}
		}
	}
	return from, false
}

// lineUp pairs the steps before those that two scripts end with alike, if one script only has more steps there,
// or if they start in different ways. So an added filter is weighed against its own input, and V().has() against V(1).
func lineUp(w [2]*window, parting [2]int) [2]int {
	text := func(side, column int) string {
		return w[side].replay.stepSource(w[side].columns[column].step, longestSource)
	}
	at := [2]int{len(w[Left].columns) - 1, len(w[Right].columns) - 1}
	for min(at[Left], at[Right]) > 0 && text(Left, at[Left]) == text(Right, at[Right]) {
		at = [2]int{at[Left] - 1, at[Right] - 1}
	}
	added := (at[Left] < parting[Left]) != (at[Right] < parting[Right])
	if (added || min(at[Left], at[Right]) == 0) && !weigh(w[Left], at[Left], w[Right], at[Right]).Even() {
		return at
	}
	return parting
}

func (w *window) bulkOf(column int) (bulk int64) {
	for _, row := range w.columns[column].rows {
		bulk = addBulks(bulk, w.replay.record(row).Bulk)
	}
	return bulk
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

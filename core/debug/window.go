package debug

import (
	"cmp"
	"slices"

	"gremlin-playground/core/machine"
)

// A window is the few rows and ends of each column that a Flow shows. They are chosen so that they connect.
type window struct {
	*lane
	replay *Replay
	// picked lists each column's events, and shown is the set of them all.
	picked map[*column][]int32
	shown  map[int32]bool
	// wanted marks what the user asked to see, and useful what leads to a result.
	wanted, useful marks
}

const (
	// rowsPerColumn is how much of a long column shows at first. One that is at most spareRows longer shows whole.
	rowsPerColumn = 10
	spareRows     = 6
	// endsPerColumn of those rows are kept for traversers that ended there.
	endsPerColumn = 3
)

// choose picks the events to show, given how many more than usual each column may have.
// With onlyWanted, a long column is not filled up with others.
func (w *window) choose(more []int, onlyWanted bool) {
	w.picked, w.shown = map[*column][]int32{}, map[int32]bool{}
	limits := make([]int, len(w.columns))
	// From right to left, so that what a column shows has its parents in the columns before it.
	parents := map[int32]bool{}
	for i, c := range slices.Backward(w.columns) {
		limits[i] = rowsPerColumn
		if i < len(more) {
			limits[i] += max(0, min(more[i], mostMoreRows))
		}
		if total := len(c.rows) + len(c.ends); total <= limits[i]+spareRows {
			limits[i] = total
			w.pick(c, c.rows, total, anyEvent)
			w.pick(c, c.ends, total, anyEvent)
		}
		forRows := limits[i] - min(len(c.ends), endsPerColumn)
		if w.wanted != nil {
			w.pick(c, c.rows, limits[i], func(row int32) bool { return w.wanted[row] && parents[row] })
			w.pick(c, c.rows, limits[i], w.wanted.has)
			w.pick(c, c.ends, limits[i]+endsPerColumn, w.wanted.has)
		}
		if !onlyWanted {
			w.pickAmong(c, parents, limits[i])
			w.pick(c, c.rows, forRows, w.useful.has)
		}
		for _, event := range w.picked[c] {
			parents[w.firstParent(event)] = true
		}
	}
	// From left to right, so that the room that is left goes to the children of what is shown.
	follows := func(event int32) bool { return w.shown[w.firstParent(event)] }
	for i, c := range w.columns {
		if !onlyWanted {
			ends := min(len(c.ends), endsPerColumn+max(0, limits[i]-rowsPerColumn))
			forRows := limits[i] - min(len(c.ends), endsPerColumn)
			w.pick(c, c.rows, forRows, follows)
			w.pick(c, c.rows, forRows, anyEvent)
			withEnds := w.shownRows(c) + ends
			w.pick(c, c.ends, withEnds, follows)
			w.pick(c, c.ends, withEnds, anyEvent)
		}
		w.arrange(c)
	}
}

// bringIn puts an event's traverser, and the rows that it came of, at the top of the columns that leave them out.
func (w *window) bringIn(event int32) {
	if kind := w.replay.record(event).Kind; kind != machine.Filtered && kind != machine.Abandoned {
		event = w.origin[event]
	}
	for _, c := range slices.Backward(w.columns) {
		_, isRow := slices.BinarySearch(c.rows, event)
		if _, isEnd := slices.BinarySearch(c.ends, event); !isRow && !isEnd {
			continue
		}
		if !w.shown[event] {
			w.picked[c], w.shown[event] = slices.Insert(w.picked[c], 0, event), true
		}
		event = w.firstParent(event)
	}
}

// mostMoreRows bounds what "show more" can add to a column.
const mostMoreRows = 500

func anyEvent(int32) bool { return true }

// firstParent returns the row that an event's own traverser came from, or none.
func (w *window) firstParent(event int32) int32 {
	if before := w.replay.links[event].before; before != none {
		return w.origin[before]
	}
	if first := w.replay.firstConsumed(event); first < event {
		return w.origin[first]
	}
	return none
}

// pick adds the events that pass a test to a column, until it shows as many as limit.
func (w *window) pick(c *column, events []int32, limit int, test func(int32) bool) {
	picked := w.picked[c]
	for i := 0; i < len(events) && len(picked) < limit; i++ {
		if event := events[i]; test(event) && !w.shown[event] {
			picked, w.shown[event] = append(picked, event), true
		}
	}
	w.picked[c] = picked
}

// pickAmong is pick for a small set of rows, which it looks up rather than scanning the column. Useful ones go first.
func (w *window) pickAmong(c *column, rows map[int32]bool, limit int) {
	var here []int32
	for row := range rows {
		if _, found := slices.BinarySearch(c.rows, row); found {
			here = append(here, row)
		}
	}
	slices.Sort(here)
	w.pick(c, here, limit, w.useful.has)
	w.pick(c, here, limit, anyEvent)
}

func (w *window) shownRows(c *column) (n int) {
	for _, event := range w.picked[c] {
		if w.origin[event] == event {
			n++
		}
	}
	return n
}

// arrange keeps a whole column in the order of time. In a part of one, what was asked for comes first and the other ends last.
// If rows are left out too, those that lead to results go before the rest.
func (w *window) arrange(c *column) {
	whole, allRows := len(w.picked[c]) == len(c.rows)+len(c.ends), w.shownRows(c) == len(c.rows)
	const first, wantedEnd, usefulRow, otherRow, otherEnd = 0, 1, 2, 3, 4
	rank := func(event int32) int {
		switch isEnd := w.origin[event] != event; {
		case whole:
			return first
		case isEnd && w.wanted.has(event):
			return wantedEnd
		case isEnd:
			return otherEnd
		case w.wanted.has(event):
			return first
		case allRows:
			return usefulRow
		case w.useful.has(event):
			return usefulRow
		}
		return otherRow
	}
	slices.SortFunc(w.picked[c], func(a, b int32) int { return cmp.Or(rank(a)-rank(b), int(a-b)) })
}

// parentsOf returns the moments of the shown rows that an event came of, and how many others it came of.
func (w *window) parentsOf(event int32) (shown []int, unseen int) {
	w.replay.eachParent(w.lane, event, func(parent int32) {
		if !w.shown[parent] {
			unseen++
		} else if !slices.Contains(shown, momentAfter(parent)) {
			shown = append(shown, momentAfter(parent))
		}
	})
	return shown, unseen
}

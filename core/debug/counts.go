package debug

import (
	"math"
	"slices"
	"strconv"

	"gremlin-playground/core/machine"
)

// Count is how many traversers have reached a step, have left it, and are at it now. One with a bulk counts once.
type Count struct {
	In, Out, Waiting int
	// Bulk is the sum of the bulks of those that have left.
	Bulk string
	// Unpulled counts those that reached the step but were never processed, since a later step wanted no more.
	Unpulled int
	// Held is set if the step is a barrier that holds some of them.
	Held bool
}

// traffic is what has happened at one site.
type traffic struct {
	// onward counts the traversers that went on from it, and bulk sums their bulks.
	onward, entered, abandoned int32
	bulk                       int64
}

// checkpoints keeps the traffic of every site at regular moments, so that a seek replays few events.
type checkpoints struct {
	every int
	saved [][]traffic
	now   []traffic
}

// start spaces the checkpoints so that together they stay much smaller than the trace.
func (c *checkpoints) start(sites int) {
	c.every, c.now = max(8, sites/8)*machine.PageSize, make([]traffic, sites)
	c.saved = [][]traffic{slices.Clone(c.now)}
}

func (c *checkpoints) add(first int, page []machine.Record) {
	tally(c.now, page)
	if (first+len(page))%c.every == 0 {
		c.saved = append(c.saved, slices.Clone(c.now))
	}
}

func tally(bySite []traffic, events []machine.Record) {
	for i := range events {
		switch e, site := &events[i], &bySite[events[i].Site]; {
		case e.Kind == machine.Entered:
			site.entered++
		case e.Kind == machine.Abandoned:
			site.abandoned++
		case goesOn(e.Kind):
			site.onward++
			site.bulk = addBulks(site.bulk, e.Bulk)
		}
	}
}

// goesOn reports whether an event of this kind sends its traverser to the step that its site names as next.
func goesOn(kind machine.EventKind) bool { return kind != machine.Entered && kind <= machine.Released }

// addBulks stops at the largest bulk, where the machine itself would fail.
func addBulks(a, b int64) int64 { return a + min(b, math.MaxInt64-a) }

func bulkText(bulk int64) string { return strconv.FormatInt(bulk, 10) }

// trafficAt returns the traffic of each site at a moment.
func (r *Replay) trafficAt(at int) []traffic {
	nearest := at / r.counts.every
	bySite := slices.Clone(r.counts.saved[nearest])
	for first := nearest * r.counts.every; first < at; first += machine.PageSize {
		tally(bySite, r.pages[first/machine.PageSize][:min(machine.PageSize, at-first)])
	}
	return bySite
}

// Counts counts, up to a moment, each traverser out of each step that it left and into each that it entered.
// A branch or loop counts as one step around those in it.
func (r *Replay) Counts(at int) []Count {
	counts, bulks := make([]Count, len(r.steps)), make([]int64, len(r.steps))
	for i, passed := range r.trafficAt(at) {
		site := r.trace.Sites[i]
		if site.Depth == r.steps[site.Step].in.depth {
			counts[site.Step].Unpulled += int(passed.abandoned)
		}
		for to := site.Next; passed.entered > 0 && to != none; to = r.around(to) {
			counts[to].In += int(passed.entered)
		}
		for from, to := site.Step, site.Next; passed.onward > 0 && from != to; {
			if to == none || from != none && r.steps[from].Depth >= r.steps[to].Depth {
				counts[from].Out += int(passed.onward)
				bulks[from], from = addBulks(bulks[from], passed.bulk), r.around(from)
			} else {
				counts[to].In += int(passed.onward)
				to = r.around(to)
			}
		}
	}
	for i := range counts {
		counts[i].Bulk = bulkText(bulks[i])
	}
	return counts
}

// around returns the branch or loop that a step is directly in, or none.
func (r *Replay) around(step int32) int32 {
	if in := r.steps[step].in; in.inline {
		return in.parent
	}
	return none
}

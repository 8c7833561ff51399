package debug

import (
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// indexer links each event of a trace to those around it.
type indexer struct {
	*Replay
	// answers holds, for each step, the results of its children that it has not yet passed on, oldest first.
	answers [][]int32
	// entered holds, for each step, the event that began the latest run of one of that step's children.
	entered []int32
}

func (r *Replay) index() {
	x := indexer{r, make([][]int32, len(r.steps)), slices.Repeat([]int32{none}, len(r.steps))}
	r.touched.byHandle = make([]bool, r.graph.Slots(value.KindVertex))
	r.counts.start(len(r.trace.Sites))
	for first := 0; first < r.Len(); first += machine.PageSize {
		page := r.pages[first/machine.PageSize][:min(machine.PageSize, r.Len()-first)]
		r.counts.add(first, page)
		for i := range page {
			x.link(int32(first+i), &page[i])
			x.list(int32(first+i), &page[i])
		}
	}
	r.outlasts = make([]int32, len(r.pages))
	for i := range r.links {
		r.outlasts[i/machine.PageSize] = max(r.outlasts[i/machine.PageSize], r.links[i].after)
	}
}

// link fills in an event's link, and ends the state that its traverser was in.
func (x *indexer) link(i int32, e *machine.Record) {
	l, site, begins := &x.links[i], &x.trace.Sites[e.Site], e.Kind.Begins()
	*l = link{before: x.last[e.ID], after: i, given: none, next: site.Next}
	switch {
	case e.Kind == machine.Started:
		l.before = x.emptyRunOf(i)
	case begins:
		l.before = x.last[e.Other]
	}
	continues, wasHeld := false, false
	if l.before != none {
		before := &x.links[l.before]
		l.spot, continues = before.spot, !begins && before.after == forever
		if continues {
			before.after, wasHeld = i, before.state == held
		}
	}
	from := l.spot
	x.locate(l, e)
	if l.spot != from {
		x.touched.add(l.spot.vertex(x.graph))
	}
	switch {
	case e.Kind == machine.Halted:
		l.state = halted
	case e.Kind == machine.Held || wasHeld && e.Kind != machine.Released:
		l.state = held
	case site.Depth > 0:
		l.state = inChild
	}
	if continues || begins {
		x.last[e.ID] = i
		if !e.Kind.Ends() || e.Kind == machine.Halted {
			l.after = forever
		}
	}
	if e.Kind == machine.Left || len(x.answers[site.Step]) > 0 {
		l.given = x.passOn(i, e, site)
	}
}

// emptyRunOf returns, for what a step in a child made of nothing, the event that began that child's run.
// It is none for any other Started event.
func (x *indexer) emptyRunOf(started int32) int32 {
	site := x.site(started)
	if site.Depth == 0 || x.firstConsumed(started) < started {
		return none
	}
	child := x.steps[site.Step].in
	for child.inline {
		child = x.steps[child.parent].in
	}
	return x.entered[child.parent]
}

func (x *indexer) locate(l *link, e *machine.Record) {
	switch e.On {
	case value.KindVertex:
		l.spot = vertexSpot(e.Handle)
	case value.KindEdge:
		l.spot = edgeSpot(e.Handle)
	default:
		l.onValue = true
		// Only these events can take a traverser to a property, whose owner is then its spot.
		if e.Kind > machine.Released {
			return
		}
		if v := x.trace.Location(e); v.IsProperty() {
			if owner, _ := spotOf(x.graph, v); owner != nowhere {
				l.spot = owner
			}
		}
	}
}

// passOn returns the result of a child that an event's traverser has become, as after local() or coalesce(), or none.
func (x *indexer) passOn(i int32, e *machine.Record, site *machine.Site) int32 {
	answers := &x.answers[site.Step]
	switch {
	case e.Kind == machine.Left:
		*answers = append(*answers, i)
		return none
	case site.Depth != x.steps[site.Step].in.depth || e.Kind == machine.Fed || e.Kind == machine.Wrote:
		return none
	}
	oldest := (*answers)[0]
	becomes := x.steps[site.Step].passesAnswersOn() && goesOn(e.Kind) && x.trace.Location(x.record(oldest)) == x.trace.Location(e)
	if becomes && e.Kind == machine.Spawned {
		*answers = (*answers)[1:]
	} else {
		*answers = (*answers)[:0]
	}
	if !becomes {
		return none
	}
	return oldest
}

// list adds an event to the lists that its kind belongs in.
func (x *indexer) list(i int32, e *machine.Record) {
	switch e.Kind {
	case machine.Entered:
		x.entered[x.site(i).Step] = i
	case machine.Spawned:
		x.offspring[e.Other]++
	case machine.Fed:
		x.noteFeed(i, x.trace.FeedOf(e))
	case machine.Wrote:
		x.history.note(x.trace.Changes[e.Other], momentAfter(i))
	case machine.Abandoned:
		if x.site(i).Depth > 0 {
			x.abandoned = append(x.abandoned, i)
		}
	case machine.Halted:
		x.halted = append(x.halted, i)
	default:
	}
}

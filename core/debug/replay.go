// Package debug turns a machine's trace into what a debugger shows: sentences, the state at a moment,
// a result's ancestry, and the part of the graph to draw.
//
// A moment is a count of events: moment 0 is before the run, and moment n is just after the n-th event.
// Nothing here changes the graph. Its earlier states are read from the trace's changes, so a Replay is
// valid only until the graph is next changed.
package debug

import (
	"math"
	"slices"
	"sync"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	// none is the index of an event or step that does not exist.
	none = -1
	// forever is the end of a state that the trace never ends.
	forever = math.MaxInt32
)

// state is what a traverser is doing between two events.
type state uint8

const (
	waiting state = iota
	inChild
	held
	halted
	states
)

func (s state) String() string { return [...]string{"waiting", "child", "held", "halted"}[s] }

// link ties an event to the others of its traverser.
type link struct {
	// before is the traverser's previous event, or its parent's latest if this is its first.
	before int32
	// after is the traverser's next event. The state that an event leaves holds up to there.
	after int32
	// spot is the element that the traverser is on, or else the last one that it was on.
	spot spot
	// next, state and single repeat what a census needs of the event, so that it reads only these few bytes.
	next   int32
	state  state
	single bool
	// onValue is set if the traverser is not on spot itself.
	onValue bool
}

// Replay is an indexed trace.
type Replay struct {
	trace *machine.Trace
	graph *graph.Graph
	steps []node
	pages []*[machine.PageSize]machine.Record
	links []link
	// outlasts holds, for each page of events, the last moment at which any state that they leave still holds.
	outlasts []int32
	// last holds each traverser's last event, and offspring how many it split into, by id.
	last, offspring []int32
	halted          []int32
	counts          checkpoints
	history         history
	effects         []*sideEffect
	// labels are the plan's step labels, which bind objects of the path.
	labels []string
}

// New indexes a trace, in time and memory linear in its length.
func New(trace *machine.Trace) *Replay {
	r := &Replay{
		trace: trace, graph: trace.Graph, pages: trace.Pages(), links: newLinks(trace.Len()),
		last: slices.Repeat([]int32{none}, int(trace.Traversers)+1), offspring: make([]int32, trace.Traversers+1),
	}
	r.outline()
	r.declareSideEffects()
	r.counts.start(len(trace.Sites))
	for first := 0; first < len(r.links); first += machine.PageSize {
		r.index(int32(first), r.pages[first/machine.PageSize][:min(machine.PageSize, len(r.links)-first)])
	}
	r.outlasts = make([]int32, len(r.pages))
	for i := range r.links {
		r.outlasts[i/machine.PageSize] = max(r.outlasts[i/machine.PageSize], r.links[i].after)
	}
	return r
}

// Recycle ends the replay, and gives its memory to a later run.
func (r *Replay) Recycle() {
	r.trace.Recycle()
	linkPool.Put(new(r.links))
	*r = Replay{}
}

var linkPool sync.Pool

// newLinks returns n links that hold anything. A much longer array is not reused, or it would never be freed.
func newLinks(n int) []link {
	if old, ok := linkPool.Get().(*[]link); ok && n <= cap(*old) && cap(*old) <= 2*n {
		return (*old)[:n]
	}
	return make([]link, n)
}

// Len returns the number of events, which is also the last moment.
func (r *Replay) Len() int { return len(r.links) }

func (r *Replay) event(i int32) *machine.Event { return r.trace.At(int(i)) }

// record and site are cheaper than event, for loops over much of the trace.
func (r *Replay) record(i int32) *machine.Record {
	return &r.pages[uint32(i)/machine.PageSize][uint32(i)%machine.PageSize]
}

func (r *Replay) site(i int32) *machine.Site { return &r.trace.Sites[r.record(i).Site] }

// index takes in a page of events.
func (r *Replay) index(first int32, page []machine.Record) {
	r.counts.add(int(first), page)
	links, last := r.links, r.last
	for j := range page {
		i, e := first+int32(j), &page[j]
		l, site, begins := &links[i], &r.trace.Sites[e.Site], e.Kind.Begins()
		if *l = (link{before: last[e.ID], after: i, next: site.Next, single: e.Bulk == 1}); begins {
			l.before = last[e.Other]
		}
		continues, wasHeld := false, false
		if l.before != none {
			before := &links[l.before]
			if l.spot, continues = before.spot, !begins && before.after == forever; continues {
				before.after, wasHeld = i, before.state == held
			}
		}
		switch e.On {
		case value.KindVertex:
			l.spot = vertexSpot(e.Handle)
		case value.KindEdge:
			l.spot = edgeSpot(e.Handle)
		default:
			// Only these events can take a traverser to a property, whose owner is then its spot.
			if l.onValue = true; e.Kind <= machine.Released {
				l.spot = r.ownerOr(l.spot, e)
			}
		}
		switch {
		case e.Kind == machine.Halted:
			l.state, r.halted = halted, append(r.halted, i)
		case e.Kind == machine.Held || wasHeld && e.Kind != machine.Released:
			l.state = held
		case site.Depth > 0:
			l.state = inChild
		}
		if continues || begins {
			if last[e.ID] = i; !e.Kind.Ends() || e.Kind == machine.Halted {
				l.after = forever
			}
		}
		switch e.Kind {
		case machine.Spawned:
			r.offspring[e.Other]++
		case machine.Fed:
			r.noteFeed(i, r.trace.FeedOf(e))
		case machine.Wrote:
			r.history.note(r.trace.Changes[e.Other], int(i)+1)
		default:
		}
	}
}

// ownerOr returns the owner of the property that a record's traverser is on, or else otherwise.
func (r *Replay) ownerOr(otherwise spot, e *machine.Record) spot {
	if v := r.trace.Location(e); v.IsProperty() {
		if owner, _ := spotOf(r.graph, v); owner != nowhere {
			return owner
		}
	}
	return otherwise
}

// Sources returns, for each result of a script, the moment at which it halted, or 0 if the trace does not hold it.
// A script may return something other than its last traversal's results, or expand their bulks.
func (r *Replay) Sources(results []plan.Result) []int32 {
	moments := make([]int32, len(results))
	next, used := 0, int64(0)
	for i := 0; i < len(results) && next < len(r.halted); i++ {
		e := r.record(r.halted[next])
		if r.trace.Location(e) != results[i].Value {
			break
		}
		moments[i] = r.halted[next] + 1
		if used += results[i].Bulk; used >= e.Bulk {
			next, used = next+1, 0
		}
	}
	return moments
}

// Package debug turns a machine's trace into what a debugger shows: sentences, the state at a moment,
// a result's ancestry, and the part of the graph to draw.
//
// A moment is a count of events: moment 0 is before the run, and moment n is just after the n-th event.
// Nothing here changes the graph. Its earlier states are read from the trace's changes, so a Replay is
// valid only until the graph is next changed.
package debug

import (
	"math"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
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
	links []link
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
		trace: trace, graph: trace.Graph, links: make([]link, trace.Len()),
		last: make([]int32, trace.Traversers+1), offspring: make([]int32, trace.Traversers+1),
	}
	r.outline()
	r.declareSideEffects()
	for id := range r.last {
		r.last[id] = none
	}
	r.counts.start(len(r.steps))
	for i := range r.links {
		e := trace.At(i)
		r.link(int32(i), e)
		r.counts.add(r, i, e)
		switch e.Kind {
		case machine.Spawned:
			r.offspring[e.Parent]++
		case machine.Halted:
			r.halted = append(r.halted, int32(i))
		case machine.Fed:
			r.noteFeed(int32(i), trace.Feed(e))
		case machine.Wrote:
			r.history.note(trace.Changes[trace.Change(e)], i+1)
		default:
		}
	}
	return r
}

// Len returns the number of events, which is also the last moment.
func (r *Replay) Len() int { return len(r.links) }

func (r *Replay) event(i int32) *machine.Event { return r.trace.At(int(i)) }

func (r *Replay) link(i int32, e *machine.Event) {
	l, id := link{before: r.last[e.ID()], after: i, next: e.Next, single: e.Bulk == 1}, e.ID()
	if e.Kind.Begins() {
		l.before = r.last[e.Parent]
	}
	if l.before != none {
		l.spot = r.links[l.before].spot
	}
	if here, itself := spotOf(r.graph, e.Value); here != nowhere {
		l.spot, l.onValue = here, !itself
	} else {
		l.onValue = true
	}
	continues := !e.Kind.Begins() && l.before != none && r.links[l.before].after == forever
	if continues {
		r.links[l.before].after = i
	}
	switch {
	case e.Kind == machine.Halted:
		l.state = halted
	case e.Kind == machine.Held || continues && r.links[l.before].state == held && e.Kind != machine.Released:
		l.state = held
	case e.Depth > 0:
		l.state = inChild
	}
	if continues || e.Kind.Begins() {
		r.last[id] = i
		if !e.Kind.Ends() || e.Kind == machine.Halted {
			l.after = forever
		}
	}
	r.links[i] = l
}

// Sources returns, for each result of a script, the moment at which it halted, or 0 if the trace does not hold it.
// A script may return something other than its last traversal's results, or expand their bulks.
func (r *Replay) Sources(results []plan.Result) []int32 {
	moments := make([]int32, len(results))
	next, used := 0, int64(0)
	for i := 0; i < len(results) && next < len(r.halted); i++ {
		e := r.event(r.halted[next])
		if e.Value != results[i].Value {
			break
		}
		moments[i] = r.halted[next] + 1
		if used += results[i].Bulk; used >= e.Bulk {
			next, used = next+1, 0
		}
	}
	return moments
}

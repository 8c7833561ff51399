// Package debug turns a machine's trace into what a debugger shows: sentences, the state at a moment,
// a result's ancestry, the data at every step, and the part of the graph to draw.
//
// A moment is a count of events: moment 0 is before the run, and moment n is just after the n-th event.
// Nothing here changes the graph. Its earlier states are read from the trace's changes, so a Replay is
// valid only until the graph is next changed.
package debug

import (
	"math"
	"slices"
	"sync"

	"gremlin-playground/core/caption"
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
	// given is the Left event of the child's result that the traverser became in this event, or none.
	given int32
	// spot is the element that the traverser is on, or else the last one that it was on.
	spot spot
	// next and state repeat what a census needs of the event, so that it reads only these few bytes.
	next  int32
	state state
	// onValue is set if the traverser is not on spot itself.
	onValue bool
}

// Replay is an indexed trace.
type Replay struct {
	// captions say how elements are named, and named holds the captions that have been looked up.
	captions caption.Choices
	named    map[value.Value]string

	trace *machine.Trace
	graph *graph.Graph
	steps []node
	root  *traversal
	pages []*[machine.PageSize]machine.Record
	links []link
	// outlasts holds, for each page of events, the last moment at which any state that they leave still holds.
	outlasts []int32
	// last holds each traverser's last event, and offspring how many it split into, by id.
	last, offspring []int32
	// halted lists the Halted events, and abandoned the Abandoned ones inside children.
	halted, abandoned []int32
	// ticks are the moments that end a step of an encoded program.
	ticks   []int
	counts  checkpoints
	touched touched
	history history
	effects []*sideEffect
	// labels are the plan's step labels, which bind objects of the path.
	labels []string

	// The rest is what the last Flow worked out, which the next one is likely to need.
	lane           *lane
	useful, wanted marks
	wantedEvents   []int32
	selected       selection
	found          matches
}

// New indexes a trace, in time and memory linear in its length.
func New(trace *machine.Trace) *Replay {
	r := &Replay{
		trace: trace, graph: trace.Graph, pages: trace.Pages(), links: newLinks(trace.Len()),
		last: slices.Repeat([]int32{none}, int(trace.Traversers)+1), offspring: make([]int32, trace.Traversers+1),
	}
	r.outline()
	r.declareSideEffects()
	r.index()
	r.ticks = r.findTicks()
	return r
}

// Recycle ends the replay, and gives its memory to a later run.
func (r *Replay) Recycle() {
	r.trace.Recycle()
	linkPool.Put(new(r.links))
	*r = Replay{}
}

var linkPool sync.Pool

// newLinks returns n links, which may hold old data. A much longer array is not reused, or it would never be freed.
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

// momentAfter returns the moment just after an event. That of none is 0.
func momentAfter(event int32) int { return int(event) + 1 }

// hasEvent reports whether a moment is just after an event.
func (r *Replay) hasEvent(at int) bool { return at >= 1 && at <= r.Len() }

// failedEvent returns the last event of the traverser that the run failed on, or none.
func (r *Replay) failedEvent() int32 {
	if failure := r.trace.Failure; failure != nil && failure.Traverser != 0 {
		return r.last[failure.Traverser]
	}
	return none
}

// FailedAt returns the moment of the last event of the traverser that the run failed on, or 0.
func (r *Replay) FailedAt() int { return momentAfter(r.failedEvent()) }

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
		used += results[i].Bulk
		if used >= e.Bulk {
			next, used = next+1, 0
		}
	}
	return moments
}

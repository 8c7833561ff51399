package advice

import (
	"maps"
	"slices"

	"gremlin-playground/core"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// The most events that a review records: for advice, which nobody asked for, and for a question.
const (
	fewEvents  = 300_000
	manyEvents = 1_250_000
)

// observation is the trace of a script's last traversal, with the sums of what each step did.
type observation struct {
	// trace is nil if the script ran no traversal.
	trace *machine.Trace
	pages []*[machine.PageSize]machine.Record
	// whole is set if the trace goes to the end of a run without an error. Only then does it prove that something never happened.
	whole  bool
	steps  []tally
	halted int
	// room is the limit on events that it was made with.
	room  int
	index map[*plan.Step]int
}

type tally struct {
	// passed counts the traversers that the step sent on, and arrived those that were sent to it.
	passed, arrived int
	// firstArrival is the event that sent the first one to it.
	firstArrival int
	// drops lists the events in which it removed one, and abandoned those in which one that waited there was no longer needed.
	drops, abandoned []int
}

func (t *tally) arrive(event int) {
	if t.arrived == 0 {
		t.firstArrival = event
	}
	t.arrived++
}

// observe returns what the script does as it is written.
func (r *Review) observe(events int) *observation {
	switch {
	case r.seen != nil && (r.seen.whole || r.seen.room >= events):
	case r.hostTrace() != nil:
		r.seen = observationOf(r.hostTrace(), r.options.Failed)
	default:
		r.seen = r.watch(r.text, events)
		r.seen.room = events
	}
	return r.seen
}

func (r *Review) watch(script string, events int) *observation {
	work := 4 * int64(events)
	if slices.ContainsFunc(r.calls, hasNoExit) && script == r.text {
		work = lightWork
	}
	reply, result := r.run(r.engineToWatch(), script, work, events)
	return observationOf(reply.Trace, result.failed)
}

// largestCopied counts vertices and edges.
const largestCopied = 20_000

// engineToWatch returns the engine for a traced run. A rollback would take away the elements that a script adds, and
// with them all that a trace says of them, so such a script gets a copy of the graph to keep.
func (r *Review) engineToWatch() *core.Engine {
	g := r.engine.Graph()
	// A variable may hold an element of the real graph, which only a dry run on that graph protects.
	if !r.Writes() || r.has("drop io") || len(r.request.Variables) > 0 || g.VertexCount()+g.EdgeCount() > largestCopied {
		return r.engine
	}
	spare := core.New()
	copied := spare.Graph()
	copied.AllowNull, copied.DefaultCardinality, copied.KeyCardinality = g.AllowNull, g.DefaultCardinality, maps.Clone(g.KeyCardinality)
	if g.CopyTo(copied) != nil {
		return r.engine
	}
	return spare
}

func observationOf(trace *machine.Trace, failed bool) *observation {
	if trace == nil {
		return new(observation)
	}
	o := &observation{
		trace: trace, pages: trace.Pages(), whole: !failed && !trace.Truncated,
		steps: make([]tally, len(trace.Steps)), index: map[*plan.Step]int{},
	}
	for i, step := range trace.Steps {
		o.index[step] = i
	}
	for i := range trace.Len() {
		switch e, site := o.event(i); {
		case e.Kind == machine.Halted:
			o.halted++
		case e.Kind == machine.Filtered:
			o.steps[site.Step].drops = append(o.steps[site.Step].drops, i)
		case e.Kind == machine.Abandoned:
			o.steps[site.Step].abandoned = append(o.steps[site.Step].abandoned, i)
		case e.Kind == machine.Consumed:
			o.steps[site.Step].passed++
		case sendsOn(e.Kind):
			o.steps[site.Step].passed++
			if site.Next != machine.NoStep {
				o.steps[site.Next].arrive(i)
			}
		}
	}
	return o
}

// sendsOn reports whether an event takes a traverser to the next step.
func sendsOn(kind machine.EventKind) bool {
	return kind <= machine.Exited && kind != machine.Entered || kind == machine.Released
}

func (o *observation) event(i int) (*machine.Record, *machine.Site) {
	e := &o.pages[i/machine.PageSize][i%machine.PageSize]
	return e, &o.trace.Sites[e.Site]
}

func (o *observation) location(i int) value.Value {
	e, _ := o.event(i)
	return o.trace.Location(e)
}

func (o *observation) reason(i int) machine.Reason { return o.trace.ReasonOf(o.trace.At(i).Record) }

func wasWrittenAs(c *call, step *plan.Step) bool {
	return step.Written() == c.name && covers(step.Span, c.span) && (step.Span.Start == c.span.Start || c.is("repeat"))
}

// droppedAll returns the events in which a step removed its traversers, if it let none through, and else nil.
func (o *observation) droppedAll(c *call) (drops []int) {
	for i := 0; o.whole && i < len(o.steps); i++ {
		if wasWrittenAs(c, o.trace.Steps[i]) {
			if o.steps[i].passed > 0 {
				return nil
			}
			drops = append(drops, o.steps[i].drops...)
		}
	}
	return drops
}

// passedAny reports whether a step was seen to send a traverser on.
func (o *observation) passedAny(c *call) bool {
	for i := range o.steps {
		if o.steps[i].passed > 0 && wasWrittenAs(c, o.trace.Steps[i]) {
			return true
		}
	}
	return false
}

// callOf returns the call that a step was written as, or nil.
func (q *query) callOf(step *plan.Step) *call {
	if at := slices.IndexFunc(q.calls, func(c *call) bool { return wasWrittenAs(c, step) }); at >= 0 {
		return q.calls[at]
	}
	return nil
}

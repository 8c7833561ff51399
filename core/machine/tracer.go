package machine

import (
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// tracer turns what the driver sees into events. Steps know nothing of it beyond Reject and Fed.
type tracer struct {
	*Trace
	run     *Run
	stepIDs map[*plan.Step]int32
	turn    uint32
	// at is the instruction at work, and subject the traverser that it works on.
	at      *instr
	subject *Traverser
	reason  Reason
	// gone is the last traverser that merged away.
	gone uint32
	// changesSeen counts the graph's changes that are accounted for.
	changesSeen int
}

// watch is what the tracer keeps for one instruction.
type watch struct {
	// step indexes Trace.Steps, and is that of the enclosing step in an empty child.
	step  int32
	depth uint8
	// marks holds the length of each exit's inbox before the step ran.
	marks []int
	// held lists the traversers at a barrier.
	held []Traverser
	// resumed is set while the step has spawned from its first traverser but is not done with it.
	resumed bool
	// caller and callerSubject are the tracer's at and subject to go back to.
	caller        *instr
	callerSubject *Traverser
	input         Traverser
	// paused is the child that the step last started, which may be in the middle of its results.
	paused *Frame
}

func newTracer(r *Run) *tracer {
	tr := &tracer{
		Trace: &Trace{Plan: r.Plan, Graph: r.Graph, Schedule: r.Schedule}, run: r, stepIDs: map[*plan.Step]int32{},
		changesSeen: len(r.Graph.Changes()),
	}
	r.Plan.Root.Each(func(s *plan.Step) {
		tr.stepIDs[s] = int32(len(tr.Steps))
		tr.Steps = append(tr.Steps, s)
	})
	return tr
}

func (tr *tracer) newWatch(step, owner *plan.Step, depth int) *watch {
	id, ok := tr.stepIDs[step]
	if !ok {
		id = tr.stepIDs[owner]
	}
	return &watch{step: id, depth: uint8(depth)}
}

// add records an event at an instruction. Past the limit it turns tracing off and the run goes on.
func (tr *tracer) add(kind EventKind, in *instr, t *Traverser, next int32) *Event {
	if tr.length >= tr.run.Budget.limits.Events {
		tr.Truncated, tr.run.tracer, tr.run.fullPaths = true, nil, tr.run.Needs.Path
		return new(Event)
	}
	if tr.length%pageSize == 0 {
		tr.pages = append(tr.pages, make([]Event, 0, min(pageSize, 16+tr.length)))
	}
	page := &tr.pages[len(tr.pages)-1]
	*page = append(*page, Event{
		Traverser: *t, Kind: kind, Step: in.watch.step, Next: next, Turn: tr.turn, Depth: in.watch.depth, detail: -1,
	})
	tr.length++
	return &(*page)[len(*page)-1]
}

func (tr *tracer) born(kind EventKind, in *instr, t *Traverser, parent uint32, next int32) *Event {
	tr.Traversers++
	t.id = tr.Traversers
	e := tr.add(kind, in, t, next)
	e.Parent = parent
	return e
}

// waitsAt returns the step that a traverser in an inbox is waiting for. A join has nothing to show.
func waitsAt(in *instr) int32 {
	for in.role == roleJoin && in.labels == nil {
		in = in.exits[0]
	}
	if in.role == roleHalt {
		return NoStep
	}
	return in.watch.step
}

// begin notes that an instruction starts to work on t, or on nothing in particular if t is nil.
func (tr *tracer) begin(in *instr, t *Traverser) {
	w := in.watch
	w.caller, w.callerSubject, w.input = tr.at, tr.subject, Traverser{Value: value.None}
	if t != nil {
		w.input = *t
	}
	tr.at, tr.subject, tr.reason = in, &w.input, Reason{}
	w.marks = w.marks[:0]
	for _, exit := range in.exits {
		w.marks = append(w.marks, len(exit.inbox.items))
	}
}

// end records the instruction's writes and goes back to the step whose child it is in.
func (tr *tracer) end(in *instr) {
	for changes := tr.run.Graph.Changes(); tr.changesSeen < len(changes) && !tr.Truncated; tr.changesSeen++ {
		if tr.add(Wrote, in, &in.watch.input, in.watch.step).detail = int32(len(tr.Changes)); !tr.Truncated {
			tr.Changes = append(tr.Changes, changes[tr.changesSeen])
		}
	}
	tr.at, tr.subject = in.watch.caller, in.watch.callerSubject
}

// processed records what came of the traverser that begin was given.
func (tr *tracer) processed(in *instr, done bool, err error) {
	w, reason := in.watch, tr.reason
	tr.end(in)
	tr.reason = Reason{}
	input, outputs := &w.input, 0
	for i, exit := range in.exits {
		outputs += len(exit.inbox.items) - w.marks[i]
	}
	splits := outputs > 1 || w.resumed || !done || input.id == 0
	for i, exit := range in.exits {
		for j := w.marks[i]; j < len(exit.inbox.items); j++ {
			tr.output(in, i, &exit.inbox.items[j], splits)
		}
	}
	spawned := w.resumed || splits && outputs > 0
	w.resumed = spawned && !done
	switch {
	case err != nil || !done || input.id == 0 || input.id == tr.gone:
	case spawned:
		tr.add(Split, in, input, NoStep)
	case outputs > 0:
	case in.barrier != nil && reason.Wanted == nil && reason.Text == "":
		w.held = append(w.held, *input)
		tr.add(Held, in, input, w.step)
	default:
		if tr.add(Filtered, in, input, NoStep).detail = int32(len(tr.reasons)); !tr.Truncated {
			tr.reasons = append(tr.reasons, reason)
		}
	}
}

func (tr *tracer) output(in *instr, exit int, t *Traverser, splits bool) {
	input, next := &in.watch.input, waitsAt(in.exits[exit])
	t.id = input.id
	kind := Passed
	switch {
	case t.Value.IsNone() || in.role == roleJoin && in.labels == nil:
		return
	case input.id == 0:
		tr.born(Started, in, t, 0, next)
		return
	case splits:
		tr.born(Spawned, in, t, input.id, next)
		return
	case exit == 1 && isLoopTest(in.op):
		kind = Exited
	case in.role == roleLoopEnd:
		kind = Looped
	case in.role == roleRoute:
		kind = Routed
	case t.Value != input.Value || in.role == roleStep && in.step.Has(plan.Travels):
		kind = Moved
	}
	tr.add(kind, in, t, next)
}

func isLoopTest(op Op) bool {
	_, ok := op.(*loopTest)
	return ok
}

// released records what a barrier emitted, and the end of what it held and did not emit.
func (tr *tracer) released(in *instr) {
	tr.end(in)
	w, next := in.watch, waitsAt(in.exits[0])
	emitted := in.exits[0].inbox.items[w.marks[0]:]
	waiting := make(map[uint32]bool, len(w.held))
	for i := range w.held {
		waiting[w.held[i].id] = true
	}
	var fresh []*Traverser
	for i := range emitted {
		if t := &emitted[i]; waiting[t.id] {
			delete(waiting, t.id)
			tr.add(Released, in, t, next)
		} else if !t.Value.IsNone() {
			fresh = append(fresh, t)
		}
	}
	fate := Filtered
	if len(fresh) > 0 || in.step.Has(plan.Reduces) {
		fate = Consumed
	}
	for i := range w.held {
		if waiting[w.held[i].id] {
			tr.add(fate, in, &w.held[i], NoStep)
		}
	}
	for _, t := range fresh {
		tr.born(Started, in, t, 0, next)
	}
	w.held = w.held[:0]
}

func (tr *tracer) merged(into, t *Traverser) {
	tr.gone = t.id
	tr.add(Merged, tr.at, t, NoStep).Parent = into.id
	tr.add(Grew, tr.at, into, waitsAt(tr.at)).Parent = t.id
}

func (tr *tracer) fed(feed Feed) {
	if tr.add(Fed, tr.at, tr.subject, tr.at.watch.step).detail = int32(len(tr.feeds)); !tr.Truncated {
		tr.feeds = append(tr.feeds, feed)
	}
}

// enter records the start of a child's run.
func (tr *tracer) enter(f *Frame) {
	if tr.at != nil {
		tr.at.watch.paused = f
	}
	starts := f.entry.inbox.items
	for i := range starts {
		if t := &starts[i]; !t.Value.IsNone() {
			e := tr.born(Entered, f.entry, t, t.id, waitsAt(f.entry))
			e.Step = f.halt.watch.step
		}
	}
}

func (tr *tracer) halted(f *Frame) {
	kind := Left
	if f.root {
		kind = Halted
	}
	for i := range f.halt.inbox.items {
		if t := &f.halt.inbox.items[i]; t.id != 0 {
			tr.add(kind, f.halt, t, NoStep)
		}
	}
}

// abandon records the end of every traverser at these instructions, on behalf of the one that wants no more.
func (tr *tracer) abandon(instrs []*instr, by *instr) {
	for _, in := range instrs {
		for _, waiting := range [...][]Traverser{in.inbox.waiting(), in.watch.held} {
			for i := range waiting {
				if waiting[i].id != 0 {
					tr.add(Abandoned, by, &waiting[i], NoStep)
				}
			}
		}
		in.inbox.clear()
		in.watch.held, in.watch.resumed = in.watch.held[:0], false
	}
}

func (tr *tracer) abandonChildren(instrs []*instr) {
	for _, in := range instrs {
		if child := in.watch.paused; child != nil {
			in.watch.paused = nil
			child.Stop()
		}
	}
}

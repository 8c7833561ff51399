package machine

import (
	"math"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// tracer turns a run into events. It hands a step one traverser at a time, and compares what went in with what came out.
// A barrier, whose output comes later, is followed in tracebarrier.go.
type tracer struct {
	recorder
	// at is the instruction at work.
	at *watch
	// changesSeen counts the graph's changes that are accounted for.
	changesSeen int
	// groups are those of every group() in the run. One that is never read has traversers left at the end.
	groups []*Group
	// peeked is the last BulkSet that asOfNow was given, and peekedCopy what it returned.
	peeked, peekedCopy value.Value
}

// watch is what the tracer keeps for one instruction.
type watch struct {
	// step indexes Trace.Steps, and site is the first of the instruction's sites.
	step, site int32
	// children are the child traversals of the instruction's step.
	children []*Frame

	// id is that of the traverser at hand. observed and reason are what the step has said about it.
	id       uint32
	observed uint32
	reason   Reason
	// lastObserved and lastReason number the rows that the step is likely to repeat.
	lastObserved, lastReason uint32
	// exitLengths holds the length of each exit's inbox from before the step ran.
	exitLengths []int
	// splitting is set while the step has spawned from the traverser at hand but is not done with it.
	splitting bool
	// held lists the ids of the traversers at a barrier.
	held []uint32
}

// An instruction's sites, counted from watch.site. They differ in where the traverser waits afterwards.
const (
	// staying is at the same step.
	staying = iota
	// ending is nowhere.
	ending
	// queued is wherever the instruction's inbox leads.
	queued
	// exiting is at the first exit, and the others follow. The exit of a frame's halt is the frame's entry.
	exiting
)

// nobody stands in for the site that abandons a traverser when it is the run's caller that wants no more.
const nobody = math.MaxUint32

// newTracer sets a watch on every instruction of a compiled run.
func newTracer(r *Run) *tracer {
	trace := &Trace{Plan: r.Plan, Graph: r.Graph, Schedule: r.Schedule}
	if recycled, ok := storagePool.Get().(*storage); ok {
		trace.storage = *recycled
	}
	numbers, children := map[*plan.Step]int32{}, map[*plan.Step][]*Frame{}
	r.Plan.Root.Each(func(s *plan.Step) {
		numbers[s], trace.Steps = int32(len(trace.Steps)), append(trace.Steps, s)
	})
	for _, f := range r.frames[1:] {
		children[f.halt.step] = append(children[f.halt.step], f)
	}
	for _, f := range r.frames { // A parent comes before its children.
		f.halt.watch = &watch{step: numbers[f.halt.step]}
		for _, in := range f.instrs {
			if _, planned := numbers[in.step]; !planned { // A traversal inside a map is built only as its step compiles.
				numbers[in.step] = f.halt.watch.step
			}
			in.watch = &watch{step: numbers[in.step], exitLengths: make([]int, len(in.exits))}
			if in.role != roleJoin {
				in.watch.children = children[in.step]
			}
		}
	}
	for _, f := range r.frames {
		trace.addSites(&f.halt, []*instr{f.entry}, f.depth)
		for _, in := range f.instrs {
			trace.addSites(in, in.exits, f.depth)
		}
	}
	return &tracer{recorder: recorder{Trace: trace, run: r, latest: []int32{0}}, changesSeen: len(r.Graph.Changes())}
}

func (t *Trace) addSites(in *instr, exits []*instr, depth uint8) {
	step := in.watch.step
	in.watch.site = int32(len(t.Sites))
	t.Sites = append(t.Sites, Site{step, step, depth}, Site{step, NoStep, depth}, Site{step, in.awaitedStep(), depth})
	for _, exit := range exits {
		t.Sites = append(t.Sites, Site{step, exit.awaitedStep(), depth})
	}
}

// unseen reports whether the instruction only passes traversers on, and so has no events.
func (in *instr) unseen() bool {
	return in.role == roleJoin && in.labels == nil || in.role == roleHalt && len(in.exits) > 0
}

// awaited returns the instruction that the trace shows a traverser in this inbox waiting for.
func (in *instr) awaited() *instr {
	for in.unseen() {
		in = in.exits[0]
	}
	return in
}

func (in *instr) awaitedStep() int32 {
	if awaited := in.awaited(); awaited.role != roleHalt {
		return awaited.watch.step
	}
	return NoStep
}

// turnTo makes an instruction the one at work, on the traverser with this id or on none.
func (tr *tracer) turnTo(in *instr, id uint32) *watch {
	w := in.watch
	tr.at, w.id, w.observed, w.reason.Text = w, id, 0, ""
	return w
}

// process is instr.process in a traced run.
func (tr *tracer) process(in *instr, batch []Traverser, out *Emitter) (done int, err error) {
	r, caller, taken := tr.run, tr.at, 0
	for more := len(batch) > 0; more; {
		id, location := batch[done].id, batch[done].Value
		w := tr.turnTo(in, id)
		for i, exit := range in.exits {
			w.exitLengths[i] = len(exit.inbox.items)
		}
		taken, err = in.process(r, batch[done:done+1], out)
		tr.recordWrites(w)
		if err != nil || r.failure != nil {
			tr.fail(w)
		}
		finished := taken > 0 && err == nil
		if in.barrier == nil {
			tr.recordOutputs(in, id, location, finished)
		} else if finished {
			tr.recordArrival(w)
		}
		done += taken
		more = taken > 0 && err == nil && done < len(batch) && in.takesMore(out)
	}
	tr.at = caller
	return done, err
}

// recordOutputs records what came of one traverser. If it has one output it goes on as that, and else it ends.
func (tr *tracer) recordOutputs(in *instr, id uint32, location value.Value, finished bool) {
	w, outputs := in.watch, 0
	for i, exit := range in.exits {
		outputs += len(exit.inbox.items) - w.exitLengths[i]
	}
	if in.unseen() && outputs > 0 {
		return
	}
	splits := w.splitting || outputs > 1 || outputs == 1 && !finished
	for i, exit := range in.exits {
		emitted, site := exit.inbox.items[w.exitLengths[i]:], w.site+exiting+int32(i)
		for j := range emitted {
			switch t := &emitted[j]; {
			case t.Value.IsNone(): // The seed is not part of the trace.
			case id == 0:
				tr.addState(Started, site, t).observed = w.observed
			case splits:
				tr.addState(Spawned, site, t).Other = id
			default:
				t.id = id
				tr.addState(in.eventKind(i, t.Value != location), site, t).observed = w.observed
			}
		}
	}
	w.splitting = splits && !finished
	switch {
	case !finished || id == 0:
	case splits:
		tr.add(Split, w.site+ending, id).observed = w.observed
	case outputs == 0:
		tr.recordFiltered(w, id)
	}
}

// eventKind names what an instruction did to a traverser that went on alone by one of its exits.
func (in *instr) eventKind(exit int, moved bool) EventKind {
	switch _, testsLoop := in.op.(*loopTest); {
	case testsLoop && exit == outOfLoop:
		return Exited
	case in.role == roleLoopEnd:
		return Looped
	case in.role == roleRoute:
		return Routed
	case moved || in.role == roleStep && in.step.Has(plan.Travels):
		return Moved
	}
	return Passed
}

func (tr *tracer) recordFiltered(w *watch, id uint32) {
	e := tr.add(Filtered, w.site+ending, id)
	e.observed = w.observed
	if w.reason.Text != "" {
		w.lastReason = tr.reasons.addUnless(w.lastReason, &w.reason)
		e.Other = w.lastReason
	}
}

func (tr *tracer) recordWrites(w *watch) {
	for changes := tr.Graph.Changes(); tr.changesSeen < len(changes); tr.changesSeen++ {
		tr.add(Wrote, w.site+staying, w.id).Other = uint32(len(tr.Changes))
		if tr.Truncated {
			return
		}
		tr.Changes = append(tr.Changes, changes[tr.changesSeen])
	}
}

// fail notes where the run failed, unless a step in a child traversal has done so.
func (tr *tracer) fail(w *watch) {
	if tr.Failure == nil && !tr.Truncated {
		tr.Failure = &Failure{Step: w.step, Traverser: w.id}
	}
}

// enter records the start of a child's run with these traversers, which still have the ids of those that they are copies of.
func (tr *tracer) enter(f *Frame, starts []Traverser) {
	for i := range starts {
		if t, parent := &starts[i], starts[i].id; !t.Value.IsNone() {
			tr.addState(Entered, f.halt.watch.site+exiting, t).Other = parent
		}
	}
}

// deliver records that a frame's caller has taken these results.
func (tr *tracer) deliver(f *Frame, results []Traverser) {
	w, kind := f.halt.watch, Left
	if f.root {
		kind = Halted
	}
	for i := range results {
		if t := &results[i]; t.id != 0 && !f.halt.unseen() {
			e := tr.add(kind, w.site+ending, t.id)
			e.Bulk, e.observed = t.Bulk, w.observed
		}
	}
}

// abandonAt ends the traversers that wait at these instructions, or in their children. by is the site that wants no more.
func (tr *tracer) abandonAt(instrs []*instr, by uint32) {
	for _, in := range instrs {
		for _, child := range in.watch.children {
			tr.abandonFrame(child, by)
		}
		tr.abandonWaiting(in, in.inbox.waiting(), by)
		tr.abandonHeld(in, in.watch.held, by)
		in.inbox.clear()
		in.watch.held, in.watch.splitting = in.watch.held[:0], false
	}
}

func (tr *tracer) abandonFrame(f *Frame, by uint32) {
	if f.running {
		f.running = false
		tr.abandonAt([]*instr{&f.halt}, by)
		tr.abandonAt(f.instrs, by)
	}
}

func (tr *tracer) abandonWaiting(in *instr, waiting []Traverser, by uint32) {
	for i := range waiting {
		if id := waiting[i].id; id != 0 {
			tr.add(Abandoned, in.awaited().watch.site+ending, id).Other = by
		}
	}
}

// finish ends the traversers that nobody asked for. After a failure they stay where they were.
func (tr *tracer) finish() {
	if tr.Failure != nil {
		return
	}
	if c := tr.run.computer; c != nil {
		c.recall(func(*instr) bool { return true })
	}
	tr.abandonFrame(tr.run.root, nobody)
	for _, g := range tr.groups {
		tr.abandonWaiting(g.barrier, g.waiting[g.finished:], nobody)
		tr.abandonHeld(g.barrier, g.held, nobody)
	}
}

package machine

import (
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// tracer turns what the driver sees into events. Steps know nothing of it beyond Reject and Fed.
type tracer struct {
	recorder
	stepIDs map[*plan.Step]int32
	// at is the instruction at work.
	at *watch
	// reason is why the traverser at hand would be filtered, if rejected is set.
	reason   Reason
	rejected bool
	// known, if not 0, is the number of a note that stands in for reason.
	known uint32
	// gone is the last traverser that merged away.
	gone uint32
	// changesSeen counts the graph's changes that are accounted for.
	changesSeen int
	// unreleased has a bit for each id, which is set only while a barrier releases.
	unreleased []uint64
	// recent guesses, from the low bits of a vertex's handle, where a bag holds it.
	recent *[recentSize]int32
}

// An instruction's sites, from watch.site. They differ in where the traverser waits afterwards.
const (
	// staying: at the same step. leaving: nowhere. queued: wherever the instruction's inbox leads.
	staying = iota
	leaving
	queued
	// exiting is the first exit, and the others follow. Of a frame's halt, it is the frame's entry.
	exiting
)

// watch is what the tracer keeps for one instruction.
type watch struct {
	// step indexes Trace.Steps, and is that of the enclosing step in an empty child.
	step  int32
	depth uint8
	site  int32
	// kind is the event of a traverser that goes on alone from where it was, by the first exit.
	kind EventKind
	// silent is set for a join, which has nothing to show, and pools for a barrier that only fills a bag.
	silent, pools bool
	// id and bulk are those of the traverser at hand.
	id   uint32
	bulk int64
	// marks holds the length of each later exit's inbox before the step ran.
	marks []int
	// held lists the Held records of the traversers at a barrier.
	held []stretch
	// resumed is set while the step has spawned from its first traverser but is not done with it.
	resumed bool
	// text is the last reason that the step gave in words, and note its number. Most steps give the same each time.
	text value.Value
	note uint32
	// keep or mover is the step, if it is such and has no labels.
	keep  Filtering
	mover Mover
	// screen is set if keep can also judge a fan at once.
	screen *screen
	// paused is the child that the step last started, which may be in the middle of its results.
	paused *Frame
}

// stretch is the records from one number up to another.
type stretch struct{ from, to uint32 }

func newTracer(r *Run) *tracer {
	tr := &tracer{stepIDs: map[*plan.Step]int32{}, changesSeen: len(r.Graph.Changes())}
	tr.Trace, tr.run = &Trace{Plan: r.Plan, Graph: r.Graph, Schedule: r.Schedule}, r
	if recycled, ok := pagePool.Get().(*pages); ok {
		tr.pages = *recycled
	}
	r.nodes.source = tr.pathPage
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
	return &watch{step: id, depth: uint8(depth), kind: Passed}
}

// survey gives each instruction of a compiled frame its sites.
func (tr *tracer) survey(f *Frame) {
	tr.addSites(f.halt, []*instr{f.entry})
	for _, in := range f.instrs {
		tr.addSites(in, in.exits)
		w := in.watch
		_, w.pools = in.op.(Pooling)
		w.silent, w.marks = in.role == roleJoin && in.labels == nil, make([]int, max(0, len(in.exits)-1))
		if judge, ok := in.op.(Judge); ok && in.labels == nil {
			w.keep, w.screen = judge.Judge(), screenOf(in.op)
		} else if in.labels == nil {
			w.mover, _ = in.op.(Mover)
		}
		switch {
		case in.role == roleLoopEnd:
			w.kind = Looped
		case in.role == roleRoute:
			w.kind = Routed
		case in.role == roleStep && in.step.Has(plan.Travels):
			w.kind = Moved
		}
	}
}

func (tr *tracer) addSites(in *instr, exits []*instr) {
	w := in.watch
	w.site = int32(len(tr.Sites))
	tr.Sites = append(tr.Sites, Site{w.step, w.step, w.depth}, Site{w.step, NoStep, w.depth}, Site{w.step, waitsAt(in), w.depth})
	for _, exit := range exits {
		tr.Sites = append(tr.Sites, Site{w.step, waitsAt(exit), w.depth})
	}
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

func (tr *tracer) endTurn() {
	if tr.count > 0 {
		tr.page[(tr.count-1)%PageSize].EndsTurn = true
	}
}

// observe runs a step on a batch, and records what came of each traverser. A step of no special sort gets one at a time.
func (tr *tracer) observe(in *instr, batch []Traverser, out *Emitter) (done int, err error) {
	r, w, caller := tr.run, in.watch, tr.at
	for tr.at = w; done < len(batch) && err == nil && (done == 0 || in.takesMore(out)); {
		var n int
		switch {
		case w.pools:
			n, err = in.op.Process(r, batch[done:], out)
		case in.barrier != nil:
			n, err = tr.gather(in, batch[done:], out)
		case w.screen != nil:
			n, err = tr.screen(w, batch[done:], out)
		case w.keep != nil:
			n, _, err = tr.sift(w, batch[done:], out)
		case w.mover != nil:
			n, _, err = tr.move(w, batch[done:], out)
		}
		if n == 0 && err == nil && in.barrier == nil {
			input, before := batch[done], len(out.items)
			w.id, w.bulk, tr.rejected = input.id, input.Bulk, false
			for i := range w.marks {
				w.marks[i] = len(in.exits[i+1].inbox.items)
			}
			n, err = in.op.Process(r, batch[done:done+1], out)
			if in.labels != nil {
				in.finish(r, out.items[before:])
			}
			tr.processed(in, &input, out.items[before:], n > 0, err)
		}
		if done += n; n == 0 {
			break
		}
	}
	tr.at, tr.rejected = caller, false
	return done, err
}

// processed records what came of one traverser. emitted is what it sent to the first exit.
func (tr *tracer) processed(in *instr, input *Traverser, emitted []Traverser, done bool, err error) {
	w, outputs := in.watch, len(emitted)
	if tr.changesSeen < len(tr.Graph.Changes()) {
		tr.wrote(w, input)
	}
	for i, mark := range w.marks {
		outputs += len(in.exits[i+1].inbox.items) - mark
	}
	splits := outputs > 1 || w.resumed || !done || input.id == 0
	for exit := 0; outputs > 0 && !w.silent; exit++ {
		switch site := w.site + exiting + int32(exit); {
		case len(emitted) == 0:
		case input.id == 0:
			tr.addBirths(Started, site, emitted, 0)
		case splits:
			tr.addBirths(Spawned, site, emitted, input.id)
		default:
			t, kind := &emitted[0], w.kind
			moved := t.Value != input.Value
			if _, loops := in.op.(*loopTest); loops && exit == 1 {
				kind = Exited
			} else if moved && kind == Passed {
				kind = Moved
			}
			if t.id = input.id; moved || !t.sameState(input) {
				tr.addChanged(kind, site, t, 0)
			} else {
				tr.next().set(kind, site, t)
			}
		}
		if exit == len(w.marks) {
			break
		}
		emitted = in.exits[exit+1].inbox.items[w.marks[exit]:]
	}
	spawned := w.resumed || splits && outputs > 0
	w.resumed = spawned && !done
	switch {
	case err != nil || !done || input.id == 0:
	case spawned:
		tr.next().set(Split, w.site+leaving, input)
	case outputs > 0:
	default:
		tr.next().set(Filtered, w.site+leaving, input).Other = tr.noteReason(w)
	}
}

func (tr *tracer) wrote(w *watch, t *Traverser) {
	for changes := tr.Graph.Changes(); tr.changesSeen < len(changes) && !tr.Truncated; tr.changesSeen++ {
		if tr.next().set(Wrote, w.site+staying, t).Other = uint32(len(tr.Changes)); !tr.Truncated {
			tr.Changes = append(tr.Changes, changes[tr.changesSeen])
		}
	}
}

// repeats reports whether a step has filtered the traverser at hand with the very text that it gave last.
func (tr *tracer) repeats(w *watch) bool {
	return tr.rejected && tr.known == 0 && tr.reason.Wanted == nil && value.String(tr.reason.Text) == w.text
}

// noteReason returns the number of the note that says why a step has filtered the traverser at hand, or 0.
func (tr *tracer) noteReason(w *watch) uint32 {
	switch {
	case !tr.rejected:
		return 0
	case tr.known != 0:
		return tr.known
	case tr.repeats(w):
		return w.note
	}
	if *tr.newNote() = tr.reason; tr.reason.Wanted == nil {
		w.text, w.note = value.String(tr.reason.Text), tr.lastNote
	}
	return tr.lastNote
}

func (tr *tracer) fed(name string, key, content value.Value) {
	w, e, note := tr.at, tr.next(), tr.newNote()
	e.Kind, e.Site, e.ID, e.Bulk, e.Other = Fed, w.site+staying, w.id, w.bulk, tr.lastNote
	note.Subject, note.Other, note.Found = name, key, content
}

// enter records the start of a child's run.
func (tr *tracer) enter(f *Frame) {
	if tr.at != nil {
		tr.at.paused = f
	}
	starts := f.entry.inbox.items
	for i := range starts {
		if t := &starts[i]; !t.Value.IsNone() {
			tr.addChanged(Entered, f.halt.watch.site+exiting, t, t.id)
		}
	}
}

// addEnds records the last event of these traversers.
func (tr *tracer) addEnds(kind EventKind, by *instr, ts []Traverser) {
	site := by.watch.site + leaving
	for i := range ts {
		if t := &ts[i]; t.id != 0 {
			tr.next().set(kind, site, t)
		}
	}
}

// abandon records the end of every traverser at these instructions and in their children,
// on behalf of the one that wants no more.
func (tr *tracer) abandon(instrs []*instr, by *instr) {
	for _, in := range instrs {
		if len(in.inbox.items) > 0 {
			tr.addEnds(Abandoned, by, in.inbox.waiting())
			in.inbox.clear()
		}
		if in.watch.resumed = false; len(in.watch.held) > 0 {
			tr.endHeld(in.watch, Abandoned, by.watch.site+leaving, false)
		}
	}
	for _, in := range instrs {
		if child := in.watch.paused; child != nil {
			in.watch.paused = nil
			child.Stop()
		}
	}
}

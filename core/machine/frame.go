package machine

import (
	"fmt"
	"math/bits"
	"slices"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
)

// Frame is a flat program with its state: the root traversal, or a child that runs once for each traverser.
type Frame struct {
	// Undecided is set by a filter in the frame whose comparison, in dialect 3.7, was neither true nor false.
	Undecided bool

	run  *Run
	root bool
	// depth counts the frames around this one.
	depth  uint8
	instrs []*instr
	entry  *instr
	// halt is the inbox of the traversers that have passed the last step.
	halt     instr
	tasks    []task
	stateful []Stateful
	// ready has a bit for each task that can run, 64 to a word. The lowest goes first.
	ready []uint64
	// turnSize is how many traversers a turn should emit.
	turnSize int
	// running is set from a start until the trace has ended what is left of that run.
	running bool
	// start is the traverser that a child was started with.
	start Traverser
	// shortcut, if not nil, is the child as a straight run of maps and filters, and walker its one traverser.
	shortcut []shortcutStep
	walker   Traverser
}

func (f *Frame) mark(task int)         { f.ready[task>>6] |= 1 << (task & 63) }
func (f *Frame) unmark(task int)       { f.ready[task>>6] &^= 1 << (task & 63) }
func (f *Frame) isReady(task int) bool { return f.ready[task>>6]&(1<<(task&63)) != 0 }

// wake makes an instruction ready if its inbox has traversers.
func (f *Frame) wake(in *instr) {
	if in.workTask >= 0 && len(in.inbox.items) > 0 {
		f.mark(in.workTask)
		if in.unprompted != nil && !in.entered {
			f.enterSequence(in)
		}
	}
}

func (f *Frame) enterSequence(first *instr) {
	first.entered = true
	for _, in := range first.unprompted {
		f.mark(in.releaseTask)
	}
}

func (f *Frame) restart(starts []Traverser) {
	f.stop()
	f.running = true
	clear(f.ready)
	for _, in := range f.instrs {
		in.inbox.clear()
		in.entered, in.postponed = false, nil
	}
	for _, op := range f.stateful {
		op.Reset()
	}
	f.halt.inbox.clear()
	f.enterSequence(f.entry)
	f.entry.inbox.PassAll(starts)
	f.wake(f.entry)
}

// Next runs the frame until some traversers halt and returns them, valid until the next call.
// It returns none when the frame has ended.
func (f *Frame) Next() ([]Traverser, error) { return f.take(-1) }

// take is Next for a caller that wants no more than a total bulk of most, unless that is negative.
func (f *Frame) take(most int64) ([]Traverser, error) {
	halted := &f.halt.inbox
	if len(halted.waiting()) == 0 {
		halted.clear()
	}
	for len(halted.items) == 0 {
		next := f.choose()
		if next < 0 {
			if len(halted.items) > 0 && f.run.failure == nil { // The computer has delivered messages to the halt.
				break
			}
			return nil, f.run.failure
		}
		if err := f.turn(f.tasks[next]); err != nil {
			return nil, err
		}
	}
	results := halted.waiting()
	for i := 0; most > 0 && i < len(results); i++ {
		results[i].Bulk = min(results[i].Bulk, most)
		most -= results[i].Bulk
		if most == 0 {
			results = results[:i+1]
		}
	}
	halted.head += len(results)
	if tr := f.run.tracer; tr != nil {
		tr.deliver(f, results)
	}
	return results, nil
}

// stop tells the trace that the child's other results are not wanted.
func (f *Frame) stop() {
	if tr := f.run.tracer; tr != nil {
		tr.abandonFrame(f, uint32(f.halt.watch.site))
	}
}

func (f *Frame) choose() int {
	if f.root && f.run.computer != nil {
		return f.run.computer.choose(f)
	}
	return f.firstReady()
}

func (f *Frame) firstReady() int {
	for i, word := range f.ready {
		if word != 0 {
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// turn runs one task. It is the driver: it handles labels, the budget and errors for every step.
func (f *Frame) turn(t task) error {
	r, in := f.run, t.instr
	if in.postponed != nil {
		return in.postponed.raise(r)
	}
	if r.tracer != nil && f.root {
		r.tracer.endTurn()
	}
	out := &in.exits[0].inbox
	before := len(out.items)
	out.full, out.fusion = before+f.turnSize, in.fusion
	var started time.Time
	if in.metrics != nil {
		started = time.Now()
	}
	done, loops, err := 0, int32(0), error(nil)
	if t.releases {
		err = f.release(in, out)
	} else {
		done, loops, err = f.work(in, out)
	}
	emitted := out.items[min(before, len(out.items)):]
	if in.metrics != nil {
		in.metrics.add(emitted, time.Since(started))
	}
	for _, exit := range in.exits {
		f.wake(exit)
	}
	if err == nil {
		err = r.failure
	}
	if err == nil {
		err = r.Budget.Charge(1 + done + len(emitted))
	}
	if err == nil {
		return nil
	}
	located := locateAt(in.step, loops, err)
	if tr := r.tracer; tr != nil {
		in.watch.id = 0 // An error that the tracer has not met belongs to no single traverser.
		tr.fail(in.watch)
	}
	if located.Limit != "" || t.releases || len(emitted) == 0 {
		return located
	}
	// TinkerPop would not have reached the failing traverser before those already emitted were used.
	in.postponed = postpone(r, located)
	f.mark(in.workTask)
	return nil
}

// postponedError is an error that may never be raised, with what the trace would then say of it.
type postponedError struct {
	err     error
	failure *Failure
}

func postpone(r *Run, err error) *postponedError {
	p := &postponedError{err: err}
	if r.trace != nil {
		p.failure, r.trace.Failure = r.trace.Failure, nil
	}
	return p
}

func (p *postponedError) raise(r *Run) error {
	if r.trace != nil {
		r.trace.Failure = p.failure
	}
	return p.err
}

// work runs an instruction on the front of its inbox. loops is the first traverser's counter, for an error's message.
func (f *Frame) work(in *instr, out *Emitter) (done int, loops int32, err error) {
	r := f.run
	batch := in.inbox.waiting()
	loops = batch[0].loops
	if in.merges && len(batch) > 1 {
		if err = r.mergeInbox(in, &in.inbox); err != nil {
			return 0, loops, err
		}
		batch = in.inbox.waiting()
	}
	batch = batch[:min(len(batch), in.batchSize)]
	if r.computer != nil && f.root {
		done, err = r.computer.process(f, in, batch, out)
	} else {
		done, err = f.process(in, batch, out)
	}
	in.inbox.drop(done)
	if len(in.inbox.items) == 0 {
		f.unmark(in.workTask)
	}
	if in.barrier != nil && err == nil {
		err = f.filled(in)
	}
	if in.fusion != nil && err == nil {
		err = f.finishFusedTurn(in)
	}
	if r.closing == f {
		r.closing = nil
		f.closeUpstream(in)
	}
	return done, loops, err
}

func (f *Frame) process(in *instr, batch []Traverser, out *Emitter) (done int, err error) {
	if tr := f.run.tracer; tr != nil {
		return tr.process(in, batch, out)
	}
	return in.process(f.run, batch, out)
}

func (in *instr) process(r *Run, batch []Traverser, out *Emitter) (done int, err error) {
	before := len(out.items)
	done, err = in.op.Process(r, batch, out)
	in.finish(r, out.items[before:])
	return done, err
}

// takesMore reports whether a step that is handed its batch one by one goes on with it. A route takes it whole,
// since a barrier in an arm must not release before the rest is there.
func (in *instr) takesMore(out *Emitter) bool {
	return out.run.closing == nil && (!out.Full() || in.role == roleRoute || in.barrier != nil)
}

// filled notes that a barrier has had input, and releases one that is full.
func (f *Frame) filled(barrier *instr) error {
	f.mark(barrier.releaseTask)
	if hold, ok := barrier.op.(*Hold); !ok || !hold.isFull() {
		return nil
	}
	next := barrier.exits[0]
	err := f.release(barrier, &next.inbox)
	f.wake(next)
	return err
}

func (f *Frame) release(in *instr, out *Emitter) error {
	f.unmark(in.releaseTask)
	if tr := f.run.tracer; tr != nil {
		return tr.release(in, out)
	}
	return in.release(f.run, out)
}

func (in *instr) release(r *Run, out *Emitter) (err error) {
	before := len(out.items)
	if in.inject != nil {
		err = in.inject.open(r, out)
	} else {
		err = in.barrier.Release(r, out)
	}
	in.finish(r, out.items[before:])
	return err
}

// finish gives what the step emitted its labels and first sacks, and drops the paths that no later step reads.
func (in *instr) finish(r *Run, emitted []Traverser) {
	if in.labels == nil && !in.dropsPath && !in.suppliesSacks {
		return
	}
	for i := range emitted {
		t := &emitted[i]
		if in.suppliesSacks {
			r.supplySack(t)
		}
		if in.dropsPath && !r.Trace {
			t.path = nil
			continue
		}
		t.pathDropped = t.pathDropped || in.dropsPath
		if in.labels != nil {
			r.Label(t, in.labels)
		}
	}
}

// Close stops the steps that feed the running one, once its turn is over. A full limit() calls it.
func (f *Frame) Close() { f.run.closing = f }

func (f *Frame) closeUpstream(closer *instr) {
	upstream := f.instrs[closer.first : closer.index+1]
	if c := f.run.computer; c != nil && f.root {
		c.recall(func(to *instr) bool { return slices.Contains(upstream, to) })
	}
	if tr := f.run.tracer; tr != nil {
		tr.abandonAt(upstream, uint32(closer.watch.site))
	}
	for _, in := range upstream {
		in.inbox.clear()
		in.postponed = nil
		f.unmark(in.workTask)
		if in.releaseTask >= 0 {
			f.unmark(in.releaseTask)
		}
	}
}

// locateAt points an error at the step that met it. A limit also names the step in its message.
func locateAt(step *plan.Step, loops int32, err error) *diag.Error {
	located := diag.At(diag.Span{}, err)
	if !located.Span.IsZero() || step == nil {
		return located
	}
	located.Span = step.Span
	if located.Limit != "" {
		located.Msg += fmt.Sprintf(", at %s()", step.Written())
		if loops > 0 {
			located.Msg += fmt.Sprintf(" after %d loops", loops)
		}
	}
	return located
}

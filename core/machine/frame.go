package machine

import (
	"fmt"
	"math/bits"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
)

// Frame is a flat program with its state: the root traversal, or a child that runs once for each traverser.
type Frame struct {
	run    *Run
	root   bool
	instrs []*instr
	entry  *instr
	// halt is the inbox of the traversers that have passed the last step.
	halt     *instr
	tasks    []task
	stateful []Stateful
	// ready has a bit for each task that can run. The lowest goes first.
	ready    []uint64
	turnSize int
	// delivered is set while halt holds traversers that Next has already returned.
	delivered bool
	// running is set from a start until the trace has heard of a Stop.
	running bool
	// start is the traverser that a child was started with.
	start Traverser
	// shortcut, if not nil, is the child as a straight run of maps and filters, and walker its one traverser.
	shortcut []directStep
	walker   [1]Traverser
}

func (f *Frame) mark(task int)   { f.ready[task>>6] |= 1 << (task & 63) }
func (f *Frame) unmark(task int) { f.ready[task>>6] &^= 1 << (task & 63) }

// wake notes that an inbox has traversers.
func (f *Frame) wake(in *instr) {
	if in.work >= 0 {
		f.mark(in.work)
		if in.primes != nil && !in.primed {
			f.prime(in)
		}
	}
}

func (f *Frame) prime(in *instr) {
	in.primed = true
	for _, waiting := range in.primes {
		f.mark(waiting.release)
	}
}

func (f *Frame) restart(starts []Traverser) {
	f.Stop()
	f.running = true
	clear(f.ready)
	for _, in := range f.instrs {
		in.inbox.clear()
		in.primed, in.failure = false, nil
	}
	for _, op := range f.stateful {
		op.Reset()
	}
	f.halt.inbox.clear()
	f.prime(f.entry)
	if len(starts) > 0 {
		f.entry.inbox.PassAll(starts)
		f.mark(f.entry.work)
		if tr := f.run.tracer; tr != nil && !f.root {
			tr.enter(f)
		}
	}
}

// Next runs the frame until some traversers halt and returns them, valid until the next call.
// It returns none when the frame has ended.
func (f *Frame) Next() ([]Traverser, error) {
	if f.delivered {
		f.halt.inbox.clear()
		f.delivered = false
	}
	for len(f.halt.inbox.items) == 0 {
		next := f.choose()
		if next < 0 {
			if len(f.halt.inbox.items) > 0 && f.run.failure == nil { // the computer delivered to the end
				break
			}
			return nil, f.run.failure
		}
		if err := f.turn(f.tasks[next]); err != nil {
			return nil, err
		}
	}
	f.delivered = true
	if tr := f.run.tracer; tr != nil {
		kind := Left
		if f.root {
			kind = Halted
		}
		tr.addEnds(kind, f.halt, f.halt.inbox.items)
	}
	return f.halt.inbox.items, nil
}

// Stop tells the trace that the frame's other results are not wanted.
func (f *Frame) Stop() {
	f.delivered = false
	if tr := f.run.tracer; tr != nil && f.running {
		f.running = false
		tr.abandon(f.instrs, f.halt)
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
	if in.failure != nil {
		return in.failure
	}
	if len(in.exits) == 0 { // a branch with no arms
		in.inbox.clear()
		f.unmark(in.work)
		return nil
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
		if len(exit.inbox.items) > 0 {
			f.wake(exit)
		}
	}
	if err == nil {
		if err = r.failure; err == nil {
			err = r.Budget.Charge(1 + done + len(emitted))
		}
	}
	if err == nil {
		return nil
	}
	located := locateAt(in.step, loops, err)
	if located.Limit != "" || t.releases || len(emitted) == 0 {
		return located
	}
	// TinkerPop would not have reached the failing traverser before those already emitted were used.
	in.failure = located
	f.mark(in.work)
	return nil
}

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
	batch = batch[:min(len(batch), in.quantum)]
	switch {
	case r.computer != nil && f.root:
		done, err = r.computer.observe(in, batch, out)
	case r.tracer != nil:
		done, err = r.tracer.observe(in, batch, out)
	default:
		before := len(out.items)
		done, err = in.op.Process(r, batch, out)
		in.finish(r, out.items[before:])
	}
	if in.inbox.drop(done); len(in.inbox.items) == 0 {
		f.unmark(in.work)
	}
	if in.barrier != nil && err == nil {
		err = f.filled(in)
	}
	if fused := in.fusion; fused != nil {
		if fused.absorbed && fused.work > 0 && err == nil {
			err = f.filled(in.exits[0])
		}
		r.Budget.credit, fused.work = r.Budget.credit-fused.work/4, 0
	}
	if r.closing == f {
		r.closing = nil
		f.closeUpstream(in)
	}
	return done, loops, err
}

// filled notes that a barrier has had input, and releases one that is full.
func (f *Frame) filled(barrier *instr) error {
	f.mark(barrier.release)
	if barrier.bounded == nil || !barrier.bounded.Overflowing() {
		return nil
	}
	next := barrier.exits[0]
	err := f.release(barrier, &next.inbox)
	if len(next.inbox.items) > 0 {
		f.wake(next)
	}
	return err
}

// takesMore reports whether a step that is observed goes on with its batch. A route takes it whole,
// as it does unobserved: a barrier in an arm must not release before the rest is there.
func (in *instr) takesMore(out *Emitter) bool { return !out.Full() || in.role == roleRoute }

func (f *Frame) release(in *instr, out *Emitter) (err error) {
	r, before := f.run, len(out.items)
	f.unmark(in.release)
	tr := r.tracer
	var caller *watch
	if tr != nil {
		caller, tr.at, in.watch.id, in.watch.bulk = tr.at, in.watch, 0, 0
	}
	if in.opener != nil {
		err = in.opener.Open(r, out)
	} else {
		err = in.barrier.Release(r, out)
	}
	in.finish(r, out.items[before:])
	if tr != nil && err == nil {
		tr.released(in, out.items[before:])
		tr.at, tr.rejected = caller, false
	}
	return err
}

func (in *instr) finish(r *Run, emitted []Traverser) {
	if in.labels == nil && !in.dropsPath {
		return
	}
	for i := range emitted {
		if in.dropsPath {
			emitted[i].path = nil
		} else {
			r.Label(&emitted[i], in.labels)
		}
	}
}

// Close stops the steps that feed the running one, once its turn is over. A full limit() calls it.
func (f *Frame) Close() { f.run.closing = f }

func (f *Frame) closeUpstream(closer *instr) {
	upstream := f.instrs[closer.first : closer.index+1]
	if c := f.run.computer; c != nil && f.root {
		c.cancel(closer)
	}
	if tr := f.run.tracer; tr != nil {
		tr.abandon(upstream, closer)
	}
	for _, in := range upstream {
		in.inbox.clear()
		in.failure = nil
		f.unmark(in.work)
		if in.release >= 0 {
			f.unmark(in.release)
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

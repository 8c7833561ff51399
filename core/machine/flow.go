package machine

import (
	"math"
	"slices"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Branch is the Op that sends each traverser down some of its arms.
type Branch struct {
	// Arms may be empty traversals, which pass a traverser on.
	Arms []*plan.Traversal
	// Early lists the arms whose results come before those of the others.
	Early []int
	// Choose appends the numbers of the arms that t takes.
	Choose func(r *Run, t *Traverser, arms []int) ([]int, error)

	in     *instr
	chosen []int
}

// Process implements Op.
func (b *Branch) Process(r *Run, batch []Traverser, _ *Emitter) (n int, err error) {
	for i := range batch {
		if b.chosen, err = b.Choose(r, &batch[i], b.chosen[:0]); err != nil {
			return i, err
		}
		for _, arm := range b.chosen {
			b.in.exits[arm].inbox.Pass(&batch[i])
		}
	}
	return len(batch), nil
}

func (l *layout) branch(step *plan.Step, op *Branch) block {
	if len(op.Arms) == 0 {
		return l.single(step, Filtering(func(r *Run, _ *Traverser) (bool, error) { return r.Reject("there is no branch to take"), nil }), roleStep)
	}
	gate, batched := l.gate(step)
	op.in = l.add(step, op, roleRoute, len(op.Arms))
	l.pace(op.in, batched)
	sequenced, travelled, anySequenced, allTravelled := l.sequenced, l.travelled, false, true
	arms := make([]block, len(op.Arms))
	var early, tasks []task
	for i, arm := range op.Arms {
		l.sequenced, l.travelled = sequenced, travelled
		arms[i] = l.sequence(arm, step)
		op.in.exits[i] = arms[i].entry
		if slices.Contains(op.Early, i) {
			early = append(early, arms[i].tasks...)
		} else {
			tasks = append(tasks, arms[i].tasks...)
		}
		anySequenced, allTravelled = anySequenced || l.sequenced, allTravelled && l.travelled
	}
	tasks = append(early, tasks...)
	l.sequenced, l.joined, l.travelled = anySequenced, true, allTravelled
	join := l.add(step, dropSeed{}, roleJoin, 1)
	for i := range arms {
		arms[i].continueAt(join)
	}
	if l.breadthFirst { // All the arms finish before anything after them starts.
		tasks = append(tasks, task{join, false})
	} else {
		tasks = slices.Insert(tasks, 0, task{join, false})
	}
	return block{op.in, join, tasks}.behind(gate)
}

// gate returns what holds all the input of a branch or loop with a barrier inside, so that the barrier sees the whole of it,
// and nil for any other. batched tells if the step may take several traversers at a time.
func (l *layout) gate(step *plan.Step) (gate *instr, batched bool) {
	inside := func(test func(*plan.Step) bool) bool {
		return slices.ContainsFunc(step.InlineChildren(), func(t *plan.Traversal) bool { return t.Contains(test) })
	}
	if inside((*plan.Step).IsWrittenBarrier) {
		return l.add(step, l.run.NewHold(math.MaxInt64), roleGate, 1), true
	}
	return nil, (l.breadthFirst || inside(func(s *plan.Step) bool { return s.Is("barrier") })) && !(l.sequenced && l.frame.root)
}

// pace makes a routing instruction take one traverser at a time, as TinkerPop's order requires, or all.
func (l *layout) pace(in *instr, batched bool) {
	in.batchSize = 1
	if batched {
		in.batchSize = math.MaxInt
	}
}

// behind puts a branch or loop behind its gate, if it has one.
func (b block) behind(gate *instr) block {
	if gate == nil {
		return b
	}
	gate.exits[0] = b.entry
	return block{gate, b.last, append(b.tasks, task{b.entry, false})}
}

// dropSeed is the Op that passes every traverser but the seed, which g.union() and g.inject() must not emit.
type dropSeed struct{}

func (dropSeed) Process(_ *Run, batch []Traverser, out *Emitter) (int, error) {
	for i := range batch {
		if !batch[i].Value.IsNone() {
			out.Pass(&batch[i])
		}
	}
	return len(batch), nil
}

// Loop is the Op that sends traversers through its body again and again.
type Loop struct {
	Name string
	Body *plan.Traversal
	// Until and Emit may be nil. They are tested before each pass if their First is set, else after.
	Until, Emit           Filtering
	UntilFirst, EmitFirst bool
	// OneByOne is set if a barrier in the body sees only what comes of one traverser at a time.
	OneByOne bool
}

// Process implements Op. The compiler replaces a Loop by the instructions that run it.
func (*Loop) Process(*Run, []Traverser, *Emitter) (int, error) { panic("a loop was not compiled") }

func (l *layout) loop(step *plan.Step, op *Loop) block {
	nested := len(l.loops) > 0
	gate, batched := (*instr)(nil), false
	if !op.OneByOne {
		gate, batched = l.gate(step)
	}
	enter := l.add(step, enterLoop{nested}, roleRoute, 1)
	l.pace(enter, batched)
	head, tail := &loopTest{nested: nested}, &loopTest{nested: nested, endsPass: true, until: op.Until, emit: op.Emit}
	if op.UntilFirst {
		head.until, tail.until = op.Until, nil
	}
	if op.EmitFirst {
		head.emit, tail.emit = op.Emit, nil
	}
	if op.UntilFirst || op.EmitFirst {
		head.in = l.add(step, head, roleRoute, 2)
		l.pace(head.in, batched)
	}
	l.loops, l.looping = append(l.loops, op.Name), l.looping+1
	body := l.sequence(op.Body, step)
	l.loops, l.looping = l.loops[:len(l.loops)-1], l.looping-1
	tail.in = l.add(step, tail, roleLoopEnd, 2)
	body.continueAt(tail.in)
	join := l.add(step, Identity{}, roleJoin, 1)

	start := body.entry
	tasks := append([]task{{join, false}, {tail.in, false}}, body.tasks...)
	if head.in != nil {
		head.in.exits[intoBody], head.in.exits[outOfLoop] = body.entry, join
		start, tasks = head.in, append(tasks, task{head.in, false})
	}
	enter.exits[0], tail.in.exits[intoBody], tail.in.exits[outOfLoop] = start, start, join
	return block{enter, join, tasks}.behind(gate)
}

type enterLoop struct{ nested bool }

func (e enterLoop) Process(_ *Run, batch []Traverser, out *Emitter) (int, error) {
	for i := range batch {
		t := out.Pass(&batch[i])
		if e.nested {
			t.extra = &extra{t.Sack(), &loopCount{t.loops, t.outerLoops()}}
		}
		t.loops = 0
	}
	return len(batch), nil
}

// The exits of a loopTest.
const (
	intoBody = iota
	outOfLoop
)

// loopTest decides who goes round and who leaves: before a pass, or after it if endsPass is set.
type loopTest struct {
	in               *instr
	until, emit      Filtering
	endsPass, nested bool
}

func (l *loopTest) Process(r *Run, batch []Traverser, round *Emitter) (int, error) {
	for i := range batch {
		t := &batch[i]
		if l.endsPass {
			t.loops++
		}
		var leaves, emits bool
		var err error
		if l.until != nil {
			leaves, err = l.until(r, t)
		}
		if !leaves && err == nil && l.emit != nil {
			emits, err = l.emit(r, t)
		}
		if err != nil {
			return i, err
		}
		if !leaves {
			round.Pass(t)
		}
		if leaves || emits {
			l.leave(l.in.exits[outOfLoop].inbox.Pass(t))
		}
	}
	return len(batch), nil
}

func (l *loopTest) leave(t *Traverser) {
	t.loops = 0
	if outer := t.outerLoops(); l.nested && outer != nil {
		sack := t.Sack()
		t.loops, t.extra = outer.count, nil
		if outer.outer != nil || sack != value.Null {
			t.extra = &extra{sack, outer.outer}
		}
	}
}

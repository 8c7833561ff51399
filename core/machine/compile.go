package machine

import (
	"math"
	"slices"

	"gremlin-playground/core/plan"
)

// instr is one instruction of a flat program. A branch or loop compiles to several.
type instr struct {
	step *plan.Step
	op   Op
	role role
	// barrier, bounded and opener are op's other faces, where it has them.
	barrier Barrier
	bounded Bounded
	opener  Opener

	inbox Emitter
	// exits are where outputs go. Only a branch or loop has more than one.
	exits  []*instr
	labels *[]string
	// quantum is the most traversers that one turn takes.
	quantum int
	// merges is set if equal traversers in the inbox merge before a turn.
	merges bool
	// sequenced is set if the order of the inbox is part of the answer.
	sequenced bool
	dropsPath bool

	// work and release are the instruction's tasks; -1 if it has none.
	work, release int
	// primes are tasks to make ready the first time that a traverser arrives.
	primes []*instr
	primed bool
	// index is the position in the program, and first that of the sequence's first instruction.
	index, first int
	// failure is raised if the instruction is ever needed again. A limit() downstream may spare it.
	failure error
	metrics *StepMetrics
	watch   *watch
	fusion  *fusion
}

type role uint8

const (
	roleStep role = iota
	roleGate
	roleRoute
	roleLoopEnd
	roleJoin
	roleHalt
)

// task is something that the scheduler can choose: to run an inbox, or to release a barrier.
type task struct {
	*instr
	releases bool
}

const (
	hybridBatch = 1024
	// wholeInbox is the most that a breadth-first turn emits, so that the budget is still heard.
	wholeInbox = 1 << 20
)

type compiler struct {
	run *Run
	// loops names the loops around the step being compiled, outermost first.
	loops []string
	// depth counts the child frames around it.
	depth int
	err   error
}

// layout is the state of compiling one frame.
type layout struct {
	*compiler
	frame *Frame
	// owner is the step whose child the frame is, or the last step of the root.
	owner *plan.Step
	// wide is set if a turn takes a whole inbox, merged.
	wide bool
	// looping counts the loops of this frame around the step being compiled.
	looping int
	// sequenced is set after a step whose order is part of the answer, and joined after a branch, whose arms
	// have an order too. travelled is set just after a step whose order is the storage's, where merging is harmless again.
	sequenced, joined, travelled bool
}

// block is a compiled piece of a traversal. Its tasks are in order of priority.
type block struct {
	entry *instr
	// ends are the exits that lead to whatever follows.
	ends  []**instr
	tasks []task
	// releases wait until all the work of the enclosing sequence is done.
	releases []task
	primes   []*instr
}

func (b *block) continueAt(next *instr) {
	for _, end := range b.ends {
		*end = next
	}
}

// frame compiles the child of a step, or the root if owner is nil.
func (c *compiler) frame(t *plan.Traversal, owner *plan.Step) *Frame {
	r, root := c.run, owner == nil
	if root {
		owner = t.Last()
	} else {
		c.depth++
		defer func() { c.depth-- }()
	}
	f := &Frame{run: r, root: root, turnSize: hybridBatch}
	f.halt = &instr{step: owner, role: roleHalt, work: -1, inbox: Emitter{run: r}}
	if r.tracer != nil {
		f.halt.watch = r.tracer.newWatch(owner, nil, c.depth)
	}
	r.frames = append(r.frames, f)
	l := &layout{compiler: c, frame: f, owner: owner, sequenced: !root}
	if l.wide = root && r.Schedule >= Breadth && !r.Needs.Sequential; l.wide {
		f.turnSize = wholeInbox
	} else if r.Needs.Sequential || r.Schedule == Depth {
		f.turnSize = 1
	}
	program := l.sequence(t, owner)
	program.continueAt(f.halt)
	f.entry, f.tasks = program.entry, program.tasks
	f.ready = make([]uint64, (len(f.tasks)+63)/64)
	for priority, task := range f.tasks {
		if task.releases {
			task.release = priority
		} else {
			task.work = priority
		}
	}
	f.findShortcut()
	return f
}

// sequence compiles steps that follow each other. Work further along comes first, which is the order
// in which TinkerPop pulls. A barrier releases when no work is left, the earliest first.
func (l *layout) sequence(t *plan.Traversal, owner *plan.Step) block {
	first := len(l.frame.instrs)
	blocks := make([]block, 0, len(t.Steps))
	var before *instr
	for i := range t.Steps {
		if compiled := l.step(t.Steps[i:], first, before); compiled.entry != nil {
			blocks, before = append(blocks, compiled), l.frame.instrs[len(l.frame.instrs)-1]
		}
	}
	if len(blocks) == 0 {
		blocks = append(blocks, l.single(l.add(owner, Identity{}, roleJoin, 1)))
	}
	whole := block{entry: blocks[0].entry, ends: blocks[len(blocks)-1].ends}
	for _, b := range slices.Backward(blocks) {
		whole.tasks = append(whole.tasks, b.tasks...)
	}
	for i, b := range blocks {
		whole.tasks = append(whole.tasks, b.releases...)
		whole.entry.primes = append(whole.entry.primes, b.primes...)
		if i > 0 {
			blocks[i-1].continueAt(b.entry)
		}
	}
	return whole
}

func (l *layout) add(step *plan.Step, op Op, role role, exits int) *instr {
	r := l.run
	in := &instr{
		step: step, op: op, role: role, inbox: Emitter{run: r}, exits: make([]*instr, exits),
		quantum: hybridBatch, work: -1, release: -1, index: len(l.frame.instrs), sequenced: l.sequenced,
	}
	if r.tracer != nil {
		in.watch = r.tracer.newWatch(step, l.owner, l.depth)
	}
	in.barrier, _ = op.(Barrier)
	in.bounded, _ = op.(Bounded)
	in.opener, _ = op.(Opener)
	switch {
	case l.wide:
		in.quantum = math.MaxInt
		in.merges = !r.Needs.MergesSacks && (!l.sequenced && !l.joined || l.travelled)
	case l.frame.turnSize == 1:
		in.quantum = 1
	}
	if stateful, ok := op.(Stateful); ok {
		l.frame.stateful = append(l.frame.stateful, stateful)
	}
	l.frame.instrs = append(l.frame.instrs, in)
	return in
}

func (l *layout) single(in *instr) block {
	b := block{entry: in, ends: []**instr{&in.exits[0]}, tasks: []task{{in, false}}}
	switch {
	case in.opener != nil:
		// Its own traversers come before those from upstream, but after one that is already in its inbox.
		b.tasks, b.primes = append(b.tasks, task{in, true}), []*instr{in}
	case in.barrier != nil:
		b.releases = []task{{in, true}}
		if in.role == roleStep && in.step.Has(plan.Reduces) {
			b.primes = []*instr{in}
		}
	}
	return b
}

// step compiles the first of steps. The block is empty if the step was fused into the instruction before.
func (l *layout) step(steps []*plan.Step, first int, before *instr) block {
	step := steps[0]
	build, ok := step.Decl.Build.(Build)
	if !ok {
		build = func(b *Builder) Op { return b.Fail("%s() was not expanded by its strategy", step.Name()) }
	}
	b := &Builder{Step: step, Run: l.run, Following: steps[1:], layout: l, starts: l.frame.root && len(l.frame.instrs) == 0}
	var compiled block
	switch op := build(b).(type) {
	case *Branch:
		compiled = l.branch(step, op)
	case *Loop:
		compiled = l.loop(step, op)
	default:
		if !l.fuse(before, step, op) {
			compiled = l.single(l.add(step, op, roleStep, 1))
			compiled.entry.first = first
		}
	}
	last := l.frame.instrs[len(l.frame.instrs)-1]
	last.labels, last.dropsPath = l.recordedLabels(step), last.dropsPath || step.DropsPath && !l.run.Trace
	if step.Profiled {
		last.metrics = &StepMetrics{Step: step}
	}
	if step.Has(plan.Orders | plan.Reduces) {
		l.sequenced = step.Has(plan.Orders) || !l.frame.root
	}
	l.travelled = step.Has(plan.Travels) ||
		l.travelled && (step.Decl.Kind == plan.Filter || step.Has(plan.Inline)) && !step.Has(plan.Orders)
	return compiled
}

func (l *layout) recordedLabels(step *plan.Step) *[]string {
	if len(step.Labels) == 0 {
		return nil
	}
	if l.run.recordsLabels(step.Labels) {
		l.run.needed = append(l.run.needed, &step.Labels)
	} else if !l.run.Trace {
		return nil
	}
	return &step.Labels
}

// recordsLabels leaves out the labels that nothing reads, since a path keeps traversers from merging.
func (r *Run) recordsLabels(labels []string) bool {
	return r.Needs.Path || r.Needs.Sequential || r.Needs.MergesSacks || slices.ContainsFunc(labels, r.Needs.Reads)
}

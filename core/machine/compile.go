package machine

import (
	"math"
	"slices"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/slab"
)

// instr is one instruction of a flat program. A branch or loop compiles to several.
type instr struct {
	step *plan.Step
	op   Op
	role role
	// barrier or inject is op, if it is one.
	barrier Barrier
	inject  *Inject
	fast    Fast

	inbox Emitter
	// exits are where outputs go. Only a branch or loop has more than one.
	exits    []*instr
	onlyExit [1]*instr
	labels   *[]string
	// batchSize is the most traversers that one turn takes.
	batchSize int
	// merges is set if equal traversers in the inbox merge before a turn.
	merges bool
	// sequenced is set if the order of the inbox is part of the answer.
	sequenced bool
	dropsPath bool
	// suppliesSacks is set on the first step if each traverser that it starts gets a sack of its own from a supplier.
	suppliesSacks bool

	// workTask and releaseTask number the instruction's tasks, and are -1 where it has none.
	workTask, releaseTask int
	// unprompted lists, on the first instruction of a sequence, the later ones that emit even if nothing reaches them,
	// such as count() and inject(). entered is set once a traverser has come and made them ready.
	unprompted []*instr
	entered    bool
	// index is the position in the program, and first that of the sequence's first instruction.
	index, first int
	// postponed is an error to raise if the instruction is ever needed again. A limit() downstream may spare it.
	postponed *postponedError
	metrics   *StepMetrics
	watch     *watch
	fusion    *fusion
}

// role is the part that an instruction plays in its step.
type role uint8

const (
	// roleStep is the whole of a step that is neither a branch nor a loop.
	roleStep role = iota
	// roleGate holds all the input of a branch or loop that has a barrier in it.
	roleGate
	// roleRoute sends traversers into the arms of a branch or the body of a loop.
	roleRoute
	// roleLoopEnd sends them round again, or out.
	roleLoopEnd
	// roleJoin is where the arms, or the ways out of a loop, meet.
	roleJoin
	// roleHalt holds a frame's results.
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
	depth    uint8
	err      error
	builders slab.Slab[Builder]
}

// layout is the state of compiling one frame.
type layout struct {
	*compiler
	frame *Frame
	// breadthFirst is set if a turn takes a whole inbox, merged, and oneByOne if it takes one traverser.
	breadthFirst, oneByOne bool
	// looping counts the loops of this frame around the step being compiled.
	looping int
	// These three say whether merging the next inbox could change the order of the answer. sequenced is set after a step
	// whose order is part of the answer, and joined after a branch, whose arms have an order too. travelled is set
	// just after a step whose order is the storage's, where merging is harmless again.
	sequenced, joined, travelled bool
}

// block is a compiled step or sequence: the instructions from entry to last, whose first exit leads to whatever follows.
type block struct {
	entry, last *instr
	// tasks are in order of priority. Those of a step leave out its entry's, which the sequence adds.
	tasks []task
}

func (b block) continueAt(next *instr) { b.last.exits[0] = next }

// child compiles a traversal that its owner runs for one traverser at a time.
func (c *compiler) child(t *plan.Traversal, owner *plan.Step, firstOnly bool) *Frame {
	if t == nil {
		return nil
	}
	c.depth++
	// Going one by one, the trace shows no work beyond what the first result took. Only in a pure child is the answer the same.
	f := c.frame(t, owner, firstOnly && c.run.Trace && t.Pure())
	c.depth--
	if firstOnly {
		f.shortcut = f.findShortcut()
	}
	return f
}

// frame compiles a flat program. The owner of the root is its last step.
func (c *compiler) frame(t *plan.Traversal, owner *plan.Step, oneByOne bool) *Frame {
	r := c.run
	f := &Frame{run: r, root: len(r.frames) == 0, depth: c.depth, turnSize: hybridBatch}
	f.halt.step, f.halt.role, f.halt.workTask, f.halt.inbox.run = owner, roleHalt, -1, r
	f.instrs, r.frames = make([]*instr, 0, len(t.Steps)), append(r.frames, f)
	l := &layout{compiler: c, frame: f, oneByOne: oneByOne, sequenced: !f.root}
	switch {
	case r.Needs.Sequential || r.Schedule == Depth:
		f.turnSize, l.oneByOne = 1, true
	case f.root && r.Schedule >= Breadth:
		f.turnSize, l.breadthFirst = wholeInbox, true
	}
	program := l.sequence(t, owner)
	program.continueAt(&f.halt)
	f.entry, f.tasks = program.entry, program.tasks
	f.ready = make([]uint64, (len(f.tasks)+63)/64)
	for priority, task := range f.tasks {
		if task.releases {
			task.releaseTask = priority
		} else {
			task.workTask = priority
		}
	}
	return f
}

// sequence compiles steps that follow each other. Work further along comes first, which is the order
// in which TinkerPop pulls. A barrier releases when no work is left, the earliest first.
func (l *layout) sequence(t *plan.Traversal, owner *plan.Step) block {
	first := len(l.frame.instrs)
	blocks := make([]block, 0, 8)
	var before *instr
	for i := range t.Steps {
		if compiled := l.step(t, i, first, before); compiled.entry != nil {
			blocks, before = append(blocks, compiled), compiled.last
		}
	}
	if len(blocks) == 0 {
		blocks = append(blocks, l.single(owner, Identity{}, roleJoin))
	}
	whole := block{blocks[0].entry, blocks[len(blocks)-1].last, make([]task, 0, len(blocks)+1)}
	for _, b := range slices.Backward(blocks) {
		whole.tasks = append(append(whole.tasks, b.tasks...), task{b.entry, false})
		if b.entry.inject != nil { // Its own traversers come before those from upstream, but after one that is already in its inbox.
			whole.tasks = append(whole.tasks, task{b.entry, true})
		}
	}
	for i, b := range blocks {
		if b.entry.barrier != nil {
			whole.tasks = append(whole.tasks, task{b.entry, true})
		}
		if b.entry.inject != nil || b.entry.barrier != nil && b.entry.role == roleStep && b.entry.step.Has(plan.Reduces) {
			whole.entry.unprompted = append(whole.entry.unprompted, b.entry)
		}
		if i > 0 {
			blocks[i-1].continueAt(b.entry)
		}
	}
	return whole
}

func (l *layout) add(step *plan.Step, op Op, role role, exits int) *instr {
	r := l.run
	in := &instr{
		step: step, op: op, role: role, inbox: Emitter{run: r},
		batchSize: hybridBatch, workTask: -1, releaseTask: -1, index: len(l.frame.instrs), sequenced: l.sequenced,
	}
	if in.exits = in.onlyExit[:]; exits > 1 {
		in.exits = make([]*instr, exits)
	}
	in.barrier, _ = op.(Barrier)
	in.inject, _ = op.(*Inject)
	switch {
	case l.breadthFirst:
		in.batchSize = math.MaxInt
		in.merges = !r.Needs.MergesSacks && (!l.sequenced && !l.joined || l.travelled)
	case l.oneByOne:
		in.batchSize = 1
	}
	if stateful, ok := op.(Stateful); ok {
		l.frame.stateful = append(l.frame.stateful, stateful)
	}
	l.frame.instrs = append(l.frame.instrs, in)
	return in
}

func (l *layout) single(step *plan.Step, op Op, role role) block {
	in := l.add(step, op, role, 1)
	return block{entry: in, last: in}
}

// step compiles the i-th step of a sequence. The block is empty if the step was fused into the instruction before.
func (l *layout) step(t *plan.Traversal, i, first int, before *instr) block {
	step := t.Steps[i]
	body, ok := step.Decl.Build.(Body)
	if !ok {
		body = Build(func(b *Builder) Op { return b.Fail("%s() was not expanded by its strategy", step.Name()) })
	}
	if err := l.run.Budget.Charge(step.Work()); err != nil {
		body = Build(func(b *Builder) Op { return b.FailWith(err) })
	}
	b := l.builders.New()
	b.Step, b.Run, b.layout, b.siblings, b.position = step, l.run, l, t, i
	b.starts = l.frame.root && len(l.frame.instrs) == 0
	var compiled block
	switch op := body.Compile(b).(type) {
	case *Branch:
		compiled = l.branch(step, op)
	case *Loop:
		compiled = l.loop(step, op)
	default:
		fast, ok := op.(Fast)
		if !ok {
			fast.Op = op
		}
		if !l.fuse(before, step, fast) {
			compiled = l.single(step, fast.Op, roleStep)
			compiled.entry.first, compiled.entry.fast = first, fast
			compiled.entry.suppliesSacks = b.starts && l.run.sack.supply != nil && compiled.entry.inject == nil
		}
	}
	last := l.frame.instrs[len(l.frame.instrs)-1]
	last.labels, last.dropsPath = l.recordedLabels(step), last.dropsPath || step.DropsPath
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

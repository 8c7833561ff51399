package main

import "slices"

// The locals that come before Go's registers in a rewritten function.
const (
	// localPC is the parameter: a resume point, or the return address of a new call.
	localPC = iota
	localSP
	// localEntry holds the function's own address.
	localEntry
	// localArgs points at the return address, so that arguments have the same offsets in every function.
	localArgs
	// localScratch holds the size of the frame in the prologue, and the write barrier's buffer after it.
	localScratch
	firstRegister
)

// Go's globals.
const (
	globalSP        = 0
	globalGoroutine = 2
)

// The statements that stand for several instructions.
const (
	// opGoCall calls function imm, or the address in its one argument, by Go's convention.
	opGoCall opcode = 0xff00 + iota
	// opPanicCall is an opGoCall that never returns.
	opPanicCall
	// opTailCall pops the frame and goes on in function imm.
	opTailCall
	// opGoReturn pops the frame and the return address.
	opGoReturn
	// opGuard runs the rest of its arguments if the first is true. They leave the function.
	opGuard
	// opRecovered is where the function goes on after one of its deferred calls has recovered.
	opRecovered
)

// node is an expression or a statement. Expressions have no effects, but for an opCall that is the whole of an opSet.
type node struct {
	instruction
	args []*node
	// stackMap says which words of the frame hold pointers during a Go call.
	stackMap int
}

func tree(op opcode, imm int64, args ...*node) *node {
	return &node{instruction: instruction{op, imm}, args: args}
}

func local(index int64) *node { return tree(opGet, index) }
func const32(n int64) *node   { return tree(opConst32, n) }

// plus returns the 32-bit sum of an expression and a constant.
func plus(x *node, n int64) *node {
	if n == 0 {
		return x
	}
	return tree(opAdd32, 0, x, const32(n))
}

func (n *node) is(op opcode, imm int64) bool { return n.op == op && n.imm == imm }

func (n *node) clone() *node {
	copied := *n
	copied.args = slices.Clone(n.args)
	for i, arg := range n.args {
		copied.args[i] = arg.clone()
	}
	return &copied
}

// each visits n and everything under it.
func (n *node) each(visit func(*node)) {
	visit(n)
	for _, arg := range n.args {
		arg.each(visit)
	}
}

// leaves reports whether nothing runs after this statement.
func (n *node) leaves() bool {
	return n.op == opPanicCall || n.op == opTailCall || n.op == opGoReturn || n.op == opUnreachable
}

// resumes reports whether a goroutine can be taken up again just after this statement.
func (n *node) resumes() bool { return n.op == opGoCall || n.op == opRecovered }

// block runs its statements, then goes to taken if the condition holds and else to next.
// It has no next if its last statement leaves.
type block struct {
	statements  []*node
	condition   *node
	taken, next *block
	// from lists the blocks that lead here, once for each edge.
	from []*block
	// rank is the block's place in the order that Go's compiler chose.
	rank int
	// liveIn has a bit for each local that is read before it is set.
	liveIn uint64
	// loop is the innermost one that holds the block.
	loop *loop
}

func (b *block) successors() []*block {
	switch {
	case b.taken != nil:
		return []*block{b.next, b.taken}
	case b.next != nil:
		return []*block{b.next}
	}
	return nil
}

// function is the control flow graph of a Go function.
type function struct {
	*record
	// registers declares the locals from firstRegister on: pairs of a count and a type.
	registers []byte
	frame     int64
	// growStack is the function to call if the frame does not fit, or 0 if that is never checked.
	growStack int64
	// shared holds the lowest offsets, in the frame and in the arguments, from which a pointer may reach.
	shared [2]int64
	// blocks starts with the entry. Only recovery can be reached without an edge.
	blocks   []*block
	recovery *block
}

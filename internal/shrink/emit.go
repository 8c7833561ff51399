package main

import (
	"math"
	"slices"
)

// A Go address is a function's number above a 16-bit program counter.
const (
	pcBits = 16
	pcMask = 1<<pcBits - 1
)

// A frame may reach smallFrame bytes past the guard that its goroutine has at stackGuardOffset.
const (
	stackGuardOffset = 16
	smallFrame       = 128
)

// faultPC is the program counter given to a call that needs no stack map. Any inside the frame will do.
const faultPC = 1

// scope is an open WebAssembly block, named by what a branch to it reaches.
type scope struct {
	// label is the block that follows its end, and head the block that starts it if it is a loop.
	label, head *block
	// The resume points from firstPC to lastPC lie just past its end, or in the loop that follows.
	firstPC, lastPC int
}

// emitter writes a function as structured control flow.
type emitter struct {
	assembler
	*function
	scopes []scope
	// stackMaps holds the stack map of the call before each program counter, from 1.
	stackMaps []int
	// resumePoints is the highest program counter that can be resumed. Those of calls that panic come after.
	resumePoints int
	// pcs and loopPCs give each resume point its program counter, and each loop the range of them.
	pcs        map[*node]int
	loopPCs    map[*loop][2]int
	recoveryAt int
}

// emit returns the function's new body, and sets its tables to the new program counters.
func (f *function) emit(whole *loop) []byte {
	e := &emitter{function: f, pcs: map[*node]int{}, loopPCs: map[*loop][2]int{}}
	f.rebaseArguments()
	e.number(whole)
	e.resumePoints = len(e.stackMaps)
	e.code = append(appendNumber(nil, 1+len(f.registers)/2), firstRegister-localSP, typeInt32)
	e.code = append(e.code, f.registers...)
	e.putTree(
		tree(opSet, localEntry, const32(int64(f.entry)<<pcBits)),
		tree(opSet, localScratch, const32(f.frame)),
		tree(opSet, localSP, tree(opGetGlobal, globalSP)),
		tree(opSet, localArgs, tree(opAdd32, 0, local(localSP), local(localScratch))),
	)
	if e.putLoop(whole); whole.parts[len(whole.parts)-1].inner != nil {
		e.put(opUnreachable)
	}
	e.put(opEnd)
	f.renumber(int(f.frame), e.stackMaps, e.recoveryAt)
	return e.code
}

func (f *function) rebaseArguments() {
	for _, b := range f.blocks {
		for _, s := range b.withBranch() {
			s.each(func(n *node) {
				if (n.op.isLoad() || n.op.isStore()) && n.args[0].is(opGet, localSP) && n.imm >= f.frame {
					n.args[0], n.imm = local(localArgs), n.imm-f.frame
				}
			})
		}
	}
}

func (e *emitter) number(l *loop) {
	first := len(e.stackMaps) + 1
	for _, p := range l.parts {
		if p.inner != nil {
			e.number(p.inner)
			continue
		}
		for _, s := range p.statements {
			if s.resumes() {
				e.stackMaps = append(e.stackMaps, s.stackMap)
				if e.pcs[s] = len(e.stackMaps); s.op == opRecovered {
					e.recoveryAt = e.pcs[s]
				}
			}
		}
	}
	if last := len(e.stackMaps); last >= first {
		e.loopPCs[l] = [2]int{first, last}
	}
}

func (e *emitter) open(op opcode, s scope) {
	e.put(op)
	e.scopes = append(e.scopes, s)
}

func (e *emitter) close() {
	e.put(opEnd)
	e.scopes = e.scopes[:len(e.scopes)-1]
}

// span is a scope with the parts of a loop that it is open for. A start of -1 is before the loop's dispatch.
type span struct {
	scope
	start, end int
}

// spans plans a loop's scopes, in the order of their ends. One for a resume point opens before the dispatch;
// one for forward branches opens as late as the first of them, and nesting, allow.
func (e *emitter) spans(l *loop) []span {
	place := map[*block]int{}
	for i, p := range l.parts {
		place[p.block] = i
	}
	var spans []span
	for i, p := range l.parts {
		s := span{scope: scope{label: p.block}, start: math.MaxInt, end: i}
		for _, from := range p.from {
			source := from
			for inner := from.loop; inner != l && inner != nil; inner = inner.parent {
				source = inner.head
			}
			if at, ok := place[source]; ok && at < i && (at < i-1 || l.parts[at].inner != nil) {
				s.start = min(s.start, at)
			}
		}
		if pcs, ok := e.loopPCs[p.inner]; ok {
			s.start, s.firstPC, s.lastPC = -1, pcs[0], pcs[1]
		}
		if s.start < i {
			for _, earlier := range slices.Backward(spans) {
				if earlier.end > s.start {
					s.start = min(s.start, earlier.start)
				}
			}
			spans = append(spans, s)
		}
		for _, statement := range p.statements {
			if p.inner == nil && statement.resumes() {
				spans = append(spans, span{scope{firstPC: e.pcs[statement], lastPC: e.pcs[statement]}, -1, i + 1})
			}
		}
	}
	return spans
}

func (e *emitter) putLoop(l *loop) {
	spans := e.spans(l)
	opening := func(at int) (scopes []scope) {
		for _, s := range slices.Backward(spans) {
			if s.start == at {
				scopes = append(scopes, s.scope)
			}
		}
		return scopes
	}
	for _, s := range opening(-1) {
		e.open(opBlock, s)
	}
	if l.parent == nil {
		e.putPrologue()
	} else if pcs, ok := e.loopPCs[l]; ok {
		e.open(opBlock, scope{})
		e.putTree(plus(local(localPC), int64(-pcs[0])))
		e.putTable(append(e.depthsOf(pcs[0], pcs[1]), 0))
		e.close()
	}
	for i, p := range l.parts {
		if n := len(e.scopes); n > 0 && e.scopes[n-1].label == p.block {
			e.close()
		}
		var following *block
		if i+1 < len(l.parts) {
			following = l.parts[i+1].block
		}
		scopes := opening(i)
		// The innermost scope can be an "if" when this block's branch is the first way to its end.
		var skipped *block
		if p.inner == nil && p.taken != nil {
			if p.taken == following {
				p.invert()
			}
			if n := len(scopes); n > 0 && scopes[n-1].label == p.taken && p.next == following {
				skipped, scopes = p.taken, scopes[:n-1]
			}
		}
		for _, s := range scopes {
			e.open(opBlock, s)
		}
		if p.inner != nil {
			e.open(opLoop, scope{head: p.block})
			e.putLoop(p.inner)
			e.close()
			continue
		}
		e.putStatements(p.statements)
		if skipped != nil {
			e.putTree(negate(p.condition))
			e.open(opIf, scope{label: skipped})
			continue
		}
		if p.taken != nil {
			e.putBranch(opBranchIf, p.taken, p.condition)
		}
		if p.next != nil && p.next != following {
			e.putBranch(opBranch, p.next)
		}
	}
}

// depthsOf returns the depth of the scope that leads to each of these resume points.
func (e *emitter) depthsOf(firstPC, lastPC int) (depths []int) {
	for pc, depth := firstPC, 0; pc <= lastPC; {
		if s := e.scopes[len(e.scopes)-1-depth]; pc >= s.firstPC && pc <= s.lastPC {
			depths, pc = append(depths, depth), pc+1
		} else {
			depth++
		}
	}
	return depths
}

// putPrologue pushes the return address of a new call, which no program counter can be taken for, and makes the frame.
func (e *emitter) putPrologue() {
	e.open(opBlock, scope{})
	e.open(opBlock, scope{})
	e.putTree(local(localPC))
	e.putTable(slices.Concat([]int{1}, e.depthsOf(1, e.resumePoints), []int{0}))
	e.close()
	e.putTree(pushReturnAddress()...)
	e.close()
	e.putTree(tree(opSet, localArgs, local(localSP)), tree(opSet, localSP, tree(opSub32, 0, local(localArgs), local(localScratch))))
	if e.growStack != 0 {
		guard := tree(opLoad32, stackGuardOffset, tree(opWrap, 0, tree(opGetGlobal, globalGoroutine)))
		e.putTree(tree(opAtMost32, 0, plus(local(localSP), smallFrame), guard))
		e.put(opIf)
		e.putTree(tree(opCall, e.growStack, local(localEntry)))
		e.put(opReturn, opEnd)
	}
	e.putTree(tree(opSetGlobal, globalSP, local(localSP)))
}

func pushReturnAddress() []*node {
	return []*node{
		tree(opSet, localSP, plus(local(localSP), -8)),
		tree(opSetGlobal, globalSP, local(localSP)),
		tree(opStore64, 0, local(localSP), tree(opExtend, 0, local(localPC))),
	}
}

// adapt lets a function that keeps its code take its return address as the parameter too.
func adapt(body []byte) []byte {
	locals, code := splitBody(body)
	a := assembler{code: slices.Clone(locals)}
	a.putTree(tree(opGreater32, 0, local(localPC), const32(pcMask)))
	a.put(opIf)
	a.putTree(tree(opSet, localSP, tree(opGetGlobal, globalSP)))
	a.putTree(pushReturnAddress()...)
	a.putTree(tree(opSet, localPC, const32(0)))
	a.put(opEnd)
	return append(a.code, code...)
}

func (e *emitter) putBranch(op opcode, to *block, condition ...*node) {
	for depth := range e.scopes {
		s := e.scopes[len(e.scopes)-1-depth]
		if s.label != to && s.head != to {
			continue
		}
		if _, dispatches := e.loopPCs[to.loop]; dispatches && s.head == to {
			// Or the loop's dispatch would resume a second time.
			e.putTree(tree(opSet, localPC, const32(0)))
		}
		e.putTree(tree(op, int64(depth), condition...))
		return
	}
	panic("no open scope leads to a block of " + e.name)
}

func (e *emitter) putStatements(statements []*node) {
	for _, s := range statements {
		switch s.op {
		case opGoCall:
			e.putCall(s, e.pcs[s])
			// A result of 1 means that the goroutine has been put aside, and its stack may move.
			e.put(opIf)
			e.putTree(const32(1))
			e.put(opReturn, opEnd)
			e.close()
		case opRecovered:
			e.close()
		case opPanicCall:
			e.putCall(s, e.panicPC(s.stackMap))
			e.put(opReturn)
		case opTailCall:
			e.putTree(tree(opSetGlobal, globalSP, local(localArgs)), tree(opReturn, 0, tree(opCall, s.imm, const32(0))))
		case opGoReturn:
			e.putTree(tree(opSetGlobal, globalSP, plus(local(localArgs), 8)), tree(opReturn, 0, const32(0)))
		case opGuard:
			e.putTree(s.args[0])
			e.put(opIf)
			e.putStatements(s.args[1:])
			e.put(opEnd)
		default:
			e.putTree(s)
		}
	}
}

func (e *emitter) putCall(call *node, pc int) {
	returnAddress := plus(local(localEntry), int64(pc))
	if call.args == nil {
		e.putTree(tree(opCall, call.imm, returnAddress))
		return
	}
	callee := tree(opWrap, 0, tree(opShiftRight64, 0, call.args[0], tree(opConst64, pcBits)))
	e.putTree(tree(opCallIndirect, 0, returnAddress, callee))
}

// panicPC returns a program counter with this stack map. A call that never returns can share one.
func (e *emitter) panicPC(stackMap int) int {
	if stackMap == noStackMap {
		return faultPC
	}
	if !slices.Contains(e.stackMaps, stackMap) {
		e.stackMaps = append(e.stackMaps, stackMap)
	}
	return 1 + slices.Index(e.stackMaps, stackMap)
}

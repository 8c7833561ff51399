package main

import (
	"bytes"
	"slices"
)

// largestFrame is less than any stack's address, so that making room for a frame cannot wrap around.
const largestFrame = 1 << 16

// anything, as the immediate of a pattern, matches every immediate.
const anything = -1 << 63

// The runs of instructions that Go's assembler writes. Its locals are localPC, localSP and then the registers.
var (
	loadSP       = []instruction{{opGetGlobal, globalSP}, {opSet, localSP}}
	dispatch     = []instruction{{opGet, localPC}, {opBranchTable, 0}, {opEnd, 0}}
	lowerSP      = []instruction{{opGet, localSP}, {opConst32, anything}, {opSub32, 0}, {opTee, localSP}, {opSetGlobal, globalSP}}
	raiseSP      = []instruction{{opGet, localSP}, {opConst32, anything}, {opAdd32, 0}, {opTee, localSP}, {opSetGlobal, globalSP}}
	pushReturn   = slices.Concat(lowerSP, []instruction{{opGet, localSP}, {opConst64, anything}, {opStore64, 0}})
	directCall   = slices.Concat([]instruction{{opConst32, 0}, {opCall, anything}}, loadSP)
	indirectCall = slices.Concat([]instruction{
		{opConst64, 16}, {opShiftRight64, 0}, {opWrap, 0}, {opSet, localPC}, {opConst32, 0}, {opGet, localPC}, {opCallIndirect, 0},
	}, loadSP)
	staticCall      = slices.Concat(pushReturn, directCall, []instruction{{opBranchIf, anything}})
	dynamicCall     = slices.Concat(pushReturn, indirectCall, []instruction{{opBranchIf, anything}})
	conditionalCall = slices.Concat([]instruction{{opIf, 0}}, staticCall, []instruction{{opEnd, 0}})
	tailCall        = slices.Concat(directCall, []instruction{{opReturn, 0}})
	plainReturn     = slices.Concat(raiseSP, []instruction{{opConst32, 0}, {opReturn, 0}})
	helperCall      = slices.Concat([]instruction{{opCall, anything}}, loadSP)
	jump            = []instruction{{opConst32, anything}, {opSet, localPC}, {opBranch, anything}}
	conditionalJump = slices.Concat([]instruction{{opIf, 0}}, jump, []instruction{{opEnd, 0}})
)

// lifter reads one function's instructions into blocks of statements.
type lifter struct {
	*function
	program *program
	rest    []instruction
	// matched holds the immediates that the last pattern left open.
	matched []int64
	// table maps a program counter to one of segments, the stretches between resume points.
	table    []int
	segments []*block
	block    *block
	stack    []*node
}

// followsConvention reports whether a body is that of a function which Go code calls in Go's way.
func followsConvention(body []byte) bool {
	_, code := splitBody(body)
	return bytes.HasPrefix(code, []byte{byte(opGetGlobal), globalSP, byte(opSet), localSP})
}

// splitBody separates a body's declarations of locals from its code.
func splitBody(body []byte) (locals, code []byte) {
	r := reader{body}
	r.take(2 * r.number())
	return body[:len(body)-len(r.rest)], r.rest
}

// lift returns nil unless the body consists wholly of what Go's compiler is known to write.
func (p *program) lift(r *record, body []byte) *function {
	locals, code := splitBody(body)
	l := &lifter{function: &function{record: r, registers: locals[3:]}, program: p}
	l.rest, l.table = decode(code)
	if l.skip(loadSP); !l.openSegments() || !l.readSegments() {
		return nil
	}
	if r.recoveryPC != 0 {
		l.recovery = l.segmentAt(int64(r.recoveryPC))
		if first := l.recovery.statements; len(first) == 0 || first[0].op != opGoCall {
			return nil
		}
		l.recovery.statements = slices.Insert(l.recovery.statements, 0, tree(opRecovered, 0))
	}
	return l.function
}

// skip passes over the pattern if it comes next.
func (l *lifter) skip(pattern []instruction) bool {
	if len(l.rest) < len(pattern) {
		return false
	}
	l.matched = l.matched[:0]
	for i, want := range pattern {
		if got := l.rest[i]; got.op == want.op && want.imm == anything {
			l.matched = append(l.matched, got.imm)
		} else if got != want {
			return false
		}
	}
	l.rest = l.rest[len(pattern):]
	return true
}

func (l *lifter) openSegments() bool {
	for l.rest[0].op == opBlock || l.rest[0].op == opLoop {
		l.rest = l.rest[1:]
	}
	if !l.skip(dispatch) {
		return false
	}
	l.segments = make([]*block, l.table[len(l.table)-1]+1)
	for i := range l.segments {
		l.segments[i] = new(block)
	}
	return true
}

func (l *lifter) segmentAt(pc int64) *block { return l.segments[l.table[min(int(pc), len(l.table)-1)]] }

// enter makes b the block being read. The one before falls through to it, unless it has left or jumped.
func (l *lifter) enter(b *block) {
	if l.block != nil {
		l.block.next = b
	}
	b.rank, l.block = len(l.blocks), b
	l.blocks = append(l.blocks, b)
}

func (l *lifter) readSegments() bool {
	// An entry of its own keeps the first segment free to head a loop.
	l.enter(new(block))
	for _, segment := range l.segments {
		l.enter(segment)
		for l.rest[0].op != opEnd {
			if !l.readNext() {
				return false
			}
		}
		if l.rest = l.rest[1:]; len(l.stack) > 0 {
			return false
		}
	}
	l.add(tree(opUnreachable, 0))
	return true
}

// add appends a statement, unless it cannot be reached.
func (l *lifter) add(statement *node) bool {
	if l.block != nil {
		if l.block.statements = append(l.block.statements, statement); statement.leaves() {
			l.block = nil
		}
	}
	return len(l.stack) == 0
}

func (l *lifter) pop(n int) []*node {
	args := slices.Clone(l.stack[len(l.stack)-n:])
	l.stack = l.stack[:len(l.stack)-n]
	return args
}

func (l *lifter) readNext() bool {
	switch {
	case l.skip(staticCall):
		return l.add(l.call(l.matched[1], l.matched[2]))
	case l.skip(dynamicCall):
		return l.add(l.call(l.matched[1], 0, l.pop(1)...))
	case l.skip(conditionalCall):
		return l.readCheck(l.pop(1)[0], l.matched[1], l.matched[2])
	case l.skip(lowerSP):
		known := l.frame == 0 && l.block == l.segments[0] && len(l.block.statements) == 0
		l.frame = l.matched[0]
		return known && l.frame <= largestFrame
	case l.skip(plainReturn):
		return l.add(tree(opGoReturn, 0))
	case l.skip(raiseSP):
		if l.matched[0] != l.frame {
			return false
		}
		return l.skip(plainReturn) && l.add(tree(opGoReturn, 0)) || l.skip(tailCall) && l.add(tree(opTailCall, l.matched[0]))
	case l.frame == 0 && l.skip(tailCall):
		return l.add(tree(opTailCall, l.matched[0]))
	case l.skip(conditionalJump):
		if condition := l.pop(1)[0]; l.block != nil {
			l.block.condition, l.block.taken = condition, l.segmentAt(l.matched[0])
			l.enter(new(block))
		}
		return len(l.stack) == 0
	case l.skip(jump):
		if l.block != nil {
			l.block.next, l.block = l.segmentAt(l.matched[0]), nil
		}
		return true
	case l.skip(helperCall):
		callee := l.matched[0]
		if !l.program.isHelper(callee) {
			return false
		}
		l.stack = append(l.stack, tree(opCall, callee, l.pop(l.program.signatures[callee].params)...))
		return true
	}
	in := l.rest[0]
	l.rest = l.rest[1:]
	return l.readPlain(in)
}

func (l *lifter) call(returnAddress, callee int64, address ...*node) *node {
	call := tree(opGoCall, callee, address...)
	call.stackMap = l.stackMaps.at(int(returnAddress&pcMask) - 1)
	if address == nil && l.program.neverReturns(callee) {
		call.op = opPanicCall
	}
	return call
}

// readCheck reads a check for nil, or the check for room on the stack that starts a function.
func (l *lifter) readCheck(condition *node, returnAddress, callee int64) bool {
	switch l.program.recordOf(callee).name {
	case "runtime.sigpanic":
		// The runtime takes the frame that faulted for dead, and reads no stack map.
		fault := tree(opPanicCall, callee)
		fault.stackMap = noStackMap
		return l.add(tree(opGuard, 0, condition, fault))
	case "runtime.morestack", "runtime.morestack_noctxt":
		l.growStack = callee
		return l.frame == 0 && returnAddress&pcMask == 0
	}
	return false
}

func (l *lifter) readPlain(in instruction) bool {
	switch in.op {
	case opNop:
		return true
	case opUnreachable:
		return l.add(tree(opUnreachable, 0))
	case opGetGlobal, opSetGlobal:
		if in.imm == globalSP {
			return false
		}
	case opGet, opSet, opTee:
		if in.imm > localSP {
			in.imm += firstRegister - localSP - 1
		} else if in != (instruction{opGet, localSP}) {
			return false
		}
	}
	if in.op == opTee {
		ok := l.add(tree(opSet, in.imm, l.pop(1)...))
		l.stack = append(l.stack, local(in.imm))
		return ok
	}
	if in.op.operands() < 0 {
		return false
	}
	n := tree(in.op, in.imm, l.pop(in.op.operands())...)
	if in.op == opSet || in.op == opSetGlobal || in.op.isStore() || in.op == opCopy || in.op == opFill {
		return l.add(n)
	}
	l.stack = append(l.stack, n)
	return true
}

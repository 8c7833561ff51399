package main

import (
	"math"
	"slices"
)

// access is the bytes that a load, store, copy or fill touches.
type access struct {
	base          *node
	offset, width int64
}

func accessAt(address *node, offset, width int64) access {
	switch {
	case address.op == opAdd32 && address.args[1].op == opConst32:
		return accessAt(address.args[0], offset+address.args[1].imm, width)
	case address.op == opConst32:
		return access{const32(0), offset + address.imm, width}
	}
	return access{address, offset, width}
}

// access returns what a load reads, or what a store, copy or fill writes.
func (n *node) access() access {
	if n.op == opCopy || n.op == opFill {
		return accessAt(n.args[0], 0, n.length())
	}
	return accessAt(n.args[0], n.imm, n.op.width())
}

func (n *node) length() int64 {
	if length := n.args[2]; length.op == opConst32 {
		return length.imm
	}
	return math.MaxInt32
}

func (n *node) writesMemory() bool { return n.op.isStore() || n.op == opCopy || n.op == opFill }

func (a access) onStack() bool { return a.base.is(opGet, localSP) }

func (n *node) equals(other *node) bool {
	return n.instruction == other.instruction && slices.EqualFunc(n.args, other.args, (*node).equals)
}

// findShared notes the lowest places on the stack whose addresses are taken. A variable reaches upwards from its address.
func (f *function) findShared() {
	f.shared = [2]int64{math.MaxInt64, math.MaxInt64}
	var visit func(n *node)
	visit = func(n *node) {
		offset, taken := int64(0), n.is(opGet, localSP)
		if n.op == opAdd64 && n.args[1].op == opConst64 && n.args[0].op == opExtend && n.args[0].args[0].is(opGet, localSP) {
			offset, taken = n.args[1].imm, true
		}
		if taken {
			area := f.areaOf(offset)
			f.shared[area] = min(f.shared[area], offset)
			// Arithmetic on the bare stack pointer may lead to either area.
			if offset <= 0 {
				f.shared = [2]int64{}
			}
			return
		}
		for i, arg := range n.args {
			isAddress := i == 0 && (n.op.isLoad() || n.writesMemory()) || i == 1 && n.op == opCopy
			if !isAddress || !accessAt(arg, 0, 0).onStack() {
				visit(arg)
			}
		}
	}
	for _, b := range f.blocks {
		for _, s := range b.withBranch() {
			visit(s)
		}
	}
}

func (f *function) areaOf(offset int64) int {
	if offset < f.frame {
		return 0
	}
	return 1
}

// isPrivate reports whether only this function's own accesses to the stack can touch these bytes, outside a call.
func (f *function) isPrivate(a access) bool {
	return a.onStack() && a.offset+a.width <= f.shared[f.areaOf(a.offset)]
}

// mayOverlap compares two accesses whose bases, if alike, have the same value.
func (f *function) mayOverlap(a, b access) bool {
	if a.base.equals(b.base) {
		return a.offset < b.offset+b.width && b.offset < a.offset+a.width
	}
	isGlobal := a.base.op == opConst32 || b.base.op == opConst32
	return !f.isPrivate(a) && !f.isPrivate(b) && !(isGlobal && (a.onStack() || b.onStack()))
}

// disturbs reports whether a statement may change the value of an expression.
func (f *function) disturbs(statement, expression *node) bool {
	switch {
	case statement.resumes():
		return true
	case statement.callsBarrier():
		// The write barrier's helper may run the collector's bookkeeping.
		if expression.op == opGetGlobal || expression.op.isLoad() && !expression.access().onStack() {
			return true
		}
	}
	switch {
	case expression.op == opGet:
		return statement.is(opSet, expression.imm)
	case expression.op == opGetGlobal:
		return statement.is(opSetGlobal, expression.imm)
	case expression.op.isLoad() && statement.writesMemory() && f.mayOverlap(statement.access(), expression.access()):
		return true
	}
	return slices.ContainsFunc(expression.args, func(arg *node) bool { return f.disturbs(statement, arg) })
}

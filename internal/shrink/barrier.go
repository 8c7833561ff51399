package main

import (
	"maps"
	"slices"
)

// callsBarrier reports whether a statement asks the write barrier for room in its buffer.
func (n *node) callsBarrier() bool {
	if n.op != opSet {
		return false
	}
	call := n.args[0]
	if call.op == opWrap {
		call = call.args[0]
	}
	return call.op == opCall && len(call.args) == 0
}

// trimBarriers takes out the saving and restoring of registers around the write barrier.
// Go's compiler takes it for a call that loses them all, but WebAssembly's locals survive it.
func (f *function) trimBarriers() {
	for _, b := range f.blocks {
		if b.condition == nil && b.next != nil && slices.ContainsFunc(b.statements, (*node).callsBarrier) {
			if trimmed := f.trimBarrier(b); trimmed != nil {
				b.statements = trimmed
			}
		}
	}
}

// saved is a place on the stack with what was stored there.
type saved struct {
	access
	value *node
	read  bool
}

// barrierState has what each local and saved register holds, in terms of what there was at the start of the block.
type barrierState struct {
	function *function
	locals   map[int64]*node
	saved    []*saved
	unclear  bool
}

// trimBarrier returns nil if the block does anything but move registers about, check for nil and fill the buffer.
func (f *function) trimBarrier(b *block) (trimmed []*node) {
	state := &barrierState{function: f, locals: map[int64]*node{}}
	for _, s := range b.statements {
		switch {
		case s.callsBarrier():
			trimmed = append(trimmed, tree(opSet, localScratch, tree(opWrap, 0, s.args[0])))
			state.locals[s.imm] = tree(opExtend, 0, local(localScratch))
		case s.op == opSet:
			state.locals[s.imm] = state.resolve(s.args[0])
		case s.op.isStore() && f.isPrivate(s.access()) && s.imm < f.frame:
			value := state.resolve(s.args[1])
			state.saved = append(state.saved, &saved{access: s.access(), value: value})
			state.unclear = state.unclear || s.op != opStore64 || liveBefore(value, 0)&(1<<localScratch) != 0
		case s.op == opStore64 && state.resolve(s.args[0]).is(opGet, localScratch):
			trimmed = append(trimmed, state.resolve(s))
		case s.op == opGuard && s.args[1].stackMap == noStackMap:
			trimmed = append(trimmed, tree(opGuard, 0, state.resolve(s.args[0]), s.args[1]))
		default:
			return nil
		}
	}
	for _, place := range state.saved {
		// One that is not read back here may be for the collector's eyes.
		if !place.read || f.mayRead(b.next, place.access, map[*block]bool{}) {
			return nil
		}
	}
	var changed uint64
	for _, index := range slices.Sorted(maps.Keys(state.locals)) {
		set := tree(opSet, index, state.locals[index])
		if b.liveOut()&(1<<index) == 0 || set.args[0].is(opGet, index) {
			continue
		}
		state.unclear = state.unclear || liveBefore(set, 0)&(changed|1<<localScratch) != 0
		trimmed, changed = append(trimmed, set), changed|1<<index
	}
	if state.unclear {
		return nil
	}
	return trimmed
}

// resolve returns a copy of an expression that reads nothing which the block has set.
func (s *barrierState) resolve(n *node) *node {
	if value := s.locals[n.imm]; n.op == opGet && value != nil {
		return value.clone()
	}
	if n.op.isLoad() {
		for _, place := range slices.Backward(s.saved) {
			if s.function.mayOverlap(n.access(), place.access) {
				place.read = true
				return s.restore(n, place)
			}
		}
	}
	resolved := tree(n.op, n.imm)
	for _, arg := range n.args {
		resolved.args = append(resolved.args, s.resolve(arg))
	}
	return simplify(resolved)
}

// restore returns what a load of a saved register gives. Only whole 64-bit integers are followed.
func (s *barrierState) restore(load *node, place *saved) *node {
	s.unclear = s.unclear || place.offset != load.access().offset || load.op != opLoad64 && load.op != opLoad32
	if load.op == opLoad32 {
		return narrow(place.value.clone())
	}
	return place.value.clone()
}

// mayRead reports whether a place on the stack can be read, from this block on, before it is written over.
func (f *function) mayRead(b *block, place access, seen map[*block]bool) bool {
	if seen[b] {
		return false
	}
	seen[b] = true
	for _, s := range b.withBranch() {
		reads := false
		s.each(func(n *node) {
			reads = reads || n.op.isLoad() && f.mayOverlap(n.access(), place) ||
				n.op == opCopy && f.mayOverlap(accessAt(n.args[1], 0, n.length()), place)
		})
		if reads {
			return true
		}
		if s.op.isStore() && s.access().onStack() && s.imm == place.offset && s.op.width() >= place.width {
			return false
		}
	}
	return slices.ContainsFunc(b.successors(), func(to *block) bool { return f.mayRead(to, place, seen) })
}

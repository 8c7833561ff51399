package main

import "slices"

// withBranch returns the block's statements, and its condition as one more.
func (b *block) withBranch() []*node {
	if b.condition == nil {
		return b.statements
	}
	return append(slices.Clip(b.statements), tree(opBranchIf, 0, b.condition))
}

// liveBefore returns the locals that matter before a statement, given those that do after it.
func liveBefore(statement *node, live uint64) uint64 {
	switch statement.op {
	case opGuard:
		live |= liveThrough(statement.args[1:], 0)
		statement = statement.args[0]
	case opSet:
		live &^= 1 << statement.imm
	}
	statement.each(func(n *node) {
		if n.op == opGet {
			live |= 1 << n.imm
		}
	})
	return live
}

func liveThrough(statements []*node, live uint64) uint64 {
	for _, s := range slices.Backward(statements) {
		live = liveBefore(s, live)
	}
	return live
}

func (b *block) liveOut() (live uint64) {
	for _, to := range b.successors() {
		live |= to.liveIn
	}
	return live
}

func (f *function) findLive() {
	for _, b := range f.blocks {
		b.liveIn = 0
	}
	for changed := true; changed; {
		changed = false
		for _, b := range slices.Backward(f.blocks) {
			if live := liveThrough(b.withBranch(), b.liveOut()); live != b.liveIn {
				b.liveIn, changed = live, true
			}
		}
	}
}

// substitute moves each value that is read once from its local to where it is read, and drops those never read.
func (f *function) substitute() {
	for _, b := range f.blocks {
		b.statements = f.substituteIn(b.withBranch(), b.liveOut())
		if last := len(b.statements) - 1; b.condition != nil {
			b.condition, b.statements = b.statements[last].args[0], b.statements[:last]
		}
	}
}

// substituteIn works backwards, since a later value often takes the local that an earlier one was computed from.
func (f *function) substituteIn(statements []*node, liveOut uint64) []*node {
	for i, s := range slices.Backward(statements) {
		if s.op == opGuard {
			s.args = append(s.args[:1], f.substituteIn(s.args[1:], 0)...)
		}
		if s.op == opSet && !s.callsBarrier() && f.sink(s, statements[i+1:], liveOut) {
			statements = slices.Delete(statements, i, i+1)
		}
	}
	return statements
}

// sink reports whether a statement that sets a local is no longer needed.
func (f *function) sink(set *node, later []*node, liveOut uint64) bool {
	value, bit := set.args[0], uint64(1)<<set.imm
	var reader **node
	reads, disturbed := 0, false
	for _, s := range later {
		before, operands := reads, s.args
		if s.op == opGuard {
			if operands = s.args[:1]; liveThrough(s.args[1:], 0)&bit != 0 {
				return false
			}
		}
		eachPlace(operands, func(place **node) {
			if (*place).is(opGet, set.imm) {
				reader, reads = place, reads+1
			}
		})
		if reads > 1 || reads > before && disturbed {
			return false
		}
		if s.is(opSet, set.imm) {
			liveOut = 0
			break
		}
		disturbed = disturbed || reads == 0 && f.disturbs(s, value)
	}
	if liveOut&bit != 0 {
		return false
	}
	if reader != nil {
		*reader = value
	}
	return true
}

func eachPlace(operands []*node, visit func(place **node)) {
	for i := range operands {
		visit(&operands[i])
		eachPlace(operands[i].args, visit)
	}
}

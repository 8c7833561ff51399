package main

// firstAddress is where Go's data starts. An offset below it cannot have been added to a negative number.
const firstAddress = 4096

// opposites pairs the comparisons of 64-bit integers: == and !=, < and >=, > and <=, signed and unsigned.
var opposites = map[opcode]opcode{
	0x51: 0x52, 0x52: 0x51, 0x53: 0x59, 0x59: 0x53, 0x54: 0x5a, 0x5a: 0x54, 0x55: 0x57, 0x57: 0x55, 0x56: 0x58, 0x58: 0x56,
}

// narrowLoads maps a load that makes 64 bits to the one that makes their lower half.
var narrowLoads = map[opcode]opcode{opLoad64: opLoad32, 0x30: 0x2c, 0x31: 0x2d, 0x32: 0x2e, 0x33: 0x2f, 0x34: opLoad32, 0x35: opLoad32}

// negate returns the opposite of a condition. Like the condition, it may be any number but 0 for true.
func negate(condition *node) *node {
	if condition.op == opNot {
		return condition.args[0]
	}
	if opposite, ok := opposites[condition.op]; ok {
		return tree(opposite, 0, condition.args...)
	}
	return tree(opNot, 0, condition)
}

// simplify rewrites a tree from the leaves up. Go computes in 64 bits and then cuts addresses and conditions to 32.
func simplify(n *node) *node {
	for i, arg := range n.args {
		n.args[i] = simplify(arg)
	}
	if len(n.args) == 0 {
		return n
	}
	x := n.args[0]
	switch {
	case n.op == opWrap:
		return narrow(x)
	case n.op == opAdd64 && n.args[1].is(opConst64, 0):
		return x
	case n.op == opIsZero64 && x.op == opExtend:
		return simplify(tree(opNot, 0, x.args[0]))
	case n.op == opIsZero64 && x.op != opLoad64 && narrowLoads[x.op] != 0:
		return tree(opNot, 0, narrow(x))
	case n.op == opNot && (opposites[x.op] != 0 || x.op == opNot && x.args[0].op.isComparison()):
		return negate(x)
	case n.op == opGuard:
		n.args[0] = negate(negate(x))
	case n.op.isLoad(), n.op.isStore():
		if x.op == opConst32 && n.imm != 0 {
			n.args[0], n.imm = const32(x.imm+n.imm), 0
		} else if x.op == opAdd32 && x.args[1].op == opConst32 {
			if offset := x.args[1].imm; offset >= 0 && (offset < firstAddress || x.args[0].is(opGet, localSP)) {
				n.args[0], n.imm = x.args[0], n.imm+offset
			}
		}
	}
	return n
}

// narrow returns the lower 32 bits of a 64-bit expression.
func narrow(x *node) *node {
	switch {
	case x.op == opExtend:
		return x.args[0]
	case x.op == opConst64:
		return const32(int64(int32(x.imm)))
	case x.op == opAdd64 && x.args[1].op == opConst64:
		return plus(narrow(x.args[0]), int64(int32(x.args[1].imm)))
	case narrowLoads[x.op] != 0:
		return tree(narrowLoads[x.op], x.imm, x.args...)
	}
	return tree(opWrap, 0, x)
}

func (f *function) simplify() {
	for _, b := range f.blocks {
		for i, s := range b.statements {
			b.statements[i] = simplify(s)
		}
		if b.condition != nil {
			b.condition = negate(negate(simplify(b.condition)))
		}
	}
}

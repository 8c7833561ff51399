package main

import "encoding/binary"

// opcode is a WebAssembly opcode. One with a prefix has that in its high byte.
type opcode uint16

const (
	opUnreachable  opcode = 0x00
	opNop          opcode = 0x01
	opBlock        opcode = 0x02
	opLoop         opcode = 0x03
	opIf           opcode = 0x04
	opEnd          opcode = 0x0b
	opBranch       opcode = 0x0c
	opBranchIf     opcode = 0x0d
	opBranchTable  opcode = 0x0e
	opReturn       opcode = 0x0f
	opCall         opcode = 0x10
	opCallIndirect opcode = 0x11
	opSelect       opcode = 0x1b
	opGet          opcode = 0x20
	opSet          opcode = 0x21
	opTee          opcode = 0x22
	opGetGlobal    opcode = 0x23
	opSetGlobal    opcode = 0x24
	opLoad32       opcode = 0x28
	opLoad64       opcode = 0x29
	opStore32      opcode = 0x36
	opStore64      opcode = 0x37
	opStoreLow32   opcode = 0x3e
	opMemorySize   opcode = 0x3f
	opMemoryGrow   opcode = 0x40
	opConst32      opcode = 0x41
	opConst64      opcode = 0x42
	opConstFloat32 opcode = 0x43
	opConstFloat64 opcode = 0x44
	opNot          opcode = 0x45
	opLess32       opcode = 0x49
	opGreater32    opcode = 0x4b
	opAtMost32     opcode = 0x4d
	opIsZero64     opcode = 0x50
	opAdd32        opcode = 0x6a
	opSub32        opcode = 0x6b
	opMul32        opcode = 0x6c
	opAdd64        opcode = 0x7c
	opShiftRight64 opcode = 0x88
	opWrap         opcode = 0xa7
	opExtend       opcode = 0xad
	opCopy         opcode = 0xfc0a
	opFill         opcode = 0xfc0b
)

const (
	typeInt32 = 0x7f
	// noResult is the type of a block that leaves nothing on the stack.
	noResult = 0x40
)

// widths holds how many bytes each load and store touches, from opLoad32 on.
var widths = [...]int64{4, 8, 4, 8, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4, 4, 8, 4, 8, 1, 2, 1, 2, 4}

func (op opcode) isLoad() bool  { return op >= opLoad32 && op < opStore32 }
func (op opcode) isStore() bool { return op >= opStore32 && op <= opStoreLow32 }
func (op opcode) width() int64  { return widths[op-opLoad32] }

// isComparison reports whether the result is 0 or 1, in 32 bits.
func (op opcode) isComparison() bool { return op >= opNot && op <= 0x66 }

// operands returns how many values an instruction takes, or -1 if it calls or is control flow.
func (op opcode) operands() int {
	switch {
	case op == opGet, op == opGetGlobal, op >= opConst32 && op <= opConstFloat64:
		return 0
	case op == opSet, op == opSetGlobal, op.isLoad(), op == opNot, op == opIsZero64, op >= 0x67 && op <= 0x69,
		op >= 0x79 && op <= 0x7b, op >= 0x8b && op <= 0x91, op >= 0x99 && op <= 0x9f, op >= opWrap && op < opCopy:
		return 1
	case op.isStore(), op > opNot && op < opWrap:
		return 2
	case op == opSelect, op == opCopy, op == opFill:
		return 3
	}
	return -1
}

// instruction has one immediate at most: an index, a depth, an offset, or the bits of a constant.
type instruction struct {
	op  opcode
	imm int64
}

// decode reads a function's code, and the targets of its last branch table, the default included.
func decode(code []byte) (all []instruction, table []int) {
	for r := (reader{code}); len(r.rest) > 0; {
		in, targets := r.instruction()
		if all = append(all, in); targets != nil {
			table = targets
		}
	}
	return all, table
}

// instruction reads one instruction, with its targets if it is a branch table.
func (r *reader) instruction() (in instruction, table []int) {
	in.op = opcode(r.byte())
	switch op := in.op; {
	case op == opBlock, op == opLoop, op == opIf, op == opMemorySize, op == opMemoryGrow:
		r.byte()
	case op == opBranch, op == opBranchIf, op == opCall, op >= opGet && op <= opSetGlobal:
		in.imm = int64(r.number())
	case op == opBranchTable:
		table = make([]int, r.number()+1)
		for i := range table {
			table[i] = r.number()
		}
	case op == opCallIndirect:
		r.take(2)
	case op.isLoad(), op.isStore():
		r.byte()
		in.imm = int64(r.number())
	case op == opConst32, op == opConst64:
		in.imm = r.signed()
	case op == opConstFloat32:
		in.imm = int64(binary.LittleEndian.Uint32(r.take(4)))
	case op == opConstFloat64:
		in.imm = int64(binary.LittleEndian.Uint64(r.take(8)))
	case op == 0xfc:
		in.op = op<<8 | opcode(r.byte())
		r.take(memoryIndexes(in.op))
	}
	return in, table
}

func memoryIndexes(op opcode) int {
	switch op {
	case opCopy:
		return 2
	case opFill:
		return 1
	}
	return 0
}

// assembler writes instructions.
type assembler struct {
	code []byte
	// lastSet is the end of the latest opSet, which an opGet of the same local straight after turns into an opTee.
	lastSet int
}

func (a *assembler) put(ops ...opcode) {
	for _, op := range ops {
		a.putWith(op, 0)
	}
}

func (a *assembler) putWith(op opcode, imm int64) {
	if n := len(a.code); op == opGet && n > 0 && a.lastSet == n && int64(a.code[n-1]) == imm {
		a.code[n-2], a.lastSet = byte(opTee), 0
		return
	}
	if op > 0xff {
		a.code = append(a.code, byte(op>>8))
	}
	a.code = append(a.code, byte(op))
	switch {
	case op == opBlock, op == opLoop, op == opIf:
		a.code = append(a.code, noResult)
	case op == opBranch, op == opBranchIf, op == opCall, op >= opGet && op <= opSetGlobal:
		a.code = appendNumber(a.code, int(imm))
	case op == opCallIndirect:
		a.code = append(a.code, 0, 0)
	case op.isLoad(), op.isStore():
		// Engines ignore the alignment hint, and one value for all compresses best.
		a.code = appendNumber(append(a.code, 0), int(imm))
	case op == opConst32:
		a.code = appendSigned(a.code, int64(int32(imm)))
	case op == opConst64:
		a.code = appendSigned(a.code, imm)
	case op == opConstFloat32:
		a.code = binary.LittleEndian.AppendUint32(a.code, uint32(imm))
	case op == opConstFloat64:
		a.code = binary.LittleEndian.AppendUint64(a.code, uint64(imm))
	default:
		a.code = append(a.code, make([]byte, memoryIndexes(op))...)
	}
	if op == opSet && imm < 0x80 {
		a.lastSet = len(a.code)
	}
}

// putTable writes a branch table whose last depth is the default.
func (a *assembler) putTable(depths []int) {
	a.code = appendNumber(append(a.code, byte(opBranchTable)), len(depths)-1)
	for _, depth := range depths {
		a.code = appendNumber(a.code, depth)
	}
}

// putTree writes operands and then what takes them.
func (a *assembler) putTree(trees ...*node) {
	for _, n := range trees {
		a.putTree(n.args...)
		a.putWith(n.op, n.imm)
	}
}

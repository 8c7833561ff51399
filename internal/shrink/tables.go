package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
)

// tableMagic starts the runtime's pcHeader.
const tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

// Offsets in the runtime's moduledata.
const (
	moduleNames     = 8
	moduleFiles     = 32
	modulePCTables  = 80
	moduleRecords   = 104
	moduleFindTable = 152
	moduleFuncData  = 320
	moduleTablesEnd = 328
)

// Offsets in the runtime's _func, which the offsets of its tables and then of its data follow.
const (
	recordName     = 4
	recordArgs     = 8
	recordRecovery = 12
	recordFrames   = 16
	recordTables   = 28
	recordKind     = 40
	recordFlags    = 41
	recordData     = 43
	recordFixed    = 44
)

// The tables and data of a function that running needs. The rest only adorn a stack trace.
const (
	stackMapTable = 1
	inlineTable   = 2
	tablesKept    = 3

	argumentMaps = 0
	localMaps    = 1
	stackObjects = 2
	inlineTree   = 3
	openDefers   = 4
	dataKept     = 5
)

const (
	recordSize   = recordFixed + 4*tablesKept + 4*dataKept
	assemblyFlag = 1 << 2
	noData       = 1<<32 - 1
	noStackMap   = -2
	// findStride is the distance between the entries of two functions in the runtime's findfunctab.
	findStride = 16 * 20
)

// pcTable maps program counters to numbers: pairs of a change in the number and how far it holds, up to a lone 0.
type pcTable []byte

// walk reports each number with the program counter that it holds up to, and returns the length of the table.
func (t pcTable) walk(visit func(n, end int)) int {
	r := reader{t}
	for n, end := -1, 0; len(r.rest) > 0; {
		change := r.number()
		if change == 0 && end > 0 {
			break
		}
		n, end = n+(-(change&1)^change>>1), end+r.number()
		visit(n, end)
	}
	return len(t) - len(r.rest)
}

func (t pcTable) at(pc int) int {
	found, start := -1, 0
	t.walk(func(n, end int) {
		if pc >= start && pc < end {
			found = n
		}
		start = end
	})
	return found
}

// tableOf holds one number for each program counter. The last holds for all the rest, so that more tables are alike.
func tableOf(numbers []int) (t pcTable) {
	last := -1
	for pc := 0; pc < len(numbers); {
		n, start := numbers[pc], pc
		for pc < len(numbers) && numbers[pc] == n {
			pc++
		}
		length := pc - start
		if pc == len(numbers) {
			length = pcMask
		}
		t, last = appendNumber(binary.AppendVarint(t, int64(n-last)), length), n
	}
	if t == nil {
		return nil
	}
	return append(t, 0)
}

// record is what the runtime knows of a function.
type record struct {
	// entry is the function's number.
	entry       int
	name        string
	argsSize    int
	recoveryPC  int
	kind, flags byte

	frameSizes, stackMaps, inlines pcTable
	data                           [dataKept][]byte
}

// renumber gives a rewritten function its tables. It has no frame at program counter 0 alone.
func (r *record) renumber(frame int, stackMaps []int, recoveryPC int) {
	r.frameSizes, r.stackMaps, r.recoveryPC = tableOf([]int{0, frame}), tableOf(stackMaps), recoveryPC
	r.inlines, r.data[inlineTree] = nil, nil
}

// shippedName keeps of a function's name what the runtime acts on.
func (r *record) shippedName() string {
	switch {
	case r.name == "reflect.makeFuncStub" || r.name == "reflect.methodValueCall":
		return r.name // their arguments have no maps
	case strings.HasPrefix(r.name, "runtime."):
		return "runtime.function" // a goroutine that starts in one is the runtime's own
	}
	return "program.(*Type).method" // a method called on a nil pointer takes its own name apart for the message
}

// tables are the runtime's tables of functions, in a program's memory.
type tables struct {
	memory memory
	// module is the address of the moduledata.
	module  int
	records []*record
}

func (t *tables) field(offset int) int { return t.memory.word(t.module + offset) }

func readTables(m memory) (*tables, error) {
	header := bytes.Index(m, []byte(tableMagic))
	for header >= 0 && m.word(header+32) != 72 { // a program that reads binaries has the magic among its strings
		next := bytes.Index(m[header+1:], []byte(tableMagic))
		if header += 1 + next; next < 0 {
			header = -1
		}
	}
	pointers := binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, uint64(header)), uint64(header+72))
	t := &tables{memory: m, module: bytes.Index(m, pointers)}
	if header < 0 || t.module < 0 {
		return nil, errors.New("it has no table of Go functions")
	}
	for i, records := 0, t.field(moduleRecords); i < m.word(header+8); i++ {
		t.records = append(t.records, t.readRecord(records+m.word(records+8*i+4)))
	}
	return t, nil
}

func (t *tables) readRecord(at int) *record {
	m := t.memory
	name, _, _ := bytes.Cut(m[t.field(moduleNames)+m.word(at+recordName):], []byte{0})
	r := &record{
		entry: m.word(at), name: string(name), argsSize: m.word(at + recordArgs), recoveryPC: m.word(at + recordRecovery),
		kind: m[at+recordKind], flags: m[at+recordFlags], frameSizes: t.readTable(m.word(at + recordFrames)),
	}
	tableCount := m.word(at + recordTables)
	if tableCount > stackMapTable {
		r.stackMaps = t.readTable(m.word(at + recordFixed + 4*stackMapTable))
	}
	if tableCount > inlineTable {
		r.inlines = t.readTable(m.word(at + recordFixed + 4*inlineTable))
	}
	for i := range min(dataKept, int(m[at+recordData])) {
		if offset := m.word(at + recordFixed + 4*tableCount + 4*i); offset != noData {
			data := m[t.field(moduleFuncData)+offset:]
			r.data[i] = bytes.Clone(data[:r.sizeOf(i, data)])
		}
	}
	return r
}

func (t *tables) readTable(offset int) pcTable {
	if offset == 0 {
		return nil
	}
	table := pcTable(t.memory[t.field(modulePCTables)+offset:])
	return bytes.Clone(table[:table.walk(func(int, int) {})])
}

func (r *record) sizeOf(kind int, data memory) int {
	switch kind {
	case argumentMaps, localMaps:
		return 8 + data.word(0)*((data.word(4)+7)/8)
	case stackObjects:
		return 8 + 16*data.word(0)
	case inlineTree:
		calls := 0
		r.inlines.walk(func(n, _ int) { calls = max(calls, n+1) })
		return 16 * calls
	case openDefers:
		offsets := reader{data}
		offsets.number()
		offsets.number()
		return len(data) - len(offsets.rest)
	}
	panic("a kind of data has no known size")
}

// pool stores each distinct run of bytes once.
type pool struct {
	content []byte
	offsets map[string]int
}

func (p *pool) add(item []byte, alignment int) int {
	offset, ok := p.offsets[string(item)]
	if !ok {
		p.content = append(p.content, make([]byte, -len(p.content)&(alignment-1))...)
		offset = len(p.content)
		p.content, p.offsets[string(item)] = append(p.content, item...), offset
	}
	return offset
}

func newPool(start ...byte) *pool { return &pool{content: start, offsets: map[string]int{"": 0}} }

// write lays the records out afresh, without files and lines. What merely counts up is left to the code that it returns.
func (t *tables) write() (setUp []byte) {
	m, count := t.memory, len(t.records)
	names, pcTables, funcData := newPool(0), newPool(0), newPool()
	index, find := t.field(moduleRecords), t.field(moduleFindTable)
	first := 8 * (count + 1)
	clear(m[t.field(moduleNames):index])
	clear(m[index+first : t.field(moduleTablesEnd)])
	clear(m[index : index+8*count])
	for i, r := range t.records {
		at := index + first + i*recordSize
		m.setWord(at+recordName, names.add(append([]byte(r.shippedName()), 0), 1))
		m.setWord(at+recordArgs, r.argsSize)
		m.setWord(at+recordRecovery, r.recoveryPC)
		m.setWord(at+recordFrames, pcTables.add(r.frameSizes, 1))
		m.setWord(at+recordTables, tablesKept)
		m[at+recordKind], m[at+recordFlags], m[at+recordData] = r.kind, r.flags, dataKept
		m.setWord(at+recordFixed+4*stackMapTable, pcTables.add(r.stackMaps, 1))
		m.setWord(at+recordFixed+4*inlineTable, pcTables.add(r.inlines, 1))
		for kind, data := range r.data {
			offset := noData
			if kind == inlineTree {
				for call := 0; call < len(data); call += 16 {
					memory(data).setWord(call+recordName, 0)
				}
			}
			if len(data) > 0 {
				offset = funcData.add(data, 8)
			}
			m.setWord(at+recordFixed+4*tablesKept+4*kind, offset)
		}
	}
	t.place(names.content, t.field(moduleNames), t.field(moduleFiles))
	t.place(pcTables.content, t.field(modulePCTables), index)
	t.place(funcData.content, t.field(moduleFuncData), find)
	if index+first+count*recordSize > t.field(moduleFuncData) {
		panic("the records of the functions have outgrown their place")
	}
	return countUp(count, t.records[0].entry, index, first, find)
}

func (t *tables) place(content []byte, start, end int) {
	if copy(t.memory[start:end], content) < len(content) {
		panic("a table of the functions has outgrown its place")
	}
}

// countUp returns a loop that fills in the index of the records, their entries and findfunctab.
// It counts in the first parameter of the function that it starts, and keeps that parameter on the stack meanwhile.
func countUp(count, firstEntry, index, firstRecord, find int) []byte {
	const i = 0
	times := func(stride, base int) *node {
		return plus(tree(opMul32, 0, local(i), const32(int64(stride))), int64(base))
	}
	var a assembler
	a.putTree(local(i), tree(opSet, i, const32(0)))
	a.put(opLoop)
	a.putTree(
		tree(opStore32, 0, times(8, index), times(1, firstEntry)),
		tree(opStore32, 4, times(8, index), times(recordSize, firstRecord)),
		tree(opStore32, 0, times(recordSize, index+firstRecord), times(1, firstEntry)),
		tree(opStore32, 0, times(findStride, find), local(i)),
		tree(opSet, i, times(1, 1)),
		tree(opBranchIf, 0, tree(opLess32, 0, local(i), const32(int64(count)))),
	)
	a.put(opEnd)
	a.putWith(opSet, i)
	return a.code
}

package main

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// The sections of a WebAssembly module that are read or rewritten.
const (
	customSection   = 0
	typeSection     = 1
	importSection   = 2
	functionSection = 3
	exportSection   = 7
	elementSection  = 9
	codeSection     = 10
	dataSection     = 11
)

const moduleHeader = "\x00asm\x01\x00\x00\x00"

// longestGap is the run of zeros from which a new data segment is cheaper. Go's linker cuts the data
// into some 100,000 segments to leave out short runs, and their addresses do not compress.
const longestGap = 1024

type section struct {
	id      byte
	content []byte
}

type signature struct{ params, results int }

// module is a program from Go's linker.
type module struct {
	sections []section
	// imports counts the imported functions, which come first in signatures and have no bodies.
	imports    int
	signatures []signature
	bodies     [][]byte
	// memory is what the data section describes.
	memory memory
}

type reader struct{ rest []byte }

func (r *reader) take(n int) []byte {
	taken := r.rest[:n:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *reader) byte() byte { return r.take(1)[0] }

func (r *reader) number() int {
	n, size := binary.Uvarint(r.rest)
	r.take(size)
	return int(n)
}

func (r *reader) signed() int64 {
	var n int64
	for shift := 0; ; shift += 7 {
		b := r.byte()
		if b < 0x80 {
			return n | int64(int8(b<<1)>>1)<<shift
		}
		n |= int64(b&0x7f) << shift
	}
}

func (r *reader) sized() []byte { return r.take(r.number()) }

func appendNumber(to []byte, n int) []byte { return binary.AppendUvarint(to, uint64(n)) }

func appendSigned(to []byte, n int64) []byte {
	for ; n < -64 || n > 63; n >>= 7 {
		to = append(to, byte(n)|0x80)
	}
	return append(to, byte(n)&0x7f)
}

func appendSized(to, content []byte) []byte {
	return append(appendNumber(to, len(content)), content...)
}

func readModule(wasm []byte) (*module, error) {
	rest, ok := bytes.CutPrefix(wasm, []byte(moduleHeader))
	if !ok {
		return nil, errors.New("it is not WebAssembly")
	}
	m := new(module)
	var types []signature
	for file := (reader{rest}); len(file.rest) > 0; {
		s := section{id: file.byte(), content: file.sized()}
		m.sections = append(m.sections, s)
		r := reader{s.content}
		for range r.number() {
			switch s.id {
			case typeSection:
				r.byte()
				types = append(types, signature{params: len(r.sized()), results: len(r.sized())})
			case importSection:
				r.sized()
				r.sized()
				r.byte()
				m.imports++
				fallthrough
			case functionSection:
				m.signatures = append(m.signatures, types[r.number()])
			case codeSection:
				m.bodies = append(m.bodies, r.sized())
			case dataSection:
				r.take(2)
				address := int(r.signed())
				r.byte()
				content := r.sized()
				m.memory = append(m.memory, make([]byte, max(0, address+len(content)-len(m.memory)))...)
				copy(m.memory[address:], content)
			}
		}
	}
	return m, nil
}

// exported returns the position in bodies of the function with this name.
func (m *module) exported(name string) int {
	for _, s := range m.sections {
		if s.id != exportSection {
			continue
		}
		r := reader{s.content}
		for range r.number() {
			found, _, index := r.sized(), r.byte(), r.number()
			if string(found) == name {
				return index - m.imports
			}
		}
	}
	panic("the program does not export " + name)
}

// goRelease returns the release that linked the program, as in "go1.26.8", or "" if the program does not say.
func (m *module) goRelease() string {
	for _, s := range m.sections {
		if r := (reader{s.content}); s.id == customSection && string(r.sized()) == "producers" {
			if _, version, found := bytes.Cut(r.rest, []byte("\x02Go")); found {
				return string((&reader{version}).sized())
			}
		}
	}
	return ""
}

func (m *module) encode() []byte {
	wasm := []byte(moduleHeader)
	for _, s := range m.sections {
		switch s.id {
		case codeSection:
			s.content = appendNumber(nil, len(m.bodies))
			for _, body := range m.bodies {
				s.content = appendSized(s.content, body)
			}
		case dataSection:
			s.content = m.memory.segments()
		}
		wasm = appendSized(append(wasm, s.id), s.content)
	}
	return wasm
}

// memory is a program's linear memory as it starts.
type memory []byte

func (m memory) word(address int) int { return int(binary.LittleEndian.Uint32(m[address:])) }

func (m memory) setWord(address, n int) { binary.LittleEndian.PutUint32(m[address:], uint32(n)) }

func (m memory) segments() []byte {
	var segments []byte
	count := 0
	for start := 0; start < len(m); start++ {
		if m[start] == 0 {
			continue
		}
		end := start + 1
		for at := end; at < len(m) && at-end < longestGap; at++ {
			if m[at] != 0 {
				end = at + 1
			}
		}
		segments = append(appendSigned(append(segments, 0, byte(opConst32)), int64(start)), byte(opEnd))
		segments = appendSized(segments, m[start:end])
		start, count = end, count+1
	}
	return append(appendNumber(nil, count), segments...)
}

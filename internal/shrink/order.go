package main

// Gzip finds a repeat only within the last 32 kB, so functions that are alike compress better side by side.
// Go knows a function by its place in the module's table, which stays, and not by its place in the code.

import (
	"bytes"
	"encoding/binary"
	"slices"
)

const (
	// recentBytes is how much of the code just placed the next function is compared with.
	recentBytes = 26_000
	// mostHolders leaves out the phrases so common that gzip finds them nearby in any order.
	mostHolders = 200
	// shortFunction keeps a function with few phrases from winning by chance.
	shortFunction = 20
)

// phrase is a run of eight bytes of code.
type phrase struct {
	holders []int32
	// recent counts the holders among the functions just placed.
	recent int
}

// sharedPhrases lists for each function the phrases that a few others have too.
func sharedPhrases(bodies [][]byte) [][]*phrase {
	holders := map[uint64][]int32{}
	for i, body := range bodies {
		for at := 0; at+8 <= len(body); at++ {
			text := binary.LittleEndian.Uint64(body[at:])
			if found := holders[text]; len(found) == 0 || found[len(found)-1] != int32(i) && len(found) <= mostHolders {
				holders[text] = append(found, int32(i))
			}
		}
	}
	phrases := make([][]*phrase, len(bodies))
	for _, found := range holders {
		if len(found) > 1 && len(found) <= mostHolders {
			shared := &phrase{holders: found}
			for _, i := range found {
				phrases[i] = append(phrases[i], shared)
			}
		}
	}
	return phrases
}

// orderByLikeness always takes next the function with the largest share of its phrases in the recent code.
func orderByLikeness(bodies [][]byte) (order []int) {
	phrases := sharedPhrases(bodies)
	matches := make([]int, len(bodies))
	count := func(function, change int) {
		for _, p := range phrases[function] {
			wasRecent := p.recent > 0
			p.recent += change
			if wasRecent != (p.recent > 0) {
				for _, holder := range p.holders {
					matches[holder] += change
				}
			}
		}
	}
	left := make([]int, len(bodies))
	for i := range left {
		left[i] = i
	}
	for oldest, size := 0, 0; len(left) > 0; {
		next := slices.MaxFunc(left, func(a, b int) int {
			return matches[a]*(len(phrases[b])+shortFunction) - matches[b]*(len(phrases[a])+shortFunction)
		})
		at := slices.Index(left, next)
		left, order = slices.Delete(left, at, at+1), append(order, next)
		count(next, +1)
		for size += len(bodies[next]); size > recentBytes && order[oldest] != next; oldest++ {
			count(order[oldest], -1)
			size -= len(bodies[order[oldest]])
		}
	}
	return order
}

// mostCalledFirst moves the functions that are called most to the places whose numbers take one byte in a call.
func (m *module) mostCalledFirst(order []int) []int {
	const oneByteNumbers = 128
	calls := make([]int, len(order))
	for _, body := range m.bodies {
		_, code := splitBody(body)
		for r := (reader{code}); len(r.rest) > 0; {
			if in, _ := r.instruction(); in.op == opCall && int(in.imm) >= m.imports {
				calls[int(in.imm)-m.imports]++
			}
		}
	}
	popular := slices.SortedStableFunc(slices.Values(order), func(a, b int) int { return calls[b] - calls[a] })
	popular = popular[:min(len(popular), oneByteNumbers-m.imports)]
	return slices.Concat(popular, slices.DeleteFunc(order, func(function int) bool { return slices.Contains(popular, function) }))
}

// reorder puts the functions in a new order, and renumbers whatever refers to them.
func (m *module) reorder(order []int) {
	numbers := make([]int, m.imports+len(order))
	for i := range m.imports {
		numbers[i] = i
	}
	for place, function := range order {
		numbers[m.imports+function] = m.imports + place
	}
	bodies := make([][]byte, len(order))
	for place, function := range order {
		bodies[place] = renumberCalls(m.bodies[function], numbers)
	}
	m.bodies = bodies
	for i, s := range m.sections {
		switch s.id {
		case functionSection:
			m.sections[i].content = reorderTypes(s.content, order)
		case exportSection:
			m.sections[i].content = renumberExports(s.content, numbers)
		case elementSection:
			m.sections[i].content = renumberTable(s.content, numbers)
		}
	}
	// A program that was not stripped has names for a debugger, by the old numbers.
	m.sections = slices.DeleteFunc(m.sections, func(s section) bool {
		return s.id == customSection && bytes.HasPrefix(s.content, appendSized(nil, []byte("name")))
	})
}

func renumberCalls(body []byte, numbers []int) []byte {
	locals, code := splitBody(body)
	renumbered := slices.Clone(locals)
	for r := (reader{code}); len(r.rest) > 0; {
		before := r.rest
		if in, _ := r.instruction(); in.op == opCall {
			renumbered = appendNumber(append(renumbered, byte(opCall)), numbers[in.imm])
		} else {
			renumbered = append(renumbered, before[:len(before)-len(r.rest)]...)
		}
	}
	return renumbered
}

func reorderTypes(content []byte, order []int) []byte {
	r := reader{content}
	types := make([]int, r.number())
	for i := range types {
		types[i] = r.number()
	}
	reordered := appendNumber(nil, len(order))
	for _, function := range order {
		reordered = appendNumber(reordered, types[function])
	}
	return reordered
}

func renumberExports(content []byte, numbers []int) []byte {
	const functionExport = 0
	r := reader{content}
	renumbered := appendNumber(nil, r.number())
	for len(r.rest) > 0 {
		name, kind, index := r.sized(), r.byte(), r.number()
		if kind == functionExport {
			index = numbers[index]
		}
		renumbered = appendNumber(append(appendSized(renumbered, name), kind), index)
	}
	return renumbered
}

// renumberTable rewrites the one segment by which Go fills the table.
func renumberTable(content []byte, numbers []int) []byte {
	r := reader{content}
	r.take(2)       // the count of segments, and the table
	r.instruction() // the first place to fill
	r.instruction() // its end
	r.number()      // the count of functions
	renumbered := slices.Clone(content[:len(content)-len(r.rest)])
	for len(r.rest) > 0 {
		renumbered = appendNumber(renumbered, numbers[r.number()])
	}
	return renumbered
}

package archive

import "math/bits"

// This is deflate, as RFC 1951 defines it.

// huffman maps the next bits of the stream to a symbol times 16, plus the length of its code. 0 is no code.
type huffman []uint16

// build makes the table for codes of the given lengths, and reports whether there can be such codes.
func (h *huffman) build(lengths []byte) bool {
	longest := 1
	for _, length := range lengths {
		longest = max(longest, int(length))
	}
	*h = append((*h)[:0], make(huffman, 1<<longest)...)
	code := 0
	for length := 1; length <= longest; length, code = length+1, code*2 {
		for symbol := range lengths {
			if int(lengths[symbol]) != length {
				continue
			}
			if code == 1<<length {
				return false
			}
			for at := int(bits.Reverse16(uint16(code)) >> (16 - length)); at < len(*h); at += 1 << length {
				(*h)[at] = uint16(symbol<<4 | length)
			}
			code++
		}
	}
	return true
}

// inflater reads on past a fault, as if there were zeros, and its loops end when they see it.
type inflater struct {
	in []byte
	// at counts the bytes that have been taken into held, of which count bits are left.
	at, count int
	held      uint64

	out    []byte
	most   int
	broken bool

	literals, distances huffman
}

func (z *inflater) fill() {
	for ; z.count <= 56; z.at, z.count = z.at+1, z.count+8 {
		if z.at < len(z.in) {
			z.held |= uint64(z.in[z.at]) << z.count
		}
	}
}

// take reads a number of n bits.
//
//go:noinline
func (z *inflater) take(n int) int {
	if z.count < n {
		z.fill()
	}
	taken := int(z.held & (1<<n - 1))
	z.held, z.count = z.held>>n, z.count-n
	return taken
}

func (z *inflater) symbol(h huffman) int {
	if z.count < 15 {
		z.fill()
	}
	entry := h[int(z.held)&(len(h)-1)]
	z.held, z.count, z.broken = z.held>>(entry&15), z.count-int(entry&15), z.broken || entry == 0
	return int(entry >> 4)
}

// used returns how many bytes of the stream have been read.
func (z *inflater) used() int { return z.at - z.count/8 }

func (z *inflater) goesOn() bool { return !z.broken && z.used() <= len(z.in) && len(z.out) <= z.most }

// inflate appends the stream's content to out, and says how much of in it took.
// It stops soon after out is longer than most.
func inflate(out, in []byte, most int) (longer []byte, used int, ok bool) {
	z := &inflater{in: in, out: out, most: most}
	for last := false; !last && z.goesOn(); {
		last = z.take(1) == 1
		switch z.take(2) {
		case 0:
			z.copyStored()
		case 1:
			z.useFixedCodes()
			z.decode(len(out))
		case 2:
			z.readCodes()
			z.decode(len(out))
		default:
			z.broken = true
		}
	}
	return z.out, z.used(), z.goesOn()
}

func (z *inflater) copyStored() {
	z.take(z.count % 8)
	length, check := z.take(16), z.take(16)
	start := z.used()
	z.broken = length != check^0xffff || start+length > len(z.in)
	if !z.broken {
		z.out, z.at, z.count, z.held = append(z.out, z.in[start:start+length]...), start+length, 0, 0
	}
}

func (z *inflater) useFixedCodes() {
	var lengths [288 + 32]byte
	for i := range lengths {
		switch lengths[i] = 8; {
		case i >= 288:
			lengths[i] = 5
		case i >= 256 && i < 280:
			lengths[i] = 7
		case i >= 144 && i < 256:
			lengths[i] = 9
		}
	}
	z.literals.build(lengths[:288])
	z.distances.build(lengths[288:])
}

func (z *inflater) readCodes() {
	const order = "\x10\x11\x12\x00\x08\x07\x09\x06\x0a\x05\x0b\x04\x0c\x03\x0d\x02\x0e\x01\x0f"
	literals, distances := z.take(5)+257, z.take(5)+1
	var own [len(order)]byte
	for i := range z.take(4) + 4 {
		own[order[i]] = byte(z.take(3))
	}
	z.broken = !z.literals.build(own[:])
	lengths := make([]byte, 0, 512)
	for !z.broken && len(lengths) < literals+distances {
		length, times := byte(0), 1
		switch symbol := z.symbol(z.literals); {
		case symbol < 16:
			length = byte(symbol)
		case symbol == 17:
			times = 3 + z.take(3)
		case symbol == 18:
			times = 11 + z.take(7)
		case len(lengths) > 0:
			length, times = lengths[len(lengths)-1], 3+z.take(2)
		default:
			z.broken = true
		}
		for range times {
			lengths = append(lengths, length)
		}
	}
	z.broken = z.broken || len(lengths) != literals+distances || !z.literals.build(lengths[:literals]) || !z.distances.build(lengths[literals:])
}

// extended reads a length or a distance. The first symbols stand for themselves, and then each group takes one more bit.
func (z *inflater) extended(symbol, group int) int {
	if symbol < 2*group {
		return symbol
	}
	extra := symbol/group - 1
	return (group+symbol%group)<<extra + z.take(extra)
}

// decode reads one block. The stream's content starts at an offset in out.
func (z *inflater) decode(start int) {
	const end, longest = 256, 285
	for z.goesOn() {
		symbol := z.symbol(z.literals)
		if symbol == end {
			return
		}
		if symbol < end {
			z.out = append(z.out, byte(symbol))
			continue
		}
		length := 258
		if symbol != longest {
			length = 3 + z.extended(symbol-end-1, 4)
		}
		from := len(z.out) - 1 - z.extended(z.symbol(z.distances), 2)
		z.broken = z.broken || symbol > longest || from < start
		if z.broken {
			return
		}
		for goal := len(z.out) + length; len(z.out) < goal; { // what is copied may overlap the copy
			z.out = append(z.out, z.out[from:min(len(z.out), from+goal-len(z.out))]...)
		}
	}
}

// checksum is the CRC-32 that gzip and zip use.
func checksum(data []byte) int {
	var table [256]uint32
	for i := range table {
		table[i] = uint32(i)
		for range 8 {
			table[i] = table[i]>>1 ^ 0xedb88320*(table[i]&1)
		}
	}
	sum := ^uint32(0)
	for _, b := range data {
		sum = sum>>8 ^ table[byte(sum)^b]
	}
	return int(^sum)
}

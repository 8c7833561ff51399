package machine

import (
	"math/bits"
	"sync"
)

// buffers recycles arrays of traversers, within a run and from one run to the next.
// Without it a short query spends most of its time growing inboxes.
type buffers struct {
	// free holds arrays by the logarithm of their capacity.
	free [largestRecycled + 1][][]Traverser
}

const (
	largestRecycled = 16
	keptPerSize     = 4
)

var bufferPool = sync.Pool{New: func() any { return new(buffers) }}

// grow returns items with room for n more. The old array is reused, so nothing may still point into it.
func (b *buffers) grow(items []Traverser, n int) []Traverser {
	size := bits.Len(uint(len(items) + n - 1))
	if size <= largestRecycled {
		size += size & 1 // Rounding up to a power of four means fewer copies.
	}
	var grown []Traverser
	if size <= largestRecycled && len(b.free[size]) > 0 {
		last := len(b.free[size]) - 1
		grown, b.free[size] = b.free[size][last], b.free[size][:last]
	} else {
		grown = make([]Traverser, 0, 1<<size)
	}
	grown = append(grown, items...)
	b.recycle(items)
	return grown
}

func (b *buffers) recycle(items []Traverser) {
	size := bits.Len(uint(cap(items))) - 1
	if size >= 0 && size <= largestRecycled && len(b.free[size]) < keptPerSize {
		b.free[size] = append(b.free[size], items[:0])
	}
}

// Package slab hands out small records from shared arrays, so that each costs no allocation of its own.
package slab

// Slab is ready to use when zero. A record keeps its whole array alive, so use one for records that die together.
type Slab[T any] struct {
	free []T
	size int
}

// New returns a zero record.
func (s *Slab[T]) New() *T {
	if len(s.free) == 0 {
		s.grow(1)
	}
	record := &s.free[0]
	s.free = s.free[1:]
	return record
}

// Make returns n zero records.
func (s *Slab[T]) Make(n int) []T {
	if len(s.free) < n {
		s.grow(n)
	}
	records := s.free[:n:n]
	s.free = s.free[n:]
	return records
}

func (s *Slab[T]) grow(n int) {
	s.size = min(2*s.size+6, 200)
	s.free = make([]T, max(n, s.size))
}

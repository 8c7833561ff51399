package value

// Slot is one place in an open-addressed index, whose length is a power of two.
// It keeps the hash, so that neither a probe nor a rebuild has to read what is indexed.
type Slot struct {
	Hash uint32
	// Stored is a position plus one, or 0 in an empty slot.
	Stored int32
}

// Enter copies s into an index that has nothing equal to it.
func (s Slot) Enter(index []Slot) {
	mask := uint32(len(index) - 1)
	i := s.Hash & mask
	for index[i].Stored != 0 {
		i = (i + 1) & mask
	}
	index[i] = s
}

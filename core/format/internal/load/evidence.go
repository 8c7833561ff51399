package load

import "strings"

// IDs is a set of ids as the files write them, each with the number of times that it was seen.
// The ids that edges name are the evidence for which field of a vertex is its id.
type IDs map[string]int

// Add counts one id. A data frame writes 12 as 12.0.
//
//go:noinline
func (ids IDs) Add(text string) {
	if text != "" {
		ids[strings.TrimSuffix(text, ".0")]++
	}
}

// Count returns how often an id was seen.
//
//go:noinline
func (ids IDs) Count(text string) int { return ids[strings.TrimSuffix(text, ".0")] }

// AddAll adds the ids of another set.
func (ids IDs) AddAll(other IDs) {
	for id := range other {
		ids.Add(id)
	}
}

// Shared counts the ids that are in both sets.
func (ids IDs) Shared(other IDs) (n int) {
	for id := range ids {
		if other[id] > 0 {
			n++
		}
	}
	return n
}

// Witness is a Source that is no table, but gives and takes evidence as tables do.
type Witness interface {
	// AddEnds adds ids that its edges name.
	AddEnds(ends IDs)
	// ChooseIDs settles which field identifies its vertices, given the ids that all the edges name.
	ChooseIDs(ends IDs)
}

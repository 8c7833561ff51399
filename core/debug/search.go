package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/value"
)

const (
	// searchedBytes is how much of each object's text a search reads.
	searchedBytes = 400
	// matchesFollowed is how many matches of each column have their kin shown.
	matchesFollowed = 20
)

// matches is what a search found in a lane.
type matches struct {
	lane   *lane
	text   string
	all    marks
	counts map[*column]int
	// first lists the first few of each column.
	first []int32
}

// search finds the rows and ends whose text contains another, in any letter case. An element also answers to its id.
func (r *Replay) search(l *lane, text string) matches {
	text = strings.ToLower(strings.TrimSpace(text))
	if text == "" {
		return matches{}
	}
	if r.found.lane == l && r.found.text == text {
		return r.found
	}
	found := matches{lane: l, text: text, all: make(marks, r.Len()), counts: map[*column]int{}}
	known := map[value.Value]bool{}
	for _, c := range l.columns {
		for _, events := range [][]int32{c.rows, c.ends} {
			for _, event := range events {
				v := r.trace.Location(r.record(event))
				contains, seen := known[v]
				if !seen {
					contains = strings.Contains(strings.ToLower(r.text(v, event, searchedBytes)), text) ||
						v.IsElement() && (strings.EqualFold(v.ID().String(), text) || strings.EqualFold(v.Console(), text))
					known[v] = contains
				}
				if !contains {
					continue
				}
				found.all[event] = true
				found.counts[c]++
				if found.counts[c] <= matchesFollowed {
					found.first = append(found.first, event)
				}
			}
		}
	}
	found.first = slices.Clip(found.first)
	r.found = found
	return found
}

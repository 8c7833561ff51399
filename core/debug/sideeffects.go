package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// mostEffectRows is how much of a side effect a moment shows.
const mostEffectRows = 40

// sideEffect is a side effect as a table whose rows change over time.
type sideEffect struct {
	name    string
	initial value.Value
	// whole lists the events that replaced all of it, and rows those that set each of its first keys.
	whole []int32
	keys  value.Map
	rows  [][]int32
	// overflow is the first event whose key is not among those.
	overflow int32
}

func (r *Replay) declareSideEffects() {
	for i := range r.trace.Plan.Options {
		if option := &r.trace.Plan.Options[i]; option.Name == "withSideEffect" {
			r.sideEffect(option.Get("name").Str()).initial = option.Get("initial")
		}
	}
}

func (r *Replay) sideEffect(name string) *sideEffect {
	for _, s := range r.effects {
		if s.name == name {
			return s
		}
	}
	r.effects = append(r.effects, &sideEffect{name: name, initial: value.None, overflow: forever})
	return r.effects[len(r.effects)-1]
}

func (r *Replay) noteFeed(i int32, feed machine.Feed) {
	s := r.sideEffect(feed.Name)
	if feed.Key.IsNone() {
		s.whole = append(s.whole, i)
		return
	}
	row := s.keys.Find(feed.Key)
	if row < 0 && len(s.rows) < mostEffectRows {
		row, _ = s.keys.Intern(feed.Key)
		s.rows = append(s.rows, nil)
	}
	if row < 0 {
		s.overflow = min(s.overflow, i)
		return
	}
	s.rows[row] = append(s.rows[row], i)
}

// latest returns the last of the events before a moment, or none.
func latest(events []int32, at int) int32 {
	if n, _ := slices.BinarySearch(events, int32(at)); n > 0 {
		return events[n-1]
	}
	return none
}

func (r *Replay) sideEffectsAt(at int) []Pair {
	var pairs []Pair
	for _, s := range r.effects {
		var rows []string
		for _, events := range s.rows {
			if i := latest(events, at); i != none {
				feed := r.trace.FeedOf(r.record(i))
				rows = append(rows, r.keyText(feed.Key, i)+": "+r.text(feed.Value, i, 200))
			}
		}
		if int(s.overflow) < at {
			rows = append(rows, "…")
		}
		text := "{" + strings.Join(rows, ", ") + "}"
		if i := latest(s.whole, at); i != none {
			text = r.text(r.trace.FeedOf(r.record(i)).Value, i, 2000)
		} else if len(rows) == 0 && !s.initial.IsNone() {
			text = r.text(s.initial, 0, 2000)
		}
		pairs = append(pairs, Pair{s.name, text})
	}
	return pairs
}

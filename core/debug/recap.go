package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/phrase"
)

// stretch is what happened in the root traversal between two moments.
type stretch struct {
	// counts and lastTurn are by kind of event. Turns are numbered from 1.
	counts, lastTurn [machine.Halted + 1]int
	// events counts those worth telling, and last is the last of them.
	events int
	last   int32
}

func (r *Replay) stretchBetween(from, to int) stretch {
	var s stretch
	turn := 1
	for i := int32(from); int(i) < to; i++ {
		e := r.record(i)
		if r.site(i).Depth == 0 {
			s.counts[e.Kind]++
			s.lastTurn[e.Kind] = turn
			if e.Kind != machine.Grew && e.Kind != machine.Fed {
				s.events, s.last = s.events+1, i
			}
		}
		if e.EndsTurn {
			turn++
		}
	}
	return s
}

// recap sums up what happened in the root traversal between two moments.
func (r *Replay) recap(from, to int) string {
	if tick := r.encodedRecap(from, to); tick != "" {
		return tick
	}
	s := r.stretchBetween(from, to)
	oneReduction := s.counts[machine.Started] == 1 && s.counts[machine.Consumed] == s.events-1
	switch {
	case s.events == 1 || oneReduction:
		return r.sentence(s.last) + "."
	case s.counts[machine.Wrote] == s.events-1 && r.record(s.last).Kind != machine.Wrote && r.record(s.last-1).Kind == machine.Wrote:
		return r.sentence(s.last-1) + "."
	}
	parts := s.clauses()
	if len(parts) == 0 {
		return ""
	}
	return phrase.List(parts) + "."
}

// clauses counts each outcome, in the order in which they last happened.
func (s *stretch) clauses() []string {
	var parts []string
	outcomes := recapOutcomes()
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return s.lastTurn[a.kind] - s.lastTurn[b.kind] })
	for _, outcome := range outcomes {
		n, verb := s.counts[outcome.kind], outcome.verb
		if n == 1 {
			verb = strings.Replace(verb, "were", "was", 1)
		}
		if outcome.kind == machine.Split {
			verb += phrase.Number(s.counts[machine.Spawned])
		}
		if n > 0 && len(parts) == 0 {
			parts = append(parts, traversers(n)+" "+verb)
		} else if n > 0 {
			parts = append(parts, phrase.Number(n)+" "+verb)
		}
	}
	if s.counts[machine.Wrote] > 0 && len(parts) > 0 {
		parts = append(parts, "the graph changed")
	}
	return parts
}

type outcome struct {
	kind machine.EventKind
	verb string
}

func recapOutcomes() []outcome {
	return []outcome{
		{machine.Started, "started"}, {machine.Moved, "moved"}, {machine.Passed, "passed"}, {machine.Split, "split into "},
		{machine.Routed, "were sent on"}, {machine.Held, "were held"}, {machine.Merged, "merged away"},
		{machine.Released, "were released"}, {machine.Looped, "looped again"}, {machine.Exited, "left the loop"},
		{machine.Filtered, "were dropped"}, {machine.Consumed, "went into a result"},
		{machine.Abandoned, "were never pulled"}, {machine.Halted, "halted"},
	}
}

package debug

import (
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// Limits on what one Moment carries, so that its size does not grow with the run's.
const (
	mostMoves     = 600
	longestStride = 200_000
)

// Pair is a name with its value, as text.
type Pair struct{ Key, Value string }

// Move is how a traverser travelled between two moments. Its Fate is "moved" or "died".
type Move struct {
	From, To, Via     Place
	Value, Bulk, Fate string
}

// Moment is the machine's state after some events. Apart from Moves and Recap, it depends on At alone.
type Moment struct {
	At    int
	Event *Event
	Recap string
	// Current is the traverser of Event.
	Current *Traverser
	Tokens  []Token
	Moves   []Move
	// Live counts the traversers, halted ones included, and Traversers lists the newest, without their paths.
	Live        int
	Traversers  []Traverser
	Counts      []Count
	SideEffects []Pair
	StageAt
}

// Moment returns the state at a moment, and how it came about from another. The stage is what is drawn.
func (r *Replay) Moment(stage *Stage, at, from int) Moment {
	at, from = max(0, min(at, r.Len())), max(0, min(from, r.Len()))
	m := Moment{At: at, Counts: r.Counts(at), SideEffects: r.sideEffectsAt(at)}
	r.census(&m, stage)
	stage.rewind(&m)
	if from < at {
		m.Moves = r.moves(stage, from, at)
	}
	for _, move := range r.moves(stage, at, from) {
		if move.From != move.To {
			m.Moves = append(m.Moves, Move{From: move.To, To: move.From, Via: move.Via, Bulk: move.Bulk, Fate: "moved"})
		}
	}
	if at == 0 {
		return m
	}
	last := int32(at - 1)
	m.Event = new(r.describe(last))
	if failed := r.failedEvent(); at == r.Len() && failed != none {
		m.Current = new(r.traverser(failed, true))
		m.Current.State, m.Current.Step = "failed", r.steps[r.trace.Failure.Step].Text
	} else if r.event(last).ID() != 0 && (at < r.Len() || r.trace.Failure == nil) {
		m.Current = new(r.traverser(last, true))
	}
	if from >= at && r.event(last).Kind == machine.Filtered {
		m.Moves = append(m.Moves, r.moves(stage, at-1, at)...)
	}
	if from+1 < at && r.betweenSteps(from) && r.betweenSteps(at) {
		m.Recap = r.recap(from, at)
	}
	return m
}

// valueText is what a badge says of an event's value.
func (r *Replay) valueText(event int32) string {
	return r.badgeText(r.trace.Location(r.record(event)), event, 80)
}

// badgeText leaves a string unquoted to save room. It is never empty, since that stands for the element itself.
func (r *Replay) badgeText(v value.Value, event int32, limit int) string {
	if v.IsString() && v.Str() != "" {
		return v.ConsoleUpTo(limit)
	}
	return r.text(v, event, limit)
}

// moves follows each traverser that the events between two moments leave behind back to where it was before them.
func (r *Replay) moves(stage *Stage, from, to int) []Move {
	if to-from > longestStride {
		return nil
	}
	type way struct {
		from, to, via spot
		died          bool
	}
	var moves []Move
	seen := map[way]bool{}
	origins := make([]spot, max(0, to-from))
	for i := int32(from); int(i) < to && len(moves) < mostMoves; i++ {
		e, l := r.record(i), &r.links[i]
		origin := l.spot
		if int(l.before) >= from {
			origin = origins[int(l.before)-from]
		} else if l.before != none {
			origin = r.links[l.before].spot
		}
		origins[int(i)-from] = origin
		w := way{from: origin, to: l.spot, died: e.Kind == machine.Filtered}
		if e.Kind == machine.Consumed && r.site(i).Depth == 0 {
			w.to = nowhere
		}
		settled := int(l.after) >= to || e.Kind.Ends() && e.Kind != machine.Split
		stayed := w.from == w.to && !w.died
		if !settled || stayed || !stage.draws(w.from) || !stage.draws(w.to) && w.to != nowhere {
			continue
		}
		w.via = r.singleHop(i, from, origin)
		if seen[w] {
			continue
		}
		seen[w] = true
		move := Move{From: w.from.place(), To: w.to.place(), Via: w.via.place(), Bulk: bulkText(e.Bulk), Fate: "moved"}
		if w.died {
			move.Fate = "died"
		}
		if l.onValue {
			move.Value = r.valueText(i)
		}
		moves = append(moves, move)
	}
	return moves
}

// singleHop returns the edge that took an event's traverser from origin to where it is, if one hop did.
func (r *Replay) singleHop(i int32, since int, origin spot) spot {
	const mostEventsBack = 16
	for back := 0; back < mostEventsBack && int(i) >= since && r.links[i].before != none; back++ {
		before := r.links[i].before
		switch r.links[before].spot {
		case r.links[i].spot:
			i = before
		case origin:
			return r.crossing(i)
		default:
			return nowhere
		}
	}
	return nowhere
}

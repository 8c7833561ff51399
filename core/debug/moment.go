package debug

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// Limits on what one Moment carries, so that its size does not grow with the run's.
const (
	mostMoves     = 600
	longestStride = 200_000
	longestPath   = 60
)

// Pair is a name with its value, as text.
type Pair struct{ Key, Value string }

// Traverser is the 6-tuple as text.
type Traverser struct {
	ID             int
	Location, Step string
	// Path pairs each object with its labels, in Key.
	Path              []Pair
	Bulk, Sack, Loops string
	// Bindings are the latest objects of the step labels, which is how match() binds its variables.
	Bindings []Pair
	State    string
}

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
	m := Moment{At: at, Counts: r.countsAt(at), SideEffects: r.sideEffectsAt(at)}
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
	if r.event(last).ID() != 0 {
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

// valueText is never empty, since an empty text stands for the element itself.
func valueText(v value.Value) string {
	if text := v.ConsoleUpTo(80); text != "" {
		return text
	}
	return `""`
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
		settled := int(l.after) >= to || e.Kind > machine.Split
		if !settled || w.from == w.to && !w.died || stage.slot(w.from) == 0 || stage.slot(w.to) == 0 && w.to != nowhere {
			continue
		}
		if w.via = r.soleCrossing(i, from, origin); seen[w] {
			continue
		}
		seen[w] = true
		move := Move{From: w.from.place(), To: w.to.place(), Via: w.via.place(), Bulk: strconv.FormatInt(e.Bulk, 10), Fate: "moved"}
		if w.died {
			move.Fate = "died"
		}
		if l.onValue {
			move.Value = valueText(r.trace.Location(e))
		}
		moves = append(moves, move)
	}
	return moves
}

// soleCrossing returns the edge that took an event's traverser from origin to where it is, if one hop did.
func (r *Replay) soleCrossing(i int32, since int, origin spot) spot {
	for hops := 0; int(i) >= since && r.links[i].before != none && hops < 16; i, hops = r.links[i].before, hops+1 {
		if left := r.links[r.links[i].before].spot; left == origin && left != r.links[i].spot {
			return r.crossing(i)
		} else if left != r.links[i].spot {
			break
		}
	}
	return nowhere
}

func (r *Replay) traverser(i int32, withPath bool) Traverser {
	e := r.event(i)
	t := Traverser{
		ID: int(e.ID()), Location: e.Value.ConsoleUpTo(300), Bulk: strconv.FormatInt(e.Bulk, 10), State: r.links[i].state.String(),
		Step: "past the last step", Loops: r.loops(e),
	}
	if e.Kind.Ends() {
		t.State = e.Kind.String()
	}
	if e.Next != machine.NoStep {
		t.Step = r.steps[e.Next].Text
	} else if e.Kind.Ends() && e.Kind < machine.Left {
		t.Step = r.steps[e.Step].Text
	}
	if !e.Sack().IsNull() {
		t.Sack = e.Sack().ConsoleUpTo(300)
	}
	for _, label := range r.labels[:min(len(r.labels), 24)] {
		if bound := e.Labeled(label); !bound.IsNone() {
			t.Bindings = append(t.Bindings, Pair{label, bound.ConsoleUpTo(80)})
		}
	}
	if withPath {
		t.Path = pathPairs(e.Path())
	}
	return t
}

func pathPairs(path *value.Path) []Pair {
	var pairs []Pair
	skipped := max(0, len(path.Objects)-longestPath)
	if skipped > 0 {
		pairs = append(pairs, Pair{Value: "… " + number(skipped) + " more"})
	}
	for i := skipped; i < len(path.Objects); i++ {
		pairs = append(pairs, Pair{strings.Join(path.Labels[i], ", "), path.Objects[i].ConsoleUpTo(80)})
	}
	return pairs
}

// loops lists the counters of the loops that a traverser is in, outermost first.
func (r *Replay) loops(e *machine.Event) string {
	var counters []string
	step := e.Next
	if step == machine.NoStep && e.Kind != machine.Halted {
		step = e.Step
	}
	for ; step != none; step = r.steps[step].parent {
		if r.steps[step].step.Is("repeat") {
			counters = append(counters, number(e.Loops(len(counters))))
		}
	}
	slices.Reverse(counters)
	return strings.Join(counters, ", ")
}

// Route returns the labeled path of the traverser that an event left, as one line.
func (r *Replay) Route(at int) string {
	pairs := pathPairs(r.trace.At(at - 1).Path())
	if len(pairs) < 2 && (len(pairs) == 0 || pairs[0].Key == "") {
		return ""
	}
	if r.links[at-1].onValue && len(pairs) > 1 && pairs[len(pairs)-1].Key == "" { // the result itself stands beside this line
		pairs = pairs[:len(pairs)-1]
	}
	stops := make([]string, len(pairs))
	for i, pair := range pairs {
		if id, _, isEdge := strings.Cut(pair.Value, "]["); isEdge && strings.HasPrefix(id, "e[") {
			pair.Value = id + "]"
		}
		if stops[i] = clip(pair.Value, 24); pair.Key != "" {
			stops[i] += " (" + pair.Key + ")"
		}
	}
	if len(stops) > 5 {
		stops = slices.Concat(stops[:1], []string{"…"}, stops[len(stops)-2:])
	}
	return strings.Join(stops, " → ")
}

package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

// longestPath is how many of a path's latest objects a Traverser lists.
const longestPath = 60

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

func (r *Replay) traverser(i int32, withPath bool) Traverser {
	e := r.event(i)
	t := Traverser{
		ID: int(e.ID()), Location: r.text(e.Value, i, 300), Bulk: bulkText(e.Bulk), State: r.links[i].state.String(),
		Step: "past the last step", Loops: r.loops(e),
	}
	if e.Kind.Ends() {
		t.State = e.Kind.String()
	}
	if e.Next != machine.NoStep {
		t.Step = r.steps[e.Next].Text
	} else if e.Kind.Ends() && e.Kind != machine.Left && e.Kind != machine.Halted {
		t.Step = r.steps[e.Step].Text
	}
	if !e.Sack().IsNull() {
		t.Sack = r.text(e.Sack(), i, 300)
	}
	for _, label := range r.labels[:min(len(r.labels), 24)] {
		if bound := e.Labeled(label); !bound.IsNone() {
			t.Bindings = append(t.Bindings, Pair{label, r.text(bound, i, 80)})
		}
	}
	if withPath {
		t.Path = r.pathPairs(i)
	}
	return t
}

func (r *Replay) pathPairs(event int32) []Pair {
	path := r.event(event).Path()
	var pairs []Pair
	skipped := max(0, len(path.Objects)-longestPath)
	if skipped > 0 {
		pairs = append(pairs, Pair{Value: "… " + phrase.Number(skipped) + " more"})
	}
	for i := skipped; i < len(path.Objects); i++ {
		pairs = append(pairs, Pair{strings.Join(path.Labels[i], ", "), r.text(path.Objects[i], event, 80)})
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
	for ; step != none; step = r.parentOf(step) {
		if r.isLoop(step) {
			counters = append(counters, phrase.Number(e.Loops(len(counters))))
		}
	}
	slices.Reverse(counters)
	return strings.Join(counters, ", ")
}

// Route returns the labeled path of the traverser that an event left, as one line.
func (r *Replay) Route(at int) string {
	const mostStops = 5
	event := int32(at - 1)
	path := r.event(event).Path()
	length := len(path.Objects)
	labeled := slices.ContainsFunc(path.Labels, func(labels []string) bool { return len(labels) > 0 })
	if !labeled && (length < 2 || !slices.ContainsFunc(path.Objects, value.Value.IsElement)) {
		return ""
	}
	if r.links[event].onValue && length > 1 && len(path.Labels[length-1]) == 0 { // The result itself stands beside this line.
		length--
	}
	stop := func(i int) string {
		text := r.text(path.Objects[i], event, 24)
		if path.Objects[i].Kind() == value.KindEdge { // Its two ends are beside it.
			text = phrase.Clip(path.Objects[i].Label(), 24)
		}
		if labels := path.Labels[i]; len(labels) > 0 {
			text += " (" + strings.Join(labels, ", ") + ")"
		}
		return text
	}
	if length > mostStops {
		return strings.Join([]string{stop(0), "…", stop(length - 2), stop(length - 1)}, " → ")
	}
	stops := make([]string, length)
	for i := range stops {
		stops[i] = stop(i)
	}
	return strings.Join(stops, " → ")
}

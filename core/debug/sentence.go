package debug

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Event is one event, in words.
type Event struct {
	// At is the moment just after it.
	At        int
	Kind      string
	Step      int
	Traverser int
	Sentence  string
}

// Events returns up to count events, starting with the one after a moment.
func (r *Replay) Events(from, count int) []Event {
	var events []Event
	for i := max(from, 0); i < min(from+count, r.Len()); i++ {
		events = append(events, r.describe(int32(i)))
	}
	return events
}

func (r *Replay) describe(i int32) Event {
	e := r.event(i)
	return Event{At: int(i) + 1, Kind: e.Kind.String(), Step: int(e.Step), Traverser: int(e.ID()), Sentence: r.sentence(i) + "."}
}

// name is a value as a sentence mentions it.
func name(v value.Value) string {
	if v.IsString() {
		return value.Quote(v.ConsoleUpTo(48))
	}
	return v.ConsoleUpTo(48)
}

func clip(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	for !utf8.RuneStart(text[limit]) {
		limit--
	}
	return text[:limit] + "…"
}

// number writes a count with commas.
func number[N int | int32 | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func traversers[N int | int32](n N) string {
	if n == 1 {
		return "1 traverser"
	}
	return number(n) + " traversers"
}

// call is a step as a sentence mentions it: with its arguments if they are short.
func (r *Replay) call(step int32) string {
	s := r.steps[step].step
	if s.Implicit && len(s.Labels) > 0 {
		return r.steps[step].Text
	}
	if text := callText(s.Name(), s.Args); len(text) <= 36 && !strings.Contains(text, "…") {
		return text
	}
	return s.Name() + "()"
}

func (r *Replay) sentence(i int32) string {
	e := r.event(i)
	here, step := name(e.Value), r.call(e.Step)
	switch e.Kind {
	case machine.Started:
		return r.started(i)
	case machine.Spawned:
		return r.spawned(i)
	case machine.Entered:
		return fmt.Sprintf("%s sent a copy of %s into its child traversal", r.caller(e.Step, e.Next), here)
	case machine.Moved:
		return r.moved(i)
	case machine.Passed:
		return r.passed(i)
	case machine.Routed:
		return r.routed(e)
	case machine.Looped:
		return fmt.Sprintf("%s finished pass %s and goes round again", here, number(e.Loops(0)))
	case machine.Exited:
		return here + " left the loop"
	case machine.Held:
		return fmt.Sprintf("%s holds %s until everything before it has arrived", step, here)
	case machine.Released:
		return fmt.Sprintf("%s released %s%s", step, here, withBulk(e))
	case machine.Grew:
		return fmt.Sprintf("The traverser at %s now has bulk %s", here, number(e.Bulk))
	case machine.Fed:
		return fed(step, r.trace.Feed(e))
	case machine.Wrote:
		return wrote(step, r.trace.Changes[r.trace.Change(e)])
	default:
		return r.ended(e)
	}
}

// caller names what runs a child: its modulator, such as until(), or else its step.
func (r *Replay) caller(step, first int32) string {
	if first != machine.NoStep {
		if modulator, _, found := strings.Cut(r.steps[first].Role, "("); found {
			return modulator + "()"
		}
	}
	return r.call(step)
}

func withBulk(e *machine.Event) string {
	if e.Bulk == 1 {
		return ""
	}
	return ", with bulk " + number(e.Bulk)
}

func (r *Replay) ended(e *machine.Event) string {
	here, step := name(e.Value), r.call(e.Step)
	switch e.Kind {
	case machine.Split:
		return fmt.Sprintf("%s is done with %s, which became %s", step, here, traversers(r.offspring[e.ID()]))
	case machine.Merged:
		return fmt.Sprintf("Two traversers at %s are equal, so they merged", here)
	case machine.Filtered:
		if why := r.because(e); why != "" {
			return here + " was removed because " + why
		}
		return here + " was removed by " + step
	case machine.Consumed:
		return fmt.Sprintf("%s took %s into its result%s", step, here, withBulk(e))
	case machine.Abandoned:
		return fmt.Sprintf("%s is no longer needed, because %s has enough", here, step)
	case machine.Left:
		return fmt.Sprintf("The child traversal gave %s back to %s", here, step)
	default:
		return fmt.Sprintf("%s halted, and is a result%s", here, withBulk(e))
	}
}

// because returns why a traverser was filtered, from the step's own account or else from its kind.
func (r *Replay) because(e *machine.Event) string {
	if clause := r.trace.Reason(e).Clause(); clause != "" {
		return clause
	}
	step := r.steps[e.Step].step
	switch step.Decl.Kind {
	case plan.Map, plan.FlatMap:
		return r.call(e.Step) + " found nothing for it"
	case plan.Branch:
		return "no branch of " + r.call(e.Step) + " took it"
	default:
		return ""
	}
}

func (r *Replay) started(i int32) string {
	e := r.event(i)
	if step := r.steps[e.Step].step; step.Has(plan.Starts) && !step.Has(plan.Reduces) {
		return fmt.Sprintf("%s started a traverser at %s", r.call(e.Step), name(e.Value))
	}
	first, end := r.consumedBy(i)
	return fmt.Sprintf("%s made %s out of %s", r.call(e.Step), name(e.Value), traversers(end-first))
}

// consumedBy returns the range of the Consumed events that a reducing barrier's Started event follows.
func (r *Replay) consumedBy(started int32) (first, end int32) {
	step := r.site(started).Step
	first = started
	for first > 0 && r.record(first-1).Kind == machine.Consumed && r.site(first-1).Step == step {
		first--
	}
	return first, started
}

// along describes the edge that an event crossed between two vertices.
func (r *Replay) along(i int32) string {
	edge := r.crossing(i)
	if edge == nowhere || !r.links[i].spot.isVertex() || !r.links[r.links[i].before].spot.isVertex() {
		return ""
	}
	label := clip(edge.element(r.graph).Label(), 40)
	if r.graph.End(edge.handle(), graph.In) != r.links[i].spot.handle() {
		return " backward along " + label
	}
	return " along " + label
}

func (r *Replay) previous(i int32) *machine.Event {
	if before := r.links[i].before; before != none {
		return r.event(before)
	}
	return r.event(i)
}

func (r *Replay) moved(i int32) string {
	e, from := r.event(i), name(r.previous(i).Value)
	if r.steps[e.Step].step.Has(plan.Travels) {
		return fmt.Sprintf("The traverser at %s moved%s to %s", from, r.along(i), name(e.Value))
	}
	return fmt.Sprintf("%s took the traverser from %s to %s", r.call(e.Step), from, name(e.Value))
}

func (r *Replay) spawned(i int32) string {
	e, from := r.event(i), name(r.previous(i).Value)
	step := r.steps[e.Step].step
	switch {
	case step.Is("repeat") && (e.Next == e.Step || r.within(e.Next, e.Step)):
		return fmt.Sprintf("One copy of %s stays in the loop", from)
	case step.Is("repeat"):
		return fmt.Sprintf("One copy of %s is emitted from the loop", from)
	case r.within(e.Next, e.Step):
		return fmt.Sprintf("%s sent a copy of %s into %s", r.call(e.Step), from, r.arm(e.Next))
	}
	return fmt.Sprintf("The traverser at %s split, and a copy moved%s to %s", from, r.along(i), name(e.Value))
}

func (r *Replay) arm(first int32) string {
	switch role := r.steps[first].Role; {
	case role == "":
		return r.call(first)
	case role == "then" || role == "else":
		return "its " + role + " branch"
	default:
		return strings.Replace(role, ", …)", ")", 1)
	}
}

func (r *Replay) routed(e *machine.Event) string {
	here := name(e.Value)
	switch loop := r.steps[e.Step].step.Is("repeat"); {
	case loop && e.Next == e.Step:
		return here + " reached the loop"
	case loop:
		return fmt.Sprintf("%s begins pass %s of the loop", here, number(e.Loops(0)+1))
	case r.within(e.Next, e.Step):
		return fmt.Sprintf("%s sent %s into %s", r.call(e.Step), here, r.arm(e.Next))
	}
	return fmt.Sprintf("%s let %s through unchanged", r.call(e.Step), here)
}

func (r *Replay) passed(i int32) string {
	e, before := r.event(i), r.previous(i)
	here, step := name(e.Value), r.steps[e.Step].step
	switch {
	case e.Sack() != before.Sack():
		return fmt.Sprintf("The sack of the traverser at %s now holds %s", here, name(e.Sack()))
	case step.Implicit && len(step.Labels) > 0:
		return fmt.Sprintf("%s is now labeled %s", here, value.Quote(step.Labels[0]))
	case step.Decl.Kind == plan.Filter:
		return fmt.Sprintf("%s passed %s", here, r.call(e.Step))
	}
	return fmt.Sprintf("%s went on through %s", here, r.call(e.Step))
}

func fed(step string, feed machine.Feed) string {
	if feed.Key.IsNone() {
		return fmt.Sprintf("%s set the side effect %s to %s", step, value.Quote(feed.Name), name(feed.Value))
	}
	return fmt.Sprintf("In the side effect %s, %s now has %s", value.Quote(feed.Name), name(feed.Key), feed.Value.ConsoleUpTo(48))
}

func wrote(step string, change graph.Change) string {
	element := change.Element
	switch {
	case element.IsProperty() && change.Removed:
		return fmt.Sprintf("%s removed the %s of %s, which was %s", step, element.Label(), name(element.Owner()), name(element.Content()))
	case element.IsProperty():
		return fmt.Sprintf("%s set the %s of %s to %s", step, element.Label(), name(element.Owner()), name(element.Content()))
	case change.Removed:
		return fmt.Sprintf("%s removed %s from the graph", step, name(element))
	}
	return fmt.Sprintf("%s added %s to the graph", step, name(element))
}

// recap sums up what happened in the root traversal between two moments.
func (r *Replay) recap(from, to int) string {
	if tick := r.encodedRecap(from, to); tick != "" {
		return tick
	}
	var counts, lastTurn [machine.Halted + 1]int
	events, sole, turn := 0, int32(0), 1
	for i := from; i < to; i++ {
		e := r.record(int32(i))
		if r.trace.Sites[e.Site].Depth == 0 {
			lastTurn[e.Kind] = turn
			if counts[e.Kind]++; e.Kind != machine.Grew && e.Kind != machine.Fed {
				events, sole = events+1, int32(i)
			}
		}
		if e.EndsTurn {
			turn++
		}
	}
	switch {
	case events == 1 || counts[machine.Started] == 1 && counts[machine.Consumed] == events-1:
		return r.sentence(sole) + "."
	case counts[machine.Wrote] == events-1 && r.event(sole).Kind != machine.Wrote && r.event(sole-1).Kind == machine.Wrote:
		return r.sentence(sole-1) + "."
	}
	var parts []string
	outcomes := recapOutcomes()
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return lastTurn[a.kind] - lastTurn[b.kind] })
	for _, outcome := range outcomes {
		n, verb := counts[outcome.kind], outcome.verb
		if n == 1 {
			verb = strings.Replace(verb, "were", "was", 1)
		}
		if outcome.kind == machine.Split {
			verb += number(counts[machine.Spawned])
		}
		if n > 0 && len(parts) == 0 {
			parts = append(parts, traversers(n)+" "+verb)
		} else if n > 0 {
			parts = append(parts, number(n)+" "+verb)
		}
	}
	if counts[machine.Wrote] > 0 && len(parts) > 0 {
		parts = append(parts, "the graph changed")
	}
	if len(parts) < 2 {
		return strings.Join(append(parts, ""), ".")
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1] + "."
}

type outcome struct {
	kind machine.EventKind
	verb string
}

func recapOutcomes() []outcome {
	return []outcome{
		{machine.Started, "started"}, {machine.Moved, "moved"}, {machine.Passed, "passed"}, {machine.Split, "split into "},
		{machine.Routed, "were sent on"}, {machine.Held, "were held"}, {machine.Merged, "merged away"},
		{machine.Released, "were released"}, {machine.Looped, "went round again"}, {machine.Exited, "left the loop"},
		{machine.Filtered, "were removed"}, {machine.Consumed, "went into a result"},
		{machine.Abandoned, "were no longer needed"}, {machine.Halted, "halted"},
	}
}

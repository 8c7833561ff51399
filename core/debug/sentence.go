package debug

import (
	"fmt"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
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
	return Event{At: momentAfter(i), Kind: e.Kind.String(), Step: int(e.Step), Traverser: int(e.ID()), Sentence: r.sentence(i) + "."}
}

// sentence tells an event. One that would begin with a number says so, or "4 passed" would read as a count.
func (r *Replay) sentence(i int32) string {
	text := r.tell(i)
	if r.trace.Location(r.record(i)).IsNumber() && strings.HasPrefix(text, r.subject(i)+" ") {
		return "The number " + text
	}
	return text
}

func (r *Replay) tell(i int32) string {
	e := r.event(i)
	here, step := r.subject(i), r.call(e.Step)
	switch e.Kind {
	case machine.Started:
		return r.started(i)
	case machine.Spawned:
		return r.spawned(i)
	case machine.Entered:
		if child := r.childOf(e.Step, i); child != nil {
			return fmt.Sprintf("%s runs %s for %s", r.runner(child), r.source(child, longestSource), here)
		}
		return fmt.Sprintf("%s runs its child traversal for %s", step, here)
	case machine.Moved:
		return r.moved(i)
	case machine.Passed:
		return r.passed(i)
	case machine.Routed:
		return r.routed(i)
	case machine.Looped:
		if loopTest(r.observed(i), "until", false) {
			return fmt.Sprintf("The until() test failed after pass %s, so %s loops again", phrase.Number(e.Loops(0)), here)
		}
		return fmt.Sprintf("%s finished pass %s and loops again", here, phrase.Number(e.Loops(0)))
	case machine.Exited:
		if loopTest(r.observed(i), "until", true) {
			return "The until() test passed, so " + here + " leaves the loop"
		}
		return here + " has made all its passes, and leaves the loop"
	case machine.Held:
		return fmt.Sprintf("%s holds %s%s until everything before it has arrived", step, here, r.keysOf(i))
	case machine.Released:
		return fmt.Sprintf("%s released %s%s", step, here, withBulk(e))
	case machine.Grew:
		return fmt.Sprintf("The traverser at %s now has bulk %s", here, phrase.Number(e.Bulk))
	case machine.Fed:
		return r.fed(i)
	case machine.Wrote:
		return r.wrote(i)
	default:
		return r.ended(i)
	}
}

func withBulk(e *machine.Event) string {
	if e.Bulk == 1 {
		return ""
	}
	return ", with bulk " + phrase.Number(e.Bulk)
}

// keysOf gives, in brackets, what a barrier sorts or files an event's traverser by, unless that is the object itself.
func (r *Replay) keysOf(i int32) string {
	var keys []string
	for _, seen := range r.observed(i) {
		isKey := seen.Role == machine.SortKey || seen.Role == machine.GroupKey
		if isKey && !seen.Found.IsNone() && seen.Found != r.trace.Location(r.record(i)) {
			keys = append(keys, r.name(seen.Found, i))
		}
	}
	if keys == nil {
		return ""
	}
	return " (key " + strings.Join(keys, ", ") + ")"
}

func (r *Replay) ended(i int32) string {
	e := r.event(i)
	here, step := r.subject(i), r.call(e.Step)
	switch e.Kind {
	case machine.Split:
		return fmt.Sprintf("%s is done with %s, which became %s", step, here, traversers(r.offspring[e.ID()]))
	case machine.Merged:
		return fmt.Sprintf("Two traversers at %s are equal, so they merged", here)
	case machine.Filtered:
		return r.filtered(i)
	case machine.Consumed:
		return fmt.Sprintf("%s took %s into its result%s", step, here, withBulk(e))
	case machine.Abandoned:
		return fmt.Sprintf("%s is never pulled, because %s", here, r.whyUnpulled(i))
	case machine.Left:
		if child := r.childOf(e.Step, i); child != nil {
			return fmt.Sprintf("%s got %s from %s%s", r.runner(child), here, r.source(child, longestSource), r.keysOf(i))
		}
		return fmt.Sprintf("%s got %s from its child traversal", step, here)
	default:
		return fmt.Sprintf("%s halted, and is a result%s", here, withBulk(e))
	}
}

// filtered tells a removal inside a child as what it means for the child, since the traverser outside lives on.
func (r *Replay) filtered(i int32) string {
	site, here, v := r.site(i), r.subject(i), r.trace.Location(r.record(i))
	if (v.IsIterable() || v.IsMap()) && v.Len() == 0 && r.steps[site.Step].step.Decl.Kind != plan.Filter && len(r.steps[site.Step].children) == 0 {
		return fmt.Sprintf("%s finds nothing in the empty %s", r.call(site.Step), strings.ToLower(v.Kind().String()))
	}
	if site.Depth == 0 {
		return here + " was dropped because " + r.because(i)
	}
	child := r.steps[site.Step].in
	for child.inline {
		child = r.steps[child.parent].in
	}
	next := i + 1
	runEnds := int(next) < r.Len() && (r.site(next).Depth < site.Depth || r.site(next).Step == child.parent && r.record(next).Kind == machine.Entered)
	if r.isLoop(child.parent) && runEnds {
		return fmt.Sprintf("The %s test fails at %s, because %s", r.runner(child), here, r.because(i))
	}
	return fmt.Sprintf("Inside %s, %s leads nowhere, because %s", r.runner(child), here, r.because(i))
}

func (r *Replay) started(i int32) string {
	e := r.event(i)
	if step := r.steps[e.Step].step; step.Has(plan.Starts) && !step.Has(plan.Reduces) {
		return r.matchedOrCreated(i, fmt.Sprintf("%s started a traverser at %s", r.call(e.Step), r.subject(i)))
	}
	first, bulk := r.firstConsumed(i), int64(0)
	for consumed := first; consumed < i; consumed++ {
		bulk = addBulks(bulk, r.record(consumed).Bulk)
	}
	text := fmt.Sprintf("%s made %s out of %s", r.call(e.Step), r.subject(i), traversers(i-first))
	if bulk != int64(i-first) {
		text += ", with a bulk of " + phrase.Number(bulk) + " in all"
	}
	return text
}

// matchedOrCreated says whether mergeV() or mergeE() matched or created an event's element, or returns otherwise for any other step.
func (r *Replay) matchedOrCreated(i int32, otherwise string) string {
	for _, seen := range r.observed(i) {
		switch step := r.steps[r.site(i).Step].step.Name(); {
		case seen.Role != machine.Matched:
		case seen.Found.Int64() == 0:
			return fmt.Sprintf("%s() found no match, so it created %s", step, r.subject(i))
		default:
			return fmt.Sprintf("%s() matched %s", step, r.subject(i))
		}
	}
	return otherwise
}

// along describes the edge that an event crossed between two vertices.
func (r *Replay) along(i int32) string {
	edge := r.crossing(i)
	if edge == nowhere || !r.links[i].spot.isVertex() || !r.links[r.links[i].before].spot.isVertex() {
		return ""
	}
	label := phrase.Clip(edge.element(r.graph).Label(), longestName)
	if r.graph.End(edge.handle(), graph.In) != r.links[i].spot.handle() {
		return " backward along " + label
	}
	return " along " + label
}

// previous returns the event before one in its traverser's ancestry, or that event itself if there is none.
func (r *Replay) previous(i int32) *machine.Event {
	if before := r.links[i].before; before != none {
		return r.event(before)
	}
	return r.event(i)
}

func (r *Replay) moved(i int32) string {
	step, from := r.site(i).Step, r.name(r.previous(i).Value, i)
	if r.steps[step].step.Has(plan.Travels) {
		return fmt.Sprintf("The traverser at %s moved%s to %s", from, r.along(i), r.subject(i))
	}
	return r.matchedOrCreated(i, fmt.Sprintf("%s took the traverser from %s to %s", r.call(step), from, r.subject(i)))
}

func (r *Replay) spawned(i int32) string {
	site, from := r.site(i), r.name(r.previous(i).Value, i)
	switch {
	case r.isLoop(site.Step) && r.covers(site.Step, site.Next):
		return fmt.Sprintf("One copy of %s stays in the loop", from)
	case r.isLoop(site.Step):
		return fmt.Sprintf("One copy of %s is emitted from the loop", from)
	case r.within(site.Next, site.Step):
		return fmt.Sprintf("%s sent a copy of %s into %s", r.call(site.Step), from, r.branchName(site.Next))
	case r.steps[site.Step].step.Has(plan.Travels):
		return fmt.Sprintf("The traverser at %s split, and a copy moved%s to %s", from, r.along(i), r.subject(i))
	}
	return r.matchedOrCreated(i, fmt.Sprintf("%s took a copy of the traverser from %s to %s", r.call(site.Step), from, r.subject(i)))
}

// branchName names the branch that begins with a step.
func (r *Replay) branchName(first int32) string {
	switch t := r.steps[first].in; {
	case t.role == "":
		return r.call(first)
	case t.modulator != "" || strings.Contains(t.role, " "):
		return strings.Replace(t.role, ", …)", ")", 1)
	default:
		return "its " + t.role + " branch"
	}
}

func (r *Replay) routed(i int32) string {
	e, here := r.event(i), r.subject(i)
	switch {
	case r.isLoop(e.Step) && e.Next == e.Step:
		return here + " reached the loop"
	case r.isLoop(e.Step) && loopTest(r.observed(i), "until", false):
		return fmt.Sprintf("The until() test failed, so %s begins pass %s of the loop", here, phrase.Number(e.Loops(0)+1))
	case r.isLoop(e.Step):
		return fmt.Sprintf("%s begins pass %s of the loop", here, phrase.Number(e.Loops(0)+1))
	case r.within(e.Next, e.Step):
		return fmt.Sprintf("%s sent %s into %s", r.call(e.Step), here, r.branchName(e.Next))
	}
	return fmt.Sprintf("%s let %s through unchanged", r.call(e.Step), here)
}

func (r *Replay) passed(i int32) string {
	e, here := r.event(i), r.subject(i)
	step := r.steps[e.Step].step
	switch {
	case e.Sack() != r.previous(i).Sack():
		return fmt.Sprintf("The sack of the traverser at %s now holds %s", here, r.name(e.Sack(), i))
	case step.Implicit && len(step.Labels) > 0:
		return fmt.Sprintf("%s is now labeled %q", here, step.Labels[0])
	case step.Decl.Kind == plan.Filter:
		return joinParts(": ", here+" passed "+r.call(e.Step), r.operands(i))
	}
	return r.matchedOrCreated(i, fmt.Sprintf("%s went on through %s", here, r.call(e.Step)))
}

// operands says what a filter went by when it let an event's traverser pass.
func (r *Replay) operands(i int32) string {
	var parts []string
	for _, seen := range r.observed(i) {
		if seen.Found.IsNone() || seen.Subject == "" && seen.Found == r.trace.Location(r.record(i)) {
			continue
		}
		switch found := r.name(seen.Found, i); {
		case seen.Role == machine.GroupKey:
			parts = append(parts, "its key is "+found)
		case seen.Role == machine.Tested && seen.Subject == "":
			parts = append(parts, "it gives "+found)
		case seen.Role == machine.Tested, seen.Role == machine.ComparedWith:
			parts = append(parts, strings.TrimPrefix(seen.Subject, "T.")+" is "+found)
		}
	}
	if v, step := r.verdictBefore(i), r.site(i).Step; v.last != none && r.steps[step].step.Has(plan.Tests) {
		found := "nothing"
		if v.found {
			found = r.subject(v.last)
		}
		parts = append(parts, r.childSource(step, v.last)+" finds "+found)
	}
	return strings.Join(parts, ", and ")
}

func (r *Replay) fed(i int32) string {
	switch feed := r.trace.FeedOf(r.record(i)); {
	case feed.Key.IsNone():
		return fmt.Sprintf("%s set the side effect %q to %s", r.call(r.site(i).Step), feed.Name, r.name(feed.Value, i))
	case feed.Value == machine.Pending || feed.Value.IsNone():
		return fmt.Sprintf("In the side effect %q, the group %s has a new member", feed.Name, r.name(feed.Key, i))
	default:
		return fmt.Sprintf("In the side effect %q, %s now has %s", feed.Name, r.name(feed.Key, i), r.name(feed.Value, i))
	}
}

func (r *Replay) wrote(i int32) string {
	step, change := r.call(r.site(i).Step), r.trace.Changes[r.trace.ChangeOf(r.record(i))]
	element := change.Element
	switch {
	case element.IsProperty() && change.Removed:
		return fmt.Sprintf("%s removed the %s of %s, which was %s", step, element.Label(), r.name(element.Owner(), i), r.name(element.Content(), i))
	case element.IsProperty():
		return fmt.Sprintf("%s set the %s of %s to %s", step, element.Label(), r.name(element.Owner(), i), r.name(element.Content(), i))
	case change.Removed:
		return fmt.Sprintf("%s removed %s from the graph", step, r.name(element, i))
	}
	return fmt.Sprintf("%s added %s to the graph", step, r.name(element, i))
}

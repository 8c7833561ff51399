package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

// observed returns what a step looked at in an event. For one of several copies that is told when the original ends.
func (r *Replay) observed(event int32) []machine.Observation {
	e := r.record(event)
	if e.Kind == machine.Spawned && r.last[e.Other] != none && r.record(r.last[e.Other]).Kind == machine.Split {
		e = r.record(r.last[e.Other])
	}
	return r.trace.ObservationsOf(e)
}

// observedOnTheWay returns what a step looked at in the traverser that left it by an event.
func (r *Replay) observedOnTheWay(step, left int32) (all []machine.Observation) {
	for i := left; i != none && r.covers(step, r.site(i).Step); i = r.links[i].before {
		if r.site(i).Step == step {
			all = append(r.observed(i), all...)
		}
	}
	return all
}

// observation is a few words on one thing that a step looked at. It is empty where the row or the step itself shows as much.
func (r *Replay) observation(seen machine.Observation, event int32) string {
	found := "none"
	if !seen.Found.IsNone() {
		found = r.name(seen.Found, event)
	}
	switch seen.Role {
	case machine.Tested:
		itself := seen.Subject == "" && seen.Found == r.trace.Location(r.record(event))
		if itself || seen.Wanted != nil && seen.Wanted.Phrase() == predicate.Equals(seen.Found).Phrase() {
			return ""
		}
		return joinParts(": ", strings.TrimPrefix(seen.Subject, "T."), found)
	case machine.ComparedWith:
		return "against " + seen.Subject + ": " + found
	case machine.SortKey:
		return "by " + found
	case machine.GroupKey:
		return "key " + found
	case machine.Choice:
		if seen.Found.IsNone() {
			return "nothing to choose by"
		}
		if seen.Found.Kind() != value.KindBool {
			return "on " + found
		}
	case machine.Matched:
		if seen.Found.Int64() == 0 {
			return "no match, so created"
		}
		return "matched"
	default:
	}
	return ""
}

// note is what a row says under its object: what the step saw in it, and which way it took.
func (w *window) note(c *column, row int32) string {
	r := w.replay
	if c.step == none {
		return ""
	}
	var parts []string
	here := r.trace.Location(r.record(row))
	if n := &r.steps[c.step]; n.step.Has(plan.Orders) && n.barrier() {
		position, _ := slices.BinarySearch(c.rows, row)
		parts = append(parts, "#"+phrase.Number(position+1))
	}
	if !r.isLoop(c.step) {
		for _, seen := range r.observedOnTheWay(c.step, row) {
			if isKey := seen.Role == machine.SortKey || seen.Role == machine.GroupKey; !isKey || seen.Found != here {
				parts = append(parts, r.observation(seen, row))
			}
		}
	}
	parts = append(parts, r.childNote(c.step, row), r.keysLeftOut(c.step, here))
	if e := r.event(row); e.Sack() != r.previous(row).Sack() && !e.Sack().IsNull() {
		parts = append(parts, "sack "+r.name(e.Sack(), row))
	}
	return joinParts(" · ", append(parts, r.branchTaken(c.step, row), w.loopNote(c, row))...)
}

// childNote says what the child found that let a traverser pass a filter, or that a step kept a traverser for want of a child's result.
func (r *Replay) childNote(at, row int32) string {
	n, v := &r.steps[at], r.verdictBefore(row)
	switch {
	case v.last == none:
	case v.found && n.step.Has(plan.Tests) && n.step.Decl.Kind == plan.Filter && !r.sameObject(v.last, row):
		return "found " + r.subject(v.last)
	case !v.found && n.step.Is("optional"):
		return "found nothing, so it stays"
	}
	return ""
}

// keysLeftOut names the keys that project() leaves out in silence, because their by() has no result.
func (r *Replay) keysLeftOut(at int32, made value.Value) string {
	step := r.steps[at].step
	if !step.Is("project") || !made.IsMap() {
		return ""
	}
	var keys []string
	for _, key := range step.All("key", "more") {
		if made.Map().Find(key) < 0 {
			keys = append(keys, key.Mention())
		}
	}
	if keys == nil {
		return ""
	}
	return "by() finds nothing for " + strings.Join(keys, ", ")
}

// branchTaken names the one traversal, among several of a step, that a row came out of.
func (r *Replay) branchTaken(step, row int32) string {
	n := &r.steps[step]
	if r.isLoop(step) || len(n.children) < 2 {
		return ""
	}
	if given := r.links[row].given; given != none && r.site(row).Step == step && n.step.Decl.Kind == plan.FlatMap {
		row = given
	} else if !n.step.Has(plan.Inline) {
		return ""
	}
	for ; row != none && r.covers(step, r.site(row).Step); row = r.links[row].before {
		if child := r.childWith(step, r.site(row).Step); child != nil {
			return strings.Replace(child.role, ", …)", ")", 1)
		}
	}
	return "no branch"
}

// loopNote says what the tests of an open loop made of a traverser that has finished a pass, or after which pass it left.
func (w *window) loopNote(c *column, row int32) string {
	r := w.replay
	if r.isLoop(c.step) {
		return r.passOfLeaving(c.step, row)
	}
	next := r.links[row].after
	if c.loop == nil || r.site(row).Next != c.loop.step || next == forever {
		return ""
	}
	for r.record(next).Kind == machine.Grew && r.links[next].after != forever {
		next = r.links[next].after
	}
	switch seen := r.observed(next); {
	case r.record(next).Kind == machine.Split:
		return "emitted, and loops again"
	case loopTest(seen, "until", false):
		return "until() fails: loops again"
	case loopTest(seen, "until", true):
		return "until() passes"
	}
	return ""
}

// passOfLeaving says after which pass a traverser left a loop, unless all must leave after the same one.
func (r *Replay) passOfLeaving(loop, row int32) string {
	step, before := r.steps[loop].step, r.links[row].before
	if before != none && r.site(before).Next == loop && !slices.ContainsFunc(r.observed(row), isLoopTest) && len(step.Labels) > 0 {
		before = r.links[before].before // The traverser got the loop's labels after it had left.
	}
	for before != none && r.record(before).Kind == machine.Grew {
		before = r.links[before].before
	}
	if before == none || step.Modulator("until") == nil && step.Modulator("emit") == nil {
		return ""
	}
	passes := r.event(before).Loops(0)
	if r.within(r.site(before).Step, loop) {
		passes++ // The counter goes up at the test that follows the body.
	}
	if passes == 0 {
		return "before any pass"
	}
	return "after pass " + phrase.Number(passes)
}

func isLoopTest(seen machine.Observation) bool { return seen.Role == machine.LoopTest }

// loopTest reports whether a modulator of a loop was tested with this outcome.
func loopTest(observed []machine.Observation, modulator string, outcome bool) bool {
	return slices.ContainsFunc(observed, func(seen machine.Observation) bool {
		return seen.Role == machine.LoopTest && seen.Subject == modulator && seen.Found.Bool() == outcome
	})
}

// remarks are the things about a column that are often meant, but surprise those who did not mean them.
func (w *window) remarks(c *column) []string {
	r := w.replay
	if c.remarks != nil {
		return c.remarks
	}
	c.remarks = []string{}
	n := &r.steps[c.step]
	if n.step.Has(plan.Tests) || c.loop != nil || w.key.only != none {
		return nil
	}
	cutShort := map[*traversal]bool{}
	for _, event := range r.abandoned {
		if r.trace.StoppedByOf(r.record(event)) == c.step && r.site(event).Depth == n.in.depth+1 {
			cutShort[r.childOf(c.step, event)] = true
		}
	}
	for _, child := range n.children {
		if cutShort[child] && (child.modulator == "by" || n.step.Decl.Kind == plan.Map) {
			c.remarks = append(c.remarks, r.runner(child)+" uses only the first result of "+r.source(child, longestSource)+".")
		}
	}
	return c.remarks
}

package debug

import (
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// longestSource bounds, in bytes, a child traversal that a sentence quotes.
const longestSource = 60

// verdict is how the child traversals that a step ran for one traverser ended.
type verdict struct {
	// last is the event that ended the last of them, or none. found is set if that event is a result.
	last  int32
	found bool
	// failures counts the children, and is 0 if any had a result.
	failures int
}

func (r *Replay) verdictBefore(event int32) verdict {
	v, anyFound := verdict{last: none}, false
	r.eachAnswer(event, func(answer int32) {
		found := r.record(answer).Kind == machine.Left
		if v.last == none {
			v.last, v.found = answer, found
		}
		anyFound = anyFound || found
		v.failures++
	})
	if anyFound {
		v.failures = 0
	}
	return v
}

// childOf returns the traversal of a step that an event inside that step belongs to. It may be nil.
func (r *Replay) childOf(step, event int32) *traversal {
	for ; event != none; event = r.links[event].before {
		site := r.site(event)
		switch {
		case site.Step != step:
			return r.childWith(step, site.Step)
		case r.within(site.Next, step):
			return r.childWith(step, site.Next)
		case r.record(event).Kind == machine.Entered:
			return nil
		}
	}
	return nil
}

// childSource quotes the child traversal that an event inside a step belongs to.
func (r *Replay) childSource(step, event int32) string {
	if child := r.childOf(step, event); child != nil {
		return r.source(child, longestSource)
	}
	return "its child traversal"
}

// because returns why an event's traverser was filtered, as a clause.
func (r *Replay) because(event int32) string {
	return joinParts(": ", r.becauseWith(event, func(v value.Value) string { return r.name(v, event) }), r.failedTest(event))
}

// dropNote is because for a row under its step's heading, which already quotes an only child.
func (r *Replay) dropNote(step, event int32) string {
	if test := r.failedTest(event); test != "" && len(r.steps[step].children) == 1 && r.site(event).Step == step {
		return test
	}
	var keys []string
	for _, seen := range r.observed(event) {
		if seen.Role == machine.GroupKey {
			keys = append(keys, r.observation(seen, event))
		}
	}
	return joinParts(" · ", append(keys, r.because(event))...)
}

func (r *Replay) sameObject(a, b int32) bool {
	return r.trace.Location(r.record(a)) == r.trace.Location(r.record(b))
}

// failedTest tells the one test that a filtered traverser's last child failed, as in "0.2 is not greater than 0.5".
// It is empty if the child lost several traversers, or lost its one for want of anything to move to.
func (r *Replay) failedTest(event int32) string {
	v := r.verdictBefore(event)
	failedAlone := v.failures == 1 || v.failures == 0 && v.last != none && !v.found && r.steps[r.site(event).Step].step.Has(plan.Tests)
	if !failedAlone || r.steps[r.site(v.last).Step].step.Decl.Kind != plan.Filter {
		return ""
	}
	for i := v.last; r.record(i).Kind != machine.Entered; i = r.links[i].before {
		if r.record(i).Kind == machine.Spawned {
			return ""
		}
		if r.links[i].before == none {
			break
		}
	}
	return r.loss(v.last, event)
}

// loss says why a traverser in a child was dropped. It names it, unless it is on the same object as another event's.
func (r *Replay) loss(dropped, outer int32) string {
	clause := r.because(dropped)
	if r.sameObject(dropped, outer) {
		return clause
	}
	if rest, found := strings.CutPrefix(clause, "it "); found {
		return r.subject(dropped) + " " + rest
	}
	return "at " + r.subject(dropped) + ", " + clause
}

// becauseWith prefers what the step's children found, then the step's own reason, and else goes by its kind.
func (r *Replay) becauseWith(event int32, name func(value.Value) string) string {
	at := r.site(event).Step
	step := r.steps[at].step
	// A Branch such as match() has a better reason than whichever child happened to run last.
	switch v := r.verdictBefore(event); {
	case v.last == none || step.Decl.Kind == plan.Branch && len(r.steps[at].children) > 1:
	case v.failures > 1:
		return "none of the " + phrase.Number(v.failures) + " traversals of " + r.call(at) + " finds anything"
	case !v.found:
		return r.childSource(at, v.last) + " finds nothing"
	case step.Has(plan.Tests) && r.sameObject(v.last, event):
		return "it passes " + r.childSource(at, v.last)
	case step.Has(plan.Tests):
		return r.childSource(at, v.last) + " finds " + name(r.trace.Location(r.record(v.last)))
	}
	if clause := r.trace.ReasonOf(r.record(event)).ClauseWith(name); clause != "" {
		return clause
	}
	switch step.Decl.Kind {
	case plan.Map, plan.FlatMap:
		return r.call(at) + " finds nothing for it"
	case plan.Branch:
		return "no branch of " + r.call(at) + " takes it"
	default:
		return "it does not pass " + r.call(at)
	}
}

// whyUnpulled says who had no more use for an Abandoned event's traverser.
func (r *Replay) whyUnpulled(event int32) string {
	switch stopper := r.trace.StoppedByOf(r.record(event)); {
	case stopper == machine.NoStep:
		return "the script asks for no more results"
	case len(r.steps[stopper].children) == 0:
		return r.call(stopper) + " is full"
	default:
		if child := r.childOf(stopper, event); child != nil {
			return r.runner(child) + " asks for no more"
		}
		return r.call(stopper) + " asks for no more"
	}
}

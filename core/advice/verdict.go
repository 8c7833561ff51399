package advice

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Verdict says how far something got, and what lost it.
type Verdict struct {
	Message string
	// Span is the step in question, if there is one.
	Span diag.Span
	// Moment is the count of the events of the trace of Options.Run up to the loss. It is 0 if there is no such event, or no such trace.
	Moment int
	// Elements are the vertices and edges to point at.
	Elements []value.Value
	// Present is set if it is not missing at all.
	Present bool

	// found is the value that failed a test at Span, from which a repair can take a new bound.
	found value.Value
}

// WhyNot says why the answer lacks what was expected.
func (r *Review) WhyNot(expected Expected) Verdict {
	o := r.observe(manyEvents)
	t := r.targetOf(expected)
	verdict := r.judge(o, t)
	if o.trace != r.hostTrace() {
		verdict.Moment = 0
	}
	return verdict
}

func (r *Review) judge(o *observation, t *target) Verdict {
	if !t.picked && !t.isAnything() && slices.ContainsFunc(r.results(), t.isResult) {
		return Verdict{Message: t.name + " is in the answer.", Present: true}
	}
	switch {
	case len(r.request.Script) > longestScript:
		return Verdict{Message: "The script is too long to look into."}
	case o.trace != nil && o.trace.Truncated || !o.whole && r.asWritten().cutShort:
		return Verdict{Message: "The run is too long to follow to its end."}
	case !o.whole && r.asWritten().failed:
		return Verdict{Message: "The script ends in an error, so it has no results."}
	case o.trace == nil:
		return Verdict{Message: "The script runs no traversal, so there is no traverser to follow."}
	case !o.whole:
		return Verdict{Message: "The run is too long to follow to its end."}
	case t.isAnything():
		if verdict, ok := r.allLost(o); ok {
			return verdict
		}
		return Verdict{Message: "The last traversal has " + phrase.Plural(int64(o.halted), "result") + ".", Present: true}
	}
	j := follow(o, t)
	// A number that a traverser held on the way to a count is no count.
	if j.fate >= 0 && (t.picked || !o.endsInTotal()) {
		return r.fateOf(j)
	}
	return r.neverReached(j)
}

func (o *observation) endsInTotal() bool { return o.trace.Plan.Root.Last().Is("count", "sum", "mean") }

// results returns the results that the user has seen, or else would see.
func (r *Review) results() []plan.Result {
	if r.options.Run != nil {
		return r.options.Run.Results
	}
	return r.asWritten().results
}

// at starts a verdict about an event.
func (r *Review) at(o *observation, event int) Verdict {
	_, site := o.event(event)
	verdict := Verdict{Span: o.trace.Steps[site.Step].Span, Moment: event + 1}
	if here := o.location(event); here.Kind().IsVertexOrEdge() {
		verdict.Elements = []value.Value{here}
	}
	return verdict
}

// mention names a step, with its line if the script has several.
func (r *Review) mention(step *plan.Step) string {
	text := step.Written() + "()"
	if c := r.callOf(step); c != nil {
		text = r.show(c)
	}
	if line, _ := diag.Position(r.text, step.Span.Start); strings.Contains(strings.TrimSpace(r.text), "\n") {
		text += " on line " + strconv.Itoa(line)
	}
	return text
}

func (o *observation) stepOf(event int) *plan.Step {
	_, site := o.event(event)
	return o.trace.Steps[site.Step]
}

// subject names the target, or one of the several elements that stand for it.
func (r *Review) subject(t *target) string {
	if len(t.elements) == 1 && !t.picked && r.name(t.elements[0]) != t.name {
		return r.name(t.elements[0]) + ", which has " + t.name + ","
	}
	return t.name
}

// fateOf tells of a target that got at least as far as the last walk.
func (r *Review) fateOf(j *journey) Verdict {
	e, _ := j.event(j.fate)
	t, step, here := j.target, j.stepOf(j.fate), j.location(j.fate)
	verdict, who := r.at(j.observation, j.fate), r.subject(t)
	switch {
	case e.Kind == machine.Halted && t.isElement(here):
		verdict.Message, verdict.Present = r.name(here)+" is in the answer.", true
	case e.Kind == machine.Halted:
		verdict.Message, verdict.Present = sentence(who+" got to the end, and gave the result "+r.value(here)), t.picked
	case e.Kind == machine.Consumed:
		verdict.Message, verdict.Present = sentence(who+" went into "+r.mention(step)+", with all the others that got there"), t.picked && j.arrived()
	case !e.Kind.Ends() && step.Has(plan.Travels):
		verdict.Message = sentence(who + " was reached, but " + r.mention(step) + " walked on from there" + r.loopRemark(j.observation, step))
	case !e.Kind.Ends():
		verdict.Message = sentence(who + " got as far as " + r.mention(step) + ", which gave " + r.value(here) + " in its place")
	case here.IsElement() && !t.isElement(here):
		if len(t.elements) > 1 && r.name(t.elements[0]) != t.name {
			who = "an element that has " + t.name + ","
		}
		verdict = r.loss(j.observation, j.fate, "From "+who+" a traverser went on to "+r.name(here)+", which")
	default:
		if t.isElement(here) {
			who = r.name(here)
		}
		verdict = r.loss(j.observation, j.fate, who)
		verdict.Message = strings.TrimSuffix(verdict.Message, ".") + r.loopRemark(j.observation, step) + "."
	}
	if len(t.elements) == 1 && !slices.Contains(verdict.Elements, t.elements[0]) {
		verdict.Elements = append(verdict.Elements, t.elements[0])
	}
	return verdict
}

// loopRemark says why a traverser at a step of a loop was still in it.
func (r *Review) loopRemark(o *observation, step *plan.Step) string {
	for _, loop := range slices.Backward(o.trace.Steps) {
		if loop.Is("repeat") && loop.Traversal("body").Contains(func(s *plan.Step) bool { return s == step }) && step.Has(plan.Travels) {
			if loop.Modulator("emit") == nil {
				return "; the loop has no emit() to let it out on the way"
			} else if loop.Traversal("body").Steps[0] == step && len(loop.Modulator("emit").Args) > 0 {
				return "; it did not pass the test of emit()"
			}
			break
		}
	}
	return ""
}

// loss tells of an event in which a traverser was dropped or no longer needed.
func (r *Review) loss(o *observation, event int, who string) Verdict {
	verdict, step := r.at(o, event), o.stepOf(event)
	if e, _ := o.event(event); e.Kind == machine.Abandoned {
		stopper := "the script"
		if by := o.trace.StoppedByOf(o.trace.At(event).Record); by != machine.NoStep {
			stopper, verdict.Span = r.mention(o.trace.Steps[by]), o.trace.Steps[by].Span
		}
		verdict.Message = sentence(who + " was still waiting when " + stopper + " had all that it wanted")
		return verdict
	}
	cause := o.innermostCause(event)
	verdict.Message = sentence(who + " reached " + r.mention(step) + ", and was dropped because " + r.because(o, event, cause))
	verdict.found = o.reason(cause).Found
	if o.reason(cause).Wanted == nil {
		verdict.found = value.None
	}
	return verdict
}

// innermostCause returns the drop, in a child traversal, that got furthest before a traverser was dropped for the
// lack of a result there. If there is none it returns the event itself.
func (o *observation) innermostCause(event int) int {
	dropped, site := o.event(event)
	step := o.trace.Steps[site.Step]
	if !step.Is("where", "filter", "and", "map", "flatMap", "local") || len(step.Traversals()) == 0 {
		return event
	}
	cause, last := event, int32(-1)
	for i := event - 1; i >= 0; i-- {
		e, inner := o.event(i)
		if inner.Depth <= site.Depth {
			break
		}
		if e.Kind == machine.Filtered && inner.Depth == site.Depth+1 && inner.Step >= last {
			cause, last = i, inner.Step
		}
		if e.Kind == machine.Entered && e.Other == dropped.ID {
			if cause != event {
				return o.innermostCause(cause)
			}
			break
		}
	}
	return event
}

// because returns why the traverser of an event was dropped, from the drop that caused it.
func (r *Review) because(o *observation, event, cause int) string {
	why, step := o.reason(cause), o.stepOf(cause)
	here := o.location(cause)
	if c := r.callOf(step); why.Subject == "" && why.Wanted != nil && step.Is("is") && c != nil {
		switch maker := r.tested(c); {
		case maker.is("values select") && r.word(maker, 0) != "":
			why.Subject = r.word(maker, 0)
		case maker.has(plan.Reduces) && maker.takes("Scope.global"):
			why.Subject = maker.name
		default:
			why.Subject = "value"
		}
	}
	clause := why.ClauseWith(r.value)
	switch {
	case clause == "" && step.Decl.Kind == plan.Filter:
		clause = "it did not pass " + r.mention(step)
	case clause == "":
		clause = r.mention(step) + " found nothing for it"
	}
	if cause != event && here.IsElement() && here != o.location(event) {
		return "it leads no further than " + r.name(here) + ", where " + r.mention(step) + " failed: " + clause
	}
	return clause
}

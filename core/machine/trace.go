package machine

import (
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// EventKind is what happened to a traverser.
type EventKind uint8

// The kinds of event. A traverser is born once, by Started, Spawned or Entered, and ends at most once.
const (
	// Started: a source or reducing step made it.
	Started EventKind = iota
	// Spawned: it is one of several that came of Parent.
	Spawned
	// Entered: it is the copy of Parent that a child traversal starts with. Step holds the child.
	Entered

	// Moved: a step gave it a new location.
	Moved
	// Passed: a step let it through where it is.
	Passed
	// Routed: a branch or loop sent it to Next.
	Routed
	// Looped: it finished a pass and goes round again.
	Looped
	// Exited: it left a loop.
	Exited
	// Held: a barrier holds it.
	Held
	// Released: a barrier let it go.
	Released
	// Grew: Parent merged into it, so its bulk grew. It still waits where it did.
	Grew
	// Fed: it changed a side effect; see Trace.Feed.
	Fed
	// Wrote: it changed the graph; see Trace.Change.
	Wrote

	// Split: the Spawned events just before it replace it.
	Split
	// Merged: it merged into Parent.
	Merged
	// Filtered: a step removed it; see Trace.Reason.
	Filtered
	// Consumed: a reducing barrier took it into its result, the Started events just after.
	Consumed
	// Abandoned: it was no longer needed, as Step is a full limit() or has its child's answer.
	Abandoned
	// Left: it is a result of the child traversal of Step.
	Left
	// Halted: it is a result of the whole traversal. These events are in the order of the results.
	Halted
)

// Begins reports whether the event is a traverser's first.
func (k EventKind) Begins() bool { return k <= Entered }

// Ends reports whether the event is a traverser's last.
func (k EventKind) Ends() bool { return k >= Split }

func (k EventKind) String() string {
	return [...]string{
		"started", "spawned", "entered", "moved", "passed", "routed", "looped", "exited", "held", "released", "grew",
		"fed", "wrote", "split", "merged", "filtered", "consumed", "abandoned", "left", "halted",
	}[k]
}

// NoStep is the Next of a traverser that has ended or has passed the last step of its traversal.
const NoStep = -1

// Event is one thing that happened to one traverser.
type Event struct {
	// Traverser is the 6-tuple just after the event, with Next as ψ. Its ID is 0 in the Fed and Wrote
	// events of a step that starts a traversal or releases a barrier.
	Traverser
	Site
	// Parent is the other traverser of a Spawned, Entered, Grew or Merged event.
	Parent uint32
	detail uint32
	Kind   EventKind
}

// Reason is why a traverser was filtered: the values that were compared, or else plain Text.
type Reason struct {
	// Subject names what was tested, as in "age". It is empty if that was the location itself.
	Subject string
	// Found is the subject's value, or value.None if it had none.
	Found value.Value
	// Wanted is what it should have been.
	Wanted interface{ Phrase() string }
	// Text is the whole clause if Wanted is nil, and stands between Found and Other if Wanted is between.
	Text  string
	Other value.Value
}

type between struct{}

func (between) Phrase() string { return "" }

// Clause returns the reason as it would follow "because", or "" if the step gave none.
func (why Reason) Clause() string {
	switch {
	case why.Wanted == nil:
		return why.Text
	case why.Wanted == between{}:
		return why.Found.ConsoleUpTo(60) + why.Text + why.Other.ConsoleUpTo(60)
	case why.Found.IsNone():
		return "it has no " + why.Subject
	case why.Subject == "":
		return "it is not " + why.Wanted.Phrase()
	}
	found := why.Found.ConsoleUpTo(60)
	if why.Found.IsString() {
		found = value.Quote(found)
	}
	return "its " + why.Subject + ", " + found + ", is not " + why.Wanted.Phrase()
}

// Feed is one change to a side effect, seen as a table: the row Key now holds Value.
// A Key of value.None means that Value replaces the whole side effect.
type Feed struct {
	Name       string
	Key, Value value.Value
}

// Trace is the record of one run, which only one goroutine may read at a time. In a traced run every traverser carries its whole path;
// one that stands for several carries the path of the first.
type Trace struct {
	Plan     *plan.Plan
	Graph    *graph.Graph
	Schedule Schedule
	// Steps lists the plan's steps, each before its children.
	Steps []*plan.Step
	// Truncated is set if the run went on past the limit on events.
	Truncated bool
	// Traversers is the highest id given out.
	Traversers uint32
	// Changes are the run's changes to the graph, as far as the trace goes.
	Changes []graph.Change
	// Computer is set under that schedule.
	Computer *ComputerReport

	// Sites lists where events happen.
	Sites []Site

	pages
	length   int
	resolved bool
}

// Reason returns why a Filtered event happened.
func (t *Trace) Reason(e *Event) Reason {
	if e.Kind != Filtered || e.detail == 0 {
		return Reason{}
	}
	return *t.note(e.detail)
}

// Feed returns what a Fed event changed.
func (t *Trace) Feed(e *Event) Feed { return t.FeedOf(&Record{Other: e.detail}) }

// FeedOf is Feed for a record.
func (t *Trace) FeedOf(rec *Record) Feed {
	note := t.note(rec.Other)
	return Feed{note.Subject, note.Other, note.Found}
}

// Change returns the position in Changes of what a Wrote event changed.
func (t *Trace) Change(e *Event) int { return int(e.detail) }

// Tracing reports whether events are being recorded.
func (r *Run) Tracing() bool { return r.tracer != nil }

// Reject tells the trace what a filter compared, and returns false.
func (r *Run) Reject(subject string, found value.Value, wanted interface{ Phrase() string }) bool {
	if tr := r.tracer; tr != nil {
		tr.reason.Subject, tr.reason.Found, tr.reason.Wanted, tr.rejected = subject, found, wanted, true
		tr.known = 0
	}
	return false
}

// RejectAs tells the trace why a traverser is filtered, as a clause that follows "because", and returns false.
func (r *Run) RejectAs(clause string) bool {
	if tr := r.tracer; tr != nil {
		tr.reason.Wanted, tr.reason.Text, tr.rejected = nil, clause, true
		tr.known = 0
	}
	return false
}

// RejectBetween is RejectAs for the clause that is found, text and other in a row. They are printed only if it is read,
// so they must not change.
func (r *Run) RejectBetween(found value.Value, text string, other value.Value) {
	if tr := r.tracer; tr != nil {
		tr.reason.Found, tr.reason.Wanted, tr.reason.Text, tr.reason.Other, tr.rejected = found, between{}, text, other, true
		tr.known = 0
	}
}

// KeepReason returns a number for the reason just given.
func (r *Run) KeepReason() uint32 {
	tr := r.tracer
	if tr == nil {
		return 0
	}
	*tr.newNote() = tr.reason
	return tr.lastNote
}

// RejectAgain gives a reason that was kept, and returns false.
func (r *Run) RejectAgain(kept uint32) bool {
	if tr := r.tracer; tr != nil {
		tr.known, tr.rejected = kept, true
	}
	return false
}

// Fed tells the trace of a change to a side effect.
func (r *Run) Fed(name string, key, content value.Value) {
	if r.tracer != nil {
		r.tracer.fed(name, key, content)
	}
}

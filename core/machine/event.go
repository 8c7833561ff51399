package machine

import (
	"slices"
	"strings"

	"gremlin-playground/core/value"
)

// EventKind is what happened to a traverser.
type EventKind uint8

// The kinds of event. A traverser is born once, by Started, Spawned or Entered, and ends once,
// unless the run fails or the trace is full.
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
	// Fed: it changed a side effect; see Trace.FeedOf.
	Fed
	// Wrote: it changed the graph; see Trace.ChangeOf.
	Wrote

	// Split: the Spawned events just before it replace it.
	Split
	// Merged: it merged into Parent.
	Merged
	// Filtered: a step removed it; see Trace.ReasonOf.
	Filtered
	// Consumed: a reducing barrier took it into its result, the Started events just after.
	Consumed
	// Abandoned: it waited at Step, and was no longer needed; see Trace.StoppedByOf.
	// Past the last step of a child traversal, it waited at the step that runs the child.
	Abandoned
	// Left: it is a result of a child traversal, and Step took it.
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
	Kind   EventKind
	// Record is the event as it is stored.
	Record *Record
}

// Role says what an observed value was to the step.
type Role uint8

// The roles.
const (
	// Tested: Found was put to the predicate Wanted, which is nil if it only had to exist. Subject is a property key,
	// a token such as T.label, the label that where() starts from, or empty for the location itself.
	Tested Role = iota
	// ComparedWith: where() compared with Found, which the label or side effect Subject stands for.
	ComparedWith
	// SortKey: order() sorts by Found. There is one for each by().
	SortKey
	// GroupKey: group(), groupCount() or dedup() filed the traverser under Found.
	GroupKey
	// Entry: the map of group() or groupCount() then held Found under that key. It may be Pending.
	Entry
	// Choice: choose() or branch() switched on Found, which is a Boolean for an if-then-else.
	Choice
	// LoopTest: the until(), times() or emit() that Subject names gave the Boolean Found.
	LoopTest
	// Matched: mergeV() or mergeE() matched Found elements. With 0 it made one.
	Matched
)

// Phraser is a predicate that can finish the sentence "it is not …".
type Phraser interface{ Phrase() string }

// Observation is one thing that a step looked at. Found is value.None if it was not there.
type Observation struct {
	Role Role
	// earlier numbers the observation before this one in the same event.
	earlier uint32
	Subject string
	Found   value.Value
	Wanted  Phraser
}

// printed is text that stands in for a value in the trace.
type printed string

func (p printed) String() string { return string(p) }

// Pending is the entry of a key whose value group() can only work out once all its traversers have come.
var Pending = value.Opaque(printed("…"))

// Reason is why a traverser was filtered. It has one of three forms: Text alone; a failed test,
// with the fields of its Observation; or Text that stands between the values Found and Other.
type Reason struct {
	Subject string
	Found   value.Value
	// Wanted is nil if the reason is Text alone.
	Wanted Phraser
	Text   string
	Other  value.Value
	// Unproductive is set if a by() had no result.
	Unproductive bool
}

// between is the Wanted of a reason whose Text stands between two values.
type between struct{}

func (between) Phrase() string { return "" }

// Clause returns the reason as it would follow "because", or "" if the step gave none.
func (why Reason) Clause() string { return why.ClauseWith(value.Value.Mention) }

// ClauseWith is Clause with the caller's own way to name a value.
func (why Reason) ClauseWith(name func(value.Value) string) string {
	switch {
	case why.Wanted == nil:
		return why.Text
	case why.Wanted == between{} && why.Found.IsNone():
		return why.Text + name(why.Other)
	case why.Wanted == between{}:
		return name(why.Found) + why.Text + name(why.Other)
	case why.Found.IsNone():
		return "it has no property " + value.Quote(why.Subject)
	case why.Subject == "":
		return "it is not " + why.Wanted.Phrase()
	}
	subject := strings.TrimPrefix(why.Subject, "T.")
	if slices.Contains([]string{"id", "label"}, why.Subject) {
		subject = "property " + value.Quote(subject) // This tells it from the element's own id or label.
	}
	return "its " + subject + ", " + name(why.Found) + ", is not " + why.Wanted.Phrase()
}

// Feed is one change to a side effect, seen as a table: the row Key now holds Value.
// A Key of value.None means that Value replaces the whole side effect.
type Feed struct {
	Name       string
	Key, Value value.Value
}

// Failure is where a run failed.
type Failure struct {
	// Step indexes Trace.Steps. If a child traversal failed, it is the step in the child.
	Step int32
	// Traverser is the id of the one that the step was working on, or 0 if there was none, as when a barrier releases.
	Traverser uint32
}

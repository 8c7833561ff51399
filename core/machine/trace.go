package machine

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Trace is the record of one run, which only one goroutine may read at a time. In a traced run every traverser
// carries its whole path; one that stands for several carries the path of the first.
type Trace struct {
	Plan     *plan.Plan
	Graph    *graph.Graph
	Schedule Schedule
	// Steps lists the plan's steps, each before its children.
	Steps []*plan.Step
	// Sites lists where events happen.
	Sites []Site
	// Truncated is set if the run went on past the limit on events.
	Truncated bool
	// LatePaths holds the paths of the first results that halted after that, if the plan reads paths.
	LatePaths [][]value.Value
	// Failure is set if the run failed before the trace was full.
	Failure *Failure
	// Traversers is the highest id given out.
	Traversers uint32
	// Changes are the run's changes to the graph, as far as the trace goes.
	Changes []graph.Change
	// Computer is set under that schedule.
	Computer *ComputerReport

	storage
	length int
}

// Site is a place in the program where events happen.
type Site struct {
	// Step and Next index Trace.Steps: where it happened, and where the traverser then waits.
	Step, Next int32
	// Depth is how many child traversals deep it happened. Branches and loops are not children.
	Depth uint8
}

const mostLatePaths = 300

func (t *Trace) addLatePaths(results []Traverser) {
	for i := 0; i < len(results) && len(t.LatePaths) < mostLatePaths; i++ {
		t.LatePaths = append(t.LatePaths, results[i].Path().Objects)
	}
}

// Len returns the number of events.
func (t *Trace) Len() int { return t.length }

// Pages returns the records of the first Len events. The i-th is at [i/PageSize][i%PageSize].
func (t *Trace) Pages() []*[PageSize]Record { return t.records }

// At returns the i-th event.
func (t *Trace) At(i int) *Event {
	rec := t.record(i)
	e := &Event{Site: t.Sites[rec.Site], Kind: rec.Kind, Record: rec}
	if rec.snapshot != 0 {
		e.Traverser = *t.snapshots.at(rec.snapshot)
	}
	e.Value, e.id, e.Bulk = t.Location(rec), rec.ID, rec.Bulk
	if e.Kind.Begins() || e.Kind == Grew || e.Kind == Merged {
		e.Parent = rec.Other
	}
	return e
}

// Location returns where a record's traverser is.
func (t *Trace) Location(rec *Record) value.Value {
	switch {
	case rec.snapshot == 0:
		return value.None
	case rec.On != 0:
		return t.Graph.Element(rec.On, rec.Handle)
	}
	return t.snapshots.at(rec.snapshot).Value
}

// ObservationsOf returns what the step looked at in this event, in that order.
func (t *Trace) ObservationsOf(rec *Record) (all []Observation) {
	for number := rec.observed; number != 0; {
		observation := *t.observations.at(number)
		number, observation.earlier = observation.earlier, 0
		all = append(all, observation)
	}
	slices.Reverse(all)
	return all
}

// ReasonOf returns why a Filtered event happened. Where the step gave none, the last thing that it tested is what failed.
func (t *Trace) ReasonOf(rec *Record) Reason {
	switch {
	case rec.Kind != Filtered:
	case rec.Other != 0:
		return *t.reasons.at(rec.Other)
	case rec.observed != 0:
		if last := t.observations.at(rec.observed); last.Role == Tested {
			return Reason{Subject: last.Subject, Found: last.Found, Wanted: last.Wanted}
		}
	}
	return Reason{}
}

// StoppedByOf returns the step that had no more use for an Abandoned traverser: a full limit(), or a step that had
// its child's answer. It is NoStep if the run was asked for no more, as by next().
func (t *Trace) StoppedByOf(rec *Record) int32 {
	if rec.Kind != Abandoned || rec.Other == nobody {
		return NoStep
	}
	return t.Sites[rec.Other].Step
}

// FeedOf returns what a Fed event changed.
func (t *Trace) FeedOf(rec *Record) Feed { return *t.feeds.at(rec.Other) }

// ChangeOf returns the position in Changes of what a Wrote event changed.
func (t *Trace) ChangeOf(rec *Record) int { return int(rec.Other) }

package debug

import (
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
)

const (
	longestStory = 150
	longestRoute = 5000
)

// Ancestry is how a traverser came to be, and what came of it.
type Ancestry struct {
	// Traverser is nil if the trace does not hold it. It is described just after the event At, which Fate tells.
	Traverser *Traverser
	At        int
	Fate      string
	// Events are the latest of its own and its ancestors', oldest first. Skipped counts those before.
	Events  []Event
	Skipped int
	// Tests are those of the Events in which it passed a filter, or left a loop by its test.
	Tests []Event
	// Route lists the vertices and edges of its ancestors, then of its descendants. Steps lists the steps that they were at.
	Route []Place
	Steps []int
}

// AncestryOf tells the story of a traverser up to a moment, or up to its birth if that comes later.
func (r *Replay) AncestryOf(traverser, at int) Ancestry {
	if traverser < 1 || traverser >= len(r.last) || r.last[traverser] == none {
		return Ancestry{}
	}
	i := r.last[traverser]
	for int(i) >= at && !r.record(i).Kind.Begins() {
		i = r.links[i].before
	}
	return r.AncestryAt(int(i) + 1)
}

// AncestryAt tells the story of the traverser that the event before a moment happened to.
func (r *Replay) AncestryAt(at int) Ancestry {
	if !r.hasEvent(at) {
		return Ancestry{}
	}
	event := int32(at - 1)
	a := Ancestry{Traverser: new(r.traverser(event, true)), At: at, Fate: r.sentence(event) + "."}
	for i := event; i != none; i = r.links[i].before {
		if len(a.Events) == longestStory {
			a.Skipped++
			continue
		}
		a.Events = append(a.Events, r.describe(i))
		if r.passesTest(i) {
			a.Tests = append(a.Tests, r.describe(i))
		}
	}
	slices.Reverse(a.Events)
	slices.Reverse(a.Tests)
	kin := r.litBy(FlowRequest{Selected: at})
	a.Route, a.Steps = r.routeOf(event, kin), r.stepsOf(kin)
	return a
}

func (r *Replay) passesTest(i int32) bool {
	return r.record(i).Kind == machine.Passed && r.steps[r.site(i).Step].step.Decl.Kind == plan.Filter ||
		r.record(i).Kind == machine.Exited && loopTest(r.observed(i), "until", true)
}

// routeOf returns the elements of an event's ancestors and descendants, as far as a few thousand events each way.
// It leaves out where children only looked, as that of where() does, since no traverser went on from there.
func (r *Replay) routeOf(event int32, kin marks) (route []Place) {
	seen := map[spot]bool{nowhere: true}
	add := func(i int32) {
		for _, s := range []spot{r.links[i].spot, r.crossing(i)} {
			if !seen[s] {
				seen[s], route = true, append(route, s.place())
			}
		}
	}
	ancestors, queued := []int32{event}, map[int32]bool{}
	for next := 0; next < len(ancestors); next++ {
		i := ancestors[next]
		add(i)
		r.eachCause(i, func(cause int32) {
			onlyLooked := r.site(cause).Depth > r.site(i).Depth && cause != r.links[i].given
			if !onlyLooked && !queued[cause] && len(ancestors) < longestRoute {
				ancestors, queued[cause] = append(ancestors, cause), true
			}
		})
	}
	for i, left := event, longestRoute; int(i) < r.Len() && left > 0; i++ {
		if kin[i] && r.site(i).Depth <= r.site(event).Depth {
			add(i)
			left--
		}
	}
	return route
}

// stepsOf returns the steps at which marked events happened.
func (r *Replay) stepsOf(marked marks) (steps []int) {
	visited := make([]bool, len(r.steps))
	for i, is := range marked {
		if is {
			visited[r.site(int32(i)).Step] = true
		}
	}
	for step := range visited {
		if visited[step] {
			steps = append(steps, step)
		}
	}
	return steps
}

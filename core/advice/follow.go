package advice

import (
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// bearing is how a traverser stands to the target.
type bearing uint8

const (
	unrelated bearing = iota
	// own: it is on the target, or on what was made of it, such as its name or its score.
	own
	// holding: it is on a collection that has the target among other things.
	holding
)

// journey is what a trace tells of one target. Its events are indexes of the trace, or -1.
type journey struct {
	*observation
	target *target
	// anchors are the steps of the root traversal at which a result takes its identity:
	// the last that walks, or those whose labels a later select() goes back to.
	anchors  []*plan.Step
	selected bool
	// fate is the furthest event in which a traverser that bore the target ended or left it behind.
	fate int
	// visit is the last event in which a traverser that had come to the target in any way walked on from it.
	visit int
	// met is set if any traverser of the root traversal stood on the target.
	met bool
	// arrivals holds, for each step, the first event that sent a traverser to it at each vertex, and at each edge of the target.
	arrivals []map[value.Value]int
}

func walksOn(step *plan.Step) bool {
	return step.Has(plan.Travels) || (step.Decl.Kind == plan.Branch || step.Is("flatMap", "map", "coalesce")) &&
		step.Contains(func(s *plan.Step) bool { return s.Has(plan.Travels) }) &&
		!slices.ContainsFunc(step.Traversals(), func(t *plan.Traversal) bool { return t.Last() != nil && t.Last().Has(plan.Reduces) })
}

func (j *journey) findAnchors() {
	steps := j.trace.Plan.Root.Steps
	last := 0
	for i, step := range steps {
		if walksOn(step) {
			last = i
		}
	}
	var labels []string
	for _, step := range steps[last:] {
		if step.Is("select") {
			labels = append(labels, step.Strings("key", "more")...)
		}
	}
	for _, step := range steps[:last+1] {
		if slices.ContainsFunc(step.Labels, func(label string) bool { return slices.Contains(labels, label) }) {
			j.anchors, j.selected = append(j.anchors, step), true
		}
	}
	if len(labels) > len(j.anchors) || !j.selected {
		j.anchors = append(j.anchors, steps[last])
	}
}

// stages says for each step of the trace whether it can make a traverser bear the target, and whether it may end that.
func (j *journey) stages() (gives, ends []bool) {
	gives, ends = make([]bool, len(j.steps)), make([]bool, len(j.steps))
	passed := false
	for _, root := range j.trace.Plan.Root.Steps {
		anchor := slices.Contains(j.anchors, root)
		root.Contains(func(step *plan.Step) bool {
			if i, ok := j.index[step]; ok {
				gives[i] = anchor && (step.Has(plan.Travels) || step == root && !step.Has(plan.Inline)) || passed && (!j.selected || !walksOn(root))
				ends[i] = !j.selected || !walksOn(root)
			}
			return false
		})
		passed = passed || anchor
	}
	return gives, ends
}

// follow reads the root traversal's events once, and keeps those that tell of the target.
func follow(o *observation, t *target) *journey {
	j := &journey{observation: o, target: t, fate: -1, visit: -1, arrivals: make([]map[value.Value]int, len(o.steps))}
	j.findAnchors()
	gives, ends := j.stages()
	bearings, standing := make([]bearing, o.trace.Traversers+1), make([]bool, o.trace.Traversers+1)
	for i := range o.trace.Len() {
		e, site := o.event(i)
		if site.Depth > 0 || e.ID == 0 {
			continue
		}
		if e.Kind == machine.Spawned {
			bearings[e.ID], standing[e.ID] = bearings[e.Other], standing[e.Other]
		}
		was := bearings[e.ID]
		switch {
		case e.Kind == machine.Merged:
			bearings[e.Other] = max(bearings[e.Other], was)
		case e.Kind.Ends():
			if was != unrelated && e.Kind != machine.Split {
				j.meet(i)
			}
		case sendsOn(e.Kind):
			here := o.trace.Location(e)
			j.arrive(site.Next, here, i)
			isTarget := t.isElement(here)
			if standing[e.ID] && !isTarget && o.trace.Steps[site.Step].Has(plan.Travels) {
				j.visit = i
			}
			standing[e.ID], j.met = isTarget, j.met || isTarget
			now := was
			if moved := e.Kind.Begins() || e.Kind == machine.Moved; gives[site.Step] && (moved || isTarget) {
				now = t.bearingOn(here, was)
			} else if isTarget && !j.selected && j.isPastAnchor(site.Next) { // a loop or a branch let it through where it stood
				now = own
			}
			if now != unrelated || ends[site.Step] {
				bearings[e.ID] = now
				if was != unrelated && now == unrelated {
					j.meet(i)
				}
			}
		}
	}
	return j
}

// isPastAnchor reports whether a step, or the end, comes after the last anchor and all that is in it.
func (j *journey) isPastAnchor(step int32) bool {
	if step == machine.NoStep {
		return true
	}
	anchor, next := j.anchors[len(j.anchors)-1], j.trace.Steps[step]
	return int(step) > j.index[anchor] && !anchor.Contains(func(s *plan.Step) bool { return s == next })
}

// bearingOn returns the bearing of a traverser that has just moved.
func (t *target) bearingOn(here value.Value, was bearing) bearing {
	isElement := here.Kind().IsVertexOrEdge()
	switch {
	case isElement && t.isElement(here), !isElement && was == own:
		return own
	case !isElement && (t.isIn(here) || t.prints(here)):
		return holding
	}
	return unrelated
}

func (j *journey) arrive(step int32, here value.Value, event int) {
	if step == machine.NoStep {
		step = 0 // nothing arrives at the first step, so it can stand for the end
	}
	if j.arrivals[step] == nil {
		j.arrivals[step] = map[value.Value]int{}
	}
	worthKeeping := here.Kind() == value.KindVertex
	if here.Kind() == value.KindEdge {
		from, to := here.Ends()
		worthKeeping = j.target.isElement(from) || j.target.isElement(to)
	}
	if at := j.arrivals[step]; worthKeeping {
		if _, known := at[here]; !known {
			at[here] = event
		}
	}
}

// meet keeps an event as the fate if it is the furthest so far. At one step, an end says more than a move.
func (j *journey) meet(event int) {
	rank := func(event int) int {
		switch e, site := j.event(event); {
		case e.Kind == machine.Halted:
			return 2 * len(j.steps)
		case e.Kind.Ends():
			return 2*int(site.Step) + 1
		default:
			return 2 * int(site.Step)
		}
	}
	if j.fate < 0 || rank(event) > rank(j.fate) {
		j.fate = event
	}
}

// arrived reports whether a result came of the target, by itself or through a reducing step at the end.
func (j *journey) arrived() bool {
	if j.fate < 0 {
		return false
	}
	e, site := j.event(j.fate)
	return e.Kind == machine.Halted || e.Kind == machine.Consumed && j.trace.Steps[site.Step] == j.trace.Plan.Root.Last()
}

// ways works out from where the target can be reached.
func (j *journey) ways() *ways {
	w := &ways{graph: j.trace.Graph, before: map[*plan.Step]places{}, after: map[*plan.Step]places{}}
	goal := w.empty()
	for _, element := range j.target.elements {
		goal[slot(element)] = true
	}
	var p places
	for _, step := range slices.Backward(j.trace.Plan.Root.Steps) {
		if slices.Contains(j.anchors, step) {
			p = p.with(goal)
		}
		p = w.through(step, p)
	}
	return w
}

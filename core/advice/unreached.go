package advice

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// neverReached tells of a target that no traverser bore. It looks, from the last step back, for where a way to it was lost.
func (r *Review) neverReached(j *journey) Verdict {
	o, t := j.observation, j.target
	allLost, isEmpty := r.allLost(o)
	if len(t.elements) == 0 && isEmpty && !t.searched {
		return allLost
	} else if len(t.elements) == 0 {
		return r.heldByNothing(j)
	}
	if event := j.lossInChild(); event >= 0 {
		return r.loss(o, event, r.name(o.location(event)))
	}
	if verdict, ok := r.notEmitted(j); ok {
		return verdict
	}
	w := j.ways()
	firstWalk := o.firstWalk()
	for i := len(o.steps) - 1; i >= firstWalk; i-- {
		if verdict, ok := r.wayLost(j, w, i); ok {
			return verdict
		}
		if verdict, ok := r.turnMissed(j, w, i); ok {
			return verdict
		}
	}
	if j.visit >= 0 {
		verdict := r.at(o, j.visit)
		verdict.Message = sentence(r.subject(t) + " was reached, but " + r.mention(o.stepOf(j.visit)) + " walked on from there, and nothing led back")
		verdict.Elements = t.elements[:1]
		return verdict
	}
	nearest, distance := r.nearestEdge(j, firstWalk)
	if distance == 1 && !isEmpty {
		return nearest
	}
	// The filters that choose the start come last, since nearly everything fails them.
	for i := firstWalk - 1; i > 0 && (!isEmpty || allLost.Span.Start <= o.trace.Steps[i].Span.Start); i-- {
		if verdict, ok := r.wayLost(j, w, i); ok {
			return verdict
		}
	}
	switch start := o.trace.Steps[0]; {
	case isEmpty:
		allLost.Message = j.opening() + allLost.Message
		return allLost
	case distance > 0:
		return nearest
	case firstWalk == 0 && !j.met && start.Is("V") && len(start.Args) == 0 && t.elements[0].Kind() == value.KindVertex:
		return Verdict{Message: "The run had all the results that it wanted before " + r.mention(start) + " came to " + t.name + ".", Span: start.Span, Elements: t.elements[:1]}
	}
	anchor := j.anchors[len(j.anchors)-1]
	return Verdict{Message: "No traverser came out of " + r.mention(anchor) + " with " + t.name + ".", Span: anchor.Span, Elements: t.elements[:1]}
}

// notEmitted tells of a target that went into the last loop, whose emit() did not let it out before the first pass.
func (r *Review) notEmitted(j *journey) (verdict Verdict, ok bool) {
	loop := j.anchors[len(j.anchors)-1]
	c := r.callOf(loop)
	if j.visit < 0 || j.selected || !c.is("repeat") || loop.Modulator("emit") == nil || loop.Traversal("body").Steps[0] != j.stepOf(j.visit) {
		return verdict, false
	}
	why := "it did not pass the test of emit()"
	if c.modulators("emit") != nil {
		why = "an emit() after repeat() lets nothing out before the first pass"
	}
	verdict = r.at(j.observation, j.visit)
	verdict.Message, verdict.Elements = sentence(r.subject(j.target)+" went into the loop, but "+why), j.target.elements[:1]
	return verdict, true
}

// opening says that no traverser reached the target, or that none ended there if a walk started on it or passed through.
func (j *journey) opening() string {
	walked := slices.ContainsFunc(j.arrivals[max(1, j.firstWalk()):], j.target.isAmong)
	switch {
	case walked && j.selected:
		return "No traverser was at " + j.target.name + " when it got the label that is selected. "
	case walked:
		return "No traverser ended its walk at " + j.target.name + ". "
	}
	return "No traverser reached " + j.target.name + ". "
}

// isAmong reports whether the target is one of the places at which traversers arrived.
func (t *target) isAmong(arrivals map[value.Value]int) bool {
	return slices.ContainsFunc(t.elements, func(element value.Value) bool { _, arrived := arrivals[element]; return arrived })
}

// lossInChild returns the furthest event in which the target was lost inside the step that would have given it,
// such as local() or match(), or else -1. The children of a branch or a loop only test, and give nothing.
func (j *journey) lossInChild() int {
	anchor, loss := j.anchors[len(j.anchors)-1], -1
	anchor.Contains(func(step *plan.Step) bool {
		i, shown := j.index[step]
		if !shown || step == anchor || anchor.Has(plan.Inline) || step.Has(plan.Travels) {
			return false
		}
		for _, event := range slices.Concat(j.steps[i].drops, j.steps[i].abandoned) {
			if _, site := j.event(event); site.Depth <= 1 && j.target.isElement(j.location(event)) {
				loss = event
			}
		}
		return false
	})
	return loss
}

// firstWalk returns the first step after the start at which the root traversal walks, or 0.
func (o *observation) firstWalk() int {
	return 1 + slices.IndexFunc(o.trace.Steps[1:], func(s *plan.Step) bool { return o.isOnMainLine(s) && s.Has(plan.Travels) })
}

// isOnMainLine reports whether the root traversal's own traversers pass through a step, as opposed to a child's.
func (o *observation) isOnMainLine(step *plan.Step) bool {
	i := int32(o.index[step])
	return slices.ContainsFunc(o.trace.Sites, func(site machine.Site) bool { return site.Step == i && site.Depth == 0 })
}

// heldByNothing tells of a value that no element has, such as a count.
func (r *Review) heldByNothing(j *journey) Verdict {
	t, last := j.target, j.trace.Plan.Root.Last()
	verdict := Verdict{Span: last.Span, Message: "No traverser ever held " + t.name + "."}
	if j.endsInTotal() {
		verdict.Message = r.mention(last) + " never gave " + t.name + "."
	}
	if t.searched {
		verdict.Message = "No vertex or edge has a property with the value " + quoted(t.text) + "."
		for _, key := range t.keys {
			if near := r.vocabulary().nearValues(key, t.text); near != nil {
				verdict.Message += " The nearest " + quoted(key) + " is " + quoted(near[0]) + "."
				break
			}
		}
	}
	var distinct value.Map
	var taken int64
	for i := 0; i < j.trace.Len() && last.Has(plan.Reduces) && !t.searched; i++ {
		switch e, site := j.event(i); {
		case j.trace.Steps[site.Step] != last:
		case e.Kind == machine.Consumed:
			distinct.Intern(j.location(i))
			taken += e.Bulk
		case e.Kind == machine.Started:
			verdict.Moment, verdict.Message = i+1, r.mention(last)+" gave "+r.value(j.location(i))+". It took in "+phrase.Plural(taken, "traverser")
			if n := int64(distinct.Len()); n < taken {
				verdict.Message += ", which stood on only " + phrase.Plural(n, "different object")
			}
			verdict.Message += "."
		}
	}
	return verdict
}

// wayLost looks at one step for the loss of the target itself, or else of a traverser on a way to it.
func (r *Review) wayLost(j *journey, w *ways, i int) (verdict Verdict, ok bool) {
	step, t := j.trace.Steps[i], j.target
	if w.before[step] == nil || !j.isOnMainLine(step) {
		return verdict, false
	}
	// A target that a later walk comes back to is only a stop on the way.
	isLast := !slices.ContainsFunc(j.trace.Steps[i:max(i, j.index[j.anchors[0]]+1)], func(s *plan.Step) bool { return walksOn(s) && j.isOnMainLine(s) })
	first := -1
	for _, event := range slices.Concat(j.steps[i].drops, j.steps[i].abandoned) {
		if here := j.location(event); !w.has(w.before[step], here) {
			continue
		} else if isLast && t.isElement(here) {
			return r.loss(j.observation, event, r.name(here)), true
		}
		if first < 0 {
			first = event
		}
	}
	if first < 0 {
		return verdict, false
	}
	who := "A way to " + t.name + " leads through " + r.name(j.location(first)) + ", which"
	if t.isElement(j.location(first)) {
		who = "Earlier on the way, " + r.name(j.location(first))
	}
	verdict = r.loss(j.observation, first, who)
	verdict.Elements = append(verdict.Elements, t.elements[0])
	return verdict, true
}

// turnMissed looks at one walk for an edge that it did not take, though that leads toward the target.
func (r *Review) turnMissed(j *journey, w *ways, i int) (verdict Verdict, ok bool) {
	step, t, arrivals := j.trace.Steps[i], j.target, j.arrivalsAt(i)
	if !followsEdges(step) || step.Is("bothV", "otherV") || w.after[step] == nil ||
		slices.ContainsFunc(arrivals, func(event int) bool { return w.has(w.before[step], j.location(event)) }) {
		return verdict, false
	}
	for _, event := range arrivals {
		here := j.location(event)
		verdict = Verdict{Span: step.Span, Moment: event + 1, Message: j.opening() + "One got to " + r.name(here) + ", but "}
		if here.Kind() == value.KindEdge {
			verdict.Message, verdict.Elements = verdict.Message+r.mention(step)+" goes to its other end.", []value.Value{here, t.elements[0]}
			return verdict, len(sides(step)) == 1 && strings.HasSuffix(step.Name(), "V")
		}
		for edge, other := range edgesOf(w.graph, here, graph.Out) {
			if why := r.whyUnwalked(step, here, edge); why != "" && (w.has(w.after[step], other) || strings.HasSuffix(step.Name(), "E") && t.isElement(other)) {
				verdict.Message += r.name(edge) + " was never walked, because " + r.mention(step) + " " + why + "."
				verdict.Elements = []value.Value{here, edge, t.elements[0]}
				return verdict, true
			}
		}
	}
	return Verdict{}, false
}

// whyUnwalked says why a walk from a vertex does not take one of its edges, or returns "" if it does.
func (r *Review) whyUnwalked(step *plan.Step, here, edge value.Value) string {
	if labels := step.Strings("labels"); len(labels) > 0 && !slices.Contains(labels, edge.Label()) {
		return "does not follow " + quoted(edge.Label()) + " edges"
	}
	if from, _ := edge.Ends(); step.Direction() != "BOTH" && (from == here) != (step.Direction() == "OUT") {
		return "looks the other way"
	}
	return ""
}

// arrivalsAt returns, in order, the events that first sent a traverser to a step at each place.
func (j *journey) arrivalsAt(step int) (events []int) {
	for _, event := range j.arrivals[step] {
		events = append(events, event)
	}
	slices.Sort(events)
	return events
}

// edgesOf iterates over a vertex's edges in one direction and then in the other, each with the vertex at its other end.
func edgesOf(g *graph.Graph, vertex value.Value, first graph.Direction) func(yield func(edge, other value.Value) bool) {
	return func(yield func(edge, other value.Value) bool) {
		for _, d := range [...]graph.Direction{first, reversed(first)} {
			for _, group := range g.Adjacent(vertex.Handle(), d) {
				for _, link := range group.Links {
					if !yield(g.Edge(link.Edge), g.Vertex(link.Other)) {
						return
					}
				}
			}
		}
	}
}

// nearestEdge searches outward from the target for a vertex at which the last walk ended. The distance is 0 if there is none.
func (r *Review) nearestEdge(j *journey, firstWalk int) (verdict Verdict, distance int) {
	g, t, anchor := j.trace.Graph, j.target, j.anchors[len(j.anchors)-1]
	roots, next := j.trace.Plan.Root.Steps, 0
	for _, step := range slices.Backward(roots[slices.Index(roots, anchor)+1:]) {
		if i, shown := j.index[step]; shown {
			next = i
		}
	}
	if firstWalk == 0 || j.selected || len(j.arrivals[next]) == 0 {
		return verdict, 0
	}
	upstream := graph.In // an edge that points the way the query walks is the more telling
	if anchor.Contains(func(s *plan.Step) bool { return s.Is("in", "outV") }) {
		upstream = graph.Out
	}
	seen := make([]bool, g.Slots(value.KindVertex))
	frontier := slices.DeleteFunc(slices.Clone(t.elements), func(v value.Value) bool { return v.Kind() != value.KindVertex })
	for distance = 1; len(frontier) > 0 && distance <= mostPasses; distance++ {
		var further []value.Value
		for _, vertex := range frontier {
			for edge, other := range edgesOf(g, vertex, upstream) {
				if event, reached := j.arrivals[next][other]; reached {
					away := "an edge away"
					if distance > 1 {
						away = strconv.Itoa(distance) + " edges away"
					}
					message := j.opening() + "The walk ends with " + r.mention(anchor) + " at " + r.name(other) + ", " + away +
						", and does not go on along " + r.name(edge) + "."
					return Verdict{Message: message, Span: anchor.Span, Moment: event + 1, Elements: []value.Value{other, edge, t.elements[0]}}, distance
				}
				if !seen[other.Handle()] {
					seen[other.Handle()], further = true, append(further, other)
				}
			}
		}
		frontier = further
	}
	return verdict, 0
}

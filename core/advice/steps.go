package advice

import (
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const exits = "times until emit"

func hasNoExit(c *call) bool {
	if !c.is("repeat") || c.previous.is(exits) && !c.before().is("repeat") {
		return false
	}
	return c.modulators("times") == nil && c.modulators("until") == nil && c.modulators("emit") == nil
}

// loopWithNoExit leaves alone a loop that is run for its side effects.
func loopWithNoExit(r *Review, c *call) []suspicion {
	if !hasNoExit(c) || r.Writes() || r.has("cap sideEffect") || slices.ContainsFunc(r.calls, (*call).feeds) {
		return nil
	}
	return []suspicion{{
		span: c.nameSpan, message: "No traverser can leave this repeat(), because it has no times(), until() or emit().",
		fixes: []change{r.adding("emit()", c), r.adding("times(2)", c), r.adding("times(1)", c)},
	}}
}

// lostLabel finds a label that is read after a reducing step, though it was set before it.
func lostLabel(r *Review, c *call) []suspicion {
	if c.is("cap") || r.seen != nil && r.seen.passedAny(c) {
		return nil
	}
	for _, label := range r.stepLabelsIn(c) {
		var reducer *call
		for at := c; at != nil; at = at.previous {
			if at.is("as") && slices.Contains(r.texts(at), label.text) {
				if reducer == nil {
					break
				}
				message := "The label " + quoted(label.text) + " is lost at " + r.show(reducer) + ", which starts a new traverser with no path."
				return []suspicion{{span: label.span, message: message, fixes: []change{r.nesting(at.after(), reducer)}}}
			}
			if at.reduces() && reducer == nil {
				reducer = at
			}
			if at.previous == nil && at.parent != nil { // a child sees the labels of its parent
				at = &call{previous: at.parent}
			}
		}
	}
	return nil
}

// nesting is the change that moves the steps from first to last into a child, which runs for each traverser.
func (q *query) nesting(first, last *call) change {
	title := "Move " + q.show(last) + " into map()"
	for last.next.is("by") {
		last = last.next
	}
	if first == nil {
		first = last
	}
	return changeOf(title, insertAt(first.span.Start, q.spell("map", first)+"("+q.anonymous(first.name)), insertAt(last.span.End, ")"))
}

// upsertWithoutFold finds a coalesce() that should add a vertex when the search for it finds none.
func upsertWithoutFold(r *Review, c *call) []suspicion {
	if !c.is("coalesce") || len(c.args) != 2 || !r.child(c, 1).is("addV") {
		return nil
	}
	start, found := c.before(), r.child(c, 0)
	for start.is("has hasLabel hasId limit") {
		start = start.before()
	}
	if !start.is("V") || found == nil {
		return nil
	}
	last := found.onward()[len(found.onward())-1]
	search, fold := found.span.Join(last.span), r.spell("fold()", c)+"."
	unfold := edit{search, r.spell("unfold()", c)}
	switch {
	case found.is("identity unfold") && found == last:
		return []suspicion{{
			span: c.nameSpan, message: "When nothing is found no traverser reaches coalesce(), so addV() never runs.",
			fixes: []change{changeOf("Add fold() and unfold()", insertAt(c.span.Start, fold), unfold)},
		}}
	case found.is("has hasLabel hasId") && start == c.before() && len(start.args) == 0:
		return []suspicion{{
			span: c.nameSpan, message: "coalesce() runs for each vertex, so addV() adds one for every vertex that does not match.",
			fixes: []change{changeOf("Search first, and add fold() and unfold()", insertAt(c.span.Start, r.source(search)+"."+fold), unfold)},
		}}
	}
	return nil
}

// sideOf turns a declaration's OUT or IN into the graph's.
func sideOf(direction string) graph.Direction {
	if direction == "OUT" {
		return graph.Out
	}
	return graph.In
}

func reversed(d graph.Direction) graph.Direction { return graph.Out + graph.In - d }

func hasEdge(g *graph.Graph, vertex value.Value, d graph.Direction, labels []string) bool {
	for _, group := range g.Adjacent(vertex.Handle(), d) {
		if len(group.Links) > 0 && (len(labels) == 0 || slices.Contains(labels, g.Text(group.Label))) {
			return true
		}
	}
	return false
}

// wrongDirection finds a walk that found nothing, though there are edges the other way. That is often the right answer,
// so it must also be why there is no result, or no vertex of that sort may have such an edge.
func wrongDirection(r *Review, c *call) []suspicion {
	if !c.walksOneWay() {
		return nil
	}
	g, d, labels := r.graph(), sideOf(c.decl.Direction), r.texts(c)
	example, sorts := value.None, map[graph.Name]bool{}
	for _, drop := range r.seen.droppedAll(c) {
		if v := r.seen.location(drop); g.Holds(value.KindVertex, v) && g.Alive(v) {
			sorts[g.LabelOf(v)] = true
			if example.IsNone() && hasEdge(g, v, reversed(d), labels) {
				example = v
			}
		}
	}
	if example.IsNone() {
		return nil
	}
	elsewhere := func(name string) bool {
		return slices.ContainsFunc(r.calls, func(other *call) bool {
			return other != c && other.is(name+" "+name+"E") && slices.Equal(r.texts(other), labels)
		})
	}
	way := strings.TrimSuffix(c.name, "E")
	mayBeEmpty := elsewhere(opposite(way)) || c.isWithin("optional coalesce choose option union")
	impossible := len(labels) > 0 && (!mayBeEmpty || r.asWritten().blank)
	for v := range g.Vertices() {
		impossible = impossible && (!sorts[g.LabelOf(v)] || !hasEdge(g, v, d, labels))
	}
	if !impossible && (elsewhere(way) || r.seen.trace.Plan.Root.Has(plan.Writes) || r.seen.halted > 0) {
		return nil
	}
	edges := "edges"
	if len(labels) == 1 {
		edges = quoted(labels[0]) + " edges"
	} else if len(labels) > 1 {
		edges = "edges with these labels"
	}
	have := map[graph.Direction]string{graph.Out: "incoming ", graph.In: "outgoing "}[d]
	return suspect(c, r.show(c)+" finds nothing, because "+r.name(example)+" has only "+have+edges+".", r.turning(c))
}

// byDropsAll finds a by() that had nothing to give for any traverser.
func byDropsAll(r *Review, c *call) []suspicion {
	if !c.is("by") || len(c.args) == 0 || c.token(0) != "" {
		return nil
	}
	step := c.step()
	drops := r.seen.droppedAll(step)
	if len(drops) == 0 || slices.ContainsFunc(drops[:min(len(drops), 100)], func(i int) bool { return !r.seen.reason(i).Unproductive }) {
		return nil
	}
	var fixes []change
	if step.is("path") && len(step.modulators("by")) == 1 && r.has("outE inE bothE") {
		fixes = append(fixes, changeOf("Add by(T.label) for the edges", insertAt(c.span.End, "."+r.spell("by", c)+"(T.label)")))
	}
	what, anonymous := c.args[0].Span(), r.anonymous("")
	child := r.source(what)
	if r.word(c, 0) != "" {
		child = anonymous + r.spell("values", c) + "(" + child + ")"
	}
	fallback := anonymous + r.spell("coalesce", c) + "(" + child + r.comma() + anonymous + r.spell("constant", c) + `("none"))`
	fixes = append(fixes, changeOf("Give it a default", edit{what, fallback}))
	return suspect(c, step.name+"() drops every traverser, because "+r.show(c)+" finds nothing to take.", fixes...)
}

// byIgnoresResults finds a by() whose traversal has several results, of which only one is shown.
func byIgnoresResults(r *Review, c *call) []suspicion {
	step, calls := c.step(), r.child(c, 0).onward()
	if !c.is("by") || calls == nil || !step.is("project select group path") || step.is("group") && step.modulators("by")[0] == c {
		return nil
	}
	// A group's by() gets all the group's traversers, so it needs no step that makes several of one.
	mayBeSeveral := step.is("group") || slices.ContainsFunc(calls, func(c *call) bool { return c.isOfKind(plan.FlatMap) && !c.is("coalesce") })
	if !mayBeSeveral || slices.ContainsFunc(calls, func(c *call) bool { return c.has(plan.Barrier) || c.writes() || c.is("constant select") }) {
		return nil
	}
	last := calls[len(calls)-1]
	whose := "traversers"
	if step.is("group") {
		whose = "groups"
	}
	return []suspicion{{
		span:    c.span,
		message: "This by() has several results for some " + whose + ", and all but one of them are ignored.",
		fixes:   []change{r.adding("fold()", last)}, control: r.adding("limit(1).fold()", last),
	}}
}

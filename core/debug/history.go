package debug

import (
	"cmp"
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// lifetime is the moments from which and until which an element or property exists.
type lifetime struct{ from, until int }

// history is what a run did to the graph. Its zero value is that of a run that changed nothing.
type history struct {
	lifetimes map[value.Value]lifetime
	// parts holds the changed properties of each element, and edges the changed edges of each out-vertex.
	// The graph no longer lists the removed ones.
	parts, edges map[value.Value][]value.Value
}

func (h *history) note(c graph.Change, at int) {
	if h.lifetimes == nil {
		h.lifetimes = map[value.Value]lifetime{}
		h.parts, h.edges = map[value.Value][]value.Value{}, map[value.Value][]value.Value{}
	}
	life, known := h.lifetimes[c.Element]
	if c.Removed {
		life.until = at
	} else {
		life = lifetime{at, forever}
	}
	h.lifetimes[c.Element] = life
	switch {
	case known:
	case c.Element.IsProperty():
		h.parts[c.Element.Owner()] = append(h.parts[c.Element.Owner()], c.Element)
	case c.Element.Kind() == value.KindEdge:
		out, _ := c.Element.Ends()
		h.edges[out] = append(h.edges[out], c.Element)
	}
}

func (h *history) changed(v value.Value) bool {
	_, changed := h.lifetimes[v]
	return changed
}

func (h *history) exists(g *graph.Graph, v value.Value, at int) bool {
	if life, changed := h.lifetimes[v]; changed {
		return life.from <= at && at < life.until
	}
	return g.Alive(v)
}

// properties returns an element's properties at a moment, in the order in which they were added.
func (h *history) properties(g *graph.Graph, element value.Value, at int) []value.Value {
	all := slices.DeleteFunc(slices.Collect(g.Properties(element)), h.changed)
	for _, p := range h.parts[element] {
		if h.exists(g, p, at) {
			all = append(all, p)
		}
	}
	slices.SortFunc(all, byHandle)
	return all
}

func byHandle(a, b value.Value) int { return cmp.Compare(a.Handle(), b.Handle()) }

// edgesBetween appends the edges from one vertex to another at a moment that have one of the labels, or any if none is given.
func (r *Replay) edgesBetween(edges []int32, out, in int32, labels []string, at int) []int32 {
	g := r.graph
	wanted := func(label string) bool { return len(labels) == 0 || slices.Contains(labels, label) }
	for _, group := range g.Adjacent(out, graph.Out) {
		if !wanted(g.Text(group.Label)) {
			continue
		}
		for _, l := range g.Links(out, graph.Out, group.Label) {
			if l.Other == in && !r.history.changed(g.Edge(l.Edge)) {
				edges = append(edges, l.Edge)
			}
		}
	}
	for _, e := range r.history.edges[g.Vertex(out)] {
		if g.End(e.Handle(), graph.In) == in && wanted(e.Label()) && r.history.exists(g, e, at) {
			edges = append(edges, e.Handle())
		}
	}
	return edges
}

// crossing returns the edge that an event's traverser moved along, or nowhere.
// The machine keeps only where it went, so among parallel edges its rank among its siblings decides.
func (r *Replay) crossing(i int32) spot {
	e, l := r.record(i), r.links[i]
	if e.Kind != machine.Moved && e.Kind != machine.Spawned || l.before == none || l.onValue {
		return nowhere
	}
	from, step := r.links[l.before].spot, r.steps[r.site(i).Step].step
	switch {
	case !step.Has(plan.Travels) || from == nowhere:
		return nowhere
	case !l.spot.isVertex():
		return l.spot
	case !from.isVertex():
		return from
	}
	var edges []int32
	if !step.Is("in") {
		edges = r.edgesBetween(edges, from.handle(), l.spot.handle(), stringArgs(step.Args), int(i))
	}
	if !step.Is("out") {
		edges = r.edgesBetween(edges, l.spot.handle(), from.handle(), stringArgs(step.Args), int(i))
	}
	if len(edges) == 0 {
		return nowhere
	}
	rank := 0
	for j := i - 1; len(edges) > 1 && j > l.before && r.links[j].before == l.before; j-- {
		if r.links[j].spot == l.spot {
			rank++
		}
	}
	return edgeSpot(edges[rank%len(edges)])
}

func stringArgs(args []plan.Arg) []string {
	var texts []string
	for _, arg := range args {
		if arg.Value.IsString() {
			texts = append(texts, arg.Value.Str())
		}
	}
	return texts
}

// mostEffectRows is how much of a side effect a moment shows.
const mostEffectRows = 40

// sideEffect is a side effect as a table whose rows change over time.
type sideEffect struct {
	name    string
	initial value.Value
	// whole lists the events that replaced all of it, and rows those that set each of its first keys.
	whole []int32
	keys  value.Map
	rows  [][]int32
	// overflow is the first event whose key is not among those.
	overflow int32
}

func (r *Replay) declareSideEffects() {
	for i := range r.trace.Plan.Options {
		if option := &r.trace.Plan.Options[i]; option.Name == "withSideEffect" {
			r.sideEffect(option.Get("name").Str()).initial = option.Get("initial")
		}
	}
}

func (r *Replay) sideEffect(name string) *sideEffect {
	for _, s := range r.effects {
		if s.name == name {
			return s
		}
	}
	r.effects = append(r.effects, &sideEffect{name: name, initial: value.None, overflow: forever})
	return r.effects[len(r.effects)-1]
}

func (r *Replay) noteFeed(i int32, feed machine.Feed) {
	s := r.sideEffect(feed.Name)
	if feed.Key.IsNone() {
		s.whole = append(s.whole, i)
		return
	}
	row := s.keys.Find(feed.Key)
	if row < 0 && len(s.rows) < mostEffectRows {
		row, _ = s.keys.Intern(feed.Key)
		s.rows = append(s.rows, nil)
	}
	if row < 0 {
		s.overflow = min(s.overflow, i)
		return
	}
	s.rows[row] = append(s.rows[row], i)
}

// latest returns the last of the events before a moment, or none.
func latest(events []int32, at int) int32 {
	if n, _ := slices.BinarySearch(events, int32(at)); n > 0 {
		return events[n-1]
	}
	return none
}

func (r *Replay) sideEffectsAt(at int) []Pair {
	var pairs []Pair
	for _, s := range r.effects {
		var rows []string
		for _, events := range s.rows {
			if i := latest(events, at); i != none {
				feed := r.trace.Feed(r.event(i))
				rows = append(rows, feed.Key.ConsoleUpTo(60)+":"+feed.Value.ConsoleUpTo(200))
			}
		}
		if int(s.overflow) < at {
			rows = append(rows, "…")
		}
		text := "[" + strings.Join(rows, ", ") + "]"
		if i := latest(s.whole, at); i != none {
			text = r.trace.Feed(r.event(i)).Value.ConsoleUpTo(2000)
		} else if len(rows) == 0 && !s.initial.IsNone() {
			text = s.initial.ConsoleUpTo(2000)
		}
		pairs = append(pairs, Pair{s.name, text})
	}
	return pairs
}

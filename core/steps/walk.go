package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func walkSteps() []*plan.Decl {
	along := func(name, direction string, to plan.Traits, doc, example string) *plan.Decl {
		shapes := "labels:string..."
		if direction == "" {
			shapes = "direction:Direction, " + shapes
		}
		return &plan.Decl{
			Name: name, Kind: plan.FlatMap, Traits: plan.Travels | to, Direction: direction, Shapes: shapes, Modulators: "with",
			Doc: doc, Example: example,
			Build: build(func(b *builder) op {
				w := newWalk(b)
				return machine.Fast{Op: w, Fans: w.to, First: w.firstOutput}
			}),
		}
	}
	ends := func(name, direction, doc, example string) *plan.Decl {
		d := &plan.Decl{Name: name, Kind: plan.FlatMap, Traits: plan.Travels | plan.ToVertices, Direction: direction, Doc: doc, Example: example, Build: build(edgeEnds)}
		if direction == "" {
			d.Shapes = "direction:Direction"
		} else if direction != "BOTH" {
			d.Kind = plan.Map
		}
		return d
	}
	vertex, edge := plan.ToVertices, plan.ToEdges
	return []*plan.Decl{
		along("out", "OUT", vertex, "Moves along outgoing edges, with one of these labels if any are given.", `g.V(1).out("knows")`),
		along("in", "IN", vertex, "Moves back along incoming edges.", `g.V(3).in("created")`),
		along("both", "BOTH", vertex, "Moves along outgoing and incoming edges.", `g.V(4).both()`),
		along("to", "", vertex, "Moves along the edges of a direction.", `g.V(1).to(Direction.OUT, "knows")`),
		along("outE", "OUT", edge, "Moves onto outgoing edges.", `g.V(1).outE("knows")`),
		along("inE", "IN", edge, "Moves onto incoming edges.", `g.V(3).inE()`),
		along("bothE", "BOTH", edge, "Moves onto outgoing and incoming edges.", `g.V(4).bothE()`),
		along("toE", "", edge, "Moves onto the edges of a direction.", `g.V(4).toE(Direction.IN)`),
		ends("outV", "OUT", "Moves from an edge to the vertex that it leaves.", `g.E(7).outV()`),
		ends("inV", "IN", "Moves from an edge to the vertex that it points at.", `g.E(7).inV()`),
		ends("bothV", "BOTH", "Moves from an edge to both its vertices.", `g.E(7).bothV()`),
		ends("toV", "", "Moves from an edge to the vertex of a direction.", `g.E(7).toV(Direction.IN)`),
		{
			Name: "otherV", Kind: plan.Map, Traits: plan.Travels | plan.ToVertices | plan.ReadsOrigin,
			Doc:     "Moves from an edge to the vertex that the traverser did not come from.",
			Example: `g.V(4).bothE().otherV()`,
			Build:   build(func(*builder) op { return machine.Mapping(otherVertex) }),
		}, {
			Name: "degree", Kind: plan.Map, Traits: plan.Internal, Shapes: "direction:Direction, labels:string...",
			Doc: "Counts a vertex's edges without visiting them.",
			Build: build(func(b *builder) op {
				w := newWalk(b)
				return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
					n, err := w.degree(r, t)
					return value.Long(n), err
				})
			}),
		}, {
			Name: "sumDegrees", Kind: plan.Map, Traits: plan.Internal | plan.Barrier | plan.Reduces,
			Shapes: "direction:Direction, labels:string...",
			Doc:    "Counts the edges of all the vertices without visiting them.",
			Build: build(func(b *builder) op {
				return newReducer(&degreeSum{walk: newWalk(b)})
			}),
		},
	}
}

// directions returns the first and last direction that OUT, IN or BOTH stands for.
func directions(name string) (first, last graph.Direction) {
	switch name {
	case "OUT":
		return graph.Out, graph.Out
	case "IN":
		return graph.In, graph.In
	}
	return graph.Out, graph.In
}

// walk moves from a vertex to its edges or its neighbours.
type walk struct {
	name        string
	first, last graph.Direction
	labels      names
	to          value.Kind
	// deadEnd is why a vertex leads nowhere, once one has done so.
	deadEnd string
	// groups is scratch for the edges of one vertex.
	groups [][]graph.Link
}

func newWalk(b *builder) *walk {
	w := &walk{name: b.Written(), labels: names{texts: b.Strings("labels")}, to: value.KindVertex}
	if b.Has(plan.ToEdges) {
		w.to = value.KindEdge
	}
	w.first, w.last = directions(b.Direction())
	return w
}

func (w *walk) whyDeadEnd() string {
	if w.deadEnd == "" {
		w.deadEnd = "it has no " + [...]string{"outgoing edge", "edge", "incoming edge"}[w.first+w.last]
		if len(w.labels.texts) > 0 {
			w.deadEnd += " labeled " + w.labels.String()
		}
	}
	return w.deadEnd
}

// links returns the edges that the traverser can take, valid until the next call.
func (w *walk) links(r *run, t *traverser) ([][]graph.Link, error) {
	if r.Graph.Holds(value.KindVertex, t.Value) {
		return w.linksOf(r, t.Value.Handle(), w.first, w.last), nil
	}
	vertex, err := own(r, w.name, value.KindVertex, t.Value)
	if err != nil {
		return nil, err
	}
	return w.linksOf(r, vertex, w.first, w.last), nil
}

// reaches counts the edges that lead from one vertex to another.
func (w *walk) reaches(r *run, from, to int32) (n int) {
	for _, links := range w.linksOf(r, from, w.first, w.last) {
		for _, link := range links {
			if link.Other == to {
				n++
			}
		}
	}
	return n
}

func (w *walk) linksOf(r *run, vertex int32, first, last graph.Direction) [][]graph.Link {
	g := r.Graph
	groups, labels := w.groups[:0], w.labels.in(g)
	for d := first; d <= last; d++ {
		for _, label := range labels {
			groups = append(groups, g.Links(vertex, d, label))
		}
		if len(labels) == 0 {
			for _, group := range g.Adjacent(vertex, d) {
				groups = append(groups, group.Links)
			}
		}
	}
	w.groups = groups
	if r.Plan.Seed != nil {
		for i := range groups {
			groups[i] = inHashOrder(g, groups[i])
		}
	}
	return groups
}

// inHashOrder lists edges as TinkerGraph does, since what a seed draws depends on it.
func inHashOrder(g *graph.Graph, links []graph.Link) []graph.Link {
	buckets := value.JavaBuckets(len(links))
	return slices.SortedStableFunc(slices.Values(links), func(a, b graph.Link) int {
		return value.JavaBucket(g.Edge(a.Edge), buckets) - value.JavaBucket(g.Edge(b.Edge), buckets)
	})
}

func (w *walk) Process(r *run, batch []traverser, out *emitter) (int, error) {
	for i := range batch {
		groups, err := w.links(r, &batch[i])
		if err != nil {
			return i, err
		}
		moved := 0
		for _, links := range groups {
			out.MoveAlong(&batch[i], links, w.to)
			moved += len(links)
		}
		if moved == 0 {
			r.Reject(w.whyDeadEnd())
		}
		if out.Full() {
			return i + 1, nil
		}
	}
	return len(batch), nil
}

func (w *walk) degree(r *run, t *traverser) (n int64, err error) {
	groups, err := w.links(r, t)
	for _, links := range groups {
		n += int64(len(links))
	}
	return n, err
}

type degreeSum struct {
	n    int64
	walk *walk
}

func (d *degreeSum) reset()                           { d.n = 0 }
func (d *degreeSum) result(*run) (value.Value, error) { return value.Long(d.n), nil }

func (d *degreeSum) add(r *run, batch []traverser) error {
	for i := range batch {
		n, err := d.walk.degree(r, &batch[i])
		if err == nil && n > 0 {
			if n, err = machine.MulBulk(n, batch[i].Bulk); err == nil {
				d.n, err = machine.AddBulk(d.n, n)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func edgeEnds(b *builder) op {
	name := b.Name()
	first, last := directions(b.Direction())
	if first == last {
		end := machine.Mapping(func(r *run, t *traverser) (_ value.Value, err error) {
			edge := t.Value.Handle()
			if !r.Graph.Holds(value.KindEdge, t.Value) {
				if edge, err = own(r, name, value.KindEdge, t.Value); err != nil {
					return value.None, err
				}
			}
			return r.Graph.Vertex(r.Graph.End(edge, first)), nil
		})
		return machine.Fast{Op: end, OnFans: edgeEnd(first).onFans}
	}
	return machine.Each(func(r *run, t *traverser, out *emitter) error {
		edge, err := own(r, name, value.KindEdge, t.Value)
		for d := first; err == nil && d <= last; d++ {
			out.Move(t, r.Graph.Vertex(r.Graph.End(edge, d)))
		}
		return err
	})
}

func otherVertex(r *run, t *traverser) (value.Value, error) {
	edge, err := own(r, "otherV", value.KindEdge, t.Value)
	if err != nil {
		return value.None, err
	}
	origin, ok := t.Origin()
	if !ok {
		return value.None, diag.Failf("The path history of the traverser does not contain a previous vertex").
			WithHint("use inV(), outV() or bothV() on an edge that was not reached from a vertex")
	}
	if out := r.Graph.End(edge, graph.Out); out != origin {
		return r.Graph.Vertex(out), nil
	}
	return r.Graph.Vertex(r.Graph.End(edge, graph.In)), nil
}

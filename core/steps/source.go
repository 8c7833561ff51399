package steps

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

func sourceSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "V", Kind: plan.FlatMap, Traits: plan.Starts | plan.Travels | plan.ToVertices, Shapes: "ids:value...", Modulators: "with",
		Doc:     "Moves to the vertices with these ids, or to every vertex.",
		Example: `g.V(1, 2)`,
		Build:   build(func(b *builder) op { return newScan(b, value.KindVertex) }),
	}, {
		Name: "E", Kind: plan.FlatMap, Traits: plan.Starts | plan.Travels | plan.ToEdges, Shapes: "ids:value...", Modulators: "with",
		Doc:     "Moves to the edges with these ids, or to every edge.",
		Example: `g.E(7)`,
		Build:   build(func(b *builder) op { return newScan(b, value.KindEdge) }),
	}, {
		Name: "inject", Kind: plan.SideEffect, Traits: plan.Starts | plan.Orders, Shapes: "objects:value...",
		Doc:     "Adds a new traverser for each object, ahead of those that pass through.",
		Example: `g.V(1).values("name").inject("daniel")`,
		Build:   build(func(b *builder) op { return &machine.Inject{Objects: b.All("objects")} }), Differences: differences{allowedInLoops},
	}}
}

// scan is V() or E(), with the has() steps that GraphStepStrategy folded into it.
type scan struct {
	kind  value.Kind
	ids   []value.Value
	tests conditions
	// lookup is a test that an index can answer, or nil.
	lookup *hasTest
	// A scan of everything goes on from next when it is called again for the same traverser.
	next    int32
	handles []int32
}

const scanBatch = 4096

func newScan(b *builder, kind value.Kind) op {
	s := &scan{kind: kind, ids: flattened(b.All("ids"))}
	for i := range b.Mods {
		if m := &b.Mods[i]; m.Name != "with" {
			s.tests = append(s.tests, hasTests(b, m.Name, &m.Params)...)
		}
	}
	for i, test := range s.tests {
		if test.equalTo != nil && (s.lookup == nil || test.property == nil) {
			s.lookup = &s.tests[i]
		}
	}
	return machine.Fast{Op: s, Fans: kind}
}

func flattened(values []value.Value) []value.Value {
	var flat []value.Value
	for _, v := range values {
		if v.IsCollection() {
			flat = append(flat, v.Items()...)
		} else {
			flat = append(flat, v)
		}
	}
	return flat
}

// soughtValues returns the values that p asks for by equality, or nil if it asks anything else.
func soughtValues(p *predicate.P) []value.Value {
	switch p.Op {
	case predicate.Eq:
		return []value.Value{p.Operand}
	case predicate.Within:
		return p.Operand.Items()
	}
	return nil
}

func (s *scan) Reset() { s.next = 0 }

func (s *scan) Process(r *run, batch []traverser, out *emitter) (int, error) {
	for i := range batch {
		more := s.findCandidates(r, out)
		if err := r.Charge(len(s.handles)); err != nil {
			return i, err
		}
		kept, err := s.tests.keep(r, s.kind, s.handles)
		if err != nil {
			return i, err
		}
		r.Unobserve()
		r.Reject("there is no such element")
		out.MoveToAll(&batch[i], kept, s.kind)
		if more {
			return i, nil
		}
		if out.Full() {
			return i + 1, nil
		}
	}
	return len(batch), nil
}

// findCandidates fills handles, and reports whether more remain for the same traverser.
func (s *scan) findCandidates(r *run, out *emitter) (more bool) {
	g := r.Graph
	s.handles = s.handles[:0]
	switch {
	case len(s.ids) > 0:
		s.findIDs(g, s.ids)
	case s.lookup != nil && s.lookup.property == nil:
		s.findIDs(g, s.lookup.equalTo)
		s.handles = distinct(s.handles)
	case s.lookup != nil:
		for _, v := range s.lookup.equalTo {
			if key := s.lookup.property.Name(); key != graph.NoName {
				s.handles = append(s.handles, g.Candidates(s.kind, key, v)...)
			}
		}
		if len(s.lookup.equalTo) > 1 {
			slices.Sort(s.handles)
			s.handles = slices.Compact(s.handles)
		}
	default:
		// A traversal that writes must see the graph as it was when the scan began.
		end := g.Slots(s.kind)
		if room := out.Room(); !r.Needs.Writes {
			if room > 1 {
				room = max(room, scanBatch)
			}
			end = int32(min(int(end), int(s.next)+room))
		}
		s.handles = g.AppendHandles(s.handles, s.kind, s.next, end)
		s.next = end
		if end < g.Slots(s.kind) {
			return true
		}
		s.next = 0
	}
	return false
}

func (s *scan) findIDs(g *graph.Graph, ids []value.Value) {
	for _, id := range ids {
		if found, ok := g.Find(s.kind, id); ok {
			s.handles = append(s.handles, found.Handle())
		}
	}
}

func distinct(handles []int32) []int32 {
	seen := make(map[int32]bool, len(handles))
	return slices.DeleteFunc(handles, func(h int32) bool {
		repeated := seen[h]
		seen[h] = true
		return repeated
	})
}

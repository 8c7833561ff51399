package graph

import "gremlin-playground/core/value"

// CopyTo adds every vertex and edge to another graph, under the same ids.
func (g *Graph) CopyTo(to *Graph) error {
	for v := range g.Vertices() {
		copied, err := to.AddVertex(v.ID(), v.Label())
		if err == nil {
			err = copyProperties(v, copied)
		}
		if err != nil {
			return err
		}
	}
	for e := range g.Edges() {
		out, in := e.Ends()
		out, _ = to.FindExact(value.KindVertex, out.ID())
		in, _ = to.FindExact(value.KindVertex, in.ID())
		copied, err := to.AddEdge(e.ID(), e.Label(), out, in)
		if err == nil {
			err = copyProperties(e, copied)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func copyProperties(from, to value.Value) error {
	for p := range Of(from).Properties(from) {
		copied, err := Of(to).Put(to, List, p.Label(), p.Content(), value.Null)
		if err == nil && p.IsElement() {
			err = copyProperties(p, copied)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

package graph

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

// CheckName refuses an empty or hidden label or key. what is "Label" or "Property key".
func CheckName(what, name string) error {
	switch {
	case name == "":
		return diag.Failf("%s can not be empty", what)
	case strings.HasPrefix(name, "~"):
		return diag.Failf("%s can not be a hidden key: %s", what, name)
	}
	return nil
}

func (g *Graph) checkNew(kind value.Kind, id value.Value, label string) (value.Value, error) {
	if err := CheckName("Label", label); err != nil {
		return id, err
	}
	if id.IsNull() {
		return g.newID(), nil
	}
	if id.Store() != nil || id.Kind() == value.KindOpaque {
		return id, diag.Failf("an id cannot be %s", id.Describe())
	}
	if _, taken := g.ids(kind).find(id); taken {
		return id, diag.Failf("%s with id already exists: %s", kind, id)
	}
	return id, nil
}

// Reserve makes room for this many more elements, which spares a loader the cost of growing.
func (g *Graph) Reserve(vertices, edges, properties int) {
	g.vertices = slices.Grow(g.vertices, vertices)
	g.edges, g.ends = slices.Grow(g.edges, edges), slices.Grow(g.ends, edges)
	g.properties = slices.Grow(g.properties, properties)
	for kind, more := range map[value.Kind]int{value.KindVertex: vertices, value.KindEdge: edges} {
		g.labels[kind-value.KindVertex] = slices.Grow(g.Labels(kind), more)
		if x := g.ids(kind); 2*(x.used+more) > len(x.slots) {
			x.rebuild(2 * (x.used + more))
		}
	}
}

// AddVertex adds a vertex. A null id is generated.
func (g *Graph) AddVertex(id value.Value, label string) (value.Value, error) {
	id, err := g.checkNew(value.KindVertex, id, label)
	if err != nil {
		return value.Null, err
	}
	g.addLabel(value.KindVertex, label)
	g.vertices = append(g.vertices, vertex{id: id})
	return g.apply(Change{Element: g.Vertex(int32(len(g.vertices) - 1))}), nil
}

// AddEdge adds an edge between two vertices of this graph. A null id is generated.
func (g *Graph) AddEdge(id value.Value, label string, out, in value.Value) (value.Value, error) {
	for _, end := range [...]value.Value{out, in} {
		if !g.Holds(value.KindVertex, end) {
			return value.Null, diag.Failf("an edge joins two vertices of its graph, but found %s", end.Describe())
		}
		if g.vertexCount < len(g.vertices) && !g.Alive(end) {
			return value.Null, removedError(end)
		}
	}
	id, err := g.checkNew(value.KindEdge, id, label)
	if err != nil {
		return value.Null, err
	}
	g.addLabel(value.KindEdge, label)
	g.ends = append(g.ends, [2]int32{out.Handle(), in.Handle()})
	g.edges = append(g.edges, edge{id: id})
	return g.apply(Change{Element: g.Edge(int32(len(g.edges) - 1))}), nil
}

func (g *Graph) addLabel(kind value.Kind, label string) {
	labels := &g.labels[kind-value.KindVertex]
	*labels = append(*labels, g.names.intern(label))
}

func removedError(element value.Value) error {
	return diag.Failf("%s with id %s was removed.", element.Kind(), element.ID())
}

// Remove removes an element or property of this graph with all that depends on it. Removing twice does nothing.
func (g *Graph) Remove(v value.Value) {
	if !g.Alive(v) {
		return
	}
	if v.Kind() == value.KindVertex {
		for d := Out; d <= In; d++ {
			for _, e := range slices.Collect(g.Incident(v, d)) {
				g.Remove(e)
			}
		}
	}
	if v.IsElement() {
		for list := g.chainOf(v); list.first != 0; {
			g.Remove(g.property(list.first))
		}
	}
	g.apply(Change{Element: v, Removed: true})
}

package graph

import (
	"slices"

	"gremlin-playground/core/value"
)

// annotation is a passing property, with the lasting ones of its key that it hides.
type annotation struct {
	property value.Value
	hidden   []value.Value
}

// Annotate gives these vertices a property that lasts until restore is called, as an algorithm's results do.
// It is no change to the graph, so it stays out of the undo log, and restore keeps whatever was changed meanwhile.
func (g *Graph) Annotate(key string, vertices []int32, content func(vertex int32) value.Value) (restore func(), err error) {
	if err := CheckName("Property key", key); err != nil {
		return nil, err
	}
	name, firstID := g.names.intern(key), g.nextID
	annotations := make([]annotation, len(vertices))
	for i, vertex := range vertices {
		a := &annotations[i]
		a.hidden = g.AppendProperties(nil, g.Vertex(vertex), []Name{name})
		for _, p := range a.hidden {
			g.applyUnlogged(Change{Element: p, Removed: true})
		}
		a.property = g.newProperty(g.Vertex(vertex), name, content(vertex), value.Null)
		g.properties[a.property.Handle()].passing = true
		g.apply(Change{Element: a.property})
	}
	endID := g.nextID
	return func() {
		// A watcher is not told, so that a trace ends with the results still in sight.
		watching := g.watching
		g.watching = false
		for _, a := range slices.Backward(annotations) {
			g.withdraw(a)
		}
		g.watching = watching
		if g.nextID == endID {
			g.nextID = firstID
		}
	}, nil
}

func (g *Graph) withdraw(a annotation) {
	overwritten := !g.Alive(a.property)
	g.Remove(a.property)
	for _, p := range a.hidden {
		g.applyUnlogged(Change{Element: p})
		if overwritten { // whoever removed or replaced the annotation meant the key's values
			g.Remove(p)
		}
	}
}

package graph

import (
	"slices"

	"gremlin-playground/core/value"
)

// Change is the arrival or removal of one vertex, edge or property. Replacing a value is one of each.
// What depends on an element is removed before it.
type Change struct {
	Element value.Value
	Removed bool
}

// undoLog holds what Rollback needs.
type undoLog struct {
	changes        []Change
	nextID         int64
	keyCardinality map[string]Cardinality
}

// Begin starts to log changes, until Commit or Rollback.
func (g *Graph) Begin() { g.undo = &undoLog{nextID: g.nextID, keyCardinality: g.KeyCardinality} }

// Changed reports whether an element or property has been added or removed since Begin.
func (g *Graph) Changed() bool { return len(g.undo.changes) > 0 }

// Commit keeps the changes since Begin.
func (g *Graph) Commit() { g.undo = nil }

// Rollback undoes the changes since Begin.
func (g *Graph) Rollback() {
	log := g.undo
	g.undo, g.nextID, g.KeyCardinality = nil, log.nextID, log.keyCardinality
	if len(log.changes) > 0 {
		g.columns = nil
	}
	for _, c := range slices.Backward(log.changes) {
		g.apply(Change{Element: c.Element, Removed: !c.Removed})
	}
}

// Watch lists every change in Changes, for a trace, until stop is called.
func (g *Graph) Watch() (stop func()) {
	g.watching = true
	return func() { g.watching, g.watched = false, nil }
}

// Changes returns the changes since Watch, in order.
func (g *Graph) Changes() []Change { return g.watched }

// apply makes a record part of the graph or takes it out.
func (g *Graph) apply(c Change) value.Value {
	passing := c.Element.IsProperty() && g.properties[c.Element.Handle()].passing
	if g.undo != nil && !passing {
		g.undo.changes = append(g.undo.changes, c)
	}
	g.applyUnlogged(c)
	return c.Element
}

func (g *Graph) applyUnlogged(c Change) {
	handle, delta := c.Element.Handle(), 1
	if c.Removed {
		delta = -1
	}
	switch c.Element.Kind() {
	case value.KindVertex:
		g.vertices[handle].removed = c.Removed
		g.vertexCount += delta
		if !c.Removed {
			g.vertexIDs.add(handle)
		}
	case value.KindEdge:
		g.edges[handle].removed = c.Removed
		g.edgeCount += delta
		if c.Removed {
			g.unlinkEdge(handle)
		} else {
			g.edgeIDs.add(handle)
			if !g.linkLater {
				g.linkEdge(handle)
			}
		}
	default:
		g.properties[handle].removed = c.Removed
		g.propertyCount += delta
		g.relinkProperty(handle)
	}
	if g.watching {
		g.watched = append(g.watched, c)
	}
}

package graph

import "gremlin-playground/core/value"

// Change is the arrival or removal of one vertex, edge or property. Replacing a value is one of each.
// What depends on an element is removed before it.
type Change struct {
	Element value.Value
	Removed bool
}

type changeLog struct {
	open    bool
	changes []Change
	nextID  int64
	// rolledBack counts the changes undone since the last Trim.
	rolledBack int
}

// Begin starts to record changes so that they can be rolled back.
func (g *Graph) Begin() {
	g.log = changeLog{open: true, nextID: g.nextID, rolledBack: g.log.rolledBack}
}

// Changes returns the changes since Begin, in order. The slice stays valid after Commit or Rollback.
func (g *Graph) Changes() []Change { return g.log.changes }

// Commit keeps the changes since Begin and stops recording.
func (g *Graph) Commit() { g.log.open = false }

// Rollback undoes the changes since Begin, even after Commit if nothing was changed since.
func (g *Graph) Rollback() {
	g.undoFrom(0)
	g.log.changes, g.nextID = nil, g.log.nextID
}

// Checkpoint returns a function that undoes the changes made from now on, and leaves the earlier ones recorded.
func (g *Graph) Checkpoint() (restore func()) {
	mark, open, nextID := len(g.log.changes), g.log.open, g.nextID
	g.log.open = true
	return func() {
		mark := min(mark, len(g.log.changes)) // a Rollback may have come first
		g.undoFrom(mark)
		g.log.changes, g.log.open, g.nextID = g.log.changes[:mark:mark], open, nextID
	}
}

func (g *Graph) undoFrom(mark int) {
	g.log.open = false
	if len(g.log.changes) > mark {
		g.log.rolledBack += len(g.log.changes)
		g.columns = nil
	}
	for i := len(g.log.changes) - 1; i >= mark; i-- {
		c := g.log.changes[i]
		g.apply(Change{Element: c.Element, Removed: !c.Removed})
	}
}

// Trim frees the records that rollbacks left behind, once they have undone 100,000 changes.
// Values of the elements that they removed then become invalid.
func (g *Graph) Trim() {
	if g.log.rolledBack < 100_000 {
		return
	}
	g.log, g.columns = changeLog{}, nil
	g.vertices = trimmed(g.vertices, &g.vertexIDs, func(v *vertex) bool { return v.removed })
	g.edges = trimmed(g.edges, &g.edgeIDs, func(e *edge) bool { return e.removed })
	g.properties = trimmed(g.properties, nil, func(p *property) bool { return p.removed })
	for handle := range g.otherIDs {
		if int(handle) >= len(g.properties) {
			delete(g.otherIDs, handle)
		}
	}
}

func trimmed[R any](records []R, ids *idIndex, removed func(*R) bool) []R {
	n := len(records)
	for n > 0 && removed(&records[n-1]) {
		n--
	}
	if ids != nil && n < len(records) {
		ids.rebuild(4*n, int32(n))
	}
	if n < len(records)/2 {
		return append([]R(nil), records[:n]...)
	}
	return records[:n]
}

// apply makes a record part of the graph or takes it out. Every change goes through here.
func (g *Graph) apply(c Change) value.Value {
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
		g.relinkProperty(handle)
	}
	if g.log.open {
		g.log.changes = append(g.log.changes, c)
	}
	return c.Element
}

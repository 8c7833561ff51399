package graph

import "gremlin-playground/core/value"

// leastWaste is the number of removed records below which compacting is not worth new handles.
const leastWaste = 4096

// forwarding says where the records of a graph went when it was compacted.
type forwarding struct {
	to *value.Store
	// Each list gives the new handle for an old one, or -1 if the record was dropped.
	vertices, edges, properties []int32
}

// Wasteful reports whether so many records have been removed that Compact would free them.
func (g *Graph) Wasteful() bool {
	alive := g.vertexCount + g.edgeCount + g.propertyCount
	return len(g.vertices)+len(g.edges)+len(g.properties)-alive >= max(alive, leastWaste)
}

// Compact frees the records of what has been removed, once they outnumber the rest, and renumbers the rest in order.
// A value from before goes on describing the graph as it was then, and Current brings it up to date.
// It must not be called between Begin and Commit.
func (g *Graph) Compact() {
	if !g.Wasteful() {
		return
	}
	old := &Graph{records: g.records}
	old.bind()
	g.records, g.columns = newRecords(), nil
	g.bind()
	old.moved = &forwarding{
		to:         g.store,
		vertices:   renumber(len(old.vertices), func(h int) bool { return !old.vertices[h].removed }),
		edges:      renumber(len(old.edges), func(h int) bool { return !old.edges[h].removed }),
		properties: renumber(len(old.properties), func(h int) bool { return !old.properties[h].removed }),
	}
	g.copyElements(old)
	g.copyProperties(old)
	g.nextID = old.nextID
}

func renumber(count int, kept func(handle int) bool) []int32 {
	handles, next := make([]int32, count), int32(0)
	for h := range handles {
		handles[h] = -1
		if kept(h) {
			handles[h] = next
			next++
		}
	}
	return handles
}

func (g *Graph) copyElements(old *Graph) {
	moved := old.moved
	for v := range old.Vertices() {
		copied := vertex{id: v.ID()}
		// Empty groups are kept, because TinkerGraph lists a label where it first appeared.
		for d := Out; d <= In; d++ {
			for _, group := range old.Adjacent(v.Handle(), d) {
				links := make([]Link, len(group.Links))
				for i, link := range group.Links {
					links[i] = Link{moved.edges[link.Edge], moved.vertices[link.Other]}
				}
				copied.adjacent[d] = append(copied.adjacent[d], Adjacency{g.names.intern(old.Text(group.Label)), links})
			}
		}
		g.addLabel(value.KindVertex, v.Label())
		g.vertices = append(g.vertices, copied)
		g.vertexIDs.add(moved.vertices[v.Handle()])
	}
	for e := range old.Edges() {
		ends := old.ends[e.Handle()]
		g.addLabel(value.KindEdge, e.Label())
		g.ends = append(g.ends, [2]int32{moved.vertices[ends[Out]], moved.vertices[ends[In]]})
		g.edges = append(g.edges, edge{id: e.ID()})
		g.edgeIDs.add(moved.edges[e.Handle()])
	}
	g.vertexCount, g.edgeCount = old.vertexCount, old.edgeCount
}

func (g *Graph) copyProperties(old *Graph) {
	for h := int32(1); int(h) < len(old.properties); h++ {
		p := &old.properties[h]
		if p.removed {
			continue
		}
		owner := Current(old.Element(p.ownerKind, p.owner))
		content, _ := value.Replace(p.content, func(part value.Value) (value.Value, error) { return Current(part), nil })
		copied := g.newProperty(owner, g.names.intern(old.Text(p.key)), content, old.idOf(h))
		g.apply(Change{Element: copied})
	}
}

// Current returns an element or property as its graph numbers it now. Any other value is returned as it is,
// and so is an element that had been removed when the graph was compacted.
func Current(v value.Value) value.Value {
	for g := Of(v); g != nil && g.moved != nil; g = Of(v) {
		handles := g.moved.properties
		switch v.Kind() {
		case value.KindVertex:
			handles = g.moved.vertices
		case value.KindEdge:
			handles = g.moved.edges
		}
		if handles[v.Handle()] < 0 {
			break
		}
		v = g.moved.to.Element(v.Kind(), handles[v.Handle()])
	}
	return v
}

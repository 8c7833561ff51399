// Package graph stores G: a property graph with TinkerGraph's features.
//
// Elements are dense handles wrapped in value.Value, kept in insertion order. A removed element keeps
// its record until Compact, so that results and traces can still describe it. Any number of goroutines
// may read one graph while none writes to it.
package graph

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"gremlin-playground/core/value"
)

// Graph is a directed, labeled multigraph whose elements have properties. Make one with New.
type Graph struct {
	// AllowNull stores null property values. By default, as in TinkerGraph, setting null removes the property.
	AllowNull bool
	// DefaultCardinality applies to a vertex property that is set without one, unless KeyCardinality has its key.
	DefaultCardinality Cardinality
	KeyCardinality     map[string]Cardinality

	records
	// undo is nil outside a transaction.
	undo     *undoLog
	watching bool
	watched  []Change
	// moved is set on the copy that Compact leaves behind for older values.
	moved *forwarding

	// derivedLock guards the columns and indexes, which readers build on first use.
	derivedLock sync.Mutex
	columns     map[columnKey]*Column
}

// records is a graph's content, under one numbering of its elements.
type records struct {
	store      *value.Store
	vertices   []vertex
	edges      []edge
	properties []property
	// labels holds those of the vertices and those of the edges, apart from the records so that a scan reads little.
	labels [2][]Name
	// ends holds the vertices of each edge, apart for the same reason.
	ends [][2]int32
	// linkLater is set during AddMany.
	linkLater bool
	// otherIDs holds the ids of the vertex properties whose id is not a Long.
	otherIDs map[int32]value.Value

	names                  names
	vertexIDs, edgeIDs     idIndex
	vertexCount, edgeCount int
	propertyCount          int
	nextID                 int64
}

type vertex struct {
	removed    bool
	properties chain
	adjacent   [2][]Adjacency
	id         value.Value
}

type edge struct {
	removed    bool
	properties chain
	id         value.Value
}

// New returns an empty graph.
func New() *Graph {
	g := &Graph{records: newRecords()}
	g.bind()
	return g
}

func newRecords() records {
	return records{store: new(value.Store), properties: []property{{}}} // handle 0 ends a chain
}

// bind has the records' values and indexes consult g.
func (g *Graph) bind() {
	g.store.Elements = describer{g}
	g.vertexIDs.record = func(h int32) (value.Value, bool) { return g.vertices[h].id, !g.vertices[h].removed }
	g.edgeIDs.record = func(h int32) (value.Value, bool) { return g.edges[h].id, !g.edges[h].removed }
}

// Of returns the graph that holds an element or property, and nil for any other value.
func Of(v value.Value) *Graph {
	if store := v.Store(); store != nil {
		if d, ok := store.Elements.(describer); ok {
			return d.g
		}
	}
	return nil
}

// Value returns the graph as a value, as subgraph() yields it.
func (g *Graph) Value() value.Value { return value.Opaque(g) }

func (g *Graph) String() string {
	return fmt.Sprintf("tinkergraph[vertices:%d edges:%d]", g.vertexCount, g.edgeCount)
}

// VertexCount returns the number of vertices.
func (g *Graph) VertexCount() int { return g.vertexCount }

// EdgeCount returns the number of edges.
func (g *Graph) EdgeCount() int { return g.edgeCount }

// Slots returns one more than the highest handle of a vertex or of an edge, removed ones included.
func (g *Graph) Slots(kind value.Kind) int32 {
	if kind == value.KindVertex {
		return int32(len(g.vertices))
	}
	return int32(len(g.edges))
}

// Element returns the element or property with this handle.
func (g *Graph) Element(kind value.Kind, handle int32) value.Value {
	return g.store.Element(kind, handle)
}

// Vertex returns the vertex with this handle.
func (g *Graph) Vertex(handle int32) value.Value { return g.store.Element(value.KindVertex, handle) }

// Edge returns the edge with this handle.
func (g *Graph) Edge(handle int32) value.Value { return g.store.Element(value.KindEdge, handle) }

// Holds reports whether v is of this kind and belongs to this graph.
func (g *Graph) Holds(kind value.Kind, v value.Value) bool { return g.store.Holds(kind, v) }

// Alive reports whether an element or property of this graph has not been removed.
func (g *Graph) Alive(v value.Value) bool {
	switch v.Kind() {
	case value.KindVertex:
		return !g.vertices[v.Handle()].removed
	case value.KindEdge:
		return !g.edges[v.Handle()].removed
	}
	return !g.properties[v.Handle()].removed
}

// Vertices iterates over the vertices in insertion order.
func (g *Graph) Vertices() iter.Seq[value.Value] { return g.All(value.KindVertex) }

// Edges iterates over the edges in insertion order.
func (g *Graph) Edges() iter.Seq[value.Value] { return g.All(value.KindEdge) }

// All iterates over the vertices or the edges that exist when it starts.
func (g *Graph) All(kind value.Kind) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for h := range g.Slots(kind) {
			if v := g.Element(kind, h); g.Alive(v) && !yield(v) {
				return
			}
		}
	}
}

// LabelOf returns the label of a vertex or edge, or the key of a property.
func (g *Graph) LabelOf(v value.Value) Name {
	if v.IsProperty() {
		return g.properties[v.Handle()].key
	}
	return g.Labels(v.Kind())[v.Handle()]
}

// Labels returns the labels of the vertices or of the edges, by handle. The slice is valid until the next change.
func (g *Graph) Labels(kind value.Kind) []Name { return g.labels[kind-value.KindVertex] }

// describer lets values print and compare themselves.
type describer struct{ g *Graph }

func (d describer) ID(v value.Value) value.Value {
	switch h := v.Handle(); v.Kind() {
	case value.KindVertex:
		return d.g.vertices[h].id
	case value.KindEdge:
		return d.g.edges[h].id
	case value.KindVertexProperty:
		return d.g.idOf(h)
	}
	return value.Null
}

func (d describer) Label(v value.Value) string { return d.g.Text(d.g.LabelOf(v)) }

func (d describer) Ends(e value.Value) (out, in value.Value) {
	return d.g.Vertex(d.g.End(e.Handle(), Out)), d.g.Vertex(d.g.End(e.Handle(), In))
}

func (d describer) Content(p value.Value) value.Value { return d.g.properties[p.Handle()].content }

func (d describer) Owner(p value.Value) value.Value {
	record := &d.g.properties[p.Handle()]
	return d.g.Element(record.ownerKind, record.owner)
}

// AppendHandles appends the handles of the vertices or edges from start up to end.
func (g *Graph) AppendHandles(to []int32, kind value.Kind, start, end int32) []int32 {
	to = slices.Grow(to, int(end-start))
	intact := kind == value.KindVertex && g.vertexCount == len(g.vertices) || kind == value.KindEdge && g.edgeCount == len(g.edges)
	if intact {
		added := to[len(to) : len(to)+int(end-start)]
		for i := range added {
			added[i] = start + int32(i)
		}
		return to[:len(to)+len(added)]
	}
	for h := start; h < end; h++ {
		if g.Alive(g.Element(kind, h)) {
			to = append(to, h)
		}
	}
	return to
}

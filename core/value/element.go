package value

import "unsafe"

// Elements describes the vertices, edges and properties of one graph, by handle.
// It answers for removed elements too, so that they can still be printed.
type Elements interface {
	// ID returns the id of a vertex, edge or vertex property.
	ID(element Value) Value
	// Label returns the label of a vertex or edge, or the key of a property.
	Label(element Value) string
	// Ends returns the out- and in-vertex of an edge.
	Ends(edge Value) (out, in Value)
	// Content returns the value of a property.
	Content(property Value) Value
	// Owner returns the element that holds a property.
	Owner(property Value) Value
}

// Store ties element values to the graph that holds them.
type Store struct{ Elements }

// Element returns the vertex, edge or property with this handle.
func (s *Store) Element(kind Kind, handle int32) Value {
	return Value{kind: kind, ptr: unsafe.Pointer(s), word: uint64(handle)}
}

// Holds reports whether v is an element of this store and of this kind.
func (s *Store) Holds(kind Kind, v Value) bool { return v.kind == kind && v.ptr == unsafe.Pointer(s) }

// IsVertexOrEdge reports whether k is one of those two kinds.
func (k Kind) IsVertexOrEdge() bool { return k == KindVertex || k == KindEdge }

// IsElement reports whether v is a vertex, an edge or a vertex property.
func (v Value) IsElement() bool { return KindVertex <= v.kind && v.kind <= KindVertexProperty }

// IsProperty reports whether v is a property of any element.
func (v Value) IsProperty() bool { return v.kind == KindVertexProperty || v.kind == KindProperty }

// Store returns the store of an element or property, and nil for any other value.
func (v Value) Store() *Store {
	if v.kind < KindVertex || v.kind > KindProperty {
		return nil
	}
	return (*Store)(v.ptr)
}

// Handle returns the dense number of an element or property within its store.
func (v Value) Handle() int32 { return int32(v.word) }

// WithHandle returns the element of the same store and kind that has another handle.
func (v Value) WithHandle(handle int32) Value {
	v.word = uint64(handle)
	return v
}

// ID returns the id of an element.
func (v Value) ID() Value { return v.Store().ID(v) }

// Label returns the label of a vertex or edge, or the key of a property.
func (v Value) Label() string { return v.Store().Label(v) }

// Ends returns the out- and in-vertex of an edge.
func (v Value) Ends() (out, in Value) { return v.Store().Ends(v) }

// Content returns the value of a property.
func (v Value) Content() Value { return v.Store().Content(v) }

// Owner returns the element that holds a property.
func (v Value) Owner() Value { return v.Store().Owner(v) }

package graph

import (
	"iter"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

// Cardinality says what setting a vertex property does to the values that its key already has.
type Cardinality uint8

// Single replaces them, List adds to them, and Set adds unless the value is among them.
const (
	Single Cardinality = iota
	List
	Set
)

// CardinalityOf returns the cardinality that a Cardinality token names.
func CardinalityOf(token value.Value) (Cardinality, bool) {
	at := slices.Index([]string{"single", "list", "set"}, token.TokenOf("Cardinality"))
	return Cardinality(max(at, 0)), at >= 0
}

// CardinalityFor returns the cardinality of a key that is set without one.
func (g *Graph) CardinalityFor(key string) Cardinality {
	if c, ok := g.KeyCardinality[key]; ok {
		return c
	}
	return g.DefaultCardinality
}

// chain is an element's properties, linked in the order of their handles.
type chain struct{ first, last int32 }

type property struct {
	content   value.Value
	id        int64
	meta      chain
	owner     int32
	next      int32
	key       Name
	ownerKind value.Kind
	removed   bool
	// passing marks one of Annotate.
	passing bool
}

func (g *Graph) chainOf(element value.Value) *chain {
	switch element.Kind() {
	case value.KindVertex:
		return &g.vertices[element.Handle()].properties
	case value.KindEdge:
		return &g.edges[element.Handle()].properties
	}
	return &g.properties[element.Handle()].meta
}

func (g *Graph) property(handle int32) value.Value {
	if g.properties[handle].ownerKind == value.KindVertex {
		return g.Element(value.KindVertexProperty, handle)
	}
	return g.Element(value.KindProperty, handle)
}

// Properties iterates over an element's properties in insertion order.
func (g *Graph) Properties(element value.Value) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for h := g.chainOf(element).first; h != 0; h = g.properties[h].next {
			if !yield(g.property(h)) {
				return
			}
		}
	}
}

// AppendProperties appends an element's properties with one of the keys, or all if keys is empty,
// in the order that TinkerGraph lists them: by the Java hash of the key, then by insertion.
func (g *Graph) AppendProperties(to []value.Value, element value.Value, keys []Name) []value.Value {
	start, distinct, previous := len(to), 0, NoName
	for h := g.chainOf(element).first; h != 0; h = g.properties[h].next {
		key := g.properties[h].key
		if key != previous {
			distinct, previous = distinct+1, key
		}
		if len(keys) == 0 || slices.Contains(keys, key) {
			to = append(to, g.property(h))
		}
	}
	if len(keys) != 1 && len(to)-start > 1 {
		if element.Kind() != value.KindVertexProperty {
			distinct++ // these are in a ConcurrentHashMap, which grows one entry sooner
		}
		g.sortByBucket(to[start:], uint16(value.JavaBuckets(distinct)-1))
	}
	return to
}

// sortByBucket sorts one element's properties, which are in the order of their handles, by their keys' buckets.
func (g *Graph) sortByBucket(properties []value.Value, mask uint16) {
	ranks := make([]uint64, 0, 32)
	for _, p := range properties {
		ranks = append(ranks, uint64(g.names.buckets[g.properties[p.Handle()].key]&mask)<<32|uint64(p.Handle()))
	}
	slices.Sort(ranks)
	for i, rank := range ranks {
		properties[i] = properties[i].WithHandle(int32(rank))
	}
}

// Get returns the first value of a key on an element.
func (g *Graph) Get(element value.Value, key string) (value.Value, bool) {
	if h := g.firstWith(element, g.Name(key)); h != 0 {
		return g.properties[h].content, true
	}
	return value.Null, false
}

func (g *Graph) firstWith(element value.Value, key Name) int32 {
	return g.nextWith(g.chainOf(element).first, key)
}

func (g *Graph) nextWith(h int32, key Name) int32 {
	for h != 0 && g.properties[h].key != key {
		h = g.properties[h].next
	}
	return h
}

// Set replaces the value of a key on a vertex, edge or vertex property, and returns the property.
func (g *Graph) Set(element value.Value, key string, content value.Value) (value.Value, error) {
	return g.Put(element, Single, key, content, value.Null)
}

// Put sets a property and returns it, or null if a null content stored nothing.
// The cardinality and the id, which is generated if null, apply to vertices only.
func (g *Graph) Put(element value.Value, c Cardinality, key string, content, id value.Value) (value.Value, error) {
	if err := g.checkProperty(element, key, content); err != nil {
		return value.Null, err
	}
	name := g.names.intern(key)
	if element.Kind() != value.KindVertex {
		c = Single
	}
	if c != List {
		for h := g.firstWith(element, name); h != 0; h = g.nextWith(g.properties[h].next, name) {
			if c == Single {
				g.Remove(g.property(h))
			} else if value.Same(g.properties[h].content, content) {
				return g.property(h), nil
			}
		}
	}
	if content.IsNull() && !g.AllowNull {
		return value.Null, nil
	}
	return g.apply(Change{Element: g.newProperty(element, name, content, id)}), nil
}

// newProperty makes the record of a property, which is not yet part of the graph.
func (g *Graph) newProperty(owner value.Value, key Name, content, id value.Value) value.Value {
	handle := int32(len(g.properties))
	g.properties = append(g.properties, property{content: content, owner: owner.Handle(), ownerKind: owner.Kind(), key: key})
	if owner.Kind() == value.KindVertex {
		g.identify(handle, id)
	}
	return g.property(handle)
}

func (g *Graph) checkProperty(element value.Value, key string, content value.Value) error {
	switch {
	case !element.IsElement() || !g.Holds(element.Kind(), element):
		return diag.Failf("only an element of this graph has properties, but found %s", element.Describe())
	case !g.Alive(element):
		return removedError(element)
	case content.Kind() == value.KindOpaque:
		return diag.Failf("a property's value cannot be %s", content.Describe())
	}
	return CheckName("Property key", key)
}

func (g *Graph) identify(handle int32, id value.Value) {
	switch id.Kind() {
	case value.KindNull:
		g.properties[handle].id = g.nextID
		g.nextID++
	case value.KindLong:
		g.properties[handle].id = id.Int64()
		if id.Int64() < 1<<62 {
			g.nextID = max(g.nextID, id.Int64()+1)
		}
	default:
		if g.otherIDs == nil {
			g.otherIDs = map[int32]value.Value{}
		}
		g.otherIDs[handle] = id
	}
}

// idOf returns the id of a vertex property.
func (g *Graph) idOf(handle int32) value.Value {
	if id, ok := g.otherIDs[handle]; ok {
		return id
	}
	return value.Long(g.properties[handle].id)
}

// relinkProperty puts a property into its owner's chain, or takes it out if it is marked removed.
// A removed property keeps its next, so that a walk along the chain may remove as it goes.
func (g *Graph) relinkProperty(handle int32) {
	p := &g.properties[handle]
	owner := g.Element(p.ownerKind, p.owner)
	list := g.chainOf(owner)
	before, link := int32(0), &list.first
	if list.last != 0 && list.last < handle {
		before, link = list.last, &g.properties[list.last].next
	}
	for *link != 0 && *link < handle {
		before, link = *link, &g.properties[*link].next
	}
	if p.removed {
		if *link = p.next; p.next == 0 {
			list.last = before
		}
	} else if p.next, *link = *link, handle; p.next == 0 {
		list.last = handle
	}
	if len(g.columns) > 0 {
		if column := g.columns[columnKey{p.ownerKind, p.key}]; column != nil {
			column.refresh(owner, p)
		}
	}
}

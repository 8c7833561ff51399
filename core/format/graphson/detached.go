package graphson

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// detached holds the elements that one Decoder has read. They belong to no graph,
// and know only what the text said of them. Within it, one id is one element.
type detached struct {
	store   value.Store
	records []record
	byID    value.Map
	handles []int32 // by position in byID
}

type record struct {
	id, content, owner value.Value
	label              string
	out, in            value.Value
	properties         []value.Value
}

func (s *detached) of(v value.Value) *record                 { return &s.records[v.Handle()] }
func (s *detached) ID(v value.Value) value.Value             { return s.of(v).id }
func (s *detached) Label(v value.Value) string               { return s.of(v).label }
func (s *detached) Ends(v value.Value) (out, in value.Value) { return s.of(v).out, s.of(v).in }
func (s *detached) Content(v value.Value) value.Value        { return s.of(v).content }
func (s *detached) Owner(v value.Value) value.Value          { return s.of(v).owner }

func (s *detached) add(kind value.Kind, r record) value.Value {
	handle := int32(len(s.records))
	if kind.IsVertexOrEdge() {
		at, added := s.byID.Intern(value.Entry(value.Int(int32(kind)), r.id))
		if !added {
			return s.store.Element(kind, s.handles[at])
		}
		s.handles = append(s.handles, handle)
	}
	r.label = strings.Clone(r.label)
	s.records = append(s.records, r)
	return s.store.Element(kind, handle)
}

// Properties iterates over the properties of an element, whether it is in a graph or was decoded.
func Properties(element value.Value) iter.Seq[value.Value] {
	if g := graph.Of(element); g != nil {
		return g.Properties(element)
	}
	var properties []value.Value
	if s, ok := element.Store().Elements.(*detached); ok {
		properties = s.of(element).properties
	}
	return slices.Values(properties)
}

// content reads an id or a property's value, in which an element could lead back to its owner.
func (d *Decoder) content(j jsontext.Value) value.Value {
	before := d.elements
	v := d.value(j)
	if d.elements != before {
		return d.fail(j, "an id or a property's value cannot hold an element")
	}
	return v
}

func (d *Decoder) element(j jsontext.Value, kind value.Kind, owner value.Value, key string) value.Value {
	if j.Kind() != jsontext.Object {
		return d.fail(j, "expected an object as the content of this %s", kind)
	}
	if d.detached == nil {
		d.detached = new(detached)
		d.detached.store.Elements = d.detached
	}
	d.elements++
	r := record{id: d.content(j.Get("id")), content: d.content(j.Get("value")), owner: owner}
	if d.home != nil && kind.IsVertexOrEdge() {
		if own, ok := d.home.Find(kind, r.id); ok {
			return own
		}
	}
	r.label = cmp.Or(j.Get("label").Text(), j.Get("key").Text(), key, "vertex")
	if kind == value.KindEdge {
		r.out, r.in = d.end(j, "outV"), d.end(j, "inV")
	}
	element := d.detached.add(kind, r)
	if properties := d.properties(j.Get("properties"), element); len(properties) > 0 {
		d.detached.of(element).properties = properties
	}
	return element
}

func (d *Decoder) end(edge jsontext.Value, name string) value.Value {
	id := d.content(edge.Get(name))
	return d.detached.add(value.KindVertex, record{id: id, label: cmp.Or(edge.Get(name+"Label").Text(), "vertex")})
}

func (d *Decoder) properties(j jsontext.Value, owner value.Value) (properties []value.Value) {
	if owner.Kind() == value.KindProperty {
		return nil
	}
	for key, member := range j.Members() {
		if owner.Kind() == value.KindVertex {
			for item := range member.Items() {
				content, _ := Unwrap(item)
				properties = append(properties, d.element(content, value.KindVertexProperty, owner, key))
			}
			continue
		}
		if content, name := Unwrap(member); name == "g:Property" {
			member = content.Get("value")
		}
		properties = append(properties, d.detached.add(value.KindProperty, record{label: key, content: d.content(member), owner: owner}))
	}
	return properties
}

// graph rebuilds the graph that subgraph() sends.
func (d *Decoder) graph(j jsontext.Value) value.Value {
	g := graph.New()
	d.elements++
	for _, element := range append(d.items(j.Get("vertices")), d.items(j.Get("edges"))...) {
		if d.err != nil {
			break
		}
		if err := attach(g, element); err != nil {
			return d.fail(j, "%v", err)
		}
	}
	return g.Value()
}

func attach(g *graph.Graph, element value.Value) (err error) {
	var added value.Value
	switch element.Kind() {
	case value.KindVertex:
		added, err = g.AddVertex(element.ID(), element.Label())
	case value.KindEdge:
		out, in := element.Ends()
		out, _ = g.Find(value.KindVertex, out)
		in, _ = g.Find(value.KindVertex, in)
		added, err = g.AddEdge(element.ID(), element.Label(), out, in)
	default:
		return diag.Failf("a graph holds vertices and edges, but found %s", element.Describe())
	}
	if err != nil {
		return err
	}
	return attachProperties(g, element, added)
}

func attachProperties(g *graph.Graph, from, to value.Value) error {
	for p := range Properties(from) {
		added, err := g.Put(to, graph.List, p.Label(), p.Content(), p.ID())
		if err == nil && added.IsElement() {
			err = attachProperties(g, p, added)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// DecodeResults reads the list in a Gremlin Server reply. A traverser gives its bulk, and any other item counts once.
func DecodeResults(j jsontext.Value) ([]plan.Result, error) {
	var d Decoder
	var results []plan.Result
	list, _ := Unwrap(j)
	for item := range list.Items() {
		bulk := int64(1)
		if content, name := Unwrap(item); name == "g:Traverser" {
			bulk = max(1, d.value(content.Get("bulk")).Int64())
		}
		results = append(results, plan.Result{Value: d.value(item), Bulk: bulk})
	}
	return results, d.err
}

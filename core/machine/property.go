package machine

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// PerKind holds one thing for vertices and one for edges.
type PerKind[T any] [2]T

// Of returns the one for a kind, which must be one of those two.
func (p *PerKind[T]) Of(kind value.Kind) *T { return &p[kind-value.KindVertex] }

// Property reads one key from elements, through the graph's columns where it can.
type Property struct {
	Key string
	g   *graph.Graph
	// name is NoName until the graph has the key, and columns are found on first use.
	name      graph.Name
	namesSeen int
	columns   PerKind[*graph.Column]
	scratch   []value.Value
}

// Property prepares to read a key.
func (r *Run) Property(key string) *Property {
	return &Property{Key: key, g: r.Graph, name: graph.NoName}
}

// Name returns the key's name in the run's graph, which a write may create at any time.
func (p *Property) Name() graph.Name {
	if p.name == graph.NoName && p.namesSeen != p.g.NameCount() {
		p.name, p.namesSeen = p.g.Name(p.Key), p.g.NameCount()
	}
	return p.name
}

// Column returns the key's column for vertices or edges, or nil if the graph has no such key.
func (p *Property) Column(kind value.Kind) *graph.Column {
	column := p.columns.Of(kind)
	if *column == nil && p.Name() != graph.NoName {
		*column = p.g.Column(kind, p.name)
	}
	return *column
}

// fromColumn returns an element's one value, or none, straight from the column. If ok is false the column cannot tell.
func (p *Property) fromColumn(element value.Value) (values []value.Value, ok bool) {
	kind := element.Kind()
	if !kind.IsVertexOrEdge() || !p.g.Holds(kind, element) {
		return nil, false
	}
	column := *p.columns.Of(kind)
	if column == nil {
		column = p.Column(kind)
		if column == nil {
			return nil, true
		}
	}
	code := column.Code(element.Handle())
	if code <= graph.Complex {
		return nil, code == graph.Absent
	}
	return column.Values()[code : code+1], true
}

// Values returns all an element's values, which must not be changed and are valid until the next call.
func (p *Property) Values(element value.Value) []value.Value {
	if values, ok := p.fromColumn(element); ok {
		return values
	}
	p.scratch = p.scratch[:0]
	if g := graph.Of(element); g != nil {
		p.scratch = g.AppendProperties(p.scratch, element, []graph.Name{g.Name(p.Key)})
	}
	for i, property := range p.scratch {
		p.scratch[i] = property.Content()
	}
	return p.scratch
}

func (p *Property) readOne(_ *Run, v value.Value) (value.Value, error) {
	switch {
	case v.IsMap():
		found, _ := v.Map().Field(p.Key)
		return found, nil
	case !v.IsElement():
		return value.None, diag.Failf("The by(%q) modulator can only be applied to a traverser that is an Element or a Map - "+
			"it is being applied to %s", p.Key, v.Describe())
	}
	switch values := p.Values(v); len(values) {
	case 0:
		return value.None, nil
	case 1:
		return values[0], nil
	}
	return value.None, diag.Failf("Multiple properties exist for the provided key, use Vertex.properties(%s)", p.Key).
		WithHint("by(values(%q)) takes the first, and by(values(%q).fold()) all", p.Key, p.Key)
}

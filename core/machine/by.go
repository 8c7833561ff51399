package machine

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// By is a compiled by() modulator. The zero By is the identity.
type By struct {
	// read serves a key, token or lambda, which need only the object; child serves a traversal.
	read       func(r *Run, v value.Value) (value.Value, error)
	child      *Frame
	productive bool
	property   *Property
	// missing explains a filtered traverser in the trace.
	missing string
	scratch Traverser
}

// By compiles a by() modulator, or the identity for nil.
func (b *Builder) By(m *plan.Modulator) *By {
	if m == nil {
		return &By{}
	}
	by := b.ByOf(m.Get("what"))
	by.productive = m.Productive
	return by
}

// ByOf compiles what a by() takes: a key, a token, a traversal or a lambda. Anything else is the identity.
func (b *Builder) ByOf(what value.Value) *By {
	by := &By{child: b.Child(plan.TraversalIn(what)), missing: "its by() has no result"}
	switch lambda := plan.LambdaIn(what); {
	case lambda != nil:
		by.read = func(_ *Run, v value.Value) (value.Value, error) { return lambda.Call(v) }
	case what.IsString():
		by.property = b.Run.Property(what.Str())
		by.read, by.missing = by.property.readOne, "it has no "+what.Str()+" for by() to take"
	case what.Kind() == value.KindToken:
		by.read = func(_ *Run, v value.Value) (value.Value, error) { return ReadToken(what, v) }
	}
	return by
}

// Ring is the by() modulators of a step that applies them in turn.
type Ring []*By

// Ring compiles all the step's by() modulators.
func (b *Builder) Ring() Ring {
	var ring Ring
	for _, m := range b.Modulators("by") {
		ring = append(ring, b.By(m))
	}
	if ring == nil {
		ring = Ring{{}}
	}
	return ring
}

// At returns the modulator for the i-th object.
func (ring Ring) At(i int) *By { return ring[i%len(ring)] }

// Property returns the reader of a by() that takes a key, and nil for any other.
func (by *By) Property() *Property { return by.property }

// IsIdentity reports whether the modulator takes the object itself.
func (by *By) IsIdentity() bool { return by.read == nil && by.child == nil }

// Apply returns what the modulator takes from t, or value.None if it is unproductive.
func (by *By) Apply(r *Run, t *Traverser) (v value.Value, err error) {
	if by.property != nil {
		if v, ok := by.property.Single(t.Value); ok && !v.IsNone() {
			return v, nil
		}
	}
	switch {
	case by.read != nil:
		v, err = by.read(r, t.Value)
	case by.child != nil:
		v, err = by.child.First(t)
	default:
		return t.Value, nil
	}
	if v.IsNone() {
		if by.productive {
			return value.Null, err
		}
		r.RejectAs(by.missing)
	}
	return v, err
}

// ApplyTo is Apply for an object other than t's location, such as one from its path.
// As in TinkerPop, a traversal starts afresh there: it sees neither t's labels nor its sack.
func (by *By) ApplyTo(r *Run, t *Traverser, v value.Value) (value.Value, error) {
	if by.property != nil { // as in Apply, but going through it adds a quarter to path().by(key) in WASM
		if found, ok := by.property.Single(v); ok && !found.IsNone() {
			return found, nil
		}
	}
	if by.IsIdentity() {
		return v, nil
	} else if by.child != nil {
		by.scratch = r.NewTraverser(v)
		by.scratch.id = t.id
	} else {
		by.scratch.Value = v
	}
	return by.Apply(r, &by.scratch)
}

// ReadToken returns the part of v that a T or Column token names.
func ReadToken(token, v value.Value) (value.Value, error) {
	switch enum, name := token.Token(); {
	case enum == "Column":
		return readColumn(name == "keys", v)
	case name == "id" && v.IsElement():
		return v.ID(), nil
	case name == "label" && v.IsElement(), name == "key" && v.IsProperty():
		return value.String(v.Label()), nil
	case name == "value" && v.IsProperty():
		return v.Content(), nil
	case v.IsMap():
		return value.None, diag.Failf("%s has no %s", v.Describe(), name).WithHint("to read a map's entry, use select(%q)", name)
	default:
		return value.None, diag.Failf("%s has no %s", v.Describe(), name)
	}
}

func readColumn(keys bool, v value.Value) (value.Value, error) {
	switch {
	case v.IsMap() && keys:
		return v.Map().AsSet(), nil
	case v.IsMap():
		return value.List(v.Map().Values()...), nil
	case v.Kind() == value.KindEntry:
		key, content := v.Entry()
		if keys {
			return key, nil
		}
		return content, nil
	case v.Kind() == value.KindPath && keys:
		sets := make([]value.Value, v.Len())
		for i, labels := range v.Path().Labels {
			sets[i] = value.Set(value.Strings(labels).Items()...)
		}
		return value.List(sets...), nil
	case v.Kind() == value.KindPath:
		return value.List(v.Items()...), nil
	}
	return value.None, diag.Failf("keys and values belong to a map, an entry or a path, but found %s", v.Describe())
}

// Property reads one key from elements, through the graph's columns where it can.
type Property struct {
	Key string
	g   *graph.Graph
	// name is NoName until the graph has the key, and columns are found on first use.
	name    graph.Name
	known   int
	columns [2]*graph.Column
	scratch []value.Value
}

// Property prepares to read a key.
func (r *Run) Property(key string) *Property {
	return &Property{Key: key, g: r.Graph, name: graph.NoName}
}

// Name returns the key's name in the run's graph, which a write may create at any time.
func (p *Property) Name() graph.Name {
	if p.name == graph.NoName && p.known != p.g.NameCount() {
		p.name, p.known = p.g.Name(p.Key), p.g.NameCount()
	}
	return p.name
}

// Column returns the key's column for vertices or edges, or nil if the graph has no such key.
func (p *Property) Column(kind value.Kind) *graph.Column {
	column := &p.columns[kind-value.KindVertex]
	if *column == nil && p.Name() != graph.NoName {
		*column = p.g.Column(kind, p.name)
	}
	return *column
}

// Single returns an element's only value or value.None. If ok is false the caller must use Values.
func (p *Property) Single(element value.Value) (v value.Value, ok bool) {
	kind := element.Kind()
	if kind-value.KindVertex > 1 || !p.g.Holds(kind, element) {
		return value.None, false
	}
	column := p.columns[kind-value.KindVertex]
	if column == nil {
		if column = p.Column(kind); column == nil {
			return value.None, true
		}
	}
	code := column.Code(element.Handle())
	return column.Values()[code], code != graph.Complex
}

// Values returns all an element's values, valid until the next call.
func (p *Property) Values(element value.Value) []value.Value {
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
	if found, ok := p.Single(v); ok {
		return found, nil
	}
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

package machine

import (
	"gremlin-playground/core/diag"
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
	scratch    Traverser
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
	by := &By{child: b.FirstOf(plan.TraversalIn(what))}
	switch lambda := plan.LambdaIn(what); {
	case lambda != nil:
		by.read = func(_ *Run, v value.Value) (value.Value, error) { return lambda.Call(v) }
	case what.IsString():
		by.property = b.Run.Property(what.Str())
		by.read = by.property.readOne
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
		if found, _ := by.property.fromColumn(t.Value); len(found) > 0 {
			return found[0], nil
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
	switch {
	case !v.IsNone():
	case by.productive:
		v = value.Null
	case r.tracer != nil:
		r.tracer.rejectUnproductive(by, t.Value)
	}
	return v, err
}

// ApplyTo is Apply for an object other than t's location, such as one from its path.
// As in TinkerPop, a traversal starts afresh there: it sees neither t's labels nor its sack.
func (by *By) ApplyTo(r *Run, t *Traverser, v value.Value) (value.Value, error) {
	if by.property != nil { // Apply does the same, but calling it adds a quarter to path().by(key) in WASM.
		if found, _ := by.property.fromColumn(v); len(found) > 0 {
			return found[0], nil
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

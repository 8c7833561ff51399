package gremlin

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"

	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

// Vertex refers to a vertex. Steps read its properties, as in g.V(v).ElementMap().
type Vertex struct {
	ID    any
	Label string
	ref   value.Value
}

func (v Vertex) String() string { return fmt.Sprintf("v[%v]", v.ID) }

// Edge refers to an edge.
type Edge struct {
	ID      any
	Label   string
	Out, In Vertex
	ref     value.Value
}

func (e Edge) String() string {
	return fmt.Sprintf("e[%v][%v-%s->%v]", e.ID, e.Out.ID, e.Label, e.In.ID)
}

// Property is a property of an element. Only that of a vertex has an ID.
type Property struct {
	ID    any
	Key   string
	Value any
	ref   value.Value
}

func (p Property) String() string { return fmt.Sprintf("p[%s->%v]", p.Key, p.Value) }

// Entry is one key of a map with its value.
type Entry struct{ Key, Value any }

// Map is a map or a tree. Unlike a Go map it keeps its order, and a key may be a list or another map.
type Map []Entry

// Get returns the value of a key, or nil. It takes time in proportion to the size of the map.
func (m Map) Get(key any) any {
	wanted, err := toValue(key, 0)
	for _, entry := range m {
		if other, _ := toValue(entry.Key, 0); err == nil && value.Equal(wanted, other) {
			return entry.Value
		}
	}
	return nil
}

func (m Map) String() string {
	entries := make([]string, len(m))
	for i, entry := range m {
		entries[i] = fmt.Sprintf("%v:%v", entry.Key, entry.Value)
	}
	return "map[" + strings.Join(entries, " ") + "]"
}

// Set is a collection without duplicates.
type Set []any

// Path is the history of a traverser: its objects, and the step labels of each.
type Path struct {
	Objects []any
	Labels  [][]string
}

func (p Path) String() string { return fmt.Sprint("path", p.Objects) }

// Token is a constant of one of Gremlin's enumerations, such as [OrderDesc].
type Token string

// UUID is a UUID in the form 8-4-4-4-12.
type UUID string

// Decimal is a BigDecimal, as its digits.
type Decimal string

// Strategy names a strategy for [Source.WithStrategies] or [Source.WithoutStrategies].
type Strategy struct {
	Name     string
	Settings map[string]any
}

// Predicate is a test of a value: a P or TextP.
type Predicate struct {
	p   *predicate.P
	err error
}

func newPredicate(name string, args []any) Predicate {
	values, err := toValues(args)
	if err != nil {
		return Predicate{err: err}
	}
	p, err := predicate.New(name, values...)
	return Predicate{p, err}
}

func (p Predicate) fault() error {
	if p.p == nil && p.err == nil {
		return unsupported(reflect.TypeOf(p))
	}
	return p.err
}

func (p Predicate) join(other Predicate, by func(a, b *predicate.P) *predicate.P) Predicate {
	if err := cmp.Or(p.fault(), other.fault()); err != nil {
		return Predicate{err: err}
	}
	return Predicate{p: by(p.p, other.p)}
}

// And returns the predicate that both hold.
func (p Predicate) And(other Predicate) Predicate { return p.join(other, (*predicate.P).And) }

// Or returns the predicate that either holds.
func (p Predicate) Or(other Predicate) Predicate { return p.join(other, (*predicate.P).Or) }

// Negate returns the predicate that p does not hold.
func (p Predicate) Negate() Predicate {
	return p.join(p, func(a, _ *predicate.P) *predicate.P { return a.Negate() })
}

package jsongraph

import (
	"strings"

	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/value"
)

// blueprints reads TinkerPop 2's GraphSON, in its NORMAL, COMPACT and EXTENDED modes.
type blueprints struct {
	reader
	root jsontext.Value
}

func (b *blueprints) Format() string { return "Blueprints GraphSON" }

func (b *blueprints) Vertices(l *load.Loader) error { return b.each(l, "vertices", l.Vertex) }

func (b *blueprints) Edges(l *load.Loader) error { return b.each(l, "edges", l.Edge) }

func (b *blueprints) each(l *load.Loader, list string, add func(*load.Element) error) error {
	l.Rules = load.Rules{NeedsEnds: true}
	extended := strings.EqualFold(b.root.Get("mode").Text(), "extended")
	for j := range b.root.Get(list).Items() {
		e := b.start(j)
		for name, member := range j.Members() {
			switch name {
			case "_id":
				e.ID = b.id(member)
			case "_outV":
				e.Out = b.id(member)
			case "_inV":
				e.In = b.id(member)
			case "_label":
				e.Label = member.Text()
			case "_type":
			default:
				if extended {
					e.Add(name, b.extended(member))
				} else {
					b.addUntyped(e, name, member)
				}
			}
		}
		b.finish(add)
	}
	return b.err
}

// extended reads {"type": "integer", "value": 29}.
func (b *blueprints) extended(j jsontext.Value) value.Value {
	name, content := j.Get("type").Text(), j.Get("value")
	if kind, known := graphson.KindOf(name); known && kind < value.KindString && content.Kind() != jsontext.Null {
		v, ok := graphson.Scalar(content, kind)
		if !ok {
			b.fail(load.BadValue(content.Offset(), "this property", content.Text(), kind))
		}
		return v
	}
	var items []value.Value
	var v value.Value
	switch name {
	case "":
		return b.kept(j)
	case "list":
		for item := range content.Items() {
			items = append(items, b.extended(item))
		}
		v = value.List(items...)
	case "map":
		for key, member := range content.Members() {
			items = append(items, value.String(strings.Clone(key)), b.extended(member))
		}
		v = value.MapOf(items...)
	default:
		return b.kept(content)
	}
	if v.Depth() > value.MaxDepth {
		b.fail(load.Errorf(j.Offset(), "this value is nested deeper than the limit of %d levels", value.MaxDepth))
	}
	return v
}

// kept reads a value that may end up inside a collection, where the Loader does not copy strings.
func (b *blueprints) kept(j jsontext.Value) value.Value {
	v := b.value(j)
	if v.IsString() {
		return value.String(strings.Clone(v.Str()))
	}
	return v
}

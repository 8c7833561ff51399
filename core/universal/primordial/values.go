package primordial

import (
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// spell returns a value as text: 29, 29L or 'marko for the commonest types, since every byte costs
// eight vertices, and GraphSON 3 for the others. It refuses a value that would not read back.
func spell(g *graph.Graph, v value.Value) (string, error) {
	switch v.Kind() {
	case value.KindInt, value.KindLong:
		return v.Literal(), nil
	case value.KindString:
		return "'" + v.Str(), nil
	default:
	}
	var w jsontext.Writer
	if err := graphson.Encode(&w, v); err != nil {
		return "", err
	}
	text := string(w.Bytes())
	if back, err := parse(g, text); err != nil || back.Kind() != v.Kind() || !value.Same(back, v) {
		return "", diag.Failf("the mapping would lose %s", v.Describe())
	}
	return text, nil
}

func parse(g *graph.Graph, text string) (value.Value, error) {
	if rest, isString := strings.CutPrefix(text, "'"); isString {
		return value.String(rest), nil
	}
	if n, err := strconv.ParseInt(text, 10, 32); err == nil {
		return value.Int(int32(n)), nil
	}
	if n, err := strconv.ParseInt(strings.TrimSuffix(text, "L"), 10, 64); err == nil {
		return value.Long(n), nil
	}
	parsed, err := jsontext.Parse(text)
	if err != nil {
		return value.Null, diag.Failf("%.40q is not a value", text)
	}
	v, err := graphson.Decode(parsed)
	if err != nil {
		return value.Null, err
	}
	return attach(g, v)
}

// attach replaces the references in a value by g's own vertices and edges.
// A paused machine has them in its properties, as when a traverser is on the map that select() made.
func attach(g *graph.Graph, v value.Value) (_ value.Value, err error) {
	var parts []value.Value
	switch v.Kind() {
	case value.KindVertex, value.KindEdge:
		if own, found := g.FindExact(v.Kind(), v.ID()); found {
			return own, nil
		}
		return v, diag.Failf("%s is not in the graph", v)
	case value.KindVertexProperty, value.KindProperty, value.KindPath, value.KindTree:
		return v, diag.Failf("%s cannot be part of a value", v.Describe())
	case value.KindMap:
		for key, content := range v.Map().All() {
			parts = append(parts, key, content)
		}
	case value.KindList, value.KindSet:
		parts = append(parts, v.Items()...)
	default:
		return v, nil
	}
	for i := range parts {
		if parts[i], err = attach(g, parts[i]); err != nil {
			return v, err
		}
	}
	switch v.Kind() {
	case value.KindMap:
		return value.MapOf(parts...), nil
	case value.KindSet:
		return value.Set(parts...), nil
	default:
		return value.List(parts...), nil
	}
}

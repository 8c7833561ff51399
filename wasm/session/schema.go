package session

import (
	"strconv"

	"gremlin-playground/core/debug"
	"gremlin-playground/core/schema"
)

// The operations here describe the graph as it is now, whatever the last run did.

func (s *session) schema(none) (schema.Schema, error) { return schema.Of(s.engine.Graph()), nil }

type valuesArgs struct {
	Labels    []string
	Key, Text string
}

type keyValues struct{ Values []schema.Tally }

func (s *session) values(args valuesArgs) (keyValues, error) {
	return keyValues{schema.Values(s.engine.Graph(), args.Labels, args.Key, args.Text)}, nil
}

type findArgs struct{ Text string }

type foundVertex struct {
	Place                            debug.Place
	Caption, Label, Key, Text, Query string
}

type foundVertices struct {
	Vertices []foundVertex
	Total    int
}

func (s *session) find(args findArgs) (foundVertices, error) {
	matches, total := schema.Find(s.engine.Graph(), args.Text)
	found := foundVertices{Total: total}
	for _, m := range matches {
		place := debug.Place("v" + strconv.Itoa(int(m.Vertex.Handle())))
		vertex := foundVertex{place, s.captions.Text(m.Vertex, 80), m.Vertex.Label(), m.Key, m.Text, m.Query}
		found.Vertices = append(found.Vertices, vertex)
	}
	return found, nil
}

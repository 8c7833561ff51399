// Package jsongraph reads graphs from JSON: GraphSON 1 to 4 in their wrappings, Blueprints,
// NetworkX and D3 node-link, graphology, JSON Graph Format, Cytoscape, and plain records.
package jsongraph

import (
	"errors"
	"strings"

	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/value"
)

// Open tells which graph format a JSON text is in. It returns nil for a request
// to a Gremlin server, which holds a script. Without byEvidence, it reads as reading 1 did.
func Open(text string, notes *load.Notes, byEvidence bool) (load.Source, error) {
	stream := jsontext.NewStream(text)
	root, err := stream.Next()
	if err != nil {
		return nil, syntaxError(err)
	}
	if byEvidence && root.Get("@context").Exists() && (root.Get("@graph").Exists() || root.Get("@id").Exists()) && !root.Get("nodes").Exists() {
		return nil, load.Errorf(root.Offset(), "this is RDF in JSON-LD, which cannot be read").WithHint(load.ConvertRDF)
	}
	if root.Get("gremlin").Exists() || root.Get("args").Get("gremlin").Exists() || root.Get("gremlinQuery").Exists() {
		return nil, nil
	}
	r := reader{notes: notes, byEvidence: byEvidence}
	r.decoder = &graphson.Decoder{Borrow: true, Foreign: func(name string, _ int) {
		notes.Add("Gremlin has no type %.60s, so such values were read as plain text, numbers or maps", name)
	}}
	if byEvidence && root.Get("children").First().Kind() == jsontext.Object && isRecord(root) {
		return nil, load.Errorf(root.Offset(), "this JSON is a tree of nested children, which cannot be read").
			WithHint(`list its "nodes" and its "links", as D3's hierarchy can`)
	}
	if byEvidence && stream.More() && (isRecord(root) || isNeo4jNode(root)) {
		return openRecordLines(r, text)
	}
	if graphs := root.Get("graphs"); graphs.First().Get("nodes").Exists() && !root.Get("nodes").Exists() {
		if root = graphs.First(); graphs.Len() > 1 {
			notes.Warn(-1, "only the first of the file's %d graphs was loaded", graphs.Len())
		}
	}
	if inner := root.Get("graph"); inner.Get("vertices").Exists() || inner.Get("nodes").Kind() >= jsontext.Array && !root.Get("nodes").Exists() {
		root = inner
	}
	source := openDocument(r, root)
	switch {
	case source != nil && stream.More():
		return nil, load.Errorf(stream.Position(), "there is more text after the end of the JSON graph").
			WithHint("keep each graph in a file of its own")
	case source != nil:
		return source, nil
	case isGraphSON(root):
		return &tinker{reader: r, stream: stream, first: root}, nil
	}
	return nil, load.Errorf(root.Offset(), "this JSON is in no known graph format").
		WithHint(`it needs GraphSON vertices, or "nodes" with "edges" or "links", or Cytoscape's "elements"`)
}

func openDocument(r reader, root jsontext.Value) load.Source {
	switch vertices := root.Get("vertices"); {
	case vertices.First().Get("_id").Exists() || root.Get("mode").Exists() && vertices.Exists():
		return &blueprints{r, root}
	case root.Get("elements").Kind() >= jsontext.Array:
		return newNodeLink(r, root.Get("elements"), true)
	case root.First().Get("data").Exists():
		return newNodeLink(r, root, true)
	case root.Get("nodes").Exists() || root.Get("links").Exists() || root.First().Get("source").Exists():
		return newNodeLink(r, root, root.Get("nodes").First().Get("data").Get("id").Exists())
	case root.Get("edges").First().Get("source").Exists() || root.Get("edges").First().Get("from").Exists():
		return newNodeLink(r, root, false)
	case r.byEvidence && (isRecord(root.First()) || isNeo4jNode(root.First()) || isRecord(vertices.First()) && !root.Get("edges").First().Get("inV").Exists()):
		return newNodeLink(r, root, false)
	}
	return nil
}

func syntaxError(err error) error {
	if bad, ok := errors.AsType[*jsontext.SyntaxError](err); ok {
		hint := "check the commas, quotes and brackets here"
		if strings.Contains(bad.Msg, "ends early") {
			hint = "the file may have been cut short"
		}
		return load.Errorf(bad.Offset, "%s", bad.Msg).WithHint("%s", hint)
	}
	return err
}

// reader is what the formats share.
type reader struct {
	notes   *load.Notes
	decoder *graphson.Decoder
	element load.Element
	// byEvidence is unset in reading 1.
	byEvidence bool
	// err is the first bad value. It is checked once for each element.
	err error
}

//go:noinline
func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *reader) value(j jsontext.Value) value.Value {
	v, err := r.decoder.DecodeContent(j)
	r.fail(err)
	return v
}

// start empties the element for the JSON object j.
func (r *reader) start(j jsontext.Value) *load.Element {
	if j.Kind() != jsontext.Object {
		r.fail(load.Errorf(j.Offset(), "expected a vertex or an edge here, as a JSON object"))
	}
	r.element.Reset(j.Offset())
	return &r.element
}

// finish hands the element to add, unless one of its values was bad.
//
//go:noinline
func (r *reader) finish(add func(*load.Element) error) {
	if r.err == nil {
		r.err = add(&r.element)
	}
}

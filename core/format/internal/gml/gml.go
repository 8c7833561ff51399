// Package gml reads the Graph Modelling Language, as NetworkX, igraph, Gephi, yEd and Mark Newman's data sets have it.
//
// The text is parsed twice, once for its nodes and once for its edges, so that nothing but the graph is kept.
package gml

import (
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// Detect reports whether the text has "graph [" after nothing but a few pairs such as Creator "yFiles".
func Detect(text string) bool {
	x := lexer{text: text[:min(len(text), 1<<16)]}
	for range 10 {
		key, content := x.next(), x.next()
		if !key.isKey() || content.text == "[" {
			return strings.EqualFold(key.text, "graph")
		}
	}
	return false
}

// File is an opened GML text.
type File struct {
	lexer
	notes    *load.Notes
	directed bool
}

// Open returns the reader of a text that Detect has accepted.
func Open(text string, notes *load.Notes) *File { return &File{lexer: lexer{text: text}, notes: notes} }

// Format names the format.
func (f *File) Format() string { return "GML" }

// Vertices loads the nodes.
func (f *File) Vertices(l *load.Loader) error {
	l.Rules = load.Rules{}
	return f.each("node", func(e *load.Element) error {
		e.TakeCaption(false, f.notes)
		if e.ID.IsNull() {
			return load.Errorf(e.At, "this node has no id").WithHint("write node [ id 1 ]")
		}
		return l.Vertex(e)
	})
}

// Edges loads the edges.
func (f *File) Edges(l *load.Loader) error {
	l.Rules = load.Rules{NeedsEnds: true, GuessedLabels: true}
	return f.each("edge", func(e *load.Element) error {
		e.TakeCaption(true, f.notes)
		if !f.directed {
			f.notes.Undirected()
		}
		return l.Edge(e)
	})
}

// each hands add the nodes, or the edges, of the file's first graph.
func (f *File) each(kind string, add func(*load.Element) error) error {
	var e load.Element
	graphs := 0
	f.pos = 0
	f.pairs(0, func(key, content token) {
		if !strings.EqualFold(key.text, "graph") || content.text != "[" {
			f.skip(content, 1)
			return
		}
		graphs++
		if graphs > 1 {
			f.skip(content, 1)
			if kind == "node" {
				f.notes.Warn(key.at, "only the file's first graph was loaded")
			}
			return
		}
		f.pairs(1, func(key, content token) {
			if key.text == "directed" {
				f.directed = content.text != "0"
			}
			if !strings.EqualFold(key.text, kind) || content.text != "[" {
				f.skip(content, 2)
				return
			}
			e.Reset(key.at)
			f.readElement(&e, kind == "edge")
			if f.err == nil {
				f.err = add(&e)
			}
		})
	})
	if graphs == 0 {
		f.fail(load.Errorf(0, "this GML file has no graph").WithHint("put its nodes and edges within graph [ and ]"))
	}
	return f.err
}

// pairs calls visit, which must read or skip the value, for each key up to the end of the list.
func (f *File) pairs(depth int, visit func(key, content token)) {
	for f.err == nil {
		switch key := f.next(); {
		case depth > value.MaxDepth:
			f.fail(load.Errorf(key.at, "the lists are nested deeper than the limit of %d levels", value.MaxDepth))
		case key.text == "" && depth == 0, key.text == "]" && depth > 0:
			return
		case key.text == "":
			f.fail(load.Errorf(key.at, "the GML ends before its last ]").WithHint("the file may have been cut short"))
		case !key.isKey():
			f.fail(load.Errorf(key.at, "expected a key in GML, but found %.40q", key.text).WithHint("put quotes around a value with spaces"))
		default:
			if content := f.next(); content.text == "]" || content.text == "" {
				f.fail(load.Errorf(key.at, "the key %.40q has no value", key.text))
			} else {
				visit(key, content)
			}
		}
	}
}

func (f *File) skip(content token, depth int) {
	if content.text == "[" {
		f.pairs(depth, func(_, inner token) { f.skip(inner, depth+1) })
	}
}

func (f *File) readElement(e *load.Element, isEdge bool) {
	f.pairs(2, func(key, content token) {
		switch id := cell.ID(unquoted(content.text)); {
		case content.text == "[" && strings.HasSuffix(strings.ToLower(key.text), "graphics"):
			f.notes.Add("the positions and styles under %q were skipped", key.text)
			f.skip(content, 3)
		case content.text == `"_networkx_list_start"`: // it marks a list of one
		case content.text != "[" && key.text == "id":
			e.ID = id
		case content.text != "[" && key.text == "source" && isEdge:
			e.Out = id
		case content.text != "[" && key.text == "target" && isEdge:
			e.In = id
		default:
			e.Add(key.text, f.value(content, 3))
		}
	})
}

func (f *File) value(content token, depth int) value.Value {
	if content.text == "[" {
		var items []value.Value
		f.pairs(depth, func(key, inner token) {
			v := f.value(inner, depth+1)
			if v.IsString() { // the Loader copies no strings within a collection
				v = value.String(strings.Clone(v.Str()))
			}
			items = append(items, value.String(strings.Clone(key.text)), v)
		})
		return value.MapOf(items...)
	}
	if n, ok := load.Number(content.text); ok {
		if n.Float64() != n.Float64() { // igraph writes NaN for a missing number
			return value.Null
		}
		return n
	}
	return value.String(unquoted(content.text))
}

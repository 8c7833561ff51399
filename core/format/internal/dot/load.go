package dot

import (
	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// File is a parsed DOT file.
type File struct {
	notes                  *load.Notes
	nodes                  []node
	edges                  []edge
	nodeFields, edgeFields load.Fields
}

// Format names the format.
func (f *File) Format() string { return "DOT" }

func (f *File) guessTypes() {
	observe := func(fields *load.Fields, list attributes) {
		for _, a := range list {
			fields.Of(a.name).Observe(a.text, a.at)
		}
	}
	for _, n := range f.nodes {
		observe(&f.nodeFields, n.attributes)
	}
	for _, e := range f.edges {
		observe(&f.edgeFields, e.attributes)
	}
	load.NoteGuesses(f.notes, &f.nodeFields, &f.edgeFields)
}

// addProperties returns the text of the label attribute, if that is text.
func addProperties(e *load.Element, list attributes, fields *load.Fields) (caption string) {
	for _, a := range list {
		// Graphviz treats an empty attribute as unset, and \N is its default caption: the node's name.
		if a.text != "" && a.text != `\N` {
			v := fields.Of(a.name).Plain(a.text)
			if e.Add(a.name, v); a.name == "label" {
				caption = v.Str()
			}
		}
	}
	return caption
}

func (f *File) id(n int32) value.Value { return cell.ID(f.nodes[n].name) }

// Vertices loads the nodes.
func (f *File) Vertices(l *load.Loader) error {
	l.Rules = load.Rules{}
	l.Expect(len(f.nodes), len(f.edges), 0)
	var e load.Element
	for i, n := range f.nodes {
		e.Reset(n.at)
		e.ID = f.id(int32(i))
		if addProperties(&e, n.attributes, &f.nodeFields) != "" {
			f.notes.Caption("label")
		}
		if err := l.Vertex(&e); err != nil {
			return err
		}
	}
	return nil
}

// Edges loads the edges.
func (f *File) Edges(l *load.Loader) error {
	l.Rules = load.Rules{GuessedLabels: true}
	var e load.Element
	for _, edge := range f.edges {
		e.Reset(int(edge.at))
		e.Out, e.In = f.id(edge.out), f.id(edge.in)
		if e.Label = addProperties(&e, edge.attributes, &f.edgeFields); e.Label != "" {
			f.notes.EdgeLabels("label")
		}
		if err := l.Edge(&e); err != nil {
			return err
		}
	}
	return nil
}

// Package graphml reads GraphML as TinkerPop, NetworkX, Gephi, yEd, igraph and APOC write it.
//
// A first scan checks the XML, reads the keys and notes where each node and edge
// starts. Loading then seeks to those places, so the file's order does not matter.
package graphml

import (
	"cmp"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/xmlscan"
	"gremlin-playground/core/value"
)

const maxDefaults = 200

type key struct {
	name string
	// kind is null if the file gives no type.
	kind       value.Kind
	list       bool
	graphics   bool // yEd's drawing, which holds the caption
	nanIsEmpty bool // igraph writes NaN for a missing number
	fallback   *datum
}

// domain is what the file says about its nodes, or about its edges.
type domain struct {
	keys     map[string]*key
	defaults []*key
	untyped  load.Fields
	starts   []int32
	values   int
}

// File is an opened GraphML document.
type File struct {
	scanner      *xmlscan.Scanner
	notes        *load.Notes
	nodes, edges domain
	yEd, apoc    bool
	// lateKeys is set if a key was declared after the first element.
	lateKeys bool
	// nested maps the offset of a graph inside a node to that of its end tag.
	nested map[int]int
	raw    rawElement
}

// Format names the format.
func (f *File) Format() string { return "GraphML" }

// Open checks a document and reads its keys.
func Open(text string, notes *load.Notes) (*File, error) {
	s := xmlscan.New(text)
	f := &File{scanner: s, notes: notes, nested: map[int]int{}}
	f.nodes.keys, f.edges.keys = map[string]*key{}, map[string]*key{}
	if !s.Child() {
		return nil, cmp.Or(s.Err, error(load.Errorf(0, "the XML has no elements")))
	}
	var err error
	switch s.Name {
	case "graphml":
		err = f.surveyRoot()
	case "graph":
		err = f.surveyGraph()
	case "RDF":
		return nil, load.Errorf(s.Offset, "this is RDF, which cannot be read").WithHint(load.ConvertRDF)
	case "html", "HTML":
		return nil, load.Errorf(s.Offset, "this is a web page, not a graph file").WithHint(`download the file itself, often under "Raw"`)
	default:
		return nil, load.Errorf(s.Offset, "this XML is not GraphML: it starts with <%.40s>", s.Name).WithHint("GraphML starts with <graphml>")
	}
	if err == nil && s.Child() {
		err = load.Errorf(s.Offset, "there is more XML after the end of the document").WithHint("keep each document in a file of its own")
	}
	if err = cmp.Or(s.Err, err); err != nil {
		return nil, err
	}
	for _, d := range [...]*domain{&f.nodes, &f.edges} {
		if len(d.defaults) > maxDefaults || len(d.defaults)*len(d.starts) > len(text)+load.MaxExpansion {
			return nil, load.Errorf(d.defaults[0].fallback.at, "the keys' defaults are past the limit of %d keys, or of %d values beyond the file's size",
				maxDefaults, load.MaxExpansion)
		}
	}
	if f.lateKeys {
		f.guessAgain()
	}
	load.NoteGuesses(notes, &f.nodes.untyped, &f.edges.untyped)
	return f, nil
}

func (f *File) surveyRoot() error {
	graphs := 0
	for s := f.scanner; s.Child(); {
		switch s.Name {
		case "key":
			f.readKey()
		case "graph":
			if graphs++; graphs == 2 {
				f.notes.Point(s.Offset, "the file has several graphs, which were loaded as one")
			}
			if err := f.surveyGraph(); err != nil {
				return err
			}
		case "node", "edge":
			return load.Errorf(s.Offset, "this <%s> is outside any <graph>", s.Name).WithHint("put nodes and edges inside <graph>")
		default:
			s.Skip()
		}
	}
	return nil
}

func (f *File) readKey() {
	s := f.scanner
	id, target, typeName := s.Attr("id"), s.Attr("for"), s.Attr("attr.type")
	k := &key{name: cmp.Or(s.Attr("attr.name"), id), graphics: s.Attr("yfiles.type") != ""}
	if list := s.Attr("attr.list"); list != "" {
		k.list, typeName = true, list
	}
	var known bool
	if k.kind, known = cell.KindNamed(typeName); !known && typeName != "" {
		k.kind = value.KindString
		f.notes.Add("%q has the unknown type %.30q, so it was read as text", k.name, typeName)
	}
	k.nanIsEmpty = id == "v_"+k.name || id == "e_"+k.name
	f.yEd = f.yEd || k.graphics
	f.lateKeys = f.lateKeys || len(f.nodes.starts)+len(f.edges.starts) > 0
	for s.Child() {
		if at := s.Offset; s.Name == "default" && !k.graphics {
			k.fallback = &datum{key: k, at: at, text: s.Content(s.Skip)}
		} else {
			s.Skip()
		}
	}
	for name, d := range map[string]*domain{"node": &f.nodes, "edge": &f.edges} {
		if target == name || (target == "" || target == "all") && d.keys[id] == nil {
			if d.keys[id] = k; k.fallback != nil && k.fallback.text != "" {
				d.defaults = append(d.defaults, k)
				d.observe(*k.fallback)
			}
		}
	}
}

func (f *File) surveyGraph() (err error) {
	s := f.scanner
	undirected := s.Attr("edgedefault") == "undirected"
	for err == nil && s.Child() {
		switch s.Name {
		case "node":
			f.apoc = f.apoc || strings.HasPrefix(s.Attr("labels"), ":")
			err = f.surveyElement(&f.nodes)
		case "edge":
			if directed := s.Attr("directed"); directed == "false" || directed == "" && undirected {
				f.notes.Undirected()
				undirected = false // said once is enough
			}
			err = f.surveyElement(&f.edges)
		case "key":
			f.readKey()
		case "hyperedge":
			f.notes.At(s.Offset, "a hyperedge was skipped, since an edge joins exactly two vertices")
			s.Skip()
		case "data":
			if strings.TrimSpace(s.Content(s.Skip)) != "" {
				f.notes.Add("data about the graph as a whole was skipped")
			}
		default:
			s.Skip()
		}
	}
	return err
}

func (f *File) surveyElement(d *domain) (err error) {
	s := f.scanner
	d.starts = append(d.starts, int32(s.Offset))
	for err == nil && s.Child() {
		switch start := s.Offset; s.Name {
		case "data":
			d.values++
			d.observe(f.readDatum(d))
		case "graph":
			f.notes.Add("nested graphs were flattened: a group is a vertex with no edges to its members")
			err = f.surveyGraph()
			f.nested[start] = s.Position()
		default:
			s.Skip()
		}
	}
	return err
}

func (d *domain) observe(data datum) {
	if k := data.key; k.kind == value.KindNull && !k.graphics {
		d.untyped.Of(k.name).Observe(data.text, data.at)
	}
}

// guessAgain repeats the guessing of types, now that all the keys are known.
func (f *File) guessAgain() {
	for _, d := range [...]*domain{&f.nodes, &f.edges} {
		d.untyped = load.Fields{}
		for _, start := range d.starts {
			for _, data := range f.readElement(d, int(start)).data {
				d.observe(data)
			}
		}
	}
}

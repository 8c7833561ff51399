// Package gexf reads GEXF 1.0 to 1.3, the format of Gephi.
//
// The XML is scanned twice, once for its nodes and once for its edges, so that nothing but the graph is kept.
package gexf

import (
	"cmp"
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/xmlscan"
	"gremlin-playground/core/value"
)

// Detect reports whether the XML's root is <gexf>.
func Detect(text string) bool {
	s := xmlscan.New(text)
	return s.Child() && s.Name == "gexf"
}

type attribute struct {
	title string
	kind  value.Kind
	list  bool
	// fallback is the default, for an attribute that has one.
	fallback string
}

// File is an opened GEXF document.
type File struct {
	text  string
	notes *load.Notes
}

// Open returns the reader of a text that Detect has accepted.
func Open(text string, notes *load.Notes) *File { return &File{text, notes} }

// Format names the format.
func (f *File) Format() string { return "GEXF" }

// Vertices loads the nodes.
func (f *File) Vertices(l *load.Loader) error {
	l.Rules = load.Rules{Repeats: load.MergeAndNote}
	return f.scan("node", l.Vertex)
}

// Edges loads the edges.
func (f *File) Edges(l *load.Loader) error {
	l.Rules = load.Rules{GuessedLabels: true}
	return f.scan("edge", l.Edge)
}

// scan is one pass, over the elements of one class.
type scan struct {
	*xmlscan.Scanner
	notes *load.Notes
	class string
	add   func(*load.Element) error

	attributes map[string]*attribute
	defaults   []*attribute
	// spare is how many more values the defaults may add.
	spare     int
	direction string
	// weighted and unweighted are set once an edge with a weight, and one without, has been seen.
	weighted, unweighted bool
}

func (f *File) scan(class string, add func(*load.Element) error) error {
	s := &scan{Scanner: xmlscan.New(f.text), notes: f.notes, class: class, add: add,
		attributes: map[string]*attribute{}, spare: len(f.text) + load.MaxExpansion}
	s.Child()
	s.container("")
	if s.weighted && s.unweighted {
		s.notes.Add(`Gephi leaves out a weight of 1, so some edges have none: read it with coalesce(values("weight"), constant(1))`)
	}
	if s.Child() {
		return load.Errorf(s.Offset, "there is more XML after the end of the document").WithHint("keep each document in a file of its own")
	}
	return s.Err
}

//go:noinline
func (s *scan) fail(err error) {
	if s.Err == nil {
		s.Err = err
	}
}

// container reads the rest of an element that holds nodes or edges. parent is the id of the node that it is in.
func (s *scan) container(parent string) {
	for s.Child() {
		switch s.Name {
		case s.class:
			s.element(parent)
		case "graph":
			s.direction = s.Attr("defaultedgetype")
			s.container(parent)
		case "nodes", "edges", "node":
			s.container(parent)
		case "attributes":
			if cmp.Or(s.Attr("class"), "node") != s.class {
				s.Skip()
				continue
			}
			for s.Child() {
				s.declare()
			}
		default:
			s.Skip()
		}
	}
}

func (s *scan) declare() {
	a := &attribute{title: cmp.Or(s.Attr("title"), s.Attr("id"))}
	name, list := strings.CutPrefix(strings.ToLower(s.Attr("type")), "list")
	a.kind, _ = cell.KindNamed(name)
	if a.kind == value.KindNull || a.kind == value.KindDateTime {
		a.kind = value.KindString
	}
	a.list, s.attributes[s.Attr("id")] = list, a
	for s.Child() {
		if name, text := s.Name, s.Content(s.Skip); name == "default" && strings.TrimSpace(text) != "" {
			a.fallback, s.defaults = strings.TrimSpace(text), append(s.defaults, a)
		}
	}
}

func id(text string) value.Value {
	if text == "" {
		return value.Null
	}
	return cell.ID(text)
}

func (s *scan) element(parent string) {
	name, isEdge := s.Attr("id"), s.class == "edge"
	e := load.Element{At: s.Offset, ID: id(name), Out: id(s.Attr("source")), In: id(s.Attr("target")), Label: s.Attr("kind")}
	if !isEdge && name == "" {
		s.fail(load.Errorf(e.At, "this <node> has no id").WithHint(`write <node id="...">`))
	}
	if isEdge && cmp.Or(s.Attr("type"), s.direction) != "directed" {
		s.notes.Undirected()
	}
	s.addValue(&e, &attribute{title: "label", kind: value.KindString}, s.Attr("label"))
	s.addValue(&e, &attribute{title: "weight", kind: value.KindDouble}, s.Attr("weight"))
	s.weighted, s.unweighted = s.weighted || s.Attr("weight") != "", s.unweighted || s.Attr("weight") == ""
	for _, key := range [...]string{"start", "end"} {
		if n, ok := load.Number(s.Attr(key)); ok {
			e.Add(key, n)
		} else {
			s.addValue(&e, &attribute{title: key, kind: value.KindString}, s.Attr(key))
		}
	}
	if !isEdge {
		e.Add("pid", id(cmp.Or(s.Attr("pid"), parent)))
	}
	for s.Child() {
		switch s.Name {
		case "attvalues":
			s.readValues(&e)
		case "nodes", "edges":
			s.container(name)
		default:
			s.notes.Add("each <%.40s> was skipped", s.Name)
			s.Skip()
		}
	}
	s.addDefaults(&e)
	e.TakeCaption(isEdge, s.notes)
	if s.Err == nil {
		s.fail(s.add(&e))
	}
}

func (s *scan) readValues(e *load.Element) {
	for ; s.Child(); s.Skip() {
		key := cmp.Or(s.Attr("for"), s.Attr("id")) // GEXF 1.0 has id
		a := s.attributes[key]
		if a == nil {
			a = &attribute{title: key, kind: value.KindString}
		}
		if s.Attr("start")+s.Attr("end")+s.Attr("timestamp") != "" {
			s.notes.Add("values that change over time were loaded without their times")
		}
		s.addValue(e, a, s.Attr("value"))
	}
}

func (s *scan) addDefaults(e *load.Element) {
	own := e.Properties
	for _, a := range s.defaults {
		s.spare -= 1 + len(own)/16 + strings.Count(a.fallback, "|") + strings.Count(a.fallback, ",")
		if s.spare < 0 {
			s.fail(load.Errorf(e.At, "the defaults are past the limit of %d values beyond one for each byte of the file", load.MaxExpansion))
			return
		}
		if !slices.ContainsFunc(own, func(p load.Property) bool { return p.Key == a.title }) {
			s.addValue(e, a, a.fallback)
		}
	}
}

func (s *scan) addValue(e *load.Element, a *attribute, text string) {
	parse := func(text string) value.Value {
		v, ok := cell.Parse(text, a.kind, cell.Strict)
		if !ok && !cell.IsMissing(strings.TrimSpace(text)) {
			s.fail(load.BadValue(s.Offset, a.title, text, a.kind))
		}
		if !ok || text == "" {
			return value.Null
		}
		return v
	}
	if !a.list || text == "" {
		e.Add(a.title, parse(text))
		return
	}
	// GEXF 1.3 writes [a, b], and earlier versions a|b.
	separator := ","
	if !strings.HasPrefix(text, "[") && strings.Contains(text, "|") {
		separator = "|"
	}
	var items []value.Value
	for item := range strings.SplitSeq(strings.Trim(text, "[]"), separator) {
		if v := parse(strings.Clone(strings.Trim(item, ` '"`))); !v.IsNull() {
			items = append(items, v)
		}
	}
	e.AddArray(a.title, items, s.class == "edge")
}

package graphml

import (
	"cmp"
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// datum is the content of one <data> or <default>.
type datum struct {
	key  *key
	text string
	at   int
}

type rawElement struct {
	id, source, target, label, labels string
	data                              []datum
}

// readDatum reads the <data> that the scanner is at. Old APOC exports declare no keys.
func (f *File) readDatum(d *domain) datum {
	s := f.scanner
	id, at, preserve := s.Attr("key"), s.Offset, s.Attr("xml:space") == "preserve"
	k := d.keys[id]
	if k == nil {
		if k = cmp.Or(f.nodes.keys[id], f.edges.keys[id]); k == nil {
			k = &key{name: id}
		}
		d.keys[id] = k
	}
	if k.graphics {
		return datum{k, f.caption(), at}
	}
	text := s.Content(func() {
		f.notes.Add("the XML inside %q was skipped", k.name)
		s.Skip()
	})
	if !preserve && strings.HasPrefix(text, "\n") { // an editor has indented it
		text = strings.TrimSpace(text)
	}
	return datum{k, text, at}
}

// caption returns the first label in the rest of a yEd drawing.
func (f *File) caption() (text string) {
	for s := f.scanner; s.Child(); {
		switch {
		case text != "":
			s.Skip()
		case s.Name == "NodeLabel" || s.Name == "EdgeLabel" || s.Name == "Label.Text":
			text = strings.TrimSpace(s.Content(s.Skip))
		default:
			text = f.caption()
		}
	}
	return text
}

// readElement returns the node or edge at an offset, valid until the next call.
func (f *File) readElement(d *domain, start int) *rawElement {
	s := f.scanner
	s.Seek(start)
	f.raw = rawElement{s.Attr("id"), s.Attr("source"), s.Attr("target"), s.Attr("label"), s.Attr("labels"), f.raw.data[:0]}
	for s.Child() {
		if s.Name == "data" {
			f.raw.data = append(f.raw.data, f.readDatum(d))
		} else if end, nested := f.nested[s.Offset]; nested {
			s.SkipTo(end)
		} else {
			s.Skip()
		}
	}
	own := len(f.raw.data)
	for _, k := range d.defaults {
		given := func(data datum) bool {
			return data.key.name == k.name && (data.text != "" || k.kind == value.KindString)
		}
		if !slices.ContainsFunc(f.raw.data[:own], given) && !slices.ContainsFunc(f.raw.data[own:], given) {
			f.raw.data = append(f.raw.data, *k.fallback)
		}
	}
	return &f.raw
}

// Vertices loads the nodes.
func (f *File) Vertices(l *load.Loader) error {
	l.Rules = load.Rules{}
	l.Expect(len(f.nodes.starts), len(f.edges.starts), f.nodes.values+f.edges.values)
	return f.each(&f.nodes, func(raw *rawElement, e *load.Element) error {
		if raw.id == "" {
			return load.Errorf(e.At, "this <node> has no id").WithHint(`write <node id="...">`)
		}
		return l.Vertex(e)
	})
}

// Edges loads the edges.
func (f *File) Edges(l *load.Loader) error {
	return f.each(&f.edges, func(raw *rawElement, e *load.Element) error {
		e.Out, e.In = id(raw.source), id(raw.target)
		l.Rules = load.Rules{}
		if e.Label == "" {
			for _, p := range e.Properties {
				if p.Key == "label" && p.Value.IsString() {
					e.Label, l.Rules.GuessedLabels = p.Value.Str(), true
					f.notes.EdgeLabels(p.Key)
				}
			}
		}
		return l.Edge(e)
	})
}

func id(text string) value.Value {
	if text == "" {
		return value.Null
	}
	return cell.ID(text)
}

func (f *File) each(d *domain, add func(*rawElement, *load.Element) error) error {
	var e load.Element
	for _, start := range d.starts {
		raw := f.readElement(d, int(start))
		e.Reset(int(start))
		e.ID, e.Label = id(raw.id), raw.label
		if d == &f.nodes && raw.label != "" {
			e.Label = ""
			e.Add("label", value.String(raw.label))
			f.notes.Caption("label")
		}
		labels := raw.labels
		for _, data := range raw.data {
			switch name := data.key.name; {
			case name == "labelV" && d == &f.nodes, name == "labelE" && d == &f.edges:
				e.Label = data.text
			case name == "labels" && d == &f.nodes && d.keys["labelV"] == nil && strings.HasPrefix(data.text, ":"):
				labels = data.text
			case name == "label" && raw.label != "" && data.text == raw.label: // APOC says it twice
			default:
				if err := f.addProperty(d, data, &e); err != nil {
					return err
				}
			}
		}
		if labels != "" {
			e.SetLabels(labels, ":", f.notes)
		}
		if err := add(raw, &e); err != nil {
			return err
		}
	}
	return nil
}

func (f *File) addProperty(d *domain, data datum, e *load.Element) error {
	k, text := data.key, data.text
	name := k.name
	if k.graphics {
		name = "label"
	}
	if text == "" && (f.yEd || k.nanIsEmpty) || k.nanIsEmpty && text == "NaN" {
		return nil
	}
	if name == "label" && d == &f.nodes && e.Label == "" && !f.apoc {
		f.notes.Caption(name)
	}
	if k.list || f.apoc && k.kind == value.KindNull && strings.HasPrefix(text, "[") {
		if items, ok := load.ArrayText(text); ok {
			e.AddArray(name, retyped(items, k.kind), d == &f.edges)
			return nil
		}
	}
	switch {
	case k.graphics:
		e.Add(name, value.String(text))
	case k.kind == value.KindNull:
		e.Add(name, d.untyped.Of(name).Plain(text))
	case k.kind != value.KindString && strings.TrimSpace(text) == "":
	default:
		v, ok := cell.Parse(text, k.kind, cell.Strict)
		if !ok {
			return load.BadValue(data.at, name, text, k.kind)
		}
		e.Add(name, v)
	}
	return nil
}

// retyped gives the items of a list their declared type where they fit it.
func retyped(items []value.Value, kind value.Kind) []value.Value {
	for i, item := range items {
		if v, ok := cell.Parse(item.String(), kind, cell.Strict); ok && kind != value.KindNull && !item.IsNull() {
			items[i] = v
		}
	}
	return items
}

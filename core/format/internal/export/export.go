// Package export writes graphs. Each writer records what its format cannot hold as it goes.
package export

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// Marker, followed by Version, stands in a comment in the formats that have comments.
const (
	Marker  = "gremlin-playground export"
	Version = "1"
)

// File is one written file.
type File struct {
	Name string
	Data []byte
}

type loss struct {
	what, example string
	count         int
}

// Output is the result of an export.
type Output struct {
	Files []File

	g      *graph.Graph
	buf    []byte
	losses []loss
	err    error
	// changedIDs has the ids that will be read back in place of others.
	changedIDs value.Map
}

// Losses returns a sentence for each kind of thing that will not come back as it was.
func (o *Output) Losses() []string {
	var sentences []string
	for _, l := range o.losses {
		switch {
		case l.example == "":
			sentences = append(sentences, l.what)
		case l.count == 1:
			sentences = append(sentences, fmt.Sprintf("%s (%s)", l.what, l.example))
		default:
			sentences = append(sentences, fmt.Sprintf("%s (%s, and %d more)", l.what, l.example, l.count-1))
		}
	}
	return sentences
}

// lose records a loss at an element or property, which may be null.
func (o *Output) lose(where value.Value, what string) {
	if !o.countAgain(what) {
		o.losses = append(o.losses, loss{what, describe(where), 1})
	}
}

// loseAs is lose with an example in words.
func (o *Output) loseAs(example, what string) {
	if !o.countAgain(what) {
		o.losses = append(o.losses, loss{what, example, 1})
	}
}

func (o *Output) countAgain(what string) bool {
	for i := range o.losses {
		if o.losses[i].what == what {
			o.losses[i].count++
			return true
		}
	}
	return false
}

func describe(v value.Value) string {
	switch {
	case v.IsProperty():
		return fmt.Sprintf("%.40q of %s", v.Label(), describe(v.Owner()))
	case v.IsElement():
		return strings.ToLower(v.Kind().String()) + " " + v.ID().ConsoleUpTo(40)
	}
	return ""
}

//go:noinline
func (o *Output) fail(err error) {
	if o.err == nil {
		o.err = err
	}
}

//go:noinline
func (o *Output) write(texts ...string) {
	if len(o.buf) > graphson.MaxBytes {
		o.fail(diag.At(diag.Span{}, graphson.TooLarge()).WithHint("Neptune CSV is the most compact format"))
		return
	}
	for _, text := range texts {
		if len(text) > cap(o.buf)-len(o.buf) { // append alone would copy a large file many times over
			o.buf = slices.Grow(o.buf, len(text)+len(o.buf)*3/4)
		}
		o.buf = append(o.buf, text...)
	}
}

func (o *Output) endFile(name string) (*Output, error) {
	o.Files, o.buf = append(o.Files, File{name, o.buf}), nil
	return o, o.err
}

// stored returns the properties of an element that have a value.
func (o *Output) stored(element value.Value, buffer []value.Value) []value.Value {
	buffer = buffer[:0]
	for p := range o.g.Properties(element) {
		if p.Content().IsNull() {
			o.lose(p, "properties whose value is null are left out")
		} else {
			buffer = append(buffer, p)
		}
	}
	return buffer
}

// flat is stored for a format without meta-properties or ids for properties.
func (o *Output) flat(element value.Value, buffer []value.Value) []value.Value {
	buffer = o.stored(element, buffer)
	if element.Kind() == value.KindVertex {
		for _, p := range buffer {
			o.losePropertyIDs()
			for meta := range o.g.Properties(p) {
				o.lose(meta.Owner(), "meta-properties are left out")
			}
		}
	}
	return buffer
}

func (o *Output) losePropertyIDs() { o.lose(value.Null, "vertex properties get new ids") }

// holds reports whether v, or anything in it, passes a test. It fails on a value too large to write.
func (o *Output) holds(v value.Value, test func(value.Value) bool) bool {
	budget := graphson.MaxBytes
	var visit func(v value.Value) bool
	visit = func(v value.Value) bool {
		if budget -= 4 + len(v.Str()); budget < 0 {
			o.fail(graphson.TooLarge())
		}
		if o.err != nil || test(v) {
			return true
		}
		for _, part := range parts(v) {
			if visit(part) {
				return true
			}
		}
		return false
	}
	return visit(v)
}

func parts(v value.Value) []value.Value {
	if m := v.Map(); m != nil {
		return append(m.Keys()[:m.Len():m.Len()], m.Values()...)
	}
	if v.Kind() == value.KindEntry {
		key, content := v.Entry()
		return []value.Value{key, content}
	}
	return v.Items()
}

// text returns a value as a cell or an XML element holds it.
func text(v value.Value) string {
	if v.Kind() == value.KindDateTime {
		return v.Time().Format(time.RFC3339Nano)
	}
	return v.String()
}

// untypedID returns an element's id as text, which the format may turn into reread.
// It fails if reading that back could give another element's id.
func (o *Output) untypedID(element value.Value, reread func(string) string) string {
	id := element.ID()
	written := id.String()
	back := cell.ID(reread(written))
	if value.Same(back, id) && written != "" {
		return written
	}
	other, taken := o.g.FindExact(element.Kind(), back)
	if taken = taken && other != element; !id.IsFixed() {
		_, added := o.changedIDs.Intern(value.Entry(value.Int(int32(element.Kind())), back))
		taken = taken || !added
	}
	if taken || written == "" {
		o.fail(diag.Failf("ids are plain text in this format, so the id %.60s would not identify its element", id.Literal()).
			WithHint("export as GraphSON or as a Gremlin script"))
	}
	if id.Kind() != back.Kind() {
		o.lose(element, "ids have no types, so "+id.Kind().String()+" ids may come back as "+back.Kind().String())
	}
	return written
}

// field is a key with the type of its values, as a GraphML key or a CSV column declares them.
type field struct {
	key  string
	kind value.Kind
}

// fields lists the fields of all the vertices or all the edges, with each one's position.
// declared gives the type that the format writes for a kind.
func (o *Output) fields(of value.Kind, declared func(value.Kind) value.Kind) ([]field, map[field]int) {
	var list []field
	positions := map[field]int{}
	for element := range o.g.All(of) {
		for p := range o.g.Properties(element) {
			if p.Content().IsNull() {
				continue
			}
			kind := p.Content().Kind()
			f := field{p.Label(), declared(kind)}
			if f.kind != kind {
				o.lose(p, kind.String()+" values come back as "+f.kind.String())
			}
			if _, seen := positions[f]; !seen {
				positions[f], list = len(list), append(list, f)
			}
		}
	}
	return list, positions
}

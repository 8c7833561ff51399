// Package graphson converts single values to and from GraphSON, TinkerPop's typed JSON.
// It writes version 3 and reads versions 1 to 3.
package graphson

import (
	"iter"
	"math"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// MaxBytes bounds what a writer may hold. Lists that share their items can make
// the text of a value exponentially larger than the value.
const MaxBytes = 200 << 20

// Encode writes v as typed GraphSON 3, with elements as references: an id and a label.
// After an error the writer's content is not valid JSON.
func Encode(w *jsontext.Writer, v value.Value) error { return EncodeUpTo(w, v, MaxBytes) }

// EncodeUpTo is Encode with a lower bound on what the writer may hold.
func EncodeUpTo(w *jsontext.Writer, v value.Value, bytes int) error {
	return encoder{w, bytes, false}.run(v)
}

// EncodeWithProperties is Encode with the properties of elements, as Gremlin Server sends them.
func EncodeWithProperties(w *jsontext.Writer, v value.Value) error {
	return encoder{w, MaxBytes, true}.run(v)
}

type encoder struct {
	w          *jsontext.Writer
	most       int
	properties bool
}

func (e encoder) run(v value.Value) error {
	e.value(v)
	if e.full() {
		return tooLarge(e.most)
	}
	return nil
}

// TooLarge is the error for output beyond MaxBytes.
func TooLarge() error { return tooLarge(MaxBytes) }

func tooLarge(bytes int) error {
	err := diag.Failf("the output is larger than the limit of %d MB", bytes>>20).WithHint("ask for less, such as with limit()")
	err.Limit = "output"
	return err
}

func (e encoder) full() bool { return len(e.w.Bytes()) > e.most }

// typeNames has the GraphSON type of each kind that has just one.
var typeNames = [value.KindNone + 1]string{
	value.KindByte: "gx:Byte", value.KindShort: "gx:Int16", value.KindInt: "g:Int32", value.KindLong: "g:Int64",
	value.KindBigInt: "gx:BigInteger", value.KindFloat: "g:Float", value.KindDouble: "g:Double", value.KindDecimal: "gx:BigDecimal",
	value.KindDateTime: "gx:OffsetDateTime", value.KindUUID: "g:UUID",
	value.KindVertex: "g:Vertex", value.KindEdge: "g:Edge", value.KindVertexProperty: "g:VertexProperty", value.KindProperty: "g:Property",
	value.KindList: "g:List", value.KindSet: "g:Set", value.KindBulkSet: "g:BulkSet", value.KindMap: "g:Map", value.KindEntry: "g:Map",
	value.KindPath: "g:Path", value.KindTree: "g:Tree",
}

//go:noinline
func (e encoder) begin(name string) *jsontext.Writer {
	return e.w.BeginObject().Key("@type").String(name).Key("@value")
}

func (e encoder) value(v value.Value) {
	if v.IsJavaDate() {
		e.begin("g:Date").Int(v.Time().UnixMilli()).EndObject()
		return
	}
	if name := typeNames[v.Kind()]; name != "" {
		e.begin(name)
		e.content(v)
		e.w.EndObject()
		return
	}
	if object, ok := value.As[interface{ AsMap() value.Value }](v); ok { // metrics and explanations
		e.value(object.AsMap())
		return
	}
	switch g, isGraph := value.As[*graph.Graph](v); {
	case isGraph:
		e.graph(g)
	case v.Kind() == value.KindToken:
		enum, name := v.Token()
		e.begin("g:" + enum).String(name).EndObject()
	case v.Kind() == value.KindBool:
		e.w.Bool(v.Bool())
	case v.IsNull() || v.IsNone():
		e.w.Null()
	default:
		e.w.String(v.String())
	}
}

func (e encoder) content(v value.Value) {
	switch kind := v.Kind(); {
	case v.IsFixed():
		e.w.Int(v.Int64())
	case v.IsNumber() && IsFinite(v):
		e.w.Raw(v.String())
	case v.Store() != nil:
		e.element(v)
	case kind == value.KindList || kind == value.KindSet:
		e.array(v.Items())
	case kind == value.KindEntry:
		key, content := v.Entry()
		e.array([]value.Value{key, content})
	case kind == value.KindPath:
		e.path(v.Path())
	case v.Map() != nil:
		e.pairs(v.Map(), kind == value.KindTree)
	default:
		e.w.String(v.String())
	}
}

// IsFinite reports whether a number can be written as a JSON number.
func IsFinite(number value.Value) bool {
	if kind := number.Kind(); kind != value.KindFloat && kind != value.KindDouble {
		return true
	}
	return !number.IsNaN() && !math.IsInf(number.Float64(), 0)
}

func (e encoder) array(items []value.Value) {
	e.w.BeginArray()
	for i := 0; i < len(items) && !e.full(); i++ {
		e.value(items[i])
	}
	e.w.EndArray()
}

func (e encoder) pairs(m *value.Map, tree bool) {
	e.w.BeginArray()
	for key, content := range m.All() {
		if e.full() {
			break
		}
		if tree {
			e.w.BeginObject()
			e.member("key", key)
			e.member("value", content)
			e.w.EndObject()
		} else {
			e.value(key)
			e.value(content)
		}
	}
	e.w.EndArray()
}

//go:noinline
func (e encoder) member(name string, v value.Value) {
	e.w.Key(name)
	e.value(v)
}

func (e encoder) path(p *value.Path) {
	labels := make([]value.Value, len(p.Labels))
	for i, names := range p.Labels {
		labels[i] = value.Set(value.Strings(names).Items()...)
	}
	e.w.BeginObject()
	e.member("labels", value.List(labels...))
	e.member("objects", value.List(p.Objects...))
	e.w.EndObject()
}

func (e encoder) element(v value.Value) {
	// An element inside a property's value stays a reference, or a vertex that holds itself would never end.
	inner := encoder{w: e.w, most: e.most}
	e.w.BeginObject()
	if v.IsElement() {
		inner.member("id", v.ID())
		e.w.Key("label").String(v.Label())
	} else {
		e.w.Key("key").String(v.Label())
	}
	if v.IsProperty() {
		inner.member("value", v.Content())
	}
	if v.Kind() == value.KindEdge {
		out, in := v.Ends()
		e.w.Key("inVLabel").String(in.Label()).Key("outVLabel").String(out.Label())
		inner.member("inV", in.ID())
		inner.member("outV", out.ID())
	}
	if e.properties && v.IsElement() {
		e.propertiesOf(v)
	}
	e.w.EndObject()
}

func (e encoder) propertiesOf(element value.Value) {
	groups := GroupByKey(Properties(element))
	if len(groups) == 0 {
		return
	}
	e.w.Key("properties").BeginObject()
	for _, group := range groups {
		switch e.w.Key(group[0].Label()); element.Kind() {
		case value.KindVertex:
			e.array(group)
		case value.KindEdge:
			e.value(group[0])
		default:
			encoder{w: e.w, most: e.most}.value(group[0].Content())
		}
	}
	e.w.EndObject()
}

// GroupByKey gathers properties, or edges, by their key or label, in order of first appearance.
func GroupByKey(items iter.Seq[value.Value]) [][]value.Value {
	var groups [][]value.Value
	var keys value.Map
	for item := range items {
		at, added := keys.Intern(value.String(item.Label()))
		if added {
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], item)
	}
	return groups
}

func (e encoder) graph(g *graph.Graph) {
	e.properties = true
	e.begin("tinker:graph").BeginObject()
	for i, elements := range [...]iter.Seq[value.Value]{g.Vertices(), g.Edges()} {
		e.w.Key([...]string{"vertices", "edges"}[i]).BeginArray()
		for element := range elements {
			e.value(element)
		}
		e.w.EndArray()
	}
	e.w.EndObject().EndObject()
}

package graphson

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// mostDigits bounds a big number, which takes quadratic time to read.
const mostDigits = 10_000

// Decode reads one value of any GraphSON version, or plain JSON. Elements come
// out detached from any graph. An error's span points into the JSON text.
func Decode(j jsontext.Value) (value.Value, error) {
	var d Decoder
	v := d.value(j)
	return v, d.err
}

// DecodeIn is Decode, except that a vertex or an edge whose id is in g comes out as g's own.
func DecodeIn(g *graph.Graph, j jsontext.Value) (value.Value, error) {
	d := Decoder{home: g}
	v := d.value(j)
	return v, d.err
}

// Decoder reads the values of a graph file.
type Decoder struct {
	// Foreign is told of each type that Gremlin lacks, whose value is read as plain JSON.
	Foreign func(name string, offset int)
	// Borrow lets a string that is not inside a collection point into the JSON text.
	Borrow bool

	err      error
	depth    int
	elements int // how many have been read
	detached *detached
	home     *graph.Graph
}

// DecodeContent reads an id or a property's value, which cannot hold elements.
func (d *Decoder) DecodeContent(j jsontext.Value) (value.Value, error) {
	d.err = nil
	v := d.content(j)
	return v, d.err
}

// Unwrap removes the type from a value and returns it, or "" if there is none.
// GraphSON 1 writes a type as ["java.lang.Long", 1].
func Unwrap(j jsontext.Value) (content jsontext.Value, name string) {
	if kind := j.Get("@type"); kind.Kind() == jsontext.String {
		if content = j.Get("@value"); content.Exists() {
			return content, kind.Text()
		}
	}
	if name = j.First().Text(); slices.Contains(javaTypes[:], name) && j.Len() == 2 {
		for item := range j.Items() {
			content = item
		}
		return content, name
	}
	return j, ""
}

var javaTypes = [...]string{
	"java.lang.Byte", "java.lang.Short", "java.lang.Integer", "java.lang.Long", "java.lang.Float", "java.lang.Double",
	"java.math.BigInteger", "java.math.BigDecimal", "java.util.Date", "java.sql.Timestamp", "java.util.UUID",
	"java.util.ArrayList", "java.util.LinkedList", "java.util.HashSet", "java.util.LinkedHashSet",
}

// KindOf returns the kind that a type name of any GraphSON version, or of Blueprints, stands for.
func KindOf(name string) (value.Kind, bool) {
	if at := slices.Index(typeNames[:], name); at >= 0 && name != "" {
		return value.Kind(at), true
	}
	name = strings.ToLower(name[strings.LastIndexAny(name, ":.")+1:])
	if kind, known := cell.KindNamed(name); known && kind != value.KindString && kind != value.KindBool {
		return kind, true
	}
	switch name {
	case "biginteger":
		return value.KindBigInt, true
	case "bigdecimal":
		return value.KindDecimal, true
	case "timestamp", "instant", "zoneddatetime", "localdate":
		return value.KindDateTime, true
	case "uuid":
		return value.KindUUID, true
	case "arraylist", "linkedlist":
		return value.KindList, true
	case "hashset", "linkedhashset":
		return value.KindSet, true
	}
	return value.KindNull, false
}

func (d *Decoder) fail(j jsontext.Value, format string, args ...any) value.Value {
	if d.err == nil {
		d.err = diag.Errorf(diag.Span{Start: j.Offset(), End: j.Offset() + 1}, format, args...)
	}
	return value.Null
}

func (d *Decoder) value(j jsontext.Value) value.Value {
	if d.err != nil {
		return value.Null
	}
	content, name := Unwrap(j)
	if name != "" && content.Kind() == jsontext.Null {
		return value.Null
	}
	d.depth++
	v := d.named(content, name)
	d.depth--
	if v.Depth() > value.MaxDepth {
		return d.fail(j, "this value is nested deeper than the limit of %d levels", value.MaxDepth)
	}
	return v
}

func (d *Decoder) named(j jsontext.Value, name string) value.Value {
	if name == "" {
		return d.untyped(j)
	}
	if kind, known := KindOf(name); known {
		return d.typed(j, kind)
	}
	if token, ok := value.LookupToken(strings.TrimPrefix(name, "g:"), j.Text()); ok {
		return token
	}
	switch name {
	case "janusgraph:RelationIdentifier":
		for _, id := range j.Members() { // called relationId, or value in old versions
			return value.String(strings.Clone(id.Text()))
		}
	case "tinker:graph":
		return d.graph(j)
	case "g:Traverser":
		return d.value(j.Get("value"))
	}
	if d.Foreign != nil {
		d.Foreign(name, j.Offset())
	}
	return d.value(j)
}

func (d *Decoder) untyped(j jsontext.Value) value.Value {
	switch j.Kind() {
	case jsontext.Bool:
		return value.Bool(j.Bool())
	case jsontext.String:
		if d.Borrow && d.depth == 1 {
			return value.String(j.Text())
		}
		return value.String(strings.Clone(j.Text()))
	case jsontext.Number:
		if strings.ContainsAny(j.Text(), ".eENI") {
			return value.Double(j.Float())
		}
		if n, err := strconv.ParseInt(j.Text(), 10, 64); err == nil {
			return value.Whole(n)
		}
		return d.typed(j, value.KindBigInt)
	case jsontext.Array:
		return value.List(d.items(j)...)
	case jsontext.Object:
		m := new(value.Map)
		for key, member := range j.Members() {
			if key != "@class" {
				m.Set(strings.Clone(key), d.value(member))
			}
		}
		return m.Value()
	default:
		return value.Null
	}
}

func (d *Decoder) items(j jsontext.Value) []value.Value {
	if j.Kind() != jsontext.Array {
		d.fail(j, "expected an array as the content of this collection")
	}
	items := make([]value.Value, 0, j.Len())
	for item := range j.Items() {
		items = append(items, d.value(item))
	}
	return items
}

func (d *Decoder) typed(j jsontext.Value, kind value.Kind) value.Value {
	switch kind {
	case value.KindList:
		return value.List(d.items(j)...)
	case value.KindSet:
		return value.Set(d.items(j)...)
	case value.KindMap, value.KindBulkSet:
		return d.pairs(j, kind)
	case value.KindTree:
		return d.tree(j)
	case value.KindPath:
		return d.path(j)
	case value.KindVertex, value.KindEdge, value.KindVertexProperty, value.KindProperty:
		return d.element(j, kind, value.Null, "")
	default:
		v, ok := Scalar(j, kind)
		if !ok {
			return d.fail(j, "%.40q is not a valid %s", j.Text(), kind)
		}
		return v
	}
}

// Scalar reads a JSON number or string as a number, date or UUID of the given kind.
func Scalar(j jsontext.Value, kind value.Kind) (value.Value, bool) {
	text := j.Text()
	if len(text) > mostDigits {
		return value.Null, false
	}
	switch kind {
	case value.KindFloat:
		f, err := strconv.ParseFloat(text, 32)
		return value.Float(float32(f)), err == nil
	case value.KindDouble:
		f, err := strconv.ParseFloat(text, 64)
		return value.Double(f), err == nil
	case value.KindBigInt:
		n, ok := new(big.Int).SetString(text, 10)
		return value.BigInt(n), ok
	case value.KindDecimal:
		n, ok := value.ParseDecimal(text)
		return n.Value(), ok
	case value.KindUUID:
		return value.ParseUUID(text)
	case value.KindDateTime:
		if j.Kind() == jsontext.Number {
			return value.DateTime(time.UnixMilli(j.Int()).UTC()), true
		}
		text, _, _ = strings.Cut(text, "[") // a ZonedDateTime ends in its zone's name
		return value.ParseDateTime(text)
	default:
		return cell.Parse(text, kind, cell.Strict)
	}
}

func (d *Decoder) pairs(j jsontext.Value, kind value.Kind) value.Value {
	if j.Kind() == jsontext.Object && kind == value.KindMap {
		return d.untyped(j)
	}
	items := d.items(j)
	if len(items)%2 != 0 {
		return d.fail(j, "this %s has a key without a value", kind)
	}
	if kind == value.KindMap {
		return value.MapOf(items...)
	}
	counts := value.NewMap(len(items) / 2)
	for i := 0; i < len(items); i += 2 {
		if !items[i+1].IsFixed() || items[i+1].Int64() < 1 {
			return d.fail(j, "this BulkSet has a count that is not a positive whole number")
		}
		counts.Put(items[i], value.Long(items[i+1].Int64()))
	}
	return counts.AsBulkSet()
}

func (d *Decoder) tree(j jsontext.Value) value.Value {
	branches := new(value.Map)
	for branch := range j.Items() {
		key, below := d.value(branch.Get("key")), d.value(branch.Get("value"))
		if below.Kind() != value.KindTree {
			return d.fail(branch, "a branch of a Tree must hold a Tree")
		}
		branches.Put(key, below)
	}
	return branches.AsTree()
}

func (d *Decoder) path(j jsontext.Value) value.Value {
	objects, labels := d.value(j.Get("objects")), d.value(j.Get("labels"))
	if objects.Kind() != value.KindList || labels.Kind() != value.KindList || objects.Len() != labels.Len() {
		return d.fail(j, "a Path needs lists of objects and labels of one length")
	}
	p := &value.Path{Objects: objects.Items(), Labels: make([][]string, objects.Len())}
	for i, names := range labels.Items() {
		if names.Kind() != value.KindSet && names.Kind() != value.KindList {
			return d.fail(j, "the labels of a Path must be sets")
		}
		for _, name := range names.Items() {
			p.Labels[i] = append(p.Labels[i], name.Str())
		}
	}
	return p.Value()
}

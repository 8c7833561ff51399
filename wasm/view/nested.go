package view

import (
	"math"
	"slices"
	"strconv"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// mostNestedRows bounds the JSON and tree views, which are laid out whole.
const mostNestedRows = 50_000

// outline collects the rows of a nested view.
type outline struct {
	rows     []Row
	result   int
	captions caption.Choices
}

func (o *outline) full() bool { return len(o.rows) >= mostNestedRows }

func (o *outline) add(depth int, branch bool, cells ...string) {
	o.rows = append(o.rows, Row{Index: len(o.rows), Result: o.result, Depth: depth, Cells: cells, Branch: branch})
}

func nested(results []plan.Result, captions caption.Choices, lay func(o *outline, key string, v value.Value, depth int)) View {
	o := outline{captions: captions}
	for ; o.result < len(results) && !o.full(); o.result++ {
		first := len(o.rows)
		lay(&o, "", results[o.result].Value, 0)
		o.rows[first].Bulk = strconv.FormatInt(results[o.result].Bulk, 10)
	}
	if o.full() {
		o.result--
		o.add(0, false, "… This view stops here. The console view and Export have all the results.")
	}
	return func(w Window) Page {
		var page Page
		hiddenBelow := math.MaxInt
		for _, row := range o.rows {
			if row.Depth > hiddenBelow {
				continue
			}
			if hiddenBelow = math.MaxInt; row.Branch && slices.Contains(w.Closed, row.Index) {
				hiddenBelow = row.Depth
			}
			if page.Total++; page.Total > w.From && len(page.Rows) < w.Count {
				page.Rows = append(page.Rows, row)
			}
		}
		return page
	}
}

// asData returns elements, entries and reports as maps, and other values as they are.
func asData(v value.Value) value.Value {
	data := new(value.Map)
	if report, ok := value.As[interface{ AsMap() value.Value }](v); ok {
		return report.AsMap()
	}
	switch v.Kind() {
	case value.KindEntry:
		data.Put(v.Entry())
	case value.KindVertex, value.KindEdge:
		data.Set("id", v.ID())
		data.Set("label", value.String(v.Label()))
		if v.Kind() == value.KindEdge {
			out, in := v.Ends()
			data.Set("outV", out.ID())
			data.Set("inV", in.ID())
		}
		data.Set("properties", propertiesOf(v).Value())
	case value.KindVertexProperty, value.KindProperty:
		data.Set("key", value.String(v.Label()))
		data.Set("value", v.Content())
	default:
		return v
	}
	return data.Value()
}

// propertiesOf maps each key of an element to its value, or to a list if it has several.
func propertiesOf(element value.Value) *value.Map {
	byKey := new(value.Map)
	g := graph.Of(element)
	if g == nil {
		return byKey
	}
	all := map[string][]value.Value{}
	for p := range g.Properties(element) {
		all[p.Label()] = append(all[p.Label()], p.Content())
		byKey.Set(p.Label(), p.Content())
	}
	for key, contents := range all {
		if len(contents) > 1 {
			byKey.Set(key, value.List(contents...))
		}
	}
	return byKey
}

// parts returns what a map or a sequence holds. Only a map has keys.
func parts(v value.Value) (keys, items []value.Value, ok bool) {
	switch {
	case v.IsMap():
		return v.Map().Keys(), v.Map().Values(), true
	case v.Kind() == value.KindBulkSet:
		for item, bulk := range v.Map().All() {
			for n := bulk.Int64(); n > 0 && len(items) < mostNestedRows; n-- {
				items = append(items, item)
			}
		}
		return nil, items, true
	case v.IsCollection() || v.Kind() == value.KindPath:
		return nil, v.Items(), true
	}
	return nil, nil, false
}

func (o *outline) tree(key string, v value.Value, depth int) {
	keys, items, _ := parts(asData(v))
	summary := text(v, longestCell, o.captions)
	if len(items) > 0 {
		summary = text(v, 60, o.captions)
	}
	switch {
	case key == "":
		o.add(depth, len(items) > 0, summary)
	case v.Kind() == value.KindTree:
		o.add(depth, len(items) > 0, key)
	default:
		o.add(depth, len(items) > 0, key+":", summary)
	}
	// An element inside something else stays one row, or a list of paths would be mostly properties.
	if depth > 0 && v.Store() != nil {
		o.rows[len(o.rows)-1].Branch = false
		return
	}
	for i := 0; i < len(items) && !o.full(); i++ {
		name := strconv.Itoa(i)
		if keys != nil {
			name = text(keys[i], 200, o.captions)
		}
		o.tree(name, items[i], depth+1)
	}
}

// json lays a value out as plain JSON, for reading. The export is the one that keeps Gremlin's types.
func (o *outline) json(prefix string, v value.Value, depth int) {
	v = asData(v)
	keys, items, ok := parts(v)
	open, end := "[", "]"
	if v.IsMap() {
		open, end = "{", "}"
	}
	switch {
	case !ok:
		o.add(depth, false, prefix+jsonScalar(v))
		return
	case len(items) == 0:
		o.add(depth, false, prefix+open+end)
		return
	}
	o.add(depth, false, prefix+open)
	for i := 0; i < len(items) && !o.full(); i++ {
		name := ""
		if keys != nil {
			name = jsonString(keys[i]) + ": "
		}
		if o.json(name, items[i], depth+1); i < len(items)-1 {
			o.rows[len(o.rows)-1].Cells[0] += ","
		}
	}
	o.add(depth, false, end)
}

func jsonScalar(v value.Value) string {
	finite := v.IsNumber() && !v.IsNaN() && !math.IsInf(v.Float64(), 0)
	if finite || v.IsNull() || v.Kind() == value.KindBool {
		return v.Console()
	}
	return jsonString(v)
}

func jsonString(v value.Value) string {
	return string(jsontext.AppendString(nil, v.ConsoleUpTo(longestCell)))
}

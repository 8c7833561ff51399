package view

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	mostColumns = 40
	// mostSurveyed bounds the results that are read to choose the columns.
	mostSurveyed = 50_000
)

// table is records under columns. A record may lack a value in any column.
type table struct {
	columns []string
	// order holds the records' numbers, as they are shown.
	order    []int
	record   func(i int) (map[int]value.Value, Row)
	captions caption.Choices
}

// tableOf gives each result a row. A lone map or list, such as that of group() or fold(), gives each item one.
func tableOf(results []plan.Result, captions caption.Choices) *table {
	if len(results) == 1 && results[0].Bulk == 1 {
		only := results[0].Value
		keys, items, _ := parts(only)
		if only.IsMap() {
			entry := func(i int) (map[int]value.Value, Row) { return map[int]value.Value{0: keys[i], 1: items[i]}, Row{} }
			return &table{[]string{"key", "value"}, counting(len(keys)), entry, captions}
		}
		if len(items) > 0 && only.IsCollection() {
			return records(len(items), captions, func(i int) (value.Value, Row) { return items[i], Row{} })
		}
	}
	return records(len(results), captions, func(i int) (value.Value, Row) { return results[i].Value, rowOf(results, i) })
}

func counting(total int) []int {
	numbers := make([]int, total)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// records gives each value a row. Fields that have no column share a last one, so that nothing is hidden.
func records(total int, captions caption.Choices, at func(i int) (value.Value, Row)) *table {
	var names value.Map
	others := total > mostSurveyed
	for i := range min(total, mostSurveyed) {
		v, _ := at(i)
		for name := range fields(v).All() {
			if names.Len() < mostColumns {
				names.Intern(name)
			}
			others = others || names.Find(name) < 0
		}
	}
	t := &table{order: counting(total), captions: captions}
	for _, name := range names.Keys() {
		t.columns = append(t.columns, text(name, 60, captions))
	}
	if others {
		t.columns = append(t.columns, "other fields")
	}
	t.record = func(i int) (map[int]value.Value, Row) {
		v, row := at(i)
		cells, rest := map[int]value.Value{}, new(value.Map)
		for name, content := range fields(v).All() {
			if column := names.Find(name); column >= 0 {
				cells[column] = content
			} else {
				rest.Put(name, content)
			}
		}
		if rest.Len() > 0 {
			cells[len(t.columns)-1] = rest.Value()
		}
		return cells, row
	}
	return t
}

// sort orders the records as order() would, but elements by the captions that are on show. Empty cells come last.
func (t *table) sort(column int, descending bool) {
	keys := make([]value.Value, len(t.order))
	var filled, empty []int
	for i := range keys {
		cells, _ := t.record(i)
		key, ok := cells[column]
		if !ok {
			empty = append(empty, i)
			continue
		}
		if key.Kind().IsVertexOrEdge() {
			key = value.String(t.captions.Text(key, longestSummary))
		}
		keys[i], filled = key, append(filled, i)
	}
	slices.SortFunc(filled, func(a, b int) int {
		order := value.Order(keys[a], keys[b])
		switch {
		case order == 0:
			return a - b
		case descending:
			return -order
		}
		return order
	})
	t.order = slices.Concat(filled, empty)
}

// rows lays out the record at a position: one row, and more below it for what is unfolded.
func (t *table) rows(position int, u unfolding) []Row {
	cells, first := t.record(t.order[position])
	first.Index, first.Fields = t.order[position], make([]Field, len(t.columns))
	rows := []Row{first}
	for column, v := range cells {
		for i, line := range u.lines(nil, v, Field{}, strconv.Itoa(position)+"/"+strconv.Itoa(column)) {
			if i == len(rows) {
				rows = append(rows, Row{Index: first.Index, Result: first.Result, Depth: 1, Fields: make([]Field, len(t.columns))})
			}
			rows[i].Fields[column] = line
		}
	}
	return rows
}

func (t *table) page(w Window) Page {
	u, tall := unfolding{t.captions, map[string]bool{}}, map[int]bool{}
	for _, fold := range w.Open {
		record, _, _ := strings.Cut(fold, "/")
		if position, err := strconv.Atoi(record); err == nil && position >= 0 && position < len(t.order) {
			u.open[fold], tall[position] = true, true
		}
	}
	page := Page{Total: len(t.order), Columns: t.columns, Sortable: true}
	// The window starts in the record at this position, after skipping some of its rows.
	position, skipped := max(w.From, 0), 0
	for _, above := range slices.Sorted(maps.Keys(tall)) {
		extra := len(t.rows(above, u)) - 1
		page.Total += extra
		if position > above+extra {
			position -= extra
		} else if position > above {
			position, skipped = above, position-above
		}
	}
	for ; position < len(t.order) && len(page.Rows) < w.Count; position++ {
		page.Rows, skipped = append(page.Rows, t.rows(position, u)[skipped:]...), 0
	}
	page.Rows = page.Rows[:min(len(page.Rows), max(w.Count, 0))]
	return page
}

// fields splits a value into the cells of a row.
func fields(v value.Value) *value.Map {
	record := new(value.Map)
	switch kind := v.Kind(); {
	case v.Kind().IsVertexOrEdge():
		// Tokens name these two columns, so that properties called id or label keep their own.
		record.Put(value.Token("T", "id"), v.ID())
		record.Put(value.Token("T", "label"), value.String(v.Label()))
		if kind == value.KindEdge {
			out, in := v.Ends()
			record.Put(value.Token("Direction", "OUT"), out)
			record.Put(value.Token("Direction", "IN"), in)
		}
		for key, content := range propertiesOf(v).All() {
			record.Put(key, content)
		}
	case kind == value.KindEntry:
		key, content := v.Entry()
		record.Set("key", key)
		record.Set("value", content)
	case asData(v).IsMap():
		return asData(v).Map()
	case (kind == value.KindPath || kind == value.KindList) && v.Len() > 0 && v.Len() <= mostColumns:
		for i, item := range v.Items() {
			record.Put(value.Whole(int64(i)), item)
		}
	default:
		record.Set("value", v)
	}
	return record
}

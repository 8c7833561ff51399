package view

import (
	"fmt"
	"strconv"
	"strings"

	"gremlin-playground/core"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	mostColumns = 40
	// mostSurveyed bounds the results that are read to choose the columns.
	mostSurveyed = 50_000
	longestField = 2000
)

// IsReport tells whether the results are those of profile() or explain(), which read best as a table.
func IsReport(results []plan.Result) bool {
	return len(results) == 1 && report(results[0].Value) != nil
}

// report returns the table of a profile or an explanation, with its head first, and nil for any other value.
func report(v value.Value) [][]string {
	if metrics, ok := value.As[*machine.Metrics](v); ok {
		rows := [][]string{{"step", "count", "traversers", "ms", "%"}}
		for _, s := range metrics.Steps {
			share := ""
			if s.Depth == 0 && metrics.Total > 0 {
				share = fmt.Sprintf("%.1f", 100*float64(s.Time)/float64(metrics.Total))
			}
			name, ms := strings.Repeat("  ", s.Depth)+s.Name(), fmt.Sprintf("%.3f", s.Time.Seconds()*1000)
			rows = append(rows, []string{name, strconv.FormatInt(s.Bulk, 10), strconv.FormatInt(s.Traversers, 10), ms, share})
		}
		return append(rows, []string{"total", "", "", fmt.Sprintf("%.3f", metrics.Total.Seconds()*1000), ""})
	}
	x, ok := value.As[*core.Explanation](v)
	if !ok {
		return nil
	}
	rows := [][]string{{"strategy", "category", "plan"}, {"as written", "", x.Original}}
	for _, r := range x.Rewrites {
		after := "no change"
		if r.Changed {
			after = r.Plan
		}
		rows = append(rows, []string{r.Strategy.Name, r.Strategy.Category.String(), after})
	}
	return append(rows, []string{"as run", "", x.Final})
}

func table(results []plan.Result) View {
	if IsReport(results) {
		rows := report(results[0].Value)
		return flat(len(rows)-1, rows[0], func(i int) Row { return Row{Cells: rows[i+1]} })
	}
	if len(results) == 1 && results[0].Bulk == 1 {
		if only := results[0].Value; only.IsMap() {
			keys, contents := only.Map().Keys(), only.Map().Values()
			return flat(len(keys), []string{"key", "value"}, func(i int) Row {
				return Row{Cells: []string{keys[i].ConsoleUpTo(longestField), contents[i].ConsoleUpTo(longestField)}}
			})
		} else if _, items, _ := parts(only); len(items) > 0 && only.IsCollection() {
			return records(len(items), func(i int) (value.Value, Row) { return items[i], Row{} })
		}
	}
	return records(len(results), func(i int) (value.Value, Row) { return results[i].Value, rowOf(results, i) })
}

// records gives each value a row. Fields that have no column share a last one, so that nothing is hidden.
func records(total int, at func(i int) (value.Value, Row)) View {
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
	var columns []string
	for _, name := range names.Keys() {
		columns = append(columns, name.ConsoleUpTo(60))
	}
	if others {
		columns = append(columns, "other fields")
	}
	return flat(total, columns, func(i int) Row {
		v, row := at(i)
		row.Cells = make([]string, len(columns))
		rest := new(value.Map)
		for name, content := range fields(v).All() {
			if column := names.Find(name); column >= 0 {
				row.Cells[column] = content.ConsoleUpTo(longestField)
			} else {
				rest.Put(name, content)
			}
		}
		if rest.Len() > 0 {
			row.Cells[len(columns)-1] = rest.Value().ConsoleUpTo(longestField)
		}
		return row
	})
}

// fields splits a value into the cells of a row.
func fields(v value.Value) *value.Map {
	record := new(value.Map)
	switch kind := v.Kind(); {
	case kind == value.KindVertex || kind == value.KindEdge:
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

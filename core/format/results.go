package format

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/internal/export"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// ResultsJSON writes results as typed GraphSON 3 values with their bulks, elements with their properties.
func ResultsJSON(results []plan.Result) ([]byte, error) {
	var w jsontext.Writer
	w.BeginObject().Key("format").String("gremlin-playground results").Key("version").Int(1).Key("results").BeginArray()
	for _, r := range results {
		if err := graphson.EncodeWithProperties(w.BeginObject().Key("value"), r.Value); err != nil {
			return nil, err
		}
		w.Key("bulk").Int(r.Bulk).EndObject()
	}
	return w.EndArray().EndObject().EndLine().Bytes(), nil
}

// mostResultColumns keeps a large groupCount() from becoming a row wider than a spreadsheet.
const mostResultColumns = 1000

// ResultsCSV writes results for a spreadsheet: a column for each key if all are maps, and
// otherwise one called value. A last column, bulk, appears if any result stands for several.
func ResultsCSV(results []plan.Result) ([]byte, error) {
	keys := resultKeys(results)
	bulked := slices.ContainsFunc(results, func(r plan.Result) bool { return r.Bulk != 1 })
	out := []byte("\ufeff") // without it, Excel reads UTF-8 as a local code page
	addRow := func(cells []value.Value, bulk string) {
		for i, v := range cells {
			if i > 0 {
				out = append(out, ',')
			}
			out = append(out, spreadsheetCell(v)...)
		}
		if bulked {
			out = append(out, ","+bulk...)
		}
		out = append(out, "\r\n"...)
	}
	header := keys
	if keys == nil {
		header = []value.Value{value.String("value")}
	}
	addRow(header, "bulk")
	cells := make([]value.Value, len(header))
	for _, r := range results {
		cells[0] = r.Value
		for i, key := range keys {
			cells[i], _ = r.Value.Map().Get(key)
		}
		if addRow(cells, strconv.FormatInt(r.Bulk, 10)); len(out) > graphson.MaxBytes {
			return nil, graphson.TooLarge()
		}
	}
	return out, nil
}

// resultKeys returns the keys of results that are all maps, or nil.
func resultKeys(results []plan.Result) []value.Value {
	var keys value.Map
	for _, r := range results {
		if r.Value.Kind() != value.KindMap {
			return nil
		}
		for key := range r.Value.Map().All() {
			if keys.Intern(key); keys.Len() > mostResultColumns {
				return nil
			}
		}
	}
	return keys.Keys()
}

// spreadsheetCell puts an apostrophe before text that a spreadsheet would run as a formula.
func spreadsheetCell(v value.Value) string {
	if v.IsNull() {
		return `""` // a bare empty line would not count as a row
	}
	text := v.Console()
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, func(r rune) bool { return r <= ' ' || unicode.IsSpace(r) }))
	if isNumber := v.IsNumber() && graphson.IsFinite(v); !isNumber && strings.ContainsRune("=+-@＝＋－＠", first) {
		text = "'" + text
	}
	if text == "" {
		return `""`
	}
	return export.QuoteCell(text)
}

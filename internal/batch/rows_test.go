package batch_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// row is a result in the notation of the case files, with how often it occurs.
type row struct {
	text  string
	count int64
}

func (r reply) rows(compare string) (merged []row) {
	var rows []row
	for _, result := range r.Results {
		if compare == "untyped" {
			rows = append(rows, row{untyped(result.Value), result.Bulk})
		} else {
			rows = append(rows, row{notation{loose: compare == "loose"}.text(result.Value), result.Bulk})
		}
	}
	if compare != "ordered" {
		slices.SortFunc(rows, func(a, b row) int { return strings.Compare(a.text, b.text) })
	}
	for _, next := range rows {
		if last := len(merged) - 1; last >= 0 && merged[last].text == next.text {
			merged[last].count += next.count
		} else {
			merged = append(merged, next)
		}
	}
	return merged
}

func whole(number any) int64 {
	n, _ := number.(json.Number).Int64()
	return n
}

// unwrap splits a GraphSON value into its type, which is empty for plain JSON, and its content.
func unwrap(v any) (kind string, content any) {
	if typed, ok := v.(map[string]any); ok {
		return typed["@type"].(string), typed["@value"]
	}
	return "", v
}

func plainJSON(v any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		panic(err)
	}
	return strings.TrimSpace(text.String())
}

func rounded(number any, digits int) string {
	f, _ := strconv.ParseFloat(fmt.Sprint(number), 64)
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(f), "+"))
	}
	if f == 0 { // without its sign
		return "0"
	}
	return strconv.FormatFloat(f, 'g', digits, 64)
}

func untyped(v any) string {
	kind, content := unwrap(v)
	if kind == "g:List" {
		return "[" + strings.Join(each(content.([]any), untyped), ", ") + "]"
	}
	if number, ok := content.(json.Number); ok && strings.ContainsAny(number.String(), ".eE") {
		if f, _ := number.Float64(); f == math.Trunc(f) {
			return strconv.FormatFloat(f, 'f', 0, 64)
		}
		return rounded(number, 6)
	}
	return plainJSON(content)
}

func each(items []any, text func(any) string) (texts []string) {
	for _, item := range items {
		texts = append(texts, text(item))
	}
	return texts
}

func sortedList(texts []string) string {
	return strings.Join(slices.Sorted(slices.Values(texts)), ", ")
}

// notation writes GraphSON values. Maps and sets are sorted, and lists too if it is loose.
type notation struct{ loose bool }

func (n notation) text(v any) string {
	kind, content := unwrap(v)
	fields, _ := content.(map[string]any)
	switch kind {
	case "":
		return plainJSON(v)
	case "g:Int32", "g:Int64", "gx:Int16", "gx:Byte", "gx:BigInteger":
		suffixes := map[string]string{"g:Int32": "i", "g:Int64": "l", "gx:Int16": "s", "gx:Byte": "b", "gx:BigInteger": "n"}
		return fmt.Sprint(content) + suffixes[kind]
	case "g:Double":
		return rounded(content, 9) + "d"
	case "g:Float":
		return rounded(content, 5) + "f"
	case "gx:BigDecimal":
		return rounded(content, 9) + "m"
	case "g:List", "g:BulkSet", "g:Set", "g:Map", "g:Tree":
		return n.collection(kind, content.([]any))
	case "g:Path":
		_, objects := unwrap(fields["objects"])
		return "path[" + strings.Join(each(objects.([]any), n.text), ", ") + "]"
	case "g:Vertex", "g:Edge":
		_, id := unwrap(fields["id"])
		return fmt.Sprintf("%s[%v]", strings.ToLower(kind[2:3]), id)
	case "g:VertexProperty":
		return fmt.Sprintf("vp[%v->%s]", fields["label"], n.text(fields["value"]))
	case "g:Property":
		return fmt.Sprintf("p[%v->%s]", fields["key"], n.text(fields["value"]))
	}
	_, name, _ := strings.Cut(kind, ":")
	return fmt.Sprintf("%s.%v", name, content)
}

func (n notation) collection(kind string, items []any) string {
	var texts []string
	switch kind {
	case "g:Set":
		return "set[" + sortedList(each(items, n.text)) + "]"
	case "g:Tree":
		return "tree{" + sortedList(each(items, func(branch any) string {
			fields := branch.(map[string]any)
			return n.text(fields["key"]) + ": " + n.text(fields["value"])
		})) + "}"
	case "g:Map":
		for pair := range slices.Chunk(items, 2) {
			texts = append(texts, n.text(pair[0])+": "+n.text(pair[1]))
		}
		return "{" + sortedList(texts) + "}"
	case "g:BulkSet":
		for pair := range slices.Chunk(items, 2) {
			_, count := unwrap(pair[1])
			texts = append(texts, slices.Repeat([]string{n.text(pair[0])}, int(whole(count)))...)
		}
	default:
		texts = each(items, n.text)
	}
	if n.loose {
		slices.Sort(texts)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

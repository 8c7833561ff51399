package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// notation reads the suite's typed values, such as d[1].l, v[marko].id or l[a,b], against one graph.
// TinkerPop's developer documentation ("For Committers") describes them.
type notation struct {
	graph   *graph.Graph
	dialect plan.Dialect
}

func (n notation) read(text string) (value.Value, error) {
	switch text {
	case "null":
		return value.Null, nil
	case "true", "false":
		return value.Bool(text == "true"), nil
	}
	open, end := strings.IndexByte(text, '['), strings.LastIndexByte(text, ']')
	if open < 0 || end < open {
		return value.String(text), nil
	}
	prefix, body, suffix := text[:open], text[open+1:end], text[end+1:]
	switch prefix {
	case "str":
		return value.String(body), nil
	case "d":
		return readNumber(body, suffix)
	case "dt":
		date, ok := value.ParseDateTime(body)
		return known(text)(n.dialect.Date(date), ok)
	case "uuid":
		return known(text)(value.ParseUUID(body))
	case "t":
		return known(text)(value.LookupToken("T", body))
	case "M":
		return known(text)(value.LookupToken("Merge", body))
	case "D":
		return known(text)(value.LookupToken("Direction", strings.NewReplacer("from", "OUT", "to", "IN").Replace(body)))
	case "v", "e", "vp":
		return n.element(prefix, body, suffix)
	case "l", "s", "p":
		return n.sequence(prefix, body)
	case "m":
		decoder := json.NewDecoder(strings.NewReader(body))
		decoder.UseNumber()
		return n.fromJSON(decoder)
	}
	return value.String(text), nil
}

func known(text string) func(value.Value, bool) (value.Value, error) {
	return func(v value.Value, ok bool) (value.Value, error) {
		if !ok {
			return v, fmt.Errorf("cannot read or find %s", text)
		}
		return v, nil
	}
}

func readNumber(digits, suffix string) (value.Value, error) {
	switch suffix {
	case ".b":
		n, err := strconv.ParseInt(digits, 10, 8)
		return value.Byte(int8(n)), err
	case ".s":
		n, err := strconv.ParseInt(digits, 10, 16)
		return value.Short(int16(n)), err
	case ".i":
		n, err := strconv.ParseInt(digits, 10, 32)
		return value.Int(int32(n)), err
	case ".l":
		n, err := strconv.ParseInt(digits, 10, 64)
		return value.Long(n), err
	case ".n":
		n, ok := new(big.Int).SetString(digits, 10)
		return known(digits)(value.BigInt(n), ok)
	case ".m":
		d, ok := value.ParseDecimal(digits)
		return known(digits)(d.Value(), ok)
	case ".f":
		f, err := strconv.ParseFloat(digits, 32)
		return value.Float(float32(f)), err
	case ".d", "":
		f, err := strconv.ParseFloat(digits, 64)
		return value.Double(f), err
	}
	return value.Null, fmt.Errorf("unknown number type in d[%s]%s", digits, suffix)
}

func (n notation) sequence(prefix, body string) (value.Value, error) {
	items, err := n.readAll(splitItems(body))
	switch prefix {
	case "s":
		return value.Set(items...), err
	case "p":
		return (&value.Path{Objects: items, Labels: make([][]string, len(items))}).Value(), err
	}
	return value.List(items...), err
}

func (n notation) readAll(texts []string) ([]value.Value, error) {
	items := make([]value.Value, len(texts))
	for i, text := range texts {
		var err error
		if items[i], err = n.read(text); err != nil {
			return nil, err
		}
	}
	return items, nil
}

// splitItems splits at the commas that are outside brackets.
func splitItems(body string) (items []string) {
	if body == "" {
		return nil
	}
	depth, start := 0, 0
	for i, c := range body {
		switch {
		case c == '[':
			depth++
		case c == ']':
			depth--
		case c == ',' && depth == 0:
			items, start = append(items, body[start:i]), i+1
		}
	}
	return append(items, body[start:])
}

// fromJSON reads token by token, because a map that is passed as a parameter must keep its order.
func (n notation) fromJSON(decoder *json.Decoder) (value.Value, error) {
	token, err := decoder.Token()
	switch token := token.(type) {
	case string:
		return n.read(token)
	case bool:
		return value.Bool(token), nil
	case json.Number:
		if whole, err := token.Int64(); err == nil {
			return value.Whole(whole), nil
		}
		return readNumber(token.String(), ".d")
	case json.Delim:
		var items []value.Value
		for decoder.More() {
			item, err := n.fromJSON(decoder)
			if err != nil {
				return value.Null, err
			}
			items = append(items, item)
		}
		_, err := decoder.Token()
		if token == '{' {
			return value.MapOf(items...), err
		}
		return value.List(items...), err
	}
	return value.Null, err
}

func (n notation) element(prefix, body, suffix string) (value.Value, error) {
	found, ok := n.find(prefix, body)
	switch {
	case !ok:
		return value.Null, fmt.Errorf("the graph has no %s[%s]", prefix, body)
	case suffix == ".id":
		return found.ID(), nil
	case suffix == ".sid":
		return value.String(found.ID().String()), nil
	}
	return found, nil
}

func (n notation) find(prefix, body string) (value.Value, bool) {
	switch prefix {
	case "e":
		for edge := range n.graph.Edges() {
			if out, in := edge.Ends(); body == n.name(out)+"-"+edge.Label()+"->"+n.name(in) {
				return edge, true
			}
		}
	case "vp":
		return n.findVertexProperty(body)
	default:
		for vertex := range n.graph.Vertices() {
			if n.name(vertex) == body {
				return vertex, true
			}
		}
	}
	return value.Null, false
}

func (n notation) findVertexProperty(body string) (value.Value, bool) {
	where, contentText, _ := strings.Cut(body, "->")
	content, err := n.read(contentText)
	if err != nil {
		return value.Null, false
	}
	for vertex := range n.graph.Vertices() {
		for property := range n.graph.Properties(vertex) {
			if where == n.name(vertex)+"-"+property.Label() && value.Same(property.Content(), content) {
				return property, true
			}
		}
	}
	return value.Null, false
}

func (n notation) name(vertex value.Value) string {
	name, _ := n.graph.Get(vertex, "name")
	return name.Str()
}

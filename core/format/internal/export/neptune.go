package export

import (
	"fmt"
	"strings"
	"time"
	"unicode"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/charset"
	"gremlin-playground/core/format/internal/table"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

var neptuneTypes = [value.KindNone + 1]string{
	value.KindBool: "Bool", value.KindByte: "Byte", value.KindShort: "Short", value.KindInt: "Int", value.KindLong: "Long",
	value.KindFloat: "Float", value.KindDouble: "Double", value.KindString: "String", value.KindDateTime: "Date",
}

func neptuneKind(kind value.Kind) value.Kind {
	if neptuneTypes[kind] == "" {
		return value.KindString
	}
	return kind
}

// NeptuneCSV writes a vertex file and an edge file for Amazon Neptune's bulk loader.
// A vertex with a multi-property takes one row for each of its values.
func NeptuneCSV(g *graph.Graph) (*Output, error) {
	o := &Output{g: g}
	o.neptuneTable(value.KindVertex, "~id,~label")
	if _, err := o.endFile("vertices.csv"); err != nil {
		return nil, err
	}
	o.neptuneTable(value.KindEdge, "~id,~from,~to,~label")
	return o.endFile("edges.csv")
}

func (o *Output) neptuneTable(kind value.Kind, header string) {
	fields, positions := o.fields(kind, neptuneKind)
	if len(fields)+strings.Count(header, "~") > table.MaxColumns {
		o.lose(value.Null, "the file has too many columns to load here")
	}
	o.write(header)
	names := o.neptuneNames(fields)
	for _, f := range fields {
		o.write(",", o.csvCell(strings.ReplaceAll(names[f.key], ":", `\:`)+":"+neptuneTypes[f.kind], value.Null))
	}
	o.write("\n")
	var properties []value.Value
	columns := make([][]value.Value, len(fields))
	for element := range o.g.All(kind) {
		properties = o.flat(element, properties)
		rows := 1
		for _, p := range properties {
			column := &columns[positions[field{p.Label(), neptuneKind(p.Content().Kind())}]]
			*column = append(*column, p)
			rows = max(rows, len(*column))
		}
		if o.neptuneRows(element, columns, rows); o.err != nil {
			return
		}
		for i := range columns {
			columns[i] = columns[i][:0]
		}
	}
}

// neptuneNames gives each key a name of its own without the spaces, commas and line ends that Neptune forbids in a header.
func (o *Output) neptuneNames(fields []field) map[string]string {
	names, taken := map[string]string{}, map[string]bool{}
	for _, f := range fields {
		taken[f.key] = true
	}
	for _, f := range fields {
		name := strings.Map(func(r rune) rune {
			if unicode.IsSpace(r) || r == ',' || r == '\\' { // a backslash could escape the colon before the type
				return '_'
			}
			return r
		}, f.key)
		if names[f.key] != "" {
			continue
		}
		if name != f.key {
			for taken[name] {
				name += "_"
			}
			o.loseAs(fmt.Sprintf("%.40q becomes %.40q", f.key, name), "Neptune forbids spaces and commas in keys, so they become underscores, as do backslashes")
		}
		names[f.key], taken[name] = name, true
	}
	return names
}

// neptuneValue returns a property's cell.
func (o *Output) neptuneValue(p value.Value) string {
	switch v := p.Content(); {
	case v.Kind() == value.KindDateTime:
		written := v.Time().UTC().Format(time.RFC3339)
		if written != text(v) {
			o.lose(p, "Neptune's dates are in UTC and in whole seconds, so offsets and fractions of a second are lost")
		}
		return written
	case text(v) == "":
		o.lose(p, "empty strings load here, but Neptune keeps them only with the loader's option allowEmptyStrings")
		return `""`
	default:
		return o.csvCell(text(v), p)
	}
}

func (o *Output) neptuneRows(element value.Value, columns [][]value.Value, rows int) {
	start := o.csvCell(o.untypedID(element, rereadID), element)
	if element.Kind() == value.KindEdge {
		out, in := element.Ends()
		start += "," + o.csvCell(out.ID().String(), out) + "," + o.csvCell(in.ID().String(), in)
	} else if strings.Contains(element.Label(), ";") {
		o.lose(element, "a vertex label with a semicolon comes back as several labels")
	}
	var seen value.Map
	for row := 0; row < rows && o.err == nil; row++ {
		o.write(start, ",", o.csvCell(element.Label(), element))
		for _, column := range columns {
			if o.write(","); row >= len(column) {
				continue
			}
			p := column[row]
			if len(column) > 1 {
				if _, added := seen.Intern(value.Entry(value.String(p.Label()), p.Content())); !added {
					o.lose(p, "a value that a vertex has twice under one key comes back once")
				}
			}
			o.write(o.neptuneValue(p))
		}
		o.write("\n")
	}
}

// rereadID returns what the table reader may make of an id.
func rereadID(id string) string {
	if whole := strings.TrimSuffix(id, ".0"); !cell.ID(whole).IsString() {
		return whole
	}
	id, _ = charset.Compose(strings.ReplaceAll(strings.ReplaceAll(id, "\r\n", "\n"), "\r", "\n"))
	return id
}

func (o *Output) csvCell(s string, where value.Value) string {
	if strings.Contains(s, "\r") {
		o.lose(where, "carriage returns come back as line feeds")
	}
	if _, changed := charset.Compose(s); changed {
		o.lose(where, "accents stored as separate characters come back joined to their letters")
	}
	return QuoteCell(s)
}

// QuoteCell returns s as a CSV cell, in quotes if it needs them under any usual separator.
func QuoteCell(s string) string {
	if strings.ContainsAny(s, "\",;\t\r\n") || s != strings.TrimSpace(s) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

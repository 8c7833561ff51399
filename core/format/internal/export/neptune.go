package export

import (
	"strings"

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
	for _, f := range fields {
		name := strings.TrimRight(strings.TrimSpace(f.key), `\`)
		if name != f.key || strings.Contains(name, `\:`) {
			o.lose(value.Null, "keys lose the spaces around them, and backslashes at their end")
		}
		o.write(",", o.csvCell(strings.ReplaceAll(name, ":", `\:`)+":"+neptuneTypes[f.kind], value.Null))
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
			content := text(p.Content())
			if content == "" {
				o.lose(p, "empty strings are left out")
			}
			if len(column) > 1 {
				if _, added := seen.Intern(value.Entry(value.String(p.Label()), p.Content())); !added {
					o.lose(p, "a value that a vertex has twice under one key comes back once")
				}
			}
			o.write(o.csvCell(content, p))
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

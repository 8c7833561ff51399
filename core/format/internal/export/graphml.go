package export

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

func graphMLKind(kind value.Kind) value.Kind {
	switch kind {
	case value.KindBool, value.KindInt, value.KindLong, value.KindFloat, value.KindDouble:
		return kind
	case value.KindByte, value.KindShort:
		return value.KindInt
	default:
		return value.KindString
	}
}

// graphMLDomain is the keys of the nodes or of the edges.
type graphMLDomain struct {
	kind          value.Kind
	tag, labelKey string
	positions     map[field]int
}

func (d *graphMLDomain) keyID(f field) string { return d.tag[:1] + strconv.Itoa(d.positions[f]) }

// GraphML writes GraphML with TinkerPop's keys for labels. A key with values of several types is declared once for each.
func GraphML(g *graph.Graph) (*Output, error) {
	o := &Output{g: g}
	o.write(`<?xml version="1.0" encoding="UTF-8"?>`, "\n<!-- ", Marker, " ", Version, " -->\n",
		`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	domains := []*graphMLDomain{{kind: value.KindVertex, tag: "node", labelKey: "labelV"}, {kind: value.KindEdge, tag: "edge", labelKey: "labelE"}}
	for _, d := range domains {
		declare := func(id string, f field) {
			kind := strings.TrimSuffix(strings.ToLower(f.kind.String()), "eger")
			o.write(`  <key id="`, id, `" for="`, d.tag, `" attr.name="`, o.escapeXML(f.key, value.Null), `" attr.type="`, kind, "\"/>\n")
		}
		declare(d.labelKey, field{d.labelKey, value.KindString})
		var fields []field
		fields, d.positions = o.fields(d.kind, graphMLKind)
		for _, f := range fields {
			if f.key != d.labelKey {
				declare(d.keyID(f), f)
			}
		}
	}
	o.write(`  <graph id="G" edgedefault="directed">`, "\n")
	for _, d := range domains {
		o.graphMLElements(d)
	}
	o.write("  </graph>\n</graphml>\n")
	return o.endFile("graph.graphml")
}

func (o *Output) graphMLElements(d *graphMLDomain) {
	var properties []value.Value
	lastHolder := map[string]value.Value{}
	for element := range o.g.All(d.kind) {
		o.write("    <", d.tag, ` id="`, o.escapeXML(o.untypedID(element, withoutControls), element))
		if d.kind == value.KindEdge {
			out, in := element.Ends()
			o.write(`" source="`, o.escapeXML(out.ID().String(), out), `" target="`, o.escapeXML(in.ID().String(), in))
		}
		o.write(`">`)
		o.graphMLData(d.labelKey, element.Label(), element)
		properties = o.flat(element, properties)
		for _, p := range properties {
			if p.Label() == d.labelKey {
				o.lose(p, "a property called "+d.labelKey+" is left out, since that key holds the label")
				continue
			}
			if lastHolder[p.Label()] == element {
				o.lose(p, "GraphML has no multi-properties: they load here, but other tools keep only the last value")
			}
			lastHolder[p.Label()] = element
			o.graphMLData(d.keyID(field{p.Label(), graphMLKind(p.Content().Kind())}), text(p.Content()), p)
		}
		if o.write("</", d.tag, ">\n"); o.err != nil {
			return
		}
	}
}

func (o *Output) graphMLData(key, content string, where value.Value) {
	space := ""
	if strings.HasPrefix(content, "\n") {
		space = ` xml:space="preserve"`
	}
	o.write(`<data key="`, key, `"`, space, ">", o.escapeXML(content, where), "</data>")
}

func forbiddenInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

func withoutControls(s string) string {
	return strings.Map(func(r rune) rune {
		if forbiddenInXML(r) {
			return utf8.RuneError
		}
		return r
	}, s)
}

func (o *Output) escapeXML(s string, where value.Value) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`&<>"`, r) }) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		switch at := strings.IndexRune("&<>\"\t\n\r", r); {
		case at >= 0:
			out.WriteString([...]string{"&amp;", "&lt;", "&gt;", "&quot;", "&#9;", "&#10;", "&#13;"}[at])
		case forbiddenInXML(r):
			o.lose(where, "control characters, which XML forbids, are replaced by U+FFFD")
			out.WriteRune(utf8.RuneError)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

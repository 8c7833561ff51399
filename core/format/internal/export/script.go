package export

import (
	"bytes"
	"slices"

	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// scriptLimit is the size of the largest script that the playground runs.
const scriptLimit = 5 << 20

// groovyCalls is about where a script starts to outgrow the 64 kB of the one method that Groovy compiles it to.
const groovyCalls = 2500

// reader names whom the script is for, since a stock server hands a script to Groovy unless it is told otherwise.
const reader = `// For the playground, or for TinkerPop 3.8's grammar: send it to a server with the language "gremlin-lang".`

// Script writes Gremlin that rebuilds the graph, a statement for each element, within the 3.8 grammar.
func Script(g *graph.Graph) (*Output, error) {
	o := &Output{g: g}
	o.write("// ", Marker, " ", Version, "\n", reader, "\n")
	if g.VertexCount() == 0 {
		o.write("g.V().limit(0).iterate()\n") // the grammar refuses a script without a statement
	}
	for v := range g.Vertices() {
		o.write("g.addV(", value.Quote(v.Label()), ").property(T.id,", o.idLiteral(v), ")")
		o.scriptProperties(v)
	}
	for e := range g.Edges() {
		out, in := e.Ends()
		o.write("g.V(", o.idLiteral(out), ").addE(", value.Quote(e.Label()), ").to(__.V(", o.idLiteral(in), "))",
			".property(T.id,", o.idLiteral(e), ")")
		o.scriptProperties(e)
	}
	if len(o.buf) > scriptLimit {
		o.lose(value.Null, "the script is larger than the limit of 5 MB, so it will not load here; GraphSON will")
	} else if bytes.Count(o.buf, []byte("(")) > groovyCalls {
		o.lose(value.Null, "a server's Groovy engine may find the script too large; gremlin-lang will not")
	}
	return o.endFile("graph.gremlin")
}

func (o *Output) scriptProperties(element value.Value) {
	for _, group := range graphson.GroupByKey(slices.Values(o.stored(element, nil))) {
		for _, p := range group {
			if o.write(".property("); len(group) > 1 {
				o.write("Cardinality.list,")
			}
			o.write(value.Quote(p.Label()), ",", o.literal(p))
			if p.IsElement() {
				o.losePropertyIDs()
				for _, meta := range o.stored(p, nil) {
					o.write(",", value.Quote(meta.Label()), ",", o.literal(meta))
				}
			}
			o.write(")")
		}
	}
	o.write(".iterate()\n")
}

// idLiteral writes an id that is a collection as text, since V() would take it for several ids.
func (o *Output) idLiteral(element value.Value) string {
	if id := element.ID(); id.Kind() < value.KindToken {
		o.checkGroovy(id, element)
		return id.Literal()
	}
	o.lose(element, "ids that are collections come back as String")
	return value.Quote(element.ID().String())
}

func (o *Output) literal(p value.Value) string {
	v := p.Content()
	if o.holds(v, lacksLiteral) {
		o.lose(p, "values that have no literal, such as elements, paths and infinite Floats, come back as String")
		return value.Quote(v.String())
	}
	o.checkGroovy(v, p)
	return v.Literal()
}

// checkGroovy says so if the value has a literal that only the grammar knows, such as 1b.
func (o *Output) checkGroovy(v, where value.Value) {
	kinds := []value.Kind{value.KindByte, value.KindShort, value.KindBigInt, value.KindDecimal, value.KindUUID, value.KindSet}
	if o.holds(v, func(v value.Value) bool { return slices.Contains(kinds, v.Kind()) }) {
		o.lose(where, "a server's Groovy engine cannot read bytes, shorts, big numbers, UUIDs or sets; gremlin-lang can")
	}
}

func lacksLiteral(v value.Value) bool {
	switch kind := v.Kind(); kind {
	case value.KindList, value.KindSet, value.KindMap:
		return false
	case value.KindFloat:
		return !graphson.IsFinite(v)
	default:
		return kind > value.KindToken
	}
}

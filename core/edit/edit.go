// Package edit words the changes that people make by mouse as Gremlin statements. It changes nothing itself.
package edit

import (
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// Property is one row of a form. Was is its position among the element's properties, counted from 1, or 0 if it is new.
type Property struct {
	Key, Text string
	Was       int
}

// AddVertex returns the statement that adds a vertex.
func AddVertex(label string, fields []Property) string {
	statement := "g.addV()"
	if label != "" {
		statement = "g.addV(" + value.Quote(label) + ")"
	}
	return statement + setEach(fields, func(key string) string {
		if countOf(fields, key) > 1 {
			return "list, "
		}
		return ""
	})
}

// AddEdge returns the statement that adds an edge between two vertices.
func AddEdge(label string, from, to value.Value, fields []Property) string {
	statement := find(from) + ".addE(" + value.Quote(label) + ").to(__.V(" + to.ID().Literal() + "))"
	return statement + setEach(fields, func(string) string { return "" })
}

// Drop returns the statement that removes a vertex, with its edges, or an edge.
func Drop(element value.Value) string { return find(element) + ".drop()" }

// Change returns the statement that leaves an element with exactly the properties in fields, or "" if it has them.
// Those that stay as they are go unmentioned.
func Change(element value.Value, fields []Property) string {
	g := graph.Of(element)
	properties := slices.Collect(g.Properties(element))
	isVertex := element.Kind() == value.KindVertex
	var drops, sets string
	for i, property := range properties {
		key := property.Label()
		at := slices.IndexFunc(fields, func(field Property) bool { return field.Was == i+1 && field.Key == key })
		alone := !slices.ContainsFunc(properties, func(other value.Value) bool { return other != property && other.Label() == key })
		switch {
		case at >= 0 && fields[at].Text == Text(property.Content()):
		case !alone:
			drops += ".sideEffect(properties(" + value.Quote(key) + ").hasId(" + property.ID().Literal() + ").drop())"
		case at < 0 || isVertex && countOf(fields, key) > 1:
			drops += ".sideEffect(properties(" + value.Quote(key) + ").drop())"
		}
	}
	for _, field := range fields {
		metas := ""
		if field.Was > 0 && field.Was <= len(properties) {
			old := properties[field.Was-1]
			if old.Label() == field.Key && Text(old.Content()) == field.Text {
				continue
			}
			metas = metaArguments(g, old)
		}
		cardinality := ""
		if isVertex && countOf(fields, field.Key) > 1 {
			cardinality = "list, "
		} else if isVertex && g.CardinalityFor(field.Key) != graph.Single {
			cardinality = "single, "
		}
		sets += set(field, cardinality, metas)
	}
	if drops+sets == "" {
		return ""
	}
	return find(element) + drops + sets
}

// metaArguments spells out a vertex property's own properties, which would be lost when it is replaced.
func metaArguments(g *graph.Graph, property value.Value) (arguments string) {
	if property.Kind() != value.KindVertexProperty {
		return ""
	}
	for meta := range g.Properties(property) {
		arguments += ", " + value.Quote(meta.Label()) + ", " + meta.Content().Literal()
	}
	return arguments
}

func find(element value.Value) string {
	if element.Kind() == value.KindVertex {
		return "g.V(" + element.ID().Literal() + ")"
	}
	return "g.E(" + element.ID().Literal() + ")"
}

func countOf(fields []Property, key string) (count int) {
	for _, field := range fields {
		if field.Key == key {
			count++
		}
	}
	return count
}

func setEach(fields []Property, cardinality func(key string) string) (steps string) {
	for _, field := range fields {
		steps += set(field, cardinality(field.Key), "")
	}
	return steps
}

func set(field Property, cardinality, metas string) string {
	return ".property(" + cardinality + value.Quote(field.Key) + ", " + literal(field.Text) + metas + ")"
}

// Text returns a value as a form shows it: as in Gremlin, but a string has quotes only where it would be misread.
func Text(v value.Value) string {
	if v.IsString() && !isLiteral(v.Str()) && !strings.ContainsAny(v.Str(), "\r\n") {
		return v.Str()
	}
	return v.Literal()
}

// literal is the reverse of Text, as far as Gremlin.
func literal(text string) string {
	if isLiteral(text) {
		return text
	}
	return value.Quote(text)
}

// isLiteral reports whether a form's text is meant as Gremlin's spelling of a value, and not as a string.
func isLiteral(text string) bool {
	for _, ends := range [][2]string{{`"`, `"`}, {"'", "'"}, {"[", "]"}, {"{", "}"}, {"datetime(", ")"}, {"UUID(", ")"}} {
		if inside, ok := strings.CutPrefix(text, ends[0]); ok && strings.HasSuffix(inside, ends[1]) {
			return true
		}
	}
	return slices.Contains([]string{"true", "false", "null", "NaN", "Infinity", "-Infinity"}, text) || isNumber(text)
}

// isNumber accepts digits with a fraction, an exponent and a type's suffix. A leading zero, as in a postcode, makes a string.
func isNumber(text string) bool {
	isDigits := func(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
	text = strings.TrimPrefix(text, "-")
	if last := len(text) - 1; last > 0 && strings.IndexByte("bsLnfdm", text[last]) >= 0 {
		text = text[:last]
	}
	mantissa, exponent, hasExponent := strings.Cut(text, "E")
	whole, fraction, hasFraction := strings.Cut(mantissa, ".")
	return isDigits(whole) && (whole == "0" || whole[0] != '0') && (!hasFraction || isDigits(fraction)) &&
		(!hasExponent || hasFraction && isDigits(strings.TrimLeft(exponent, "+-")))
}

package cell

import (
	"strings"

	"gremlin-playground/core/value"
)

// Sample is one text with its offset in the file. The zero Sample is none.
type Sample struct {
	Text string
	At   int
}

func (s *Sample) keepFirst(text string, at int) {
	if s.Text == "" {
		*s = Sample{text, at}
	}
}

// Guess finds the one type that fits all the texts of a column. The zero Guess has seen none.
type Guess struct {
	// Odd is the first text that is no number, and Missing the first word such as n/a.
	Odd, Missing Sample
	// Marked is the first number that holds a point or a comma.
	Marked Sample

	numbers, booleans, others int
	ruledOut, fractional      Style
	wide, commas              bool
}

// Observe takes one more text into account.
func (g *Guess) Observe(text string, at int) {
	text = strings.TrimSpace(text)
	if IsMissing(text) {
		g.Missing.keepFirst(text, at)
		return
	}
	if _, ok := smallWhole(text); ok {
		g.numbers++
		return
	}
	point, comma := shapeOf(text, Point), shapeOf(text, Comma)
	if !point.valid && !comma.valid || isCode(text) {
		g.observeWord(text, at)
		return
	}
	g.numbers++
	g.observeShape(point, Point)
	g.observeShape(comma, Comma)
	if comma := strings.IndexByte(text, ',') >= 0; comma || strings.IndexByte(text, '.') >= 0 {
		g.Marked.keepFirst(text, at)
		g.commas = g.commas || comma
	}
	if g.ruledOut == Point|Comma {
		g.Odd.keepFirst(text, at)
	}
	if len(text) >= 10 && !g.wide && (g.WholeIn(Point) || g.WholeIn(Comma)) {
		for _, style := range [...]Style{Point, Comma} {
			if n, ok := parseWhole(text, value.KindLong, style); ok && n.Int64() != int64(int32(n.Int64())) {
				g.wide = true
			}
		}
	}
}

func (g *Guess) observeWord(text string, at int) {
	if size := unsigned(text); strings.EqualFold(size, "inf") || strings.EqualFold(size, "infinity") {
		g.fractional = Point | Comma
		return
	}
	g.Odd.keepFirst(text, at)
	if _, ok := parseBool(text); ok {
		g.booleans++
	} else {
		g.others++
	}
}

func (g *Guess) observeShape(s shape, style Style) {
	if !s.valid {
		g.ruledOut |= style
	} else if s.fractional {
		g.fractional |= style
	}
}

// Styles returns the styles in which all the numbers can be read.
func (g *Guess) Styles() Style { return (Point | Comma) &^ g.ruledOut }

// WholeIn reports whether the numbers are all whole when read in the style.
func (g *Guess) WholeIn(style Style) bool { return g.Styles()&style != 0 && g.fractional&style == 0 }

// Kind returns the type of the column when its numbers are read in the style.
func (g *Guess) Kind(style Style) value.Kind {
	switch {
	case g.others == 0 && g.numbers == 0 && g.booleans > 0:
		return value.KindBool
	case g.others > 0 || g.booleans > 0 || g.numbers == 0 || g.Styles()&style == 0:
		return value.KindString
	case !g.WholeIn(style):
		return value.KindDouble
	case g.wide:
		return value.KindLong
	}
	return value.KindInt
}

// NearlyNumbers reports a column that is text although at least half of it is numbers.
func (g *Guess) NearlyNumbers() bool {
	return g.Odd.Text != "" && g.numbers > 0 && g.numbers >= g.others+g.booleans
}

// Plain reads text in a column whose numbers, if it has any, have a decimal
// point and no thousands marks: the rule outside spreadsheets. A missing number is None.
func (g *Guess) Plain(text string) value.Value {
	kind := g.PlainKind()
	if kind != value.KindString && IsMissing(strings.TrimSpace(text)) {
		return value.None
	}
	if v, ok := Parse(text, kind, Point); ok {
		return v
	}
	return value.String(text)
}

// PlainKind is the type that Plain gives.
func (g *Guess) PlainKind() value.Kind {
	if g.commas {
		return value.KindString
	}
	return g.Kind(Point)
}

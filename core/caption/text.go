package caption

import (
	"strings"
	"unicode"

	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

// Text prints any value on one line of about limit bytes, with its elements named by their captions.
func (c Choices) Text(v value.Value, limit int) string { return Print(v, limit, c.Of) }

// Print is Text with captions from elsewhere, such as an earlier moment.
func Print(v value.Value, limit int, captionOf func(element value.Value) string) string {
	p := printer{limit: limit, captionOf: captionOf}
	p.print(v)
	return phrase.Clip(p.text.String(), limit)
}

type printer struct {
	text      strings.Builder
	limit     int
	captionOf func(value.Value) string
}

func (p *printer) full() bool { return p.text.Len() > p.limit }

func (p *printer) write(text string) { p.text.WriteString(text) }

func (p *printer) print(v value.Value) {
	switch kind := v.Kind(); {
	case v.IsString():
		p.write(value.Quote(v.ConsoleUpTo(p.limit)))
	case kind == value.KindVertex:
		p.vertex(v)
	case kind == value.KindEdge:
		out, in := v.Ends()
		p.vertex(out)
		p.arrow(v)
		p.vertex(in)
	case v.IsProperty():
		p.write(v.Label() + "=")
		p.print(v.Content())
	case kind == value.KindEntry:
		p.pair(v.Entry())
	case kind == value.KindPath:
		p.path(v.Items())
	case v.IsMap():
		keys, contents := v.Map().Keys(), v.Map().Values()
		p.list("{", "}", len(keys), func(i int) { p.pair(keys[i], contents[i]) })
	case kind == value.KindBulkSet:
		items, counts := v.Map().Keys(), v.Map().Values()
		p.list("[", "]", len(items), func(i int) {
			p.print(items[i])
			if counts[i].Int64() > 1 {
				p.write(" ×" + counts[i].String())
			}
		})
	case v.IsCollection():
		items := v.Items()
		p.list("[", "]", len(items), func(i int) { p.print(items[i]) })
	default:
		p.write(v.ConsoleUpTo(p.limit))
	}
}

// vertex keeps the id beside a caption such as 0 or 1, which would read as a number and seldom tells vertices apart.
func (p *printer) vertex(v value.Value) {
	switch text := p.captionOf(v); {
	case strings.ContainsFunc(text, unicode.IsLetter):
		p.write(text)
	case strings.TrimSpace(text) == "" || text == v.ID().String():
		p.write(v.ConsoleUpTo(p.limit))
	default:
		p.write(v.ConsoleUpTo(p.limit) + " (" + text + ")")
	}
}

func (p *printer) arrow(edge value.Value) { p.write(" -" + edge.Label() + "→ ") }

// path prints an edge that joins its two neighbours as the arrow between them.
func (p *printer) path(stops []value.Value) {
	p.write("[")
	for i := 0; i < len(stops) && !p.full(); i++ {
		p.print(stops[i])
		if i+1 == len(stops) {
			break
		}
		next := stops[i+1]
		var out, in value.Value
		between := next.Kind() == value.KindEdge && i+2 < len(stops)
		if between {
			out, in = next.Ends()
		}
		switch {
		case between && out == stops[i] && in == stops[i+2]:
			p.arrow(next)
			i++
		case between && in == stops[i] && out == stops[i+2]:
			p.write(" ←" + next.Label() + "- ")
			i++
		default:
			p.write(" › ")
		}
	}
	p.write("]")
}

func (p *printer) pair(key, content value.Value) {
	if key.IsString() {
		p.write(key.ConsoleUpTo(p.limit))
	} else {
		p.print(key)
	}
	p.write(": ")
	p.print(content)
}

func (p *printer) list(open, end string, length int, item func(i int)) {
	p.write(open)
	for i := 0; i < length && !p.full(); i++ {
		if i > 0 {
			p.write(", ")
		}
		item(i)
	}
	p.write(end)
}

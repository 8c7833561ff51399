package advice

import (
	"slices"
	"sort"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// edit puts text in the place of a span of the script.
type edit struct {
	span diag.Span
	text string
}

// change is one way to alter the script, with the few words that a button would say.
type change struct {
	title string
	edits []edit
}

func changeOf(title string, edits ...edit) change { return change{title, edits} }

// and returns both changes at once.
func (c change) and(other change) change {
	if len(c.edits) == 0 {
		return other
	}
	more := strings.ToLower(other.title[:1]) + other.title[1:]
	if strings.HasPrefix(c.title, "Change ") {
		more = strings.TrimPrefix(more, "change ")
	}
	return change{c.title + ", and " + more, slices.Concat(c.edits, other.edits)}
}

// apply returns the changed script, or "" if two of the edits overlap.
func (q *query) apply(c change) string {
	edits := slices.Clone(c.edits)
	sort.SliceStable(edits, func(a, b int) bool { return edits[a].span.Start < edits[b].span.Start })
	var text strings.Builder
	done := 0
	for _, e := range slices.Compact(edits) {
		if e.span.Start < done {
			return ""
		}
		text.WriteString(q.text[done:e.span.Start])
		text.WriteString(e.text)
		done = e.span.End
	}
	return text.String() + q.text[done:]
}

func insertAt(offset int, text string) edit { return edit{diag.Span{Start: offset, End: offset}, text} }

// spell writes a step's name in the style of the driver that a neighbouring call was written for.
func (q *query) spell(name string, like *call) string {
	switch written := q.source(like.nameSpan); {
	case len(written) > 1 && written[0] >= 'A' && written[0] <= 'Z':
		return phrase.Capitalized(name)
	case q.language == syntax.Python && phrase.OneOf(name, "in and or not"), q.language == syntax.JavaScript && name == "in":
		return name + "_"
	}
	return name
}

// anonymous returns what must stand before a step that starts a child traversal. Groovy reserves some names.
func (q *query) anonymous(name string) string {
	if q.language != syntax.Groovy || phrase.OneOf(name, "in as not") {
		return "__."
	}
	return ""
}

// token writes a constant such as desc, which only the console knows without its enumeration.
func (q *query) token(enum, name string) string {
	if q.language == syntax.Groovy {
		return name
	}
	return enum + "." + name
}

// comma separates arguments as the script does.
func (q *query) comma() string {
	if strings.Contains(q.text, ",") && !strings.Contains(q.text, ", ") {
		return ","
	}
	return ", "
}

func (q *query) rename(c *call, name string) edit {
	if c.bare && name == "in" {
		return edit{c.nameSpan, "__." + q.spell(name, c)}
	}
	return edit{c.nameSpan, q.spell(name, c)}
}

// renaming is the change that gives a call another name and keeps its arguments.
func (q *query) renaming(c *call, name string) change {
	shown := q.show(c)
	return changeOf("Change "+shown+" to "+q.spell(name, c)+shown[c.nameSpan.End-c.nameSpan.Start:], q.rename(c, name))
}

// quote writes text with the quotes of the literal at span, if it needs no escapes.
func (q *query) quote(text string, span diag.Span) string {
	if q.text[span.Start] == '\'' && value.Quote(text) == `"`+text+`"` && !strings.Contains(text, "'") {
		return "'" + text + "'"
	}
	return value.Quote(text)
}

// replacing is the change that puts text in the place of a span.
func (q *query) replacing(span diag.Span, text string) change {
	return changeOf("Change "+clip(q.source(span))+" to "+clip(text), edit{span, text})
}

func (q *query) rewording(l literal, text string) change {
	return q.replacing(l.span, q.quote(text, l.span))
}

// adding is the change that puts a step, given with its brackets, after a call.
func (q *query) adding(step string, after *call) change {
	return changeOf("Add "+step+" after "+q.show(after.step()), insertAt(after.span.End, "."+q.spell(step, after)))
}

// localizing is the change that makes a step work inside a collection.
func (q *query) localizing(c *call) change {
	scope := q.token("Scope", "local")
	at := c.span.End - 1
	if len(c.args) > 0 {
		scope, at = scope+q.comma(), c.args[0].Span().Start
	}
	return changeOf("Change "+q.show(c)+" to "+q.text[c.span.Start:at]+scope+q.text[at:c.span.End], insertAt(at, scope))
}

// remove takes out the calls from first to last.
func (q *query) remove(first, last *call) edit {
	switch {
	case first.previous != nil:
		return edit{diag.Span{Start: first.previous.span.End, End: last.span.End}, ""}
	case last.next != nil && first.bare:
		return edit{diag.Span{Start: first.span.Start, End: last.next.span.Start}, q.anonymous(last.next.name)}
	case last.next != nil:
		return edit{diag.Span{Start: first.span.Start, End: last.next.span.Start}, ""}
	}
	return edit{first.span.Join(last.span), q.spell("identity()", first)}
}

// opposite maps a step to the one that goes the other way.
func opposite(name string) string {
	if rest, ok := strings.CutPrefix(name, "out"); ok {
		return "in" + rest
	}
	return "out" + strings.TrimPrefix(name, "in")
}

// edgeEnd returns the inV() or outV() that leaves the edges which a step went onto, or nil.
func edgeEnd(c *call) *call {
	next := c.after()
	for next.keeps() {
		next = next.after()
	}
	if c.is("outE inE") && next.is("inV outV") {
		return next
	}
	return nil
}

// turning is the change that walks the other way. A step that led on to the far end of the edge still does.
func (q *query) turning(c *call) change {
	turned := q.renaming(c, opposite(c.name))
	if end := edgeEnd(c); end != nil && end.name[0] != c.name[0] {
		return turned.and(q.renaming(end, opposite(end.name)))
	}
	return turned
}

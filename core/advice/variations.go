package advice

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// variation declares one kind of small change that may repair a query.
type variation struct {
	// cost ranks it: mending a slip of the mind comes before asking another question, and giving up a condition comes last.
	cost float64
	vary func(s *search, c *call) []change
}

func variations() []variation {
	return []variation{
		{1, backToTheStart},
		{1.5, swap("gt:gte lt:lte")},
		{1.5, nearValue},
		{2, otherWay},
		{2, swap("gt:lt lt:gt gte:lte lte:gte")},
		{2, otherOrder},
		{2, onePassMore},
		{2.2, swap("and:or")},
		{2.2, addDedup},
		{2.3, addScope},
		{2.4, swap("inV:outV outV:inV")},
		{2.5, addEmit},
		{2.5, widerBound},
		{2.6, swap("out:both in:both")},
		{2.6, bothEnds},
		{2.8, addExit},
		{3.5, swap("gt:lte lt:gte gte:lt lte:gt eq:neq neq:eq within:without without:within inside:between or:and min:max max:min limit:tail")},
		{3.5, swap("both:out both:in bothE:outE bothE:inE inV:otherV outV:otherV map:flatMap")},
		{3.6, otherLabel},
		{4, oneHopMore},
		{4.5, higherLimit},
		{5, dropNegation},
		{5.5, dropStep},
	}
}

// swap returns the variation that gives a call another name, by pairs such as "gt:gte".
func swap(pairs string) func(*search, *call) []change {
	return func(s *search, c *call) (changes []change) {
		for pair := range strings.SplitSeq(pairs, " ") {
			if from, to, _ := strings.Cut(pair, ":"); from == c.name {
				changes = append(changes, s.renaming(c, to))
			}
		}
		return changes
	}
}

// backToTheStart mends outE().outV() and inE().inV(), which end where they began.
func backToTheStart(s *search, c *call) []change {
	if end := edgeEnd(c); end != nil && end.name[0] == c.name[0] {
		return []change{s.renaming(end, opposite(end.name)), s.renaming(c, opposite(c.name))}
	}
	return nil
}

func otherWay(s *search, c *call) []change {
	if !c.walksOneWay() {
		return nil
	}
	return []change{s.turning(c), s.renaming(c, opposite(c.name))}
}

func bothEnds(s *search, c *call) []change {
	if !c.is("outE inE") {
		return nil
	}
	both := s.renaming(c, "bothE")
	if end := edgeEnd(c); end != nil {
		return []change{both.and(s.renaming(end, "otherV")), both}
	}
	return []change{both}
}

// nearValue tries the values that are spelt almost like one that the graph does not have.
func nearValue(s *search, c *call) (changes []change) {
	key, values, literals := s.compared(c)
	for _, l := range literals {
		if l.number || !phrase.OneOf(l.test, "eq within") || hasText(values, l.text) {
			continue
		}
		for _, near := range s.vocabulary().nearValues(key, l.text) {
			changes = append(changes, s.rewording(l, near))
		}
	}
	return changes
}

func otherOrder(s *search, c *call) []change {
	descending, last := s.token("Order", "desc"), len(c.args)-1
	switch order := c.token(last); {
	case c.is("order") && c.modulators("by") == nil:
		return []change{s.adding("by("+descending+")", c)}
	case !c.is("by") || !c.step().is("order"):
		return nil
	case phrase.OneOf(order, "desc decr"):
		return []change{s.replacing(c.args[last].Span(), s.token("Order", "asc"))}
	case phrase.OneOf(order, "asc incr"):
		return []change{s.replacing(c.args[last].Span(), descending)}
	case last >= 0:
		descending = s.comma() + descending
	}
	return []change{changeOf("Sort "+s.show(c)+" in descending order", insertAt(c.span.End-1, descending))}
}

// lastNumber returns a call's last argument, if it is a whole number.
func (q *query) lastNumber(c *call) (span diag.Span, n int, ok bool) {
	if literals := q.literals(c.args...); len(literals) > 0 && literals[len(literals)-1].number {
		n, err := strconv.Atoi(literals[len(literals)-1].text)
		return literals[len(literals)-1].span, n, err == nil
	}
	return span, 0, false
}

func (q *query) renumbering(c *call, next func(n int) []int) (changes []change) {
	if span, n, ok := q.lastNumber(c); ok {
		for _, other := range next(n) {
			if text := strconv.Itoa(other); other > 0 {
				changes = append(changes, changeOf("Change "+strconv.Itoa(n)+" to "+text+" in "+q.show(c), edit{span, text}))
			}
		}
	}
	return changes
}

func onePassMore(s *search, c *call) []change {
	if !c.is("times") {
		return nil
	}
	return s.renumbering(c, func(n int) []int { return []int{n + 1, n - 1, n + 2} })
}

func higherLimit(s *search, c *call) []change {
	if !c.is("limit range tail") {
		return nil
	}
	return s.renumbering(c, func(n int) []int { return []int{n + 1, 2 * n, 5 * n, 10 * n} })
}

// addDedup tries dedup() wherever repeats could change what a later step counts or cuts off.
func addDedup(s *search, c *call) []change {
	next := c.after()
	counts := func(later *call) bool { return later.reduces() || later.is("limit range tail skip") }
	if c.isModulator() || c.is("dedup V E") || next.is("dedup") || !slices.ContainsFunc(next.onward(), counts) && (next != nil || !c.parent.is("repeat")) {
		return nil
	}
	return []change{s.adding("dedup()", c.end())}
}

func addScope(s *search, c *call) []change {
	maker := c.before()
	for maker.keeps() {
		maker = maker.before()
	}
	if !c.mayBeLocal() || maker.has(plan.Travels) || maker.is("values") {
		return nil
	}
	return []change{s.localizing(c)}
}

func addEmit(s *search, c *call) (changes []change) {
	if !c.is("repeat") || c.previous.is("emit") {
		return nil
	}
	first := changeOf("Put emit() before repeat()", insertAt(c.span.Start, s.spell("emit()", c)+"."))
	for _, emit := range c.modulators("emit") {
		first.edits = []edit{insertAt(c.span.Start, s.source(emit.span)+"."), s.remove(emit, emit)}
		return []change{first}
	}
	return []change{s.adding("emit()", c), first}
}

// addExit ends a loop that has no times() or until().
func addExit(s *search, c *call) (changes []change) {
	if !c.is("repeat") || c.previous.is("times until") || c.modulators("times") != nil || c.modulators("until") != nil {
		return nil
	}
	for _, passes := range "234156" {
		changes = append(changes, s.adding("times("+string(passes)+")", c))
	}
	return changes
}

// oneHopMore repeats a walk, or goes on along the edge that the verdict found unwalked.
func oneHopMore(s *search, c *call) []change {
	if !c.is("out in both") {
		return nil
	}
	changes := []change{changeOf("Walk "+s.show(c)+" once more", insertAt(c.span.End, "."+s.source(c.span)))}
	if at := s.verdict.Elements; len(at) > 1 && at[1].Kind() == value.KindEdge && s.verdict.Span.Start == c.span.Start {
		way := "in"
		if from, _ := at[1].Ends(); from == at[0] {
			way = "out"
		}
		changes = append(changes, s.adding(s.spell(way, c)+"("+value.Quote(at[1].Label())+")", c.end()))
	}
	return changes
}

const mostLabels = 12

// otherLabel tries the other labels in the place of one, and for a walk, any label.
func otherLabel(s *search, c *call) (changes []change) {
	words, known := s.words(c.args...), s.vocabulary().EdgeLabels
	if c.is("hasLabel") {
		known = s.vocabulary().labels()
	}
	if !c.walks() && !c.is("hasLabel") || len(words) == 0 {
		return nil
	}
	for _, label := range known[:min(len(known), mostLabels)] {
		changes = append(changes, s.rewording(words[0], label))
	}
	if c.walks() {
		changes = append(changes, s.replacing(c.span, s.source(c.nameSpan)+"()"))
	}
	return changes
}

// widerBound moves the bound that the verdict blames just far enough.
func widerBound(s *search, c *call) []change {
	found := s.verdict.found
	if !c.is("gt gte lt lte") || len(c.args) != 1 || s.evidence(c) == 0 || !found.IsNumber() || s.word(c, 0) != "" {
		return nil
	}
	bound := found.Literal()
	if found.IsFixed() || found.Kind() == value.KindDouble {
		bound = found.Console()
	}
	return []change{s.replacing(c.span, s.spell(c.name[:2]+"e", c)+"("+bound+")")}
}

func dropNegation(s *search, c *call) []change {
	if c.is("not") && c.step().parent.is("has is") {
		return nil
	} else if c.is("not") {
		return []change{s.renaming(c, "where")}
	} else if c.is("where filter") && s.child(c, 0) != nil && !s.child(c, 0).is(predicates) {
		return []change{s.renaming(c, "not")}
	}
	return nil
}

// dropStep leaves out a filter or a walk. The filter that picks the start stays, as without it the question is another.
func dropStep(s *search, c *call) []change {
	picksStart := c.parent == nil && c.before().is("V E") && !c.after().keeps() && slices.ContainsFunc(s.calls, (*call).walks)
	if !c.keeps() && !c.is("out in both") || c.is("and or not") && c.parent.is("has is") || picksStart {
		return nil
	}
	last := c
	for last.next.is("by") {
		last = last.next
	}
	return []change{changeOf("Leave out "+s.show(c), s.remove(c, last))}
}

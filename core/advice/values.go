package advice

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

// comparison returns the key whose values a call tests, and the literals that it compares them with.
func (q *query) comparison(c *call) (key string, literals []literal) {
	if n := len(c.args); c.is("has") && n >= 2 {
		return q.word(c, n-2), q.literals(c.args[n-1])
	}
	if c.is("is") && c.previous == nil && c.parent.is("has") { // as in has("age", is(gt(30)))
		return q.word(c.parent, len(c.parent.args)-2), q.literals(c.args...)
	}
	if step := q.tested(c); step.is("values properties") && len(step.args) == 1 {
		return q.word(step, 0), q.literals(operands(c)...)
	}
	return "", nil
}

// compared is comparison with the key's values. A key with a slip in it is taken for the one that was meant.
func (r *Review) compared(c *call) (key string, values []value.Value, literals []literal) {
	key, literals = r.comparison(c)
	if key == "" || len(literals) == 0 {
		return "", nil, nil
	}
	known := r.vocabulary()
	if !slices.Contains(known.Keys, key) {
		if near := nearest(key, known.Keys); near != nil {
			key = near[0]
		}
	}
	return key, known.valuesOf(key), slices.DeleteFunc(literals, func(l literal) bool { return !l.number && known.made[l.text] })
}

func hasText(values []value.Value, text string) bool {
	return slices.ContainsFunc(values, func(v value.Value) bool { return v.IsString() && v.Str() == text })
}

func (v *vocabulary) keysHolding(text string) (keys []string) {
	for _, key := range v.Keys {
		if len(keys) < 3 && hasText(v.valuesOf(key), text) {
			keys = append(keys, key)
		}
	}
	return keys
}

// spellings returns the ways in which the values write what a literal looks for, in any letter case.
func spellings(l literal, values []value.Value) (found []string) {
	test, n := strings.ToLower(strings.TrimPrefix(l.test, "not")), len(l.text)
	note := func(part string) {
		if strings.EqualFold(part, l.text) && !slices.Contains(found, part) {
			found = append(found, part)
		}
	}
	for _, v := range values {
		switch text := v.Str(); {
		case !v.IsString():
		case !phrase.OneOf(l.test, textPredicates):
			note(text)
		case len(text) < n:
		case test == "startingwith":
			note(text[:n])
		case test == "endingwith":
			note(text[len(text)-n:])
		default:
			for i := range len(text) - n + 1 {
				note(text[i : i+n])
			}
		}
	}
	return found
}

// letterCase finds text that the graph has only in another letter case. All such texts of one test are mended together.
func letterCase(r *Review, c *call) []suspicion {
	_, values, literals := r.compared(c)
	var s suspicion
	for _, l := range literals {
		if l.number || phrase.OneOf(l.test, "lt lte gt gte between inside outside") {
			continue
		}
		switch found := spellings(l, values); {
		case len(found) == 0 || slices.Contains(found, l.text):
		case s.fixes == nil:
			s.span, s.message = l.span, "Letter case matters: the graph spells "+quoted(l.text)+" as "+quoted(found[0])+"."
			for _, text := range found[:min(len(found), 3)] {
				s.fixes = append(s.fixes, r.rewording(l, text))
			}
		default:
			s.fixes = []change{s.fixes[0].and(r.rewording(l, found[0]))}
		}
	}
	if s.fixes == nil {
		return nil
	}
	return []suspicion{s}
}

func isNumeral(text string) bool {
	_, ok := value.ParseDecimal(strings.TrimRight(text, "dfL"))       // a literal may have been quoted with its suffix
	return ok && (len(text) == 1 || text[0] != '0' || text[1] == '.') // a leading zero would make it octal
}

// wrongType finds text that is compared with numbers or truth values, and a number that is compared with text.
func wrongType(r *Review, c *call) []suspicion {
	key, values, literals := r.compared(c)
	holder := "Every " + quoted(key) + " is "
	if step := r.tested(c); step.is("count sum mean loops length math") {
		values, literals, holder = []value.Value{value.Int(0)}, r.literals(operands(c)...), "The result of "+step.name+"() is "
	}
	all := func(test func(value.Value) bool) bool {
		return len(values) > 0 && !slices.ContainsFunc(values, func(v value.Value) bool { return !test(v) })
	}
	var s suspicion
	var fix change
	for _, l := range literals {
		var mended, message string
		switch text := quoted(l.text); {
		case phrase.OneOf(l.test, textPredicates):
		case l.number && all(value.Value.IsString) && (hasText(values, l.text) || l.test != "eq" && isNumeral(values[0].Str())):
			mended, message = value.Quote(l.text), holder+"text, which never matches the number "+l.text+"."
		case l.number:
		case isNumeral(l.text) && all(value.Value.IsNumber):
			mended, message = l.text, holder+"a number, which never matches the text "+text+"."
		case phrase.OneOf(l.text, "true false") && all(func(v value.Value) bool { return v.Kind() == value.KindBool }):
			mended, message = l.text, holder+"true or false, which never matches the text "+text+"."
		}
		if mended != "" {
			fix = fix.and(r.replacing(l.span, mended))
			if s.message == "" {
				s.span, s.message = l.span, message
			}
		}
	}
	s.fixes = []change{fix}
	if s.message == "" {
		return nil
	}
	return []suspicion{s}
}

// wrongTypeOfID finds an id that the graph has only as text, or only as a number.
func wrongTypeOfID(r *Review, c *call) (found []suspicion) {
	if !c.is("V E hasId") {
		return nil
	}
	exists := func(id value.Value) bool {
		_, isVertex := r.graph().Find(value.KindVertex, id)
		_, isEdge := r.graph().Find(value.KindEdge, id)
		return isVertex && !c.is("E") || isEdge && !c.is("V")
	}
	for _, l := range r.literals(c.args...) {
		n, err := strconv.ParseInt(l.text, 10, 64)
		asked, other, mended := value.String(l.text), value.Whole(n), l.text
		if l.number {
			asked, other, mended = other, asked, value.Quote(l.text)
		}
		if err == nil && !exists(asked) && exists(other) {
			message := "The graph has the id " + mended + ", which is not the same as " + r.source(l.span) + ": one is text, and one a number."
			found = append(found, suspicion{span: l.span, message: message, fixes: []change{r.replacing(l.span, mended)}})
		}
	}
	return found
}

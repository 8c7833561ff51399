package advice

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
)

// unknown reports each word that is not known, if a known one is near. The message is the word between two texts.
func (r *Review) unknown(words []literal, known []string, before, after string) (found []suspicion) {
	for _, word := range words {
		if slices.Contains(known, word.text) || r.vocabulary().made[word.text] {
			continue
		}
		s := suspicion{span: word.span, message: before + quoted(word.text) + after}
		for _, near := range nearest(word.text, known) {
			s.fixes = append(s.fixes, r.rewording(word, near))
		}
		if s.fixes != nil {
			found = append(found, s)
		}
	}
	return found
}

// tested returns the step that made what a call compares: that before is(), hasValue() or any(), or the one by which choose() chooses.
func (q *query) tested(c *call) *call {
	step := c.before()
	if c.is("option") && len(c.args) > 1 {
		calls := q.child(c.step(), 0).onward()
		if len(calls) == 0 {
			return nil
		}
		step = calls[len(calls)-1].step()
	} else if !c.is("is hasValue any all none") {
		return nil
	}
	if c.previous == nil && (c.parent.has(plan.Tests) || c.parent.is("where") || c.parent.is("choose") && q.child(c.parent, 0) == c) && !c.is("option") {
		step = c.parent.before() // the test's child starts on the parent's object
	}
	for step.keeps() || step.is("fold") && c.is("any all none") {
		step = step.before()
	}
	return step
}

// operands returns the arguments of a test or of an option() that are compared with something.
func operands(c *call) []syntax.Node {
	if c.is("option") {
		return c.args[:1]
	}
	return c.args
}

func unknownLabel(r *Review, c *call) []suspicion {
	var labels []syntax.Node
	switch {
	case c.walks():
		return r.unknown(r.words(c.args...), r.vocabulary().EdgeLabels, "No edge has the label ", ".")
	case c.is("hasLabel"):
		labels = c.args
	case c.is("has") && len(c.args) == 3:
		labels = c.args[:1]
	case c.is("has") && len(c.args) == 2 && c.token(0) == "label":
		labels = c.args[1:]
	case r.tested(c).is("label"), c.is("option") && len(c.args) > 1 && c.step().token(0) == "label":
		labels = operands(c)
	default:
		return nil
	}
	known := r.vocabulary().labels()
	if r.has("properties") { // a vertex property's label is its key
		known = append(known, r.vocabulary().Keys...)
	}
	return r.unknown(r.words(labels...), known, "No vertex or edge has the label ", ".")
}

// keysIn returns the arguments of a call that are property keys.
func (q *query) keysIn(c *call) []literal {
	switch {
	case c.takes("keys:"), c.is("hasKey hasNot value"):
		return q.words(c.args...)
	case c.is("has") && len(c.args) == 3:
		return q.words(c.args[1])
	case c.is("has by") && q.word(c, 0) != "":
		return q.words(c.args[0])
	case q.tested(c).is("key"):
		return q.words(operands(c)...)
	}
	return nil
}

func unknownKey(r *Review, c *call) []suspicion {
	keys := r.keysIn(c)
	if len(keys) == 0 {
		return nil
	}
	known := r.vocabulary().Keys
	if c.is("by") { // on a map it takes an entry
		known = slices.Concat(known, r.vocabulary().stepLabels)
	}
	return r.unknown(keys, known, "No vertex or edge has a property ", ".")
}

// stepLabelsIn returns the arguments of a call that name a labeled step, a side effect or an entry of a map.
func (q *query) stepLabelsIn(c *call) []literal {
	if c.is("select where cap dedup") || c.is("from to") && c.step() != c {
		return q.words(c.args...)
	}
	return nil
}

func unknownStepLabel(r *Review, c *call) []suspicion {
	names := r.stepLabelsIn(c)
	if len(names) == 0 || r.seen != nil && r.seen.passedAny(c) { // a map may have any key, so only the run can tell
		return nil
	}
	known, what := r.vocabulary().stepLabels, "No as() or side effect is called "
	if c.is("select") && r.has("valueMap elementMap propertyMap project group groupCount") {
		known, what = slices.Concat(known, r.vocabulary().Keys, r.vocabulary().labels()), "No as(), side effect or map entry is called "
	}
	return r.unknown(names, known, what, ".")
}

// labelAsKey finds a label or an id that is asked for as if it were a property.
func labelAsKey(r *Review, c *call) []suspicion {
	if !c.is("has values by") || r.word(c, 0) == "" {
		return nil
	}
	key, known := r.word(c, 0), r.vocabulary()
	if slices.Contains(known.Keys, key) || known.made[key] || c.is("by") && slices.Contains(known.stepLabels, key) {
		return nil
	}
	first := c.args[0].Span()
	if phrase.OneOf(key, "label id") {
		message := "An element's " + key + " is not one of its properties, so " + r.show(c) + " cannot find it."
		switch {
		case c.is("has") && len(c.args) > 1:
			rest := diag.Span{Start: c.args[1].Span().Start, End: c.span.End}
			return suspect(c, message, r.replacing(c.span, r.spell("has"+phrase.Capitalized(key), c)+"("+r.source(rest)))
		case c.is("values") && len(c.args) == 1:
			return suspect(c, message, r.replacing(c.span, r.spell(key+"()", c)))
		case c.is("by"):
			return suspect(c, message, r.replacing(first, "T."+key))
		}
	}
	message := quoted(key) + " is a label, but " + c.name + "() reads it here as the key of a property."
	switch isEdgeLabel := slices.Contains(known.EdgeLabels, key); {
	case !isEdgeLabel && !slices.Contains(known.VertexLabels, key):
	case c.is("has") && len(c.args) == 1:
		return suspect(c, message, r.renaming(c, "hasLabel"))
	case c.is("values") && len(c.args) == 1 && isEdgeLabel:
		return suspect(c, message, r.renaming(c, "out"))
	case c.is("has") && len(c.args) == 2 && r.word(c, 1) != "":
		var fixes []change
		for _, holder := range known.keysHolding(r.word(c, 1)) {
			fixes = append(fixes, changeOf("Add the key "+quoted(holder), insertAt(first.End, r.comma()+r.quote(holder, first))))
		}
		return suspect(c, message, fixes...)
	}
	return nil
}

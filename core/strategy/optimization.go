package strategy

import (
	"math"
	"slices"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

func optimizations() []*Strategy {
	optimization := func(name string, concerns Steps, doc string, visit func(rewriter, *plan.Traversal, *plan.Step), after ...string) *Strategy {
		return rewriting(Strategy{Name: name, Category: Optimization, Concerns: concerns, Doc: doc, After: after}, visit)
	}
	count := optimization("CountStrategy", Named("is"),
		"Counts only as far as a test needs: `count().is(0)` becomes `limit(1).count().is(0)`.", limitCounts, "AdjacentToIncidentStrategy")
	count.Aliases = []string{"RangeByIsCountStrategy"}
	return []*Strategy{
		{
			Name: "ProductiveByStrategy", Category: Optimization, Settings: []string{"productiveKeys"},
			Doc:   "Makes a by() without a result give null, where it would filter the traverser.",
			Apply: makeProductive,
		},
		optimization("IdentityRemovalStrategy", Named("identity"), "Removes identity(), and moves its labels to the step before.", removeIdentities),
		optimization("RepeatUnrollStrategy", Named("repeat"), "Writes out a short repeat().times() whose body is a plain walk.", unrollLoops),
		optimization("MatchPredicateStrategy", Named("match"),
			"Folds a where() after match() into it, and lifts out a has() pattern on its first variable.", foldMatchPredicates),
		optimization("InlineFilterStrategy", Named("filter", "where", "and"),
			"Replaces `filter(has(...))` and `and(has(...),has(...))` by the tests themselves.",
			inlineFilters, "MatchPredicateStrategy"),
		optimization("FilterRankingStrategy", Named("dedup", "simplePath", "cyclicPath").Or(plan.Tests),
			"Runs has() before filters that start a traversal, and dedup() before order().",
			rankFilters, "InlineFilterStrategy"),
		{
			Name: "IncidentToAdjacentStrategy", Category: Optimization, Default: true, After: []string{"IdentityRemovalStrategy"},
			Doc:      "Turns `outE().inV()` into `out()` where no path would show the edge.",
			Concerns: Named("inV", "outV", "otherV"), Apply: skipEdges,
		},
		optimization("AdjacentToIncidentStrategy", Named("count").Or(plan.Tests),
			"Turns `out()` into `outE()` where the vertices are only counted or tested for.",
			stopAtEdges, "IncidentToAdjacentStrategy"),
		count,
		optimization("EarlyLimitStrategy", Named("limit", "range"),
			"Moves limit() and range() ahead of steps that map one to one.", limitEarly),
		optimization("OrderLimitStrategy", Named("order"),
			"Tells order() how few results the limit() after it needs.", limitSorts, "EarlyLimitStrategy"),
	}
}

func makeProductive(p *plan.Plan, settings *value.Map) error {
	always, _ := settings.Field("productiveKeys")
	p.Root.Each(func(s *plan.Step) {
		for i, by := range s.Modulators("by") {
			// group() gathers its values in a list, which is simply shorter for a missing one.
			if !slices.ContainsFunc(always.Items(), func(key value.Value) bool { return value.Same(key, by.Get("what")) }) {
				by.Productive = !s.Is("group") || i == 0 || by.Traversal("what") != nil
			}
		}
	})
	return nil
}

func removeIdentities(_ rewriter, t *plan.Traversal, _ *plan.Step) {
	kept := t.Steps[:0]
	for i, s := range t.Steps {
		switch n := len(kept); {
		case !s.Is("identity") || n == 0 && i == len(t.Steps)-1:
			kept = append(kept, s)
		case i+1 < len(t.Steps) && t.Steps[i+1].Is("pageRank", "peerPressure"): // it makes the traversers their seeds
			kept = append(kept, s)
		case len(s.Labels) == 0:
		case n > 0 && !kept[n-1].Has(plan.Internal):
			kept[n-1].AddLabels(s.Labels...)
		default:
			kept = append(kept, s)
		}
	}
	t.Steps = kept
}

const maxUnrolled = 32

func unrollLoops(w rewriter, t *plan.Traversal, _ *plan.Step) {
	for i := 0; i < len(t.Steps); i++ {
		s := t.Steps[i]
		if !s.Is("repeat") || len(s.Mods) != 1 || s.Mods[0].Name != "times" {
			continue
		}
		body, times := s.Traversal("body"), s.Mods[0].Get("count").Int64()
		plain := !body.Contains(func(inner *plan.Step) bool {
			return !inner.Has(plan.Travels) && !isHas(inner) && !inner.Is("simplePath", "sack") || len(inner.Children()) > 0 || inner.HasLambda()
		})
		if !plain || times < 1 || times > maxUnrolled || len(body.Steps) == 0 || times*int64(len(body.Steps)) > maxUnrolled {
			continue
		}
		if w.Library.Dialect == plan.Gremlin37 && w.Root.Contains(showsMerging) { // the loop marks where TinkerPop merges
			return
		}
		var steps []*plan.Step
		for range times {
			steps = append(steps, body.Clone().Steps...)
		}
		steps[len(steps)-1].AddLabels(s.Labels...)
		t.Replace(i, i+1, steps...)
	}
}

func isHas(s *plan.Step) bool { return s.Has(plan.TestsElement) }

// maxFoldedPatterns bounds work that is quadratic in the patterns.
const maxFoldedPatterns = 200

func foldMatchPredicates(_ rewriter, t *plan.Traversal, parent *plan.Step) {
	for i := 0; i < len(t.Steps); i++ {
		match := t.Steps[i]
		if !match.Is("match") || len(match.Args) > maxFoldedPatterns || !plan.Of(match).Pure() {
			continue
		}
		patterns := match.Traversals()
		starts, ends, simple := patternVariables(patterns)
		for simple && len(match.Labels) == 0 && i+1 < len(t.Steps) && comparesOnly(t.Steps[i+1], append(starts, ends...)) {
			patterns = append(patterns, plan.Of(t.Steps[i+1]))
			match.Span = match.Span.Join(t.Steps[i+1].Span)
			t.Replace(i+1, i+2)
		}
		// A variable that no pattern binds must be the incoming object, unless an earlier label has that name.
		fresh := simple && parent == nil && !plan.Of(t.Steps[:i]...).Contains(func(s *plan.Step) bool { return len(s.Labels) > 0 || s.Is("match") })
		for j := 0; fresh && j < len(patterns); j++ {
			steps := patterns[j].Steps
			start := steps[0].Get("label").Str()
			others, _, _ := patternVariables(slices.Delete(slices.Clone(patterns), j, j+1))
			if len(steps) > 1 && steps[0].Is("matchStart") && !slices.Contains(ends, start) && slices.Contains(others, start) &&
				!slices.ContainsFunc(steps[1:], func(s *plan.Step) bool { return !isHas(s) || !s.Bare() }) {
				t.Replace(i, i, steps[1:]...)
				patterns, i, j = slices.Delete(patterns, j, j+1), i+len(steps)-1, j-1
			}
		}
		match.SetTraversals(patterns)
	}
}

// patternVariables lists where patterns start and end. simple is false if any is nested in and() or or().
func patternVariables(patterns []*plan.Traversal) (starts, ends []string, simple bool) {
	for _, pattern := range patterns {
		if len(pattern.Steps) == 0 || pattern.Steps[0].Is("and", "or") {
			return nil, nil, false
		}
		if first := pattern.Steps[0]; first.Is("matchStart") {
			starts = append(starts, first.Get("label").Str())
		}
		if last := pattern.Last(); last.Is("matchEnd") {
			ends = append(ends, last.Get("label").Str())
		}
	}
	return slices.Clip(starts), ends, true
}

// comparesOnly reports whether a where() starts from one of the variables and refers to nothing else.
func comparesOnly(s *plan.Step, variables []string) bool {
	test := s.Traversal("test")
	anchored := s.Get("start").IsString() || test != nil && len(test.Steps) > 0 && test.Steps[0].Is("whereStart")
	return s.Is("where") && anchored && len(s.Labels) == 0 && plan.Of(s).Pure() && !s.Contains(func(inner *plan.Step) bool {
		compared := inner.ComparedLabels()
		return inner.ReadsHistory() && len(compared) == 0 ||
			slices.ContainsFunc(compared, func(label string) bool { return !slices.Contains(variables, label) })
	})
}

func inlineFilters(_ rewriter, t *plan.Traversal, _ *plan.Step) {
	for i := 0; i < len(t.Steps); i++ {
		s := t.Steps[i]
		if !s.Is("filter", "where", "and") {
			continue
		}
		var tests []*plan.Step
		for _, child := range s.Traversals() {
			tests = append(tests, child.Steps...)
		}
		if len(tests) > 0 && !slices.ContainsFunc(tests, func(test *plan.Step) bool { return !isHas(test) && !test.Is("is") || !test.Bare() }) {
			tests[len(tests)-1].Labels = s.Labels
			t.Replace(i, i+1, tests...)
		}
	}
}

func rankFilters(_ rewriter, t *plan.Traversal, _ *plan.Step) {
	costly := func(s *plan.Step) bool {
		return (s.Has(plan.Tests) || s.Is("simplePath", "cyclicPath")) && len(s.Labels) == 0 && plan.Of(s).Pure()
	}
	for i := 1; i < len(t.Steps); i++ {
		s, at := t.Steps[i], i
		if s.Is("dedup") && s.Bare() && len(s.Args) == 0 && sortsByObject(t.Steps[i-1]) {
			t.Steps[i-1], t.Steps[i] = s, t.Steps[i-1]
		}
		if !isHas(s) || !s.Bare() || mayFail(s) {
			continue
		}
		for at > 0 && costly(t.Steps[at-1]) {
			at--
		}
		// The filters that it overtakes may have been keeping other objects away from it.
		source := at - 1
		for source >= 0 && isHas(t.Steps[source]) && at < i {
			source--
		}
		if at < i && (source < at-1 || source >= 0 && t.Steps[source].Has(plan.Travels)) {
			copy(t.Steps[at+1:i+1], t.Steps[at:i])
			t.Steps[at] = s
		}
	}
}

// mayFail reports whether a has() tests for text, which is an error on any other value.
func mayFail(s *plan.Step) bool {
	p := s.Predicate("test")
	return p != nil && slices.ContainsFunc(p.Leaves(), func(leaf *predicate.P) bool {
		return predicate.Containing <= leaf.Op && leaf.Op <= predicate.NotRegex
	})
}

// sortsByObject reports whether s is an order() under which equal objects tie.
func sortsByObject(s *plan.Step) bool {
	return s.Is("order") && s.Has(plan.Barrier) && len(s.Labels) == 0 && plan.Of(s).Pure() && !s.Contains(func(inner *plan.Step) bool {
		return inner.ReadsHistory() || inner.Has(plan.ReadsOrigin) || inner.Is("sack", "loops") || shuffles(inner)
	})
}

func shuffles(s *plan.Step) bool {
	return len(s.Mods) > 0 && s.AnyArg(func(v value.Value) bool { return v.TokenOf("Order") == "shuffle" })
}

func skipEdges(p *plan.Plan, _ *value.Map) error {
	if p.Needs().Path {
		return nil
	}
	w := rewriter{p, "IncidentToAdjacentStrategy"}
	p.Root.Walk(nil, func(t *plan.Traversal, _ *plan.Step) {
		for i := 0; i+1 < len(t.Steps); i++ {
			s, next := t.Steps[i], t.Steps[i+1]
			direction, toEdge, _ := heading(s)
			if !toEdge || !s.Bare() {
				continue
			}
			name := walkName(direction, false)
			if next.Is("otherV") || name == "out" && next.Is("inV") || name == "in" && next.Is("outV") {
				t.Replace(i, i+2, w.replacing(t.Steps[i:i+2], name, s.All("labels")...))
			}
		}
	})
	return nil
}

func isCount(s *plan.Step) bool { return s.Is("count") && s.Has(plan.Reduces) }

func stopAtEdges(w rewriter, t *plan.Traversal, parent *plan.Step) {
	for i, s := range t.Steps {
		direction, toEdge, ok := heading(s)
		if !ok || toEdge || !s.Bare() {
			continue
		}
		if last := i == len(t.Steps)-1; last && parent != nil && parent.Has(plan.Tests) || !last && isCount(t.Steps[i+1]) {
			t.Steps[i] = w.replacing(t.Steps[i:i+1], walkName(direction, true), s.All("labels")...)
		}
	}
}

func limitCounts(w rewriter, t *plan.Traversal, parent *plan.Step) {
	if parent != nil && (parent.Has(plan.Inline) && slices.Contains(parent.InlineChildren(), t) || parent.Is("group")) {
		return
	}
	for i := 1; i+1 < len(t.Steps); i++ {
		count, is := t.Steps[i], t.Steps[i+1]
		if !isCount(count) || !count.Bare() || !is.Is("is") {
			continue
		}
		p := is.Predicate("test")
		if p == nil {
			p = predicate.Equals(is.Get("test"))
		}
		enough, ok := decidingCount(p)
		passes, _ := p.Test(value.Long(enough))
		// A count that passes must still be right, unless only its passing matters.
		unread := parent != nil && parent.Has(plan.Tests) && i+2 == len(t.Steps)
		if ok && (!passes || unread) && plan.Of(t.Steps[:i]...).Pure() {
			t.Replace(i, i, w.step(count, "limit", value.Whole(enough)))
			i++
		}
	}
}

// decidingCount returns a count from which on p always gives the same verdict.
func decidingCount(p *predicate.P) (enough int64, ok bool) {
	for _, leaf := range p.Leaves() {
		operands := []value.Value{leaf.Operand}
		if leaf.Op == predicate.Within || leaf.Op == predicate.Without {
			operands = leaf.Operand.Items()
		}
		for _, v := range operands {
			if leaf.Op > predicate.Without || !v.IsNumber() || v.IsNaN() || v.Float64() > 1e6 {
				return 0, false
			}
			enough = max(enough, int64(math.Max(0, v.Float64()))+1)
		}
	}
	return enough, enough > 0
}

func isLimit(s *plan.Step) bool { return s.Has(plan.Barrier) && s.Is("limit", "range") }

func limitEarly(_ rewriter, t *plan.Traversal, parent *plan.Step) {
	for i := 1; i < len(t.Steps) && (parent == nil || !parent.Is("group")); i++ {
		for at := i; at > 0 && isLimit(t.Steps[at]) && t.Steps[at].Bare(); at-- {
			before := t.Steps[at-1]
			if !before.Is("id", "label", "constant", "project", "valueMap", "elementMap", "propertyMap") || !plan.Of(before).Pure() {
				break
			}
			t.Steps[at-1], t.Steps[at] = t.Steps[at], before
		}
	}
}

func limitSorts(w rewriter, t *plan.Traversal, parent *plan.Step) {
	for i := 1; i < len(t.Steps) && (parent == nil || !parent.Has(plan.Inline)); i++ {
		if order, high := t.Steps[i-1], t.Steps[i].Get("high"); isLimit(t.Steps[i]) && high.Int64() > 0 && order.Is("order") && order.Has(plan.Barrier) {
			w.configure(order, plan.OrderLimit, high)
		}
	}
}

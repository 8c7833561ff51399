package strategy

import (
	"slices"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	lazyBarrier = "LazyBarrierStrategy"
	// lazyBarrierSize is large enough to merge a whole step on most graphs that fit a browser tab.
	lazyBarrierSize      = 100_000
	tinkerPopBarrierSize = 2500
)

func bulking() []*Strategy {
	return []*Strategy{{
		Name: pathRetraction, Category: Optimization, Default: true, After: []string{"FilterRankingStrategy", "EarlyLimitStrategy"},
		Doc:   "Forgets the labels after the last step that reads one, so that more traversers merge.",
		Apply: retractPaths,
	}, {
		Name: lazyBarrier, Category: Optimization, Default: true, After: []string{pathRetraction, "CountStrategy", "OrderLimitStrategy"},
		Doc:   "Adds a barrier() where traversers that met at a vertex would each do the same work again.",
		Apply: addLazyBarriers,
	}}
}

func addLazyBarriers(p *plan.Plan, _ *value.Map) error {
	if !mayCrowd(p.Root) {
		return nil
	}
	w, needs := rewriter{p, lazyBarrier}, p.Needs()
	switch {
	case needs.Path || needs.Sequential || needs.MergesSacks || p.Option("withSack") != nil || p.Computer:
	case !p.Root.Contains(func(s *plan.Step) bool { return isRandom(s) || showsMerging(s) }):
		w.addBarriers(p.Root, false)
	case !needs.Origin && !p.Root.Contains(isRandom):
		p.Root.Walk(nil, w.addTinkerPopBarriers)
	}
	return nil
}

// mayCrowd reports whether a step that can bring traversers together has a later one that would gain from their merging.
func mayCrowd(t *plan.Traversal) bool {
	multiplied := false
	for _, s := range t.Steps {
		if multiplied && s.Has(plan.Travels) || s.AnyArg(isTraversal) {
			return true
		}
		multiplied = multiplied || yieldsVertices(s) && !scans(s)
	}
	return false
}

func isTraversal(v value.Value) bool { return plan.TraversalIn(v) != nil }

func isRandom(s *plan.Step) bool { return s.Has(plan.Random) || shuffles(s) }

// showsMerging reports whether a step's answer depends on which traversers have merged before it.
func showsMerging(s *plan.Step) bool {
	return s.Has(plan.SeesBulk) && s.Contains(func(inner *plan.Step) bool { return inner.Has(plan.Barrier) })
}

// addTinkerPopBarriers merges only where TinkerPop does: after a loop that it unrolls, and after the second and later
// steps that multiply traversers, until a step has a label.
func (w rewriter) addTinkerPopBarriers(t *plan.Traversal, _ *plan.Step) {
	multiplied := false
	for i := 0; i+1 < len(t.Steps); i++ {
		s, next := t.Steps[i], t.Steps[i+1]
		multiplies := (s.Decl.Kind == plan.FlatMap || s.Is("inV", "outV")) && !yieldsEdges(s)
		if scans(s) {
			multiplies = i > 0 || len(s.Args) >= 5 || len(s.Args) == 0 && !isHas(next)
		}
		unrolled := s.Has(plan.Loops) && len(s.Mods) == 1 && s.Mods[0].Name == "times"
		if (unrolled || multiplies && multiplied) && !next.Has(plan.Barrier) {
			t.Replace(i+1, i+1, w.step(s, "barrier", value.Int(tinkerPopBarrierSize)))
		}
		if len(s.Labels) > 0 {
			return
		}
		multiplied = multiplied || multiplies
	}
}

// barrierSize is small where labels keep traversers apart and a limit() waits for the first few, since large barriers would all fill first.
func barrierSize(t *plan.Traversal) int32 {
	labeled := false
	for _, s := range t.Steps {
		if isLimit(s) && labeled {
			return tinkerPopBarrierSize
		} else if s.Has(plan.Barrier) && !isLimit(s) {
			break
		}
		labeled = labeled || len(s.Labels) > 0
	}
	return lazyBarrierSize
}

// addBarriers works on a traversal whose every result is wanted. again is set for the body of a loop.
func (w rewriter) addBarriers(t *plan.Traversal, again bool) {
	steps := make([]*plan.Step, 0, len(t.Steps)+2)
	// crowded is the step since which several traversers may be at one vertex.
	var crowded *plan.Step
	size := barrierSize(t)
	merge := func() {
		if crowded != nil {
			steps, crowded = append(steps, w.step(crowded, "barrier", value.Int(size))), nil
		}
	}
	for _, s := range t.Steps {
		children, inline := s.Children(), s.InlineChildren()
		for _, child := range children {
			if slices.Contains(inline, child) {
				w.addBarriers(child, s.Is("repeat"))
			} else if slices.ContainsFunc(child.Steps, func(inner *plan.Step) bool { return inner.Has(plan.Reduces) }) {
				w.addBarriers(child, false)
			}
		}
		if s.Has(plan.Travels) && s.Decl.Kind == plan.FlatMap || len(children) > 0 && !s.Has(plan.Barrier) {
			merge()
		}
		steps = append(steps, s)
		switch {
		case yieldsVertices(s) && !scans(s) || s.Has(plan.Inline) && s.Contains(yieldsVertices):
			crowded = s
		case s.Has(plan.Barrier) && !s.Has(plan.Feeds) && !isLimit(s) || s.Decl.Kind == plan.Map || s.Decl.Kind == plan.FlatMap:
			crowded = nil
		}
	}
	if again {
		merge()
	}
	t.Steps = steps
}

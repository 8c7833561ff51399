package strategy

import (
	"slices"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	lazyBarrier = "LazyBarrierStrategy"
	// lazyBarrierSize is large enough to merge a whole step on most graphs that fit a browser tab.
	lazyBarrierSize = 100_000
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
	if needs := p.Needs(); needs.Path || needs.Sequential || needs.MergesSacks || p.Computer {
		return nil
	}
	if !p.Root.Contains(func(s *plan.Step) bool { return s.Has(plan.Random) || shuffles(s) }) {
		rewriter{p, lazyBarrier}.addBarriers(p.Root, false)
	}
	return nil
}

// addBarriers works on a traversal whose every result is wanted. again is set for the body of a loop.
func (w rewriter) addBarriers(t *plan.Traversal, again bool) {
	var steps []*plan.Step
	// crowded is the step since which several traversers may be at one vertex.
	var crowded *plan.Step
	merge := func() {
		if crowded != nil {
			steps, crowded = append(steps, w.step(crowded, "barrier", value.Int(lazyBarrierSize))), nil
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
		case yieldsVertices(s) && !s.Is("V") || s.Has(plan.Inline) && s.Contains(yieldsVertices):
			crowded = s
		case s.Has(plan.Barrier) && !s.Has(plan.Feeds) && !isLimit(s) || s.Decl.Kind <= plan.FlatMap:
			crowded = nil
		}
	}
	if again {
		merge()
	}
	t.Steps = steps
}

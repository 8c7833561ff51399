package strategy

import (
	"slices"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// shortcuts lists the strategies that use what this graph store can answer directly.
func shortcuts() []*Strategy {
	return []*Strategy{
		rewriting(Strategy{
			Name: "GraphStepStrategy", Aliases: []string{"TinkerGraphStepStrategy", "XGraphStepStrategy"}, Category: ProviderOptimization,
			Doc: "Folds the has() steps after V() or E() into it, where they use an index or scan a column.",
		}, foldTests),
		rewriting(Strategy{
			Name: "DegreeStrategy", Category: ProviderOptimization, Concerns: Named("count"),
			Doc: "Answers `outE().count()` from the length of the adjacency list.",
		}, countDegrees),
		rewriting(Strategy{
			Name: "AdjacencyTestStrategy", Category: ProviderOptimization, Concerns: Named("whereEnd"),
			Doc: "Answers `where(out().as(\"a\"))` by looking for that vertex in the adjacency list.",
		}, testAdjacency),
	}
}

func foldTests(_ rewriter, t *plan.Traversal, _ *plan.Step) {
	kept := t.Steps[:0]
	for _, s := range t.Steps {
		if n := len(kept); n > 0 && scans(kept[n-1]) && isHas(s) {
			scan := kept[n-1]
			scan.Mods = append(scan.Mods, plan.Modulator{Name: s.Name(), Params: s.Params, Span: s.Span, Folded: true})
			scan.Span = scan.Span.Join(s.Span)
			scan.AddLabels(s.Labels...)
		} else {
			kept = append(kept, s)
		}
	}
	t.Steps = kept
}

func countDegrees(w rewriter, t *plan.Traversal, parent *plan.Step) {
	for i := 0; i+1 < len(t.Steps); i++ {
		direction, toEdge, _ := heading(t.Steps[i])
		end := i + 1
		if t.Steps[end].AddedBy == "CountStrategy" {
			end++
		}
		if !toEdge || !t.Steps[i].Bare() || !isCount(t.Steps[end]) {
			continue
		}
		// A child that gives one value for one traverser needs no barrier, if nothing reads the history that count() forgets.
		name := "sumDegrees"
		if i == 0 && parent != nil && givesOneValue(parent, t) && len(t.Steps[end].Labels) == 0 &&
			!slices.ContainsFunc(t.Steps[end+1:], func(s *plan.Step) bool { return !s.Is("is") }) {
			name = "degree"
		}
		t.Replace(i, end+1, w.replacing(t.Steps[i:end+1], name, append([]value.Value{direction}, t.Steps[i].All("labels")...)...))
	}
}

func givesOneValue(parent *plan.Step, child *plan.Traversal) bool {
	if parent.Is("group") {
		return parent.Modulators("by")[0].Traversal("what") == child
	}
	return !parent.Is("local", "optional", "match") && !slices.Contains(parent.InlineChildren(), child)
}

func testAdjacency(w rewriter, t *plan.Traversal, _ *plan.Step) {
	n := len(t.Steps)
	if n < 2 || !t.Last().Is("whereEnd") {
		return
	}
	if direction, toEdge, ok := heading(t.Steps[n-2]); ok && !toEdge && t.Steps[n-2].Bare() {
		args := append([]value.Value{t.Last().Get("label"), direction}, t.Steps[n-2].All("labels")...)
		t.Replace(n-2, n, w.replacing(t.Steps[n-2:], "adjacentTo", args...))
	}
}

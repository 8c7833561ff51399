package strategy

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const pathRetraction = "PathRetractionStrategy"

func retractPaths(p *plan.Plan, _ *value.Map) error {
	for i := len(p.Root.Steps) - 1; i >= 0; i-- {
		s := p.Root.Steps[i]
		if !s.Contains((*plan.Step).ReadsHistory) {
			continue
		}
		if needs := p.Needs(); !needs.Path {
			s.DropsPath = !needs.Sequential && !needs.MergesSacks
			for j, loop := range p.Root.Steps[:i+1] {
				if loop.Is("repeat") && len(loop.Mods) == 0 {
					rewriter{p, pathRetraction}.retractInBareLoop(loop.Traversal("body"), p.Root.Steps[j+1:])
				}
			}
		}
		break
	}
	return nil
}

func reads(steps []*plan.Step, label string) bool {
	needs := (&plan.Plan{Root: plan.Of(steps...)}).Needs()
	return needs.Reads(label)
}

// retractInBareLoop reproduces the one place where TinkerPop's optimizer changes an answer and its suite
// (scenario g_V_shortestpath) requires the changed one. In a repeat() without times(), until() or emit(),
// a label that only child traversals read is forgotten at the next select(), although the next pass needs it.
// The user gets a note.
func (w rewriter) retractInBareLoop(body *plan.Traversal, after []*plan.Step) {
	var labels []string
	w.Root.Each(func(s *plan.Step) { labels = append(labels, s.Labels...) })
	slices.Sort(labels)
	for _, label := range slices.Compact(labels) {
		if !readsBeforeSetting(body, label) || reads(after, label) || slices.ContainsFunc(body.Steps, func(s *plan.Step) bool { return readsDirectly(s, label) }) {
			continue
		}
		for i, s := range body.Steps {
			selects := s.Is("select", "where", "dedup") && s.Has(plan.ReadsLabels) && s.ReadsHistory()
			if selects && reads(body.Steps[:i], label) && !reads(body.Steps[i:], label) {
				body.Replace(i+1, i+1, w.step(s, "forget", value.String(label)))
				w.Notes = append(w.Notes, diag.Note{Span: s.Span, Msg: "As in TinkerPop 3.8, " + pathRetraction + " forgets the label " +
					value.Quote(label) + " here, so the next pass does not see it. To keep it, give repeat() a times(), until() or emit()."})
				break
			}
		}
	}
}

// readsDirectly reports whether the step itself names the label, as opposed to a traversal in it.
func readsDirectly(s *plan.Step, label string) bool {
	if s.Has(plan.MentionsLabels) || s.HasLambda() || s.Is("match") || s.Is("where") && s.Has(plan.Tests) {
		return reads([]*plan.Step{s}, label)
	}
	return slices.Contains(s.ComparedLabels(), label) ||
		s.Has(plan.ReadsLabels) && s.AnyArg(func(v value.Value) bool { return v.Str() == label })
}

// readsBeforeSetting reports whether a pass can depend on a label from outside it: not if only a child sets the label.
func readsBeforeSetting(body *plan.Traversal, label string) bool {
	sets := func(s *plan.Step) bool { return slices.Contains(s.Labels, label) }
	return slices.ContainsFunc(body.Steps, sets) || !body.Contains(sets)
}

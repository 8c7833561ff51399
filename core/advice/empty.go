package advice

import (
	"slices"
	"strings"

	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
)

// allLost tells of the first step of the root traversal that no traverser got past, if there is one.
func (r *Review) allLost(o *observation) (verdict Verdict, ok bool) {
	steps := o.trace.Plan.Root.Steps
	steps = slices.DeleteFunc(slices.Clone(steps), func(s *plan.Step) bool { _, shown := o.index[s]; return !shown })
	for i, step := range steps {
		if i+1 < len(steps) && o.reached(steps[i+1]) || i+1 == len(steps) && o.halted > 0 {
			continue
		}
		return r.lostAt(o, step), true
	}
	return verdict, false
}

func (o *observation) reached(root *plan.Step) bool {
	return root.Contains(func(s *plan.Step) bool { i, ok := o.index[s]; return ok && o.steps[i].arrived > 0 })
}

func (r *Review) lostAt(o *observation, root *plan.Step) Verdict {
	var drops []int
	root.Contains(func(s *plan.Step) bool {
		if i, ok := o.index[s]; ok && len(o.steps[i].drops) > 0 {
			if _, site := o.event(o.steps[i].drops[0]); site.Depth == 0 {
				drops = o.steps[i].drops
			}
		}
		return false
	})
	verdict, where := Verdict{Span: root.Span}, r.mention(root)
	switch c := r.callOf(root); {
	case root.Is("drop", "discard"):
		verdict.Message, verdict.Present = where+" never passes anything on, so an empty result is expected.", true
	case o.trace.Len() == 0 && o.trace.Graph.VertexCount() == 0:
		verdict.Message = "The graph has no vertices, so no traverser started."
	case o.trace.Len() == 0:
		verdict.Message = "No traverser started, because " + where + " found nothing."
	case hasNoExit(c):
		verdict.Message = "No traverser left " + where + ", which has no times(), until() or emit()."
	case len(drops) == 0:
		verdict.Message = "No traverser got past " + where + "."
	default:
		if way, ok := r.wayToWhatIsSought(o, root, c); ok {
			return way
		}
		example := drops[max(0, slices.IndexFunc(drops[:min(len(drops), 1000)], func(i int) bool { return !o.reason(i).Found.IsNone() }))]
		verdict = r.loss(o, example, r.value(o.location(example)))
		if root.Has(plan.Inline) {
			verdict.Message = "No traverser got out of " + where + ". For example: " + verdict.Message
		} else if len(drops) > 1 {
			verdict.Message = "All " + phrase.Number(int64(len(drops))) + " traversers that reached " + where + " were dropped there. For example, " +
				r.value(o.location(example)) + " was dropped because " + r.because(o, example, o.innermostCause(example)) + "."
		}
	}
	return verdict
}

// wayToWhatIsSought explains a has() that dropped everything by where the vertex that it asks for is, if a walk missed that.
func (r *Review) wayToWhatIsSought(o *observation, root *plan.Step, c *call) (verdict Verdict, ok bool) {
	if !c.is("has") || len(c.args) < 2 || r.word(c, len(c.args)-1) == "" {
		return verdict, false
	}
	key, sought := r.word(c, len(c.args)-2), r.word(c, len(c.args)-1)
	t := &target{name: clip(sought), text: sought}
	t.elements = r.holders(t, []string{key})
	if len(t.elements) != 1 {
		return verdict, false
	}
	t.name = r.name(t.elements[0])
	j := follow(o, t)
	if anchor := j.anchors[len(j.anchors)-1]; j.fate >= 0 || j.visit >= 0 || anchor.Span.Start > root.Span.Start {
		return verdict, false
	}
	verdict, distance := r.nearestEdge(j, j.firstWalk())
	verdict.Message = "No traverser got past " + r.mention(root) + ". " + strings.Replace(verdict.Message, "No traverser", "None", 1)
	return verdict, distance > 0
}

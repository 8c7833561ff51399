package tutor

import (
	"math/rand/v2"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// probe is a strategy that lets the marker look into a script's traversals. The zero probe changes nothing.
type probe struct {
	// seed, if not 0, shuffles whatever has no order of its own, and seeds the steps that draw.
	seed int64
	// cut, if not zero, is the step after which its traversal ends.
	cut diag.Span
	// steps are the top-level steps of the last traversal that ran.
	steps []diag.Span
}

func (p *probe) strategy() *strategy.Strategy {
	return &strategy.Strategy{Name: "TutorStrategy", Category: strategy.Decoration, Default: true, Apply: p.apply}
}

func (p *probe) apply(to *plan.Plan, _ *value.Map) error {
	p.steps = p.steps[:0]
	for i, step := range to.Root.Steps {
		p.steps = append(p.steps, step.Span)
		if !p.cut.IsZero() && step.Span == p.cut {
			to.Root.Steps = to.Root.Steps[:i+1]
			break
		}
	}
	if p.seed != 0 {
		to.Seed = new(p.seed)
		random := rand.New(rand.NewPCG(uint64(p.seed), 0))
		to.Root.Walk(nil, func(t *plan.Traversal, _ *plan.Step) { unsettle(to.Library, t, random) })
	}
	return nil
}

// unsettle shuffles the two orders that storing a graph another way does not change: that of a hash map's
// entries, which breaks the ties of order(), and that of a vertex's edge labels and directions.
func unsettle(library *plan.Library, t *plan.Traversal, random *rand.Rand) {
	shuffle := func(span diag.Span, scope ...value.Value) *plan.Step {
		step := library.NewStep("order", span, scope...)
		step.Mods = []plan.Modulator{library.NewModulator("by", span, value.Token("Order", "shuffle"))}
		return step
	}
	var steps []*plan.Step
	for _, step := range t.Steps {
		switch {
		case random.IntN(2) == 0: // steps share the plan's seed, so two shuffles in a row could always undo each other
			steps = append(steps, step)
		case step.Is("order"):
			steps = append(steps, shuffle(step.Span, plan.Values(step.Args)...), step)
		case step.Is("both", "bothE") || step.Is("out", "in", "outE", "inE") && len(step.Args) != 1:
			shuffled := library.NewStep("local", step.Span, plan.Of(step, shuffle(step.Span)).Value())
			shuffled.Labels, step.Labels = step.Labels, nil
			steps = append(steps, shuffled)
		default:
			steps = append(steps, step)
		}
	}
	t.Steps = steps
}

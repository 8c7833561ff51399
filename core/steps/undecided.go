package steps

import (
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

// ternaryLogic is the difference that the filters with a predicate share with not(), and() and or().
// A filter whose comparison is undecided marks its frame, and the connective around that frame reads the mark.
var ternaryLogic = &plan.Difference{
	In37:    "A comparison of values that cannot be compared is neither true nor false, and stays so under not(). Either way it filters.",
	In38:    "It is false, so its negation is true.",
	Example: `g.V().not(has("age", gt("x"))).count()`,
	Change: func(d *plan.Decl) {
		plain := d.Build.(machine.Build)
		d.Rewrite = makePredicatesTernary
		d.Build = build(func(b *builder) op {
			if !b.Has(plan.Tests) && b.Parent() != nil && b.Parent().Is("not", "and", "or") {
				return markingUndecided(b, plain)
			}
			return plain(b)
		})
	},
}

func makePredicatesTernary(_ *plan.Plan, s *plan.Step) []*plan.Step {
	for i := range s.Args {
		if p, ok := value.As[*predicate.P](s.Args[i].Value); ok {
			s.Set(i, p.Ternary().Value())
		}
	}
	return nil
}

// markingUndecided builds a filter that marks its frame when it fails for want of a decision.
func markingUndecided(b *builder, plain machine.Build) op {
	var filter machine.Filtering
	var undecided func(t *traverser) bool
	if b.Is("where") {
		c := newComparison(b)
		filter, undecided = c.holds, func(*traverser) bool { return c.undecided() }
	} else {
		built := plain(b)
		if fast, ok := built.(machine.Fast); ok {
			built = fast.Op
		}
		filter, undecided = built.(machine.Filtering), undecidedAbout(b)
	}
	frame := b.Frame()
	return machine.Filtering(func(r *run, t *traverser) (bool, error) {
		holds, err := filter(r, t)
		frame.Undecided = frame.Undecided || !holds && err == nil && undecided(t)
		return holds, err
	})
}

// undecidedAbout returns the test of whether a traverser that failed is(), has(), all() or any() did so for want of a decision.
func undecidedAbout(b *builder) func(t *traverser) bool {
	p, key, label := b.Predicate("test"), b.Get("key"), b.Get("label")
	property := b.Run.Property(key.Str())
	return func(t *traverser) bool {
		var compared []value.Value
		switch {
		case p == nil:
		case b.Is("is"):
			compared = []value.Value{t.Value}
		case b.Is("all", "any") && t.Value.IsIterable():
			compared = t.Value.Items()
		case b.Is("hasValue") && t.Value.IsProperty():
			compared = []value.Value{t.Value.Content()}
		case key.IsString() && t.Value.IsElement() && (label.IsNone() || label.Str() == t.Value.Label()):
			compared = property.Values(t.Value)
		}
		return slices.ContainsFunc(compared, func(v value.Value) bool {
			holds, _ := p.Test(v)
			return !holds && p.Undecided(v, func(leaf *predicate.P) value.Value { return leaf.Operand })
		})
	}
}

func (c *comparison) undecided() bool {
	return !c.subject.IsNone() && !slices.Contains(c.operands, value.None) &&
		c.p.Undecided(c.subject, func(leaf *predicate.P) value.Value { return c.operands[slices.Index(c.leaves, leaf)] })
}

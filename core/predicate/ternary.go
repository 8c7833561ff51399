package predicate

import "gremlin-playground/core/value"

// In Gremlin 3.7 a comparison has three outcomes: that of two values which cannot be compared is neither true nor false.
// A filter treats it as false, and so does the negation of that filter.

// Ternary returns p as Gremlin 3.7 reads it. Each not() becomes the opposite comparisons, so that Test
// is false wherever the outcome is undecided.
func (p *P) Ternary() *P { return p.ternary(false) }

func (p *P) ternary(negated bool) *P {
	if p.Op == Not {
		return p.Parts[0].ternary(!negated)
	}
	t := *p
	t.isTernary, t.Parts = true, nil
	for _, part := range p.Parts {
		t.Parts = append(t.Parts, part.ternary(negated))
	}
	if negated {
		t.Op = p.Op.opposite()
	}
	return &t
}

func (op Op) opposite() Op {
	for _, pair := range [...][2]Op{
		{Eq, Neq}, {Lt, Gte}, {Gt, Lte}, {Within, Without}, {Containing, NotContaining},
		{StartingWith, NotStartingWith}, {EndingWith, NotEndingWith}, {Regex, NotRegex}, {And, Or},
	} {
		if op == pair[0] || op == pair[1] {
			return pair[0] + pair[1] - op
		}
	}
	return op
}

// Undecided reports whether a Ternary predicate that v has failed was neither true nor false of it.
// operand gives what each comparison was made with.
func (p *P) Undecided(v value.Value, operand func(leaf *P) value.Value) bool {
	// It was undecided if it would hold, were every undecided comparison true.
	holds, _ := p.Decide(func(leaf *P) (bool, error) {
		_, comparable := value.Compare(v, operand(leaf))
		if Lt <= leaf.Op && leaf.Op <= Gte && !comparable || leaf.Op >= Containing && v.IsNull() {
			return true, nil
		}
		return leaf.Against(v, operand(leaf))
	})
	return holds
}

package universal

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

// maxAlternatives bounds a test, whose normal form can be exponentially larger than its predicate.
const maxAlternatives = 256

// test encodes that a value equals, or passes, one of wanted. With none wanted, every value passes.
// It is in disjunctive normal form, since a traversal cannot recurse through a predicate's tree.
func (tr *translator) test(span diag.Span, wanted ...value.Value) field {
	var alternatives []value.Value
	if len(wanted) == 0 {
		alternatives = append(alternatives, value.List())
	}
	for _, v := range wanted {
		p, ok := value.As[*predicate.P](v)
		if !ok {
			p = predicate.Equals(v)
		}
		for _, comparisons := range tr.normalForm(span, p, false) {
			alternatives = append(alternatives, value.List(comparisons...))
		}
	}
	return field{"test", value.List(alternatives...)}
}

func (tr *translator) normalForm(span diag.Span, p *predicate.P, negated bool) (alternatives [][]value.Value) {
	switch {
	case p.Op < predicate.And:
		return [][]value.Value{{tr.comparison(span, p, negated)}}
	case p.Op == predicate.Not:
		return tr.normalForm(span, p.Parts[0], !negated)
	case (p.Op == predicate.Or) != negated:
		for _, part := range p.Parts {
			alternatives = append(alternatives, tr.normalForm(span, part, negated)...)
		}
		return alternatives
	}
	alternatives = [][]value.Value{nil}
	for _, part := range p.Parts {
		choices, earlier := tr.normalForm(span, part, negated), alternatives
		if alternatives = nil; len(choices)*len(earlier) > maxAlternatives {
			tr.refuse(span, "a predicate this large")
			return nil
		}
		for _, before := range earlier {
			for _, choice := range choices {
				alternatives = append(alternatives, slices.Concat(before, choice))
			}
		}
	}
	return alternatives
}

func (tr *translator) comparison(span diag.Span, p *predicate.P, negated bool) value.Value {
	name := predicate.Names()[p.Op]
	switch p.Op {
	case predicate.Neq, predicate.Without, predicate.NotContaining, predicate.NotStartingWith, predicate.NotEndingWith:
		name, negated = predicate.Names()[p.Op-1], !negated // each follows its opposite
	case predicate.Regex, predicate.NotRegex, predicate.TypeOf:
		tr.refuse(span, name+"()")
	default:
	}
	if p.Operand.Kind() == value.KindOpaque {
		tr.refuse(span, "a comparison with a traversal")
	}
	comparison := value.MapOf(value.String(name), p.Operand)
	if negated {
		return value.MapOf(value.String("not"), comparison)
	}
	return comparison
}

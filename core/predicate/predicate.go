// Package predicate holds Gremlin's P and TextP.
//
// A comparison of values that are not comparable is false, and its negation is true.
package predicate

import (
	"regexp"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

// Op is what a predicate does.
type Op uint8

// The operations. between, inside and outside are built from And and Or.
const (
	Eq Op = iota
	Neq
	Lt
	Lte
	Gt
	Gte
	Within
	Without
	Containing
	NotContaining
	StartingWith
	NotStartingWith
	EndingWith
	NotEndingWith
	Regex
	NotRegex
	TypeOf
	And
	Or
	Not
)

var opNames = [...]string{
	"eq", "neq", "lt", "lte", "gt", "gte", "within", "without", "containing", "notContaining", "startingWith",
	"notStartingWith", "endingWith", "notEndingWith", "regex", "notRegex", "typeOf", "and", "or", "not",
}

// P is an immutable predicate.
type P struct {
	Op Op
	// Operand is what a leaf compares with: a List for Within and Without.
	Operand value.Value
	// Parts are the operands of And, Or and Not.
	Parts []*P

	pattern *regexp.Regexp
	// texts indexes a long Within list that holds only strings.
	texts *value.Map
	// isType is the test of TypeOf.
	isType func(value.Value) bool
	// isTernary is set on the predicates that Ternary makes.
	isTernary bool
}

// Names lists the functions of P and TextP, apart from not.
func Names() []string { return append(slices.Clone(opNames[:And]), "between", "inside", "outside") }

// New returns the predicate that P.name(args...) or TextP.name(args...) makes.
func New(name string, args ...value.Value) (*P, error) {
	switch name {
	case "between", "inside", "outside":
		return newRange(name, args)
	case "within":
		return newMembership(Within, args), nil
	case "without":
		return newMembership(Without, args), nil
	}
	at := slices.Index(opNames[:And], name)
	if at < 0 {
		return nil, diag.Failf("unknown predicate %q", name).Suggest(name, Names())
	}
	if len(args) != 1 {
		return nil, diag.Failf("%s() takes one value, but has %d", name, len(args))
	}
	p := &P{Op: Op(at), Operand: args[0]}
	var err error
	switch {
	case p.Op == TypeOf:
		p.isType, err = typeTest(p.Operand)
	case p.Op >= Containing && !p.Operand.IsString():
		err = diag.Failf("%s() takes a string, but found %s", name, p.Operand.Describe())
	case p.Op >= Regex:
		p.pattern, err = CompileRegex(p.Operand.Str())
	}
	return p, err
}

// Equals returns eq(v).
func Equals(v value.Value) *P { return &P{Op: Eq, Operand: v} }

// Among returns within(items).
func Among(items []value.Value) *P { return newMembership(Within, []value.Value{value.List(items...)}) }

func newRange(name string, args []value.Value) (*P, error) {
	if len(args) != 2 {
		return nil, diag.Failf("%s() takes two values, but has %d", name, len(args))
	}
	low, high := &P{Op: Gt, Operand: args[0]}, &P{Op: Lt, Operand: args[1]}
	switch name {
	case "between":
		low.Op = Gte
	case "outside":
		low.Op, high.Op = Lt, Gt
		return low.Or(high), nil
	}
	return low.And(high), nil
}

func newMembership(op Op, items []value.Value) *P {
	if len(items) == 1 && items[0].IsCollection() {
		items = items[0].Items()
	}
	p := &P{Op: op, Operand: value.List(slices.Clone(items)...)}
	if len(items) > 8 && !slices.ContainsFunc(items, func(v value.Value) bool { return !v.IsString() }) {
		p.texts = value.Set(items...).Map()
	}
	return p
}

func (p *P) joined(op Op, other *P) *P {
	if p.Op == op {
		return &P{Op: op, Parts: append(slices.Clip(p.Parts), other)}
	}
	return &P{Op: op, Parts: []*P{p, other}}
}

// And returns the predicate that both hold.
func (p *P) And(other *P) *P { return p.joined(And, other) }

// Or returns the predicate that either holds.
func (p *P) Or(other *P) *P { return p.joined(Or, other) }

// Negate returns the predicate that p does not hold.
func (p *P) Negate() *P {
	if p.Op == Not {
		return p.Parts[0]
	}
	return &P{Op: Not, Parts: []*P{p}}
}

// Value returns p as an argument.
func (p *P) Value() value.Value { return value.Opaque(p) }

// Leaves returns the comparisons in p, from left to right.
func (p *P) Leaves() []*P {
	if p.Op < And {
		return []*P{p}
	}
	var leaves []*P
	for _, part := range p.Parts {
		leaves = append(leaves, part.Leaves()...)
	}
	return leaves
}

// Test reports whether v satisfies p. It fails if a text predicate meets a value that is not text.
func (p *P) Test(v value.Value) (bool, error) {
	switch {
	case p.Op == Eq:
		return value.Equal(v, p.Operand), nil
	case p.texts != nil:
		return p.texts.Find(v) >= 0 == (p.Op == Within), nil
	case p.Op < And:
		return p.Against(v, p.Operand)
	}
	return p.Decide(func(leaf *P) (bool, error) { return leaf.Test(v) })
}

// Decide evaluates p's connectives over the verdicts that test gives for its leaves.
func (p *P) Decide(test func(leaf *P) (bool, error)) (bool, error) {
	if p.Op < And {
		return test(p)
	}
	for _, part := range p.Parts {
		holds, err := part.Decide(test)
		if p.Op == Not {
			return !holds, err
		}
		if err != nil || holds == (p.Op == Or) {
			return holds, err
		}
	}
	return p.Op == And, nil
}

// Against tests v with a leaf's operation but another operand, as where() does.
func (p *P) Against(v, operand value.Value) (bool, error) {
	switch p.Op {
	case Eq, Neq:
		return value.Equal(v, operand) == (p.Op == Eq), nil
	case Lt, Lte, Gt, Gte:
		order, comparable := value.Compare(v, operand)
		return comparable && p.Op.Accepts(order), nil
	case Within, Without:
		if !operand.IsCollection() {
			return false, diag.Failf("%s() looks in a collection, but found %s", opNames[p.Op], operand.Describe())
		}
		return contains(operand, v) == (p.Op == Within), nil
	case TypeOf:
		return p.isType(v), nil
	}
	return p.testText(v, operand)
}

// Accepts reports whether a comparison from Eq to Gte holds for two values in this order.
func (op Op) Accepts(order int) bool {
	switch op {
	case Eq:
		return order == 0
	case Neq:
		return order != 0
	case Lt:
		return order < 0
	case Lte:
		return order <= 0
	case Gt:
		return order > 0
	}
	return order >= 0
}

func contains(collection, v value.Value) bool {
	table := collection.Map()
	if table != nil && (v.IsElement() || v.IsString()) {
		return table.Find(v) >= 0
	}
	var items []value.Value
	if table != nil {
		items = table.Keys()
	} else {
		items = collection.Items()
	}
	for _, item := range items {
		if value.Equal(v, item) {
			return true
		}
	}
	return false
}

func (p *P) testText(v, operand value.Value) (bool, error) {
	negated := (p.Op-Containing)%2 == 1
	if v.IsNull() {
		return negated && !p.isTernary, nil
	}
	if !v.IsString() || !operand.IsString() {
		return false, diag.Failf("%s() tests strings, but found %s", opNames[p.Op], v.Describe()).
			WithHint("convert with asString(), or keep only strings with typeOf(GType.STRING)")
	}
	var holds bool
	switch p.Op {
	case Containing, NotContaining:
		holds = strings.Contains(v.Str(), operand.Str())
	case StartingWith, NotStartingWith:
		holds = strings.HasPrefix(v.Str(), operand.Str())
	case EndingWith, NotEndingWith:
		holds = strings.HasSuffix(v.Str(), operand.Str())
	default:
		holds = p.pattern.MatchString(v.Str())
	}
	return holds != negated, nil
}

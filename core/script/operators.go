package script

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

func (in *interpreter) unary(n *syntax.Unary) (value.Value, error) {
	v, err := in.reference(n.X)
	switch {
	case err != nil || in.anyUnknown(v):
		return v, err
	case n.Op == "!":
		holds, err := in.truth(v)
		return value.Bool(!holds), err
	case n.Op == "*":
		return v, diag.Failf("* spreads a list only among arguments or list items")
	}
	if v, err = in.settle(v); err != nil {
		return v, err
	}
	switch v = located(v); {
	case !v.IsNumber():
		return v, diag.Failf("%s needs a number, but found %s", n.Op, describe(v))
	case n.Op == "-":
		return value.Mul(v, value.Byte(-1))
	}
	return v, nil
}

func (in *interpreter) binary(n *syntax.Binary) (value.Value, error) {
	left, err := in.reference(n.First)
	for i := 0; i < len(n.Rest) && err == nil; i++ {
		left, err = in.apply(left, n.Rest[i])
		if in.checking && n.Rest[i].Op == "<<" {
			if chain, ok := n.First.(*syntax.Chain); ok {
				in.forget(chain.Root)
			}
			in.forget(n.First)
		}
	}
	return left, err
}

func (in *interpreter) apply(left value.Value, operation syntax.Operation) (value.Value, error) {
	op := operation.Op
	if in.anyUnknown(left) || in.checking && op == "<<" {
		return unknownValue(), nil
	}
	if op == "&&" || op == "||" {
		return in.logical(left, operation)
	}
	c, appends := value.As[*container](left)
	if appends = appends && op == "<<"; !appends {
		var err error
		if left, err = in.settle(left); err != nil {
			return left, err
		}
	}
	switch op {
	case "as":
		return in.convert(left, operation.X.(*syntax.Name).Text)
	case "instanceof":
		return instanceOf(left, operation.X.(*syntax.Name).Text)
	}
	right, err := in.eval(operation.X)
	switch {
	case err != nil:
		return right, err
	case appends:
		return left, in.add(c, right)
	}
	return in.operate(op, left, right)
}

// logical gives a Boolean, except in the languages where "a || b" picks one of its operands.
func (in *interpreter) logical(left value.Value, operation syntax.Operation) (value.Value, error) {
	if o, ok := value.As[outside](left); ok && o.name == "the environment" { // nothing is set, so a default after it applies
		left = value.Null
	}
	holds, err := in.truth(left)
	if err == nil && holds == (operation.Op == "&&") {
		if left, err = in.reference(operation.X); err != nil || in.anyUnknown(left) {
			return left, err
		}
		holds, err = in.truth(left)
	}
	if in.language == syntax.Python || in.language == syntax.JavaScript {
		return left, err
	}
	return value.Bool(holds), err
}

// located lets a traverser stand for its object.
func located(v value.Value) value.Value {
	if view, ok := value.As[plan.TraverserView](v); ok {
		return view.Get()
	}
	return v
}

func (in *interpreter) operate(op string, a, b value.Value) (value.Value, error) {
	if a, b = located(a), located(b); in.anyUnknown(a, b) {
		return unknownValue(), nil
	}
	if err := in.chargeReading(a, b); err != nil {
		return value.Null, err
	}
	for _, operand := range [...]value.Value{a, b} {
		if o, ok := value.As[outside](operand); ok && o.unknowable && op != "+" && !in.checking {
			return value.Null, o.cannotKnow()
		}
	}
	switch op {
	case "==", "!=":
		return value.Bool(value.Equal(a, b) == (op == "==")), nil
	case "<", "<=", ">", ">=", "<=>":
		return compare(op, a, b)
	case "in", "!in":
		found, err := in.contains(b, a)
		return value.Bool(found == (op == "in")), err
	case "..", "..<":
		return in.rangeOf(a, b, op == "..")
	case "==~", "=~":
		return matches(in.textOf(a), b.Str(), op == "==~")
	}
	switch {
	case is[outside](a) || is[outside](b): // an address built from the environment, say
		return value.Opaque(outside{name: "a value from outside the script", unknowable: true}), nil
	case a.IsNumber() && b.IsNumber():
		return in.arithmetic(op, a, b)
	case op == "+" && (a.IsString() || b.IsString()) && !a.IsCollection():
		left, right := in.textOf(a), in.textOf(b)
		if err := in.reserveText(int64(len(left) + len(right))); err != nil {
			return value.Null, err
		}
		return value.String(left + right), nil
	case op == "*" && a.IsString() && b.IsFixed():
		if err := in.reserveText(int64(len(a.Str())) * min(b.Int64(), maxTextBytes+1)); err != nil {
			return value.Null, err
		}
		return value.String(strings.Repeat(a.Str(), int(max(b.Int64(), 0)))), nil
	case op == "%" && a.IsString() && b.IsCollection():
		args, err := in.items(b)
		if err != nil {
			return value.Null, err
		}
		return in.format(a.Str(), args)
	case op == "%" && a.IsString():
		return in.format(a.Str(), []value.Value{b})
	case oneOf(op, "+ - <<") && (a.IsCollection() || a.IsMap() && b.IsMap()):
		return in.combine(op, a, b)
	}
	return value.Null, cannotApply(op, a, b)
}

func cannotApply(op string, a, b value.Value) error {
	err := diag.Failf("%s cannot be applied to %s and %s", op, describe(a), describe(b))
	if is[*traversal](a) || is[*traversal](b) {
		err.Hint = "end the traversal with next() to get its value"
	}
	return err
}

// compare puts null before everything, as Groovy does.
func compare(op string, a, b value.Value) (value.Value, error) {
	order, comparable := value.Compare(a, b)
	switch {
	case a.IsNull() || b.IsNull() || op == "<=>" && a.IsNumber() && b.IsNumber():
		order = value.Order(a, b)
	case a.IsNumber() && b.IsNumber() && !comparable:
		return value.Bool(false), nil
	case !comparable:
		return value.Null, cannotApply(op, a, b)
	}
	if op == "<=>" {
		return value.Int(int32(max(-1, min(1, order)))), nil
	}
	return value.Bool(order < 0 && op[0] == '<' || order > 0 && op[0] == '>' || order == 0 && len(op) == 2), nil
}

func matches(text, pattern string, whole bool) (value.Value, error) {
	if whole {
		pattern = `^(?:` + pattern + `)$`
	}
	compiled, err := predicate.CompileRegex(pattern)
	if err != nil {
		return value.Null, err
	}
	return value.Bool(compiled.MatchString(text)), nil
}

func (in *interpreter) contains(whole, part value.Value) (bool, error) {
	if whole.IsString() {
		return strings.Contains(whole.Str(), in.textOf(part)), nil
	}
	var items []value.Value
	var err error
	if m := whole.Map(); m == nil {
		items, err = in.items(whole)
	} else if items = m.Keys(); !part.IsNumber() {
		return m.Find(part) >= 0, nil
	}
	return indexOf(items, part) >= 0, err
}

func indexOf(items []value.Value, wanted value.Value) int {
	return slices.IndexFunc(items, func(item value.Value) bool { return value.Equal(item, wanted) })
}

// combine makes a new collection from a with b added or taken away.
func (in *interpreter) combine(op string, a, b value.Value) (value.Value, error) {
	items, err := in.items(a)
	others := []value.Value{b}
	if err == nil && (a.IsMap() || op != "<<" && b.IsCollection()) {
		others, err = in.items(b)
	}
	if err == nil {
		err = in.reserveItems(int64(len(items) + len(others)))
	}
	if err != nil {
		return value.Null, err
	}
	if op == "-" {
		unwanted := value.Set(others...).Map()
		items = slices.DeleteFunc(slices.Clone(items), func(item value.Value) bool {
			return unwanted.Find(item) >= 0 || item.IsNumber() && len(others) < 100 && indexOf(others, item) >= 0
		})
	} else {
		items = slices.Concat(items, others)
	}
	return bounded(rebuild(a, items))
}

// rebuild makes a collection of the same kind as model. The items of a map are its entries.
func rebuild(model value.Value, items []value.Value) value.Value {
	switch {
	case model.Kind() == value.KindSet:
		return value.Set(items...)
	case !model.IsMap():
		return value.List(items...)
	}
	m := value.NewMap(len(items))
	for _, entry := range items {
		m.Put(entry.Entry())
	}
	return m.Value()
}

func (in *interpreter) arithmetic(op string, a, b value.Value) (value.Value, error) {
	whole := a.IsWhole() && b.IsWhole()
	if whole && oneOf(op, "/ // %") && b.Big().Sign() == 0 {
		return value.Null, diag.Failf("division by zero")
	}
	switch op {
	case "+":
		return value.Add(a, b)
	case "-":
		return value.Sub(a, b)
	case "*":
		return value.Mul(a, b)
	case "/":
		return in.divide(a, b)
	case "**":
		return power(a, b)
	case "%", "//":
		if whole {
			return in.remainder(op, a, b), nil
		}
		if op == "//" {
			return value.Double(math.Floor(a.Float64() / b.Float64())), nil
		}
		return value.Double(math.Mod(a.Float64(), b.Float64())), nil
	}
	return value.Null, cannotApply(op, a, b)
}

// remainder rounds the quotient down in Python, and towards zero elsewhere.
func (in *interpreter) remainder(op string, a, b value.Value) value.Value {
	quotient, rest := new(big.Int).QuoRem(a.Big(), b.Big(), new(big.Int))
	if in.language == syntax.Python && rest.Sign() != 0 && rest.Sign() != b.Big().Sign() {
		quotient.Sub(quotient, big.NewInt(1))
		rest.Add(rest, b.Big())
	}
	if op == "//" {
		rest = quotient
	}
	return value.Widen(value.Widen(smallest(rest), a), b)
}

func smallest(n *big.Int) value.Value {
	if n.IsInt64() {
		return value.Whole(n.Int64())
	}
	return value.BigInt(n)
}

// divide follows the script's language for two whole numbers: 7 / 2 is the BigDecimal 3.5 in
// Groovy, the Double 3.5 in Python and JavaScript, and 3 in the others.
func (in *interpreter) divide(a, b value.Value) (value.Value, error) {
	switch {
	case !a.IsWhole() || !b.IsWhole():
	case in.language == syntax.Python || in.language == syntax.JavaScript:
		return value.Double(a.Float64() / b.Float64()), nil
	case in.language == syntax.Groovy:
		a = a.Decimal().Value()
	}
	return value.Div(a, b)
}

func power(base, exponent value.Value) (value.Value, error) {
	if !base.IsWhole() || !exponent.IsFixed() || exponent.Int64() < 0 {
		return value.Double(math.Pow(base.Float64(), exponent.Float64())), nil
	}
	if float64(base.Big().BitLen()-1)*exponent.Float64() > 3*maxDigits {
		return value.Null, overLimit("size", "the number would pass the size limit of 100,000 digits")
	}
	return smallest(new(big.Int).Exp(base.Big(), exponent.Big(), nil)), nil
}

package machine

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Operator combines two values, for sacks, folds and side effects.
type Operator func(a, b value.Value) (value.Value, error)

// OperatorOf returns the Operator that a token or a lambda stands for, and nil for any other value.
func OperatorOf(v value.Value) Operator {
	if lambda := plan.LambdaIn(v); lambda != nil {
		return func(a, b value.Value) (value.Value, error) { return lambda.Call(a, b) }
	}
	switch v.TokenOf("Operator") {
	case "sum", "sumLong":
		return value.Add
	case "minus":
		return value.Sub
	case "mult":
		return value.Mul
	case "div":
		return value.Div
	case "min":
		return Min
	case "max":
		return Max
	case "assign":
		return func(_, b value.Value) (value.Value, error) { return b, nil }
	case "and":
		return logical(false)
	case "or":
		return logical(true)
	case "addAll":
		return new(adder).addAll
	}
	return nil
}

// Wrapping returns the operator as Gremlin 3.7 has it: a whole number that outgrows its type wraps around.
func (operator Operator) Wrapping() Operator {
	return func(a, b value.Value) (value.Value, error) {
		v, err := operator(a, b)
		if !a.IsFixed() || !b.IsFixed() || !v.IsFixed() {
			return v, err
		}
		switch max(a.Kind(), b.Kind()) {
		case value.KindByte:
			return value.Byte(int8(v.Int64())), err
		case value.KindShort:
			return value.Short(int16(v.Int64())), err
		case value.KindInt:
			return value.Int(int32(v.Int64())), err
		default:
			return v, err
		}
	}
}

// Min returns the lesser value. Null and NaN yield to anything else, and numbers are promoted.
func Min(a, b value.Value) (value.Value, error) { return extreme(a, b, -1) }

// Max returns the greater value, as Min returns the lesser.
func Max(a, b value.Value) (value.Value, error) { return extreme(a, b, 1) }

func extreme(a, b value.Value, sign int) (value.Value, error) {
	switch {
	case b.IsNull() || b.IsNaN() && !a.IsNull():
		return a, nil
	case a.IsNull() || a.IsNaN():
		return b, nil
	}
	order, comparable := value.Compare(b, a)
	if !comparable || !a.IsScalar() {
		return value.Null, diag.Failf("cannot compare %s with %s", a.Describe(), b.Describe())
	}
	if order*sign > 0 {
		a, b = b, a
	}
	if a.Kind() != b.Kind() {
		a = value.Widen(a, b)
	}
	return a, nil
}

func isBoolOrNull(v value.Value) bool { return v.IsNull() || v.Kind() == value.KindBool }

// logical returns "or" if decisive is true, else "and". Null yields to the other operand.
func logical(decisive bool) Operator {
	return func(a, b value.Value) (value.Value, error) {
		switch {
		case !isBoolOrNull(a) || !isBoolOrNull(b):
			return value.Null, diag.Failf("and and or take Booleans, but found %s and %s", a.Describe(), b.Describe())
		case b.IsNull() || !a.IsNull() && a.Bool() == decisive:
			return a, nil
		}
		return b, nil
	}
}

// adder is addAll. Its results never change, but when it adds to its own last one, the two share
// their memory. Growing a collection item by item thus takes linear time.
type adder struct {
	last value.Value
	// items is last, if that is a List, with room to grow.
	items []value.Value
}

func (d *adder) addAll(a, b value.Value) (value.Value, error) {
	switch {
	case a.IsNull():
		return b, nil
	case b.IsNull():
		return a, nil
	case a.IsMap() && b.IsMap():
		d.last = d.merge(a, b.Map())
		return d.last, nil
	case !a.IsCollection():
		return value.Null, diag.Failf("addAll joins two maps or two collections, but found %s and %s", a.Describe(), b.Describe())
	}
	added := []value.Value{b}
	if b.IsCollection() {
		added = b.Items()
	}
	switch isSet := a.Kind() == value.KindSet; {
	case isSet && a == d.last:
		grown := a.Map().Successor()
		for _, item := range added {
			grown.Intern(item)
		}
		d.last = a.Grown(grown, 0)
	case isSet:
		d.last = value.Set(slices.Concat(a.Items(), added)...)
	case a == d.last:
		d.items = append(d.items, added...)
		d.last = a.Lengthened(d.items)
	default:
		d.items = slices.Concat(a.Items(), added)
		d.last = value.List(d.items...)
	}
	return d.last, nil
}

func (d *adder) merge(a value.Value, b *value.Map) value.Value {
	grows := a == d.last && !slices.ContainsFunc(b.Keys(), func(key value.Value) bool { return a.Map().Find(key) >= 0 })
	var merged *value.Map
	if grows {
		merged = a.Map().Successor()
	} else {
		merged = a.Map().Clone()
	}
	for key, v := range b.All() {
		merged.Put(key, v)
	}
	if grows {
		return a.Grown(merged, 0)
	}
	return merged.Value()
}

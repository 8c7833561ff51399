package steps

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func conversionSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "asString", Kind: plan.Map, Shapes: "scope:Scope?",
		Doc:     "Turns a value into a string, or with Scope.local each item of a list. Null is an error.",
		Example: `g.V(1).values("age").asString().concat(" years")`,
		Build:   build(func(b *builder) op { return newAsString(b, false) }),
		Differences: differences{{
			In37: "Null stays null.", In38: "Null is an error.", Example: `g.inject(null).asString()`,
			Change: builds(func(b *builder) op { return newAsString(b, true) }),
		}},
	}, {
		Name: "asBool", Kind: plan.Map,
		Doc:         "Reads \"true\", \"false\" or a number as a Boolean. Zero and NaN are false.",
		Example:     `g.V(1, 2).local(outE().count()).asBool()`,
		Build:       mapEach(asBool),
		Differences: plan.NewIn38("Write choose() with constant(true) and constant(false) there.", `g.inject("true").asBool()`),
	}, {
		Name: "asNumber", Kind: plan.Map, Shapes: "type:GType?",
		Doc:         "Reads a string or a date as a number, and converts it to a type if one is given. Overflow is an error.",
		Example:     `g.inject("42", 5.67).asNumber(GType.INT)`,
		Build:       build(buildAsNumber),
		Differences: plan.NewIn38("Convert the value in your program there.", `g.inject("42").asNumber()`),
	}}
}

func cannotParse(v value.Value, as string) *diag.Error {
	return diag.Failf("Can't parse %s as %s.", v.ConsoleUpTo(60), as)
}

func newAsString(b *builder, takesNull bool) op {
	local := b.Get("scope").TokenOf("Scope") == "local"
	one := func(r *run, v value.Value) (value.Value, error) {
		if v.IsNull() && takesNull {
			return v, nil
		} else if v.IsNull() {
			return v, cannotParse(v, "String")
		}
		s, err := textOf(r, v)
		return value.String(s), err
	}
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		if local && t.Value.IsIterable() {
			return convertItems(r, t.Value, one)
		}
		return one(r, t.Value)
	})
}

// textOf is v.String() within the budget. A text that String would cut short is an error.
func textOf(r *run, v value.Value) (string, error) {
	s := v.String()
	if len(s) > value.MaxText-4 {
		return "", reserveText(r, math.MaxInt64)
	}
	return s, r.Reserve(int64(len(s)))
}

func asBool(v value.Value) (value.Value, error) {
	switch word := strings.TrimSpace(v.Str()); {
	case v.Kind() == value.KindBool:
		return v, nil
	case v.IsNumber():
		return value.Bool(v.Float64() != 0 && !v.IsNaN()), nil
	case strings.EqualFold(word, "true"):
		return value.Bool(true), nil
	case strings.EqualFold(word, "false"):
		return value.Bool(false), nil
	default:
		return v, cannotParse(v, "Boolean").WithHint("asBool() takes a number, \"true\" or \"false\"")
	}
}

func buildAsNumber(b *builder) op {
	token := b.Get("type").TokenOf("GType")
	kind, numeric := map[string]value.Kind{
		"BYTE": value.KindByte, "SHORT": value.KindShort, "INT": value.KindInt, "LONG": value.KindLong,
		"BIGINT": value.KindBigInt, "FLOAT": value.KindFloat, "DOUBLE": value.KindDouble, "BIGDECIMAL": value.KindDecimal,
	}[token]
	if token != "" && !numeric {
		return b.FailWith(diag.Failf("asNumber() requires a numeric type token, got %s", token).
			WithHint("use BYTE, SHORT, INT, LONG, BIGINT, FLOAT, DOUBLE or BIGDECIMAL"))
	}
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		if err := r.Charge(len(t.Value.Str())); err != nil {
			return value.None, err
		}
		number, err := readNumber(t.Value)
		if err != nil || !numeric || number.IsNull() || number.Kind() == kind {
			return number, err
		}
		return convertNumber(number, kind)
	})
}

func readNumber(v value.Value) (value.Value, error) {
	typeName := v.Kind().String()
	switch {
	case v.IsNull() || v.IsNumber():
		return v, nil
	case v.Kind() == value.KindDateTime:
		return millisecondsBetween(time.Unix(0, 0), v.Time().Truncate(time.Millisecond))
	case v.IsString():
		if number, ok := parseJavaNumber(strings.ToLower(strings.TrimSpace(v.Str()))); ok {
			return number, nil
		}
		return v, diag.Failf("Can't parse string '%s' as number.", v.ConsoleUpTo(60))
	case v.Kind() == value.KindList:
		typeName = "ArrayList" // TinkerPop's scenarios check for Java's name
	}
	return v, diag.Failf("Can't parse type %s as number.", typeName)
}

// parseJavaNumber reads a Java literal in lower case, into the narrowest type from Integer or Float up that holds it.
func parseJavaNumber(s string) (value.Value, bool) {
	const maxLength = 100_000
	digits := strings.TrimLeft(s, "+-")
	if digits == "" || len(s) > maxLength || strings.Contains(s, "_") {
		return value.Null, false
	}
	if strings.HasPrefix(digits, "0b") || strings.HasPrefix(digits, "0o") { // Go's prefixes
		return value.Null, false
	}
	prefixed := len(digits) > 1 && digits[0] == '0' && strings.Contains("x0123456789", digits[1:2]) && !strings.Contains(digits, ".")
	body, long := strings.CutSuffix(s, "l")
	if n, ok := new(big.Int).SetString(body, 0); ok && (!long || !prefixed) {
		switch {
		case !n.IsInt64():
			return value.BigInt(n), true
		case long:
			return value.Long(n.Int64()), true
		}
		return value.Whole(n.Int64()), true
	}
	if prefixed { // a leading zero promised octal or hexadecimal
		return value.Null, false
	}
	return parseJavaFraction(s)
}

func parseJavaFraction(s string) (value.Value, bool) {
	suffix := s[len(s)-1]
	if suffix == 'f' || suffix == 'd' {
		s = s[:len(s)-1]
	}
	exact, ok := value.ParseDecimal(s)
	if !ok {
		return value.Null, false
	}
	double, _ := strconv.ParseFloat(s, 64) // out of range gives an infinity, which inRange refuses
	single, _ := strconv.ParseFloat(s, 32)
	inRange := func(f float64) bool { return !math.IsInf(f, 0) && (f != 0 || exact.Unscaled.Sign() == 0) }
	switch {
	case suffix != 'd' && inRange(single) && (suffix == 'f' || value.FormatFloat(single, 32) == value.FormatFloat(double, 64)):
		return value.Float(float32(single)), true
	case inRange(double) && (suffix == 'f' || suffix == 'd' || value.Double(double).Decimal().Cmp(exact) == 0):
		return value.Double(double), true
	}
	return exact.Value(), true
}

// convertNumber drops a fraction that the kind cannot hold, and fails on overflow.
func convertNumber(v value.Value, kind value.Kind) (value.Value, error) {
	binary := v.Kind() == value.KindFloat || v.Kind() == value.KindDouble
	finite := !binary || !v.IsNaN() && !math.IsInf(v.Float64(), 0)
	if v.Kind() == value.KindFloat && finite && v.Float64() != 0 {
		// A Float converts as it prints: 0.1f is 0.1, not 0.10000000149.
		printed, _ := value.ParseDecimal(v.String())
		return convertFinite(printed.Value(), v.Kind(), kind)
	}
	switch {
	case finite:
		return convertFinite(v, v.Kind(), kind)
	case kind == value.KindFloat:
		return value.Float(float32(v.Float64())), nil
	case kind == value.KindDouble:
		return value.Double(v.Float64()), nil
	case v.IsNaN():
		return v, diag.Failf("Can't convert NaN to %s.", kind)
	}
	return v, diag.Failf("Can't convert floating point infinity to %s.", kind)
}

func convertFinite(v value.Value, from, to value.Kind) (value.Value, error) {
	var converted value.Value
	switch to {
	case value.KindDecimal:
		return v.Decimal().Value(), nil
	case value.KindBigInt:
		return value.BigInt(v.Big()), nil
	case value.KindDouble:
		converted = value.Double(v.Float64())
	case value.KindFloat:
		converted = value.Float(float32(v.Float64()))
	case value.KindLong:
		converted = value.Long(v.Int64())
	case value.KindInt:
		converted = value.Int(int32(v.Int64()))
	case value.KindShort:
		converted = value.Short(int16(v.Int64()))
	default:
		converted = value.Byte(int8(v.Int64()))
	}
	if math.IsInf(converted.Float64(), 0) || converted.IsFixed() && converted.Big().Cmp(v.Big()) != 0 {
		return v, diag.Failf("Can't convert number of type %s to %s due to overflow.", from, to)
	}
	return converted, nil
}

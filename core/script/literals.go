package script

import (
	"errors"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

const maxDigits = 100_000

// parseNumber gives a literal the grammar's type: the narrowest of Integer, Long and BigInteger
// for a whole number, and Double for any other, or BigDecimal if decimal is set, unless a suffix says otherwise.
func parseNumber(text string, decimal bool) (value.Value, error) {
	if len(text) > maxDigits {
		return value.Null, overLimit("size", "the number is over the size limit of 100,000 digits")
	}
	digits := strings.ToLower(strings.ReplaceAll(text, "_", ""))
	suffixes := "bsilngfdm"
	hex := strings.Contains(digits, "0x")
	if hex {
		suffixes = "silng"
	}
	suffix := digits[len(digits)-1]
	if strings.IndexByte(suffixes, suffix) >= 0 {
		digits = digits[:len(digits)-1]
	} else {
		suffix = 0
	}
	fractional := !hex && strings.ContainsAny(digits, ".e")
	switch {
	case suffix == 'm' || fractional && (suffix == 'g' || suffix == 0 && decimal):
		if d, ok := value.ParseDecimal(digits); ok {
			return d.Value(), nil
		}
	case suffix == 'f':
		if f, err := strconv.ParseFloat(digits, 32); err == nil || errors.Is(err, strconv.ErrRange) {
			return value.Float(float32(f)), nil
		}
	case suffix == 'd' || suffix == 0 && fractional:
		if f, err := strconv.ParseFloat(digits, 64); err == nil || errors.Is(err, strconv.ErrRange) {
			return value.Double(f), nil
		}
	default:
		if n, err := strconv.ParseInt(digits, 0, 64); err == nil && suffix == 0 {
			return value.Whole(n), nil
		}
		if n, ok := new(big.Int).SetString(digits, 0); ok {
			return wholeNumber(n, suffix)
		}
	}
	return value.Null, diag.Failf("%s is not a number", text).
		WithHint("the suffixes are b, s, i, l and n for whole numbers, and f, d and m for others; a leading 0 means octal")
}

func wholeNumber(n *big.Int, suffix byte) (value.Value, error) {
	width := strings.IndexByte("bsil", suffix)
	if width < 0 {
		return value.BigInt(n), nil
	}
	kind := value.KindByte + value.Kind(width)
	if v := narrow(n.Int64(), kind); n.IsInt64() && v.Int64() == n.Int64() {
		return v, nil
	}
	return value.Null, diag.Failf("%s is out of range for the type %s", n, kind).WithHint("leave the suffix out to get a type that fits")
}

func narrow(n int64, kind value.Kind) value.Value {
	switch kind {
	case value.KindByte:
		return value.Byte(int8(n))
	case value.KindShort:
		return value.Short(int16(n))
	case value.KindInt:
		return value.Int(int32(n))
	}
	return value.Long(n)
}

func (in *interpreter) stringLiteral(n *syntax.String) (value.Value, error) {
	if isFixedText(n) {
		return value.String(n.Text()), nil
	}
	var text strings.Builder
	for _, part := range n.Parts {
		switch {
		case part.Expr == nil:
		case n.Template || in.mentionsVariable(part.Expr):
			v, err := in.eval(part.Expr)
			if err != nil || in.anyUnknown(v) || is[outside](v) {
				return v, err
			}
			part.Text = in.textOf(v)
		case strings.HasPrefix(part.Text, "${"):
			in.note(part.Span, part.Text+" was kept as text because it names no variable.")
		}
		if text.WriteString(part.Text); text.Len() > maxTextBytes {
			break
		}
	}
	return value.String(text.String()), in.reserveText(int64(text.Len()))
}

func (in *interpreter) mentionsVariable(n syntax.Node) (found bool) {
	syntax.Walk(n, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Name:
			_, bound := in.variable(n.Text)
			found = found || bound
		case *syntax.Chain:
			found = found || n.Links[len(n.Links)-1].Kind == syntax.Call && n.Root != nil
		}
		return !found
	})
	return found
}

func (in *interpreter) listLiteral(n *syntax.List) (value.Value, error) {
	items, err := in.evalAll(n.Items, in.eval)
	switch {
	case err != nil || in.anyUnknown(items...):
		return unknownValue(), err
	case n.Set:
		buckets := 1 << bits.Len(uint(max(len(items), 1)-1)) // the grammar's HashSet starts with room for the items as written
		return bounded(value.Set(items...).Map().InHashOrderFrom(buckets).AsSet())
	}
	if err := in.chargeReading(items...); err != nil {
		return value.Null, err
	}
	return bounded(value.List(items...))
}

func (in *interpreter) mapLiteral(n *syntax.Map) (value.Value, error) {
	m := value.NewMap(len(n.Entries))
	for _, entry := range n.Entries {
		key, err := in.mapKey(entry.Key, n.Braces)
		if err != nil {
			return key, err
		}
		content, err := in.eval(entry.Value)
		if err != nil || in.anyUnknown(key, content) {
			return unknownValue(), err
		}
		m.Put(key, content)
	}
	return bounded(m.Value())
}

// mapKey reads a bare name as a string, except in a Python dictionary, where it is a variable.
func (in *interpreter) mapKey(n syntax.Node, braces bool) (value.Value, error) {
	if list, ok := n.(*syntax.List); ok && braces && len(list.Items) == 1 { // JavaScript's {[t.id]: 1}
		return in.eval(list.Items[0])
	}
	name, ok := n.(*syntax.Name)
	if !ok {
		return in.eval(n)
	}
	if _, bound := in.variable(name.Text); braces && (in.isPython() || bound && in.language != syntax.JavaScript) {
		return in.eval(n)
	}
	return value.String(name.Text), nil
}

// sequence lists the whole numbers from start up or down to, but not including, end.
func (in *interpreter) sequence(start, end, step int64) ([]value.Value, error) {
	if step == 0 {
		return nil, diag.Failf("a range cannot move by 0")
	}
	count := new(big.Int).Sub(big.NewInt(end), big.NewInt(start))
	if count.Sign() == 0 || count.Sign() > 0 != (step > 0) {
		return nil, nil
	}
	count.Sub(count, big.NewInt(int64(count.Sign()))).Quo(count, big.NewInt(step))
	if !count.IsInt64() {
		return nil, tooManyItems()
	}
	if err := in.reserveItems(count.Int64() + 1); err != nil {
		return nil, err
	}
	items := make([]value.Value, count.Int64()+1)
	for i := range items {
		items[i] = value.Whole(start + int64(i)*step)
	}
	return items, nil
}

// rangeOf lists a..b, which runs in either direction, over whole numbers or over strings that
// differ in their last character.
func (in *interpreter) rangeOf(a, b value.Value, inclusive bool) (value.Value, error) {
	from, to := a.Int64(), b.Int64()
	first, last := []rune(a.Str()), []rune(b.Str())
	stem := max(len(first)-1, 0)
	textual := len(first) > 0 && len(first) == len(last) && string(first[:stem]) == string(last[:stem])
	if textual {
		from, to = int64(first[stem]), int64(last[stem])
	} else if !a.IsFixed() || !b.IsFixed() {
		return value.Null, diag.Failf("a range joins two whole numbers, or two strings that differ in their last character, but found %s and %s",
			describe(a), describe(b))
	}
	step := int64(1)
	if to < from {
		step = -1
	}
	items, err := in.sequence(from, to, step)
	if err == nil && textual {
		err = in.reserveText(int64(len(items)) * int64(len(a.Str())))
	}
	if err != nil {
		return value.Null, err
	}
	if inclusive {
		items = append(items, value.Whole(to))
	}
	for i, item := range items {
		if textual {
			items[i] = value.String(string(first[:stem]) + string(rune(item.Int64())))
		} else if a.Kind() == value.KindLong {
			items[i] = value.Long(item.Int64())
		}
	}
	return value.List(items...), nil
}

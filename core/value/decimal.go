package value

import (
	"math/big"
	"strconv"
	"strings"
	"unsafe"
)

// Decimal is a BigDecimal: Unscaled times ten to the power of minus Scale.
type Decimal struct {
	Unscaled *big.Int
	Scale    int
}

const (
	// maxDigits bounds big numbers, whose arithmetic cannot be interrupted.
	maxDigits = 100_000
	// quotientScale is the least number of places in a quotient that does not terminate.
	quotientScale = 10
)

// Value returns d as a BigDecimal.
func (d Decimal) Value() Value { return Value{kind: KindDecimal, ptr: unsafe.Pointer(&d)} }

// ParseDecimal reads digits with an optional sign, point and exponent.
func ParseDecimal(s string) (Decimal, bool) {
	mantissa, exponent, scaled := strings.Cut(strings.ToLower(s), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	scale := len(fraction)
	if scaled {
		n, err := strconv.ParseInt(exponent, 10, 32)
		if err != nil {
			return Decimal{}, false
		}
		scale -= int(n)
	}
	if len(s) > maxDigits || max(scale, -scale) > maxDigits || strings.ContainsAny(fraction, "+-") {
		return Decimal{}, false
	}
	unscaled, ok := new(big.Int).SetString(whole+fraction, 10)
	return Decimal{unscaled, scale}, ok
}

// Decimal returns a finite number as a Decimal, and zero for any other value.
func (v Value) Decimal() Decimal {
	switch {
	case v.kind == KindDecimal:
		return *(*Decimal)(v.ptr)
	case v.IsWhole():
		return Decimal{Unscaled: v.Big()}
	case v.isBinary():
		if d, ok := ParseDecimal(FormatFloat(v.binary(), 64)); ok {
			return d
		}
	}
	return Decimal{Unscaled: new(big.Int)}
}

func shifted(n *big.Int, digits int) *big.Int {
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)), nil)
	return power.Mul(power, n)
}

func aligned(a, b Decimal) (x, y *big.Int, scale int) {
	scale = max(a.Scale, b.Scale)
	return shifted(a.Unscaled, scale-a.Scale), shifted(b.Unscaled, scale-b.Scale), scale
}

func (d Decimal) whole() *big.Int {
	x, one, _ := aligned(d, Decimal{Unscaled: big.NewInt(1)})
	return x.Quo(x, one)
}

// Cmp compares by size, whatever the scales.
func (d Decimal) Cmp(other Decimal) int {
	x, y, _ := aligned(d, other)
	return x.Cmp(y)
}

// Float64 returns the nearest float64.
func (d Decimal) Float64() float64 {
	f, _ := strconv.ParseFloat(d.String(), 64) // out of range gives an infinity, as in Java
	return f
}

// String prints d as Java does, with an exponent only for a negative scale or a tiny number.
func (d Decimal) String() string {
	digits, negative := strings.CutPrefix(d.Unscaled.String(), "-")
	sign := ""
	if negative {
		sign = "-"
	}
	exponent := len(digits) - 1 - d.Scale
	switch {
	case d.Scale == 0:
		return sign + digits
	case d.Scale > 0 && exponent >= -6:
		digits = strings.Repeat("0", max(0, -exponent)) + digits
		return sign + digits[:len(digits)-d.Scale] + "." + digits[len(digits)-d.Scale:]
	case len(digits) > 1:
		digits = digits[:1] + "." + digits[1:]
	}
	if exponent > 0 {
		return sign + digits + "E+" + strconv.Itoa(exponent)
	}
	return sign + digits + "E" + strconv.Itoa(exponent)
}

func bigArithmetic(op byte, kind Kind, a, b Decimal) (Value, error) {
	var result Decimal
	switch x, y, scale := aligned(a, b); {
	case op == '+':
		result = Decimal{x.Add(x, y), scale}
	case op == '-':
		result = Decimal{x.Sub(x, y), scale}
	case op == '*':
		result = Decimal{x.Mul(a.Unscaled, b.Unscaled), a.Scale + b.Scale}
	case y.Sign() == 0:
		return Null, errByZero
	case kind == KindBigInt:
		result = Decimal{Unscaled: x.Quo(x, y)}
	default:
		result = quotient(a, b)
	}
	if result.Unscaled.BitLen()*3/10 > maxDigits || max(result.Scale, -result.Scale) > maxDigits {
		return Null, errTooLong
	}
	if kind == KindBigInt {
		return BigInt(result.Unscaled), nil
	}
	return result.Value(), nil
}

// quotient divides exactly where it can, and otherwise rounds half up to at least quotientScale places.
func quotient(a, b Decimal) Decimal {
	scale := a.Scale - b.Scale
	if a.Unscaled.Sign() == 0 {
		return Decimal{a.Unscaled, scale}
	}
	extra := b.Unscaled.BitLen() // enough for any quotient that terminates
	q, rest := new(big.Int).QuoRem(shifted(a.Unscaled, extra), b.Unscaled, new(big.Int))
	if rest.Sign() == 0 {
		text := q.String()
		zeros := min(extra, len(text)-len(strings.TrimRight(text, "0")))
		q.SetString(text[:len(text)-zeros], 10)
		return Decimal{q, scale + extra - zeros}
	}
	x, y, scale := aligned(a, b)
	scale = max(scale, quotientScale)
	q.Quo(shifted(x, scale+1), y)
	q.Add(q, big.NewInt(int64(5*q.Sign())))
	return Decimal{q.Quo(q, big.NewInt(10)), scale}
}

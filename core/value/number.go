package value

import (
	"cmp"
	"errors"
	"math"
	"math/big"
)

// Int64 returns a number as Java's longValue() would, and 0 for any other value.
func (v Value) Int64() int64 {
	if v.IsFixed() {
		return int64(v.word)
	}
	return v.truncated()
}

func (v Value) truncated() int64 {
	switch f := v.binary(); {
	case v.kind == KindBigInt || v.kind == KindDecimal:
		return int64(new(big.Int).And(v.Big(), new(big.Int).SetUint64(math.MaxUint64)).Uint64())
	case !v.isBinary() || math.IsNaN(f):
		return 0
	case f >= math.MaxInt64:
		return math.MaxInt64
	case f <= math.MinInt64:
		return math.MinInt64
	default:
		return int64(f)
	}
}

// Float64 returns the nearest float64 to a number, and 0 for any other value.
func (v Value) Float64() float64 {
	switch {
	case v.isBinary():
		return v.binary()
	case v.IsFixed():
		return float64(int64(v.word))
	case v.IsNumber():
		return v.Decimal().Float64()
	}
	return 0
}

// Big returns the whole part of a finite number. The caller must not change it.
func (v Value) Big() *big.Int {
	switch {
	case v.kind == KindBigInt:
		return (*big.Int)(v.ptr)
	case v.IsFixed():
		return big.NewInt(int64(v.word))
	}
	return v.Decimal().whole()
}

func (v Value) isInfinite() bool { return v.isBinary() && math.IsInf(v.binary(), 0) }

// promoted returns the narrowest kind that TinkerPop computes with for the two:
// as wide as the wider, and fractional if either is.
func promoted(a, b Kind) Kind {
	a, b = min(a, b), max(a, b)
	switch {
	case b <= KindBigInt:
		return b
	case a == KindBigInt:
		return KindDecimal
	case a == KindLong && b == KindFloat:
		return KindDouble
	}
	return b
}

// orderNumbers puts NaN after every other number, and -0.0 before 0.0.
func orderNumbers(a, b Value) int {
	if a.IsFixed() && b.IsFixed() {
		return cmp.Compare(int64(a.word), int64(b.word))
	}
	if x, y := a.extreme(), b.extreme(); x != 0 || y != 0 {
		return cmp.Compare(x, y)
	}
	x, y := a.Float64(), b.Float64()
	switch promoted(a.kind, b.kind) {
	case KindBigInt, KindDecimal:
		return a.Decimal().Cmp(b.Decimal())
	case KindFloat:
		x, y = float64(float32(x)), float64(float32(y))
	}
	if x == y {
		return cmp.Compare(math.Copysign(1, x), math.Copysign(1, y))
	}
	return cmp.Compare(x, y)
}

// extreme ranks the numbers that are not finite, and is 0 for the rest.
func (v Value) extreme() int {
	switch {
	case v.IsNaN():
		return 2
	case v.isInfinite():
		return int(math.Copysign(1, v.binary()))
	}
	return 0
}

// Add returns a + b. Like the other operations it promotes the operands, widens a result
// that overflows up to a Long, fails past that, and returns a when either is null.
func Add(a, b Value) (Value, error) {
	if sum := int64(a.word + b.word); a.kind == KindInt && b.kind == KindInt && sum == int64(int32(sum)) {
		return Int(int32(sum)), nil
	} else if a.kind == KindLong && b.IsFixed() && (int64(a.word)^sum)&(int64(b.word)^sum) >= 0 {
		return Long(sum), nil
	}
	return arithmetic('+', a, b)
}

// Sub returns a - b.
func Sub(a, b Value) (Value, error) { return arithmetic('-', a, b) }

// Mul returns a * b.
func Mul(a, b Value) (Value, error) { return arithmetic('*', a, b) }

// Div returns a / b, which is whole if both are.
func Div(a, b Value) (Value, error) { return arithmetic('/', a, b) }

var (
	errOverflow = errors.New("long overflow")
	errByZero   = errors.New("division by zero")
	errTooLong  = errors.New("the number has grown past 100,000 digits")
)

func arithmetic(op byte, a, b Value) (Value, error) {
	if !a.IsNumber() || !b.IsNumber() {
		for _, v := range [...]Value{a, b} {
			if !v.IsNumber() && !v.IsNull() {
				return Null, errors.New("arithmetic needs numbers, but found " + v.Describe())
			}
		}
		return a, nil
	}
	kind := promoted(a.kind, b.kind)
	switch {
	case kind <= KindLong:
		n, err := fixedArithmetic(op, int64(a.word), int64(b.word))
		for kind < KindLong && !fits(n, kind) {
			kind++
		}
		return Value{kind: kind, word: uint64(n)}, err
	case kind == KindFloat:
		x, y := float64(float32(a.Float64())), float64(float32(b.Float64()))
		if f := float32(binaryArithmetic(op, x, y)); !math.IsInf(float64(f), 0) {
			return Float(f), nil
		}
		return Double(binaryArithmetic(op, x, y)), nil
	case kind == KindDouble || a.extreme() != 0 || b.extreme() != 0:
		return Double(binaryArithmetic(op, a.Float64(), b.Float64())), nil
	}
	return bigArithmetic(op, kind, a.Decimal(), b.Decimal())
}

func fits(n int64, kind Kind) bool {
	shift := 64 - 8<<(kind-KindByte)
	return n<<shift>>shift == n
}

func fixedArithmetic(op byte, x, y int64) (n int64, err error) {
	overflow := false
	switch op {
	case '+':
		n = x + y
		overflow = (x^n)&(y^n) < 0
	case '-':
		n = x - y
		overflow = (x^y)&(x^n) < 0
	case '*':
		n = x * y
		overflow = x != 0 && (n/x != y || x == -1 && y == math.MinInt64)
	default:
		if y == 0 {
			return 0, errByZero
		}
		n = x / y
		overflow = x == math.MinInt64 && y == -1
	}
	if overflow {
		return 0, errOverflow
	}
	return n, nil
}

func binaryArithmetic(op byte, x, y float64) float64 {
	switch op {
	case '+':
		return x + y
	case '-':
		return x - y
	case '*':
		return x * y
	}
	return x / y
}

// Widen returns a number in the type that it would share with other.
func Widen(v, other Value) Value {
	switch kind := promoted(v.kind, other.kind); {
	case kind == v.kind || v.extreme() != 0 && kind == KindDecimal:
		return v
	case kind <= KindLong:
		return Value{kind: kind, word: v.word}
	case kind == KindBigInt:
		return BigInt(v.Big())
	case kind == KindFloat:
		return Float(float32(v.Float64()))
	case kind == KindDouble:
		return Double(v.Float64())
	}
	return v.Decimal().Value()
}

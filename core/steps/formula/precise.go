package formula

import "math"

// Go's math package misses the nearest float64 for about one argument in five, sin(2) among them, and differs
// between native and WASM builds. Java nearly always gives the nearest, so these functions work at twice the
// precision and round once. Outside the ranges where that is simple they return Go's answer.

// wide is the unevaluated sum hi + lo, where hi is that sum rounded.
type wide struct{ hi, lo float64 }

func widen(x float64) wide { return wide{hi: x} }

func exactSum(a, b float64) wide {
	sum := a + b
	part := sum - a
	return wide{sum, (a - (sum - part)) + (b - part)}
}

func (a wide) add(b wide) wide {
	sum := exactSum(a.hi, b.hi)
	return exactSum(sum.hi, sum.lo+a.lo+b.lo)
}

func (a wide) neg() wide { return wide{-a.hi, -a.lo} }

func (a wide) sub(b wide) wide { return a.add(b.neg()) }

func (a wide) mul(b wide) wide {
	product := float64(a.hi * b.hi) // the conversion stops the compiler from fusing this with a later sum
	return exactSum(product, math.FMA(a.hi, b.hi, -product)+a.hi*b.lo+a.lo*b.hi)
}

func (a wide) div(b wide) wide {
	quotient := a.hi / b.hi
	return exactSum(quotient, a.sub(b.mul(widen(quotient))).hi/b.hi)
}

// The constants as wide numbers. Go computes the low halves exactly, from its arbitrary-precision constants.
func ln2() wide    { return wide{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1} }
func ln10() wide   { return wide{math.Ln10, math.Ln10 - 0x1.26bb1bbb55516p+1} }
func halfPi() wide { return wide{math.Pi / 2, math.Pi/2 - 0x1.921fb54442d18p+0} }

const (
	// negligible is the size, against their sum, at which the terms of a series stop mattering.
	negligible = 0x1p-80
	// maxExponent keeps both halves of an exponential clear of overflow and underflow.
	maxExponent = 660
)

// within reports whether the size of x is in a range. It is false for NaN.
func within(x, low, high float64) bool { return math.Abs(x) > low && math.Abs(x) < high }

func wideExp(x wide) wide {
	doublings := math.Round(x.hi / math.Ln2)
	rest := x.sub(ln2().mul(widen(doublings)))
	sum, term := widen(1), widen(1)
	for n := 1.0; math.Abs(term.hi) > negligible; n++ {
		term = term.mul(rest).div(widen(n))
		sum = sum.add(term)
	}
	return wide{math.Ldexp(sum.hi, int(doublings)), math.Ldexp(sum.lo, int(doublings))}
}

func hasWideLog(x float64) bool { return x > 1e-280 && x < 1e280 }

// wideLog improves Go's answer by one step of Newton's method.
func wideLog(x float64) wide {
	guess := widen(math.Log(x))
	return guess.add(widen(x).mul(wideExp(guess.neg())).sub(widen(1)))
}

// wideSine returns the sine of x plus a number of right angles.
func wideSine(x float64, rightAngles int) wide {
	turns := math.Round(x / (math.Pi / 2))
	rest := widen(x).sub(widen(halfPi().hi).mul(widen(turns))).sub(widen(halfPi().lo).mul(widen(turns)))
	rest = rest.sub(widen(turns * (math.Pi/2 - 0x1.921fb54442d18p+0 - 0x1.1a62633145c07p-54)))
	quadrant := int(turns) + rightAngles
	term, n := rest, 1.0
	if quadrant&1 == 1 {
		term, n = widen(1), 0
	}
	sum, factor := term, rest.mul(rest).neg()
	for ; math.Abs(term.hi) > negligible*math.Abs(sum.hi); n += 2 {
		term = term.mul(factor).div(widen((n + 1) * (n + 2)))
		sum = sum.add(term)
	}
	if quadrant&2 == 2 {
		return sum.neg()
	}
	return sum
}

func isPlainAngle(x float64) bool { return within(x, 1e-9, 1e9) }

func sin(x float64) float64 {
	if !isPlainAngle(x) {
		return math.Sin(x)
	}
	return wideSine(x, 0).hi
}

func cos(x float64) float64 {
	if !isPlainAngle(x) {
		return math.Cos(x)
	}
	return wideSine(x, 1).hi
}

func tan(x float64) float64 {
	if !isPlainAngle(x) {
		return math.Tan(x)
	}
	return wideSine(x, 0).div(wideSine(x, 1)).hi
}

func asin(x float64) float64 {
	guess := math.Asin(x)
	if !within(x, 1e-9, 1) {
		return guess
	}
	return guess - wideSine(guess, 0).sub(widen(x)).hi/math.Cos(guess)
}

func acos(x float64) float64 {
	guess := math.Acos(x)
	if !within(x, 0, 1) {
		return guess
	}
	return guess + wideSine(guess, 1).sub(widen(x)).hi/math.Sin(guess)
}

func atan(x float64) float64 {
	guess := math.Atan(x)
	if !isPlainAngle(x) {
		return guess
	}
	cosine := wideSine(guess, 1)
	return guess - wideSine(guess, 0).sub(cosine.mul(widen(x))).hi*cosine.hi
}

func exp(x float64) float64 {
	if !within(x, 0, maxExponent) {
		return math.Exp(x)
	}
	return wideExp(widen(x)).hi
}

// hyperbolic returns twice the hyperbolic sine and cosine.
func hyperbolic(x float64) (sine, cosine wide) {
	rising, falling := wideExp(widen(x)), wideExp(widen(-x))
	return rising.sub(falling), rising.add(falling)
}

func sinh(x float64) float64 {
	if !within(x, 1e-5, maxExponent) {
		return math.Sinh(x)
	}
	sine, _ := hyperbolic(x)
	return sine.hi / 2
}

func cosh(x float64) float64 {
	if !within(x, 0, maxExponent) {
		return math.Cosh(x)
	}
	_, cosine := hyperbolic(x)
	return cosine.hi / 2
}

func tanh(x float64) float64 {
	if !within(x, 1e-5, maxExponent) {
		return math.Tanh(x)
	}
	sine, cosine := hyperbolic(x)
	return sine.div(cosine).hi
}

func log(x float64) float64 {
	if !hasWideLog(x) {
		return math.Log(x)
	}
	return wideLog(x).hi
}

func log10(x float64) float64 {
	if !hasWideLog(x) {
		return math.Log10(x)
	}
	return wideLog(x).div(ln10()).hi
}

func power(x, y float64) float64 {
	rough := math.Pow(x, y)
	switch {
	case math.IsNaN(y) || math.Abs(x) == 1 && math.IsInf(y, 0):
		return math.NaN() // Go says 1 here
	case y == 2 || y == 0.5 || !hasWideLog(math.Abs(x)) || !hasWideLog(math.Abs(rough)):
		return rough
	case x == math.Trunc(x) && y == math.Trunc(y) && within(rough, 0.9, 1<<53):
		return rough // whole numbers multiply exactly
	}
	return math.Copysign(wideExp(wideLog(math.Abs(x)).mul(widen(y))).hi, rough)
}

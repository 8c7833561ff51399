package formula

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestNestingIsBoundedButLengthIsNot(t *testing.T) {
	for _, opener := range []string{"(", "-", "sin ", "2^"} {
		if _, err := Parse(strings.Repeat(opener, 100_000) + "1"); err == nil || !strings.Contains(err.Msg, "nests") {
			t.Errorf("%q repeated gave %v", opener, err)
		}
	}
	sum, err := Parse(strings.Repeat("1+", 100_000) + "1")
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := sum.Eval(nil); got != 100_001 {
		t.Errorf("got %v", got)
	}
}

func TestAnyTextParsesOrIsRefusedWithinItself(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"1", "2.5", "e", ".", "_", "a", "sin", "π", "+", "-", "*", "/", "^", "(", ")", "]", " ", "$", "\xff"}
	for range 20_000 {
		var text string
		for range random.IntN(8) {
			text += pieces[random.IntN(len(pieces))]
		}
		if f, err := Parse(text); err == nil {
			if _, err := f.Eval(make([]float64, len(f.Variables))); err != nil && !strings.Contains(text, "/") {
				t.Errorf("%q: %v", text, err)
			}
		} else if err.Span.Start < 0 || err.Span.End > len(text) {
			t.Errorf("%q: span %v", text, err.Span)
		}
	}
}

// The precise functions may differ from Go's only in the last digits, at any size of argument.
func TestPreciseFunctionsStayNearTheStandardOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	arguments := []float64{0, 1, -1, math.Inf(1), math.Inf(-1), math.NaN(), math.MaxFloat64, 1e-300}
	for range 2000 {
		arguments = append(arguments, random.NormFloat64()*math.Pow10(random.IntN(24)-12))
	}
	for name, pair := range map[string][2]func(float64) float64{
		"sin": {sin, math.Sin}, "cos": {cos, math.Cos}, "tan": {tan, math.Tan},
		"asin": {asin, math.Asin}, "acos": {acos, math.Acos}, "atan": {atan, math.Atan},
		"sinh": {sinh, math.Sinh}, "cosh": {cosh, math.Cosh}, "tanh": {tanh, math.Tanh},
		"exp": {exp, math.Exp}, "log": {log, math.Log}, "log10": {log10, math.Log10},
		"cube": {func(x float64) float64 { return power(x, 3) }, func(x float64) float64 { return x * x * x }},
		"root": {func(x float64) float64 { return power(x, 0.25) }, func(x float64) float64 { return math.Pow(x, 0.25) }},
	} {
		for _, x := range arguments {
			got, want := pair[0](x), pair[1](x)
			if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-10*math.Abs(want) {
				t.Errorf("%s(%v) = %v, but Go has %v", name, x, got, want)
			}
		}
	}
}

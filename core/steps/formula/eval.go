package formula

import (
	"math"

	"gremlin-playground/core/diag"
)

// Formula is a compiled expression. It is immutable.
type Formula struct {
	// Variables are in order of first appearance, which is the order that by() modulators follow.
	Variables []string
	code      []instruction
}

// instruction is one operation in postfix order. The op of a binary operator is its symbol.
type instruction struct {
	op       byte
	number   float64
	variable int
	function func(float64) float64
}

const (
	opNumber = iota
	opVariable
	opCall
)

// Eval computes the formula from the values of its Variables.
func (f *Formula) Eval(variables []float64) (float64, error) {
	stack := make([]float64, 0, 16)
	for _, in := range f.code {
		top := len(stack) - 1
		switch in.op {
		case opNumber:
			stack = append(stack, in.number)
		case opVariable:
			stack = append(stack, variables[in.variable])
		case opCall:
			stack[top] = in.function(stack[top])
		default:
			if stack[top] == 0 && (in.op == '/' || in.op == '%') {
				return 0, diag.Failf("Division by zero!")
			}
			stack[top-1] = operate(in.op, stack[top-1], stack[top])
			stack = stack[:top]
		}
	}
	return stack[0], nil
}

func operate(op byte, x, y float64) float64 {
	switch op {
	case '+':
		return x + y
	case '-':
		return x - y
	case '*':
		return x * y
	case '/':
		return x / y
	case '%':
		return math.Mod(x, y)
	}
	return power(x, y)
}

type namedFunction struct {
	name  string
	apply func(float64) float64
}

func functions() []namedFunction {
	return []namedFunction{
		{"abs", math.Abs}, {"acos", acos}, {"asin", asin}, {"atan", atan}, {"cbrt", math.Cbrt},
		{"ceil", math.Ceil}, {"cos", cos}, {"cosh", cosh}, {"exp", exp}, {"floor", math.Floor},
		{"log", log}, {"log10", log10}, {"log2", log2}, {"signum", signum}, {"sin", sin},
		{"sinh", sinh}, {"sqrt", math.Sqrt}, {"tan", tan}, {"tanh", tanh},
	}
}

func functionNamed(name string) func(float64) float64 {
	for _, f := range functions() {
		if f.name == name {
			return f.apply
		}
	}
	return nil
}

func functionNames() (names []string) {
	for _, f := range functions() {
		names = append(names, f.name)
	}
	return names
}

// constantNamed knows only the Greek letters: TinkerPop reads "pi" and "e" as variables.
func constantNamed(name string) (float64, bool) {
	switch name {
	case "π":
		return math.Pi, true
	case "φ":
		return 1.61803398874, true
	}
	return 0, false
}

func log2(x float64) float64 { return log(x) / math.Ln2 }

func signum(x float64) float64 {
	switch {
	case x > 0:
		return 1
	case x < 0:
		return -1
	}
	return 0
}

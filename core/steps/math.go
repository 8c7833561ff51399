package steps

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/steps/formula"
	"gremlin-playground/core/value"
)

func mathSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "math", Kind: plan.Map, Traits: plan.MentionsLabels, Shapes: "expression:string", Modulators: "by",
		Doc: "Computes a Double. _ is the current object, and any other name is a map entry, a side effect or a labeled step; " +
			"the by()s apply to them in order of first appearance. It has + - * / % ^ and abs, acos, asin, atan, cbrt, ceil, " +
			"cos, cosh, exp, floor, log, log10, log2, signum, sin, sinh, sqrt, tan and tanh.",
		Example: `g.V(1).as("a").out("knows").as("b").math("b - a").by("age")`,
		Build:   build(buildMath),
	}}
}

func buildMath(b *builder) op {
	expression, failure := formula.Parse(b.Get("expression").Str())
	if failure != nil {
		failure.Span = withinLiteral(b.Args[0], failure.Span)
		return b.FailWith(failure)
	}
	ring := b.Ring()
	variables := make([]machine.Mapping, len(expression.Variables))
	for i, name := range expression.Variables {
		variables[i] = mathVariable(b.Run, name, ring.At(i))
	}
	numbers, work := make([]float64, len(variables)), len(b.Get("expression").Str())
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		for i, variable := range variables {
			v, err := variable(r, t)
			if err != nil || v.IsNone() {
				return value.None, err
			}
			if !v.IsNumber() {
				return value.None, notANumber(expression.Variables[i], v)
			}
			numbers[i] = v.Float64()
		}
		result, err := expression.Eval(numbers)
		if err != nil {
			return value.None, err
		}
		return value.Double(result), r.Charge(work)
	})
}

// withinLiteral turns a span inside a string into one in the script, if the string stands there letter for letter.
func withinLiteral(literal plan.Arg, inner diag.Span) diag.Span {
	const quotes = 2
	if inner.IsZero() || literal.Span.End-literal.Span.Start != len(literal.Value.Str())+quotes {
		return literal.Span
	}
	return diag.Span{Start: literal.Span.Start + 1 + inner.Start, End: literal.Span.Start + 1 + inner.End}
}

func mathVariable(r *run, name string, by *machine.By) machine.Mapping {
	if name == "_" {
		return by.Apply
	}
	key := r.Key(name)
	return func(r *run, t *traverser) (value.Value, error) {
		v, err := key.Find(r, t, machine.Last)
		switch {
		case err != nil:
			return v, err
		case v.IsNone():
			return v, notANumber(name, value.Null).
				WithHint("no map entry, side effect or label is called %q; for a property, write _ and add by(%q)", name, name)
		}
		return by.ApplyTo(r, t, v)
	}
}

func notANumber(variable string, found value.Value) *diag.Error {
	err := diag.Failf("The variable %s for math() step must resolve to a Number - it is instead of type %s with value %s",
		variable, found.Kind(), found.ConsoleUpTo(60))
	if found.IsElement() {
		return err.WithHint("say which property to take, as in by(\"age\")")
	}
	return err
}

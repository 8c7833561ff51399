package plan

import (
	"slices"

	"gremlin-playground/core/diag"
)

// OnlyInGremlin4 is the error of a form that no dialect here has.
func OnlyInGremlin4(span diag.Span, form string) *diag.Error {
	return diag.Errorf(span, "%s is Gremlin 4, which the playground does not run", form)
}

// explainGremlin4 returns a better error than err for a call that failed because it is written for Gremlin 4.
func explainGremlin4(call *Call, err error) error {
	named := func(names ...string) bool { return slices.Contains(names, call.Name) }
	onlyStrings := !slices.ContainsFunc(call.Args, func(arg Arg) bool { return !arg.Value.IsString() })
	switch {
	case diag.At(call.Span, err).Limit != "": // the budget ran out, which says nothing of the call
	case named("labels"):
		return OnlyInGremlin4(call.Span, "labels()").WithHint("an element has one label here, which label() gives")
	case named("addLabel", "dropLabel", "dropLabels"):
		return OnlyInGremlin4(call.Span, call.Name+"()").WithHint("an element has one label here, which never changes; use a property instead")
	case named("addV") && onlyStrings:
		return OnlyInGremlin4(call.Span, "addV() with several labels").WithHint("give it one, and keep the others in a property")
	case named("match") && len(call.Args) > 0 && call.Args[0].Value.IsString():
		return OnlyInGremlin4(call.Span, "match() with a query in a string").
			WithHint(`write each pattern as a traversal, as in V().match(as("a").out("knows").as("b"))`)
	case named("V", "E", "is", "hasLabel", "hasId") && len(call.Args) == 1 && is[*Chain](call.Args[0].Value):
		return OnlyInGremlin4(call.Args[0].Span, "a traversal inside "+call.Name+"()").
			WithHint("end that traversal with next() or toList(), or compare labeled steps with where()")
	}
	return err
}

package steps

import (
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

func hasSteps() []*plan.Decl {
	has := func(name string, traits plan.Traits, shapes, doc, example string) *plan.Decl {
		return &plan.Decl{
			Name: name, Kind: plan.Filter, Traits: traits, Shapes: shapes, Modulators: "with", Doc: doc, Example: example,
			Build: build(hasFilter), Differences: differences{ternaryLogic},
		}
	}
	return []*plan.Decl{
		has("has", plan.TestsElement, "key:string | key:string/T, test:value/predicate | label:string, key:string, test:value/predicate",
			"Keeps an element that has the key, or has it with a value that is equal or passes the predicate.",
			`g.V().has("person", "age", gt(30))`),
		has("hasNot", plan.TestsElement, "key:string", "Keeps an element that lacks the key.", `g.V().hasNot("age")`),
		has("hasLabel", plan.TestsElement, "test:predicate | test:string, more:string...", "Keeps an element with one of these labels.",
			`g.V().hasLabel("software")`),
		has("hasId", plan.TestsElement, "test:predicate | test:value, more:value...", "Keeps an element with one of these ids.", `g.V().hasId(1, 2)`),
		has("hasKey", 0, "test:predicate | test:string, more:string...", "Keeps a property with one of these keys.",
			`g.V(1).properties().hasKey("age")`),
		has("hasValue", 0, "test:value/predicate, more:value/predicate...", "Keeps a property with one of these values.",
			`g.V().properties().hasValue("java")`),
	}
}

// hasTest is one condition on an element.
type hasTest struct {
	test func(r *run, v value.Value) (bool, error)
	// equalTo lists the values that an index could look up: of property if that is set, else of the id.
	equalTo  []value.Value
	property *machine.Property
	// byLabel is set if the verdict depends only on the element's label. verdicts serves the fast path alone.
	byLabel  bool
	verdicts verdicts
}

// conditions are the tests of a has(), all of which must hold.
type conditions []hasTest

func hasFilter(b *builder) op {
	tests := hasTests(b, b.Name(), &b.Params)
	return machine.Fast{OnFans: tests.onFans, Op: machine.Filtering(func(r *run, t *traverser) (bool, error) {
		for i := range tests {
			if holds, err := tests[i].test(r, t.Value); !holds || err != nil {
				return false, err
			}
		}
		return true, nil
	})}
}

func hasTests(b *builder, name string, args *plan.Params) conditions {
	key, wanted := args.Get("key"), args.All("test", "more")
	if key.IsNone() { // hasLabel(x) is has(T.label, x), and so on.
		key = value.Token("T", strings.ToLower(strings.TrimPrefix(name, "has")))
	}
	var tests conditions
	if args.Given("label") {
		tests = append(tests, labelTest(name, predicate.Equals(args.Get("label"))))
	}
	switch token := key.TokenOf("T"); {
	case len(wanted) == 0:
		return conditions{presenceTest(b.Run.Property(key.Str()), name)}
	case token == "label":
		return conditions{labelTest(name, anyOf(wanted))}
	case token == "id":
		return conditions{idTest(name, wanted)}
	case token != "":
		return conditions{partTest(name, key, anyOf(wanted))}
	}
	return append(tests, valueTest(b.Run.Property(key.Str()), anyOf(wanted)))
}

// anyOf returns the predicate that a value is one of these, or passes one that is a predicate.
func anyOf(wanted []value.Value) *predicate.P {
	if len(wanted) == 1 && wanted[0].Kind() != value.KindOpaque {
		return predicate.Equals(wanted[0])
	}
	var plain []value.Value
	var tests []*predicate.P
	for _, v := range wanted {
		if p, ok := value.As[*predicate.P](v); ok {
			tests = append(tests, p)
		} else {
			plain = append(plain, v)
		}
	}
	if len(plain) == 1 {
		tests = append(tests, predicate.Equals(plain[0]))
	} else if len(plain) > 1 || len(tests) == 0 {
		tests = append(tests, predicate.Among(plain))
	}
	for _, p := range tests[1:] {
		tests[0] = tests[0].Or(p)
	}
	return tests[0]
}

// rejectNonElement filters the property of an edge or of another property, and fails on anything else.
func rejectNonElement(r *run, step string, v value.Value) (bool, error) {
	if v.IsProperty() {
		return r.Reject("it has only a key and a value, which hasKey() and hasValue() test"), nil
	}
	return false, wrongType(step, "elements", v)
}

func presenceTest(property *machine.Property, name string) hasTest {
	wanted, why := true, "it has no property "
	if name == "hasNot" {
		wanted, why = false, "it has the property "
	}
	return hasTest{property: property, test: func(r *run, element value.Value) (bool, error) {
		if !element.IsElement() {
			return false, wrongType(name, "elements", element)
		}
		found := value.None
		if values := property.Values(element); len(values) > 0 {
			found = values[0]
		}
		r.Observe(machine.Tested, property.Key, found, nil)
		// The reason counts only if the element is filtered.
		r.RejectAbout(value.None, why, value.String(property.Key))
		return wanted != found.IsNone(), nil
	}}
}

func valueTest(property *machine.Property, p *predicate.P) hasTest {
	h := hasTest{property: property, equalTo: soughtValues(p)}
	if slices.ContainsFunc(h.equalTo, func(v value.Value) bool { return !graph.Indexable(v) }) {
		h.equalTo = nil
	}
	h.test = func(r *run, element value.Value) (holds bool, err error) {
		if !element.IsElement() {
			return rejectNonElement(r, "has", element)
		}
		found := value.None
		for _, found = range property.Values(element) {
			holds, err = p.Test(found)
			if holds || err != nil {
				break
			}
		}
		r.Observe(machine.Tested, property.Key, found, p)
		return holds, err
	}
	return h
}

func labelTest(name string, p *predicate.P) hasTest {
	return hasTest{byLabel: true, test: func(r *run, v value.Value) (bool, error) {
		if !v.IsElement() {
			return rejectNonElement(r, name, v)
		}
		return passes(r, "T.label", value.String(v.Label()), p)
	}}
}

// idTest matches ids as V() does, so that 3, 3L and "3" are alike.
func idTest(name string, wanted []value.Value) hasTest {
	p := anyOf(flattened(wanted))
	idOf := func(v value.Value) value.Value {
		if v.IsElement() {
			return v.ID()
		}
		return v
	}
	return hasTest{equalTo: soughtValues(p), test: func(r *run, element value.Value) (bool, error) {
		if !element.IsElement() {
			return rejectNonElement(r, name, element)
		}
		id := element.ID()
		matches := func(v value.Value) bool { return graph.SameID(id, idOf(v)) }
		r.Observe(machine.Tested, "T.id", id, p)
		return p.Decide(func(leaf *predicate.P) (bool, error) {
			switch {
			case leaf.Op == predicate.Eq || leaf.Op == predicate.Neq:
				return matches(leaf.Operand) == (leaf.Op == predicate.Eq), nil
			case leaf.Op == predicate.Within || leaf.Op == predicate.Without:
				return slices.ContainsFunc(leaf.Operand.Items(), matches) == (leaf.Op == predicate.Within), r.Charge(leaf.Operand.Len())
			case leaf.Operand.IsString() && leaf.Op != predicate.TypeOf:
				return leaf.Test(value.String(id.String()))
			}
			return leaf.Test(id)
		})
	}}
}

// partTest tests a property's key or value.
func partTest(name string, token value.Value, p *predicate.P) hasTest {
	subject := "T." + token.TokenOf("T")
	return hasTest{test: func(r *run, v value.Value) (bool, error) {
		if !v.IsProperty() {
			if !v.IsElement() {
				return false, wrongType(name, "properties", v)
			}
			return r.Reject("it is not a property"), nil
		}
		part, _ := machine.ReadToken(token, v)
		return passes(r, subject, part, p)
	}}
}

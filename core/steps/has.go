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
	has := func(name, shapes, doc, example string) *plan.Decl {
		return &plan.Decl{
			Name: name, Kind: plan.Filter, Shapes: shapes, Modulators: "with", Doc: doc, Example: example, Build: build(hasFilter),
		}
	}
	return []*plan.Decl{
		has("has", "key:string | key:string/T, test:value/predicate | label:string, key:string, test:value/predicate",
			"Keeps an element that has the key, or has it with a value that is equal or passes the predicate.",
			`g.V().has("person", "age", gt(30))`),
		has("hasNot", "key:string", "Keeps an element that lacks the key.", `g.V().hasNot("age")`),
		has("hasLabel", "test:predicate | test:string, more:string...", "Keeps an element with one of these labels.",
			`g.V().hasLabel("software")`),
		has("hasId", "test:predicate | test:value, more:value...", "Keeps an element with one of these ids.", `g.V().hasId(1, 2)`),
		has("hasKey", "test:predicate | test:string, more:string...", "Keeps a property with one of these keys.",
			`g.V(1).properties().hasKey("age")`),
		has("hasValue", "test:value/predicate, more:value/predicate...", "Keeps a property with one of these values.",
			`g.V().properties().hasValue("java")`),
	}
}

// hasTest is one condition on an element.
type hasTest struct {
	test func(r *run, v value.Value) (bool, error)
	// equalTo lists the values that an index could look up: of property if that is set, else of the id.
	equalTo  []value.Value
	property *machine.Property
	// The verdict depends only on the element's label if byLabel is set, and on its code in property's column
	// if that is set. verdicts remembers it for each, for vertices and for edges.
	byLabel  bool
	verdicts [2][]verdict
	// tested counts the handles that keep has been given.
	tested int
	// outcomes does the same for single traversers: 0 if untried, passed, or else failed plus the kept reason.
	outcomes [2][]uint32
}

type verdict uint8

const (
	untried verdict = iota
	fails
	passes
)

// classesPerTest spares a lookup of a few elements a table as long as a column of unique values.
const classesPerTest = 64

// keep filters handles in place, testing only one element of each label or value.
func (h *hasTest) keep(r *run, kind value.Kind, handles []int32) ([]int32, error) {
	var codes []graph.Code
	labels, classes := r.Graph.Labels(kind), r.Graph.NameCount()
	if h.property != nil {
		if column := h.property.Column(kind); column != nil {
			codes, classes = column.Codes(), len(column.Values())
		}
	}
	verdicts := h.verdicts[kind-value.KindVertex]
	if h.tested += len(handles); h.tested*classesPerTest < classes {
		codes, labels, verdicts = nil, nil, []verdict{untried}
	} else if len(verdicts) <= classes {
		verdicts = append(verdicts, make([]verdict, classes+1-len(verdicts))...)
		h.verdicts[kind-value.KindVertex] = verdicts
	}
	for at, kept := 0, 0; ; at++ {
		var class int
		if h.byLabel {
			at, kept, class = keepKnown(handles, at, kept, labels, verdicts)
		} else {
			at, kept, class = keepKnown(handles, at, kept, codes, verdicts)
		}
		if at == len(handles) {
			return handles[:kept], nil
		}
		known := fails
		if holds, err := h.test(r, r.Graph.Element(kind, handles[at])); holds {
			known, handles[kept] = passes, handles[at]
			kept++
		} else if err != nil {
			return nil, err
		}
		if len(verdicts) > classes && (h.byLabel || h.property != nil && class != int(graph.Complex)) {
			verdicts[class] = known
		}
	}
}

// keepKnown filters handles from a position on, up to the first whose class is untried.
// It stands alone because in WASM a loop with no call in it keeps its variables in registers.
//
//go:noinline
func keepKnown[Class ~int32](handles []int32, at, kept int, classes []Class, verdicts []verdict) (stopped, nowKept, untriedClass int) {
	for ; at < len(handles); at++ {
		handle, class := handles[at], 0
		if uint(handle) < uint(len(classes)) {
			class = int(classes[handle])
		}
		known := verdicts[class]
		if known == untried {
			return at, kept, class
		}
		handles[kept] = handle
		kept += int(known - fails)
	}
	return at, kept, 0
}

const (
	passed = 1 + iota
	failed
	// mostOutcomes spares a test of a few elements a table as long as a column of unique values.
	mostOutcomes = 1 << 12
)

// outcome returns where the test's outcome for v is remembered, or nil if it is not.
func (h *hasTest) outcome(r *run, v value.Value) *uint32 {
	kind, class := v.Kind(), mostOutcomes
	switch {
	case kind-value.KindVertex > 1 || !r.Graph.Holds(kind, v):
	case h.byLabel:
		class = int(r.Graph.Labels(kind)[v.Handle()])
	case h.property != nil:
		if column := h.property.Column(kind); column != nil && column.Code(v.Handle()) != graph.Complex {
			class = int(column.Code(v.Handle()))
		}
	}
	if class >= mostOutcomes {
		return nil
	}
	outcomes := &h.outcomes[kind-value.KindVertex]
	if class >= len(*outcomes) {
		*outcomes = append(*outcomes, make([]uint32, class+1)...)
	}
	return &(*outcomes)[class]
}

func hasFilter(b *builder) op {
	tests := hasTests(b, b.Name(), &b.Params)
	return machine.SiftingFilter{
		Filtering: func(r *run, t *traverser) (bool, error) {
			for i := range tests {
				known := tests[i].outcome(r, t.Value)
				if known == nil || *known == 0 {
					holds, err := tests[i].test(r, t.Value)
					switch {
					case err != nil || known == nil && !holds:
						return false, err
					case known == nil:
						continue
					case holds:
						*known = passed
					default:
						*known = failed + r.KeepReason()
					}
				}
				if *known != passed {
					return r.RejectAgain(*known - failed), nil
				}
			}
			return true, nil
		},
		Sift: func(r *run, fan *machine.Fan) (err error) {
			for i := 0; i < len(tests) && err == nil; i++ {
				fan.Handles, err = tests[i].keep(r, fan.Kind, fan.Handles)
			}
			return err
		},
	}
}

func hasTests(b *builder, name string, args *plan.Params) []hasTest {
	key, wanted := args.Get("key"), args.All("test", "more")
	if key.IsNone() { // hasLabel(x) is has(T.label, x), and so on
		key = value.Token("T", strings.ToLower(strings.TrimPrefix(name, "has")))
	}
	var tests []hasTest
	if args.Given("label") {
		tests = append(tests, labelTest(name, predicate.Equals(args.Get("label"))))
	}
	switch token := key.TokenOf("T"); {
	case len(wanted) == 0:
		return []hasTest{presenceTest(b.Run.Property(key.Str()), name)}
	case token == "label":
		return []hasTest{labelTest(name, anyOf(wanted))}
	case token == "id":
		return []hasTest{idTest(name, wanted)}
	case token != "":
		return []hasTest{partTest(name, key, anyOf(wanted))}
	}
	return append(tests, valueTest(b.Run.Property(key.Str()), anyOf(wanted)))
}

// anyOf returns the predicate that a value is one of these, or passes one that is a predicate.
func anyOf(wanted []value.Value) *predicate.P {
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
		return r.RejectAs("it has only a key and a value, which hasKey() and hasValue() test"), nil
	}
	return false, wrongType(step, "elements", v)
}

func presenceTest(property *machine.Property, name string) hasTest {
	why := "it has no " + property.Key
	if name == "hasNot" {
		why = "it has a value for " + property.Key
	}
	return hasTest{property: property, test: func(r *run, element value.Value) (bool, error) {
		if !element.IsElement() {
			return false, wrongType(name, "elements", element)
		}
		v, single := property.Single(element)
		present := !v.IsNone() && single || !single && len(property.Values(element)) > 0
		return present == (name == "has") || r.RejectAs(why), nil
	}}
}

func valueTest(property *machine.Property, p *predicate.P) hasTest {
	h := hasTest{property: property, equalTo: soughtValues(p)}
	if slices.ContainsFunc(h.equalTo, func(v value.Value) bool { return !graph.Indexable(v) }) {
		h.equalTo = nil
	}
	h.test = func(r *run, element value.Value) (bool, error) {
		v, single := property.Single(element)
		if single {
			if v.IsNone() {
				return r.Reject(property.Key, v, p), nil
			}
			holds, err := p.Test(v)
			return holds || r.Reject(property.Key, v, p), err
		}
		if !element.IsElement() {
			return rejectNonElement(r, "has", element)
		}
		v = value.None
		for _, v = range property.Values(element) {
			if holds, err := p.Test(v); holds || err != nil {
				return holds, err
			}
		}
		return r.Reject(property.Key, v, p), nil
	}
	return h
}

func labelTest(name string, p *predicate.P) hasTest {
	return hasTest{byLabel: true, test: func(r *run, v value.Value) (bool, error) {
		if !v.IsElement() {
			return rejectNonElement(r, name, v)
		}
		label := value.String(v.Label())
		holds, err := p.Test(label)
		return holds || r.Reject("label", label, p), err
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
		holds, err := p.Decide(func(leaf *predicate.P) (bool, error) {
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
		return holds || r.Reject("id", id, p), err
	}}
}

// partTest tests a property's key or value.
func partTest(name string, token value.Value, p *predicate.P) hasTest {
	return hasTest{test: func(r *run, v value.Value) (bool, error) {
		if !v.IsProperty() {
			if !v.IsElement() {
				return false, wrongType(name, "properties", v)
			}
			return r.RejectAs("it is not a property"), nil
		}
		part, _ := machine.ReadToken(token, v)
		holds, err := p.Test(part)
		return holds || r.Reject(token.String(), part, p), err
	}}
}

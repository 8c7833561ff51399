package universal

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const encodable = "V out in both has hasNot hasLabel is values label id constant identity property sack as select " +
	"choose union repeat loops filter where not and or map"

// translator turns a traversal into the steps of the universal machine. It keeps the first refusal.
type translator struct {
	reflect bool
	// usesSack is set by a step that reads the sack, and setsSack by one that puts a value in it.
	usesSack, setsSack bool
	err                error
}

func (tr *translator) refuse(span diag.Span, what string) fragment {
	if tr.err == nil {
		tr.err = diag.Errorf(span, "the universal machine does not run %s", what).
			WithHint("its steps are %s", strings.ReplaceAll(encodable, " ", ", "))
	}
	return single("identity")
}

// traversal never returns an empty fragment, so that an edge can point at it.
func (tr *translator) traversal(t *plan.Traversal) (f fragment) {
	for _, s := range t.Steps {
		if !s.Implicit {
			f = f.then(tr.step(s))
		}
		for _, label := range s.Labels {
			f = f.then(single("as", field{"key", value.String(label)}))
		}
	}
	if len(f.nodes) == 0 {
		return single("identity")
	}
	return f
}

func (tr *translator) step(s *plan.Step) fragment {
	name := s.Name()
	switch {
	case !slices.Contains(strings.Fields(encodable), name):
		return tr.refuse(s.Span, name+"()")
	case s.HasLambda():
		return tr.refuse(s.Span, name+"() with a lambda")
	case s.Modulator("with") != nil:
		return tr.refuse(s.Span, name+"() with options")
	}
	switch name {
	case "V":
		return tr.start(s)
	case "out", "in", "both":
		return tr.seeing(single(name, listed("labels", s)...))
	case "values":
		return single(name, listed("keys", s)...)
	case "has", "hasNot", "hasLabel", "is":
		return tr.filter(s)
	case "constant":
		return single(name, field{"operand", s.Args[0].Value})
	case "property":
		return tr.property(s)
	case "sack":
		return tr.sack(s)
	case "select":
		return tr.selection(s)
	case "choose":
		return tr.choose(s)
	case "union":
		return union(tr.children(s))
	case "repeat":
		return tr.repeat(s)
	case "filter", "where", "not", "and", "or", "map":
		return tr.nested(s)
	}
	if len(s.Args) > 0 {
		return tr.refuse(s.Span, name+"() with an argument")
	}
	return single(name)
}

func listed(key string, s *plan.Step) []field {
	if len(s.Args) == 0 {
		return nil
	}
	var names []value.Value
	for _, arg := range s.Args {
		names = append(names, value.String(arg.Value.Str())) // no label or key is "", as none is null
	}
	return []field{{key, value.List(names...)}}
}

// seeing marks a step that finds vertices, if it may find the machine's own.
func (tr *translator) seeing(f fragment) fragment {
	if tr.reflect {
		f.entry().fields = append(f.entry().fields, field{"reflect", value.Bool(true)})
	}
	return f
}

func (tr *translator) start(s *plan.Step) fragment {
	if len(s.Args) == 0 {
		return tr.seeing(single("V", field{"all", value.Bool(true)}))
	}
	f := single("V")
	for _, arg := range s.Args {
		switch ids := &f.entry().ids; {
		case arg.Value.Kind() == value.KindOpaque:
			return tr.refuse(arg.Span, "V() with anything but ids")
		case arg.Value.IsCollection():
			*ids = append(*ids, arg.Value.Items()...)
		default:
			*ids = append(*ids, arg.Value)
		}
	}
	return f
}

func (tr *translator) filter(s *plan.Step) (f fragment) {
	if s.Is("is") {
		return single("is", tr.test(s.Span, s.Args[0].Value))
	}
	key, wanted := s.Get("key"), s.All("test", "more")
	if s.Is("hasLabel") || key.TokenOf("T") == "label" {
		return single("hasLabel", tr.test(s.Span, wanted...))
	}
	if !key.IsString() {
		return tr.refuse(s.Span, s.Name()+"("+key.Literal()+")")
	}
	has := single("has", field{"keys", value.List(key)}, tr.test(s.Span, wanted...))
	if s.Is("hasNot") {
		return single("not").asking(has)
	}
	if s.Given("label") {
		f = single("hasLabel", tr.test(s.Span, s.Get("label")))
	}
	return f.then(has)
}

func (tr *translator) property(s *plan.Step) fragment {
	key := s.Get("key")
	if !key.IsString() || s.Given("meta") {
		return tr.refuse(s.Span, "property() with anything but a cardinality, a string key and a value")
	}
	if key.Str() == "psiId" && !tr.reflect {
		return tr.refuse(s.Span, `property("psiId"), which marks its own vertices`)
	}
	fields := []field{{"key", key}}
	if s.Given("cardinality") {
		fields = append(fields, field{"cardinality", value.String(s.Get("cardinality").TokenOf("Cardinality"))})
	}
	if child := s.Traversal("content"); child != nil {
		return single("property", fields...).asking(tr.traversal(child))
	}
	return single("property", append(fields, field{"operand", s.Get("content")})...)
}

func (tr *translator) sack(s *plan.Step) fragment {
	if s.Given("content") {
		tr.setsSack = true
		return single("setSack", field{"operand", s.Get("content")})
	}
	operator := s.Get("operator").TokenOf("Operator")
	tr.usesSack, tr.setsSack = tr.usesSack || operator != "assign", tr.setsSack || operator == "assign"
	switch operator {
	case "":
		return single("sack")
	case "assign", "sum", "minus", "mult", "div", "min", "max":
		return single("updateSack", field{"operator", value.String(operator)}).asking(tr.by(s.Modulator("by")))
	}
	return tr.refuse(s.Span, "sack("+operator+")")
}

// by returns the steps of a by(), which are none if it takes the object itself.
func (tr *translator) by(m *plan.Modulator) fragment {
	if m == nil || len(m.Args) == 0 {
		return fragment{}
	}
	if m.Given("order") {
		return tr.refuse(m.Span, "by() with an order")
	}
	return tr.projection(m.Span, m.Get("what"))
}

func (tr *translator) projection(span diag.Span, what value.Value) fragment {
	switch token := what.TokenOf("T"); {
	case what.IsString():
		return single("values", field{"keys", value.List(what)})
	case token == "label" || token == "id":
		return single(token)
	case plan.TraversalIn(what) != nil:
		return tr.traversal(plan.TraversalIn(what))
	}
	return tr.refuse(span, "by("+what.Literal()+")")
}

func (tr *translator) selection(s *plan.Step) fragment {
	keys, pop, ring := s.All("key", "more"), s.Get("pop").TokenOf("Pop"), s.Modulators("by")
	if !s.Get("key").IsString() || pop == "all" || pop == "mixed" {
		return tr.refuse(s.Span, "select("+s.Args[0].Value.Literal()+")")
	}
	one := func(key value.Value) fragment {
		if pop == "first" {
			return single("select", field{"key", key}, field{"pop", value.String(pop)})
		}
		return single("select", field{"key", key})
	}
	if len(keys) == 1 {
		if by := tr.by(s.Modulator("by")); by.nodes != nil {
			return one(keys[0]).then(single("map").asking(by))
		}
		return one(keys[0])
	}
	f := single("selectMany")
	for i, key := range keys {
		child := one(key)
		if len(ring) > 0 {
			child = child.then(tr.by(ring[i%len(ring)]))
		}
		f = f.asking(child, field{"key", key})
	}
	return f
}

func (tr *translator) children(s *plan.Step) (all []fragment) {
	for _, child := range s.Traversals() {
		all = append(all, tr.traversal(child))
	}
	return all
}

func (tr *translator) nested(s *plan.Step) (f fragment) {
	if len(s.Traversals()) != len(s.Args) || len(s.Args) == 0 {
		return tr.refuse(s.Span, s.Name()+"() with anything but a traversal")
	}
	if s.Is("where") && s.Traversals()[0].Contains(func(inner *plan.Step) bool { return len(inner.Labels) > 0 }) {
		return tr.refuse(s.Span, "where() with as() inside it")
	}
	children := tr.children(s)
	switch s.Name() {
	case "not", "map":
		return single(s.Name()).asking(children[0])
	case "or":
		return single("filter").asking(union(children))
	}
	for _, child := range children {
		f = f.then(single("filter").asking(child))
	}
	return f
}

func union(branches []fragment) fragment {
	f, arms := single("union"), make([]arm, len(branches))
	for i, branch := range branches {
		arms[i] = arm{label: "branch", body: branch}
	}
	f.ends = nil
	return f.branching(arms)
}

// choose keeps the step's own nextStep, for a traverser that no arm takes.
func (tr *translator) choose(s *plan.Step) fragment {
	if s.Given("test") {
		var test fragment
		if child := s.Traversal("test"); child != nil {
			test = tr.traversal(child)
		} else {
			test = single("is", tr.test(s.Span, s.Get("test")))
		}
		f, arms := single("if").asking(test), []arm{{label: "then", body: tr.traversal(s.Traversal("then"))}}
		if s.Given("else") {
			f.ends, arms = nil, append(arms, arm{label: "else", body: tr.traversal(s.Traversal("else"))})
		}
		return f.branching(arms)
	}
	f := single("choose").asking(tr.projection(s.Span, s.Get("choice")))
	var arms []arm
	for _, m := range s.Modulators("option") {
		key, branch := m.Get("key"), m.Traversal("branch")
		switch pick := key.TokenOf("Pick"); {
		case key.IsNone() || branch == nil || pick == "any":
			return tr.refuse(m.Span, "this form of option()")
		case pick == "":
			arms = append(arms, arm{"option", tr.traversal(branch), []field{tr.test(m.Span, key)}})
		case !slices.ContainsFunc(arms, func(a arm) bool { return a.label == pick }):
			arms = append(arms, arm{label: pick, body: tr.traversal(branch)})
		}
	}
	return f.branching(arms)
}

// repeat lays a loop out as repeat, the tests before each pass, the body, loop, the tests after it, and endRepeat.
func (tr *translator) repeat(s *plan.Step) fragment {
	exit := single("endRepeat")
	tests := func(before bool) (f fragment) {
		for _, name := range []string{"times", "until", "emit"} {
			m := s.Modulator(name)
			if m == nil || m.Before != before {
				continue
			}
			test := single(name)
			if name == "times" {
				test = single(name, field{"operand", m.Get("count")})
			} else if condition := m.Traversal("condition"); condition != nil {
				test = test.asking(tr.traversal(condition))
			}
			test.entry().link("exit", exit.entry())
			f = f.then(test)
		}
		return f
	}
	round := tests(true).then(tr.traversal(s.Traversal("body"))).then(single("loop")).then(tests(false))
	round.continueAt(round.entry())
	round.ends = nil
	return single("repeat").then(round).then(exit)
}

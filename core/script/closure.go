package script

import (
	"errors"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// closure is a closure, lambda, function or method reference.
type closure struct {
	code  *syntax.Closure
	scope *scope
	text  string
	// name is set for a function, and called once it has run.
	name   string
	called bool
	// native stands in for code in a method reference.
	native func(in *interpreter, args []value.Value) (value.Value, error)
}

func (c *closure) String() string { return c.text }

func (c *closure) arity() int {
	if c.code == nil || c.code.Implicit {
		return 1
	}
	return len(c.code.Params)
}

func (in *interpreter) closureOf(n *syntax.Closure) *closure {
	return &closure{code: n, scope: in.scope, text: in.source(n.Span())}
}

func (in *interpreter) defineFunction(n *syntax.Function) {
	f := in.closureOf(n.Code)
	f.name = n.Name
	if in.scope.declare(n.Name, value.Opaque(f)); in.calls == 0 && in.loops == 0 {
		in.functions = append(in.functions, f)
	}
}

// call runs c and returns its value, which is value.None if it has none.
func (in *interpreter) call(c *closure, args ...value.Value) (value.Value, error) {
	return in.enter(c, args, true)
}

func (in *interpreter) enter(c *closure, args []value.Value, wantValue bool) (value.Value, error) {
	if in.checking {
		return unknownValue(), nil
	}
	if in.calls >= maxCalls {
		return value.Null, overLimit("nesting", "calls are nested too deeply: the limit is %d levels", maxCalls)
	}
	if err := in.host.Charge(0); err != nil {
		return value.Null, err
	}
	outer := in.scope
	in.calls++
	defer func() { in.scope = outer; in.calls-- }()
	if c.native != nil {
		return c.native(in, args)
	}
	in.scope = in.inside(c.scope)
	in.scope.ownsNew = c.name != "" && in.isPython()
	if err := in.bindParameters(c, args); err != nil {
		return value.Null, err
	}
	c.called, in.scope.parameters = true, len(in.scope.names)
	result, err := in.block(c.code.Body, wantValue)
	if j, ok := errors.AsType[*jump](err); ok {
		if j.word != "return" {
			return value.Null, diag.Errorf(j.span, "%v", j)
		}
		return j.result, nil
	}
	return result, err
}

// implicitParameter names the argument of a closure that declares none.
const implicitParameter = "it"

func (in *interpreter) bindParameters(c *closure, args []value.Value) error {
	params := c.code.Params
	if len(params) > 0 && params[0] == "self" && c.name != "" {
		params = params[1:]
	}
	switch {
	case c.code.Implicit:
		in.scope.declare(implicitParameter, append(slices.Clip(args), value.Null)[0])
	case c.name != "" && !c.called && args == nil && isEntryPoint(c):
	case len(args) == 1 && len(params) > 1 && c.name == "":
		return in.bindNames(in.scope, params, args[0])
	case len(args) < len(params) || len(args) > len(params) && c.name != "":
		return diag.Failf("%s takes %s, but was given %d", c.title(), plural(len(params), "argument"), len(args))
	default:
		for i, param := range params {
			in.scope.declare(param, args[i])
		}
	}
	return nil
}

func (c *closure) title() string {
	if c.name == "" {
		return "the closure"
	}
	return c.name + "()"
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return value.Whole(int64(n)).String() + " " + noun
}

// valueOf calls c for its value.
func (in *interpreter) valueOf(c *closure, args ...value.Value) (value.Value, error) {
	in.loops++
	defer func() { in.loops-- }()
	v, err := in.call(c, args...)
	if err != nil {
		return v, err
	}
	return in.settle(v)
}

// perform calls c for its effects, which include running the traversal that it ends in.
func (in *interpreter) perform(c *closure, args ...value.Value) error {
	v, err := in.enter(c, args, false)
	if err != nil {
		return err
	}
	return in.conclude(v, diag.Span{})
}

// lambda hands c to a step.
func (in *interpreter) lambda(c *closure, step string) *plan.Lambda {
	tests := oneOf(step, "filter until emit")
	return &plan.Lambda{Arity: c.arity(), Text: c.text, Pure: c.pure(), Call: func(args ...value.Value) (value.Value, error) {
		in.lambdas++
		defer func() { in.lambdas-- }()
		v, err := in.valueOf(c, args...)
		if err != nil {
			return v, err
		}
		if tests {
			holds, err := in.truth(located(v))
			return value.Bool(holds), err
		}
		if is[*traversal](v) {
			items, err := in.items(v)
			return value.List(items...), err
		}
		return in.withoutTraversers(v)
	}}
}

// pure reports whether c plainly has no effects, so that one call can serve equal traversers.
func (c *closure) pure() bool {
	if c.code == nil {
		return false
	}
	pure := true
	syntax.Walk(c.code, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Assign:
			pure = pure && n.Declare
		case *syntax.Binary:
			pure = pure && !slices.ContainsFunc(n.Rest, func(o syntax.Operation) bool { return o.Op == "<<" })
		case *syntax.Chain:
			pure = pure && n.Root != nil && !isNamed(n.Root, "this self System Console console fmt log logger random UUID uuid") &&
				!slices.ContainsFunc(n.Links, mayHaveEffect)
		}
		return pure
	})
	return pure
}

func mayHaveEffect(link syntax.Link) bool {
	name := camel(link.Name)
	switch {
	case link.Kind == syntax.Invoke, isMutator(name), strings.HasPrefix(name, "next"), isSubmit(name):
		return true
	case name == "property":
		return len(link.Args) > 1
	case name == "sack":
		return len(link.Args) > 0
	}
	// A closure that a variable holds could do anything.
	return oneOf(name, "V E addV addE mergeV mergeE addVertex addEdge random call apply accept test each forEach fill")
}

// withoutTraversers replaces traversers by their objects, since a view does not outlive the call.
func (in *interpreter) withoutTraversers(v value.Value) (value.Value, error) {
	return replaceOpaque(v, func(v value.Value) (value.Value, error) {
		if o, ok := value.As[*optional](v); ok {
			return in.settle(o.content)
		}
		return printable(located(v)), nil
	})
}

// replaceOpaque returns v with f applied to every opaque value in its lists, sets and maps.
func replaceOpaque(v value.Value, f func(value.Value) (value.Value, error)) (value.Value, error) {
	if v.Kind() == value.KindOpaque {
		return f(v)
	}
	if !holdsOpaque(v) {
		return v, nil
	}
	items := slices.Clone(v.Items())
	for i, item := range items {
		var err error
		if v.IsMap() {
			key, content := item.Entry()
			if key, err = replaceOpaque(key, f); err == nil {
				content, err = replaceOpaque(content, f)
			}
			items[i] = value.Entry(key, content)
		} else {
			items[i], err = replaceOpaque(item, f)
		}
		if err != nil {
			return v, err
		}
	}
	return rebuild(v, items), nil
}

func holdsOpaque(v value.Value) bool {
	switch v.Kind() {
	case value.KindList, value.KindSet:
		return slices.ContainsFunc(v.Items(), holdsOpaque)
	case value.KindMap:
		return slices.ContainsFunc(v.Map().Keys(), holdsOpaque) || slices.ContainsFunc(v.Map().Values(), holdsOpaque)
	}
	return v.Kind() == value.KindOpaque
}

// invoke handles f(args) where f is a value.
func (in *interpreter) invoke(f value.Value, link *syntax.Link) (value.Value, error) {
	if alias, ok := value.As[namespace](f); ok {
		named := *link
		named.Name = string(alias)
		return in.builtinCall(&named, false)
	}
	if owner, ok := value.As[outside](f); ok {
		return in.outsideCall(owner, link)
	}
	c, ok := value.As[*closure](f)
	if !ok {
		return value.Null, diag.Failf("%s cannot be called", describe(f))
	}
	args, err := in.evalAll(link.Args, in.reference)
	if err != nil {
		return value.Null, err
	}
	if in.checking {
		for i, arg := range link.Args {
			if i < len(args) && is[*container](args[i]) {
				in.forget(arg)
			}
		}
	}
	return in.call(c, args...)
}

// methodReference handles System.out::println, Math::abs and String::length.
func (in *interpreter) methodReference(receiver value.Value, link *syntax.Link) value.Value {
	native := func(in *interpreter, args []value.Value) (value.Value, error) {
		call := invocation{&syntax.Link{Name: link.Name, Span: link.Span, NameSpan: link.NameSpan}, camel(link.Name), args}
		owner, isStatic := value.As[namespace](receiver)
		if !isStatic {
			return in.method(receiver, call)
		}
		v, err := in.library(owner, call)
		if !errors.Is(err, errNoMethod) {
			return v, err
		}
		if len(args) == 0 {
			return v, noMethod(receiver, call)
		}
		call.args = args[1:]
		return in.method(args[0], call)
	}
	return value.Opaque(&closure{text: link.Name, native: native})
}

// closureFromText reads the Groovy that a driver sends as a lambda, as in Lambda.function("it.get()").
func (in *interpreter) closureFromText(text string, span diag.Span) (value.Value, error) {
	if text = strings.TrimSpace(text); strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	}
	parsed, err := syntax.ParseEmbedded("f{"+text+"\n}", func(diag.Span) diag.Span { return span })
	if err != nil {
		return value.Null, err
	}
	var code *syntax.Closure
	syntax.Walk(parsed.Statements[0], func(n syntax.Node) bool {
		if c, ok := n.(*syntax.Closure); ok && code == nil {
			code = c
		}
		return code == nil
	})
	if code == nil || len(parsed.Statements) > 1 {
		return value.Null, diag.Errorf(span, "this text is not one closure")
	}
	return value.Opaque(&closure{code: code, scope: in.scope, text: "{" + text + "}"}), nil
}

func isEntryPoint(f *closure) bool {
	return !slices.ContainsFunc(f.code.Params, func(param string) bool { return !oneOf(param, "g graph self args event context") })
}

// runEntryPoints runs a pasted main() or test methods, when the script itself ran no traversal.
func (in *interpreter) runEntryPoints(functions []*closure) error {
	if in.ran || len(functions) == 0 {
		return nil
	}
	called := map[string]bool{}
	for _, statement := range in.uses.statements {
		syntax.Walk(statement, func(n syntax.Node) bool {
			if chain, ok := n.(*syntax.Chain); ok {
				called[chain.Links[0].Name] = called[chain.Links[0].Name] || chain.Root == nil || isNamed(chain.Root, "this self")
			}
			return true
		})
	}
	for _, f := range functions {
		if f.called || called[f.name] || in.uses.survey().mentioned[f.name] > 0 {
			continue
		}
		span := diag.Span{Start: f.code.Span().Start, End: f.code.Span().Start + len(strings.SplitN(f.text, "\n", 2)[0])}
		if !isEntryPoint(f) {
			in.note(span, f.name+"() was defined, but nothing calls it.")
			continue
		}
		in.note(span, "Nothing calls "+f.name+"(), so it was run.")
		if err := in.perform(f); err != nil {
			return diag.At(span, err)
		}
	}
	return nil
}

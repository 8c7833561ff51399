package script

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// closure is a closure, lambda, function or method reference.
type closure struct {
	code *syntax.Closure
	home home
	text string
	// name is set for a function, and called once it has run.
	name   string
	called bool
	// overloaded is set for a method that shares its name with another.
	overloaded bool
	// A method reference has no code, but the object whose method it is. Its text is the method's name.
	receiver value.Value
}

func (c *closure) String() string { return c.text }

func (c *closure) arity() int {
	if c.code == nil || c.code.Implicit {
		return 1
	}
	return len(c.code.Params)
}

func (in *interpreter) closureOf(n *syntax.Closure) *closure {
	in.keepCode(n)
	return &closure{code: n, home: in.home, text: cmp.Or(n.Text, in.source(n.Span()))}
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
	if c.overloaded {
		return value.Null, diag.Failf("there are several methods named %s, and a script cannot choose between them", c.name).WithHint(notGeneral)
	}
	if in.calls >= maxCalls {
		return value.Null, overLimit("nesting", "calls are nested too deeply: the limit is %d levels", maxCalls)
	}
	if err := in.host.Charge(0); err != nil {
		return value.Null, err
	}
	outer := in.home
	in.calls++
	defer func() { in.home = outer; in.calls-- }()
	if c.code == nil {
		return in.callReference(c, args)
	}
	in.enterHome(c.home)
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

// withoutTraversers replaces traversers by their objects, since a view does not outlive the call.
func (in *interpreter) withoutTraversers(v value.Value) (value.Value, error) {
	return replaceOpaque(v, func(v value.Value) (value.Value, error) {
		if o, ok := value.As[*optional](v); ok {
			return in.settle(o.content)
		}
		return printable(located(v)), nil
	})
}

// replaceOpaque returns v with f applied to every opaque value in it.
func replaceOpaque(v value.Value, f func(value.Value) (value.Value, error)) (value.Value, error) {
	return value.Replace(v, func(part value.Value) (value.Value, error) {
		if part.Kind() == value.KindOpaque {
			return f(part)
		}
		return part, nil
	})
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

// callReference calls System.out::println, Math::abs or String::length.
func (in *interpreter) callReference(c *closure, args []value.Value) (value.Value, error) {
	call := invocation{&syntax.Link{Name: c.text}, camel(c.text), args}
	owner, isStatic := value.As[namespace](c.receiver)
	if !isStatic {
		return in.method(c.receiver, call)
	}
	v, err := in.library(owner, call)
	if !errors.Is(err, errNoMethod) {
		return v, err
	}
	if len(args) == 0 {
		return v, noMethod(c.receiver, call)
	}
	call.args = args[1:]
	return in.method(args[0], call)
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
	in.keepCode(code)
	return value.Opaque(&closure{code: code, home: in.home, text: "{" + text + "}"}), nil
}

func isEntryPoint(f *closure) bool {
	return !slices.ContainsFunc(f.code.Params, func(param string) bool { return !oneOf(param, "g graph self args event context") })
}

// isProgram tells the functions that a language or a test runner would start from those that a later script will call.
func (c *closure) isProgram() bool {
	name := strings.ToLower(c.name)
	return name == "main" || strings.HasPrefix(name, "test") || strings.HasSuffix(name, "handler") || !strings.HasPrefix(c.text, "def ")
}

// runEntryPoints runs a pasted main() or test methods, when the script itself ran no traversal.
func (in *interpreter) runEntryPoints(functions []*closure) error {
	if in.runs > 0 || in.built || len(functions) == 0 {
		return nil
	}
	if at := slices.IndexFunc(functions, func(f *closure) bool { return strings.EqualFold(f.name, "main") && isEntryPoint(f) }); at >= 0 {
		functions = functions[at : at+1]
	}
	called := map[string]bool{}
	for _, statement := range in.uses.statements {
		syntax.Walk(statement, func(n syntax.Node) bool {
			if chain, ok := n.(*syntax.Chain); ok {
				name := chain.Links[0].Name
				called[name] = called[name] || chain.Root == nil || isNamed(chain.Root, "this self") || in.methods[name] && !in.host.IsStep(name)
			}
			return true
		})
	}
	for _, f := range functions {
		if f.called || called[f.name] || in.uses.survey().mentioned[f.name] > 0 {
			continue
		}
		span := diag.Span{Start: f.code.Span().Start, End: f.code.Span().Start + len(strings.SplitN(f.text, "\n", 2)[0])}
		ran, err := in.tryEntryPoint(f)
		if !ran {
			in.note(span, f.name+"() was defined, but nothing calls it.")
			continue
		}
		if in.note(span, "Nothing calls "+f.name+"(), so it was run."); err != nil {
			return diag.At(span, err)
		}
	}
	return nil
}

// tryEntryPoint runs a function that nothing calls. At a console a later script may call it, so there it runs only
// if it just reads, and it may fail for want of what that script will define.
func (in *interpreter) tryEntryPoint(f *closure) (ran bool, err error) {
	forLater := in.console && !f.isProgram()
	if !isEntryPoint(f) || forLater && !in.onlyReads(f) {
		return false, nil
	}
	shown, outputs := in.display, in.transcript
	err = in.perform(f)
	if fault, ok := errors.AsType[*diag.Error](err); ok && forLater && fault.Limit == "" {
		in.display, in.transcript = shown, outputs
		return false, nil
	}
	return true, err
}

// onlyReads reports whether a function plainly changes neither the graph nor a variable outside it.
func (in *interpreter) onlyReads(f *closure) bool {
	mayWrite := func(link syntax.Link) bool {
		name := camel(link.Name)
		writes := in.host.Declares(name, func(d *plan.Decl) bool { return d.Traits&plan.Writes != 0 })
		known := in.host.IsStep(name) || slices.Contains(predicate.Names(), name) || oneOf(name, "next toList toSet hasNext size traversal println print")
		return writes || !known || oneOf(name, "io call")
	}
	reads := true
	syntax.Walk(f.code, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Assign, *syntax.Binary:
			reads = reads && !changesState(n)
		case *syntax.Chain:
			reads = reads && !slices.ContainsFunc(n.Links, mayWrite)
		case *syntax.Name: // a traversal is used up by reading it, and a list may be filled
			_, isOuter := in.globals.lookup(n.Text)
			reads = reads && (!isOuter || oneOf(n.Text, "g graph"))
		}
		return reads
	})
	return reads
}

// changesState reports whether a node assigns to what exists already, or appends with <<.
func changesState(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Assign:
		return !n.Declare
	case *syntax.Binary:
		return slices.ContainsFunc(n.Rest, func(o syntax.Operation) bool { return o.Op == "<<" })
	}
	return false
}

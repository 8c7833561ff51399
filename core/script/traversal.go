package script

import (
	"fmt"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// traversal is a source, a chain being built, or an iterator over results.
type traversal struct {
	chain *plan.Chain
	graph *graph.Graph
	// started is false for g and __ themselves, with or without source options.
	started bool
	// size and depth count through child traversals, which variables can nest without bound.
	size, depth int
	// unsure says that Check does not know all of the arguments.
	unsure bool
	// lazyStore is the chain before a store() that by() may still modulate.
	lazyStore *plan.Chain

	// finished says that the traversal has run, and pending holds the results not yet taken.
	finished bool
	pending  []plan.Result
	// sideEffects is a map of those that the last run left, if the script asks for any.
	sideEffects       value.Value
	sharedSideEffects map[string]*container
	sharedSacks       sharedSacks
}

func sourceOn(g *graph.Graph) *traversal { return &traversal{chain: plan.Source(), graph: g} }

func starts(d *plan.Decl) bool { return d.Traits&plan.Starts != 0 }

func travels(d *plan.Decl) bool { return d.Traits&plan.Travels != 0 && !starts(d) }

func takesAnyNumber(d *plan.Decl) bool { return strings.Contains(d.Shapes, "...") }

func anonymous() *traversal { return &traversal{chain: plan.Anonymous()} }

// iterator returns what the structure API gives for several elements.
func iterator(items []value.Value) value.Value {
	t := &traversal{chain: plan.Source(), started: true, finished: true, pending: make([]plan.Result, len(items))}
	for i, item := range items {
		t.pending[i] = plan.Result{Value: item, Bulk: 1}
	}
	return value.Opaque(t)
}

func (t *traversal) String() string {
	if !t.started && t.graph != nil {
		return fmt.Sprintf("graphtraversalsource[%s, standard]", t.graph)
	}
	return t.chain.String()
}

// then returns t followed by call.
func (t *traversal) then(call plan.Call) *traversal {
	next := new(*t)
	next.extend(call)
	return next
}

// extend is then in place, for a traversal that nothing else refers to yet.
func (t *traversal) extend(call plan.Call) {
	t.started = t.started || !t.chain.Rooted() || !plan.IsSourceOption(call.Name)
	t.chain, t.lazyStore = t.chain.Then(call), nil
	t.size++
}

// absorb counts a child traversal as part of t.
func (t *traversal) absorb(child *traversal) error {
	t.size += child.size
	t.depth = max(t.depth, child.depth+1)
	t.unsure = t.unsure || child.unsure
	if t.depth > syntax.MaxNesting {
		return tooDeep("the traversal")
	}
	return t.checkSize()
}

func (t *traversal) checkSize() error {
	if t.size > maxSteps {
		return overLimit("size", "the traversal has passed the size limit of %d steps", maxSteps)
	}
	return nil
}

// traversalLink applies a step, a terminal method or a piece of sugar.
func (in *interpreter) traversalLink(t *traversal, link *syntax.Link, held bool) (value.Value, error) {
	name, isStep := in.stepAt(t, link)
	switch {
	case isStep:
		return in.step(new(*t), name, link)
	case link.Kind == syntax.Invoke:
		return in.startWith(link)
	case link.Kind == syntax.Index || link.Kind == syntax.Slice:
		return in.sliceTraversal(t, link)
	case !t.finished && in.findWord(t, link.Name, len(link.Args), false) != nil:
		return in.useWord(t, in.findWord(t, link.Name, len(link.Args), false), link)
	}
	if v, err := in.notAStep(t, name, link, held); !isNoMethod(err) {
		return v, err
	}
	if link.Kind == syntax.Field && t.started {
		in.note(link.Span, fmt.Sprintf(".%s was read as values(%q).", link.Name, link.Name))
		return value.Opaque(t.then(callAt(link, "values", value.String(link.Name)))), nil
	}
	if err := in.unknownStep(t, name, link); err != nil {
		return value.Null, err
	}
	return in.step(new(*t), name, link)
}

// stepAt returns a link's name in Gremlin's own spelling, and whether the link adds that step to t, which may be nil.
func (in *interpreter) stepAt(t *traversal, link *syntax.Link) (name string, isStep bool) {
	if t == nil || link.Kind != syntax.Call && link.Kind != syntax.Field || link.Spread {
		return "", false
	}
	if name = stepName(link.Name); t.finished || in.findWord(t, link.Name, len(link.Args), false) != nil {
		return name, false
	}
	return name, (in.host.IsStep(name) || isOldStep(name)) && (t.started || !in.isRemoteWith(name, link))
}

func stepName(written string) string {
	switch written {
	case "v", "e":
		return strings.ToUpper(written)
	case "ID":
		return "id"
	}
	return camel(written)
}

// step is addStep as an expression.
func (in *interpreter) step(t *traversal, name string, link *syntax.Link) (value.Value, error) {
	return value.Opaque(t), in.addStep(t, name, link)
}

// addStep adds a step to a traversal that nothing else refers to yet.
func (in *interpreter) addStep(t *traversal, name string, link *syntax.Link) (err error) {
	if link.Kind == syntax.Field {
		in.note(link.Span, "A step without brackets was read as a call with no arguments.")
	}
	if err := in.refuseTypedMapper(name, link); err != nil {
		return err
	}
	call := plan.Call{Name: name, Span: link.Span, NameSpan: link.NameSpan}
	if call.Args, err = in.stepArguments(t, name, link); err != nil {
		return err
	}
	if name == "sack" && len(call.Args) == 1 && plan.LambdaIn(call.Args[0].Value) != nil {
		in.shareSack(t, &call)
	}
	if name != link.Name {
		in.note(link.NameSpan, fmt.Sprintf("Step names such as %s were read in Gremlin's own spelling.", driverStyle(link.Name)))
	}
	in.modernize(t, call)
	return t.checkSize()
}

func driverStyle(written string) string {
	if startsUpper(written) {
		return "HasLabel"
	}
	return "has_label and as_"
}

// callAt makes a call that stands for what was written at link.
func callAt(link *syntax.Link, name string, args ...value.Value) plan.Call {
	return callLike(plan.Call{Span: link.Span, NameSpan: link.NameSpan}, name, args...)
}

func callLike(model plan.Call, name string, args ...value.Value) plan.Call {
	call := plan.Call{Name: name, Span: model.Span, NameSpan: model.NameSpan}
	for _, arg := range args {
		call.Args = append(call.Args, plan.Arg{Value: arg, Span: model.Span})
	}
	return call
}

// stepArguments evaluates a step's arguments into the forms that plan.Arg allows.
func (in *interpreter) stepArguments(t *traversal, step string, link *syntax.Link) ([]plan.Arg, error) {
	values, err := in.appendAll(make([]value.Value, 0, 4), link.Args, in.reference)
	if err != nil {
		return nil, err
	}
	if step == "withSideEffect" && len(values) > 1 && is[*container](values[1]) {
		t.shareSideEffect(values[0].Str(), values[1])
	}
	spreads := len(values) == 1 && is[*container](values[0]) && in.host.Declares(step, takesAnyNumber)
	if values, err = in.settleAll(values, spreads); err != nil {
		return nil, err
	}
	if step == "withComputer" && slices.ContainsFunc(values, is[outside]) {
		in.note(link.Span, "The built-in graph computer stands in for the one named here.")
		return nil, nil
	}
	args := in.args.Make(len(values))
	for i, v := range values {
		args[i].Span = link.Span
		if len(values) == len(link.Args) {
			args[i].Span = link.Args[i].Span()
		}
		if args[i].Value, err = in.export(t, step, v, args[i].Span); err != nil {
			return nil, diag.At(args[i].Span, err)
		}
	}
	return args, nil
}

// export turns a script's value into an argument of a step of t.
func (in *interpreter) export(t *traversal, step string, v value.Value, span diag.Span) (value.Value, error) {
	if v.IsScalar() {
		return v, nil
	}
	return replaceOpaque(v, func(v value.Value) (value.Value, error) {
		if child, ok := value.As[*traversal](v); ok {
			return in.exportChild(t, child, span)
		}
		if c, ok := value.As[*closure](v); ok {
			return in.exportClosure(c, step, span)
		}
		if o, ok := value.As[*optional](v); ok {
			return o.get()
		}
		switch {
		case is[unknown](v):
			t.unsure = true
		case is[namespace](v):
			return v, diag.Failf("%s is not a value", v).WithHint("is a constant or a pair of brackets missing after it?")
		case is[outside](v):
			return v, diag.Failf("%s is not available here, so it has no value to give to %s()", v, step)
		case is[oldToken](v) && step != "by" && step != "has":
			return v, diag.Failf("%s belongs to an old version of Gremlin", v)
		}
		return located(v), nil
	})
}

func (in *interpreter) exportChild(t, child *traversal, span diag.Span) (value.Value, error) {
	if child.finished {
		if totalBulk(child.pending) == 1 {
			return child.pending[0].Value, nil
		}
		return in.settle(bulked(child.pending))
	}
	chain := child.chain
	if chain.Rooted() {
		if !child.started {
			return value.Null, diag.Failf("a traversal source cannot be an argument").WithHint("start a child traversal with __")
		}
		in.note(span, "A child traversal that starts with g was read as starting with __, as TinkerPop has required since 3.5.")
		chain = unrooted(chain)
	}
	return chain.Value(), t.absorb(child)
}

// unrooted returns the steps of chain without its source.
func unrooted(chain *plan.Chain) *plan.Chain {
	steps := plan.Anonymous()
	for _, call := range chain.Calls() {
		if steps.Len() > 0 || !plan.IsSourceOption(call.Name) {
			steps = steps.Then(call)
		}
	}
	return steps
}

// exportClosure also unwraps Python's lambda: "groovy text".
func (in *interpreter) exportClosure(c *closure, step string, span diag.Span) (value.Value, error) {
	if c.code != nil && strings.HasPrefix(c.text, "lambda") && len(c.code.Params) == 0 && !in.checking {
		text, err := in.valueOf(c)
		if text.Kind() == value.KindList && text.Len() > 0 {
			text = text.Items()[0]
		}
		if err == nil && text.IsString() {
			text, err = in.closureFromText(text.Str(), span)
		}
		if err != nil {
			return text, err
		}
		if inner, ok := value.As[*closure](text); ok {
			c = inner
		}
	}
	return in.lambda(c, step).Value(), nil
}

// unknownStep has the host word the error, since it knows the steps that might be meant.
func (in *interpreter) unknownStep(t *traversal, name string, link *syntax.Link) error {
	if err := explainForeignStep(name, link); err != nil {
		return err
	}
	if counts := in.wordArities(link.Name); counts != "" {
		return diag.Errorf(link.NameSpan, "%s() is not defined for this place and %s", link.Name, plural(len(link.Args), "argument")).
			WithHint("there is %s", counts)
	}
	probe := plan.Source()
	if t.started || !t.chain.Rooted() {
		probe = probe.Then(callAt(link, "V"))
	}
	err := in.host.Check(in.graph, probe.Then(callAt(link, name)))
	if err == nil {
		return nil
	}
	e := diag.At(link.NameSpan, err)
	if e.Hint == "" {
		return e.Suggest(link.Name, in.ownNames(t))
	}
	return e
}

// startWith handles __(1, 2), which injects its arguments.
func (in *interpreter) startWith(link *syntax.Link) (value.Value, error) {
	named := *link
	named.Kind, named.Name = syntax.Call, "inject"
	return in.step(anonymous(), "inject", &named)
}

// sliceTraversal reads g.V()[0..2] and g.V()[0:3] as range().
func (in *interpreter) sliceTraversal(t *traversal, link *syntax.Link) (value.Value, error) {
	bounds := []value.Value{value.Int(0), value.Int(-1)}
	for i, arg := range link.Args {
		if arg == nil {
			continue
		}
		var err error
		if bounds[i], err = in.eval(arg); err != nil || in.anyUnknown(bounds[i]) {
			return bounds[i], err
		}
	}
	key := bounds[0]
	switch {
	case t.finished && link.Kind == syntax.Index:
		return in.index(bulked(t.pending), key)
	case t.finished:
		return in.slice(bulked(t.pending), link)
	case link.Kind == syntax.Slice:
	case key.IsString():
		return value.Opaque(t.then(callAt(link, "values", key))), nil
	case key.IsFixed():
		bounds[1] = value.Whole(key.Int64() + 1)
	case key.Kind() == value.KindList && key.Len() > 0:
		bounds[0], bounds[1] = key.Items()[0], value.Whole(key.Items()[key.Len()-1].Int64()+1)
	}
	in.note(link.Span, "An index on a traversal was read as range().")
	return value.Opaque(t.then(callAt(link, "range", bounds...))), nil
}

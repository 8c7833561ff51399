package script

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

const (
	noResult  = "next() found no result: the traversal is empty"
	terminals = "next tryNext hasNext toList toSet toBulkSet iterate explain"
)

// runnable returns t's chain with a source, and the graph to run it on.
func (in *interpreter) runnable(t *traversal) (*graph.Graph, *plan.Chain, error) {
	if t.chain.Rooted() {
		return t.graph, t.chain, nil
	}
	calls := t.chain.Calls()
	if len(calls) == 0 {
		return nil, nil, diag.Failf("__ alone is not a traversal")
	}
	if first := calls[0]; first.Name != "inject" {
		err := diag.Errorf(first.NameSpan, "this traversal starts with %s(), so it has no source to run on", first.Name)
		if in.host.Declares(first.Name, starts) {
			return nil, nil, err.WithHint("start it with g, as in g.%s()", first.Name)
		}
		return nil, nil, err.WithHint("if it continues the line above, a dot is missing; otherwise start with g.V()")
	}
	chain := plan.Source()
	for _, call := range calls {
		chain = chain.Then(call)
	}
	return in.graph, chain, nil
}

func (in *interpreter) run(t *traversal, limit int64) ([]plan.Result, error) {
	g, chain, err := in.runnable(t)
	switch in.runs++; {
	case err != nil:
		return nil, err
	case !in.checking:
		results, err := in.runOnHost(t, g, chain, limit)
		// A variable may hold t, and its changes must not be made twice.
		t.finished = err == nil && in.host.Writes(chain)
		in.uncommitted = in.uncommitted || t.finished
		return results, err
	case t.unsure:
		return nil, nil
	}
	return nil, in.host.Check(g, chain)
}

func (in *interpreter) runOnHost(t *traversal, g *graph.Graph, chain *plan.Chain, limit int64) ([]plan.Result, error) {
	if t.sharedSideEffects == nil && (limit == Shown || !in.uses.survey().asksSideEffects) {
		return in.host.Run(g, chain, limit)
	}
	sideEffects := new(value.Map)
	results, err := in.host.RunKeeping(g, chain, limit, sideEffects)
	if t.sideEffects = sideEffects.Value(); err == nil {
		err = in.fillSharedSideEffects(t)
	}
	return results, err
}

// finish runs t and keeps its results in it, for next() to take one by one.
func (in *interpreter) finish(t *traversal) error {
	if t.finished {
		return nil
	}
	if in.checking {
		_, err := in.run(t, All)
		t.unsure = true
		return err
	}
	results, err := in.run(t, All)
	t.finished, t.pending = err == nil, results
	return err
}

// take returns up to n results. A traversal in a variable remembers how far it has been read.
func (in *interpreter) take(t *traversal, n int64, held bool) ([]plan.Result, error) {
	if !held && !t.finished {
		if n == 0 {
			return nil, nil
		}
		results, err := in.run(t, n)
		t = &traversal{pending: results}
		if err != nil {
			return nil, err
		}
	} else if err := in.finish(t); err != nil {
		return nil, err
	}
	var taken []plan.Result
	for n > 0 && len(t.pending) > 0 {
		first := t.pending[0]
		if first.Bulk > n {
			t.pending = slices.Concat([]plan.Result{{Value: first.Value, Bulk: first.Bulk - n}}, t.pending[1:])
			first.Bulk = n
		} else {
			t.pending = t.pending[1:]
		}
		taken, n = append(taken, first), n-first.Bulk
	}
	return taken, nil
}

// notAStep handles what can be asked of a traversal besides a step. It returns errNoMethod for
// a name that it does not know.
func (in *interpreter) notAStep(t *traversal, name string, link *syntax.Link, held bool) (value.Value, error) {
	if !t.started {
		return in.sourceMethod(t, name, link)
	}
	if oneOf(name, "sideEffects getSideEffects") && len(link.Args) == 0 {
		return in.sideEffectsOf(t)
	}
	if oneOf(name, "bytecode getBytecode gremlinLang getGremlinLang getSteps getStrategies applyStrategies") {
		return value.Null, diag.Errorf(link.NameSpan, "a traversal's %s is not available in scripts", link.Name).WithHint("explain() shows its steps")
	}
	passesOn := oneOf(name, "then catch finally promise")
	if !t.finished && !passesOn && !oneOf(name, terminals) && !oneOf(name, "toString clone asAdmin iterator close fill") && (!in.checking || name != "addEdge") &&
		(link.Kind == syntax.Field || !oneOf(name, iteratorMethods)) {
		return value.Null, errNoMethod
	}
	args, err := in.arguments(link)
	if err != nil {
		return value.Null, err
	}
	call := invocation{link, name, args}
	switch {
	case call.is("toString", 0):
		return value.String(t.String()), nil
	case call.is("asAdmin iterator", 0):
		return value.Opaque(t), nil
	case call.is("clone", 0):
		clone := *t
		if t.chain.Len() > 0 { // it starts again
			clone.finished, clone.pending = false, nil
		}
		return value.Opaque(&clone), nil
	case call.is("close", 0):
		return value.None, nil
	case call.is("iterate", 0) && !t.chain.Rooted() && t.chain.Calls()[0].Name != "inject": // a child, which has nothing to run on yet
		return value.Opaque(t.then(callAt(link, "discard"))), nil
	case in.checking:
		if !t.finished && !passesOn && name != "explain" {
			_, err = in.run(t, All)
		}
		for _, arg := range link.Args {
			in.forget(arg)
		}
		return unknownValue(), err
	case passesOn:
		return in.promiseMethod(value.Opaque(t), call)
	case call.is("fill", 1):
		return in.fill(t, link)
	case name == "addEdge" && totalBulk(t.pending) == 1: // v = g.addV() without next()
		return in.method(t.pending[0].Value, call)
	case oneOf(name, terminals):
		return in.terminal(t, call, held)
	}
	items, err := in.items(value.Opaque(t))
	if err != nil {
		return value.Null, err
	}
	if link.Kind == syntax.Field {
		return in.field(value.List(items...), link)
	}
	if call.is("indexed", 0) || call.is("indexed", 1) && args[0].IsFixed() {
		return indexed(items, args), nil
	}
	return in.method(value.List(items...), call)
}

// indexed pairs each item with its number, from 0 or from the argument, as Groovy does for an iterator.
func indexed(items, args []value.Value) value.Value {
	var first int64
	if len(args) > 0 {
		first = args[0].Int64()
	}
	pairs := make([]value.Value, len(items))
	for i, item := range items {
		pairs[i] = value.List(value.Whole(first+int64(i)), item)
	}
	return value.List(pairs...)
}

// sideEffectsOf returns the side effects that a traversal's run left, as a map.
func (in *interpreter) sideEffectsOf(t *traversal) (value.Value, error) {
	switch {
	case in.checking:
		return unknownValue(), nil
	case t.sideEffects.IsNull():
		return value.Null, diag.Failf("this traversal has left no side effects to read").
			WithHint("end it with iterate() in the same script, or read one with cap()")
	}
	return t.sideEffects, nil
}

// iteratorMethods are what Groovy and Java add to any iterator, under names that no step has.
const iteratorMethods = "each eachWithIndex forEach forEachRemaining collect collectEntries findAll find every size join sort " +
	"toStream stream toArray take unique groupBy countBy first last collectMany withIndex indexed collate"

func (in *interpreter) terminal(t *traversal, call invocation, held bool) (value.Value, error) {
	switch {
	case call.is("next", 1) && call.args[0].IsFixed() && call.args[0].Int64() >= 0:
		results, err := in.take(t, call.args[0].Int64(), held)
		return bulked(results), err
	case call.name == "next" && len(call.args) > 0:
		return value.Null, diag.Failf("next() takes nothing, or a number of results")
	case len(call.args) > 0:
		return value.Null, diag.Failf("%s() takes no arguments", call.name)
	}
	if forwarder, ok := in.host.(Forwarder); ok && !t.finished && oneOf(call.name, "hasNext toSet toBulkSet") {
		_, chain, err := in.runnable(t)
		if in.runs++; err != nil {
			return value.Null, err
		}
		return forwarder.Forward(chain, call.name)
	}
	switch call.name {
	case "next", "tryNext":
		results, err := in.take(t, 1, held)
		o := &optional{content: value.None, fromNext: call.name == "next"}
		if len(results) > 0 {
			o.content = results[0].Value
		}
		if err != nil || !o.fromNext || in.language == syntax.JavaScript {
			return value.Opaque(o), err
		}
		if len(results) == 0 {
			return value.Null, diag.Failf(noResult).WithHint("tryNext() and toList() accept an empty traversal")
		}
		return o.content, nil
	case "hasNext":
		if held {
			if err := in.finish(t); err != nil {
				return value.Null, err
			}
		}
		if t.finished {
			return value.Bool(len(t.pending) > 0), nil
		}
		results, err := in.run(t, 1)
		return value.Bool(len(results) > 0), err
	case "iterate":
		var err error
		if !t.finished {
			_, err = in.run(t, Discard)
		}
		if in.language == syntax.Go { // the promise of an error
			in.show(value.List(), call.link.Span)
			return value.None, err
		}
		done := *t
		done.finished, done.pending, t.pending = true, nil, nil
		return value.Opaque(&done), err
	case "explain":
		g, chain, err := in.runnable(t)
		if in.runs++; err != nil {
			return value.Null, err
		}
		return in.host.Explain(g, chain)
	}
	results, err := in.results(value.Opaque(t))
	if t.pending = nil; err != nil || call.name == "toList" {
		return bulked(results), err
	}
	return tally(results, call.name == "toSet")
}

func tally(results []plan.Result, distinct bool) (v value.Value, err error) {
	counts := new(value.Map)
	for _, result := range results {
		at, added := counts.Intern(result.Value)
		switch count := &counts.Values()[at]; {
		case distinct:
		case added:
			*count = value.Long(result.Bulk)
		default:
			if *count, err = value.Add(*count, value.Long(result.Bulk)); err != nil {
				return value.Null, err
			}
		}
	}
	if distinct {
		return counts.InHashOrder().AsSet(), nil
	}
	return counts.AsBulkSet(), nil
}

func (in *interpreter) fill(t *traversal, link *syntax.Link) (value.Value, error) {
	target, err := in.reference(link.Args[0])
	if err != nil {
		return target, err
	}
	target = changeable(target)
	c, ok := value.As[*container](target)
	if !ok {
		return target, cannotChange(target)
	}
	items, err := in.items(value.Opaque(t))
	if err != nil {
		return target, err
	}
	return target, in.add(c, items...)
}

// optional is what tryNext() gives, and a property that may be missing. With fromNext it is the
// {value, done} of JavaScript's next(), which stands for its value wherever one is wanted.
type optional struct {
	content  value.Value
	fromNext bool
}

func (o *optional) String() string {
	if o.content.IsNone() {
		return "Optional.empty"
	}
	return "Optional[" + o.content.String() + "]"
}

func (o *optional) get() (value.Value, error) {
	if o.content.IsNone() {
		return value.Null, diag.Failf("there is no value to get").WithHint("test with isPresent(), or give a default with orElse()")
	}
	return o.content, nil
}

func (in *interpreter) optionalMethod(o *optional, call invocation) (value.Value, error) {
	present := !o.content.IsNone()
	f := call.closure()
	switch {
	case call.is("isPresent isEmpty", 0):
		return value.Bool(present == (call.name == "isPresent")), nil
	case call.is("get value orElseThrow", 0), call.is("orElse orElseGet orElseThrow", 1) && (present || call.name == "orElseThrow"):
		return o.get()
	case call.is("orElse", 1):
		return call.args[0], nil
	case call.is("orElseGet", 1) && f != nil:
		return in.valueOf(f)
	case call.is("ifPresent", 1) && f != nil && present:
		return value.None, in.perform(f, o.content)
	case call.is("map", 1) && f != nil && present:
		v, err := in.valueOf(f, o.content)
		return value.Opaque(&optional{content: v}), err
	case call.is("ifPresent map", 1), call.is("remove", 0) && !present:
		return value.Opaque(o), nil
	}
	return value.Null, errNoMethod
}

// promiseMethod treats every value as a promise that has already been kept.
func (in *interpreter) promiseMethod(v value.Value, call invocation) (value.Value, error) {
	if len(call.args) == 0 || call.name == "catch" || call.name == "finally" {
		return v, nil
	}
	f, ok := value.As[*closure](call.args[0])
	if !ok {
		if is[namespace](call.args[0]) { // then(console.log)
			return v, nil
		}
		return v, diag.Failf("%s() takes a function, but found %s", call.name, describe(call.args[0]))
	}
	if call.name != "promise" {
		if err := in.conclude(v, call.link.Span); err != nil {
			return v, err
		}
	}
	return in.call(f, v)
}

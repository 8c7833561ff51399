package script

import (
	"fmt"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// oldToken is a constant that TinkerPop has dropped, such as valueDecr or T.gt, in lower case.
type oldToken string

func (t oldToken) String() string { return string(t) }

func isOldStep(name string) bool { return oneOf(name, "store mapKeys mapValues") }

// modernize adds call to t, in the form that TinkerPop 3.8 has for it. It changes t, which nothing else may refer to yet.
func (in *interpreter) modernize(t *traversal, call plan.Call) {
	args := call.Args
	in.noteVendorMeaning(call)
	if in.host.Dialect() == plan.Gremlin37 && oneOf(call.Name, "store aggregate none") {
		t.extend(call) // it still has their old forms
		return
	}
	switch call.Name {
	case "store":
		in.note(call.NameSpan, "store(x) is now local(aggregate(x)).")
		t.storeLazily(call)
		return
	case "aggregate":
		if len(args) == 2 && args[0].Value.TokenOf("Scope") != "" {
			if call.Args = args[1:]; args[0].Value.TokenOf("Scope") == "local" {
				in.note(call.Span, "aggregate(local, x) is now local(aggregate(x)).")
				t.storeLazily(call)
				return
			}
			in.note(call.Span, "aggregate(global, x) is now aggregate(x).")
		}
	case "by":
		if call = in.modernBy(call); t.lazyStore != nil {
			t.modulateLazyStore(call)
			return
		}
	case "has":
		call = in.modernHas(call)
	case "addV":
		if len(args) >= 2 && len(args)%2 == 0 {
			in.modernAddV(t, call)
			return
		}
	case "none":
		if len(args) == 0 {
			in.note(call.Span, "none() with no predicate is now discard().")
			call.Name = "discard"
		}
	case "mapKeys", "mapValues":
		column := strings.ToLower(strings.TrimPrefix(call.Name, "map"))
		in.note(call.NameSpan, fmt.Sprintf("%s() is now select(%s).unfold().", call.Name, column))
		t.extend(callLike(call, "select", value.Token("Column", column)))
		call = callLike(call, "unfold")
	case "with":
		withOptionFlags(args)
	case "mergeV", "mergeE", "option":
		// To Python and JavaScript, {} is an empty map.
		if n := len(args) - 1; n >= 0 && args[n].Value.Kind() == value.KindSet && args[n].Value.Len() == 0 {
			args[n].Value = value.MapOf()
		}
	}
	t.extend(call)
}

func (t *traversal) storeLazily(call plan.Call) {
	before := t.chain
	call.Name = "aggregate"
	t.extend(callLike(call, "local", plan.Anonymous().Then(call).Value()))
	t.lazyStore = before
}

func (t *traversal) modulateLazyStore(by plan.Call) {
	local := t.chain.Last()
	inner, _ := value.As[*plan.Chain](local.Args[0].Value)
	t.chain = t.lazyStore.Then(callLike(local, "local", inner.Then(by).Value()))
}

func (in *interpreter) modernBy(call plan.Call) plan.Call {
	if len(call.Args) == 0 {
		return call
	}
	if old, ok := value.As[oldToken](call.Args[0].Value); ok {
		column, isOrder := strings.CutSuffix(string(old), "incr")
		order := "asc"
		if !isOrder {
			column, isOrder = strings.CutSuffix(column, "decr")
			order = "desc"
		}
		if isOrder {
			in.note(call.Args[0].Span, fmt.Sprintf("This order is now written by(%ss, %s).", column, order))
			call = callLike(call, "by", value.Token("Column", column+"s"), value.Token("Order", order))
		}
	}
	return call
}

func (in *interpreter) modernHas(call plan.Call) plan.Call {
	args := call.Args
	if len(args) == 3 {
		if old, ok := value.As[oldToken](args[1].Value); ok {
			name := strings.NewReplacer("notin", "without", "in", "within").Replace(string(old))
			if p, err := predicate.New(name, args[2].Value); err == nil {
				in.note(call.Span, fmt.Sprintf("TinkerPop 2's has(key, T.%s, x) is now has(key, %s(x)).", old, name))
				call.Args = []plan.Arg{args[0], {Value: p.Value(), Span: args[1].Span.Join(args[2].Span)}}
			}
		}
	}
	if len(args) != 2 {
		return call
	}
	test, ok := value.As[*plan.Chain](args[1].Value)
	if !ok {
		return call
	}
	read := callLike(call, "values", args[0].Value)
	if accessor := args[0].Value.TokenOf("T"); accessor != "" {
		read = callLike(call, accessor)
	}
	chain := plan.Anonymous().Then(read)
	for _, step := range test.Calls() {
		chain = chain.Then(step)
	}
	in.note(call.Span, "has(key, traversal) finds nothing in TinkerPop 3.8. It was given its old meaning, filter(values(key).traversal).")
	return callLike(call, "filter", chain.Value())
}

func (in *interpreter) modernAddV(t *traversal, call plan.Call) {
	in.note(call.Span, "addV(key, value, ...) is now addV(label).property(key, value). Gremlin 4 would read the arguments as labels.")
	pairs := slices.Collect(slices.Chunk(call.Args, 2))
	call.Args = nil
	if at := slices.IndexFunc(pairs, func(pair []plan.Arg) bool { return pair[0].Value.TokenOf("T") == "label" }); at >= 0 {
		call.Args = pairs[at][1:]
		pairs = slices.Delete(pairs, at, at+1)
	}
	t.extend(call)
	for _, pair := range pairs {
		t.extend(plan.Call{Name: "property", Args: pair, Span: pair[0].Span.Join(pair[1].Span), NameSpan: pair[0].Span})
	}
}

// withOptionFlags reads the bare keys, all and list of with(tokens, all) as WithOptions.
func withOptionFlags(args []plan.Arg) {
	if len(args) != 2 || !oneOf(args[0].Value.Str(), "~tinkerpop.valueMap.tokens ~tinkerpop.index.indexer") {
		return
	}
	_, name := args[1].Value.Token()
	if flag, ok := optionConstant("WithOptions", name); ok {
		args[1].Value = flag
	}
}

// noteVendorMeaning speaks up where a query means something else on the database it came from.
func (in *interpreter) noteVendorMeaning(call plan.Call) {
	switch call.Name {
	case "has", "property":
		if n := len(call.Args); n >= 2 && call.Args[n-2].Value.Str() == "id" {
			in.note(call.Args[n-2].Span, `"id" in quotes is an ordinary property here. Cosmos DB reads it as the element's id; for that, write T.id.`)
		}
	case "addV", "hasLabel":
		for _, arg := range call.Args {
			if strings.Contains(arg.Value.Str(), "::") {
				in.note(arg.Span, `A label with "::" is one label here. Neptune reads it as several.`)
			}
		}
	}
}

func typedMapperError(span diag.Span) error {
	return diag.Errorf(span, "this is the query language of a typed mapper such as Gremlinq, not Gremlin").
		WithHint("paste the Gremlin that it generates; Debug() prints it")
}

func (in *interpreter) refuseTypedMapper(name string, link *syntax.Link) error {
	if link.TypeArgument != "" && startsUpper(link.Name) && (in.host.Declares(name, starts) || in.host.Declares(name, travels)) && !oneOf(name, "inject union call") &&
		!oneOf(link.TypeArgument, "Vertex Edge object Object dynamic") {
		return typedMapperError(link.Span)
	}
	return nil
}

// explainForeignStep names the cause of a step that belongs to another dialect.
func explainForeignStep(name string, link *syntax.Link) error {
	instead := map[string]string{
		"back": "select(label)", "loop": "repeat(...).times(n)", "transform": "map()", "except": "where(without(key))",
		"retain": "where(within(key))", "gather": "fold()", "scatter": "unfold()", "interval": "has(key, between(a, b))",
		"ifThenElse": "choose()", "copySplit": "union()", "table": "select()", "linkOut": "addE()", "linkIn": "addE()",
		"idx": "has()", "orderMap": "order(local)", "random": "coin()", "_": "identity()",
	}[name]
	switch {
	case instead != "":
		return diag.Errorf(link.NameSpan, "%s() is a step of TinkerPop 2", name).WithHint("today it is %s", instead)
	case oneOf(name, "ofType toArrayAsync firstAsync firstOrDefaultAsync singleAsync toAsyncEnumerable"):
		return typedMapperError(link.NameSpan)
	case name == "test":
		return diag.Errorf(link.NameSpan, "a predicate cannot be made of a closure here").WithHint("use filter{ … } in place of the step that takes it")
	case name == "executionProfile":
		return diag.Errorf(link.NameSpan, "executionProfile() belongs to Cosmos DB").WithHint("use profile()")
	case strings.HasPrefix(name, "text") && len(name) > 4 || strings.HasPrefix(name, "geo"):
		return diag.Errorf(link.NameSpan, "%s() is a JanusGraph predicate, which is not part of TinkerPop", name).
			WithHint("the nearest are containing(), startingWith() and regex(); unlike textContains() they match characters, not words, and heed case")
	}
	return nil
}

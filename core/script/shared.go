package script

import (
	"maps"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// The machine's values never change, where Java's collections do. In two places a tutorial counts on that:
// a variable that is given to withSideEffect() fills up, and a sack that is never split is one collection for many traversers.

// shareSideEffect notes that a traversal's side effect is a variable's collection.
func (t *traversal) shareSideEffect(name string, variable value.Value) {
	c, _ := value.As[*container](variable)
	shared := map[string]*container{name: c}
	maps.Copy(shared, t.sharedSideEffects)
	t.sharedSideEffects = shared
}

// fillSharedSideEffects gives each such variable what its side effect came to hold.
func (in *interpreter) fillSharedSideEffects(t *traversal) error {
	for name, c := range t.sharedSideEffects {
		content, _ := t.sideEffects.Map().Field(name)
		filled, ok := value.As[*container](changeable(content))
		if !ok || filled.kind != c.kind {
			continue
		}
		if err := in.change(c, true, func() { c.items, c.table, c.shared = filled.items, filled.table, true }); err != nil {
			return err
		}
	}
	return nil
}

// sharedSacks finds the one changeable collection that a sack is a snapshot of.
type sharedSacks map[value.Value]*container

// of returns the collection behind a sack, or the sack itself if it is no collection.
func (s sharedSacks) of(sack value.Value) value.Value {
	if c := s[sack]; c != nil {
		return value.Opaque(c)
	}
	v := changeable(sack)
	if c, ok := value.As[*container](v); ok {
		s[sack] = c
	}
	return v
}

// latest returns the present content of the collection behind a sack.
func (in *interpreter) latest(sacks sharedSacks, sack value.Value) (value.Value, error) {
	v := sacks.of(sack)
	snapshot, err := in.settle(v)
	if c, ok := value.As[*container](v); ok && err == nil {
		sacks[snapshot] = c
	}
	return snapshot, err
}

// shareSack rewrites a traversal that has just got a sack() whose closure may change the sack in place.
// Unless withSack() says how to split, that closure then works on the collection which the traverser's relatives have too.
func (in *interpreter) shareSack(t *traversal, call *plan.Call) {
	origin, ok := plan.LambdaIn(call.Args[0].Value).Origin.(lambdaOrigin)
	if !ok || in.isPure(origin.closure) || origin.closure.arity() != 2 || !t.chain.Rooted() {
		return
	}
	sacks, chain := t.sharedSacks, plan.Source()
	if sacks == nil {
		sacks = sharedSacks{}
		for _, earlier := range t.chain.Calls() {
			if earlier.Name == "withSack" && len(earlier.Args) > 0 {
				initial := earlier.Args[0]
				if len(earlier.Args) > 1 && plan.LambdaIn(earlier.Args[1].Value) != nil || initial.Value.Depth() == 0 && plan.LambdaIn(initial.Value) == nil {
					return
				}
				initial.Value = in.sharedSupplier(sacks, initial.Value)
				earlier.Args = append([]plan.Arg{initial}, earlier.Args[1:]...)
			}
			chain = chain.Then(earlier)
		}
		t.chain, t.sharedSacks = chain, sacks
	}
	updater := *plan.LambdaIn(call.Args[0].Value)
	updater.Call = func(args ...value.Value) (value.Value, error) {
		in.lambdas++
		defer func() { in.lambdas-- }()
		updated, err := in.valueOf(origin.closure, sacks.of(args[0]), args[1])
		if err == nil {
			_, err = in.latest(sacks, args[0])
		}
		return updated, err
	}
	call.Args[0].Value = updater.Value()
}

// sharedSupplier gives new traversers their sacks: all the same collection, or each its own from a closure.
func (in *interpreter) sharedSupplier(sacks sharedSacks, initial value.Value) value.Value {
	supplier := &plan.Lambda{Text: initial.Literal(), Call: func(...value.Value) (value.Value, error) { return in.latest(sacks, initial) }}
	if own := plan.LambdaIn(initial); own != nil {
		supplier.Call = func(...value.Value) (value.Value, error) {
			sack, err := own.Call()
			if sack.Kind() == value.KindList && sack.Len() == 0 { // empty lists would all be one
				sack = value.List(make([]value.Value, 0, 1)...)
			}
			return sack, err
		}
	}
	return supplier.Value()
}

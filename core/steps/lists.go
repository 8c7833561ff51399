package steps

import (
	"math/bits"
	"slices"
	"unsafe"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func listSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "combine", Kind: plan.Map, Shapes: "other:any",
		Doc:     "Appends another list to a list, and keeps duplicates.",
		Example: `g.inject([1, 2]).combine([2, 3])`,
		Build: withOtherList(func(_ *run, items, other []value.Value) (value.Value, error) {
			return value.List(slices.Concat(items, other)...), nil
		}),
	}, {
		Name: "merge", Kind: plan.Map, Shapes: "other:any",
		Doc:     "Gives the set of the items in either of two lists, or joins two maps, where the argument wins.",
		Example: `g.inject([1, 2]).merge([2, 3])`,
		Build:   build(buildMergeCollections),
	}, {
		Name: "intersect", Kind: plan.Map, Shapes: "other:any",
		Doc:     "Gives the set of the items in both of two lists.",
		Example: `g.V(1).out().fold().intersect(V(4).out().fold())`,
		Build: withOtherList(func(_ *run, items, other []value.Value) (value.Value, error) {
			return hashSetOf(itemsAmong(other, items, true)), nil
		}),
	}, {
		Name: "difference", Kind: plan.Map, Shapes: "other:any",
		Doc:     "Gives the set of a list's items that another list lacks.",
		Example: `g.inject([1, 2]).difference([2, 3])`,
		Build: withOtherList(func(_ *run, items, other []value.Value) (value.Value, error) {
			return hashSetOf(itemsAmong(items, other, false)), nil
		}),
	}, {
		Name: "disjunct", Kind: plan.Map, Shapes: "other:any",
		Doc:     "Gives the set of the items in exactly one of two lists.",
		Example: `g.inject([1, 2]).disjunct([2, 3])`,
		Build: withOtherList(func(_ *run, items, other []value.Value) (value.Value, error) {
			return hashSetOf(append(itemsAmong(items, other, false), itemsAmong(other, items, false)...)), nil
		}),
	}, {
		Name: "product", Kind: plan.Map, Shapes: "other:any",
		Doc:     "Gives the list of all pairs of an item from a list and an item from another.",
		Example: `g.inject([1, 2]).product(["a", "b"])`,
		Build:   withOtherList(cartesianProduct),
	}, {
		Name: "conjoin", Kind: plan.Map, Shapes: "separator:string",
		Doc:     "Joins the items of a list into a string, leaving out nulls.",
		Example: `g.V(1).out().out().path().by("name").conjoin(" > ")`,
		Build:   build(buildConjoin),
	}, {
		Name: "all", Kind: plan.Filter, Shapes: "test:predicate",
		Doc:     "Keeps a list if every item passes.",
		Example: `g.V().values("age").fold().all(gt(25))`,
		Build:   searchesList(false, false), Differences: differences{ternaryLogic},
	}, {
		Name: "any", Kind: plan.Filter, Shapes: "test:predicate",
		Doc:     "Keeps a list if some item passes.",
		Example: `g.V().values("age").fold().any(gt(34))`,
		Build:   searchesList(true, true), Differences: differences{ternaryLogic},
	}, {
		Name: "none", Kind: plan.Filter, Shapes: "test:predicate",
		Doc:         "Keeps a list if no item passes.",
		Example:     `g.V().values("age").fold().none(gt(40))`,
		Build:       searchesList(true, false),
		Differences: plan.NewIn38("Write not(any(...)) there.", `g.inject([1, 2]).none(gt(2))`),
	}}
}

func reserveItems(r *run, count int64) error {
	return r.Reserve(min(count, 1<<40) * int64(unsafe.Sizeof(value.Null)))
}

// listItems is v.Items() within the budget, since a BulkSet may stand for billions.
func listItems(r *run, v value.Value) ([]value.Value, error) {
	if err := reserveItems(r, int64(v.Len())); err != nil {
		return nil, err
	}
	return v.Items(), nil
}

func convertItems(r *run, list value.Value, convert func(*run, value.Value) (value.Value, error)) (value.Value, error) {
	items, err := listItems(r, list)
	converted := make([]value.Value, len(items))
	for i := 0; err == nil && i < len(items); i++ {
		converted[i], err = convert(r, items[i])
	}
	return value.List(converted...), err
}

func incomingItems(r *run, step string, v value.Value) ([]value.Value, error) {
	switch {
	case v.IsNull():
		return nil, diag.Failf("Incoming traverser for %s step can't be null.", step)
	case !v.IsIterable():
		return nil, diag.Failf("%s step can only take an array or an Iterable type for incoming traversers, encountered %s",
			step, v.Describe()).WithHint("fold() gathers traversers into a list")
	}
	return listItems(r, v)
}

func argumentItems(r *run, b *builder, v value.Value) ([]value.Value, error) {
	switch computed := b.Traversal("other") != nil; {
	case v.IsIterable():
		return listItems(r, v)
	case computed && v.IsNull():
		return nil, diag.Failf("traversal argument for %s step must yield an iterable type, not null", b.Name())
	case computed:
		return nil, diag.Failf("traversal argument for %s step must yield an iterable type, encountered %s",
			b.Name(), v.Describe()).WithHint("end that traversal with fold()")
	case v.IsNull():
		return nil, diag.Failf("Argument provided for %s step can't be null.", b.Name())
	case v.IsMap() && b.Is("merge"):
		return nil, diag.Failf("merge step type mismatch: expected argument to be Iterable but got Map")
	}
	return nil, diag.Failf("%s step can only take an array or an Iterable as an argument, encountered %s", b.Name(), v.Describe())
}

type listOperation func(r *run, items, other []value.Value) (value.Value, error)

func withOtherList(operation listOperation) machine.Build {
	return func(b *builder) op { return operation.on(b, required(b, b.Get("other"))) }
}

func (operation listOperation) on(b *builder, operand machine.Mapping) machine.Mapping {
	return func(r *run, t *traverser) (value.Value, error) {
		items, err := incomingItems(r, b.Name(), t.Value)
		if err != nil {
			return value.None, err
		}
		argument, err := operand(r, t)
		if err != nil {
			return value.None, err
		}
		other, err := argumentItems(r, b, argument)
		if err != nil {
			return value.None, err
		}
		return operation(r, items, other)
	}
}

func hashSetOf(items []value.Value) value.Value {
	return value.Set(items...).Map().InHashOrder().AsSet()
}

// itemsAmong returns the items that are, or are not, among others.
func itemsAmong(items, others []value.Value, among bool) []value.Value {
	set := value.Set(others...).Map()
	return slices.DeleteFunc(slices.Clone(items), func(item value.Value) bool { return (set.Find(item) >= 0) != among })
}

func buildMergeCollections(b *builder) op {
	operand := required(b, b.Get("other"))
	union := listOperation(func(_ *run, items, other []value.Value) (value.Value, error) {
		return hashSetOf(slices.Concat(items, other)), nil
	}).on(b, operand)
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		if !t.Value.IsMap() {
			return union(r, t)
		}
		other, err := operand(r, t)
		if err != nil {
			return value.None, err
		}
		if !other.IsMap() {
			return value.None, diag.Failf("merge step expected provided argument to evaluate to a Map, encountered %s", other.Describe())
		}
		merged := t.Value.Map().Clone()
		for key, content := range other.Map().All() {
			merged.Put(key, content)
		}
		// TinkerPop starts from a copy of the first map, which Java sizes to fit.
		buckets := 1 << bits.Len(uint(t.Value.Len()*4/3))
		return merged.InHashOrderFrom(buckets).Value(), reserveItems(r, int64(2*merged.Len()))
	})
}

func cartesianProduct(r *run, items, other []value.Value) (value.Value, error) {
	count := int64(len(items)) * int64(len(other))
	if err := reserveItems(r, 3*count); err != nil {
		return value.None, err
	}
	pairs := make([]value.Value, 0, count)
	for _, first := range items {
		for _, second := range other {
			pairs = append(pairs, value.List(first, second))
		}
		if err := r.Charge(len(other)); err != nil {
			return value.None, err
		}
	}
	return value.List(pairs...), nil
}

func buildConjoin(b *builder) op {
	separator := b.Get("separator")
	if separator.IsNull() {
		return b.Fail("Input delimiter to conjoin step can't be null.")
	}
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		items, err := incomingItems(r, "conjoin", t.Value)
		parts := make([]string, 0, len(items))
		for i := 0; err == nil && i < len(items); i++ {
			if !items[i].IsNull() {
				var part string
				part, err = textOf(r, items[i])
				parts = append(parts, part)
			}
		}
		if err != nil || len(parts) == 0 && len(items) > 0 { // nothing but nulls joins to null
			return value.Null, err
		}
		return joinText(r, parts, separator.Str())
	})
}

// searchesList looks for an item on which the predicate gives verdict, and keeps the list if finding one is wanted.
func searchesList(verdict, wanted bool) machine.Build {
	return func(b *builder) op {
		p := b.Predicate("test")
		oneIs, noneIs := "one of its items is "+p.Phrase(), "none of its items is "+p.Phrase()
		return machine.Filtering(func(r *run, t *traverser) (bool, error) {
			if !t.Value.IsIterable() {
				return r.Reject("it is not a list"), nil
			}
			items, err := listItems(r, t.Value)
			for _, item := range items {
				if holds, err := p.Test(item); err != nil {
					return false, err
				} else if holds == verdict {
					r.Observe(machine.Tested, "item", item, p)
					return wanted || holds && r.Reject(oneIs), nil
				}
			}
			return !wanted || r.Reject(noneIs), err
		})
	}
}

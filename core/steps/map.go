package steps

import (
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func mapSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "identity", Kind: plan.SideEffect,
		Doc:     "Passes the traverser on unchanged.",
		Example: `g.V(1).identity()`,
		Build:   build(func(*builder) op { return machine.Identity{} }),
	}, {
		Name: "constant", Kind: plan.Map, Shapes: "object:value",
		Doc:     "Moves to this object, wherever the traverser was.",
		Example: `g.V().coalesce(values("lang"), constant("none"))`,
		Build:   build(func(b *builder) op { return b.Eval(b.Get("object")) }),
	}, {
		Name: "project", Kind: plan.Map, Shapes: "key:string, more:string...", Modulators: "by", ByName: keysServed,
		Doc:     "Moves to a map of these keys, each with the result of its by(). A key whose by() has none is left out.",
		Example: `g.V(1).project("name", "friends").by("name").by(out("knows").count())`,
		Build:   build(project),
	}, {
		Name: "unfold", Kind: plan.FlatMap, Traits: plan.Orders,
		Doc:     "Moves to each item of a collection or path, or to each entry of a map. Any other object passes.",
		Example: `g.inject([1, 2, 3]).unfold()`,
		Build:   build(func(*builder) op { return machine.Each(unfold) }),
	}, {
		Name: "index", Kind: plan.Map, Modulators: "with",
		Doc:     "Pairs each item of a collection with its position, in a list or, with WithOptions.map, in a map.",
		Example: `g.V().hasLabel("software").values("name").fold().index()`,
		Build:   build(index),
	}, {
		Name: "loops", Kind: plan.Map, Shapes: "name:string?",
		Doc:     "Moves to the number of passes made of the innermost loop, or of the loop with this name.",
		Example: `g.V(1).repeat(out()).until(loops().is(2))`,
		Build: build(func(b *builder) op {
			name := b.Get("name").Str()
			level := b.LoopLevel(name)
			return machine.Mapping(func(_ *run, t *traverser) (value.Value, error) {
				if level < 0 && name != "" {
					return value.None, diag.Failf("Loop name not defined: %s", name).WithHint("name the loop: repeat(%q, ...)", name)
				}
				return value.Int(t.Loops(max(level, 0))), nil
			})
		}),
	}, {
		Name: "sack", Kind: plan.Map,
		Doc:     "Moves to the value in the traverser's sack.",
		Example: `g.withSack(0).V(1).sack(sum).by("age").sack()`,
		Build: build(func(*builder) op {
			return machine.Mapping(func(_ *run, t *traverser) (value.Value, error) { return t.Sack(), nil })
		}),
	}}
}

func project(b *builder) op {
	keys, ring := b.All("key", "more"), b.Ring()
	if value.Set(keys...).Len() < len(keys) {
		return b.Fail("keys must be unique in project()")
	}
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		row := value.NewMap(len(keys))
		for i, key := range keys {
			v, err := ring.At(i).Apply(r, t)
			if err != nil {
				return value.None, err
			}
			if !v.IsNone() {
				row.Append(key, v)
			}
		}
		return row.Value(), nil
	})
}

func unfold(r *run, t *traverser, out *emitter) error {
	r.Reject("it has no items")
	if t.Value.Kind() == value.KindBulkSet && !r.Needs.Sequential && !r.Needs.MergesSacks {
		for item, count := range t.Value.Map().All() {
			bulk, err := machine.MulBulk(t.Bulk, count.Int64())
			if err != nil {
				return err
			}
			out.Move(t, item).Bulk = bulk
		}
		return nil
	}
	if t.Value.Len() > r.Budget.Limits().Traversers {
		return r.Budget.TooManyTraversers()
	}
	for _, item := range itemsOf(t.Value) {
		out.Move(t, item)
	}
	return nil
}

func index(b *builder) op {
	indexer := b.Setting("~tinkerpop.index.indexer")
	if !indexer.IsNone() && (!indexer.IsFixed() || indexer.Int64()&^1 != 0) {
		return b.Fail("index() takes WithOptions.list or WithOptions.map as its indexer, but found %s", indexer.Describe())
	}
	return mapValue(func(v value.Value) (value.Value, error) {
		items := itemsOf(v)
		if indexer.Int64() == 1 {
			byPosition := value.NewMap(len(items))
			for i, item := range items {
				byPosition.Put(value.Int(int32(i)), item)
			}
			return byPosition.Value(), nil
		}
		pairs := make([]value.Value, len(items))
		for i, item := range items {
			pairs[i] = value.List(item, value.Int(int32(i)))
		}
		return value.List(pairs...), nil
	})
}

// keysServed names the keys that a by() is applied to. The by() modulators take turns, so one may serve several.
func keysServed(s *plan.Step, position int) string {
	var served []string
	keys := s.All("key", "more")
	for i := position; i < len(keys); i += max(1, len(s.Modulators("by"))) {
		served = append(served, keys[i].String())
	}
	return strings.Join(served, ", ")
}

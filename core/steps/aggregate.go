package steps

import (
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// aggregate adds a whole round of traversers to its side effect at once, so steps before it never see part of one.
type aggregate struct {
	*machine.Bag
	by    *machine.By
	round counts
	store *aggregation
}

// aggregation is the side effect: a BulkSet, or whatever withSideEffect() made it.
type aggregation struct {
	*machine.SideEffect
	counts
	size    int64
	reduced value.Value
	// add is the operator that gives reduced.
	add machine.Operator
	// view is counts as a value, as they were when their sum was viewed.
	view   value.Value
	viewed int64
	// read is what Read last gave. members holds the memberKey of its first indexed items.
	read    value.Value
	members value.Map
	indexed int
	// inexact is set once one of those could equal an item with another key: a fraction, or an element of another graph.
	inexact bool
}

var aggregateHasAScope = &plan.Difference{
	In37:    "aggregate(local, x) and store(x) pass each traverser on at once, with its whole bulk.",
	In38:    "They are gone, and are read here as local(aggregate(x)), which takes a bulk apart.",
	Example: `g.inject(1, 1).barrier().aggregate(local, "x").select("x").count(local)`,
	Adds: []*plan.Decl{
		aggregateDecl("aggregate", "scope:Scope.global, name:string", plan.Barrier),
		aggregateDecl("aggregate", "scope:Scope.local, name:string", 0),
		aggregateDecl("store", "name:string", 0),
	},
}

func aggregateDecl(name, shapes string, traits plan.Traits) *plan.Decl {
	return &plan.Decl{Name: name, Kind: plan.SideEffect, Traits: traits | plan.Feeds, Shapes: shapes, Modulators: "by", Build: build(newAggregate)}
}

func newAggregate(b *builder) op {
	effect := b.Run.SideEffect(b.Get("name").Str())
	if effect.Store == nil {
		s := &aggregation{SideEffect: effect, counts: counts{table: new(value.Map)}, reduced: effect.Initial, add: effect.Reducer}
		s.view = new(value.Map).AsBulkSet()
		if s.add == nil {
			s.add = machine.OperatorOf(value.Token("Operator", "addAll"))
		}
		effect.Store = s
	}
	store, ok := effect.Store.(*aggregation)
	if !ok {
		return b.Fail("the side effect %q is already fed by a step of another sort", effect.Name)
	}
	a := &aggregate{b.Run.NewBag(), b.By(b.Modulator("by")), counts{table: new(value.Map)}, store}
	if !b.Has(plan.Barrier) {
		return passingAtOnce(a)
	}
	return a
}

func (a *aggregate) Reset() {
	a.Bag.Reset()
	a.round.table.Clear()
}

func (a *aggregate) Process(r *run, batch []traverser, _ *emitter) (int, error) {
	for i := range batch {
		v, err := a.by.Apply(r, &batch[i])
		if !v.IsNone() && err == nil {
			_, err = a.round.count(v, batch[i].Bulk)
		}
		if err != nil {
			return i, err
		}
	}
	r.Accept()
	return len(batch), a.AddAll(batch)
}

func (a *aggregate) Release(r *run, out *emitter) error {
	defer a.Reset()
	out.PassAll(a.Items())
	if !a.store.Initial.IsNone() {
		return a.store.reduce(r, a.round.table)
	}
	for item, bulk := range a.round.table.All() {
		total, err := a.store.count(item, bulk.Int64())
		if err == nil {
			a.store.size, err = machine.AddBulk(a.store.size, bulk.Int64())
		}
		if err != nil {
			return err
		}
		r.Fed(a.store.Name, item, total)
	}
	return nil
}

func (s *aggregation) reduce(r *run, round *value.Map) (err error) {
	if round.AsBulkSet().Len() > value.MaxWeight-s.reduced.Len() {
		return tooManyItems()
	}
	// Arithmetic takes the objects one by one; an operator that starts from a collection takes them together.
	items := round.AsBulkSet().Items()
	if s.Initial.IsCollection() || s.Operator == "assign" {
		items = []value.Value{value.List(items...)}
	}
	for i := 0; i < len(items) && err == nil; i++ {
		if s.reduced, err = s.add(s.reduced, items[i]); err == nil && s.onlyGrows() {
			err = r.Charge(1 + items[i].Weight())
		} else if err == nil {
			err = r.Charge(1 + s.reduced.Weight())
		}
	}
	r.Fed(s.Name, value.None, s.reduced)
	return err
}

// onlyGrows reports whether items are only ever added at the end.
func (s *aggregation) onlyGrows() bool {
	return s.Initial.IsNone() || s.Initial.IsCollection() && (s.Reducer == nil || s.Operator == "addAll")
}

func (s *aggregation) Read(_ *run, peek bool) (value.Value, error) {
	switch {
	case !s.Initial.IsNone():
		s.read = s.reduced
	case peek:
		s.read = s.table.PeekBulkSet(s.size)
	case s.size > value.MaxWeight:
		return value.None, tooManyItems()
	case s.viewed != s.size:
		s.view, s.viewed, s.shared = s.view.Grown(s.table, s.size), s.size, true
		fallthrough
	default:
		s.read = s.view
	}
	return s.read, nil
}

// has answers within() in constant time if collection is what Read last gave and item is of a common type.
// It is for the searches that the predicate itself would make item by item.
func (s *aggregation) has(r *run, collection, item value.Value) (found, known bool) {
	hashed := item.IsElement() && r.Graph.Holds(item.Kind(), item) || item.IsString()
	if collection != s.read || !s.onlyGrows() || !item.IsFixed() && (!hashed || collection.Kind() != value.KindList) {
		return false, false
	}
	var items []value.Value
	if table := collection.Map(); table != nil {
		items = table.Keys()
	} else {
		items = collection.Items()
	}
	for ; s.indexed < len(items); s.indexed++ {
		v := items[s.indexed]
		s.inexact = s.inexact || v.IsNumber() && !v.IsFixed() || v.IsElement() && !r.Graph.Holds(v.Kind(), v)
		if v.Depth() == 0 {
			s.members.Intern(memberKey(v))
		}
	}
	found = s.members.Find(memberKey(item)) >= 0
	return found, found || item.IsString() || !s.inexact
}

// memberKey is the same for whole numbers that are equal.
func memberKey(v value.Value) value.Value {
	if v.IsFixed() {
		return value.Long(v.Int64())
	}
	return v
}

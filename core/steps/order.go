package steps

import (
	"cmp"
	"math"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func orderSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "order", Kind: plan.Filter, Traits: plan.Barrier | plan.Orders, Shapes: "scope:Scope.global?", Modulators: "by",
		Doc:     "Sorts the traversers by each by() in turn. One for which a by() has no result is removed.",
		Example: `g.V().order().by("age", desc).values("name")`,
		Build:   build(newOrder),
	}, {
		Name: "order", Kind: plan.Map, Shapes: "scope:Scope.local", Modulators: "by",
		Doc:     "Sorts a collection's items or a map's entries.",
		Example: `g.V().groupCount().by(label).order(local).by(values, desc)`,
		Build:   build(func(b *builder) op { return machine.Mapping(newSorter(b).sortLocal) }),
	}, {
		Name: "barrier", Kind: plan.SideEffect, Traits: plan.Barrier, Shapes: "size:int? | consumer:Barrier",
		Doc: "Holds traversers, all of them or this many, and merges the equal ones. " +
			"With normSack it scales their sacks to add up to 1.",
		Example: `g.V().both().barrier().both().count()`,
		Build:   build(newBarrier),
	}, {
		Name: "sample", Kind: plan.Filter, Traits: plan.Barrier | plan.Random, Shapes: "scope:Scope.global?, size:int", Modulators: "by1",
		Doc:     "Keeps this many traversers, drawn at random, with by() as their weight.",
		Example: `g.E().sample(2).by("weight").count()`,
		Build: build(func(b *builder) op {
			s := &sample{size: b.Get("size").Int64(), random: b.Random(), bag: b.Run.NewBag()}
			if m := b.Modulator("by"); m != nil {
				s.weight = b.By(m)
			}
			return s
		}),
		Differences: differences{lastByWins},
	}, {
		Name: "sample", Kind: plan.Map, Traits: plan.Random, Shapes: "scope:Scope.local, size:int",
		Doc:     "Keeps this many of a collection's items or a map's entries, drawn at random.",
		Example: `g.V().fold().sample(local, 2).count(local)`,
		Build:   build(sampleLocal),
	}}
}

type order struct {
	*sorter
	bag   *machine.Bag
	limit int64
	// prunes is set if a traverser that sorts after all of best may be dropped at once.
	prunes bool
	// best holds, in order, the rows that are within the limit so far.
	best []int32
}

func newOrder(b *builder) op {
	o, r := &order{sorter: newSorter(b), bag: b.Run.NewBag(), limit: b.Setting(plan.OrderLimit).Int64()}, b.Run
	// Traversers that would merge must have the same keys, or dropping one could change what another comes out as.
	o.prunes = o.limit > 0 && o.limit <= mostBest && o.plain && !r.Needs.MergesSacks && !r.Needs.Sequential &&
		!b.Contains(func(s *plan.Step) bool { return s != b.Step && s.Has(plan.Random) })
	return o
}

func (o *order) Reset() {
	o.bag.Reset()
	o.keys, o.best = o.keys[:0], o.best[:0]
}

func (o *order) Process(r *run, batch []traverser, _ *emitter) (int, error) {
	if !o.prunes {
		o.keys = reserved(o.keys, len(batch)*len(o.bys))
	}
	for i := range batch {
		t := &batch[i]
		complete, err := o.addRow(func(by *machine.By) (value.Value, error) {
			key, err := by.Apply(r, t)
			r.Observe(machine.SortKey, "", key, nil)
			return key, err
		})
		if complete {
			err = o.hold(r, t)
		}
		if err != nil {
			return i, err
		}
	}
	return len(batch), nil
}

const pastTheLimit = "it sorts after all those that the limit needs"

// hold keeps the traverser whose row was just added. One that merges, or that cannot make the limit, gives its row back.
func (o *order) hold(r *run, t *traverser) (err error) {
	row := len(o.bag.Items())
	if o.prunes && len(o.best) == int(o.limit) && o.compareRows(int32(row), o.best[o.limit-1]) > 0 {
		r.Reject(pastTheLimit)
	} else {
		err = o.bag.Add(t)
	}
	if len(o.bag.Items()) == row {
		o.keys = o.keys[:row*len(o.bys)]
	} else if o.prunes {
		o.best = admit(o.best, int(o.limit), int32(row), o.compareStably)
	}
	return err
}

// mostBest is the highest limit for which keeping the best rows in order beats sorting them all.
const mostBest = 256

// admit puts a row in its place among the n least so far, if it has one there. No two rows may tie.
func admit(best []int32, n int, row int32, compare func(a, b int32) int) []int32 {
	if len(best) == n && compare(row, best[n-1]) >= 0 {
		return best
	}
	at, _ := slices.BinarySearchFunc(best, row, compare)
	best = best[:min(len(best), n-1)]
	return slices.Insert(best, min(at, len(best)), row) // a lambda may contradict itself
}

func (o *order) compareStably(a, b int32) int { return cmp.Or(o.compareRows(a, b), int(a-b)) }

func (o *order) Release(r *run, out *emitter) (err error) {
	rows := o.best
	if !o.prunes {
		rows, err = o.sorted(r)
	}
	for _, row := range rows {
		out.Pass(&o.bag.Items()[row])
	}
	r.Reject(pastTheLimit)
	o.Reset()
	return err
}

func newBarrier(b *builder) op {
	size := int64(math.MaxInt64)
	if b.Given("size") {
		size = b.Get("size").Int64()
	}
	if size <= 0 {
		return b.Fail("barrier() needs room for at least one traverser")
	}
	hold := b.Run.NewHold(size)
	if b.Given("consumer") {
		hold.BeforeRelease = normalizeSacks
	}
	if b.Given("size") && b.AddedBy == "" { // it must release at exactly the size that the user gave, which a fan could overshoot
		return hold
	}
	return machine.Fast{Op: hold, OnFans: hold.OnFans}
}

func normalizeSacks(r *run, held []traverser) (err error) {
	total := summer{name: "mean", wide: true}
	shares := make([]value.Value, len(held))
	for i := 0; i < len(held) && err == nil; i++ {
		if !held[i].Sack().IsNumber() {
			return diag.Failf("normSack scales numbers, but a sack holds %s", held[i].Sack().Describe())
		}
		if shares[i], err = value.Mul(held[i].Sack(), value.Long(held[i].Bulk)); err == nil {
			err = total.add(r, []traverser{{Value: shares[i], Bulk: 1}})
		}
		if !r.Needs.MergesSacks && err == nil { // each traverser of the bulk has a sack of its own
			shares[i], err = value.Mul(held[i].Sack(), value.Long(1))
		}
	}
	for i := 0; i < len(held) && err == nil; i++ {
		shares[i], err = fraction(shares[i], total.total)
		r.SetSack(&held[i], shares[i])
	}
	return err
}

type sample struct {
	size    int64
	random  *machine.Random
	weight  *machine.By
	bag     *machine.Bag
	weights []float64
}

func (s *sample) Reset() {
	s.bag.Reset()
	s.weights = s.weights[:0]
}

func (s *sample) Process(r *run, batch []traverser, _ *emitter) (int, error) {
	for i := range batch {
		weight, err := value.Double(1), error(nil)
		if s.weight != nil {
			weight, err = s.weight.Apply(r, &batch[i])
		}
		switch {
		case err != nil || weight.IsNone():
		case !weight.IsNumber():
			err = wrongType("sample().by", "numbers", weight)
		default:
			err = s.bag.Add(&batch[i])
			s.weights = append(s.weights, weight.Float64())[:len(s.bag.Items())]
		}
		if err != nil {
			return i, err
		}
	}
	return len(batch), nil
}

func (s *sample) Release(r *run, out *emitter) error {
	defer s.Reset()
	held := s.bag.Items()
	var population, total float64
	for i := range held {
		population += float64(held[i].Bulk)
		total += s.weights[i] * float64(held[i].Bulk)
	}
	if population <= float64(s.size) {
		out.PassAll(held)
		return nil
	}
	drawn, order := make([]int64, len(held)), []int(nil)
	for range s.size {
		if err := r.Charge(len(held)); err != nil {
			return err
		}
		i := s.draw(held, total)
		if drawn[i] == 0 {
			order = append(order, i)
		}
		drawn[i]++
		held[i].Bulk--
		total -= s.weights[i]
	}
	for _, i := range order {
		out.Pass(&held[i]).Bulk = drawn[i]
	}
	r.Reject("it was not drawn")
	return nil
}

// draw offers the place to each traverser in turn, by its share of the weight that is left.
func (s *sample) draw(held []traverser, left float64) (chosen int) {
	for i := range held {
		// A small bulk gets one offer for each traverser in it, which is how a seed gives TinkerPop's draws.
		offers, share := held[i].Bulk, s.weights[i]
		if offers > 64 {
			offers, share = 1, share*float64(offers)
		}
		for range offers {
			chosen = i
			if s.random.Float() <= share/left {
				return i
			}
			left -= share
		}
	}
	return chosen
}

func sampleLocal(b *builder) op {
	size, random := int(max(0, b.Get("size").Int64())), b.Random()
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		v := t.Value
		if !v.IsCollection() && !v.IsMap() || v.Len() <= size {
			return v, nil
		}
		left, drawn := slices.Clone(v.Items()), make([]value.Value, size)
		for i := range drawn {
			at := random.Below(len(left))
			drawn[i] = left[at]
			left = slices.Delete(left, at, at+1)
			if err := r.Charge(len(left) / 16); err != nil {
				return value.None, err
			}
		}
		if v.IsMap() {
			return sameShape(v, drawn), nil
		}
		return value.List(drawn...), nil
	})
}

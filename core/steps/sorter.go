package steps

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// sorter holds the sort keys of a run of objects: one row for each, with a column for each by().
type sorter struct {
	bys     machine.Ring
	compare []func(a, b value.Value) int
	// random is set if a by() says shuffle. Only the by() modulators after it then sort.
	random *machine.Random
	// direction is 1 or -1 if the first by() sorts by value.Order, up or down, and otherwise 0.
	direction int
	// plain is set if every by() sorts by value.Order.
	plain bool
	keys  []value.Value
	rows  []int32
	err   error
}

func newSorter(b *builder) *sorter {
	s := &sorter{bys: b.Ring(), compare: []func(a, b value.Value) int{value.Order}, direction: 1, plain: true}
	for i, m := range b.Modulators("by") {
		compare, direction, how := value.Order, 1, m.Get("order")
		lambda := plan.LambdaIn(how)
		if what := plan.LambdaIn(m.Get("what")); what != nil && what.Arity == 2 {
			lambda, s.bys[i] = what, b.By(nil)
		}
		switch {
		case lambda != nil:
			direction, s.plain = 0, false
			compare = func(x, y value.Value) int {
				verdict, err := lambda.Call(x, y)
				s.err = cmp.Or(s.err, err)
				return cmp.Compare(verdict.Float64(), 0)
			}
		case how.TokenOf("Order") == "desc":
			compare, direction = func(x, y value.Value) int { return value.Order(y, x) }, -1
		case how.TokenOf("Order") == "shuffle":
			compare, s.random, s.plain = nil, b.Random(), false
			clear(s.compare)
		}
		s.compare = append(s.compare[:i], compare)
		if i == 0 {
			s.direction = direction
		}
	}
	return s
}

// addRow computes the keys of one object, and reports whether every by() had a result.
func (s *sorter) addRow(key func(by *machine.By) (value.Value, error)) (bool, error) {
	start := len(s.keys)
	for _, by := range s.bys {
		v, err := key(by)
		if v.IsNone() || err != nil {
			s.keys = s.keys[:start]
			return false, err
		}
		if v.Kind() == value.KindToken { // it sorts as its name, so that T.id comes among the keys of an elementMap()
			v = value.String(v.String())
		}
		s.keys = append(s.keys, v)
	}
	return true, nil
}

func (s *sorter) compareRows(a, b int32) int {
	for i, compare := range s.compare {
		if compare == nil {
			continue
		}
		if order := compare(s.keys[int(a)*len(s.bys)+i], s.keys[int(b)*len(s.bys)+i]); order != 0 {
			return order
		}
	}
	return 0
}

// sorted returns the numbers of the rows in order.
func (s *sorter) sorted(r *run) ([]int32, error) {
	width := len(s.bys)
	s.rows, s.err = s.rows[:0], nil
	s.rows = slices.Grow(s.rows, len(s.keys)/width)
	for row := range len(s.keys) / width {
		s.rows = append(s.rows, int32(row))
	}
	compare := func(a, b int32) int {
		if err := r.Charge(1); err != nil || s.err != nil { // finish at once
			s.err = cmp.Or(s.err, err)
			return 0
		}
		return s.compareRows(a, b)
	}
	total := func(a, b int32) int {
		if order := compare(a, b); order != 0 {
			return order
		}
		return int(a - b)
	}
	switch {
	case s.random != nil:
		machine.Shuffle(s.random, s.rows)
		slices.SortStableFunc(s.rows, compare)
	case len(s.rows) > fewRows && s.sortByRank(total):
		s.err = cmp.Or(s.err, r.Charge(len(s.rows)))
	default:
		slices.SortFunc(s.rows, total)
	}
	s.keys = s.keys[:0]
	return s.rows, s.err
}

// fewRows are sorted faster than they are ranked.
const fewRows = 8

// sortByRank sorts numbers that stand for the first keys, and calls compare only where those tie.
// It does nothing, and reports false, unless those keys are all of a sort that has ranks.
func (s *sorter) sortByRank(compare func(a, b int32) int) bool {
	first := s.keys[0]
	if _, ok := first.Rank(); !ok || s.direction == 0 {
		return false
	}
	ranks := make([]uint64, len(s.rows))
	lowest, highest := uint64(math.MaxUint64), uint64(0)
	for row := range ranks {
		key := s.keys[row*len(s.bys)]
		rank, ok := key.Rank()
		if !ok || key.Kind() != first.Kind() && (!key.IsFixed() || !first.IsFixed()) {
			return false
		}
		if s.direction < 0 {
			rank = ^rank
		}
		ranks[row], lowest, highest = rank, min(lowest, rank), max(highest, rank)
	}
	// Each rank makes room for its row's number, by giving up its least bits if it must.
	rowBits := bits.Len(uint(len(ranks)))
	lost := max(0, bits.Len64(highest-lowest)+rowBits-64)
	for row, rank := range ranks {
		ranks[row] = (rank-lowest)>>lost<<rowBits | uint64(row)
	}
	slices.Sort(ranks)
	tied := 0
	for i, rank := range ranks {
		s.rows[i] = int32(rank & (1<<rowBits - 1))
		if i+1 == len(ranks) || ranks[i+1]>>rowBits != rank>>rowBits {
			if i > tied {
				slices.SortFunc(s.rows[tied:i+1], compare)
			}
			tied = i + 1
		}
	}
	return true
}

func (s *sorter) sortLocal(r *run, t *traverser) (value.Value, error) {
	if !t.Value.IsCollection() && !t.Value.IsMap() {
		return t.Value, nil
	}
	var items []value.Value
	for _, item := range t.Value.Items() {
		kept, err := s.addRow(func(by *machine.By) (value.Value, error) { return by.ApplyTo(r, t, item) })
		if err != nil {
			s.keys = s.keys[:0]
			return value.None, err
		}
		if kept {
			items = append(items, item)
		}
	}
	rows, err := s.sorted(r)
	result := make([]value.Value, len(rows))
	for i, row := range rows {
		result[i] = items[row]
	}
	if t.Value.IsMap() {
		return sameShape(t.Value, result), err
	}
	return value.List(result...), err
}

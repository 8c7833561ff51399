package core_test

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// order() sorts by ranks where it can. That must be the stable sort by value.Order, which the scenarios check.
func TestSortingByRankIsSortingByOrder(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	pieces := []string{"", "a", "abcdefg", "\x00", "é", "\uE000", "\uFFFF", "😀"}
	doubles := []float64{0, math.Copysign(0, -1), 1, -1, math.Nextafter(1, 2), math.Inf(1), math.Inf(-1), 1e-300, -2.5}
	longs := []int64{0, 1, -1, 2, math.MaxInt64, math.MaxInt64 - 1, math.MinInt64, math.MinInt64 + 1}
	draws := []func() value.Value{
		func() value.Value {
			return value.String(pieces[random.Intn(8)] + pieces[random.Intn(8)] + pieces[random.Intn(8)])
		},
		func() value.Value { return value.Double(doubles[random.Intn(len(doubles))]) },
		func() value.Value { return value.Long(longs[random.Intn(len(longs))]) },
		func() value.Value { return value.Int(int32(random.Intn(5) - 2)) },
		func() value.Value { return value.Double(math.NaN()) },
	}
	for round := range 400 {
		items, stranger := make([]value.Value, 9+random.Intn(40)), draws[random.Intn(len(draws))]
		for i := range items {
			items[i] = draws[round%4]()
		}
		items[random.Intn(len(items))] = stranger()
		for direction, sign := range map[string]int{"asc": 1, "desc": -1} {
			reply, err := core.New().Run(t.Context(), core.Request{
				Script: "g.inject(items).order(local).by(" + direction + ")", Variables: map[string]value.Value{"items": value.List(items...)},
			})
			if err != nil {
				t.Fatal(err)
			}
			want := slices.SortedStableFunc(slices.Values(items), func(a, b value.Value) int { return sign * value.Order(a, b) })
			same := func(a, b value.Value) bool { return a.Kind() == b.Kind() && a.String() == b.String() }
			if got := reply.Results[0].Value.Items(); !slices.EqualFunc(got, want, same) {
				t.Fatalf("%s: got %v, want %v", direction, got, want)
			}
		}
	}
}

// With a limit after it, order() drops early what cannot make the limit.
func TestSortingUpToALimitIsSortingAll(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 300 {
		items := make([]value.Value, random.Intn(60))
		for i := range items {
			items[i] = value.Int(int32(random.Intn(30)))
		}
		script := fmt.Sprintf(`g.inject(items).unfold().order().by(math("_ %% %d"), %s).range(%d, %d).fold()`,
			2+random.Intn(20), []string{"asc", "desc"}[random.Intn(2)], random.Intn(2), 2+random.Intn(9))
		var answers [2]string
		for i, level := range []strategy.Level{strategy.All, strategy.None} {
			reply, err := core.New().Run(t.Context(), core.Request{
				Script: script, Optimize: level, Variables: map[string]value.Value{"items": value.List(items...)},
			})
			if err != nil {
				t.Fatal(err)
			}
			answers[i] = reply.Results[0].Value.String()
		}
		if answers[0] != answers[1] {
			t.Fatalf("%s on %v: got %s, want %s", script, items, answers[0], answers[1])
		}
	}
}

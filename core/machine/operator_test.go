package machine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// Results of addAll share memory, so each is checked, after all were made, against a collection built afresh.
func TestAddAllNeverChangesAnEarlierResult(t *testing.T) {
	asMap := func(items ...value.Value) value.Value {
		m := new(value.Map)
		for _, pair := range items {
			m.Put(pair.Items()[0], pair.Items()[1])
		}
		return m.Value()
	}
	firsts := func(build func(...value.Value) value.Value) func(...value.Value) value.Value {
		return func(pairs ...value.Value) value.Value {
			var items []value.Value
			for _, pair := range pairs {
				items = append(items, pair.Items()[0])
			}
			return build(items...)
		}
	}
	for _, build := range []func(...value.Value) value.Value{value.List, firsts(value.Set), asMap} {
		random, addAll := rand.New(rand.NewPCG(1, 2)), machine.OperatorOf(value.Token("Operator", "addAll"))
		results, contents := []value.Value{build()}, [][]value.Value{nil}
		for i := range 400 {
			from := i
			if random.IntN(60) == 0 {
				from = random.IntN(i + 1)
			}
			item := value.List(value.Int(random.Int32N(300)), value.Int(int32(i)))
			result, err := addAll(results[from], build(item))
			if err != nil {
				t.Fatal(err)
			}
			results, contents = append(results, result), append(contents, append(slices.Clip(contents[from]), item))
		}
		for i, got := range results {
			want := build(contents[i]...)
			if got.String() != want.String() || got.Weight() != want.Weight() || got.Depth() != want.Depth() {
				t.Fatalf("result %d is %v, want %v", i, got, want)
			}
			clone := got.Map().Clone()
			for key := range int32(300) {
				at := want.Map().Find(value.Int(key))
				if _, added := clone.Intern(value.Int(key)); got.Map().Find(value.Int(key)) != at || added != (at < 0) {
					t.Fatalf("result %d, %v, is wrong about %d", i, got, key)
				}
			}
		}
	}
}

package tutor

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

const (
	mostDifferences   = 100
	longestDifference = 500
)

// AnswerRow is a result as the console prints it. Its bulk is in digits, since it outgrows JavaScript's numbers.
type AnswerRow struct{ Text, Bulk string }

// Difference is how an answer differs from the solution on one graph.
type Difference struct {
	// Failure is the answer's error.
	Failure string
	// Misordered is set if the order of results, or of the items of their lists, is all that differs.
	Misordered     bool
	Missing, Extra []AnswerRow
	// MoreMissing and MoreExtra count the rows that did not fit in the lists.
	MoreMissing, MoreExtra int
	// GraphLacks and GraphHas are the first facts in which the answer's graph differs from the solution's.
	GraphLacks, GraphHas []string
}

// None reports whether the two agree.
func (d *Difference) None() bool {
	return d.Failure == "" && !d.Misordered && len(d.Missing)+len(d.Extra)+len(d.GraphLacks)+len(d.GraphHas) == 0
}

func (m *marker) compare(given, wanted *outcome) (d Difference) {
	if given.err != nil {
		return Difference{Failure: diag.At(diag.Span{}, given.err).Msg}
	}
	if !m.onlyWrites {
		d = compareResults(given, wanted, m.Ordered)
	}
	if m.Strict && (given.writes || wanted.writes) {
		has, needs := given.facts(), wanted.facts()
		d.GraphLacks, d.GraphHas = surplus(needs, has), surplus(has, needs)
		d.Misordered = d.Misordered && len(d.GraphLacks)+len(d.GraphHas) == 0
	}
	return d
}

// surplus lists the facts that occur more often in a than in b.
func surplus(a, b map[string]int) (facts []string) {
	for _, fact := range slices.Sorted(maps.Keys(a)) {
		if a[fact] > b[fact] && len(facts) < mostDifferences {
			facts = append(facts, fact)
		}
	}
	return facts
}

// tally is how often one answer occurs among the given results, less how often among the wanted ones.
type tally struct {
	value  value.Value
	excess int64
}

func compareResults(given, wanted *outcome, ordered bool) (d Difference) {
	var tallies []*tally
	byKey := map[string]*tally{}
	count := func(o *outcome, sign int64) {
		for _, result := range o.results {
			key := o.key(result.Value, false)
			if byKey[key] == nil {
				byKey[key] = &tally{value: result.Value}
				tallies = append(tallies, byKey[key])
			}
			byKey[key].excess += sign * result.Bulk
		}
	}
	count(given, 1)
	count(wanted, -1)
	list := func(rows *[]AnswerRow, more *int, v value.Value, bulk int64) {
		if len(*rows) == mostDifferences {
			*more++
			return
		}
		*rows = append(*rows, AnswerRow{describe(v), strconv.FormatInt(bulk, 10)})
	}
	for _, t := range tallies {
		if t.excess < 0 {
			list(&d.Missing, &d.MoreMissing, t.value, -t.excess)
		} else if t.excess > 0 {
			list(&d.Extra, &d.MoreExtra, t.value, t.excess)
		}
	}
	d.Misordered = ordered && d.None() && !slices.Equal(given.streaks(), wanted.streaks())
	return d
}

// describe quotes text that reads as a number, or "3" would be missing and 3 extra with nothing to tell them apart.
func describe(v value.Value) string {
	text := v.ConsoleUpTo(longestDifference)
	if _, err := strconv.ParseFloat(text, 64); v.IsString() && (err == nil || text == "") {
		return value.Quote(text)
	}
	return text
}

type streak struct {
	key  string
	bulk int64
}

// streaks joins equal neighbours, so that two sequences compare alike however their bulks are split.
func (o *outcome) streaks() []streak {
	var joined []streak
	for _, result := range o.results {
		key := o.key(result.Value, true)
		if last := len(joined) - 1; last >= 0 && joined[last].key == key {
			joined[last].bulk += result.Bulk
		} else {
			joined = append(joined, streak{key, result.Bulk})
		}
	}
	return joined
}

// key is the same for two values that a teacher would call the same answer, even from two graphs.
// Numbers lose their type, and fractions the last digits, which depend on the order of additions.
// Only a path keeps its order, unless ordered is set: then a list does too.
func (o *outcome) key(v value.Value, ordered bool) string {
	switch kind := v.Kind(); {
	case v.IsWhole():
		return v.Big().String()
	case v.IsNumber():
		return fractionKey(v)
	case v.IsString():
		return strconv.Quote(v.Str())
	case kind == value.KindEntry:
		key, content := v.Entry()
		return "{" + o.key(key, ordered) + ":" + o.key(content, ordered) + "}"
	case kind == value.KindPath:
		return "path[" + strings.Join(o.itemKeys(v, ordered), ",") + "]"
	case v.IsMap():
		return "map[" + strings.Join(slices.Sorted(slices.Values(o.itemKeys(v, ordered))), ",") + "]"
	case v.IsCollection():
		keys := o.itemKeys(v, ordered)
		if !ordered || kind != value.KindList {
			slices.Sort(keys)
		}
		return "[" + strings.Join(keys, ",") + "]"
	case o.made(v):
		return o.name(v)
	case kind == value.KindBool:
		return v.String()
	}
	return v.Kind().String() + strconv.Quote(v.Console())
}

func fractionKey(v value.Value) string {
	f := plainFloat(v)
	if f != math.Trunc(f) {
		f = rounded(f)
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

// plainFloat reads 0.4f as 0.4, and not as 0.4000000059.
func plainFloat(v value.Value) float64 {
	f := v.Float64()
	if v.Kind() == value.KindFloat {
		f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'g', -1, 32), 64)
	}
	return f
}

func rounded(f float64) float64 {
	f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'g', 12, 64), 64)
	return f
}

func (o *outcome) itemKeys(v value.Value, ordered bool) []string {
	var keys []string
	for _, item := range v.Items() {
		keys = append(keys, o.key(item, ordered))
	}
	return keys
}

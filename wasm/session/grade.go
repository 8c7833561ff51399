package session

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	mostDifferences   = 100
	longestDifference = 500
)

// gradeArgs is an exercise: its solution, and the files of its graph.
type gradeArgs struct {
	options
	Script  string
	Ordered bool
	Files   []format.File
}

type answerRow struct{ Text, Bulk string }

type verdict struct {
	Correct bool
	// Misordered is set if the order of results, or of the items of their lists, is all that differs.
	Misordered     bool
	Missing, Extra []answerRow
	// MoreMissing and MoreExtra count the rows that did not fit in the lists.
	MoreMissing, MoreExtra int
}

// grade compares the last run's results with a solution's. The solution gets an engine of its own,
// loaded from the exercise's files, so that neither query sees what the other wrote.
func (s *session) grade(args gradeArgs) (verdict, error) {
	request := s.request(args.Script, args.options)
	engine := core.New()
	if _, err := engine.LoadWith(context.Background(), request, args.Files...); err != nil {
		return verdict{}, err
	}
	solution, err := engine.Run(context.Background(), request)
	if err != nil {
		return verdict{}, fmt.Errorf("the exercise's own solution fails: %w", err)
	}
	return compareAnswers(s.results, solution.Results, args.Ordered)
}

// tally is how often one answer occurs among the given results and among the wanted ones.
type tally struct {
	value         value.Value
	given, wanted int64
}

func compareAnswers(given, wanted []plan.Result, ordered bool) (verdict, error) {
	var tallies []*tally
	byKey := map[string]*tally{}
	for i, result := range slices.Concat(given, wanted) {
		key := answerKey(result.Value, false)
		if byKey[key] == nil {
			byKey[key] = &tally{value: result.Value}
			tallies = append(tallies, byKey[key])
		}
		count := &byKey[key].wanted
		if i < len(given) {
			count = &byKey[key].given
		}
		if *count > math.MaxInt64-result.Bulk {
			return verdict{}, errors.New("there are too many results to check")
		}
		*count += result.Bulk
	}
	var v verdict
	list := func(rows *[]answerRow, more *int, t *tally, bulk int64) {
		if len(*rows) == mostDifferences {
			*more++
			return
		}
		*rows = append(*rows, answerRow{describeAnswer(t.value), strconv.FormatInt(bulk, 10)})
	}
	for _, t := range tallies {
		if t.wanted > t.given {
			list(&v.Missing, &v.MoreMissing, t, t.wanted-t.given)
		} else if t.given > t.wanted {
			list(&v.Extra, &v.MoreExtra, t, t.given-t.wanted)
		}
	}
	if len(v.Missing)+len(v.Extra) == 0 {
		v.Misordered = ordered && !slices.Equal(streaks(given), streaks(wanted))
		v.Correct = !v.Misordered
	}
	return v, nil
}

// describeAnswer quotes text that reads as a number, or "3" would be missing and 3 extra with nothing to tell them apart.
func describeAnswer(v value.Value) string {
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
func streaks(results []plan.Result) []streak {
	var joined []streak
	for _, result := range results {
		key := answerKey(result.Value, true)
		if last := len(joined) - 1; last >= 0 && joined[last].key == key {
			joined[last].bulk += result.Bulk
		} else {
			joined = append(joined, streak{key, result.Bulk})
		}
	}
	return joined
}

// answerKey is the same for two values that a teacher would call the same answer, even from two graphs.
// Numbers lose their type, and fractions the last digits, which depend on the order of additions.
// Only a path keeps its order, unless ordered is set: then a list does too.
func answerKey(v value.Value, ordered bool) string {
	switch kind := v.Kind(); {
	case v.IsWhole():
		return v.Big().String()
	case v.IsNumber():
		return fractionKey(v)
	case v.IsString():
		return strconv.Quote(v.Str())
	case kind == value.KindEntry:
		key, content := v.Entry()
		return "{" + answerKey(key, ordered) + ":" + answerKey(content, ordered) + "}"
	case kind == value.KindPath:
		return "path[" + strings.Join(itemKeys(v, ordered), ",") + "]"
	case v.IsMap():
		return "map[" + strings.Join(slices.Sorted(slices.Values(itemKeys(v, ordered))), ",") + "]"
	case v.IsCollection():
		keys := itemKeys(v, ordered)
		if !ordered || kind != value.KindList {
			slices.Sort(keys)
		}
		return "[" + strings.Join(keys, ",") + "]"
	}
	return v.Kind().String() + strconv.Quote(v.Console())
}

func fractionKey(v value.Value) string {
	f := v.Float64()
	if v.Kind() == value.KindFloat {
		f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'g', -1, 32), 64) // 0.4f is 0.4, not 0.4000000059
	}
	if f != math.Trunc(f) {
		f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'g', 12, 64), 64)
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

func itemKeys(v value.Value, ordered bool) []string {
	var keys []string
	for _, item := range v.Items() {
		keys = append(keys, answerKey(item, ordered))
	}
	return keys
}

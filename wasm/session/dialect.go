package session

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// quickRun is how quick a run must be for the other dialects to be tried.
const quickRun = 400 * time.Millisecond

// otherDialect says how another dialect would answer the same query on the same graph.
type otherDialect struct{ Dialect, Sentence string }

var dialectNames = map[plan.Dialect]string{
	plan.Gremlin38: "In today's Gremlin, 3.8,", plan.Gremlin37: "In Gremlin 3.7", plan.Paper: "In the paper's dialect, 2015,",
}

// otherDialects tries a run's script in the dialects where it may go otherwise, and keeps nothing of that.
func (s *session) otherDialects(request core.Request, reply *core.Reply, failure error) (others []otherDialect) {
	own, err := plan.ParseDialect(request.Dialect)
	if err != nil || diag.LimitOf(failure) != "" || reply.Elapsed >= quickRun {
		return nil
	}
	var candidates []plan.Dialect
	switch {
	case own == plan.Gremlin38 && reply.DialectMatters && failure == nil:
		candidates = []plan.Dialect{plan.Gremlin37, plan.Paper}
	case own == plan.Gremlin38:
		candidates = []plan.Dialect{plan.Gremlin37}
	case own == plan.Gremlin37 || reply.DialectMatters:
		candidates = []plan.Dialect{plan.Gremlin38}
	}
	request.Trace, request.DryRun, request.KeepHandles, request.Limits.Time = false, true, true, quickRun/2+2*reply.Elapsed
	for _, dialect := range candidates {
		if how := s.tryDialect(request, dialect, reply, failure); how != "" {
			others = append(others, otherDialect{string(dialect), dialectNames[dialect] + " this query " + how + "."})
		}
	}
	return others
}

// tryDialect returns how the script goes otherwise in a dialect, as the words that follow "this query", or "".
func (s *session) tryDialect(request core.Request, dialect plan.Dialect, own *core.Reply, failure error) string {
	ctx, other := context.Background(), request
	other.Dialect = string(dialect)
	if own.Changed { // the graph is no longer the one that the script ran on
		if _, err := s.engine.Check(ctx, request); err != nil {
			return ""
		}
		_, err := s.engine.Check(ctx, other)
		return refusal(err)
	}
	reply, err := s.engine.Run(ctx, other)
	switch {
	case err != nil && failure != nil:
		return ""
	case err != nil:
		return refusal(err)
	case failure != nil:
		return "runs without an error"
	case reply.Changed:
		return "changes the graph"
	}
	how := contrast(reply.Results, own.Results)
	if how == "" {
		return ""
	}
	// A script that reads the clock, or makes a UUID, differs from one run to the next in any dialect.
	if again, err := s.engine.Run(ctx, request); err != nil || contrast(again.Results, own.Results) != "" {
		return ""
	}
	return how
}

func refusal(err error) string {
	if err == nil || diag.LimitOf(err) != "" {
		return ""
	}
	return "is an error: " + strings.TrimSuffix(diag.At(diag.Span{}, err).Msg, ".")
}

// contrast says how another dialect's results differ from the run's own, or returns "". Their order does not count,
// nor does a difference that the page cannot show, such as a Long for an equal Integer.
func contrast(other, own []plan.Result) string {
	if gained, lost := firstSurpluses(other, own, itself); gained.IsNone() && lost.IsNone() {
		return ""
	}
	gained, lost := firstSurpluses(other, own, asPrinted)
	switch {
	case gained.IsNone() && lost.IsNone():
		return ""
	case len(other) == 0:
		return "gives no results"
	case gained.IsNone() && occursIn(other, lost):
		return "gives " + lost.Mention() + " fewer times"
	case gained.IsNone():
		return "does not give " + lost.Mention()
	case lost.IsNone() && occursIn(own, gained):
		return "gives " + gained.Mention() + " more times"
	case lost.IsNone():
		return "also gives " + gained.Mention()
	}
	return "gives " + instead(gained, lost)
}

func itself(v value.Value) value.Value { return v }

func asPrinted(v value.Value) value.Value { return value.String(v.Console()) }

// instead names two values that print differently. Where they begin alike, it names the first parts that differ.
func instead(a, b value.Value) string {
	switch {
	case a.Mention() != b.Mention():
		return a.Mention() + " instead of " + b.Mention()
	case a.Kind() != b.Kind() || a.Depth() == 0:
		return a.Describe() + " instead of " + b.Describe()
	}
	partsOfA, partsOfB := partsOf(a), partsOf(b)
	for i := range min(len(partsOfA), len(partsOfB)) {
		if partsOfA[i].Console() != partsOfB[i].Console() {
			const inside = ", inside a result"
			return strings.TrimSuffix(instead(partsOfA[i], partsOfB[i]), inside) + inside
		}
	}
	return fmt.Sprintf("%s with %d items instead of %d", a.Mention(), a.Len(), b.Len())
}

func partsOf(v value.Value) []value.Value {
	if v.Kind() == value.KindEntry {
		key, content := v.Entry()
		return []value.Value{key, content}
	}
	return v.Items()
}

func occursIn(results []plan.Result, v value.Value) bool {
	return slices.ContainsFunc(results, func(result plan.Result) bool { return value.Same(result.Value, v) })
}

// firstSurpluses returns, for each side, the first result that it has more often than the other, or value.None.
// Reports differ from run to run and are left out.
func firstSurpluses(left, right []plan.Result, keyOf func(value.Value) value.Value) (ofLeft, ofRight value.Value) {
	var balance debug.Balance
	first := [2]value.Value{value.None, value.None}
	sides := [2][]plan.Result{left, right}
	for side, results := range sides {
		for _, result := range results {
			balance.Add(side, keyOf(result.Value), result.Bulk)
		}
	}
	for side, results := range sides {
		for _, result := range results {
			if result.Value.Kind() != value.KindOpaque && balance.HasExtra(side, keyOf(result.Value)) {
				first[side] = result.Value
				break
			}
		}
	}
	return first[debug.Left], first[debug.Right]
}

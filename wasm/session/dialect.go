package session

import (
	"context"
	"errors"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// quickRun is how quick a run must be for the other dialect to be tried, which gets twice as long itself.
const quickRun = 400 * time.Millisecond

// otherDialect runs the script in the other dialect, keeping nothing, and says how its answer differs.
func (s *session) otherDialect(request core.Request, results []plan.Result) string {
	which := "In the paper's dialect, 2015,"
	if request.Dialect == "2015" {
		request.Dialect, which = "3.8", "In today's Gremlin, 3.8,"
	} else {
		request.Dialect = "2015"
	}
	request.Trace, request.DryRun, request.Limits.Time = false, true, 2*quickRun
	reply, err := s.engine.Run(context.Background(), request)
	switch located, failed := errors.AsType[*diag.Error](err); {
	case failed && located.Limit != "":
		return ""
	case failed:
		return which + " this query is an error: " + strings.TrimSuffix(located.Msg, ".") + "."
	case sameResults(results, reply.Results):
		return ""
	}
	return which + " this query answers differently."
}

// sameResults compares as multisets, however the bulks are split. Reports differ from run to run and are left out.
func sameResults(a, b []plan.Result) bool {
	var distinct value.Map
	var balance []int64
	for side, results := range [][]plan.Result{a, b} {
		for _, result := range results {
			if result.Value.Kind() == value.KindOpaque {
				continue
			}
			at, added := distinct.Intern(result.Value)
			if added {
				balance = append(balance, 0)
			}
			balance[at] += result.Bulk * int64(1-2*side)
		}
	}
	for _, difference := range balance {
		if difference != 0 {
			return false
		}
	}
	return true
}

package session

import (
	"context"
	"errors"
	"math/big"
	"runtime"
	"strconv"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
	"gremlin-playground/wasm/view"
)

const (
	longTrace      = 200_000
	mostNotes      = 200
	mostSupersteps = 5000
	// The other dialect is tried only after a run this quick, and gets twice as long itself.
	quickRun = 400 * time.Millisecond
)

// limits are the budgets that a user may change.
type limits struct{ Seconds, Traversers, Results, Megabytes, Events int }

func defaultLimits() limits {
	l := machine.Limits{}.WithDefaults()
	return limits{int(l.Time / time.Second), l.Traversers, l.Results, int(l.Memory >> 20), l.Events}
}

func (s *session) request(args jsontext.Value) core.Request {
	limit := func(name string) int64 { return max(0, min(args.Get("limits").Get(name).Int(), 2e9)) }
	method, key, _ := strings.Cut(args.Get("partitionBy").Text(), ":")
	request := core.Request{
		Script: args.Get("script").Text(), Dialect: args.Get("dialect").Text(), Schedule: args.Get("schedule").Text(),
		Partitioning: machine.Partitioning{Count: int(args.Get("partitions").Int()), Method: method, Key: key},
		Trace:        args.Get("trace").Bool(), DryRun: args.Get("readOnly").Bool(), Yield: s.yield,
		Limits: machine.Limits{
			Time: time.Duration(limit("seconds")) * time.Second, Traversers: int(limit("traversers")),
			Results: int(limit("results")), Memory: limit("megabytes") << 20, Events: int(limit("events")),
		},
	}
	if optimize := args.Get("optimize"); optimize.Exists() && !optimize.Bool() {
		request.Optimize = strategy.BulkingOnly
	}
	return request
}

type step struct {
	Text, Kind, Role string
	Depth, From, To  int
}

type rewrite struct{ Strategy, Before, After string }

type superstep struct {
	End, Local, Crossing int
	Bulk                 string
}

type ran struct {
	Error                                 *message
	OverLimit, Stopped, Declined, Changed bool
	Notes                                 []message
	Printed                               []string
	OtherDialect                          string
	Ms                                    float64
	Results                               int
	Bulk                                  string
	Tabular                               bool
	Events                                int
	Truncated                             bool
	Steps                                 []step
	Rewrites                              []rewrite
	Supersteps                            []superstep
	WhyEmpty                              *debug.WhyEmpty
	Summary                               summary
	Drawing                               debug.Drawing
}

func (s *session) run(args jsontext.Value) ran {
	s.forget()
	request := s.request(args)
	reply, err := new(core.Reply), error(nil)
	skipped := s.stopped.Load()
	if !skipped {
		reply, err = s.engine.Run(context.Background(), request)
	}
	var out ran
	if located, ok := errors.AsType[*diag.Error](err); ok {
		out.OverLimit = strings.Contains(" time traversers results memory ", " "+located.Limit+" ")
	}
	// A run that finished before it heard Stop stands, since its changes do.
	out.Stopped, out.Declined = skipped || s.stopped.Load() && err != nil, request.DryRun && reply.Changed
	if out.Changed = reply.Changed && !request.DryRun; out.Changed {
		s.summary = summarize(s.engine.Graph())
	}
	drawn := s.engine.Graph()
	if !out.Stopped && !out.Declined {
		where := positionsIn(request.Script)
		out.Error, s.results = where.failure(err), reply.Results
		out.describeResults(reply, where)
		if reply.Trace != nil {
			s.replay, drawn = replayOf(reply, request), reply.Trace.Graph
			s.sources = s.replay.Sources(s.results)
			out.describeTrace(reply, s.replay, where)
		}
		// A second run would free what a rollback left behind, which this run's trace may still point at.
		if reply.DialectMatters && err == nil && !reply.Changed && reply.Elapsed < quickRun {
			out.OtherDialect = s.otherDialect(request, reply.Results)
		}
	}
	s.stage = debug.NewStage(drawn, s.replay)
	if out.Events > longTrace {
		runtime.GC() // in WASM a collection stops everything, which is better now than in the middle of scrubbing
	}
	out.Summary, out.Drawing = s.summary, s.stage.Drawing()
	return out
}

func replayOf(reply *core.Reply, request core.Request) *debug.Replay {
	if request.Optimize == strategy.BulkingOnly {
		reply.Trace.HideAddedBarriers()
	}
	return debug.New(reply.Trace)
}

func (out *ran) describeResults(reply *core.Reply, where *positions) {
	out.Ms, out.Results, out.Tabular = reply.Elapsed.Seconds()*1000, len(reply.Results), view.IsReport(reply.Results)
	total, bulk := new(big.Int), new(big.Int)
	for _, result := range reply.Results {
		total.Add(total, bulk.SetInt64(result.Bulk))
	}
	out.Bulk, out.Printed = total.String(), reply.Printed[:min(len(reply.Printed), mostRows)]
	for _, note := range reply.Notes[:min(len(reply.Notes), mostNotes)] {
		out.Notes = append(out.Notes, where.message(note.Msg, note.Span))
	}
}

func (out *ran) describeTrace(reply *core.Reply, replay *debug.Replay, where *positions) {
	out.Events, out.Truncated = replay.Len(), reply.Trace.Truncated
	for _, s := range replay.Steps() {
		out.Steps = append(out.Steps, step{s.Text, s.Kind, s.Role, s.Depth, where.offset(s.Span.Start), where.offset(s.Span.End)})
	}
	if x := reply.Explanation; x != nil {
		before := x.Original
		for _, r := range x.Rewrites {
			if r.Changed {
				out.Rewrites, before = append(out.Rewrites, rewrite{r.Strategy.Name, before, r.Plan}), r.Plan
			}
		}
	}
	if c := reply.Computer; c != nil {
		for _, s := range c.Supersteps[:min(len(c.Supersteps), mostSupersteps)] {
			out.Supersteps = append(out.Supersteps, superstep{s.End, s.Local, s.Crossing, strconv.FormatInt(s.Bulk, 10)})
		}
	}
	if out.Error == nil && out.Results == 0 {
		out.WhyEmpty = replay.WhyEmpty()
	}
}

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

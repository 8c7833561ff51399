package core_test

import (
	"fmt"
	"maps"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

func mustRun(t *testing.T, e *core.Engine, request core.Request) *core.Reply {
	t.Helper()
	reply, err := e.Run(t.Context(), request)
	if err != nil {
		t.Fatalf("%s\n%+v: %v", request.Script, request.Schedule, err)
	}
	return reply
}

func multiset(results []plan.Result) value.Value {
	var counts value.Map
	for _, r := range results {
		had, _ := counts.Get(r.Value)
		counts.Put(r.Value, value.Long(had.Int64()+r.Bulk))
	}
	return counts.Value()
}

func eachRandomQuery(t *testing.T, check func(e *core.Engine, query string)) {
	seeds := uint64(60)
	if testing.Short() {
		seeds = 6
	}
	for seed := range seeds {
		g, e := newGenerator(seed), core.New()
		graph := g.graph()
		mustRun(t, e, core.Request{Script: graph})
		for range 20 {
			if check(e, g.query()); t.Failed() {
				t.Fatalf("seed %d, on the graph\n%s", seed, graph)
			}
		}
	}
}

func TestSchedulesStrategiesAndTracingKeepTheAnswer(t *testing.T) {
	answered := 0
	eachRandomQuery(t, func(e *core.Engine, query string) {
		want := multiset(mustRun(t, e, core.Request{Script: query, Schedule: "depth", Optimize: strategy.None}).Results)
		answered += min(1, want.Len())
		for _, schedule := range machine.ScheduleNames() {
			for variant := range 4 {
				request := core.Request{Script: query, Schedule: schedule, Optimize: strategy.Level(variant & 1), Trace: variant > 1}
				if got := multiset(mustRun(t, e, request).Results); !value.Same(got, want) {
					t.Errorf("%s\n%s, level %d, traced %v: got %s, want %s", query, schedule, request.Optimize, request.Trace, got, want)
					return
				}
			}
		}
	})
	if answered < 50 {
		t.Errorf("only %d queries had results, so the comparison shows little", answered)
	}
}

func TestATraceAccountsForEveryTraverser(t *testing.T) {
	eachRandomQuery(t, func(e *core.Engine, query string) {
		for _, schedule := range machine.ScheduleNames() {
			reply := mustRun(t, e, core.Request{Script: query, Schedule: schedule, Trace: true})
			if err := audit(reply); err != nil && !reply.Trace.Truncated {
				t.Errorf("%s\n%s: %v", query, schedule, err)
				return
			}
		}
	})
}

// audit checks that each traverser begins once and ends once, and that those that halt are the results.
func audit(reply *core.Reply) error {
	trace, alive, born := reply.Trace, map[uint32]bool{}, map[uint32]bool{}
	var halted []plan.Result
	for i := range trace.Len() {
		e := trace.At(i)
		id := e.ID()
		switch {
		case id == 0 && (e.Kind == machine.Fed || e.Kind == machine.Wrote):
		case e.Kind.Begins() && born[id], !e.Kind.Begins() && !alive[id]:
			return fmt.Errorf("event %d: traverser %d %s at %s out of turn", i, id, e.Kind, trace.Steps[e.Step])
		case e.Kind.Ends():
			delete(alive, id)
		default:
			alive[id], born[id] = true, true
		}
		if e.Kind == machine.Halted {
			halted = append(halted, plan.Result{Value: e.Value, Bulk: e.Bulk})
		}
	}
	for id := range maps.Keys(alive) {
		return fmt.Errorf("traverser %d never ends", id)
	}
	if !value.Same(multiset(halted), multiset(reply.Results)) {
		return fmt.Errorf("%v halted, but the results are %v", halted, reply.Results)
	}
	return nil
}

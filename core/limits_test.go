package core_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/machine"
)

func modernEngine(t *testing.T) *core.Engine {
	e := core.New()
	mustRun(t, e, core.Request{Script: "g = TinkerFactory.createModern().traversal()"})
	return e
}

func graphText(t *testing.T, e *core.Engine) string {
	files, err := format.Write(e.Graph(), format.GraphSON)
	if err != nil {
		t.Fatal(err)
	}
	return string(files[0].Data)
}

func TestALimitIsNamedAndLeavesTheGraphAsItWas(t *testing.T) {
	const writes = "g.V(2).drop().iterate(); g.V(1).property('age',1).addE('self').iterate(); g.addV().iterate()\n"
	for _, c := range []struct {
		query, limit, step string
		limits             machine.Limits
	}{
		{"g.V(1).repeat(identity())", "work", "", machine.Limits{Work: 100_000}},
		{"g.V(1).repeat(identity())", "time", "", machine.Limits{Time: time.Millisecond}},
		{"g.V(1).repeat(addV())", "work", "", machine.Limits{Work: 20_000}},
		{"g.V().repeat(both())", "bulk", "loops", machine.Limits{}},
		{"g.V().repeat(both()).times(60).path()", "traversers", "", machine.Limits{Traversers: 10_000}},
		{"g.V().repeat(both()).emit().path()", "results", "", machine.Limits{Results: 1000}},
		{"g.V(1).repeat(local(fold()))", "nesting", "fold()", machine.Limits{}},
		{"g.V(1).repeat(local(union(identity(),identity()).fold()))", "size", "fold()", machine.Limits{}},
		{"g.V().repeat(both()).times(30).fold()", "size", "fold()", machine.Limits{}},
		{"g.V().repeat(both()).times(30).aggregate('x').cap('x')", "size", "cap()", machine.Limits{}},
		{"g.inject('ab').repeat(concat(identity()))", "memory", "concat()", machine.Limits{Memory: 16 << 20}},
	} {
		e := modernEngine(t)
		before := graphText(t, e)
		if c.limits.Time == 0 {
			c.limits.Time = time.Hour // so that a slow machine meets the same limit
		}
		_, err := e.Run(t.Context(), core.Request{Script: writes + c.query, Limits: c.limits})
		if located, ok := errors.AsType[*diag.Error](err); !ok || located.Limit != c.limit || !strings.Contains(located.Msg, c.step) {
			t.Errorf("%s: got %v, want the %s limit at %q", c.query, err, c.limit, c.step)
		}
		if after := graphText(t, e); after != before {
			t.Errorf("%s changed the graph to\n%s", c.query, after)
		}
	}
}

func TestARunCanBeStopped(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, byContext := modernEngine(t).Run(cancelled, core.Request{Script: "g.V(1).repeat(identity())"})
	_, byYield := modernEngine(t).Run(t.Context(), core.Request{
		Script: "g.V(1).repeat(identity())", Yield: func(machine.Progress) bool { return false },
	})
	for _, err := range []error{byContext, byYield} {
		if located, ok := errors.AsType[*diag.Error](err); !ok || located.Limit != "stop" {
			t.Errorf("got %v, want a stop", err)
		}
	}
}

func TestAFullLimitStopsAnEndlessWalk(t *testing.T) {
	for _, query := range []string{
		"g.V(1).repeat(both()).emit().limit(5)",
		"g.V(1).local(repeat(both()).emit()).limit(5)",
		"g.V(1).repeat(both()).until(hasId(6)).path().limit(5)",
		"g.V(1).union(repeat(both()).emit().limit(4),identity())",
		"g.V().limit(5).where(repeat(both()).until(hasId(6)))",
	} {
		for _, schedule := range machine.ScheduleNames() {
			reply := mustRun(t, modernEngine(t), core.Request{Script: query + ".count()", Schedule: schedule})
			if got := reply.Results[0].Value.Int64(); got != 5 {
				t.Errorf("%s under %s: got %d results, want 5", query, schedule, got)
			}
		}
	}
}

func TestResultsAreCompletePastTheEndOfTheTrace(t *testing.T) {
	// TinkerPop's scenario g_V_repeatXbothX_timesX10X_asXaX_out_asXbX_selectXa_bX expects 43,958.
	const query = `g.V().repeat(both()).times(10).as("a").out().as("b").select("a","b").count()`
	for events := 1; events < 400; events += 7 {
		reply := mustRun(t, modernEngine(t), core.Request{Script: query, Trace: true, Limits: machine.Limits{Events: events}})
		if got := reply.Results[0].Value.Int64(); got != 43958 || !reply.Trace.Truncated || reply.Trace.Len() != events {
			t.Fatalf("with room for %d events: counted %d, and the trace has %d", events, got, reply.Trace.Len())
		}
	}
}

func TestAFailedScriptWritesNoFile(t *testing.T) {
	e := modernEngine(t)
	if _, err := e.Run(t.Context(), core.Request{Script: `g.io("a.json").write().iterate(); g.V().fail()`}); err == nil {
		t.Fatal("fail() did not fail")
	}
	mustRun(t, e, core.Request{Script: `g.io("b.json").write().iterate()`})
	if files := e.Host().Files; len(files) != 1 || files["b.json"] == nil {
		t.Errorf("got %d files, want b.json alone", len(files))
	}
}

func TestPlanningIsWithinTheBudget(t *testing.T) {
	words := "step w0() = out().out()\n"
	for i := range 14 {
		words += fmt.Sprintf("step w%d() = w%d().w%[2]d()\n", i+1, i)
	}
	for _, script := range []string{
		"a = out();" + strings.Repeat("a = union(a, a);", 17) + "g.V().map(a)",
		"ids = (1..5000).toList(); t = g.V(); for (i in 1..100) { t = t.hasId(ids) }; t",
		words + "g.V().w14()",
		"g" + strings.Repeat(".addV()", 15_000),
	} {
		_, err := core.New().Run(t.Context(), core.Request{Script: script, Limits: machine.Limits{Work: 100_000}})
		if failure, ok := errors.AsType[*diag.Error](err); !ok || failure.Limit != "work" {
			t.Errorf("%.60s gave %v", script, err)
		}
	}
}

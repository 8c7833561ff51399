package session_test

import (
	"strings"
	"testing"

	"gremlin-playground/wasm/session"
)

func TestOtherDialectsAreToldOf(t *testing.T) {
	for _, c := range []struct{ dialect, script, want string }{
		{"3.8", `g.V().out().values("name")`, ""},
		{"3.8", `g.inject(UUID())`, ""},
		{"3.8", `g.V().otu()`, ""},
		{"3.8", `g.inject([1, 2]).limit(local, 1)`, "3.7: In Gremlin 3.7 this query gives 1 instead of [1]."},
		{"3.7", `g.inject([1, 2]).limit(local, 1)`, "3.8: In today's Gremlin, 3.8, this query gives [1] instead of 1."},
		{"3.8", `g.V().values("age").sum()`, ""},
		{"3.8", `g.V(1).project("n").by(values("age").sum())`, ""},
		{"3.8", `g.inject(0.5)`, ""},
		{"3.8", `g.inject(0.1, 0.2).sum()`, "3.7: In Gremlin 3.7 this query gives 0.3 instead of 0.30000000000000004."},
		{
			"3.8", `g.inject([1, 2]).project("` + strings.Repeat("n", 70) + `", "first").by(sum(local)).by(limit(local, 1))`,
			"3.7: In Gremlin 3.7 this query gives first=1 instead of first=[1], inside a result.",
		},
		{"3.8", `g.V(1, 3).choose(label()).option("person", id())`, "3.7: In Gremlin 3.7 this query does not give v[3]."},
		{"3.7", `g.V(1, 3).choose(label()).option("person", id())`, "3.8: In today's Gremlin, 3.8, this query also gives v[3]."},
		{"3.8", `g.inject("1").asNumber()`, "3.7: In Gremlin 3.7 this query is an error: asNumber() needs Gremlin 3.8."},
		{"3.8", `g.addV().discard()`, "3.7: In Gremlin 3.7 this query is an error: discard() needs Gremlin 3.8."},
		{"3.8", `g.V(1).path().limit(local, 1).values("name")`, "3.7: In Gremlin 3.7 this query runs without an error."},
		{"3.7", `g.inject("1").asNumber()`, "3.8: In today's Gremlin, 3.8, this query runs without an error."},
	} {
		pool := session.NewPool(func() {})
		run(t, pool, 1, `graph = TinkerFactory.createModern(); g = graph.traversal()`, "")
		var told []string
		run(t, pool, 1, c.script, `, "dialect": "`+c.dialect+`"`)
		for other := range call(t, pool, 1, "followUp", `{"tryDialects": true}`).Get("otherDialects").Items() {
			told = append(told, other.Get("dialect").Text()+": "+other.Get("sentence").Text())
		}
		if got := strings.Join(told, " "); got != c.want {
			t.Errorf("%s in %s:\n got %s\nwant %s", c.script, c.dialect, got, c.want)
		}
	}
}

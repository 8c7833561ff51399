package session_test

import (
	"testing"

	"gremlin-playground/wasm/session"
)

func firstRow(t *testing.T, pool *session.Pool) string {
	t.Helper()
	return joined(call(t, pool, 1, "rows", `{"count": 1}`).Get("rows").First().Get("cells"))
}

func TestOnlyARunThatStandsKeepsItsVariables(t *testing.T) {
	pool := session.NewPool(func() {})
	call(t, pool, 1, "load", `{"earlier": [{"script": "n = 1"}, {"script": "n += 1"}]}`)
	run(t, pool, 1, "n = 10", `, "readOnly": true`)
	run(t, pool, 1, "n = 20; g.inject(1).fail()", "")
	run(t, pool, 1, "n += 1; n += 100", "")
	if call(t, pool, 1, "revisit", `{"script": "n += 1; n += 100", "output": 1}`); firstRow(t, pool) != "3" {
		t.Errorf("the first statement gave %s, want 3", firstRow(t, pool))
	}
	if run(t, pool, 1, "n", ""); firstRow(t, pool) != "103" {
		t.Errorf("n is %s, want 103", firstRow(t, pool))
	}
	if failure := call(t, pool, 1, "check", `{"script": "g.V(n)"}`).Get("error"); failure.Exists() {
		t.Errorf("the check does not know n: %s", failure.Get("message").Text())
	}
}

// The graph is compacted at the start of the second run, and must not be while the page looks at the first.
func TestATraceOutlivesItsGraphsRemovedRecords(t *testing.T) {
	pool := session.NewPool(func() {})
	run(t, pool, 1, "5000.times { graph.addVertex().remove() }; kept = graph.addVertex(id, 'kept'); g.V()", "")
	call(t, pool, 1, "advise", "{}")
	if title := call(t, pool, 1, "element", `{"place": "v5000", "at": 1}`).Get("title").Text(); title != "v[kept]" {
		t.Errorf("before compacting, the vertex is %q", title)
	}
	run(t, pool, 1, "kept.property('n', 1); g.V().has('n', 1)", "")
	if title := call(t, pool, 1, "element", `{"place": "v0", "at": 1}`).Get("title").Text(); title != "v[kept]" || firstRow(t, pool) != title {
		t.Errorf("after compacting, the vertex is %q and the result %q", title, firstRow(t, pool))
	}
}

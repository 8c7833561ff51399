package session_test

import (
	"strings"
	"testing"

	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/wasm/session"
)

func call(t *testing.T, pool *session.Pool, id int, op, request string, files ...format.File) jsontext.Value {
	t.Helper()
	reply, _, err := pool.Call(id, op, request, files)
	if err != nil {
		t.Fatalf("%s %s: %v", op, request, err)
	}
	parsed, err := jsontext.Parse(string(reply))
	if err != nil {
		t.Fatalf("%s: %v in %s", op, err, reply)
	}
	return parsed
}

func run(t *testing.T, pool *session.Pool, id int, script, more string) jsontext.Value {
	t.Helper()
	return call(t, pool, id, "run", `{"trace": true, "script": `+string(jsontext.AppendString(nil, script))+more+`}`)
}

func vertices(reply jsontext.Value) int64 { return reply.Get("summary").Get("vertices").Int() }

func TestEachSessionHasItsOwnGraph(t *testing.T) {
	pool := session.NewPool(func() {})
	call(t, pool, 1, "load", "{}", format.File{Name: "pair.txt", Data: []byte("1 2\n")})
	if one, two := vertices(run(t, pool, 1, "g.addV()", "")), vertices(run(t, pool, 2, "g.addV()", "")); one != 3 || two != 1 {
		t.Errorf("the graphs have %d and %d vertices, want 3 and 1", one, two)
	}
}

func TestStopAndReadOnlyKeepTheGraph(t *testing.T) {
	var pool *session.Pool
	pool = session.NewPool(func() { pool.Stop(1) })
	if !run(t, pool, 1, "g.addV().repeat(identity())", "").Get("stopped").Bool() {
		t.Error("an endless loop was not stopped")
	}
	if !run(t, pool, 1, "g.addV()", `, "stopped": true`).Get("stopped").Bool() {
		t.Error("a run that was stopped while it waited still ran")
	}
	if !run(t, pool, 1, "g.addV()", `, "readOnly": true`).Get("declined").Bool() {
		t.Error("a read-only run that writes was not declined")
	}
	if n := run(t, pool, 1, "g.V()", "").Get("results").Int(); n != 0 {
		t.Errorf("the graph has %d vertices, want none", n)
	}
}

func TestPositionsCountUTF16(t *testing.T) {
	failure := run(t, session.NewPool(func() {}), 1, `g.inject("é🙂").otu()`, "").Get("error")
	if from, to := failure.Get("from").Int(), failure.Get("to").Int(); from != 16 || to != 19 {
		t.Errorf("otu is at %d to %d, want 16 to 19", from, to)
	}
}

func TestViews(t *testing.T) {
	pool := session.NewPool(func() {})
	for _, c := range []struct{ script, view, want string }{
		{`g.inject([a: 1], [b: "x"])`, "table", "a|b / 1| / |x"},
		{`g.inject("x", "x", "y").groupCount()`, "table", "key|value / x|2 / y|1"},
		{`g.addV("p").property(id, 7).property("id", "own")`, "table", "id|label|id / 7|p|own"},
		{`g.inject([a: [1, "q\"", NaN], b: [:]])`, "json", ` / { / "a": [ / 1, / "q\"", / "NaN" / ], / "b": {} / }`},
		{`g.inject(1).constant(2).tree()`, "tree", " / {1: {2: {}}} / 1 / 2"},
	} {
		run(t, pool, 1, c.script, "")
		page := call(t, pool, 1, "rows", `{"count": 100, "view": "`+c.view+`"}`)
		lines := []string{joined(page.Get("columns"))}
		for row := range page.Get("rows").Items() {
			lines = append(lines, joined(row.Get("cells"))+joined(row.Get("fields")))
		}
		if got := strings.Join(lines, " / "); got != c.want {
			t.Errorf("%s as %s:\n got %s\nwant %s", c.script, c.view, got, c.want)
		}
	}
}

func joined(list jsontext.Value) string {
	var texts []string
	for item := range list.Items() {
		if field := item.Get("text"); field.Exists() {
			item = field
		}
		texts = append(texts, item.Text())
	}
	return strings.Join(texts, "|")
}

func TestArgumentsOutOfRangeAreHarmless(t *testing.T) {
	pool := session.NewPool(func() {})
	run(t, pool, 1, "g.addV()", "")
	for _, n := range []string{"-5", "99999"} {
		request := strings.ReplaceAll(`{"at": N, "from": N, "count": N, "times": N, "result": N, "place": "vN", "breakpoints": [N]}`, "N", n)
		for _, op := range []string{"rows", "events", "moment", "seek", "ancestry", "element", "draw"} {
			call(t, pool, 1, op, request)
		}
	}
	if _, _, err := pool.Call(1, "dance", "{}", nil); err == nil {
		t.Error("an unknown operation did not fail")
	}
}

func TestAPathOfBareIdsHasItsCaptionsBesideIt(t *testing.T) {
	for modulator, want := range map[string]string{"": "marko → lop", `.by("name")`: ""} {
		pool := session.NewPool(func() {})
		run(t, pool, 1, `g = TinkerFactory.createModern().traversal(); g.V(1).out("created").path()`+modulator, "")
		var got []string
		for row := range call(t, pool, 1, "rows", `{"view": "console", "count": 5}`).Get("rows").Items() {
			got = append(got, row.Get("path").Text())
		}
		if len(got) != 1 || got[0] != want {
			t.Errorf("path()%s has %q beside it, want %q", modulator, got, want)
		}
	}
}

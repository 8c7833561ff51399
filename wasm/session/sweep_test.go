package session_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/internal/sharedtest"
	"gremlin-playground/wasm/session"
)

// Whatever a script does, every question that the page can ask about it has an answer, and nobody is left running.
func TestEveryCaseCanBeInspected(t *testing.T) {
	every := 7
	if testing.Short() {
		every = 100
	}
	for _, name := range []string{"paper", "pasted", "mixed"} {
		text, err := os.ReadFile(sharedtest.Path(t, "cases/"+name+".jsonl"))
		if err != nil {
			t.Fatal(err)
		}
		for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n") {
			c, err := jsontext.Parse(line)
			if err != nil {
				t.Fatal(err)
			}
			if i%every == 0 {
				inspect(t, c, []string{"hybrid", "depth", "breadth", "computer"}[i/every%4])
			}
		}
	}
}

func inspect(t *testing.T, c jsontext.Value, schedule string) {
	t.Helper()
	var files []format.File
	for path := range c.Get("graph").Items() {
		data, err := os.ReadFile(sharedtest.Path(t, path.Text()))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, format.File{Name: filepath.Base(path.Text()), Data: data})
	}
	pool, script := session.NewPool(func() {}), c.Get("script").Text()
	call(t, pool, 1, "load", "{}", files...)
	ran := run(t, pool, 1, script, `, "optimize": false, "limits": {"events": 20000, "traversers": 100000, "results": 100000}, "schedule": "`+schedule+`"`)
	for _, view := range []string{"console", "table", "json", "tree"} {
		call(t, pool, 1, "rows", `{"count": 20, "view": "`+view+`"}`)
	}
	call(t, pool, 1, "ancestry", `{"result": 0}`)
	events := int(ran.Get("events").Int())
	if events == 0 {
		return
	}
	for event := range call(t, pool, 1, "events", `{"count": 200}`).Get("rows").Items() {
		if sentence := event.Get("sentence").Text(); strings.Contains(sentence, "%!") || strings.Contains(sentence, "None") {
			t.Errorf("%s: a garbled sentence: %s", script, sentence)
			break
		}
	}
	half, end := strconv.Itoa(events/2), strconv.Itoa(events)
	call(t, pool, 1, "element", `{"place": "v0", "at": `+half+`}`)
	call(t, pool, 1, "moment", `{"at": `+half+`, "from": `+end+`}`)
	last := call(t, pool, 1, "moment", `{"at": `+end+`}`)
	for traverser := range last.Get("traversers").Items() {
		if state := traverser.Get("state").Text(); state != "halted" && !ran.Get("error").Exists() && !ran.Get("truncated").Bool() {
			t.Errorf("%s, %s: a traverser is still %s at %s", script, schedule, state, traverser.Get("step").Text())
			break
		}
	}
}

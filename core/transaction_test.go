package core_test

import (
	"fmt"
	"runtime"
	"sync"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/value"
)

func TestLoadAndRunTakeTurnsAtTheFiles(t *testing.T) {
	e := modernEngine(t)
	var wg sync.WaitGroup
	for i := range 40 {
		wg.Go(func() {
			text := fmt.Sprintf(`g.addV().iterate(); g.io("%d.json").write().iterate()`, i)
			var err error
			if i%2 == 0 {
				_, err = e.Load(t.Context(), format.File{Name: "save.gremlin", Data: []byte(text)})
			} else {
				_, err = e.Run(t.Context(), core.Request{Script: text})
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
	if wg.Wait(); len(e.Host().Files) != 40 {
		t.Errorf("got %d files, want 40", len(e.Host().Files))
	}
}

func TestAFailedLoadWritesNoFile(t *testing.T) {
	e := modernEngine(t)
	_, err := e.Load(t.Context(), format.File{Name: "a.gremlin", Data: []byte(`g.io("a.json").write().iterate()`)},
		format.File{Name: "b.gremlin", Data: []byte(`g.addV().fail()`)})
	if err == nil || len(e.Host().Files) > 0 || e.Graph().VertexCount() != 6 {
		t.Errorf("got %v, with %d files and %s", err, len(e.Host().Files), e.Graph())
	}
}

// heapInUse collects only once, so it counts what the pools hold. A busy engine never lets go of those.
func heapInUse() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestAnEngineGivesMemoryBack(t *testing.T) {
	e := modernEngine(t)
	marko := mustRun(t, e, core.Request{Script: "g.V(1)"}).Results[0].Value.String()
	runtime.GC()
	before := heapInUse()
	for _, text := range []string{
		`g.V(1).repeat(property("age", loops())).times(60000).iterate()`,
		`g.inject(1).repeat(addV("passing")).times(30000).iterate(); g.V().hasLabel("passing").drop()`,
	} {
		mustRun(t, e, core.Request{Script: text})
		// Each script leaves about 4 MB of removed records.
		if kept := heapInUse() - before; kept > 1<<20 || e.Graph().Slots(value.KindVertex) != 6 {
			t.Errorf("%s keeps %d bytes and %d vertex records", text, kept, e.Graph().Slots(value.KindVertex))
		}
	}
	if got := mustRun(t, e, core.Request{Script: `g.V().has("age", 59999).where(out("knows"))`}).Results; len(got) != 1 || got[0].Value.String() != marko {
		t.Errorf("got %v, want %s", got, marko)
	}
}

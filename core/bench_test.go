package core_test

import (
	"bytes"
	"encoding/json"
	"os"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/internal/sharedtest"
)

type benchCase struct {
	Name, Kind, Script string
	Graph              []string
}

func readShared(t testing.TB, name string) []byte {
	data, err := os.ReadFile(sharedtest.Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func loadShared(t testing.TB, names ...string) *core.Engine {
	var files []format.File
	for _, name := range names {
		files = append(files, format.File{Name: name, Data: readShared(t, name)})
	}
	e := core.New()
	if _, err := e.Load(t.Context(), files...); err != nil {
		t.Fatal(err)
	}
	return e
}

// These two are for profiling. The published figures come from ./build.sh bench.
func BenchmarkCases(b *testing.B)    { benchmark(b, "cases/bench.jsonl", "") }
func BenchmarkOrdinary(b *testing.B) { benchmark(b, "cases/mistakes.jsonl", "correct") }

func benchmark(b *testing.B, file, kind string) {
	engines := map[string]*core.Engine{}
	for line := range bytes.Lines(readShared(b, file)) {
		var c benchCase
		if err := json.Unmarshal(line, &c); err != nil {
			b.Fatal(err)
		}
		if c.Kind != kind {
			continue
		}
		b.Run(c.Name, func(b *testing.B) {
			if engines[c.Graph[0]] == nil {
				engines[c.Graph[0]] = loadShared(b, c.Graph...)
			}
			b.ReportAllocs()
			for b.Loop() {
				if _, err := engines[c.Graph[0]].Run(b.Context(), core.Request{Script: c.Script}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

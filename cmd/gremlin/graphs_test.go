package main

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core/diag"
	"gremlin-playground/internal/batch"
	"gremlin-playground/samples"
)

func TestThePageHasTheSameSampleNames(t *testing.T) {
	type graph struct{ Name string }
	var index struct{ Graphs []graph }
	var downloads []graph
	for path, into := range map[string]any{"index.json": &index, "downloads.json": &downloads} {
		data, err := os.ReadFile("../../samples/" + path)
		if err == nil {
			err = json.Unmarshal(data, into)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	var names []string
	for _, g := range append(index.Graphs, downloads...) {
		names = append(names, g.Name)
	}
	if slices.Sort(names); !slices.Equal(names, samples.AllNames()) {
		t.Errorf("the page has %v, and the engine %v", names, samples.AllNames())
	}
}

func TestALargeSampleIsFoundOnceDownloaded(t *testing.T) {
	t.Chdir(t.TempDir())
	_, err := batch.ReadGraph("grateful-dead")
	if err == nil || !strings.Contains(diag.At(diag.Span{}, err).Hint, "/apache/tinkerpop/5e218532b92ab22bf689685f45e87f47491460e8/data/grateful-dead.xml") {
		t.Fatalf("the error does not say where the file is: %v", err)
	}
	if err := os.WriteFile("grateful-dead.xml", []byte("<graphml/>"), 0o600); err != nil {
		t.Fatal(err)
	}
	if files, err := batch.ReadGraph("grateful-dead"); err != nil || len(files) != 1 || string(files[0].Data) != "<graphml/>" {
		t.Errorf("got %v, %v", files, err)
	}
}

package format

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/internal/export"
	"gremlin-playground/core/graph"
)

// Format is a format that a graph can be written in.
type Format string

// The formats. Their texts serve as names in commands and messages.
const (
	GraphSON   Format = "graphson"
	GraphML    Format = "graphml"
	NeptuneCSV Format = "csv"
	Gremlin    Format = "gremlin"
)

// Formats lists the formats that Write takes.
func Formats() []Format { return []Format{GraphSON, GraphML, NeptuneCSV, Gremlin} }

// Write returns the graph as one file or, for Neptune CSV, as a vertex file and an edge file.
func Write(g *graph.Graph, f Format) ([]File, error) {
	out, err := write(g, f)
	if err != nil {
		return nil, err
	}
	files := make([]File, len(out.Files))
	for i, file := range out.Files {
		files[i] = File{Name: file.Name, Data: file.Data}
	}
	return files, nil
}

// Losses says, a sentence for each kind, what would differ if the graph were written in
// the format and read back. If Write would fail, the reason is the only sentence.
func Losses(g *graph.Graph, f Format) []string {
	out, err := write(g, f) // the writer knows best what it leaves out
	if err != nil {
		return []string{err.Error()}
	}
	return out.Losses()
}

func write(g *graph.Graph, f Format) (*export.Output, error) {
	switch f {
	case GraphSON:
		return export.GraphSON(g)
	case GraphML:
		return export.GraphML(g)
	case NeptuneCSV:
		return export.NeptuneCSV(g)
	case Gremlin:
		return export.Script(g)
	}
	return nil, diag.Failf("unknown graph format %q", string(f)).WithHint("the formats are graphson, graphml, csv and gremlin")
}

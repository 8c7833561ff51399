// Package format reads and writes graph files, and writes results as JSON and CSV.
//
// A file's format is told from its content. Whatever a reader guesses or drops
// becomes a note in the Report, and what it cannot decide is an error with a position.
package format

import (
	"fmt"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/internal/charset"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/table"
	"gremlin-playground/core/graph"
)

// MaxFileBytes is the size of the largest file that Read takes.
const MaxFileBytes = 200 << 20

// File is a file's name, which serves in messages, and its undecoded bytes.
type File struct {
	Name string
	Data []byte
}

// Script is a file that turned out to be Gremlin, decoded.
type Script struct{ Name, Text string }

// FileReport says what one file was read as, and what it added.
type FileReport struct {
	Name, Format    string
	Vertices, Edges int
}

// Report describes a load.
type Report struct {
	Files []FileReport
	// Vertices and Edges count what the files added, scripts aside.
	Vertices, Edges int
	// Notes say what was guessed or dropped. Each starts with its file's name, if there are several files.
	Notes []string
	// Scripts have not been run: that is for the caller, in this order.
	Scripts []Script
}

// input is one file on its way in.
type input struct {
	name, text string
	notes      load.Notes
	// source is nil for a script, and for a table without a header until the other files are open.
	source   load.Source
	isScript bool
}

// Read adds the graph that the files hold together, in any order, to g.
// An error is a *diag.Error with its file, line and column. It may leave part of the
// files in g, so read into a new graph or between Begin and Rollback.
func Read(g *graph.Graph, files []File) (Report, error) {
	inputs, err := openAll(files)
	if err != nil {
		return Report{}, err
	}
	report := Report{Files: make([]FileReport, len(files))}
	if err := g.AddMany(func() error { return loadAll(g, inputs, report.Files) }); err != nil {
		return Report{}, err
	}
	for i, in := range inputs {
		report.add(&report.Files[i], in)
	}
	return report, nil
}

func loadAll(g *graph.Graph, inputs []*input, reports []FileReport) error {
	loader := load.New(g)
	for _, phase := range [...]func(load.Source, *load.Loader) error{load.Source.Vertices, load.Source.Edges} {
		for i, in := range inputs {
			if in.isScript {
				continue
			}
			vertices, edges := g.VertexCount(), g.EdgeCount()
			loader.Notes = &in.notes
			if err := phase(in.source, loader); err != nil {
				return in.locate(err)
			}
			reports[i].Vertices += g.VertexCount() - vertices
			reports[i].Edges += g.EdgeCount() - edges
		}
	}
	return nil
}

func (r *Report) add(file *FileReport, in *input) {
	file.Name = in.name
	if in.isScript {
		file.Format = "Gremlin script"
		r.Scripts = append(r.Scripts, Script{in.name, in.text})
	} else if file.Format = in.source.Format(); file.Vertices+file.Edges == 0 {
		in.notes.Add("the file added no vertices and no edges")
	}
	r.Vertices, r.Edges = r.Vertices+file.Vertices, r.Edges+file.Edges
	for _, note := range in.notes.Lines(in.text) {
		if len(r.Files) > 1 {
			note = fmt.Sprintf("%s: %s", in.name, note)
		}
		r.Notes = append(r.Notes, note)
	}
}

func openAll(files []File) ([]*input, error) {
	inputs := make([]*input, len(files))
	var tables []*table.Table
	for i, file := range files {
		in := &input{name: file.Name}
		if err := in.decode(file.Data); err != nil {
			return nil, in.locate(err)
		}
		if err := in.open(); err != nil {
			return nil, in.locate(err)
		}
		if t, ok := in.source.(*table.Table); ok {
			tables = append(tables, t)
		}
		inputs[i] = in
	}
	for _, in := range inputs {
		if in.source == nil && !in.isScript {
			if err := in.openHeadless(tables); err != nil {
				return nil, in.locate(err)
			}
		}
	}
	return inputs, nil
}

func (in *input) decode(data []byte) error {
	if len(data) > MaxFileBytes {
		err := diag.Failf("the file has %d MB, which is more than the limit of %d MB", (len(data)+1<<20-1)>>20, MaxFileBytes>>20)
		err.Limit = "file size"
		return err.WithHint("split it into several files, or load a part of the graph")
	}
	text, err := charset.Decode(data)
	if in.text = text.Content; text.Guess != "" {
		in.notes.Add("%s", text.Guess)
	}
	return err
}

// locate gives an error its file, line and column. Its span would mislead an editor that shows a script.
func (in *input) locate(err error) error {
	e := diag.At(diag.Span{}, err)
	if e.Line == 0 {
		e.Line, e.Column = diag.Position(in.text, e.Span.Start)
	}
	e.File, e.Span = in.name, diag.Span{}
	return e
}

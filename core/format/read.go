// Package format reads and writes graph files, and writes results as JSON and CSV.
//
// A file's format is told from its content. Whatever a reader guesses or drops
// becomes a note in the Report, and what it cannot decide is an error with a position.
package format

import (
	"fmt"
	"strings"

	"gremlin-playground/core/format/internal/archive"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/graph"
)

// MaxFileBytes is the size of the largest file that Read takes, and the most that an archive may expand to.
const MaxFileBytes = 200 << 20

// Reading numbers the rules by which files are read today. Whoever stores a file stores this with it, and a change
// to the rules that would give a stored file another graph takes a new number.
// Reading 1 went by the names and positions of columns alone.
const Reading = 2

// File is a file's name, which serves in messages, and its undecoded bytes.
type File struct {
	Name string
	Data []byte
	// Roles says how to read a table, as in "source=Payer, target=Payee". Whatever it leaves out is guessed.
	Roles string
	// Reading is the one that the file was stored under. Zero is today's.
	Reading int
}

// IsArchive reports whether Read would unpack the file, which may then take far more memory than its size.
func (f File) IsArchive() bool { return archive.Detect(f.Data) }

// Script is a file that turned out to be Gremlin, decoded.
type Script struct{ Name, Text string }

// FileReport says what one file, or one part of an archive, was read as, and what it added.
type FileReport struct {
	// Format is empty if it was skipped.
	Name, Format    string
	Vertices, Edges int
	// Roles states how a table was read. It is empty for a format that leaves nothing to choose.
	Roles string
}

// Report describes a load.
type Report struct {
	Files []FileReport
	// Vertices and Edges count what the files added, scripts aside.
	Vertices, Edges int
	// Notes say what was guessed or dropped. Each starts with its file's name, if there are several files.
	Notes []string
	// Warnings are those of the notes that suggest another graph was meant.
	Warnings []string
	// Scripts have not been run: that is for the caller, in this order.
	Scripts []Script
}

// Read adds the graph that the files hold together, in any order, to g.
// An error is a *diag.Error with its file, line and column. It may leave part of the
// files in g, so read into a new graph or between Begin and Rollback.
func Read(g *graph.Graph, files []File) (Report, error) {
	inputs, err := unpackAll(files)
	if err == nil {
		err = openAll(inputs)
	}
	if err != nil {
		return Report{}, err
	}
	for _, in := range inputs {
		if in.grid != nil && in.grid.Question() != nil {
			return Report{}, in.locate(in.grid.Question())
		}
	}
	return loadAll(g, inputs)
}

func loadAll(g *graph.Graph, inputs []*input) (Report, error) {
	report := Report{Files: make([]FileReport, len(inputs))}
	if err := g.AddMany(func() error { return addElements(g, inputs, report.Files) }); err != nil {
		return Report{}, err
	}
	for i, in := range inputs {
		report.add(&report.Files[i], in)
	}
	return report, nil
}

func addElements(g *graph.Graph, inputs []*input, reports []FileReport) error {
	loader := load.New(g)
	for _, phase := range [...]func(load.Source, *load.Loader) error{load.Source.Vertices, load.Source.Edges} {
		for i, in := range inputs {
			if in.isScript || in.isSkipped {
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
	if file.Name = in.name; in.grid != nil {
		file.Roles = in.grid.Roles()
	}
	switch {
	case in.isSkipped:
	case in.isScript:
		file.Format = "Gremlin script"
		r.Scripts = append(r.Scripts, Script{in.name, in.text})
	default:
		if file.Format = in.source.Format(); file.Vertices+file.Edges == 0 {
			in.notes.Add("the file added no vertices and no edges")
		}
	}
	r.Vertices, r.Edges = r.Vertices+file.Vertices, r.Edges+file.Edges
	prefix := ""
	if len(r.Files) > 1 {
		prefix = in.name + ": "
	}
	if len(in.passedOver) > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("these were passed over, as hidden or as no data: %.300s", strings.Join(in.passedOver, ", ")))
	}
	notes, warnings := in.notes.Lines(prefix, in.text)
	r.Notes, r.Warnings = append(r.Notes, notes...), append(r.Warnings, warnings...)
}

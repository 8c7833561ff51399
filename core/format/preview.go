package format

import (
	"fmt"
	"slices"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/phrase"
)

// How much of a table a preview shows.
const (
	previewRows    = 5
	previewColumns = 40
	previewLetters = 60
)

// Part is a file, or a member of an archive, as a preview shows it.
type Part struct {
	// File is the index of the File that it is or is in. Number counts an archive's members from 1, and is otherwise 0.
	File, Number    int
	Name, Format    string
	Vertices, Edges int
	// Roles states in full how the part is read, so that it gives the same graph when it is passed back.
	// It is as=auto if the format leaves nothing to choose.
	Roles string
	// Columns has a table's names, which are empty without a header. Width counts those that were left out too.
	Columns []string
	Width   int
	Rows    [][]string
}

// Outlook is what loading some files would give.
type Outlook struct {
	// Parts is empty if there is nothing to choose.
	Parts []Part
	// Guessed is set if the user should see the parts before the graph is loaded.
	Guessed bool
	Report  Report
	// Examples are the first edges, or else the first vertices, in words.
	Examples []string
	// Err is why the files do not load as they are read now.
	Err error
}

// Preview reads files into a graph that it throws away. Where Read would ask, it takes its first guess and warns.
func Preview(files []File) Outlook {
	inputs, err := unpackAll(files)
	if err != nil || !slices.ContainsFunc(inputs, (*input).mayHaveChoices) {
		return Outlook{Err: err}
	}
	err = openAll(inputs)
	if !slices.ContainsFunc(inputs, func(in *input) bool { return in.grid != nil || in.isSkipped }) {
		return Outlook{Err: err}
	}
	o := Outlook{Err: err}
	if err == nil {
		g := graph.New()
		o.Report, o.Err = loadAll(g, inputs)
		if o.Err == nil {
			o.Examples = examplesOf(g)
		}
	}
	o.Guessed = len(o.Report.Warnings) > 0
	for i, in := range inputs {
		part := in.preview()
		if o.Err == nil {
			file := o.Report.Files[i]
			part.Format, part.Vertices, part.Edges = file.Format, file.Vertices, file.Edges
		}
		o.Parts, o.Guessed = append(o.Parts, part), o.Guessed || in.grid != nil && in.grid.NeedsChecking()
	}
	return o
}

// mayHaveChoices spares a large file of XML, JSON or Neptune's CSV from being opened twice.
func (in *input) mayHaveChoices() bool {
	return in.part > 0 || in.roles != nil || len(in.data) > 0 && strings.IndexByte("<{~", in.data[0]) < 0
}

func examplesOf(g *graph.Graph) (examples []string) {
	const most = 3
	for i := range int32(min(most, g.EdgeCount())) {
		edge := g.Edge(i)
		out, in := edge.Ends()
		examples = append(examples, fmt.Sprintf("%.40s –%.40s→ %.40s", out.ID().String(), edge.Label(), in.ID().String()))
	}
	for i := int32(0); g.EdgeCount() == 0 && int(i) < min(most, g.VertexCount()); i++ {
		examples = append(examples, fmt.Sprintf("v[%.40s]", g.Vertex(i).ID().String()))
	}
	return examples
}

func (in *input) preview() Part {
	part := Part{File: in.file, Number: in.part, Name: in.name, Roles: "as=auto"}
	if in.isSkipped {
		part.Roles = "as=skip"
	}
	if in.grid == nil {
		return part
	}
	columns := in.grid.Columns()
	part.Roles, part.Columns, part.Width = in.grid.Roles(), shortened(columns), len(columns)
	for _, row := range in.grid.Rows(previewRows) {
		part.Rows = append(part.Rows, shortened(row))
	}
	return part
}

func shortened(cells []string) []string {
	cells = cells[:min(len(cells), previewColumns)]
	for i, text := range cells {
		cells[i] = phrase.ClipLetters(text, previewLetters)
	}
	return cells
}

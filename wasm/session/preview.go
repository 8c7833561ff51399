package session

import "gremlin-playground/core/format"

type previewArgs struct{ Files []format.File }

// outlook is format.Outlook for the page.
type outlook struct {
	Parts                     []format.Part
	Guessed                   bool
	Error                     *message
	Vertices, Edges           int
	Examples, Notes, Warnings []string
}

// preview says what loading the files would give, and leaves the session's graph alone.
func (*session) preview(args previewArgs) (outlook, error) {
	o := format.Preview(args.Files)
	return outlook{
		Parts: o.Parts, Guessed: o.Guessed, Error: positionsIn("").failure(o.Err), Vertices: o.Report.Vertices, Edges: o.Report.Edges,
		Examples: o.Examples, Notes: o.Report.Notes, Warnings: o.Report.Warnings,
	}, nil
}

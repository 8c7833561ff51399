package session

import (
	"slices"

	"gremlin-playground/core/debug"
	"gremlin-playground/core/format"
	"gremlin-playground/core/script"
	"gremlin-playground/internal/wire"
	"gremlin-playground/samples"
)

type loadArgs struct {
	origin
	Scope debug.Scope
	Looks []look
	// ForProgram is set by the JavaScript API, which needs no drawing. Its file without a name is a sample's name or a text.
	ForProgram bool
}

type loaded struct {
	Error   *message
	Notes   []message
	Formats []string
	// Warnings are those of the notes that suggest another graph was meant.
	Warnings []string
	// HasRoles is set if a table was loaded, whose roles the user may change.
	HasRoles bool
	// Needs names a large sample graph that a script's TinkerFactory asked for, and provide must give.
	Needs     string
	Variables []script.Variable
	Summary   summary
	Drawing   debug.Drawing
	// Files holds the error as gremlin batch words it, for a program.
	Files []format.File
}

func (s *session) load(args loadArgs) (loaded, error) {
	report, err := s.read(args)
	if err != nil {
		return loaded{Error: positionsIn("").failure(err), Needs: samples.WantedBy(err), Files: asFile(wire.Failure(err))}, nil
	}
	s.outcome = outcome{}
	s.adopt(args.Scope, args.Looks)
	reply := loaded{Summary: summary{Vertices: report.Vertices, Edges: report.Edges}, Warnings: report.Warnings, Variables: script.List(s.variables)}
	if !args.ForProgram {
		s.summary = summarize(s.engine.Graph())
		reply.Summary, reply.Drawing = s.summary, s.staged().Drawing()
	}
	for _, note := range report.Notes {
		reply.Notes = append(reply.Notes, message{Message: note})
	}
	for _, file := range report.Files {
		reply.HasRoles = reply.HasRoles || file.Roles != ""
		if file.Format != "" && !slices.Contains(reply.Formats, file.Format) {
			reply.Formats = append(reply.Formats, file.Format)
		}
	}
	return reply, nil
}

func (s *session) read(args loadArgs) (report format.Report, err error) {
	for i, file := range args.Files {
		if args.ForProgram && file.Name == "" {
			if args.Files[i], err = wire.GraphFile("text", string(file.Data)); err != nil {
				return report, err
			}
			args.Files[i].Roles = file.Roles
		}
	}
	report, variables, err := s.build(s.engine, args.origin)
	if err == nil {
		s.variables = variables
	}
	return report, err
}

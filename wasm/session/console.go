package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"strconv"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/script"
	"gremlin-playground/core/value"
)

// A session is a console: variables last from one run to the next, and each statement has its output.

// earlierRun is a script whose variables or changes the page's graph has. Loading runs it again.
type earlierRun struct {
	// Name is what an error calls it, if not by its number.
	Name    string `ts:"optional"`
	Script  string
	Options *options
}

// origin is what a graph and its variables are made from.
type origin struct {
	Files   []format.File
	Earlier []earlierRun
}

// build gives an engine the graph of an origin, and returns the variables.
func (s *session) build(engine *core.Engine, from origin) (format.Report, map[string]value.Value, error) {
	runs := make([]core.EarlierRun, len(from.Earlier))
	for i, run := range from.Earlier {
		request := s.request(run.Script, *cmp.Or(run.Options, &options{}))
		// It has run within its limits before, and a slower or busier machine must not lose what it made.
		request.Limits.Time = 10 * request.Limits.WithDefaults().Time
		runs[i] = core.EarlierRun{Name: cmp.Or(run.Name, fmt.Sprintf("earlier run %d", i+1)), Request: request}
	}
	return engine.Resume(context.Background(), core.Request{Yield: s.yield}, from.Files, runs)
}

// withoutGraph leaves out g and graph, so that the other variables can serve a script on any graph.
func withoutGraph(variables map[string]value.Value) map[string]value.Value {
	variables = maps.Clone(variables)
	delete(variables, "g")
	delete(variables, "graph")
	return variables
}

const (
	mostOutputRows = 20
	longestRow     = 500
)

type outputRow struct{ Text, Bulk string }

// output is the start of what one statement gave.
type output struct {
	From, To int
	Printed  []string
	// Rows are the first of the Results.
	Rows            []outputRow
	Results         int
	Traversed, Last bool
}

// consoleState is what a run tells the page as a console.
type consoleState struct {
	// Outputs is empty for a script with only one, which is its results.
	Outputs []output
	// Variables are the session's, after the run.
	Variables   []script.Variable
	VariableUse script.VariableUse
}

func (s *session) describeConsole(reply *core.Reply, failed bool, where *positions) consoleState {
	state := consoleState{Variables: script.List(s.variables), VariableUse: reply.VariableUse}
	if len(reply.Outputs) != 1 || failed || !reply.Outputs[0].Last {
		state.Outputs = describeOutputs(reply, failed, where)
	}
	return state
}

func describeOutputs(reply *core.Reply, failed bool, where *positions) (outputs []output) {
	for _, o := range reply.Outputs {
		out := output{
			From: where.offset(o.Span.Start), To: where.offset(o.Span.End), Printed: o.Printed, Results: len(o.Results),
			Traversed: o.Traversed, Last: o.Last && !failed,
		}
		for _, result := range o.Results[:min(len(o.Results), mostOutputRows)] {
			out.Rows = append(out.Rows, outputRow{result.Value.ConsoleUpTo(longestRow), strconv.FormatInt(result.Bulk, 10)})
		}
		outputs = append(outputs, out)
	}
	return outputs
}

// revisitArgs names an output of the last run, counting from 1. If that run changed the graph or failed, the origin
// is what it started from.
type revisitArgs struct {
	runArgs
	origin
	Output int
}

// revisit runs the last script again as far as one statement, whose results and trace then stand for the run's.
// The session's graph and variables stay as the whole script left them.
func (s *session) revisit(args revisitArgs) (ran, error) {
	if args.Output < 1 {
		return ran{}, errors.New("outputs count from 1")
	}
	request := s.request(args.Script, args.options)
	request.Until, request.Trace, request.Variables = args.Output, args.Trace, s.last.request.Variables
	engine := s.engine
	request.DryRun = len(args.Files) == 0
	if !request.DryRun {
		var err error
		engine = core.New()
		maps.Copy(engine.Host().Files, s.engine.Host().Files)
		if _, request.Variables, err = s.build(engine, args.origin); err != nil {
			return ran{}, err
		}
	}
	s.forget()
	reply, err := engine.Run(context.Background(), request)
	reply.Changed = false
	own := s.engine
	s.engine = engine
	defer func() { s.engine = own }()
	return s.describeRun(request, reply, err), nil
}

package core

import (
	"slices"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/script"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// Request is a script with the way to run it. Only Script is needed.
type Request struct {
	// Script is one or more statements. All run; the results are those of the last.
	Script string
	// Variables are set before the first statement. The script works on copies of them.
	Variables map[string]value.Value
	// Console says that the script is one of a series, in which each gets the variables of the one before.
	// The reply then has each statement's output. Until, if not 0, ends the script after that many outputs.
	Console bool
	Until   int
	// Dialect is "3.8", the default, "3.7", or "2015" for the paper's meaning where the two clash.
	Dialect string
	// Schedule is "hybrid", the default, "depth", "breadth" or "computer".
	Schedule string
	// Optimize says which optimization strategies run: by default, all.
	Optimize strategy.Level
	// Partitioning applies on the graph computer.
	Partitioning machine.Partitioning
	// Trace records the events of the last traversal that the script runs.
	Trace bool
	// DryRun rolls the graph back even if the script succeeds.
	DryRun bool
	// KeepHandles puts off freeing what has been removed, which renumbers the graph's elements,
	// so that the trace of an earlier run can still be read.
	KeepHandles bool
	Limits      machine.Limits
	// Yield, if not nil, is called every few tens of milliseconds. It stops the run by returning false.
	Yield func(machine.Progress) bool
}

// Reply is what came of a request. After an error it still has the notes and the trace so far.
// Its elements refer to the engine's graph, so read them before the next script changes it.
type Reply struct {
	// Results are never expanded: each has its bulk.
	Results []plan.Result
	// Outputs are those of each statement in order, at a console, even after an error.
	Outputs []script.Output
	// Notes tell of whatever was skipped or read in a newer form.
	Notes []diag.Note
	// Printed holds the lines that the script printed.
	Printed []string
	// Variables are those set when the script ended.
	Variables   map[string]value.Value
	VariableUse script.VariableUse
	// Changed is set if the script changed or replaced the graph, even in a dry run.
	Changed bool
	// DialectMatters is set if the script has a step whose answer may differ between the dialects 3.8 and 2015.
	DialectMatters bool
	// Trace and Explanation are those of the last traversal, if the request asked for a trace.
	// A traversal of more than 500 calls has no Explanation.
	Trace       *machine.Trace
	Explanation *Explanation
	// Computer is set if the last traversal ran on the graph computer.
	Computer *machine.ComputerReport
	// Elapsed is the time to parse, compile and run.
	Elapsed time.Duration
}

func (r *Request) settings() (schedule machine.Schedule, dialect plan.Dialect, err error) {
	at := slices.Index(machine.ScheduleNames(), r.Schedule)
	if at < 0 && r.Schedule != "" {
		return 0, "", diag.Failf("unknown schedule %q", r.Schedule).WithHint("use hybrid, depth, breadth or computer")
	}
	dialect, err = plan.ParseDialect(r.Dialect)
	return machine.Schedule(max(at, 0)), dialect, err
}

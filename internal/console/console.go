// Package console writes results, errors and traces as text for a terminal.
package console

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// maxRepeats is the largest bulk that is written out line by line. A bulk may be in the billions.
const maxRepeats = 1000

// WriteResults writes results as the Gremlin Console does.
func WriteResults(w io.Writer, results []plan.Result) {
	for _, result := range results {
		line := "==>" + result.Value.Console()
		if result.Bulk > maxRepeats {
			fmt.Fprintf(w, "%s (bulk %d)\n", line, result.Bulk)
			continue
		}
		for range result.Bulk {
			fmt.Fprintln(w, line)
		}
	}
}

// WriteError writes an error, and under it the line of the script with the fault marked.
func WriteError(w io.Writer, script string, err error) {
	e := diag.At(diag.Span{}, err)
	fmt.Fprintln(w, e)
	if e.Span.IsZero() || e.Span.End > len(script) {
		if e.Hint != "" {
			fmt.Fprintln(w, " ", e.Hint)
		}
		return
	}
	const context = 60
	before := []rune(script[strings.LastIndexByte(script[:e.Span.Start], '\n')+1 : e.Span.Start])
	before = before[max(0, len(before)-context):]
	line, _, _ := strings.Cut(script[e.Span.Start:], "\n")
	marked := utf8.RuneCountInString(line[:min(len(line), e.Span.End-e.Span.Start)])
	shown := strings.Map(visible, fmt.Sprintf("%s%.*s", string(before), 2*context, line))
	marks := strings.Repeat(" ", len(before)) + strings.Repeat("^", max(1, min(marked, 2*context)))
	fmt.Fprintf(w, "  %s\n  %s\n", shown, strings.TrimRight(marks+" "+e.Hint, " "))
}

// visible gives tabs and other controls the width of one column, so that marks line up.
func visible(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

// WriteSupersteps writes a table of the graph computer's messages.
func WriteSupersteps(w io.Writer, report *machine.ComputerReport) {
	const row = "%9v %9v %9v %9v %16v\n"
	fmt.Fprintf(w, row, "superstep", "local", "crossing", "delivered", "bulk")
	for i, s := range report.Supersteps {
		fmt.Fprintf(w, row, i+1, s.Local, s.Crossing, s.Delivered, s.Bulk)
	}
}

// WriteTrace writes one line for each event, indented by how many child traversals deep it happened.
func WriteTrace(w io.Writer, trace *machine.Trace) {
	for i := range trace.Len() {
		e := trace.At(i)
		fmt.Fprintf(w, "%*s%s: %s\n", 2*int(e.Depth), "", stepName(trace, e.Step), eventText(trace, e))
	}
	if trace.Truncated {
		fmt.Fprintln(w, "The trace is full; the run went on without it.")
	}
}

func stepName(trace *machine.Trace, step int32) string {
	if step == machine.NoStep {
		return "end"
	}
	return trace.Steps[step].Name() + "()"
}

func eventText(trace *machine.Trace, e *machine.Event) string {
	const width = 80
	text := fmt.Sprintf("#%d %s", e.ID(), e.Kind)
	switch e.Kind {
	case machine.Fed:
		return text + " " + value.Quote(trace.FeedOf(e.Record).Name)
	case machine.Wrote:
		if at := trace.ChangeOf(e.Record); at < len(trace.Changes) {
			verb := map[bool]string{false: "added", true: "removed"}[trace.Changes[at].Removed]
			return fmt.Sprintf("#%d %s %s", e.ID(), verb, trace.Changes[at].Element.ConsoleUpTo(width))
		}
	case machine.Spawned, machine.Entered:
		text += fmt.Sprintf(" from #%d", e.Parent)
	case machine.Merged:
		text += fmt.Sprintf(" into #%d", e.Parent)
	}
	if !e.Value.IsNone() {
		text += " at " + e.Value.ConsoleUpTo(width)
	}
	if e.Bulk > 1 {
		text += fmt.Sprintf(", bulk %d", e.Bulk)
	}
	if why := trace.ReasonOf(e.Record).Clause(); why != "" {
		text += ", because " + why
	}
	return text
}

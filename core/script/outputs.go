package script

import (
	"errors"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// Output is what a console would show for one statement.
type Output struct {
	Span    diag.Span
	Printed []string
	Results []plan.Result
	// Traversed is set if the statement ran a traversal, which can be traced.
	Traversed bool
	// Last marks the statement whose value the script answers with.
	Last bool
}

// maxOutputs keeps a generated script from holding on to the results of every line.
const maxOutputs = 200

// errEnough ends a script once it has given as many outputs as were asked for.
var errEnough = errors.New("the script has run as far as was asked")

// transcript gathers the outputs of the outermost statements. Those of a function that is run as an entry point count as such.
type transcript struct {
	outputs []Output
	// omitted counts the outputs past maxOutputs.
	omitted int
	// wanted is Options.Until.
	wanted      int
	inStatement bool
}

// recorded executes a statement of a block, and records its output if it is an outermost one.
func (in *interpreter) recorded(n syntax.Node, wantValue bool) (value.Value, error) {
	switch n.(type) {
	case *syntax.Block, *syntax.Class, *syntax.Try, *syntax.If:
		return in.execute(n, wantValue)
	}
	if !in.console || in.checking || in.inStatement || in.loops > 0 || wantValue {
		return in.execute(n, wantValue)
	}
	before := in.display
	in.inStatement, in.midLine = true, false
	v, err := in.execute(n, false)
	in.inStatement = false
	if j, ok := errors.AsType[*jump](err); ok && j.word == "return" && in.calls <= 1 {
		in.inStatement, err = true, in.conclude(j.result, j.span)
		if in.inStatement = false; err == nil {
			j.result, err = value.None, j
		}
	} else if err != nil {
		before.shows, before.runs = in.shows, in.runs // only what it printed is left to show
	}
	if stop := in.record(n.Span(), before); stop != nil {
		return v, stop
	}
	return v, err
}

// record adds an output for whatever has been shown, printed or run since before.
func (in *interpreter) record(span diag.Span, before display) (err error) {
	output := Output{Span: span, Printed: in.printed[len(before.printed):], Traversed: in.runs > before.runs, Last: in.shows > before.shows}
	t, isTraversal := value.As[*traversal](in.shown)
	waits := isTraversal && t.started && !t.finished // in a variable, to be run later
	for i := 0; output.Last && i < len(in.outputs); i++ {
		in.outputs[i].Last = false
	}
	if len(in.outputs) == maxOutputs {
		if output.Last || len(output.Printed) > 0 {
			in.omitted++
		}
		return nil
	}
	if output.Last && !in.echoes && !waits {
		if output.Results, err = in.results(in.shown); err != nil {
			return diag.At(span, err)
		}
	}
	if len(output.Printed)+len(output.Results) > 0 || output.Traversed {
		in.outputs = append(in.outputs, output)
		if len(in.outputs) == in.wanted {
			return errEnough
		}
	}
	return nil
}

// finalResults returns the script's answer. A traversal that was assigned last of all runs only now.
func (in *interpreter) finalResults() ([]plan.Result, error) {
	runs := in.runs
	results, err := in.results(in.shown)
	if err != nil {
		return nil, diag.At(in.shownAt, err)
	}
	if in.console && in.runs > runs && len(in.outputs) < maxOutputs {
		in.outputs = append(in.outputs, Output{Span: in.shownAt, Results: results, Traversed: true, Last: true})
	}
	if in.omitted > 0 {
		in.note(in.shownAt, "Only the first 200 statements' output is listed. The other "+plural(in.omitted, "statement")+" ran too.")
	}
	return results, nil
}

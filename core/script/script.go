// Package script runs the statements around Gremlin: variables, loops, closures, the structure
// API and the spellings of the language drivers. It turns call chains into plan.Chains under
// their TinkerPop 3.8 names and leaves the meaning of steps to a Host.
//
// Whatever is skipped, or read in a newer form, leaves a note.
package script

import (
	"errors"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/slab"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// The limits of Host.Run that are not a number of results.
const (
	// All asks for every result.
	All = -1
	// Shown is All for a traversal that is a whole statement, so that no later one can use its results.
	Shown = -2
	// Discard runs the traversal to its end for its effects alone.
	Discard = 0
)

// Host is the engine that a script drives.
type Host interface {
	// Run returns the first limit results of a traversal. A lambda that runs a traversal of
	// its own calls Run while another call is under way.
	Run(g *graph.Graph, chain *plan.Chain, limit int64) ([]plan.Result, error)
	// RunKeeping is Run, which then puts the traversal's side effects in a map.
	RunKeeping(g *graph.Graph, chain *plan.Chain, limit int64, sideEffects *value.Map) ([]plan.Result, error)
	// Writes reports whether running a traversal may change the graph.
	Writes(chain *plan.Chain) bool
	// Include is told of each graph that a given variable reaches, so that a failure undoes changes to it too.
	Include(g *graph.Graph)
	// Check compiles a traversal without running it.
	Check(g *graph.Graph, chain *plan.Chain) error
	// Explain returns what explain() shows.
	Explain(g *graph.Graph, chain *plan.Chain) (value.Value, error)
	// Dialect is the one that the script is written in.
	Dialect() plan.Dialect
	// IsStep reports whether name is a step, a modulator or a source option.
	IsStep(name string) bool
	// Declares reports whether a step or modulator of this name has a declaration that passes the test.
	Declares(name string, test func(*plan.Decl) bool) bool
	// Sample returns a fresh copy of a built-in graph, such as "modern".
	Sample(name string) (*graph.Graph, error)
	// Charge is called for every turn of a loop and every call, with the bytes just allocated.
	// An error ends the script.
	Charge(bytes int) error
}

// Forwarder is a Host that passes traversals on to another system, which also applies their terminal methods.
type Forwarder interface {
	// Forward returns what stands for the answer of hasNext(), toSet() or toBulkSet().
	Forward(chain *plan.Chain, terminal string) (value.Value, error)
}

// Options say what a script starts with.
type Options struct {
	// Graph is what g and graph stand for. Nil is an empty graph.
	Graph *graph.Graph
	// Variables are bound before the first statement. Neither the map nor its values are changed.
	Variables map[string]value.Value
	// Console says that later scripts will get this one's variables, and asks for each statement's output.
	Console bool
	// Until, if not 0, ends the script after that many outputs.
	Until int
}

// Outcome is what a script leaves behind.
type Outcome struct {
	// Results are those of the last statement that has any to show.
	Results []plan.Result
	// Outputs are those of each statement, at a console.
	Outputs []Output
	// Graph is the current graph, which TinkerGraph.open() and the factories replace.
	Graph *graph.Graph
	Notes []diag.Note
	// Printed holds the first lines that the script printed.
	Printed []string
	// Variables can be given to a later script, as a console does. Their values are opaque.
	Variables   map[string]value.Value
	VariableUse VariableUse
}

// Run runs every statement of text. An error is a *diag.Error, and comes with the notes so far.
// Undoing a failed script's changes is left to the caller.
func Run(host Host, text string, options Options) (Outcome, error) {
	in := newInterpreter(host, text, options)
	in.inherit(options.Variables)
	results, err := in.runText(text)
	outcome := Outcome{Results: results, Outputs: in.outputs, Graph: in.graph, Notes: in.notes, Printed: in.printed}
	if err == nil {
		outcome.Variables, outcome.VariableUse = in.bequeath()
	}
	return outcome, err
}

// Check returns the first error that can be found without running text or changing the graph.
func Check(host Host, text string, options Options) ([]diag.Note, error) {
	in := newInterpreter(host, text, options)
	in.checking = true
	in.inherit(options.Variables)
	_, err := in.runText(text)
	return in.notes, err
}

// home is where a piece of code was written: the variables around it, and its script's language and usage.
type home struct {
	scope    *scope
	language syntax.Language
	uses     *usage
}

// enterHome moves to a new scope inside h.
func (in *interpreter) enterHome(h home) {
	in.home = h
	in.scope = &scope{parent: h.scope}
}

// interpreter is the state of one run of a script.
type interpreter struct {
	host  Host
	text  string
	graph *graph.Graph
	// opened lists the graphs that the script opened. beforeOpened was current before the last, until that one has a name.
	opened       []*graph.Graph
	beforeOpened *graph.Graph
	globals      *scope
	home
	// scripts holds the usage of every script whose code may run: this one, those inside it, and earlier ones.
	scripts []*usage
	words   map[wordKey]*word
	// sourceBody is the body of the source definition being expanded.
	sourceBody        syntax.Node
	checking, console bool

	depth, calls int
	lambdas      int  // how many lambdas are running
	built        bool // whether the structure API has been used to write
	random       uint64
	// uncommitted says that the graph has changed since the script began or last called commit().
	uncommitted bool
	// methods holds the names of those that the script's classes define.
	methods   map[string]bool
	functions []*closure
	// literals remembers where the strings in variables were written, for submit().
	literals map[string][]syntax.Part
	args     slab.Slab[plan.Arg]

	display
	transcript
	inheritance
	notes []diag.Note
	noted map[string]bool
}

func newInterpreter(host Host, text string, options Options) *interpreter {
	in := &interpreter{host: host, text: text, graph: options.Graph, globals: &scope{}, console: options.Console}
	if in.graph == nil {
		in.graph = graph.New()
	}
	in.home = home{scope: in.globals, uses: new(usage)}
	in.shown, in.wanted = value.None, options.Until
	return in
}

func (in *interpreter) runText(text string) ([]plan.Result, error) {
	parsed, syntaxErr := syntax.ParseAfter(text, func(name string) bool { return in.globals.find(name) >= 0 })
	if syntaxErr != nil {
		return nil, syntaxErr
	}
	switch err := in.runScript(parsed); {
	case errors.Is(err, errEnough):
		return in.outputs[len(in.outputs)-1].Results, nil
	case err != nil && !errors.Is(err, errExit):
		return nil, err
	}
	return in.finalResults()
}

func (in *interpreter) runScript(parsed *syntax.Script) error {
	outerLanguage, outerUses := in.language, in.uses
	defer func() { in.language, in.uses = outerLanguage, outerUses }()
	in.language, in.uses = parsed.Language, &usage{statements: parsed.Statements}
	if in.calls == 0 || in.uses.survey().helpers != 0 {
		in.scripts = append(in.scripts, in.uses)
	}
	in.notes = append(in.notes, parsed.Notes[:min(len(parsed.Notes), max(0, maxNotes-len(in.notes)))]...)
	firstFunction := len(in.functions)
	if _, err := in.block(parsed.Statements, false); err != nil {
		return in.finishJump(err)
	}
	if err := in.runEntryPoints(in.functions[firstFunction:]); err != nil {
		return err
	}
	return in.runQuotedQuery(parsed.Statements)
}

const maxNotes = 200

// note tells the user something once, at the first place where it applies.
func (in *interpreter) note(span diag.Span, msg string) {
	if in.noted[msg] || len(in.notes) >= maxNotes {
		return
	}
	if in.noted == nil {
		in.noted = map[string]bool{}
	}
	in.noted[msg] = true
	in.notes = append(in.notes, diag.Note{Span: span, Msg: msg})
}

// source returns the text of span.
func (in *interpreter) source(span diag.Span) string {
	if span.Start > span.End || span.End > len(in.text) {
		return ""
	}
	return in.text[span.Start:span.End]
}

// Package canonical writes traversals as text that a Gremlin server can run.
//
// Every piece of that text passes through this package, and what it does not know is refused. So it can also
// tell whether the text only reads, wherever in an argument a traversal stands.
package canonical

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
)

// Script is one request for a server.
type Script struct {
	// Text has no variables, no words of a domain language and no driver's spellings.
	Text string
	// Groovy is set if Text is for the server's Groovy engine, because the grammar of 3.7 lacks a part of it.
	Groovy bool
	// Writes is set unless all of Text is known only to read.
	Writes bool
	// Subgraph is set if the results are the elements of a graph, for Assemble to put together.
	Subgraph bool
}

// Writer collects the statements of a Script.
type Writer struct {
	// Library and Strategies are those that a server shares with the engine. The library's dialect is the server's.
	Library    *plan.Library
	Strategies []*strategy.Strategy
	// Charge is told of the bytes written. An error ends the writing.
	Charge func(bytes int) error

	script Script
	// Only the last call may show that the grammar will not do, so both spellings are written as we go.
	grammar, groovy strings.Builder
	depth           int
	// fetched names the subgraph that the current statement ends in, if any.
	fetched string
}

// Script returns what has been written.
func (w *Writer) Script() Script {
	script := w.script
	script.Text = w.grammar.String()
	if script.Groovy {
		script.Text = w.groovy.String()
	}
	return script
}

// Statement adds a traversal. The ending is nothing, or a call such as ".iterate()" or ".limit(1)".
func (w *Writer) Statement(chain *plan.Chain, ending string) error {
	p, err := w.Library.Build(chain)
	if err == nil {
		err = refusePaperMeaning(p)
	}
	if err != nil {
		return err
	}
	if w.grammar.Len() > 0 {
		w.write(";\n")
	}
	w.fetched = ""
	if ending == "" || ending == ".limit(1)" {
		w.fetched = subgraphAtEnd(p)
	}
	w.script.Subgraph = w.fetched != ""
	if w.script.Subgraph {
		ending = asElements
	}
	w.write("g")
	err = w.calls(chain)
	w.write(ending)
	return err
}

// Iterate makes the last statement run for its effects alone.
func (w *Writer) Iterate() { w.write(".iterate()") }

func (w *Writer) write(text string) { w.spell(text, text) }

func (w *Writer) spell(inGrammar, inGroovy string) {
	w.grammar.WriteString(inGrammar)
	w.groovy.WriteString(inGroovy)
}

// newIn38 notes that only the grammar of 3.8 has what is being written. A server of 3.7 can read it as Groovy.
func (w *Writer) newIn38() { w.script.Groovy = w.script.Groovy || w.is37() }

func (w *Writer) is37() bool { return w.Library.Dialect == plan.Gremlin37 }

func (w *Writer) calls(chain *plan.Chain) error {
	w.depth++
	defer func() { w.depth-- }()
	for _, call := range chain.Calls() {
		if w.depth > plan.MaxNesting {
			return diag.Errorf(call.Span, "traversals nest more than %d deep", plan.MaxNesting)
		}
		if err := w.call(call); err != nil {
			return diag.At(call.Span, err)
		}
	}
	return nil
}

func (w *Writer) call(call plan.Call) error {
	if err := w.Charge(len(call.Name)); err != nil {
		return err
	}
	if call.Definition != nil {
		body, err := call.Definition.Expand(call.Args)
		if err != nil {
			return err
		}
		return w.calls(body)
	}
	standard, err := w.respell(call)
	if err != nil {
		return err
	}
	for _, call := range standard {
		w.script.Writes = w.script.Writes || !w.onlyReads(call.Name)
		w.write("." + call.Name + "(")
		for i, arg := range call.Args {
			if i > 0 {
				w.write(",")
			}
			if err := w.value(arg.Value); err != nil {
				return diag.At(arg.Span, err)
			}
		}
		w.write(")")
	}
	return nil
}

// onlyReads reports whether a call is known to leave the graph alone. The services of call() may do anything.
func (w *Writer) onlyReads(name string) bool {
	known := w.Library.Knows(name) || plan.IsSourceOption(name)
	return known && name != "call" && !slices.ContainsFunc(w.Library.Decls(), func(d *plan.Decl) bool {
		return d.Name == name && d.Traits&plan.Writes != 0
	})
}

// Package tutor marks an answer against a solution, and looks for the smallest graph on which a wrong answer shows.
//
// A right answer must never fail. So generated graphs keep the schema of the author's graph and the elements that
// the solution names, and a graph counts only if the solution has one answer on it, whatever the storage order.
// The search is seeded and counts work rather than time, so a verdict is the same on every machine.
package tutor

import (
	"context"
	"errors"
	"fmt"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
)

// Exercise is what an author sets.
type Exercise struct {
	// Graph is the author's graph. Grade leaves it as it was, but nothing else may use it meanwhile.
	Graph    *graph.Graph
	Solution string
	// Ordered makes the order of results, and of the items of their lists, part of the answer.
	Ordered bool
	// Strict also compares what the two scripts write, and tries them on generated graphs.
	Strict bool
}

// Verdict is the mark of one answer.
type Verdict struct {
	Correct bool
	// Difference is what is wrong on the author's graph.
	Difference Difference
	// Counterexample is set if a strict exercise found a small graph on which the answer is wrong.
	Counterexample *Counterexample
}

// Counterexample is a graph from which nothing can be taken without the answer becoming right.
type Counterexample struct {
	// Graph is a script that builds it from nothing.
	Graph string
	// Prelude is a script that sets, on that graph, the variables that the two scripts were given.
	Prelude string
	// Facts describe it in words, with the properties that the two scripts read.
	Facts      []string
	Difference Difference
	// Answer is the answer as it ran, which is without any call that opens a sample graph.
	Answer string
	// Step covers the step or steps at which Answer first goes wrong, and is zero if that cannot be told.
	Step diag.Span
	// SolutionStep is the step of the solution that the last of those answers to.
	SolutionStep diag.Span
}

// Grade marks the script of a request, whose other settings apply to the solution too.
// The error is for a solution that fails on its own graph, and for a stop.
func Grade(ctx context.Context, exercise Exercise, answer core.Request) (Verdict, error) {
	m, err := newMarker(ctx, exercise, answer)
	if err != nil {
		return Verdict{}, err
	}
	given, wanted := m.onAuthorsGraph()
	switch {
	case m.stopped != nil:
		return Verdict{}, m.stopped
	case wanted.err != nil:
		return Verdict{}, fmt.Errorf("the exercise's own solution fails: %w", wanted.err)
	case given.overflows() || wanted.overflows():
		return Verdict{}, errors.New("there are too many results to check")
	}
	verdict := Verdict{Difference: m.compare(given, wanted)}
	if exercise.Strict && given.err == nil && answer.Script != exercise.Solution && m.keepPortableVariables() {
		verdict.Counterexample = newSearch(m, wanted).counterexample(given.writes || wanted.writes)
	}
	verdict.Correct = verdict.Difference.None() && verdict.Counterexample == nil
	return verdict, m.stopped
}

package session

import (
	"context"

	"gremlin-playground/core"
	"gremlin-playground/core/tutor"
)

// gradeArgs is an answer and its exercise, with the origin of the exercise's graph.
type gradeArgs struct {
	options
	Answer, Solution string
	Ordered, Strict  bool
	origin
}

type verdict struct {
	Correct        bool
	Difference     tutor.Difference
	Counterexample *counterexample
}

// counterexample is a tutor.Counterexample with the ends of its two steps in the editor's offsets.
type counterexample struct {
	Graph, Prelude, Answer   string
	Facts                    []string
	Difference               tutor.Difference
	StepEnd, SolutionStepEnd int
}

// grade marks an answer on a graph of its own, so that the last run's trace stays valid.
func (s *session) grade(args gradeArgs) (verdict, error) {
	request := s.request(args.Answer, args.options)
	engine := core.New()
	_, variables, err := s.build(engine, args.origin)
	if err != nil {
		return verdict{}, err
	}
	request.Variables, request.KeepHandles = withoutGraph(variables), false
	exercise := tutor.Exercise{Graph: engine.Graph(), Solution: args.Solution, Ordered: args.Ordered, Strict: args.Strict}
	marked, err := tutor.Grade(context.Background(), exercise, request)
	v := verdict{Correct: marked.Correct, Difference: marked.Difference}
	if c := marked.Counterexample; c != nil {
		v.Counterexample = &counterexample{
			c.Graph, c.Prelude, c.Answer, c.Facts, c.Difference, positionsIn(c.Answer).offset(c.Step.End),
			positionsIn(args.Solution).offset(c.SolutionStep.End),
		}
	}
	return v, err
}

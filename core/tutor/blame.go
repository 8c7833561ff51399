package tutor

import (
	"slices"

	"gremlin-playground/core/diag"
)

// mostBlamedSteps bounds the runs that finding the step costs.
const mostBlamedSteps = 40

// stage is what has left one top-level step, on the author's graph and on the counterexample.
type stage struct {
	step            diag.Span
	text            string
	author, counter *outcome
}

// blame finds the answer's first step that gives what some step of the solution gives on the author's graph,
// and does not on this one. It returns the steps to there from the last one at which the two agree on both,
// and that step of the solution.
func (s *search) blame(g *sketch) (inAnswer, inSolution diag.Span) {
	theirs := s.stages(s.Solution, g)
	ours := s.stages(s.answer, g)
	first := 0
	for i, our := range ours {
		ordered := s.Ordered && i == len(ours)-1
		agree := func(a, b *outcome) bool {
			difference := compareResults(a, b, ordered)
			return a.err == nil && b.err == nil && difference.None()
		}
		alike, agreesOnBoth := -1, false
		for j, their := range theirs {
			if agree(our.author, their.author) {
				alike, agreesOnBoth = j, agreesOnBoth || agree(our.counter, their.counter)
			}
		}
		if agreesOnBoth {
			first = i + 1
		} else if alike >= 0 {
			// A last step that the solution has too, such as values("name"), only shows the fault.
			if i > first && our.text == theirs[alike].text {
				our, alike = ours[i-1], max(0, alike-1)
			}
			return ours[first].step.Join(our.step), theirs[alike].step
		}
	}
	return diag.Span{}, diag.Span{}
}

func (s *search) stages(script string, g *sketch) (stages []stage) {
	defer func() { s.probe.cut = diag.Span{} }()
	s.run(script, g, longWork)
	if len(s.probe.steps) > mostBlamedSteps {
		return nil
	}
	for _, step := range slices.Clone(s.probe.steps) {
		s.probe.cut = step
		stages = append(stages, stage{step, script[min(step.Start, len(script)):min(step.End, len(script))], s.tryOnAuthorsGraph(script, longWork), s.run(script, g, longWork)})
	}
	return stages
}

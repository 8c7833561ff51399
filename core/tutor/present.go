package tutor

import (
	"cmp"
	"slices"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/format"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// present writes a failing graph out, as a script and in words.
func (s *search) present(g *sketch, difference Difference, blame bool) *Counterexample {
	built, err := g.build()
	if err != nil {
		return nil
	}
	files, err := format.Write(built, format.Gremlin)
	if err != nil {
		return nil
	}
	c := &Counterexample{Graph: string(files[0].Data), Facts: s.factsOf(built), Difference: difference, Answer: s.answer, Prelude: s.prelude}
	if blame {
		c.Step, c.SolutionStep = s.blame(g)
	}
	return c
}

// factsOf lists the vertices and the edges, with the properties that either script reads.
func (s *search) factsOf(g *graph.Graph) (lines []string) {
	name := func(v value.Value) string { return cmp.Or(caption.Choices{}.Of(v), v.Console()) }
	details := func(e value.Value) (facts []string) {
		properties := slices.Collect(g.Properties(e))
		_, said := caption.Choices{}.Among(e, properties)
		for _, p := range properties {
			if p.Label() != said && s.mentioned[p.Label()] {
				facts = append(facts, p.Label()+" "+p.Content().ConsoleUpTo(60))
			}
		}
		return facts
	}
	for v := range g.Vertices() {
		lines = append(lines, name(v)+aside(append([]string{v.Label()}, details(v)...)))
	}
	for e := range g.Edges() {
		out, in := e.Ends()
		lines = append(lines, arrow(name(out), e.Label(), name(in))+aside(details(e)))
	}
	return lines
}

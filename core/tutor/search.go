package tutor

import "slices"

const (
	// allowance is what one search may spend, where a graph costs 1 and a run that meets its limit costs endlessCost.
	allowance   = 700
	endlessCost = 20
	// A script on six vertices may do shortWork. One that is to be called endless gets longWork first.
	shortWork = 24_000
	longWork  = 400_000
	// The solution is tested for ties in fewOrders other storage orders while a graph shrinks, and in manyOrders before and after.
	fewOrders  = 3
	manyOrders = 40
)

// fault is how an answer is wrong on a graph.
type fault uint8

const (
	noFault fault = iota
	differs
	fails
	neverEnds
)

// search looks for a counterexample.
type search struct {
	*marker
	*generator
	left int
	// prelude sets the variables that the scripts read, so that a counterexample stands alone.
	prelude string
	// mayDouble is set if the solution makes a second Ada, or the like, even on the author's graph.
	mayDouble bool
	// slow is set once the answer has met the short limit and then ended after all.
	slow             bool
	endlessSolutions int
}

func newSearch(m *marker, wanted *outcome) *search {
	schema := schemaOf(m.authorsSketch())
	solution, answer := read(m.Solution, schema, m.request.Variables), read(m.answer, schema, m.request.Variables)
	for name, v := range answer.used {
		solution.used[name] = v
		if v.Kind().IsVertexOrEdge() { // the answer could not even start without it
			solution.variable(v, "")
		}
	}
	s := &search{marker: m, generator: newGenerator(schema, solution, answer), left: allowance, prelude: solution.definitions()}
	s.mayDouble = wanted.writes && schema.isDoubledIn(sketchOf(wanted.after))
	return s
}

func (s *search) counterexample(writes bool) *Counterexample {
	for ; s.left > 0 && s.stopped == nil && len(s.vertexClasses) > 0; s.left-- {
		g := s.next()
		fault := s.faultOn(g)
		if fault == noFault {
			continue
		}
		// A tie that slipped through could shrink to a graph so bare that even right answers differ on it.
		if !s.isSettled(g, s.run(s.Solution, g, shortWork), manyOrders) {
			s.left -= fewOrders
			continue
		}
		g = s.shrink(g, fault)
		given := s.run(s.answer, g, longWork)
		wanted := s.run(s.Solution, g, shortWork)
		s.slow = s.slow || fault == neverEnds && !given.endless()
		if difference := s.compare(given, wanted); !difference.None() && s.isSettled(g, wanted, manyOrders) {
			if fault == neverEnds && given.endless() {
				difference.Failure = "it never ends"
			}
			return s.present(g, difference, fault == differs && !writes)
		}
		s.left -= endlessCost
	}
	return nil
}

// faultOn tells how the answer is wrong on a graph, if the graph is a fair test.
func (s *search) faultOn(g *sketch) fault {
	wanted := s.run(s.Solution, g, shortWork)
	if wanted.endless() {
		s.left -= endlessCost
		s.endlessSolutions++
		s.acyclic = s.endlessSolutions >= 2
	}
	if wanted.err != nil || wanted.overflows() {
		return noFault
	}
	given := s.run(s.answer, g, shortWork)
	difference := s.compare(given, wanted)
	switch {
	case difference.None() || given.overflows():
		return noFault
	case given.endless() && s.slow:
		s.left -= endlessCost
		return noFault
	case len(wanted.results) == 0 && given.saysNothing() && len(difference.GraphLacks)+len(difference.GraphHas) == 0 && !s.onlyWrites:
		return noFault
	case wanted.writes && !s.mayDouble && s.isDoubledIn(sketchOf(wanted.after)):
		return noFault
	case !s.isSettled(g, wanted, fewOrders):
		s.left -= 2
		return noFault
	case given.endless():
		return neverEnds
	case given.err != nil:
		return fails
	}
	return differs
}

// isSettled reports whether the solution gives the same in other storage orders, and however its ties are broken.
func (s *search) isSettled(g *sketch, wanted *outcome, orders int) bool {
	defer func() { s.probe.seed = 0 }()
	other := g.reordered(slices.Reverse)
	for range orders {
		if difference := s.compare(s.run(s.Solution, other, longWork), wanted); !difference.None() {
			return false
		}
		other, s.probe.seed = g.reordered(s.shuffle), s.random.Int64()
	}
	return true
}

package strategy

import "gremlin-playground/core/plan"

// Steps is a rough set of steps, by their names and their traits. Two names may share a bit,
// which at worst has a strategy run in vain.
type Steps struct {
	names  uint64
	traits plan.Traits
}

// Named returns the steps of these names.
func Named(names ...string) (s Steps) {
	for _, name := range names {
		s.names |= bitOf(name)
	}
	return s
}

// Or adds the steps that have any of the traits.
func (s Steps) Or(traits plan.Traits) Steps { return Steps{s.names, s.traits | traits} }

func bitOf(name string) uint64 {
	var hash uint
	for i := range len(name) {
		hash = 31*hash + uint(name[i])
	}
	return 1 << (hash % 64)
}

func stepsIn(p *plan.Plan) (found Steps) {
	p.Root.Each(func(s *plan.Step) {
		found.names |= bitOf(s.Name())
		found.traits |= s.Decl.Traits
	})
	return found
}

func (s Steps) overlap(other Steps) bool {
	return s.names&other.names != 0 || s.traits&other.traits != 0
}

package strategy

import "gremlin-playground/core/plan"

// Steps stands for the steps that have one of the names or any of the traits.
type Steps struct {
	Names  []string
	Traits plan.Traits
}

// Named returns the steps of these names.
func Named(names ...string) Steps { return Steps{Names: names} }

// Or adds the steps that have any of the traits.
func (s Steps) Or(traits plan.Traits) Steps { return Steps{s.Names, s.Traits | traits} }

// stepBits is Steps in a form that is quick to compare.
type stepBits struct {
	names  uint64
	traits plan.Traits
}

func (s stepBits) overlap(other stepBits) bool {
	return s.names&other.names != 0 || s.traits&other.traits != 0
}

// nameBits gives a bit to each name that concerns a strategy. Past 64 they share, which at worst has one run in vain.
type nameBits map[string]uint64

func (bits nameBits) add(steps Steps) stepBits {
	added := stepBits{traits: steps.Traits}
	for _, name := range steps.Names {
		if bits[name] == 0 {
			bits[name] = 1 << (len(bits) % 64)
		}
		added.names |= bits[name]
	}
	return added
}

func (bits nameBits) stepsIn(p *plan.Plan) (found stepBits) {
	p.Root.Each(func(s *plan.Step) {
		found.names |= bits[s.Name()]
		found.traits |= s.Decl.Traits
	})
	return found
}

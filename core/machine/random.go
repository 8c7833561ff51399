package machine

// Random is the generator that java.util.Random documents, so that a SeedStrategy gives TinkerPop's draws.
type Random struct{ state uint64 }

const (
	multiplier = 0x5DEECE66D
	stateMask  = 1<<48 - 1
)

// Random returns a generator for the step. Without a SeedStrategy the seed is the step's place in the text,
// so that runs repeat and yet two steps draw differently.
func (b *Builder) Random() *Random {
	seed := uint64(b.Span.Start+1) * 0x9E3779B97F4A7C15 >> 16
	if fixed := b.Run.Plan.Seed; fixed != nil {
		seed = uint64(*fixed)
	}
	return &Random{(seed ^ multiplier) & stateMask}
}

func (r *Random) next(bits int) int64 {
	r.state = (r.state*multiplier + 0xB) & stateMask
	return int64(r.state >> (48 - bits))
}

// Float returns a number from 0 up to 1.
func (r *Random) Float() float64 { return float64(r.next(26)<<27+r.next(27)) / (1 << 53) }

// Below returns a whole number from 0 up to n.
func (r *Random) Below(n int) int {
	bound := int64(n)
	if bound&(bound-1) == 0 {
		return int(bound * r.next(31) >> 31)
	}
	for {
		if draw := r.next(31); draw-draw%bound+bound-1 < 1<<31 {
			return int(draw % bound)
		}
	}
}

// Shuffle permutes items from the back, as java.util.Collections documents.
func Shuffle[T any](r *Random, items []T) {
	for n := len(items); n > 1; n-- {
		other := r.Below(n)
		items[n-1], items[other] = items[other], items[n-1]
	}
}

package debug

import (
	"slices"

	"gremlin-playground/core/machine"
)

// Stride is how far one move through time goes.
type Stride string

// The strides. Any other is taken as ByEvent.
const (
	ByEvent Stride = "event"
	// ByStep passes all that one step does in a row, with its children. A barrier takes two: to hold and to release.
	ByStep Stride = "step"
	// BySuperstep goes to where the graph computer next delivers its messages.
	BySuperstep Stride = "superstep"
	// ByTick goes to where the universal machine has next run one step of its encoded program.
	ByTick Stride = "tick"
	// Into goes to where a child traversal next starts or this one ends, Over to the next event that is
	// no deeper, and Out to the next that is shallower.
	Into Stride = "into"
	Over Stride = "over"
	Out  Stride = "out"
	// ToBreakpoint goes on until something stops it.
	ToBreakpoint Stride = "breakpoint"
)

// Seek returns the moment that is some strides from another. It stops short, and says so,
// where the machine turns to one of the steps in breakpoints.
func (r *Replay) Seek(from int, by Stride, back bool, times int, breakpoints []int) (at int, atBreakpoint bool) {
	direction, end := 1, r.Len()
	if back {
		direction, end = -1, 0
	}
	at = max(0, min(from, r.Len()))
	for ; times > 0 && at != end; times-- {
		arrived := r.strideEnd(by, at)
		for {
			at += direction
			if r.breaksAt(at, breakpoints) {
				return at, true
			}
			if at == end || arrived(at) {
				break
			}
		}
	}
	return at, false
}

// strideEnd returns a test of whether the stride that starts at from ends at a later or earlier moment.
func (r *Replay) strideEnd(by Stride, from int) func(at int) bool {
	depthAt := func(at int) uint8 {
		if at == 0 {
			return 0
		}
		return r.site(int32(at - 1)).Depth
	}
	depth := depthAt(from)
	switch by {
	case ByStep:
		return r.betweenSteps
	case BySuperstep:
		return func(at int) bool {
			if r.trace.Computer == nil {
				return true
			}
			_, found := slices.BinarySearchFunc(r.trace.Computer.Supersteps, at, func(s machine.Superstep, at int) int { return s.End - at })
			return found
		}
	case ByTick:
		return func(at int) bool {
			_, found := slices.BinarySearch(r.ticks, at)
			return found
		}
	case Into:
		return func(at int) bool { return depthAt(at) != depth }
	case Over:
		return func(at int) bool { return depthAt(at) <= depth }
	case Out:
		return func(at int) bool { return depthAt(at) < depth || depth == 0 }
	case ToBreakpoint:
		return func(int) bool { return false }
	default:
		return func(int) bool { return true }
	}
}

// betweenSteps reports whether a moment is at the end of a whole step.
func (r *Replay) betweenSteps(at int) bool {
	return at == 0 || at == r.Len() || r.phaseOf(at-1) != r.phaseOf(at)
}

// phase is equal for the events of one whole step.
type phase struct {
	step     int32
	releases bool
}

func (r *Replay) phaseOf(event int) phase {
	e, site := r.record(int32(event)), r.site(int32(event))
	step := site.Step
	switch {
	case e.Kind == machine.Halted:
		return phase{step: none}
	case e.Kind == machine.Abandoned && r.trace.StoppedByOf(e) != machine.NoStep:
		step = r.trace.StoppedByOf(e)
	}
	step = r.steps[step].owner
	releases := e.Kind == machine.Released || e.Kind == machine.Consumed || e.Kind == machine.Started && r.steps[step].barrier()
	return phase{step, site.Depth == 0 && releases}
}

func (r *Replay) breaksAt(at int, breakpoints []int) bool {
	if at == 0 || len(breakpoints) == 0 {
		return false
	}
	e := r.site(int32(at - 1))
	if r.record(int32(at-1)).Kind == machine.Halted || !slices.Contains(breakpoints, int(e.Step)) {
		return false
	}
	if at == 1 {
		return true
	}
	before := r.site(int32(at - 2))
	return before.Step != e.Step && (before.Depth <= e.Depth || !r.within(before.Step, e.Step))
}

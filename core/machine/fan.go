package machine

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Fan is traversers that differ only in their location: the children of one parent on vertices or edges.
//
// Most such children are filtered, merged or counted by the very next steps. When nobody is watching,
// the compiler fuses those steps into the one that makes the fan, and they work on bare handles.
// Only the children that are left become traversers.
type Fan struct {
	// Child is what each of them is, but for its Value.
	Child   Traverser
	Kind    value.Kind
	Handles []int32
	// Values, if Kind is value.KindNone, holds the locations in the place of Handles.
	Values []value.Value
}

// Len returns the number of traversers.
func (f *Fan) Len() int {
	if f.Kind == value.KindNone {
		return len(f.Values)
	}
	return len(f.Handles)
}

// Fanning is an Op that emits only through MoveAlong and MoveToAll, on elements of one kind.
type Fanning interface{ FanKind() value.Kind }

// Sieve is what a step does to a whole fan, in place.
type Sieve func(r *Run, fan *Fan) error

// Sifting is an Op that may be able to work on fans of a kind. It returns nil if not, and the kind that it leaves.
type Sifting interface {
	Sieve(r *Run, kind value.Kind) (Sieve, value.Kind)
}

// Absorbing is a Barrier that may be able to take in fans of a kind. It returns nil if not.
type Absorbing interface {
	Absorber(r *Run, kind value.Kind) Sieve
}

// SiftingFilter is a Filtering that can also work on fans of vertices or edges.
type SiftingFilter struct {
	Filtering
	Sift Sieve
}

// Sieve implements Sifting.
func (s SiftingFilter) Sieve(_ *Run, kind value.Kind) (Sieve, value.Kind) {
	if kind == value.KindNone {
		return nil, kind
	}
	return s.Sift, kind
}

// fusion is the steps that an instruction runs on its fans before they reach its exit.
type fusion struct {
	sieves []Sieve
	steps  []*plan.Step
	// kind is what the last sieve leaves. If absorbed is set, that sieve is the exit's, and leaves nothing.
	kind     value.Kind
	absorbed bool
	// dropsPath is set if the path is to be forgotten before the exit takes the fan in.
	dropsPath bool
	fan       Fan
	// work counts the handles that went in since the driver last charged for them.
	work int
}

// fuse tries to make a step part of the instruction before it. It reports whether the step needs no instruction of its own.
func (l *layout) fuse(before *instr, step *plan.Step, op Op) bool {
	r := l.run
	if before == nil || r.Schedule != Hybrid || l.frame.turnSize == 1 || r.Trace || step.Profiled || before.labels != nil {
		return false
	}
	fanning, ok := before.op.(Fanning)
	if !ok {
		return false
	}
	f := before.fusion
	if f == nil {
		f = &fusion{kind: fanning.FanKind()}
	}
	var sieve Sieve
	if sifting, ok := op.(Sifting); ok {
		var kind value.Kind
		if sieve, kind = sifting.Sieve(r, f.kind); sieve != nil {
			f.kind = kind
		}
	} else if absorbing, ok := op.(Absorbing); ok {
		sieve = absorbing.Absorber(r, f.kind)
		f.absorbed, f.dropsPath = sieve != nil, sieve != nil && before.dropsPath
	}
	if sieve == nil {
		return false
	}
	f.sieves, f.steps, before.fusion = append(f.sieves, sieve), append(f.steps, step), f
	if stateful, ok := op.(Stateful); ok && !f.absorbed {
		l.frame.stateful = append(l.frame.stateful, stateful)
	}
	return !f.absorbed
}

// MoveAlong sends on a child of t for each link: to its edge or to its other vertex, as kind says.
func (e *Emitter) MoveAlong(t *Traverser, links []graph.Link, kind value.Kind) {
	if len(links) == 0 {
		return
	}
	fan := &e.run.fan
	if e.fusion != nil {
		fan = &e.fusion.fan
	}
	handles := slices.Grow(fan.Handles[:0], len(links))[:len(links)]
	if kind == value.KindEdge {
		for i := range handles {
			handles[i] = links[i].Edge
		}
	} else {
		for i := range handles {
			handles[i] = links[i].Other
		}
	}
	fan.Handles = handles
	e.spread(t, fan, kind)
}

// MoveToAll sends on a child of t for each handle of a vertex or edge. It may change the handles.
func (e *Emitter) MoveToAll(t *Traverser, handles []int32, kind value.Kind) {
	fan := &e.run.scanned
	if e.fusion != nil {
		fan = &e.fusion.fan
	}
	fan.Handles = handles
	e.spread(t, fan, kind)
}

func (e *Emitter) spread(t *Traverser, fan *Fan, kind value.Kind) {
	r := e.run
	r.depart(t)
	fan.Child, fan.Kind = *t, kind
	r.Relocate(&fan.Child, value.Null)
	if f := e.fusion; f != nil {
		f.work += len(fan.Handles)
		for i := 0; i < len(f.sieves) && fan.Len() > 0; i++ {
			if f.dropsPath && i == len(f.sieves)-1 {
				fan.Child.path = nil
			}
			if err := f.sieves[i](r, fan); err != nil {
				r.fail(locateAt(f.steps[i], t.loops, err))
				return
			}
		}
		if f.work > fusedWorkPerTurn {
			e.full = 0
		}
		if f.absorbed {
			return
		}
	}
	children := e.extend(fan.Len())
	if fan.Kind == value.KindNone {
		for i := range children {
			children[i] = fan.Child
			children[i].Value = fan.Values[i]
		}
		return
	}
	element := r.Graph.Element(fan.Kind, 0)
	for i := range children {
		children[i] = fan.Child
		children[i].Value = element.WithHandle(fan.Handles[i])
	}
}

// fusedWorkPerTurn ends a turn that emits little, so that the budget and a limit() downstream are still heard.
const fusedWorkPerTurn = 1 << 14

// KeepsHistory reports whether a step that a fan passes over would have left a mark that something reads.
func (r *Run) KeepsHistory() bool { return r.fullPaths || r.Needs.Origin }

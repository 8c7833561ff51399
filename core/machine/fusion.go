package machine

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Fan is traversers that differ only in their location: the children of one parent on vertices or edges.
//
// Most such children are filtered, merged or counted by the very next steps. In an untraced run,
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

// FanStep is what a step does to a whole fan, in place.
type FanStep func(r *Run, fan *Fan) error

// Fast is a step's plain Op together with its fast paths, any of which may be missing.
// They must give what the Op gives. A traced run uses none of them.
type Fast struct {
	Op
	// Fans is set if the Op emits only through MoveAlong and MoveToAll, on elements of this kind.
	Fans value.Kind
	// OnFans returns the step for fans of a kind, and the kind that it leaves, or nil if it cannot work on those.
	// For a Barrier, the step takes the fan in.
	OnFans func(r *Run, kind value.Kind) (FanStep, value.Kind)
	// First gives the first output for a traverser, or value.None, without making the rest.
	First Mapping
}

// fusion is the steps that an instruction runs on its fans before they reach its exit.
type fusion struct {
	steps []fusedStep
	// kind is what the last of them leaves. If endsInBarrier is set, that one is the exit's, and leaves nothing.
	kind          value.Kind
	endsInBarrier bool
	// dropsPath is set if the path is to be forgotten before that barrier takes the fan in.
	dropsPath bool
	fan       Fan
	// work counts the handles that went in since the driver last charged for them.
	work int
}

type fusedStep struct {
	*plan.Step
	run FanStep
}

// fuse tries to make a step part of the instruction before it. It reports whether the step needs no instruction of its own.
func (l *layout) fuse(before *instr, step *plan.Step, fast Fast) bool {
	r := l.run
	if r.Schedule != Hybrid || r.Trace || l.oneByOne || step.Profiled {
		return false
	}
	if before == nil || !before.fast.Fans.IsVertexOrEdge() || before.labels != nil || before.suppliesSacks || fast.OnFans == nil {
		return false
	}
	f := before.fusion
	if f == nil {
		f = &fusion{kind: before.fast.Fans}
	}
	body, kind := fast.OnFans(r, f.kind)
	if body == nil {
		return false
	}
	f.steps, f.kind, before.fusion = append(f.steps, fusedStep{step, body}), kind, f
	switch op := fast.Op.(type) {
	case Barrier:
		f.endsInBarrier, f.dropsPath = true, before.dropsPath
	case Stateful:
		l.frame.stateful = append(l.frame.stateful, op)
	}
	return !f.endsInBarrier
}

// finishFusedTurn does the driver's part for the steps that were fused into an instruction.
func (f *Frame) finishFusedTurn(in *instr) error {
	work := in.fusion.work
	in.fusion.work = 0
	f.run.Budget.credit -= work / 4
	if in.fusion.endsInBarrier && work > 0 {
		return f.filled(in.exits[0])
	}
	return nil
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
		for i := 0; i < len(f.steps) && fan.Len() > 0; i++ {
			if f.dropsPath && i == len(f.steps)-1 {
				fan.Child.path = nil
			}
			if err := f.steps[i].run(r, fan); err != nil {
				r.fail(locateAt(f.steps[i].Step, t.loops, err))
				return
			}
		}
		if f.work > fusedWorkPerTurn {
			e.full = 0
		}
		if f.endsInBarrier {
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

// KeepsHistory reports whether a traverser's earlier locations are kept, so that a fast path may not skip over one.
func (r *Run) KeepsHistory() bool { return r.fullPaths || r.Needs.Origin }

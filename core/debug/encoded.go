package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// The universal machine keeps a program and its traversers in the graph, and one tick advances one of them.
// This file reads the ticks back from the changes to the graph, so that a run is told as the encoded program's.

// encodedFate is what a stretch of the trace did to a traverser that is encoded in the graph.
type encodedFate struct {
	vertex value.Value
	// executed is the step that it waited at, and next the one that it waits at now. Either may be null.
	executed, next value.Value
	// location is where it moved to, or value.None.
	location   value.Value
	born, died bool
}

func isEncodedTraverser(v value.Value) bool {
	return v.Kind() == value.KindVertex && v.Label() == "traverser"
}

// findTicks returns the moments at which a whole step has ended that moved an encoded traverser's program counter.
func (r *Replay) findTicks() (ticks []int) {
	moved := false
	for i := 0; i < r.Len() && len(r.trace.Changes) > 0; i++ {
		if e := r.record(int32(i)); e.Kind == machine.Wrote {
			if edge := r.trace.Changes[e.Other].Element; edge.Kind() == value.KindEdge && edge.Label() == "psi" {
				from, _ := edge.Ends()
				moved = moved || isEncodedTraverser(from)
			}
		}
		if moved && r.betweenSteps(i+1) {
			ticks, moved = append(ticks, i+1), false
		}
	}
	return ticks
}

// Ticks returns how many steps of encoded programs the run took.
func (r *Replay) Ticks() int { return len(r.ticks) }

// encodedRecap tells a tick of the universal machine in terms of the program that it runs, or returns "".
func (r *Replay) encodedRecap(from, to int) string {
	const mostTold = 3
	var fates []encodedFate
	for i := from; i < to && len(r.ticks) > 0 && len(fates) <= mostTold; i++ {
		if e := r.record(int32(i)); e.Kind == machine.Wrote {
			change := r.trace.Changes[e.Other]
			fates = noteFate(fates, change.Element, change.Removed)
		}
	}
	var told []string
	for _, f := range fates[:min(len(fates), mostTold)] {
		if text := r.tellFate(f, int32(to-1)); text != "" {
			told = append(told, text+".")
		}
	}
	if len(told) > 0 && len(fates) > mostTold {
		told = append(told, "Others changed too.")
	}
	return strings.Join(told, " ")
}

func noteFate(fates []encodedFate, element value.Value, removed bool) []encodedFate {
	owner, target := element, value.Null
	switch element.Kind() {
	case value.KindEdge:
		owner, target = element.Ends()
	case value.KindVertexProperty:
		owner, target = element.Owner(), element.Content()
	default:
	}
	if !isEncodedTraverser(owner) {
		return fates
	}
	at := slices.IndexFunc(fates, func(f encodedFate) bool { return f.vertex == owner })
	if at < 0 {
		at, fates = len(fates), append(fates, encodedFate{vertex: owner, location: value.None})
	}
	switch f := &fates[at]; {
	case element == owner:
		f.born, f.died = f.born || !removed, removed
	case element.Label() == "psi" && removed:
		f.next = value.Null
		if f.executed.IsNull() && !f.born {
			f.executed = target
		}
	case element.Label() == "psi":
		f.next = target
	case !removed && (element.Label() == "mu" || element.Label() == "value"):
		f.location = target
	}
	return fates
}

func (r *Replay) tellFate(f encodedFate, event int32) string {
	who, where, next := "traverser "+f.vertex.ID().ConsoleUpTo(longestName), "", "halts"
	if !f.location.IsNone() {
		where = r.name(f.location, event)
	}
	if !f.next.IsNull() {
		next = "waits at " + r.encodedStep(f.next, event)
	}
	switch {
	case f.born && !f.died:
		return joinParts(" at ", "The new "+who, where) + " " + next
	case f.executed.IsNull():
		return ""
	case f.died:
		return "At " + r.encodedStep(f.executed, event) + ", " + who + " ends"
	case where == "":
		return "After " + r.encodedStep(f.executed, event) + ", " + who + " " + next
	}
	return "After " + r.encodedStep(f.executed, event) + ", " + who + " is at " + where + " and " + next
}

// encodedStep writes a step's vertex as the call that it encodes.
func (r *Replay) encodedStep(step value.Value, event int32) string {
	var args []string
	for _, key := range []string{"labels", "keys", "key", "operand"} {
		switch arg, given := r.graph.Get(step, key); {
		case !given || arg.IsNull():
		case arg.IsCollection():
			args = append(args, strings.Trim(r.name(arg, event), "[]"))
		default:
			args = append(args, r.name(arg, event))
		}
	}
	op, _ := r.graph.Get(step, "op")
	return op.ConsoleUpTo(longestName) + "(" + strings.Join(args, ", ") + ")"
}

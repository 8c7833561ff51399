package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// encodedFate is what a stretch of the trace did to a traverser that is encoded in the graph.
type encodedFate struct {
	vertex, mu, psi    value.Value
	born, died, leaves bool
}

// encodedRecap tells a tick of the universal machine in terms of the program that it runs, or returns "".
func (r *Replay) encodedRecap(from, to int) string {
	const mostTold = 3
	var fates []encodedFate
	for i := from; i < to && len(r.trace.Changes) > 0 && len(fates) <= mostTold; i++ {
		if e := r.record(int32(i)); e.Kind == machine.Wrote {
			change := r.trace.Changes[e.Other]
			fates = noteFate(fates, change.Element, change.Removed)
		}
	}
	var told []string
	for _, f := range fates[:min(len(fates), mostTold)] {
		if text := r.tellFate(f); text != "" {
			told = append(told, "Traverser "+f.vertex.ID().ConsoleUpTo(20)+text+".")
		}
	}
	if len(told) > 0 && len(fates) > mostTold {
		told = append(told, "Others changed too.")
	}
	return strings.Join(told, " ")
}

func noteFate(fates []encodedFate, element value.Value, removed bool) []encodedFate {
	owner, target := element, value.Null
	if element.Kind() == value.KindEdge {
		owner, target = element.Ends()
	}
	if owner.Kind() != value.KindVertex || owner.Label() != "traverser" {
		return fates
	}
	at := slices.IndexFunc(fates, func(f encodedFate) bool { return f.vertex == owner })
	if at < 0 {
		at, fates = len(fates), append(fates, encodedFate{vertex: owner})
	}
	switch f := &fates[at]; {
	case element == owner:
		f.born, f.died = !removed, removed
	case element.Label() == "psi" && removed:
		f.psi, f.leaves = value.Null, true
	case element.Label() == "psi":
		f.psi = target
	case element.Label() == "mu" && removed:
		f.mu = value.Null
	case element.Label() == "mu":
		f.mu = target
	}
	return fates
}

func (r *Replay) tellFate(f encodedFate) string {
	var parts []string
	if !f.mu.IsNull() {
		parts = append(parts, "mu → "+f.mu.ConsoleUpTo(24))
	}
	if !f.psi.IsNull() {
		op, _ := r.graph.Get(f.psi, "op")
		parts = append(parts, "psi → "+op.ConsoleUpTo(24))
	} else if f.leaves || f.born {
		parts = append(parts, "halted")
	}
	switch {
	case f.died && f.leaves:
		return " died"
	case f.died || len(parts) == 0:
		return ""
	case f.born:
		return " is new: " + strings.Join(parts, ", ")
	}
	return ": " + strings.Join(parts, ", ")
}

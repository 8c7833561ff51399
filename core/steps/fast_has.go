package steps

import (
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// A test of a label or a property gives one verdict for a whole class of elements: those with the same label, or with
// the same code in the key's column. On a fan or a scan, it therefore runs only for the first element of each class.

type verdict uint8

const (
	untried verdict = iota
	rejected
	accepted
)

// verdicts remembers what a test said of each class.
type verdicts struct {
	byClass machine.PerKind[[]verdict]
	// elements counts those that have come to the test.
	elements int
}

// classesPerElement spares a lookup of a few elements a table as long as a column of unique values.
const classesPerElement = 64

func (tests conditions) onFans(_ *run, kind value.Kind) (machine.FanStep, value.Kind) {
	if kind == value.KindNone {
		return nil, kind
	}
	return func(r *run, fan *machine.Fan) (err error) {
		fan.Handles, err = tests.keep(r, kind, fan.Handles)
		return err
	}, kind
}

// keep filters handles in place.
func (tests conditions) keep(r *run, kind value.Kind, handles []int32) (_ []int32, err error) {
	for i := 0; i < len(tests) && err == nil; i++ {
		handles, err = tests[i].keep(r, kind, handles)
	}
	return handles, err
}

func (h *hasTest) keep(r *run, kind value.Kind, handles []int32) ([]int32, error) {
	var codes []graph.Code
	labels, classes := r.Graph.Labels(kind), r.Graph.NameCount()
	if h.property != nil {
		if column := h.property.Column(kind); column != nil {
			codes, classes = column.Codes(), len(column.Values())
		}
	}
	verdicts := *h.verdicts.byClass.Of(kind)
	h.verdicts.elements += len(handles)
	if h.verdicts.elements*classesPerElement < classes {
		codes, labels, verdicts = nil, nil, []verdict{untried}
	} else if len(verdicts) <= classes {
		verdicts = append(verdicts, make([]verdict, classes+1-len(verdicts))...)
		*h.verdicts.byClass.Of(kind) = verdicts
	}
	for at, kept := 0, 0; ; at++ {
		var class int
		if h.byLabel {
			at, kept, class = keepKnown(handles, at, kept, labels, verdicts)
		} else {
			at, kept, class = keepKnown(handles, at, kept, codes, verdicts)
		}
		if at == len(handles) {
			return handles[:kept], nil
		}
		known := rejected
		if holds, err := h.test(r, r.Graph.Element(kind, handles[at])); holds {
			known, handles[kept] = accepted, handles[at]
			kept++
		} else if err != nil {
			return nil, err
		}
		if len(verdicts) > classes && (h.byLabel || h.property != nil && class != int(graph.Complex)) {
			verdicts[class] = known
		}
	}
}

// keepKnown filters handles from a position on, up to the first whose class is untried.
// It stands alone because in WASM a loop with no call in it keeps its variables in registers.
//
//go:noinline
func keepKnown[Class ~int32](handles []int32, at, kept int, classes []Class, verdicts []verdict) (stopped, nowKept, untriedClass int) {
	for ; at < len(handles); at++ {
		handle, class := handles[at], 0
		if uint(handle) < uint(len(classes)) {
			class = int(classes[handle])
		}
		known := verdicts[class]
		if known == untried {
			return at, kept, class
		}
		handles[kept] = handle
		kept += int(known - rejected) // adds 1 if accepted, without a branch to mispredict
	}
	return at, kept, 0
}

// Package primordial holds the mappings of section 6.5 of the paper, and their inverses:
//
//	MADG, a property graph → MDG, labeled edges alone → DG, bare arrows → UG, bare lines
//
// Below MADG, vertex ids and the order of vertices and edges mean nothing, and in a UG neither
// does the direction in which the store keeps a line. All that the inverses need is in the shape.
package primordial

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// Form is a kind of graph.
type Form int

// The forms, from the richest to the barest.
const (
	MADG Form = iota
	MDG
	DG
	UG
)

func formNames() []string { return []string{"MADG", "MDG", "DG", "UG"} }

func (f Form) String() string { return formNames()[f] }

// FormNamed returns the form of this name.
func FormNamed(name string) (Form, error) {
	at := slices.Index(formNames(), strings.ToUpper(name))
	if at < 0 {
		return 0, diag.Failf("unknown form %q", name).WithHint("use MADG, MDG, DG or UG")
	}
	return Form(at), nil
}

// The store wants a label on everything, so the bare forms have these.
const (
	dotLabel   = "vertex"
	arrowLabel = "edge"
	lineLabel  = "undirected"
)

// MaxSize bounds the vertices and edges, together, of a form that a mapping makes.
const MaxSize = 1_000_000

// shape is a graph without ids or properties. Its vertices are the numbers below dots.
type shape struct {
	dots int
	arcs []arc
}

type arc struct {
	from, to int
	label    string
}

func (s *shape) dot() int {
	s.dots++
	return s.dots - 1
}

func (s *shape) join(from, to int, label string) { s.arcs = append(s.arcs, arc{from, to, label}) }

func (s *shape) tooLarge() bool { return s.dots+len(s.arcs) > MaxSize }

func sizeError(f Form) error {
	return diag.Failf("the graph is too large to map: its %s would have more than %d vertices and edges", f, MaxSize).
		WithHint("each form is several times the size of the one before it; map a smaller graph")
}

func notAnImage(f Form, why string) error {
	return diag.Failf("the graph is not the %s of any %s: %s", f, f-1, why).WithHint(`does with("from", ...) name the form that it has now?`)
}

// Map replaces the content of g, which has one form, by its image in another. charge is told of the work done,
// and may end it. After an error g may be half changed, so the caller rolls it back.
func Map(g *graph.Graph, from, to Form, charge func(work int) error) (err error) {
	if from == to && to == MADG {
		return diag.Failf("there is nothing to map from MADG to MADG").WithHint(`add with("to", "UG") or with("from", "UG")`)
	}
	var s *shape
	if from == MADG {
		s, err = reify(g)
		from = MDG
	} else {
		s, err = read(g, from)
	}
	for ; err == nil && from < to; from++ {
		if from == MDG {
			s = spellLabels(s)
		} else {
			s = drawArrowheads(s)
		}
		if s.tooLarge() {
			err = sizeError(from + 1)
		}
	}
	for ; err == nil && from > max(to, MDG); from-- {
		if from == UG {
			s, err = readArrowheads(s)
		} else {
			s, err = readLabels(s)
		}
	}
	if err != nil {
		return err
	}
	old := slices.Collect(g.Vertices())
	if to != MADG { // while the old vertices are there, no dot can take one's id and be mistaken for it
		err = write(g, s, charge)
	}
	for i := 0; i < len(old) && err == nil; i++ {
		g.Remove(old[i])
		err = charge(16)
	}
	if to == MADG && err == nil {
		err = restore(g, s, charge)
	}
	return err
}

// read refuses a graph that has more to it than the form can hold, since a mapping would lose that.
func read(g *graph.Graph, f Form) (*shape, error) {
	s, dots := new(shape), make([]int, g.Slots(value.KindVertex))
	check := func(element value.Value, label string) error {
		for range g.Properties(element) {
			return diag.Failf("the graph is not in the form %s: %s has properties", f, element)
		}
		if label != "" && element.Label() != label {
			return diag.Failf("the graph is not in the form %s: %s is not labeled %q", f, element, label)
		}
		return nil
	}
	for v := range g.Vertices() {
		if err := check(v, dotLabel); err != nil {
			return nil, err
		}
		dots[v.Handle()] = s.dot()
	}
	for e := range g.Edges() {
		if err := check(e, [...]string{MDG: "", DG: arrowLabel, UG: lineLabel}[f]); err != nil {
			return nil, err
		}
		from, to := e.Ends()
		s.join(dots[from.Handle()], dots[to.Handle()], e.Label())
	}
	return s, nil
}

func write(g *graph.Graph, s *shape, charge func(int) error) (err error) {
	g.Reserve(s.dots, len(s.arcs), 0)
	vertices := make([]value.Value, s.dots)
	for i := 0; i < len(vertices) && err == nil; i++ {
		if vertices[i], err = g.AddVertex(value.Null, dotLabel); err == nil {
			err = charge(8)
		}
	}
	for i := 0; i < len(s.arcs) && err == nil; i++ {
		a := s.arcs[i]
		if _, err = g.AddEdge(value.Null, a.label, vertices[a.from], vertices[a.to]); err == nil {
			err = charge(8)
		}
	}
	return err
}

package universal

import (
	"slices"

	"gremlin-playground/core/value"
)

// field is a property of a step or of an edge between steps.
type field struct {
	key     string
	content value.Value
}

// node is a step vertex that is yet to be written.
type node struct {
	op     string
	fields []field
	links  []link
	// ids are the vertices that a V() starts from.
	ids []value.Value
	// x and y place it in a drawing: a step to the right of the one before it, what is nested in it below.
	x, y int
}

type link struct {
	label  string
	to     *node
	fields []field
}

func (n *node) link(label string, to *node, fields ...field) {
	n.links = append(n.links, link{label, to, fields})
}

// fragment is a piece of an encoded program. The zero fragment has no steps.
type fragment struct {
	// nodes starts with the entry and is in order of rank: the universal machine serves the last first.
	nodes []*node
	// ends are the nodes whose nextStep is whatever follows the fragment.
	ends          []*node
	width, height int
}

func single(op string, fields ...field) fragment {
	n := &node{op: op, fields: fields}
	return fragment{[]*node{n}, []*node{n}, 1, 1}
}

func (f fragment) entry() *node { return f.nodes[0] }

// place moves other to an offset within f, and returns f grown to cover it.
func (f fragment) place(other fragment, x, y int) fragment {
	for _, n := range other.nodes {
		n.x, n.y = n.x+x, n.y+y
	}
	f.width, f.height = max(f.width, x+other.width), max(f.height, y+other.height)
	return f
}

func (f fragment) continueAt(next *node) {
	for _, end := range f.ends {
		end.link("nextStep", next)
	}
}

// then returns f followed by next.
func (f fragment) then(next fragment) fragment {
	if len(next.nodes) == 0 {
		return f
	}
	f.continueAt(next.entry())
	f = f.place(next, f.width, 0)
	f.nodes, f.ends = append(f.nodes, next.nodes...), next.ends
	return f
}

// asking gives f's one step a nested traversal to send a scout down. Its return step gets the fields.
func (f fragment) asking(child fragment, fields ...field) fragment {
	asker, end := f.entry(), single("return", fields...)
	end.entry().link("parent", asker)
	child = child.then(end)
	asker.link("child", child.entry(), field{"index", value.Int(int32(len(asker.links)))})
	f = f.place(child, 0, f.height)
	f.nodes = append(f.nodes, child.nodes...)
	return f
}

// arm is a branch, with the edge that leads to it.
type arm struct {
	label  string
	body   fragment
	fields []field
}

// branching gives f's step its arms. The earlier arms get the higher ranks, so they run first.
func (f fragment) branching(arms []arm) fragment {
	x, y := f.width, 0
	for _, a := range arms {
		f.entry().link(a.label, a.body.entry(), a.fields...)
		f = f.place(a.body, x, y)
		f.ends, y = append(f.ends, a.body.ends...), y+a.body.height
	}
	for _, a := range slices.Backward(arms) {
		f.nodes = append(f.nodes, a.body.nodes...)
	}
	return f
}

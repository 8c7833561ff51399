// Package machine runs a plan: it holds T, the traversers, and moves them through a flat program.
//
// Every instruction has a first-in, first-out inbox. A schedule only chooses which inbox runs next
// and how much of it, so the state of a run is data and no loop or path uses Go's stack.
// A program is compiled for one run, so its operations may keep state.
package machine

import (
	"slices"

	"gremlin-playground/core/value"
)

// Traverser is the paper's 6-tuple, in one cache line. Its program counter ψ is the inbox that holds it.
type Traverser struct {
	// Value is the location μ. It is value.None in the seed, the one traverser that starts a rooted traversal.
	Value value.Value
	// Bulk is β, how many equal traversers this one stands for.
	Bulk  int64
	path  *pathNode
	extra *extra
	// loops is ι for the innermost loop.
	loops int32
	// id names the traverser in a trace.
	id uint32
	// origin is one more than the handle of the last vertex that the traverser left.
	origin int32
	// unrecorded is set while the location is not yet in path. Most traversers die before it has to be.
	unrecorded bool
	// pathDropped is set in a traced run once the path is kept only for the trace.
	pathDropped bool
}

// extra holds what few traversers have. It is immutable and shared.
type extra struct {
	sack  value.Value
	outer *loopCount
}

// loopCount is the counter of an enclosing loop.
type loopCount struct {
	count int32
	outer *loopCount
}

// Sack returns ς, which is null without withSack().
func (t *Traverser) Sack() value.Value {
	if t.extra == nil {
		return value.Null
	}
	return t.extra.sack
}

// SetSack replaces ς.
func (r *Run) SetSack(t *Traverser, sack value.Value) {
	r.checkSize(sack)
	e := r.extras.New()
	e.sack, e.outer, t.extra = sack, t.outerLoops(), e
}

// GrowSack is SetSack for a collection that has been added to. The one given to withSack() is shared
// by every traverser that has not replaced it, later ones too, so they all see the addition.
func (r *Run) GrowSack(t *Traverser, sack value.Value) {
	if t.extra != r.sack.initial {
		r.SetSack(t, sack)
		return
	}
	r.checkSize(sack)
	t.extra.sack = sack
}

func (t *Traverser) hasSack() bool { return t.extra != nil && !t.extra.sack.IsNull() }

func (t *Traverser) outerLoops() *loopCount {
	if t.extra == nil {
		return nil
	}
	return t.extra.outer
}

// Loops returns ι for the loop that many levels out from the innermost.
func (t *Traverser) Loops(levelsOut int) int32 {
	count := t.loops
	for outer := t.outerLoops(); levelsOut > 0; levelsOut, outer = levelsOut-1, outer.outer {
		if outer == nil {
			return 0
		}
		count = outer.count
	}
	return count
}

// Iteration returns a number that tells apart the passes of all the loops that the traverser is in.
func (t *Traverser) Iteration() uint64 {
	key := uint64(t.loops)
	for outer := t.outerLoops(); outer != nil; outer = outer.outer {
		key = value.Mix(key+1, uint64(outer.count)<<32)
	}
	return key
}

// Origin returns the handle of the last vertex that the traverser left.
func (t *Traverser) Origin() (vertex int32, ok bool) { return t.origin - 1, t.origin != 0 }

// ID returns the traverser's number in the trace, from 1, or 0 in an untraced run.
func (t *Traverser) ID() uint32 { return t.id }

// pathNode is the last entry of a labeled path Δ. Paths share their prefixes.
type pathNode struct {
	before *pathNode
	labels *[]string
	object value.Value
}

func (n *pathNode) has(label string) bool {
	return n.labels != nil && slices.Contains(*n.labels, label)
}

func (r *Run) record(t *Traverser, labels *[]string) {
	node := r.nodes.New()
	node.before, node.labels, node.object = t.path, labels, t.Value
	t.path, t.unrecorded = node, false
}

// Label adds labels to the traverser's location. The labels must not change afterwards.
func (r *Run) Label(t *Traverser, labels *[]string) {
	if !t.unrecorded && t.path != nil {
		if had := t.path.labels; had != nil {
			all := slices.Clone(*had)
			for _, label := range *labels {
				if !t.path.has(label) {
					all = append(all, label)
				}
			}
			labels = &all
		}
		t.path = t.path.before
	}
	r.record(t, labels)
}

// Forget takes a label off every object in the traverser's path.
func (r *Run) Forget(t *Traverser, label string) {
	for link := &t.path; *link != nil; link = &(*link).before {
		node := r.nodes.New()
		*node, *link = **link, node
		if node.has(label) {
			kept := slices.DeleteFunc(slices.Clone(*node.labels), func(l string) bool { return l == label })
			node.labels = &kept
		}
	}
}

// Relocate moves a traverser to v in place.
func (r *Run) Relocate(t *Traverser, v value.Value) {
	r.depart(t)
	if t.Value.Kind() == value.KindVertex {
		t.origin = t.Value.Handle() + 1
	}
	t.Value, t.unrecorded = v, true
}

// depart records the location if paths are tracked, once for all the traversers that will leave it.
func (r *Run) depart(t *Traverser) {
	if r.fullPaths && t.unrecorded {
		r.record(t, nil)
	}
}

// noLabels is shared by the paths that have none.
var noLabels [64][]string

// Path returns Δ. It is whole only if the plan reads paths or the run is traced.
func (t *Traverser) Path() *value.Path { return new(Paths).Of(t) }

// Paths makes paths out of arrays that it shares between them, so that each costs no allocation of its own.
type Paths struct {
	paths   []value.Path
	objects []value.Value
	// made counts them, and so sets the size of the next arrays.
	made int
}

// Of returns what t.Path does.
func (ps *Paths) Of(t *Traverser) *value.Path {
	n := 0
	if t.unrecorded {
		n++
	}
	labeled := false
	for node := t.path; node != nil; node = node.before {
		n, labeled = n+1, labeled || node.labels != nil
	}
	ps.made++
	if len(ps.paths) == 0 {
		ps.paths = make([]value.Path, min(ps.made, 64))
	}
	if len(ps.objects) < n {
		ps.objects = make([]value.Value, max(n, min(n*ps.made, 256)))
	}
	p := &ps.paths[0]
	p.Objects, ps.paths, ps.objects = ps.objects[:n:n], ps.paths[1:], ps.objects[n:]
	if labeled || n > len(noLabels) {
		p.Labels = make([][]string, n)
	} else {
		p.Labels = noLabels[:n:n]
	}
	if t.unrecorded {
		n--
		p.Objects[n] = t.Value
	}
	for node := t.path; node != nil; node = node.before {
		n--
		p.Objects[n] = node.object
		if node.labels != nil {
			p.Labels[n] = *node.labels
		}
	}
	return p
}

// AppendPath appends the objects of Δ, newest first.
func (t *Traverser) AppendPath(to []value.Value) []value.Value {
	if t.unrecorded {
		to = append(to, t.Value)
	}
	for node := t.path; node != nil; node = node.before {
		to = append(to, node.object)
	}
	return to
}

// Labeled returns the latest object with a label, or value.None.
func (t *Traverser) Labeled(label string) value.Value {
	for node := t.path; node != nil; node = node.before {
		if node.has(label) {
			return node.object
		}
	}
	return value.None
}

// AllLabeled returns every object with a label, oldest first.
func (t *Traverser) AllLabeled(label string) []value.Value {
	var found []value.Value
	for node := t.path; node != nil; node = node.before {
		if node.has(label) {
			found = append(found, node.object)
		}
	}
	slices.Reverse(found)
	return found
}

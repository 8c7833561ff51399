package debug

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Step is a row of the pipeline. Rows are in the order of Trace.Steps: each step, then its children.
type Step struct {
	// Text is the step as Gremlin, without the child traversals that have rows of their own.
	Text string
	Kind string
	// Depth counts the steps around it.
	Depth int
	// Role names the child traversal that the step is the first of, as in by(…).
	Role string
	Span diag.Span
}

// node is a step with its place in the plan.
type node struct {
	Step
	step   *plan.Step
	parent int32
	// inline is set if traversers flow from parent into it, as opposed to parent running it as a child.
	inline bool
	// owner is the step itself, or the outermost one that runs it as a child.
	owner   int32
	barrier bool
}

// Steps returns the rows of the pipeline.
func (r *Replay) Steps() []Step {
	steps := make([]Step, len(r.steps))
	for i := range steps {
		steps[i] = r.steps[i].Step
	}
	return steps
}

func (r *Replay) outline() {
	rows := make(map[*plan.Step]int32, len(r.trace.Steps))
	r.steps = make([]node, len(r.trace.Steps))
	for i, s := range r.trace.Steps {
		rows[s] = int32(i)
		row := Step{Text: stepText(s), Kind: stepKind(s), Span: s.Span}
		if s.Is("matchStart", "matchEnd") { // no traverser stops at these, which only name a pattern's ends
			row.Text, row.Kind = callText("as", s.Args), "variable"
			r.labels = append(r.labels, stringArgs(s.Args)...)
		}
		r.steps[i] = node{Step: row, step: s, parent: none, owner: int32(i), barrier: isBarrier(s)}
		r.labels = append(r.labels, s.Labels...)
	}
	slices.Sort(r.labels)
	r.labels = slices.Compact(r.labels)
	for i := range r.steps {
		parent := &r.steps[i]
		inline := parent.step.InlineChildren()
		eachChild(parent.step, func(child *plan.Traversal, role string) {
			for position, s := range child.Steps {
				row, shown := rows[s]
				if !shown {
					continue
				}
				n := &r.steps[row]
				n.parent, n.Depth, n.inline = int32(i), parent.Depth+1, slices.Contains(inline, child)
				if !n.inline || parent.owner != int32(i) {
					n.owner = parent.owner
				}
				if position == 0 {
					n.Role = role
				}
			}
		})
	}
}

// eachChild visits a step's child traversals, with a name for each where there is more than one.
func eachChild(s *plan.Step, visit func(child *plan.Traversal, role string)) {
	children := s.Traversals()
	for i, child := range children {
		switch {
		case len(children) == 1:
			visit(child, "")
		case s.Is("choose"):
			roles := []string{"if", "then", "else"}
			if len(children) < len(s.Args) { // the condition is a predicate or a lambda
				roles = roles[1:]
			}
			visit(child, roles[min(i, len(roles)-1)])
		case s.Is("match"):
			visit(child, "pattern "+strconv.Itoa(i+1))
		default:
			visit(child, "branch "+strconv.Itoa(i+1))
		}
	}
	for i := range s.Mods {
		for _, child := range s.Mods[i].Traversals() {
			visit(child, callText(s.Mods[i].Name, s.Mods[i].Args))
		}
	}
}

func callText(name string, args []plan.Arg) string {
	var texts []string
	for _, arg := range args[:min(len(args), 12)] {
		if plan.TraversalIn(arg.Value) == nil {
			texts = append(texts, literal(arg.Value))
		} else if len(texts) == 0 || texts[len(texts)-1] != "…" {
			texts = append(texts, "…")
		}
	}
	return name + "(" + clip(strings.Join(texts, ", "), 70) + ")"
}

// doubleSuffix matches the type that a literal gives to 0.5, which people leave out.
var doubleSuffix = regexp.MustCompile(`(\.\d+)d\b`)

// literal is an argument as Gremlin text, without the cost of printing all of a large one.
func literal(v value.Value) string {
	if v.Weight() > 50 {
		return v.ConsoleUpTo(70)
	}
	if text := v.Literal(); strings.Contains(text, `"`) {
		return text
	}
	return doubleSuffix.ReplaceAllString(v.Literal(), "$1")
}

func stepText(s *plan.Step) string {
	var calls []string
	if !s.Implicit || len(s.Labels) == 0 {
		calls = append(calls, callText(s.Name(), s.Args))
	}
	for i := range s.Mods {
		switch m := &s.Mods[i]; {
		case len(m.Traversals()) > 0:
		case m.Before:
			calls = slices.Insert(calls, len(calls)-1, callText(m.Name, m.Args))
		default:
			calls = append(calls, callText(m.Name, m.Args))
		}
	}
	if len(s.Labels) > 0 {
		calls = append(calls, "as("+value.Literals(value.Strings(s.Labels).Items())+")")
	}
	return clip(strings.Join(calls, "."), 110)
}

// isBarrier leaves out steps such as limit(), which remember traversers but do not hold them.
func isBarrier(s *plan.Step) bool {
	return s.Has(plan.Reduces) || s.Has(plan.Barrier) && s.Decl.Kind != plan.Filter
}

func stepKind(s *plan.Step) string {
	kind := s.Decl.Kind.String()
	if isBarrier(s) {
		kind = "barrier"
	}
	if s.AddedBy != "" {
		kind += ", added"
	}
	return kind
}

// Count is how many traversers have reached a step, have left it, and are at it now. Bulk is not counted.
type Count struct {
	In, Out, Waiting int
	// Held is set if the step is a barrier that holds some of them.
	Held bool
}

// checkpoints keeps, at regular moments, how many traversers have gone on from each site, so that a seek replays few events.
// Those that entered a child are counted apart, at the odd positions.
type checkpoints struct {
	every int
	saved [][]int32
	now   []int32
}

// start spaces the checkpoints so that together they stay much smaller than the trace.
func (c *checkpoints) start(sites int) {
	c.every, c.now = max(8, sites/32)*machine.PageSize, make([]int32, 2*sites)
	c.saved = [][]int32{slices.Clone(c.now)}
}

func (c *checkpoints) add(first int, page []machine.Record) {
	if tally(c.now, page); (first+len(page))%c.every == 0 {
		c.saved = append(c.saved, slices.Clone(c.now))
	}
}

func tally(bySite []int32, events []machine.Record) {
	for i := range events {
		if e := &events[i]; e.Kind == machine.Entered {
			bySite[2*e.Site+1]++
		} else if e.Kind < machine.Grew {
			bySite[2*e.Site]++
		}
	}
}

// countsAt counts each traverser out of each step that it left and into each that it entered.
// A branch or loop counts as one step around those in it.
func (r *Replay) countsAt(at int) []Count {
	nearest := at / r.counts.every
	bySite := slices.Clone(r.counts.saved[nearest])
	for first := nearest * r.counts.every; first < at; first += machine.PageSize {
		tally(bySite, r.pages[first/machine.PageSize][:min(machine.PageSize, at-first)])
	}
	counts := make([]Count, len(r.steps))
	for i, n := range bySite {
		from, to := r.trace.Sites[i/2].Step, r.trace.Sites[i/2].Next
		if i%2 == 1 {
			from = none
		}
		for n > 0 && from != to {
			if to == none || from != none && r.steps[from].Depth >= r.steps[to].Depth {
				counts[from].Out += int(n)
				from = r.around(from)
			} else {
				counts[to].In += int(n)
				to = r.around(to)
			}
		}
	}
	return counts
}

// around returns the branch or loop that a step is directly in, or none.
func (r *Replay) around(step int32) int32 {
	if n := &r.steps[step]; n.inline {
		return n.parent
	}
	return none
}

// within reports whether a step is nested, at any depth, in another.
func (r *Replay) within(step, outer int32) bool {
	for step > outer {
		if step = r.steps[step].parent; step == outer {
			return true
		}
	}
	return false
}

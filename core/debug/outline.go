package debug

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Step is a row of the pipeline. Rows are in the order of Trace.Steps: each step, then its children.
type Step struct {
	// Text is the step as Gremlin, with an ellipsis for each child traversal, which has rows of its own.
	Text string
	Kind string
	// Depth counts the steps around it.
	Depth int
	// Role names the child traversal that the step is the first of, as in "key: by(…)".
	Role string
	Span diag.Span
}

// node is a step with its place in the plan.
type node struct {
	Step
	step *plan.Step
	// in is the traversal that the step belongs to, and children are its own.
	in       *traversal
	children []*traversal
	// end is the row after the last one that is nested in the step.
	end int32
	// owner is the step itself, or the outermost one that runs it as a child.
	owner int32
}

// traversal is the root, a branch, a loop's body or a child.
type traversal struct {
	plan *plan.Traversal
	// rows are its rows of the pipeline, and steps those of them at which traversers stop.
	rows, steps []int32
	// parent is the step that holds the traversal, or none.
	parent int32
	// inline is set if traversers flow from parent into it, as opposed to parent running it on copies.
	inline bool
	// depth counts the runs on copies that it is inside, as Site.Depth does.
	depth uint8
	// modulator is the call that it stands in, such as by or until. role tells it from its parent's other traversals.
	modulator, role string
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
		row := Step{Text: stepText(s, leaveOut), Kind: s.Decl.Category(), Span: s.Span}
		if s.AddedBy != "" {
			row.Kind += ", added"
		}
		if s.Has(plan.Binds) { // No traverser stops at these steps, which only name the ends of a pattern.
			row.Text, row.Kind = callText("as", s.Args), "variable"
			r.labels = append(r.labels, s.Get("label").Str())
		}
		r.steps[i] = node{Step: row, step: s}
		r.labels = append(r.labels, s.Labels...)
	}
	slices.Sort(r.labels)
	r.labels = slices.Compact(r.labels)
	r.root = &traversal{plan: r.trace.Plan.Root, parent: none}
	r.place(r.root, rows)
}

// place gives each step of a traversal, and of those nested in it, its place in the plan.
func (r *Replay) place(t *traversal, rows map[*plan.Step]int32) {
	for _, s := range t.plan.Steps {
		row, shown := rows[s]
		if !shown {
			continue
		}
		n := &r.steps[row]
		n.in, n.owner, n.end = t, row, row+1
		if t.parent != none {
			n.Depth = r.steps[t.parent].Depth + 1
		}
		if t.depth > 0 {
			n.owner = r.steps[t.parent].owner
		}
		if len(t.rows) == 0 {
			n.Role = t.role
		}
		t.rows = append(t.rows, row)
		if !s.Has(plan.Binds) {
			t.steps = append(t.steps, row)
		}
		inline := s.InlineChildren()
		for _, child := range childrenOf(s) {
			child.parent, child.inline, child.depth = row, slices.Contains(inline, child.plan), t.depth
			if !child.inline {
				child.depth++
			}
			r.place(child, rows)
			for _, inner := range child.rows {
				n.end = max(n.end, r.steps[inner].end)
			}
			if len(child.steps) > 0 {
				n.children = append(n.children, child)
			}
		}
	}
}

func (n *node) barrier() bool { return n.step.Decl.Category() == "barrier" }

// passesAnswersOn reports whether the step's output can be a result of its children, as opposed to being made of them.
func (n *node) passesAnswersOn() bool {
	kind := n.step.Decl.Kind
	return kind != plan.Filter && kind != plan.SideEffect && !n.step.Has(plan.Inline|plan.Barrier) && len(n.step.Traversals()) > 0
}

// childrenOf returns a step's traversals, named after the parameters and modulators that hold them.
func childrenOf(s *plan.Step) []*traversal {
	var children []*traversal
	several := len(s.Traversals()) > 1
	for i, arg := range s.Args {
		if child := plan.TraversalIn(arg.Value); child != nil {
			t := &traversal{plan: child}
			children = append(children, t)
			if several {
				t.role = parameterRole(s.NameOf(i), len(children))
			}
		}
	}
	bys := 0
	for i := range s.Mods {
		m := &s.Mods[i]
		role := callText(m.Name, m.Args)
		if m.Name == "by" {
			role = byRole(s, bys, role)
			bys++
		}
		for _, child := range m.Traversals() {
			children = append(children, &traversal{plan: child, modulator: m.Name, role: role})
		}
	}
	return children
}

// parameterRole turns "branches" into "branch 2", and leaves a name such as "then" as it is.
func parameterRole(parameter string, position int) string {
	if one, many := strings.CutSuffix(strings.Replace(parameter, "ches", "chs", 1), "s"); many {
		return one + " " + strconv.Itoa(position)
	}
	return parameter
}

// byRole says what the by() at a position is for, if the step declares that, and else numbers it among several.
func byRole(s *plan.Step, position int, call string) string {
	if name := s.ByName(position); name != "" {
		return phrase.Clip(name, 30) + ": " + call
	}
	if len(s.Modulators("by")) > 1 {
		return strconv.Itoa(position+1) + ": " + call
	}
	return call
}

// parentOf returns the step that a step is directly nested in, or none.
func (r *Replay) parentOf(step int32) int32 { return r.steps[step].in.parent }

// within reports whether a step is nested, at any depth, in another.
func (r *Replay) within(step, outer int32) bool { return outer < step && step < r.steps[outer].end }

// covers reports whether a step is another, or is nested in it.
func (r *Replay) covers(outer, step int32) bool { return outer <= step && step < r.steps[outer].end }

// childWith returns the traversal of outer that a nested step is in, at any depth, or nil.
func (r *Replay) childWith(outer, step int32) *traversal {
	for ; r.within(step, outer); step = r.parentOf(step) {
		if r.parentOf(step) == outer {
			return r.steps[step].in
		}
	}
	return nil
}

func (r *Replay) isLoop(step int32) bool { return step != none && r.steps[step].step.Has(plan.Loops) }

// bodyOf returns the body of a loop, or nil for any other step.
func (r *Replay) bodyOf(step int32) *traversal {
	if r.isLoop(step) {
		for _, child := range r.steps[step].children {
			if child.inline {
				return child
			}
		}
	}
	return nil
}

// runner names what runs a traversal: its modulator, such as until(), or else its step.
func (r *Replay) runner(t *traversal) string {
	return cmp.Or(t.modulator, r.steps[t.parent].step.Written()) + "()"
}

// source is a traversal as Gremlin, cut to a length. It leaves out the steps that the trace hides.
func (r *Replay) source(t *traversal, limit int) string {
	var calls []string
	for _, step := range t.rows[:min(len(t.rows), limit/4)] {
		calls = append(calls, r.stepSource(step, limit))
	}
	return phrase.Clip(strings.Join(calls, "."), limit)
}

// stepSource is a step with its children written out, if all that fits in a length, and else without them.
func (r *Replay) stepSource(step int32, limit int) string {
	n := &r.steps[step]
	if len(n.children) == 0 || int(n.end-step) > limit/4 {
		return n.Text
	}
	whole := stepText(n.step, func(child *plan.Traversal) string {
		if at := slices.IndexFunc(n.children, func(t *traversal) bool { return t.plan == child }); at >= 0 {
			return r.source(n.children[at], limit)
		}
		return ellipsis
	})
	if len(whole) > limit {
		return n.Text
	}
	return whole
}

const ellipsis = "…"

func leaveOut(*plan.Traversal) string { return ellipsis }

// callText is a call with an ellipsis for its child traversals.
func callText(name string, args []plan.Arg) string { return callWith(name, args, leaveOut) }

func callWith(name string, args []plan.Arg, childText func(*plan.Traversal) string) string {
	const mostArguments = 12
	var texts []string
	for _, arg := range args[:min(len(args), mostArguments)] {
		if child := plan.TraversalIn(arg.Value); child == nil {
			texts = append(texts, literal(arg.Value))
		} else if text := childText(child); text != ellipsis || len(texts) == 0 || texts[len(texts)-1] != ellipsis {
			texts = append(texts, text)
		}
	}
	if len(args) > mostArguments && texts[len(texts)-1] != ellipsis {
		texts = append(texts, ellipsis)
	}
	return name + "(" + phrase.Clip(strings.Join(texts, ", "), 70) + ")"
}

// literal is an argument as people write it, without the cost of printing all of a large one.
func literal(v value.Value) string {
	switch {
	case v.Weight() > 50:
		return v.ConsoleUpTo(70)
	case v.Kind() == value.KindToken:
		return v.String()
	}
	text := v.Literal()
	if strings.Contains(text, `"`) {
		return text
	}
	return withoutDoubleSuffix(text)
}

// withoutDoubleSuffix turns 0.5d into 0.5, since people leave the type out.
func withoutDoubleSuffix(text string) string {
	var kept []byte
	for i := range len(text) {
		afterDigit := i > 0 && '0' <= text[i-1] && text[i-1] <= '9'
		endsWord := i+1 == len(text) || strings.IndexByte(",)]:", text[i+1]) >= 0
		if text[i] != 'd' || !afterDigit || !endsWord {
			kept = append(kept, text[i])
		}
	}
	return string(kept)
}

// stepText keeps every modulator in its place, since their order is their meaning.
func stepText(s *plan.Step, childText func(*plan.Traversal) string) string {
	var calls []string
	if !s.Implicit || len(s.Labels) == 0 {
		calls = append(calls, callWith(s.Name(), s.Args, childText))
	}
	for i := range s.Mods {
		if m := &s.Mods[i]; m.Before {
			calls = slices.Insert(calls, len(calls)-1, callWith(m.Name, m.Args, childText))
		} else {
			calls = append(calls, callWith(m.Name, m.Args, childText))
		}
	}
	if len(s.Labels) > 0 {
		calls = append(calls, "as("+value.Literals(value.Strings(s.Labels).Items())+")")
	}
	return phrase.Clip(strings.Join(calls, "."), 110)
}

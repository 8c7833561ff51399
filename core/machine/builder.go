package machine

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Builder is what a step's Build sees: the step with its arguments, and the run that it is compiled for.
type Builder struct {
	*plan.Step
	Run      *Run
	layout   *layout
	siblings *plan.Traversal
	position int
	starts   bool
}

// Preceding returns the earlier steps of the same traversal.
func (b *Builder) Preceding() []*plan.Step { return b.siblings.Steps[:b.position] }

// Following returns the later ones.
func (b *Builder) Following() []*plan.Step { return b.siblings.Steps[b.position+1:] }

// Fail refuses the step. Its result lets a Build return at once.
func (b *Builder) Fail(format string, args ...any) Op { return b.FailWith(diag.Failf(format, args...)) }

// FailWith refuses the step with an error, which gets the step's span if it has none.
func (b *Builder) FailWith(err error) Op {
	if b.layout.err == nil {
		b.layout.err = diag.At(b.Span, err)
	}
	return Identity{}
}

// Starts reports whether the step is the first of the root traversal.
func (b *Builder) Starts() bool { return b.starts }

// Frame returns the frame that the step runs in.
func (b *Builder) Frame() *Frame { return b.layout.frame }

// Parent returns the step that runs that frame as its child, or nil in the root traversal.
func (b *Builder) Parent() *plan.Step {
	if b.Frame().root {
		return nil
	}
	return b.Frame().halt.step
}

// Looping reports whether traversers reach the step again and again, by a loop of its own frame.
func (b *Builder) Looping() bool { return b.layout.looping > 0 }

// Child compiles a traversal that the step will run for one traverser at a time. It returns nil for nil.
func (b *Builder) Child(t *plan.Traversal) *Frame { return b.layout.child(t, b.Step, false) }

// FirstOf is Child for a traversal of which the step wants only the first result.
func (b *Builder) FirstOf(t *plan.Traversal) *Frame { return b.layout.child(t, b.Step, true) }

// InLoop calls compile as if inside a loop of this name, which is where until() and emit() run.
func (b *Builder) InLoop(name string, compile func()) {
	l := b.layout
	l.loops = append(l.loops, name)
	compile()
	l.loops = l.loops[:len(l.loops)-1]
}

// LoopLevel returns how many levels out the loop of this name is, or -1 if there is none around the step.
func (b *Builder) LoopLevel(name string) int { return loopLevel(b.layout.loops, name) }

func loopLevel(loops []string, name string) int {
	for i, loop := range slices.Backward(loops) {
		if loop == name || name == "" {
			return len(loops) - 1 - i
		}
	}
	return -1
}

// Eval compiles an argument that is a traversal, which gives its first result or value.None,
// a lambda, which is called with the traverser, or a constant.
func (b *Builder) Eval(arg value.Value) Mapping {
	if child := b.FirstOf(plan.TraversalIn(arg)); child != nil {
		return func(_ *Run, t *Traverser) (value.Value, error) { return child.First(t) }
	}
	if lambda := plan.LambdaIn(arg); lambda != nil {
		v := &view{run: b.Run, loops: slices.Clone(b.layout.loops)}
		viewed := value.Opaque(v)
		return func(_ *Run, t *Traverser) (value.Value, error) {
			v.t = t
			result, err := lambda.Call(viewed)
			if result == viewed {
				result = t.Value
			}
			return result, err
		}
	}
	return func(*Run, *Traverser) (value.Value, error) { return arg, nil }
}

// Condition compiles an argument that is a traversal, which holds if it has a result, or a lambda.
func (b *Builder) Condition(arg value.Value) Filtering {
	if child := b.FirstOf(plan.TraversalIn(arg)); child != nil {
		return child.Test
	}
	eval := b.Eval(arg)
	return func(r *Run, t *Traverser) (bool, error) {
		v, err := eval(r, t)
		return truthy(v), err
	}
}

// truthy is Groovy's truth, by which a closure passes or fails.
func truthy(v value.Value) bool {
	switch {
	case isBoolOrNull(v):
		return v.Bool()
	case v.IsNumber():
		return v.Float64() != 0
	case v.IsString():
		return v.Str() != ""
	}
	return v.Depth() == 0 || v.Len() > 0
}

// view shows a traverser to a lambda.
type view struct {
	run   *Run
	t     *Traverser
	loops []string
}

func (v *view) Get() value.Value         { return v.t.Value }
func (v *view) Path() value.Value        { return v.t.Path().Value() }
func (v *view) Bulk() int64              { return v.t.Bulk }
func (v *view) Sack() value.Value        { return v.t.Sack() }
func (v *view) SetSack(sack value.Value) { v.run.SetSack(v.t, sack) }
func (v *view) String() string           { return v.t.Value.String() }

func (v *view) Loops(name string) int { return int(v.t.Loops(max(0, loopLevel(v.loops, name)))) }

func (v *view) Scoped(key string) (value.Value, bool) {
	found, err := v.run.Key(key).Find(v.run, v.t, Last)
	v.run.fail(err)
	return found, !found.IsNone()
}

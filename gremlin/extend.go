package gremlin

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"gremlin-playground/core"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// AddStep gives an engine a step of your own, for scripts and for [Traversal.Step].
//
// The body is a closure whose first parameter is the traverser or its object, and whose others are the step's
// arguments. It returns a slice, with an object for each traverser to emit, so the step can map, filter or split.
// It must depend on nothing but the object and the arguments, because one call serves all the traversers of a bulk.
func AddStep(engine *core.Engine, name string, body any) error {
	f := reflect.ValueOf(body)
	if f.Kind() != reflect.Func || f.Type().NumIn() == 0 || f.Type().NumOut() == 0 || f.Type().Out(0).Kind() != reflect.Slice {
		return fmt.Errorf("the body of %s() must be a function from an object to a slice, but is a %T", name, body)
	}
	if plan.NewLibrary(engine.Steps()).Knows(name) || plan.IsSourceOption(name) {
		return fmt.Errorf("there is already a step called %s()", name)
	}
	call, err := callable(f)
	if err != nil {
		return err
	}
	shape := make([]string, f.Type().NumIn()-1)
	for i := range shape {
		shape[i] = fmt.Sprintf("argument%d:value", i+1)
	}
	engine.AddSteps(&plan.Decl{Name: name, Kind: plan.FlatMap, Shapes: strings.Join(shape, ", "), Build: flatMapping(call)})
	return nil
}

func flatMapping(call func(...value.Value) (value.Value, error)) machine.Build {
	return func(b *machine.Builder) machine.Op {
		args := append([]value.Value{value.Null}, plan.Values(b.Args)...)
		return machine.Each(func(_ *machine.Run, t *machine.Traverser, out *machine.Emitter) error {
			args[0] = t.Value
			objects, err := call(args...)
			for _, object := range objects.Items() {
				out.Move(t, object)
			}
			return err
		})
	}
}

// PlannedStep is a step of a traversal, as a strategy sees it.
type PlannedStep struct {
	Name string
	// Args has nil in the place of a child traversal, a predicate or a closure.
	Args []any
	// Before and After are for the strategy to set, to anonymous traversals that go on either side of the step.
	Before, After Traversal
	// Remove is for the strategy to set, to leave only Before and After.
	Remove bool
}

// AddStrategy gives an engine a strategy of your own, which then rewrites every traversal, in scripts too,
// unless withoutStrategies() names it. By TinkerPop's custom, the name ends in "Strategy".
//
// It calls visit for each step, at any depth, before the optimizations run. An error refuses the traversal.
func AddStrategy(engine *core.Engine, name string, visit func(*PlannedStep) error) error {
	return engine.AddStrategies(&strategy.Strategy{
		Name: name, Category: strategy.Decoration, Default: true,
		Apply: func(p *plan.Plan, _ *value.Map) (err error) {
			p.Root.Walk(nil, func(t *plan.Traversal, _ *plan.Step) {
				var rewritten []*plan.Step
				for i := 0; i < len(t.Steps) && err == nil; i++ {
					var steps []*plan.Step
					steps, err = rewrite(p.Library, t.Steps[i], name, visit)
					rewritten = append(rewritten, steps...)
				}
				t.Steps = rewritten
			})
			return err
		},
	})
}

func rewrite(library *plan.Library, step *plan.Step, by string, visit func(*PlannedStep) error) ([]*plan.Step, error) {
	planned := PlannedStep{Name: step.Name(), Args: make([]any, len(step.Args))}
	for i, arg := range step.Args {
		if arg.Value.Kind() != value.KindOpaque {
			planned.Args[i] = fromValue(arg.Value)
		}
	}
	if err := visit(&planned); err != nil {
		return nil, err
	}
	var sides [2][]*plan.Step
	for i, side := range []Traversal{planned.Before, planned.After} {
		if side.err != nil {
			return nil, side.err
		}
		built, err := library.BuildSteps(side.calls())
		if err != nil {
			return nil, err
		}
		built.Each(func(s *plan.Step) { s.Span, s.AddedBy = step.Span, by })
		sides[i] = built.Steps
	}
	kept := []*plan.Step{step}
	if planned.Remove {
		kept = nil
	}
	steps := slices.Concat(sides[0], kept, sides[1])
	if len(steps) == 0 {
		steps = []*plan.Step{library.NewStep("identity", step.Span)}
	}
	// A label names what comes out of the whole replacement.
	labels := step.Labels
	step.Labels = nil
	steps[len(steps)-1].AddLabels(labels...)
	return steps, nil
}

// Package gremlin embeds Gremlin in Go. Each step is a method, and the traversal runs on a [core.Engine]:
//
//	engine, err := gremlin.Sample(ctx, "modern")
//	g := gremlin.On(engine)
//	oldest, err := g.V().Has("name", "marko").Out("knows").Values("age").Max().Next(ctx)
//
// A [Source] and a [Traversal] are immutable, so they can be kept, extended and run again, from any goroutine.
// Traversals that only read run side by side, each on the graph as it was at its start.
// One that writes runs alone, and changes nothing if it fails. A wrong argument is reported when the traversal runs.
//
// # Values
//
// An argument is nil, a bool, number or string, a slice or map of such values, a [time.Time], a *big.Int, a type
// of this package or a function. An int is an Integer if it fits one; an int64 is always a Long.
//
// In a result an Integer is an int32, a Long an int64, a Double a float64 and a list a []any. The other types are
// [Map], [Set], [Path], [Vertex], [Edge], [Property], [Token], [UUID] and [Decimal]. The result of subgraph() is a
// *core.Engine, and that of profile() a [fmt.Stringer].
//
// # Closures
//
// Where a step takes a lambda, give it any function. A parameter of type [Traverser] gets the traverser, and one of
// another type gets the object, as in func(age int) bool. The function may return a value, an error, or both.
// It runs under the graph's lock, so it must not run a traversal or script on the same engine.
package gremlin

//go:generate go test -run TestStepsAreCurrent -update

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/script"
	"gremlin-playground/core/value"
	"gremlin-playground/samples"
)

// Sample returns an engine that holds a sample graph, such as "modern", "classic", "crew" or "sink".
// The large ones are read from disk: "airports" from a built checkout, and "air-routes" and "grateful-dead" from the current folder.
func Sample(ctx context.Context, name string) (*core.Engine, error) {
	files, err := samples.Files(name, samples.FromDisk)
	if err != nil {
		return nil, samples.Explain(name, err)
	}
	engine := core.New()
	_, err = engine.Load(ctx, files...)
	return engine, err
}

// Source is g: where traversals start. Make one with [On].
type Source struct{ start Traversal }

// On returns the traversal source of an engine's graph.
func On(engine *core.Engine) Source { return Source{Traversal{engine: engine, chain: plan.Source()}} }

// Traversal is a sequence of steps, which has not run yet. The zero Traversal is anonymous and empty.
type Traversal struct {
	engine *core.Engine
	chain  *plan.Chain
	// err is the first argument that could not be converted.
	err error
}

// Anon starts a child traversal, as __ does in other languages.
var Anon Traversal

// Step adds a step by its name, such as one from [AddStep].
func (t Traversal) Step(name string, args ...any) Traversal {
	values, err := toValues(args)
	call := plan.Call{Name: name, Args: make([]plan.Arg, len(values))}
	for i, v := range values {
		call.Args[i].Value = v
	}
	if err != nil && t.err == nil {
		t.err = diag.Failf("%s(): %v", name, err)
	}
	t.chain = t.calls().Then(call)
	return t
}

func (t Traversal) calls() *plan.Chain { return cmp.Or(t.chain, plan.Anonymous()) }

// String returns the traversal as Gremlin 3.8 text.
func (t Traversal) String() string { return t.calls().String() }

// Result is an object at which traversers halted, and how many they are.
type Result struct {
	Value any
	Bulk  int64
}

// The context bounds the time. The heap is the program's, so its growth says nothing about one traversal.
func unbounded() core.Request {
	return core.Request{Limits: machine.Limits{Time: time.Duration(math.MaxInt64), Memory: math.MaxInt64}}
}

func (t Traversal) run(ctx context.Context, limit int64) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		err := cmp.Or(t.err, ctx.Err())
		if err == nil && t.engine == nil {
			err = errors.New("an anonymous traversal has no graph to run on: start with gremlin.On(engine)")
		}
		if err != nil {
			yield(Result{}, err)
			return
		}
		read := func(r plan.Result) Result { return Result{fromValue(r.Value), r.Bulk} }
		for result, err := range core.Traverse(ctx, t.engine, t.chain, limit, unbounded(), read) {
			if diag.LimitOf(err) == "stop" {
				err = ctx.Err()
			}
			if !yield(result, err) {
				return
			}
		}
	}
}

// Bulked is [Traversal.Results] without the repetition, for answers that have billions of equal traversers.
// One object may still come in several results.
func (t Traversal) Bulked(ctx context.Context) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		for result, err := range t.run(ctx, script.All) {
			if err = cmp.Or(err, ctx.Err()); err != nil {
				result = Result{}
			}
			if !yield(result, err) || err != nil {
				return
			}
		}
	}
}

// Results runs the traversal as far as the loop takes it. An error, such as the context's, comes last.
// The body of the loop may run other traversals, even ones that write.
func (t Traversal) Results(ctx context.Context) iter.Seq2[any, error] {
	return func(yield func(any, error) bool) {
		for result, err := range t.Bulked(ctx) {
			for ; result.Bulk > 0 && err == nil; result.Bulk-- {
				if err = ctx.Err(); err == nil && !yield(result.Value, nil) {
					return
				}
			}
			if err != nil {
				yield(nil, err)
				return
			}
		}
	}
}

// ToList runs the traversal to its end and returns the results, if there are at most 16 million.
func (t Traversal) ToList(ctx context.Context) ([]any, error) {
	var list []any
	for result, err := range t.run(ctx, script.All) {
		if err != nil {
			return nil, err
		}
		if result.Bulk > value.MaxWeight-int64(len(list)) {
			return nil, errors.New("the traversal has too many results for a list: use Bulked or Count")
		}
		for range result.Bulk {
			list = append(list, result.Value)
		}
	}
	return list, nil
}

// ErrNoResult is the error of [Traversal.Next] on an empty traversal.
var ErrNoResult = errors.New("the traversal has no result")

// Next runs the traversal from its start up to its first result.
func (t Traversal) Next(ctx context.Context) (any, error) {
	for result, err := range t.run(ctx, 1) {
		return result.Value, err
	}
	return nil, ErrNoResult
}

// Iterate runs the traversal to its end, for its effects.
func (t Traversal) Iterate(ctx context.Context) error {
	for _, err := range t.run(ctx, script.Discard) {
		return err
	}
	return nil
}

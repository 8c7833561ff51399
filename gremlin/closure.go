package gremlin

import (
	"fmt"
	"reflect"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Traverser is what a closure sees of a traverser. It is valid only during the call.
// The closures of by(), of sacks and of folds see only an object, which has no path, sack or loops, and a bulk of 1.
type Traverser struct {
	object value.Value
	view   plan.TraverserView
}

func traverserOf(v value.Value) Traverser {
	if view, ok := value.As[plan.TraverserView](v); ok {
		return Traverser{view.Get(), view}
	}
	return Traverser{object: v}
}

// Get returns the object that the traverser is at.
func (t Traverser) Get() any { return fromValue(t.object) }

// Value returns the value of a property of the element that the traverser is at, or nil.
func (t Traverser) Value(key string) any {
	if !t.object.IsElement() {
		return nil
	}
	for property := range graph.Of(t.object).Properties(t.object) {
		if property.Label() == key {
			return fromValue(property.Content())
		}
	}
	return nil
}

// Path returns the traverser's history.
func (t Traverser) Path() Path {
	if t.view == nil {
		return Path{}
	}
	path, _ := fromValue(t.view.Path()).(Path)
	return path
}

// Sack returns the traverser's sack.
func (t Traverser) Sack() any {
	if t.view == nil {
		return nil
	}
	return fromValue(t.view.Sack())
}

// Bulk returns how many traversers this one stands for.
func (t Traverser) Bulk() int64 {
	if t.view == nil {
		return 1
	}
	return t.view.Bulk()
}

// Loops returns how often the traverser has passed through the innermost repeat().
func (t Traverser) Loops() int {
	if t.view == nil {
		return 0
	}
	return t.view.Loops("")
}

func lambdaOf(f reflect.Value) (value.Value, error) {
	call, err := callable(f)
	lambda := &plan.Lambda{Arity: f.Type().NumIn(), Text: "lambda", Call: call}
	if lambda.Arity == 1 && f.Type().In(0) == reflect.TypeFor[Traverser]() {
		lambda.ReadsPath, lambda.ReadsNames = true, true
	}
	return lambda.Value(), err
}

// callable lets the machine call a Go function.
func callable(f reflect.Value) (func(...value.Value) (value.Value, error), error) {
	signature := f.Type()
	results := signature.NumOut()
	canFail := results > 0 && signature.Out(results-1) == reflect.TypeFor[error]()
	if canFail {
		results--
	}
	if f.IsNil() || signature.IsVariadic() || results > 1 {
		return nil, fmt.Errorf("this %v cannot be a closure, which has fixed parameters and returns a value, an error or both", signature)
	}
	return func(args ...value.Value) (result value.Value, err error) {
		in, err := parameters(signature, args)
		if err != nil {
			return value.Null, err
		}
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("the closure panicked: %v", cause)
			}
		}()
		out := f.Call(in)
		switch {
		case canFail && !out[results].IsNil():
			return value.Null, out[results].Interface().(error)
		case results == 0:
			return value.Null, nil
		}
		return toValue(out[0].Interface(), 0)
	}, nil
}

func parameters(signature reflect.Type, args []value.Value) ([]reflect.Value, error) {
	if len(args) != signature.NumIn() {
		return nil, fmt.Errorf("the closure is a %v, but needs %d parameters here", signature, len(args))
	}
	in := make([]reflect.Value, len(args))
	for i, arg := range args {
		t := traverserOf(arg)
		if in[i] = parameter(t, signature.In(i)); !in[i].IsValid() {
			return nil, fmt.Errorf("the closure is a %v, but was given %s", signature, t.object.Describe())
		}
	}
	return in, nil
}

// parameter returns a traverser or its object as the wanted type. A whole number fits any int type that can hold it,
// and any number fits a float64.
func parameter(t Traverser, wanted reflect.Type) reflect.Value {
	if wanted == reflect.TypeFor[Traverser]() {
		return reflect.ValueOf(t)
	}
	slot, object := reflect.New(wanted).Elem(), reflect.ValueOf(t.Get())
	switch {
	case !object.IsValid() && wanted.Kind() == reflect.Interface:
	case object.IsValid() && object.Type().AssignableTo(wanted):
		slot.Set(object)
	case t.object.IsFixed() && slot.CanInt() && !slot.OverflowInt(t.object.Int64()):
		slot.SetInt(t.object.Int64())
	case t.object.IsNumber() && wanted.Kind() == reflect.Float64:
		slot.SetFloat(t.object.Float64())
	default:
		return reflect.Value{}
	}
	return slot
}

package steps

import (
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func reduceSteps() []*plan.Decl {
	reducing := func(name, shapes, doc, example string, a accumulating) *plan.Decl {
		return &plan.Decl{Name: name, Kind: plan.Map, Traits: plan.Barrier | plan.Reduces, Shapes: shapes, Doc: doc, Example: example, Build: a}
	}
	decls := []*plan.Decl{
		reducing("count", "scope:Scope.global?", "Counts the traversers.", `g.V().out().count()`,
			func(*plan.Step) accumulator { return new(counter) }),
		{
			Name: "count", Kind: plan.Map, Shapes: "scope:Scope.local",
			Doc:     "Counts the items of a collection, map or path. Any other object counts as 1.",
			Example: `g.V().fold().count(local)`,
			Build: mapEach(func(v value.Value) (value.Value, error) {
				if v.IsIterable() || v.IsMap() {
					return value.Long(int64(v.Len())), nil
				}
				return value.Long(1), nil
			}),
		},
	}
	fold := reducing("fold", " | seed:value, operator:Operator/lambda",
		"Gathers the objects into one list, or combines them with a seed by an operator.", `g.V().values("age").fold()`,
		func(step *plan.Step) accumulator { return newFold(step, machine.OperatorOf) })
	fold.Differences = differences{wrapsAround(`g.inject(2147483647, 1).fold(0, sum)`,
		accumulating(func(step *plan.Step) accumulator { return newFold(step, wrappingOperatorOf) }))}
	decls = append(decls, fold)
	both := func(name, what string, a accumulating, in37 ...*plan.Difference) {
		global := reducing(name, "scope:Scope.global?", "Gives the "+what+" of the objects, or no result if there are none.",
			`g.V().values("age").`+name+`()`, a)
		global.Differences = in37
		decls = append(decls, global, &plan.Decl{
			Name: name, Kind: plan.Map, Shapes: "scope:Scope.local", Doc: "Gives the " + what + " of a collection's items.",
			Example: `g.inject([1, 2, 6]).` + name + `(local)`, Build: build(a.local),
		})
	}
	both("sum", "sum", func(*plan.Step) accumulator { return &summer{name: "sum"} }, sumIsWide)
	both("min", "least", func(*plan.Step) accumulator { return &combiner{value.None, value.None, machine.Min, -1, false} })
	both("max", "greatest", func(*plan.Step) accumulator { return &combiner{value.None, value.None, machine.Max, 1, false} })
	both("mean", "mean", func(*plan.Step) accumulator { return &summer{name: "mean", wide: true} })
	return decls
}

var sumIsWide = &plan.Difference{
	In37: "The sum is at least a Long, or a Double.", In38: "It keeps the type of its numbers while it fits.",
	Example: `g.V().values("age").sum()`,
	Change: func(d *plan.Decl) {
		d.Build = accumulating(func(*plan.Step) accumulator { return &summer{name: "sum", wide: true} })
	},
}

// wrapsAround is the difference of a step that does arithmetic with an Operator, and has this body in Gremlin 3.7.
func wrapsAround(example string, body plan.Body) *plan.Difference {
	return &plan.Difference{
		In37: "A Byte, Short or Integer that overflows wraps around.", In38: "It becomes the next wider type.", Example: example,
		Change: func(d *plan.Decl) { d.Build = body },
	}
}

func wrappingOperatorOf(v value.Value) machine.Operator {
	if name := v.TokenOf("Operator"); name == "sum" || name == "minus" || name == "mult" || name == "div" {
		return machine.OperatorOf(v).Wrapping()
	}
	return machine.OperatorOf(v)
}

// accumulator folds traversers into one value.
type accumulator interface {
	add(r *run, batch []traverser) error
	// result returns the value so far, or value.None.
	result(r *run) (value.Value, error)
	reset()
}

// accumulating is the body of a step that is only an accumulator. group() makes one for each of its keys.
type accumulating func(step *plan.Step) accumulator

// Compile implements machine.Body.
func (a accumulating) Compile(b *builder) op { return newReducer(a(b.Step)) }

// IsStepBody implements plan.Body.
func (accumulating) IsStepBody() {}

func newFold(step *plan.Step, operatorOf func(value.Value) machine.Operator) accumulator {
	if !step.Given("seed") {
		return new(folder)
	}
	seed, operator := step.Get("seed"), step.Get("operator")
	c := &combiner{seed: seed, current: seed, operator: operatorOf(operator)}
	if combine, name := c.operator, operator.TokenOf("Operator"); seed.IsCollection() && name != "" {
		// Beside a collection each object is one item, even if it is a collection itself.
		c.operator = func(a, b value.Value) (value.Value, error) { return combine(a, value.List(b)) }
		c.appends = name == "addAll"
	}
	return c
}

// reducer is the barrier around an accumulator.
type reducer struct{ accumulator }

func newReducer(a accumulator) op {
	d := &reducer{a}
	return machine.Fast{Op: d, OnFans: d.onFans}
}

func (d *reducer) Reset() { d.reset() }

func (d *reducer) Process(r *run, batch []traverser, _ *emitter) (int, error) {
	return len(batch), d.add(r, batch)
}

// scalarAccumulator is an accumulator that needs nothing of a traverser but its object and bulk.
type scalarAccumulator interface {
	addValue(r *run, v value.Value, bulk int64) error
}

func addEach(r *run, sum scalarAccumulator, batch []traverser) error {
	for i := range batch {
		if err := sum.addValue(r, batch[i].Value, batch[i].Bulk); err != nil {
			return err
		}
	}
	return nil
}

func (d *reducer) Release(r *run, out *emitter) error {
	defer d.reset()
	return emitResult(r, d, out)
}

func emitResult(r *run, a accumulator, out *emitter) error {
	v, err := a.result(r)
	if !v.IsNone() && err == nil {
		out.Start(v)
	}
	return err
}

// local is the step with Scope.local.
func (a accumulating) local(b *builder) op {
	sum, one := a(b.Step), make([]traverser, 1)
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		sum.reset()
		for _, item := range itemsOf(t.Value) {
			one[0] = traverser{Value: item, Bulk: 1}
			if err := sum.add(r, one); err != nil {
				return value.None, err
			}
		}
		r.Reject("it has no items")
		return sum.result(r)
	})
}

type counter struct{ n int64 }

func (c *counter) reset()                           { c.n = 0 }
func (c *counter) result(*run) (value.Value, error) { return value.Long(c.n), nil }

func (c *counter) add(_ *run, batch []traverser) (err error) {
	for i := 0; i < len(batch) && err == nil; i++ {
		c.n, err = machine.AddBulk(c.n, batch[i].Bulk)
	}
	return err
}

// summer is sum() and mean(). Nulls are skipped, and give null if there is nothing else.
type summer struct {
	name string
	// wide is set if each number is first multiplied by its bulk as a Long.
	wide  bool
	total value.Value
	count int64
	any   bool
}

func (s *summer) reset() { *s = summer{name: s.name, wide: s.wide} }

func (s *summer) add(r *run, batch []traverser) error { return addEach(r, s, batch) }

func (s *summer) addValue(_ *run, v value.Value, bulk int64) (err error) {
	s.any = true
	if !v.IsNumber() {
		if v.IsNull() {
			return nil
		}
		return wrongType(s.name, "numbers", v)
	}
	if s.wide {
		if s.count, err = machine.AddBulk(s.count, bulk); bulk == 1 && v.IsFixed() {
			v = value.Long(v.Int64())
		} else if err == nil {
			v, err = value.Mul(v, value.Long(bulk))
		}
	} else if bulk > 1 {
		v, err = value.Mul(v, narrowest(bulk))
	}
	if err == nil && !s.total.IsNull() {
		v, err = value.Add(s.total, v)
	}
	s.total = v
	return err
}

// narrowest returns a bulk in the smallest type, so that multiplying by it does not widen a sum.
func narrowest(n int64) value.Value {
	switch {
	case n == int64(int8(n)):
		return value.Byte(int8(n))
	case n == int64(int16(n)):
		return value.Short(int16(n))
	}
	return value.Whole(n)
}

func (s *summer) result(*run) (value.Value, error) {
	switch {
	case !s.any:
		return value.None, nil
	case s.name == "sum" || s.total.IsNull():
		return s.total, nil
	}
	return fraction(s.total, value.Long(s.count))
}

// fraction divides without rounding to a whole number.
func fraction(a, b value.Value) (value.Value, error) {
	return value.Div(value.Widen(a, value.Double(0)), b)
}

// combiner applies an operator to each object in turn.
type combiner struct {
	seed, current value.Value
	operator      machine.Operator
	// extreme is -1 for min() and 1 for max(), to which bulk makes no difference.
	extreme int
	// appends is set if the operator takes no longer as current grows.
	appends bool
}

func (c *combiner) reset()                           { c.current = c.seed }
func (c *combiner) result(*run) (value.Value, error) { return c.current, nil }

func (c *combiner) add(r *run, batch []traverser) error { return addEach(r, c, batch) }

func (c *combiner) addValue(r *run, v value.Value, bulk int64) (err error) {
	switch {
	case c.extreme != 0 && v.IsFixed() && v.Kind() == c.current.Kind():
		if v.Int64() > c.current.Int64() == (c.extreme > 0) {
			c.current = v
		}
	case c.current.IsNone():
		c.current = v
		if !v.IsScalar() {
			return wrongType("min() or max", "numbers, strings and dates", v)
		}
	case c.extreme != 0:
		c.current, err = c.operator(c.current, v)
	default:
		for ; bulk > 0 && err == nil; bulk-- {
			if c.current, err = c.operator(c.current, v); err == nil && c.appends {
				err = r.Charge(1 + v.Weight())
			} else if err == nil {
				err = r.Charge(1 + c.current.Weight())
			}
		}
	}
	return err
}

type folder struct {
	items []value.Value
	// list is the last result. The next one only lengthens it, so a trace can show it after every item.
	list value.Value
}

func (f *folder) reset() { *f = folder{} }

func (f *folder) result(*run) (value.Value, error) {
	if f.list.IsNull() {
		f.list = value.List(f.items...)
	} else {
		f.list = f.list.Lengthened(f.items)
	}
	return f.list, nil
}

func (f *folder) add(r *run, batch []traverser) (err error) {
	if f.items == nil {
		f.items = make([]value.Value, 0, len(batch))
	}
	for i := 0; i < len(batch) && err == nil; i++ {
		f.items, err = appendTimes(r, f.items, batch[i].Value, batch[i].Bulk)
	}
	return err
}

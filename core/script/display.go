package script

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// display keeps what the script will answer with: the value of the latest statement that had one.
type display struct {
	shown   value.Value
	shownAt diag.Span
	// echoes says that the value only repeats what was printed.
	echoes bool
	// shows and runs count the values shown and the traversals run.
	shows, runs int
	// loops counts the loops and closures that are running. Their statements show nothing,
	// but what they print is gathered.
	loops    int
	gathered *container
	printed  []string
	// midLine says that the last line printed has not ended.
	midLine bool
}

const (
	maxPrinted     = 1000
	longestPrinted = 1000
)

func (in *interpreter) show(v value.Value, span diag.Span) {
	if in.loops == 0 && !v.IsNone() {
		in.shown, in.shownAt, in.echoes = v, span, false
		in.shows++
	}
}

func (in *interpreter) echo(printed value.Value, span diag.Span) {
	in.show(printed, span)
	in.echoes = in.echoes || in.loops == 0
}

func (in *interpreter) showAssigned(v value.Value, span diag.Span) {
	t, isTraversal := value.As[*traversal](v)
	g, isGraph := value.As[*graph.Graph](v)
	switch {
	case v.Kind() != value.KindOpaque, is[*container](v), is[*optional](v), isTraversal && t.started && t.chain.Rooted():
		in.show(v, span)
	case isGraph && g != in.graph: // a subgraph
		in.show(v, span)
	case isGraph || isTraversal:
		in.show(value.List(), span)
	}
}

// conclude runs the traversal that a statement ends in, if it does, and shows the value.
func (in *interpreter) conclude(v value.Value, span diag.Span) error {
	t, isTraversal := value.As[*traversal](v)
	switch {
	case isTraversal && t.started && !t.finished:
		limit := int64(Shown)
		if in.loops > 0 {
			limit = Discard
		}
		results, err := in.run(t, limit)
		if err != nil {
			return diag.At(span, err)
		}
		v = bulked(results)
	case is[outside](v):
		if o, _ := value.As[outside](v); o.name == theFeatures {
			return diag.Errorf(span, "the list of the graph's features is not available here").WithHint("they are TinkerGraph's")
		}
		return nil
	case is[*class](v):
		return nil
	case is[namespace](v) || is[*closure](v):
		v = value.List()
	}
	in.show(v, span)
	return nil
}

// repeating runs a loop, whose value is whatever it prints.
func (in *interpreter) repeating(span diag.Span, loop func() error) error {
	if in.loops == 0 {
		in.gathered = &container{kind: value.KindList}
		in.echo(value.Opaque(in.gathered), span)
	}
	in.loops++
	defer func() { in.loops-- }()
	return loop()
}

// results lists what v answers with: the items of a collection, or else v itself.
func (in *interpreter) results(v value.Value) ([]plan.Result, error) {
	if t, ok := value.As[*traversal](v); ok && t.started {
		if t.finished {
			return t.pending, nil
		}
		return in.run(t, All)
	}
	if c, ok := value.As[*container](v); ok && c.bulked != nil {
		return c.bulked, nil
	}
	if o, ok := value.As[*optional](v); ok {
		if o.content.IsNone() || !o.fromNext {
			return onlyResult(o.content), nil
		}
		v = o.content
	}
	if in.checking || v.IsNone() {
		return nil, nil
	}
	v, err := in.settle(v)
	if err != nil {
		return nil, err
	}
	var results []plan.Result
	switch v.Kind() {
	case value.KindBulkSet:
		for item, count := range v.Map().All() {
			results = append(results, plan.Result{Value: item, Bulk: count.Int64()})
		}
	case value.KindList, value.KindSet:
		for _, item := range v.Items() {
			results = append(results, plan.Result{Value: printable(item), Bulk: 1})
		}
	default:
		results = onlyResult(printable(v))
	}
	return results, nil
}

func onlyResult(v value.Value) []plan.Result {
	if v.IsNone() {
		return nil
	}
	return []plan.Result{{Value: v, Bulk: 1}}
}

// printable turns the interpreter's own objects, which no format can encode, into their text.
func printable(v value.Value) value.Value {
	if is[*traversal](v) || is[*closure](v) || is[namespace](v) || is[outside](v) || is[*class](v) {
		return value.String(v.String())
	}
	return v
}

// describe names a value for a message.
func describe(v value.Value) string {
	switch {
	case v.IsNone():
		return "nothing"
	case is[*traversal](v):
		return "a traversal"
	case is[*closure](v):
		return "a closure"
	case is[*container](v):
		return "a collection"
	case is[namespace](v), is[outside](v):
		return v.String()
	}
	return v.Describe()
}

// Package plan holds Ψ: first as a Chain, the calls as they were written, and then as a Traversal,
// a tree of steps with their modulators, labels and children. Both keep source spans.
package plan

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

// Arg is one argument. Besides data, its value may be an opaque *Chain (a *Traversal once built),
// *predicate.P, *Lambda, *StrategyRef or *CardinalityValue.
type Arg struct {
	Value value.Value
	Span  diag.Span
}

// Call is one step, modulator or source option, under its TinkerPop 3.8 name.
type Call struct {
	Name string
	Args []Arg
	// Span runs from the name to the closing bracket.
	Span diag.Span
	// NameSpan covers the name alone.
	NameSpan diag.Span
	// Definition is set when the name is a word of a domain language.
	Definition *Definition
}

// Chain is an immutable list of calls. Chains share their prefixes, so Then takes constant time.
type Chain struct {
	before *Chain
	last   Call
	length int
	rooted bool
}

var source, anonymous = Chain{rooted: true}, Chain{}

// Source returns the empty chain that g stands for. Source options such as withSack are calls on it too.
func Source() *Chain { return &source }

// Anonymous returns the empty chain that __ stands for.
func Anonymous() *Chain { return &anonymous }

// Then returns c followed by call.
func (c *Chain) Then(call Call) *Chain { return &Chain{c, call, c.length + 1, c.rooted} }

// Rooted reports whether c started from a traversal source.
func (c *Chain) Rooted() bool { return c.rooted }

// Len returns the number of calls.
func (c *Chain) Len() int { return c.length }

// Last returns the last call, which is zero in an empty chain.
func (c *Chain) Last() Call { return c.last }

// Calls returns the calls in order.
func (c *Chain) Calls() []Call {
	calls := make([]Call, c.length)
	for ; c.length > 0; c = c.before {
		calls[c.length-1] = c.last
	}
	return calls
}

// appendCalls is Calls without copying them.
func (c *Chain) appendCalls(calls []*Call) []*Call {
	start := len(calls)
	for ; c.length > 0; c = c.before {
		calls = append(calls, &c.last)
	}
	slices.Reverse(calls[start:])
	return calls
}

// Value returns c as an argument.
func (c *Chain) Value() value.Value { return value.Opaque(c) }

// String returns the chain as canonical Gremlin text.
func (c *Chain) String() string {
	text := []byte("__")
	if c.rooted {
		text = []byte("g")
	}
	for _, call := range c.Calls() {
		text = appendCall(append(text, '.'), call.Name, call.Args)
	}
	return string(text)
}

// Values returns the values of args.
func Values(args []Arg) []value.Value {
	values := make([]value.Value, len(args))
	for i, arg := range args {
		values[i] = arg.Value
	}
	return values
}

// IsSourceOption reports whether name configures a traversal source rather than starting a traversal.
// "with" does so only before the first step.
func IsSourceOption(name string) bool {
	return strings.HasPrefix(name, "with") && slices.Contains(SourceOptions(), name)
}

// SourceOptions lists the methods that configure a traversal source.
func SourceOptions() []string {
	return []string{
		"with", "withBulk", "withComputer", "withPath", "withSack", "withSideEffect", "withStrategies", "withoutStrategies",
	}
}

// Definition is a word of a domain language, which stands for other steps.
type Definition struct {
	// Expand returns the calls that the word stands for with these arguments.
	Expand func(args []Arg) (*Chain, error)
}

// Lambda is a closure. A step that gives it a traverser passes an opaque TraverserView.
type Lambda struct {
	// Arity is the number of parameters: 1 for the implicit "it". Suppliers are called with none.
	Arity int
	// Text is the closure as written.
	Text string
	// Pure promises that a call changes nothing, which lets the machine batch and merge around it.
	Pure bool
	// ReadsPath is set if it may ask for its traverser's path, and ReadsNames if for any label or side effect.
	ReadsPath, ReadsNames bool
	Call                  func(args ...value.Value) (value.Value, error)
	// Origin is for whoever made the lambda.
	Origin any
}

// Value returns l as an argument.
func (l *Lambda) Value() value.Value { return value.Opaque(l) }

func (l *Lambda) String() string { return l.Text }

// TraverserView is what a lambda sees of a traverser. It is valid only during the call.
type TraverserView interface {
	Get() value.Value
	Path() value.Value
	Bulk() int64
	Sack() value.Value
	SetSack(v value.Value)
	// Loops returns the counter of the loop with this name, or of the innermost loop for "".
	Loops(name string) int
	// Scoped returns what select(key) would find: a map entry, a side effect or a labeled step.
	Scoped(key string) (value.Value, bool)
}

// StrategyRef names a strategy, as in SubgraphStrategy(vertices: hasLabel("person")).
type StrategyRef struct {
	Name string
	// Config maps String keys to settings, and may be nil. Traversals in it are opaque *Chain values.
	Config *value.Map
}

// Value returns s as an argument.
func (s *StrategyRef) Value() value.Value { return value.Opaque(s) }

func (s *StrategyRef) String() string {
	var settings []string
	for key, setting := range s.Config.All() {
		settings = append(settings, key.String()+":"+setting.Literal())
	}
	if len(settings) == 0 {
		return s.Name
	}
	return "new " + s.Name + "(" + strings.Join(settings, ",") + ")"
}

// CardinalityValue is Cardinality.single(v), list(v) or set(v), as a value in a map of properties.
type CardinalityValue struct {
	// Cardinality is a Cardinality token.
	Cardinality value.Value
	Content     value.Value
}

// Value returns c as an argument.
func (c *CardinalityValue) Value() value.Value { return value.Opaque(c) }

func (c *CardinalityValue) String() string {
	return c.Cardinality.Literal() + "(" + c.Content.Literal() + ")"
}

// Result is where a traverser halted, and how many it stands for.
type Result struct {
	Value value.Value
	Bulk  int64
}

package script

import (
	"slices"
	"strings"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// lambdaOrigin is what a lambda was made from, so that a later script can make it again.
type lambdaOrigin struct {
	closure *closure
	step    string
}

// lambda hands c to a step.
func (in *interpreter) lambda(c *closure, step string) *plan.Lambda {
	tests := in.host.Declares(step, takesCondition)
	reads := in.historyReadBy(c)
	call := func(args ...value.Value) (value.Value, error) {
		in.lambdas++
		defer func() { in.lambdas-- }()
		v, err := in.valueOf(c, args...)
		if err != nil {
			return v, err
		}
		if tests {
			holds, err := in.truth(located(v))
			return value.Bool(holds), err
		}
		if is[*traversal](v) {
			items, err := in.items(v)
			return value.List(items...), err
		}
		return in.withoutTraversers(v)
	}
	return &plan.Lambda{
		Arity: c.arity(), Text: c.text, Pure: in.isPure(c), Call: call, Origin: lambdaOrigin{c, step},
		ReadsPath: reads&readsPath != 0, ReadsNames: reads != 0,
	}
}

func takesCondition(d *plan.Decl) bool {
	return d.Kind == plan.Filter || strings.HasPrefix(d.Shapes, "condition:")
}

// historyUse says what code may ask of a traverser's past.
type historyUse uint8

const (
	readsPath historyUse = 1 << iota
	readsSideEffects
)

func historyUseOf(method string) historyUse {
	switch camel(method) {
	case "path":
		return readsPath
	case "sideEffects":
		return readsSideEffects
	}
	return 0
}

// historyReadIn finds the methods in some code that would read the past if they were called on a traverser.
func historyReadIn(code syntax.Node) (use historyUse) {
	syntax.Walk(code, func(n syntax.Node) bool {
		if chain, ok := n.(*syntax.Chain); ok {
			for i := range chain.Links {
				use |= historyUseOf(chain.Links[i].Name)
			}
		}
		return true
	})
	return use
}

// historyReadBy returns what c may ask of its traverser's past. If it hands the traverser on, any helper may be the one to ask.
func (in *interpreter) historyReadBy(c *closure) historyUse {
	if c.code == nil {
		return historyUseOf(c.text) | in.historyReadByHelpers()
	}
	use := historyReadIn(c.code)
	if c.handsOnArgument() {
		use |= in.historyReadByHelpers()
	}
	return use
}

func (in *interpreter) historyReadByHelpers() (use historyUse) {
	for _, u := range in.scripts {
		use |= u.survey().helpers
	}
	return use
}

// handsOnArgument reports whether c does anything with a parameter other than to call its methods.
func (c *closure) handsOnArgument() (handsOn bool) {
	receivers := map[syntax.Node]bool{}
	syntax.Walk(c.code, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Chain:
			receivers[n.Root] = true
		case *syntax.Name:
			isParameter := slices.Contains(c.code.Params, n.Text) || c.code.Implicit && oneOf(n.Text, "it t")
			handsOn = handsOn || isParameter && !receivers[n]
		}
		return !handsOn
	})
	return handsOn
}

// isPure reports whether c plainly has no effects, so that one call can serve equal traversers.
func (in *interpreter) isPure(c *closure) bool {
	if c.code == nil {
		return false
	}
	pure := true
	syntax.Walk(c.code, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Assign, *syntax.Binary:
			pure = pure && !changesState(n)
		case *syntax.Chain:
			pure = pure && n.Root != nil && !isNamed(n.Root, "this self System Console console fmt log logger random UUID uuid") &&
				!slices.ContainsFunc(n.Links, in.mayHaveEffect)
		}
		return pure
	})
	return pure
}

func (in *interpreter) mayHaveEffect(link syntax.Link) bool {
	name := camel(link.Name)
	switch {
	case link.Kind == syntax.Invoke, isMutator(name), strings.HasPrefix(name, "next"), isSubmit(name):
		return true
	case name == "property":
		return len(link.Args) > 1
	case name == "sack":
		return len(link.Args) > 0
	}
	// A closure that a variable holds could do anything.
	return in.host.Declares(name, func(d *plan.Decl) bool { return d.Traits&(plan.Starts|plan.Writes) != 0 }) ||
		oneOf(name, "addVertex addEdge random call apply accept test each forEach fill")
}

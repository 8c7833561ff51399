package script

import (
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// usage answers questions about what the rest of a script does with a variable. It walks the
// tree at the first question, so a plain query pays nothing.
type usage struct {
	statements []syntax.Node
	// mentioned and continued give the last offset at which a name appears at all, and at
	// which it is used as an unfinished traversal rather than as that traversal's result.
	mentioned, continued map[string]int
	// reassigned and touched hold the names that loops, branches and closures assign to or call
	// methods on. Check does not run those, so it cannot know their values.
	reassigned, touched map[string]bool
}

func (u *usage) survey() *usage {
	if u.mentioned != nil {
		return u
	}
	u.mentioned, u.continued = map[string]int{}, map[string]int{}
	u.reassigned, u.touched = map[string]bool{}, map[string]bool{}
	asResult := map[syntax.Node]bool{}
	controlEnd := 0
	visit := func(n syntax.Node) bool {
		inControl := n.Span().Start < controlEnd
		switch n := n.(type) {
		case *syntax.If, *syntax.Loop, *syntax.ForEach, *syntax.Closure, *syntax.Try, *syntax.Comprehension, *syntax.Conditional:
			controlEnd = max(controlEnd, n.Span().End)
		case *syntax.Name:
			u.mentioned[n.Text] = max(u.mentioned[n.Text], n.Span().End)
			u.touched[n.Text] = u.touched[n.Text] || inControl
			if !asResult[n] {
				u.continued[n.Text] = max(u.continued[n.Text], n.Span().End)
			}
		case *syntax.Assign:
			for _, target := range n.Targets {
				if name, ok := target.(*syntax.Name); ok {
					asResult[name] = true
					u.reassigned[name.Text] = u.reassigned[name.Text] || inControl
				}
			}
		case *syntax.Chain:
			markResults(n, asResult)
		}
		return true
	}
	for _, statement := range u.statements {
		syntax.Walk(statement, visit)
	}
	return u
}

// markResults marks the names in a chain that stand where an element is wanted.
func markResults(chain *syntax.Chain, asResult map[syntax.Node]bool) {
	if name, ok := chain.Root.(*syntax.Name); ok && camel(chain.Links[0].Name) == "addEdge" {
		asResult[name] = true
	}
	for i := range chain.Links {
		if link := &chain.Links[i]; oneOf(camel(link.Name), "V E from to addEdge is hasId") {
			for _, arg := range link.Args {
				if name, ok := arg.(*syntax.Name); ok {
					asResult[name] = true
				}
			}
		}
	}
}

// unknown stands, during Check, for a value that only running could give.
type unknown struct{}

func unknownValue() value.Value { return value.Opaque(unknown{}) }

func (in *interpreter) anyUnknown(values ...value.Value) bool {
	for i := 0; in.checking && i < len(values); i++ {
		if is[unknown](values[i]) {
			return true
		}
	}
	return false
}

// cannotKnow reports whether Check must treat a variable's value as unknown.
func (in *interpreter) cannotKnow(name string, v value.Value) bool {
	u := in.uses.survey()
	t, isTraversal := value.As[*traversal](v)
	return u.reassigned[name] || u.touched[name] && (is[*container](v) || isTraversal && t.started)
}

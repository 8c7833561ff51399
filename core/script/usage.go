package script

import (
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// usage answers questions about what the rest of a script does with a variable. It walks the
// tree at the first question, so a plain query pays nothing.
type usage struct {
	statements []syntax.Node
	// mentioned and continued give the last place at which a name appears at all, and at which it is used as an
	// unfinished traversal rather than as that traversal's result. Places count the nodes, and ends has each statement's last.
	mentioned, continued map[string]int
	ends                 map[*syntax.Statement]int
	// reassigned and touched hold the names that loops, branches and closures assign to or call
	// methods on. Check does not run those, so it cannot know their values.
	reassigned, touched map[string]bool
	// helpers is what the script's functions and closures may ask of a traverser that is handed to them.
	helpers         historyUse
	asksSideEffects bool
}

func (u *usage) mentionedAfter(name string, s *syntax.Statement) bool {
	return u.survey().mentioned[name] > u.ends[s]
}

func (u *usage) continuedAfter(name string, s *syntax.Statement) bool {
	return u.survey().continued[name] > u.ends[s]
}

func (u *usage) survey() *usage {
	if u.mentioned == nil {
		u.mentioned, u.continued, u.ends = map[string]int{}, map[string]int{}, map[*syntax.Statement]int{}
		u.reassigned, u.touched = map[string]bool{}, map[string]bool{}
		s := surveyor{usage: u, asResult: map[syntax.Node]bool{}}
		for _, statement := range u.statements {
			syntax.Walk(statement, s.visit)
		}
	}
	return u
}

// surveyor fills in a usage.
type surveyor struct {
	*usage
	place    int
	asResult map[syntax.Node]bool
	// controls and closures count those around the node that is being visited.
	controls, closures int
}

func (s *surveyor) visit(n syntax.Node) bool {
	s.place++
	switch n := n.(type) {
	case *syntax.Statement:
		s.visitInside(n)
		s.ends[n] = s.place
		return false
	case *syntax.Closure, *syntax.Definition:
		s.closures++
		s.visitControl(n)
		s.closures--
		return false
	case *syntax.If, *syntax.Loop, *syntax.ForEach, *syntax.Try, *syntax.Comprehension, *syntax.Conditional:
		s.visitControl(n)
		return false
	case *syntax.Name:
		s.mentioned[n.Text] = s.place
		s.touched[n.Text] = s.touched[n.Text] || s.controls > 0
		if !s.asResult[n] {
			s.continued[n.Text] = s.place
		}
	case *syntax.Assign:
		for _, target := range n.Targets {
			if name, ok := target.(*syntax.Name); ok {
				s.asResult[name] = true
				s.reassigned[name.Text] = s.reassigned[name.Text] || s.controls > 0
			}
		}
	case *syntax.Chain:
		markResults(n, s.asResult)
		for i := range n.Links {
			link := &n.Links[i]
			if s.closures > 0 || link.Kind == syntax.Reference {
				s.helpers |= historyUseOf(link.Name)
			}
			s.asksSideEffects = s.asksSideEffects || len(link.Args) == 0 && oneOf(link.Name, "sideEffects getSideEffects side_effects")
		}
	}
	return true
}

func (s *surveyor) visitControl(n syntax.Node) {
	s.controls++
	s.visitInside(n)
	s.controls--
}

func (s *surveyor) visitInside(n syntax.Node) {
	syntax.Walk(n, func(inner syntax.Node) bool { return inner == n || s.visit(inner) })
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

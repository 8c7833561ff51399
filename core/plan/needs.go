package plan

import (
	"slices"
	"strings"

	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

// Needs says what traversers must carry for a plan, and how freely the machine may batch them.
type Needs struct {
	// Path is set if a step reads the whole path.
	Path bool
	// Origin is set if a step reads the vertex that a traverser came from.
	Origin bool
	// Writes is set if a step changes the graph.
	Writes bool
	// Sequential is set if batching or merging could change the answer: the plan writes, or it feeds
	// a side effect one traverser at a time.
	Sequential bool
	// MergesSacks is set if merging traversers combines their sacks, or drops their bulk, and so is part of the answer.
	MergesSacks bool
	// SharesSack is set if sack(addAll) adds to the one collection or map that all traversers start with.
	SharesSack bool

	names    map[string]bool
	formulas []string
	// anyName is set if a lambda may look up a name that shows only when it runs.
	anyName bool
}

// Reads reports whether a step might look up this label or side effect.
func (n *Needs) Reads(name string) bool {
	return n.anyName || n.names[name] || slices.ContainsFunc(n.formulas, func(f string) bool { return strings.Contains(f, name) })
}

// ReadsHistory reports whether the step itself looks at the path or at labels.
func (s *Step) ReadsHistory() bool {
	return s.Has(ReadsPath|MentionsLabels) || s.Has(ReadsLabels) && (len(s.Args) > 0 || !s.Is("dedup")) || s.HasLambda()
}

// ComparedLabels returns the labels that a where(), or a step at either end of one, refers to.
func (s *Step) ComparedLabels() []string {
	if s.Is("whereStart", "whereEnd", "adjacentTo") {
		return s.Strings("label")
	}
	p := s.Predicate("test")
	if p == nil || !s.Is("where") {
		return nil
	}
	labels := s.Strings("start")
	for _, leaf := range p.Leaves() {
		if labels = append(labels, leaf.Operand.Str()); leaf.Operand.Len() > 0 {
			labels[len(labels)-1] = leaf.Operand.Items()[0].Str()
		}
	}
	return labels
}

// Pure reports whether running the traversal twice on equal traversers is the same as running it once.
func (t *Traversal) Pure() bool {
	return !t.Contains(func(s *Step) bool { return s.Has(Writes|Feeds|Random|Impure) || s.HasLambda() })
}

// Needs analyses the plan as it stands.
func (p *Plan) Needs() Needs {
	n := Needs{Path: p.Option("withPath") != nil}
	if sack := p.Option("withSack"); sack != nil {
		n.MergesSacks = sack.Given("merge")
		n.SharesSack = sack.Get("initial").Depth() > 0 && !sack.Given("split") && p.Root.Contains(func(s *Step) bool {
			return s.Is("sack") && s.Get("operator").TokenOf("Operator") == "addAll"
		})
		n.Sequential = n.SharesSack
	}
	if bulk := p.Option("withBulk"); bulk != nil && !bulk.Get("on").Bool() {
		n.MergesSacks = true
	}
	var streamed []string
	feedsLazily, stopsEarly, marks := false, false, false
	p.Root.Each(func(s *Step) {
		n.note(s)
		marks = marks || leavesMark(s)
		feedsLazily = feedsLazily || s.Has(Feeds) && !s.Has(Barrier)
		stopsEarly = stopsEarly || s.Has(Streams) && s.Given("high")
		if s.Has(Feeds) && (!s.Is("aggregate") || !s.Has(Barrier)) {
			streamed = append(streamed, s.Get("name").Str())
		}
	})
	n.Sequential = n.Sequential || n.Writes || slices.ContainsFunc(streamed, n.Reads) || marks && feedsLocally(p.Root) || feedsLazily && stopsEarly
	return n
}

func (n *Needs) note(s *Step) {
	n.Origin = n.Origin || s.Has(ReadsOrigin)
	n.Writes = n.Writes || s.Has(Writes)
	n.Sequential = n.Sequential || s.Has(Impure)
	n.Path = n.Path || s.Has(ReadsPath)
	s.AnyArg(func(v value.Value) bool {
		if lambda := LambdaIn(v); lambda != nil {
			n.Sequential = n.Sequential || !lambda.Pure
			n.Path = n.Path || lambda.ReadsPath
			n.anyName = n.anyName || lambda.ReadsNames
		} else if s.Has(MentionsLabels) {
			n.formulas = append(n.formulas, v.Str())
		} else if s.Has(ReadsLabels) {
			n.noteNames(v)
		}
		return false
	})
}

func (n *Needs) noteNames(v value.Value) {
	if p, ok := value.As[*predicate.P](v); ok {
		for _, leaf := range p.Leaves() {
			n.noteNames(leaf.Operand)
		}
	}
	if v.IsCollection() {
		for _, item := range v.Items() {
			n.noteNames(item)
		}
	}
	if v.IsString() {
		if n.names == nil {
			n.names = map[string]bool{}
		}
		n.names[v.Str()] = true
	}
}

// leavesMark reports whether running a step again differs for its having run: inject() gives its objects only once.
func leavesMark(s *Step) bool { return s.Has(Feeds) || s.Name() == "inject" }

// feedsLocally reports whether a child that runs for each traverser feeds a side effect or injects.
func feedsLocally(t *Traversal) bool {
	for _, s := range t.Steps {
		inline := s.InlineChildren()
		for _, child := range s.Children() {
			if slices.Contains(inline, child) && feedsLocally(child) || !slices.Contains(inline, child) && child.Contains(leavesMark) {
				return true
			}
		}
	}
	return false
}

package plan

import (
	"slices"
	"strings"
	"sync"

	"gremlin-playground/core/phrase"
)

// Kind is one of the paper's five kinds of step.
type Kind uint8

// The kinds.
const (
	Map Kind = iota
	FlatMap
	Filter
	SideEffect
	Branch
)

func (k Kind) String() string {
	return [...]string{"map", "flatMap", "filter", "sideEffect", "branch"}[k]
}

// Traits are what strategies and the machine need to know about a step.
type Traits uint32

// The traits.
const (
	// Starts: it may follow the traversal source.
	Starts Traits = 1 << iota
	// Barrier: its output depends on more than one traverser, so a branch or loop around it takes all its input at once.
	Barrier
	// Reduces: it turns all its input into one new traverser.
	Reduces
	// Writes: it changes the graph.
	Writes
	// Feeds: it adds to the side effect that its argument "name" names.
	Feeds
	// ReadsPath: it needs the whole path.
	ReadsPath
	// ReadsLabels: its strings may be step labels or names of side effects.
	ReadsLabels
	// MentionsLabels: its strings may contain such names, as a formula does.
	MentionsLabels
	// ReadsOrigin: it needs the vertex that the traverser was last at.
	ReadsOrigin
	// Random: it draws random numbers, or reads the clock.
	Random
	// Travels: it walks along the graph, in an order that the storage decides.
	Travels
	// ToVertices and ToEdges say where such a step leads.
	ToVertices
	ToEdges
	// TestsElement: it tests an element by its label, id or properties alone, so that V() and E() can do it for it.
	TestsElement
	// Orders: the order of its output is part of the answer.
	Orders
	// Tests: it only asks whether the traversals in its arguments have a result.
	Tests
	// Inline: traversers flow through its branches, as opposed to running them one traverser at a time.
	Inline
	// Impure: it has effects that the plan cannot see, so it must run once for each traverser, in order.
	Impure
	// Annotates: it sets properties that last only as long as the run.
	Annotates
	// Streams: although a Barrier, it passes each traverser on at once, as dedup() and limit() do.
	Streams
	// Loops: it sends traversers through its body again and again.
	Loops
	// Binds: it only names the variable at one end of a match() pattern, so no traverser stops at it.
	Binds
	// HoldsLimitBack: TinkerPop does not move a later limit() ahead of it, as it does with other maps and side effects.
	HoldsLimitBack
	// Repeatable: it may stand straight inside repeat(), which reducing steps and inject() otherwise may not.
	Repeatable
	// SeesBulk: its child is given a whole bulk, so merging can change the answer.
	SeesBulk
	// Internal: only strategies make it.
	Internal
	// Defined: it is a word of a domain language, which a strategy expands.
	Defined
)

// Body is how a step runs. The machine defines it; the plan only carries it.
type Body interface{ IsStepBody() }

// Decl declares a step. It feeds argument checking, completion, the reference and execution.
// Overloads that differ in kind, such as count() and count(local), are separate Decls of one name.
type Decl struct {
	Name   string
	Kind   Kind
	Traits Traits
	// Shapes lists the overloads, separated by "|", as in "key:string, value:any | labels:string...".
	// A type is any, value (data only), string, int, number, bool, map, date, traversal, predicate, lambda, strategy, an
	// enumeration such as Scope, or one token such as Scope.local. "/" separates alternatives.
	// "?" marks an optional parameter and "..." any number. A string or map may be null.
	Shapes string
	// Direction is OUT, IN or BOTH for a step that follows edges one fixed way.
	Direction string
	// Modulators lists, separated by spaces, those that may follow: by, from, to, option, with and so on.
	// "by1" allows one by() only.
	Modulators string
	// ByName, if not nil, says in a word what the by() at a position is for.
	ByName func(s *Step, position int) string
	// Absorbs tells whether a later call, though a step elsewhere, is a modulator of this step.
	Absorbs func(Call) bool
	Doc     string
	// Example is a query on the modern graph.
	Example string
	Build   Body
	// Differences say how the step differs in dialect 3.7.
	Differences []*Difference
	// Rewrite, which only a Difference sets, changes the step before the optimizers see it. It returns the steps that replace it, or nil.
	Rewrite func(p *Plan, s *Step) []*Step
	// Lacking is set if the library's dialect has no such step, and says what to write there.
	Lacking string
}

// Category is what people call the step: "barrier" if it holds its input, and else its Kind.
func (d *Decl) Category() string {
	if d.Traits&Barrier != 0 && d.Traits&Streams == 0 {
		return "barrier"
	}
	return d.Kind.String()
}

// Signatures returns the overloads as people would write them.
func (d *Decl) Signatures() []string {
	var texts []string
	for shape := range strings.SplitSeq(d.Shapes, "|") {
		texts = append(texts, d.Name+"("+strings.ReplaceAll(strings.TrimSpace(shape), ":", ": ")+")")
	}
	return texts
}

// ModulatorNames lists the modulators that belong to the step.
func (d *Decl) ModulatorNames() []string {
	if d.Traits&Loops != 0 {
		return []string{"times", "until", "emit"}
	}
	return strings.Fields(strings.ReplaceAll(d.Modulators, "1", ""))
}

func (d *Decl) takes(modulator string) bool {
	return phrase.OneOf(modulator, d.Modulators) || modulator == "by" && phrase.OneOf("by1", d.Modulators)
}

// Library is an instruction set. It is immutable.
type Library struct {
	Dialect Dialect
	// declared is the library as it was declared, in dialect 3.8.
	declared  *Library
	gremlin37 func() *Library
	decls     []*Decl
	named     map[string]meanings
	options   map[string][]overload
}

// meanings are what a name stands for in a traversal. Only to() is both a step and a modulator.
type meanings struct{ steps, modulators []overload }

func (m meanings) writable() bool {
	return len(m.steps) > 0 && m.steps[0].decl.Traits&Internal == 0 || m.modulators != nil
}

// NewLibrary returns the library of these steps. Among overloads the earliest that fits wins.
func NewLibrary(decls []*Decl) *Library {
	l := &Library{Dialect: Gremlin38, decls: decls, named: map[string]meanings{}, options: overloads(OptionDecls())}
	for name, steps := range overloads(decls) {
		l.named[name] = meanings{steps: steps}
	}
	for name, modulators := range overloads(Modulators()) {
		l.named[name] = meanings{l.named[name].steps, modulators}
	}
	l.declared, l.gremlin37 = l, sync.OnceValue(l.deriveGremlin37)
	return l
}

// Decls returns the steps that users may write, in order of declaration.
func (l *Library) Decls() []*Decl {
	return slices.DeleteFunc(slices.Clone(l.decls), func(d *Decl) bool { return d.Traits&Internal != 0 })
}

// Knows reports whether name is a step or modulator that users may write.
func (l *Library) Knows(name string) bool { return l.named[name].writable() }

// Declares reports whether a step or modulator of this name has a declaration that passes the test.
func (l *Library) Declares(name string, test func(*Decl) bool) bool {
	passes := func(o overload) bool { return test(o.decl) }
	return slices.ContainsFunc(l.named[name].steps, passes) || slices.ContainsFunc(l.named[name].modulators, passes)
}

// Names returns the sorted names of the steps and modulators that users may write.
func (l *Library) Names() []string {
	var names []string
	for _, d := range append(l.Decls(), Modulators()...) {
		names = append(names, d.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Modulators declares the calls that change the step before them.
func Modulators() []*Decl {
	const ioExample = `g.io("copy.json").write().iterate(); g.V().drop().iterate(); g.io("copy.json").read().iterate(); g.V().count()`
	return []*Decl{
		{Name: "as", Shapes: "label:string, more:string...",
			Doc:     "Labels the step before it, so that select(), where() and others can come back to it.",
			Example: `g.V().as("a").out("created").as("b").select("a", "b").by("name")`},
		{Name: "by", Shapes: "order:Order? | what:string/T/Column/traversal/lambda, order:Order/lambda?",
			Doc: "Says what to take from each object: a key, a token or a traversal's first result. " +
				"An object that has none is filtered.",
			Example: `g.V().hasLabel("person").order().by("age", desc).values("name")`},
		{Name: "emit", Shapes: "condition:traversal/lambda?",
			Doc:     "Lets a copy of the traverser out of repeat(): before each pass if it stands before it, else after.",
			Example: `g.V(1).repeat(out()).emit().path().by("name")`},
		{Name: "from", Shapes: "where:any", Doc: "Gives the out-vertex of addE(), or the label at which a path starts.",
			Example: `g.V(2).addE("knows").from(V(6))`},
		{Name: "option", Shapes: "branch:traversal | key:any, branch:traversal/map, cardinality:Cardinality?",
			Doc:     "Adds a branch to choose() or branch(), or a case to mergeV() or mergeE().",
			Example: `g.V().choose(label).option("person", values("age")).option("software", values("lang"))`},
		{Name: "read", Doc: "Makes io() load its file into the graph.",
			Example: ioExample},
		{Name: "times", Shapes: "count:int", Doc: "Ends repeat() after this many passes.",
			Example: `g.V(1).repeat(out()).times(2).values("name")`},
		{Name: "to", Shapes: "where:any", Doc: "Gives the in-vertex of addE(), or the label at which a path ends.",
			Example: `g.V(2).addE("knows").to(V(6))`},
		{Name: "until", Shapes: "condition:traversal/lambda",
			Doc:     "Ends repeat() for a traverser that passes: tested before each pass if it stands before it, else after.",
			Example: `g.V(1).repeat(out()).until(hasLabel("software")).path().by("name")`},
		{Name: "with", Shapes: "key:string, value:any?", Doc: "Sets an option of the step before it.",
			Example: `g.V(1).valueMap().with(WithOptions.tokens)`},
		{Name: "write", Doc: "Makes io() save the graph to its file.",
			Example: ioExample},
	}
}

// OptionDecls declares the calls that configure a traversal source.
func OptionDecls() []*Decl {
	return []*Decl{
		{Name: "with", Shapes: "key:string, value:any?", Doc: "Sets an option of the whole traversal.",
			Example: `g.with("evaluationTimeout", 500).V().count()`},
		{Name: "withBulk", Shapes: "on:bool", Doc: "With false, traversers that merge count as one.",
			Example: `g.withBulk(false).V().out("created").barrier().values("name")`},
		{Name: "withComputer", Shapes: "computer:any?", Doc: "Runs in supersteps, with traversers as messages between vertices.",
			Example: `g.withComputer().V().out("knows").count()`},
		{Name: "withPath", Doc: "Tracks every traverser's whole path.",
			Example: `g.withPath().V(1).out("knows").map { it.path().size() }`},
		{Name: "withSack", Shapes: "initial:any, merge:Operator? | initial:any, split:lambda, merge:Operator/lambda?",
			Doc:     "Gives each traverser a sack, and says how the sacks of merging traversers combine.",
			Example: `g.withSack(1.0d).V(1).outE("knows").sack(mult).by("weight").sack()`},
		{Name: "withSideEffect", Shapes: "name:string, initial:any, reducer:Operator/lambda?",
			Doc:     "Defines a side effect, and says how steps add to it.",
			Example: `g.withSideEffect("names", ["josh", "lop"]).V().values("name").where(within("names"))`},
		{Name: "withStrategies", Shapes: "strategies:strategy...", Doc: "Adds or configures strategies.",
			Example: `g.withStrategies(new SubgraphStrategy(vertices: hasLabel("person"))).V(1).out().values("name")`},
		{Name: "withoutStrategies", Shapes: "strategies:strategy...", Doc: "Turns strategies off.",
			Example: `g.withoutStrategies(LazyBarrierStrategy).V().out("created").values("name")`},
	}
}

// The keys of the with() modulators by which strategies configure steps.
const (
	// VisibleProperties holds the traversal that a vertex property must pass to be seen.
	VisibleProperties = "~visibleProperties"
	// VisibleElements holds the traversal that an element must pass for a merge to match it.
	VisibleElements = "~visibleElements"
	// HiddenKey holds a property key that the step must not show.
	HiddenKey = "~hiddenKey"
	// PropertyStamp holds an entry to set on each vertex property that the step adds.
	PropertyStamp = "~propertyStamp"
	// MatchAlgorithm holds "greedy" or "count".
	MatchAlgorithm = "~matchAlgorithm"
	// OrderLimit holds how many of order()'s results are needed.
	OrderLimit = "~orderLimit"
)

// With returns a library that also has these steps.
func (l *Library) With(decls []*Decl) *Library { return NewLibrary(slices.Concat(l.decls, decls)) }

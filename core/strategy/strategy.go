// Package strategy holds the named rewrites of a plan, in the paper's five categories.
//
// A strategy changes the plan in place and keeps source spans. One in the Optimization or
// ProviderOptimization category must not change the answer, unless it is only on by request.
package strategy

import (
	"errors"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Category orders strategies: all of one run before any of the next.
type Category uint8

// The categories. The paper calls ProviderOptimization vendor optimization.
const (
	Decoration Category = iota
	Optimization
	ProviderOptimization
	Finalization
	Verification
)

func (c Category) String() string {
	return [...]string{"decoration", "optimization", "provider optimization", "finalization", "verification"}[c]
}

// Strategy is one named rewrite.
type Strategy struct {
	Name string
	// Aliases are the other names that it has had, as in the paper.
	Aliases  []string
	Category Category
	// Default turns it on without withStrategies().
	Default bool
	// Dialect, if set, is the only one in which it runs.
	Dialect plan.Dialect
	// After and Before name strategies of the same category that it must follow or precede.
	After, Before []string
	// Settings lists the keys that withStrategies() may configure. Nil allows any.
	Settings []string
	Doc      string
	// Concerns, if set, says which steps it works on. A plan that has none of them is passed over.
	Concerns Steps
	// Apply is nil if the strategy has nothing to do in this engine. The settings may be nil.
	Apply func(p *plan.Plan, settings *value.Map) error
}

// Set is strategies in the order in which they apply. It is immutable.
type Set struct {
	ordered, defaults []member
	bits              nameBits
	byName            map[string]*Strategy
}

type member struct {
	*Strategy
	concerns stepBits
}

// Builtin returns the strategies that come with the engine.
func Builtin() []*Strategy {
	return slices.Concat(decorations(), views(), optimizations(), bulking(), shortcuts(), finalizations(), verifications(), idle())
}

// NewSet orders strategies by category, then by After and Before, then as given.
func NewSet(strategies []*Strategy) (*Set, error) {
	s := &Set{byName: map[string]*Strategy{}, bits: nameBits{}}
	for _, strategy := range strategies {
		for _, name := range append([]string{strategy.Name}, strategy.Aliases...) {
			if s.byName[name] != nil {
				return nil, errors.New("two strategies are called " + name)
			}
			s.byName[name] = strategy
		}
	}
	for left := slices.Clone(strategies); len(left) > 0; {
		next := slices.IndexFunc(left, func(candidate *Strategy) bool {
			return !slices.ContainsFunc(left, func(other *Strategy) bool { return other.precedes(candidate) })
		})
		if next < 0 {
			return nil, errors.New("the order of the strategies has a cycle, among them " + left[0].Name)
		}
		m := member{left[next], s.bits.add(left[next].Concerns)}
		if m.Default {
			s.defaults = append(s.defaults, m)
		}
		s.ordered, left = append(s.ordered, m), slices.Delete(left, next, next+1)
	}
	return s, nil
}

func (s *Strategy) precedes(other *Strategy) bool {
	if s.Category != other.Category {
		return s.Category < other.Category
	}
	return slices.Contains(s.Before, other.Name) || slices.Contains(other.After, s.Name)
}

// All returns the strategies in order.
func (s *Set) All() (all []*Strategy) {
	for _, m := range s.ordered {
		all = append(all, m.Strategy)
	}
	return all
}

// Level says which of the default optimizations run. Those named in withStrategies() always do.
type Level uint8

// The levels.
const (
	// All runs every optimization.
	All Level = iota
	// None runs no optimization.
	None
	// BulkingOnly runs LazyBarrierStrategy alone, so that the plan follows the text and traversers still merge.
	BulkingOnly
)

func (l Level) allows(s *Strategy) bool {
	return l == All || s.Category != Optimization && s.Category != ProviderOptimization || l == BulkingOnly && s.Name == lazyBarrier
}

// Apply rewrites the plan with the strategies that it and the level ask for.
// If not nil, after is called after each, and told whether it may have changed the plan.
func (s *Set) Apply(p *plan.Plan, level Level, after func(s *Strategy, ran bool)) error {
	requests, err := s.requests(p)
	if err != nil {
		return err
	}
	candidates := s.ordered
	if requests == nil {
		candidates = s.defaults
	}
	present, outdated := stepBits{}, true
	for _, m := range candidates {
		strategy := m.Strategy
		if strategy.Dialect != "" && strategy.Dialect != p.Library.Dialect {
			continue
		}
		r, named := requests[strategy]
		if named && r.off || !named && (!strategy.Default || !level.allows(strategy)) {
			continue
		}
		always := m.concerns == stepBits{}
		if outdated && !always {
			present, outdated = s.bits.stepsIn(p), false
		}
		runs := strategy.Apply != nil && (always || m.concerns.overlap(present))
		if runs {
			outdated = true
			if err := strategy.Apply(p, r.settings); err != nil {
				return diag.At(r.span, err)
			}
		}
		if after != nil {
			after(strategy, runs)
		}
	}
	return nil
}

type request struct {
	off      bool
	settings *value.Map
	span     diag.Span
}

func (s *Set) requests(p *plan.Plan) (requests map[*Strategy]request, err error) {
	for _, option := range p.Options {
		for _, arg := range option.Args {
			ref, ok := value.As[*plan.StrategyRef](arg.Value)
			if !ok {
				continue
			}
			strategy := s.byName[ref.Name]
			if strategy == nil {
				return nil, diag.Errorf(arg.Span, "unknown strategy %q", ref.Name).Suggest(ref.Name, s.names())
			}
			for key := range ref.Config.All() {
				if strategy.Settings != nil && !slices.Contains(strategy.Settings, key.Str()) {
					return nil, diag.Errorf(arg.Span, "%s has no setting %q", ref.Name, key.String()).Suggest(key.Str(), strategy.Settings)
				}
			}
			if requests == nil {
				requests = map[*Strategy]request{}
			}
			requests[strategy] = request{option.Name == "withoutStrategies", ref.Config, arg.Span}
		}
	}
	return requests, nil
}

func (s *Set) names() []string {
	names := make([]string, len(s.ordered))
	for i, strategy := range s.ordered {
		names[i] = strategy.Name
	}
	return names
}

// rewriter is what most strategies work with: the plan, and the name to sign new steps with.
type rewriter struct {
	*plan.Plan
	name string
}

// step returns a new step that points at the text of the one it comes from.
func (w rewriter) step(from *plan.Step, name string, args ...value.Value) *plan.Step {
	s := w.Library.NewStep(name, from.Span, args...)
	s.AddedBy, s.StandsFor = w.name, from.Written()
	return s
}

// replacing returns a new step that takes over the labels of the last one it replaces, and the text of all.
func (w rewriter) replacing(old []*plan.Step, name string, args ...value.Value) *plan.Step {
	last := old[len(old)-1]
	s := w.step(old[0], name, args...)
	s.Span, s.Labels, s.DropsPath = old[0].Span.Join(last.Span), last.Labels, last.DropsPath
	return s
}

// configure adds a with() modulator.
func (w rewriter) configure(s *plan.Step, key string, setting value.Value) {
	s.Mods = append(s.Mods, w.Library.NewModulator("with", s.Span, value.String(key), setting))
}

// rewriting returns a default strategy that visits every traversal, children first.
func rewriting(s Strategy, visit func(w rewriter, t *plan.Traversal, parent *plan.Step)) *Strategy {
	s.Default = true
	s.Apply = func(p *plan.Plan, _ *value.Map) error {
		w := rewriter{p, s.Name}
		p.Root.Walk(nil, func(t *plan.Traversal, parent *plan.Step) { visit(w, t, parent) })
		return nil
	}
	return &s
}

// idle lists the strategies whose names are accepted although they have nothing to do here.
func idle() []*Strategy {
	const (
		attached = "Results always refer to the graph in memory, so there is nothing to detach."
		source   = "The source option of that name does this directly."
		cluster  = "The computer is a model in one process, so it loads and ships nothing."
	)
	return []*Strategy{
		{Name: "HaltedTraverserStrategy", Category: Decoration, Doc: attached},
		{Name: "EventStrategy", Category: Decoration, Doc: "A script cannot register listeners; the trace shows every change."},
		{Name: "RequirementsStrategy", Category: Decoration, Doc: source},
		{Name: "SackStrategy", Category: Decoration, Doc: source},
		{Name: "SideEffectStrategy", Category: Decoration, Doc: source},
		{Name: "ByModulatorOptimizationStrategy", Category: Optimization, Doc: "The machine calls a simple child directly in any case."},
		{Name: "PathProcessorStrategy", Category: Optimization, Doc: cluster},
		{Name: "GraphFilterStrategy", Category: Optimization, Doc: cluster},
		{Name: "MessagePassingReductionStrategy", Category: Optimization, Doc: cluster},
		{Name: "GValueReductionStrategy", Category: Optimization, Doc: "Variables are replaced by their values before planning."},
		{Name: "TinkerGraphCountStrategy", Category: ProviderOptimization, Doc: "Counting a scan is already a loop over handles."},
		{Name: "ComputerFinalizationStrategy", Category: Finalization, Doc: cluster},
		{Name: "ReferenceElementStrategy", Category: Finalization, Doc: attached},
	}
}

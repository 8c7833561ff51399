package strategy

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func finalizations() []*Strategy {
	return []*Strategy{{
		Name: "MatchAlgorithmStrategy", Category: Finalization, Settings: []string{"matchAlgorithm"},
		Doc:   "Chooses how match() orders its patterns: GreedyMatchAlgorithm, or CountMatchAlgorithm, the default.",
		Apply: chooseMatchAlgorithm,
	}, {
		Name: "ProfileStrategy", Category: Finalization, Default: true, Concerns: Named("profile"),
		Doc: "Puts a probe after every step of a traversal that has profile().",
		Apply: func(p *plan.Plan, _ *value.Map) error {
			if slices.ContainsFunc(p.Root.Steps, func(s *plan.Step) bool { return s.Is("profile") }) {
				p.Root.Each(func(s *plan.Step) { s.Profiled = !s.Is("profile", "matchStart", "matchEnd") })
			}
			return nil
		},
	}}
}

func chooseMatchAlgorithm(p *plan.Plan, settings *value.Map) error {
	setting, set := settings.Field("matchAlgorithm")
	algorithm := "count"
	if name := strings.ToLower(setting.String()); strings.Contains(name, "greedy") {
		algorithm = "greedy"
	} else if set && !strings.Contains(name, "count") {
		return diag.Failf("unknown match algorithm %s", setting.Literal()).WithHint("use GreedyMatchAlgorithm or CountMatchAlgorithm")
	}
	p.Root.Each(func(s *plan.Step) {
		if s.Is("match") {
			rewriter{Plan: p}.configure(s, plan.MatchAlgorithm, value.String(algorithm))
		}
	})
	return nil
}

func verifications() []*Strategy {
	warning := []string{"throwException", "logWarning", "logWarnings"} // the drivers send the plural
	return []*Strategy{{
		Name: "StandardVerificationStrategy", Category: Verification, Default: true, Concerns: Named("repeat"),
		Doc: "Refuses a reducing step or inject() straight inside repeat().",
		Apply: refusing(func(s *plan.Step, _ *value.Map) *diag.Error {
			for i := 0; s.Is("repeat") && i < len(s.Traversal("body").Steps); i++ {
				switch inner := s.Traversal("body").Steps[i]; {
				case inner.Has(plan.Repeatable):
				case inner.Has(plan.Reduces):
					return diag.Errorf(inner.Span, "The parent of a reducing/supplying barrier can not be repeat()-step").
						WithHint("wrap it in local() or map() to reduce for each traverser")
				case inner.Is("inject"):
					return diag.Errorf(inner.Span, "The parent of inject()-step can not be repeat()-step").WithHint("use union() with constant()")
				}
			}
			return nil
		}),
	}, {
		Name: "ComputerVerificationStrategy", Category: Verification, Default: true,
		Doc: "Refuses what the graph computer cannot run: writes. " +
			"Under withComputer() or dialect 2015 it also refuses a child that reads beyond its own vertex, " +
			"and in dialect 2015 a step after order().",
		Apply: verifyComputer,
	}, {
		Name: "LambdaRestrictionStrategy", Aliases: []string{"LambdaVerificationStrategy"}, Category: Verification,
		Doc: "Refuses closures.",
		Apply: refusing(func(s *plan.Step, _ *value.Map) *diag.Error {
			if !s.HasLambda() {
				return nil
			}
			return diag.Failf("The provided traversal contains a lambda step: %s", s).
				WithHint("say it with steps, such as loops().is(lt(5)), which strategies can see into")
		}),
	}, {
		Name: "ReadOnlyStrategy", Category: Verification, Doc: "Refuses steps that change the graph.",
		Apply: refusing(func(s *plan.Step, _ *value.Map) *diag.Error {
			if !s.Has(plan.Writes) {
				return nil
			}
			return diag.Failf("The provided traversal has a mutating step and thus is not read only: %s()", s.Name())
		}),
	}, {
		Name: "EdgeLabelVerificationStrategy", Category: Verification, Settings: warning,
		Doc: "With throwException, refuses out(), in() and their kin without an edge label. With logWarning, notes them.",
		Apply: warningOf(func(s *plan.Step, _ *value.Map) *diag.Error {
			if _, _, walks := heading(s); (walks || s.Is("degree", "sumDegrees", "adjacentTo")) && !s.Given("labels") {
				return diag.Failf("The provided traversal contains a vertex step without any specified edge label")
			}
			return nil
		}),
	}, {
		Name: "ReservedKeysVerificationStrategy", Category: Verification, Settings: append(warning, "keys"),
		Doc:   "With throwException, refuses to set a property called id or label, or one of its keys. With logWarning, notes it.",
		Apply: warningOf(reservedKey),
	}, {
		Name: "VertexProgramRestrictionStrategy", Category: Verification, Doc: "Refuses the graph computer.",
		Apply: func(p *plan.Plan, _ *value.Map) error {
			if p.Computer || p.Root.Contains(isVertexProgram) {
				return diag.Failf("The TraversalSource does not allow the use of a GraphComputer")
			}
			return nil
		},
	}}
}

func isVertexProgram(s *plan.Step) bool {
	return s.Is("pageRank", "peerPressure", "connectedComponent", "shortestPath")
}

type stepCheck func(s *plan.Step, settings *value.Map) *diag.Error

func refusing(check stepCheck) func(*plan.Plan, *value.Map) error {
	return func(p *plan.Plan, settings *value.Map) (err error) {
		p.Root.Contains(func(s *plan.Step) bool {
			if refusal := check(s, settings); refusal != nil {
				err = diag.At(s.Span, refusal)
			}
			return err != nil
		})
		return err
	}
}

func warningOf(check stepCheck) func(*plan.Plan, *value.Map) error {
	return func(p *plan.Plan, settings *value.Map) error {
		err := refusing(check)(p, settings)
		if throws, _ := settings.Field("throwException"); err == nil || throws.Bool() {
			return err
		}
		singular, _ := settings.Field("logWarning")
		if plural, _ := settings.Field("logWarnings"); singular.Bool() || plural.Bool() {
			warning := diag.At(diag.Span{}, err)
			p.Notes = append(p.Notes, diag.Note{Span: warning.Span, Msg: warning.Msg})
		}
		return nil
	}
}

func reservedKey(s *plan.Step, settings *value.Map) *diag.Error {
	reserved, set := settings.Field("keys")
	if !set {
		reserved = value.Strings([]string{"id", "label"})
	}
	calls := s.Modulators("property")
	if s.Is("property") {
		calls = append(calls, &plan.Modulator{Params: s.Params, Span: s.Span})
	}
	for _, call := range calls {
		for _, key := range reserved.Items() {
			if value.Same(call.Get("key"), key) || call.Get("properties").Map().Find(key) >= 0 {
				return diag.Errorf(call.Span, "The provided traversal contains a %s() that is setting a property key to a reserved word: %s",
					s.Name(), key)
			}
		}
	}
	return nil
}

func verifyComputer(p *plan.Plan, _ *value.Map) (err error) {
	if !p.Computer {
		return nil
	}
	for i, s := range p.Root.Steps {
		if p.Library.Dialect == plan.Paper && s.Is("order") && s.Has(plan.Barrier) && i+1 < len(p.Root.Steps) {
			return diag.Errorf(p.Root.Steps[i+1].Span, "ComputerVerificationStrategy: in the paper's graph computer no step may follow order()").
				WithHint("dialect 3.8 allows it")
		}
	}
	strict := p.Library.Dialect == plan.Paper || p.Option("withComputer") != nil
	return refusing(func(s *plan.Step, _ *value.Map) *diag.Error {
		if s.Has(plan.Writes) && !s.Is("io") {
			return diag.Failf("ComputerVerificationStrategy: %s() changes the graph, which the graph computer only reads", s.Name()).
				WithHint("choose another schedule")
		}
		inline := s.InlineChildren()
		for _, child := range s.Children() {
			if strict && !slices.Contains(inline, child) && !s.Is("match", "optional") && !isVertexProgram(s) && leavesStar(child) {
				return diag.Failf("ComputerVerificationStrategy: Local traversals may not traverse past the local star-graph on GraphComputer: %s", s).
					WithHint("a vertex knows only its properties, its edges and the ids of its neighbours")
			}
		}
		return nil
	})(p, nil)
}

// leavesStar reports whether a child reads more of a neighbour than its id.
func leavesStar(t *plan.Traversal) bool {
	away := false
	for _, s := range t.Steps {
		_, _, walks := heading(s)
		reads := walks || listsProperties(s) || s.Is("has", "hasLabel", "hasNot", "label", "degree", "sumDegrees", "adjacentTo")
		if away && (reads || s.Contains(func(inner *plan.Step) bool { return inner != s && inner.Has(plan.Travels) })) {
			return true
		}
		away = away && !s.Has(plan.Reduces) || yieldsVertices(s)
	}
	return false
}

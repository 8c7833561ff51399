// Package universal holds section 6 of the paper: Turing machines as traversals, programs encoded in the
// graph, and the primordial mappings. Scripts reach them through the call() services named paper.*.
//
// Nothing here interprets an encoded program. The Universal Gremlin Machine is the traversal in
// samples/paper/universal.gremlin, which a strategy puts in the place of call("paper.run").
package universal

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/steps"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/universal/primordial"
	"gremlin-playground/core/value"
)

const strategyName = "PaperServiceStrategy"

// service is a steps.Service that a strategy prepares or replaces, since its parameters are code, not data.
type service struct {
	steps.Service
	// expand returns the steps that stand for a call.
	expand func(c *call) ([]*plan.Step, error)
}

func services() []service {
	psiID := [2]string{"psiId", "The number or string that tells programs apart"}
	encoding := [][2]string{
		{"program", "A traversal that starts with V()"}, psiID,
		{"reflect", "Whether the program sees the steps and traversers in the graph"},
	}
	return []service{
		{steps.Service{Name: "paper.turing", Params: [][2]string{
			{"table", "Rows of [state, symbol read, symbol written, \"L\" or \"R\", next state]"},
			{"start", "The first state (default: that of the first row)"},
			{"blank", "The symbol of the cells that are added at the ends of the tape (default: none are)"},
		}}, expandTuring},
		{steps.Service{Name: "paper.encode", Params: encoding, Start: serveEncode}, expandEncode},
		{steps.Service{Name: "paper.run", Params: append(slices.Clip(encoding),
			[2]string{"threads", "How many universal traversers take turns (default: 1)"},
			[2]string{"rounds", "Pauses after this many rounds"},
		)}, expandRun},
		{steps.Service{Name: "paper.results", Params: [][2]string{psiID}}, expandResults},
		{steps.Service{Name: "paper.map", Start: serveMap, Params: [][2]string{
			{"from", "The form that the graph has: MADG (default), MDG, DG or UG"},
			{"to", "The form to give it (default: MADG)"},
		}}, func(c *call) ([]*plan.Step, error) { return c.writer(c.name, c.params), c.mustStart() }},
	}
}

// Services returns the services for an engine's host. They need Strategy.
func Services() []steps.Service {
	var all []steps.Service
	for _, s := range services() {
		if s.Family = "paper"; s.Start == nil {
			s.Start = func(*machine.Run, *value.Map) ([]value.Value, error) { return nil, unprepared() }
		}
		all = append(all, s.Service)
	}
	return all
}

func unprepared() error {
	return diag.Failf("this service needs %s, which is turned off", strategyName)
}

// Strategy returns the decoration that turns calls of the services into steps.
func Strategy() *strategy.Strategy {
	return &strategy.Strategy{
		Name: strategyName, Default: true, After: []string{"DomainLanguageStrategy"}, Before: []string{"ConnectiveStrategy"},
		Concerns: strategy.Named("call"),
		Doc:      "Replaces a call() of paper.run by the Universal Gremlin Machine, and one of paper.turing by the traversal of its table.",
		Apply:    func(p *plan.Plan, _ *value.Map) error { return expandCalls(p) },
	}
}

func expandCalls(p *plan.Plan) (err error) {
	p.Root.Walk(nil, func(t *plan.Traversal, _ *plan.Step) {
		for i := len(t.Steps) - 1; i >= 0 && err == nil; i-- {
			if step := t.Steps[i]; step.Is("call") {
				var replacement []*plan.Step
				if replacement, err = expandCall(p, step); err != nil {
					err = diag.At(step.Span, err)
				} else if replacement != nil {
					replacement[len(replacement)-1].AddLabels(step.Labels...)
					t.Replace(i, i+1, replacement...)
				}
			}
		}
	})
	return err
}

// call is one call() of a service, with its parameters as they were written.
type call struct {
	plan   *plan.Plan
	step   *plan.Step
	name   string
	params *value.Map
}

// expandCall returns nil for a service that is not the paper's.
func expandCall(p *plan.Plan, step *plan.Step) ([]*plan.Step, error) {
	c, all := &call{p, step, step.Get("service").Str(), step.Get("params").Map().Clone()}, services()
	at := slices.IndexFunc(all, func(s service) bool { return s.Name == c.name })
	if at < 0 {
		return nil, nil
	}
	var known []string
	for _, param := range all[at].Params {
		known = append(known, param[0])
	}
	if step.Given("more") {
		return nil, diag.Failf("%s takes its parameters from with() or from a map", c.name).WithHint("write with(%q, ...)", known[0])
	}
	for _, m := range step.Modulators("with") {
		c.params.Put(m.Get("key"), step.Setting(m.Get("key").Str()))
	}
	for key, content := range c.params.All() {
		if !slices.Contains(known, key.Str()) {
			return nil, diag.Failf("%s has no parameter %s", c.name, key.Literal()).Suggest(key.Str(), known)
		}
		if content.Kind() == value.KindOpaque && key.Str() != "program" {
			return nil, diag.Failf("the parameter %s of %s must be a plain value", key.Literal(), c.name)
		}
	}
	return all[at].expand(c)
}

func (c *call) mustStart() error {
	if c.plan.Root.Steps[0] != c.step {
		return diag.Failf("%s works on the whole graph, so it must start a traversal", c.name).WithHint("write g.call(%q)", c.name)
	}
	return nil
}

// writer returns a call() that other strategies know to change the graph.
func (c *call) writer(name string, params *value.Map) []*plan.Step {
	step := c.plan.Library.NewStep("call", c.step.Span, value.String(name), params.Value())
	decl := *step.Decl
	decl.Traits |= plan.Writes
	step.Decl = &decl
	return []*plan.Step{step}
}

// count returns a parameter that is a whole number within bounds.
func (c *call) count(name string, fallback, least, most int64) (int64, error) {
	v, given := c.params.Field(name)
	if !given {
		return fallback, nil
	}
	if !v.IsFixed() || v.Int64() < least || v.Int64() > most {
		return 0, diag.Failf("%s must be a whole number from %d to %d, but is %s", name, least, most, v.Describe())
	}
	return v.Int64(), nil
}

func serveMap(r *machine.Run, params *value.Map) ([]value.Value, error) {
	if !r.Needs.Writes {
		return nil, unprepared()
	}
	var forms [2]primordial.Form
	for i, key := range []string{"from", "to"} {
		if name, given := params.Field(key); given {
			var err error
			if forms[i], err = primordial.FormNamed(name.String()); err != nil {
				return nil, err
			}
		}
	}
	if err := primordial.Map(r.Graph, forms[0], forms[1], r.Charge); err != nil {
		return nil, err
	}
	report := value.NewMap(3)
	report.Set("form", value.String(forms[1].String()))
	report.Set("vertices", value.Whole(int64(r.Graph.VertexCount())))
	report.Set("edges", value.Whole(int64(r.Graph.EdgeCount())))
	return []value.Value{report.Value()}, nil
}

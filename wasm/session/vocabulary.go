package session

import (
	"context"
	"slices"
	"strings"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

type checkArgs struct{ Script, Dialect string }

type checked struct {
	Error  *message
	Advice []remark
}

func (s *session) check(args checkArgs) (checked, error) {
	request := s.request(args.Script, options{Dialect: args.Dialect})
	if _, err := s.engine.Check(context.Background(), request); err != nil {
		return checked{Error: positionsIn(args.Script).failure(err)}, nil
	}
	return checked{Advice: s.proofread(request)}, nil
}

// stepDoc describes every step, modulator and source option of one name.
type stepDoc struct {
	Name, Kind, Doc, Example string
	Signatures, Modulators   []string
	// Starts is set if it may follow g.
	Starts bool
}

type vocabulary struct {
	Steps                  []stepDoc
	Enums                  []value.Enum
	Predicates, Strategies []string
	Limits                 limits
}

func (s *session) vocabulary(none) (vocabulary, error) {
	v := vocabulary{Enums: value.Enums(), Predicates: predicate.Names(), Limits: s.withDefaults(limits{})}
	add := func(decl *plan.Decl, kind string, starts bool) {
		at := slices.IndexFunc(v.Steps, func(doc stepDoc) bool { return doc.Name == decl.Name })
		if at < 0 {
			at, v.Steps = len(v.Steps), append(v.Steps, stepDoc{Name: decl.Name, Kind: kind, Example: decl.Example})
		}
		doc := &v.Steps[at]
		doc.Doc, doc.Starts = strings.TrimSpace(doc.Doc+" "+decl.Doc), doc.Starts || starts
		doc.Signatures, doc.Modulators = append(doc.Signatures, decl.Signatures()...), append(doc.Modulators, decl.ModulatorNames()...)
	}
	for _, decl := range s.engine.Steps() {
		add(decl, decl.Category(), decl.Traits&plan.Starts != 0)
	}
	for _, decl := range plan.Modulators() {
		add(decl, "modulator", false)
	}
	for _, decl := range plan.OptionDecls() {
		add(decl, "source option", true)
	}
	for _, strategy := range s.engine.Strategies() {
		v.Strategies = append(v.Strategies, strategy.Name)
	}
	return v, nil
}

package session

import (
	"context"
	"slices"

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

type stepDoc struct {
	Name, Kind, Doc string
	Signatures      []string
}

type vocabulary struct {
	Steps  []stepDoc
	Tokens []string
	Limits limits
}

func (s *session) vocabulary(none) (vocabulary, error) {
	v := vocabulary{Tokens: predicate.Names(), Limits: s.withDefaults(limits{})}
	add := func(decl *plan.Decl, kind string) {
		at := slices.IndexFunc(v.Steps, func(doc stepDoc) bool { return doc.Name == decl.Name })
		if at < 0 {
			v.Steps = append(v.Steps, stepDoc{decl.Name, kind, decl.Doc, decl.Signatures()})
			return
		}
		doc := &v.Steps[at]
		doc.Doc, doc.Signatures = doc.Doc+" "+decl.Doc, append(doc.Signatures, decl.Signatures()...)
	}
	for _, decl := range s.engine.Steps() {
		add(decl, decl.Category())
	}
	for _, decl := range plan.Modulators() {
		add(decl, "modulator")
	}
	for _, decl := range plan.OptionDecls() {
		add(decl, "source option")
	}
	for _, enum := range value.Enums() {
		v.Tokens = append(append(v.Tokens, enum.Name), enum.Tokens...)
	}
	for _, strategy := range s.engine.Strategies() {
		v.Tokens = append(v.Tokens, strategy.Name)
	}
	slices.Sort(v.Tokens)
	v.Tokens = slices.Compact(v.Tokens)
	return v, nil
}

package plan

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

// Dialect chooses among the meanings that Gremlin has had.
type Dialect string

// The dialects.
const (
	Gremlin38 Dialect = "3.8"
	Gremlin37 Dialect = "3.7"
	// Paper is 3.8, but with the paper's meaning where the two clash.
	Paper Dialect = "2015"
)

// ParseDialect returns the dialect of a name, which is Gremlin38 for "".
func ParseDialect(name string) (Dialect, error) {
	switch dialect := Dialect(name); dialect {
	case "":
		return Gremlin38, nil
	case Gremlin38, Gremlin37, Paper:
		return dialect, nil
	}
	return "", diag.Failf("unknown dialect %q", name).WithHint("use 3.8, 3.7 or 2015")
}

// Difference is one way in which Gremlin 3.7 differs from 3.8. The steps that it concerns list it in their Decl.
// It feeds both the dialect and docs/dialects.md.
type Difference struct {
	// In37 and In38 say what each version does.
	In37, In38 string
	// Example is a script on the modern graph that shows it.
	Example string
	// Change turns a copy of the step's declaration into that of 3.7.
	Change func(d *Decl)
	// Adds declares steps that only 3.7 has.
	Adds []*Decl
}

// NewIn38 is the difference of a step that 3.7 lacks. Instead says what to write there.
func NewIn38(instead, example string) []*Difference {
	return []*Difference{{
		In37: "There is no such step. " + instead, In38: "It is new.", Example: example,
		Change: func(d *Decl) { d.Lacking = instead },
	}}
}

// LanguageDifferences are those that belong to no one step.
func LanguageDifferences() map[string]*Difference {
	return map[string]*Difference{
		"Literals": {
			In37: "A number with a fraction and no suffix is a BigDecimal.", In38: "It is a Double.",
			Example: `g.inject(0.1, 0.2).sum()`,
		},
		"datetime": {
			In37: "It gives a Date, which has no offset.", In38: "It gives an OffsetDateTime.",
			Example: `g.inject(datetime("2015-10-27T09:00+02:00"))`,
		},
		"typeOf": {In37: "There is no such predicate.", In38: "It is new.", Example: `g.inject(1, "a").is(typeOf(GType.STRING))`},
	}
}

// DecimalLiterals reports whether 0.5 is a BigDecimal rather than a Double.
func (d Dialect) DecimalLiterals() bool { return d == Gremlin37 }

// Date returns a date in the type that datetime() gives.
func (d Dialect) Date(date value.Value) value.Value {
	if d == Gremlin37 {
		return date.AsJavaDate()
	}
	return date
}

// For returns the library of a dialect.
func (l *Library) For(dialect Dialect) *Library {
	switch dialect {
	case Gremlin37:
		return l.declared.gremlin37()
	case Paper:
		paper := *l.declared
		paper.Dialect = Paper
		return &paper
	default:
		return l.declared
	}
}

func (l *Library) deriveGremlin37() *Library {
	var decls []*Decl
	for _, declared := range l.decls {
		d := *declared
		decls = append(decls, &d)
		for _, difference := range d.Differences {
			if difference.Change != nil {
				difference.Change(&d)
			}
			decls = append(decls, difference.Adds...)
		}
	}
	derived := NewLibrary(decls)
	derived.Dialect, derived.declared = Gremlin37, l
	return derived
}

// NeedsGremlin38 is the error of something that dialect 3.7 lacks.
func NeedsGremlin38(span diag.Span, what string) *diag.Error {
	return diag.Errorf(span, "%s needs Gremlin 3.8", what)
}

// checkDialect refuses a call that the library's dialect lacks.
func (l *Library) checkDialect(decl *Decl, call *Call) error {
	if l.Dialect != Gremlin37 {
		return nil
	}
	if decl.Lacking != "" {
		return NeedsGremlin38(call.Span, string(appendCall(nil, call.Name, call.Args))).WithHint("%s", decl.Lacking)
	}
	for _, arg := range call.Args {
		p, ok := value.As[*predicate.P](arg.Value)
		if ok && slices.ContainsFunc(p.Leaves(), func(leaf *predicate.P) bool { return leaf.Op == predicate.TypeOf }) {
			return NeedsGremlin38(arg.Span, "typeOf()")
		}
	}
	return nil
}

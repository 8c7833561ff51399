package plan

import "slices"

// Declares reports whether a step or modulator of this name has a declaration that passes the test.
func (l *Library) Declares(name string, test func(*Decl) bool) bool {
	passes := func(o overload) bool { return test(o.decl) }
	return slices.ContainsFunc(l.steps[name], passes) || slices.ContainsFunc(l.modulators[name], passes)
}

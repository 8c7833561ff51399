package script

import (
	"errors"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// jump carries a return, break or continue up to the statement that it ends.
type jump struct {
	word   string
	span   diag.Span
	result value.Value
}

func (j *jump) Error() string { return j.word + " is outside a loop" }

// finishJump settles an error that has reached the top of the script, where return is allowed.
func (in *interpreter) finishJump(err error) error {
	j, ok := errors.AsType[*jump](err)
	if !ok {
		return err
	}
	if j.word != "return" {
		return diag.At(j.span, err)
	}
	return in.conclude(j.result, j.span)
}

// block runs statements. With wantValue the last gives the block's value, and a traversal there
// is returned instead of being run.
func (in *interpreter) block(statements []syntax.Node, wantValue bool) (result value.Value, err error) {
	for _, n := range statements {
		if f, ok := n.(*syntax.Function); ok {
			in.defineFunction(f)
		}
	}
	result = value.None
	for i, n := range statements {
		last := i == len(statements)-1
		if result, err = in.recorded(n, wantValue && last); err == nil {
			continue
		}
		if s, ok := n.(*syntax.Statement); !ok || !s.Failed || last || errors.Is(err, errEnough) || errors.Is(err, errExit) || diag.At(n.Span(), err).Limit != "" {
			return result, err
		}
		in.note(n.Span(), "This statement failed in the transcript and fails here too, so the script went on: "+err.Error())
	}
	return result, nil
}

func (in *interpreter) execute(n syntax.Node, wantValue bool) (value.Value, error) {
	if in.depth++; in.depth > maxEvalDepth {
		in.depth--
		return value.None, diag.At(n.Span(), tooDeep("the script"))
	}
	defer func() { in.depth-- }()
	switch n := n.(type) {
	case *syntax.Statement:
		return in.statement(n, wantValue)
	case *syntax.Block:
		return in.block(n.Body, wantValue)
	case *syntax.Class:
		return value.None, in.defineClass(n)
	case *syntax.Try:
		return in.try(n, wantValue)
	case *syntax.Definition:
		return value.None, in.defineWord(n)
	case *syntax.Request:
		_, err := in.submit(n.Body.Parts, nil, n.Span())
		return value.None, err
	case *syntax.Keyword:
		return value.None, in.keyword(n)
	}
	if in.checking {
		return value.None, nil
	}
	switch n := n.(type) {
	case *syntax.If:
		return in.branch(n, wantValue)
	case *syntax.Loop:
		return value.None, in.looping(loopNames(n), func() error { return in.repeating(n.Span(), func() error { return in.loop(n) }) })
	case *syntax.ForEach:
		return value.None, in.looping(n.Names, func() error { return in.repeating(n.Span(), func() error { return in.forEach(n) }) })
	}
	return value.None, nil
}

func (in *interpreter) statement(s *syntax.Statement, wantValue bool) (value.Value, error) {
	v, err := in.reference(s.X)
	if err != nil || wantValue {
		return v, err
	}
	t, isTraversal := value.As[*traversal](v)
	assignment, assigns := s.X.(*syntax.Assign)
	switch {
	case assigns:
		name, _ := assignment.Targets[0].(*syntax.Name)
		if isTraversal && name != nil && !t.finished && !s.Quiet && !in.uses.continuedAfter(name.Text, s) && in.writes(t) {
			// The console would iterate it, and nothing later will.
			err = in.finish(t)
		}
		if assignment.Value != nil && (name == nil || name.Text != "err") {
			in.showAssigned(v, s.Span())
		}
	case isTraversal && in.extendsVariable(s, t):
	default:
		err = in.conclude(v, s.Span())
	}
	if s.Quiet {
		in.show(value.List(), s.Span())
	}
	if err != nil {
		return value.None, diag.At(s.Span(), err)
	}
	return value.None, nil
}

func (in *interpreter) writes(t *traversal) bool {
	_, chain, err := in.runnable(t)
	return err == nil && t.started && in.host.Writes(chain)
}

// extendsVariable handles a statement such as t.has("age"), which in Java adds a step to t for
// a later statement to run.
func (in *interpreter) extendsVariable(s *syntax.Statement, result *traversal) bool {
	chain, ok := s.X.(*syntax.Chain)
	if !ok || result.finished || s.Prompted && !s.Quiet {
		return false
	}
	name, ok := chain.Root.(*syntax.Name)
	if chain.Root == nil && len(chain.Links) == 1 && len(chain.Links[0].Args) > 0 { // addFilters(t)
		name, ok = chain.Links[0].Args[0].(*syntax.Name)
	}
	if !ok {
		return false
	}
	held, _ := in.scope.lookup(name.Text)
	t, ok := value.As[*traversal](held)
	isParameter := slices.Contains(in.scope.names[:in.scope.parameters], name.Text)
	if !ok || !t.started || t.finished || !isParameter && !in.uses.mentionedAfter(name.Text, s) {
		return false
	}
	*t = *result
	in.note(s.Span(), "These steps were added to "+name.Text+", which a later statement uses.")
	return true
}

func (in *interpreter) keyword(n *syntax.Keyword) (err error) {
	v := value.None
	switch {
	case n.Word == "throw" || n.Word == "raise":
		return diag.Errorf(n.Span(), "the script stopped itself here")
	case n.X != nil:
		if v, err = in.reference(n.X); err != nil {
			return err
		}
	}
	if n.Word != "assert" {
		return &jump{n.Word, n.Span(), v}
	}
	holds, err := in.truth(v)
	if err == nil && !holds && !in.checking {
		return diag.Errorf(n.Span(), "the assertion is false")
	}
	return err
}

// try catches only next() on an empty traversal, the one failure that scripts plan for. Any
// other is shown, since a pasted handler would hide it.
func (in *interpreter) try(n *syntax.Try, wantValue bool) (value.Value, error) {
	result, err := in.block(n.Body, wantValue)
	if e, ok := errors.AsType[*diag.Error](err); ok && e.Msg == noResult && n.Catch != nil {
		result, err = in.block(n.Catch, wantValue)
	}
	if _, jumps := errors.AsType[*jump](err); err == nil || jumps {
		if _, finallyErr := in.block(n.Finally, false); finallyErr != nil {
			return value.None, finallyErr
		}
	}
	return result, err
}

func (in *interpreter) branch(n *syntax.If, wantValue bool) (value.Value, error) {
	for _, arm := range n.Arms {
		if holds, err := in.condition(arm.Cond); err != nil {
			return value.None, err
		} else if holds {
			return in.block(arm.Body, wantValue)
		}
	}
	return value.None, nil
}

// condition evaluates a test; one that is left out holds.
func (in *interpreter) condition(n syntax.Node) (bool, error) {
	if n == nil {
		return true, nil
	}
	v, err := in.reference(n)
	if err != nil {
		return false, err
	}
	holds, err := in.truth(v)
	if err != nil {
		return false, diag.At(n.Span(), err)
	}
	return holds, nil
}

// turn runs a loop's body once and says whether the loop goes on.
func (in *interpreter) turn(body []syntax.Node, span diag.Span) (bool, error) {
	if err := in.host.Charge(0); err != nil {
		return false, diag.At(span, err)
	}
	_, err := in.block(body, false)
	if j, ok := errors.AsType[*jump](err); ok && j.word != "return" {
		return j.word == "continue", nil
	}
	return err == nil, err
}

// loopNames returns the variable that a three-part loop starts by setting, if it has one.
func loopNames(n *syntax.Loop) []string {
	if s, ok := n.Init.(*syntax.Statement); ok {
		if a, ok := s.X.(*syntax.Assign); ok && a.Declare && len(a.Targets) == 1 {
			if name, ok := a.Targets[0].(*syntax.Name); ok {
				return []string{name.Text}
			}
		}
	}
	return nil
}

func (in *interpreter) loop(n *syntax.Loop) error {
	if n.Init != nil {
		if _, err := in.execute(n.Init, false); err != nil {
			return err
		}
	}
	for {
		if holds, err := in.condition(n.Cond); err != nil || !holds {
			return err
		}
		if again, err := in.turn(n.Body, n.Span()); !again {
			return err
		}
		if n.Post != nil {
			if _, err := in.reference(n.Post); err != nil {
				return err
			}
		}
	}
}

func (in *interpreter) forEach(n *syntax.ForEach) error {
	over, err := in.eval(n.Over)
	if err != nil {
		return err
	}
	items, err := in.loopItems(over, n.Indexed, len(n.Names))
	if err != nil {
		return diag.At(n.Over.Span(), err)
	}
	for _, item := range items {
		if err := in.bindNames(in.scope, n.Names, item); err != nil {
			return diag.At(n.Over.Span(), err)
		}
		if again, err := in.turn(n.Body, n.Span()); !again {
			return err
		}
	}
	return nil
}

// loopItems lists what a loop visits, which for a map or a Go range depends on the language.
func (in *interpreter) loopItems(over value.Value, indexed bool, names int) ([]value.Value, error) {
	switch {
	case over.IsMap() && names == 1 && (indexed || in.language == syntax.Python || in.language == syntax.JavaScript):
		return over.Map().Keys(), nil
	case indexed && over.IsFixed():
		return in.sequence(0, over.Int64(), 1)
	}
	items, err := in.items(over)
	if err != nil || !indexed || over.IsMap() {
		return items, err
	}
	items = slices.Clone(items)
	for i, item := range items {
		if items[i] = value.Whole(int64(i)); names > 1 {
			items[i] = value.List(items[i], item)
		}
	}
	return items, nil
}

// bindNames declares one name as item, or several as its parts.
func (in *interpreter) bindNames(s *scope, names []string, item value.Value) error {
	if len(names) == 1 {
		s.declare(names[0], item)
		return nil
	}
	parts, err := in.unpack(item, len(names))
	for i := range parts {
		s.declare(names[i], parts[i])
	}
	return err
}

func (in *interpreter) unpack(v value.Value, n int) ([]value.Value, error) {
	if v.Kind() == value.KindEntry && n == 2 {
		key, content := v.Entry()
		return []value.Value{key, content}, nil
	}
	parts, err := in.items(v)
	if err != nil || len(parts) < n {
		return nil, diag.Failf("expected %d values, but found %s", n, describe(v))
	}
	return parts[:n], nil
}

package script

import (
	"errors"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// eval returns the value of an expression, with any collection as it is now.
func (in *interpreter) eval(n syntax.Node) (value.Value, error) {
	v, err := in.reference(n)
	if err != nil || v.Kind() < value.KindOpaque {
		return v, err
	}
	if v, err = in.settle(v); err != nil {
		return v, diag.At(n.Span(), err)
	}
	return v, nil
}

// reference is like eval, but a variable's collection stays changeable, and a call that returns
// nothing gives value.None.
func (in *interpreter) reference(n syntax.Node) (v value.Value, err error) {
	if in.depth++; in.depth > maxEvalDepth {
		err = tooDeep("the script")
	} else {
		v, err = in.dispatch(n)
	}
	in.depth--
	if err == nil {
		return v, nil
	}
	if _, jumps := errors.AsType[*jump](err); jumps {
		return v, err
	}
	return v, diag.At(n.Span(), err)
}

func (in *interpreter) dispatch(n syntax.Node) (value.Value, error) {
	switch n := n.(type) {
	case *syntax.Name:
		return in.name(n)
	case *syntax.Number:
		return parseNumber(n.Text, in.host.Dialect().DecimalLiterals())
	case *syntax.String:
		return in.stringLiteral(n)
	case *syntax.List:
		return in.listLiteral(n)
	case *syntax.Map:
		return in.mapLiteral(n)
	case *syntax.Group:
		return in.reference(n.X)
	case *syntax.Chain:
		return in.chain(n, len(n.Links))
	case *syntax.New:
		return in.construct(n)
	case *syntax.Unary:
		return in.unary(n)
	case *syntax.Binary:
		return in.binary(n)
	case *syntax.Conditional:
		return in.conditional(n)
	case *syntax.Closure:
		return value.Opaque(in.closureOf(n)), nil
	case *syntax.Comprehension:
		return in.comprehension(n)
	case *syntax.Assign:
		return in.assign(n)
	}
	return value.Null, diag.Failf("a statement cannot be used as a value")
}

// evalAll evaluates arguments or list items, spreading those marked with *.
func (in *interpreter) evalAll(nodes []syntax.Node, eval func(syntax.Node) (value.Value, error)) ([]value.Value, error) {
	return in.appendAll(make([]value.Value, 0, len(nodes)), nodes, eval)
}

func (in *interpreter) appendAll(values []value.Value, nodes []syntax.Node, eval func(syntax.Node) (value.Value, error)) ([]value.Value, error) {
	for _, n := range nodes {
		spread, ok := n.(*syntax.Unary)
		if ok = ok && spread.Op == "*"; ok {
			n = spread.X
		}
		v, err := eval(n)
		if err != nil {
			return nil, err
		}
		if !ok || in.anyUnknown(v) {
			values = append(values, v)
			continue
		}
		items, err := in.items(v)
		if err == nil {
			err = in.reserveItems(int64(len(values) + len(items)))
		}
		if err != nil {
			return nil, diag.At(n.Span(), err)
		}
		values = append(values, items...)
	}
	return values, nil
}

func (in *interpreter) arguments(link *syntax.Link) ([]value.Value, error) {
	return in.evalAll(link.Args, in.eval)
}

// chain evaluates the root and the first count links of a chain.
func (in *interpreter) chain(n *syntax.Chain, count int) (value.Value, error) {
	v, used, err := in.chainRoot(n, count)
	// own is the traversal that the last link made. Nothing else refers to it, so the next step needs no copy.
	var own *traversal
	for i := used; i < count && err == nil; i++ {
		link := &n.Links[i]
		if in.checking && is[*container](v) && link.Kind == syntax.Call && isMutator(camel(link.Name)) {
			in.forget(n.Root)
			v = unknownValue()
		}
		t, _ := value.As[*traversal](v)
		if name, isStep := in.stepAt(t, link); !isStep {
			own = nil
			v, err = in.follow(v, link, i == 0)
		} else if t == own {
			err = in.addStep(own, name, link)
		} else {
			own = new(*t)
			v, err = in.step(own, name, link)
		}
		if err != nil {
			err = diag.At(link.Span, err)
		}
	}
	return v, err
}

// chainRoot returns what a chain starts from, and how many links that took.
func (in *interpreter) chainRoot(n *syntax.Chain, count int) (v value.Value, used int, err error) {
	name, isName := n.Root.(*syntax.Name)
	switch {
	case n.Root == nil:
		if v, err = in.callByName(&n.Links[0], n == in.sourceBody); err != nil {
			err = diag.At(n.Links[0].Span, err)
		}
		return v, 1, err
	case !isName:
		v, err = in.reference(n.Root)
		return v, 0, err
	}
	text, span := name.Text, name.Span()
	if _, bound := in.scope.lookup(text); !bound && count > 0 && oneOf(text, "this self") {
		first := &n.Links[0]
		if first.Kind == syntax.Call {
			v, err = in.callByName(first, false)
			return v, 1, err
		}
		text, span, used = first.Name, first.NameSpan, 1
	}
	v, err = in.rootName(text, span, n.Links[used:])
	return v, used, err
}

// follow applies one link. held says that the receiver came straight from a variable.
func (in *interpreter) follow(receiver value.Value, link *syntax.Link, held bool) (value.Value, error) {
	switch {
	case in.anyUnknown(receiver) || link.Safe && receiver.IsNull():
		return receiver, nil
	case link.Spread:
		each := *link
		each.Spread = false
		return in.mapItems(receiver, func(item value.Value) (value.Value, error) { return in.follow(item, &each, false) })
	}
	if own, ok := value.As[*class](receiver); ok {
		return in.classMember(own, link)
	}
	if t, ok := value.As[*traversal](receiver); ok && link.Kind != syntax.Reference {
		return in.traversalLink(t, link, held)
	}
	switch link.Kind {
	case syntax.Field:
		return in.field(receiver, link)
	case syntax.Index:
		key, err := in.eval(link.Args[0])
		if err != nil || in.anyUnknown(key) {
			return key, err
		}
		return in.index(receiver, key)
	case syntax.Slice:
		return in.slice(receiver, link)
	case syntax.Invoke:
		return in.invoke(receiver, link)
	case syntax.Reference:
		return value.Opaque(&closure{text: link.Name, receiver: receiver}), nil
	}
	if owner, ok := value.As[namespace](receiver); ok {
		return in.staticCall(owner, link)
	}
	if owner, ok := value.As[outside](receiver); ok {
		return in.outsideCall(owner, link)
	}
	args, err := in.arguments(link)
	if err != nil {
		return value.Null, err
	}
	return in.method(receiver, invocation{link, camel(link.Name), args})
}

func (in *interpreter) conditional(n *syntax.Conditional) (value.Value, error) {
	v, err := in.reference(n.Cond)
	if err != nil || in.anyUnknown(v) {
		return v, err
	}
	switch holds, err := in.truth(v); {
	case err != nil:
		return v, err
	case !holds:
		return in.reference(n.Else)
	case n.Then != nil:
		return in.reference(n.Then)
	}
	return v, nil
}

func (in *interpreter) comprehension(n *syntax.Comprehension) (value.Value, error) {
	over, err := in.eval(n.Over)
	if err != nil || in.checking {
		return unknownValue(), err
	}
	items, err := in.loopItems(over, false, len(n.Names))
	if err != nil {
		return value.Null, err
	}
	outer := in.scope
	in.scope = &scope{parent: outer}
	defer func() { in.scope = outer }()
	return in.mapItems(value.List(items...), func(item value.Value) (value.Value, error) {
		if err := in.bindNames(in.scope, n.Names, item); err != nil {
			return value.None, err
		}
		if holds, err := in.condition(n.Cond); err != nil || !holds {
			return value.None, err
		}
		return in.eval(n.Item)
	})
}

// truth is Groovy's: null, zero and whatever is empty are false.
func (in *interpreter) truth(v value.Value) (bool, error) {
	if t, ok := value.As[*traversal](v); ok && t.started && t.chain.Rooted() {
		if t.finished {
			return len(t.pending) > 0, nil
		}
		results, err := in.run(t, 1)
		return len(results) > 0, err
	}
	if o, ok := value.As[outside](v); ok && o.unknowable && !in.checking {
		return false, o.cannotKnow()
	}
	if is[namespace](v) && !in.checking {
		return false, diag.Failf("%s is not a value here, so it is neither true nor false", v)
	}
	if o, ok := value.As[*optional](v); ok {
		return !o.content.IsNone(), nil
	}
	if c, ok := value.As[*container](v); ok {
		return c.size() > 0, nil
	}
	switch {
	case v.IsNull() || v.IsNone():
		return false, nil
	case v.Kind() == value.KindBool:
		return v.Bool(), nil
	case v.IsNumber():
		return v.Float64() != 0, nil
	case v.IsString():
		return v.Str() != "", nil
	case v.IsIterable() || v.IsMap():
		return v.Len() > 0, nil
	}
	return true, nil
}

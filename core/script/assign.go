package script

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

func (in *interpreter) assign(n *syntax.Assign) (v value.Value, err error) {
	if n.Value != nil {
		if v, err = in.reference(n.Value); err != nil {
			return v, err
		}
	}
	if list, ok := n.Value.(*syntax.List); ok && list.Set && len(list.Items) == 0 {
		v = value.MapOf() // only Python and JavaScript assign {}, and mean a dictionary
	}
	if v.IsNone() {
		v = value.Null
	}
	switch {
	case n.Fields != nil || len(n.Targets) != 1:
		return v, in.assignParts(n, v)
	case n.Op != "":
		return in.update(n, v)
	}
	v = changeable(v)
	in.rememberLiteral(n.Targets[0], n.Value, v)
	return v, in.store(n.Targets[0], v, n.Declare)
}

func (in *interpreter) update(n *syntax.Assign, operand value.Value) (value.Value, error) {
	old, err := in.eval(n.Targets[0])
	if err != nil {
		return old, err
	}
	if operand, err = in.settle(operand); err != nil {
		return old, err
	}
	v, err := in.operate(n.Op, old, operand)
	if err == nil {
		err = in.store(n.Targets[0], v, false)
	}
	if n.Postfix {
		return old, err
	}
	return v, err
}

func (in *interpreter) assignParts(n *syntax.Assign, v value.Value) (err error) {
	if len(n.Targets) == 0 {
		return diag.Failf("there is no name to assign to")
	}
	if is[namespace](v) { // const { t, P } = gremlin.process: these names are known already
		return nil
	}
	parts := make([]value.Value, len(n.Targets))
	_, listed := n.Value.(*syntax.List)
	switch {
	case in.anyUnknown(v):
		for i := range parts {
			parts[i] = v
		}
	case n.Fields != nil:
		for i := 0; i < len(parts) && err == nil; i++ {
			span := n.Targets[i].Span()
			parts[i], err = in.field(v, &syntax.Link{Kind: syntax.Field, Name: n.Fields[i], Span: span, NameSpan: span})
		}
	case !listed && (in.language == syntax.Go || isNamed(n.Targets[len(parts)-1], "err")):
		parts[0] = v // and the error is nil
	default:
		parts, err = in.unpack(v, len(parts))
	}
	for i := 0; i < len(parts) && err == nil; i++ {
		err = in.store(n.Targets[i], parts[i], n.Declare)
	}
	return err
}

func isNamed(n syntax.Node, names string) bool {
	name, ok := n.(*syntax.Name)
	return ok && oneOf(name.Text, names)
}

func (in *interpreter) store(target syntax.Node, v value.Value, declare bool) error {
	switch target := target.(type) {
	case *syntax.Name:
		if oneOf(target.Text, "true false null") {
			return diag.Errorf(target.Span(), "%s cannot be assigned to", target.Text)
		}
		in.nameGraph(target.Text, v)
		if declare {
			in.scope.declare(target.Text, v)
		} else {
			in.scope.assign(target.Text, v)
		}
	case *syntax.Chain:
		return in.storeMember(target, v)
	}
	return nil
}

// storeMember assigns to x.key or x[key].
func (in *interpreter) storeMember(target *syntax.Chain, v value.Value) error {
	last := len(target.Links) - 1
	link := &target.Links[last]
	if last == 0 && link.Kind == syntax.Field && isNamed(target.Root, "this self") {
		in.nameGraph(link.Name, v)
		in.globals.declare(link.Name, v)
		return nil
	}
	owner, err := in.chain(target, last)
	if err != nil {
		return err
	}
	key := value.String(link.Name)
	if link.Kind == syntax.Index {
		if key, err = in.eval(link.Args[0]); err != nil {
			return err
		}
	}
	if v, err = in.settle(v); err != nil {
		return err
	}
	c, isContainer := value.As[*container](owner)
	switch {
	case is[*class](owner):
		in.globals.declare(link.Name, v)
		return nil
	case is[outside](owner) || is[namespace](owner):
		return nil
	case in.checking:
		in.forget(target.Root)
		return nil
	case isContainer:
		return in.put(c, key, v)
	case owner.IsElement():
		_, err = in.setProperty(owner, []value.Value{key, v})
		return err
	}
	return cannotChange(owner)
}

// forget makes a variable unknown to Check, which changes no collection.
func (in *interpreter) forget(root syntax.Node) {
	if name, ok := root.(*syntax.Name); ok {
		in.scope.assign(name.Text, unknownValue())
	}
}

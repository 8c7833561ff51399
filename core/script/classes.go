package script

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// class is a class of the script's own, and also its one instance. Its methods are the script's functions and its
// fields the script's variables, which is all that a pasted example needs. Whatever needs more is refused.
type class struct {
	name string
	// constructor is nil if it has none.
	constructor *closure
	made        bool
}

func (c *class) String() string { return c.name }

const notGeneral = "scripts here are for Gremlin and the lines around it, not for general programming"

func (in *interpreter) defineClass(n *syntax.Class) error {
	c := &class{name: n.Name}
	if _, err := in.block(n.Body, false); err != nil {
		return err
	}
	for _, member := range n.Body {
		f, isMethod := member.(*syntax.Function)
		if !isMethod {
			continue
		}
		defined, _ := in.scope.lookup(f.Name)
		method, ok := value.As[*closure](defined)
		if !ok {
			continue
		}
		if f.Name == n.Name || f.Name == "__init__" {
			c.constructor = method
		}
		if in.methods == nil {
			in.methods = map[string]bool{}
		}
		method.overloaded, in.methods[f.Name] = in.methods[f.Name] && f.Name != "__init__", true
	}
	in.scope.declare(n.Name, value.Opaque(c))
	return nil
}

func (in *interpreter) instantiate(c *class, link *syntax.Link) (value.Value, error) {
	args, err := in.evalAll(link.Args, in.reference)
	switch {
	case err != nil:
	case c.made && !in.checking:
		err = diag.Failf("%s has one instance already, and a script can make no second", c.name).WithHint(notGeneral)
	case c.constructor != nil:
		_, err = in.call(c.constructor, args...)
	case len(args) > 0:
		err = diag.Failf("%s has no constructor that takes arguments", c.name).WithHint(notGeneral)
	}
	c.made = true
	return value.Opaque(c), err
}

// classMember reads a field or calls a method.
func (in *interpreter) classMember(c *class, link *syntax.Link) (value.Value, error) {
	member, exists := in.globals.lookup(link.Name)
	switch {
	case link.Kind == syntax.Invoke:
		return in.instantiate(c, link)
	case link.Kind == syntax.Call && is[*closure](member):
		return in.invoke(member, link)
	case link.Kind == syntax.Field && exists, link.Kind == syntax.Reference && exists:
		return member, nil
	case link.Name == "class":
		return value.String(c.name), nil
	case in.checking:
		return unknownValue(), nil
	}
	return value.Null, diag.Errorf(link.NameSpan, "%s defines no %s", c.name, link.Name).WithHint(notGeneral)
}

package script

import (
	"maps"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// VariableUse says what a script did with the variables, so that a console can tell which scripts a later one depends on.
type VariableUse struct {
	// ReadEarlier is set if it used one that it was given, and AlteredEarlier if it changed such a value in place.
	ReadEarlier, AlteredEarlier bool
	// Assigned names those that it gave a new value.
	Assigned []string
}

// inheritance is what an interpreter knows of the variables that it was given and those that it will leave.
type inheritance struct {
	given   map[string]value.Value
	altered []func() bool
	// code holds the closures and definitions that may outlive the script.
	code map[syntax.Node]bool
	// counters holds the values that loops left in their own variables, which are not worth keeping.
	counters map[string]value.Value
}

// Words and a graph's own variables are globals too, under names with a slash, which no script can write.
const graphVariablesName = "graph/variables"

// graphVariables holds what graph.variables() gives, for each graph.
type graphVariables map[*graph.Graph]value.Value

func (in *interpreter) variablesOf(g *graph.Graph) value.Value {
	held, _ := in.scope.lookup(graphVariablesName)
	all, ok := value.As[graphVariables](held)
	if _, has := all[g]; !ok || !has {
		own := graphVariables{g: value.Opaque(&container{kind: value.KindMap, table: new(value.Map), givesOptionals: true})}
		maps.Copy(own, all)
		all = own
		in.globals.declare(graphVariablesName, value.Opaque(all))
	}
	return all[g]
}

func (in *interpreter) inherit(variables map[string]value.Value) {
	if len(variables) == 0 {
		return
	}
	c := carrier{in: in, copies: map[any]any{}}
	inherited := map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		in.globals.declare(name, c.carry(variables[name]))
		inherited[name] = true
	}
	in.globals.inherited = inherited
	in.given, in.altered = in.globals.snapshot(), c.altered
}

func (in *interpreter) isGiven(name string, v value.Value) bool {
	given, ok := in.given[name]
	return ok && given == v
}

// noteShadowing speaks up when a variable from an earlier run hides one of Gremlin's constants, since the user cannot see it here.
func (in *interpreter) noteShadowing(name string, v value.Value, span diag.Span) {
	if !in.console || !in.globals.inherited[name] || !in.isGiven(name, v) {
		return
	}
	if hidden, ok := in.constant(name, span); ok && hidden.Kind() == value.KindToken {
		enum, token := hidden.Token()
		in.note(span, name+" is the variable from an earlier run. For Gremlin's constant, write "+enum+"."+token+".")
	}
}

// keepCode notes a closure or a definition that a variable may come to hold.
func (in *interpreter) keepCode(n syntax.Node) {
	if in.code == nil {
		in.code = map[syntax.Node]bool{}
	}
	in.code[n] = true
}

// looping runs a loop, and notes the globals that it made for its own use. Only in Python do those last.
func (in *interpreter) looping(names []string, loop func() error) error {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		at := in.globals.find(name)
		return at >= 0 && !in.isCounter(name, in.globals.values[at]) || in.isPython()
	})
	err := loop()
	for _, name := range names {
		if in.counters == nil {
			in.counters = map[string]value.Value{}
		}
		in.counters[name], _ = in.globals.lookup(name)
	}
	return err
}

func (in *interpreter) isCounter(name string, v value.Value) bool {
	counter, ok := in.counters[name]
	return ok && counter == v
}

// bequeath returns the variables that a later script can be given.
func (in *interpreter) bequeath() (map[string]value.Value, VariableUse) {
	variables := in.globals.snapshot()
	use := VariableUse{ReadEarlier: in.globals.readInherited}
	use.AlteredEarlier = slices.ContainsFunc(in.altered, func(altered func() bool) bool { return altered() })
	for _, name := range in.globals.names {
		if in.isCounter(name, variables[name]) {
			delete(variables, name)
		} else if !in.isGiven(name, variables[name]) {
			use.Assigned = append(use.Assigned, name)
		}
	}
	if len(variables) > 0 {
		for n := range in.code {
			syntax.Unplace(n, in.source)
		}
	}
	return variables, use
}

// Variable is a variable, a function or a word of a domain language, for people to read.
type Variable struct{ Name, Text string }

const longestVariable = 200

// List describes the variables that a script left, in the order of their names.
func List(variables map[string]value.Value) (list []Variable) {
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		v := variables[name]
		if w, ok := value.As[*word](v); ok {
			list = append(list, Variable{w.Name.Text, w.String()})
		} else if !strings.Contains(name, "/") {
			list = append(list, Variable{name, preview(v)})
		}
	}
	return list
}

func preview(v value.Value) string {
	const mostItems = 50
	object, _ := value.As[any](v)
	switch object := object.(type) {
	case *closure:
		if object.name != "" {
			return "function " + object.name + "(" + strings.Join(object.code.Params, ", ") + ")"
		}
	case *traversal:
		if object.finished {
			return "a traversal with " + plural(int(totalBulk(object.pending)), "result") + " left"
		}
	case *container:
		items := slices.Clone(object.items[:min(len(object.items), mostItems)])
		for _, result := range object.bulked[:min(len(object.bulked), mostItems)] {
			items = append(items, slices.Repeat([]value.Value{result.Value}, int(min(result.Bulk, mostItems)))...)
		}
		switch v = value.List(items...); {
		case object.kind == value.KindMap:
			v = object.table.Value()
		case object.kind == value.KindSet:
			v = object.table.AsSet()
		case object.size() > mostItems:
			return plural(int(object.size()), "item") + ": " + v.ConsoleUpTo(longestVariable/2)
		}
	}
	if v.IsString() {
		return value.String(v.Literal()).ConsoleUpTo(longestVariable)
	}
	return printable(v).ConsoleUpTo(longestVariable)
}

package plan

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

type param struct {
	name           string
	types          []string
	optional, many bool
}

type overload struct {
	decl   *Decl
	params []param
	// names are those of the parameters. A call with one argument for each shares them.
	names []string
	// takesMany is set if a parameter takes any number of arguments.
	takesMany bool
}

func overloads(decls []*Decl) map[string][]overload {
	byName := map[string][]overload{}
	for _, d := range decls {
		for shape := range strings.SplitSeq(d.Shapes, "|") {
			o := overload{decl: d}
			for text := range strings.FieldsSeq(strings.ReplaceAll(shape, ",", " ")) {
				var p param
				text, p.many = strings.CutSuffix(text, "...")
				text, p.optional = strings.CutSuffix(text, "?")
				name, types, _ := strings.Cut(text, ":")
				p.name, p.types = name, strings.Split(types, "/")
				o.params, o.names = append(o.params, p), append(o.names, name)
				o.takesMany = o.takesMany || p.many
			}
			byName[d.Name] = append(byName[d.Name], o)
		}
	}
	return byName
}

func is[T any](v value.Value) bool {
	_, ok := value.As[T](v)
	return ok
}

func (p *param) fits(v value.Value) bool {
	for _, name := range p.types {
		if fitsType(name, v) {
			return true
		}
	}
	return false
}

func fitsType(name string, v value.Value) bool {
	switch name {
	case "any":
		return true
	case "value":
		return v.Kind() != value.KindOpaque
	case "string":
		return v.IsString() || v.IsNull()
	case "int":
		return v.IsFixed() || v.IsWhole() && v.Big().IsInt64()
	case "number":
		return v.IsNumber()
	case "bool":
		return v.Kind() == value.KindBool
	case "map":
		return v.IsMap() || v.IsNull()
	case "date":
		return v.Kind() == value.KindDateTime
	case "traversal":
		return is[*Chain](v) || is[*Traversal](v)
	case "predicate":
		return is[*predicate.P](v)
	case "lambda":
		return is[*Lambda](v)
	case "strategy":
		return is[*StrategyRef](v)
	}
	enum, token, one := strings.Cut(name, ".")
	found := v.TokenOf(enum)
	return found != "" && (!one || found == token)
}

// Params are a call's arguments under the names of the overload that they fit.
type Params struct {
	// Args may be the chain's own, which can be built again, so only Set may change one.
	Args     []Arg
	names    []string
	ownsArgs bool
}

// Set replaces the i-th argument.
func (p *Params) Set(i int, v value.Value) {
	if !p.ownsArgs {
		p.Args, p.ownsArgs = slices.Clone(p.Args), true
	}
	p.Args[i].Value = v
}

// bind names the arguments. If they do not fit, it tells how many did and which parameter was next.
func (o *overload) bind(args []Arg) (bound Params, used int, stuck *param, ok bool) {
	// The names stay on the stack, so an overload that does not fit allocates nothing.
	names := make([]string, 0, 4)
	var lists []int
	for i := range o.params {
		p := &o.params[i]
		start := used
		for ; used < len(args) && (p.many || used == start); used++ {
			if v := args[used].Value; p.fits(v) {
				names = append(names, p.name)
			} else if p.many && p.fitsEach(v) { // drivers pass a list for a variable argument
				names, lists = append(names, slices.Repeat([]string{p.name}, len(v.Items()))...), append(lists, used)
			} else {
				stuck = p
				break
			}
		}
		if used == start && !p.many && !p.optional {
			return bound, used, p, false
		}
	}
	if used < len(args) {
		return bound, used, stuck, false
	}
	if lists != nil {
		args = spread(args, lists)
	}
	return Params{Args: slices.Clip(args), names: o.share(names)}, used, stuck, true
}

// spread puts their items in the place of the lists at these positions.
func spread(args []Arg, lists []int) (flat []Arg) {
	for i, arg := range args {
		if len(lists) == 0 || lists[0] != i {
			flat = append(flat, arg)
			continue
		}
		lists = lists[1:]
		for _, item := range arg.Value.Items() {
			flat = append(flat, Arg{item, arg.Span})
		}
	}
	return flat
}

// share returns the names as a part of the overload's own list if they are one, and else a copy.
func (o *overload) share(names []string) []string {
	for start := 0; start+len(names) <= len(o.names); start++ {
		if own := o.names[start : start+len(names)]; slices.Equal(own, names) {
			return slices.Clip(own)
		}
	}
	return append([]string(nil), names...)
}

func (p *param) fitsEach(list value.Value) bool {
	for _, item := range list.Items() {
		if !p.fits(item) {
			return false
		}
	}
	return list.IsCollection()
}

// resolve finds the overload that fits a call, or explains the one that came nearest.
func resolve(candidates []overload, call *Call) (*Decl, Params, error) {
	for i := range candidates {
		if o := &candidates[i]; o.takesMany || len(call.Args) <= len(o.params) {
			if bound, _, _, ok := o.bind(call.Args); ok {
				return o.decl, bound, nil
			}
		}
	}
	return nil, Params{}, misfit(candidates, call)
}

func misfit(candidates []overload, call *Call) error {
	furthest := -1
	var wanted *param
	for i := range candidates {
		if _, used, stuck, _ := candidates[i].bind(call.Args); used > furthest || used == furthest && wanted == nil {
			furthest, wanted = used, stuck
		}
	}
	var err *diag.Error
	switch {
	case furthest == len(call.Args):
		err = diag.Errorf(call.Span, "%s() needs another argument: %s", call.Name, wanted.name)
	case wanted == nil:
		err = diag.Errorf(call.Args[furthest].Span, "%s() has too many arguments", call.Name)
	default:
		err = diag.Errorf(call.Args[furthest].Span, "%s() takes %s here, but found %s",
			call.Name, wanted.phrase(), call.Args[furthest].Value.Describe())
	}
	var forms []string
	for i, o := range candidates {
		if i == 0 || o.decl != candidates[i-1].decl {
			forms = append(forms, o.decl.Signatures()...)
		}
	}
	return diag.At(call.Span, err).WithHint("write %s", strings.Join(forms, " or "))
}

func (p *param) phrase() string {
	words := make([]string, len(p.types))
	for i, name := range p.types {
		switch {
		case name == "int":
			words[i] = "a whole number"
		case name == "bool":
			words[i] = "true or false"
		case strings.Contains(name, "."):
			words[i] = name
		case name[0] < 'a':
			words[i] = "a token of " + name
		default:
			words[i] = "a " + name
		}
	}
	return strings.Join(words, " or ")
}

// Get returns the argument of a parameter, or value.None.
//
//go:noinline
func (p *Params) Get(name string) value.Value {
	for i := range p.names {
		if p.names[i] == name {
			return p.Args[i].Value
		}
	}
	return value.None
}

// NameOf returns the name of the parameter that the i-th argument is for.
func (p *Params) NameOf(i int) string {
	if i >= len(p.names) {
		return ""
	}
	return p.names[i]
}

// Given reports whether a parameter has an argument.
func (p *Params) Given(name string) bool { return !p.Get(name).IsNone() }

// All returns the arguments of the named parameters, in order.
//
//go:noinline
func (p *Params) All(names ...string) []value.Value {
	var values []value.Value
	for i := range p.names {
		for _, name := range names {
			if p.names[i] == name {
				values = append(values, p.Args[i].Value)
			}
		}
	}
	return values
}

// Strings returns the arguments of the named parameters as text. Null is "".
//
//go:noinline
func (p *Params) Strings(names ...string) []string {
	var texts []string
	for i, name := range p.names {
		if slices.Contains(names, name) {
			texts = append(texts, p.Args[i].Value.Str())
		}
	}
	return texts
}

// Traversal returns the argument of a parameter if it is a traversal, else nil.
func (p *Params) Traversal(name string) *Traversal { return TraversalIn(p.Get(name)) }

// Predicate returns the argument of a parameter if it is a predicate, else nil.
func (p *Params) Predicate(name string) *predicate.P {
	found, _ := value.As[*predicate.P](p.Get(name))
	return found
}

// Traversals returns the arguments that are traversals.
//
//go:noinline
func (p *Params) Traversals() []*Traversal {
	var found []*Traversal
	for _, arg := range p.Args {
		if t := TraversalIn(arg.Value); t != nil {
			found = append(found, t)
		}
	}
	return found
}

// SetTraversals replaces the arguments of a step that takes only traversals, such as match().
func (p *Params) SetTraversals(traversals []*Traversal) {
	if len(p.Args) == 0 {
		return
	}
	name, span := p.names[0], p.Args[0].Span
	*p = Params{}
	for _, t := range traversals {
		p.Args, p.names = append(p.Args, Arg{t.Value(), span}), append(p.names, name)
	}
}

// TraversalIn returns the traversal in an argument, or nil.
func TraversalIn(v value.Value) *Traversal {
	t, _ := value.As[*Traversal](v)
	return t
}

// LambdaIn returns the lambda in an argument, or nil.
func LambdaIn(v value.Value) *Lambda {
	l, _ := value.As[*Lambda](v)
	return l
}

package steps

import (
	"math"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/steps/text"
	"gremlin-playground/core/value"
)

func stringSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "concat", Kind: plan.Map, Shapes: "texts:string... | texts:traversal...",
		Doc:     "Appends strings, or the first result of each traversal. Nulls add nothing.",
		Example: `g.V(1).values("name").concat(" rodriguez")`,
		Build:   build(buildConcat),
	}, {
		Name: "length", Kind: plan.Map, Shapes: "scope:Scope?",
		Doc:     "Gives the length of a string, in UTF-16 units.",
		Example: `g.V(1).values("name").length()`,
		Build: build(func(b *builder) op {
			return eachString(b, func(_ *run, s string) (value.Value, error) {
				return value.Int(int32(text.Length(s))), nil
			})
		}),
	}, {
		Name: "toLower", Kind: plan.Map, Shapes: "scope:Scope?",
		Doc:     "Puts a string in lower case.",
		Example: `g.inject("Gremlin").toLower()`,
		Build:   rewritesString(text.Lower),
	}, {
		Name: "toUpper", Kind: plan.Map, Shapes: "scope:Scope?",
		Doc:     "Puts a string in upper case.",
		Example: `g.V(1).out("knows").values("name").fold().toUpper(local)`,
		Build:   rewritesString(text.Upper),
	}, {
		Name: "trim", Kind: plan.Map, Shapes: "scope:Scope?",
		Doc:     "Removes white space from both ends of a string.",
		Example: `g.inject("  hi  ").trim().concat("!")`,
		Build:   rewritesString(func(s string) string { return strings.TrimFunc(s, text.IsSpace) }),
	}, {
		Name: "lTrim", Kind: plan.Map, Shapes: "scope:Scope?",
		Doc:     "Removes white space from the start of a string.",
		Example: `g.inject("  hi  ").lTrim().concat("!")`,
		Build:   rewritesString(func(s string) string { return strings.TrimLeftFunc(s, text.IsSpace) }),
	}, {
		Name: "rTrim", Kind: plan.Map, Shapes: "scope:Scope?",
		Doc:     "Removes white space from the end of a string.",
		Example: `g.inject("  hi  ").rTrim().concat("!")`,
		Build:   rewritesString(func(s string) string { return strings.TrimRightFunc(s, text.IsSpace) }),
	}, {
		Name: "replace", Kind: plan.Map, Shapes: "scope:Scope?, old:string, new:string",
		Doc:     "Replaces every occurrence of one string with another.",
		Example: `g.V(5).values("name").replace("p", "g")`,
		Build:   build(buildReplace),
	}, {
		Name: "split", Kind: plan.Map, Shapes: "scope:Scope?, separator:string",
		Doc:     "Splits a string into a list: at a separator, at white space for null, or into characters for \"\".",
		Example: `g.V(2).values("name").split("a")`,
		Build:   build(func(b *builder) op { return newSplit(b, b.Get("separator")) }),
		Differences: differences{{
			In37: "An empty separator splits at white space.", In38: "It splits into characters.", Example: `g.inject("a bc").split("")`,
			Change: builds(func(b *builder) op {
				if separator := b.Get("separator"); separator.Str() != "" {
					return newSplit(b, separator)
				}
				return newSplit(b, value.Null)
			}),
		}},
	}, {
		Name: "substring", Kind: plan.Map, Shapes: "scope:Scope?, start:int, end:int?",
		Doc:     "Takes a string from start up to end. A negative position counts from the end.",
		Example: `g.V(1).values("name").substring(1, -1)`,
		Build:   build(buildSubstring),
	}, {
		Name: "reverse", Kind: plan.Map,
		Doc:     "Reverses a string, a collection or a path, and leaves anything else as it is.",
		Example: `g.V(1).values("name").reverse()`,
		Build:   build(func(*builder) op { return machine.Mapping(reverseLocation) }),
	}}
}

func rewritesString(rewrite func(string) string) machine.Build {
	return func(b *builder) op {
		return eachString(b, func(_ *run, s string) (value.Value, error) { return value.String(rewrite(s)), nil })
	}
}

// eachString applies convert to a string, or with Scope.local to each string of a list. Null stays null.
func eachString(b *builder, convert func(*run, string) (value.Value, error)) machine.Mapping {
	local := b.Get("scope").TokenOf("Scope") == "local"
	one := func(r *run, v value.Value) (value.Value, error) {
		switch {
		case v.IsNull():
			return v, nil
		case !v.IsString():
			return v, notAString(b.Name(), local, v)
		}
		if err := r.Reserve(int64(len(v.Str()))); err != nil {
			return v, err
		}
		return convert(r, v.Str())
	}
	return func(r *run, t *traverser) (value.Value, error) {
		if local && t.Value.IsIterable() {
			return convertItems(r, t.Value, one)
		}
		return one(r, t.Value)
	}
}

func notAString(step string, local bool, found value.Value) error {
	if local {
		return diag.Failf("The %s(local) step can only take string or list of strings, encountered %s", step, found.Describe())
	}
	err := diag.Failf("The %s() step can only take string as argument, encountered %s", step, found.Describe())
	if found.IsIterable() {
		return err.WithHint("with Scope.local as its first argument, %s() works on each item of a list", step)
	}
	return hintAtText(err, found)
}

func hintAtText(err *diag.Error, found value.Value) error {
	if found.IsElement() {
		return err.WithHint("take a property first, as in values(\"name\")")
	}
	return err.WithHint("asString() turns a value into a string")
}

func buildConcat(b *builder) op {
	var suffixes []machine.Mapping
	for _, arg := range b.All("texts") {
		suffixes = append(suffixes, required(b, arg))
	}
	var parts []string
	add := func(v value.Value) error {
		switch {
		case v.IsString():
			parts = append(parts, v.Str())
		case !v.IsNull():
			return hintAtText(diag.Failf("String concat() can only take string as argument, encountered %s", v.Describe()), v)
		}
		return nil
	}
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		parts = parts[:0]
		err := add(t.Value)
		for i := 0; err == nil && i < len(suffixes); i++ {
			var suffix value.Value
			if suffix, err = suffixes[i](r, t); err == nil {
				err = add(suffix)
			}
		}
		if err != nil || len(parts) == 0 {
			return value.Null, err
		}
		return joinText(r, parts, "")
	})
}

// joinText is strings.Join within the budget, since a loop can double a string on every pass.
func joinText(r *run, parts []string, separator string) (value.Value, error) {
	size := int64(len(parts)) * int64(len(separator))
	for _, part := range parts {
		size += int64(len(part))
	}
	if err := reserveText(r, size); err != nil {
		return value.None, err
	}
	return value.String(strings.Join(parts, separator)), nil
}

func reserveText(r *run, bytes int64) error {
	if bytes > value.MaxText {
		return &diag.Error{Limit: "size", Msg: "a string passed the size limit of 64 MB"}
	}
	return r.Reserve(bytes)
}

func buildReplace(b *builder) op {
	old, replacement := b.Get("old").Str(), b.Get("new")
	return eachString(b, func(r *run, s string) (value.Value, error) {
		if old == "" || replacement.IsNull() {
			return value.String(s), nil
		}
		growth := int64(strings.Count(s, old)) * int64(len(replacement.Str())-len(old))
		if err := reserveText(r, int64(len(s))+growth); err != nil {
			return value.None, err
		}
		return value.String(strings.ReplaceAll(s, old, replacement.Str())), nil
	})
}

func newSplit(b *builder, separator value.Value) op {
	return eachString(b, func(r *run, s string) (value.Value, error) {
		mostParts := len(s) / 2
		if separator.IsString() {
			mostParts = strings.Count(s, separator.Str())
		}
		if err := reserveItems(r, int64(mostParts)); err != nil {
			return value.None, err
		}
		if separator.IsNull() {
			return value.Strings(strings.FieldsFunc(s, text.IsSpace)), nil
		}
		return value.Strings(text.Split(s, separator.Str())), nil
	})
}

func buildSubstring(b *builder) op {
	start, end := b.Get("start").Int64(), int64(math.MaxInt64)
	if b.Given("end") {
		end = b.Get("end").Int64()
	}
	return rewritesString(func(s string) string { return text.Substring(s, start, end) })(b)
}

func reverseLocation(r *run, t *traverser) (value.Value, error) {
	switch v := t.Value; {
	case v.IsString():
		return value.String(text.Reverse(v.Str())), r.Reserve(int64(len(v.Str())))
	case v.IsIterable():
		items, err := listItems(r, v)
		items = slices.Clone(items)
		slices.Reverse(items)
		return value.List(items...), err
	default:
		return v, nil
	}
}

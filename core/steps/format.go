package steps

import (
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func formatSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "format", Kind: plan.Map, Traits: plan.MentionsLabels, Shapes: "template:string", Modulators: "by",
		Doc: "Fills in a template. %{name} takes a property, a map entry, a side effect or a labeled step, " +
			"and %{_} takes the next by(). A traverser that lacks one is filtered.",
		Example: `g.V().format("%{name} is %{age} and has %{_} edges").by(bothE().count())`,
		Build:   build(buildFormat),
	}}
}

func buildFormat(b *builder) op {
	literals, names := parseTemplate(b.Get("template").Str())
	ring, used := b.Ring(), 0
	fillers, missing := make([]machine.Mapping, len(names)), make([]string, len(names))
	for i, name := range names {
		missing[i] = "it has nothing for %{" + name + "}"
		if name == "_" {
			fillers[i] = ring.At(used).Apply
			used++
		} else {
			fillers[i] = templateVariable(b, name)
		}
	}
	var parts []string
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		parts = append(parts[:0], literals[0])
		for i, fill := range fillers {
			v, err := fill(r, t)
			if err != nil {
				return value.None, err
			}
			if v.IsNone() || v.IsNull() {
				r.Reject(missing[i])
				return value.None, nil
			}
			filling, err := textOf(r, v)
			if err != nil {
				return value.None, err
			}
			parts = append(parts, filling, literals[i+1])
		}
		return joinText(r, parts, "")
	})
}

// templateVariable looks among an element's properties first, and then where select() would.
func templateVariable(b *builder, name string) machine.Mapping {
	property, key := b.ByOf(value.String(name)), b.Run.Key(name)
	return func(r *run, t *traverser) (value.Value, error) {
		if t.Value.IsElement() {
			if v, err := property.Apply(r, t); err != nil || !v.IsNone() {
				return v, err
			}
		}
		return key.Find(r, t, machine.Peek)
	}
}

// parseTemplate returns the names of the placeholders and the texts around them.
// As in TinkerPop, "%%{" is left as it stands, and a placeholder cannot span lines.
func parseTemplate(template string) (literals, names []string) {
	start := 0
	for i := 0; i < len(template); i++ {
		if !strings.HasPrefix(template[i:], "%{") || i > 0 && template[i-1] == '%' {
			continue
		}
		length := strings.IndexAny(template[i:], "}\r\n")
		if length < 0 {
			break
		}
		if template[i+length] == '}' {
			literals, names = append(literals, template[start:i]), append(names, template[i+2:i+length])
			start = i + length + 1
		}
		i += length
	}
	return append(literals, template[start:]), names
}

package tutor

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// constant is a number or a text in a script, with what is written around it.
type constant struct {
	value value.Value
	// step is the call that it is an argument of, as plainName spells it. Predicates are looked through.
	step string
	// key is the property key that was last mentioned before it, and label the vertex label.
	key, label string
}

// idKey stands in a constant's key for T.id and id().
const idKey = "~id"

// reading is what a script mentions of a schema.
type reading struct {
	schema    *schema
	constants []constant
	// names holds the labels and the keys.
	names      map[string]bool
	key, label string
	// used holds those of the variables that it reads.
	variables, used map[string]value.Value
}

func read(script string, s *schema, variables map[string]value.Value) *reading {
	r := &reading{schema: s, names: map[string]bool{}, variables: variables, used: map[string]value.Value{}}
	if parsed, err := syntax.Parse(script); err == nil {
		for _, statement := range parsed.Statements {
			r.visit(statement, "")
		}
	}
	// A label may follow its name, as in has("name", "ada").fold().coalesce(unfold(), addV("person")).
	for i := len(r.constants) - 1; i >= 0; i-- {
		if c := &r.constants[i]; c.label == "" {
			c.label = r.label
		} else {
			r.label = c.label
		}
	}
	return r
}

// plainName is the same for hasId, has_id and HasId.
func plainName(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func isPredicate(name string) bool {
	return slices.ContainsFunc(predicate.Names(), func(known string) bool { return plainName(known) == name })
}

func (r *reading) visit(root syntax.Node, step string) {
	syntax.Walk(root, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Chain:
			r.visit(n.Root, step)
			for _, link := range n.Links {
				r.mention(link.Name)
				inner := plainName(link.Name)
				if isPredicate(inner) {
					inner = step
				}
				for _, arg := range link.Args {
					r.visit(arg, inner)
				}
			}
			return false
		case *syntax.Name:
			r.mention(n.Text)
			if v, ok := r.variables[n.Text]; ok {
				r.used[n.Text] = v
				r.variable(v, step)
			}
		case *syntax.Number:
			if f, err := strconv.ParseFloat(strings.TrimRight(strings.ReplaceAll(n.Text, "_", ""), "bsilnfdmBSILNFDM"), 64); err == nil {
				r.constants = append(r.constants, constant{value.Double(f), step, r.key, r.label})
			}
		case *syntax.String:
			var joined strings.Builder
			for _, part := range n.Parts {
				joined.WriteString(part.Text)
			}
			r.text(joined.String(), step)
		}
		return true
	})
}

// mention notes a bare name, which is a key in [name: "ada"] and in it.age.
func (r *reading) mention(name string) {
	switch {
	case r.schema.hasKey(name):
		r.names[name], r.key = true, name
	case plainName(name) == "id":
		r.key = idKey
	}
}

func (r *reading) variable(v value.Value, step string) {
	switch {
	case v.Kind().IsVertexOrEdge():
		r.constants = append(r.constants, constant{value: v.ID(), key: idKey})
	case v.IsString():
		r.text(v.Str(), step)
	default:
		r.constants = append(r.constants, constant{v, step, r.key, r.label})
	}
}

func (r *reading) text(text, step string) {
	switch {
	case r.schema.hasKey(text):
		r.names[text], r.key = true, text
	case r.schema.hasLabel(text):
		r.names[text] = true
		if classNamed(r.schema.vertexClasses, text) != nil {
			r.label = text
		}
	case !slices.Contains([]string{"as", "select", "project", "cap", "aggregate", "where", "math", "adde", "addv"}, step):
		r.constants = append(r.constants, constant{value.String(text), step, r.key, r.label})
	}
}

// namesElement reports whether a constant picks out an element of a class, by its id or by a unique value.
func (c constant) namesElement(e *element, of *class) bool {
	takesIDs := slices.Contains([]string{"", "v", "e", "hasid", "from", "to", "mergee", "vertices", "edges"}, c.step)
	if (takesIDs || c.key == idKey || c.value.IsString() && e.id.IsString()) && graph.SameID(e.id, c.value) {
		return true
	}
	return slices.ContainsFunc(e.properties, func(p property) bool {
		same := value.Equal(p.content, c.value) || p.content.Kind() == value.KindUUID && p.content.String() == c.value.Str()
		return same && of.key(p.key).unique && (c.value.IsString() || c.key == p.key || c.key == "")
	})
}

// named returns the elements of the classes that the script picks out.
func (r *reading) named(classes []*class) (found []*element) {
	for _, of := range classes {
		for _, e := range of.members {
			if slices.ContainsFunc(r.constants, func(c constant) bool { return c.namesElement(e, of) }) {
				found = append(found, e)
			}
		}
	}
	return found
}

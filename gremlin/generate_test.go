package gremlin

import (
	"flag"
	"fmt"
	"go/format"
	"os"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

var update = flag.Bool("update", false, "rewrite the generated files")

func TestStepsAreCurrent(t *testing.T) {
	steps := core.New().Steps()
	starts := slices.DeleteFunc(slices.Clone(steps), func(d *plan.Decl) bool { return d.Traits&plan.Starts == 0 })
	for file, body := range map[string]string{
		"steps_generated.go": methods(append(steps, plan.Modulators()...),
			"func (t Traversal) %s(args ...any) Traversal { return t.Step(%q, args...) }"),
		"source_generated.go": methods(starts, "func (g Source) %s(args ...any) Traversal { return g.start.Step(%q, args...) }") +
			methods(plan.OptionDecls(), "func (g Source) %s(args ...any) Source { return Source{g.start.Step(%q, args...)} }") +
			predicates() + tokens(),
	} {
		want, err := format.Source([]byte("// Code generated from the step declarations by go generate. DO NOT EDIT.\n\npackage gremlin\n" + body))
		if err == nil && *update {
			err = os.WriteFile(file, want, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := os.ReadFile(file); string(got) != string(want) {
			t.Errorf("%s is out of date: run go generate ./gremlin", file)
		}
	}
}

func exported(name string) string {
	if name == "id" {
		return "ID"
	}
	if stem, ok := strings.CutSuffix(name, "Id"); ok {
		name = stem + "ID"
	}
	return strings.ToUpper(name[:1]) + name[1:]
}

// methods writes one method for all the overloads of a name. They all take ...any, so a new overload breaks no caller.
func methods(decls []*plan.Decl, pattern string) string {
	var names []string
	docs, forms := map[string][]string{}, map[string][]string{}
	for _, d := range decls {
		names = append(names, d.Name)
		docs[d.Name], forms[d.Name] = append(docs[d.Name], d.Doc), append(forms[d.Name], d.Signatures()...)
	}
	slices.Sort(names)
	var out strings.Builder
	for _, name := range slices.Compact(names) {
		fmt.Fprintf(&out, "\n// %s is %s. %s\n"+pattern+"\n",
			exported(name), strings.Join(forms[name], " or "), strings.Join(docs[name], " "), exported(name), name)
	}
	return out.String()
}

func predicates() string {
	var out strings.Builder
	for _, name := range predicate.Names() {
		fmt.Fprintf(&out, "\n// %[1]s is the predicate %[2]s().\nfunc %[1]s(args ...any) Predicate { return newPredicate(%[2]q, args) }\n", exported(name), name)
	}
	return out.String()
}

func tokens() string {
	var out strings.Builder
	for _, enum := range value.Enums() {
		fmt.Fprintf(&out, "\n// The tokens of %s.\nconst (\n", enum.Name)
		for _, token := range enum.Tokens {
			name := token
			if name == strings.ToUpper(name) && name != "UUID" {
				name = strings.ToLower(name)
			}
			fmt.Fprintf(&out, "%s%s Token = %q\n", enum.Name, exported(name), enum.Name+"."+token)
		}
		out.WriteString(")\n")
	}
	return out.String()
}

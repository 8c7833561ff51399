package core_test

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/plan"
	"gremlin-playground/internal/console"
)

const referencePath = "../docs/steps.md"

const referenceIntroduction = `# Steps

<!-- Generated from the declarations in core/steps by: go test ./core -run TestStepReference -update -->

Every step, modulator and source option, with its kind, its forms and an example that ran on the modern graph.
In a form, ` + "`?` marks an optional argument, `...` any number, and `/`" + ` a choice of types.
`

type entry struct {
	*plan.Decl
	kind string
}

// TestStepReference runs each step's example, and checks that docs/steps.md shows what came of it.
func TestStepReference(t *testing.T) {
	var entries []entry
	for _, d := range core.New().Steps() {
		entries = append(entries, entry{d, d.Category()})
	}
	for _, d := range plan.Modulators() {
		entries = append(entries, entry{d, "modulator"})
	}
	for _, d := range plan.OptionDecls() {
		entries = append(entries, entry{d, "source option"})
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	var page strings.Builder
	page.WriteString(referenceIntroduction)
	writeIndex(&page, entries)
	for i, e := range entries {
		if i == 0 || e.Name != entries[i-1].Name {
			fmt.Fprintf(&page, "\n## %s\n", e.Name)
		}
		fmt.Fprintf(&page, "\n%s (%s%s)\n\n%s\n", forms(e.Decl), e.kind, modulatorsOf(e.Decl), prose(e.Doc))
		fmt.Fprintf(&page, "\n```groovy\ngremlin> %s\n%s```\n", e.Example, exampleOutput(t, e.Decl))
	}
	checkPublished(t, referencePath, page.String())
}

// checkPublished compares a generated page with its file, which -update rewrites first.
func checkPublished(t *testing.T, path, page string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if published, err := os.ReadFile(path); err != nil || string(published) != page {
		t.Errorf("%s is stale: run go test ./core -run %s -update, and read the diff", path, t.Name())
	}
}

func writeIndex(page *strings.Builder, entries []entry) {
	page.WriteString("\n| Kind | Steps |\n| --- | --- |\n")
	for _, kind := range []string{"map", "flatMap", "filter", "sideEffect", "branch", "barrier", "modulator", "source option"} {
		var links []string
		for _, d := range entries {
			if d.kind == kind {
				links = append(links, fmt.Sprintf("[%s](#%s)", d.Name, strings.ToLower(d.Name)))
			}
		}
		fmt.Fprintf(page, "| %s | %s |\n", kind, strings.Join(slices.Compact(links), ", "))
	}
}

func forms(d *plan.Decl) string { return "`" + strings.Join(d.Signatures(), "`, `") + "`" }

// prose keeps Markdown from reading a description's symbols as markup.
func prose(doc string) string {
	return strings.NewReplacer("*", `\*`, "_", `\_`, "<", `\<`).Replace(doc)
}

func modulatorsOf(d *plan.Decl) string {
	if len(d.ModulatorNames()) == 0 {
		return ""
	}
	return "; takes `" + strings.Join(d.ModulatorNames(), "()`, `") + "()`"
}

func exampleOutput(t *testing.T, d *plan.Decl) string {
	if d.Doc == "" || !strings.Contains(d.Example, d.Name+"(") {
		t.Errorf("%s() needs a description, and an example that uses it", d.Name)
		return ""
	}
	reply, err := engineWith(t, "modern").Run(t.Context(), core.Request{Script: d.Example})
	var out strings.Builder
	switch {
	case err != nil && d.Name == "fail":
		fmt.Fprintln(&out, err)
	case err != nil:
		t.Errorf("the example of %s() fails: %s: %v", d.Name, d.Example, err)
	case d.Name != "profile": // its times differ from run to run
		console.WriteResults(&out, reply.Results)
	}
	return out.String()
}

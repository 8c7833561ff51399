package core_test

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
)

const (
	dialectsPath = "../docs/dialects.md"
	tableMarker  = "<!-- The rest is generated from the declarations: go test ./core -run TestDialectTable -update -->\n"
)

// TestDialectTable runs each difference's example in both dialects, and compares the table of them with the docs.
func TestDialectTable(t *testing.T) {
	published, err := os.ReadFile(dialectsPath)
	if err != nil {
		t.Fatal(err)
	}
	var differences []*plan.Difference
	concerns := map[*plan.Difference][]string{}
	add := func(name string, d *plan.Difference) {
		if concerns[d] == nil {
			differences = append(differences, d)
		}
		concerns[d] = append(concerns[d], name)
	}
	for _, decl := range core.New().Steps() {
		for _, d := range decl.Differences {
			add("`"+decl.Name+"`", d)
		}
	}
	language := plan.LanguageDifferences()
	for _, name := range slices.Sorted(maps.Keys(language)) {
		add(name, language[name])
	}

	introduction, _, _ := strings.Cut(string(published), tableMarker)
	var page strings.Builder
	page.WriteString(introduction + tableMarker + "\n| What | In 3.7 | In 3.8 | Example | 3.7 gives | 3.8 gives |\n| --- | --- | --- | --- | --- | --- |\n")
	for _, d := range differences {
		in37, in38 := answerIn(t, "3.7", d.Example), answerIn(t, "3.8", d.Example)
		if in37 == in38 {
			t.Errorf("%s shows no difference: both dialects give %s", d.Example, in37)
		}
		fmt.Fprintf(&page, "| %s | %s | %s | `%s` | %s | %s |\n",
			strings.Join(slices.Compact(concerns[d]), ", "), prose(d.In37), prose(d.In38), d.Example, in37, in38)
	}
	checkPublished(t, dialectsPath, page.String())
}

func answerIn(t *testing.T, dialect, script string) string {
	reply, err := modernEngine(t).Run(t.Context(), core.Request{Script: script, Dialect: dialect})
	switch {
	case err != nil && strings.Contains(diag.At(diag.Span{}, err).Msg, "needs Gremlin 3.8"):
		return "needs Gremlin 3.8"
	case err != nil:
		return "an error"
	case len(reply.Results) == 0:
		return "nothing"
	}
	return "`" + strings.Join(typedResults(reply.Results), "`, `") + "`"
}

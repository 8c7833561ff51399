package core_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

const strategiesIntroduction = `# Strategies

<!-- Generated from the declarations in core/strategy by: go test ./core -run TestStrategyReference -update -->

A strategy is a named rewrite of a traversal before it runs. The categories apply one after another, and the strategies
of each in the order listed. A default strategy runs unless ~withoutStrategies()~ names it, and the others run when
~withStrategies()~ names them. ~explain()~ shows the plan after each.

~~~groovy
g.withStrategies(new SubgraphStrategy(vertices: hasLabel("person"))).V().count()
g.withoutStrategies(LazyBarrierStrategy).V().out().out().explain()
~~~

Turning optimizers off skips the defaults in the two optimization categories. [Differences](differences.md#optimizers) lists
where that changes an answer.
`

const strategiesRegistration = `
## Registering your own

A Go program adds strategies to its own engine. ~Apply~ changes the plan in place; an error from it refuses the query.
~After~ and ~Before~ name strategies of the same category, and ~AddStrategies~ fails if a name is taken or the order has a cycle.
This one caps the results of every query, and ~withStrategies(new CapStrategy(size: 5))~ configures it:

~~~go
%s
~~~
`

func Example_ownStrategy() {
	engine := core.New()
	err := engine.AddStrategies(&strategy.Strategy{
		Name: "CapStrategy", Category: strategy.Decoration, Default: true,
		After: []string{"ConnectiveStrategy"}, Settings: []string{"size"},
		Apply: func(p *plan.Plan, settings *value.Map) error {
			size, _ := settings.Field("size")
			if !size.IsFixed() {
				size = value.Int(2)
			}
			p.Root.Steps = append(p.Root.Steps, p.Library.NewStep("limit", p.Root.Last().Span, size))
			return nil
		},
	})
	if err != nil {
		panic(err)
	}
	for _, source := range []string{"g", "g.withStrategies(new CapStrategy(size: 3))"} {
		reply, err := engine.Run(context.Background(), core.Request{Script: source + ".inject(1, 2, 3, 4)"})
		fmt.Println(len(reply.Results), err)
	}
	// Output:
	// 2 <nil>
	// 3 <nil>
}

// TestStrategyReference checks that docs/strategies.md shows the declarations and the example above.
func TestStrategyReference(t *testing.T) {
	source, err := os.ReadFile("strategydoc_test.go")
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(source), "func Example_ownStrategy() {")
	example, _, _ = strings.Cut(example, "\n\tif err != nil")
	example = strings.TrimSpace(strings.ReplaceAll(example, "\n\t", "\n"))

	var page, idle strings.Builder
	page.WriteString(strings.ReplaceAll(strategiesIntroduction, "~", "`"))
	heading := ""
	for _, s := range core.New().Strategies() {
		if s.Apply == nil {
			fmt.Fprintf(&idle, "| `%s` | %s |\n", s.Name, s.Doc)
			continue
		}
		if category := s.Category.String(); category != heading {
			heading = category
			fmt.Fprintf(&page, "\n## %s%s\n\n| Strategy | Runs | Effect |\n| --- | --- | --- |\n", strings.ToUpper(category[:1]), category[1:])
		}
		runs := "on request"
		if s.Default {
			runs = "by default"
		}
		fmt.Fprintf(&page, "| `%s` | %s | %s%s%s |\n", s.Name, runs, s.Doc, listed("Settings", s.Settings), listed("Also called", s.Aliases))
	}
	fmt.Fprintf(&page, "\n## Accepted, with nothing to do\n\n| Strategy | Why |\n| --- | --- |\n%s", idle.String())
	fmt.Fprintf(&page, strings.ReplaceAll(strategiesRegistration, "~", "`"), example)
	checkPublished(t, "../docs/strategies.md", page.String())
}

func listed(title string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return " " + title + ": `" + strings.Join(names, "`, `") + "`."
}

package main

import (
	"fmt"
	"testing"
)

func runScenario(t *testing.T, query, then string) error {
	t.Helper()
	feature := fmt.Sprintf(`Feature: runner
Scenario: one
Given the empty graph
And the graph initializer of
"""
g.addV().property("name", "ada").as("a").addV().property("name", "bo").addE("knows").from("a")
"""
And using the parameter vid defined as "v[ada].id"
And the traversal of
"""
%s
"""
%s
`, query, then)
	scenarios, err := parseFeature("runner.feature", []byte(feature))
	if err != nil {
		t.Fatal(err)
	}
	trial := trial{graphs: newGraphs(""), options: options{optimize: true}}
	return trial.run(scenarios[0])
}

// Each assertion must accept the right answer and refuse one that is nearly right.
func TestAssertionsTellRightFromWrong(t *testing.T) {
	const listed, next = "When iterated to list\nThen ", "When iterated next\nThen "
	const unordered = listed + "the result should be unordered\n| result |\n"
	for _, c := range []struct{ right, wrong, then string }{
		{`g.inject(1L)`, `g.inject(1)`, unordered + "| d[1].l |"},
		{`g.inject(0.5f)`, `g.inject(0.5d)`, unordered + "| d[0.5].f |"},
		{`g.inject("1")`, `g.inject(1)`, unordered + "| 1 |"},
		{`g.inject({"a"})`, `g.inject(["a"])`, unordered + "| s[a] |"},
		{`g.inject(["a", "b"])`, `g.inject(["b", "a"])`, unordered + "| l[a,b] |"},
		{`g.inject([k: [1]])`, `g.inject([k: [1L]])`, unordered + `| m[{"k": ["d[1].i"]}] |`},
		{`g.inject("b", "a", "a")`, `g.inject("b", "b", "a")`, unordered + "| a |\n| a |\n| b |"},
		{`g.V(vid).outE().path()`, `g.V(vid).outE().path().unfold().fold()`, unordered + "| p[v[ada],e[ada-knows->bo]] |"},
		{`g.inject("a", "b")`, `g.inject("b", "a")`, listed + "the result should be ordered\n| result |\n| a |\n| b |"},
		{`g.inject("b")`, `g.inject("b").limit(0)`, listed + "the result should be of\n| result |\n| a |\n| b |"},
		{`g.V().limit(0)`, `g.inject(1).out()`, listed + "the result should be empty"},
		{`g.inject([1, 2])`, `g.inject(1, 2)`, next + "the result should have a count of 2"},
		{`g.addV()`, `g.V()`, listed + `the graph should return 3 for count of "g.V()"`},
		{`g.inject(1).out()`, `g.V().otu()`, listed + "the traversal will raise an error"},
		{`g.V().fail("no")`, `g.V().fail("yes")`, listed + `the traversal will raise an error with message containing text of "no"`},
		{
			`g.V(vid).out().tree().by("name")`, `g.V().values("name").fold().unfold().tree()`,
			next + "the result should be a tree with a structure of\n\"\"\"\n|--ada\n   |--bo\n\"\"\"",
		},
		{
			`g.E().subgraph("s").cap("s")`, `g.E().limit(0).subgraph("s").cap("s")`,
			next + "the result should be a subgraph with the following\n| vertices |\n| v[ada] |\n| v[bo] |",
		},
	} {
		if err := runScenario(t, c.right, c.then); err != nil {
			t.Errorf("%s was refused: %v", c.right, err)
		}
		if runScenario(t, c.wrong, c.then) == nil {
			t.Errorf("%s was accepted for:\n%s", c.wrong, c.then)
		}
	}
}

func TestScenarioThatChecksNothingFails(t *testing.T) {
	for _, then := range []string{"When iterated to list", "When iterated to list\nThen the moon should be full"} {
		if runScenario(t, "g.V()", then) == nil {
			t.Errorf("passed: %s", then)
		}
	}
}

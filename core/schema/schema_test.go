package schema_test

import (
	"fmt"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/schema"
)

const (
	modern = "TinkerFactory.createModern().traversal()"
	crew   = "TinkerFactory.createTheCrew().traversal()"
	// awkward has names that need quoting, values of many types, and a vertex that is gone.
	awkward = `g.addV('a "b" $c').property(id, "x").property('k\\', 'it\'s $5').property("n", 0.1f).property("when", datetime("2020-01-02")).
		property("list", [1, 2]).property("nan", NaN).as("v").addE("to\nself").to("v").property("n", 7L).iterate()
		g.addV("gone").drop().iterate(); g`
)

func engineOf(t *testing.T, script string) *core.Engine {
	t.Helper()
	engine := core.New()
	if _, err := engine.Run(t.Context(), core.Request{Script: script + ".V().iterate()"}); err != nil {
		t.Fatal(err)
	}
	return engine
}

func outline(s schema.Schema) string {
	var out strings.Builder
	for _, label := range append(s.Vertices, s.Edges...) {
		fmt.Fprintf(&out, "%s %d", label.Name, label.Count)
		for _, key := range label.Keys {
			fmt.Fprintf(&out, ", %s %d %v", key.Name, key.Count, key.Types)
		}
		out.WriteString("\n")
	}
	for _, link := range s.Links {
		fmt.Fprintln(&out, link.From, link.Label, link.To, link.Count)
	}
	return out.String()
}

func TestOf(t *testing.T) {
	want := `person 4, name 4 [String], age 4 [Integer]
software 2, name 2 [String], lang 2 [String]
created 4, weight 4 [Double]
knows 2, weight 2 [Double]
person created software 4
person knows person 2
`
	if got := outline(schema.Of(engineOf(t, modern).Graph())); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := outline(schema.Of(engineOf(t, crew).Graph())); !strings.Contains(got, "location 4 ") {
		t.Errorf("four people have fourteen locations, and should count as four:\n%s", got)
	}
	many := schema.Of(engineOf(t, `(1..201).each { g.addV("l" + it).iterate() }; g`).Graph())
	if len(many.Vertices) != 200 || !many.Partial {
		t.Errorf("%d of 201 labels are listed, and Partial is %v", len(many.Vertices), many.Partial)
	}
}

func TestEveryQueryHasResults(t *testing.T) {
	for _, script := range []string{modern, crew, awkward} {
		engine := engineOf(t, script)
		s := schema.Of(engine.Graph())
		var queries []string
		for _, label := range append(s.Vertices, s.Edges...) {
			queries = append(queries, label.Query)
			for _, key := range label.Keys {
				queries = append(queries, key.Query)
				for _, sample := range key.Samples {
					queries = append(queries, sample.Query)
				}
			}
		}
		for _, link := range s.Links {
			queries = append(queries, link.Query)
		}
		for _, wanted := range []string{"x", "1", "$", "nan"} {
			matches, _ := schema.Find(engine.Graph(), wanted)
			for _, match := range matches {
				queries = append(queries, match.Query)
			}
		}
		for _, query := range queries {
			if reply, err := engine.Run(t.Context(), core.Request{Script: query}); err != nil || len(reply.Results) == 0 {
				t.Errorf("%s gives nothing: %v", query, err)
			}
		}
	}
}

func TestValues(t *testing.T) {
	g := engineOf(t, modern).Graph()
	for _, c := range []struct {
		labels            []string
		key, wanted, want string
	}{
		{nil, "lang", "", "[{java 2}]"},
		{nil, "name", "P", "[{peter 1} {lop 1} {ripple 1}]"},
		{[]string{"software"}, "name", "", "[{lop 1} {ripple 1}]"},
		{nil, "age", "", "[]"},
		{nil, "missing", "", "[]"},
	} {
		if got := fmt.Sprint(schema.Values(g, c.labels, c.key, c.wanted)); got != c.want {
			t.Errorf("%v: got %s", c, got)
		}
	}
}

func TestFind(t *testing.T) {
	g := engineOf(t, modern).Graph()
	for wanted, want := range map[string]string{
		" JAVA ": "v[3] lang, v[5] lang, 2",
		"2":      "v[2] id, v[1] age, v[4] age, 3",
		"nobody": "0",
		"":       "0",
	} {
		matches, total := schema.Find(g, wanted)
		var got string
		for _, match := range matches {
			got += match.Vertex.String() + " " + match.Key + ", "
		}
		if got += fmt.Sprint(total); got != want {
			t.Errorf("%q: got %s, want %s", wanted, got, want)
		}
	}
}

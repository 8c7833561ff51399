package view_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/wasm/view"
)

func viewOf(t *testing.T, layout view.Layout, query string) view.View {
	t.Helper()
	script := "g = TinkerFactory.createModern().traversal()\n" + query
	reply, err := core.New().Run(context.Background(), core.Request{Script: script})
	if err != nil {
		t.Fatal(err)
	}
	return view.Of(layout, reply.Results, nil)
}

func lines(page view.Page) (lines []string) {
	for _, row := range page.Rows {
		cells := slices.Clone(row.Cells)
		for _, field := range row.Fields {
			cells = append(cells, strings.Repeat(">", field.Depth)+strings.TrimSpace(field.Key+" "+field.Text))
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return lines
}

func TestViews(t *testing.T) {
	const ages = `g.V(1, 2, 3, 4).project("who", "age").by().by("age")`
	const made = `g.V(4, 6).project("name", "made").by("name").by(out("created").fold())`
	for _, c := range []struct {
		why, query string
		layout     view.Layout
		open       []string
		want       string
	}{
		{"a table names vertices", ages, view.Layout{View: "table"}, nil, "marko|29 vadas|27 lop| josh|32"},
		{"numbers sort, and empty cells come last", ages, view.Layout{View: "table", SortBy: 2}, nil, "vadas|27 marko|29 josh|32 lop|"},
		{"also when descending", ages, view.Layout{View: "table", SortBy: 2, Descending: true}, nil, "josh|32 marko|29 vadas|27 lop|"},
		{"vertices sort by caption", ages, view.Layout{View: "table", SortBy: 1}, nil, "josh|32 lop| marko|29 vadas|27"},
		{"a lone map sorts", `g.V().groupCount().by(label)`, view.Layout{View: "table", SortBy: 2}, nil, "software|2 person|4"},
		{"a list unfolds", made, view.Layout{View: "table"}, []string{"0/1"}, "josh|List of 2 |>ripple |>lop peter|[lop]"},
		{"and a vertex inside it", made, view.Layout{View: "table"}, []string{"1/1", "1/1/0"},
			"josh|[ripple, lop] peter|List of 1 |>lop |>>id 3 |>>label software |>>name lop |>>lang java"},
		{"a tree names vertices", `g.V(6).out().tree()`, view.Layout{View: "tree"}, nil, "{peter: {lop: {}}} peter lop"},
		{"the console keeps ids", `g.V(4).out()`, view.Layout{}, nil, "v[5] v[3]"},
	} {
		page := viewOf(t, c.layout, c.query)(view.Window{Count: 100, Open: c.open})
		if got := strings.Join(lines(page), " "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.why, got, c.want)
		}
	}
}

func TestEveryWindowIsAPartOfTheWhole(t *testing.T) {
	table := viewOf(t, view.Layout{View: "table"}, `g.V().project("v", "near").by().by(both().fold())`)
	open := []string{"0/0", "0/1", "2/1", "2/1/1", "3/1", "5/0"}
	whole := table(view.Window{Count: 1000, Open: open})
	if whole.Total != len(whole.Rows) || whole.Total <= 6 {
		t.Fatalf("%d rows, of a total of %d", len(whole.Rows), whole.Total)
	}
	for from := range whole.Total {
		got, want := lines(table(view.Window{From: from, Count: 3, Open: open})), lines(whole)[from:min(from+3, whole.Total)]
		if !slices.Equal(got, want) {
			t.Errorf("from %d: got %q, want %q", from, got, want)
		}
	}
}

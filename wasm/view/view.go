// Package view lays results out as rows of text, so that a page can ask for just those in sight.
package view

import (
	"strconv"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/plan"
)

// longestCell bounds the text of one row or cell, in bytes.
const longestCell = 20_000

// Row is one line of a view.
type Row struct {
	// Index is the row's position with nothing folded or sorted, and Result that of the result it belongs to.
	Index, Result int
	Depth         int
	// A table's row has Fields, and the other views' rows have Cells.
	Cells  []string
	Fields []Field
	// Bulk is set on the first row of a result.
	Bulk string
	// Path and At are for the caller to fill in from the trace.
	Path string
	At   int
	// Branch is set on a row of the tree that the deeper rows after it belong to.
	Branch bool
}

// Page is some consecutive rows of a view.
type Page struct {
	Total    int
	Columns  []string
	Rows     []Row
	Sortable bool
}

// Layout chooses a view.
type Layout struct {
	// View is "table", "json", "tree", or else the console's.
	View string
	// SortBy is the table's column to sort by, counted from 1, or 0 to keep the results' order.
	SortBy     int
	Descending bool
}

// Window chooses up to Count rows of a view, from a position on.
type Window struct {
	From, Count int
	// Closed lists the tree's folded rows by their Index, and Open the table's unfolded fields by their Fold.
	Closed []int
	Open   []string
}

// View gives the rows in a window.
type View func(Window) Page

// Of lays results out. The table and the tree name elements by their captions.
func Of(layout Layout, results []plan.Result, captions caption.Choices) View {
	switch layout.View {
	case "table":
		if view := report(results); view != nil {
			return view
		}
		t := tableOf(results, captions)
		if layout.SortBy > 0 {
			t.sort(layout.SortBy-1, layout.Descending)
		}
		return t.page
	case "json":
		return nested(results, nil, (*outline).json)
	case "tree":
		return nested(results, captions, (*outline).tree)
	}
	return flat(len(results), nil, func(i int) Row { return rowOf(results, i, results[i].Value.ConsoleUpTo(longestCell)) })
}

func rowOf(results []plan.Result, i int, cells ...string) Row {
	return Row{Result: i, Cells: cells, Bulk: strconv.FormatInt(results[i].Bulk, 10)}
}

// flat is a view whose rows are made on demand.
func flat(total int, columns []string, row func(i int) Row) View {
	return func(w Window) Page {
		page := Page{Total: total, Columns: columns}
		for i := max(w.From, 0); i < min(w.From+w.Count, total); i++ {
			page.Rows = append(page.Rows, row(i))
			page.Rows[len(page.Rows)-1].Index = i
		}
		return page
	}
}

// Package view lays results out as rows of text, so that a page can ask for just those in sight.
package view

import (
	"strconv"

	"gremlin-playground/core/plan"
)

// longestCell bounds the text of one row or cell, in bytes.
const longestCell = 20_000

// Row is one line of a view.
type Row struct {
	// Index is the row's position with nothing folded, and Result that of the result it belongs to.
	Index, Result int
	Depth         int
	Cells         []string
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
	Total   int
	Columns []string
	Rows    []Row
}

// View gives up to count rows from a position on, without those inside the closed branches.
type View func(from, count int, closed []int) Page

// Of returns the view of this name: "table", "json", "tree", or else the console's.
func Of(name string, results []plan.Result) View {
	switch name {
	case "table":
		return table(results)
	case "json":
		return nested(results, (*outline).json)
	case "tree":
		return nested(results, (*outline).tree)
	}
	return flat(len(results), nil, func(i int) Row { return rowOf(results, i, results[i].Value.ConsoleUpTo(longestCell)) })
}

func rowOf(results []plan.Result, i int, cells ...string) Row {
	return Row{Result: i, Cells: cells, Bulk: strconv.FormatInt(results[i].Bulk, 10)}
}

// flat is a view whose rows are made on demand.
func flat(total int, columns []string, row func(i int) Row) View {
	return func(from, count int, _ []int) Page {
		page := Page{Total: total, Columns: columns}
		for i := max(from, 0); i < min(from+count, total); i++ {
			page.Rows = append(page.Rows, row(i))
			page.Rows[len(page.Rows)-1].Index = i
		}
		return page
	}
}

package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// cellCounts describes the cells of the sampled rows from a row and a column on.
type cellCounts struct{ all, zeros, ones, words int }

func (g *Grid) countCells(row, column int) cellCounts {
	return countCells(g.sample[row:], column, g.widest)
}

// countCells gives up on a table that is plainly words.
func countCells(rows [][]field, column, width int) (n cellCounts) {
	for _, cells := range rows {
		for i := column; i < width && n.words < 100; i++ {
			n.all++
			switch weight, ok := weightOf(textAt(cells, i)); {
			case !ok:
				n.words++
			case weight == 0:
				n.zeros++
			case weight == 1:
				n.ones++
			}
		}
	}
	return n
}

// isMatrixDecoration reports a row of units or of totals, in a matrix whose rows have names.
func isMatrixDecoration(row []field) bool {
	return isTotalWord(row[0].text) || row[0].text == "" && isRule(row)
}

// matrixBody returns the rows under the header, and the width without the totals and remarks on their right.
func (g *Grid) matrixBody() (body [][]field, width int) {
	body, width = slices.DeleteFunc(slices.Clone(g.sample[1:]), isMatrixDecoration), g.widest
	for width > 3 && width <= len(g.sample[0]) && width > len(g.sample[0])-3 {
		last := countCells(body, width-1, width)
		name := g.sample[0][width-1].text
		remarks := last.words > 0 && last.words+last.zeros == last.all && g.sample[0][0].text == "" && !g.recurs(name)
		if !remarks && !isTotalWord(name) {
			break
		}
		width--
	}
	return body, width
}

func (n cellCounts) isNumbers() bool { return n.all > 0 && n.words == 0 }
func (n cellCounts) isBinary() bool  { return n.isNumbers() && n.zeros+n.ones == n.all && n.ones > 0 }

func (n cellCounts) isDense() bool { return n.zeros*4 < n.all && !n.isBinary() }

// missingCorner is 1 if the header has no cell above the rows' names, as R writes it, and otherwise 0.
func (g *Grid) missingCorner() int {
	if g.layout.id == 0 && g.sample[0][0].text != "" && g.widest == len(g.sample[0])+1 {
		return 1
	}
	return 0
}

// findMatrix recognises a table of numbers whose rows and columns stand for vertices.
// If the user wants one, and this is the last place where it could start, it takes what there is.
func (g *Grid) findMatrix(wanted shape, last bool) bool {
	if wanted != "" && wanted != asMatrix && wanted != asTwoMode {
		return false
	}
	found, header, named := g.matrixShape()
	if found == "" && (wanted == "" || !last) {
		return false
	}
	if found == "" {
		header, named = g.countCells(0, 1).words > 0 || g.sample[0][0].text == "", g.countCells(1, 0).words > 0 || g.sample[0][0].text == ""
	}
	if wanted != "" {
		found = wanted
	}
	g.read(found, g.headerOr(header))
	if named {
		g.layout.id = 0
	}
	if _, width := g.matrixBody(); named && g.layout.header {
		for ; width < len(g.sample[0]); width++ {
			g.layout.ignored = append(g.layout.ignored, width)
		}
	}
	g.layout.label = none
	if found == asTwoMode && named && (g.sample[0][0].text != "" && g.missingCorner() == 0 || g.countCells(1, 1).isDense()) {
		g.doubt = "the columns of numbers were taken for vertices of a second kind, but they may be properties"
	}
	return true
}

func (g *Grid) matrixShape() (found shape, header, named bool) {
	if len(g.sample) < 3 || g.widest < 2 {
		return "", false, false
	}
	body, width := g.matrixBody()
	first := g.sample[0][:min(width, len(g.sample[0]))]
	columns, rows := load.IDs{}, load.IDs{}
	for _, c := range first[min(1, max(0, len(first)-width+1)):] {
		columns.Add(matrixName(c.text))
	}
	for _, row := range body {
		rows.Add(matrixName(row[0].text))
	}
	// Without a corner, or with an empty one, the first row can only be a header.
	headed := first[0].text == "" || len(first) == width-1
	inner := countCells(body, 1, width)
	if inner.words*8 <= inner.all && inner.words < 100 && (headed || rows.Shared(columns) == len(rows)) {
		inner.all, inner.words = inner.all-inner.words, 0 // a few faulty cells are for the loading to point at
	}
	if width > 2 && inner.isNumbers() && (headed || inner.zeros < inner.all) && len(rows) == len(body) && len(columns) == width-1 {
		shared, wordy := rows.Shared(columns), !isNumber(first[len(first)-1])
		switch {
		case shared == len(rows) && (!g.whole || shared == len(columns)) && (wordy || first[0].text == "" || !isNumber(first[0]) || inner.isBinary() && width > 3),
			wordy && shared*2 > len(rows) && shared > 1:
			return asMatrix, true, true
		case g.known && !isAmong(word(first[0].text), idNames):
		case headed && first[0].text == "" && !wordy && len(rows) == len(columns) && startsWithNumber(g.sample[1]) && inner.isBinary(),
			headed && len(rows) == len(columns) && rows[strings.TrimLeft(textAt(first, len(first)-1), "XV")] > 0:
			return asMatrix, true, true // R writes X1 or V1 above the row called 1
		case headed && (wordy || first[0].text == "") && (inner.isBinary() || !startsWithNumber(g.sample[1]) && (first[0].text == "" || inner.zeros*4 >= inner.all)),
			wordy && inner.isBinary() && width > 3 && !isAmong(word(first[0].text), idNames):
			return asTwoMode, true, true
		}
	}
	if g.known {
		return "", false, false
	}
	return g.bareMatrixShape(g.widest)
}

// matrixName lets the row "Ina Moss" be the column Ina.Moss, as R respells it. An empty name counts too, for the loading to point at.
func matrixName(text string) string {
	return cmp.Or(strings.ReplaceAll(strings.ToLower(text), " ", "."), " ")
}

// bareMatrixShape recognises a matrix that lacks the names of its rows, of its columns, or both.
func (g *Grid) bareMatrixShape(width int) (found shape, header, named bool) {
	whole, below, beside := g.countCells(0, 0), g.countCells(1, 0), g.countCells(0, 1)
	even := !slices.ContainsFunc(g.sample, func(row []field) bool { return len(row) != width })
	// A narrow table with as many rows as columns is more likely edges, unless no vertex has an edge to itself.
	square := func(n cellCounts, row, column int) bool {
		size := width - column
		if !n.isNumbers() || size < 3 || len(g.sample) > size+row || !even || g.countRows() != size+row {
			return false
		}
		for i, cells := range g.sample[row:] {
			if weight, _ := weightOf(textAt(cells, column+i)); weight != 0 {
				return n.isBinary() || size > 5 && row+column == 0
			}
		}
		return true
	}
	switch {
	case square(whole, 0, 0):
		return asMatrix, false, false
	case whole.isBinary() && even && width > 3:
		return asTwoMode, false, false
	case (whole.words > 0 || isSerial(g.sample[0])) && square(below, 1, 0):
		return asMatrix, true, false
	case whole.words > 0 && square(beside, 0, 1):
		return asMatrix, false, true
	}
	return "", false, false
}

// isSerial reports whether a row counts up from 0 or 1, as a data frame's header does.
func isSerial(row []field) bool {
	first, _ := strconv.Atoi(row[0].text)
	for i, c := range row {
		if c.text != strconv.Itoa(first+i) {
			return false
		}
	}
	return first == 0 || first == 1
}

package table

import (
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// numbering is the evidence for whether two columns of whole numbers count the same things.
type numbering struct {
	rows int
	// highest has the largest source and the largest target.
	highest [2]int
	// loops counts the rows whose two numbers are equal, and chance is how many there would be if the columns were unrelated.
	loops, chance int
}

// wholeAt returns a cell without the .0 that a data frame puts after a whole number.
func wholeAt(r *rows, column int) string { return strings.TrimSuffix(r.cell(column), ".0") }

// compareEnds looks at every row, since a sorted file starts low.
func (g *Grid) compareEnds() (n numbering) {
	ends := [...]load.IDs{{}, {}}
	for r := g.body(); r.next(); n.rows++ {
		cells := [...]string{wholeAt(r, g.layout.source), wholeAt(r, g.layout.target)}
		for side, text := range cells {
			id, _ := strconv.Atoi(text)
			ends[side].Add(text)
			n.highest[side] = max(n.highest[side], id)
		}
		if cells[0] == cells[1] {
			n.loops++
		}
	}
	for id, count := range ends[0] {
		n.chance += count * ends[1][id]
	}
	n.chance /= max(n.rows, 1)
	return n
}

// isUneven reports whether one column counts much higher than the other.
func (n numbering) isUneven() bool {
	low, high := min(n.highest[0], n.highest[1]), max(n.highest[0], n.highest[1])
	return n.rows >= 2*fewRows && high-low > low/3
}

// meetsByChance holds for users and films: user 7 rates film 7 as often as any other.
func (n numbering) meetsByChance() bool {
	return n.rows >= 2*fewRows && n.loops > 0 && n.loops <= 3*n.chance+2
}

// avoidsLoops holds for people who name each other, and never themselves.
func (n numbering) avoidsLoops() bool { return n.loops == 0 && n.chance >= 5 }

// highestIn returns the largest whole number of a column.
func (g *Grid) highestIn(column int) (highest int) {
	for r := g.body(); r.next(); {
		id, _ := strconv.Atoi(wholeAt(r, column))
		highest = max(highest, id)
	}
	return highest
}

// countsRows reports whether the first column is 0, 1, 2 and so on, or the same from 1.
func (g *Grid) countsRows() bool {
	var column []field
	for _, row := range g.data() {
		column = append(column, row[0])
	}
	return len(column) > 0 && isSerial(column)
}

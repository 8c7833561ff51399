package table

import (
	"fmt"
	"slices"
	"strings"
)

// findEndsByValues takes for the ends two columns that draw on the same values, and else the first two that could be ids.
func (g *Grid) findEndsByValues(wanted shape) {
	var able []int
	for i := range g.profiles {
		if g.mayName(i) {
			able = append(able, i)
		}
	}
	out, in := 0, 1
	if len(able) >= 2 && (able[0] != 0 || able[1] != 1) && (!g.overlaps(0, 1) || g.layout.header && g.profiles[0].name == "") {
		out, in = able[0], able[1]
	}
	if len(able) > 2 && g.numbersLinks(able[0], able[1], able[2]) {
		out, in = able[1], able[2]
	}
	shared, _ := g.overlap(out, in)
	linked := shared > 0 && !g.isConstant(in) && !g.isCopy(out, in)
	if byChance := g.profiles[in].isWhole() && shared*10 < len(g.profiles[in].values); !linked || byChance {
		if a, b := g.bestPair(able, out, in); a != none && (!linked || a == in) {
			out, in, linked = a, b, true
		} else if !linked && len(able) > 2 && g.isRelation(out, in, able[2]) {
			in, linked = able[2], true
		}
	}
	ownIDs := out == 0 && in == 1 && g.hasOwnIDs()
	if ownIDs {
		out, in, linked = 1, 2, true
	}
	if g.profiles[1].isMarks() && len(g.profiles) > 2 {
		out, in, linked = 0, 2, true
	}
	g.readAsEdges(out, in)
	if ownIDs {
		g.doubt = g.describe(0) + " counts the rows, so it was taken to number the edges and not their sources"
	}
	if in == out+2 {
		g.readMiddle(out + 1)
	}
	if wanted == "" && !linked {
		g.weighUnlinkedTable()
	}
	if g.layout.shape == asEdges {
		g.doubtEdges()
	}
}

// hasOwnIDs reports rows such as "17 4 9 2.5", in which a serial number comes before two columns of the same ids.
func (g *Grid) hasOwnIDs() bool {
	if len(g.profiles) < 3 || !g.mayName(1) || !g.mayName(2) || !g.countsRows() {
		return false
	}
	shared, together := g.overlap(1, 2)
	return shared >= 10 && shared*2 >= together && !g.isCopy(1, 2)
}

// numbersLinks reports three columns such as order_id, customer_id and product_id, of which the first is the edge's own.
func (g *Grid) numbersLinks(own, out, in int) bool {
	for _, i := range [...]int{own, out, in} {
		if name := g.profiles[i].name; !strings.HasSuffix(name, "id") || mentions(name, relatives) || g.profiles[i].isUnique() != (i == own) {
			return false
		}
	}
	return true
}

// bestPair returns the two columns with the best evidence of naming the same things, or none twice.
// out and in are the first two, which have shown none.
func (g *Grid) bestPair(able []int, out, in int) (a, b int) {
	a, b = none, none
	most := 0
	for n, i := range able {
		for _, j := range able[n+1:] {
			shared, together := g.overlap(i, j)
			var convincing bool
			switch {
			case g.profiles[i].isText() && g.profiles[j].isText():
				convincing = shared*10 >= together && together >= max(3, min(len(g.profiles[out].values), len(g.profiles[in].values)))
			case i == out && j == in+1: // small numbers meet by chance, so what stands between them has to speak too
				convincing = shared*5 >= together && (g.profiles[in].isText() && !g.isKey(in) || g.isConstant(in) && len(g.data()) > 2)
			case i == in && j == in+1: // after a time or a serial number
				convincing = shared*2 >= together && shared >= 10
			}
			if convincing && shared > most && !g.isCopy(i, j) {
				a, b, most = i, j, shared
			}
		}
	}
	return a, b
}

// isRelation reports whether the middle of three columns holds the verbs of triples whose ends share no value.
func (g *Grid) isRelation(first, middle, last int) bool {
	p, objects := &g.profiles[middle], &g.profiles[last]
	if !p.isText() || g.layout.header {
		return p.isText() && isAmong(p.name, relations)
	}
	if len(p.values) <= len(objects.values) && g.likeness(first, last) >= g.likeness(first, middle)+len(g.data()) {
		return true
	}
	for verb := range p.values {
		if verb == "" || verb[0] < 'a' && verb != strings.ToUpper(verb) { // a name
			return false
		}
	}
	return len(g.data()) > 2 && len(p.values) < len(objects.values) && (objects.isText() || g.isConstant(middle) && g.profiles[0].isWhole())
}

// likeness scores how alike two columns' cells start: a point a row for the same sort of character, and one for the same three.
func (g *Grid) likeness(a, b int) (score int) {
	sortOf := func(text string) byte { return text[0] >> 5 } // digits and marks, capitals, or small letters
	for _, row := range g.data() {
		first, second := textAt(row, a), textAt(row, b)
		if first != "" && second != "" && sortOf(first) == sortOf(second) {
			score++
			if len(first) > 2 && strings.HasPrefix(second, first[:3]) {
				score++
			}
		}
	}
	return score
}

// readMiddle gives a role to the column between the two ends.
func (g *Grid) readMiddle(middle int) {
	switch l, p := &g.layout, &g.profiles[middle]; {
	case p.isMarks():
		l.ignored = []int{middle}
		if len(p.values) > 1 {
			g.doubt = "the marks between the ends differ from row to row, but every edge was read from left to right"
		} else if p.values["<-"] > 0 || p.values["<--"] > 0 {
			l.source, l.target = l.target, l.source
		}
	case p.isText() && (!l.header || !g.isKey(middle) || isAmong(p.name, relations)):
		l.label = middle
	}
}

// fewRows is too few for it to mean much that no value repeats.
const fewRows = 10

// weighUnlinkedTable decides about a table in which no value is both a source and a target.
// It is edges between two sorts of thing, or it is no edges at all.
func (g *Grid) weighUnlinkedTable() {
	l := g.layout
	first, second := &g.profiles[l.source], &g.profiles[l.target]
	switch width := g.widest; {
	case width < 2 && !strings.HasPrefix(textAt(g.sample[0], 2), "{"):
		g.readAsVertices()
		g.unreadable = true
	case !l.header && len(g.data()) > 2 && first.isWhole() && first.isUnique() && second.isText() && g.isKey(l.target):
		g.readAsVertices()
		g.doubt = "each row has a number and a name of its own, so the rows were taken for vertices and not for edges"
	case !l.header || g.hasCounts() || len(g.data()) < 2:
	case first.isUnique() && (l.target != l.source+1 || !g.mayName(l.target) || strings.HasSuffix(first.name, "id") && !strings.HasSuffix(second.name, "id") && second.isUnique()):
		g.readAsVertices()
	case width < 3 || len(g.data()) < 3 || strings.HasSuffix(second.name, "id") || first.isWhole() && second.isWhole():
	case isAmong(stem(first.name), people) && isAmong(stem(second.name), things) && width > 3 && (first.isUnique() || second.isUnique()):
		g.doubt = fmt.Sprintf("each row was taken for an edge from %s to %s, but it may be a vertex", g.describe(l.source), g.describe(l.target))
	case first.isUnique() && (second.isUnique() && width > 3 || second.isWhole() && first.isText()):
		if g.readAsVertices(); first.isText() && second.isText() && len(g.data()) < fewRows {
			g.doubt = fmt.Sprintf("each row was taken for a vertex, but it may be an edge from %s to %s", g.describe(l.source), g.describe(l.target))
		}
	case width > 3 && (first.isUnique() || second.isUnique()):
		g.doubt, g.question = fmt.Sprintf("each row may be a vertex, or an edge from %s to %s", g.describe(l.source), g.describe(l.target)), true
	case first.isUnique():
		g.doubt = fmt.Sprintf("no value of %s repeats, so each row may be a vertex and not an edge", g.describe(l.source))
	}
}

// doubtEdges looks for the signs that rows which were taken for edges are something else.
func (g *Grid) doubtEdges() {
	l, width := &g.layout, g.widest
	ragged := slices.ContainsFunc(g.data(), func(row []field) bool { return len(row) < width && row[len(row)-1].text[0] != '{' })
	switch {
	case g.top.separator == blanks && isProse(g.sample[:min(len(g.sample), headerRows)], width) && !l.header:
		g.unreadable = true
	case width > 2 && len(g.data()) > 2 && g.profiles[l.source].isFlags() && g.profiles[l.target].isFlags():
		g.doubt, g.question = "the columns taken for the ends hold only 0 and 1, so this may be a matrix or a table of vertices", true
	case g.profiles[l.source].isWhole() && strings.Trim(textAt(g.data()[0], l.target), "0123456789.") == ",":
		g.doubt, g.question = g.describe(l.target)+" has pairs of numbers, which may be neighbours with their weights", true
	case g.doubt != "":
	case l.header && g.hasCounts() && !isSerial(g.sample[0]):
		g.doubt = "the first row was taken for the numbers of vertices and edges, and not for an edge"
	case len(g.data()) > 2 && g.isConstant(l.target):
		g.doubt = "every edge goes to the same vertex, so " + g.describe(l.target) + " may not be the target"
	case l.target == l.source+2 && g.profiles[l.source+1].isWhole() && g.isConstant(l.source+1):
		g.doubt = g.describe(l.source+1) + " has one value only, so it was not taken for the target"
	case !l.header && len(g.sample) > 5 && width <= profiledColumns &&
		!slices.ContainsFunc(g.sample[0], func(c field) bool { return isNumber(c) || g.recurs(c.text) }) && g.countRowsApart()*5 <= len(g.sample):
		g.doubt = "nothing in the first row is found again, so it may be a header and not an edge"
	case ragged && !l.header && g.top.separator == blanks:
		g.doubt = "the rows differ in length: they may be lists of neighbours, or have names with spaces, which need quotes"
	case ragged && !l.header && width > 5 && g.profiles[l.source].isText():
		g.doubt = "the rows differ in length, so they may be lists of neighbours"
	}
}

package table

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// hasHeader tells a header with unknown names from a first row of data.
func (g *Grid) hasHeader() bool {
	first, rest := g.sample[0], g.sample[1:]
	names := words(first)
	if g.startsWithColumnNumbers() {
		return true
	}
	if slices.ContainsFunc(first[:min(2, len(first))], isNumber) {
		return false
	}
	if hasNames(g.sample[:min(len(g.sample), headerRows)]) || g.top.separator != blanks && slices.Contains(names, "name") {
		return true
	}
	if len(rest) == 0 || len(first) > profiledColumns || slices.ContainsFunc(first, func(c field) bool { return c.text != "" && g.recurs(c.text) || isNumber(c) }) {
		return false
	}
	familiar := 0
	for i, name := range names {
		below := textAt(rest[0], i)
		if isAmong(stem(name), things+" "+relatives+" "+relations+" "+measures) || isDate(below) && !isDate(first[i].text) {
			familiar++
		}
	}
	// user1,user2 is a header, unless the rows go on with user3.
	out, _ := findPair(names, plainPairs+" "+vaguePairs)
	paired := out != none && !strings.HasPrefix(word(textAt(rest[0], out)), names[out][:len(names[out])-1])
	return paired || familiar >= min(2, len(names)) || g.onlyFirstRowIsLowerCase() || len(rest) >= 20 && g.countRowsApart() <= 1+len(rest)/100
}

// startsWithColumnNumbers finds the header 0,1 of a data frame, above words or after the empty name of its index.
func (g *Grid) startsWithColumnNumbers() bool {
	first, indexed := g.sample[0], g.sample[0][0].text == ""
	if indexed {
		first = first[1:]
	}
	return len(first) > 1 && first[0].text == "0" && isSerial(first) && (indexed || len(g.sample) > 1 && !slices.ContainsFunc(g.sample[1:], startsWithNumber))
}

// onlyFirstRowIsLowerCase finds a header such as hero,comic above names that start with capitals or digits.
func (g *Grid) onlyFirstRowIsLowerCase() bool {
	isLower := func(c field) bool { return c.text != "" && c.text[0]-'a' < 26 }
	for i, row := range g.sample {
		if len(row) < 2 || isLower(row[0]) != (i == 0) || isLower(row[1]) != (i == 0) {
			return false
		}
	}
	return len(g.sample) > 2
}

// countRowsApart counts the rows that share no value with another. If hardly any are, a first row that is must be a header.
func (g *Grid) countRowsApart() (apart int) {
	seen := load.IDs{}
	for _, row := range g.sample {
		for _, c := range row {
			seen.Add(c.text)
		}
	}
	for _, row := range g.sample {
		if !slices.ContainsFunc(row, func(c field) bool { return seen.Count(c.text) > 1 }) {
			apart++
		}
	}
	return apart
}

// startsWithCounts reports whether the first row gives the numbers of vertices and edges, as in programming contests.
func (g *Grid) startsWithCounts() bool {
	first := g.sample[0]
	vertices, _ := strconv.Atoi(first[0].text)
	edges, _ := strconv.Atoi(first[len(first)-1].text)
	if edges < 4 || len(first) > 3 || len(first) < 2 || len(first) == 3 && first[1].text != first[0].text || edges < len(g.sample)-1 {
		return false
	}
	count, highest := 0, 0
	for r := g.below.fork(); count <= edges && highest <= vertices && r.next(); count++ {
		source, _ := strconv.Atoi(r.cell(0))
		target, _ := strconv.Atoi(r.cell(1))
		highest = max(highest, source, target)
	}
	return count == edges && highest <= vertices && highest >= vertices-1 && highest > 0
}

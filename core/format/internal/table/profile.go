package table

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
)

// profiledColumns is how many columns are weighed as ids or ends.
const profiledColumns = 64

// profile is what the sampled rows show of one column.
type profile struct {
	// name is the header's, reduced to a word.
	name   string
	values load.IDs
	// filled counts the cells that are not empty. The others count some of those.
	filled, numbers, wholes, years, dates, marks int
}

func (g *Grid) takeProfiles() {
	g.profiles = make([]profile, min(max(g.widest, 2), profiledColumns))
	for i := range g.profiles {
		p := &g.profiles[i]
		p.name, p.values = word(g.nameOf(i)), load.IDs{}
		for _, row := range g.data() {
			if text := textAt(row, i); text != "" && text != `\N` {
				p.observe(text)
			}
		}
	}
}

func (p *profile) observe(text string) {
	p.filled++
	p.values.Add(text)
	switch id := cell.ID(strings.TrimSuffix(text, ".0")); {
	case !id.IsString():
		p.numbers, p.wholes = p.numbers+1, p.wholes+1
		if id.Int64() >= 1000 && id.Int64() <= 2100 {
			p.years++
		}
	case isNumber(field{text: text}):
		p.numbers++
	case isDate(text):
		p.dates++
	case strings.Trim(text, "-<=>|:~") == "":
		p.marks++
	}
}

// isDate accepts a date in any order, or a time of day, since it only has to tell them from ids.
func isDate(text string) bool {
	day, _, _ := strings.Cut(strings.Replace(text, "T", " ", 1), " ")
	return strings.Trim(day, "0123456789-/.:") == "" && len(day) <= len("2024-01-31") &&
		(strings.Count(day, "-") == 2 || strings.Count(day, "/") == 2 || strings.Count(day, ".") == 2 && len(day) == len("31.01.2024") || strings.Index(day, ":") == 2)
}

func (p *profile) isText() bool   { return p.filled > 0 && (p.numbers+p.dates+p.marks)*2 < p.filled }
func (p *profile) isWhole() bool  { return p.filled > 0 && p.wholes == p.filled }
func (p *profile) isDates() bool  { return p.dates*2 > p.filled }
func (p *profile) isMarks() bool  { return p.filled > 0 && p.marks == p.filled }
func (p *profile) isUnique() bool { return p.filled > 0 && len(p.values) == p.filled }

// isFlags reports a column of nothing but 0 and 1.
func (p *profile) isFlags() bool { return p.filled > 0 && p.values["0"]+p.values["1"] == p.filled }

// isKey allows for a few people with the same name.
func (g *Grid) isKey(column int) bool {
	p := &g.profiles[column]
	return p.filled > 0 && len(p.values)*10 >= len(g.data())*9
}

// mayBeKey asks less than isKey, of a column that the edges are seen to name.
func (g *Grid) mayBeKey(column int) bool {
	p := &g.profiles[column]
	return p.filled*2 > len(g.data()) && len(p.values)*4 >= p.filled*3
}

// isConstant looks at every row, since a sorted file may start with thousands of edges to one vertex.
func (g *Grid) isConstant(column int) bool {
	values := g.profiles[column].values
	if len(values) != 1 || len(g.data()) < 2 {
		return false
	}
	for r := g.body(); !g.whole && r.next(); {
		if values.Count(r.cell(column)) == 0 {
			return false
		}
	}
	return true
}

// overlap returns how many values two columns share, and how many they have together.
func (g *Grid) overlap(a, b int) (shared, together int) {
	first, second := g.profiles[a].values, g.profiles[b].values
	shared = first.Shared(second)
	return shared, len(first) + len(second) - shared
}

func (g *Grid) overlaps(a, b int) bool {
	shared, _ := g.overlap(a, b)
	return shared > 0
}

// mayName reports whether a column could name vertices, as a measure, a date or a data frame's index could not.
func (g *Grid) mayName(column int) bool {
	p := &g.profiles[column]
	index := column == 0 && g.layout.header && !g.hasCounts() && isAmong(p.name, "unnamed:0 index row no nr") || g.layout.header && !g.hasCounts() && p.name == ""
	return p.filled*2 > len(g.data()) && (p.isText() || p.isWhole() && !isAmong(p.name, measures)) && !index
}

// names returns the header's names as words.
func (g *Grid) names() []string {
	if !g.layout.header {
		return nil
	}
	return words(g.sample[0][:min(len(g.sample[0]), len(g.profiles))])
}

// recurs reports whether a cell of the first row is found in a later one. A header's cells are not.
func (g *Grid) recurs(text string) bool {
	return slices.ContainsFunc(g.sample[1:], func(row []field) bool {
		return slices.ContainsFunc(row, func(c field) bool { return c.text == text })
	})
}

// found counts, for each column, how many of the ids are in it. It looks at every row.
func (g *Grid) found(ids load.IDs) []int {
	seen := make([]load.IDs, len(g.profiles))
	for i := range seen {
		seen[i] = load.IDs{}
	}
	for r := g.body(); r.next(); {
		for i := range seen {
			if text := r.cell(i); ids.Count(text) > 0 {
				seen[i].Add(text)
			}
		}
	}
	counts := make([]int, len(seen))
	for i := range seen {
		counts[i] = len(seen[i])
	}
	return counts
}

package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// guess chooses the layout under which the table holds together, within what the user has stated.
func (g *Grid) guess() error {
	wanted := g.stated.shape()
	if !slices.Contains([]shape{"", asEdges, asVertices, asAdjacency, asMatrix, asTwoMode}, wanted) {
		return badRole(Role{"as", string(wanted)}, "a table is read as edges, vertices, adjacency, matrix or two-mode")
	}
	if stated := g.stated.Get("header"); stated != "" {
		if _, err := isYes(Role{"header", stated}); err != nil {
			return err
		}
	}
	if wanted == "" && g.stated.Get("id") != "" {
		if g.guessColumns(""); !g.named || g.layout.shape != asEdges {
			g.readAsVertices()
		}
		return nil
	}
	for titles := g.countTitles(); ; titles-- {
		if g.findMatrix(wanted, titles == 0) || g.findAdjacency(wanted, titles == 0) {
			g.takeProfiles()
			return nil
		}
		if titles == 0 {
			break
		}
		g.skipTitle()
	}
	g.guessColumns(wanted)
	return nil
}

// countTitles counts the rows at the top that are not as wide as a table's.
func (g *Grid) countTitles() int {
	if g.known || g.stated.Get("start") != "" {
		return 0
	}
	for i, row := range g.sample[:min(len(g.sample), 4)] {
		if len(row) == g.widest && row[0].text == "" { // a matrix's header, with its empty corner
			return i
		} else if len(row) >= g.widest-1 && len(row) > 2 || len(row) == g.widest {
			break
		}
	}
	rest := sampleRows(g.top)
	if len(rest) == 0 {
		return 0
	}
	return max(0, slices.IndexFunc(g.sample, func(row []field) bool { return row[0].at == rest[0][0].at }))
}

// headerOr returns what the user has stated about the header, as by naming a column, or else the guess.
func (g *Grid) headerOr(guess bool) bool {
	if stated := g.stated.Get("header"); stated != "" {
		return stated == "yes"
	}
	return guess || slices.ContainsFunc(g.stated, func(role Role) bool {
		return isAmong(role.Name, "id source target label ignore") && role.Value != "none" && strings.Trim(role.Value, "0123456789") != ""
	})
}

// read starts on another layout, and forgets the doubts about the last.
func (g *Grid) read(s shape, header bool) {
	g.layout, g.named, g.unreadable, g.doubt, g.question = newLayout(s, header), false, false, "", false
}

func (g *Grid) readAsEdges(source, target int) {
	g.read(asEdges, g.layout.header)
	g.layout.source, g.layout.target = source, target
	if id := findAny(g.names(), "id edgeid"); id != source && id != target {
		g.layout.id = id
	}
}

func (g *Grid) readAsVertices() {
	names := words(g.sample[0])
	g.read(asVertices, g.layout.header)
	if g.layout.header {
		g.layout.id = findAny(names, idNames)
		g.named = g.layout.id != none
	}
	if g.layout.id == none && g.layout.header {
		g.layout.id = slices.Index(names, "name")
	}
	for i := 0; i < len(g.profiles) && g.layout.id == none; i++ {
		if g.mayName(i) && g.profiles[i].isUnique() {
			g.layout.id = i
		}
	}
	g.layout.id = max(g.layout.id, 0)
}

// guessColumns decides between edges and vertices, and finds their columns.
func (g *Grid) guessColumns(wanted shape) {
	g.read(asEdges, false)
	g.layout.header = g.headerOr(g.known || g.hasHeader() || g.startsWithCounts())
	g.takeProfiles()
	key := findAny(g.names(), idNames)
	if key == none && g.top.separator != blanks {
		key = findAny(g.names(), "name")
	}
	switch {
	case wanted == asVertices:
		g.readAsVertices()
	case g.findNamedEnds(key):
	case wanted == "" && key != none:
		g.weighKeyedTable(key)
	case wanted == "" && g.known && g.layout.header:
		g.readAsVertices()
	default:
		g.findEndsByValues(wanted)
	}
	if g.layout.shape == asEdges {
		g.findKinds()
	}
}

// hasHeader tells a header with unknown names from a first row of data.
func (g *Grid) hasHeader() bool {
	first, rest := g.sample[0], g.sample[1:]
	names := words(first)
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

// findNamedEnds looks for a pair of names such as source and target. key is a column called id or name, or none.
func (g *Grid) findNamedEnds(key int) bool {
	if !g.layout.header {
		return false
	}
	names := g.names()
	out, in := findEnds(words(g.sample[0]))
	standard := out != none
	if !standard {
		out, in = findPair(names, plainPairs)
	}
	if out == none {
		out, in = g.findVaguePair(key)
	}
	if out == none {
		return false
	}
	if max(out, in) < len(g.profiles) {
		p := &g.profiles[out]
		period := p.isDates() || p.filled > 0 && p.years == p.filled && slices.Contains(names, "name") && !strings.Contains(p.name, "source")
		if period && (key != none || !standard) || !standard && key != none && !g.overlaps(out, in) && g.hasCaptions(out, in) {
			return false
		}
	}
	g.readAsEdges(out, in)
	g.named = standard
	return true
}

// findVaguePair takes names such as start_station and end_station for the ends, if their values bear that out.
func (g *Grid) findVaguePair(key int) (out, in int) {
	names := g.names()
	for i, name := range names {
		// Beside an id, type1 and type2 are properties, but user1 and user2 are not.
		counted := strings.TrimRight(name, "012ab")
		if !g.mayName(i) || key != none && len(name) == len(counted)+1 && !isAmong(stem(counted), things+" "+idNames) {
			names[i] = ""
		}
	}
	out, in = findPair(names, vaguePairs)
	if out == none || !g.overlaps(out, in) && (key != none || out > 1) || key != none && (g.profiles[key].name == "name" || g.hasCaptions(out, in)) {
		return none, none
	}
	return out, in
}

// hasCaptions reports whether some other column has a text of its own in each row, as a table of vertices does.
func (g *Grid) hasCaptions(out, in int) bool {
	for i := range g.profiles {
		if p := &g.profiles[i]; i != out && i != in && p.isText() && p.isUnique() && !isAmong(p.name, idNames) {
			return true
		}
	}
	return false
}

// weighKeyedTable reads a table with an id or a name as vertices, unless its rows only link that column to another.
func (g *Grid) weighKeyedTable(key int) {
	g.readAsVertices()
	for i := range g.profiles {
		p := &g.profiles[i]
		linked := p.isText() || isAmong(stem(p.name), relatives)
		if shared, _ := g.overlap(key, i); i == key || !linked || shared*2 < len(p.values) || shared == 0 || g.isCopy(key, i) {
			continue
		}
		if !g.isKey(key) || len(g.profiles) == 2 && p.filled == len(g.data()) {
			g.readAsEdges(key, i)
		} else if g.doubt == "" {
			g.notes.Add("%s names other vertices, but stays a property; to make edges of it, load the table again with it as the target", g.describe(i))
		}
		return
	}
}

// isCopy reports whether two columns mostly agree row by row, as an id and its caption may.
func (g *Grid) isCopy(a, b int) bool {
	same := 0
	for _, row := range g.data() {
		if textAt(row, a) == textAt(row, b) {
			same++
		}
	}
	return same*2 > g.profiles[b].filled
}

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
	linked := g.overlaps(out, in) && !g.isConstant(in) && !g.isCopy(out, in)
	if !linked {
		if a, b := g.bestPair(able, out, in); a != none {
			out, in, linked = a, b, true
		} else if len(able) > 2 && g.isRelation(in, able[2]) {
			in, linked = able[2], true
		}
	}
	if g.profiles[1].isMarks() && len(g.profiles) > 2 {
		out, in, linked = 0, 2, true
	}
	g.readAsEdges(out, in)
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
func (g *Grid) isRelation(middle, last int) bool {
	p, objects := &g.profiles[middle], &g.profiles[last]
	if !p.isText() || g.layout.header {
		return p.isText() && isAmong(p.name, relations)
	}
	for verb := range p.values {
		if verb == "" || verb[0] < 'a' && verb != strings.ToUpper(verb) { // a name
			return false
		}
	}
	return len(g.data()) > 2 && len(p.values) < len(objects.values) && (objects.isText() || g.isConstant(middle) && g.profiles[0].isWhole())
}

// readMiddle gives a role to the column between the two ends.
func (g *Grid) readMiddle(middle int) {
	switch l, p := &g.layout, &g.profiles[middle]; {
	case p.isMarks():
		if l.ignored = []int{middle}; len(p.values) > 1 {
			g.doubt = "the marks between the ends differ from row to row, but every edge was read from left to right"
		} else if p.values["<-"] > 0 || p.values["<--"] > 0 {
			l.source, l.target = l.target, l.source
		}
	case p.isText() && (!l.header || !g.isKey(middle) || isAmong(p.name, relations)):
		l.label = middle
	}
}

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
	case first.isUnique() && (second.isUnique() && width > 3 || second.isWhole() && first.isText()):
		g.readAsVertices()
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
	case g.doubt != "":
	case l.header && g.hasCounts():
		g.doubt = "the first row was taken for the numbers of vertices and edges, and not for an edge"
	case len(g.data()) > 2 && g.isConstant(l.target):
		g.doubt = "every edge goes to the same vertex, so " + g.describe(l.target) + " may not be the target"
	case l.target == l.source+2 && g.profiles[l.source+1].isWhole() && g.isConstant(l.source+1):
		g.doubt = g.describe(l.source+1) + " has one value only, so it was not taken for the target"
	case !l.header && len(g.sample) > 5 && !slices.ContainsFunc(g.sample[0], func(c field) bool { return isNumber(c) || g.recurs(c.text) }) && g.countRowsApart()*5 <= len(g.sample):
		g.doubt = "nothing in the first row is found again, so it may be a header and not an edge"
	case ragged && !l.header && g.top.separator == blanks:
		g.doubt = "the rows differ in length: they may be lists of neighbours, or have names with spaces, which need quotes"
	}
}

// findKinds keeps the two ends apart if they are different things that are both numbered.
func (g *Grid) findKinds() {
	l := &g.layout
	// KONECT's first line says which kind of network follows.
	switch banner := strings.Fields(g.top.text[:min(g.top.pos, 40)]); {
	case len(banner) > 1 && banner[0] == "%" && banner[1] == "bip":
		l.sourceKind, l.targetKind = "left", "right"
	case len(banner) > 1 && banner[0] == "%" && banner[1] == "sym":
		g.notes.Undirected()
	}
	if g.named || max(l.source, l.target) >= len(g.profiles) || !l.header {
		return
	}
	source, target := &g.profiles[l.source], &g.profiles[l.target]
	first, second := stem(source.name), stem(target.name)
	out, _ := findPair([]string{source.name, target.name}, plainPairs+" "+vaguePairs)
	alike := out != none || strings.Contains(first, second) || strings.Contains(second, first) || mentions(first+" "+second, relatives)
	switch {
	case alike || !source.isWhole() || !target.isWhole() || g.whole && !g.overlaps(l.source, l.target):
	case isAmong(first, things) && isAmong(second, things):
		l.sourceKind, l.targetKind = first, second
	case g.doubt == "":
		g.doubt = fmt.Sprintf("%s and %s were taken to number the same vertices; if they number different things, give each a kind",
			g.describe(l.source), g.describe(l.target))
	}
}

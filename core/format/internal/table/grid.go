package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// The evidence within a table comes from its start, up to this many rows and cells.
const (
	sampledRows  = 5000
	sampledCells = 100_000
)

// Grid is delimited text whose rows have been found, and whose meaning rests on evidence.
type Grid struct {
	// name is the file's name in lower case, without its folder.
	name   string
	stated Roles
	notes  *load.Notes

	// top is a scanner at the first row, and below one at the second.
	top, below *rows
	// sample starts with the first row, which may be a header. It is whole if it has every row.
	sample [][]field
	whole  bool
	// widest is the most cells in a row of the sample.
	widest int
	// known is set if the first row has names that tools use for ids or ends, and titled if rows above it are skipped.
	known, titled bool
	// pointsAtLists is set if the lines were written as "a: b c" or "a -> [b, c]".
	pointsAtLists bool

	layout   layout
	profiles []profile
	// named is set if the header's names settle the layout, so that it is no guess.
	named bool
	// unreadable is set if the text is no table unless other files or the user say so.
	unreadable bool
	// doubt says what else the table might be. If the two readings are as good as each other, it is a question.
	doubt    string
	question bool
}

// NewGrid finds the rows of a text and makes the guess that they alone support. It returns nil if there are none.
// found is the text's header, or nil.
func NewGrid(name, text string, found *Header, stated Roles, notes *load.Notes) (*Grid, error) {
	g := &Grid{name: strings.ToLower(name[strings.LastIndexAny(name, `/\`)+1:]), stated: stated, notes: notes}
	if err := g.findRows(text, found); err != nil || len(g.sample) == 0 {
		return nil, cmp.Or(err, g.top.err)
	}
	if err := g.guess(); err != nil {
		return nil, err
	}
	return g, g.applyStated()
}

func (g *Grid) findRows(text string, found *Header) error {
	g.top = &rows{text: text, comments: "#%", dicts: true}
	if found == nil {
		g.findArrows()
	}
	if stated := g.stated.Get("separator"); stated != "" {
		i := slices.Index(separatorNames[:], stated)
		if i < 0 {
			return badRole(Role{"separator", stated}, "the separators are comma, semicolon, tab, bar and space")
		}
		g.top.separator = separatorBytes[i]
		if found != nil && found.rows.separator != g.top.separator {
			found = findHeaderAmong(text, separatorBytes[i:i+1])
		}
	}
	if found != nil && g.top.separator == 0 {
		g.top.separator = found.rows.separator
	} else if g.top.separator == 0 {
		g.top.separator = steadiestSeparator(text)
	}
	if stated := g.stated.Get("start"); stated != "" {
		line, _ := strconv.Atoi(stated)
		if line < 1 || line > strings.Count(strings.TrimRight(text, "\n"), "\n")+1 {
			return badRole(Role{"start", stated}, "give the number of the line that the table starts on")
		}
		for range line - 1 {
			g.top.pos = g.top.lineEnd() + 1
		}
		if found != nil && found.rows.at != g.top.pos {
			found = nil
		}
	}
	if found == nil {
		g.takeSample(g.top, nil)
		return nil
	}
	g.known, g.titled, g.top = true, !found.Bare(), found.rows.fork()
	g.top.pos = found.rows.at
	g.takeSample(g.top, found.rows)
	return nil
}

// takeSample makes the table start at a scanner. header is a scanner that has read the first row, or nil.
func (g *Grid) takeSample(top, header *rows) {
	g.top, g.sample, g.whole = top, nil, true
	if header == nil {
		if top.separator != blanks && strings.HasPrefix(strings.TrimLeft(top.text[min(top.pos, len(top.text)):], " \n"), "#"+string(top.separator)) {
			top.comments = "" // a column of row numbers is often called #
		}
		if strings.HasPrefix(strings.TrimLeft(top.text, " \n"), "#") && hasEscapedLine(top.text) {
			top.comments = strings.TrimSuffix(top.comments, "%")
		}
		header = top.fork()
		if !header.next() {
			top.err = header.err
			return
		}
		top.pos, top.oddComment = header.at, header.oddComment
	}
	g.below, g.sample = header.fork(), [][]field{slices.Clone(header.cells)}
	for r, cells := header.fork(), 0; g.whole && r.next(); cells += len(r.cells) {
		if len(g.sample) > 1 || r.separator != '|' || !isRule(r.cells) {
			g.sample = append(g.sample, slices.Clone(r.cells))
		}
		g.whole = len(g.sample) < sampledRows && cells < sampledCells
	}
	g.widest = widest(g.sample)
	if g.hasRowNames() {
		g.sample[0] = append([]field{{at: g.sample[0][0].at}}, g.sample[0]...)
	}
}

// hasRowNames recognises a table of R's write.table(), which quotes a number before each row and gives it no name.
func (g *Grid) hasRowNames() bool {
	isQuoted := func(c field) bool { return g.top.text[c.at] == '"' }
	return len(g.sample) > 1 && g.widest == len(g.sample[0])+1 && isQuoted(g.sample[0][0]) && !startsWithNumber(g.sample[0]) &&
		!slices.ContainsFunc(g.sample[1:], func(row []field) bool { return !isQuoted(row[0]) || !startsWithNumber(row) })
}

// hasEscapedLine looks for a line that starts with a percent-encoded letter, as the names of web pages may.
func hasEscapedLine(text string) bool {
	_, line, found := strings.Cut(text, "\n%")
	_, err := strconv.ParseUint(line[:min(len(line), 2)], 16, 8)
	return found && err == nil
}

// skipTitle makes the table start at its second row.
func (g *Grid) skipTitle() {
	g.titled = true
	g.takeSample(g.below.fork(), nil)
}

// body returns a scanner at the first row of data.
func (g *Grid) body() *rows {
	if g.layout.header {
		return g.below.fork()
	}
	return g.top.fork()
}

// data returns the sampled rows that are not the header.
func (g *Grid) data() [][]field {
	if g.layout.header {
		return g.sample[1:]
	}
	return g.sample
}

func (g *Grid) countRows() (count int) {
	for r := g.top.fork(); r.next(); {
		count++
	}
	return count
}

func (g *Grid) width() int {
	if g.known && g.layout.header && (g.layout.shape == asEdges || g.layout.shape == asVertices) {
		return len(g.sample[0])
	}
	if g.layout.shape != asEdges {
		return max(g.widest, 1)
	}
	return max(g.widest, 2)
}

// nameOf returns a column's name in the header, or "".
func (g *Grid) nameOf(column int) string {
	if !g.layout.header || g.hasCounts() {
		return ""
	}
	if g.layout.shape == asMatrix || g.layout.shape == asTwoMode {
		column -= g.missingCorner()
	}
	return textAt(g.sample[0], column)
}

// hasCounts reports whether the header of an edge list is no names, but the numbers of its vertices and edges.
func (g *Grid) hasCounts() bool {
	return g.layout.shape == asEdges && isNumber(g.sample[0][0]) && isNumber(g.sample[0][len(g.sample[0])-1])
}

// describe names a column in a sentence.
func (g *Grid) describe(column int) string {
	if name := g.nameOf(column); name != "" {
		return fmt.Sprintf("%.60q", name)
	}
	return "column " + strconv.Itoa(column+1)
}

// Columns returns the names of the columns, which are empty without a header.
func (g *Grid) Columns() []string {
	names := make([]string, g.width())
	for i := range names {
		names[i] = g.nameOf(i)
	}
	return names
}

// Rows returns the first rows of data.
func (g *Grid) Rows(most int) [][]string {
	var texts [][]string
	for _, row := range g.data()[:min(most, len(g.data()))] {
		cells := make([]string, len(row))
		for i, c := range row {
			cells[i] = c.text
		}
		texts = append(texts, cells)
	}
	return texts
}

// Guessed reports whether the layout rests on evidence, not on the header's names or the user's word.
func (g *Grid) Guessed() bool { return !g.named && !g.settled() }

// NeedsChecking reports a guess that has an alternative. Two columns of the same ids, from the first row on, have none.
func (g *Grid) NeedsChecking() bool {
	l, first := &g.layout, g.sample[0]
	pairs := l.shape == asEdges && !l.header && !g.titled && g.widest == 2 && l.sourceKind == "" && g.overlaps(0, 1) &&
		(isNumber(first[0]) || g.recurs(first[0].text) || g.recurs(textAt(first, 1)))
	return g.Guessed() && !pairs && !g.Unreadable()
}

// settled reports whether the user has stated what the evidence would otherwise decide.
func (g *Grid) settled() bool {
	switch stated := g.stated; g.layout.shape {
	case asEdges:
		return stated.Get("source") != "" && stated.Get("target") != ""
	case asVertices:
		return stated.Get("id") != "" || stated.Get("numbered") != ""
	default:
		return stated.shape() != ""
	}
}

// Unreadable reports that nothing speaks for the text being a table at all.
func (g *Grid) Unreadable() bool { return g.unreadable && !g.statesMeaning() }

// statesMeaning reports whether the user has said more than how the text is laid out.
func (g *Grid) statesMeaning() bool { return g.stated.shape() != "" || g.stated.Get("id") != "" }

// HasEdges reports whether the rows are read as anything but vertices.
func (g *Grid) HasEdges() bool { return g.layout.shape != asVertices }

// Question returns the error that asks the user to choose between two readings, or nil if one is the better.
func (g *Grid) Question() error {
	if !g.question || g.settled() || g.stated.shape() != "" && g.layout.shape != asVertices {
		return nil
	}
	return load.Errorf(g.top.pos, "%s", g.doubt).
		WithHint(`state the roles of its columns, as in "source=1, target=2" or "id=1"; on the command line, with -roles after -graph`)
}

// Package table reads graphs from delimited text: Neptune, Neo4j, APOC, Gephi
// and spreadsheet CSV, edge lists, adjacency lists and matrices.
//
// Text whose header does not state its roles starts as a Grid. A sample of its rows, and then the
// other files, give the evidence for a layout, which the user's stated roles override.
//
// A table is then scanned twice. The survey finds types and the way numbers are
// written, and the second scan loads the rows. Neither allocates for a cell.
package table

import (
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// Table is an opened file of rows.
type Table struct {
	dialect dialect
	columns []column
	// index has the column of each role, or -1.
	index [roleCount]int
	// body is a scanner at the first row of data.
	body  *rows
	notes *load.Notes

	// lowered is set if the names of a header in capitals were put in lower case.
	lowered bool
	// byEvidence is unset in reading 1.
	byEvidence bool
	// labelSettled is set if the column of labels, or that there is none, is not for the survey to choose.
	labelSettled bool
	// numbered is set if the vertices have no column of ids, and take their rows' numbers from firstNumber.
	numbered    bool
	firstNumber int
	// count is the number of rows of data and cells that of their properties; edges and edgeCells are the edges' share.
	count, cells, edges, edgeCells int
}

// A header is looked for in this many rows and bytes.
const (
	headerRows  = 50
	headerBytes = 1 << 20
)

const separators = ",;\t|"

// Format names the table's dialect.
func (t *Table) Format() string {
	return [...]string{"", "Neptune CSV", "Neo4j CSV", "APOC CSV", "CSV", "edge list"}[t.dialect]
}

func (t *Table) has(r role) bool { return t.index[r] >= 0 }

// HasEdges reports whether the table has columns for edges.
func (t *Table) HasEdges() bool { return t.has(roleOut) }

// Header is a row of known column names that has been found in a text.
type Header struct {
	dialect dialect
	rows    *rows
	// above is the offset of the first row above the header, or -1.
	above int
}

// End returns the offset after the header.
func (h *Header) End() int { return min(h.rows.pos, len(h.rows.text)) }

// Bare reports whether no row stands above the header.
func (h *Header) Bare() bool { return h.above < 0 }

// FindHeader looks for the header, under title rows and with any separator. It returns nil if there is none.
func FindHeader(text string) *Header { return findHeaderAmong(text, separators+string(blanks)) }

func findHeaderAmong(text, candidates string) *Header {
	var best *Header
	for _, separator := range []byte(candidates) {
		h := findHeaderWith(text, separator)
		if h != nil && (best == nil || h.beats(best)) {
			best = h
		}
		if best != nil && best.Bare() && len(best.rows.cells) > 2 {
			break // the usual case, which no other separator improves on
		}
	}
	return best
}

// beats prefers real columns to a lone word, then the higher row, then more columns.
func (h *Header) beats(other *Header) bool {
	width, otherWidth := len(h.rows.cells), len(other.rows.cells)
	switch {
	case (width > 1) != (otherWidth > 1):
		return width > 1
	case h.rows.separator == blanks:
		return false
	case h.rows.at != other.rows.at:
		return h.rows.at < other.rows.at
	}
	return width > otherWidth
}

func findHeaderWith(text string, separator byte) *Header {
	r := &rows{text: text, separator: separator}
	above, alike := -1, 0 // alike counts the rows just above that are as wide as this one
	for tries := 0; tries < headerRows && r.pos < min(len(text), headerBytes); tries++ {
		width, end := len(r.cells), r.pos
		if !r.next() {
			if r.err == nil {
				break
			}
			r.pos, r.cells, r.err = r.at, nil, nil // a title need not keep the rules for quotes
			r.pos = r.lineEnd() + 1
		}
		commented := strings.HasPrefix(r.cell(0), "#") || strings.HasPrefix(r.cell(0), "%")
		if commented && len(r.cell(0)) == 1 && separator == blanks {
			r.cells = r.cells[1:]
		}
		if alike++; commented || above < 0 || len(r.cells) != width || r.at != end {
			alike = 0
		}
		d := dialectOf(r.cells)
		if d == sheet && alike >= 2 && findAny(words(r.cells), "source") < 0 {
			continue // in the middle of a table, "id" or "from" is somebody's name
		}
		if d != unknown && fitsBody(r, d, commented, above < 0) {
			if commented || separator == blanks {
				r.comments, r.dicts = "#%", true
			}
			return &Header{d, r, above}
		}
		if above < 0 && !commented && !strings.HasPrefix(strings.ToLower(r.cell(0)), "sep=") {
			above = r.at
		}
	}
	return nil
}

// fitsBody tells a header from a sentence or a row of data that happens to hold "from" and "to", or "node".
func fitsBody(header *rows, d dialect, commented, first bool) bool {
	width := len(header.cells)
	if width == 1 && strings.ContainsAny(header.cell(0), separators) {
		return false
	}
	if d != sheet {
		return true
	}
	names := words(header.cells)
	out, _ := findEnds(names)
	if out < 0 && (commented || findAny(names, "id nodeid vertexid") < 0 && (!first || header.separator == blanks)) {
		return false
	}
	below := header.fork()
	below.comments = "#%"
	if !below.next() {
		return !commented
	}
	if commented || header.separator == blanks {
		return len(below.cells) == width
	}
	return width > 1 || len(below.cells) == 1 && !strings.ContainsAny(below.cell(0), separators)
}

// StatesRoles reports whether the header is a database's, which leaves no column's role to be guessed.
func (h *Header) StatesRoles() bool { return h.dialect != sheet }

// Open reads the header and surveys the rows below it. Without byEvidence, it does so as reading 1 did.
func (h *Header) Open(notes *load.Notes, byEvidence bool) (*Table, error) {
	t := &Table{dialect: h.dialect, body: h.rows.fork(), notes: notes, byEvidence: byEvidence}
	if h.above >= 0 {
		notes.Point(h.rows.at, "this is the header, and the rows above it were skipped")
	}
	if err := t.readHeader(h.rows.cells); err != nil {
		return nil, err
	}
	if t.body.comments != "" && t.HasEdges() {
		t.dialect = edgeList
	}
	return t, t.survey()
}

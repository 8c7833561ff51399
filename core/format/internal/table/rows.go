package table

import (
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// blanks as a separator stands for any run of spaces and tabs.
const blanks = ' '

// MaxColumns keeps a file without line ends from becoming one vast row.
const MaxColumns = 10_000

type field struct {
	text string
	at   int
}

// rows scans delimited text. Unquoted cells are trimmed, empty cells at the end
// of a row are dropped, and rows without content are passed over.
type rows struct {
	text      string
	pos       int
	separator byte
	// comments holds the characters that start a comment line.
	comments string
	// dicts lets a Python dict after the second cell run to the end of the line.
	dicts bool
	// oddComment is the offset of the first comment that might be a row, such as "#go #rust", or 0.
	oddComment int

	at    int // where the current row starts
	cells []field
	// written counts the row's cells with the empty ones at its end, which remain beyond the length of cells.
	written int
	err     error
}

// fork returns a scanner at the same place that does not disturb r.
func (r *rows) fork() *rows {
	other := *r
	other.cells = nil
	return &other
}

func (r *rows) cell(column int) string { return textAt(r.cells, column) }

func textAt(row []field, column int) string {
	if column < 0 || column >= len(row) {
		return ""
	}
	return row[column].text
}

func (r *rows) next() bool {
	for r.err == nil && r.pos < len(r.text) {
		r.at, r.cells = r.pos, r.cells[:0]
		if r.skipBlanks(); r.pos < len(r.text) && r.comments != "" && strings.IndexByte(r.comments, r.text[r.pos]) >= 0 {
			if end := r.lineEnd(); r.oddComment == 0 && r.pos+1 < end && !strings.ContainsRune(" \t#%", rune(r.text[r.pos+1])) {
				r.oddComment = r.pos
			}
			r.pos = r.lineEnd() + 1
			continue
		}
		for r.readCell() {
			if len(r.cells) >= MaxColumns {
				r.err = load.Errorf(r.at, "this row has more than the limit of %d columns", MaxColumns)
				return false
			}
		}
		r.written = len(r.cells)
		for len(r.cells) > 0 && r.cells[len(r.cells)-1].text == "" {
			r.cells = r.cells[:len(r.cells)-1]
		}
		if len(r.cells) > 0 {
			return r.err == nil
		}
	}
	return false
}

func (r *rows) lineEnd() int {
	if i := strings.IndexByte(r.text[r.pos:], '\n'); i >= 0 {
		return r.pos + i
	}
	return len(r.text)
}

func (r *rows) skipBlanks() {
	for r.pos < len(r.text) && (r.text[r.pos] == ' ' || r.text[r.pos] == '\t' && r.separator != '\t') {
		r.pos++
	}
}

// readCell reads one cell and its separator, and reports whether the row goes on.
func (r *rows) readCell() bool {
	r.skipBlanks()
	text, start := r.text, r.pos
	if start < len(text) && text[start] == '"' && r.readQuoted() {
		return r.err == nil && r.passSeparator()
	}
	end := start
	if r.dicts && len(r.cells) >= 2 && start < len(text) && text[start] == '{' {
		end = r.lineEnd()
	}
	for separator := r.separator; end < len(text); end++ {
		if c := text[end]; c == separator || c == '\n' || c == '\t' && separator == blanks {
			break
		}
	}
	r.pos = end
	for end > start && (text[end-1] == ' ' || text[end-1] == '\t') {
		end--
	}
	r.cells = append(r.cells, field{text[start:end], start})
	return r.passSeparator()
}

func (r *rows) passSeparator() bool {
	if r.pos >= len(r.text) {
		return false
	}
	r.pos++
	return r.text[r.pos-1] != '\n'
}

// readQuoted reads a quoted cell. It declines one that only begins with a quoted
// word in a tab-separated file, since those are often written without quoting.
func (r *rows) readQuoted() bool {
	start, end, doubled := r.pos, r.pos+1, false
	for {
		i := strings.IndexByte(r.text[end:], '"')
		if i < 0 {
			r.err = load.Errorf(start, "this quoted cell has no closing quote").WithHint(`inside quotes, write a quote as ""`)
			return true
		}
		if end += i + 1; end == len(r.text) || r.text[end] != '"' {
			break
		}
		end, doubled = end+1, true
	}
	content := r.text[start+1 : end-1]
	if r.pos = end; r.separator != blanks {
		r.skipBlanks()
	}
	if r.pos < len(r.text) && r.text[r.pos] != r.separator && r.text[r.pos] != '\n' && r.text[r.pos] != '\t' {
		if r.separator == '\t' && !strings.ContainsAny(content, "\t\n") {
			r.pos = start
			return false
		}
		r.err = load.Errorf(start, "this quoted cell goes on after its closing quote").
			WithHint(`close the cell with a quote, and inside it write a quote as ""`)
	}
	if doubled {
		content = strings.ReplaceAll(content, `""`, `"`)
	}
	r.cells = append(r.cells, field{content, start})
	return true
}

// Package mtx reads Matrix Market files, as SuiteSparse, Network Repository and SciPy write them.
package mtx

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

func banner(text string) []string {
	text = strings.TrimLeft(text, " \t\n")
	line, _, _ := strings.Cut(text[:min(len(text), 200)], "\n")
	if !strings.HasPrefix(line, "%") {
		return nil
	}
	return strings.Fields(strings.ToLower(strings.TrimLeft(line, "%"))) // Network Repository often has one % for two
}

// Detect reports whether the text starts with the format's banner.
func Detect(text string) bool {
	words := banner(text)
	return len(words) > 0 && words[0] == "matrixmarket"
}

// File is an opened matrix. Its vertices are numbered from 1.
type File struct {
	lines                  load.Lines
	notes                  *load.Notes
	rows, columns, entries int
	// A dense matrix lists every value, column by column. A symmetric one has its lower triangle, and a skew one no diagonal either.
	dense, symmetric, skew bool
	weights                value.Kind
}

// Open reads the banner and the sizes.
func Open(text string, notes *load.Notes) (*File, error) {
	words := banner(text)
	f := &File{lines: load.Lines{Text: text}, notes: notes, weights: value.KindDouble}
	f.dense, f.skew = slices.Contains(words, "array"), slices.Contains(words, "skew-symmetric")
	f.symmetric = f.skew || slices.Contains(words, "symmetric") || slices.Contains(words, "hermitian")
	if slices.Contains(words, "integer") {
		f.weights = value.KindLong
	}
	if slices.Contains(words, "complex") {
		notes.Add("the weights are the real parts of the matrix's complex values")
	}
	s := &f.lines
	s.Next()
	f.rows, f.columns, f.entries = s.Count(0), s.Count(1), s.Count(2)
	if f.rows < 0 || f.columns < 0 || f.entries < 0 && !f.dense {
		return nil, load.Errorf(s.At, "expected the matrix's size here").WithHint("write the numbers of its rows, columns and entries")
	}
	if f.rows == f.columns {
		return f, load.CheckCount(f.rows, text, s.At)
	}
	if f.symmetric {
		return nil, load.Errorf(s.At, "a symmetric matrix must have as many rows as columns")
	}
	notes.Add(`the matrix is not square, so its rows and columns are different vertices, with ids such as "row:1" and "column:1"`)
	return f, load.CheckCount(f.rows+f.columns, text, s.At)
}

// Format names the format.
func (f *File) Format() string { return "Matrix Market" }

func (f *File) id(side string, n int) value.Value {
	if f.rows == f.columns {
		return value.Int(int32(n))
	}
	return load.IDOfKind(side, value.Int(int32(n)))
}

// Vertices loads nothing, since a table of vertices beside the matrix must come first.
func (f *File) Vertices(*load.Loader) error { return nil }

func (f *File) mentionVertices(l *load.Loader) (err error) {
	mention := func(side, label string, count int) {
		for n := 1; n <= count && err == nil; n++ {
			err = l.Mention(f.id(side, n), label, f.lines.At)
		}
	}
	if f.rows == f.columns {
		mention("", "vertex", f.rows)
	} else {
		mention("row", "row", f.rows)
		mention("column", "column", f.columns)
	}
	return err
}

// firstRow returns where a dense matrix starts in a column.
func (f *File) firstRow(column int) int {
	switch {
	case f.skew:
		return column + 1
	case f.symmetric:
		return column
	}
	return 1
}

// Edges loads an edge from the row to the column of each entry.
func (f *File) Edges(l *load.Loader) error {
	l.Rules = load.Rules{}
	if err := f.mentionVertices(l); err != nil {
		return err
	}
	if f.symmetric {
		f.notes.Undirected()
	}
	var e load.Element
	s, count, row, column := &f.lines, 0, f.firstRow(1)-1, 1
	for ; s.Next(); count++ {
		weight := s.Word(0)
		if !f.dense {
			row, column, weight = s.Count(0), s.Count(1), s.Word(2)
		} else if row++; row > f.rows {
			row, column = f.firstRow(column+1), column+1
		}
		if row < 1 || row > f.rows || column < 1 || column > f.columns {
			return load.Errorf(s.At, "this entry is not within the matrix of %d by %d", f.rows, f.columns).WithHint("rows and columns count from 1")
		}
		e.Reset(s.At)
		if weight != "" {
			v, ok := cell.Parse(weight, f.weights, cell.Strict)
			if !ok {
				return load.BadValue(s.At, "weight", weight, f.weights)
			}
			if f.dense && v.Float64() == 0 {
				continue
			}
			if f.weights == value.KindLong {
				v = value.Whole(v.Int64())
			}
			e.Add("weight", v)
		}
		e.Out, e.In = f.id("row", row), f.id("column", column)
		if err := l.Edge(&e); err != nil {
			return err
		}
	}
	if f.dense && !f.skew && f.rows*f.columns > 0 && (row < f.rows || column < f.columns) || count < f.entries {
		return load.Errorf(s.At, "the matrix ends after %d entries, which is fewer than it declares", count).WithHint("the file may have been cut short")
	}
	if !f.dense && count > f.entries {
		f.notes.Warn(-1, "the matrix declares %d entries, but has %d", f.entries, count)
	}
	return nil
}

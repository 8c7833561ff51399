// Package pajek reads Pajek's networks (.net) and projects (.paj).
package pajek

import (
	"cmp"
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// Detect reports whether the first line that is no comment starts a section of Pajek's.
func Detect(text string) bool {
	s := load.Lines{Text: text[:min(len(text), 1<<16)]}
	for s.Next() && strings.HasPrefix(s.Words[0], "/*") { // some data sets start with comments in C's style
	}
	return slices.Contains([]string{"*network", "*vertices", "*partition", "*vector"}, strings.ToLower(s.Word(0)))
}

// section is a line that starts with *, as a scanner that stands on it.
type section struct {
	load.Lines
	name string
	// title names the partition or vector that a list of vertices belongs to.
	title string
}

// next moves to the section's next line.
func (s *section) next() bool { return s.Next() && s.Words[0][0] != '*' }

// File is the first network of a text.
type File struct {
	notes    *load.Notes
	vertices section
	edges    []section
	// measures are the partitions and vectors that have a value for each vertex.
	measures []section
	// The vertices are numbered from first. In a two-mode network, rows of them are of the first mode.
	first, count, rows int
}

// Open finds the sections.
func Open(text string, notes *load.Notes) (*File, error) {
	f := &File{notes: notes, first: 1, count: -1}
	networks, owner, title := 0, "*network", ""
	for s := (load.Lines{Text: text}); s.Next(); {
		if s.Words[0][0] != '*' {
			continue
		}
		found := section{s, strings.ToLower(s.Word(0)), title}
		found.Words = slices.Clone(s.Words)
		switch found.name {
		case "*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
			owner, title = found.name, titleOf(&found)
		case "*vertices":
			if owner == "*network" {
				networks++
			}
			if err := f.addVertices(found, owner, networks); err != nil {
				return nil, err
			}
		case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix":
			if networks == 0 {
				return nil, load.Errorf(s.At, "%s comes before *Vertices", s.Word(0))
			}
			if networks == 1 {
				f.edges = append(f.edges, found)
			}
		default:
			notes.Warn(s.At, "the section %.40s was skipped", s.Word(0))
		}
	}
	if f.count < 0 {
		return nil, load.Errorf(0, "this Pajek file has no network").WithHint("load the .net file, or a .paj project")
	}
	return f, nil
}

// titleOf reduces "*Partition data\sector.clu" to "sector".
func titleOf(s *section) string {
	title := strings.Trim(strings.Join(s.Words[1:], " "), `"`)
	title = title[strings.LastIndexAny(title, `/\`)+1:]
	return cmp.Or(strings.TrimSuffix(strings.TrimSuffix(title, ".clu"), ".vec"), s.name[1:])
}

func (f *File) addVertices(s section, owner string, networks int) error {
	switch {
	case owner == "*network" && networks == 1:
		f.vertices, f.count, f.rows = s, s.Count(1), max(0, s.Count(2))
		if f.count < 0 || f.rows > f.count {
			return load.Errorf(s.At, "expected the number of vertices after *Vertices")
		}
		return load.CheckCount(f.count, s.Text, s.At)
	case owner == "*network":
		f.notes.Warn(s.At, "only the project's first network was loaded, and this one was skipped")
	case networks == 1 && s.Count(1) == f.count && (owner == "*partition" || owner == "*vector"):
		f.measures = append(f.measures, s)
	default:
		f.notes.At(s.At, "%.60q was skipped, since it does not give a value for each vertex of the first network", s.title)
	}
	return nil
}

// Format names the format.
func (f *File) Format() string { return "Pajek" }

// Vertices loads the vertices, of which the file need list none.
func (f *File) Vertices(l *load.Loader) error {
	l.Rules = load.Rules{}
	lines, err := f.vertexLines()
	var e load.Element
	for i := 0; i < f.count && err == nil; i++ {
		s := &f.vertices
		e.Reset(s.At)
		if f.rows > 0 {
			e.Label = [...]string{"row", "column"}[min(1, i/f.rows)]
		}
		e.ID = value.Int(int32(i + f.first))
		if lines[i+f.first] > 0 {
			s.Pos = int(lines[i+f.first])
			s.next()
			f.readVertex(s, &e)
		}
		if err = f.addMeasures(&e); err == nil {
			err = l.Vertex(&e)
		}
	}
	return err
}

// vertexLines returns the offset of each vertex's line, by its number.
func (f *File) vertexLines() ([]int32, error) {
	lines := make([]int32, f.count+1)
	for s := &f.vertices; s.next(); {
		n := s.Count(0)
		if n == 0 {
			f.first = 0 // Pajek would refuse it, but scripts write it
		}
		switch {
		case n < 0 || n > f.count || lines[f.count] > 0 && n == 0 || n == f.count && f.first == 0:
			return nil, f.notAVertex(s, 0)
		case lines[n] > 0:
			return nil, load.Errorf(s.At, "vertex %d is listed twice", n).WithHint("a partition or a vector is no network: load it as part of a .paj project")
		}
		lines[n] = int32(s.At)
	}
	return lines, nil
}

func (f *File) notAVertex(s *section, word int) error {
	return load.Errorf(s.At, "expected a vertex's number, from %d to %d, but found %.40q", f.first, f.first+f.count-1, s.Word(word))
}

func (f *File) readVertex(s *section, e *load.Element) {
	if label := strings.TrimSpace(s.Word(1)); label != "" {
		e.Add("label", value.String(label))
		f.notes.Caption("label")
	}
	next := 2
	for _, axis := range [...]string{"x", "y", "z"} {
		if n, ok := load.Number(s.Word(next)); ok {
			e.Add(axis, value.Double(n.Float64()))
			next++
		}
	}
	if slices.Contains([]string{"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}, s.Word(next)) {
		e.Add("shape", value.String(s.Word(next)))
		next++
	}
	f.readOptions(s, next, e)
}

// readOptions reads the pairs at the end of a line, such as ic Red, and the times in brackets after them.
func (f *File) readOptions(s *section, from int, e *load.Element) {
	for i := from; i < len(s.Words); i += 2 {
		key := s.Word(i)
		switch n, isNumber := load.Number(s.Word(i + 1)); {
		case strings.HasPrefix(key, "["):
			e.Add("time", value.String(strings.Join(s.Words[i:], " ")))
			return
		case i+1 == len(s.Words):
			f.notes.At(s.At, "%.40q has no value after it, so it was skipped", key)
		case key == "l":
			e.Add("label", value.String(s.Word(i+1)))
		case isNumber && s.Words[i+1][0] != '"':
			e.Add(key, n)
		default:
			e.Add(key, value.String(s.Word(i+1)))
		}
	}
}

func (f *File) addMeasures(e *load.Element) error {
	for i := range f.measures {
		s := &f.measures[i]
		s.next()
		n, ok := load.Number(s.Word(0))
		if !ok {
			return load.Errorf(s.At, "expected a number for each vertex in %.60q", s.title)
		}
		e.Add(s.title, n)
	}
	return nil
}

package pajek

import (
	"cmp"
	"strings"

	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/value"
)

// edgeReader loads the sections of arcs, edges and matrices.
type edgeReader struct {
	*File
	loader *load.Loader
	// relations has the names of the relations of a multi-relational network, by number.
	relations map[string]string
	// relation is the label of the section's edges.
	relation string
	element  load.Element
}

// Edges loads the arcs and the edges.
func (f *File) Edges(l *load.Loader) (err error) {
	l.Rules = load.Rules{NeedsEnds: true, GuessedLabels: true}
	r := edgeReader{File: f, loader: l, relations: map[string]string{}}
	for i := 0; i < len(f.edges) && err == nil; i++ {
		s := &f.edges[i]
		r.relation = ""
		if number, found := strings.CutPrefix(strings.Join(s.Words[1:], " "), ":"); found { // *Arcs :2 "likes"
			number, name, _ := strings.Cut(strings.TrimSpace(number), " ")
			r.relations[number] = cmp.Or(strings.Trim(name, `" `), r.relations[number], number)
			r.relation = r.relations[number]
		}
		if s.name == "*matrix" {
			err = r.readMatrix(s)
			continue
		}
		for err == nil && s.next() {
			if strings.HasPrefix(s.name, "*edges") {
				f.notes.Undirected()
			}
			err = r.readLine(s)
		}
	}
	return err
}

func (r *edgeReader) readLine(s *section) error {
	e, label := &r.element, r.relation
	if number, found := strings.CutSuffix(s.Word(0), ":"); found { // 2: 1 5
		label, s.Words = cmp.Or(r.relations[number], number), s.Words[1:]
	}
	ends := 2
	if strings.HasSuffix(s.name, "list") {
		ends = max(1, len(s.Words))
	}
	for i := range ends {
		if i < len(s.Words) && ends == len(s.Words) {
			s.Words[i] = strings.TrimPrefix(s.Words[i], "-") // in a list, the sign only changes how the line is drawn
		}
		if n := s.Count(i); n < r.first || n >= r.first+r.count {
			return r.notAVertex(s, i)
		}
		if i == 0 {
			continue
		}
		e.Reset(s.At)
		e.Out, e.In, e.Label = value.Int(int32(s.Count(0))), value.Int(int32(s.Count(i))), label
		if weight, ok := load.Number(s.Word(ends)); ok {
			e.Add("weight", weight)
			r.readOptions(s, ends+1, e)
		} else {
			r.readOptions(s, ends, e)
		}
		e.TakeCaption(true, r.notes)
		if err := r.loader.Edge(e); err != nil {
			return err
		}
	}
	return nil
}

// readMatrix counts cells and not lines, since a long row may be wrapped.
func (r *edgeReader) readMatrix(s *section) error {
	e, rows, columns := &r.element, cmp.Or(r.rows, r.count), r.count-r.rows
	cells := 0
	for s.next() {
		for _, text := range s.Words {
			weight, ok := load.Number(text)
			if !ok || cells == rows*columns {
				return load.Errorf(s.At, "expected a matrix of %d by %d numbers, but found %.40q", rows, columns, text)
			}
			cells++
			if weight.Float64() == 0 {
				continue
			}
			e.Reset(s.At)
			e.Out, e.In = value.Int(int32(r.first+(cells-1)/columns)), value.Int(int32(r.first+r.rows+(cells-1)%columns))
			e.Label = r.relation
			e.Add("weight", weight)
			if err := r.loader.Edge(e); err != nil {
				return err
			}
		}
	}
	if cells < rows*columns {
		return load.Errorf(s.At, "the matrix ends after %d of its %d cells", cells, rows*columns).WithHint("the file may have been cut short")
	}
	return nil
}

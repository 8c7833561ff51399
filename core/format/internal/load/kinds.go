package load

import "gremlin-playground/core/value"

// IDOfKind returns an id such as "user:1". Users and films may both be numbered from 1, and their kinds keep them apart.
func IDOfKind(kind string, id value.Value) value.Value { return value.String(kind + ":" + id.String()) }

// ListOfKind returns the id of a vertex that a file lists.
func (l *Loader) ListOfKind(kind string, id value.Value) value.Value {
	l.listedKinds[kind] = true
	return IDOfKind(kind, id)
}

// EndOfKind returns the id of an edge's end, and makes the vertex if no file has listed it.
func (l *Loader) EndOfKind(kind string, id value.Value, at int) (value.Value, error) {
	id = IDOfKind(kind, id)
	if l.listedKinds[kind] && !l.Has(value.KindVertex, id) {
		l.Notes.Warn(at, onlyInAnEdge, id)
	}
	return id, l.Mention(id, kind, at)
}

// Mention makes a vertex without properties, unless a file has listed it.
func (l *Loader) Mention(id value.Value, label string, at int) error {
	if _, found := l.g.Find(value.KindVertex, id); found {
		return nil
	}
	l.implied++
	_, err := l.g.AddVertex(l.strings.keep(id), label)
	return located(at, err)
}

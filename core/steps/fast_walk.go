package steps

import (
	"cmp"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

func (w *walk) firstOutput(r *run, t *traverser) (value.Value, error) {
	groups, err := w.links(r, t)
	for _, links := range groups {
		if len(links) > 0 && w.to == value.KindEdge {
			return r.Graph.Edge(links[0].Edge), nil
		} else if len(links) > 0 {
			return r.Graph.Vertex(links[0].Other), nil
		}
	}
	return value.None, err
}

// edgeEnd is the end that inV() or outV() moves to.
type edgeEnd graph.Direction

func (e edgeEnd) onFans(r *run, kind value.Kind) (machine.FanStep, value.Kind) {
	if kind != value.KindEdge || r.KeepsHistory() {
		return nil, kind
	}
	return func(r *run, fan *machine.Fan) error {
		r.Graph.ToEnds(fan.Handles, graph.Direction(e))
		fan.Kind = value.KindVertex
		return nil
	}, value.KindVertex
}

func (l *lister) first(r *run, t *traverser) (value.Value, error) {
	found, err := l.outputs(r, t)
	if len(found) == 0 {
		return value.None, err
	}
	return found[0], nil
}

func (l *lister) onFans(r *run, kind value.Kind) (machine.FanStep, value.Kind) {
	if l.only == nil || kind == value.KindNone || r.KeepsHistory() {
		return nil, kind
	}
	return l.readColumn, value.KindNone
}

// readColumn is values(key), straight from the key's column.
func (l *lister) readColumn(r *run, fan *machine.Fan) error {
	values := reserved(fan.Values[:0], len(fan.Handles))
	if column := l.only.Column(fan.Kind); column != nil {
		dictionary := column.Values()
		for _, handle := range fan.Handles {
			if code := column.Code(handle); code == graph.Complex {
				values = append(values, l.only.Values(r.Graph.Element(fan.Kind, handle))...)
			} else if code != graph.Absent {
				values = append(values, dictionary[code])
			}
		}
	}
	fan.Kind, fan.Values = value.KindNone, values
	return nil
}

// soleWalk returns the one step of a match() pattern if that is out(), in() or both(), and else nil.
func soleWalk(r *run, pattern *machine.Frame) *walk {
	if w, ok := pattern.Only().(*walk); ok && w.to == value.KindVertex && !r.Needs.Writes {
		return w
	}
	return nil
}

// takeWalk is take for such a pattern and a traverser at a vertex, without starting the child.
func (m *match) takeWalk(r *run, p *pattern, wanted value.Value, out *emitter) (err error) {
	for _, links := range p.walk.linksOf(r, p.from.Value.Handle(), p.walk.first, p.walk.last) {
		err = cmp.Or(err, r.Charge(1+len(links)))
		for i := 0; i < len(links) && err == nil; i++ {
			if neighbour := r.Graph.Vertex(links[i].Other); wanted.IsNone() || value.Same(neighbour, wanted) {
				p.next = p.from
				r.Relocate(&p.next, neighbour)
				err = m.proceed(r, p, out)
			}
		}
	}
	return err
}

package primordial

import (
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// The first character of an MDG's label says what the edge means. Any other label is a property's key.
const (
	// Loops that spell, in the rest of the label, an id, a label and a property's value.
	idMark, labelMark, valueMark = '#', ':', '='
	// From an edge's vertex to its out-vertex and its in-vertex.
	outMark, inMark = '<', '>'
	// From a vertex, an edge or a property to the next of its kind in the order of storage.
	nextMark = '+'
	// Before a key that starts with one of the marks.
	keyMark = '.'

	marks = "#:=<>+."
)

// reify maps a MADG to an MDG. Vertices, edges and property values all become vertices,
// and a property becomes an edge, labeled with its key, from its owner to its value.
func reify(g *graph.Graph) (*shape, error) {
	s, dots := new(shape), make([]int, g.Slots(value.KindVertex))
	for _, kind := range []value.Kind{value.KindVertex, value.KindEdge} {
		previous := -1
		for element := range g.All(kind) {
			dot := s.after(&previous)
			s.join(dot, dot, string(labelMark)+element.Label())
			if kind == value.KindVertex {
				dots[element.Handle()] = dot
			} else {
				out, in := element.Ends()
				s.join(dot, dots[out.Handle()], string(outMark))
				s.join(dot, dots[in.Handle()], string(inMark))
			}
			if err := s.describe(g, element, dot); err != nil {
				return nil, err
			}
			if s.tooLarge() {
				return nil, sizeError(MDG)
			}
		}
	}
	return s, nil
}

// after adds a dot to the list that ends at previous.
func (s *shape) after(previous *int) int {
	dot := s.dot()
	if *previous >= 0 {
		s.join(*previous, dot, string(nextMark))
	}
	*previous = dot
	return dot
}

// describe adds the id and the properties of a vertex, an edge or a vertex property.
func (s *shape) describe(g *graph.Graph, element value.Value, dot int) error {
	id, err := spell(g, element.ID())
	if err != nil {
		return err
	}
	s.join(dot, dot, string(idMark)+id)
	previous := -1
	for property := range g.Properties(element) {
		holder, key := s.after(&previous), property.Label()
		if strings.IndexByte(marks, key[0]) >= 0 {
			key = string(keyMark) + key
		}
		content, err := spell(g, property.Content())
		if err == nil && property.IsElement() {
			err = s.describe(g, property, holder)
		}
		if err != nil {
			return err
		}
		s.join(dot, holder, key)
		s.join(holder, holder, string(valueMark)+content)
	}
	return nil
}

// record is what an MDG says about one of its vertices.
type record struct {
	// text holds its loops' labels, by mark, and link the targets of its edges, by mark.
	text       map[byte]string
	link       map[byte]*record
	key        string
	properties []*record
	// followed is set if another comes before it in a list.
	followed bool
	element  value.Value
}

// restorer rebuilds a MADG. It counts what it uses of the MDG, so that nothing is dropped in silence.
type restorer struct {
	graph      *graph.Graph
	charge     func(int) error
	dots, arcs int
}

func restore(g *graph.Graph, mdg *shape, charge func(int) error) error {
	records := make([]record, mdg.dots)
	for i := range records {
		records[i].text, records[i].link = map[byte]string{}, map[byte]*record{}
	}
	for _, a := range mdg.arcs {
		from, to := &records[a.from], &records[a.to]
		switch mark := a.label[0]; mark {
		case idMark, labelMark, valueMark:
			if from == to {
				from.text[mark] = a.label[1:]
			}
		case outMark, inMark, nextMark:
			if len(a.label) == 1 {
				from.link[mark], to.followed = to, to.followed || mark == nextMark
			}
		default:
			to.key, from.properties = strings.TrimPrefix(a.label, string(keyMark)), append(from.properties, to)
		}
	}
	var vertices, edges []*record
	for i := range records {
		if r := &records[i]; r.key == "" && r.link[outMark] == nil {
			vertices = append(vertices, r)
		} else if r.key == "" {
			edges = append(edges, r)
		}
	}
	rs := &restorer{graph: g, charge: charge}
	err := rs.elements(vertices, edges)
	if err == nil && (rs.dots != mdg.dots || rs.arcs != len(mdg.arcs)) {
		return notAnImage(MDG, "some of it is part of no vertex, edge or property")
	}
	return err
}

// inOrder visits the records along their list, which must hold them all.
func (rs *restorer) inOrder(records []*record, visit func(*record) error) error {
	var at *record
	unvisited := map[*record]bool{}
	for _, r := range records {
		if unvisited[r] = true; !r.followed {
			at = r
		}
	}
	for i := range records {
		if !unvisited[at] {
			return notAnImage(MDG, "its vertices, edges or properties are not in one list")
		}
		if err := rs.charge(32); err != nil {
			return err
		}
		if err := visit(at); err != nil {
			return err
		}
		delete(unvisited, at)
		at, rs.dots, rs.arcs = at.link[nextMark], rs.dots+1, rs.arcs+min(i, 1)
	}
	return nil
}

// elements adds the properties last, since their values may refer to any vertex or edge.
func (rs *restorer) elements(vertices, edges []*record) error {
	var added []*record
	add := func(r *record) error {
		id, err := rs.value(r, idMark)
		if err != nil {
			return err
		}
		out, in := r.link[outMark], r.link[inMark]
		switch added, rs.arcs = append(added, r), rs.arcs+1; {
		case out == nil:
			r.element, err = rs.graph.AddVertex(id, r.text[labelMark])
		case in == nil:
			err = notAnImage(MDG, "an edge lacks an end")
		default:
			r.element, err = rs.graph.AddEdge(id, r.text[labelMark], out.element, in.element)
			rs.arcs += 2
		}
		return err
	}
	err := rs.inOrder(vertices, add)
	if err == nil {
		err = rs.inOrder(edges, add)
	}
	for i := 0; err == nil && i < len(added); i++ {
		err = rs.properties(added[i])
	}
	return err
}

func (rs *restorer) properties(owner *record) error {
	onVertex := owner.element.Kind() == value.KindVertex
	return rs.inOrder(owner.properties, func(r *record) error {
		content, err := rs.value(r, valueMark)
		id := value.Null
		if err == nil && onVertex {
			id, err = rs.value(r, idMark)
		}
		if err != nil {
			return err
		}
		if _, taken := rs.graph.Get(owner.element, r.key); taken && !onVertex {
			return notAnImage(MDG, "only a vertex can have two values for a key")
		}
		rs.arcs, rs.graph.AllowNull = rs.arcs+1, rs.graph.AllowNull || content.IsNull()
		if r.element, err = rs.graph.Put(owner.element, graph.List, r.key, content, id); err != nil || !onVertex {
			return err
		}
		return rs.properties(r)
	})
}

func (rs *restorer) value(r *record, mark byte) (value.Value, error) {
	text, has := r.text[mark]
	if !has {
		return value.Null, notAnImage(MDG, "a vertex lacks its loop that starts with "+string(rune(mark)))
	}
	rs.arcs++
	v, err := parse(rs.graph, text)
	if err != nil {
		return v, notAnImage(MDG, diag.At(diag.Span{}, err).Msg)
	}
	return v, nil
}

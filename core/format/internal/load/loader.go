package load

import (
	"cmp"
	"runtime"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// Repeats says what a second vertex with the same id means.
type Repeats uint8

// Merging adds the values that the vertex does not have yet.
const (
	Refuse Repeats = iota
	Merge
	MergeAndNote
)

// Rules are what differs between formats. A Source sets them before it loads.
type Rules struct {
	Repeats Repeats
	// NeedsEnds makes it an error for an edge to name a vertex that is missing, unless no file has vertices.
	NeedsEnds bool
	// GuessedLabels is set if edge labels come from a field that may hold captions.
	GuessedLabels bool
}

// MaxEdgeProperties bounds the properties of an edge or a vertex property, which are searched one by one.
const MaxEdgeProperties = 10_000

// MaxExpansion bounds the edges and values that a file may ask for beyond one for each
// of its bytes, as it can with defaults, or with DOT's {a b c} -> {d e f}.
const MaxExpansion = 2_000_000

// Loader adds the elements of one or more files to a graph.
type Loader struct {
	Rules Rules
	// Notes belongs to the file being read.
	Notes *Notes

	g       *graph.Graph
	strings stringPool
	// implied counts the vertices that only edges name.
	implied int
	// byNumber has the handle, plus one, of vertices with small whole ids. It spares most edges two hash lookups.
	byNumber []int32
	// merged has the key and value of each property of the vertices whose id has repeated.
	merged     map[int32]*value.Map
	edgeLabels map[string]struct{}
	spaces     value.Map
	// listedKinds has the kinds of vertex that some file lists.
	listedKinds map[string]bool
}

// New returns a Loader that adds to g.
func New(g *graph.Graph) *Loader {
	return &Loader{g: g, merged: map[int32]*value.Map{}, edgeLabels: map[string]struct{}{}, listedKinds: map[string]bool{}}
}

// Expect makes room for more elements and properties.
func (l *Loader) Expect(vertices, edges, properties int) { l.g.Reserve(vertices, edges, properties) }

// Has reports whether the graph has a vertex or edge with this id.
func (l *Loader) Has(kind value.Kind, id value.Value) bool {
	_, found := l.g.FindExact(kind, id)
	return found
}

func located(at int, err error) error {
	if err == nil {
		return nil
	}
	return diag.At(diag.Span{Start: at, End: at + 1}, err)
}

// Vertex adds a vertex.
func (l *Loader) Vertex(e *Element) error {
	if old, repeated := l.g.FindExact(value.KindVertex, e.ID); repeated {
		return located(e.At, l.merge(old, e))
	}
	v, err := l.g.AddVertex(l.strings.keep(e.ID), cmp.Or(e.Label, "vertex"))
	if err == nil {
		err = l.put(v, e.Properties)
	}
	return located(e.At, err)
}

func (l *Loader) merge(v value.Value, e *Element) error {
	switch {
	case l.Rules.Repeats == Refuse:
		return diag.Failf("there is already a vertex with the id %.60s", e.ID.Literal()).WithHint("give each vertex its own id")
	case e.Label != "" && e.Label != v.Label():
		l.Notes.Warn(e.At, "vertex %.60s appears again with the label %.60q; it keeps its first label and gains the values", e.ID, e.Label)
	case l.Rules.Repeats == MergeAndNote:
		l.Notes.Warn(e.At, "vertex %.60s appears again; its values were added to the first", e.ID)
	}
	had := l.merged[v.Handle()]
	if had == nil {
		had = new(value.Map)
		for p := range l.g.Properties(v) {
			had.Intern(value.Entry(value.String(p.Label()), p.Content()))
		}
		l.merged[v.Handle()] = had
	}
	for i, p := range e.Properties {
		var err error
		if p.Single {
			if old, found := l.g.Get(v, p.Key); found && !value.Same(old, p.Value) {
				l.Notes.At(e.At, "%q is declared single, so this value replaced an earlier one", p.Key)
			}
			_, err = l.g.Set(v, p.Key, l.strings.keep(p.Value))
		} else if _, added := had.Intern(value.Entry(value.String(p.Key), p.Value)); added {
			err = l.put(v, e.Properties[i:i+1])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *Loader) put(owner value.Value, properties []Property) error {
	if len(properties) > MaxEdgeProperties && owner.Kind() != value.KindVertex {
		return diag.Failf("this %s has more than the limit of %d properties", owner.Kind(), MaxEdgeProperties)
	}
	for i := range properties {
		p := &properties[i]
		if p.Key == "" || p.Key[0] == '~' {
			l.Notes.Add("the property %.60q was skipped, since a key cannot be empty or start with ~", p.Key)
			continue
		}
		if owner.Kind() == value.KindEdge && i > 0 {
			if old, found := l.g.Get(owner, p.Key); found && !value.Same(old, p.Value) {
				l.Notes.Add("an edge has several values of %.60q but can hold only one, so the last was kept", p.Key)
			}
		}
		added, err := l.g.Put(owner, graph.List, p.Key, l.strings.keep(p.Value), l.strings.keep(p.ID))
		if err == nil && len(p.Meta) > 0 && added.IsElement() {
			err = l.put(added, p.Meta)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Edge adds an edge. One whose id is taken gets a new id, since many tools number edges loosely.
func (l *Loader) Edge(e *Element) error {
	if l.g.EdgeCount()%1024 == 0 {
		runtime.Gosched() // WASM has no preemption, and until a collection ends every write of a pointer is slow
	}
	out, err := l.end(e.Out, e.At)
	if err != nil {
		return err
	}
	in, err := l.end(e.In, e.At)
	if err != nil {
		return err
	}
	id, label := l.strings.keep(e.ID), l.edgeLabel(e)
	edge, err := l.g.AddEdge(id, label, out, in)
	if err != nil && l.Has(value.KindEdge, id) {
		old, _ := l.g.FindExact(value.KindEdge, id)
		if oldOut, oldIn := old.Ends(); l.Rules.Repeats == Merge && oldOut == out && oldIn == in && old.Label() == label {
			l.Notes.At(e.At, "edge %.60s appears again; its values replaced the earlier ones", id)
			return located(e.At, l.put(old, e.Properties))
		}
		l.Notes.At(e.At, "the edge id %.60s is already in use, so this edge was given a new one", id)
		edge, err = l.g.AddEdge(value.Null, label, out, in)
	}
	if err == nil {
		err = l.put(edge, e.Properties)
	}
	return located(e.At, err)
}

func (l *Loader) edgeLabel(e *Element) string {
	if l.Rules.GuessedLabels && e.Label != "" {
		if _, seen := l.edgeLabels[e.Label]; !seen {
			if len(l.edgeLabels) == mostKinds || e.Label[0] == '~' {
				l.Notes.At(e.At, `%.40q is kept as a property only: a guessed edge label cannot start with ~, and there are at most %d`,
					e.Label, mostKinds)
				return "edge"
			}
			l.edgeLabels[e.Label] = struct{}{}
		}
	}
	return cmp.Or(e.Label, "edge")
}

const onlyInAnEdge = "vertex %.60s is named only by an edge, so it was created without properties"

func (l *Loader) end(id value.Value, at int) (value.Value, error) {
	if n := uint64(id.Int64()); id.IsFixed() && n < uint64(len(l.byNumber)) && l.byNumber[n] > 0 {
		return l.g.Vertex(l.byNumber[n] - 1), nil
	}
	if v, found := l.g.Find(value.KindVertex, id); found {
		l.remember(id, v)
		return v, nil
	}
	switch declared := l.g.VertexCount() > l.implied; {
	case id.IsNull():
		return id, Errorf(at, "this edge lacks one of its two vertices").WithHint("an edge needs a source and a target")
	case declared && l.Rules.NeedsEnds:
		return id, missingEnd(at, id)
	case declared:
		l.Notes.Warn(at, onlyInAnEdge, id)
	case l.implied == 0:
		l.Notes.Add("no vertices are listed, so they were made from the ends of the edges, with ids but no properties")
	}
	l.implied++
	v, err := l.g.AddVertex(l.strings.keep(id), "vertex")
	return v, located(at, err)
}

func (l *Loader) remember(id, v value.Value) {
	if n := id.Int64(); id.IsFixed() && n >= 0 && n < 4*int64(l.g.VertexCount()) {
		if missing := int(n) + 1 - len(l.byNumber); missing > 0 {
			l.byNumber = append(l.byNumber, make([]int32, missing)...)
		}
		l.byNumber[n] = v.Handle() + 1
	}
}

func missingEnd(at int, id value.Value) error {
	return Errorf(at, "this edge names the vertex %.60s, which is in none of the files", id.Literal()).
		WithHint("load all the vertex files together with the edges, or remove the edge")
}

// DeclareInSpace returns the graph's id for a vertex whose id is unique only within one of Neo4j's id spaces.
func (l *Loader) DeclareInSpace(space string, id value.Value, at int) value.Value {
	if space == "" {
		return id
	}
	position, added := l.spaces.Intern(value.Entry(value.String(space), id))
	if added {
		if l.Has(value.KindVertex, id) {
			old := id
			id = value.String(space + ":" + id.String())
			l.Notes.At(at, "the id %.60s is also used in another id space, so this vertex has the id %.80s", old, id.Literal())
		}
		l.spaces.Values()[position] = id
	}
	return l.spaces.Values()[position]
}

// FindInSpace returns the id that DeclareInSpace gave.
func (l *Loader) FindInSpace(space string, id value.Value, at int) (value.Value, error) {
	if space == "" {
		return id, nil
	}
	if declared, found := l.spaces.Get(value.Entry(value.String(space), id)); found {
		return declared, nil
	}
	if l.g.VertexCount() == l.implied { // edges without any vertex file
		return l.DeclareInSpace(space, id, at), nil
	}
	return id, missingEnd(at, value.String(space+":"+id.String()))
}

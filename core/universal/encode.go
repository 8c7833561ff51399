package universal

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// maxSteps bounds an encoded program. Every tick of the universal machine looks at all its steps.
const maxSteps = 2000

// encoding is a program that is ready to be written into a graph.
type encoding struct {
	fragment
	psiID, sack value.Value
	text        string
}

func (e *encoding) String() string { return e.text }

// expandEncode translates the program while planning, so that a refusal shows before anything runs
// and no later strategy rewrites the program.
func expandEncode(c *call) ([]*plan.Step, error) {
	if err := c.mustStart(); err != nil {
		return nil, err
	}
	program, err := c.program()
	if err != nil {
		return nil, err
	}
	e := &encoding{psiID: value.Int(1), text: program.String()}
	if id, given := c.params.Field("psiId"); given {
		if e.psiID = id; !isSymbol(id) {
			return nil, diag.Failf("psiId is a string or a whole number, but found %s", id.Describe())
		}
	}
	c.params.Set("psiId", e.psiID)
	reflect, given := c.params.Field("reflect")
	if given && reflect.Kind() != value.KindBool {
		return nil, diag.Failf("reflect is true or false, but found %s", reflect.Describe())
	}
	tr := translator{reflect: reflect.Bool()}
	if e.fragment = tr.traversal(program); tr.err != nil {
		return nil, tr.err
	}
	if len(e.nodes) > maxSteps {
		return nil, diag.Failf("the program is too large to encode: it takes %d steps, and the limit is %d", len(e.nodes), maxSteps)
	}
	if option := c.plan.Option("withSack"); option != nil {
		if e.sack = option.Get("initial"); len(option.Args) > 1 || e.sack.Kind() == value.KindOpaque {
			return nil, diag.Errorf(option.Span, "the universal machine does not run withSack() with anything but a first value")
		}
	} else if tr.usesSack && !tr.setsSack {
		return nil, diag.Failf("the program reads a sack that nothing fills").WithHint("write g.withSack(0).call(%q)", c.name)
	}
	return c.writer("paper.encode", value.MapOf(value.String("program"), value.Opaque(e)).Map()), nil
}

// program returns the traversal to encode, with its words, services and infix connectives expanded.
func (c *call) program() (*plan.Traversal, error) {
	given, _ := c.params.Field("program")
	p := &plan.Plan{Library: c.plan.Library, Charge: c.plan.Charge, Root: plan.TraversalIn(given)}
	if chain, inMap := value.As[*plan.Chain](given); inMap {
		var err error
		if p.Root, err = p.Library.BuildSteps(chain); err != nil {
			return nil, err
		}
	}
	if p.Root == nil || len(p.Root.Steps) == 0 {
		return nil, diag.Failf("%s needs a traversal as its program", c.name).WithHint(`add with("program", V().out())`)
	}
	for _, s := range strategy.Builtin() {
		if s.Name != "DomainLanguageStrategy" && s.Name != "ConnectiveStrategy" {
			continue
		}
		if err := s.Apply(p, nil); err != nil {
			return nil, err
		}
	}
	if first := p.Root.Steps[0]; !first.Is("V") {
		return nil, diag.Errorf(first.Span, "an encoded program starts with V(), not with %s()", first.Name())
	}
	return p.Root, expandCalls(p)
}

// serveEncode replaces the program of that psiId, if there is one, and gives the new program's first traverser.
func serveEncode(r *machine.Run, params *value.Map) ([]value.Value, error) {
	given, _ := params.Field("program")
	e, ok := value.As[*encoding](given)
	if !ok {
		return nil, unprepared()
	}
	w := &writer{graph: r.Graph, psiID: e.psiID}
	left := w.makeRoom()
	vertices := map[*node]value.Value{}
	for rank, n := range e.nodes {
		vertices[n] = w.vertex("step", slices.Concat([]field{{"op", value.String(n.op)}}, n.fields, []field{
			{"rank", value.Int(int32(rank))}, {"x", value.Int(int32(left + n.x))}, {"y", value.Int(int32(n.y))},
		}))
	}
	for _, n := range e.nodes {
		for _, l := range n.links {
			w.edge(l.label, vertices[n], vertices[l.to], l.fields)
		}
		for _, id := range n.ids {
			if start, found := r.Graph.Find(value.KindVertex, id); found && !w.isOwn(start) {
				w.edge("vertex", vertices[n], start, nil)
			}
		}
	}
	traverser := w.vertex("traverser", []field{{"bulk", value.Long(1)}, {"sack", e.sack}, {"loops", value.Int(0)}})
	w.edge("psi", traverser, vertices[e.entry()], nil)
	if w.err != nil {
		return nil, w.err
	}
	return []value.Value{traverser}, r.Charge(r.Graph.VertexCount())
}

// writer adds the machine's elements to a graph. It keeps the first error.
type writer struct {
	graph *graph.Graph
	psiID value.Value
	err   error
}

func (w *writer) isOwn(vertex value.Value) bool {
	_, marked := w.graph.Get(vertex, "psiId")
	return marked
}

// makeRoom removes an earlier program of this psiId, and returns the first column that is clear of the others.
func (w *writer) makeRoom() (left int) {
	for v := range w.graph.Vertices() {
		id, marked := w.graph.Get(v, "psiId")
		switch label := v.Label(); {
		case !marked:
		case label != "step" && label != "traverser" && label != "path":
			w.err = diag.Failf("%s has the property psiId, which marks the vertices of encoded programs", v)
		case value.Equal(id, w.psiID):
			w.graph.Remove(v)
		default:
			x, _ := w.graph.Get(v, "x")
			left = max(left, int(x.Int64())+2)
		}
	}
	return left
}

func (w *writer) vertex(label string, fields []field) (v value.Value) {
	if w.err == nil {
		v, w.err = w.graph.AddVertex(value.Null, label)
	}
	w.fill(v, append(fields, field{"psiId", w.psiID}))
	return v
}

func (w *writer) edge(label string, from, to value.Value, fields []field) {
	var e value.Value
	if w.err == nil {
		e, w.err = w.graph.AddEdge(value.Null, label, from, to)
	}
	w.fill(e, fields)
}

func (w *writer) fill(element value.Value, fields []field) {
	for _, f := range fields {
		if w.err == nil {
			_, w.err = w.graph.Set(element, f.key, f.content)
		}
	}
}

package steps

import (
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func writeSteps() []*plan.Decl {
	paperEdge := func(name, doc string) *plan.Decl {
		return &plan.Decl{
			Name: name, Kind: plan.Map, Traits: plan.Writes | plan.ReadsLabels, Shapes: "label:string, other:string, properties:any...",
			Absorbs: initialProperty, Doc: doc, Example: `g.V().as("a").out("created").` + name + `("createdBy", "a")`, Build: build(addEdge),
		}
	}
	return []*plan.Decl{{
		Name: "addV", Kind: plan.Map, Traits: plan.Starts | plan.Writes | plan.HoldsLimitBack, Shapes: "label:string/traversal?",
		Modulators: "with", Absorbs: initialProperty,
		Doc:     "Adds a vertex and moves to it. A key that the property() calls after it set twice keeps both values.",
		Example: `g.addV("person").property("name", "stephen").valueMap()`,
		Build:   build(addVertex), Differences: differences{limitComesFirst, withSetsAProperty},
	}, {
		Name: "addE", Kind: plan.Map, Traits: plan.Starts | plan.Writes | plan.ReadsLabels | plan.HoldsLimitBack, Shapes: "label:string/traversal",
		Modulators: "from to with", Absorbs: initialEdgeProperty,
		Doc:     "Adds an edge and moves to it. An end that from() or to() does not give is the current vertex.",
		Example: `g.V(2).addE("knows").to(V(4)).property("weight", 0.1)`,
		Build:   build(addEdge), Differences: differences{limitComesFirst, withSetsAProperty, endsAreVertices},
	},
		paperEdge("addOutE", "The paper's spelling of addE(label).to(other)."),
		paperEdge("addInE", "The paper's spelling of addE(label).from(other)."),
		{
			Name: "property", Kind: plan.SideEffect, Traits: plan.Writes, Modulators: "with",
			Shapes:  "cardinality:Cardinality?, properties:map | cardinality:Cardinality?, key:string/T/traversal, content:any, meta:any...",
			Doc:     "Sets a property, or those of a map. Further pairs of arguments are properties of the property.",
			Example: `g.V(1).property(list, "city", "santa fe", "since", 2005).properties("city").valueMap(true)`,
			Build:   build(setProperty),
		}, {
			Name: "drop", Kind: plan.Filter, Traits: plan.Writes,
			Doc:     "Removes the element or property from the graph, and the traverser with it.",
			Example: `g.V(1).outE("knows").drop()`,
			Build: build(func(*builder) op {
				return machine.Filtering(func(r *run, t *traverser) (bool, error) {
					if !r.Graph.Holds(t.Value.Kind(), t.Value) {
						return false, wrongType("drop", "the graph's elements and properties", t.Value)
					}
					r.Graph.Remove(t.Value)
					return r.Reject("drop() took it out of the graph"), nil
				})
			}),
		}}
}

var limitComesFirst = &plan.Difference{
	In37: "A limit() after it lets it add only as many as the limit.", In38: "It adds one more, which the limit() then drops.",
	Example: `g.V().addV("x").limit(2).iterate(); g.V().hasLabel("x").count()`,
	Change:  func(d *plan.Decl) { d.Traits &^= plan.HoldsLimitBack },
}

var withSetsAProperty = &plan.Difference{
	In37: "with(key, value) sets a property.", In38: "It does nothing.", Example: `g.addV().with("name", "ada").valueMap()`,
	Change: func(d *plan.Decl) {
		d.Rewrite = func(p *plan.Plan, s *plan.Step) []*plan.Step {
			for i, m := range s.Mods {
				if key := m.Get("key"); m.Name == "with" && !strings.HasPrefix(key.Str(), "~") {
					s.Mods[i] = p.Library.NewModulator("property", m.Span, key, s.Setting(key.Str()))
				}
			}
			return nil
		}
	},
}

var endsAreVertices = &plan.Difference{
	In37: "from() and to() must lead to a vertex.", In38: "They may also lead to a vertex's id.",
	Example: `g.V(1).addE("likes").to(constant(2)).label()`,
	Change:  builds(func(b *builder) op { return addEdgeBetween(b, false) }),
}

// initialProperty tells whether a property() call is part of the addV() or addE() before it.
// Its traversals then run on the traverser that entered that step, not on the new element.
func initialProperty(call plan.Call) bool {
	if call.Name != "property" || len(call.Args) == 0 {
		return false
	}
	if len(call.Args) == 1 {
		for _, v := range call.Args[0].Value.Map().All() {
			if _, has := value.As[*plan.CardinalityValue](v); has {
				return false
			}
		}
		return true
	}
	if _, explicit := graph.CardinalityOf(call.Args[0].Value); explicit {
		return len(call.Args) == 3 && call.Args[1].Value.TokenOf("T") != ""
	}
	return len(call.Args) == 2
}

// initialEdgeProperty also takes a property() whose cardinality is single, as all of an edge's are.
func initialEdgeProperty(call plan.Call) bool {
	return initialProperty(call) || call.Name == "property" && len(call.Args) == 3 && call.Args[0].Value.TokenOf("Cardinality") == "single"
}

// assignment is one key and value to set.
type assignment struct {
	span         diag.Span
	key, content machine.Mapping
	// cardinality is a token, or value.None for the default.
	cardinality value.Value
	meta        []assignment
}

func assignments(b *builder, span diag.Span, args *plan.Params) (all []assignment) {
	cardinality := args.Get("cardinality")
	if args.Given("key") {
		return []assignment{{
			span, required(b, args.Get("key")), required(b, args.Get("content")), cardinality, pairs(b, span, args.All("meta")),
		}}
	}
	for key, content := range args.Get("properties").Map().All() {
		a := assignment{span: span, key: required(b, key), cardinality: cardinality}
		if own, ok := value.As[*plan.CardinalityValue](content); ok {
			a.cardinality, content = own.Cardinality, own.Content
		}
		a.content = required(b, content)
		all = append(all, a)
	}
	return all
}

func pairs(b *builder, span diag.Span, args []value.Value) (all []assignment) {
	if len(args)%2 == 1 {
		b.FailWith(diag.Errorf(span, "keys and values come in pairs, but %s has no value", args[len(args)-1].Literal()))
	}
	for ; len(args) > 1; args = args[2:] {
		all = append(all, assignment{span: span, key: required(b, args[0]), content: required(b, args[1]), cardinality: value.None})
	}
	return all
}

// draft is an element that is about to be made.
type draft struct {
	id, label  value.Value
	properties []value.Value
}

func (d *draft) evaluate(r *run, t *traverser, all []assignment) error {
	for _, a := range all {
		key, err := a.key(r, t)
		content := value.Null
		if err == nil {
			content, err = a.content(r, t)
		}
		if err == nil {
			err = d.set(key, content)
		}
		if err != nil {
			return diag.At(a.span, err)
		}
	}
	return nil
}

func (d *draft) set(key, content value.Value) error {
	switch token := key.TokenOf("T"); {
	case token == "id" && !d.id.IsNull():
		return diag.Failf("the id is set twice: to %s and to %s", d.id, content)
	case token == "id":
		d.id = content
	case token == "label" && !d.label.IsNull():
		return diag.Failf("the label is set twice: to %s and to %s", d.label, content)
	case token == "label":
		d.label = content
	case !key.IsString():
		return diag.Failf("a property's key is a string, but found %s", key.Describe())
	default:
		d.properties = append(d.properties, key, content)
	}
	return nil
}

func (d *draft) labelOr(fallback string) (string, error) {
	switch {
	case d.label.IsString():
		return d.label.Str(), nil
	case d.label.IsNull() && fallback != "":
		return fallback, nil
	}
	return "", diag.Failf("a label is a string, but found %s", d.label.Describe())
}

// fill gives a new element the draft's properties.
func (d *draft) fill(g *graph.Graph, element value.Value, err error) (value.Value, error) {
	for rest := d.properties; len(rest) > 0 && err == nil; rest = rest[2:] {
		cardinality, content := graph.List, rest[1]
		if declared, ok := g.KeyCardinality[rest[0].Str()]; ok {
			cardinality = declared
		}
		if own, ok := value.As[*plan.CardinalityValue](content); ok {
			cardinality, _ = graph.CardinalityOf(own.Cardinality)
			content = own.Content
		}
		_, err = g.Put(element, cardinality, rest[0].Str(), content, value.Null)
	}
	return element, err
}

func (d *draft) addVertex(g *graph.Graph) (value.Value, error) {
	label, err := d.labelOr("vertex")
	if err != nil {
		return value.None, err
	}
	vertex, err := g.AddVertex(d.id, label)
	return d.fill(g, vertex, err)
}

func (d *draft) addEdge(g *graph.Graph, fallback string, ends [2]value.Value) (value.Value, error) {
	label, err := d.labelOr(fallback)
	if err != nil {
		return value.None, err
	}
	edge, err := g.AddEdge(d.id, label, ends[graph.Out], ends[graph.In])
	return d.fill(g, edge, err)
}

// initialAssignments compiles the label and the absorbed property() calls of addV() or addE().
func initialAssignments(b *builder) []assignment {
	var all []assignment
	if label := b.Get("label"); !label.IsNone() {
		all = pairs(b, b.Span, append([]value.Value{value.TLabel, label}, b.All("properties")...))
	}
	for _, m := range b.Modulators("property") {
		all = append(all, assignments(b, m.Span, &m.Params)...)
	}
	return all
}

func addVertex(b *builder) op {
	initial, stamped := initialAssignments(b), b.Setting(plan.PropertyStamp)
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		var d draft
		if err := d.evaluate(r, t, initial); err != nil {
			return value.None, err
		}
		vertex, err := d.addVertex(r.Graph)
		return vertex, stamp(r.Graph, vertex, stamped, err)
	})
}

// stamp marks each property of a new vertex with the entry that PartitionStrategy gave, if it gave one.
func stamp(g *graph.Graph, vertex, entry value.Value, err error) error {
	if entry.IsNone() || err != nil {
		return err
	}
	key, content := entry.Entry()
	for property := range g.Properties(vertex) {
		if _, err := g.Set(property, key.Str(), content); err != nil {
			return err
		}
	}
	return nil
}

func addEdge(b *builder) op { return addEdgeBetween(b, true) }

func addEdgeBetween(b *builder, takesIDs bool) op {
	initial := initialAssignments(b)
	ends := [2]machine.Mapping{endOfNewEdge(b, "from", "addInE", takesIDs), endOfNewEdge(b, "to", "addOutE", takesIDs)}
	return machine.Mapping(func(r *run, t *traverser) (v value.Value, err error) {
		var vertices [2]value.Value
		for i, end := range ends {
			if vertices[i], err = end(r, t); err != nil {
				return value.None, err
			}
		}
		var d draft
		if err := d.evaluate(r, t, initial); err != nil {
			return value.None, err
		}
		return d.addEdge(r.Graph, "", vertices)
	})
}

// endOfNewEdge compiles from() or to(). The paper's step of that name has the end as an argument.
func endOfNewEdge(b *builder, modulator, paperStep string, takesIDs bool) machine.Mapping {
	where, span := value.None, b.Span
	if m := b.Modulator(modulator); m != nil {
		where, span = m.Get("where"), m.Span
	} else if b.Is(paperStep) {
		where = b.Get("other")
	}
	find := required(b, where)
	if key := b.Run.Key(where.Str()); where.IsString() {
		find = func(r *run, t *traverser) (value.Value, error) { return require(r, t, key, machine.Last) }
	} else if where.IsNone() {
		find = func(_ *run, t *traverser) (value.Value, error) { return t.Value, nil }
	}
	return func(r *run, t *traverser) (value.Value, error) {
		v, err := find(r, t)
		if err != nil {
			return v, diag.At(span, err)
		}
		if r.Graph.Holds(value.KindVertex, v) {
			return v, nil
		}
		if vertex, ok := r.Graph.Find(value.KindVertex, v); ok && !where.IsNone() && v.Kind() != value.KindEdge {
			if !takesIDs && v.Kind() != value.KindVertex {
				return v, plan.NeedsGremlin38(span, "an id in "+modulator+"()").WithHint("write %s(__.V(%s))", modulator, v.Literal())
			}
			return vertex, nil
		}
		return v, diag.Errorf(span, "The value given to addE().%s() must resolve to a Vertex or the ID of a Vertex present in the graph, "+
			"but found %s", modulator, v.Describe())
	}
}

func setProperty(b *builder) op {
	all, stamped := assignments(b, b.Span, &b.Params), b.Setting(plan.PropertyStamp)
	return machine.Filtering(func(r *run, t *traverser) (bool, error) {
		if !t.Value.IsElement() {
			return false, wrongType("property", "elements", t.Value)
		}
		for i, a := range all {
			var d, meta draft
			if err := d.evaluate(r, t, all[i:i+1]); err != nil {
				return false, err
			}
			if len(d.properties) == 0 {
				return false, diag.Failf("T.id and T.label are immutable on existing elements").
					WithHint("set them straight after addV() or addE()")
			}
			if err := meta.evaluate(r, t, a.meta); err != nil {
				return false, err
			}
			if !stamped.IsNone() && t.Value.Kind() == value.KindVertex {
				key, content := stamped.Entry()
				meta.properties = append(meta.properties, key, content)
			}
			if err := put(r.Graph, t.Value, a.cardinality, d.properties[0].Str(), d.properties[1], &meta); err != nil {
				return false, err
			}
		}
		return true, nil
	})
}

// put sets a property on an existing element, with the id and the properties of meta.
func put(g *graph.Graph, element, token value.Value, key string, content value.Value, meta *draft) error {
	cardinality, explicit := graph.CardinalityOf(token)
	if !explicit {
		cardinality = g.CardinalityFor(key)
	}
	if element.Kind() != value.KindVertex && (explicit || len(meta.properties) > 0) {
		return diag.Failf("only a vertex's properties have a cardinality or properties of their own, but found %s", element.Describe())
	}
	property, err := g.Put(element, cardinality, key, content, meta.id)
	if property.IsElement() {
		_, err = meta.fill(g, property, err)
	}
	return err
}

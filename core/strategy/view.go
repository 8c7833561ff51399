package strategy

import (
	"cmp"
	"math/rand/v2"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

// views lists the strategies that show a traversal only part of the graph, or show it under other ids.
func views() []*Strategy {
	after, before := []string{domainLanguage}, []string{connective}
	return []*Strategy{{
		Name: "SubgraphStrategy", After: after, Before: before,
		Settings: []string{"vertices", "edges", "vertexProperties", "checkAdjacentVertices"},
		Doc:      "Hides the vertices, edges and vertex properties that fail its tests.",
		Apply:    applySubgraph,
	}, {
		Name: "PartitionStrategy", After: after, Before: before,
		Settings: []string{"partitionKey", "writePartition", "readPartitions", "includeMetaProperties"},
		Doc:      "Reads only the elements whose partition key has one of some values, and stamps the ones that it adds.",
		Apply:    applyPartition,
	}, {
		Name: "ElementIdStrategy", After: after, Settings: []string{"idPropertyKey"},
		Doc:   "Keeps the ids that a traversal sees in a property, `__id` by default.",
		Apply: applyElementID,
	}}
}

func yieldsVertices(s *plan.Step) bool { return s.Has(plan.ToVertices) }

func yieldsEdges(s *plan.Step) bool { return s.Has(plan.ToEdges) }

// scans reports whether a step is V() or E().
func scans(s *plan.Step) bool { return s.Has(plan.Starts) && s.Has(plan.Travels) }

func listsProperties(s *plan.Step) bool {
	return s.Is("properties", "values", "valueMap", "propertyMap", "elementMap")
}

// heading returns the direction of a step from a vertex, and whether it stops on the edge.
func heading(s *plan.Step) (direction value.Value, toEdge, ok bool) {
	switch s.Name() {
	case "out", "outE":
		direction = value.DirectionOut
	case "in", "inE":
		direction = value.DirectionIn
	case "both", "bothE":
		direction = value.Token("Direction", "BOTH")
	case "to", "toE":
		direction = s.Get("direction")
	default:
		return value.Null, false, false
	}
	return direction, yieldsEdges(s), true
}

// walkName returns the step that goes in a direction, to the edges or to the neighbours.
func walkName(direction value.Value, toEdge bool) string {
	name := map[string]string{"OUT": "out", "IN": "in", "BOTH": "both"}[direction.TokenOf("Direction")]
	if toEdge {
		return name + "E"
	}
	return name
}

// expandSteps replaces each step of the plan, as it stood, by the steps that replace returns.
// The last of them takes over the labels.
func expandSteps(p *plan.Plan, replace func(s *plan.Step) []*plan.Step) {
	p.Root.Walk(nil, func(t *plan.Traversal, _ *plan.Step) {
		var steps []*plan.Step
		for _, s := range t.Steps {
			labels := s.Labels
			s.Labels = nil
			steps = append(steps, replace(s)...)
			steps[len(steps)-1].Labels = labels
		}
		t.Steps = steps
	})
}

func criterion(p *plan.Plan, settings *value.Map, key string) (*plan.Traversal, error) {
	v, _ := settings.Field(key)
	if v.IsNull() {
		return nil, nil
	}
	chain, ok := value.As[*plan.Chain](v)
	if !ok {
		return nil, diag.Failf("%s takes a traversal, but found %s", key, v.Describe())
	}
	t, err := p.BuildSteps(chain)
	if err == nil {
		err = (&expander{Plan: p}).expand(t, 0)
	}
	return t, err
}

func applySubgraph(p *plan.Plan, settings *value.Map) error {
	vertices, err1 := criterion(p, settings, "vertices")
	edges, err2 := criterion(p, settings, "edges")
	properties, err3 := criterion(p, settings, "vertexProperties")
	if err := cmp.Or(err1, err2, err3); err != nil {
		return err
	}
	w := rewriter{p, "SubgraphStrategy"}
	filter := func(after *plan.Step, test *plan.Traversal) []*plan.Step {
		if test == nil {
			return []*plan.Step{after}
		}
		return []*plan.Step{after, w.step(after, "filter", test.Clone().Value())}
	}
	walksEdges := edges != nil
	if properties != nil {
		expandSteps(p, w.spellOutKeys)
	}
	if check, set := settings.Field("checkAdjacentVertices"); vertices != nil && (!set || check.Bool()) {
		edges = cmp.Or(edges, plan.Of())
		for _, end := range [...]string{"inV", "outV"} {
			first := p.Root.Steps[0]
			edges = plan.Of(w.step(first, "and", edges.Value(), plan.Of(filter(w.step(first, end), vertices)...).Value()))
		}
	}
	expandSteps(p, func(s *plan.Step) []*plan.Step {
		if direction, toEdge, ok := heading(s); ok && !toEdge && walksEdges {
			along := w.step(s, walkName(direction, true), s.All("labels")...)
			return append(filter(along, edges), filter(w.step(s, "otherV"), vertices)...)
		}
		switch {
		case yieldsVertices(s) || s.Is("addV"):
			return filter(s, vertices)
		case yieldsEdges(s) || s.Is("addE"):
			return filter(s, edges)
		case listsProperties(s) && properties != nil:
			w.configure(s, plan.VisibleProperties, properties.Clone().Value())
		}
		return []*plan.Step{s}
	})
	return nil
}

// spellOutKeys makes has(key), hasNot(key) and by(key) read through values(key), which can then hide some.
func (w rewriter) spellOutKeys(s *plan.Step) []*plan.Step {
	only := func(name string, args ...value.Value) value.Value { return plan.Of(w.step(s, name, args...)).Value() }
	isMap, _ := predicate.New("typeOf", value.Token("GType", "MAP"))
	for i, by := range s.Modulators("by") {
		if key := by.Get("what"); key.IsString() {
			read := plan.Of(w.step(s, "choose", isMap.Value(), only("select", key), only("values", key)))
			if s.Is("group") && i == 1 {
				read.Steps = append(read.Steps, w.step(s, "fold"))
			}
			by.Set(0, read.Value())
		}
	}
	switch {
	case s.Is("hasNot"):
		s = w.step(s, "not", only("values", s.Get("key")))
	case s.Is("has") && len(s.Args) == 1:
		s = w.step(s, "filter", only("values", s.Get("key")))
	}
	return []*plan.Step{s}
}

func applyPartition(p *plan.Plan, settings *value.Map) error {
	key, _ := settings.Field("partitionKey")
	write, _ := settings.Field("writePartition")
	read, _ := settings.Field("readPartitions")
	meta, _ := settings.Field("includeMetaProperties")
	if key.Str() == "" {
		return diag.Failf("PartitionStrategy needs a partitionKey")
	}
	if read.IsString() {
		read = value.List(read)
	}
	w := rewriter{p, "PartitionStrategy"}
	readable := func(s *plan.Step) *plan.Step { return w.step(s, "has", key, predicate.Among(read.Items()).Value()) }
	expandSteps(p, func(s *plan.Step) []*plan.Step {
		steps := []*plan.Step{s}
		switch {
		case yieldsVertices(s) || yieldsEdges(s):
			return append(steps, readable(s))
		case s.Is("mergeV", "mergeE"):
			w.configure(s, plan.VisibleElements, plan.Of(readable(s)).Value())
		case listsProperties(s) && meta.Bool():
			w.configure(s, plan.VisibleProperties, plan.Of(readable(s)).Value())
			w.configure(s, plan.HiddenKey, key)
		}
		if s.Has(plan.Writes) && !s.Is("drop") && !write.IsNull() {
			if !s.Is("property") {
				s.Mods = append(s.Mods, p.Library.NewModulator("property", s.Span, key, write))
			}
			if meta.Bool() {
				w.configure(s, plan.PropertyStamp, value.Entry(key, write))
			}
		}
		return steps
	})
	return nil
}

func applyElementID(p *plan.Plan, settings *value.Map) error {
	key, set := settings.Field("idPropertyKey")
	if !set {
		key = value.String("__id")
	}
	w := rewriter{p, "ElementIdStrategy"}
	among := func(s *plan.Step, ids []value.Value) *plan.Step {
		if _, ok := value.As[*predicate.P](ids[0]); ok {
			return w.step(s, "has", key, ids[0])
		}
		within, _ := predicate.New("within", ids...)
		return w.step(s, "has", key, within.Value())
	}
	expandSteps(p, func(s *plan.Step) []*plan.Step {
		switch {
		case scans(s) && len(s.Args) > 0 && !s.Args[0].Value.IsElement():
			return []*plan.Step{w.step(s, s.Name()), among(s, s.All("ids"))}
		case s.Is("hasId") || s.Is("has") && s.Get("key").TokenOf("T") == "id":
			return []*plan.Step{among(s, s.All("test", "more"))}
		case s.Is("id"):
			return []*plan.Step{w.step(s, "values", key)}
		case s.Is("addV", "addE"):
			for i, m := range s.Mods {
				if m.Name == "property" && m.Get("key").TokenOf("T") == "id" {
					s.Mods[i] = p.Library.NewModulator("property", m.Span, key, m.Get("content"))
					return []*plan.Step{s}
				}
			}
			s.Mods = append(s.Mods, p.Library.NewModulator("property", s.Span, key, (&plan.Lambda{Text: "{ randomUUID() }", Call: randomID}).Value()))
		}
		return []*plan.Step{s}
	})
	return nil
}

func randomID(...value.Value) (value.Value, error) {
	var bytes [16]byte
	for i := range bytes {
		bytes[i] = byte(rand.Uint32())
	}
	bytes[6], bytes[8] = bytes[6]&0x0F|0x40, bytes[8]&0x3F|0x80
	return value.String(value.UUID(bytes).String()), nil
}

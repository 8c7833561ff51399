package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func mergeSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "mergeV", Kind: plan.FlatMap, Traits: plan.Starts | plan.Writes, Shapes: "search:map/traversal?", Modulators: "option with",
		Doc: "Moves to the vertices that match a map, or adds one if none does. " +
			"option(onMatch) and option(onCreate) give further properties to set; a traversal in onMatch starts from the match.",
		Example:     `g.mergeV([name: "marko"]).option(onMatch, [age: 30]).valueMap()`,
		Build:       build(func(b *builder) op { return machine.Each(newMerge(b, value.KindVertex).each) }),
		Differences: differences{onMatchSeesTheIncoming(value.KindVertex, `g.inject(7).mergeV([name: "lop"]).option(onMatch, project("n").by(identity())).values("n")`)},
	}, {
		Name: "mergeE", Kind: plan.FlatMap, Traits: plan.Starts | plan.Writes, Shapes: "search:map/traversal?", Modulators: "option with",
		Doc:         "Moves to the edges that match a map, or adds one if none does. Direction.OUT and IN give the ids of its vertices.",
		Example:     `g.mergeE([(T.label): "knows", (Direction.OUT): 2, (Direction.IN): 4])`,
		Build:       build(func(b *builder) op { return machine.Each(newMerge(b, value.KindEdge).each) }),
		Differences: differences{onMatchSeesTheIncoming(value.KindEdge, `g.V(1).mergeE([(T.id): 7]).option(onMatch, constant([n: 1])).values("n")`)},
	}}
}

func onMatchSeesTheIncoming(kind value.Kind, example string) *plan.Difference {
	return &plan.Difference{
		In37: "In the middle of a traversal, one in option(onMatch) starts from the incoming object, which must not be an element.",
		In38: "It starts from the match.", Example: example,
		Change: builds(func(b *builder) op {
			m := newMerge(b, kind)
			m.onMatchStays = !b.Starts() && slices.ContainsFunc(b.Modulators("option"), func(option *plan.Modulator) bool {
				return option.Get("key").TokenOf("Merge") == "onMatch" && option.Traversal("branch") != nil
			})
			return machine.Each(m.each)
		}),
	}
}

type merge struct {
	name string
	kind value.Kind
	// options holds the search map under "", and each option() under its Merge token.
	options map[string]machine.Mapping
	// cardinalities holds the default cardinality that an option() names.
	cardinalities map[string]value.Value
	visible       *machine.By
	// stamped are the properties that PartitionStrategy gives a new element.
	stamped []assignment
	// onMatchStays is set if option(onMatch) starts from the incoming object rather than from the match.
	onMatchStays bool
}

func newMerge(b *builder, kind value.Kind) *merge {
	m := &merge{
		name: b.Name(), kind: kind, stamped: initialAssignments(b),
		options: map[string]machine.Mapping{}, cardinalities: map[string]value.Value{},
	}
	if test := b.Setting(plan.VisibleElements); !test.IsNone() {
		m.visible = b.ByOf(test)
	}
	search := b.Get("search")
	m.options[""] = required(b, search)
	if search.IsNone() {
		m.options[""] = func(_ *run, t *traverser) (value.Value, error) { return t.Value, nil }
	}
	err := m.checkConstant(search, "")
	for _, option := range b.Modulators("option") {
		token, content := option.Get("key").TokenOf("Merge"), option.Get("branch")
		if token == "" || kind == value.KindVertex && token[:2] != "on" {
			b.FailWith(diag.Errorf(option.Span, "Option %s for Merge is not supported", option.Get("key")))
			return m
		}
		m.options[token], m.cardinalities[token] = required(b, content), option.Get("cardinality")
		if err == nil && token[:2] == "on" {
			err = m.checkConstant(content, token)
		}
		if err == nil && token == "onCreate" && search.IsMap() && content.IsMap() {
			err = checkNoOverride(search.Map(), content.Map())
		}
	}
	if err != nil {
		b.FailWith(err)
	}
	return m
}

func (m *merge) checkConstant(v value.Value, option string) error {
	if !v.IsMap() {
		return nil
	}
	return m.check(v.Map(), option)
}

func (m *merge) check(entries *value.Map, option string) error {
	allowed := []value.Value{value.TID, value.TLabel}
	if m.kind == value.KindEdge {
		allowed = append(allowed, value.DirectionOut, value.DirectionIn)
	}
	for key, v := range entries.All() {
		var err error
		switch {
		case key.IsString():
			err = graph.CheckName("Property key", key.Str())
		case option == "onMatch":
			err = diag.Failf("option(onMatch) expects keys in Map to be of String - check: %s", key)
		case !slices.ContainsFunc(allowed, func(token value.Value) bool { return value.Same(token, key) }):
			err = diag.Failf("%s() and option(onCreate) args expect keys in Map to be either String or %s - check: %s",
				m.name, value.List(allowed...), key)
		case v.IsNull():
			err = diag.Failf("%s() does not allow null Map values - check: %s", m.name, key)
		case key.TokenOf("T") == "label" && !v.IsString():
			err = diag.Failf("%s() and option(onCreate) args expect T.label value to be of String - found: %s", m.name, v.Kind())
		case key.TokenOf("T") == "label":
			err = graph.CheckName("Label", v.Str())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func checkNoOverride(search, onCreate *value.Map) error {
	for key, v := range onCreate.All() {
		if searched, ok := search.Get(key); ok && !value.Same(searched, v) {
			return diag.Failf("option(onCreate) cannot override values from merge() argument: (%s, %s)", key, v)
		}
	}
	return nil
}

// mapFor evaluates and checks the map of an option, which is empty if there is none.
func (m *merge) mapFor(r *run, t *traverser, option string) (*value.Map, error) {
	if m.options[option] == nil {
		return nil, nil
	}
	v, err := m.options[option](r, t)
	if err == nil && !v.IsMap() && !v.IsNull() {
		err = wrongType(m.name, "maps", v)
	}
	if err != nil {
		return nil, err
	}
	return v.Map(), m.check(v.Map(), option)
}

func (m *merge) each(r *run, t *traverser, out *emitter) error {
	if m.onMatchStays && t.Value.IsElement() {
		return diag.Failf("The incoming traverser for Merge%sStep cannot be an Element", m.kind).
			WithHint("in Gremlin 3.7, give option(onMatch) a map, or put a step such as constant(0) before %s()", m.name)
	}
	search, err := m.mapFor(r, t, "")
	if err != nil {
		return err
	}
	matches, err := m.find(r, t, search)
	if err != nil {
		return err
	}
	r.Observe(machine.Matched, "", value.Long(int64(len(matches))), nil)
	for _, element := range matches {
		at := *t
		if !m.onMatchStays {
			r.Relocate(&at, element)
		}
		if err := m.update(r, &at, element); err != nil {
			return err
		}
		out.Move(t, element)
	}
	if len(matches) == 0 {
		created, err := m.create(r, t, search)
		if err != nil {
			return err
		}
		out.Move(t, created)
	}
	return nil
}

func (m *merge) update(r *run, t *traverser, element value.Value) error {
	changes, err := m.mapFor(r, t, "onMatch")
	for i := 0; i < changes.Len() && err == nil; i++ {
		cardinality, content := m.cardinalities["onMatch"], changes.Values()[i]
		if own, ok := value.As[*plan.CardinalityValue](content); ok {
			cardinality, content = own.Cardinality, own.Content
		}
		err = put(r.Graph, element, cardinality, changes.Keys()[i].Str(), content, &draft{})
	}
	return err
}

// end returns the vertex that a map gives for one end of an edge: None if it gives none, null if there is no such vertex.
func (m *merge) end(r *run, t *traverser, entries *value.Map, d graph.Direction) (value.Value, error) {
	v, given := entries.Get([...]value.Value{value.DirectionOut, value.DirectionIn}[d])
	if !given {
		return value.None, nil
	}
	if token := v.TokenOf("Merge"); token != "" {
		if m.options[token] == nil {
			return v, diag.Failf("option(%s) must be specified if it is used for Direction.%s", token, [...]string{"OUT", "IN"}[d])
		}
		var err error
		if v, err = m.options[token](r, t); err != nil {
			return v, err
		}
		if v.IsMap() {
			vertices, err := (&merge{kind: value.KindVertex, visible: m.visible}).find(r, t, v.Map())
			if len(vertices) == 0 && err == nil {
				err = diag.Failf("Could not resolve option(%s) to a Vertex: %s", token, v)
			}
			return append(vertices, value.Null)[0], err
		}
	}
	vertex, _ := r.Graph.Find(value.KindVertex, v)
	return vertex, nil
}

func (m *merge) ends(r *run, t *traverser, entries *value.Map) (ends [2]value.Value, err error) {
	for d := graph.Out; d <= graph.In && err == nil; d++ {
		ends[d], err = m.end(r, t, entries, d)
	}
	return ends, err
}

func (m *merge) find(r *run, t *traverser, search *value.Map) (matches []value.Value, err error) {
	ends, err := m.ends(r, t, search)
	if err != nil || ends[0].IsNull() || ends[1].IsNull() {
		return nil, err
	}
	candidates := m.candidates(r.Graph, search, ends)
	for _, element := range candidates {
		if !r.Graph.Alive(element) || !fitsSearch(r.Graph, element, search, ends) {
			continue
		}
		if m.visible != nil {
			if seen, err := m.visible.ApplyTo(r, t, element); err != nil {
				return nil, err
			} else if seen.IsNone() {
				continue
			}
		}
		matches = append(matches, element)
	}
	return matches, r.Charge(len(candidates))
}

// candidates narrows the search by id, by a vertex's edges or by an index.
func (m *merge) candidates(g *graph.Graph, search *value.Map, ends [2]value.Value) (found []value.Value) {
	if id, ok := search.Get(value.TID); ok {
		if element, ok := g.Find(m.kind, id); ok {
			found = append(found, element)
		}
		return found
	}
	for d := graph.Out; d <= graph.In; d++ {
		if !ends[d].IsNone() {
			return slices.Collect(g.Incident(ends[d], d))
		}
	}
	var fewest []int32
	indexed := false
	for key, v := range search.All() {
		if key.IsString() && graph.Indexable(v) {
			if handles := g.Candidates(m.kind, g.Name(key.Str()), v); !indexed || len(handles) < len(fewest) {
				fewest, indexed = handles, true
			}
		}
	}
	if !indexed {
		return slices.Collect(g.All(m.kind))
	}
	for _, handle := range fewest {
		found = append(found, g.Element(m.kind, handle))
	}
	return found
}

func fitsSearch(g *graph.Graph, element value.Value, search *value.Map, ends [2]value.Value) bool {
	for d, end := range ends {
		if !end.IsNone() && g.End(element.Handle(), graph.Direction(d)) != end.Handle() {
			return false
		}
	}
	for key, wanted := range search.All() {
		if own, ok := value.As[*plan.CardinalityValue](wanted); ok {
			wanted = own.Content
		}
		if key.TokenOf("T") == "label" && element.Label() != wanted.Str() {
			return false
		}
		if key.IsString() && !slices.ContainsFunc(g.AppendProperties(nil, element, []graph.Name{g.Name(key.Str())}),
			func(property value.Value) bool { return value.Equal(property.Content(), wanted) }) {
			return false
		}
	}
	return true
}

func (m *merge) create(r *run, t *traverser, search *value.Map) (value.Value, error) {
	onCreate, err := m.mapFor(r, t, "onCreate")
	if err == nil {
		err = checkNoOverride(search, onCreate)
	}
	all := search.Clone()
	for key, v := range onCreate.All() {
		all.Put(key, v)
	}
	var d draft
	for key, v := range all.All() {
		if err == nil && key.TokenOf("Direction") == "" {
			err = d.set(key, v)
		}
	}
	if err == nil {
		err = d.evaluate(r, t, m.stamped)
	}
	if err != nil {
		return value.None, err
	}
	if m.kind == value.KindVertex {
		return d.addVertex(r.Graph)
	}
	ends, err := m.ends(r, t, all)
	for i, side := range [...]string{"Out", "In"} {
		if ends[i].IsNone() && err == nil {
			err = diag.Failf("%s Vertex not specified in onCreate - edge cannot be created", side)
		}
	}
	if err == nil && (ends[0].IsNull() || ends[1].IsNull()) {
		err = diag.Failf("Vertex id could not be resolved from mergeE: %s", all.Value())
	}
	if err != nil {
		return value.None, err
	}
	return d.addEdge(r.Graph, "edge", ends)
}

package steps

import (
	"slices"

	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func propertySteps() []*plan.Decl {
	part := func(name, wanted string, fits func(value.Value) bool, get func(value.Value) value.Value, doc, example string) *plan.Decl {
		return &plan.Decl{Name: name, Kind: plan.Map, Doc: doc, Example: example,
			Build: mapEach(func(v value.Value) (value.Value, error) {
				if !fits(v) {
					return value.None, wrongType(name, wanted, v)
				}
				return get(v), nil
			})}
	}
	label := func(v value.Value) value.Value { return value.String(v.Label()) }
	isElement, isProperty := value.Value.IsElement, value.Value.IsProperty
	return []*plan.Decl{
		part("id", "elements", isElement, value.Value.ID, "Moves to an element's id.", `g.V().hasLabel("software").id()`),
		part("label", "elements", isElement, label, "Moves to an element's label.", `g.V(1).outE().label()`),
		part("key", "properties", isProperty, label, "Moves to a property's key.", `g.V(1).properties().key()`),
		part("value", "properties", isProperty, value.Value.Content, "Moves to a property's value.", `g.V(1).properties().value()`),
		part("element", "properties", isProperty, value.Value.Owner, "Moves from a property to the element that has it.",
			`g.V().properties("lang").element()`),
		{
			Name: "properties", Kind: plan.FlatMap, Shapes: "keys:string...", Modulators: "with",
			Doc:     "Moves to an element's properties, with one of these keys if any are given.",
			Example: `g.V(1).properties("name")`,
			Build:   build(eachProperty),
		}, {
			Name: "values", Kind: plan.FlatMap, Shapes: "keys:string...", Modulators: "with",
			Doc:     "Moves to the values of an element's properties, with one of these keys if any are given.",
			Example: `g.V(1).values("name", "age")`,
			Build:   build(eachProperty),
		}, {
			Name: "valueMap", Kind: plan.Map, Shapes: "tokens:bool?, keys:string...", Modulators: "by1 with",
			Doc:     "Moves to a map of an element's values. A vertex's are in lists, since a key may have several.",
			Example: `g.V(1).valueMap()`,
			Build:   build(func(b *builder) op { return machine.Mapping(newPropertyMap(b).of) }), Differences: differences{bysInTurn},
		}, {
			Name: "propertyMap", Kind: plan.Map, Shapes: "keys:string...", Modulators: "by1 with",
			Doc:     "Moves to a map of an element's properties.",
			Example: `g.V(1).propertyMap()`,
			Build:   build(func(b *builder) op { return machine.Mapping(newPropertyMap(b).of) }), Differences: differences{bysInTurn},
		}, {
			Name: "elementMap", Kind: plan.Map, Shapes: "keys:string...",
			Doc:     "Moves to a map of an element's id, label and values, one value for each key.",
			Example: `g.V(1).elementMap()`,
			Build:   build(func(b *builder) op { return machine.Mapping(newPropertyMap(b).of) }),
		},
	}
}

var bysInTurn = &plan.Difference{
	In37: "Several by() apply to the values in turn.", In38: "A second by() is an error.",
	Example: `g.V(1).valueMap("name", "age").by(unfold()).by(count(local))`,
	Change:  takeManyBys,
}

// lister finds the properties that a step asks for.
type lister struct {
	name string
	keys names
	// only reads the one key of values(key), which needs no list of properties.
	only *machine.Property
	// visible is the test that SubgraphStrategy or PartitionStrategy puts on vertex properties, or nil.
	visible *machine.By
	// hidden is the key that PartitionStrategy keeps to itself.
	hidden string
	// missing is why an element has no results, once one has had none.
	missing string
	found   []value.Value
}

func newLister(b *builder) *lister {
	l := &lister{name: b.Name(), keys: names{texts: b.Strings("keys")}}
	l.hidden = b.Setting(plan.HiddenKey).Str()
	if test := b.Setting(plan.VisibleProperties); !test.IsNone() {
		l.visible = b.ByOf(test)
	} else if b.Is("values") && len(l.keys.texts) == 1 && l.hidden == "" {
		l.only = b.Run.Property(l.keys.texts[0])
	}
	return l
}

// list returns an element's properties, valid until the next call.
func (l *lister) list(r *run, t *traverser) ([]value.Value, error) {
	if !t.Value.IsElement() {
		return nil, wrongType(l.name, "elements", t.Value)
	}
	g := graph.Of(t.Value)
	if g == nil { // a server's reference to an element
		return nil, nil
	}
	l.found = g.AppendProperties(l.found[:0], t.Value, l.keys.in(g))
	if l.visible == nil && l.hidden == "" {
		return l.found, nil
	}
	kept := l.found[:0]
	for _, property := range l.found {
		if l.visible != nil && property.Kind() == value.KindVertexProperty {
			if seen, err := l.visible.ApplyTo(r, t, property); err != nil {
				return nil, err
			} else if seen.IsNone() {
				continue
			}
		}
		if property.Label() != l.hidden {
			kept = append(kept, property)
		}
	}
	return kept, nil
}

func eachProperty(b *builder) op {
	l := newLister(b)
	return machine.Fast{Op: l, OnFans: l.onFans, First: l.first}
}

// outputs returns the properties or values that the step moves to, valid until the next call.
func (l *lister) outputs(r *run, t *traverser) ([]value.Value, error) {
	if l.only != nil && t.Value.IsElement() {
		return l.only.Values(t.Value), nil
	}
	found, err := l.list(r, t)
	for i := 0; l.name == "values" && i < len(found); i++ {
		found[i] = found[i].Content()
	}
	return found, err
}

func (l *lister) Process(r *run, batch []traverser, out *emitter) (int, error) {
	for i := range batch {
		found, err := l.outputs(r, &batch[i])
		if err != nil {
			return i, err
		}
		if len(found) == 0 {
			r.Reject(l.whyMissing())
		}
		for _, v := range found {
			out.Move(&batch[i], v)
		}
		if out.Full() {
			return i + 1, nil
		}
	}
	return len(batch), nil
}

func (l *lister) whyMissing() string {
	if len(l.keys.texts) == 0 {
		return "it has no properties"
	}
	if l.missing == "" {
		l.missing = "it has no property " + l.keys.String()
	}
	return l.missing
}

// The bits of WithOptions.tokens.
const (
	tokenID = 1 << iota
	tokenLabel
	tokenKey
	tokenValue
	allTokens = 15
)

type propertyMap struct {
	*lister
	tokens int64
	ring   machine.Ring
}

func newPropertyMap(b *builder) *propertyMap {
	m := &propertyMap{lister: newLister(b), ring: b.Ring()}
	tokens := b.Setting("~tinkerpop.valueMap.tokens")
	m.tokens = tokens.Int64()
	if tokens.Bool() || b.Get("tokens").Bool() || b.Is("elementMap") {
		m.tokens = allTokens
	}
	return m
}

func (m *propertyMap) of(r *run, t *traverser) (value.Value, error) {
	found, err := m.list(r, t)
	if err != nil {
		return value.None, err
	}
	entries := value.NewMap(len(found) + 2)
	m.addTokens(entries, t.Value)
	inLists := t.Value.Kind() == value.KindVertex && m.name != "elementMap"
	contents := slices.Clone(found) // the lists are cut from this
	for i := 0; i < len(contents) && m.name != "propertyMap"; i++ {
		contents[i] = contents[i].Content()
	}
	var seen uint64 // has a bit for each key so far, which spares most the search for an earlier run of values
	for start, end, g := 0, 0, graph.Of(t.Value); start < len(found); start = end {
		key := g.LabelOf(found[start])
		for end < len(found) && g.LabelOf(found[end]) == key {
			end++
		}
		at, added := entries.Len(), true
		if bit := uint64(1) << (key % 64); seen&bit == 0 {
			seen |= bit
			entries.Append(value.String(g.Text(key)), value.Null)
		} else {
			at, added = entries.Intern(value.String(g.Text(key)))
		}
		switch cell := &entries.Values()[at]; {
		case !inLists:
			*cell = contents[end-1]
		case added:
			*cell = value.List(contents[start:end]...)
		default:
			*cell = value.List(slices.Concat(cell.Items(), contents[start:end])...)
		}
	}
	if len(m.ring) == 1 && m.ring[0].IsIdentity() {
		return entries.Value(), nil
	}
	modulated := value.NewMap(entries.Len())
	for i, key := range entries.Keys() {
		if v, err := m.ring.At(i).ApplyTo(r, t, entries.Values()[i]); err != nil {
			return value.None, err
		} else if !v.IsNone() {
			modulated.Put(key, v)
		}
	}
	return modulated.Value(), nil
}

func (m *propertyMap) addTokens(entries *value.Map, element value.Value) {
	add := func(bit int64, key, v value.Value) {
		if m.tokens&bit != 0 && m.name != "propertyMap" {
			entries.Put(key, v)
		}
	}
	add(tokenID, value.TID, element.ID())
	if element.IsProperty() {
		add(tokenKey, value.TKey, value.String(element.Label()))
		add(tokenValue, value.TValue, element.Content())
		return
	}
	add(tokenLabel, value.TLabel, value.String(element.Label()))
	if element.Kind() == value.KindEdge && m.name == "elementMap" {
		reference := func(v value.Value) value.Value {
			return value.MapOf(value.TID, v.ID(), value.TLabel, value.String(v.Label()))
		}
		out, in := element.Ends()
		entries.Put(value.DirectionIn, reference(in))
		entries.Put(value.DirectionOut, reference(out))
	}
}

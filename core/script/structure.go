package script

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// graphMethod is TinkerPop's structure API on a graph.
func (in *interpreter) graphMethod(g *graph.Graph, call invocation) (value.Value, error) {
	switch call.name {
	case "traversal":
		return value.Opaque(sourceOn(g)), nil
	case "addVertex":
		return in.addVertex(g, call.args)
	case "vertices", "edges":
		return in.findElements(g, call)
	case "clear":
		for _, v := range slices.Collect(g.Vertices()) {
			g.Remove(v)
		}
		return value.None, nil
	case "variables":
		return in.variablesOf(g), nil
	case "tx", "newTransaction", "buildTransaction":
		return in.transaction(g, call.link), nil
	case "io":
		return value.Opaque(outside{name: "io", graph: g, silent: true}), nil
	case "compute":
		return value.Null, diag.Failf("vertex programs cannot be submitted to graph.compute() here").
			WithHint("use g.withComputer() with pageRank(), peerPressure(), connectedComponent() or shortestPath()")
	case "features":
		return value.Opaque(outside{name: theFeatures, unknowable: true}), nil
	case "close", "commit", "createIndex", "dropIndex", "openManagement", "schema":
		in.note(call.link.Span, skippedSetUp)
		return value.Opaque(outside{name: call.name + "()", graph: g}), nil
	case "V", "E":
		in.note(call.link.Span, "A step on the graph was read as a step on graph.traversal().")
		return value.Opaque(sourceOn(g).then(callAt(call.link, call.name, call.args...))), nil
	}
	return value.Null, errNoMethod
}

func (in *interpreter) findElements(g *graph.Graph, call invocation) (value.Value, error) {
	kind := value.KindVertex
	if call.name == "edges" {
		kind = value.KindEdge
	}
	var found []value.Value
	if len(call.args) == 0 {
		found = slices.Collect(g.All(kind))
	}
	for _, id := range flatten(call.args, nil) {
		if element, ok := g.Find(kind, id); ok {
			found = append(found, element)
		}
	}
	return iterator(found), in.reserveItems(int64(len(found)))
}

// keyValues is a list of alternating keys and values, with T.id and T.label taken out.
type keyValues struct {
	id    value.Value
	label string
	pairs []value.Value
}

func (in *interpreter) readKeyValues(args []value.Value) (kv keyValues, err error) {
	if n := len(args) - 1; n >= 0 && n%2 == 0 && args[n].IsMap() {
		named := args[n].Map()
		args = slices.Clone(args[:n])
		for key, content := range named.All() {
			args = append(args, key, content)
		}
	}
	if len(args)%2 != 0 {
		return kv, diag.Failf("keys and values must come in pairs, but there are %d", len(args))
	}
	for pair := range slices.Chunk(args, 2) {
		key, content := pair[0], pair[1]
		switch {
		case holdsOpaque(content):
			return kv, diag.Failf("a property cannot hold %s", describe(content)).WithHint("end a traversal with next() to get its value")
		case key.TokenOf("T") == "id":
			kv.id = content
		case key.TokenOf("T") == "label" && content.IsString():
			kv.label, err = content.Str(), graph.CheckName("Label", content.Str())
		case key.TokenOf("T") == "label":
			return kv, diag.Failf("a label is a string, but found %s", describe(content))
		case key.IsString():
			kv.pairs = append(kv.pairs, key, content)
		default:
			return kv, diag.Failf("a key is a string, T.id or T.label, but found %s", describe(key))
		}
		if err != nil {
			return kv, err
		}
	}
	in.built, in.uncommitted = true, true
	return kv, in.host.Charge(128 * (1 + len(args)))
}

// attach sets the properties of a new element. As in TinkerGraph, a key given twice keeps both values.
func attach(element value.Value, pairs []value.Value) (value.Value, error) {
	for pair := range slices.Chunk(pairs, 2) {
		if _, err := graph.Of(element).Put(element, graph.List, pair[0].Str(), pair[1], value.Null); err != nil {
			return element, err
		}
	}
	return element, nil
}

func (in *interpreter) addVertex(g *graph.Graph, args []value.Value) (value.Value, error) {
	if len(args) == 1 && args[0].IsString() {
		args = []value.Value{value.TLabel, args[0]}
	}
	kv, err := in.readKeyValues(args)
	if err != nil {
		return value.Null, err
	}
	if kv.label == "" {
		kv.label = "vertex"
	}
	v, err := g.AddVertex(kv.id, kv.label)
	if err != nil {
		return v, err
	}
	return attach(v, kv.pairs)
}

func (in *interpreter) addEdge(out value.Value, args []value.Value) (value.Value, error) {
	if len(args) < 2 || !args[0].IsString() {
		return value.Null, diag.Failf("addEdge() takes a label, a vertex, and then keys and values")
	}
	target := args[1]
	if t, ok := value.As[*traversal](target); ok && t.finished && totalBulk(t.pending) == 1 {
		target = t.pending[0].Value
	} else if ok {
		return value.Null, diag.Failf("addEdge() needs a vertex, but found a traversal").WithHint("end the traversal with next()")
	}
	kv, err := in.readKeyValues(args[2:])
	if err != nil {
		return value.Null, err
	}
	e, err := graph.Of(out).AddEdge(kv.id, args[0].Str(), out, target)
	if err != nil {
		return e, err
	}
	return attach(e, kv.pairs)
}

// setProperty is element.property([cardinality,] key, value, metaKey, metaValue...).
func (in *interpreter) setProperty(element value.Value, args []value.Value) (value.Value, error) {
	g := graph.Of(element)
	cardinality, explicit := graph.CardinalityOf(args[0])
	if explicit {
		args = args[1:]
	}
	if len(args) < 2 || !args[0].IsString() || element.Kind() != value.KindVertex && (explicit || len(args) > 2) {
		return value.Null, diag.Failf("property() takes a key and a value; on a vertex, a cardinality may come first and meta-properties after")
	}
	if _, err := in.readKeyValues(args[:2]); err != nil {
		return value.Null, err
	}
	meta, err := in.readKeyValues(args[2:])
	if err != nil {
		return value.Null, err
	}
	if !explicit {
		cardinality = g.CardinalityFor(args[0].Str())
	}
	property, err := g.Put(element, cardinality, args[0].Str(), args[1], meta.id)
	if err != nil || property.IsNull() {
		return property, err
	}
	return attach(property, meta.pairs)
}

func propertiesOf(element value.Value, keys []value.Value) []value.Value {
	all := graph.Of(element).AppendProperties(nil, element, nil)
	return slices.DeleteFunc(all, func(p value.Value) bool { return len(keys) > 0 && indexOf(keys, value.String(p.Label())) < 0 })
}

func missingProperty(element value.Value, key string) error {
	return diag.Failf("The property does not exist as the key has no associated value for the provided element: %s:%s", element, key).
		WithHint("keep only the elements that have it with has(%q), or use property(%q).orElse(x)", key, key)
}

// elementField reads v.id, e.inV, p.value and the sugar v.name.
func elementField(v value.Value, accessor, name string) (value.Value, bool) {
	switch {
	case accessor == "id" && v.IsElement():
		return v.ID(), true
	case accessor == "label", accessor == "key" && v.IsProperty():
		return value.String(v.Label()), true
	case accessor == "value" && v.IsProperty():
		return v.Content(), true
	case accessor == "element" && v.IsProperty():
		return v.Owner(), true
	case oneOf(accessor, "outV outVertex inV inVertex") && v.Kind() == value.KindEdge:
		out, in := v.Ends()
		if accessor[0] == 'o' {
			return out, true
		}
		return in, true
	case !v.IsElement():
		return value.Null, false
	}
	return graph.Of(v).Get(v, name)
}

// elementMethod is the structure API on a vertex, an edge or a property.
func (in *interpreter) elementMethod(v value.Value, call invocation) (value.Value, error) {
	g, args := graph.Of(v), call.args
	switch {
	case call.is("id label key value element outVertex inVertex", 0):
		if result, ok := elementField(v, call.name, ""); ok {
			return result, nil
		}
	case call.is("getId", 0) && v.IsElement():
		return v.ID(), nil
	case call.is("graph", 0):
		return g.Value(), nil
	case call.is("remove", 0):
		g.Remove(v)
		in.uncommitted = true
		in.show(value.List(), call.link.Span)
		return value.None, nil
	case v.IsProperty() && oneOf(call.name, "isPresent orElse orElseGet ifPresent"):
		return in.optionalMethod(&optional{content: v.Content()}, call)
	case !v.IsElement():
	case call.name == "addEdge" && v.Kind() == value.KindVertex:
		return in.addEdge(v, args)
	case oneOf(call.name, "property setProperty") && len(args) > 1:
		return in.setProperty(v, args)
	case call.is("value property getProperty", 1):
		return soleProperty(v, call)
	case call.name == "properties":
		return iterator(propertiesOf(v, args)), nil
	case call.name == "values", call.is("keys", 0):
		found := propertiesOf(v, args)
		for i, p := range found {
			if found[i] = p.Content(); call.name == "keys" {
				found[i] = value.String(p.Label())
			}
		}
		if call.name == "keys" {
			return value.Set(found...), nil
		}
		return iterator(found), nil
	case oneOf(call.name, "vertices edges") && len(args) > 0 && args[0].TokenOf("Direction") != "":
		return in.neighbours(v, call)
	case v.Kind() == value.KindEdge && call.is("bothVertices", 0):
		out, into := v.Ends()
		return iterator([]value.Value{out, into}), nil
	case v.Kind() != value.KindVertexProperty && in.host.IsStep(call.name) && call.link.Kind == syntax.Call:
		return in.stepFrom(v, call)
	}
	return value.Null, errNoMethod
}

func soleProperty(v value.Value, call invocation) (value.Value, error) {
	found := propertiesOf(v, call.args)
	switch {
	case len(found) > 1:
		return value.Null, diag.Failf("Multiple properties exist for the provided key, use Vertex.properties(%s)", call.args[0])
	case len(found) == 1 && call.name == "property":
		return found[0], nil
	case len(found) == 1:
		return found[0].Content(), nil
	case call.name == "property":
		return value.Opaque(&optional{content: value.None}), nil
	}
	return value.Null, missingProperty(v, call.args[0].String())
}

func (in *interpreter) neighbours(v value.Value, call invocation) (value.Value, error) {
	g, direction := graph.Of(v), call.args[0].TokenOf("Direction")
	var found []value.Value
	for d := graph.Out; d <= graph.In; d++ {
		if direction == [...]string{"IN", "OUT"}[d] {
			continue
		}
		if v.Kind() != value.KindVertex {
			if v.Kind() == value.KindEdge {
				found = append(found, g.Vertex(g.End(v.Handle(), d)))
			}
			continue
		}
		for e := range g.Incident(v, d) {
			if len(call.args) > 1 && indexOf(call.args[1:], value.String(e.Label())) < 0 {
				continue
			}
			if call.name == "vertices" {
				e = g.Vertex(g.End(e.Handle(), graph.In-d))
			}
			found = append(found, e)
		}
	}
	return iterator(found), in.host.Charge(len(found) * valueBytes)
}

// startAt begins a traversal at an element, for the old habit of writing v.out().
func (in *interpreter) startAt(v value.Value, link *syntax.Link) *traversal {
	start := "V"
	if v.Kind() == value.KindEdge {
		start = "E"
	}
	in.note(link.Span, "A step on an element was read as a step on g."+start+"(element).")
	return sourceOn(graph.Of(v)).then(callAt(link, start, v))
}

func (in *interpreter) stepFrom(v value.Value, call invocation) (value.Value, error) {
	t := in.startAt(v, call.link)
	step := callAt(call.link, call.name, call.args...)
	for i := range step.Args {
		var err error
		if step.Args[i].Value, err = in.export(t, call.name, step.Args[i].Value, step.Span); err != nil {
			return value.Null, err
		}
	}
	in.modernize(t, step)
	return value.Opaque(t), nil
}

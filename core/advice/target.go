package advice

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Expected is what somebody misses in an answer. The zero Expected is any result at all, for "why is it empty?".
type Expected struct {
	// Text is a result as the console prints it.
	Text string
	// Element, if it is one, is a vertex or an edge that should be a result, or that a result should come from.
	Element value.Value
}

// target is an Expected as the graph and the script make sense of it.
type target struct {
	name string
	// text is what a result should print as. For an element it is the caption, which maps and lists may hold.
	text string
	// elements are those that stand for it, such as the vertices with that name.
	elements []value.Value
	// keys are those that the results show, and searched is set if the text was also looked for under all the others.
	keys     []string
	searched bool
	// picked is set if an element was asked for.
	picked bool
	// nested is set if the results are collections, which may hold it, and derived if they are anything but elements.
	nested, derived bool
}

func (t *target) isAnything() bool { return t.name == "" }

const mostElements = 200

func (r *Review) targetOf(expected Expected) *target {
	t := &target{text: expected.Text, name: clip(expected.Text)}
	tail := r.tail()
	if last := slices.IndexFunc(tail, func(c *call) bool { return !c.isModulator() }); last >= 0 {
		t.nested = givesCollections(tail[last])
		t.derived = t.nested || tail[last].is("values value id label count sum min max mean math format") || tail[last].modulators("by") != nil
	}
	element := expected.Element
	if !element.IsElement() {
		element = r.elementPrinted(expected.Text)
	} else if twin, ok := r.graph().FindExact(element.Kind(), element.ID()); ok {
		element = twin
	} else {
		return &target{name: r.name(element), picked: true} // the script opened another graph
	}
	if element.IsElement() {
		t.picked, t.elements, t.name, t.text = true, []value.Value{element}, r.name(element), r.options.Captions.Of(element)
		return t
	}
	if t.isAnything() || len(tail) > 0 && tail[0].calculates() {
		return t
	}
	for _, c := range tail {
		if c.takes("keys:") || c.is("by") {
			t.keys = append(t.keys, r.texts(c)...)
		}
	}
	t.elements = r.holders(t, t.keys)
	if t.elements == nil && !isNumeral(t.text) {
		t.elements, t.searched = r.holders(t, r.vocabulary().Keys), !r.vocabulary().made[t.text]
	}
	return t
}

// tail returns the calls after the last walk of the last traversal, last first. They give the results their shape.
func (q *query) tail() (calls []*call) {
	for _, c := range slices.Backward(q.lastTraversal().onward()) {
		if c.has(plan.Travels|plan.Loops) && !c.is("shortestPath") {
			break
		}
		if !c.keeps() && !c.is("as toList toSet next iterate tryNext") {
			calls = append(calls, c)
		}
	}
	return calls
}

// calculates reports a step whose results need be no value of the graph. The steps for text all take a scope.
func (c *call) calculates() bool {
	return c.is("count sum mean math constant concat format conjoin") || c.takes("scope:Scope?") && !c.is("asString")
}

func givesCollections(c *call) bool {
	return c.is("project valueMap elementMap propertyMap path group groupCount fold tree cap match") ||
		c.is("select") && len(c.args) > 1 && c.token(0) == ""
}

// elementPrinted returns the vertex or edge that prints as v[id] or e[id]…, or value.None.
func (r *Review) elementPrinted(text string) value.Value {
	for prefix, kind := range map[string]value.Kind{"v[": value.KindVertex, "e[": value.KindEdge} {
		if id, ok := strings.CutPrefix(text, prefix); ok && strings.HasSuffix(id, "]") {
			id = id[:len(id)-1]
			if kind == value.KindEdge {
				id, _, _ = strings.Cut(id, "][")
			}
			if found, ok := r.graph().Find(kind, value.String(id)); ok {
				return found
			}
			if n, err := strconv.ParseInt(id, 10, 64); err == nil {
				if found, ok := r.graph().Find(kind, value.Whole(n)); ok {
					return found
				}
			}
		}
	}
	return value.None
}

// holders returns the vertices and edges that have the target's text under one of the keys.
func (r *Review) holders(t *target, keys []string) (elements []value.Value) {
	g := r.graph()
	for _, key := range keys {
		values := r.vocabulary().valuesOf(key)
		at := slices.IndexFunc(values, t.prints)
		for kind := value.KindVertex; at >= 0 && kind <= value.KindEdge; kind++ {
			for _, handle := range g.Candidates(kind, g.Name(key), values[at]) {
				element := g.Element(kind, handle)
				holds := slices.ContainsFunc(slices.Collect(g.Properties(element)), func(p value.Value) bool {
					return p.Label() == key && t.prints(p.Content())
				})
				if holds && g.Alive(element) && len(elements) < mostElements && !slices.Contains(elements, element) {
					elements = append(elements, element)
				}
			}
		}
	}
	return elements
}

func (t *target) prints(v value.Value) bool {
	if v.IsString() {
		return v.Str() == t.text && t.text != ""
	}
	return v.Kind() != value.KindVertex && v.Kind() != value.KindEdge && v.ConsoleUpTo(len(t.text)+8) == t.text
}

// isElement goes by the id where v is from a copy of the graph.
func (t *target) isElement(v value.Value) bool {
	if len(t.elements) == 0 || v.Store() == nil || v.Store() == t.elements[0].Store() {
		return slices.Contains(t.elements, v)
	}
	return slices.ContainsFunc(t.elements, func(e value.Value) bool { return e.Kind() == v.Kind() && value.Same(e.ID(), v.ID()) })
}

// isIn reports whether v is the target, or holds it however deep.
func (t *target) isIn(v value.Value) bool {
	switch {
	case v.IsProperty():
		return t.isIn(v.Content())
	case v.IsElement():
		return t.isElement(v)
	case v.IsMap():
		return slices.ContainsFunc(v.Map().Keys(), t.isIn) || slices.ContainsFunc(v.Map().Values(), t.isIn)
	case v.Kind() == value.KindEntry:
		key, content := v.Entry()
		return t.isIn(key) || t.isIn(content)
	case v.IsIterable():
		return slices.ContainsFunc(v.Items(), t.isIn)
	}
	return t.prints(v)
}

// isResult reports whether a result is the target, or holds it where results are collections.
func (t *target) isResult(result plan.Result) bool {
	v := result.Value
	if t.picked {
		return t.isElement(v)
	}
	return t.prints(v) || t.nested && t.isIn(v)
}

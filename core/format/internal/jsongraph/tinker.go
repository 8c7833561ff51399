package jsongraph

import (
	"cmp"
	"slices"
	"strings"

	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/value"
)

// tinker reads TinkerPop 3's GraphSON: any number of JSON values, each a vertex, an edge or a wrapping of them.
type tinker struct {
	reader
	stream *jsontext.Stream
	first  jsontext.Value
	// out has the edges listed on their own or under outE, and in those under inE.
	out, in edgeRefs
}

// edgeRef is where an edge's JSON starts, with what the enclosing vertex said of it.
type edgeRef struct {
	// order is the edge's id, if that is a whole number.
	order int64
	at    int32
	group int32 // into edgeRefs.groups, or -1
}

type edgeGroup struct {
	vertex value.Value
	label  string
}

type edgeRefs struct {
	refs      []edgeRef
	groups    []edgeGroup
	unordered bool
}

func (t *tinker) Format() string { return "GraphSON" }

func plain(j jsontext.Value) jsontext.Value {
	content, _ := graphson.Unwrap(j)
	return content
}

func isGraphSON(root jsontext.Value) bool {
	j := plain(root)
	if j.Kind() == jsontext.Array {
		j = plain(j.First())
	}
	return j.Get("vertices").Exists() || j.Get("result").Get("data").Exists() || j.Get("id").Exists()
}

func (t *tinker) Vertices(l *load.Loader) error {
	l.Rules = load.Rules{}
	t.walk(l, t.first)
	for t.err == nil && t.stream.More() {
		next, err := t.stream.Next()
		if err != nil {
			return syntaxError(err)
		}
		t.walk(l, next)
	}
	return t.err
}

// walk finds the elements in any wrapping. The parser has bounded its depth.
func (t *tinker) walk(l *load.Loader, wrapped jsontext.Value) {
	switch j := plain(wrapped); {
	case t.err != nil || !j.Exists():
	case j.Kind() == jsontext.Array:
		for item := range j.Items() {
			t.walk(l, item)
		}
	case j.Get("inV").Exists() || j.Get("outV").Exists():
		t.out.add(j, -1)
	case j.Get("id").Exists():
		t.vertex(l, j)
	case j.Get("vertices").Exists():
		t.walk(l, j.Get("vertices"))
		t.walk(l, j.Get("edges"))
	case j.Get("result").Exists(): // a server's reply
		t.walk(l, j.Get("result").Get("data"))
	case j.Get("bulk").Exists():
		t.walk(l, j.Get("value"))
	default:
		t.fail(load.Errorf(j.Offset(), "expected a GraphSON vertex or edge here").WithHint(`a vertex is an object with an "id"`))
	}
}

func (t *tinker) vertex(l *load.Loader, j jsontext.Value) {
	e := t.start(j)
	var out, in jsontext.Value
	for name, member := range j.Members() {
		switch name {
		case "id":
			e.ID = t.value(member)
		case "label":
			t.readLabels(member, e)
		case "outE":
			out = member
		case "inE":
			in = member
		case "properties":
			t.vertexProperties(plain(member), e)
		case "@class":
		default:
			if name == "type" && (member.Text() == "vertex" || !t.byEvidence) {
				continue
			}
			if t.byEvidence {
				e.Add(name, t.value(member))
			} else {
				t.notes.Add("the field %.60q of a vertex was skipped, since GraphSON keeps values under \"properties\"", name)
			}
		}
	}
	t.out.addGroups(out, e.ID)
	t.in.addGroups(in, e.ID)
	t.finish(l.Vertex)
}

// readLabels reads a label, which GraphSON 4 writes as a list.
func (t *tinker) readLabels(j jsontext.Value, e *load.Element) {
	if e.Label = j.Text(); !t.byEvidence || plain(j).Kind() != jsontext.Array {
		return
	}
	var labels []string
	for label := range plain(j).Items() {
		labels = append(labels, label.Text())
	}
	e.SetLabels(strings.Join(labels, "\x00"), "\x00", t.notes)
}

// end reads the id of an edge's vertex, which GraphSON 4 writes with its label.
func (t *tinker) end(j jsontext.Value) value.Value {
	if t.byEvidence && j.Get("id").Exists() && j.Get("label").Kind() == jsontext.Array {
		j = j.Get("id")
	}
	return t.value(j)
}

func (t *tinker) vertexProperties(properties jsontext.Value, e *load.Element) {
	for key, member := range properties.Members() {
		if key == "@class" {
			continue
		}
		list := plain(member)
		if list.Kind() != jsontext.Array {
			e.Add(key, t.value(member))
			continue
		}
		for item := range list.Items() {
			j := plain(item)
			if !j.Get("value").Exists() { // a bare value, as valueMap() gives
				e.Add(key, t.value(item))
				continue
			}
			var meta load.Element
			t.flatProperties(j.Get("properties"), &meta, false)
			e.Properties = append(e.Properties,
				load.Property{Key: key, Value: t.value(j.Get("value")), ID: t.value(j.Get("id")), Meta: meta.Properties})
		}
	}
}

// flatProperties reads the properties of an edge or of a vertex property. GraphSON 4 has each of an edge's in a list of one.
func (t *tinker) flatProperties(properties jsontext.Value, e *load.Element, listed bool) {
	for key, member := range plain(properties).Members() {
		if listed && member.Kind() == jsontext.Array && member.Len() == 1 {
			member = member.First()
		}
		if content, name := graphson.Unwrap(member); name == "g:Property" || name == "" && content.Get("key").Text() == key && content.Len() == 2 {
			member = content.Get("value")
		}
		if key != "@class" {
			e.Add(key, t.value(member))
		}
	}
}

func (r *edgeRefs) addGroups(byLabel jsontext.Value, vertex value.Value) {
	for label, list := range byLabel.Members() {
		r.groups = append(r.groups, edgeGroup{vertex, label})
		for edge := range plain(list).Items() {
			r.add(plain(edge), int32(len(r.groups)-1))
		}
	}
}

func (r *edgeRefs) add(edge jsontext.Value, group int32) {
	id := plain(edge.Get("id"))
	r.unordered = r.unordered || id.Kind() != jsontext.Number || strings.ContainsAny(id.Text(), ".eENI")
	ref := edgeRef{at: int32(edge.Offset()), group: group}
	if !r.unordered {
		ref.order = id.Int()
	}
	r.refs = append(r.refs, ref)
}

// Edges loads each edge once, although most files list it at both ends.
func (t *tinker) Edges(l *load.Loader) error {
	l.Rules = load.Rules{NeedsEnds: true, Repeats: load.Merge}
	l.Expect(0, max(len(t.out.refs), len(t.in.refs)), 0)
	t.loadEdges(l, &t.out, false)
	if len(t.in.refs) != len(t.out.refs) {
		t.loadEdges(l, &t.in, true)
	}
	return t.err
}

// edgeFields are what GraphSON itself has in an edge.
var edgeFields = []string{"id", "label", "inV", "outV", "properties", "inVLabel", "outVLabel", "@class"}

func (t *tinker) loadEdges(l *load.Loader, edges *edgeRefs, incoming bool) {
	// The file groups edges by vertex. Their ids are the best trace of the order in which they were made.
	if !edges.unordered {
		slices.SortFunc(edges.refs, func(a, b edgeRef) int { return cmp.Or(cmp.Compare(a.order, b.order), cmp.Compare(a.at, b.at)) })
	}
	for _, ref := range edges.refs {
		t.stream.Seek(int(ref.at))
		j, err := t.stream.Next()
		if t.fail(err); t.err != nil {
			return
		}
		e := t.start(j)
		e.ID, e.Label, e.Out, e.In = t.value(j.Get("id")), j.Get("label").Text(), t.end(j.Get("outV")), t.end(j.Get("inV"))
		version4 := t.byEvidence && j.Get("label").Kind() == jsontext.Array
		if version4 {
			e.Label = j.Get("label").First().Text()
		}
		if ref.group >= 0 {
			group := edges.groups[ref.group]
			if e.Label = group.label; incoming {
				e.In = group.vertex
			} else {
				e.Out = group.vertex
			}
		}
		if incoming && (l.Has(value.KindEdge, e.ID) || e.ID.IsNull() && len(t.out.refs) > 0) {
			continue
		}
		t.flatProperties(j.Get("properties"), e, version4)
		for name, member := range j.Members() {
			if t.byEvidence && !slices.Contains(edgeFields, name) && (name != "type" || member.Text() != "edge") {
				e.Add(name, t.value(member))
			}
		}
		t.finish(l.Edge)
	}
}

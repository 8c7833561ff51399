package jsongraph

import (
	"cmp"
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/value"
)

// nodeLink reads lists of nodes and of edges with a source and a target, as
// NetworkX, D3 and graphology have them, and as Cytoscape has them under "data".
type nodeLink struct {
	reader
	root         jsontext.Value
	cytoscape    bool
	nodes, edges []jsontext.Value
	// idKey is the field that identifies a node, or "" if only its position does.
	idKey string
	// ids has the nodes' ids by position.
	ids []value.Value
	// names has the nodes' ids if they are the members of an object, as in JSON Graph Format.
	names []string
	// chosenKey is the field that the edges were found to name, or "".
	chosenKey string
	// sourceKey and targetKey are the edges' fields for their ends, unless those are source and target, or from and to.
	sourceKey, targetKey string
	// nested are the fields whose members are properties.
	nested []string
	// neo4j is set if the nodes have a list of labels, and their properties in a field of that name.
	neo4j bool
}

func newNodeLink(r reader, root jsontext.Value, cytoscape bool) *nodeLink {
	n := &nodeLink{reader: r, root: root, cytoscape: cytoscape}
	if n.gather(); r.byEvidence {
		n.findFields()
	}
	return n
}

func (n *nodeLink) Format() string {
	if n.cytoscape {
		return "Cytoscape JSON"
	}
	if n.names != nil {
		return "JSON Graph Format"
	}
	if n.root.Kind() == jsontext.Array {
		return "JSON records"
	}
	return "node-link JSON"
}

// id reads an id from a format that does not type them, so that 1, 1.0 and "1" are one.
func (r *reader) id(j jsontext.Value) value.Value {
	switch j.Kind() {
	case jsontext.String:
		return cell.ID(j.Text())
	case jsontext.Number:
		if id := cell.ID(strings.TrimSuffix(j.Text(), ".0")); !id.IsString() {
			return id
		}
	default:
	}
	return r.value(j)
}

func (n *nodeLink) endsOf(edge jsontext.Value) (source, target string) {
	if n.sourceKey != "" {
		return n.sourceKey, n.targetKey
	}
	if !edge.Get("source").Exists() && edge.Get("from").Exists() {
		return "from", "to"
	}
	return "source", "target"
}

// gather finds the objects that hold the fields of the nodes and of the edges.
func (n *nodeLink) gather() {
	for item := range n.root.Items() { // one flat list of both
		fields, group := n.fields(item), item.Get("group").Text()
		if !n.cytoscape && n.byEvidence && !hasEnds(fields) && (len(n.edges) == 0 || fields.Get("id").Exists() && len(n.nodes) > 0) {
			n.nodes = append(n.nodes, fields)
		} else if !n.cytoscape || group == "edges" || group == "" && fields.Get("source").Exists() && fields.Get("target").Exists() {
			n.edges = append(n.edges, fields)
		} else {
			n.nodes = append(n.nodes, fields)
		}
	}
	for name, list := range n.root.Members() {
		switch name {
		case "nodes", "vertices":
			for id, node := range list.Members() {
				n.names, n.nodes = append(n.names, id), append(n.nodes, node)
			}
			if list.Kind() != jsontext.Object || len(n.names) != len(n.nodes) {
				n.nodes = n.appendItems(n.nodes, name, list)
			}
			if n.names != nil && len(n.names) != len(n.nodes) {
				n.names = nil
				n.fail(load.Errorf(list.Offset(), "the nodes are listed twice"))
			}
		case "edges", "links":
			n.edges = n.appendItems(n.edges, name, list)
		case "relationships", "rels", "relations", "arcs", "connections":
			if n.byEvidence && hasEnds(list.First()) {
				n.edges = n.appendItems(n.edges, name, list)
			}
		case "hyperedges":
			n.notes.Warn(list.Offset(), "the hyperedges were skipped, since an edge has two ends")
		}
	}
}

func (n *nodeLink) appendItems(to []jsontext.Value, name string, list jsontext.Value) []jsontext.Value {
	if kind := list.Kind(); kind != jsontext.Array && kind != jsontext.Null {
		n.fail(load.Errorf(list.Offset(), "%q must be an array", name).WithHint(`write [{"id": "a"}, {"id": "b"}]`))
	}
	to = slices.Grow(to, list.Len())
	for item := range list.Items() {
		to = append(to, n.fields(item))
	}
	return to
}

func (n *nodeLink) fields(item jsontext.Value) jsontext.Value {
	if data := item.Get("data"); n.cytoscape && data.Exists() {
		return data
	}
	return item
}

// survey decides how nodes are identified, and whether "label" is their label.
func (n *nodeLink) survey() (labelsAreKinds bool) {
	var labels load.LabelGuess
	hasName, hasID := false, false
	for _, node := range n.nodes {
		labels.Observe(node.Get("label").Text())
		hasName, hasID = hasName || node.Get("name").Exists(), hasID || node.Get("id").Exists()
	}
	if n.idKey = cmp.Or(n.chosenKey, "id"); !hasID && n.chosenKey == "" && n.names == nil {
		n.idKey = n.keyThatEdgesUse()
	}
	return labels.Decide("label", hasName, n.notes)
}

// keyThatEdgesUse finds the field of the nodes that the first edge's source is a text from.
func (n *nodeLink) keyThatEdgesUse() string {
	if len(n.edges) == 0 {
		return ""
	}
	name, _ := n.endsOf(n.edges[0])
	source := n.edges[0].Get(name)
	for _, node := range n.nodes {
		for key, member := range node.Members() {
			if source.Kind() == jsontext.String && member.Kind() == jsontext.String && member.Text() == source.Text() && key != "group" {
				n.notes.Add("the nodes have no \"id\", so %q gives the vertex ids", key)
				return key
			}
		}
	}
	return ""
}

func (n *nodeLink) Vertices(l *load.Loader) error {
	l.Rules = load.Rules{Repeats: load.MergeAndNote}
	labelsAreKinds := n.survey()
	l.Expect(len(n.nodes), len(n.edges), len(n.nodes)+len(n.edges))
	for _, node := range n.nodes {
		if kind := node.Kind(); (kind == jsontext.String || kind == jsontext.Number) && n.names == nil { // a bare id
			n.element.Reset(node.Offset())
			n.element.ID = n.id(node)
		} else {
			n.readNode(node, labelsAreKinds)
		}
		n.ids = append(n.ids, n.element.ID)
		n.finish(l.Vertex)
	}
	return n.err
}

func (n *nodeLink) readNode(node jsontext.Value, labelsAreKinds bool) {
	e := n.start(node)
	if n.names != nil {
		e.ID = cell.ID(n.names[len(n.ids)])
	} else if n.idKey == "" {
		e.ID = value.Whole(int64(len(n.ids)))
	} else if e.ID = n.id(node.Get(n.idKey)); e.ID.IsNull() {
		n.fail(load.Errorf(e.At, "this node has no %q, although others do", n.idKey).WithHint("give every node one"))
	}
	if labelsAreKinds {
		e.Label = node.Get("label").Text()
	}
	if n.neo4j {
		var labels []string
		for label := range node.Get("labels").Items() {
			labels = append(labels, label.Text())
		}
		e.SetLabels(strings.Join(labels, "\n"), "\n", n.notes)
		n.addProperties(node, e, "id", "type", "labels")
	} else if n.idKey == "key" && n.nested != nil {
		n.addProperties(node, e, "key")
	} else if n.chosenKey != "" {
		n.addProperties(node, e)
	} else {
		n.addProperties(node, e, "id")
	}
}

func (n *nodeLink) addProperties(fields jsontext.Value, e *load.Element, except ...string) {
	for key, member := range fields.Members() {
		if member.Kind() == jsontext.Object && slices.Contains(n.nested, key) {
			for key, member := range member.Members() {
				n.addUntyped(e, key, member)
			}
		} else if !slices.Contains(except, key) {
			n.addUntyped(e, key, member)
		}
	}
}

// addUntyped adds a property from a format in which a number may have been quoted by accident.
func (r *reader) addUntyped(e *load.Element, key string, j jsontext.Value) {
	v := r.value(j)
	if text := v.Str(); text != "" && text[0]-'0' < 10 && key != "name" && key != "label" {
		var guess cell.Guess
		if guess.Observe(text, 0); guess.PlainKind() != value.KindString {
			r.notes.QuotedNumber(key)
		}
	}
	e.Add(key, v)
}

// pointsAtPositions reports whether the edges count the nodes, as in old D3 and NetworkX 1, instead of naming them.
func (n *nodeLink) pointsAtPositions(l *load.Loader) bool {
	allPositions, allIDs := !n.cytoscape && n.names == nil, true
	for _, edge := range n.edges {
		source, target := n.endsOf(edge)
		for _, end := range [...]jsontext.Value{edge.Get(source), edge.Get(target)} {
			if allPositions {
				id := n.id(end)
				allPositions = id.IsFixed() && id.Int64() >= 0 && id.Int64() < int64(len(n.ids))
				allIDs = allIDs && l.Has(value.KindVertex, id)
			}
		}
	}
	// NetworkX 1 wrote its graph attributes as a list of pairs.
	return allPositions && (!allIDs || n.root.Get("graph").Kind() == jsontext.Array)
}

func (n *nodeLink) Edges(l *load.Loader) error {
	l.Rules = load.Rules{NeedsEnds: true, GuessedLabels: true}
	count, byPosition := len(n.edges), n.pointsAtPositions(l)
	if count > 0 && (byPosition || n.idKey == "" && len(n.ids) > 0) {
		n.notes.Add("the edges' sources and targets were read as positions in the list of nodes, from 0")
	}
	if count > 0 && (n.root.Get("directed").Text() == "false" || n.root.Get("options").Get("type").Text() == "undirected") {
		n.notes.Undirected()
	}
	for _, edge := range n.edges {
		e := n.start(edge)
		source, target := n.endsOf(edge)
		e.ID, e.Out, e.In = n.id(edge.Get("id")), n.end(edge.Get(source), byPosition), n.end(edge.Get(target), byPosition)
		if n.neo4j {
			e.Label = cmp.Or(edge.Get("label").Text(), edge.Get("type").Text())
			n.addProperties(edge, e, "id", "type", "label", source, target)
		} else if slices.Contains(n.nested, "attributes") && n.idKey == "key" { // graphology
			e.ID = n.id(edge.Get("key"))
			n.addProperties(edge, e, "key", source, target)
		} else {
			n.addProperties(edge, e, "id", source, target)
		}
		if e.Label == "" {
			n.chooseLabel(e)
		}
		n.finish(l.Edge)
	}
	if n.err == nil && n.root.Get("adjacency").Exists() {
		n.readAdjacency(l)
	}
	if count == 0 && !n.root.Get("adjacency").Exists() && n.root.Kind() != jsontext.Array {
		n.notes.Add(`no edges were found under "edges" or "links"`)
	}
	return n.err
}

func (n *nodeLink) end(j jsontext.Value, byPosition bool) value.Value {
	switch {
	case byPosition:
		return n.ids[n.id(j).Int64()]
	case j.Kind() == jsontext.Object && n.idKey == "": // a running D3 layout has put the node in its place
		return n.id(j.Get("index"))
	case j.Kind() == jsontext.Object:
		return n.id(j.Get(n.idKey))
	}
	return n.id(j)
}

func (n *nodeLink) chooseLabel(e *load.Element) {
	for _, key := range [...]string{"label", "interaction", "type", "relation", "relationship"} {
		for i := range e.Properties {
			if p := &e.Properties[i]; p.Key == key && p.Value.Str() != "" {
				e.Label = p.Value.Str()
				n.notes.EdgeLabels(key)
				return
			}
		}
	}
}

// readAdjacency reads NetworkX's list of neighbours for each node, which has an undirected edge at both ends.
func (n *nodeLink) readAdjacency(l *load.Loader) {
	undirected := n.root.Get("directed").Text() == "false"
	var done value.Map
	position := 0
	for neighbours := range n.root.Get("adjacency").Items() {
		if position == len(n.ids) {
			n.fail(load.Errorf(neighbours.Offset(), `"adjacency" has more entries than there are nodes`))
			return
		}
		for edge := range neighbours.Items() {
			e := n.start(edge)
			e.Out, e.In = n.ids[position], n.id(edge.Get("id"))
			if undirected {
				if n.notes.Undirected(); done.Find(e.In) >= 0 {
					continue
				}
			}
			n.addProperties(edge, e, "id")
			n.chooseLabel(e)
			n.finish(l.Edge)
		}
		done.Intern(n.ids[position])
		position++
	}
}

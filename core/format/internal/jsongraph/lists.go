package jsongraph

import (
	"cmp"

	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

// namedBy returns what an edge, which is a record or a pair, has for its source and its target.
func (n *nodeLink) namedBy(edge jsontext.Value) (ends [2]jsontext.Value) {
	source, target := n.endsOf(edge)
	ends[0], ends[1] = edge.Get(source), edge.Get(target)
	i := 0
	for item := range edge.Items() {
		if i < len(ends) {
			ends[i] = item
		}
		i++
	}
	return ends
}

// readPair reads an edge such as ["a", "b"] or ["a", "b", 3].
func (n *nodeLink) readPair(edge jsontext.Value, byPosition bool) {
	e, ends, i := &n.element, n.namedBy(edge), 0
	e.Reset(edge.Offset())
	e.Out, e.In = n.end(ends[0], byPosition), n.end(ends[1], byPosition)
	for item := range edge.Items() {
		i++
		if i == 3 {
			n.describeEdge(item)
		} else if i > 3 {
			n.fail(load.Errorf(item.Offset(), "this edge has more than two ends and a weight").WithHint("write it as an object with source and target"))
		}
	}
}

// describeEdge reads what stands after an edge's ends: its weight, its label or its properties.
func (n *nodeLink) describeEdge(j jsontext.Value) {
	switch e := &n.element; j.Kind() {
	case jsontext.Object:
		n.addProperties(j, e)
	case jsontext.String:
		e.Add("label", n.value(j))
	default:
		e.Add("weight", n.value(j))
	}
	n.chooseLabel(&n.element)
}

// neighbourMap reads an object that maps each vertex to its neighbours: {"a": ["b"]}, or {"a": {"b": 3}}.
type neighbourMap struct{ nodeLink }

// isNeighbourMap asks that most of the neighbours are keys too, which tells it from any other object of lists.
func isNeighbourMap(root jsontext.Value) bool {
	keys, neighbours := load.IDs{}, load.IDs{}
	for key, list := range root.Members() {
		keys.Add(key)
		if list.Kind() < jsontext.Array || list.First().Kind() >= jsontext.Array && list.Kind() == jsontext.Array {
			return false
		}
		eachNeighbour(list, func(name string, _ jsontext.Value) { neighbours.Add(name) })
	}
	return neighbours.Shared(keys)*2 > len(neighbours)
}

func eachNeighbour(list jsontext.Value, visit func(name string, description jsontext.Value)) {
	for item := range list.Items() {
		visit(item.Text(), jsontext.Value{})
	}
	for name, description := range list.Members() {
		visit(name, description)
	}
}

func (n *neighbourMap) Format() string { return "JSON adjacency list" }

// Vertices loads nothing, since a table of vertices beside the list must come first.
func (n *neighbourMap) Vertices(*load.Loader) error { return nil }

func (n *neighbourMap) Edges(l *load.Loader) error {
	l.Rules = load.Rules{GuessedLabels: true}
	for key, list := range n.root.Members() {
		n.fail(l.Mention(cell.ID(key), "vertex", list.Offset()))
		n.readNeighbours(l, cell.ID(key), list, "")
	}
	return n.err
}

func (n *nodeLink) readNeighbours(l *load.Loader, vertex value.Value, list jsontext.Value, label string) {
	eachNeighbour(list, func(name string, description jsontext.Value) {
		e := &n.element
		e.Reset(list.Offset())
		if name == "" {
			n.fail(load.Errorf(e.At, "expected the ids of the neighbours of %.40s", vertex))
		}
		e.Out, e.In, e.Label = vertex, cell.ID(name), label
		n.fail(l.Mention(e.In, "vertex", e.At))
		if description.Exists() {
			n.describeEdge(description)
		}
		n.finish(l.Edge)
	})
}

// findNeighbours looks for a list, such as "imports" or "friends", that has nothing but the nodes' own names or ids. It returns those.
func (n *nodeLink) findNeighbours() load.IDs {
	tried := 0
	for key, member := range n.nodes[0].Members() {
		tried++
		if member.Kind() != jsontext.Array || tried > triedFields || n.root.Get("adjacency").Exists() {
			continue
		}
		own, listed := load.IDs{}, load.IDs{}
		for _, node := range n.nodes {
			own.Add(cmp.Or(node.Get("id").Text(), node.Get("name").Text()))
			eachNeighbour(node.Get(key), func(name string, _ jsontext.Value) { listed.Add(name) })
		}
		// Small numbers, such as scores, are among the ids by chance.
		meant := member.First().Kind() == jsontext.String || phrase.OneOf(key, "friends neighbors neighbours links children edges")
		if meant && len(listed) > 0 && listed.Shared(own) == len(listed) {
			n.neighboursKey = key
			n.notes.Add("%q names other nodes, so it gives their edges, and is also kept as a property", key)
			return listed
		}
	}
	return nil
}

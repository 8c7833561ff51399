package jsongraph

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/table"
	"gremlin-playground/core/format/jsontext"
)

// sampledEdges is how many edges give evidence of which field is the nodes' id.
const sampledEdges = 5000

// isRecord tells a plain object with data in its fields from GraphSON, and from a document that holds a graph.
func isRecord(j jsontext.Value) bool {
	data := false
	for name, member := range j.Members() {
		switch name {
		case "@type", "@class", "properties", "inE", "outE", "inV", "outV", "bulk", "vertices", "nodes", "result":
			return false
		case "id", "label":
			if member.Kind() >= jsontext.Array {
				return false
			}
		default:
			data = data || name != "type" || member.Text() != "vertex"
		}
	}
	return data
}

// isNeo4jNode recognises a node as APOC, Neo4j's browser and arrows.app write it.
func isNeo4jNode(j jsontext.Value) bool {
	return j.Get("labels").Kind() == jsontext.Array && (j.Get("properties").Kind() == jsontext.Object || j.Get("type").Text() == "node")
}

// openRecordLines reads a record a line as the array that they would make.
func openRecordLines(r reader, text string) (load.Source, error) {
	// A comma takes the place of each line end after a record, so that offsets are at most one out.
	array := []byte("[" + text + "]")
	for stream := jsontext.NewStream(text); stream.More(); {
		if at := stream.Position(); at > 0 && text[at-1] <= ' ' && strings.TrimSpace(text[:at]) != "" {
			array[at] = ','
		}
		if _, err := stream.Next(); err != nil {
			return nil, syntaxError(err)
		}
	}
	root, err := jsontext.Parse(string(array))
	if err != nil {
		return nil, load.Errorf(0, "these JSON records are not one to a line").WithHint("put them in an array")
	}
	return newNodeLink(r, root, false), nil
}

// endFields returns the fields of a record that name an edge's ends, or "" twice.
func endFields(record jsontext.Value) (source, target string) {
	if record.Get("startNode").Exists() && record.Get("endNode").Exists() { // Neo4j's
		return "startNode", "endNode"
	}
	if record.Get("start").Get("id").Exists() && record.Get("end").Get("id").Exists() { // APOC's
		return "start", "end"
	}
	var names []string
	for name := range record.Members() {
		names = append(names, name)
	}
	if out, in := table.FindEnds(names); out >= 0 {
		return names[out], names[in]
	}
	return "", ""
}

func hasEnds(record jsontext.Value) bool {
	if record.Get("source").Exists() && record.Get("target").Exists() {
		return true
	}
	source, _ := endFields(record)
	return source != ""
}

// findFields looks at the first node and edge for the dialect of node-link JSON.
func (n *nodeLink) findFields() {
	var node, edge jsontext.Value
	if len(n.nodes) > 0 {
		node = n.nodes[0]
	}
	if len(n.edges) > 0 {
		edge = n.edges[0]
	}
	if source, _ := n.endsOf(edge); !edge.Get(source).Exists() {
		n.sourceKey, n.targetKey = endFields(edge)
	}
	if n.cytoscape {
		return
	}
	n.nested = []string{"attributes"}
	if n.names != nil || n.root.Offset() > 0 && n.root.Kind() == jsontext.Object && (node.Get("metadata").Exists() || edge.Get("relation").Exists()) {
		n.nested = []string{"metadata"} // JSON Graph Format
	}
	if n.neo4j = isNeo4jNode(node); n.neo4j {
		n.nested = []string{"properties"}
	}
	if node.Get("key").Exists() && !node.Get("id").Exists() && node.Len() <= 2 && (node.Len() == 1 || node.Get("attributes").Exists()) {
		n.chosenKey = "key" // graphology
	}
}

// AddEnds adds the ids that the first edges name.
func (n *nodeLink) AddEnds(ends load.IDs) {
	for _, edge := range n.edges[:min(len(n.edges), sampledEdges)] {
		source, target := n.endsOf(edge)
		ends.Add(edge.Get(source).Text())
		ends.Add(edge.Get(target).Text())
	}
}

// ChooseIDs takes for the id a field that every node has a value of its own in, if the edges name that and not "id".
func (n *nodeLink) ChooseIDs(ends load.IDs) {
	if len(n.nodes) == 0 || n.names != nil || n.chosenKey != "" || n.cytoscape {
		return
	}
	if len(n.edges) > 0 {
		ends = load.IDs{}
		n.AddEnds(ends)
	}
	named := func(key string) int {
		values := load.IDs{}
		for _, node := range n.nodes {
			values.Add(node.Get(key).Text())
		}
		if len(values) < len(n.nodes) && key != "id" {
			return -1
		}
		return ends.Shared(values)
	}
	most, hasID, tried := named("id"), n.nodes[0].Get("id").Exists(), 0
	if hasID && (most*2 >= min(len(ends), len(n.nodes)) || len(ends) == 0) {
		return
	}
	for key, member := range n.nodes[0].Members() {
		// Edges that count the nodes would match any field that happens to number them, such as a rank.
		chance := member.Kind() == jsontext.Number && len(n.edges) > 0 && ends["0"] > 0 && member.Text() != "0" && !strings.HasSuffix(strings.ToLower(key), "id")
		tried++
		if tried > 64 || chance || slices.Contains([]string{"group", "value", "size", "x", "y"}, key) {
			continue
		}
		if count := named(key); count > most && (count == len(ends) || len(n.edges) == 0) {
			n.chosenKey, most = key, count
		}
	}
	if n.chosenKey != "" {
		n.notes.Add("the edges name the nodes by %q, so that gives the vertex ids", n.chosenKey)
	}
}

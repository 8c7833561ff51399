package export

import (
	"slices"

	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

type graphSONWriter struct {
	*Output
	w jsontext.Writer
}

// GraphSON writes GraphSON 3 as TinkerPop does: a vertex a line, with each edge at both its ends.
// An empty graph is an empty file, which is the only form of it that TinkerPop reads.
func GraphSON(g *graph.Graph) (*Output, error) {
	j := graphSONWriter{Output: &Output{g: g}}
	for v := range g.Vertices() {
		j.w.Reset()
		j.w.BeginObject()
		j.member("id", v.ID(), v)
		j.w.Key("label").String(v.Label())
		j.edges(v, graph.In, "inE", "outV")
		j.edges(v, graph.Out, "outE", "inV")
		j.vertexProperties(v)
		if j.write(string(j.w.EndObject().EndLine().Bytes())); j.err != nil {
			break
		}
	}
	return j.endFile("graph.json")
}

func (j *graphSONWriter) member(name string, v, where value.Value) {
	if !v.IsScalar() && j.holds(v, func(v value.Value) bool {
		return v.Store() != nil || v.Kind() == value.KindOpaque || v.Kind() == value.KindEntry
	}) {
		j.lose(where, "values that hold elements or map entries come back as String")
		v = value.String(v.String())
	}
	if j.err == nil {
		j.err = graphson.Encode(j.w.Key(name), v)
	}
}

func (j *graphSONWriter) edges(v value.Value, d graph.Direction, name, otherEnd string) {
	groups := graphson.GroupByKey(j.g.Incident(v, d))
	if len(groups) == 0 {
		return
	}
	j.w.Key(name).BeginObject()
	for _, group := range groups {
		j.w.Key(group[0].Label()).BeginArray()
		for _, e := range group {
			j.w.BeginObject()
			j.member("id", e.ID(), e)
			j.member(otherEnd, j.g.Vertex(j.g.End(e.Handle(), 1-d)).ID(), e)
			j.flatProperties(e)
			j.w.EndObject()
		}
		j.w.EndArray()
	}
	j.w.EndObject()
}

func (j *graphSONWriter) flatProperties(element value.Value) {
	if properties := j.stored(element, nil); len(properties) > 0 {
		j.w.Key("properties").BeginObject()
		for _, p := range properties {
			j.member(p.Label(), p.Content(), p)
		}
		j.w.EndObject()
	}
}

func (j *graphSONWriter) vertexProperties(v value.Value) {
	properties := j.stored(v, nil)
	if len(properties) == 0 {
		return
	}
	j.w.Key("properties").BeginObject()
	for _, group := range graphson.GroupByKey(slices.Values(properties)) {
		j.w.Key(group[0].Label()).BeginArray()
		for _, p := range group {
			j.w.BeginObject()
			j.member("id", p.ID(), p)
			j.member("value", p.Content(), p)
			j.flatProperties(p)
			j.w.EndObject()
		}
		j.w.EndArray()
	}
	j.w.EndObject()
}

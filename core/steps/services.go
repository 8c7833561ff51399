package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

func tinkerServices() []Service {
	return []Service{
		{
			Name: "tinker.search", Start: searchProperties,
			Params: [][2]string{
				{"search", "A regular expression to find within a property's value"},
				{"regex", "A regular expression that the whole value must match, in place of search"},
				{"type", "Whose properties to search: Vertex, Edge or VertexProperty (default: all)"},
			},
		},
		{
			Name: "tinker.degree.centrality", Stream: degreeCentrality,
			Params: [][2]string{{"direction", "Which edges to count (default: Direction.IN)"}},
		},
	}
}

// serviceDirectory is "--list". Its parameter "service" picks one or a family, and "verbose" describes each in JSON.
func serviceDirectory(host *Host) Service {
	return Service{Name: "--list", Start: func(_ *run, params *value.Map) (listed []value.Value, _ error) {
		only, picked := params.Field("service")
		verbose, _ := params.Field("verbose")
		for _, service := range host.Services {
			switch {
			case only.Str() != service.Family && (!picked || only.Str() != service.Name):
			case verbose.Bool():
				listed = append(listed, value.String(service.describe()))
			default:
				listed = append(listed, value.String(service.Name))
			}
		}
		return listed, nil
	}}
}

func (s Service) describe() string {
	var w jsontext.Writer
	w.BeginObject().Key("name").String(s.Name).Key("type:[requirements]:").BeginObject()
	if s.Start != nil {
		w.Key("Start").BeginArray().EndArray()
	}
	if s.Stream != nil {
		w.Key("Streaming").BeginArray().EndArray()
	}
	w.EndObject().Key("params").BeginObject()
	for _, param := range s.Params {
		w.Key(param[0]).String(param[1])
	}
	return string(w.EndObject().EndObject().Bytes())
}

func searchProperties(r *run, params *value.Map) (found []value.Value, err error) {
	var pattern string
	if whole, ok := params.Field("regex"); ok {
		pattern = "^(?:" + whole.String() + ")$"
	} else if part, ok := params.Field("search"); ok {
		pattern = part.String()
	} else {
		return nil, diag.Failf("Missing search/regex parameter").WithHint("add with(\"search\", \"some text\")")
	}
	matcher, err := predicate.CompileRegex(pattern)
	if err != nil {
		return nil, err
	}
	kinds := []value.Kind{value.KindVertex, value.KindEdge, value.KindVertexProperty}
	if name, ok := params.Field("type"); ok {
		if kinds = slices.DeleteFunc(kinds, func(kind value.Kind) bool { return kind.String() != name.Str() }); len(kinds) == 0 {
			return nil, diag.Failf("Type must be one of Vertex/Edge/VertexProperty: %s", name)
		}
	}
	for _, kind := range kinds {
		for _, element := range elementsOfKind(r.Graph, kind) {
			for _, property := range r.Graph.AppendProperties(nil, element, nil) {
				content := property.Content().String()
				if err := r.Charge(1 + len(content)); err != nil {
					return nil, err
				}
				if matcher.MatchString(content) {
					found = append(found, property)
				}
			}
		}
	}
	return found, nil
}

func elementsOfKind(g *graph.Graph, kind value.Kind) (elements []value.Value) {
	if kind != value.KindVertexProperty {
		return slices.Collect(g.All(kind))
	}
	for vertex := range g.Vertices() {
		elements = g.AppendProperties(elements, vertex, nil)
	}
	return elements
}

func degreeCentrality(_ *run, params *value.Map, vertex value.Value) ([]value.Value, error) {
	direction, given := params.Field("direction")
	switch {
	case vertex.Kind() != value.KindVertex || graph.Of(vertex) == nil:
		return nil, diag.Failf("tinker.degree.centrality takes vertices, but found %s", vertex.Describe())
	case !given:
		direction = value.DirectionIn
	case direction.TokenOf("Direction") == "":
		return nil, diag.Failf("direction must be OUT, IN or BOTH, but is %s", direction.Describe())
	}
	var degree int
	for d, last := directions(direction.TokenOf("Direction")); d <= last; d++ {
		for _, adjacency := range graph.Of(vertex).Adjacent(vertex.Handle(), d) {
			degree += len(adjacency.Links)
		}
	}
	return []value.Value{value.Long(int64(degree))}, nil
}

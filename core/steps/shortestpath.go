package steps

import (
	"math"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/steps/analytics"
	"gremlin-playground/core/value"
)

func shortestPathSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "shortestPath", Kind: plan.FlatMap, Traits: plan.Travels, Modulators: "with",
		Doc: "Emits every shortest path from a vertex to each target. Options: ShortestPath.target, ShortestPath.edges, " +
			"ShortestPath.distance, ShortestPath.maxDistance, ShortestPath.includeEdges.",
		Example: `g.withComputer().V(1).shortestPath().with(ShortestPath.target, has("name", "josh")).with(ShortestPath.distance, "weight")`,
		Build:   build(buildShortestPath),
	}}
}

// shortestPaths emits the paths a few at a time, so that a limit() can stop it among billions.
type shortestPaths struct {
	edges        edgeChoice
	isTarget     *machine.Frame
	distance     *machine.By
	maxDistance  float64
	includeEdges bool

	// network and targets are found when the first traverser arrives.
	network *analytics.Network
	targets []int32
	// routes are those of the traverser in hand, and started counts the targets whose paths were begun.
	routes  *analytics.Routes
	started int
}

func buildShortestPath(b *builder) op {
	checkAlgorithmOptions(b, "edges", "target", "distance", "maxDistance", "includeEdges")
	s := &shortestPaths{
		edges: newEdgeChoice(b, "BOTH"), maxDistance: math.MaxFloat64, includeEdges: algorithmOption(b, "includeEdges").Bool(),
	}
	if target := algorithmOption(b, "target"); plan.TraversalIn(target) != nil {
		s.isTarget = b.FirstOf(plan.TraversalIn(target))
	} else if !target.IsNone() {
		badAlgorithmOption(b, "target", "a traversal such as hasId(1)")
	}
	if distance := algorithmOption(b, "distance"); distance.IsString() || plan.TraversalIn(distance) != nil {
		s.distance = b.ByOf(distance)
	} else if !distance.IsNone() {
		badAlgorithmOption(b, "distance", "a property key or a traversal")
	}
	if most := algorithmOption(b, "maxDistance"); most.IsNumber() {
		s.maxDistance = min(most.Float64(), math.MaxFloat64)
	} else if !most.IsNone() {
		badAlgorithmOption(b, "maxDistance", "a number")
	}
	return s
}

func (s *shortestPaths) Reset() { s.routes = nil }

func (s *shortestPaths) Process(r *run, batch []traverser, out *emitter) (int, error) {
	t := &batch[0]
	if s.routes == nil {
		if err := s.begin(r, t.Value); err != nil {
			return 0, err
		}
	}
	for {
		arcs, err := s.routes.Next()
		switch {
		case err != nil:
			return 0, err
		case arcs != nil:
			out.Move(t, s.path(r.Graph, arcs))
			if out.Full() {
				return 0, nil
			}
		case s.started == len(s.targets):
			s.routes = nil
			return 1, nil
		default:
			if target := s.targets[s.started]; s.routes.Distance(target) <= s.maxDistance {
				s.routes.To(target)
			}
			s.started++
		}
	}
}

func (s *shortestPaths) begin(r *run, source value.Value) (err error) {
	if !r.Graph.Holds(value.KindVertex, source) {
		return diag.Failf("shortestPath() starts from a vertex, but found %s", source.Describe())
	}
	if s.network == nil || r.Needs.Writes {
		if err := s.readNetwork(r); err != nil {
			return err
		}
	}
	s.routes, err = s.network.RoutesFrom(source.Handle(), s.includeEdges)
	s.started = 0
	return err
}

func (s *shortestPaths) readNetwork(r *run) (err error) {
	if s.network, err = s.edges.network(r); err != nil {
		return err
	}
	s.targets = nil
	for _, vertex := range s.network.Vertices {
		wanted := true
		if s.isTarget != nil {
			if wanted, err = s.isTarget.Test(r, &traverser{Value: r.Graph.Vertex(vertex), Bulk: 1}); err != nil {
				return err
			}
		}
		if wanted {
			s.targets = append(s.targets, vertex)
		}
		for i := 0; s.distance != nil && i < len(s.network.Arcs[vertex]); i++ {
			if err := s.measure(r, &s.network.Arcs[vertex][i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// measure sets an arc's distance. As in TinkerPop, an edge that has none counts as 0.
func (s *shortestPaths) measure(r *run, arc *analytics.Arc) error {
	distance, err := s.distance.Apply(r, &traverser{Value: r.Graph.Edge(arc.Edge), Bulk: 1})
	if err == nil && !distance.IsNumber() && !distance.IsNone() {
		return diag.Failf("the distance of %s must be a number, but is %s", r.Graph.Edge(arc.Edge), distance.Describe())
	}
	arc.Distance = distance.Float64()
	return err
}

func (s *shortestPaths) path(g *graph.Graph, arcs []analytics.Arc) value.Value {
	objects := make([]value.Value, 0, 2*len(arcs))
	for i, arc := range arcs {
		objects = append(objects, g.Vertex(arc.To))
		if s.includeEdges && i < len(arcs)-1 {
			objects = append(objects, g.Edge(arc.Edge))
		}
	}
	return (&value.Path{Objects: objects, Labels: make([][]string, len(objects))}).Value()
}

package analytics

import (
	"math"
	"slices"

	"gremlin-playground/core/diag"
)

// Routes holds the shortest paths from one vertex to all others, without listing them: there may be billions.
type Routes struct {
	network   *Network
	source    int32
	distances []float64
	// back holds, for each vertex, the last arcs of its shortest paths, reversed.
	back [][]Arc
	// way is the search backwards from a target, and tried counts the arcs taken from each vertex on it.
	way   []Arc
	tried []int
	onWay []bool
}

// RoutesFrom finds the shortest paths from source. Unless byEdge, parallel edges make one path.
// It is Bellman and Ford's algorithm, which allows negative distances and is a breadth-first search when all are equal.
func (n *Network) RoutesFrom(source int32, byEdge bool) (*Routes, error) {
	size := len(n.Arcs)
	r := &Routes{
		network: n, source: source, distances: slices.Repeat([]float64{math.Inf(1)}, size),
		back: make([][]Arc, size), onWay: make([]bool, size),
	}
	r.distances[source] = 0
	queued := make([]bool, size)
	for round, frontier := 0, []int32{source}; len(frontier) > 0; round++ {
		if round > len(n.Vertices) {
			return nil, diag.Failf("shortestPath() found a cycle whose distance is negative, so no path is shortest").
				WithHint("follow edges one way only, or use distances of zero or more")
		}
		var next []int32
		for _, v := range frontier {
			queued[v] = false
			for _, arc := range n.Arcs[v] {
				if distance := r.distances[v] + arc.Distance; distance < r.distances[arc.To] {
					r.distances[arc.To] = distance
					if !queued[arc.To] {
						queued[arc.To], next = true, append(next, arc.To)
					}
				}
			}
			if err := n.Work(1 + len(n.Arcs[v])); err != nil {
				return nil, err
			}
		}
		frontier = next
	}
	r.linkBack(byEdge)
	return r, n.Work(size)
}

func (r *Routes) linkBack(byEdge bool) {
	for _, v := range r.network.Vertices {
		if math.IsInf(r.distances[v], 1) {
			continue
		}
		for _, arc := range r.network.Arcs[v] {
			back := r.back[arc.To]
			parallel := len(back) > 0 && back[len(back)-1].To == v
			if r.distances[v]+arc.Distance == r.distances[arc.To] && (byEdge || !parallel) {
				r.back[arc.To] = append(back, Arc{Edge: arc.Edge, To: v})
			}
		}
	}
}

// Distance returns the length of the shortest paths to target, which is infinite if there are none.
func (r *Routes) Distance(target int32) float64 { return r.distances[target] }

// To starts listing the shortest paths to target that repeat no vertex. Next must have finished the list before.
func (r *Routes) To(target int32) { r.enter(Arc{To: target}) }

func (r *Routes) enter(arc Arc) {
	r.onWay[arc.To], r.way, r.tried = true, append(r.way, arc), append(r.tried, 0)
}

func (r *Routes) leave() {
	top := len(r.way) - 1
	r.onWay[r.way[top].To], r.way, r.tried = false, r.way[:top], r.tried[:top]
}

// Next returns another path, or nil. It lists each vertex from the source on, with the edge that leaves it.
func (r *Routes) Next() ([]Arc, error) {
	for len(r.way) > 0 {
		if err := r.network.Work(1); err != nil {
			return nil, err
		}
		top := len(r.way) - 1
		switch v := r.way[top].To; {
		case v == r.source:
			path := slices.Clone(r.way)
			slices.Reverse(path)
			r.leave()
			return path, nil
		case r.tried[top] == len(r.back[v]):
			r.leave()
		default:
			arc := r.back[v][r.tried[top]]
			r.tried[top]++
			if !r.onWay[arc.To] {
				r.enter(arc)
			}
		}
	}
	return nil, nil
}

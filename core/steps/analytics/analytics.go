// Package analytics holds the whole-graph algorithms behind pageRank(), peerPressure(),
// connectedComponent() and shortestPath(). It knows vertices and edges only as dense handles.
package analytics

import (
	"math"
	"slices"
)

// Arc is an edge as seen from the vertex that may follow it.
type Arc struct {
	Edge, To int32
	Distance float64
}

// Network is the part of a graph that an algorithm may follow.
type Network struct {
	// Vertices lists the handles in use. Slices indexed by handle are as long as Arcs.
	Vertices []int32
	Arcs     [][]Arc
	// Work is told of effort as it is spent, and ends the algorithm by returning an error.
	Work func(amount int) error
}

// settled is the total change in rank below which PageRank stops early.
const settled = 1e-5

// PageRank spreads rank along the arcs for at most a number of rounds. A vertex passes on the share alpha
// of its rank; the rest, and all from a dead end, is divided evenly. Without seeds the ranks start even and sum to 1.
func (n *Network) PageRank(seeds []float64, alpha float64, rounds int) ([]float64, error) {
	ranks, arriving := make([]float64, len(n.Arcs)), make([]float64, len(n.Arcs))
	teleported := 1.0
	if seeds != nil {
		copy(arriving, seeds)
		teleported = 0
	}
	sent := make([]float64, len(n.Arcs))
	for round := 0; ; round++ {
		share, change := max(0, teleported)/float64(len(n.Vertices)), 0.0
		for _, v := range n.Vertices {
			rank := arriving[v] + share
			change += math.Abs(rank - ranks[v])
			ranks[v] = rank
			// The conversions forbid fused arithmetic, so that every processor gives the same digits.
			passed := float64(alpha * rank)
			teleported -= share
			teleported += float64((1 - alpha) * rank)
			if len(n.Arcs[v]) == 0 {
				teleported += passed
			}
			for _, arc := range n.Arcs[v] {
				sent[arc.To] += passed / float64(len(n.Arcs[v]))
			}
			if err := n.Work(1 + len(n.Arcs[v])); err != nil {
				return nil, err
			}
		}
		if round >= rounds || change < settled {
			return ranks, nil
		}
		arriving, sent = sent, arriving
		clear(sent)
	}
}

// PeerPressure returns each vertex's cluster, as the handle of the vertex that the cluster is named after.
// In every round a vertex joins the cluster with the most votes among itself and the vertices that point at it.
// strengths weighs the votes, and is nil for one each. compare breaks ties in favor of the lesser.
func (n *Network) PeerPressure(strengths []float64, rounds int, compare func(a, b int32) int) ([]int32, error) {
	if strengths == nil {
		strengths = slices.Repeat([]float64{1}, len(n.Arcs))
	}
	clusters, voters := make([]int32, len(n.Arcs)), make([][]int32, len(n.Arcs))
	for _, v := range n.Vertices {
		clusters[v], voters[v] = v, append(voters[v], v)
		for _, arc := range n.Arcs[v] {
			voters[arc.To] = append(voters[arc.To], v)
		}
	}
	votes, next := make([]float64, len(n.Arcs)), slices.Clone(clusters)
	for range rounds {
		for _, v := range n.Vertices {
			for _, voter := range voters[v] {
				votes[clusters[voter]] += strengths[voter]
			}
			winner, most := v, 0.0
			for _, voter := range voters[v] {
				cluster := clusters[voter]
				if count := votes[cluster]; count > most || count == most && most > 0 && compare(cluster, winner) < 0 {
					winner, most = cluster, count
				}
				votes[cluster] = 0
			}
			next[v] = winner
			if err := n.Work(len(voters[v])); err != nil {
				return nil, err
			}
		}
		if slices.Equal(next, clusters) {
			break
		}
		clusters, next = next, clusters
	}
	return clusters, nil
}

// Components returns for each vertex the least vertex, by compare, from which it can be reached.
func (n *Network) Components(compare func(a, b int32) int) ([]int32, error) {
	const unreached = -1
	components := slices.Repeat([]int32{unreached}, len(n.Arcs))
	var pending []int32
	for _, least := range slices.SortedFunc(slices.Values(n.Vertices), compare) {
		if components[least] != unreached {
			continue
		}
		components[least] = least
		for pending = append(pending, least); len(pending) > 0; {
			v := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			for _, arc := range n.Arcs[v] {
				if components[arc.To] == unreached {
					components[arc.To] = least
					pending = append(pending, arc.To)
				}
			}
			if err := n.Work(1 + len(n.Arcs[v])); err != nil {
				return nil, err
			}
		}
	}
	return components, nil
}

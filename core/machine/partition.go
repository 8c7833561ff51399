package machine

import (
	"cmp"
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// Partitioning says how the Computer schedule splits the vertices.
type Partitioning struct {
	// Count is from 1 to MaxPartitions. It defaults to 3, as in the paper's example.
	Count int
	// Method is "hash" (the default), "property" or "locality".
	Method string
	// Key is the property whose equal values stay together. Empty means the label.
	Key string
}

// MaxPartitions is as many as a reader can tell apart by colour.
const MaxPartitions = 8

func (p Partitioning) assign(g *graph.Graph) (count int, partitionOf []uint8, err error) {
	count = cmp.Or(p.Count, 3)
	if count < 1 || count > MaxPartitions {
		return 0, nil, diag.Failf("the computer has 1 to %d partitions, not %d", MaxPartitions, count)
	}
	partitionOf = make([]uint8, g.Slots(value.KindVertex))
	switch p.Method {
	case "", "hash":
		for v := range g.Vertices() {
			partitionOf[v.Handle()] = uint8(value.JavaBucket(v.ID(), 1<<30) % count)
		}
	case "property":
		var groups value.Map
		for v := range g.Vertices() {
			key, _ := g.Get(v, p.Key)
			if p.Key == "" {
				key = value.String(v.Label())
			}
			group, _ := groups.Intern(key)
			partitionOf[v.Handle()] = uint8(group % count)
		}
	case "locality":
		growRegions(g, count, partitionOf)
		refineRegions(g, count, partitionOf)
	default:
		err = diag.Failf("unknown partitioning %q", p.Method).WithHint("use hash, property or locality")
	}
	return count, partitionOf, err
}

func eachNeighbour(g *graph.Graph, vertex int32, visit func(other int32)) {
	for d := graph.Out; d <= graph.In; d++ {
		for _, group := range g.Adjacent(vertex, d) {
			for _, link := range group.Links {
				visit(link.Other)
			}
		}
	}
}

// growRegions fills one partition after another by breadth-first search.
func growRegions(g *graph.Graph, count int, partitionOf []uint8) {
	placed, total := make([]bool, len(partitionOf)), 0
	for seed := range g.Vertices() {
		region := total * count / g.VertexCount()
		for queue := []int32{seed.Handle()}; len(queue) > 0; queue = queue[1:] {
			vertex := queue[0]
			if placed[vertex] {
				continue
			}
			if next := total * count / g.VertexCount(); next != region { // The next region starts at this frontier.
				region, queue = next, queue[:1]
			}
			placed[vertex], partitionOf[vertex] = true, uint8(region)
			total++
			eachNeighbour(g, vertex, func(other int32) {
				if !placed[other] {
					queue = append(queue, other)
				}
			})
		}
	}
}

// refineRegions moves a vertex to where most of its neighbours are, while the sizes stay within a tenth of even.
func refineRegions(g *graph.Graph, count int, partitionOf []uint8) {
	var sizes [MaxPartitions]int
	for v := range g.Vertices() {
		sizes[partitionOf[v.Handle()]]++
	}
	even := g.VertexCount() / count
	least, most := max(1, even-even/10), even+1+even/10
	for range 8 {
		for v := range g.Vertices() {
			var votes [MaxPartitions]int
			eachNeighbour(g, v.Handle(), func(other int32) { votes[partitionOf[other]]++ })
			now, best := partitionOf[v.Handle()], slices.Index(votes[:], slices.Max(votes[:]))
			if votes[best] > votes[now] && sizes[best] < most && sizes[now] > least {
				sizes[now], sizes[best], partitionOf[v.Handle()] = sizes[now]-1, sizes[best]+1, uint8(best)
			}
		}
	}
}

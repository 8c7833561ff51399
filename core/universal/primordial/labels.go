package primordial

import (
	"slices"
	"unicode/utf8"
)

// spellLabels maps an MDG to a DG. Each label is a chain of vertices that spells its bits, from a root that has
// the only loop: an arrow away from the root is a 1 and an arrow towards it a 0. Chains share their beginnings.
// An edge from u to v becomes u → e → v, where e has an arrow to and from the end of its label's chain.
func spellLabels(mdg *shape) *shape {
	dg := &shape{dots: mdg.dots}
	root := dg.dot()
	dg.join(root, root, arrowLabel)
	branches, ends := map[int]int{}, map[string]int{}
	for _, a := range mdg.arcs {
		end, spelled := ends[a.label]
		if !spelled {
			end = root
			for i := 0; i < 8*len(a.label) && !dg.tooLarge(); i++ {
				bit := int(a.label[i/8] >> (7 - i%8) & 1)
				next, exists := branches[2*end+bit]
				if !exists {
					next = dg.dot()
					branches[2*end+bit] = next
					if bit == 1 {
						dg.join(end, next, arrowLabel)
					} else {
						dg.join(next, end, arrowLabel)
					}
				}
				end = next
			}
			ends[a.label] = end
		}
		if dg.tooLarge() {
			break
		}
		e := dg.dot()
		for _, pair := range [...][2]int{{a.from, e}, {e, a.to}, {e, end}, {end, e}} {
			dg.join(pair[0], pair[1], arrowLabel)
		}
	}
	return dg
}

// labelReader walks the chains of a DG from their root.
type labelReader struct {
	// adjacent holds, for each dot, those with an arrow to it and those that it has an arrow to. The index is the bit.
	adjacent [][2][]int
	// bits holds the dots of the chains, each after the one before it in its chain.
	bits []chainBit
	// edges holds the dots that stand for edges, as from, with the last bit of each one's label, as to.
	edges []arc
	used  []bool
}

type chainBit struct{ dot, before, length, bit int }

func readLabels(dg *shape) (*shape, error) {
	r := labelReader{adjacent: make([][2][]int, dg.dots), used: make([]bool, dg.dots)}
	for _, a := range dg.arcs {
		if a.from == a.to {
			r.bits, r.used[a.from] = append(r.bits, chainBit{dot: a.from}), true
		}
		r.adjacent[a.to][0], r.adjacent[a.from][1] = append(r.adjacent[a.to][0], a.from), append(r.adjacent[a.from][1], a.to)
	}
	if len(r.bits) != 1 {
		return nil, notAnImage(DG, "exactly one vertex must have a loop")
	}
	r.walkChains()
	mdg, vertexOf := new(shape), make([]int, dg.dots)
	for dot, used := range r.used {
		if !used {
			vertexOf[dot] = mdg.dot()
		}
	}
	labels := map[int]string{}
	for _, e := range r.edges {
		var ends [2]int
		for side, around := range r.adjacent[e.from] {
			at := slices.IndexFunc(around, func(dot int) bool { return !r.used[dot] })
			if len(around) != 2 || at < 0 {
				return nil, notAnImage(DG, "an edge lacks an end")
			}
			ends[side] = vertexOf[around[at]]
		}
		if labels[e.to] == "" {
			labels[e.to] = r.label(e.to)
		}
		if labels[e.to] == "" {
			return nil, notAnImage(DG, "a chain does not spell a label")
		}
		mdg.join(ends[0], ends[1], labels[e.to])
	}
	if len(dg.arcs) != len(r.bits)+4*len(r.edges) {
		return nil, notAnImage(DG, "some arrows are part of neither a label nor an edge")
	}
	return mdg, nil
}

func (r *labelReader) walkChains() {
	for at := 0; at < len(r.bits); at++ {
		here := r.bits[at]
		for bit, around := range r.adjacent[here.dot] {
			for _, dot := range around {
				if r.used[dot] {
					continue
				}
				if r.used[dot] = true; slices.Contains(r.adjacent[dot][bit], here.dot) { // an arrow each way
					r.edges = append(r.edges, arc{from: dot, to: at})
				} else {
					r.bits = append(r.bits, chainBit{dot, at, here.length + 1, bit})
				}
			}
		}
	}
}

// label returns the text that ends at a bit, or "" if the bits are no text.
func (r *labelReader) label(at int) string {
	if r.bits[at].length%8 != 0 {
		return ""
	}
	text := make([]byte, r.bits[at].length/8)
	for b := r.bits[at]; b.length > 0; b = r.bits[b.before] {
		text[(b.length-1)/8] |= byte(b.bit << (7 - (b.length-1)%8))
	}
	if !utf8.Valid(text) {
		return ""
	}
	return string(text)
}

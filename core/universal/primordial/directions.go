package primordial

import "slices"

// drawArrowheads maps a DG to a UG that has no loops and no parallel lines. Each vertex gets a leaf that
// marks it as one, and an arrow from u to v becomes a line from u to a triangle that has v as its tip:
//
//	u ─── neck ─── v
//	        └─ barb ┘
//
// For a loop the triangle alone remains.
func drawArrowheads(dg *shape) *shape {
	ug := &shape{dots: dg.dots}
	for v := range dg.dots {
		ug.join(v, ug.dot(), lineLabel)
	}
	for i := 0; i < len(dg.arcs) && !ug.tooLarge(); i++ {
		a, neck, barb := dg.arcs[i], ug.dot(), ug.dot()
		if a.from != a.to {
			ug.join(a.from, neck, lineLabel)
		}
		ug.join(neck, a.to, lineLabel)
		ug.join(neck, barb, lineLabel)
		ug.join(barb, a.to, lineLabel)
	}
	return ug
}

func readArrowheads(ug *shape) (*shape, error) {
	neighbours := make([][]int, ug.dots)
	for _, a := range ug.arcs {
		neighbours[a.from], neighbours[a.to] = append(neighbours[a.from], a.to), append(neighbours[a.to], a.from)
	}
	dg, used, lines := new(shape), make([]bool, ug.dots), 0
	vertexOf := slices.Repeat([]int{-1}, ug.dots)
	for leaf, around := range neighbours {
		if len(around) == 1 && !used[leaf] && !used[around[0]] {
			used[leaf], used[around[0]], vertexOf[around[0]] = true, true, dg.dot()
			lines++
		}
	}
	for barb, around := range neighbours {
		if used[barb] || len(around) != 2 {
			continue
		}
		tip, neck := around[0], around[1]
		if vertexOf[tip] < 0 {
			tip, neck = neck, tip
		}
		if vertexOf[tip] < 0 || used[neck] || !slices.Contains(neighbours[neck], tip) {
			continue
		}
		tail := tip
		for _, other := range neighbours[neck] {
			if other != tip && vertexOf[other] >= 0 {
				tail = other
			}
		}
		if used[barb], used[neck], lines = true, true, lines+3; tail != tip {
			lines++
		}
		dg.join(vertexOf[tail], vertexOf[tip], arrowLabel)
	}
	if lines != len(ug.arcs) || slices.Contains(used, false) {
		return nil, notAnImage(UG, "some of it is neither a marked vertex nor an arrow")
	}
	return dg, nil
}

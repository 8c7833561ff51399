package main

import "slices"

// tidy drops the blocks that are empty or out of reach, and joins those that always run together.
func (f *function) tidy() {
	for changed := true; changed; {
		changed = false
		f.link()
		for _, b := range f.blocks {
			for b.absorb(f.recovery) {
				changed = true
			}
		}
	}
}

// past returns the first block from b on that does something. The bound ends a loop of empty blocks.
func past(b *block, bound int) *block {
	for ; b != nil && len(b.statements) == 0 && b.taken == nil && bound > 0; bound-- {
		b = b.next
	}
	return b
}

// link keeps the blocks that can be reached, and fills in where each is reached from.
func (f *function) link() {
	reached := map[*block]bool{}
	var visit func(b *block)
	visit = func(b *block) {
		if b == nil || reached[b] {
			return
		}
		reached[b], b.from = true, nil
		b.taken, b.next = past(b.taken, len(f.blocks)), past(b.next, len(f.blocks))
		if b.taken == b.next {
			b.condition, b.taken = nil, nil
		}
		for _, to := range b.successors() {
			visit(to)
			to.from = append(to.from, b)
		}
	}
	visit(f.blocks[0])
	visit(f.recovery)
	f.blocks = slices.DeleteFunc(f.blocks, func(b *block) bool { return !reached[b] })
}

// absorb moves into b a successor that only b leads to: one that always follows, or one that leaves at once.
func (b *block) absorb(recovery *block) bool {
	if b.taken != nil {
		if b.next.isWayOut() && (!b.taken.isWayOut() || b.taken.statements[len(b.taken.statements)-1].op != opPanicCall) {
			b.invert()
		}
		if !b.taken.isWayOut() {
			return false
		}
		b.statements = append(b.statements, tree(opGuard, 0, append([]*node{b.condition}, b.taken.statements...)...))
		b.condition, b.taken = nil, nil
		return true
	}
	next := b.next
	if next == nil || next == b || next == recovery || len(next.from) > 1 {
		return false
	}
	b.statements = append(b.statements, next.statements...)
	b.condition, b.taken, b.next = next.condition, next.taken, next.next
	for _, to := range b.successors() {
		to.from[slices.Index(to.from, next)] = b
	}
	*next = block{}
	return true
}

func (b *block) isWayOut() bool {
	return len(b.from) == 1 && b.next == nil && !slices.ContainsFunc(b.statements, (*node).resumes)
}

func (b *block) invert() { b.condition, b.taken, b.next = negate(b.condition), b.next, b.taken }

// loop is a natural loop, or with no parent the whole function.
type loop struct {
	head   *block
	parent *loop
	// parts are its blocks and inner loops, in an order in which every edge goes forward or back to a head.
	parts []part
}

// part is a block, or the loop that it heads.
type part struct {
	*block
	inner *loop
}

func (l *loop) holds(b *block) bool {
	inner := b.loop
	for inner != nil && inner != l {
		inner = inner.parent
	}
	return inner == l
}

// nest finds the loops and orders the blocks. It returns nil if a loop can be entered in the middle.
func (f *function) nest() *loop {
	roots := []*block{f.blocks[0]}
	if f.recovery != nil && len(f.recovery.from) == 0 {
		roots = append(roots, f.recovery)
	}
	whole := &loop{head: f.blocks[0]}
	if !findLoops(roots, whole) {
		return nil
	}
	o := ordering{ready: roots, waiting: map[*block]int{}}
	for _, b := range f.blocks {
		for _, from := range b.from {
			if !from.goesBackTo(b) {
				o.waiting[b]++
			}
		}
	}
	o.fill(whole)
	return whole
}

func (b *block) goesBackTo(to *block) bool { return to.loop.head == to && to.loop.holds(b) }

func findLoops(roots []*block, whole *loop) bool {
	var preorder []*block
	seen, open := map[*block]bool{}, map[*block]bool{}
	latches := map[*block][]*block{}
	var visit func(b *block)
	visit = func(b *block) {
		seen[b], open[b], b.loop = true, true, whole
		preorder = append(preorder, b)
		for _, to := range b.successors() {
			if open[to] {
				latches[to] = append(latches[to], b)
			} else if !seen[to] {
				visit(to)
			}
		}
		open[b] = false
	}
	for _, root := range roots {
		visit(root)
	}
	// An outer loop's head comes first, so each block ends up in its innermost loop.
	for _, head := range preorder {
		work := latches[head]
		if work == nil {
			continue
		}
		l := &loop{head: head, parent: head.loop}
		head.loop = l
		for len(work) > 0 {
			b := work[len(work)-1]
			if work = work[:len(work)-1]; len(b.from) == 0 {
				return false
			} else if b.loop != l {
				b.loop, work = l, append(work, b.from...)
			}
		}
	}
	return true
}

// ordering is a topological sort that keeps each loop together, and otherwise keeps to the compiler's order.
type ordering struct {
	ready []*block
	// waiting counts the forward edges into each block whose sources are not yet placed.
	waiting map[*block]int
}

func (o *ordering) fill(l *loop) {
	for {
		best := -1
		for i, b := range o.ready {
			if l.holds(b) && (best < 0 || b.rank < o.ready[best].rank) {
				best = i
			}
		}
		if best < 0 {
			return
		}
		b := o.ready[best]
		if b.loop != l {
			l.parts = append(l.parts, part{b, b.loop})
			o.fill(b.loop)
			continue
		}
		l.parts = append(l.parts, part{block: b})
		o.ready = slices.Delete(o.ready, best, best+1)
		for _, to := range b.successors() {
			if !b.goesBackTo(to) {
				if o.waiting[to]--; o.waiting[to] == 0 {
					o.ready = append(o.ready, to)
				}
			}
		}
	}
}

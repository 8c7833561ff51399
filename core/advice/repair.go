package advice

import (
	"slices"
	"sort"

	"gremlin-playground/core/diag"
)

// candidate is a change to try. Its cost says how unlikely a teacher would think it to be what was meant.
type candidate struct {
	change
	cost float64
	// These are set once it has been seen to help.
	repair Repair
	sum    uint64
}

const (
	mostRepairs    = 3
	mostCandidates = 300
	// mostPaired is how many of the likeliest changes are tried in pairs, when none helps alone.
	mostPaired = 14
)

// search is the state of one search for repairs.
type search struct {
	*Review
	target  *target
	verdict Verdict
	tried   map[string]bool
	// found holds the cheapest helpful candidate for each distinct answer, cheapest first.
	found []candidate
}

// Repairs returns up to three small changes that bring in what was expected, likeliest first.
// Their answers all differ. The verdict is that of WhyNot, which tells it where to look first.
func (r *Review) Repairs(expected Expected, verdict Verdict) []Repair {
	if verdict.Present || len(r.calls) == 0 {
		return nil
	}
	r.observe(manyEvents)
	s := &search{Review: r, target: r.targetOf(expected), verdict: verdict, tried: map[string]bool{r.text: true}}
	suspicions := r.suspicions(false)
	singles := s.candidates(suspicions)
	s.tryAll(singles)
	if len(s.found) == 0 {
		s.tryAll(pairs(singles, slips(suspicions, diag.Span{})))
	}
	var repairs []Repair
	for _, c := range s.found {
		repairs = append(repairs, c.repair)
	}
	return repairs
}

// sortByCost does without the generic sort, each use of which adds to the download.
func sortByCost(all []candidate) {
	sort.SliceStable(all, func(a, b int) bool { return all[a].cost < all[b].cost })
}

func (s *search) candidates(suspicions []suspicion) []candidate {
	all := []candidate{{change: slips(suspicions, diag.Span{})}}
	for _, suspected := range suspicions {
		for i, fix := range suspected.fixes {
			all = append(all, candidate{change: fix, cost: 0.5 + 0.1*float64(i)})
		}
	}
	for _, v := range variations() {
		for _, c := range s.calls {
			for i, change := range v.vary(s, c) {
				all = append(all, candidate{change: change, cost: v.cost + 0.05*float64(i) - s.evidence(c)})
			}
		}
	}
	sortByCost(all)
	return all[:min(len(all), mostCandidates)]
}

func covers(outer, inner diag.Span) bool { return outer.Start <= inner.Start && inner.End <= outer.End }

// evidence says how much the run points at a call.
func (s *search) evidence(c *call) (weight float64) {
	if loop := c.step(); covers(s.verdict.Span, c.span) || loop.is("repeat") && covers(loop.span, s.verdict.Span) {
		weight += 0.6
	}
	if c.walks() && len(s.seen.droppedAll(c)) > 0 {
		weight += 0.8
	}
	return weight
}

// pairs joins the likeliest changes two by two, and each change with the fixes of all the slips.
func pairs(singles []candidate, slips change) (all []candidate) {
	for i, a := range singles {
		if len(slips.edits) > 0 && len(a.edits) > 0 {
			all = append(all, candidate{change: slips.and(a.change), cost: a.cost})
		}
		for _, b := range singles[:i] {
			if i < mostPaired && len(b.edits) > 0 {
				all = append(all, candidate{change: b.and(a.change), cost: a.cost + b.cost + 1})
			}
		}
	}
	sortByCost(all)
	return all
}

// tryAll gives every candidate a little work first, so that one which runs away cannot starve the rest.
func (s *search) tryAll(candidates []candidate) {
	for _, work := range [...]int64{lightWork, mediumWork, heavyWork} {
		var unfinished []candidate
		for _, c := range candidates {
			if s.stopped || len(s.found) == mostRepairs && c.cost >= s.found[mostRepairs-1].cost || !s.deserves(c, work) {
				break
			}
			if !s.try(c, work) {
				unfinished = append(unfinished, c)
			}
		}
		candidates = unfinished
	}
}

// deserves reports whether a candidate is worth more work: only if it could be the best.
func (s *search) deserves(c candidate, work int64) bool {
	switch work {
	case lightWork:
		return true
	case mediumWork:
		return len(s.found) == 0 || c.cost < s.found[0].cost+1
	}
	return len(s.found) == 0 && c.cost <= 2
}

// try runs a candidate and keeps it if it helps. It returns false if the run needs more work.
func (s *search) try(c candidate, work int64) (finished bool) {
	script := s.apply(c.change)
	if s.tried[script] {
		return true
	}
	before := s.asWritten()
	after := s.Review.try(script, work)
	s.tried[script] = !after.cutShort
	if after.failed || !s.mayBringIn(after) || !s.index(after).differs(before) {
		return !after.cutShort
	}
	// Of two changes of a kind, the one that lets less else in is likelier.
	c.cost += 0.3 * float64(len(after.rows)) / float64(len(after.rows)+10)
	c.repair, c.sum = Repair{script, c.title, effect(before, after)}, after.sum
	same := slices.IndexFunc(s.found, func(other candidate) bool { return other.sum == c.sum })
	if same >= 0 && s.found[same].cost <= c.cost || !s.bringsIn(script, after) {
		return true
	}
	if same >= 0 {
		s.found = slices.Delete(s.found, same, same+1)
	}
	s.found = append(s.found, c)
	sortByCost(s.found)
	s.found = s.found[:min(len(s.found), mostRepairs)]
	return true
}

// mayBringIn is the quick test of an answer. Only for an element that results are made from does it leave a doubt.
func (s *search) mayBringIn(a *answer) bool {
	if s.target.isAnything() || s.target.picked {
		return !s.amountsToNothing(a)
	}
	return slices.ContainsFunc(a.results, s.target.isResult)
}

// bringsIn settles that doubt, by following the element through a traced run.
func (s *search) bringsIn(script string, a *answer) bool {
	if !s.target.picked || slices.ContainsFunc(a.results, s.target.isResult) {
		return true
	}
	if !s.target.derived {
		return false
	}
	o := s.watch(script, fewEvents)
	if o.trace == nil {
		return false
	}
	defer o.trace.Recycle()
	return follow(o, s.target).arrived()
}

package debug

import (
	"cmp"
	"slices"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// FlowLoss counts the traversers that ended in a column for one reason. Fate is "dropped" or "unpulled".
type FlowLoss struct {
	Fate, Reason string
	Count        int
}

// lossKey is equal for the ends that have one reason, whatever values they had. It is cheaper than the reason's text.
type lossKey struct {
	step, stopper, lastChildStep int32
	subject, text                string
	wanted                       machine.Phraser
	missing                      bool
}

func (r *Replay) lossKeyOf(event int32, why machine.Reason) lossKey {
	e := r.record(event)
	key := lossKey{r.site(event).Step, r.trace.StoppedByOf(e), none, why.Subject, why.Text, why.Wanted, why.Found.IsNone()}
	if e.Kind == machine.Filtered && len(r.steps[key.step].children) > 0 {
		if v := r.verdictBefore(event); v.last != none {
			key.lastChildStep = r.site(v.last).Step
		}
	}
	return key
}

// losses counts a column's ends by reason, the most common first.
func (r *Replay) losses(c *column) []FlowLoss {
	const mostReasons = 5
	if c.losses != nil || len(c.ends) == 0 {
		return c.losses
	}
	for _, alike := range r.groupEnds(c.ends) {
		position := c.addLoss(r.lossOf(alike), mostReasons)
		c.losses[position].Count += alike.count
	}
	slices.SortStableFunc(c.losses, func(a, b FlowLoss) int { return cmp.Compare(b.Count, a.Count) })
	return c.losses
}

// alikeEnds is the ends with one lossKey. varied is set if their reasons do not all end in the first one's value.
type alikeEnds struct {
	first  int32
	count  int
	other  value.Value
	varied bool
}

func (r *Replay) groupEnds(ends []int32) (groups []alikeEnds) {
	positions := map[lossKey]int{}
	var latest lossKey
	var position int
	for i, event := range ends {
		why := r.trace.ReasonOf(r.record(event))
		if key := r.lossKeyOf(event, why); i == 0 || key != latest {
			known := false
			position, known = positions[key]
			if !known {
				position, positions[key] = len(groups), len(groups)
				groups = append(groups, alikeEnds{first: event, other: why.Other})
			}
			latest = key
		}
		group := &groups[position]
		group.count, group.varied = group.count+1, group.varied || why.Text != "" && why.Other != group.other
	}
	return groups
}

// lossOf gives the reason of some ends, without the values that belong to one of them.
func (r *Replay) lossOf(ends alikeEnds) FlowLoss {
	event := ends.first
	if r.record(event).Kind == machine.Abandoned {
		return FlowLoss{Fate: "unpulled", Reason: r.whyUnpulled(event)}
	}
	const blank = "\x00"
	reason := r.becauseWith(event, func(value.Value) string { return blank })
	reason = strings.NewReplacer(", "+blank+",", "", "finds "+blank, "finds something").Replace(reason)
	if rest, found := strings.CutPrefix(reason, blank); found {
		reason = "its value" + rest
		if r.trace.ReasonOf(r.record(event)).Found == r.trace.Location(r.record(event)) {
			reason = "it" + rest
		}
	}
	if !ends.varied {
		reason = strings.Replace(reason, blank, r.name(ends.other, event), 1)
	} else if where := strings.LastIndex(reason, ", where "); where >= 0 {
		reason = reason[:where]
	}
	return FlowLoss{Fate: "dropped", Reason: strings.ReplaceAll(reason, blank, "…")}
}

// addLoss returns the position of a reason among the column's losses. Past most reasons, the rest count as one.
func (c *column) addLoss(loss FlowLoss, most int) int {
	find := func() int {
		return slices.IndexFunc(c.losses, func(other FlowLoss) bool { return other.Fate == loss.Fate && other.Reason == loss.Reason })
	}
	if find() < 0 && len(c.losses) >= most {
		loss.Reason = "for other reasons"
	}
	if find() < 0 {
		c.losses = append(c.losses, loss)
	}
	return find()
}

package debug

import (
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// StepTable is an opened step: for each shown row that reached it, what the step saw and what each child found.
type StepTable struct {
	// Observed names the first cells of each row. The others are for the column's Children.
	Observed []string
	Rows     []TableRow
	// Groups is the map that the step builds, as far as it has grown.
	Groups *Datum
}

// TableRow is one traverser's stay at an opened step.
type TableRow struct {
	// From is the row that reached the step by the event Arrival, and At is when the step turned to it.
	From, Arrival, At int
	Subject           string
	Cells             []TableCell
}

// TableCell is what one child made of one traverser.
type TableCell struct {
	// Verdict is "used", "nothing" or "skipped". It is empty for what the step itself saw.
	Verdict     string
	Found, Note string
}

// stay is the events of one traverser at a step, with those of its children.
type stay struct {
	arrival int32
	events  []int32
}

func (w *window) table(c *column, at int) *StepTable {
	r := w.replay
	stays := w.staysAt(c)
	table := &StepTable{Groups: r.groups(w.lane, c, at)}
	for _, s := range stays {
		row := TableRow{From: momentAfter(w.origin[s.arrival]), Arrival: momentAfter(s.arrival), At: momentAfter(s.events[0])}
		row.Subject = r.subject(s.arrival)
		for _, child := range r.steps[c.step].children {
			row.Cells = append(row.Cells, r.cell(s, child))
		}
		table.Rows = append(table.Rows, row)
	}
	for _, role := range []machine.Role{machine.SortKey, machine.GroupKey, machine.Tested, machine.ComparedWith} {
		seen, isNews := make([]string, len(stays)), false
		for i, s := range stays {
			seen[i] = r.seenIn(s, c.step, role)
			// What a child found and the step then used is in the child's cell already.
			isNews = isNews || seen[i] != "" && !slices.ContainsFunc(table.Rows[i].Cells, func(cell TableCell) bool { return cell.Found == seen[i] })
		}
		if !isNews {
			continue
		}
		for i := range table.Rows {
			table.Rows[i].Cells = slices.Insert(table.Rows[i].Cells, len(table.Observed), TableCell{Found: seen[i]})
		}
		table.Observed = append(table.Observed, observedNames[role])
	}
	return table
}

var observedNames = map[machine.Role]string{
	machine.SortKey: "sort key", machine.GroupKey: "key", machine.Tested: "tested", machine.ComparedWith: "against",
}

// staysAt returns the stays at a column's step of the rows that are shown, in the order in which those are shown.
func (w *window) staysAt(c *column) []stay {
	r := w.replay
	if c.arrivals == nil {
		c.arrivals = r.arrivals(c.step)
	}
	var stays []stay
	positions, latest, position := map[int32]int{}, int32(none), none
	for i, arrival := range c.arrivals {
		if arrival == none || r.record(int32(i)).Kind == machine.Halted {
			continue
		}
		if arrival != latest {
			known := false
			position, known = positions[arrival]
			if !known {
				position = none
				if w.shown[w.origin[arrival]] && c.station.columnOf(w.pass[arrival]) == c {
					position, positions[arrival] = len(stays), len(stays)
					stays = append(stays, stay{arrival: arrival})
				}
			}
			latest = arrival
		}
		if position != none {
			stays[position].events = append(stays[position].events, int32(i))
		}
	}
	var order []int32
	for _, earlier := range w.columns {
		order = append(order, w.picked[earlier]...)
	}
	slices.SortStableFunc(stays, func(a, b stay) int {
		return slices.Index(order, w.origin[a.arrival]) - slices.Index(order, w.origin[b.arrival])
	})
	return stays
}

// seenIn returns the values that a step observed in one role during a stay.
func (r *Replay) seenIn(s stay, step int32, role machine.Role) string {
	var values []string
	for _, event := range s.events {
		if site := r.site(event); site.Step != step || site.Depth != r.steps[step].in.depth {
			continue
		}
		for _, seen := range r.trace.ObservationsOf(r.record(event)) {
			if seen.Role == role && !seen.Found.IsNone() {
				values = append(values, r.name(seen.Found, event))
			}
		}
	}
	return joinParts(", ", values...)
}

// cell tells what one child or branch did during a stay.
func (r *Replay) cell(s stay, child *traversal) TableCell {
	var results, unpulled, gathered []int32
	tried, lastDropped := false, int32(none)
	for _, event := range s.events {
		e, site := r.record(event), r.site(event)
		if site.Depth != child.depth {
			continue
		}
		inside := r.childWith(child.parent, site.Step) == child
		switch {
		case site.Step == child.parent && site.Next == child.steps[0]:
			tried = true
		case e.Kind == machine.Left && r.childOf(child.parent, event) == child,
			child.inline && inside && goesOn(e.Kind) && !r.within(site.Next, child.parent):
			results = append(results, event)
		case e.Kind == machine.Abandoned && r.childOf(child.parent, event) == child:
			// What a limit() inside the child leaves behind is part of the child's own meaning.
			if !r.within(r.trace.StoppedByOf(e), child.parent) {
				unpulled = append(unpulled, event)
			}
		case inside && e.Kind == machine.Filtered:
			lastDropped = event
		case inside && (e.Kind == machine.Consumed || e.Kind == machine.Merged):
			gathered = append(gathered, event)
		}
	}
	// The value traversal of group() gives one result for all the traversers of a key, so no result is this one's alone.
	pooled := len(gathered) > 0 && (len(results) == 0 || r.steps[child.parent].barrier() && r.isForAKey(results[0]))
	cell := TableCell{Verdict: "used", Found: r.subjects(results)}
	switch {
	case !tried && child.inline:
		return TableCell{Verdict: "skipped", Note: "not taken"}
	case !tried:
		return TableCell{Verdict: "skipped", Note: "not tried"}
	case pooled:
		cell.Found, cell.Note = r.subjects(gathered), "goes into "+r.call(r.site(gathered[0]).Step)
	case len(results) == 0 && lastDropped != none && len(unpulled) == 0:
		return TableCell{Verdict: "nothing", Note: "nothing: " + r.loss(lastDropped, s.arrival)}
	case len(results) == 0:
		cell.Verdict = "skipped"
	}
	if len(unpulled) > 0 {
		cell.Note = joinParts("; ", cell.Note, "never pulled: "+r.subjects(unpulled))
	}
	return cell
}

// isForAKey reports whether a Left event is the result for a whole group.
func (r *Replay) isForAKey(left int32) bool {
	return slices.ContainsFunc(r.observed(left), func(seen machine.Observation) bool { return seen.Role == machine.GroupKey })
}

// grouping is the events that filed a traverser under each key of a growing map.
type grouping struct {
	keys    value.Map
	members [][]int32
}

// groups returns the map that a column's step has built by a moment, or nil if it builds none.
// Inside a child or a loop the step builds many, so there it needs a lane or a pass with one.
func (r *Replay) groups(l *lane, c *column, at int) *Datum {
	const mostKeys = 12
	if l.traversal.depth > 0 && l.key.only == none {
		return nil
	}
	if c.grouping == nil {
		c.grouping = r.findGrouping(l, c)
	}
	if len(c.grouping.members) == 0 {
		return nil
	}
	groups := &Datum{Kind: "map", Text: "{}"}
	for i, key := range c.grouping.keys.Keys() {
		soFar, _ := slices.BinarySearch(c.grouping.members[i], int32(at))
		if soFar == 0 {
			break
		}
		groups.Size++
		if groups.Size > mostKeys {
			continue
		}
		members := c.grouping.members[i][:soFar]
		entry := Datum{Kind: "value", Text: "from " + r.subjects(members)}
		for _, seen := range r.observed(members[soFar-1]) {
			if seen.Role == machine.Entry && seen.Found != machine.Pending && !seen.Found.IsNone() {
				entry = r.datum(seen.Found, members[soFar-1], false)
			}
		}
		entry.Key = r.keyText(key, members[0])
		groups.Text, groups.Items = "{…}", append(groups.Items, entry)
	}
	return groups
}

func (r *Replay) findGrouping(l *lane, c *column) *grouping {
	g := new(grouping)
	for i := range int32(r.Len()) {
		site := r.site(i)
		if site.Step != c.step || site.Depth != l.traversal.depth || l.origin[i] == none || c.station.columnOf(l.pass[i]) != c {
			continue
		}
		seen := r.trace.ObservationsOf(r.record(i))
		if n := len(seen); n >= 2 && seen[n-1].Role == machine.Entry {
			position, added := g.keys.Intern(seen[n-2].Found)
			if added {
				g.members = append(g.members, nil)
			}
			g.members[position] = append(g.members[position], i)
		}
	}
	return g
}

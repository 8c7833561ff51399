package debug

import (
	"slices"

	"gremlin-playground/core/machine"
)

// A lane is one traversal's part of a run, sorted into columns: one for each step, and for an open loop
// one for each step of its body in each pass. A row of a column is the event by which a traverser left that step.
type lane struct {
	key       laneKey
	traversal *traversal
	stations  []*station
	columns   []*column
	// origin holds, for each event, the latest row among the event and its ancestors, or none.
	origin []int32
	// pass holds, for each event in an open loop, the number of its pass, from 1.
	pass []int32
}

// laneKey is what decides a lane's columns.
type laneKey struct {
	traversal *traversal
	// only, unless it is none, is the one arrival at the traversal's parent whose consequences the lane shows.
	only int32
	// firstPass holds the first pass to show of each loop. It is 0 for a closed one.
	firstPass []int32
}

func (k laneKey) equal(other laneKey) bool {
	return k.traversal == other.traversal && k.only == other.only && slices.Equal(k.firstPass, other.firstPass)
}

// station is a step that has columns in a lane. The first station of a child or branch is its input, and has no step.
type station struct {
	step int32
	// loop is the open loop whose body the step is in, or nil.
	loop    *openLoop
	columns []*column
}

// openLoop is a loop that shows a few of its passes.
type openLoop struct {
	step                 int32
	first, shown, passes int32
	body                 []*station
}

type column struct {
	*station
	pass int32
	rows []int32
	// ends are the events that removed a traverser here, or that gave up on one that waited here.
	ends []int32

	// The rest is worked out on first use.
	losses   []FlowLoss
	remarks  []string
	arrivals []int32
	grouping *grouping
}

// An open loop shows as many passes as fit in columnsPerLoop, within these bounds.
const (
	columnsPerLoop           = 12
	fewestPasses, mostPasses = 3, 6
)

// laneFor returns the lane of a key. The last one is kept, since scrubbing and selecting ask for it again.
func (r *Replay) laneFor(key laneKey) *lane {
	if r.lane == nil || !r.lane.key.equal(key) {
		r.lane = &lane{key: key, traversal: key.traversal}
		r.addStations(r.lane)
		r.fill(r.lane)
		r.lane.listColumns()
	}
	return r.lane
}

// laneWith returns the traversal whose lane has a column for a step. A loop's body shows in its parent's lane,
// unless the loop is itself in a body.
func (r *Replay) laneWith(step int32) *traversal {
	t := r.steps[step].in
	if len(t.steps) == 0 && t.parent != none {
		return r.laneWith(t.parent)
	}
	if t.inline && r.isLoop(t.parent) && r.laneWith(t.parent) == r.steps[t.parent].in {
		return r.steps[t.parent].in
	}
	return t
}

func (r *Replay) addStations(l *lane) {
	add := func(step int32, loop *openLoop, columns int32) *station {
		s := &station{step: step, loop: loop}
		for i := range columns {
			c := &column{station: s}
			s.columns = append(s.columns, c)
			if loop != nil {
				c.pass = loop.first + i
			}
		}
		l.stations = append(l.stations, s)
		return s
	}
	if l.traversal.parent != none {
		add(none, nil, 1)
	}
	for i, step := range l.traversal.steps {
		if body := r.bodyOf(step); body != nil && l.key.firstPass[i] > 0 {
			loop := &openLoop{step: step, first: l.key.firstPass[i], shown: min(mostPasses, max(fewestPasses, columnsPerLoop/int32(len(body.steps))))}
			for _, inner := range body.steps {
				loop.body = append(loop.body, add(inner, loop, loop.shown))
			}
		}
		add(step, nil, 1)
	}
}

// siteMeaning is what the events at one site are to a lane.
type siteMeaning struct {
	// at is the station that the site is at or inside. leaves is set if a traverser that goes on from there leaves it.
	at     *station
	leaves bool
	// input is set if a traverser enters the lane there.
	input bool
	// begins is the loop of which a traverser begins a pass there.
	begins *openLoop
}

func (r *Replay) meaningOf(l *lane, site machine.Site) siteMeaning {
	t := l.traversal
	if site.Depth != t.depth {
		return siteMeaning{}
	}
	if site.Step == t.parent && site.Next == t.steps[0] {
		return siteMeaning{at: l.stations[0], input: true}
	}
	var meaning siteMeaning
	for _, s := range l.stations {
		if s.step != none && meaning.at == nil && r.covers(s.step, site.Step) {
			meaning.at, meaning.leaves = s, !r.covers(s.step, site.Next)
		}
		if s.loop != nil && site.Step == s.loop.step && site.Next == s.loop.body[0].step {
			meaning.begins = s.loop
		}
	}
	return meaning
}

// fill sorts the events into the lane's columns, in one pass over the trace.
func (r *Replay) fill(l *lane) {
	meanings := make([]siteMeaning, len(r.trace.Sites))
	for i, site := range r.trace.Sites {
		meanings[i] = r.meaningOf(l, site)
	}
	var arrivals []int32
	if l.key.only != none {
		arrivals = r.arrivals(l.traversal.parent)
	}
	l.origin, l.pass = make([]int32, r.Len()), make([]int32, r.Len())
	for i := range int32(r.Len()) {
		e, before := r.record(i), r.links[i].before
		if before == none && e.Kind == machine.Started && r.firstConsumed(i) < i {
			before = i - 1
		}
		l.origin[i] = none
		if before != none {
			l.origin[i], l.pass[i] = l.origin[before], l.pass[before]
		}
		meaning := &meanings[e.Site]
		if meaning.at == nil || arrivals != nil && arrivals[i] != l.key.only {
			continue
		}
		if loop := meaning.begins; loop != nil {
			l.pass[i]++
			loop.passes = max(loop.passes, l.pass[i])
		}
		c := meaning.at.columnOf(l.pass[i])
		switch {
		case c == nil:
		case meaning.input || meaning.leaves && goesOn(e.Kind):
			c.rows, l.origin[i] = append(c.rows, i), i
			if c.loop == nil {
				l.pass[i] = 0
			}
		case e.Kind == machine.Filtered || e.Kind == machine.Abandoned:
			c.ends = append(c.ends, i)
		}
	}
}

// columnOf returns the station's column for a pass, or nil if that pass is not shown.
func (s *station) columnOf(pass int32) *column {
	if s.loop == nil {
		return s.columns[0]
	}
	if at := pass - s.loop.first; at >= 0 && at < s.loop.shown {
		return s.columns[at]
	}
	return nil
}

// listColumns puts the columns in reading order, and leaves out the passes that never began.
func (l *lane) listColumns() {
	for _, s := range l.stations {
		switch loop := s.loop; {
		case loop == nil:
			l.columns = append(l.columns, s.columns[0])
		case s == loop.body[0]:
			for pass := loop.first; pass <= loop.passes && pass < loop.first+loop.shown; pass++ {
				for _, inner := range loop.body {
					l.columns = append(l.columns, inner.columnOf(pass))
				}
			}
		}
	}
}

// eachParent visits the rows that a row or an end came of. There are several after a merge or a reducer.
func (r *Replay) eachParent(l *lane, event int32, visit func(parent int32)) {
	for pending := []int32{event}; len(pending) > 0; pending = pending[1:] {
		for i := pending[0]; i != none; i = r.links[i].before {
			if i != event && l.origin[i] == i {
				visit(i)
				break
			}
			switch r.record(i).Kind {
			case machine.Grew:
				pending = append(pending, i-1)
			case machine.Started:
				for consumed := r.firstConsumed(i); consumed < i; consumed++ {
					pending = append(pending, consumed)
				}
			default:
			}
		}
	}
}

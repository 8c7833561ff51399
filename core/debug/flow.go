package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
)

// FlowRequest says which part of a run a Flow shows. Events are named by the moment just after them, and 0 is none.
type FlowRequest struct {
	// Within is a step. The Flow shows the traversal that it is in.
	Within int
	// For narrows a child or a branch to what came of one arrival at its parent step.
	For int
	// Opened lists the steps that show what their children found, and Closed the loops that hide their passes.
	Opened, Closed []int
	// Passes holds the first pass to show of some loops.
	Passes []FirstPass
	// More holds, by column, how many more rows than usual to show.
	More []int
	// Unfolded lists the rows whose maps and lists are wanted at length.
	Unfolded []int
	Search   string
	// Selected is an event, or else Place an element, whose kin are lit.
	Selected int
	Place    Place
	// Reveal is an event whose kin are shown before all others.
	Reveal int
	// At is the moment that the counts and the growing maps are for.
	At int
}

// FirstPass is where the passes of a loop are shown from.
type FirstPass struct{ Loop, Pass int }

// Flow is the data at every step of one traversal.
type Flow struct {
	// Trail leads from the root traversal to this one.
	Trail []Crumb
	// Subject names the one arrival that the traversal is shown for, if there is one.
	Subject string
	Columns []FlowColumn
	// Current is the column of the event at the request's moment, or -1.
	Current int
	// Omitted counts the steps after those that have columns.
	Omitted int
}

// Crumb is a traversal. Within is its first step.
type Crumb struct {
	Within int
	// Parent is the step that holds it.
	Parent int
	// Text names it, and Source is its Gremlin.
	Text, Source string
}

// FlowColumn is what left one step, and what ended there.
type FlowColumn struct {
	// Step is -1 for the input of a child or a branch.
	Step  int
	Title string
	// Pass is set in the body of an open loop. Loop is then that loop's step, which made Passes passes in all.
	Pass, Loop, Passes int
	// Total counts the rows of the whole run. Bulk sums their bulks, and BulkSoFar those up to the request's moment.
	Total           int
	Bulk, BulkSoFar string
	Rows            []FlowRow
	// Hidden counts the rows that are not shown, and Matches the rows and ends that the search found.
	Hidden, Matches int
	Losses          []FlowLoss
	Remarks         []string
	// Children are the step's own traversals. Opens is set if it has a Table to show, and Loops if it has passes.
	Children     []Crumb
	Opens, Loops bool
	Table        *StepTable
}

// FlowRow is a traverser as it left a step, or as it ended there.
type FlowRow struct {
	At    int
	Datum Datum
	Bulk  string
	// Fate is empty for one that goes on. Else it is "result", "used", "unused", "dropped", "unpulled" or "failed".
	Fate string
	// Note is what the step saw in it, or why it ended.
	Note string
	// From lists the shown rows that it came of, and Unseen counts the others.
	From       []int
	Unseen     int
	Lit, Found bool
	// Unchanged is set if it is on the object that it reached the step with.
	Unchanged bool
	// Leaps is set if it went through passes of a loop that are not shown.
	Leaps bool
}

// mostColumnSteps bounds a lane, since a generated script can have thousands of steps.
const mostColumnSteps = 150

// Flow returns the part of the run that a request asks for.
func (r *Replay) Flow(request FlowRequest) Flow {
	if len(r.steps) == 0 {
		return Flow{}
	}
	w := r.windowFor(request)
	found := r.search(w.lane, request.Search)
	w.want(append(found.first, r.eventsBefore(request.Reveal)...))
	return w.flow(request, r.litBy(request), found)
}

// want has the window show some events and their kin first. The last answer is kept, since scrubbing asks for it again.
func (w *window) want(events []int32) {
	if r := w.replay; !slices.Equal(events, r.wantedEvents) {
		r.wantedEvents, r.wanted = events, r.kin(events)
	}
	w.wanted = w.replay.wanted
}

func (w *window) flow(request FlowRequest, lit marks, found matches) Flow {
	r := w.replay
	flow := Flow{Trail: r.trailTo(w.traversal), Current: w.columnAt(request.At)}
	if w.key.only != none {
		flow.Subject = r.subject(w.key.only)
	}
	w.choose(request.More, found.text != "")
	if request.At > 0 && request.At < r.Len() && found.text == "" {
		w.bringIn(int32(request.At - 1))
	}
	for i, c := range w.columns {
		if i == mostColumnSteps {
			flow.Omitted = len(w.columns) - i
			break
		}
		column := w.describe(c, request)
		column.Matches = found.counts[c]
		for j := range column.Rows {
			row := &column.Rows[j]
			row.Lit, row.Found = lit.has(int32(row.At-1)), found.all.has(int32(row.At-1))
		}
		flow.Columns = append(flow.Columns, column)
	}
	return flow
}

func (r *Replay) windowFor(request FlowRequest) *window {
	key := laneKey{traversal: r.laneWith(int32(max(0, min(request.Within, len(r.steps)-1)))), only: none}
	if key.traversal.parent != none && r.hasEvent(request.For) {
		key.only = int32(request.For - 1)
	}
	for _, step := range key.traversal.steps {
		first := 1
		for _, chosen := range request.Passes {
			if chosen.Loop == int(step) {
				first = max(1, chosen.Pass)
			}
		}
		if slices.Contains(request.Closed, int(step)) {
			first = 0
		}
		key.firstPass = append(key.firstPass, int32(first))
	}
	if r.useful == nil {
		r.useful = r.ancestors(r.halted)
	}
	return &window{lane: r.laneFor(key), replay: r, useful: r.useful}
}

// columnAt returns the position of the column that the event before a moment is in, or -1.
func (w *window) columnAt(at int) int {
	r := w.replay
	for _, event := range r.eventsBefore(at) {
		site := r.site(event)
		for _, s := range w.stations {
			// A traverser that begins a pass is at the head of that pass, and not where the loop's results are.
			beginsPass := s.loop != nil && site.Step == s.loop.step && site.Next == s.step && s.columnOf(w.pass[event]) != nil
			if beginsPass || s.step != none && r.covers(s.step, site.Step) {
				return slices.Index(w.columns, s.columnOf(w.pass[event]))
			}
		}
	}
	return -1
}

// eventsBefore returns the event just before a moment, in a list that is empty if there is none.
func (r *Replay) eventsBefore(at int) []int32 {
	if !r.hasEvent(at) {
		return nil
	}
	return []int32{int32(at - 1)}
}

// selection is what is lit, and why.
type selection struct {
	at    int
	place Place
	kin   marks
}

func (r *Replay) litBy(request FlowRequest) marks {
	if r.selected.at != request.Selected || r.selected.place != request.Place {
		events := r.eventsBefore(request.Selected)
		if target := request.Place.spot(r.graph); target != nowhere {
			for i := range int32(r.Len()) {
				if l := &r.links[i]; l.spot == target && !l.onValue {
					events = append(events, i)
				}
			}
		}
		r.selected = selection{request.Selected, request.Place, r.kin(events)}
	}
	return r.selected.kin
}

func (r *Replay) trailTo(t *traversal) []Crumb {
	if t.parent == none {
		return []Crumb{{Within: int(t.steps[0]), Text: "Whole query"}}
	}
	crumb := r.crumb(t)
	crumb.Text = strings.TrimSpace(r.steps[t.parent].step.Written() + "() " + t.role)
	return append(r.trailTo(r.laneWith(t.parent)), crumb)
}

func (r *Replay) crumb(t *traversal) Crumb {
	return Crumb{Within: int(t.steps[0]), Parent: int(t.parent), Text: t.role, Source: r.source(t, 80)}
}

func (w *window) describe(c *column, request FlowRequest) FlowColumn {
	r := w.replay
	column := FlowColumn{Step: int(c.step), Total: len(c.rows), Hidden: len(c.rows) - w.shownRows(c), Losses: r.losses(c)}
	var bulk, soFar int64
	for _, row := range c.rows {
		bulk = addBulks(bulk, r.record(row).Bulk)
		if int(row) < request.At {
			soFar = bulk
		}
	}
	column.Bulk, column.BulkSoFar = bulkText(bulk), bulkText(soFar)
	for _, event := range w.picked[c] {
		column.Rows = append(column.Rows, w.row(c, event, slices.Contains(request.Unfolded, momentAfter(event))))
	}
	if c.step == none {
		column.Title = "into " + r.runner(w.traversal)
		return column
	}
	n := &r.steps[c.step]
	column.Title, column.Remarks = r.stepSource(c.step, longestSource), w.remarks(c)
	if failed, here := w.failure(c); here {
		column.Rows = append(column.Rows, failed)
	}
	if c.loop != nil {
		column.Pass, column.Loop, column.Passes = int(c.pass), int(c.loop.step), int(c.loop.passes)
	}
	column.Loops = r.isLoop(c.step) && c.loop == nil
	for _, child := range n.children {
		if !column.Loops || !child.inline {
			column.Children = append(column.Children, r.crumb(child))
		}
	}
	column.Opens = !column.Loops && (len(n.children) > 0 || n.step.Has(plan.Reduces) && n.step.ByName(0) != "")
	if column.Opens && slices.Contains(request.Opened, column.Step) {
		column.Table = w.table(c, request.At)
	}
	return column
}

func (w *window) row(c *column, event int32, unfolded bool) FlowRow {
	r, e := w.replay, w.replay.record(event)
	row := FlowRow{At: momentAfter(event), Datum: r.datum(r.trace.Location(e), event, unfolded), Bulk: bulkText(e.Bulk)}
	if c.step != none {
		row.From, row.Unseen = w.parentsOf(event)
		parent := w.firstParent(event)
		row.Unchanged = parent != none && r.sameObject(parent, event)
		row.Leaps = w.leaps(c, parent, event)
	}
	switch e.Kind {
	case machine.Filtered:
		row.Fate, row.Note = "dropped", r.dropNote(c.step, event)
		if branch := r.childWith(c.step, r.site(event).Step); branch != nil && branch.role != "" {
			row.Note = branch.role + ": " + row.Note
		}
	case machine.Abandoned:
		row.Fate, row.Note = "unpulled", "never pulled"
	default:
		row.Fate, row.Note = w.fateAfter(event), w.note(c, event)
	}
	return row
}

// leaps reports whether more passes lie between a row and its parent than the one that the row may have begun.
func (w *window) leaps(c *column, parent, row int32) bool {
	before := w.replay.links[row].before
	if parent == none || before == none {
		return false
	}
	if c.loop != nil {
		return c.pass > w.pass[parent]+1
	}
	return w.replay.isLoop(c.step) && w.pass[before] > w.pass[parent]
}

// fateAfter says how a row ends, if the lane's traversal ends with it.
func (w *window) fateAfter(row int32) string {
	r := w.replay
	next := r.links[row].after
	if next == forever || r.site(row).Next != machine.NoStep {
		return ""
	}
	switch r.record(next).Kind {
	case machine.Halted:
		return "result"
	case machine.Left:
		return "used"
	case machine.Abandoned:
		return "unused"
	default:
		return ""
	}
}

// failure returns the traverser that the run failed on, if that happened in this column.
func (w *window) failure(c *column) (row FlowRow, here bool) {
	r := w.replay
	event := r.failedEvent()
	if event == none || !r.covers(c.step, r.trace.Failure.Step) || c.station.columnOf(w.pass[event]) != c {
		return FlowRow{}, false
	}
	if body := r.bodyOf(c.step); body != nil && r.childWith(c.step, r.trace.Failure.Step) == body && w.showsPass(c.step, w.pass[event]) {
		return FlowRow{}, false
	}
	parent := w.origin[event]
	if parent == none {
		return FlowRow{}, false
	}
	row = FlowRow{At: momentAfter(event), Fate: "failed", Bulk: bulkText(r.record(event).Bulk), Unseen: 1}
	row.Datum = r.datum(r.trace.Location(r.record(event)), event, false)
	row.Note = r.call(r.trace.Failure.Step) + " failed on it"
	if w.shown[parent] {
		row.From, row.Unseen = []int{momentAfter(parent)}, 0
	}
	return row, true
}

func (l *lane) showsPass(loop, pass int32) bool {
	return slices.ContainsFunc(l.columns, func(c *column) bool { return c.loop != nil && c.loop.step == loop && c.pass == pass })
}

// Spot is where in a Flow an event shows: the fields of a request that bring it into view, and the row's moment.
type Spot struct {
	Within, For int
	Passes      []FirstPass
	Row         int
}

// SpotOf finds the lane, and the pass of a loop in it, that an event belongs to.
func (r *Replay) SpotOf(at int) Spot {
	if !r.hasEvent(at) {
		return Spot{}
	}
	event := int32(at - 1)
	step := r.site(event).Step
	if event == r.failedEvent() {
		step = r.trace.Failure.Step
	} else if r.record(event).Kind == machine.Entered && r.site(event).Next != none {
		step = r.site(event).Next
	}
	// A branch's rows and losses also show in the column of its step, which keeps more of the query in view.
	for t := r.steps[step].in; t.inline && r.laneWith(step) == t; t = r.steps[step].in {
		step = t.parent
	}
	spot := Spot{Within: int(step)}
	t := r.laneWith(step)
	if t.parent != none {
		spot.For = momentAfter(r.arrivals(t.parent)[event])
	}
	w := r.windowFor(FlowRequest{Within: spot.Within, For: spot.For})
	if loop, pass := r.parentOf(step), w.pass[event]; t != r.steps[step].in && !w.showsPass(loop, pass) {
		spot.Passes = []FirstPass{{int(loop), int(pass) - 1}}
		w = r.windowFor(FlowRequest{Within: spot.Within, For: spot.For, Passes: spot.Passes})
	}
	spot.Row = momentAfter(w.origin[event])
	if kind := r.record(event).Kind; kind == machine.Filtered || kind == machine.Abandoned {
		spot.Row = at
	}
	return spot
}

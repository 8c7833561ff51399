package machine

import (
	"sync"

	"gremlin-playground/core/value"
)

// Record is an event as it is stored: 32 bytes without a pointer, so that the collector never reads it.
// Trace.At makes the whole Event of it.
type Record struct {
	Bulk int64
	ID   uint32
	// Other is the Event's Parent, or else the number of its reason, feed or change.
	Other uint32
	// Site indexes Trace.Sites.
	Site int32
	// state numbers a snapshot of the traverser. A run leaves it 0 if only the bulk has changed since its last event.
	state uint32
	// Handle is the location, if On is a vertex or an edge of the run's graph. A whole fan thus shares one snapshot.
	Handle int32
	On     value.Kind
	Kind   EventKind
	// EndsTurn is set if the root traversal's scheduler chose anew after it. Under Breadth a turn is a whole step.
	EndsTurn bool
}

// Site is a place in the program where events happen.
type Site struct {
	// Step and Next index Trace.Steps: where it happened, and where the traverser then waits.
	Step, Next int32
	// Depth is how many child traversals deep it happened. Branches and loops are not children.
	Depth uint8
}

// PageSize is how many records a page of a trace holds. The tables beside them have pages of sidePage.
const (
	PageSize = 512
	sidePage = 128
)

// pages is the memory of a trace. Whatever is not yet in use is zero.
type pages struct {
	records []*[PageSize]Record
	states  []*[sidePage]Traverser
	// notes holds the reasons, and the feeds with their Name as Subject, Key as Other and Value as Found.
	notes []*[sidePage]Reason
	paths []*[sidePage]pathNode
}

var pagePool sync.Pool

// Recycle gives the trace's memory to a later traced run. Neither the trace nor its events may be read afterwards.
func (t *Trace) Recycle() {
	p := t.pages
	for _, page := range p.records {
		clear(page[:])
	}
	for _, page := range p.states {
		clear(page[:])
	}
	for _, page := range p.notes {
		clear(page[:])
	}
	for _, page := range p.paths {
		clear(page[:])
	}
	*t = Trace{}
	pagePool.Put(&p)
}

// Len returns the number of events.
func (t *Trace) Len() int { return t.length }

// Pages returns the records of the first Len events. The i-th is at [i/PageSize][i%PageSize].
func (t *Trace) Pages() []*[PageSize]Record {
	if !t.resolved {
		t.resolve()
	}
	return t.records
}

// resolve gives each record that has no state that of its traverser's previous event.
func (t *Trace) resolve() {
	t.resolved = true
	latest := make([]uint32, t.Traversers+1)
	for i := range uint32(t.length) {
		e := t.record(i)
		if e.state == 0 && e.ID != 0 {
			before := t.record(latest[e.ID])
			e.state, e.Handle, e.On = before.state, before.Handle, before.On
		} else {
			latest[e.ID] = i
		}
	}
}

func (p *pages) record(i uint32) *Record { return &p.records[i/PageSize][i%PageSize] }

// At returns the i-th event.
func (t *Trace) At(i int) *Event {
	rec := &t.Pages()[i/PageSize][i%PageSize]
	e := &Event{Traverser: Traverser{Value: value.None}, Site: t.Sites[rec.Site], Kind: rec.Kind}
	if rec.state != 0 {
		e.Traverser = t.states[rec.state/sidePage][rec.state%sidePage]
	}
	if rec.On != 0 {
		e.Value = e.Value.WithHandle(rec.Handle)
	}
	if e.id, e.Bulk = rec.ID, rec.Bulk; e.Kind == Filtered || e.Kind == Fed || e.Kind == Wrote {
		e.detail = rec.Other
	} else {
		e.Parent = rec.Other
	}
	return e
}

// Location returns where a record's traverser is.
func (t *Trace) Location(rec *Record) value.Value {
	switch {
	case rec.state == 0:
		return value.None
	case rec.On != 0:
		return t.Graph.Element(rec.On, rec.Handle)
	}
	return t.states[rec.state/sidePage][rec.state%sidePage].Value
}

// recorder appends to a trace.
type recorder struct {
	*Trace
	run *Run
	// count is the number of records, and edge the count at which page is full or the limit is reached.
	// base is the count once the first record of page has been taken.
	count, edge, base uint32
	page              *[PageSize]Record
	// The first state and the first note stay unused, so that 0 means none.
	lastState, lastNote, pathPages uint32
	// shared is the last state, and sharedKind its Record.On.
	shared     *Traverser
	sharedKind value.Kind
}

// next returns a new record. It is just small enough to be inlined.
func (c *recorder) next() *Record {
	if c.count == c.edge {
		c.turnPage()
	}
	c.count++
	return &c.page[c.count-c.base]
}

// turnPage turns tracing off at the limit, and the run goes on. The step at work then writes to a page that nobody reads.
func (c *recorder) turnPage() {
	r := c.run
	c.base, c.edge = c.count+1, c.count+PageSize
	if c.Truncated {
		return
	}
	if limit := r.Budget.limits.Events; int(c.count) < limit {
		if int(c.count/PageSize) == len(c.records) {
			c.records = append(c.records, new([PageSize]Record))
		}
		c.page, c.edge = c.records[c.count/PageSize], uint32(min(int(c.count)+PageSize, limit))
		return
	}
	c.length, c.Truncated, c.page = int(c.count), true, new([PageSize]Record)
	r.tracer, r.fullPaths, r.nodes.source = nil, r.Needs.Path, nil
}

// finish closes the trace, and lets go of the recycled pages that it did not need.
func (c *recorder) finish() {
	if !c.Truncated {
		c.length = int(c.count)
	}
	records, states, notes := (c.length+PageSize-1)/PageSize, (c.lastState+sidePage)/sidePage, (c.lastNote+sidePage)/sidePage
	states, notes = min(states, uint32(len(c.states))), min(notes, uint32(len(c.notes)))
	clear(c.records[records:])
	clear(c.states[states:])
	clear(c.notes[notes:])
	clear(c.paths[c.pathPages:])
	c.pages = pages{c.records[:records], c.states[:states], c.notes[:notes], c.paths[:c.pathPages]}
}

// set makes e an event that changes nothing of t but perhaps its bulk.
func (e *Record) set(kind EventKind, site int32, t *Traverser) *Record {
	e.Kind, e.Site, e.ID, e.Bulk = kind, site, t.id, t.Bulk
	return e
}

// addChanged records an event with a snapshot. If it is the traverser's first, it gives it an id.
func (c *recorder) addChanged(kind EventKind, site int32, t *Traverser, other uint32) {
	if kind.Begins() {
		c.Traversers++
		t.id = c.Traversers
	}
	e := c.next()
	if c.sharedKind == 0 || !c.Graph.Holds(c.sharedKind, t.Value) || !t.sameState(c.shared) {
		if c.Truncated {
			c.sharedKind = 0
			return
		}
		if c.lastState++; int(c.lastState/sidePage) == len(c.states) {
			c.states = append(c.states, new([sidePage]Traverser))
		}
		shared := &c.states[c.lastState/sidePage][c.lastState%sidePage]
		*shared, c.shared, c.sharedKind = *t, shared, 0
		if on := t.Value.Kind(); on-value.KindVertex <= 1 && c.Graph.Holds(on, t.Value) {
			c.sharedKind = on
		}
	}
	e.Kind, e.Site, e.ID, e.Bulk, e.Other = kind, site, t.id, t.Bulk, other
	e.state, e.Handle, e.On = c.lastState, t.Value.Handle(), c.sharedKind
}

// addBirths records the first event of each traverser that a step made of parent, or of nothing if that is 0.
func (c *recorder) addBirths(kind EventKind, site int32, born []Traverser, parent uint32) {
	for len(born) > 0 {
		first := &born[0]
		if born = born[1:]; first.Value.IsNone() {
			first.id = parent
			continue
		}
		if c.addChanged(kind, site, first, parent); c.sharedKind == 0 {
			continue
		}
		// The rest of a fan differs only in its handles.
		free, id, state, on := c.page[c.count+1-c.base:c.edge+1-c.base], c.Traversers, c.lastState, c.sharedKind
		store, n := first.Value.Store(), 0
		for ; n < len(born) && n < len(free); n++ {
			t, e := &born[n], &free[n]
			if !store.Holds(on, t.Value) || !t.sameState(first) {
				break
			}
			id++
			t.id = id
			e.Kind, e.Site, e.ID, e.Bulk, e.Other, e.state, e.Handle, e.On = kind, site, id, t.Bulk, parent, state, t.Value.Handle(), on
		}
		c.count, c.Traversers, born = c.count+uint32(n), id, born[n:]
	}
}

// sameState compares all that a snapshot is read for, but the location.
func (t *Traverser) sameState(other *Traverser) bool {
	return t.path == other.path && t.extra == other.extra && t.loops == other.loops && t.unrecorded == other.unrecorded
}

// newNote returns the note whose number is then lastNote.
func (c *recorder) newNote() *Reason {
	if c.lastNote++; int(c.lastNote/sidePage) == len(c.notes) {
		c.notes = append(c.notes, new([sidePage]Reason))
	}
	return c.note(c.lastNote)
}

func (p *pages) note(i uint32) *Reason { return &p.notes[i/sidePage][i%sidePage] }

func (c *recorder) pathPage() []pathNode {
	if int(c.pathPages) == len(c.paths) {
		c.paths = append(c.paths, new([sidePage]pathNode))
	}
	c.pathPages++
	return c.paths[c.pathPages-1][:]
}

package machine

import (
	"slices"
	"sync"

	"gremlin-playground/core/value"
)

// Record is an event as it is stored. It has no pointer, so that the collector never reads it.
// Trace.At makes the whole Event of it.
type Record struct {
	Bulk int64
	ID   uint32
	// Other is the Event's Parent, or else the number of its reason, feed or change, or of the site that abandoned it.
	Other uint32
	// Site indexes Trace.Sites.
	Site int32
	// snapshot numbers a copy of the traverser, and observed the last of the event's observations.
	snapshot, observed uint32
	// Handle is the location, if On is a vertex or an edge of the run's graph. A whole fan thus shares one snapshot.
	Handle int32
	On     value.Kind
	Kind   EventKind
	// EndsTurn is set if the root traversal's scheduler chose anew after it. Under Breadth a turn is a whole step.
	EndsTurn bool
}

// PageSize is how many records a page of a trace holds.
const PageSize = 512

// storage is the memory of a trace. It grows by pages, so that nothing is ever copied.
type storage struct {
	records      []*[PageSize]Record
	snapshots    table[Traverser]
	observations table[Observation]
	reasons      table[Reason]
	feeds        table[Feed]
}

func (s *storage) record(i int) *Record { return &s.records[uint(i)/PageSize][uint(i)%PageSize] }

const rowsPerPage = 128

// table numbers its rows from 1, so that 0 means none.
type table[Row comparable] struct {
	pages []*[rowsPerPage]Row
	last  uint32
}

func (t *table[Row]) at(number uint32) *Row { return &t.pages[number/rowsPerPage][number%rowsPerPage] }

func (t *table[Row]) add(row *Row) uint32 {
	t.last++
	if int(t.last/rowsPerPage) == len(t.pages) {
		t.pages = append(t.pages, new([rowsPerPage]Row))
	}
	*t.at(t.last) = *row
	return t.last
}

// addUnless adds a row unless it equals the one numbered likely. A step often says the same of each traverser.
func (t *table[Row]) addUnless(likely uint32, row *Row) uint32 {
	if likely != 0 && *t.at(likely) == *row {
		return likely
	}
	return t.add(row)
}

// trim lets go of the recycled pages that were not needed.
func (t *table[Row]) trim() {
	t.pages = slices.Delete(t.pages, min(len(t.pages), int(t.last/rowsPerPage)+1), len(t.pages))
}

func (t *table[Row]) reset() {
	for _, page := range t.pages {
		clear(page[:])
	}
	t.last = 0
}

var storagePool sync.Pool

// Recycle gives the trace's memory to a later traced run. Neither the trace nor its events may be read afterwards.
func (t *Trace) Recycle() {
	s := t.storage
	s.snapshots.reset()
	s.observations.reset()
	s.reasons.reset()
	s.feeds.reset()
	*t = Trace{}
	storagePool.Put(&s)
}

// recorder appends to a trace.
type recorder struct {
	*Trace
	run *Run
	// latest holds the position of each traverser's last event, by id.
	latest []int32
	// free is the rest of the last page, up to the limit on events.
	free []Record
	// unwritten takes the events that come once the trace is full.
	unwritten Record
}

// add records an event in which a traverser stays as it was.
func (c *recorder) add(kind EventKind, site int32, id uint32) *Record {
	if len(c.free) == 0 && !c.turnPage() {
		return &c.unwritten
	}
	e := &c.free[0]
	c.free = c.free[1:]
	e.Bulk, e.snapshot, e.Handle, e.On = 0, 0, 0, 0 // In WebAssembly, fields are set faster than a whole record is copied.
	if id != 0 && !kind.Begins() {
		before := c.record(int(c.latest[id]))
		e.Bulk, e.snapshot, e.Handle, e.On = before.Bulk, before.snapshot, before.Handle, before.On
	}
	e.Kind, e.Site, e.ID, e.Other, e.observed, e.EndsTurn = kind, site, id, 0, 0, false
	c.latest[id] = int32(c.length)
	c.length++
	return e
}

// turnPage makes room for more events. At the limit it turns tracing off instead, and the run goes on.
func (c *recorder) turnPage() bool {
	r := c.run
	room := min(PageSize, r.Budget.limits.Events-c.length)
	if room <= 0 {
		c.Truncated, r.tracer, r.fullPaths = true, nil, r.Needs.Path
		return false
	}
	if c.length == len(c.records)*PageSize {
		c.records = append(c.records, new([PageSize]Record))
	}
	c.free = c.records[c.length/PageSize][:room]
	return true
}

// addState records an event together with what the traverser now is. If it is its first, it gives it an id.
func (c *recorder) addState(kind EventKind, site int32, t *Traverser) *Record {
	if kind.Begins() {
		c.Traversers++
		t.id, c.latest = c.Traversers, append(c.latest, 0)
	}
	e := c.add(kind, site, t.id)
	e.Bulk, e.Handle, e.On = t.Bulk, 0, 0
	if on := t.Value.Kind(); on.IsVertexOrEdge() && c.Graph.Holds(on, t.Value) {
		e.Handle, e.On = t.Value.Handle(), on
	}
	if !c.shows(e, t) {
		e.snapshot = c.snapshots.last // A sibling in a fan may just have added it.
		if !c.shows(e, t) && !c.Truncated {
			e.snapshot = c.snapshots.add(t)
		}
	}
	return e
}

// shows reports whether a record's snapshot is true of t, in all that the record does not itself hold.
func (c *recorder) shows(e *Record, t *Traverser) bool {
	if e.snapshot == 0 {
		return false
	}
	s := c.snapshots.at(e.snapshot)
	return s.path == t.path && s.extra == t.extra && s.loops == t.loops && s.unrecorded == t.unrecorded && (e.On != 0 || s.Value == t.Value)
}

func (c *recorder) endTurn() {
	if c.length > 0 {
		c.record(c.length - 1).EndsTurn = true
	}
}

// trim lets go of the recycled pages that the trace did not need.
func (t *Trace) trim() {
	t.records = slices.Delete(t.records, (t.length+PageSize-1)/PageSize, len(t.records))
	t.snapshots.trim()
	t.observations.trim()
	t.reasons.trim()
	t.feeds.trim()
}

package machine

import (
	"math"
	"slices"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Superstep counts the messages that one round of the computer sent.
type Superstep struct {
	// Messages is Local plus Crossing: those that stayed in their partition and those that left it.
	Messages, Local, Crossing int
	// Delivered is how many traversers they became once the equal ones had merged.
	Delivered int
	// Bulk is how many messages there would have been without bulking.
	Bulk int64
	// End is the number of trace events before the messages were delivered.
	End int
}

// ComputerReport is what a run under the Computer schedule shows of its cluster.
type ComputerReport struct {
	Partitions int
	// PartitionOf holds each vertex's partition, by handle.
	PartitionOf []uint8
	// Supersteps holds the first MaxSupersteps rounds.
	Supersteps []Superstep
}

// MaxSupersteps bounds a report, since a loop may run for millions of rounds.
const MaxSupersteps = 100_000

// computer holds traversers that move to another vertex until every vertex has finished the superstep.
type computer struct {
	ComputerReport
	run     *Run
	current Superstep
	// mail holds the messages for each instruction, and addressed the instructions that have any.
	mail      map[*instr]*Emitter
	addressed []*instr
}

func newComputer(r *Run) (*computer, error) {
	c := &computer{run: r, mail: map[*instr]*Emitter{}}
	var err error
	c.Partitions, c.PartitionOf, err = r.Partitioning.assign(r.Graph)
	if r.tracer != nil {
		r.tracer.Computer = &c.ComputerReport
	}
	return c, err
}

// ComputerReport returns the supersteps so far, or nil under another schedule.
func (r *Run) ComputerReport() *ComputerReport {
	if r.computer == nil {
		return nil
	}
	return &r.computer.ComputerReport
}

// host returns the vertex that keeps a traverser: its own, its edge's out-vertex, or the one that it last left.
func (c *computer) host(t *Traverser) (vertex int32, ok bool) {
	switch g := c.run.Graph; {
	case g.Holds(value.KindVertex, t.Value):
		return t.Value.Handle(), true
	case g.Holds(value.KindEdge, t.Value):
		out, _ := t.Value.Ends()
		return out.Handle(), true
	}
	return t.Origin()
}

// process hands a step one traverser at a time, to see where each goes.
func (c *computer) process(f *Frame, in *instr, batch []Traverser, out *Emitter) (done int, err error) {
	taken := 0
	for more := len(batch) > 0; more; {
		input, before := batch[done], len(out.items)
		taken, err = f.process(in, batch[done:done+1], out)
		c.post(in, &input, out, before)
		done += taken
		more = taken > 0 && err == nil && done < len(batch) && in.takesMore(out)
	}
	return done, err
}

// post turns the outputs that an instruction moved to another vertex into messages.
// After order() the traversers are gathered in one place and stay there, so that they keep their order.
func (c *computer) post(in *instr, input *Traverser, out *Emitter, before int) {
	from, placed := c.host(input)
	moves := in.role == roleStep && (in.step.Decl.Kind == plan.Map || in.step.Decl.Kind == plan.FlatMap)
	if !placed || !moves || in.sequenced || c.run.Needs.Sequential {
		return
	}
	kept := out.items[:before]
	for i := before; i < len(out.items); i++ {
		t := &out.items[i]
		to, _ := c.host(t)
		if !t.Value.IsElement() || t.Value.IsProperty() || to == from && t.Value.Kind() == value.KindEdge {
			kept = append(kept, *t)
			continue
		}
		c.mailbox(in.exits[0]).Pass(t)
		c.count(from, to, t.Bulk)
	}
	out.items = kept
}

func (c *computer) mailbox(to *instr) *Emitter {
	box := c.mail[to]
	if box == nil {
		box = &Emitter{run: c.run}
		c.mail[to] = box
	}
	if len(box.items) == 0 {
		c.addressed = append(c.addressed, to)
	}
	return box
}

func (c *computer) count(from, to int32, bulk int64) {
	s := &c.current
	s.Messages++
	if int(max(from, to)) < len(c.PartitionOf) && c.PartitionOf[from] != c.PartitionOf[to] {
		s.Crossing++
	} else {
		s.Local++
	}
	s.Bulk += min(bulk, math.MaxInt64-s.Bulk)
}

// choose runs all the work of a superstep, then delivers its messages. A barrier waits for the last superstep.
func (c *computer) choose(f *Frame) int {
	for {
		first := f.firstReady()
		if first >= 0 && !c.postpones(f.tasks[first]) {
			return first
		}
		for i := first + 1; first >= 0 && i < len(f.tasks); i++ {
			if t := f.tasks[i]; !t.releases && !t.sequenced && f.isReady(i) {
				return i
			}
		}
		if len(c.addressed) == 0 {
			return first
		}
		c.deliver(f)
		if len(f.halt.inbox.items) > 0 || c.run.failure != nil {
			return -1
		}
	}
}

// postpones reports whether a task gives way to other work. Only a barrier's release does, unless its input is in order and no mail is left.
func (c *computer) postpones(t task) bool {
	return t.releases && t.inject == nil && (len(c.addressed) > 0 || !t.sequenced)
}

func (c *computer) deliver(f *Frame) {
	r := c.run
	if r.tracer != nil {
		c.current.End = r.tracer.length
		r.tracer.endTurn()
	}
	for _, to := range c.addressed {
		box := c.mail[to]
		if len(box.items) > 1 && !r.Needs.MergesSacks {
			if err := r.mergeInbox(to, box); err != nil {
				r.fail(locateAt(to.step, box.items[0].loops, err))
			}
		}
		c.current.Delivered += len(box.items)
		to.inbox.PassAll(box.items)
		box.clear()
		f.wake(to)
	}
	if len(c.Supersteps) < MaxSupersteps {
		c.Supersteps = append(c.Supersteps, c.current)
	}
	c.addressed, c.current = c.addressed[:0], Superstep{}
}

// recall puts the messages for instructions that will not run again in their inboxes, to be abandoned with the rest.
func (c *computer) recall(closed func(to *instr) bool) {
	for _, to := range c.addressed {
		if closed(to) {
			to.inbox.PassAll(c.mail[to].items)
			c.mail[to].clear()
		}
	}
	c.addressed = slices.DeleteFunc(c.addressed, closed)
}

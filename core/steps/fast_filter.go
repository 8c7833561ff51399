package steps

import (
	"gremlin-playground/core/machine"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

func (d *dedup) onFans(_ *run, kind value.Kind) (machine.FanStep, value.Kind) {
	if d.labels != nil || !d.by.IsIdentity() || kind == value.KindNone {
		return nil, kind
	}
	return func(r *run, fan *machine.Fan) error {
		stamps, generation, handles, kept := d.seen.stampsOf(r.Graph, kind), d.seen.generation, fan.Handles, 0
		for _, handle := range handles {
			// This compiles without a branch, which would be mispredicted about as often as not.
			fresh := 0
			if stamps[handle] != generation {
				fresh = 1
			}
			stamps[handle], handles[kept] = generation, handle
			kept += fresh
		}
		fan.Handles, fan.Child.Bulk = handles[:kept], 1
		return nil
	}, kind
}

func simplePathOnFans(_ *run, kind value.Kind) (machine.FanStep, value.Kind) {
	if kind == value.KindNone {
		return nil, kind
	}
	var objects []value.Value
	return func(r *run, fan *machine.Fan) error {
		objects = fan.Child.AppendPath(objects[:0])
		before := objects[1:]
		if value.HasRepeat(before) {
			fan.Handles = fan.Handles[:0]
		}
		for _, visited := range before {
			if r.Graph.Holds(kind, visited) {
				fan.Handles = without(fan.Handles, visited.Handle())
			}
		}
		return r.Charge(len(objects))
	}, kind
}

// without removes every copy of a handle, in place.
func without(handles []int32, unwanted int32) []int32 {
	for i, handle := range handles {
		if handle == unwanted {
			kept := handles[:i]
			for _, handle := range handles[i+1:] {
				if handle != unwanted {
					kept = append(kept, handle)
				}
			}
			return kept
		}
	}
	return handles
}

func (c *comparison) onFans(_ *run, kind value.Kind) (machine.FanStep, value.Kind) {
	if kind == value.KindNone || c.start != nil || c.pop != machine.Peek || c.p != c.leaves[0] || len(c.keys) == 0 {
		return nil, kind
	}
	return (&fanComparison{p: c.p, key: c.keys[0]}).keep, kind
}

// fanComparison is a where() of one comparison with one name, whose operand is the same for a whole fan.
type fanComparison struct {
	p   *predicate.P
	key machine.Key
	// members marks, by handle, the elements of the collection called marked, which had size distinct items.
	members []bool
	marked  value.Value
	size    int
}

func (c *fanComparison) keep(r *run, fan *machine.Fan) error {
	operand, err := require(r, &fan.Child, c.key, machine.Peek)
	if err != nil {
		return err
	}
	if c.p.Op == predicate.Neq && r.Graph.Holds(fan.Kind, operand) {
		fan.Handles = without(fan.Handles, operand.Handle())
		return nil
	}
	marked := (c.p.Op == predicate.Within || c.p.Op == predicate.Without) && c.mark(r, fan.Kind, operand)
	kept := fan.Handles[:0]
	for _, handle := range fan.Handles {
		holds := marked && c.members[handle] == (c.p.Op == predicate.Within)
		if !marked {
			if holds, err = c.p.Against(r.Graph.Element(fan.Kind, handle), operand); err != nil {
				return err
			}
		}
		if holds {
			kept = append(kept, handle)
		}
	}
	fan.Handles = kept
	return nil
}

// mark notes the members of the first side effect that it is given, which only ever grows, and reports whether this is it.
func (c *fanComparison) mark(r *run, kind value.Kind, collection value.Value) bool {
	if c.members == nil && collection.Kind() == value.KindBulkSet {
		c.members, c.marked = make([]bool, r.Graph.Slots(kind)), collection
	}
	if c.members == nil || collection != c.marked {
		return false
	}
	for _, item := range collection.Map().Keys()[c.size:] {
		if r.Graph.Holds(kind, item) {
			c.members[item.Handle()] = true
		}
	}
	c.size = collection.Map().Len()
	return true
}

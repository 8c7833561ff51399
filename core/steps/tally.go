package steps

import (
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// tally is groupCount().
type tally struct {
	by   *machine.By
	name string
	*counts
}

// counts maps keys to Long counts.
type counts struct {
	table *value.Map
	// shared is set while a value refers to table. The first frozen counts are in memory that some value reads.
	shared bool
	frozen int
}

func (c *counts) count(key value.Value, bulk int64) (total value.Value, err error) {
	if c.shared {
		c.table, c.shared, c.frozen = c.table.Successor(), false, c.table.Len()
	}
	at, _ := c.table.Intern(key)
	if at < c.frozen {
		c.table, c.frozen = c.table.Clone(), 0
	}
	return addTo(&c.table.Values()[at], bulk)
}

func addTo(cell *value.Value, bulk int64) (value.Value, error) {
	n, err := machine.AddBulk(cell.Int64(), bulk)
	*cell = value.Long(n)
	return *cell, err
}

func newTally(b *builder) collector {
	return &tally{by: b.By(b.Modulator("by")), name: b.Get("name").Str(), counts: &counts{table: new(value.Map)}}
}

func (c *tally) seed(initial value.Value) bool {
	c.table = initial.Map().Clone()
	return initial.IsMap()
}

func (c *tally) share(other collector) bool {
	first, ok := other.(*tally)
	if ok {
		c.counts = first.counts
	}
	return ok
}

func (c *tally) reset() { c.table.Clear() }

func (c *tally) add(r *run, batch []traverser) error {
	for i := range batch {
		key, err := c.by.Apply(r, &batch[i])
		if !key.IsNone() && err == nil {
			var total value.Value
			total, err = c.count(key, batch[i].Bulk)
			r.Filed(c.name, key, func() value.Value { return total })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *tally) result(*run) (value.Value, error) { return c.table.InHashOrder().Value(), nil }

package steps

import (
	"gremlin-playground/core/graph"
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
			if total, err = c.count(key, batch[i].Bulk); c.name != "" {
				r.Fed(c.name, key, total)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *tally) result(*run) (value.Value, error) { return c.table.InHashOrder().Value(), nil }

// absorber counts a fan without making traversers of it, if the key is the object or one of its properties.
func (c *tally) absorber(kind value.Kind) machine.Sieve {
	switch {
	case kind == value.KindNone && c.by.IsIdentity():
		return func(_ *run, fan *machine.Fan) (err error) {
			for i := 0; i < len(fan.Values) && err == nil; i++ {
				_, err = c.count(fan.Values[i], fan.Child.Bulk)
			}
			return err
		}
	case kind == value.KindNone || c.by.Property() == nil:
		return nil
	}
	// rows guesses each code's row in the table. A reset makes the guess wrong, so it is checked.
	var rows []int32
	one := make([]traverser, 1)
	return func(r *run, fan *machine.Fan) (err error) {
		column := c.by.Property().Column(kind)
		if column != nil && rows == nil {
			rows = make([]int32, len(column.Values()))
		}
		for i := 0; i < len(fan.Handles) && err == nil; i++ {
			if column == nil || column.Code(fan.Handles[i]) <= graph.Complex {
				one[0] = traverser{Value: r.Graph.Element(kind, fan.Handles[i]), Bulk: fan.Child.Bulk}
				err = c.add(r, one)
				continue
			}
			code := column.Code(fan.Handles[i])
			row, key := int(rows[code]), column.Values()[code]
			if row >= c.table.Len() || c.table.Keys()[row] != key {
				row, _ = c.table.Intern(key)
				rows[code] = int32(row)
			}
			_, err = addTo(&c.table.Values()[row], fan.Child.Bulk)
		}
		return err
	}
}

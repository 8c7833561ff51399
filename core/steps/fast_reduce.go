package steps

import (
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// onFans lets count(), groupCount() and the arithmetic on values take a fan whole.
func (d *reducer) onFans(_ *run, kind value.Kind) (machine.FanStep, value.Kind) {
	switch a := d.accumulator.(type) {
	case *counter:
		return a.addFan, kind
	case *tally:
		return a.onFans(kind), kind
	case scalarAccumulator:
		if kind == value.KindNone {
			return func(r *run, fan *machine.Fan) error { return addValues(r, a, fan) }, kind
		}
	}
	return nil, kind
}

func (c *counter) addFan(_ *run, fan *machine.Fan) error {
	n, err := machine.MulBulk(fan.Child.Bulk, int64(fan.Len()))
	if err == nil {
		c.n, err = machine.AddBulk(c.n, n)
	}
	return err
}

func addValues(r *run, sum scalarAccumulator, fan *machine.Fan) error {
	for _, v := range fan.Values {
		if err := sum.addValue(r, v, fan.Child.Bulk); err != nil {
			return err
		}
	}
	return nil
}

// onFans counts a fan without making traversers of it, if the key is the object or one of its properties.
func (c *tally) onFans(kind value.Kind) machine.FanStep {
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

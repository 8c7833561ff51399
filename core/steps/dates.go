package steps

import (
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func dateSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "asDate", Kind: plan.Map,
		Doc:     "Reads an ISO 8601 string, or milliseconds since 1970, as a date.",
		Example: `g.inject("2015-10-27", 1445904000000).asDate()`,
		Build:   mapEach(asDate),
		Differences: differences{{
			In37: "It gives a Date, which has no offset.", In38: "It gives an OffsetDateTime.",
			Example: `g.inject("2015-10-27T09:00+02:00").asDate()`,
			Change: func(d *plan.Decl) {
				d.Build = mapEach(func(v value.Value) (value.Value, error) {
					date, err := asDate(v)
					return date.AsJavaDate(), err
				})
			},
		}},
	}, {
		Name: "dateAdd", Kind: plan.Map, Shapes: "unit:DT, amount:int",
		Doc:     "Adds seconds, minutes, hours or days to a date.",
		Example: `g.inject(datetime("2015-10-27T09:00Z")).dateAdd(DT.day, 7)`,
		Build:   build(buildDateAdd),
	}, {
		Name: "dateDiff", Kind: plan.Map, Shapes: "other:date/traversal",
		Doc:     "Gives the milliseconds by which a date is later than another. Null counts as the start of 1970.",
		Example: `g.inject(datetime("2015-10-27T09:00Z")).dateDiff(datetime("2015-10-27T08:59Z"))`,
		Build:   build(func(b *builder) op { return newDateDiff(b) }),
		Differences: differences{{
			In37: "It gives whole seconds.", In38: "It gives milliseconds.",
			Example: `g.inject(datetime("2015-10-27T09:00Z")).dateDiff(datetime("2015-10-27T08:59Z"))`,
			Change: builds(func(b *builder) op {
				diff := newDateDiff(b)
				return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
					milliseconds, err := diff(r, t)
					return value.Long(milliseconds.Int64() / 1000), err
				})
			}),
		}},
	}}
}

func asDate(v value.Value) (value.Value, error) {
	switch {
	case v.Kind() == value.KindDateTime:
		return v, nil
	case v.IsFixed() || v.IsWhole() && v.Big().IsInt64():
		return value.DateTime(time.UnixMilli(v.Int64()).UTC()), nil
	case v.IsString():
		if date, ok := value.ParseDateTime(v.Str()); ok {
			return date, nil
		}
	}
	return v, cannotParse(v, "OffsetDateTime").
		WithHint("asDate() takes a string such as \"2023-08-02T10:30:00Z\", or a whole number of milliseconds")
}

func buildDateAdd(b *builder) op {
	amount := b.Get("amount").Int64()
	if amount != int64(int32(amount)) {
		return b.Fail("dateAdd() takes an amount that fits an Integer, but found %d", amount)
	}
	seconds := amount * map[string]int64{"second": 1, "minute": 60, "hour": 3600, "day": 86400}[b.Get("unit").TokenOf("DT")]
	return machine.Mapping(func(_ *run, t *traverser) (value.Value, error) {
		if t.Value.Kind() != value.KindDateTime {
			return value.None, notADate("dateAdd() accept only OffsetDateTime or Date (deprecated)", t.Value)
		}
		// Whole seconds reach further than a Duration, which ends at 292 years.
		date := t.Value.Time()
		date = time.Unix(date.Unix()+seconds, int64(date.Nanosecond())).In(date.Location())
		if year := date.Year(); max(year, -year) > 999_999_999 {
			return value.None, diag.Failf("dateAdd() went past the year 999,999,999")
		}
		return value.DateTime(date), nil
	})
}

func newDateDiff(b *builder) machine.Mapping {
	const wanted = "DateDiff can only take OffsetDateTime or Date (deprecated) as argument"
	operand := required(b, b.Get("other"))
	return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
		if t.Value.Kind() != value.KindDateTime {
			return value.None, notADate(wanted, t.Value)
		}
		switch other, err := operand(r, t); {
		case err != nil:
			return value.None, err
		case other.IsNull():
			return millisecondsBetween(time.Unix(0, 0), t.Value.Time())
		case other.Kind() != value.KindDateTime:
			return value.None, notADate(wanted, other)
		default:
			return millisecondsBetween(other.Time(), t.Value.Time())
		}
	})
}

// millisecondsBetween rounds toward zero, and fails if the result does not fit a Long.
func millisecondsBetween(from, to time.Time) (value.Value, error) {
	seconds, nanos := to.Unix()-from.Unix(), int64(to.Nanosecond()-from.Nanosecond())
	switch {
	case seconds > 0 && nanos < 0:
		seconds, nanos = seconds-1, nanos+1e9
	case seconds < 0 && nanos > 0:
		seconds, nanos = seconds+1, nanos-1e9
	}
	whole, err := value.Mul(value.Long(seconds), value.Long(1000))
	if err != nil {
		return value.None, err
	}
	return value.Add(whole, value.Long(nanos/1e6))
}

func notADate(wanted string, found value.Value) error {
	return diag.Failf("%s, encountered %s", wanted, found.Describe()).WithHint("asDate() reads a string or a number as a date")
}

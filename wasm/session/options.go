package session

import (
	"cmp"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/strategy"
)

// limits are the budgets that a user may change. One that is left out has its default.
type limits struct {
	Seconds, Traversers, Results, Megabytes, Events int64 `ts:"optional"`
}

// smallLimits are the defaults on a phone, whose browser ends a tab long before a laptop's would.
var smallLimits = limits{Traversers: 1_000_000, Results: 200_000, Megabytes: 160, Events: 500_000}

// withDefaults fills in the limits that are left out, and bounds the others.
func (s *session) withDefaults(l limits) limits {
	usual := machine.Limits{}.WithDefaults()
	var small limits
	if s.smallDevice {
		small = smallLimits
	}
	pick := func(given, small, usual int64) int64 { return cmp.Or(max(0, min(given, 2e9)), small, usual) }
	return limits{
		pick(l.Seconds, small.Seconds, int64(usual.Time/time.Second)), pick(l.Traversers, small.Traversers, int64(usual.Traversers)),
		pick(l.Results, small.Results, int64(usual.Results)), pick(l.Megabytes, small.Megabytes, usual.Memory>>20),
		pick(l.Events, small.Events, int64(usual.Events)),
	}
}

// options are the settings under which a script runs.
type options struct {
	Dialect, Schedule string
	// Optimize is true if it is left out.
	Optimize    *bool
	Partitions  int
	PartitionBy string
	Limits      limits
	// Looks says how each label is shown.
	Looks []look `ts:"optional"`
}

// request returns a request to run a script under the options and with the session's variables.
// Stop can end it, and the last run's trace stays valid.
func (s *session) request(script string, o options) core.Request {
	l := s.withDefaults(o.Limits)
	method, key, _ := strings.Cut(o.PartitionBy, ":")
	request := core.Request{
		Script: script, Dialect: o.Dialect, Schedule: o.Schedule, Yield: s.yield,
		Console: true, Variables: s.variables, KeepHandles: true,
		Partitioning: machine.Partitioning{Count: o.Partitions, Method: method, Key: key},
		Limits: machine.Limits{
			Time: time.Duration(l.Seconds) * time.Second, Traversers: int(l.Traversers), Results: int(l.Results),
			Memory: l.Megabytes << 20, Events: int(l.Events),
		},
	}
	if o.Optimize != nil && !*o.Optimize {
		request.Optimize = strategy.BulkingOnly
	}
	return request
}

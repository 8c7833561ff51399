package session

import (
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

func defaultLimits() limits {
	l := machine.Limits{}.WithDefaults()
	return limits{int64(l.Time / time.Second), int64(l.Traversers), int64(l.Results), l.Memory >> 20, int64(l.Events)}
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

// request returns a request to run a script under the options, which Stop can end.
func (s *session) request(script string, o options) core.Request {
	bounded := func(limit int64) int64 { return max(0, min(limit, 2e9)) }
	method, key, _ := strings.Cut(o.PartitionBy, ":")
	request := core.Request{
		Script: script, Dialect: o.Dialect, Schedule: o.Schedule, Yield: s.yield,
		Partitioning: machine.Partitioning{Count: o.Partitions, Method: method, Key: key},
		Limits: machine.Limits{
			Time: time.Duration(bounded(o.Limits.Seconds)) * time.Second, Traversers: int(bounded(o.Limits.Traversers)),
			Results: int(bounded(o.Limits.Results)), Memory: bounded(o.Limits.Megabytes) << 20, Events: int(bounded(o.Limits.Events)),
		},
	}
	if o.Optimize != nil && !*o.Optimize {
		request.Optimize = strategy.BulkingOnly
	}
	return request
}

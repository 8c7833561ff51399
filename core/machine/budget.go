package machine

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"time"

	"gremlin-playground/core/diag"
)

// Limits bound one script. A zero field takes its default.
type Limits struct {
	// Time defaults to 10 s.
	Time time.Duration
	// Work counts traversers handled and items touched, for hosts whose clock stands still. By default it is unbounded.
	Work int64
	// Traversers bounds how many wait at once. It defaults to 4,000,000.
	Traversers int
	// Memory bounds the growth of the heap, in bytes. It defaults to 512 MiB.
	Memory int64
	// Results bounds the halted traversers of one traversal. It defaults to 2,000,000.
	Results int
	// Events bounds a trace, which then stops while the run goes on. It defaults to 1,250,000.
	Events int
}

// WithDefaults returns l with its zero fields filled in.
func (l Limits) WithDefaults() Limits {
	return Limits{
		Time: cmp.Or(l.Time, 10*time.Second), Work: l.Work, Traversers: cmp.Or(l.Traversers, 4_000_000),
		Memory: cmp.Or(l.Memory, 512<<20), Results: cmp.Or(l.Results, 2_000_000), Events: cmp.Or(l.Events, 1_250_000),
	}
}

// Progress is what a long run reports between batches.
type Progress struct {
	Work    int64
	Elapsed time.Duration
}

const (
	workPerCheck = 1 << 13
	pauseEvery   = 20 * time.Millisecond
)

// Budget is what a script may still spend. All its traversals and loops charge the same one.
type Budget struct {
	ctx    context.Context
	limits Limits
	yield  func(Progress) bool

	// credit is the work that may be done before the next check.
	credit             int
	work               int64
	started, lastPause time.Time
	// baseline is the size of the heap at the first pause. Short runs never measure it.
	baseline uint64
	spent    error
}

// NewBudget starts the clock. If yield is not nil it is called every few tens of milliseconds,
// and stops the run by returning false.
func NewBudget(ctx context.Context, limits Limits, yield func(Progress) bool) *Budget {
	now := time.Now()
	return &Budget{ctx: ctx, limits: limits.WithDefaults(), yield: yield, credit: workPerCheck, started: now, lastPause: now}
}

// Limits returns the limits in force.
func (b *Budget) Limits() Limits { return b.limits }

// Charge accounts for work, in units of about one traverser handled, and fails when the run must end.
func (b *Budget) Charge(work int) error {
	b.credit -= work
	if b.credit > 0 {
		return nil
	}
	return b.check()
}

// Reserve accounts for one allocation of that many bytes, before it is made.
func (b *Budget) Reserve(bytes int64) error {
	if bytes < 0 || bytes > b.limits.Memory/2 {
		return b.outOfMemory()
	}
	return b.Charge(int(bytes / 32))
}

func (b *Budget) check() error {
	if b.spent == nil {
		b.work += int64(workPerCheck - b.credit)
		b.credit, b.spent = workPerCheck, b.checkAndPause()
	}
	if b.spent != nil {
		b.credit = 0
	}
	return b.spent
}

func (b *Budget) checkAndPause() error {
	now := time.Now()
	elapsed := now.Sub(b.started)
	// Where the clock stands still, about one check in four pauses.
	pausesByWork := elapsed <= 0 && b.work%(8*workPerCheck) < 2*workPerCheck
	switch {
	case b.limits.Work > 0 && b.work > b.limits.Work:
		return limitError("work", "the run passed its work limit of %d", b.limits.Work)
	case elapsed > b.limits.Time:
		return limitError("time", "the run passed its time limit of %v", b.limits.Time)
	case b.ctx.Err() != nil:
		return stopped()
	case now.Sub(b.lastPause) < pauseEvery && !pausesByWork:
		return nil
	}
	if b.yield != nil && !b.yield(Progress{b.work, elapsed}) {
		return stopped()
	}
	if b.ctx.Done() != nil {
		runtime.Gosched() // WASM has no preemption, so whatever would cancel the context needs its turn.
	}
	err := b.checkMemory()
	b.lastPause = time.Now()
	return err
}

func (b *Budget) checkMemory() error {
	growth := func() int64 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		if b.baseline == 0 || stats.HeapAlloc < b.baseline {
			b.baseline = stats.HeapAlloc
		}
		return int64(stats.HeapAlloc - b.baseline)
	}
	if growth() > b.limits.Memory {
		// Much of it may be garbage. A run that stays near the limit would do nothing but collect.
		runtime.GC()
		if growth() > b.limits.Memory/4*3 {
			return b.outOfMemory()
		}
	}
	return nil
}

func (b *Budget) outOfMemory() error {
	return limitError("memory", "the run passed its memory limit of %d MB", b.limits.Memory>>20)
}

// TooManyTraversers returns the error of passing that limit.
func (b *Budget) TooManyTraversers() error {
	return limitError("traversers", "the run passed its limit of %d waiting traversers", b.limits.Traversers)
}

func stopped() error { return &diag.Error{Limit: "stop", Msg: "the run was stopped"} }

func limitError(limit, format string, args ...any) *diag.Error {
	return &diag.Error{Limit: limit, Msg: fmt.Sprintf(format, args...),
		Hint: "narrow the query with times(), until(), simplePath() or limit(), or raise the limit"}
}

package machine

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/slab"
	"gremlin-playground/core/value"
)

// Schedule says which inbox runs next, and how much of it. The steps are the same under all four.
type Schedule uint8

// The schedules.
const (
	// Hybrid runs the step furthest along, a batch at a time.
	Hybrid Schedule = iota
	// Depth runs the step furthest along, one traverser at a time.
	Depth
	// Breadth runs each step on its whole inbox, merging equal traversers first.
	Breadth
	// Computer is Breadth in supersteps: a traverser that moves to another vertex waits as a message.
	Computer
)

// ScheduleNames lists the schedules' names, in the order of their values.
func ScheduleNames() []string { return []string{"hybrid", "depth", "breadth", "computer"} }

func (s Schedule) String() string { return ScheduleNames()[s] }

// Config is what a run needs besides its plan.
type Config struct {
	Graph    *graph.Graph
	Budget   *Budget
	Schedule Schedule
	// Trace records events. The graph must be between Begin and Commit for its changes to be among them.
	Trace        bool
	Partitioning Partitioning
	// Host is the engine's own, for the steps that reach its files and services.
	Host any
}

// Run is one execution of a plan.
type Run struct {
	Config
	Plan  *plan.Plan
	Needs plan.Needs

	root        *Frame
	frames      []*Frame
	bags        []*Bag
	sideEffects map[string]*SideEffect
	sack        sackRules
	// fullPaths is set while traversers record every location, for a step or for the trace.
	fullPaths bool
	// needed lists the labels of each step that has one which the plan reads.
	needed []*[]string
	// merger is the bag in which an inbox is merged.
	merger *Bag
	// failure is an error met where none can be returned. The driver reports it after the turn.
	failure error

	// closing is the frame whose running step wants no more input.
	closing *Frame
	// cleanups run when the run closes, the last first.
	cleanups []func()

	// fan and scanned are scratch for the steps that nothing is fused to.
	fan, scanned Fan

	nodes   slab.Slab[pathNode]
	extras  slab.Slab[extra]
	buffers *buffers

	// trace is nil in an untraced run, and tracer also once the trace is full.
	trace    *Trace
	tracer   *tracer
	computer *computer
}

// sackRules are the arguments of withSack and withBulk.
type sackRules struct {
	initial *extra
	supply  *plan.Lambda
	merge   Operator
	oneBulk bool
}

// Compile prepares a plan to run. Call Close when done with it.
func Compile(p *plan.Plan, config Config) (*Run, error) {
	r := &Run{Config: config, Plan: p, Needs: p.Needs()}
	r.buffers, _ = bufferPool.Get().(*buffers)
	if p.Computer {
		r.Schedule = Computer
	}
	r.fullPaths = r.Needs.Path || r.Trace
	if err := r.configure(); err != nil {
		return nil, err
	}
	c := &compiler{run: r}
	r.root = c.frame(p.Root, p.Root.Last(), false)
	if c.err != nil {
		return nil, c.err
	}
	if r.Trace {
		r.tracer = newTracer(r)
		r.trace = r.tracer.Trace
	}
	if r.Schedule == Computer {
		var err error
		if r.computer, err = newComputer(r); err != nil {
			return nil, err
		}
	}
	seed := Traverser{Value: value.None, Bulk: 1, extra: r.sack.initial}
	if r.root.entry.role != roleStep { // The arms of g.union() share one sack.
		r.supplySack(&seed)
	}
	r.root.restart([]Traverser{seed})
	return r, nil
}

func (r *Run) configure() error {
	for i := range r.Plan.Options {
		switch option := &r.Plan.Options[i]; option.Name {
		case "withSack":
			r.sack.initial = &extra{sack: option.Get("initial")}
			r.sack.supply, r.sack.merge = plan.LambdaIn(option.Get("initial")), OperatorOf(option.Get("merge"))
		case "withBulk":
			r.sack.oneBulk = !option.Get("on").Bool()
		case "withSideEffect":
			s := r.SideEffect(option.Get("name").Str())
			s.Initial, s.Reducer = option.Get("initial"), OperatorOf(option.Get("reducer"))
			s.Operator = option.Get("reducer").TokenOf("Operator")
			if supply := plan.LambdaIn(s.Initial); supply != nil {
				var err error
				if s.Initial, err = supply.Call(); err != nil {
					return diag.At(option.Span, err)
				}
			}
		}
	}
	return nil
}

// NewTraverser returns a traverser at v with no history.
func (r *Run) NewTraverser(v value.Value) Traverser {
	t := Traverser{Value: v, Bulk: 1, extra: r.sack.initial, unrecorded: !v.IsNone()}
	r.supplySack(&t)
	return t
}

func (r *Run) supplySack(t *Traverser) {
	if r.sack.supply != nil {
		sack, err := r.sack.supply.Call()
		r.fail(err)
		r.SetSack(t, sack)
	}
}

// Next runs until some traversers halt and returns them, valid until the next call. It returns none at the end.
func (r *Run) Next() ([]Traverser, error) { return r.root.Next() }

// Results runs until at least limit traversers have halted, counting bulk, or to the end if limit is negative.
func (r *Run) Results(limit int64) ([]plan.Result, error) {
	var results []plan.Result
	for limit != 0 {
		batch, err := r.root.take(limit)
		if len(batch) == 0 {
			return results, err
		}
		if len(results)+len(batch) > r.Budget.limits.Results {
			return nil, diag.At(r.Plan.Root.Last().Span,
				limitError("results", "the run passed its limit of %d results", r.Budget.limits.Results))
		}
		if r.trace != nil && r.trace.Truncated && r.Needs.Path {
			r.trace.addLatePaths(batch)
		}
		results = slices.Grow(results, len(batch))
		for i := range batch {
			if limit > 0 {
				limit -= batch[i].Bulk
			}
			results = append(results, plan.Result{Value: batch[i].Value, Bulk: batch[i].Bulk})
		}
	}
	return results, nil
}

// OnClose has Close call cleanup, for a step whose changes last only as long as the run.
func (r *Run) OnClose(cleanup func()) { r.cleanups = append(r.cleanups, cleanup) }

// Discard runs to the end and keeps no result.
func (r *Run) Discard() error { return r.root.Drain(nil) }

// Close frees the run's buffers for later runs, and returns its trace, or nil if it was not traced.
func (r *Run) Close() *Trace {
	if r.tracer != nil {
		r.tracer.finish()
		r.tracer = nil
	}
	for ; len(r.cleanups) > 0; r.cleanups = r.cleanups[:len(r.cleanups)-1] {
		r.cleanups[len(r.cleanups)-1]()
	}
	// The traversers left in the buffers would keep alive all the records that the graph is about to free.
	if r.buffers != nil && !r.Graph.Wasteful() {
		for _, f := range r.frames {
			for _, in := range f.instrs {
				r.buffers.recycle(in.inbox.items)
			}
			r.buffers.recycle(f.halt.inbox.items)
		}
		for _, bag := range r.bags {
			r.buffers.recycle(bag.items)
		}
		bufferPool.Put(r.buffers)
	}
	r.buffers = nil
	if r.trace != nil {
		r.trace.trim()
	}
	return r.trace
}

// Charge accounts for work inside a long operation, and fails when the run must end.
func (r *Run) Charge(work int) error { return r.Budget.Charge(work) }

// Reserve accounts for one large allocation before it is made.
func (r *Run) Reserve(bytes int64) error { return r.Budget.Reserve(bytes) }

func (r *Run) fail(err error) {
	if r.failure == nil {
		r.failure = err
	}
}

func (r *Run) checkSize(v value.Value) {
	if v.Depth() != 0 {
		r.checkExtent(v)
	}
}

func (r *Run) checkExtent(v value.Value) {
	r.Budget.credit -= min(v.Weight(), workPerCheck) // Whatever follows may hash or print all of it.
	if v.Depth() > value.MaxDepth {
		r.fail(TooDeep())
	} else if v.Weight() > value.MaxWeight {
		r.fail(&diag.Error{Limit: "size", Msg: "a value passed the size limit of 16 million items"})
	}
}

// TooDeep returns the error of a value that nests past value.MaxDepth.
func TooDeep() error {
	return &diag.Error{Limit: "nesting", Msg: "a value passed the nesting limit of 200 levels",
		Hint: "each pass of a loop that folds adds a level; unfold() takes one away"}
}

// AddBulk returns a + b, and fails rather than wrap.
func AddBulk(a, b int64) (int64, error) {
	if sum := a + b; sum >= 0 {
		return sum, nil
	}
	return 0, overflow()
}

// MulBulk returns a * b, and fails rather than wrap.
func MulBulk(a, b int64) (int64, error) {
	bothSmall := a|b < 1<<31
	if product := a * b; bothSmall || product/a == b && product > 0 {
		return product, nil
	}
	return 0, overflow()
}

func overflow() error {
	return &diag.Error{Limit: "bulk", Msg: "bulk overflow: more than the limit of 9,223,372,036,854,775,807 traversers",
		Hint: "the number of walks grows exponentially with their length; make fewer passes, or add dedup() or simplePath()"}
}

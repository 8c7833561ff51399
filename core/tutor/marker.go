package tutor

import (
	"context"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
)

const pauseEvery = 20 * time.Millisecond

// marker runs the answer and the solution.
type marker struct {
	Exercise
	answer  string
	ctx     context.Context
	request core.Request
	engine  *core.Engine
	probe   *probe
	// author is the author's graph, copied on first use.
	author *sketch
	// onlyWrites is set if the exercise is about the graph that it leaves, whatever the last statement gives.
	onlyWrites bool
	lastPause  time.Time
	// stopped is the error that ends the marking.
	stopped error
}

// sampleGraph matches the call with which tutorials begin. Left in, it would put the same graph in place of each of ours.
var sampleGraph = lazily(`TinkerFactory\.create\w+\(\)`)

func newMarker(ctx context.Context, exercise Exercise, answer core.Request) (*marker, error) {
	m := &marker{Exercise: exercise, answer: answer.Script, ctx: ctx, request: answer, engine: core.New(), probe: new(probe)}
	m.request.Trace = false
	if exercise.Strict && !sampleGraph().MatchString(exercise.Solution) {
		for call := sampleGraph().FindString(m.answer); call != ""; call = sampleGraph().FindString(m.answer) {
			m.answer = strings.ReplaceAll(m.answer, call, "graph"+strings.Repeat(" ", len(call)-len("graph")))
		}
	}
	return m, m.engine.AddStrategies(m.probe.strategy())
}

func (m *marker) authorsSketch() *sketch {
	if m.author == nil {
		m.author = sketchOf(m.Graph)
	}
	return m.author
}

func (m *marker) onAuthorsGraph() (given, wanted *outcome) {
	given, wanted = m.tryOnAuthorsGraph(m.answer, 0), m.tryOnAuthorsGraph(m.Solution, 0)
	if given.writes || wanted.writes {
		// A dry run has rolled back what there is to compare.
		given, wanted = m.run(m.answer, m.authorsSketch(), 0), m.run(m.Solution, m.authorsSketch(), 0)
		m.onlyWrites = wanted.givesOnlyWhatItWrote()
	}
	return given, wanted
}

func (m *marker) tryOnAuthorsGraph(script string, work int64) *outcome {
	m.engine.SetGraph(m.Graph)
	return m.execute(script, work, true)
}

// run runs a script on a graph of its own. work is its limit, or 0 for the request's.
func (m *marker) run(script string, s *sketch, work int64) *outcome {
	g, err := s.build()
	if err != nil {
		return &outcome{err: err}
	}
	m.engine.SetGraph(g)
	o := m.execute(script, work, false)
	if m.Strict {
		o.before, o.after = s, m.engine.Graph()
		if o.after != g {
			o.before = new(sketch)
		}
	}
	return o
}

func (m *marker) execute(script string, work int64, dry bool) *outcome {
	m.pause()
	if m.stopped != nil {
		return &outcome{err: m.stopped}
	}
	request := m.request
	request.Script, request.DryRun, request.Variables = script, dry, variablesOn(m.engine.Graph(), request.Variables)
	if work > 0 {
		request.Limits.Work = work
	}
	reply, err := m.engine.Run(m.ctx, request)
	if diag.LimitOf(err) == "stop" {
		m.stopped = err
	}
	return &outcome{results: reply.Results, err: err, writes: reply.Changed}
}

// pause lets the host stop the marking, since its runs are too short to do that themselves.
func (m *marker) pause() {
	if m.stopped != nil || time.Since(m.lastPause) < pauseEvery {
		return
	}
	if m.ctx.Err() != nil || m.request.Yield != nil && !m.request.Yield(machine.Progress{}) {
		m.stopped = &diag.Error{Limit: "stop", Msg: "the check was stopped"}
	}
	m.lastPause = time.Now()
}

package session

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"runtime"
	"strconv"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/script"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
	"gremlin-playground/samples"
	"gremlin-playground/wasm/view"
)

const (
	mostNotes      = 200
	mostSupersteps = 5000
)

type runArgs struct {
	options
	Script string
	Scope  debug.Scope
	// Variables maps names to GraphSON.
	Variables jsontext.Value
	// TimeoutMs, unless it is 0, replaces the limit in seconds.
	TimeoutMs       float64
	Trace, ReadOnly bool
	// ForProgram is set by the JavaScript API, which wants all the results at once and no drawing.
	ForProgram bool
	// Session has a program's run share variables with others, as the page's always do.
	Session bool
}

type step struct {
	Text, Kind, Role string
	Depth, From, To  int
}

type rewrite struct{ Strategy, Before, After string }

type superstep struct {
	End, Local, Crossing int
	Bulk                 string
}

// ran tells of a run. Declined means that the script would have changed the graph, and the request was read-only.
type ran struct {
	consoleState
	// Grown is how many megabytes the engine took from the host during the run. WebAssembly cannot give them back.
	Grown int64
	// Server is the address of the server that ran the script, if one did. The page fills it in.
	Server                                string
	Error                                 *message
	OverLimit, Stopped, Declined, Changed bool
	Notes                                 []message
	Printed                               []string
	Ms                                    float64
	Results                               int
	Bulk                                  string
	// Needs names a large sample graph that TinkerFactory asked for, and provide must give.
	Needs      string
	Tabular    bool
	Events     int
	Truncated  bool
	Steps      []step
	Rewrites   []rewrite
	Supersteps []superstep
	// FailedAt is the last moment of the traverser that the run failed on. Ticks counts the steps of encoded programs.
	FailedAt, Ticks int
	Summary         summary
	Drawing         debug.Drawing
	// Files holds the reply of gremlin batch, for a program.
	Files []format.File
}

func (s *session) run(args runArgs) (ran, error) {
	s.forget()
	s.adopt(args.Scope, args.Looks)
	reply, size := new(core.Reply), args.engineSize()
	request, err := s.requestOf(args)
	if s.stopped.Load() { // while it waited for its turn
		err = errors.New("the run was stopped")
	} else if err == nil {
		if !args.ForProgram {
			s.last.early = s.adviseEarly(request)
		}
		own := request
		own.KeepHandles = false
		reply, err = s.engine.Run(context.Background(), own)
	}
	if err == nil && request.Console && !request.DryRun {
		s.variables = reply.Variables
	}
	if !args.ForProgram {
		out := s.describeRun(request, reply, err)
		out.Grown = args.engineSize() - size
		return out, nil
	}
	out := ran{Files: answerProgram(reply, err)}
	if args.Session {
		out.Outputs, out.Variables = describeOutputs(reply, false, positionsIn(request.Script)), script.List(s.variables)
	}
	if err == nil && reply.Trace != nil {
		s.replay = s.replayOf(reply, request)
		out.describeTrace(reply, s.replay, positionsIn(request.Script))
	}
	return out, nil
}

// engineSize returns the megabytes that the engine has taken from the host. A program is spared the cost of asking.
func (args runArgs) engineSize() int64 {
	var stats runtime.MemStats
	if !args.ForProgram {
		runtime.ReadMemStats(&stats)
	}
	return int64(stats.Sys >> 20)
}

// requestOf returns the request of a run, with the variables that came as GraphSON.
func (s *session) requestOf(args runArgs) (request core.Request, err error) {
	request = s.request(args.Script, args.options)
	request.Trace, request.DryRun, request.Variables = args.Trace, args.ReadOnly, map[string]value.Value{}
	if request.Console = !args.ForProgram || args.Session; request.Console {
		maps.Copy(request.Variables, s.variables)
	}
	if args.TimeoutMs > 0 {
		request.Limits.Time = time.Duration(args.TimeoutMs * float64(time.Millisecond))
	}
	for name, json := range args.Variables.Members() {
		if request.Variables[name], err = graphson.DecodeIn(s.engine.Graph(), json); err != nil {
			return request, diag.Failf("the variable %s: %v", name, err)
		}
	}
	return request, nil
}

// describeRun keeps a run for the page to ask about, and returns what the page shows at once.
func (s *session) describeRun(request core.Request, reply *core.Reply, err error) ran {
	out := ran{Needs: samples.WantedBy(err), OverLimit: phrase.OneOf(diag.LimitOf(err), "time traversers results memory")}
	// A run that finished before it heard Stop stands, since its changes do.
	out.Stopped, out.Declined = s.stopped.Load() && err != nil, request.DryRun && reply.Changed
	if out.Changed = reply.Changed && !request.DryRun; out.Changed {
		s.summary = summarize(s.engine.Graph())
	}
	drawn := s.engine.Graph()
	if !out.Stopped && !out.Declined {
		if err == nil {
			s.annotateReport(request, reply)
		}
		where := positionsIn(request.Script)
		out.Error, s.results = where.failure(err), reply.Results
		s.last.request, s.last.reply, s.last.failure = request, reply, err
		out.describeResults(reply, where)
		out.consoleState = s.describeConsole(reply, err != nil, where)
		if reply.Trace != nil {
			s.replay, drawn = s.replayOf(reply, request), reply.Trace.Graph
			s.sources = s.replay.Sources(s.results)
			out.describeTrace(reply, s.replay, where)
		}
	}
	s.setStage(drawn)
	out.Summary, out.Drawing = s.summary, s.stage.Drawing()
	return out
}

func (s *session) replayOf(reply *core.Reply, request core.Request) *debug.Replay {
	if request.Optimize == strategy.BulkingOnly {
		reply.Trace.HideAddedBarriers()
	}
	replay := debug.New(reply.Trace)
	replay.SetCaptions(s.captions)
	return replay
}

func (out *ran) describeResults(reply *core.Reply, where *positions) {
	out.Ms, out.Results, out.Tabular = reply.Elapsed.Seconds()*1000, len(reply.Results), view.IsReport(reply.Results)
	total, bulk := new(big.Int), new(big.Int)
	for _, result := range reply.Results {
		total.Add(total, bulk.SetInt64(result.Bulk))
	}
	out.Bulk, out.Printed = total.String(), reply.Printed[:min(len(reply.Printed), mostRows)]
	for _, note := range reply.Notes[:min(len(reply.Notes), mostNotes)] {
		out.Notes = append(out.Notes, where.message(note.Msg, note.Span))
	}
}

func (out *ran) describeTrace(reply *core.Reply, replay *debug.Replay, where *positions) {
	out.Events, out.Truncated = replay.Len(), reply.Trace.Truncated
	out.FailedAt, out.Ticks = replay.FailedAt(), replay.Ticks()
	for _, s := range replay.Steps() {
		out.Steps = append(out.Steps, step{s.Text, s.Kind, s.Role, s.Depth, where.offset(s.Span.Start), where.offset(s.Span.End)})
	}
	if x := reply.Explanation; x != nil {
		before := x.Original
		for _, r := range x.Rewrites {
			if r.Changed {
				out.Rewrites, before = append(out.Rewrites, rewrite{r.Strategy.Name, before, r.Plan}), r.Plan
			}
		}
	}
	if c := reply.Computer; c != nil {
		for _, s := range c.Supersteps[:min(len(c.Supersteps), mostSupersteps)] {
			out.Supersteps = append(out.Supersteps, superstep{s.End, s.Local, s.Crossing, strconv.FormatInt(s.Bulk, 10)})
		}
	}
}

package session

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/remote"
	"gremlin-playground/wasm/view"
)

// mostNames bounds each list of labels or keys that completion offers.
const mostNames = 1000

type session struct {
	engine  *core.Engine
	breathe func()
	stopped atomic.Bool
	summary summary
	outcome
}

// forget drops the last run's outcome, and lets the next trace have the memory of its trace.
func (s *session) forget() {
	if s.replay != nil {
		s.replay.Recycle()
	}
	s.outcome = outcome{}
}

// outcome is what the last run left to look at.
type outcome struct {
	results []plan.Result
	// replay is nil if nothing was traced. sources holds the moment at which each result halted.
	replay  *debug.Replay
	sources []int32
	stage   *debug.Stage
	views   map[string]view.View
	// exchange is set while a server is answering.
	exchange *remote.Exchange
}

type summary struct {
	Vertices, Edges                int
	VertexLabels, EdgeLabels, Keys []string
}

func summarize(g *graph.Graph) summary {
	schema := g.Schema()
	first := func(names []string) []string { return names[:min(len(names), mostNames)] }
	return summary{g.VertexCount(), g.EdgeCount(), first(schema.VertexLabels), first(schema.EdgeLabels), first(schema.Keys)}
}

func (s *session) yield(machine.Progress) bool {
	s.breathe()
	return !s.stopped.Load()
}

type loaded struct {
	Error   *message
	Notes   []message
	Formats []string
	Summary summary
	Drawing debug.Drawing
}

func (s *session) load(files []format.File) loaded {
	report, err := s.engine.LoadWith(context.Background(), core.Request{Yield: s.yield}, files...)
	if err != nil {
		return loaded{Error: positionsIn("").failure(err)}
	}
	s.summary, s.outcome = summarize(s.engine.Graph()), outcome{stage: debug.NewStage(s.engine.Graph(), nil)}
	reply := loaded{Summary: s.summary, Drawing: s.stage.Drawing()}
	for _, note := range report.Notes {
		reply.Notes = append(reply.Notes, message{Message: note})
	}
	for _, file := range report.Files {
		if !slices.Contains(reply.Formats, file.Format) {
			reply.Formats = append(reply.Formats, file.Format)
		}
	}
	return reply
}

type checked struct{ Error *message }

func (s *session) check(args jsontext.Value) checked {
	request := core.Request{Script: args.Get("script").Text(), Dialect: args.Get("dialect").Text()}
	_, err := s.engine.Check(context.Background(), request)
	return checked{positionsIn(request.Script).failure(err)}
}

type stepDoc struct {
	Name, Kind, Doc string
	Signatures      []string
}

type vocabulary struct {
	Steps  []stepDoc
	Tokens []string
	Limits limits
}

func (s *session) vocabulary() vocabulary {
	v := vocabulary{Tokens: predicate.Names(), Limits: defaultLimits()}
	add := func(decl *plan.Decl, kind string) {
		at := slices.IndexFunc(v.Steps, func(doc stepDoc) bool { return doc.Name == decl.Name })
		if at < 0 {
			v.Steps = append(v.Steps, stepDoc{decl.Name, kind, decl.Doc, decl.Signatures()})
			return
		}
		doc := &v.Steps[at]
		doc.Doc, doc.Signatures = doc.Doc+" "+decl.Doc, append(doc.Signatures, decl.Signatures()...)
	}
	for _, decl := range s.engine.Steps() {
		add(decl, decl.Kind.String())
	}
	for _, decl := range plan.Modulators() {
		add(decl, "modulator")
	}
	for _, decl := range plan.OptionDecls() {
		add(decl, "source option")
	}
	for _, enum := range value.Enums() {
		v.Tokens = append(append(v.Tokens, enum.Name), enum.Tokens...)
	}
	for _, strategy := range s.engine.Strategies() {
		v.Tokens = append(v.Tokens, strategy.Name)
	}
	slices.Sort(v.Tokens)
	v.Tokens = slices.Compact(v.Tokens)
	return v
}

type exported struct{ Losses []string }

func (s *session) export(args jsontext.Value) (exported, []format.File, error) {
	name := args.Get("format").Text()
	if args.Get("what").Text() == "graph" {
		files, err := format.Write(s.engine.Graph(), format.Format(name))
		return exported{format.Losses(s.engine.Graph(), format.Format(name))}, files, err
	}
	write := map[string]func([]plan.Result) ([]byte, error){"json": format.ResultsJSON, "csv": format.ResultsCSV}[name]
	if write == nil {
		return exported{}, nil, fmt.Errorf("results export as json or csv, not %q", name)
	}
	data, err := write(s.results)
	return exported{}, []format.File{{Name: "results." + name, Data: data}}, err
}

type eventPage struct {
	Total int
	Rows  []debug.Event
}

type sought struct {
	At         int
	Breakpoint bool
}

// mostRows bounds one window of events or results.
const mostRows = 1000

// inspect answers the questions about the last run, which change nothing but the drawing.
func (s *session) inspect(op string, args jsontext.Value) (any, error) {
	number := func(name string) int { return int(args.Get(name).Int()) }
	place := debug.Place(args.Get("place").Text())
	if s.stage == nil {
		s.stage = debug.NewStage(s.engine.Graph(), nil)
	}
	switch {
	case op == "rows":
		return s.rows(args.Get("view").Text(), number("from"), min(number("count"), mostRows), ints(args.Get("closed"))), nil
	case op == "element":
		return s.stage.Element(place, number("at")), nil
	case op == "expand":
		var route []debug.Place
		for item := range args.Get("route").Items() {
			route = append(route, debug.Place(item.Text()))
		}
		s.stage.Expand(place)
		s.stage.Include(route)
		return s.stage.Drawing(), nil
	case op == "ancestry":
		return s.ancestry(args), nil
	case !slices.Contains([]string{"events", "moment", "seek"}, op):
		return nil, diag.Failf("unknown operation %q", op)
	case s.replay == nil:
		return nil, errors.New("there is no trace to step through; run the query again")
	case op == "events":
		return eventPage{s.replay.Len(), s.replay.Events(number("from"), min(number("count"), mostRows))}, nil
	case op == "moment":
		return s.replay.Moment(s.stage, number("at"), number("from")), nil
	}
	by, breakpoints := debug.Stride(args.Get("by").Text()), ints(args.Get("breakpoints"))
	at, atBreakpoint := s.replay.Seek(number("from"), by, args.Get("back").Bool(), number("times"), breakpoints)
	return sought{at, atBreakpoint}, nil
}

// haltedAt returns the moment at which a result halted, or 0.
func (s *session) haltedAt(result int) int {
	if result < 0 || result >= len(s.sources) {
		return 0
	}
	return int(s.sources[result])
}

func (s *session) ancestry(args jsontext.Value) debug.Ancestry {
	switch result := args.Get("result"); {
	case s.replay == nil:
		return debug.Ancestry{}
	case result.Exists():
		return s.replay.AncestryAt(s.haltedAt(int(result.Int())))
	}
	return s.replay.AncestryOf(int(args.Get("traverser").Int()), int(args.Get("at").Int()))
}

func (s *session) rows(name string, from, count int, closed []int) view.Page {
	if s.views[name] == nil {
		s.views = map[string]view.View{name: view.Of(name, s.results)}
	}
	page := s.views[name](from, count, closed)
	for i := range page.Rows {
		row := &page.Rows[i]
		if row.At = s.haltedAt(row.Result); row.At > 0 && name == "console" && s.results[row.Result].Value.Kind() != value.KindPath {
			row.Path = s.replay.Route(row.At)
		}
	}
	return page
}

package session

import (
	"errors"
	"slices"

	"gremlin-playground/core/debug"
	"gremlin-playground/core/value"
	"gremlin-playground/wasm/view"
)

// The operations here answer questions about the last run. They change nothing but the drawing.

// mostRows bounds one window of events or results.
const mostRows = 1000

var errNoTrace = errors.New("there is no trace to step through; run the query again")

type rowsArgs struct {
	view.Layout
	view.Window
}

func (s *session) rows(args rowsArgs) (view.Page, error) {
	if s.views[args.Layout] == nil {
		s.views = map[view.Layout]view.View{args.Layout: view.Of(args.Layout, s.results, s.captions)}
	}
	args.Count = min(args.Count, mostRows)
	page := s.views[args.Layout](args.Window)
	for i := range page.Rows {
		row := &page.Rows[i]
		row.At = s.haltedAt(row.Result)
		if row.At > 0 && args.View == "console" && !spellsItsRoute(s.results[row.Result].Value) {
			row.Path = s.replay.Route(row.At)
		}
	}
	return page, nil
}

// spellsItsRoute reports whether a result is a path with no element, which the console would print as a bare id.
func spellsItsRoute(v value.Value) bool {
	return v.Kind() == value.KindPath && !slices.ContainsFunc(v.Items(), value.Value.IsElement)
}

// haltedAt returns the moment at which a result halted, or 0.
func (s *session) haltedAt(result int) int {
	if result < 0 || result >= len(s.sources) {
		return 0
	}
	return int(s.sources[result])
}

type eventsArgs struct{ From, Count int }

type eventPage struct {
	Total int
	Rows  []debug.Event
}

func (s *session) events(args eventsArgs) (eventPage, error) {
	if s.replay == nil {
		return eventPage{}, errNoTrace
	}
	return eventPage{s.replay.Len(), s.replay.Events(args.From, min(args.Count, mostRows))}, nil
}

type momentArgs struct {
	At, From int
	// Follow lets the drawing change to show what happens at the moment, and Single says that it is one event.
	Follow, Single bool
}

func (s *session) moment(args momentArgs) (debug.Moment, error) {
	if s.replay == nil {
		return debug.Moment{}, errNoTrace
	}
	stage := s.staged()
	redrawn := args.Follow && stage.Follow(args.At, args.Single)
	moment := s.replay.Moment(stage, args.At, args.From)
	if redrawn {
		moment.Drawing = new(stage.Drawing())
	}
	return moment, nil
}

type seekArgs struct {
	From, Times int
	By          debug.Stride
	Back        bool
	Breakpoints []int
}

type sought struct {
	At         int
	Breakpoint bool
}

func (s *session) seek(args seekArgs) (sought, error) {
	if s.replay == nil {
		return sought{}, errNoTrace
	}
	at, atBreakpoint := s.replay.Seek(args.From, args.By, args.Back, args.Times, args.Breakpoints)
	return sought{at, atBreakpoint}, nil
}

// ancestryArgs names a result, or a traverser at a moment, or else the event before that moment.
type ancestryArgs struct {
	Result        *int
	Traverser, At int
}

func (s *session) ancestry(args ancestryArgs) (debug.Ancestry, error) {
	switch {
	case s.replay == nil:
		return debug.Ancestry{}, nil
	case args.Result != nil:
		return s.replay.AncestryAt(s.haltedAt(*args.Result)), nil
	case args.Traverser == 0:
		return s.replay.AncestryAt(args.At), nil
	}
	return s.replay.AncestryOf(args.Traverser, args.At), nil
}

type elementArgs struct {
	Place debug.Place
	At    int
}

func (s *session) element(args elementArgs) (debug.Element, error) {
	return s.staged().Element(args.Place, args.At), nil
}

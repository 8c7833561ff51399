package session

import (
	"context"
	"errors"
	"slices"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/advice"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/value"
)

// How long the page lets a review take. While it works the engine answers nothing else.
const (
	typingPatience = 250 * time.Millisecond
	advicePatience = 600 * time.Millisecond
	repairPatience = 4 * time.Second
)

// longestWayShown keeps the ways of all that went into a count from swamping the picture.
const longestWayShown = 25

// reviewable is the last run, kept for advice and for "Why not?".
type reviewable struct {
	request core.Request
	// reply is nil if there has been no run.
	reply   *core.Reply
	failure error
	// early is the advice on a script that writes, which was worked out before it could change the graph.
	early []advice.Advice
}

// adviseEarly returns the advice on a script that writes, and nil for any other.
func (s *session) adviseEarly(request core.Request) []advice.Advice {
	review := advice.New(context.Background(), s.engine, request, advice.Options{Captions: s.captions, Patience: advicePatience})
	if !review.Writes() {
		return nil
	}
	return review.Advise()
}

// review starts a review of a program's script. The page gives none, and means the last run.
func (s *session) review(args runArgs, patience time.Duration) (*advice.Review, *positions, error) {
	request, options := s.last.request, advice.Options{Run: s.last.reply, Failed: s.last.failure != nil, Captions: s.captions, Patience: patience}
	if args.ForProgram {
		var err error
		if request, err = s.requestOf(args); err != nil {
			return nil, nil, err
		}
		options = advice.Options{}
	} else if s.last.reply == nil {
		return nil, nil, errors.New("there is no run to ask about; run the query again")
	}
	return advice.New(context.Background(), s.engine, request, options), positionsIn(request.Script), nil
}

// remark is one piece of advice.
type remark struct {
	message
	Kind, Lesson string
	Fixes        []advice.Repair
}

func remarksOf(found []advice.Advice, where *positions) (remarks []remark) {
	for _, a := range found {
		remarks = append(remarks, remark{where.message(a.Message, a.Span), a.Kind, a.Lesson, a.Fixes})
	}
	return remarks
}

// proofread returns the advice that shows in a script's text.
func (s *session) proofread(request core.Request) []remark {
	review := advice.New(context.Background(), s.engine, request, advice.Options{Captions: s.captions, Patience: typingPatience})
	return remarksOf(review.Proofread(), positionsIn(request.Script))
}

type advised struct{ Advice []remark }

func (s *session) advise(args runArgs) (advised, error) {
	review, where, err := s.review(args, advicePatience)
	switch {
	case err != nil:
		return advised{}, err
	case !args.ForProgram && review.Writes():
		return advised{remarksOf(s.last.early, where)}, nil
	}
	return advised{remarksOf(review.Advise(), where)}, nil
}

// whyNotArgs names a result as the console prints it, or a place. With neither it asks why there is no result.
type whyNotArgs struct {
	runArgs
	Text  string
	Place debug.Place
	// Repair asks for the search, which takes longer than the verdict.
	Repair bool
}

// finding is an advice.Verdict for the page. Unfinished means that the search was stopped or ran out of time.
type finding struct {
	message
	Moment              int
	Places              []debug.Place
	Present, Unfinished bool
	Repairs             []advice.Repair
}

func (s *session) whyNot(args whyNotArgs) (finding, error) {
	review, where, err := s.review(args.runArgs, repairPatience)
	if err != nil {
		return finding{}, err
	}
	expected, g := advice.Expected{Text: args.Text, Element: value.None}, s.engine.Graph()
	if args.Place != "" {
		expected.Element = args.Place.Element(g)
	}
	found := review.WhyNot(expected)
	out := finding{message: where.message(found.Message, found.Span), Moment: found.Moment, Present: found.Present}
	if found.Moment > 0 {
		if route := s.replay.AncestryAt(found.Moment).Route; len(route) <= longestWayShown {
			out.Places = route
		}
	}
	for _, element := range found.Elements {
		if place := debug.PlaceOf(g, element); place != "" && !slices.Contains(out.Places, place) {
			out.Places = append(out.Places, place)
		}
	}
	if args.Repair {
		out.Repairs = review.Repairs(expected, found)
	}
	out.Unfinished = review.Unfinished()
	return out, nil
}

package session

import (
	"context"
	"slices"
	"strconv"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// mostDifferences bounds the results that a comparison lists for each side.
const mostDifferences = 12

type variant struct {
	options
	Script string
	View   debug.FlowRequest
	// SuspectEnd, unless it is 0, is where in the script the step ends at which the runs are known to part.
	SuspectEnd int
}

type compareArgs struct{ Left, Right variant }

// comparedRun is one side of a comparison. Flow is missing if either side left no trace.
type comparedRun struct {
	Error *message
	// Only lists the first results that the other side lacks, each with how many times. More counts the others.
	Only []debug.Pair
	More int
	Flow *debug.Flow
	// Parting is the step at which the data parts, or -1, and PartingText is its Gremlin.
	Parting     int
	PartingText string
}

type comparison struct {
	Left, Right comparedRun
	// Reordered is set if the sides have the same results in another order, and Truncated if a trace is incomplete.
	Reordered, Truncated bool
}

// compare runs two variants on the graph as it is, and keeps nothing. The last run's trace stays readable.
func (s *session) compare(args compareArgs) (comparison, error) {
	var runs [2]comparedRun
	var replies [2]*core.Reply
	var sides [2]debug.Side
	var balance debug.Balance
	var out comparison
	for side, v := range [2]variant{args.Left, args.Right} {
		request, err := s.requestOf(runArgs{options: v.options, Script: v.Script, Trace: true, ReadOnly: true})
		if err != nil {
			return out, err
		}
		reply, err := s.engine.Run(context.Background(), request)
		replies[side], runs[side] = reply, comparedRun{Error: positionsIn(v.Script).failure(err), Parting: -1}
		for _, result := range reply.Results {
			balance.Add(side, result.Value, result.Bulk)
		}
		if reply.Trace != nil {
			replay := s.replayOf(reply, request)
			defer replay.Recycle()
			sides[side] = debug.Side{Replay: replay, View: v.View, Suspect: v.suspectIn(replay)}
			out.Truncated = out.Truncated || reply.Trace.Truncated
		}
	}
	for side := range runs {
		s.listExtra(&runs[side], &balance, side)
	}
	if sides[debug.Left].Replay != nil && sides[debug.Right].Replay != nil {
		for side, compared := range debug.Compare(sides, args.Left.Script == args.Right.Script) {
			runs[side].Flow, runs[side].Parting, runs[side].PartingText = &compared.Flow, compared.Parting, compared.PartingText
		}
	}
	out.Left, out.Right = runs[debug.Left], runs[debug.Right]
	out.Reordered = balance.Even() && !slices.EqualFunc(inRuns(replies[debug.Left].Results), inRuns(replies[debug.Right].Results),
		func(a, b plan.Result) bool { return a.Bulk == b.Bulk && value.Same(a.Value, b.Value) })
	return out, nil
}

// suspectIn returns the last top-level step that starts before SuspectEnd, or -1.
func (v variant) suspectIn(replay *debug.Replay) int {
	suspect, where := -1, positionsIn(v.Script)
	for i, step := range replay.Steps() {
		if step.Depth == 0 && where.offset(step.Span.Start) < v.SuspectEnd {
			suspect = i
		}
	}
	return suspect
}

// listExtra names a number's type too, since 3 and 3 may differ in nothing else.
func (s *session) listExtra(run *comparedRun, balance *debug.Balance, side int) {
	for object, bulk := range balance.Extra(side) {
		text := s.captions.Text(object, 200)
		if object.IsNumber() {
			text += " (" + object.Kind().String() + ")"
		}
		if len(run.Only) < mostDifferences {
			run.Only = append(run.Only, debug.Pair{Key: text, Value: strconv.FormatInt(bulk, 10)})
		} else {
			run.More++
		}
	}
}

// inRuns joins equal results that follow each other, so that the way in which bulks are split does not count.
func inRuns(results []plan.Result) (joined []plan.Result) {
	for _, result := range results {
		if last := len(joined) - 1; last >= 0 && value.Same(joined[last].Value, result.Value) {
			joined[last].Bulk += result.Bulk
		} else {
			joined = append(joined, result)
		}
	}
	return joined
}

package batch

import (
	"context"
	"errors"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/tutor"
	"gremlin-playground/internal/wire"
)

// Marking is the part of a request that asks for its script to be marked.
type Marking struct {
	Solution *string `json:"solution"`
	Ordered  bool    `json:"ordered"`
	// Strict is true if it is left out.
	Strict *bool `json:"strict"`
}

// withCheck adds the verdict to the reply to a request, if it has a solution.
func (m Marking) withCheck(ctx context.Context, engine *core.Engine, request core.Request, reply []byte) []byte {
	if m.Solution == nil {
		return reply
	}
	exercise := tutor.Exercise{Graph: engine.Graph(), Solution: *m.Solution, Ordered: m.Ordered, Strict: m.Strict == nil || *m.Strict}
	verdict, err := tutor.Grade(ctx, exercise, request)
	if err != nil {
		return wire.Failure(errors.New(err.Error())) // a position in the solution would pass for one in the script
	}
	var w jsontext.Writer
	w.BeginObject().Key("check").BeginObject().Key("correct").Bool(verdict.Correct)
	if c := verdict.Counterexample; c != nil {
		w.Key("counterexample").String(c.Graph)
		if !c.Step.IsZero() {
			line, column := diag.Position(c.Answer, c.Step.Start)
			w.Key("line").Int(int64(line)).Key("column").Int(int64(column))
		}
	}
	check := w.EndObject().EndObject().Bytes()
	return append(append(reply[:len(reply)-1], ','), check[1:]...)
}

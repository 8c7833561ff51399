package wire

import (
	"context"

	"gremlin-playground/core"
	"gremlin-playground/core/advice"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/jsontext"
)

// Questions are what a request may ask about its script, beside the results.
type Questions struct {
	Advise bool `json:"advise"`
	// WhyNot is a missing result as the console prints it. The empty text asks why there is none at all.
	WhyNot *string `json:"whyNot"`
}

// AddAnswers returns a reply with the fields that answer the questions. The graph must be as the script found it.
func (q Questions) AddAnswers(ctx context.Context, engine *core.Engine, request core.Request, reply []byte) (answered []byte) {
	if !q.Advise && q.WhyNot == nil {
		return reply
	}
	defer func() { // a fault of ours must not end a batch
		if cause := recover(); cause != nil {
			answered = Failure(diag.Failf("internal error in the advice: %v", cause))
		}
	}()
	var w jsontext.Writer
	w.BeginObject()
	review := advice.New(ctx, engine, request, advice.Options{})
	if q.Advise {
		w.Key("advice").BeginArray()
		for _, a := range review.Advise() {
			writeAdvice(&w, a, request.Script)
		}
		w.EndArray()
	}
	if q.WhyNot != nil {
		writeWhyNot(w.Key("whyNot"), review, advice.Expected{Text: *q.WhyNot}, request.Script)
	}
	fields := w.EndObject().Bytes()
	return append(append(reply[:len(reply)-1], ','), fields[1:]...)
}

// writeAdvice writes an entry for each fix, or one with none.
func writeAdvice(w *jsontext.Writer, a advice.Advice, script string) {
	for i := range max(1, len(a.Fixes)) {
		writeMessage(w.BeginObject(), a.Message, script, a.Span)
		w.Key("kind").String(a.Kind).Key("lesson").String(a.Lesson)
		if i < len(a.Fixes) {
			w.Key("fix").String(a.Fixes[i].Script).Key("change").String(a.Fixes[i].Title).Key("effect").String(a.Fixes[i].Effect)
		}
		w.EndObject()
	}
}

func writeWhyNot(w *jsontext.Writer, review *advice.Review, expected advice.Expected, script string) {
	verdict := review.WhyNot(expected)
	repairs := review.Repairs(expected, verdict)
	writeMessage(w.BeginObject(), verdict.Message, script, verdict.Span)
	w.Key("present").Bool(verdict.Present).Key("repairs").BeginArray()
	for _, repair := range repairs {
		w.String(repair.Script)
	}
	w.EndArray().Key("changes").BeginArray()
	for _, repair := range repairs {
		w.BeginObject().Key("change").String(repair.Title).Key("effect").String(repair.Effect).EndObject()
	}
	w.EndArray().Key("unfinished").Bool(review.Unfinished()).EndObject()
}

func writeMessage(w *jsontext.Writer, message, script string, span diag.Span) {
	line, column := diag.Position(script, span.Start)
	w.Key("message").String(message).Key("line").Int(int64(line)).Key("column").Int(int64(column))
}

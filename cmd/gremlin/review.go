package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/advice"
	"gremlin-playground/internal/console"
)

// advicePatience is the most that advice, which nobody asked for, may add to a run.
const advicePatience = 2 * time.Second

// questions are the flags that ask about a script.
type questions struct {
	advise bool
	whyNot *string
}

func (q *questions) declare(flags *flag.FlagSet) {
	flags.BoolVar(&q.advise, "advice", true, "point out likely mistakes")
	flags.Func("why-not", "say why this `result` is missing, and look for repairs; '' asks why there is none", func(text string) error {
		q.whyNot = &text
		return nil
	})
}

// answer returns the text to show after the results. It must come before the run, which may change the graph.
func (q *questions) answer(ctx context.Context, engine *core.Engine, request core.Request) (answered string) {
	defer func() { // a fault of ours must not keep the script from running
		if cause := recover(); cause != nil {
			answered = fmt.Sprintln("note: internal error in the advice:", cause)
		}
	}()
	var text bytes.Buffer
	if q.advise {
		patience := min(advicePatience, request.Limits.WithDefaults().Time)
		console.WriteAdvice(&text, request.Script, advice.New(ctx, engine, request, advice.Options{Patience: patience}).Advise())
	}
	if q.whyNot != nil {
		review, expected := advice.New(ctx, engine, request, advice.Options{}), advice.Expected{Text: *q.whyNot}
		verdict := review.WhyNot(expected)
		console.WriteVerdict(&text, request.Script, verdict, review.Repairs(expected, verdict))
	}
	return text.String()
}

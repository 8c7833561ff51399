package console

import (
	"fmt"
	"io"
	"strings"

	"gremlin-playground/core/advice"
	"gremlin-playground/core/diag"
)

// WriteAdvice writes each mistake as an error is written, with its fixes under it.
func WriteAdvice(w io.Writer, script string, found []advice.Advice) {
	for _, a := range found {
		writeMarked(w, script, a.Span, "advice: "+a.Message)
		for _, fix := range a.Fixes {
			fmt.Fprintf(w, "  fix: %s\n", summary(fix))
		}
	}
}

// WriteVerdict writes why a result is missing, and each repair with its script.
func WriteVerdict(w io.Writer, script string, verdict advice.Verdict, repairs []advice.Repair) {
	writeMarked(w, script, verdict.Span, "why not: "+verdict.Message)
	for i, repair := range repairs {
		fmt.Fprintf(w, "repair %d: %s\n  %s\n", i+1, summary(repair), strings.ReplaceAll(strings.TrimSpace(repair.Script), "\n", "\n  "))
	}
}

func summary(repair advice.Repair) string {
	return strings.Map(visible, repair.Title+". "+repair.Effect)
}

func writeMarked(w io.Writer, script string, span diag.Span, message string) {
	marked := &diag.Error{Span: span, Msg: strings.Map(visible, message)}
	if !span.IsZero() {
		marked.Line, marked.Column = diag.Position(script, span.Start)
	}
	WriteError(w, script, marked)
}

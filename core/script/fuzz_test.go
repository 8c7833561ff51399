package script_test

import (
	"errors"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/script"
)

func FuzzRun(f *testing.F) {
	for _, e := range readExamples(f) {
		if !strings.HasPrefix(e.name, "limits") {
			f.Add(e.script)
		}
	}
	engine := modern(f)
	f.Fuzz(func(t *testing.T, text string) {
		request := core.Request{Script: text, DryRun: true, Limits: machine.Limits{Work: 20_000, Memory: 32 << 20}}
		_, checkErr := engine.Check(t.Context(), request)
		_, runErr := engine.Run(t.Context(), request)
		request.Console = true
		first, firstErr := engine.Run(t.Context(), request)
		request.Variables = first.Variables
		script.List(first.Variables)
		_, againErr := engine.Run(t.Context(), request)
		for _, err := range []error{checkErr, runErr, firstErr, againErr} {
			e, ok := errors.AsType[*diag.Error](err)
			if err != nil && (!ok || e.Span.Start > e.Span.End || e.Span.End > len(text) || strings.Contains(e.Msg, "internal error")) {
				t.Fatalf("%#v", err)
			}
		}
	})
}

package advice_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/advice"
)

// FuzzReview checks that no text makes a review panic, point outside the script, or change the graph.
func FuzzReview(f *testing.F) {
	for _, file := range []string{"advice.txt", "whynot.txt"} {
		text, err := os.ReadFile("testdata/" + file)
		if err != nil {
			f.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			if strings.HasPrefix(line, "g.") && !strings.Contains(line, "repeat") {
				f.Add(line, "josh")
			}
		}
	}
	for _, odd := range []string{
		`g.V().has()`, `g.V().by()`, `by("label")`, `g.V().option()`, `g.V.out.has("nam")`, `g.V().order.by("agee")`, `_()`, `g.V().repeat()`,
		`g.V().group().as("a").by(out())`, `g.V().as("a").count().by().select("a")`, `g.V().out{"know"}`, `g.V().has("name", "")`,
		`g.V().fold().order{it}`, `g.V().values("label", "id")`, `g.V().where(gt())`, `g.V().times(2)`, `g.V().coalesce(__, addV())`, `g.`, ``,
	} {
		f.Add(odd, "v[2]")
	}
	engine := modern(f)
	f.Fuzz(func(t *testing.T, script, missing string) {
		r := advice.New(t.Context(), engine, core.Request{Script: script}, advice.Options{Patience: 200 * time.Millisecond})
		verdict := r.WhyNot(advice.Expected{Text: missing})
		end := verdict.Span.End
		for _, a := range r.Advise() {
			end = max(end, a.Span.End)
		}
		r.Repairs(advice.Expected{Text: missing}, verdict)
		if g := engine.Graph(); end > len(script) || g.VertexCount() != 6 || g.EdgeCount() != 6 {
			t.Errorf("a span ends at %d, and the graph is %v", end, g)
		}
	})
}

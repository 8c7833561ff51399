package advice_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/advice"
	"gremlin-playground/core/format"
	"gremlin-playground/internal/sharedtest"
)

var scenarioParts = regexp.MustCompile(`(?s)Given the (\w+) graph(?:.*?graph initializer of\s*"""(.*?)""")?.*?the traversal of\s*"""(.*?)"""`)

// eachScenario visits those of TinkerPop's scenarios that need no parameters and are meant to succeed.
func eachScenario(t *testing.T, visit func(engine *core.Engine, script string)) {
	files, _ := filepath.Glob(sharedtest.Path(t, "tinkerpop/features/*/*.feature"))
	engines := map[string]*core.Engine{}
	for name, file := range map[string]string{"modern": "modern.json", "classic": "classic.json", "crew": "crew.json", "sink": "sink.json", "grateful": "grateful.graphml"} {
		data, err := os.ReadFile(sharedtest.Path(t, "graphs/"+file))
		if engines[name] = core.New(); err == nil {
			_, err = engines[name].Load(t.Context(), format.File{Name: file, Data: data})
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for scenario := range strings.SplitSeq(string(text), "Scenario:") {
			parts := scenarioParts.FindStringSubmatch(scenario)
			if parts == nil || strings.Contains(scenario, "And using the") || strings.Contains(scenario, "raise an error") {
				continue
			}
			engine := engines[parts[1]]
			if engine == nil {
				engine = core.New()
				if _, err := engine.Run(t.Context(), core.Request{Script: parts[2]}); err != nil {
					t.Fatal(err)
				}
			}
			visit(engine, strings.TrimSpace(parts[3]))
		}
	}
}

// Some scenarios make a mistake on purpose, to show what it does, so a few get advice.
func TestTinkerPopsScenariosAreSeldomAdvised(t *testing.T) {
	var all, advised int
	eachScenario(t, func(engine *core.Engine, script string) {
		all++
		if found := review(t, engine, script).Advise(); len(found) > 0 {
			advised++
			t.Logf("%s\n\t%s", script, found[0].Message)
		}
	})
	if t.Logf("%d of %d scenarios get advice", advised, all); all < 1000 || advised > all/100 {
		t.Fail()
	}
}

// The scenarios use every step, so asking about each shakes out panics and verdicts that say nothing.
func TestEveryScenarioGetsAVerdict(t *testing.T) {
	eachScenario(t, func(engine *core.Engine, script string) {
		if engine.Graph().VertexCount() > 100 {
			return
		}
		r := review(t, engine, script)
		for _, text := range []string{"", "peter", "v[3]", "e[7][1-knows->2]", "29"} {
			if verdict := r.WhyNot(advice.Expected{Text: text}); !strings.HasSuffix(verdict.Message, ".") || verdict.Span.End > len(script) {
				t.Errorf("%s, why not %s: %+v", script, text, verdict)
			}
		}
	})
}

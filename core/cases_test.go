package core_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/console"
	"gremlin-playground/samples"
)

var update = flag.Bool("update", false, "rewrite the plan: and trace: snapshots in testdata, and the generated docs")

// TestCases runs testdata/*.txt, whose format is in docs/testing.md.
func TestCases(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no case files: %v", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txt"), func(t *testing.T) {
			file := readCaseFile(t, path)
			// Backwards, so that refreshing a snapshot does not move the lines of the cases still to run.
			for _, c := range slices.Backward(file.cases) {
				t.Run(c.title, func(t *testing.T) { c.run(t) })
			}
		})
	}
}

func (c *testCase) run(t *testing.T) {
	if reason, ok := c.fields["skip"]; ok {
		t.Skip(reason.text())
	}
	if !slices.ContainsFunc([]string{"ordered", "unordered", "error", "plan", "trace"}, c.has) {
		t.Fatalf("%s: the case expects nothing", c.place())
	}
	request := core.Request{Script: c.text("query"), Dialect: c.text("dialect"), DryRun: true}
	request.Limits.Time = 2 * time.Minute // cases bound work instead, which does not depend on the machine
	if c.has("work") {
		var err error
		if request.Limits.Work, err = strconv.ParseInt(c.text("work"), 10, 64); err != nil {
			t.Fatalf("%s: %v", c.place(), err)
		}
	}
	engine := engineWith(t, cmp.Or(c.text("graph"), "modern"))
	for i, schedule := range strings.Fields(cmp.Or(c.text("schedule"), "hybrid depth breadth")) {
		for j, optimize := range strings.Fields(cmp.Or(c.text("optimize"), "on off")) {
			request.Schedule, request.Optimize = schedule, map[string]strategy.Level{"off": strategy.None}[optimize]
			for _, request.Trace = range []bool{false, true} {
				reply, err := engine.Run(t.Context(), request)
				if fault := c.fault(reply, err); fault != "" {
					t.Fatalf("%s: %s\nunder %s, optimizers %s, trace %t\n%s", c.place(), request.Script, schedule, optimize, request.Trace, fault)
				}
				if request.Trace && i == 0 && j == 0 {
					c.checkSnapshots(t, reply)
				}
			}
		}
	}
}

func engineWith(t *testing.T, sample string) *core.Engine {
	t.Helper()
	engine := core.New()
	if sample == "empty" {
		return engine
	}
	script, ok := samples.Graph(sample)
	if !ok {
		t.Fatalf("there is no sample graph %q", sample)
	}
	if _, err := engine.Load(t.Context(), format.File{Name: sample + ".gremlin", Data: []byte(script)}); err != nil {
		t.Fatal(err)
	}
	return engine
}

func (c *testCase) fault(reply *core.Reply, err error) string {
	switch {
	case err == nil && c.has("error"):
		return mismatch([]string{c.text("error")}, typedResults(reply.Results))
	case err != nil && (!c.has("error") || !strings.HasPrefix(err.Error(), c.text("error"))):
		return mismatch([]string{cmp.Or(c.text("error"), "no error")}, []string{err.Error()})
	case err != nil:
		if hint := diag.At(diag.Span{}, err).Hint; !strings.Contains(hint, c.text("hint")) {
			return mismatch([]string{c.text("hint")}, []string{hint})
		}
	}
	if c.has("note") && !slices.ContainsFunc(reply.Notes, func(n diag.Note) bool { return strings.Contains(n.Msg, c.text("note")) }) {
		return fmt.Sprintf("want a note with %q, got %v", c.text("note"), reply.Notes)
	}
	switch {
	case c.has("ordered"):
		return mismatch(c.fields["ordered"].lines, typedResults(reply.Results))
	case c.has("unordered"):
		return mismatch(slices.Sorted(slices.Values(c.fields["unordered"].lines)), slices.Sorted(slices.Values(typedResults(reply.Results))))
	}
	return ""
}

func mismatch(want, got []string) string {
	if slices.Equal(want, got) {
		return ""
	}
	return "want:\n  " + strings.Join(want, "\n  ") + "\ngot:\n  " + strings.Join(got, "\n  ")
}

func (c *testCase) checkSnapshots(t *testing.T, reply *core.Reply) {
	snapshots := map[string]string{}
	if c.has("plan") && reply.Explanation != nil {
		snapshots["plan"] = reply.Explanation.Final
	}
	if c.has("trace") && reply.Trace != nil {
		var text strings.Builder
		console.WriteTrace(&text, reply.Trace)
		snapshots["trace"] = strings.TrimSuffix(text.String(), "\n")
	}
	names := slices.DeleteFunc([]string{"plan", "trace"}, func(name string) bool { return !c.has(name) })
	slices.SortFunc(names, func(a, b string) int { return c.fields[b].start - c.fields[a].start })
	for _, name := range names {
		got := strings.Split(snapshots[name], "\n")
		switch fault := mismatch(c.fields[name].lines, got); {
		case fault == "":
		case *update:
			if err := os.WriteFile(c.file.path, c.file.replace(name, c.fields[name], got), 0o644); err != nil {
				t.Fatal(err)
			}
		default:
			t.Errorf("%s: the %s has changed; -update refreshes it\n%s", c.place(), name, fault)
		}
	}
}

func typedResults(results []plan.Result) (lines []string) {
	const mostRepeats = 1000
	for _, result := range results {
		if result.Bulk > mostRepeats {
			lines = append(lines, fmt.Sprintf("%s (bulk %d)", typed(result.Value), result.Bulk))
		} else {
			lines = append(lines, slices.Repeat([]string{typed(result.Value)}, int(result.Bulk))...)
		}
	}
	return lines
}

// typed is the console's form of a value, with strings quoted, numbers suffixed, and sets and paths named.
func typed(v value.Value) string {
	switch {
	case v.IsString():
		return `"` + strings.ReplaceAll(v.Str(), "\n", `\n`) + `"`
	case v.IsNumber():
		return v.String() + string("bsilnfdm"[v.Kind()-value.KindByte])
	case v.IsMap() && v.Len() == 0:
		return "[:]"
	case !v.IsMap() && !v.IsIterable():
		return v.Console()
	}
	var items []string
	for _, item := range v.Items() {
		if v.IsMap() {
			key, content := item.Entry()
			items = append(items, typed(key)+":"+typed(content))
		} else {
			items = append(items, typed(item))
		}
	}
	prefix := map[value.Kind]string{value.KindSet: "set", value.KindBulkSet: "bulk", value.KindPath: "path"}[v.Kind()]
	return prefix + "[" + strings.Join(items, ",") + "]"
}

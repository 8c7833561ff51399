package debug_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
)

func (r run) flow(request debug.FlowRequest) debug.Flow {
	if request.At == 0 {
		request.At = r.Len()
	}
	return r.Flow(request)
}

// stepOf returns the first row of the pipeline whose text begins in this way.
func (r run) stepOf(t *testing.T, text string) int {
	t.Helper()
	at := slices.IndexFunc(r.Steps(), func(s debug.Step) bool { return strings.HasPrefix(s.Text, text) })
	if at < 0 {
		t.Fatalf("no step %s", text)
	}
	return at
}

// rowsOf writes each row of a column as "object ×bulk < parents [fate] note".
func rowsOf(flow debug.Flow, column int) []string {
	names := map[int]string{}
	for _, c := range flow.Columns[:column] {
		for _, row := range c.Rows {
			names[row.At] = row.Datum.Text
		}
	}
	var rows []string
	for _, row := range flow.Columns[column].Rows {
		text := row.Datum.Text
		if row.Bulk != "1" {
			text += " ×" + row.Bulk
		}
		var parents []string
		for _, from := range row.From {
			parents = append(parents, names[from])
		}
		if slices.Sort(parents); parents != nil {
			text += " < " + strings.Join(parents, " ")
		}
		if row.Fate != "" {
			text += " [" + row.Fate + "]"
		}
		rows = append(rows, strings.TrimSpace(text+" "+row.Note))
	}
	return rows
}

// tableOf opens a step, and writes each row of its table as "subject | found (note) | …".
func (r run) tableOf(t *testing.T, step string) []string {
	t.Helper()
	at := r.stepOf(t, step)
	var rows []string
	for _, column := range r.flow(debug.FlowRequest{Within: at, Opened: []int{at}}).Columns {
		if column.Step != at {
			continue
		}
		for _, row := range column.Table.Rows {
			cells := []string{row.Subject}
			for _, cell := range row.Cells {
				cells = append(cells, strings.TrimSpace(strings.TrimSuffix(cell.Found+" ("+cell.Note+")", " ()")))
			}
			rows = append(rows, strings.Join(cells, " | "))
		}
	}
	return rows
}

func TestColumnsShowWhatLeftEachStep(t *testing.T) {
	for _, c := range []struct {
		query  string
		column int
		want   []string
	}{
		{`g.V(1).out("knows").has("age", gt(30))`, 1, []string{"vadas < marko", "josh < marko"}},
		{`g.V(1).out("knows").has("age", gt(30))`, 2, []string{
			"vadas < vadas [dropped] its age, 27, is not greater than 30", "josh < josh [result] age: 32"}},
		{`g.V(1, 6).out("created").barrier()`, 2, []string{"lop ×2 < lop lop [result]"}},
		{`g.V(1, 6).values("age").sum()`, 2, []string{"64 < 29 35 [result]"}},
		{`g.V(4, 2).order().by("age")`, 1, []string{"vadas < vadas [result] #1 · by 27", "josh < josh [result] #2 · by 32"}},
		{`g.V(1, 3).coalesce(values("age"), values("lang"))`, 1, []string{"29 < marko [result] branch 1", `"java" < lop [result] branch 2`}},
		{`g.V(1, 3).choose(has("age"), id(), label())`, 1, []string{"1 < marko [result] then", `"software" < lop [result] else`}},
		{`g.inject(1).mergeV([name: "marko"])`, 1, []string{"marko < 1 [result] matched"}},
		{`g.mergeV([name: "zoe"])`, 0, []string{"zoe [result] no match, so created"}},
		{`g.V(2, 6).where(out("created"))`, 1, []string{
			`vadas < vadas [dropped] out("created") finds nothing`, "peter < peter [result] found lop"}},
		{`g.V(2).where(values("age").is(gt(30)))`, 1, []string{
			`vadas < vadas [dropped] 27 is not greater than 30`}},
		{`g.V(1).and(out(), values("age").is(gt(30)))`, 1, []string{
			`marko < marko [dropped] values("age").is(gt(30)) finds nothing: 29 is not greater than 30`}},
		{`g.V(2).not(has("age"))`, 1, []string{`vadas < vadas [dropped] it passes has("age")`}},
		{`g.V(2, 6).optional(out())`, 1, []string{"vadas < vadas [result] found nothing, so it stays", "lop < peter [result]"}},
		{`g.V(3).project("n", "a").by("name").by("age")`, 1, []string{`{n: "lop"} < lop [result] by() finds nothing for "a"`}},
		{`g.V(1, 2).dedup().by(label)`, 1, []string{`marko < marko [result] key "person"`,
			`vadas < vadas [dropped] key "person" · an earlier traverser was the same in what dedup() compares`}},
		{`g.V(1).where(out().is(0))`, 1, []string{`marko < marko [dropped] out().is(0) finds nothing`}},
		{`g.V(2).union(out(), id())`, 1, []string{"vadas < vadas [dropped] branch 1: it has no outgoing edge", "2 < vadas [result] branch 2"}},
		{`g.V(6).not(out())`, 1, []string{`peter < peter [dropped] out() finds lop`}},
		{`g.V(6).repeat(out()).emit().times(2)`, 1, []string{"lop < peter emitted, and loops again"}},
		{`g.V(6).repeat(out()).emit().times(2)`, 2, []string{"lop < lop [dropped] it has no outgoing edge"}},
		{`g.V(6).repeat(out()).emit().times(2)`, 3, []string{"lop < lop [result] after pass 1"}},
		{`g.V(6).emit().repeat(out()).as("a")`, 3, []string{"peter < peter [result] before any pass", "lop < lop [result] after pass 1"}},
		{`g.V(2).repeat(__.in()).until(has("name", "marko"))`, 1, []string{"marko < vadas until() passes"}},
	} {
		equal(t, fmt.Sprint(c.query, ", column ", c.column), rowsOf(replay(t, "modern", c.query).flow(debug.FlowRequest{}), c.column), c.want)
	}
}

func TestLossesAreCountedWithoutTheValuesOfOneTraverser(t *testing.T) {
	for query, want := range map[string]string{
		`g.V().order().by("age")`:                         `2: it has no property "age"`,
		`g.V(1, 2).select("a")`:                           `2: no map entry, side effect or labeled step is called "a"`,
		`g.V(1, 2).as("a").where(neq("a"))`:               `2: it does not satisfy neq("a")`,
		`g.V(2).as("a").V(1, 4).where(lt("a")).by("age")`: `2: its value does not satisfy lt("a"), where "a" is 27`,
	} {
		columns := replay(t, "modern", query).flow(debug.FlowRequest{}).Columns
		loss := columns[len(columns)-1].Losses[0]
		equal(t, query, fmt.Sprint(loss.Count, ": ", loss.Reason), want)
	}
}

func TestALongColumnShowsTheTraverserOfTheMoment(t *testing.T) {
	r := replay(t, "modern", `g.inject(0).flatMap{(1..100).iterator()}.is(gt(80))`)
	at := slices.IndexFunc(r.Events(0, r.Len()), func(e debug.Event) bool { return strings.HasPrefix(e.Sentence, "The number 50 was dropped") })
	flow := r.Flow(debug.FlowRequest{At: at + 1})
	equal(t, "its row", rowsOf(flow, 1)[0], "50 < 0")
	equal(t, "its end", rowsOf(flow, 2)[0], "50 < 50 [dropped] it is not greater than 80")
}

func TestARowLeapsOverPassesThatAreNotShown(t *testing.T) {
	for times, want := range map[int]bool{6: false, 7: true} {
		columns := replay(t, "modern", fmt.Sprintf(`g.V(1).repeat(identity()).times(%d)`, times)).flow(debug.FlowRequest{}).Columns
		equal(t, fmt.Sprint(times, " passes"), columns[len(columns)-1].Rows[0].Leaps, want)
	}
}

func TestAnOpenedStepShowsWhatEachChildFound(t *testing.T) {
	for _, c := range []struct {
		query, step string
		want        []string
	}{
		{`g.V(1, 2).project("first", "n").by(out("knows").values("name")).by(out().count())`, "project", []string{
			`marko | "vadas" (never pulled: josh) | 3`, `vadas | (nothing: it has no outgoing edge labeled "knows") | 0`}},
		{`g.V(1, 3).coalesce(values("age"), values("lang"))`, "coalesce", []string{
			"marko | 29 | (not tried)", `lop | (nothing: it has no property "age") | "java"`}},
		{`g.V(1, 3).choose(has("age"), id(), label())`, "choose", []string{
			"marko | marko | 1 | (not taken)", `lop | (nothing: it has no property "age") | (not taken) | "software"`}},
		{`g.V(1, 2).group().by(label).by(values("age").sum())`, "group", []string{
			`marko | "person" | 29 (goes into sum())`, `vadas | "person" | 27 (goes into sum())`}},
	} {
		equal(t, c.query, replay(t, "modern", c.query).tableOf(t, c.step), c.want)
	}
}

func TestAChildHasAFlowOfItsOwn(t *testing.T) {
	r := replay(t, "modern", `g.V(1, 2).project("n").by(out("knows").count())`)
	project, out := r.stepOf(t, "project"), r.stepOf(t, "out")
	equal(t, "for all", rowsOf(r.flow(debug.FlowRequest{Within: out}), 2), []string{"2 < josh vadas [used]", "0 < vadas [used]"})
	vadas := r.flow(debug.FlowRequest{Opened: []int{project}}).Columns[1].Table.Rows[1]
	one := r.flow(debug.FlowRequest{Within: out, For: vadas.Arrival})
	equal(t, "for vadas", []any{one.Subject, rowsOf(one, 0), rowsOf(one, 2)}, []any{"vadas", []string{"vadas"}, []string{"0 < vadas [used]"}})
	equal(t, "trail", one.Trail[1].Text, "project() n: by(…)")
}

func TestAGroupGrowsWithTime(t *testing.T) {
	r := replay(t, "modern", `g.V().groupCount().by(label)`)
	var states []string
	for at := 1; at <= r.Len(); at++ {
		state := ""
		for _, entry := range r.flow(debug.FlowRequest{Opened: []int{1}, At: at}).Columns[1].Table.Groups.Items {
			state += entry.Key[:1] + entry.Text
		}
		states = append(states, state)
	}
	equal(t, "states", slices.Compact(states), []string{"", "p1", "p2", "p2s1", "p3s1", "p3s2", "p4s2"})
}

func TestALongColumnShowsAWindow(t *testing.T) {
	r := replay(t, "modern", `g.inject((1..3000).toList()).unfold().is(gt(1000)).is(within(2998, 2999))`)
	flow := r.flow(debug.FlowRequest{})
	unfold, first := flow.Columns[1], flow.Columns[2]
	equal(t, "those that lead to results", rowsOf(flow, 2)[:2], []string{"2998 < 2998", "2999 < 2999"})
	equal(t, "totals", []int{unfold.Total, unfold.Hidden + len(unfold.Rows), first.Total}, []int{3000, 3000, 2000})
	equal(t, "losses", first.Losses, []debug.FlowLoss{{Fate: "dropped", Reason: "it is not greater than 1000", Count: 1000}})

	found := r.flow(debug.FlowRequest{Search: "777"})
	equal(t, "found", rowsOf(found, 2), []string{"1777 < 1777", "2777 < 2777", "777 < 777 [dropped] it is not greater than 1000"})
	equal(t, "more", len(r.flow(debug.FlowRequest{More: []int{0, 30}}).Columns[1].Rows), len(unfold.Rows)+30)
}

func TestAStepThatWasStoppedEarlySaysSo(t *testing.T) {
	r := replay(t, "modern", `g.inject((1..3000).toList()).unfold().is(gt(0)).limit(2)`)
	unpulled := 0
	for _, column := range r.flow(debug.FlowRequest{}).Columns[2:] {
		for _, loss := range column.Losses {
			equal(t, column.Title, loss.Fate+": "+loss.Reason, "unpulled: limit(2) is full")
			unpulled += loss.Count
		}
	}
	counts := r.Counts(r.Len())
	equal(t, "never pulled", []int{unpulled, counts[2].Unpulled + counts[3].Unpulled}, []int{counts[1].Out - 2, counts[1].Out - 2})
}

func TestASelectionLightsItsAncestorsAndDescendants(t *testing.T) {
	r := replay(t, "modern", `g.V(1, 6).out().out().values("name")`)
	lit := func(request debug.FlowRequest) (texts []string) {
		for _, column := range r.flow(request).Columns {
			for _, row := range column.Rows {
				if row.Lit {
					texts = append(texts, row.Datum.Text)
				}
			}
		}
		slices.Sort(texts)
		return texts
	}
	rows := r.flow(debug.FlowRequest{}).Columns[1].Rows
	josh := rows[slices.IndexFunc(rows, func(row debug.FlowRow) bool { return row.Datum.Text == "josh" })]
	equal(t, "kin of josh", lit(debug.FlowRequest{Selected: josh.At}), []string{`"lop"`, `"ripple"`, "josh", "lop", "marko", "ripple"})
	equal(t, "kin of the vertex ripple", lit(debug.FlowRequest{Place: "v4"}), []string{`"ripple"`, "josh", "marko", "ripple"})
	equal(t, "steps", r.AncestryAt(josh.At).Steps, []int{0, 1, 2, 3})
}

func TestARouteLeavesOutWhereAChildOnlyLooked(t *testing.T) {
	r := replay(t, "modern", `g.V(4).where(out()).in()`)
	start := r.flow(debug.FlowRequest{}).Columns[0].Rows[0]
	vertices := slices.DeleteFunc(r.AncestryAt(start.At).Route, func(p debug.Place) bool { return p[0] == 'e' })
	equal(t, "josh, then marko", vertices, []debug.Place{"v3", "v0"})
}

func TestAFailureShowsItsOwnTraverser(t *testing.T) {
	r, err := trace(t, "modern", core.Request{Script: `g.V().values("name").out()`})
	equal(t, "the error names marko", strings.Contains(err.Error(), "marko"), true)
	equal(t, "row", rowsOf(r.flow(debug.FlowRequest{}), 2), []string{`"marko" < "marko" [failed] out() failed on it`})
	equal(t, "inspector", r.at(r.Len()).Current.Location, `"marko"`)
}

func TestALatePassCanBeReached(t *testing.T) {
	r := replay(t, "modern", `g.V(2).repeat(identity().where(loops().is(lt(20)))).times(30)`)
	lost := 0
	for _, e := range r.Events(0, r.Len()) {
		if e.Kind == "filtered" {
			lost = e.At
		}
	}
	spot := r.SpotOf(lost)
	for _, column := range r.flow(debug.FlowRequest{Within: spot.Within, For: spot.For, Passes: spot.Passes}).Columns {
		if len(column.Rows) > 0 && column.Rows[0].At == spot.Row {
			equal(t, "pass and fate", []any{column.Pass, column.Passes, column.Rows[0].Fate}, []any{21, 21, "dropped"})
			return
		}
	}
	t.Error("the spot's row is not in its flow")
}

func TestCompareFindsWhereTheDataParts(t *testing.T) {
	for _, c := range []struct{ left, right, want string }{
		{`g.V(1).out("knows").count()`, `g.V(1).out().count()`, `out("knows"): | out(): lop`},
		{`g.V().has("age", gt(30))`, `g.V().has("age", gt(28))`, `has("age", gt(30)): marko | has("age", gt(28)): marko`},
		{`g.V(1).out().values("age")`, `g.V(1).identity().out().values("name")`, `values("age"): 27 32 | values("name"): "josh" "lop" "vadas"`},
		{`g.V(1).out().count()`, `g.V(1).out().identity().count()`, ""},
		{`g.V().has("name", "marko").out()`, `g.V(1).out("knows")`, `out(): lop | out("knows"):`},
		{`g.V(1).outE().inV().has("age")`, `g.V(1).out().has("lang")`, `has("age"): josh lop vadas | has("lang"): josh lop vadas`},
		{`g.V(1).out().has("age").id()`, `g.V(1).out().id()`, `has("age"): lop | out(): lop`},
		{`g.V().has("age", 32).id()`, `g.V(2).id()`, `has("age", 32): josh vadas | V(2): vadas`},
		{`g.V(1).outE().inV()`, `g.V(4).in().out()`, `V(1): marko | V(4): josh`},
	} {
		var parts []string
		engine := loaded(t, "modern")
		left, _ := traceOn(t, engine, core.Request{Script: c.left})
		right, _ := traceOn(t, engine, core.Request{Script: c.right})
		for _, side := range debug.Compare([2]debug.Side{{Replay: left.Replay, Suspect: -1}, {Replay: right.Replay, Suspect: -1}}, false) {
			if side.Parting < 0 {
				continue
			}
			var extra []string
			at := slices.IndexFunc(side.Flow.Columns, func(c debug.FlowColumn) bool { return c.Step == side.Parting })
			for _, row := range side.Flow.Columns[at].Rows {
				if row.Found {
					extra = append(extra, " "+row.Datum.Text)
				}
			}
			slices.Sort(extra)
			parts = append(parts, side.PartingText+":"+strings.Join(extra, ""))
		}
		equal(t, c.left+" against "+c.right, strings.Join(parts, " | "), c.want)
	}
}

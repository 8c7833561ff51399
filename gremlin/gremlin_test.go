package gremlin_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/gremlin"
)

var __ = gremlin.Anon

func wantText(t *testing.T, traversal gremlin.Traversal, want string) {
	t.Helper()
	list, err := traversal.ToList(t.Context())
	if got := fmt.Sprint(list); err != nil || got != want {
		t.Errorf("%v gave %s, %v; want %s", traversal, got, err, want)
	}
}

func TestValuesComeBackAsTheyWent(t *testing.T) {
	g := gremlin.On(core.New())
	for _, v := range []any{
		nil, true, int8(1), int16(2), int32(3), int64(4), float32(0.5), 0.25, "text", big.NewInt(7), gremlin.Decimal("1.50"),
		time.Date(2015, 10, 27, 0, 0, 0, 0, time.UTC), gremlin.UUID("f47af10b-58cc-4372-a567-0f02b2f3d479"), gremlin.TLabel,
		[]any{"a", []any{}}, gremlin.Set{"a"}, gremlin.Entry{Key: "k", Value: "v"}, gremlin.Map{{Key: []any{"list"}, Value: "as a key"}},
	} {
		if got, err := g.Inject(0).Constant(v).Next(t.Context()); err != nil || !reflect.DeepEqual(got, v) {
			t.Errorf("%#v came back as %#v, %v", v, got, err)
		}
	}
}

func TestAnswersOnModern(t *testing.T) {
	g := gremlin.On(modern())
	wantText(t, g.V(1).OutE("created").InV().Path(), "[path[v[1] e[9][1-created->3] v[3]]]")
	wantText(t, g.V().Has("age", gremlin.Lt(28).Or(gremlin.Gte(35)).Negate()).Values("name"), "[marko josh]")
	wantText(t, g.V().Has("name", gremlin.Within([]string{"lop", "josh"})).ID(), "[3 4]")
	wantText(t, g.MergeV(map[any]any{gremlin.TLabel: "person", "name": "marko"}), "[v[1]]")
	wantText(t, g.WithStrategies(gremlin.Strategy{Name: "SubgraphStrategy", Settings: map[string]any{"vertices": __.HasLabel("software")}}).V(), "[v[3] v[5]]")
	wantText(t, g.V().Values("age").Fold(0, func(sum, age int) int { return sum + age }), "[123]")
	wantText(t, g.V().Values("name").Order().By(func(name string) int { return len(name) }).By(gremlin.OrderAsc).Limit(2), "[lop josh]")
	wantText(t, g.V(1).Repeat(__.Out()).Until(func(t gremlin.Traverser) bool { return t.Loops() == 2 }).
		Map(func(t gremlin.Traverser) int { return len(t.Path().Objects) }), "[3 3]")
	wantText(t, g.WithSack(5).V(1).Map(gremlin.Traverser.Sack), "[5]")

	counts, _ := g.V().GroupCount().By(gremlin.TLabel).Next(t.Context())
	if got := counts.(gremlin.Map).Get("person"); got != int64(4) {
		t.Errorf("there are %v people", got)
	}
	subgraph, _ := g.E().HasLabel("knows").Subgraph("s").Cap("s").Next(t.Context())
	wantText(t, gremlin.On(subgraph.(*core.Engine)).V().Count(), "[3]")
	if _, err := g.V(99).Next(t.Context()); !errors.Is(err, gremlin.ErrNoResult) {
		t.Errorf("Next of nothing gave %v", err)
	}
}

func TestMistakesAreErrors(t *testing.T) {
	g := gremlin.On(modern())
	cycle := []any{nil}
	cycle[0] = cycle
	for want, traversal := range map[string]gremlin.Traversal{
		"has(): this chan int is not a Gremlin value": g.V().Where(__.Has("k", make(chan int))),
		"limit() takes":                  g.V().Limit("two"),
		`unknown step "otu"`:             g.V().Step("otu"),
		"must start with gremlin.Anon":   g.V().Where(g.V()),
		"no graph to run on":             __.V(),
		"gt() takes one value":           g.V().Is(gremlin.Gt().And(gremlin.Lt(1))),
		"nests more than":                g.Inject(cycle),
		"func(int) bool, but was given":  g.V().Filter(func(int) bool { return true }),
		"needs 1 parameters":             g.V().Filter(func() bool { return true }),
		"the closure panicked: on fire":  g.V().SideEffect(func(any) { panic("on fire") }),
		"too many results for a list":    g.V().Repeat(__.Both()).Times(30),
		"is not a valid gremlin.Decimal": g.Inject(gremlin.Decimal("one")),
	} {
		if _, err := traversal.ToList(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for name, body := range map[string]any{"out": strings.Fields, "shout": strings.ToUpper, "nothing": nil} {
		if gremlin.AddStep(core.New(), name, body) == nil {
			t.Errorf("AddStep accepted %s", name)
		}
	}
}

func TestTheLatticeComesInBulk(t *testing.T) {
	engine, err := gremlin.Sample(t.Context(), "lattice")
	if err != nil {
		t.Fatal(err)
	}
	var total int64
	for result, err := range gremlin.On(engine).V().Limit(1).Repeat(__.Out()).Times(40).Bulked(t.Context()) {
		if total += result.Bulk; err != nil {
			t.Fatal(err)
		}
	}
	if total != 137_846_528_820 { // the paper, section 5
		t.Errorf("the bulk is %d", total)
	}
}

func TestIterationIsLazyAndHearsTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	visited, results := 0, 0
	var last error
	for _, last = range gremlin.On(modern()).V().SideEffect(func(any) { visited++ }).Results(ctx) {
		if results++; results == 1 && visited != 1 {
			t.Errorf("the first result took %d vertices", visited)
		}
		cancel()
	}
	if results != 2 || !errors.Is(last, context.Canceled) {
		t.Errorf("the loop ran %d times and ended in %v", results, last)
	}
}

func TestAFailedWriteChangesNothing(t *testing.T) {
	g, refusal := gremlin.On(modern()), errors.New("not josh")
	err := g.V().Property("seen", true).Values("name").SideEffect(func(name string) error {
		return map[string]error{"josh": refusal}[name]
	}).Iterate(t.Context())
	if !errors.Is(err, refusal) {
		t.Errorf("got %v, want the closure's own error", err)
	}
	wantText(t, g.V().Has("seen"), "[]")
}

func TestALoopMayWriteAndSeesTheGraphAsItWas(t *testing.T) {
	engine := modern()
	g := gremlin.On(engine)
	var seen []any
	// The closure makes the machine pause after each vertex.
	for v, err := range g.V().Filter(func(any) bool { return true }).Results(t.Context()) {
		seen = append(seen, v)
		if err := errors.Join(err, g.AddV("copy").AddE("of").To(v).Iterate(t.Context()), g.V().Has("name", "peter").Property("name", "pete").Iterate(t.Context())); err != nil {
			t.Fatal(err)
		}
	}
	if got := fmt.Sprint(seen); got != "[v[1] v[2] v[3] v[4] v[5] v[6]]" {
		t.Errorf("the loop saw %s", got)
	}
	wantText(t, g.V().HasLabel("copy").Out("of").Dedup().Count(), "[6]")

	seen = nil
	for name, err := range g.V().HasLabel("person").Filter(func(any) bool { return true }).Values("name").Results(t.Context()) {
		seen = append(seen, name)
		if _, dropErr := engine.Run(t.Context(), core.Request{Script: "g.V().drop()"}); err != nil || dropErr != nil {
			t.Fatal(err, dropErr)
		}
	}
	if got := fmt.Sprint(seen); got != "[marko vadas josh pete]" {
		t.Errorf("after a drop the loop saw %s", got)
	}
}

func TestAStrategyKeepsLabelsAndReachesChildren(t *testing.T) {
	engine := modern()
	err := gremlin.AddStrategy(engine, "RenameStrategy", func(step *gremlin.PlannedStep) error {
		if step.Name == "out" && reflect.DeepEqual(step.Args, []any{"made"}) {
			step.Before, step.After, step.Remove = __.OutE("created"), __.InV(), true
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	wantText(t, gremlin.On(engine).V(1).Local(__.Out("made").As("x").Constant(0).Select("x")), "[v[3]]")
}

func TestALargeSampleIsReadFromDisk(t *testing.T) {
	t.Chdir(t.TempDir())
	if _, err := gremlin.Sample(t.Context(), "air-routes"); err == nil || !strings.Contains(err.Error(), "not built in") {
		t.Errorf("with no files, got %v", err)
	}
	const folder = "dist/samples/airports/"
	err := errors.Join(
		os.MkdirAll(folder, 0o700),
		os.WriteFile(folder+"airports.csv", []byte("~id,code\n1,AAA\n2,BBB\n"), 0o600),
		os.WriteFile(folder+"routes.csv", []byte("~from,~to\n1,2\n"), 0o600),
	)
	if err != nil {
		t.Fatal(err)
	}
	engine, err := gremlin.Sample(t.Context(), "airports")
	if err != nil {
		t.Fatal(err)
	}
	wantText(t, gremlin.On(engine).E().InV().Values("code"), "[BBB]")
}

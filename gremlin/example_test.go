package gremlin_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/gremlin"
)

func modern() *core.Engine {
	engine, err := gremlin.Sample(context.Background(), "modern")
	if err != nil {
		log.Fatal(err)
	}
	return engine
}

func Example() {
	ctx := context.Background()
	engine, err := gremlin.Sample(ctx, "modern")
	if err != nil {
		log.Fatal(err)
	}
	g := gremlin.On(engine)
	fmt.Println(g.V().Has("name", "marko").Out("knows").Values("age").Max().Next(ctx))
	// Output: 32 <nil>
}

func Example_childTraversals() {
	g, __ := gremlin.On(modern()), gremlin.Anon
	fmt.Println(g.V().Has("age", gremlin.Gt(30)).Order().By("age", gremlin.OrderDesc).
		Project("name", "made").By("name").By(__.Out("created").Count()).ToList(context.Background()))
	// Output: [map[name:peter made:1] map[name:josh made:2]] <nil>
}

func Example_closures() {
	g := gremlin.On(modern())
	fmt.Println(g.V().Filter(func(t gremlin.Traverser) bool { return t.Value("lang") == "java" }).
		Values("name").Map(strings.ToUpper).ToList(context.Background()))
	// Output: [LOP RIPPLE] <nil>
}

func Example_cancellation() {
	g, __ := gremlin.On(modern()), gremlin.Anon
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	fmt.Println(g.Inject(1).Repeat(__.Identity()).Iterate(ctx))
	// Output: context deadline exceeded
}

// The traversal has no end, and runs only as far as the loop asks.
func ExampleTraversal_Results() {
	g, __ := gremlin.On(core.New()), gremlin.Anon
	for power, err := range g.Inject(1).Repeat(__.Math("_ * 2")).Emit().Results(context.Background()) {
		if err != nil || power.(float64) > 10 {
			break
		}
		fmt.Println(power)
	}
	// Output:
	// 2
	// 4
	// 8
}

func ExampleAddStep() {
	engine := modern()
	if err := gremlin.AddStep(engine, "pieces", strings.Split); err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	fmt.Println(gremlin.On(engine).V(2).Values("name").Step("pieces", "a").ToList(ctx))

	reply, err := engine.Run(ctx, core.Request{Script: `g.inject("x y z").pieces(" ").count()`})
	fmt.Println(reply.Results[0].Value, err)
	// Output:
	// [v d s] <nil>
	// 3 <nil>
}

func ExampleAddStrategy() {
	engine := modern()
	err := gremlin.AddStrategy(engine, "PeopleOnlyStrategy", func(step *gremlin.PlannedStep) error {
		switch step.Name {
		case "V", "out", "in", "both":
			step.After = gremlin.Anon.HasLabel("person")
		case "drop":
			return errors.New("nobody may be dropped")
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	g, ctx := gremlin.On(engine), context.Background()
	fmt.Println(g.V(1).Out().Values("name").ToList(ctx))
	fmt.Println(g.WithoutStrategies(gremlin.Strategy{Name: "PeopleOnlyStrategy"}).V().Count().Next(ctx))
	fmt.Println(g.V().Drop().Iterate(ctx))
	// Output:
	// [vadas josh] <nil>
	// 6 <nil>
	// nobody may be dropped
}

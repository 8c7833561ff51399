package core_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// generator writes random graphs, and random queries whose answer does not depend on the order of traversers.
type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 1))} }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) graph() string {
	var script strings.Builder
	script.WriteString("g")
	vertices := 3 + g.IntN(5)
	for v := range vertices {
		fmt.Fprintf(&script, `.addV("%s").property(id,%d).property("name","n%d")`, g.pick("a", "b"), v, v)
		if g.IntN(4) > 0 {
			fmt.Fprintf(&script, `.property("n",%d)`, g.IntN(4))
		}
		fmt.Fprintf(&script, `.as("v%d")`, v)
	}
	for range vertices + g.IntN(vertices) {
		fmt.Fprintf(&script, `.addE("%s").from("v%d").to("v%d").property("w",%d)`,
			g.pick("x", "y"), g.IntN(vertices), g.IntN(vertices), g.IntN(3))
	}
	return script.String()
}

// walk returns steps from a vertex to a vertex. A walk in a loop has no barriers, whose meaning there depends on order.
func (g generator) walk(depth int, looping bool) string {
	steps := make([]string, 1+g.IntN(2))
	for i := range steps {
		steps[i] = g.hop(depth, looping)
	}
	return strings.Join(steps, ".")
}

func (g generator) hop(depth int, looping bool) string {
	if depth == 0 || g.IntN(2) == 0 {
		if !looping && g.IntN(8) == 0 {
			return g.pick(`barrier(2)`, `order().by("name")`, `order().by("name",desc).barrier()`)
		}
		return g.pick(`out()`, `in("x")`, `both()`, `outE().inV()`, `bothE("y").otherV()`, `inE().has("w",gt(0)).outV()`,
			`identity()`, `hasLabel("a")`, `has("n",within(1,2))`, `has("n",1)`, `hasNot("n")`, `hasId(0,2)`, `as("b")`,
			`where(neq("a"))`, `select("a")`, `sack(sum).by(constant(1))`, `where(out().as("a"))`, `simplePath()`)
	}
	a, b := g.walk(depth-1, looping), g.walk(depth-1, looping)
	body := "flatMap(" + g.walk(depth-1, true) + ")"
	if g.IntN(2) == 0 {
		body = g.walk(depth-1, true)
	}
	test := g.pick(`out()`, `outE().count().is(gt(1))`, `in().count().is(0)`, `values("n").is(lt(2))`, `has("n")`, `both().hasLabel("b")`)
	return g.pick(
		"union("+a+","+b+")", "choose("+test+","+a+","+b+")", "coalesce("+a+","+b+")", "optional("+a+")", "local("+a+")",
		"choose(label()).option('a',"+a+")", "filter("+a+")", "not("+test+")", "where("+test+")", "and("+test+",filter("+a+"))",
		"or("+test+",filter("+a+"))", "repeat("+body+").times(2).identity()", "identity().emit().repeat("+body+").times(2).identity()",
		"repeat("+body+").emit("+test+").until(loops().is(2).or().has('n',3)).identity()",
		"local(out().order().by('name').limit(1).id()).V(1)",
		"match(__.as('m').out().as('k'),__.as('k').both().as('j'),where('j',neq('m'))).select('j')",
	)
}

func (g generator) query() string {
	return g.pick("g", "g.withSack(0)") + g.pick(`.V()`, `.V(0,1)`, `.V().has("n",1)`, `.E().outV()`) + `.as("a").` + g.walk(2, false) + g.pick(
		``, `.count()`, `.out().count()`, `.path()`, `.values("n").sum()`, `.dedup()`, `.order().by("name").dedup()`, `.sack()`,
		`.groupCount().by("n")`, `.group().by(label).by(out().count())`, `.groupCount("m").out().cap("m")`, `.select(all,"b")`,
		`.order().by("name").values("name").limit(3)`, `.project("d","n").by(both().count()).by("n")`,
		`.aggregate("x").out().where(within("x"))`, `.count().is(lt(3))`, `.tree()`,
	)
}

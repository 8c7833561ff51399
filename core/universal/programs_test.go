package universal_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// generator writes random programs for the kin graph. Its pieces go from a vertex to a vertex unless they say otherwise.
type generator struct {
	*rand.Rand
	writes bool
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) program() string {
	text := g.pick("V()", "V(1)", "V(1)", "V(3,1,3)", `V("6",99)`, "V(9)") + g.pick("", `.as("a")`, `.as("a","b")`) + "." + g.chain(2)
	switch g.IntN(6) {
	case 0:
		return text + "." + g.pick(`select("a","b")`, `select("a","b").by("name")`, `select(first,"b","a").by("age").by(out())`,
			`select("a","b").as("m").select("b")`, `select("a").by("age")`, `values("age").as("a").V(2).select("a")`)
	case 1, 2:
		return text + "." + g.pick(`values("name")`, `values()`, `values("mark","age")`, `sack()`, `label()`, `id()`,
			`values("age").choose(gt(30),constant([1,2]),constant(null))`, `values("name").is(`+g.textTest()+`)`)
	}
	return text
}

func (g generator) chain(depth int) string {
	steps := make([]string, 1+g.IntN(1+depth))
	for i := range steps {
		steps[i] = g.step(depth)
	}
	return strings.Join(steps, ".")
}

func (g generator) step(depth int) string {
	switch n := g.IntN(8 + 4*min(depth, 1)); {
	case n < 3:
		return g.pick("out", "in", "both") + g.pick("()", "()", `("knows")`, `("created","knows")`, `("knows","mother","knows")`)
	case n < 4:
		return g.filter()
	case n < 6:
		return g.pick(`identity().as("a")`, `identity().as("b")`, `identity().as("b")`, `select("a")`, `select(first,"a")`)
	case n < 7 || n < 8 && !g.writes:
		return g.pick(`sack(2)`, `sack(sum).by("age")`, `sack(mult).by(constant(2))`, `sack(max).by(out().values("age"))`,
			`sack(minus).by(loops())`, `sack(assign).by(id)`, `sack(div).by(constant(2.0d))`, `sack(min).by(constant(40L))`)
	case n < 8:
		return g.pick(`property("mark",1)`, `property("mark",sack())`, `property(single,"age",31)`, `property(set,"mark",loops())`)
	}
	return g.nested(depth - 1)
}

func (g generator) filter() string {
	return g.pick(`has("age")`, `hasNot("mark")`, `has("mark",1)`, `has("age",`+g.numberTest()+`)`, `has("name",`+g.textTest()+`)`,
		`hasLabel("person")`, `hasLabel("city","software")`, `hasLabel(neq("city"))`, `has("person","age",`+g.numberTest()+`)`)
}

func (g generator) numberTest() string {
	return g.pick("29", "gt(30)", "lte(32)", "neq(27)", "between(27,52)", "outside(28,40)", "within(27,29,32L)", "without(29)",
		"not(gte(38).and(lt(55)))", `not(lt("x"))`, "gt(50).or(lt(30)).and(neq(24).or(eq(0)))")
}

func (g generator) textTest() string {
	return g.pick(`"josh"`, `containing("o")`, `notStartingWith("r")`, `endingWith("a")`, `gt("m")`, `notContaining("a").or(eq("omar"))`)
}

func (g generator) condition(depth int) string {
	return g.pick(g.filter(), g.chain(depth), "loops().is(1)", "sack().is("+g.numberTest()+")", `values("age").is(`+g.numberTest()+")")
}

func (g generator) nested(depth int) string {
	a, b := g.chain(depth), g.chain(depth)
	test := generator{Rand: g.Rand}.condition(depth)
	switch g.IntN(8) {
	case 0, 1:
		return g.pick("union("+a+","+b+")", "union("+a+",identity(),"+b+")")
	case 2:
		return g.pick("choose("+test+","+a+","+b+")", "choose("+test+","+a+")")
	case 3:
		return g.pick(`choose(label).option("person",`, `choose(values("age")).option(`+g.numberTest()+",",
			`choose(both().values("age")).option(`+g.numberTest()+",") + a + ")." +
			g.pick("option(none,", "option(gt(30),", "option(Pick.unproductive,", `option("software",`) + b + ")"
	case 4:
		return g.pick("where(not("+test+"))", "filter("+test+")", "not("+test+")", "or("+test+","+g.filter()+")",
			"and("+test+","+g.filter()+")", "map("+generator{Rand: g.Rand}.chain(depth)+")", "filter("+g.filter()+".or()."+g.filter()+")")
	}
	var before, after string
	for _, modulator := range []string{
		g.pick(fmt.Sprintf("times(%d)", g.IntN(3)), "times(2)", "until(or(loops().is(gte(2)),"+test+"))"),
		g.pick("", "emit()", "emit("+test+")"),
	} {
		if modulator != "" && g.IntN(2) == 0 {
			before += modulator + "."
		} else if modulator != "" {
			after += "." + modulator
		}
	}
	return "identity()." + before + "repeat(" + a + ")" + after + ".identity()"
}

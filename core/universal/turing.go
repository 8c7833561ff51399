package universal

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const maxRules = 2000

// rule is one row of a transition table, each part as a Gremlin literal.
type rule struct {
	state, read, write, next string
	right                    bool
}

func expandTuring(c *call) ([]*plan.Step, error) {
	if c.plan.Root.Steps[0] == c.step {
		return nil, diag.Failf("paper.turing needs the cell that the head starts on").WithHint(`write g.V(1).call("paper.turing")`)
	}
	table, _ := c.params.Field("table")
	rules, err := readTable(table)
	if err != nil {
		return nil, err
	}
	start := rules[0].state
	if v, given := c.params.Field("start"); given {
		if start = v.Literal(); !slices.ContainsFunc(rules, func(r rule) bool { return r.state == start }) {
			return nil, diag.Failf("the table has no row for the start state %s", start)
		}
	}
	left, right := "in()", "out()"
	if blank, given := c.params.Field("blank"); given {
		if !isSymbol(blank) {
			return nil, diag.Failf("the blank is a string or a whole number, but found %s", blank.Describe())
		}
		cell := `addV(label()).property("symbol",` + blank.Literal() + `)`
		left = `coalesce(in(),addE("next").from(` + cell + `).outV())`
		right = `coalesce(out(),addE("next").to(` + cell + `).inV())`
	}
	return c.build(turingTraversal(rules, start, left, right), nil)
}

func isSymbol(v value.Value) bool { return v.IsString() || v.IsFixed() }

func readTable(table value.Value) (rules []rule, err error) {
	const form = `a row is [state, symbol read, symbol written, "L" or "R", next state]`
	if table.Kind() != value.KindList || table.Len() == 0 {
		return nil, diag.Failf(`paper.turing needs with("table", rows)`).WithHint(form)
	}
	if table.Len() > maxRules {
		return nil, diag.Failf("the table is too large: it has %d rows, and the limit is %d", table.Len(), maxRules)
	}
	for i, row := range table.Items() {
		parts := slices.Clone(row.Items())
		if len(parts) != 5 || slices.ContainsFunc(parts, func(v value.Value) bool { return !isSymbol(v) }) ||
			parts[3].Str() != "L" && parts[3].Str() != "R" {
			return nil, diag.Failf("row %d of the table is %s", i+1, row.ConsoleUpTo(80)).WithHint(form)
		}
		for j, part := range parts {
			if part.IsFixed() { // option() takes 1 and 1L for one key
				parts[j] = value.Whole(part.Int64())
			}
		}
		r := rule{parts[0].Literal(), parts[1].Literal(), parts[2].Literal(), parts[4].Literal(), parts[3].Str() == "R"}
		if at := slices.IndexFunc(rules, func(other rule) bool { return other.state == r.state && other.read == r.read }); at >= 0 {
			return nil, diag.Failf("rows %d and %d of the table are both for state %s and symbol %s", at+1, i+1, r.state, r.read)
		}
		rules = append(rules, r)
	}
	return rules, nil
}

// turingTraversal writes δ as the paper writes the busy beaver. A state without rows halts the machine,
// and so does a symbol that has no row in the current state, which leaves the machine in state "HALT".
func turingTraversal(rules []rule, start, left, right string) string {
	var states, halting []string
	for _, r := range rules {
		if !slices.Contains(states, r.state) {
			states = append(states, r.state)
		}
	}
	stuck := "HALT"
	for slices.Contains(states, value.Quote(stuck)) {
		stuck += "!"
	}
	halting = append(halting, value.Quote(stuck))
	var text strings.Builder
	text.WriteString("g.identity().sack(" + start + ").repeat(choose(sack())")
	for _, state := range states {
		text.WriteString(".option(" + state + `,choose(values("symbol"))`)
		for _, r := range rules {
			if r.state != state {
				continue
			}
			move := left
			if r.right {
				move = right
			}
			text.WriteString(".option(" + r.read + `,property("symbol",` + r.write + ")." + move + ".sack(" + r.next + "))")
			if !slices.Contains(states, r.next) && !slices.Contains(halting, r.next) {
				halting = append(halting, r.next)
			}
		}
		text.WriteString(".option(none,sack(" + halting[0] + `)).option(Pick.unproductive,sack(` + halting[0] + ")))")
	}
	return text.String() + ").until(sack().is(within(" + strings.Join(halting, ",") + ")))"
}

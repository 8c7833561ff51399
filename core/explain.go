package core

import (
	"fmt"
	"strings"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// Explanation is the result of explain(): the plan as written, and after each strategy.
type Explanation struct {
	Original, Final string
	Rewrites        []Rewrite
}

// Rewrite is the plan after one strategy.
type Rewrite struct {
	Strategy *strategy.Strategy
	Plan     string
	Changed  bool
}

// recorder returns the function that notes each strategy's work, or nil for a nil Explanation.
func (x *Explanation) recorder(p *plan.Plan) func(*strategy.Strategy, bool) {
	if x == nil {
		return nil
	}
	text := p.Root.Append(nil)
	x.Original = string(text)
	x.Final = x.Original
	return func(s *strategy.Strategy, ran bool) {
		if ran {
			text = p.Root.Append(text[:0])
		}
		changed := string(text) != x.Final
		if changed {
			x.Final = string(text)
		}
		x.Rewrites = append(x.Rewrites, Rewrite{s, x.Final, changed})
	}
}

// String returns the table that the Gremlin Console prints.
func (x *Explanation) String() string {
	var out strings.Builder
	row := func(name, category, text string) { fmt.Fprintf(&out, "\n%-33s%-6s%s", name, category, text) }
	out.WriteString("Traversal Explanation\n" + strings.Repeat("=", 80))
	row("Original Traversal", "", x.Original+"\n")
	for _, r := range x.Rewrites {
		row(r.Strategy.Name, "["+strings.ToUpper(r.Strategy.Category.String()[:1])+"]", r.Plan)
	}
	out.WriteString("\n")
	row("Final Traversal", "", x.Final)
	return out.String()
}

// AsMap returns the explanation as plain data, for formats that have no type for it.
func (x *Explanation) AsMap() value.Value {
	text := value.String
	rows := make([]value.Value, len(x.Rewrites))
	for i, r := range x.Rewrites {
		rows[i] = value.MapOf(text("strategy"), text(r.Strategy.Name), text("category"), text(r.Strategy.Category.String()),
			text("traversal"), text(r.Plan))
	}
	return value.MapOf(text("original"), text(x.Original), text("intermediate"), value.List(rows...), text("final"), text(x.Final))
}

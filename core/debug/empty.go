package debug

import (
	"fmt"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/value"
)

// WhyEmpty explains a run in which no traverser halted.
type WhyEmpty struct {
	// Step is the furthest that any traverser reached. At is the moment when the last one died there, or 0.
	Step, At int
	Text     string
	// Example is the sentence for that death.
	Example     string
	Suggestions []string
}

// WhyEmpty returns nil if some traverser halted, or if the trace stops before the end.
func (r *Replay) WhyEmpty() *WhyEmpty {
	if len(r.halted) > 0 || r.trace.Truncated || len(r.steps) == 0 {
		return nil
	}
	why := &WhyEmpty{}
	var deaths []int32
	for i := range int32(r.Len()) {
		kind, e := r.record(i).Kind, r.site(i)
		if e.Depth > 0 || kind != machine.Filtered && kind != machine.Abandoned || int(e.Step) < why.Step {
			continue
		}
		if int(e.Step) > why.Step {
			why.Step, deaths = int(e.Step), deaths[:0]
		}
		deaths = append(deaths, i)
	}
	last := r.steps[why.Step]
	switch {
	case last.step.Is("drop", "discard"):
		why.Text = last.Text + " never passes anything on, so an empty result is expected."
		return why
	case len(deaths) == 0 && r.graph.VertexCount() == 0:
		why.Text = "The graph has no vertices, so no traverser started."
	case len(deaths) == 0 && r.Len() == 0:
		why.Text = "No traverser started, because " + last.Text + " found nothing."
	case len(deaths) == 0:
		why.Step = int(r.trace.At(r.Len() - 1).Step)
		why.Text = "No traverser got past " + r.steps[why.Step].Text + "."
	default:
		why.At = int(deaths[len(deaths)-1]) + 1
		why.Text = "The last traverser died at " + last.Text + "."
		if len(deaths) > 1 {
			why.Text += " In all, " + traversers(len(deaths)) + " died there."
		}
		why.Example = r.describe(int32(why.At - 1)).Sentence
	}
	why.Suggestions = r.nearMisses(int32(why.Step), deaths)
	return why
}

// nearMisses looks for slips in a step and its children.
func (r *Replay) nearMisses(step int32, deaths []int32) []string {
	schema := r.graph.Schema()
	var found []string
	for i := step; int(i) < len(r.steps) && (i == step || r.within(i, step)); i++ {
		found = append(found, r.unknownNames(r.steps[i].step, schema)...)
	}
	if len(found) == 0 {
		found = append(r.wrongWay(r.steps[step].step, deaths), r.nearValues(step)...)
	}
	return found[:min(len(found), 4)]
}

// unknownNames finds the labels and keys in a step that the graph does not have.
func (r *Replay) unknownNames(s *plan.Step, schema graph.Schema) []string {
	var found []string
	check := func(words []string, what string, known []string) {
		for _, word := range words {
			if !slices.Contains(known, word) {
				found = append(found, fmt.Sprintf("There is no %s %s.%s", what, value.Quote(clip(word, 60)), alternatives(word, known)))
			}
		}
	}
	words, labels := stringArgs(s.Args), slices.Concat(schema.VertexLabels, schema.EdgeLabels)
	switch {
	case s.Has(plan.Travels):
		check(words, "edge label", schema.EdgeLabels)
	case s.Is("hasLabel"):
		check(words, "label", labels)
	case s.Is("values", "properties", "hasKey"):
		check(words, "property key", schema.Keys)
	case s.Is("has") && len(s.Args) == 3 && len(words) >= 2:
		check(words[:1], "label", labels)
		check(words[1:2], "property key", schema.Keys)
	case s.Is("has") && len(words) > 0 && s.Args[0].Value.IsString():
		check(words[:1], "property key", schema.Keys)
	case s.Is("select") && len(r.labels) > 0:
		check(words, "step label", r.labels)
		if len(found) == 0 && slices.ContainsFunc(r.steps, func(n node) bool { return n.step.Has(plan.Reduces) }) {
			found = append(found, "A reducing step such as count() or fold() starts a new traverser, without the labels from before it.")
		}
	}
	for _, by := range s.Modulators("by") {
		check(stringArgs(by.Args), "property key", schema.Keys)
	}
	return found
}

func alternatives(word string, known []string) string {
	if nearest := diag.Nearest(word, known); nearest != "" {
		return " Did you mean " + value.Quote(nearest) + "?"
	}
	if len(known) == 0 || len(known) > 8 {
		return ""
	}
	return " The choices are " + clip(value.Literals(value.Strings(known).Items()), 200) + "."
}

// wrongWay notices edges that point the other way from the one that a step looked in.
func (r *Replay) wrongWay(s *plan.Step, deaths []int32) []string {
	other, opposite := graph.In, strings.Replace(s.Name(), "out", "in", 1)
	if s.Is("in", "inE") {
		other, opposite = graph.Out, strings.Replace(s.Name(), "in", "out", 1)
	} else if !s.Is("out", "outE") {
		return nil
	}
	labels := stringArgs(s.Args)
	for _, i := range deaths {
		v := r.trace.Location(r.record(i))
		if !r.graph.Holds(value.KindVertex, v) {
			continue
		}
		for e := range r.graph.Incident(v, other) {
			if len(labels) == 0 || slices.Contains(labels, e.Label()) {
				return []string{fmt.Sprintf("%s has such an edge, but it points the other way. Did you mean %s?", name(v), callText(opposite, s.Args))}
			}
		}
	}
	return nil
}

// nearValues compares what a step or its children asked for with what the filtered traversers had.
func (r *Replay) nearValues(step int32) []string {
	var texts []string
	wanted := value.None
	for i := range int32(r.Len()) {
		if r.record(i).Kind != machine.Filtered || r.site(i).Step != step && !r.within(r.site(i).Step, step) || len(texts) > 20_000 {
			continue
		}
		why := r.trace.Reason(r.event(i))
		p, ok := why.Wanted.(*predicate.P)
		if !ok || p.Op > predicate.Gte || why.Found.IsNone() {
			continue
		}
		if why.Found.IsString() && p.Operand.IsNumber() || why.Found.IsNumber() && p.Operand.IsString() {
			return []string{fmt.Sprintf("The graph has %s, but the query compares it with %s. Text and numbers never match.",
				why.Found.Describe(), p.Operand.Describe())}
		}
		if p.Op == predicate.Eq && p.Operand.IsString() && why.Found.IsString() {
			wanted, texts = p.Operand, append(texts, why.Found.Str())
		}
	}
	if nearest := diag.Nearest(wanted.Str(), texts); nearest != "" {
		return []string{fmt.Sprintf("Nothing here is %s. Did you mean %s?", name(wanted), value.Quote(nearest))}
	}
	return nil
}

package debug

import (
	"slices"
	"strings"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

const (
	// mostFacts is how many properties are written beside one element.
	mostFacts   = 3
	longestFact = 60
)

// keysRead is the property keys that a query reads.
type keysRead struct {
	// named holds those that it names, in the order of its text.
	named []string
	// all is set by a step such as valueMap() that is given no keys. It is taken to speak of the results.
	all bool
}

// keysReadBy goes by the names that the steps' declarations give to their parameters.
func keysReadBy(steps []*plan.Step) (read keysRead) {
	note := func(params *plan.Params, names ...string) {
		for _, key := range params.All(names...) {
			if key.IsString() && !slices.Contains(read.named, key.Str()) {
				read.named = append(read.named, key.Str())
			}
		}
	}
	for _, step := range steps {
		// A step that takes by() for each of its keys, as select() and project() do, means the keys of a map.
		if takesEachBy := slices.Contains(strings.Fields(step.Decl.Modulators), "by"); !takesEachBy {
			note(&step.Params, "key", "keys")
		}
		if strings.Contains(step.Decl.Shapes, "keys:string...") && !step.Given("keys") {
			read.all = true
		}
		for i := range step.Mods {
			if modulator := &step.Mods[i]; modulator.Folded {
				note(&modulator.Params, "key")
			} else {
				note(&modulator.Params, "what")
			}
		}
	}
	return read
}

// facts returns those of an element's properties that are read, other than its caption.
// If there are too many, the keys that the query names last are kept, since they are nearest to its answer.
func (read keysRead) facts(properties []value.Value, captionKey string, isResult bool) []Pair {
	var facts []Pair
	note := func(key string) {
		var texts []string
		for _, property := range properties {
			if property.Label() == key && len(texts) < longestFact {
				texts = append(texts, property.Content().ConsoleUpTo(longestFact))
			}
		}
		if texts != nil && key != captionKey && !slices.ContainsFunc(facts, func(fact Pair) bool { return fact.Key == key }) {
			facts = append(facts, Pair{key, strings.Join(texts, ", ")})
		}
	}
	for _, key := range read.named {
		note(key)
	}
	facts = facts[max(0, len(facts)-mostFacts):]
	for _, property := range properties {
		if read.all && isResult && len(facts) < mostFacts {
			note(property.Label())
		}
	}
	return facts
}

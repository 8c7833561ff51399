package remote

import (
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// decode reads a reply's results. It gives a profile the engine's own type, so that the usual views show it.
func decode(data jsontext.Value) ([]plan.Result, error) {
	list, _ := graphson.Unwrap(data)
	if list.Kind() != jsontext.Array {
		return nil, diag.Failf("they are not a list")
	}
	results, err := graphson.DecodeResults(data)
	if _, name := graphson.Unwrap(list.First()); err == nil && name == "g:TraversalMetrics" {
		profile := results[0].Value
		results[0].Value = value.Opaque(&machine.Metrics{Steps: stepMetrics(profile, 0), Total: duration(profile)})
	}
	return results, err
}

func field(m value.Value, name string) value.Value {
	v, _ := m.Map().Field(name)
	return v
}

func duration(metrics value.Value) time.Duration {
	return time.Duration(field(metrics, "dur").Float64() * float64(time.Millisecond))
}

func stepMetrics(parent value.Value, depth int) (steps []machine.StepMetrics) {
	for _, step := range field(parent, "metrics").Items() {
		counts := field(step, "counts")
		steps = append(steps, machine.StepMetrics{
			Remote: field(step, "name").Str(), Depth: depth, Time: duration(step),
			Traversers: field(counts, "traverserCount").Int64(), Bulk: field(counts, "elementCount").Int64(),
		})
		steps = append(steps, stepMetrics(step, depth+1)...)
	}
	return steps
}

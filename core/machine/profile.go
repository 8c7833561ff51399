package machine

import (
	"fmt"
	"math"
	"strings"
	"time"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// StepMetrics is what profile() measured of one step.
type StepMetrics struct {
	Step *plan.Step
	// Remote names a step that ran on a server, and so has no Step.
	Remote string
	// Depth is how many traversals deep the step is.
	Depth int
	// Traversers counts those that left the step, and Bulk those that they stand for.
	Traversers, Bulk int64
	// Time includes the step's children.
	Time time.Duration
}

func (m *StepMetrics) add(emitted []Traverser, elapsed time.Duration) {
	m.Time += elapsed
	m.Traversers += int64(len(emitted))
	for i := range emitted {
		m.Bulk += min(emitted[i].Bulk, math.MaxInt64-m.Bulk)
	}
}

// Metrics is the result of profile(): each step before its children.
type Metrics struct {
	Steps []StepMetrics
	Total time.Duration
}

// Metrics returns what has been measured so far.
func (r *Run) Metrics() *Metrics {
	measured := map[*plan.Step]*StepMetrics{}
	for _, f := range r.frames {
		for _, in := range f.instrs {
			if in.metrics != nil {
				measured[in.step] = in.metrics
			}
		}
	}
	m := new(Metrics)
	m.Total = m.collect(r.Plan.Root, 0, measured)
	return m
}

func (m *Metrics) collect(t *plan.Traversal, depth int, measured map[*plan.Step]*StepMetrics) (total time.Duration) {
	for _, step := range t.Steps {
		if measured[step] == nil {
			continue
		}
		at := len(m.Steps)
		m.Steps = append(m.Steps, *measured[step])
		m.Steps[at].Depth = depth
		for _, child := range step.Children() {
			if elapsed := m.collect(child, depth+1, measured); step.Has(plan.Inline) {
				m.Steps[at].Time += elapsed
			}
		}
		total += m.Steps[at].Time
	}
	return total
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

// String returns the table that the Gremlin Console prints.
func (m *Metrics) String() string {
	var out strings.Builder
	const row = "%-50s %21v %11v %15s %8s\n"
	fmt.Fprintf(&out, "Traversal Metrics\n"+row+"%s\n", "Step", "Count", "Traversers", "Time (ms)", "% Dur", strings.Repeat("=", 109))
	for _, s := range m.Steps {
		share := ""
		if s.Depth == 0 && m.Total > 0 {
			share = fmt.Sprintf("%.2f", 100*float64(s.Time)/float64(m.Total))
		}
		name := value.String(strings.Repeat("  ", s.Depth) + s.Name()).ConsoleUpTo(49)
		fmt.Fprintf(&out, row, name, s.Bulk, s.Traversers, fmt.Sprintf("%.3f", milliseconds(s.Time)), share)
	}
	fmt.Fprintf(&out, "%50s %21s %11s %15.3f %8s", ">TOTAL", "-", "-", milliseconds(m.Total), "-")
	return out.String()
}

// Name returns the step as it was planned, without the marks of profiling.
func (m *StepMetrics) Name() string {
	if m.Step == nil {
		return m.Remote
	}
	return strings.ReplaceAll(m.Step.String(), ".profile()", "")
}

// AsMap returns the metrics as plain data, for formats that have no type for them.
func (m *Metrics) AsMap() value.Value {
	rows := make([]value.Value, len(m.Steps))
	for i, s := range m.Steps {
		row := new(value.Map)
		row.Set("name", value.String(s.Name()))
		row.Set("depth", value.Whole(int64(s.Depth)))
		row.Set("traverserCount", value.Long(s.Traversers))
		row.Set("elementCount", value.Long(s.Bulk))
		row.Set("dur", value.Double(milliseconds(s.Time)))
		rows[i] = row.Value()
	}
	return value.MapOf(value.String("dur"), value.Double(milliseconds(m.Total)), value.String("metrics"), value.List(rows...))
}

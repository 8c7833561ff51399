package view

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// IsReport tells whether the results are those of profile() or explain(), which read best as a table.
func IsReport(results []plan.Result) bool { return report(results) != nil }

// report returns the table of a profile or an explanation, and nil for any other results.
func report(results []plan.Result) View {
	if len(results) != 1 {
		return nil
	}
	if metrics, ok := value.As[*machine.Metrics](results[0].Value); ok {
		return fixed([]string{"step", "count", "traversers", "time", "%"}, profileRows(metrics))
	}
	if explanation, ok := value.As[*core.Explanation](results[0].Value); ok {
		return fixed([]string{"strategy", "plan"}, explanationRows(explanation))
	}
	return nil
}

func fixed(columns []string, rows [][]Field) View {
	return flat(len(rows), columns, func(i int) Row { return Row{Fields: rows[i]} })
}

func profileRows(metrics *machine.Metrics) (rows [][]Field) {
	count := func(n int64) Field { return Field{Text: strconv.FormatInt(n, 10), Kind: "number"} }
	for _, s := range metrics.Steps {
		var share Field
		if s.Depth == 0 && metrics.Total > 0 {
			share = Field{Text: fmt.Sprintf("%.0f", 100*float64(s.Time)/float64(metrics.Total)), Kind: "share"}
		}
		step := Field{Text: phrase.Clip(s.Name(), longestSummary), Kind: "code", Depth: s.Depth}
		rows = append(rows, []Field{step, count(s.Bulk), count(s.Traversers), duration(s.Time), share})
	}
	return append(rows, []Field{{Text: "total"}, {}, {}, duration(metrics.Total), {}})
}

// duration picks a unit in which a time shows. A time of zero fell between two ticks of the clock.
func duration(d time.Duration) Field {
	text := "too quick"
	switch micros := float64(d) / float64(time.Microsecond); {
	case micros >= 1000:
		text = fmt.Sprintf("%.1f ms", micros/1000)
	case micros >= 10:
		text = fmt.Sprintf("%.0f µs", micros)
	case micros >= 0.05:
		text = fmt.Sprintf("%.1f µs", micros)
	}
	return Field{Text: text, Kind: "number"}
}

func explanationRows(x *core.Explanation) [][]Field {
	row := func(name, text string) []Field {
		return []Field{{Text: name, Kind: "name"}, {Text: phrase.Clip(text, longestCell), Kind: "code"}}
	}
	rows := [][]Field{row("as written", x.Original)}
	var idle []string
	for _, r := range x.Rewrites {
		if r.Changed {
			rows = append(rows, row(r.Strategy.Name, r.Plan))
		} else {
			idle = append(idle, r.Strategy.Name)
		}
	}
	rows = append(rows, row("as run", x.Final))
	if len(idle) > 0 {
		rows = append(rows, []Field{{Text: "changed nothing", Kind: "name"}, {Text: strings.Join(idle, ", "), Kind: "aside"}})
	}
	return rows
}

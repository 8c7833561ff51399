package advice

import (
	"slices"
	"strings"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// How much work a trial may do, in the units of machine.Limits. Unlike time, it is the same on every machine.
const (
	lightWork  = 200_000
	mediumWork = 4_000_000
	heavyWork  = 60_000_000
)

// answer is what came of a trial.
type answer struct {
	results []plan.Result
	changed bool
	// failed is set after any error, and cutShort if the error was a limit or a stop.
	failed, cutShort bool
	// blank is set if the script gave nothing but zeros and empty collections.
	blank bool
	// earlier has the outputs of the statements before the last, which a console shows too.
	earlier []*answer

	rows []row
	// bulks has the total of each row's key, and sum stands for the whole answer, in any order.
	bulks map[uint64]int64
	sum   uint64
}

// row is a distinct result. The first ones are named at once, as the elements of a dry run do not last.
type row struct {
	key  uint64
	name string
}

const namedRows = 100

// run makes a dry run of a script, or a real one on any engine but the review's.
// A traced run follows the text, whatever the request says of strategies.
func (r *Review) run(engine *core.Engine, script string, work int64, events int) (reply *core.Reply, result *answer) {
	request, left := r.request, r.timeLeft()
	if left == 0 || script == "" {
		return new(core.Reply), &answer{failed: true, cutShort: left == 0}
	}
	request.Script, request.Limits.Work, request.DryRun = script, work, engine == r.engine
	request.Limits.Time = left/2 + 1 // no one run may use up the review's time
	if events > 0 {
		request.Trace, request.Optimize, request.Limits.Events = true, strategy.BulkingOnly, events
	}
	reply, err := engine.Run(r.ctx, request)
	result = &answer{results: reply.Results, changed: reply.Changed, failed: err != nil}
	if limit := diag.LimitOf(err); limit != "" {
		result.cutShort, r.stopped, r.hurried = true, r.stopped || limit == "stop", r.hurried || limit == "time"
	}
	result.blank = err == nil && allBlank(reply.Results)
	for _, output := range reply.Outputs {
		if !output.Last {
			result.earlier = append(result.earlier, &answer{results: output.Results, blank: allBlank(output.Results)})
		}
	}
	if reply.Trace != nil {
		reply.Trace.HideAddedBarriers()
	}
	return reply, result
}

func (r *Review) try(script string, work int64) *answer {
	_, result := r.run(r.engine, script, work, 0)
	return result
}

func allBlank(results []plan.Result) bool {
	return !slices.ContainsFunc(results, func(x plan.Result) bool { return !isBlank(x.Value) })
}

func isBlank(v value.Value) bool {
	return v.IsNumber() && v.Float64() == 0 || (v.IsCollection() || v.IsMap()) && v.Len() == 0
}

// asWritten returns the answer of the script itself. A loop that nothing leaves gets little time to prove it.
func (r *Review) asWritten() *answer {
	if r.original == nil {
		work := int64(2 * mediumWork)
		if slices.ContainsFunc(r.calls, hasNoExit) {
			work = lightWork
		}
		r.original = r.index(r.try(r.text, work))
	}
	return r.original
}

// index makes an answer ready to be compared. Call it before the next trial.
func (r *Review) index(a *answer) *answer {
	if a.bulks != nil {
		return a
	}
	a.bulks = make(map[uint64]int64, len(a.results))
	for _, result := range a.results {
		key := keyOf(result.Value)
		if a.bulks[key] == 0 {
			a.rows = append(a.rows, row{key: key})
			if len(a.rows) <= namedRows {
				a.rows[len(a.rows)-1].name = r.name(result.Value)
			}
		}
		a.bulks[key] += result.Bulk
		a.sum += key * uint64(result.Bulk)
	}
	if a.changed {
		a.sum++
	}
	for _, output := range a.earlier {
		r.index(output)
	}
	return a
}

// keyOf tells results apart. Collections go by their text, since equal maps may differ in order.
func keyOf(v value.Value) uint64 {
	switch _, isGraph := value.As[*graph.Graph](v); {
	case v.Kind() == value.KindOpaque && !isGraph: // a report differs from run to run
		return 1
	case v.IsElement(): // one that a dry run adds gets the same id each time, but another handle
		return value.Mix(uint64(v.Kind()), value.Hash(v.ID()))
	case isGraph || v.IsIterable() || v.IsMap() || v.Kind() == value.KindEntry:
		v = value.String(v.Console())
	}
	return value.Mix(1, value.Hash(v))
}

// amountsToNothing reports whether an answer is blank, and makes no change that the script as written does not.
func (r *Review) amountsToNothing(a *answer) bool {
	return a.blank && (!a.changed || r.asWritten().changed)
}

// differs reports whether two indexed answers are not the same.
func (a *answer) differs(other *answer) bool { return a.failed != other.failed || a.sum != other.sum }

// whereApart returns two indexed answers, or if those are the same, the first of their earlier outputs that are not.
func whereApart(a, b *answer) (*answer, *answer) {
	for i := 0; !a.differs(b) && i < min(len(a.earlier), len(b.earlier)); i++ {
		if a.earlier[i].differs(b.earlier[i]) {
			return a.earlier[i], b.earlier[i]
		}
	}
	return a, b
}

// lacking lists the rows of a that other has none of, or returns "".
func (a *answer) lacking(other *answer) string {
	var names []string
	var total int64
	for _, row := range a.rows {
		if other.bulks[row.key] == 0 {
			total++
			if row.name != "" && len(names) < 4 {
				names = append(names, row.name)
			}
		}
	}
	if total == 0 {
		return ""
	}
	// Long rows are only counted, and "and 1 more" would save nothing.
	for total > 1 && len(names) > 0 && (len(strings.Join(names, "")) > longestMention/2 || len(names) == 4 && total > 4) {
		names = names[:len(names)-1]
	}
	return listed(names, total)
}

func (a *answer) total() (total int64) {
	for _, bulk := range a.bulks {
		total += bulk
	}
	return total
}

// effect says how the answer after a change differs from the one before it.
func effect(before, after *answer) string {
	added, removed := after.lacking(before), before.lacking(after)
	counts := "Gives " + phrase.Plural(after.total(), "result") + " instead of " + phrase.Number(before.total())
	var text string
	switch {
	case after.changed && !before.changed && after.total() == before.total():
		text = "Changes the graph"
	case after.changed && !before.changed:
		text = counts + ", and changes the graph"
	case added == "" && removed == "":
		text = counts
	case len(before.rows) == 0:
		text = "Gives " + added
	case len(before.rows) == 1 && len(after.rows) == 1:
		text = "Gives " + added + " instead of " + removed
	case removed == "":
		text = "Adds " + added
	case added == "":
		text = "Removes " + removed
	default:
		text = "Adds " + added + "; removes " + removed
	}
	return text + "."
}

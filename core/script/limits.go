package script

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// What a script may build. The host's budget bounds time and total memory; these refuse one
// huge allocation before it is made, and keep recursion well inside WebAssembly's stack.
const (
	maxItems     = 10_000_000
	maxTextBytes = 64 << 20
	maxSteps     = plan.MaxSteps
	maxCalls     = 100
	maxEvalDepth = 5 * syntax.MaxNesting
	maxLeaves    = 100_000
	valueBytes   = 24
)

func overLimit(limit, format string, args ...any) *diag.Error {
	err := diag.Failf(format, args...)
	err.Limit = limit
	return err
}

func tooDeep(what string) error {
	return overLimit("nesting", "%s is nested too deeply: the nesting limit is %d levels", what, syntax.MaxNesting)
}

func tooManyItems() error {
	return overLimit("size", "the collection would pass the size limit of 10,000,000 items")
}

// reserveItems is called before a collection of n items is made.
func (in *interpreter) reserveItems(n int64) error {
	if n < 0 || n > maxItems {
		return tooManyItems()
	}
	return in.host.Charge(int(n) * valueBytes)
}

// reserveText is called before a string of n bytes is made.
func (in *interpreter) reserveText(n int64) error {
	if n < 0 || n > maxTextBytes {
		return overLimit("size", "the string would pass the size limit of %d MB", maxTextBytes>>20)
	}
	return in.host.Charge(int(n))
}

// chargeReading pays for work that scans values, so that a loop over large ones stops in time.
func (in *interpreter) chargeReading(values ...value.Value) error {
	const most = 4 << 20
	cost := int64(0)
	for _, v := range values {
		cost += int64(len(v.Str())) + int64(min(v.Len(), most))*valueBytes<<min(2*v.Depth(), 20)
		if v.Kind() == value.KindBigInt || v.Kind() == value.KindDecimal {
			cost += 1024
		}
	}
	if cost < 1024 {
		return nil
	}
	return in.host.Charge(int(min(cost, most)))
}

// bounded refuses a collection that nests too deeply, or that shares its parts so that
// walking it would take far longer than building it did.
func bounded(v value.Value) (value.Value, error) {
	if v.Depth() > value.MaxDepth {
		return v, tooDeep("the value")
	}
	if v.Depth() > 1 && weigh(v, map[value.Value]int{}) > maxItems {
		return v, tooManyItems()
	}
	return v, nil
}

// weigh counts the items in v at every depth, up to just past maxItems. known spares it from
// walking a shared part twice.
func weigh(v value.Value, known map[value.Value]int) int {
	var parts [2][]value.Value
	if m := v.Map(); m != nil {
		parts[0], parts[1] = m.Keys(), m.Values()
	} else {
		parts[0] = v.Items()
	}
	total := len(parts[0])
	if v.Depth() <= 1 {
		return total
	}
	if weight, ok := known[v]; ok {
		return weight
	}
	for _, items := range parts {
		for i := 0; i < len(items) && total <= maxItems; i++ {
			total += weigh(items[i], known)
		}
	}
	known[v] = total
	return total
}

func boundedPredicate(p *predicate.P) (value.Value, error) {
	room := maxLeaves
	var fits func(p *predicate.P, depth int) bool
	fits = func(p *predicate.P, depth int) bool {
		for _, part := range p.Parts {
			if room--; room < 0 || depth > syntax.MaxNesting || !fits(part, depth+1) {
				return false
			}
		}
		return true
	}
	switch {
	case fits(p, 1):
		return p.Value(), nil
	case room < 0:
		return value.Null, overLimit("size", "the predicate has passed the size limit of 100,000 parts")
	}
	return value.Null, tooDeep("the predicate")
}

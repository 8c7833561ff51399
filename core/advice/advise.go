package advice

import (
	"slices"
	"sort"

	"gremlin-playground/core/diag"
)

// Advice is one mistake, with its fixes.
type Advice struct {
	// Kind names the kind of mistake, and Lesson the lesson of the course that explains it.
	Kind, Lesson string
	Message      string
	// Span is the culprit.
	Span diag.Span
	// Fixes are the one or two likeliest. There is none if no mended script was seen to help.
	Fixes []Repair
}

// Repair is a changed script that has been run.
type Repair struct {
	Script string
	// Title says what was changed, and Effect what that does to the answer.
	Title, Effect string
}

// suspicion is what a kind of mistake reports. It becomes advice only after a trial.
type suspicion struct {
	mistake *mistake
	span    diag.Span
	message string
	// fixes are tried in order.
	fixes []change
	// control, if it has edits, gives the answer that a fix must differ from, in place of the script's own.
	control change
}

const (
	mostAdvice = 5
	// mostCalls spares a generated script the wait for advice that nobody asked for.
	mostCalls = 500
)

// Advise returns the mistakes that can be told without knowing what was meant, likeliest first.
func (r *Review) Advise() []Advice {
	if len(r.calls) == 0 || len(r.calls) > mostCalls {
		return nil
	}
	r.observe(fewEvents)
	return r.confirm(r.suspicions(false))
}

// Proofread is Advise for the mistakes that show in the text. It runs nothing unless it finds one.
func (r *Review) Proofread() []Advice {
	if len(r.calls) == 0 || len(r.calls) > mostCalls || len(r.suspicions(true)) == 0 {
		return nil
	}
	r.observe(fewEvents)
	return r.confirm(r.suspicions(true))
}

func (r *Review) suspicions(writtenOnly bool) (found []suspicion) {
	for _, m := range mistakes() {
		for _, c := range r.calls {
			if writtenOnly && m.needsRun || len(found) >= 4*mostAdvice {
				break
			}
			for _, s := range m.find(r, c) {
				s.mistake = m
				if !slices.ContainsFunc(found, func(other suspicion) bool { return other.span == s.span }) {
					found = append(found, s)
				}
			}
		}
	}
	// Slips come first, in the order of the text.
	end := slices.IndexFunc(found, func(s suspicion) bool { return !s.mistake.slip })
	if end < 0 {
		end = len(found)
	}
	sort.SliceStable(found[:end], func(a, b int) bool { return found[a].span.Start < found[b].span.Start })
	return found
}

// slips returns the likeliest fix of every slip but the one at span, as one change.
func slips(suspicions []suspicion, except diag.Span) (all change) {
	for _, s := range suspicions {
		if s.mistake.slip && s.span != except && len(s.fixes) > 0 {
			all = all.and(s.fixes[0])
		}
	}
	return all
}

func (r *Review) confirm(suspicions []suspicion) (advice []Advice) {
	slipped := false
	for _, s := range suspicions {
		if slipped && s.mistake.needsRun || len(advice) >= mostAdvice {
			continue // what a run with a slip in it did says little about the rest
		}
		fixes := r.helpful(s, change{})
		if others := slips(suspicions, s.span); len(fixes) == 0 && len(others.edits) > 0 {
			fixes = r.helpful(s, others)
		}
		if len(fixes) > 0 || s.mistake.evident != nil && s.mistake.evident(r) {
			advice = append(advice, Advice{Kind: s.mistake.name, Lesson: s.mistake.lesson, Message: s.message, Span: s.span, Fixes: fixes})
			slipped = slipped || s.mistake.slip
		}
	}
	return advice
}

// helpful runs a suspicion's fixes, each with another change beside it, and returns at most two that help.
func (r *Review) helpful(s suspicion, beside change) (repairs []Repair) {
	before := r.asWritten()
	if before.cutShort && !s.mistake.slip && !s.mistake.mayNotEnd {
		return nil
	}
	compared, work := before, int64(mediumWork)
	if s.mistake.slip {
		work = heavyWork
	} else if s.mistake.mayNotEnd {
		work = lightWork
	}
	if len(s.control.edits) > 0 {
		compared = r.index(r.try(r.apply(s.control), work))
		if compared.failed {
			return nil
		}
	}
	var lastResort []Repair
	for _, fix := range s.fixes {
		if len(beside.edits) > 0 {
			fix = fix.and(beside)
		}
		script := r.apply(fix)
		after := r.index(r.try(script, work))
		was, control := before, compared
		if compared == before {
			was, after = whereApart(before, after)
			control = was
		}
		if after.failed || !after.differs(control) {
			continue
		}
		repair := Repair{script, fix.title, effect(was, after)}
		if !r.amountsToNothing(after) {
			repairs = append(repairs, repair)
		} else if s.mistake.slip && lastResort == nil {
			lastResort = append(lastResort, repair) // a slip in not() lets too much through
		}
		if len(repairs) == 2 || len(repairs) == 1 && !s.mistake.slip && !s.mistake.mayNotEnd {
			break
		}
	}
	if repairs == nil {
		return lastResort
	}
	return repairs
}

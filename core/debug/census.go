package debug

import (
	"slices"

	"gremlin-playground/core/machine"
)

// Limits on what one census reports, so that its size does not grow with the run's.
const (
	mostListed        = 40
	mostTokens        = 1500
	mostValuesAtPlace = 8
	// Printing a value is what makes a token dear. Past mostValuesRead, each further place gets one.
	mostValuesRead = 400
)

// Token stands for the traversers that share a place, a value and a state.
type Token struct {
	Place Place
	// Value is empty if they are on the element itself.
	Value      string
	State      string
	Bulk, Sack string
	// Traverser is the id of one of them, and Count how many they are. Where a place has too many
	// values to list, its first Token counts those left out too.
	Traverser, Count int
}

// group is the traversers behind one Token. event is the newest one's.
type group struct {
	event int32
	count int
	bulk  int64
	text  string
}

// pile gathers the traversers of one place.
type pile struct {
	standing [states]group
	values   []group
	// omitted counts those on values that got no group.
	omitted int
}

// census finds the traversers of a moment: those whose latest state has not yet been replaced.
// It skips the pages that have none.
func (r *Replay) census(m *Moment, stage *Stage) {
	piles, read := make([]pile, len(stage.spots)+1), 0
	links, at := r.links[:m.At], int32(m.At)
	for i := at - 1; i >= 0; i-- {
		l := &links[i]
		if l.after < at {
			if page := uint32(i) / machine.PageSize; r.outlasts[page] < at { // No state of this page holds any longer.
				i = int32(page * machine.PageSize)
			}
			continue
		}
		m.Live++
		if m.Live <= mostListed {
			m.Traversers = append(m.Traversers, r.traverser(i, false))
		}
		if l.next != machine.NoStep {
			count := &m.Counts[l.next]
			count.Waiting, count.Held = count.Waiting+1, count.Held || l.state == held
		}
		slot := stage.slot(l.spot)
		switch p := &piles[slot]; {
		case !l.onValue && slot == 0: // on an element that is not drawn
		case !l.onValue:
			r.join(&p.standing[l.state], i)
		case len(p.values) == mostValuesAtPlace || read >= mostValuesRead && len(p.values) > 0:
			p.omitted++
		default:
			read++
			r.joinByValue(p, i)
		}
	}
	for slot := 0; slot < len(piles) && len(m.Tokens) < mostTokens; slot++ {
		place := nowhere
		if slot > 0 {
			place = stage.spots[slot-1]
		}
		m.Tokens = r.appendTokens(m.Tokens, place, &piles[slot])
	}
}

func (r *Replay) join(g *group, i int32) {
	if g.count == 0 {
		g.event = i
	}
	g.count, g.bulk = g.count+1, addBulks(g.bulk, r.record(i).Bulk)
}

func (r *Replay) joinByValue(p *pile, i int32) {
	text := r.valueText(i)
	at := slices.IndexFunc(p.values, func(g group) bool { return g.text == text && r.links[g.event].state == r.links[i].state })
	if at < 0 {
		at, p.values = len(p.values), append(p.values, group{text: text})
	}
	r.join(&p.values[at], i)
}

// appendTokens adds a place's tokens, oldest first.
func (r *Replay) appendTokens(tokens []Token, place spot, p *pile) []Token {
	groups := p.values
	for _, g := range p.standing {
		if g.count > 0 {
			groups = append(groups, g)
		}
	}
	slices.SortFunc(groups, func(a, b group) int { return int(a.event - b.event) })
	for _, g := range groups {
		e := r.event(g.event)
		token := Token{
			Place: place.place(), Value: g.text, State: r.links[g.event].state.String(),
			Bulk: bulkText(g.bulk), Traverser: int(e.ID()), Count: g.count + p.omitted,
		}
		if g.count == 1 && !e.Sack().IsNull() {
			token.Sack = r.badgeText(e.Sack(), g.event, 40)
		}
		tokens, p.omitted = append(tokens, token), 0
	}
	return tokens
}

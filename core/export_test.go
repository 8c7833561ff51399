package core

import "gremlin-playground/core/strategy"

// RunEveryStrategy has the engine apply its strategies even to plans that they say do not concern them.
func (e *Engine) RunEveryStrategy() (err error) {
	var all []*strategy.Strategy
	for _, s := range e.strategies.All() {
		unconcerned := *s
		unconcerned.Concerns = strategy.Steps{}
		all = append(all, &unconcerned)
	}
	e.strategies, err = strategy.NewSet(all)
	return err
}

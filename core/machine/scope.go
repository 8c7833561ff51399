package machine

import (
	"slices"

	"gremlin-playground/core/value"
)

// SideEffect is a named value that steps share.
type SideEffect struct {
	Name string
	// Initial is the value from withSideEffect(), or value.None.
	Initial value.Value
	// Reducer is the operator from withSideEffect(), or nil.
	Reducer Operator
	// Operator is its name, unless it is a lambda.
	Operator string
	// Store is set by the first step that feeds the side effect.
	Store Store
}

// Store is the content of a side effect that steps feed.
type Store interface {
	// Read returns the content. Later feeding does not change the value, unless peek is set:
	// the caller then promises not to keep it.
	Read(r *Run, peek bool) (value.Value, error)
}

// SideEffect returns the side effect of this name, which may be neither defined nor fed yet.
func (r *Run) SideEffect(name string) *SideEffect {
	s := r.sideEffects[name]
	if s == nil {
		if r.sideEffects == nil {
			r.sideEffects = map[string]*SideEffect{}
		}
		s = &SideEffect{Name: name, Initial: value.None}
		r.sideEffects[name] = s
	}
	return s
}

// Read returns the side effect's content, or value.None if nothing defines or feeds it.
func (s *SideEffect) Read(r *Run, peek bool) (value.Value, error) {
	if s.Store != nil {
		return s.Store.Read(r, peek)
	}
	return s.Initial, nil
}

// Pop says which of the objects with one label to take.
type Pop uint8

// The values of Pop. Peek is Last for a caller that will not keep a side effect.
const (
	Last Pop = iota
	First
	All
	Mixed
	Peek
)

// PopOf returns the Pop that a token names, and Last for any other value.
func PopOf(token value.Value) Pop {
	return Pop(max(0, slices.Index([]string{"last", "first", "all", "mixed"}, token.TokenOf("Pop"))))
}

// Key is a name that select(), where() and math() look up.
type Key struct {
	Name       value.Value
	sideEffect *SideEffect
}

// Key prepares to look up a name.
func (r *Run) Key(name string) Key { return Key{value.String(name), r.SideEffect(name)} }

// KeyOf prepares to look up any value. Only a string can name a side effect or a label.
func (r *Run) KeyOf(name value.Value) Key {
	if s := r.sideEffects[name.Str()]; s != nil && name.IsString() {
		return Key{name, s}
	}
	return Key{Name: name}
}

// Store returns the content of the side effect of this name, or nil if no step feeds one.
func (k Key) Store() Store { return k.sideEffect.Store }

// Find looks in the map that t is at, then among the side effects, then in t's path. It may return value.None.
func (k Key) Find(r *Run, t *Traverser, pop Pop) (value.Value, error) {
	if t.Value.IsMap() {
		if v, ok := t.Value.Map().Get(k.Name); ok {
			return v, nil
		}
	}
	if s := k.sideEffect; s != nil && (s.Store != nil || !s.Initial.IsNone()) {
		return s.Read(r, pop == Peek)
	}
	if !k.Name.IsString() {
		return value.None, nil
	}
	if pop == Last || pop == Peek {
		return t.Labeled(k.Name.Str()), nil
	}
	switch all := t.AllLabeled(k.Name.Str()); {
	case len(all) == 0:
		return value.None, nil
	case pop == First || pop == Mixed && len(all) == 1:
		return all[0], nil
	default:
		return value.List(all...), nil
	}
}

// SideEffectNames returns, sorted, the names of the side effects that are defined or fed.
func (r *Run) SideEffectNames() []string {
	var names []string
	for name, s := range r.sideEffects {
		if s.Store != nil || !s.Initial.IsNone() {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

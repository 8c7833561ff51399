package script

import (
	"slices"

	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

// scope holds the variables of the script or of one call. Blocks share the scope around them.
type scope struct {
	parent *scope
	names  []string
	values []value.Value
	index  map[string]int // made once there are too many names to scan
	// parameters is how many of the names are parameters.
	parameters int
	// ownsNew says that assigning to a new name declares it here, as in a Python function.
	ownsNew bool
	// inherited holds the globals that still have the value that an earlier script gave them.
	inherited     map[string]bool
	readInherited bool
}

func (s *scope) find(name string) int {
	if s.index == nil {
		return slices.Index(s.names, name)
	}
	return s.index[name] - 1
}

func (s *scope) lookup(name string) (value.Value, bool) {
	for ; s != nil; s = s.parent {
		if i := s.find(name); i >= 0 {
			s.readInherited = s.readInherited || s.inherited[name]
			return s.values[i], true
		}
	}
	return value.Null, false
}

func (s *scope) declare(name string, v value.Value) {
	v = changeable(v)
	delete(s.inherited, name)
	if i := s.find(name); i >= 0 {
		s.values[i] = v
		return
	}
	s.names, s.values = append(s.names, name), append(s.values, v)
	if len(s.names) > 8 {
		if s.index == nil {
			s.index = map[string]int{}
		}
		for i := len(s.index); i < len(s.names); i++ {
			s.index[s.names[i]] = i + 1
		}
	}
}

// assign sets the nearest variable of that name. A new one is global, as in a Groovy script.
func (s *scope) assign(name string, v value.Value) {
	for s.parent != nil && !s.ownsNew && s.find(name) < 0 {
		s = s.parent
	}
	s.declare(name, v)
}

func (s *scope) visibleNames() (names []string) {
	for ; s != nil; s = s.parent {
		names = append(names, s.names...)
	}
	return names
}

func (s *scope) snapshot() map[string]value.Value {
	if len(s.names) == 0 {
		return nil
	}
	variables := make(map[string]value.Value, len(s.names))
	for i, name := range s.names {
		variables[name] = s.values[i]
	}
	return variables
}

func oneOf(s, words string) bool { return phrase.OneOf(s, words) }

// is reports whether v is an opaque T.
func is[T any](v value.Value) bool {
	_, ok := value.As[T](v)
	return ok
}

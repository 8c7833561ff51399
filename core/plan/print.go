package plan

import "gremlin-playground/core/value"

// String returns the steps as Gremlin text, without a leading "g." or "__.".
func (t *Traversal) String() string { return string(t.Append(nil)) }

// String returns the step with its modulators and labels as Gremlin text.
func (s *Step) String() string { return string(s.append(nil)) }

// Append appends what String returns. A traced run prints its plan after every strategy, so this seldom allocates.
func (t *Traversal) Append(text []byte) []byte {
	if len(t.Steps) == 0 {
		return append(text, "identity()"...)
	}
	for _, s := range t.Steps {
		text = append(s.append(text), '.')
	}
	return text[:len(text)-1]
}

func (s *Step) append(text []byte) []byte {
	hasFolded := false
	for i := range s.Mods {
		if m := &s.Mods[i]; m.Before {
			text = append(appendCall(text, m.Name, m.Args), '.')
		} else if m.Folded {
			hasFolded = true
		}
	}
	if hasFolded { // the paper's notation
		text = append(appendCall(text, s.Name(), s.Args), '[')
		for i := range s.Mods {
			if m := &s.Mods[i]; m.Folded && !m.Before {
				text = append(appendCall(text, m.Name, m.Args), ',')
			}
		}
		text = append(text[:len(text)-1], "]."...)
	} else if !s.Implicit || len(s.Labels) == 0 {
		text = append(appendCall(text, s.Name(), s.Args), '.')
	}
	for i := range s.Mods {
		if m := &s.Mods[i]; !m.Before && !m.Folded {
			text = append(appendCall(text, m.Name, m.Args), '.')
		}
	}
	if len(s.Labels) > 0 {
		text = append(text, "as("...)
		for _, label := range s.Labels {
			text = append(value.AppendQuoted(text, label), ',')
		}
		text = append(text[:len(text)-1], ")."...)
	}
	if s.Profiled {
		text = append(text, "profile()."...)
	}
	return text[:len(text)-1]
}

func appendCall(text []byte, name string, args []Arg) []byte {
	text = append(append(text, name...), '(')
	for i := range args {
		if i > 0 {
			text = append(text, ',')
		}
		if v := args[i].Value; v.IsString() {
			text = value.AppendQuoted(text, v.Str())
		} else if child := TraversalIn(v); child != nil {
			text = child.Append(text)
		} else {
			text = append(text, v.Literal()...)
		}
	}
	return append(text, ')')
}

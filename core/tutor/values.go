package tutor

import (
	"math"
	"slices"
	"strings"
	"time"

	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

// mostSeenValues bounds how many of the author's own values a key is given.
const mostSeenValues = 8

// choose works out the values that generated elements may have under a key.
func (k *key) choose(of *class, constants []constant) {
	seen := k.seen.Keys()
	plain := slices.Clone(seen[:min(len(seen), mostSeenValues)])
	var near []value.Value
	switch first := seen[0]; {
	case first.IsNumber():
		plain, k.likely, near = k.numbers(plain, constants)
	case first.IsString():
		k.likely, near = k.texts(of, constants)
		plain = append(plain, value.String(inCaseOf(first.Str(), "other")))
	case first.Kind() == value.KindBool:
		plain = append(plain, value.Bool(true), value.Bool(false))
	case first.Kind() == value.KindDateTime:
		for _, c := range constants {
			if date, ok := value.ParseDateTime(c.value.Str()); ok {
				k.likely = append(k.likely, date)
				near = append(near, value.DateTime(date.Time().Add(-24*time.Hour)), value.DateTime(date.Time().Add(24*time.Hour)))
			}
		}
	}
	k.choices = value.Set(slices.Concat(plain, k.likely, near)...).Items()
	k.likely = slices.Concat(k.likely, k.likely, near)
}

// texts returns the constants that may be values of the key, and texts that begin or end with them.
func (k *key) texts(of *class, constants []constant) (exact, near []value.Value) {
	for _, c := range constants {
		text := c.value.Str()
		known := k.seen.Find(c.value) >= 0
		switch {
		case text == "" || !known && c.key != k.name && c.key != "":
		case k.unique && (known || c.label != "" && c.label != of.label): // a name stays with its vertex, and with its label
		default:
			exact = append(exact, c.value)
			o := inCaseOf(k.seen.Keys()[0].Str(), "oo")[1:]
			near = append(near, value.String(text+o), value.String(o+text), value.String(o+text+o))
		}
	}
	return exact, near
}

// inCaseOf writes a lower-case word as the model is written: in capitals, with a capital, or without.
func inCaseOf(model, word string) string {
	switch lower := strings.ToLower(model); {
	case model == lower:
		return word
	case model == strings.ToUpper(model):
		return strings.ToUpper(word)
	}
	return phrase.Capitalized(word)
}

// scale is the range of the author's numbers under one key.
type scale struct {
	model     value.Value
	whole     bool
	low, high float64
}

func (k *key) scale() scale {
	first := k.seen.Keys()[0]
	s := scale{model: first, whole: first.IsWhole(), low: math.Inf(1), high: math.Inf(-1)}
	for _, v := range k.seen.Keys() {
		if v.IsNumber() {
			s.low, s.high = min(s.low, plainFloat(v)), max(s.high, plainFloat(v))
		}
	}
	return s
}

// allows keeps what a right answer may take for granted: that ages are positive, and weights at most 1.
func (s scale) allows(f float64) bool {
	isShare := !s.whole && s.low >= 0 && s.high <= 1
	return (s.low <= 0 || f > 0) && (s.low < 0 || f >= 0) && (!isShare || f <= 1)
}

// values returns those of the numbers that the key can hold, in its type.
func (s scale) values(numbers ...float64) (values []value.Value) {
	for _, f := range numbers {
		switch f = rounded(f); {
		case !s.allows(f) || s.whole && f != math.Trunc(f) || math.Abs(f) > 1<<53:
		case s.model.Kind() == value.KindFloat:
			values = append(values, value.Float(float32(f)))
		case s.model.Kind() == value.KindDecimal:
			if d, ok := value.ParseDecimal(value.Double(f).String()); ok {
				values = append(values, d.Value())
			}
		case !s.whole:
			values = append(values, value.Double(f))
		default:
			if v := value.Widen(value.Whole(int64(f)), s.model); v.Kind() == s.model.Kind() {
				values = append(values, v)
			}
		}
	}
	return values
}

// numbers returns the author's values with some beyond them, the constants, and the numbers next to those.
func (k *key) numbers(seen []value.Value, constants []constant) (plain, exact, near []value.Value) {
	s := k.scale()
	span, unit := s.high-s.low, 1.0
	if !s.whole && s.high <= 1 {
		unit = 0.1
	}
	plain = append(seen, s.values(s.low-unit, s.high+unit, s.low-10*unit, s.high+10*unit, 2*s.high)...)
	var marks []float64
	for _, c := range constants {
		if f := c.value.Float64(); c.value.IsNumber() && (c.key == k.name || c.key == "" || f >= s.low-span && f <= s.high+span) {
			marks = append(marks, f)
		}
	}
	slices.Sort(marks)
	for i, f := range slices.Compact(marks) {
		exact = append(exact, s.values(f)...)
		if s.whole {
			near = append(near, s.values(math.Ceil(f)-1, math.Floor(f)+1)...)
			continue
		}
		near = append(near, s.values(f-unit, f+unit)...)
		if i > 0 {
			near = append(near, s.values((marks[i-1]+f)/2)...)
		}
	}
	return plain, exact, near
}

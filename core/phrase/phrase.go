// Package phrase has the small jobs on words that messages and sentences share.
package phrase

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Clip cuts a text at a whole character within limit bytes, and marks the cut with an ellipsis.
func Clip(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	for limit > 0 && !utf8.RuneStart(text[limit]) {
		limit--
	}
	return text[:limit] + "…"
}

// ClipLetters is Clip with a limit in characters.
func ClipLetters(text string, limit int) string {
	for at := range text {
		if limit == 0 {
			return text[:at] + "…"
		}
		limit--
	}
	return text
}

// Number writes a count with commas.
func Number[N int | int32 | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Plural writes a count with its noun, as in "1 result" or "1,200 results".
func Plural(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// List joins one or more items, as in "a, b and c".
func List(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Capitalized gives a word that begins with an ASCII letter a capital.
func Capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// OneOf reports whether s is among the space-separated words.
func OneOf(s, words string) bool {
	if s == "" {
		return false
	}
	for i, first := 0, s[0]; i+len(s) <= len(words); i++ {
		if words[i] != first {
			continue
		}
		if end := i + len(s); (i == 0 || words[i-1] == ' ') && (end == len(words) || words[end] == ' ') && words[i:end] == s {
			return !strings.Contains(s, " ")
		}
	}
	return false
}

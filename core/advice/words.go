package advice

import (
	"strconv"
	"strings"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/value"
)

const longestMention = 60

func clip(text string) string { return caption.Clip(text, longestMention) }

func quoted(text string) string { return value.Quote(clip(text)) }

// value is a value as a sentence mentions it. A vertex goes by its caption, as in the picture.
func (r *Review) value(v value.Value) string {
	if v.Kind() == value.KindEdge {
		from, to := v.Ends()
		return "the " + quoted(v.Label()) + " edge from " + r.value(from) + " to " + r.value(to)
	}
	return r.options.Captions.Text(v, longestMention)
}

// name is value without quotes around a text, as in a list of results.
func (r *Review) name(v value.Value) string {
	if v.IsString() && v.Str() != "" {
		return clip(v.Str())
	}
	return r.value(v)
}

// sentence ends a clause. Only our own first word gets a capital, since a caption must keep its case.
func sentence(clause string) string {
	if strings.HasPrefix(clause, `the "`) {
		clause = capitalized(clause)
	}
	return clause + "."
}

func number(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return number(n) + " " + noun + "s"
}

// listed names the first few of total things.
func listed(names []string, total int64) string {
	if len(names) == 0 {
		return plural(total, "result")
	}
	if rest := total - int64(len(names)); rest > 0 {
		return strings.Join(names, ", ") + " and " + number(rest) + " more"
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

package advice

import (
	"strings"

	"gremlin-playground/core/phrase"
	"gremlin-playground/core/value"
)

const longestMention = 60

func clip(text string) string { return phrase.Clip(text, longestMention) }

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
		clause = phrase.Capitalized(clause)
	}
	return clause + "."
}

// listed names the first few of total things.
func listed(names []string, total int64) string {
	if len(names) == 0 {
		return phrase.Plural(total, "result")
	}
	if rest := total - int64(len(names)); rest > 0 {
		return strings.Join(names, ", ") + " and " + phrase.Number(rest) + " more"
	}
	return phrase.List(names)
}

package table

import (
	"strconv"
	"strings"

	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/jsontext"
)

// readDict adds the properties in the Python dict that NetworkX writes after an edge.
func readDict(f field, e *load.Element) error {
	if f.text == "{}" {
		return nil
	}
	dict, err := jsontext.Parse(pythonToJSON(f.text))
	if err != nil {
		return load.Errorf(f.at, "cannot read this edge's attributes as a Python dict").
			WithHint("write them as {'weight': 2, 'name': 'a b'}, with only strings, numbers, booleans and lists")
	}
	for key, member := range dict.Members() {
		v, err := new(graphson.Decoder).DecodeContent(member)
		if err != nil {
			return load.Errorf(f.at, "%v", err)
		}
		if e.Add(key, v); key == "label" {
			e.Label = v.Str()
		}
	}
	return nil
}

// pythonToJSON respells Python's literals. What it does not know is left for the JSON parser to refuse.
func pythonToJSON(text string) string {
	var out []byte
	var closers []string // what each open parenthesis ends as: a tuple's bracket, or nothing for np.float64(...)
	for text != "" {
		length := 1
		switch c := text[0]; {
		case c == '\'' || c == '"':
			var content string
			content, length = pythonString(text)
			out = jsontext.AppendString(out, content)
		case c == '(':
			out, closers = append(out, '['), append(closers, "]")
		case c == ')' && len(closers) > 0:
			out, closers = append(out, closers[len(closers)-1]...), closers[:len(closers)-1]
		case (c|0x20)-'a' < 26:
			length += max(0, strings.IndexAny(text[1:], " ,:()]}"))
			if name := text[:length]; strings.HasPrefix(name, "np.") && strings.HasPrefix(text[length:], "(") {
				closers, length = append(closers, ""), length+1
			} else {
				out = append(out, pythonWord(name)...)
			}
		default:
			out = append(out, c)
		}
		text = text[length:]
	}
	return string(out)
}

func pythonWord(name string) string {
	switch name {
	case "True", "np.True_":
		return "true"
	case "False", "np.False_":
		return "false"
	case "None", "nan":
		return "null"
	case "inf":
		return "Infinity"
	}
	return name
}

func pythonString(text string) (content string, length int) {
	var out strings.Builder
	quote, rest := text[0], text[1:]
	for rest != "" && rest[0] != quote {
		r, _, tail, err := strconv.UnquoteChar(rest, quote)
		if err != nil {
			r, tail = rune(rest[0]), rest[1:]
		}
		out.WriteRune(r)
		rest = tail
	}
	return out.String(), min(len(text), len(text)-len(rest)+1)
}

package table

import (
	"bytes"
	"strings"
)

// IsBracketed reports whether a text has nothing but rows in brackets, as in "(a, b)", "[2 1] [3 1]" or "[[0, 1], [1, 2]]".
func IsBracketed(text string) bool {
	return text != "" && strings.IndexByte("([]", text[0]) >= 0 && openBrackets([]byte(text))
}

// openBrackets turns each bracketed row into one line. It reports whether nothing stood outside the brackets.
func openBrackets(text []byte) bool {
	inside := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '(' || c == '[':
			if inside && text[i-1] > ' ' {
				return false
			}
			text[i], inside = ' ', true
		case c == ')' || c == ']':
			text[i], inside = '\n', false
		case !inside && c == ',', inside && c == '\n':
			text[i] = ' '
		case !inside && c > ' ':
			return false
		case c == '{': // a Python dict keeps its quotes
			length := bytes.IndexByte(text[i:], '}')
			if length < 0 {
				return false
			}
			i += length
		case c == '"' || c == '\'' && text[i-1] <= ',':
			if length := bytes.IndexByte(text[i+1:], c); length >= 0 {
				text[i], text[i+1+length] = '"', '"'
				i += 1 + length
			}
		}
	}
	return !inside
}

// openBrackets makes plain rows of the whole text, or else of each line that is no comment, and sets the separator.
func (r *rows) openBrackets(whole bool) {
	if whole {
		text := []byte(r.text)
		openBrackets(text)
		r.text = string(text)
	} else {
		r.text = rewriteLines(r.text, func(line []byte) { openBrackets(line) })
	}
	r.separator = blanks
	if strings.Contains(r.text, ",") {
		r.separator = ','
	}
}

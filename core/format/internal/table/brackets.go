package table

import "bytes"

// IsBracketed reports whether a line has nothing but rows in brackets, as in "(a, b)", "[2 1] [3 1]" or "[[0, 1], [1, 2]]".
func IsBracketed(line string) bool { return openBrackets([]byte(line)) }

// openBrackets turns each bracketed row into a line of its own. It reports whether nothing stood outside the brackets.
func openBrackets(line []byte) bool {
	inside := false
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '(' || c == '[':
			if inside && line[i-1] != ' ' {
				return false
			}
			line[i], inside = ' ', true
		case c == ')' || c == ']':
			line[i], inside = '\n', false
		case !inside && c == ',':
			line[i] = ' '
		case !inside && c > ' ':
			return false
		case c == '{': // a Python dict keeps its quotes
			length := bytes.IndexByte(line[i:], '}')
			if length < 0 {
				return false
			}
			i += length
		case c == '"' || c == '\'' && line[i-1] <= ',':
			if length := bytes.IndexByte(line[i+1:], c); length >= 0 {
				line[i], line[i+1+length] = '"', '"'
				i += 1 + length
			}
		}
	}
	return !inside
}

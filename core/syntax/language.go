package syntax

import "strings"

// guessLanguage looks for lines that only one language would write. Plain Gremlin has none, and
// quoted text is left out so that data cannot sway the guess.
func guessLanguage(src string) Language {
	guess := Groovy
	for line := range strings.Lines(src) {
		line = strings.TrimSpace(line)
		if end := strings.IndexFunc(line, endsCode); end >= 0 {
			line = line[:end]
		} else if strings.HasSuffix(line, ":") && (hasAnyPrefix(line, "for ", "def ", "while ") && containsAny(line, "(", " in ") && !isProse(line) || line == "try:") {
			return Python
		}
		switch {
		case hasAnyPrefix(line, "from gremlin_python", "import gremlin_python", ">>>") || containsAny(line, ".to_list()", ".has_label(", ".add_v(", " in range("):
			return Python
		case hasAnyPrefix(line, "package main", "func ") || containsAny(line, "gremlingo.", " := "):
			return Go
		case hasAnyPrefix(line, "using Gremlin", "using System", "using static") || containsAny(line, "Console.Write", ".ToList()", ".Next()", ".Iterate()"):
			return CSharp
		case hasAnyPrefix(line, "const ", "let ", "async function") || containsAny(line, "console.log(", "require("):
			return JavaScript
		case hasAnyPrefix(line, "public class ", "public void ", "public static ", "@Test"):
			return Java
		case strings.Contains(line, "await ") && !containsAny(line, "Async", "Promise"):
			guess = JavaScript // unless a later line says more
		}
	}
	return guess
}

// endsCode recognises the start of a string or a comment.
func endsCode(r rune) bool {
	return r == '"' || r == '\'' || r == '`' || r == '‘' || r == '“' || r == '#' || r == '/'
}

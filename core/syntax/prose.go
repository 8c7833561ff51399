package syntax

import "strings"

const statementWords = "def var let const final val for foreach while if else elif try catch except finally with return throw raise " +
	"await async function func class public private protected static void new assert print println printf defer step source using namespace"

func startsQuery(line string) bool {
	return strings.HasPrefix(line, "g.") && startsWithLetter(line[2:])
}

// looksLikeCode picks out the statements among lines that are otherwise output or prose.
func looksLikeCode(line string) bool {
	if line[0] == '.' {
		return startsWithLetter(strings.TrimLeft(line[1:], " <"))
	}
	if !startsWithLetter(line) {
		return containsAny(line, ").each", "].each", ".times", "].forEach", `"gremlin"`) && strings.ContainsAny(line, "{(")
	}
	first := line[:wordLength(line)]
	after := line[dottedLength(line):]
	switch {
	case startsQuery(line), line == "g":
		return true
	case oneOf(first, statementWords):
		return strings.ContainsAny(line, "({=") && !endsSentence(line) || strings.HasSuffix(line, ":") && !isProse(line) || strings.HasPrefix(first, "print")
	case hasAnyPrefix(after, "(", "{", " {"):
		// profile() prints rows such as "TinkerGraphStep(vertex,[])".
		return !startsUpper(first) || strings.HasPrefix(line[len(first):], ".")
	}
	left, right, found := strings.Cut(line, "=")
	if !found || strings.HasPrefix(right, "=") || !strings.HasSuffix(left, " ") && !strings.ContainsAny(right, `('"`) && !startsWithDigit(right) {
		return false
	}
	left = strings.TrimRight(left, " :+-")
	return !strings.ContainsAny(left, ":(") && (len(strings.Fields(left)) <= 2 || strings.ContainsAny(left, "<,") && len(strings.Fields(left)) <= 5)
}

func endsSentence(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasSuffix(line, "?") || strings.HasSuffix(line, ".") && !strings.HasSuffix(line, ").")
}

// isConsoleNoise recognises the banner, log lines and error reports.
func isConsoleNoise(line string) bool {
	if hasAnyPrefix(line, `\,,,/`, "(o o)", "-----oOOo", "plugin activated:", "SLF4J:", "log4j:", "Type ':help'", "Display stack trace",
		"No such property:", "No signature of method", "Possible solutions:", "Caused by:", "Traceback (most", "groovysh_", "Exception in thread",
		"at org.", "at java.", "at groovy", "at com.", "at sun.", "at jdk.", "at io.", "$ bin/gremlin", "$ ./bin/gremlin", "bin/gremlin.", "./gremlin.sh") {
		return true
	}
	if name := line[:dottedLength(line)]; strings.HasSuffix(name, "Exception") && !strings.Contains(line, " = ") {
		return true
	}
	if line[0] >= 'a' && line[0] <= 'z' { // a log's line starts with its level, a time or a bracket
		return false
	}
	head := strings.Fields(line[:min(len(line), 60)])
	for i, field := range head[:min(len(head), 6)] {
		if oneOf(strings.Trim(field, "[]:"), "WARN WARNING INFO ERROR DEBUG SEVERE") && (i == 0 || startsWithDigit(line) || line[0] == '[') {
			return true
		}
	}
	return false
}

// announcesOutput recognises a caption such as "Expected result:", which output follows.
func announcesOutput(line string) bool {
	return strings.Contains(line, ":") && containsAny(strings.ToLower(line), "output", "result", "return", "expected", "actual", "gives", "response")
}

func isElision(line string) bool { return oneOf(strings.TrimSpace(line), "... .... …") }

// isProse recognises a line of words, or a caption such as "returns: 6". A line that holds a
// call is never prose: it goes to the parser, which points at it.
func isProse(line string) bool {
	line = strings.TrimSpace(line)
	if isElision(line) || len(line) >= 3 && strings.Trim(line, "-=") == "" || strings.HasPrefix(line, "=> ") {
		return true
	}
	if holdsCall(line) {
		return false
	}
	marker := max(calloutLength(line), numberedLength(line, "", ". "), numberedLength(line, "", ") "))
	if marker > 0 && startsWithLetter(strings.TrimSpace(line[marker:])) {
		return true
	}
	line = strings.TrimLeft(line, "*")
	if !startsWithLetter(line) {
		return false
	}
	first := line[:wordLength(line)]
	after := line[len(first):]
	if strings.HasPrefix(after, ":") {
		return !oneOf(first, statementWords) && !hasAnyPrefix(after, "::", ":=") && !strings.Contains(after, " = ")
	}
	words := strings.Fields(line)
	if len(words) < 2 || !startsWithLetter(words[1]) || strings.ContainsAny(line, "={;") || strings.Contains(words[0], ".") || strings.ContainsAny(words[0], "<[") {
		return false
	}
	if oneOf(first, statementWords+" not lambda del") {
		return len(words) > 7
	}
	return !oneOf(words[1], "in as instanceof and or is if not") || len(words) > 5
}

func holdsCall(line string) bool {
	for i := 1; i < len(line); i++ {
		if line[i] == '(' && isLetter(rune(line[i-1])) {
			return true
		}
	}
	return false
}

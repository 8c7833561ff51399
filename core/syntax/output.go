package syntax

import "strings"

// Books print a query's output under it, with no "==>". Much of that would parse: 7, [LHR,3] and runways=[2] all do.
// So after a statement, a line is output unless it could do something, by calling, assigning or reading a variable.

// pastedOutput is what the lexer needs to tell output from code.
type pastedOutput struct {
	// isVariable knows the variables of earlier scripts. It may be nil.
	isVariable func(name string) bool
	// names holds the words that could be variables, among the tokens before scanned.
	names   map[string]bool
	scanned int
	// calls is set once the code has called something, and splitsMaps if the last statement may print key=value lines.
	calls, splitsMaps bool
	// prints is set once the code has a word that may print.
	prints bool
	// usedInCalls holds the free names on all the lines that call something.
	usedInCalls map[string]bool
	afterBlank  bool
	// noChunkBefore spares a run of lines whose brackets never close from being searched again and again.
	noChunkBefore int
}

// skipPastedOutput skips the line ahead, with any that its brackets enclose, if it is output.
func (l *lexer) skipPastedOutput(line string) bool {
	if l.hasPrompts || len(l.tokens) == 0 || l.awaitsBody() {
		return false
	}
	l.scanNames()
	chunk := l.chunk(line)
	if !l.calls && !l.afterBlank && !l.inOutput || !l.isOutput(chunk) {
		return false
	}
	l.inOutput = true
	l.note(outputUnderQuery, l.pos, l.pos+len(chunk))
	l.pos += len(chunk)
	return true
}

// awaitsBody reports whether the next line is the body of an if, an else, a loop or a Python block.
func (l *lexer) awaitsBody() bool {
	last := l.last()
	return last.kind == symbol && last.text == ":" || last.kind == word && last.text == "else" ||
		last.text == ")" && last.partner > 0 && oneOf(l.tokens[last.partner-1].text, "if for foreach while")
}

func (l *lexer) scanNames() {
	if l.names == nil {
		l.names = map[string]bool{"g": true, "graph": true}
	}
	for ; l.scanned < len(l.tokens); l.scanned++ {
		t, before, after := &l.tokens[l.scanned], "", ""
		if l.scanned > 0 {
			before = l.tokens[l.scanned-1].text
		}
		if l.scanned+1 < len(l.tokens) {
			after = l.tokens[l.scanned+1].text
		}
		l.calls = l.calls || t.kind == word && (before == "." || after == "(" || t.text == "println")
		l.prints = l.prints || t.kind == word && hasAnyPrefix(t.text, "print", "Print", "log", "Write")
		switch {
		case t.kind != word:
		case before == ".":
			l.splitsMaps = l.splitsMaps || oneOf(t.text, "unfold next entrySet each")
		case oneOf(after, "= := , in") || t.newLine && after != "(" || oneOf(before, "def var let const"):
			l.splitsMaps = l.splitsMaps && !t.newLine
			l.names[t.text] = !isLiteralWord(t.text)
		}
	}
}

func isLiteralWord(word string) bool { return oneOf(word, "true false null True False None NaN") }

// chunk extends a line that opens a list or a map to the line that closes it.
func (l *lexer) chunk(line string) string {
	if line[0] != '[' && line[0] != '{' || l.pos < l.noChunkBefore {
		return line
	}
	depth, size := 0, 0
	for next := range strings.Lines(l.rest()) {
		depth += strings.Count(next, "[") + strings.Count(next, "{") - strings.Count(next, "]") - strings.Count(next, "}")
		if depth <= 0 {
			return l.rest()[:size+len(strings.TrimRight(next, "\r\n"))]
		}
		size += len(next)
	}
	l.noChunkBefore = len(l.src)
	return line
}

func (l *lexer) isOutput(text string) bool {
	first := text[:wordLength(text)]
	setApart := l.afterBlank || l.inOutput
	switch {
	case callsSomething(text), text[0] == '.' && looksLikeCode(text), strings.Contains(text, `"gremlin"`):
		return false
	case text[0] == '(' && !setApart, hasAnyPrefix(text, `"""`, "'''", "`", "+", "&&", "||", "?", ":", ";", ")", "}"), text[0] == '{' && !setApart && strings.Contains(text, "\n"):
		return false
	case strings.HasPrefix(text, "class ") && strings.Contains(text[6:6+dottedLength(text[6:])], "."): // what getClass() prints
		return true
	case oneOf(first, statementWords+" pass break continue del"):
		return false
	case isArithmetic(text), startsUpper(first) && len(first) < dottedLength(text) && dottedLength(text) == len(strings.TrimSpace(text)):
		return false
	case printsElement(text) && (setApart || !l.knows(first)), hasAnyPrefix(text, "tinkergraph[", "graphtraversalsource[", "standardjanusgraph["):
		return true
	case l.hasUnassignableKey(first, text):
		return true
	case first != "" && startsWithLetter(text) && looksLikeCode(text), strings.HasPrefix(text[len(first):], "="):
		return l.isEntry(first, text[len(first):])
	}
	variables, others := l.countNames(text)
	if others == 0 && l.followsSilence() {
		return false
	}
	return variables == 0 && (setApart || others == 0 || l.last().text == ")" && !l.lastLineAssigns()) || setApart && others > 0 && !l.knows(first)
}

// followsSilence reports whether the last statement has no output that could be pasted, so that a value under it is the script's own.
func (l *lexer) followsSilence() bool {
	last := len(l.tokens) - 1
	if l.tokens[last].text == ";" {
		last--
	}
	return last >= 2 && l.tokens[last-2].text == "iterate" && l.tokens[last].text == ")" && !l.inOutput && !l.prints
}

// hasUnassignableKey recognises a map's entry that could be no assignment, such as 2=8, US-TX=26 or New York=3.
func (l *lexer) hasUnassignableKey(first, text string) bool {
	key, content, found := strings.Cut(text, "=")
	if !found || first == "" || l.knows(first) || content == "" || hasAnyPrefix(content, "=", " ") || strings.ContainsAny(key[len(key)-1:], " <>!+-*/") {
		return false
	}
	rest := key[len(first):]
	return startsWithDigit(key) || strings.HasPrefix(rest, "-") || l.splitsMaps && strings.HasPrefix(rest, " ") && startsUpper(rest[1:])
}

// isEntry tells a map's entry, such as runways=[2], from an assignment.
func (l *lexer) isEntry(key, rest string) bool {
	content, tight := strings.CutPrefix(rest, "=")
	if !tight || hasAnyPrefix(content, "=", " ", `"`, "'", "{", "[:") || l.knows(key) {
		return false
	}
	variables, others := l.countNames(content)
	return variables == 0 && (others > 0 || l.splitsMaps) && !l.isUsedInACall(key) || l.splitsMaps && others > 0
}

func (l *lexer) lastLineAssigns() bool {
	for i := len(l.tokens) - 1; i > 0 && !l.tokens[i].newLine; i-- {
		if l.tokens[i].text == "=" {
			return true
		}
	}
	return false
}

func (l *lexer) isUsedInACall(name string) bool {
	if l.usedInCalls == nil {
		l.usedInCalls = map[string]bool{}
		for line := range strings.Lines(l.src) {
			if callsSomething(line) || strings.HasPrefix(line, "print") {
				eachFreeName(line, func(name string) { l.usedInCalls[name] = true })
			}
		}
	}
	return l.usedInCalls[name]
}

func (l *lexer) knows(name string) bool {
	return l.names[name] || l.isVariable != nil && l.isVariable(name)
}

// countNames counts the free names in a text that are variables, and those that are not.
func (l *lexer) countNames(text string) (variables, others int) {
	eachFreeName(text, func(name string) {
		if l.knows(name) {
			variables++
		} else if !isLiteralWord(name) {
			others++
		}
	})
	return variables, others
}

// eachFreeName visits the words that would be read as variables: not a key, a field, a type, or what single quotes hold.
func eachFreeName(text string, visit func(name string)) {
	for at := 0; at < len(text); {
		rest := text[at:]
		size := max(1, wordLength(rest))
		switch end := strings.IndexByte(rest[1:], rest[0]); {
		case rest[0] == '\'' && end >= 0, rest[0] == '"' && end >= 0 && !strings.Contains(rest[:end+1], "$"):
			size = end + 2
		case rest[0] == '$':
			size = 1
		case hasAnyPrefix(rest, "as ", "instanceof "):
			size += 1 + wordLength(rest[size+1:])
		case startsWithLetter(rest) && !strings.HasPrefix(rest[size:], ":") && (at == 0 || text[at-1] != '.' || strings.HasSuffix(text[:at], "..")):
			visit(rest[:size])
		}
		at += size
	}
}

// callsSomething ignores a capitalized name with brackets, which is how a plan prints its steps.
func callsSomething(text string) bool {
	for at := 0; at < len(text); {
		size := wordLength(text[at:])
		isMember := at > 0 && text[at-1] == '.'
		after := text[at+size:]
		if size > 0 && startsWithLetter(text[at:]) && (isMember && hasAnyPrefix(after, "(", "{", " {", " (") ||
			hasAnyPrefix(after, "(", "{") && !startsUpper(text[at:]) || text[at:at+size] == "new" && strings.ContainsAny(after, "({")) {
			return true
		}
		at += max(size, 1)
	}
	return false
}

func isArithmetic(text string) bool {
	return strings.Trim(text, "0123456789. ()+-*/%") == "" && containsAny(text, "+", "*", "/", " - ", "..") &&
		strings.ContainsAny(text, "0123456789") && strings.Count(text, "/") != 2 // which is a date
}

// printsElement recognises v[3] and e[7][1-knows->2], even in a script with a variable v or e.
func printsElement(text string) bool {
	text = strings.TrimLeft(text, "[")
	return hasAnyPrefix(text, "v[", "e[") && (startsWithDigit(text[2:]) || strings.Contains(text, "->"))
}

// captionLength measures the "Query: " that may stand before a traversal.
func captionLength(line string) int {
	caption, code, found := strings.Cut(line, ":")
	if !found {
		return 0
	}
	words := strings.Fields(caption)
	code = strings.TrimLeft(code, " \t")
	if len(words) == 0 || len(words) > 4 || !startsUpper(caption) || strings.ContainsAny(caption, `(["'=?{.`) || !strings.HasPrefix(code, "g.") {
		return 0
	}
	return len(line) - len(code)
}

// resumesCode recognises code after output that looksLikeCode would not: a variable alone, or a method of a literal.
func (l *lexer) resumesCode(line string) bool {
	if !l.inOutput || l.hasPrompts || l.hasFences || isProse(line) {
		return false
	}
	variables, others := l.countNames(line)
	return variables > 0 && others == 0 || !startsWithLetter(line) && callsSomething(l.chunk(line))
}

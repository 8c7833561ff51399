package syntax

import (
	"strings"

	"gremlin-playground/core/diag"
)

// The notes that the lexer leaves. Those in the first group are given once for a script; the
// others stand for lines that a reader may want to check, so each run of lines gets its own.
const (
	consolePrompts = "Console prompts were skipped."
	consoleOutput  = "The console's output was skipped."
	calloutMarks   = "Call-out marks were skipped."
	curlyQuotes    = "Curly quotes were read as straight quotes."
	captions       = "A caption before a query was skipped."
	codeFences     = "Markdown fences were skipped."
	importLines    = "Imports and annotations were skipped."
	cellMagic      = "The notebook's %%gremlin line was skipped."

	consoleCommand   = "This console command was skipped: nothing is loaded or connected."
	notCode          = "This text was skipped because it does not read as code."
	outputUnderQuery = "This was taken for a query's output, and skipped."
)

const maxNotes = 100

// transcript is what the lexer knows about the clutter around the code.
type transcript struct {
	hasPrompts bool // so a line without one is probably output
	hasFences  bool // so a line outside them is probably prose
	pythonREPL bool
	quotedText bool // the lines start with "> "
	inFence    bool
	inOutput   bool // the lines since the last code were output
	noted      map[string]bool
	notedUntil int // how many tokens there were at the last note
}

func (l *lexer) surveyLines() {
	for line := range strings.Lines(l.src) {
		if line = strings.TrimLeftFunc(line, isSpace); startsQuery(line) {
			continue
		}
		l.hasPrompts = l.hasPrompts || mainPromptLength(line) > 0
		l.hasFences = l.hasFences || strings.HasPrefix(line, "```")
		l.pythonREPL = l.pythonREPL || hasAnyPrefix(line, ">>>", "In [")
	}
	l.quotedText = strings.HasPrefix(strings.TrimSpace(l.src), "> ")
}

func (l *lexer) note(msg string, start, end int) {
	span := l.span(start, end)
	if msg == consoleCommand || msg == notCode || msg == outputUnderQuery {
		if n := len(l.notes); n > 0 && l.notes[n-1].Msg == msg && (l.notedUntil == len(l.tokens) || n >= maxNotes) {
			l.notes[n-1].Span.End = max(span.End, l.notes[n-1].Span.End)
			return
		}
		if len(l.notes) >= maxNotes && l.noted[msg] {
			return
		}
	} else if l.noted[msg] {
		return
	}
	if l.noted == nil {
		l.noted = map[string]bool{}
	}
	l.noted[msg] = true
	l.notedUntil = len(l.tokens)
	l.notes = append(l.notes, diag.Note{Span: span, Msg: msg})
}

func (l *lexer) skipLine(why string) {
	end := l.pos + len(l.line())
	l.note(why, l.pos, end)
	l.pos = end
}

func (l *lexer) skipSpaces() int32 {
	start := l.pos
	l.pos = len(l.src) - len(strings.TrimLeftFunc(l.rest(), func(r rune) bool { return r != '\n' && r != '\r' && isSpace(r) }))
	return int32(l.pos - start)
}

func mainPromptLength(line string) int {
	for _, prompt := range [...]string{"gremlin>", "gremlin&gt;", "gremlin >", ">>>", "&gt;&gt;&gt;", "groovy>", "jshell>"} {
		if strings.HasPrefix(line, prompt) {
			return len(prompt)
		}
	}
	return max(numberedLength(line, "groovy:", ">"), numberedLength(line, "In [", "]:"))
}

// numberedLength measures a prefix made of before, some digits and after.
func numberedLength(line, before, after string) int {
	rest, ok := strings.CutPrefix(line, before)
	digits := digitsLength(rest)
	if !ok || digits == 0 || !strings.HasPrefix(rest[digits:], after) {
		return 0
	}
	return len(before) + digits + len(after)
}

func (l *lexer) promptLength() int {
	rest := l.rest()
	dots := rest[:len(rest)-len(strings.TrimLeft(rest, "."))]
	switch {
	case len(dots) >= 2:
		if size := max(numberedLength(rest, dots, ">"), numberedLength(rest, dots, "&gt;")); size > 0 {
			return size
		}
		if hasAnyPrefix(rest[len(dots):], ":", ">") {
			return len(dots) + 1
		}
		if len(dots) >= 3 && (l.pythonREPL || l.quotedText) {
			return 3
		}
	case l.quotedText && strings.HasPrefix(rest, ">") && !strings.HasPrefix(rest, ">>>"):
		return 1
	}
	return mainPromptLength(rest)
}

func (l *lexer) skipPrompt() bool {
	found := false
	for size := l.promptLength(); size > 0; size = l.promptLength() {
		l.note(consolePrompts, l.pos, l.pos+size)
		l.pos += size
		l.next.indent = l.skipSpaces()
		found = true
	}
	return found
}

// continuing reports whether the code so far cannot end here.
func (l *lexer) continuing() bool {
	if len(l.open) > 0 && l.tokens[l.open[len(l.open)-1]].text != "{" {
		return true
	}
	last := l.last()
	return last.kind == symbol && !oneOf(last.text, ") ] } { ; : ++ --")
}

// startLine skips whatever is not code at the start of a line, which may be all of it.
func (l *lexer) startLine() {
	if l.next.indent = l.skipSpaces(); len(l.tokens) == 0 && startsQuery(l.rest()) {
		l.inOutput, l.afterBlank = false, false
		return
	}
	l.next.prompted = l.skipPrompt()
	if size := captionLength(l.line()); size > 0 && len(l.open) == 0 {
		l.note(captions, l.pos, l.pos+size)
		l.pos += size
	}
	line := l.line()
	defer func() { l.afterBlank = line == "" || l.afterBlank && hasAnyPrefix(line, "//", "#") }()
	switch {
	case line == "" || hasAnyPrefix(line, "//", "/*", "#"):
	case hasAnyPrefix(line, "```", "~~~"):
		l.skipFence(line)
	case hasAnyPrefix(line, "==>", "==&gt;", "===>") || numberedLength(line, "Out[", "]:") > 0:
		l.inOutput = true
		l.skipLine(consoleOutput)
	case l.continuing():
	case l.skipCommand(line), l.skipImport(line), l.scanShellCommand(line):
	case len(l.open) > 0:
		if isElision(line) {
			l.skipLine(notCode)
		}
	case !l.next.prompted && !isConsoleNoise(line) && l.skipPastedOutput(line):
	case l.next.prompted && !l.quotedText || looksLikeCode(line) || l.resumesCode(line):
		l.inOutput = false
	case isConsoleNoise(line):
		if strings.HasPrefix(line, "Display stack trace") {
			l.last().failed = true
		}
		l.inOutput = true
		l.skipLine(consoleOutput)
	case l.hasPrompts || l.inOutput || l.hasFences && !l.inFence || isProse(line):
		l.inOutput = l.inOutput || announcesOutput(line)
		l.skipLine(notCode)
	}
}

func (l *lexer) skipFence(line string) {
	l.note(codeFences, l.pos, l.pos+3)
	info := strings.TrimSpace(strings.TrimLeft(line, "`~"))
	if strings.HasSuffix(info, "```") { // all on one line, so it reads as a quoted query
		l.pos += strings.Index(line, info)
		start, end := l.pos, l.pos+len(strings.TrimRight(info, "`"))
		l.pos += len(info)
		l.emitRequest(start, []Part{{Span: l.span(start, end), Text: l.src[start:end]}})
		return
	}
	l.inFence = !l.inFence
	// A later block with no language may hold the output of an earlier one.
	l.inOutput = l.inFence && len(l.tokens) > 0 && (info == "" || oneOf(info, "text txt output console json"))
	l.pos += len(line)
}

// skipCommand handles the console's :commands and a notebook's %magics.
func (l *lexer) skipCommand(line string) bool {
	for _, submit := range [...]string{":>", ":&gt;", ":submit "} {
		if strings.HasPrefix(line, submit) {
			l.note(consolePrompts, l.pos, l.pos+len(submit))
			l.pos += len(submit)
			return true
		}
	}
	name := strings.TrimLeft(line, ":%")
	switch {
	case strings.HasPrefix(line, "%%gremlin"):
		l.skipLine(cellMagic)
	case line[0] == '%' && startsWithLetter(name), hasAnyPrefix(line, "!pip ", "pip install ", "npm install "):
		l.skipLine(consoleCommand)
	case hasAnyPrefix(line, ":load ", ":l "):
		l.fail(l.span(l.pos, l.pos+len(line)), ":load cannot read a file here", "open the file as the graph or paste its text, and take this line out")
	case line[0] == ':' && oneOf(name[:wordLength(name)],
		"remote rem set plugin install uninstall clear c cls exit x quit q help h show import i record history purge display bytecode"):
		l.skipLine(consoleCommand)
	default:
		return false
	}
	return true
}

// skipImport skips an import, a package line or an annotation, with any bracketed list in it.
func (l *lexer) skipImport(line string) bool {
	first := line[:wordLength(line)]
	after := strings.TrimLeft(line[len(first):], " \t")
	named := len(after) < len(line)-len(first) && startsWithLetter(after)
	switch {
	case first == "import" && (named || hasAnyPrefix(after, "(", "{", "*", `"`, "'")):
	case first == "package" && named:
	case first == "from" && named && strings.Contains(after, " import "):
	case first == "using" && named && !strings.Contains(after, "(") && !strings.HasPrefix(after, "var "):
	case hasAnyPrefix(line, "'use strict'", `"use strict"`):
	case line[0] == '@' && startsWithLetter(line[1:]):
	case oneOf(strings.TrimSpace(line), "[Fact] [Test] [TestMethod]"):
	default:
		return false
	}
	start, depth := l.pos, 0
	for ; l.pos < len(l.src); l.pos++ {
		c := l.src[l.pos]
		if depth <= 0 && (c == '\n' || c == '\r' || c == ';' || c == '#' || c == ' ' && line[0] == '@') {
			break
		}
		switch c {
		case '(', '{':
			depth++
		case ')', '}':
			depth--
		}
	}
	if depth > 0 {
		l.fail(l.span(start, start+len(line)), "a bracket on this line is never closed", "")
	}
	l.note(importLines, start, l.pos)
	return true
}

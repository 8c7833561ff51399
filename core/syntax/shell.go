package syntax

import (
	"strconv"
	"strings"
)

// scanShellCommand reads a curl or aws command and emits the query that it would send.
func (l *lexer) scanShellCommand(line string) bool {
	command := strings.TrimPrefix(line, "$ ")
	if !hasAnyPrefix(command, "curl ", "curl.exe ", "awscurl ", "aws neptunedata ") || strings.HasPrefix(command, "curl =") {
		return false
	}
	start := l.pos
	var body []Part
	previous := ""
	for l.skipShellSpace() {
		parts := l.shellWord()
		text := joinParts(parts)
		if oneOf(previous, "-d --data --data-raw --data-binary --json --gremlin-query") {
			body = parts
		} else if _, query, found := strings.Cut(text, "?gremlin="); found && body == nil {
			query, _, _ = strings.Cut(query, "&")
			body = []Part{{Span: parts[len(parts)-1].Span, Text: percentDecode(query)}}
		}
		previous = text
	}
	if joinParts(body) == "" {
		l.fail(l.span(start, start+len(line)), "this command sends no Gremlin query", `a request looks like -d '{"gremlin": "g.V()"}'`)
		return true
	}
	l.inOutput = true
	l.emitRequest(start, body)
	return true
}

func (l *lexer) emitRequest(start int, body []Part) {
	t := l.emit(request, "", start)
	t.str = &String{at: at{t.span}, Parts: body}
}

// skipShellSpace moves to the command's next word, if it has one.
func (l *lexer) skipShellSpace() bool {
	for l.skipSpaces(); strings.HasPrefix(l.rest(), `\`) && l.joinLines(); {
		l.skipSpaces()
	}
	return l.pos < len(l.src) && l.src[l.pos] != '\n' && l.src[l.pos] != '\r'
}

func (l *lexer) shellWord() (parts []Part) {
	quote, run := byte(0), l.pos
	drop := func() { // ends the run of text and leaves out the byte at l.pos
		if run < l.pos {
			parts = append(parts, Part{Span: l.span(run, l.pos), Text: l.src[run:l.pos]})
		}
		run = l.pos + 1
	}
	for ; l.pos < len(l.src); l.pos++ {
		switch c := l.src[l.pos]; {
		case quote == 0 && strings.IndexByte(" \t\r\n", c) >= 0:
			drop()
			return parts
		case quote == 0 && (c == '\'' || c == '"'):
			drop()
			quote = c
		case quote != 0 && c == quote:
			drop()
			quote = 0
		case c == '\\' && quote != '\'' && l.pos+1 < len(l.src) && (quote == 0 || strings.IndexByte("\"\\$`", l.src[l.pos+1]) >= 0):
			drop()
			l.pos++
		}
	}
	drop()
	return parts
}

func joinParts(parts []Part) string {
	if len(parts) == 1 {
		return parts[0].Text
	}
	var text strings.Builder
	for _, part := range parts {
		text.WriteString(part.Text)
	}
	return text.String()
}

// Text is the string's text, with any interpolations as written.
func (s *String) Text() string { return joinParts(s.Parts) }

func percentDecode(s string) string {
	var out []byte
	for i := 0; i < len(s); i++ {
		c := s[i]
		if c == '+' {
			c = ' '
		} else if c == '%' && i+2 < len(s) {
			if code, err := strconv.ParseUint(s[i+1:i+3], 16, 8); err == nil {
				c = byte(code)
				i += 2
			}
		}
		out = append(out, c)
	}
	return string(out)
}

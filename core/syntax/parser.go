package syntax

import (
	"fmt"
	"strings"
	"sync"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/slab"
)

// Parse reads a whole script. The error, if any, is the first one in the text.
func Parse(src string) (*Script, *diag.Error) { return ParseEmbedded(src, nil) }

// ParseAfter reads a script that follows others at a console. Their variables help to tell code from pasted output.
func ParseAfter(src string, isVariable func(name string) bool) (*Script, *diag.Error) {
	return parse(src, nil, isVariable)
}

// ParseEmbedded reads a script that was written inside another, such as the string given to
// submit(). locate maps its spans to the outer text; see Locator.
func ParseEmbedded(src string, locate func(diag.Span) diag.Span) (*Script, *diag.Error) {
	return parse(src, locate, nil)
}

func parse(src string, locate func(diag.Span) diag.Span, isVariable func(string) bool) (*Script, *diag.Error) {
	l := lexer{src: src, locate: locate, next: token{newLine: true, spaced: true}}
	if len(src) > MaxBytes {
		return nil, &diag.Error{
			Span: l.span(0, 0),
			Msg:  fmt.Sprintf("the script is %.1f MB, over the size limit of %d MB", float64(len(src))/(1<<20), MaxBytes>>20),
			Hint: "load large data as a graph file",
		}
	}
	l.language, l.isVariable = guessLanguage(src), isVariable
	if len(src) < len(tokenBuffer{}) || estimateTokens(src) <= len(tokenBuffer{}) {
		buffer := tokenBuffers.Get().(*tokenBuffer)
		defer func() { clear(buffer[:min(len(l.tokens), len(buffer))]); tokenBuffers.Put(buffer) }()
		l.tokens = buffer[:0]
	} else {
		l.tokens = make([]token, 0, estimateTokens(src))
	}
	l.surveyLines()
	l.startLine()
	if l.run(); l.err != nil {
		return nil, l.err
	}
	p := parser{tokens: l.tokens, language: l.language}
	statements := p.statements(func() bool { return false })
	if p.err != nil {
		return nil, p.err
	}
	for _, note := range l.notes {
		if note.Msg == notCode && len(statements) == 0 {
			return nil, &diag.Error{Span: note.Span, Msg: "this text does not read as Gremlin", Hint: "a query starts with g, as in g.V().count()"}
		}
	}
	if !p.undotted.IsZero() {
		l.notes = append(l.notes, diag.Note{Span: p.undotted, Msg: "A dot is missing before this call. Only Groovy allows that."})
	}
	return &Script{Statements: statements, Notes: l.notes, Language: l.language}, nil
}

// tokenBuffer holds the tokens of an ordinary query. The tree does not refer to them, so the next parse can reuse it.
type tokenBuffer [256]token

var tokenBuffers = sync.Pool{New: func() any { return new(tokenBuffer) }}

// estimateTokens spares a long chain the cost of growing its list: a call has four tokens
// besides its arguments.
func estimateTokens(src string) int {
	return min(len(src), 5*strings.Count(src, "(")+2*strings.Count(src, ",")) + 8
}

// parser keeps its first error and then jumps to the end of the text, which ends every loop, so
// the functions that build the tree need not check for failure.
type parser struct {
	tokens   []token
	pos      int
	language Language
	depth    int
	inParens bool // a line break does not end the expression
	inHeader bool // a brace opens the body of an if or for, not a closure
	err      *diag.Error
	nodes    slab.Slab[Node]
	// undotted is the first call that follows another without a dot.
	undotted diag.Span
}

func (p *parser) token(i int) *token { return &p.tokens[min(i, len(p.tokens)-1)] }

func (p *parser) peek() *token { return p.token(p.pos) }

func (p *parser) atEnd() bool { return p.peek().kind == endOfText }

func (p *parser) advance() *token {
	t := p.peek()
	if t.kind != endOfText {
		p.pos++
	}
	return t
}

// isAt reports whether token i is one of the space-separated words or symbols.
func (p *parser) isAt(i int, texts string) bool {
	t := p.token(i)
	if t.kind != symbol && t.kind != word {
		return false
	}
	if len(texts) < len(t.text)+len(" x") { // too short to be a list that has the token in it
		return len(texts) == len(t.text) && texts[0] == t.text[0] && texts[1:] == t.text[1:]
	}
	return oneOf(t.text, texts)
}

// endsArgument reports whether token i is a comma, a closing bracket or the end, which nothing can continue past.
func (p *parser) endsArgument(i int) bool {
	t := p.token(i)
	return t.closes || t.kind == endOfText || t.kind == symbol && t.text == ","
}

func (p *parser) is(texts string) bool { return p.isAt(p.pos, texts) }

// follows is like is, for a token that must be on the line of what came before.
func (p *parser) follows(texts string) bool { return p.is(texts) && (p.inParens || !p.peek().newLine) }

func (p *parser) wordAt(i int) bool { return p.token(i).kind == word }

// sameLineWordAt reports whether token i is a word that continues its line.
func (p *parser) sameLineWordAt(i int) bool { return p.wordAt(i) && !p.token(i).newLine }

// after is the index of the token past the bracket that opens at i.
func (p *parser) after(i int) int { return max(i, int(p.token(i).partner)) + 1 }

func (p *parser) accept(texts string) bool {
	found := p.is(texts)
	if found {
		p.pos++
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected(fmt.Sprintf("%q", text))
	}
}

func (p *parser) name() *Name {
	if !p.wordAt(p.pos) {
		p.unexpected("a name")
	}
	t := p.advance()
	return &Name{at{t.span}, t.text}
}

// since is the span from token start to the last token read.
func (p *parser) since(start int) at {
	first := p.token(start).span
	return at{diag.Span{Start: first.Start, End: max(first.End, p.token(max(p.pos-1, 0)).span.End)}}
}

func (p *parser) fail(span diag.Span, msg, hint string) {
	if p.err == nil {
		p.err = &diag.Error{Span: span, Msg: msg, Hint: hint}
	}
	p.pos = len(p.tokens) - 1
}

func (p *parser) unexpected(wanted string) {
	found, before := p.peek(), p.token(max(p.pos-1, 0))
	if found.kind == endOfText {
		p.fail(before.span, fmt.Sprintf("expected %s after %q, but the script ends", wanted, clip(before.text)), "")
		return
	}
	hint := ""
	switch {
	case p.pos == 0:
	case before.kind == quoted && found.kind != symbol && !found.spaced:
		hint = "is a quote missing, or does one inside the string need a backslash?"
	case before.text == ")" && found.kind == word && p.isAt(p.pos+1, "("):
		hint = "is a dot missing before it?"
	case found.kind != symbol && wanted[0] == '"' && p.inParens:
		hint = "is a comma missing before it?"
	case p.is("... .."):
		hint = "if the dots stand for something left out, fill it in"
	}
	text := fmt.Sprintf("%q", clip(found.text))
	if found.kind == quoted {
		text = "the string " + clip(found.text)
	}
	p.fail(found.span, fmt.Sprintf("expected %s, but found %s", wanted, text), hint)
}

func clip(s string) string { return phrase.ClipLetters(s, 30) }

// descend guards recursion that no bracket marks, such as a run of minus signs. The lexer has
// already capped brackets, each of which can cost a few levels here.
func (p *parser) descend() {
	if p.depth++; p.depth > 4*MaxNesting {
		p.fail(p.peek().span, tooDeep, "")
	}
}

func (p *parser) ascend() { p.depth-- }

// enclosed runs parse between the bracket at the current token and its partner.
func (p *parser) enclosed(inParens bool, parse func()) {
	if !p.peek().opens {
		p.unexpected(`"("`)
		return
	}
	closer := closerOf(p.advance().text)
	outerParens, outerHeader := p.inParens, p.inHeader
	p.inParens, p.inHeader = inParens, false
	parse()
	p.expect(closer)
	p.inParens, p.inHeader = outerParens, outerHeader
}

// commaList parses items up to a closing bracket, allowing a trailing comma.
func (p *parser) commaList(item func()) {
	for !p.peek().closes && !p.atEnd() {
		if item(); !p.accept(",") {
			return
		}
	}
}

// Package formula reads and evaluates the arithmetic of math().
//
// The grammar, from loosest to tightest: + and -; *, / and %; a sign; ^, which groups to the right.
// As in TinkerPop, a function without parentheses takes everything to its right: "sin _ + 1" is sin(_ + 1).
package formula

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gremlin-playground/core/diag"
)

// maxNesting bounds the parser's recursion.
const maxNesting = 200

// Parse compiles text. An error's span is within text.
func Parse(text string) (*Formula, *diag.Error) {
	p := parser{text: text}
	p.advance()
	if p.token == "" {
		return nil, diag.Failf("Expression can not be empty")
	}
	if err := p.sum(); err != nil {
		return nil, err
	}
	if p.token != "" {
		return nil, p.unexpected("an operator")
	}
	return &p.formula, nil
}

type parser struct {
	text string
	// token is the word, number or symbol that ends at end, and "" at the end of the text.
	token   string
	end     int
	nesting int
	formula Formula
}

func isWordPart(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func isNumberPart(r rune) bool { return r == '.' || r >= '0' && r <= '9' }

func prefixLength(text string, belongs func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, belongs))
}

func numberLength(text string) int {
	n := prefixLength(text, isNumberPart)
	if n < len(text) && (text[n] == 'e' || text[n] == 'E') {
		n++
		if n < len(text) && (text[n] == '+' || text[n] == '-') {
			n++
		}
		n += prefixLength(text[n:], isNumberPart)
	}
	return n
}

func (p *parser) advance() {
	p.end += prefixLength(p.text[p.end:], unicode.IsSpace)
	rest := p.text[p.end:]
	first, length := utf8.DecodeRuneInString(rest)
	switch {
	case isNumberPart(first):
		length = numberLength(rest)
	case isWordPart(first):
		length = prefixLength(rest, isWordPart)
	}
	p.token = rest[:length]
	p.end += length
}

func (p *parser) span() diag.Span { return diag.Span{Start: p.end - len(p.token), End: p.end} }

func (p *parser) unexpected(wanted string) *diag.Error {
	if p.token == "" {
		return diag.Failf("math() expected %s at the end of %q", wanted, p.text)
	}
	return diag.Errorf(p.span(), "math() expected %s in %q, but found %q", wanted, p.text, p.token)
}

func (p *parser) emit(in instruction) { p.formula.code = append(p.formula.code, in) }

func (p *parser) sum() *diag.Error { return p.chain("+-", p.product) }

func (p *parser) product() *diag.Error { return p.chain("*/%", p.signed) }

func (p *parser) chain(operators string, operand func() *diag.Error) *diag.Error {
	err := operand()
	for err == nil && len(p.token) == 1 && strings.Contains(operators, p.token) {
		operator := p.token[0]
		p.advance()
		err = operand()
		p.emit(instruction{op: operator})
	}
	return err
}

// signed is on every cycle of the grammar, so it is where nesting is counted.
func (p *parser) signed() *diag.Error {
	if p.nesting++; p.nesting > maxNesting {
		return diag.Errorf(p.span(), "the expression of math() nests more than %d deep", maxNesting)
	}
	defer func() { p.nesting-- }()
	sign := p.token
	if sign != "+" && sign != "-" {
		return p.power()
	}
	p.advance()
	err := p.signed()
	if sign == "-" {
		p.emit(instruction{op: opCall, function: func(x float64) float64 { return -x }})
	}
	return err
}

func (p *parser) power() *diag.Error {
	if err := p.operand(); err != nil || p.token != "^" {
		return err
	}
	p.advance()
	err := p.signed()
	p.emit(instruction{op: '^'})
	return err
}

func (p *parser) operand() *diag.Error {
	first, _ := utf8.DecodeRuneInString(p.token)
	switch {
	case closerOf(p.token) != "":
		return p.group()
	case isNumberPart(first):
		number, err := strconv.ParseFloat(p.token, 64)
		if err != nil && number == 0 { // too large a number is an infinity, as in Java
			return p.unexpected("a number")
		}
		p.emit(instruction{op: opNumber, number: number})
		p.advance()
		return nil
	case isWordPart(first):
		return p.word()
	}
	return p.unexpected("a number, a variable or a function")
}

func closerOf(opener string) string {
	if i := strings.Index("([{", opener); i >= 0 && opener != "" {
		return ")]}"[i : i+1]
	}
	return ""
}

func (p *parser) group() *diag.Error {
	closer := closerOf(p.token)
	p.advance()
	if err := p.sum(); err != nil {
		return err
	}
	if p.token != closer {
		return p.unexpected(strconv.Quote(closer))
	}
	p.advance()
	return nil
}

func (p *parser) word() *diag.Error {
	name, span := p.token, p.span()
	p.advance()
	bracketed := closerOf(p.token) != ""
	if function := functionNamed(name); function != nil {
		argument := p.sum
		if bracketed {
			argument = p.group
		}
		err := argument()
		p.emit(instruction{op: opCall, function: function})
		return err
	}
	if bracketed {
		return diag.Errorf(span, "math() has no function %q", name).
			WithHint("it has %s, and ^ for powers", strings.Join(functionNames(), ", "))
	}
	if number, ok := constantNamed(name); ok {
		p.emit(instruction{op: opNumber, number: number})
		return nil
	}
	if !slices.Contains(p.formula.Variables, name) {
		p.formula.Variables = append(p.formula.Variables, name)
	}
	p.emit(instruction{op: opVariable, variable: slices.Index(p.formula.Variables, name)})
	return nil
}

package syntax

import (
	"slices"
	"strings"
)

func (p *parser) expression() Node {
	p.descend()
	defer p.ascend()
	start := p.pos
	// Most arguments are one literal, which need not go down through every level of operators.
	if kind := p.peek().kind; (kind == quoted || kind == number) && p.endsArgument(start+1) {
		return p.operand()
	}
	x := p.conditional()
	if p.endsArgument(p.pos) || !p.follows("= += -= *= /= %=") {
		return x
	}
	op := strings.TrimSuffix(p.peek().text, "=")
	p.checkTarget(x)
	p.advance()
	value := p.expression()
	return &Assign{at: p.since(start), Targets: []Node{x}, Op: op, Value: value}
}

func (p *parser) checkTarget(x Node) {
	switch x := x.(type) {
	case *Name:
		return
	case *Chain:
		if kind := x.Links[len(x.Links)-1].Kind; kind == Field || kind == Index {
			return
		}
	}
	p.fail(x.Span(), "this cannot be assigned to", "to compare two values, write ==")
}

func (p *parser) conditional() Node {
	start := p.pos
	x := p.binary(1)
	if p.endsArgument(p.pos) || !p.is("? ?: ?? if") {
		return x
	}
	n := &Conditional{Cond: x}
	switch {
	case p.accept("?"):
		n.Then = p.expression()
		p.expect(":")
	case p.accept("?: ??"):
	case p.follows("if") && !p.isAt(p.pos-1, "}"): // Python's "a if c else b"
		p.advance()
		n.Then, n.Cond = x, p.binary(1)
		p.expect("else")
	default:
		return x
	}
	n.Else = p.expression()
	n.at = p.since(start)
	return n
}

const comparisonLevel = 4

// operator returns the binary operator that comes next, how tightly it binds, and its token count.
func (p *parser) operator() (op string, level, size int) {
	t := p.peek()
	if t.kind != symbol && t.kind != word || t.newLine && !p.inParens && !p.is("&& || +") {
		return "", 0, 0
	}
	switch t.text {
	case "||", "or":
		op, level = "||", 1
	case "&&", "and":
		op, level = "&&", 2
	case "==", "!=", "<=>", "==~", "=~":
		op, level = t.text, 3
	case "is":
		if p.isAt(p.pos+1, "not") {
			return "!=", 3, 2
		}
		op, level = "==", 3
	case "not", "!":
		if p.isAt(p.pos+1, "in") {
			return "!in", comparisonLevel, 2
		}
	case "<", "<=", ">", ">=", "in", "as", "instanceof":
		op, level = t.text, comparisonLevel
	case "..", "..<", "<<":
		op, level = t.text, 5
	case "+", "-":
		op, level = t.text, 6
	case "*", "/", "%", "//":
		op, level = t.text, 7
	case "**":
		op, level = t.text, 8
	}
	// In "out() in()" a dot is missing; the word is a step, not an operator.
	if t.kind == word && p.isAt(p.pos+1, "(") && !p.token(p.pos+1).spaced {
		return "", 0, 0
	}
	return op, level, 1
}

func (p *parser) binary(minLevel int) Node {
	start := p.pos
	first := p.unary()
	var rest []Operation
	for {
		op, level, size := p.operator()
		if level < minLevel {
			break
		}
		p.pos += size
		if op == "as" || op == "instanceof" {
			rest = append(rest, Operation{op, p.typeName()})
		} else {
			rest = append(rest, Operation{op, p.binary(level + 1)})
		}
	}
	if rest == nil {
		return first
	}
	return &Binary{p.since(start), first, rest}
}

func (p *parser) unary() Node {
	start, t, next := p.pos, p.peek(), p.token(p.pos+1)
	switch {
	case t.kind == word && t.text != "not" && t.text != "await":
		return p.postfix()
	case p.is("- +") && next.kind == number && !p.isAt(start+2, "**"):
		// The sign is part of the literal, so that -2147483648 is an Integer and -128b a Byte.
		p.pos += 2
		return p.links(start, &Number{p.since(start), t.text + next.text}, nil)
	case p.is("not") && next.spaced && !p.isAt(start+1, ", ) . = :") && (next.text != "(" || p.language == Python):
		p.advance()
		p.descend()
		defer p.ascend()
		x := p.binary(3)
		return &Unary{p.since(start), "!", x}
	case p.is("- + ! * ... ++ -- ~ &"), p.is("await") && !p.isAt(start+1, ", ) . ="):
		p.advance()
	case p.is("<") && p.isAt(start+1, "-"): // Go's receive from a channel
		p.pos += 2
	case p.atCast():
		return p.cast()
	default:
		return p.postfix()
	}
	p.descend()
	defer p.ascend()
	x := p.unary()
	switch t.text {
	case "++", "--":
		return p.increment(start, x, t, false)
	case "-", "+", "!":
		return &Unary{p.since(start), t.text, x}
	case "*", "...":
		return &Unary{p.since(start), "*", x}
	}
	return x
}

func (p *parser) increment(start int, target Node, op *token, postfix bool) Node {
	p.checkTarget(target)
	return &Assign{at: p.since(start), Targets: []Node{target}, Op: op.text[:1], Value: &Number{at{op.span}, "1"}, Postfix: postfix}
}

func (p *parser) atCast() bool {
	if !p.is("(") {
		return false
	}
	end := p.typeEnd(p.pos + 1)
	if end == p.pos+1 || !p.isAt(end, ")") || p.token(end+1).newLine {
		return false
	}
	primitive := p.isAt(p.pos+1, "int long short byte float double boolean bool char string object decimal")
	if !primitive && !startsUpper(p.token(end-1).text) && !p.isAt(end-1, "> ]") {
		return false
	}
	if p.token(end+1).kind == symbol {
		return p.isAt(end+1, "( [ {") || primitive && p.isAt(end+1, "-")
	}
	return !p.isAt(end+1, "in as instanceof and or if else for")
}

// cast reads (Type) x as "x as Type".
func (p *parser) cast() Node {
	p.descend()
	defer p.ascend()
	start := p.pos
	p.advance()
	name := p.typeName()
	p.expect(")")
	x := p.unary()
	return &Binary{p.since(start), x, []Operation{{"as", name}}}
}

func (p *parser) postfix() Node {
	start := p.pos
	var x Node
	if p.wordAt(start) && !p.atKeywordOperand() && p.callFollows(start+1, p.inParens) {
		link := Link{Name: p.peek().text, NameSpan: p.advance().span}
		p.call(&link, start)
		x = p.links(start, nil, []Link{link})
	} else {
		x = p.links(start, p.operand(), nil)
	}
	if !p.endsArgument(p.pos) && p.follows("++ --") {
		op := p.advance()
		return p.increment(start, x, op, true)
	}
	if p.language == Go && p.is("...") {
		p.advance()
		return &Unary{p.since(start), "*", x}
	}
	return x
}

// callFollows reports whether arguments start at token i, after any type arguments.
func (p *parser) callFollows(i int, acrossLines bool) bool {
	if t := p.token(i); t.opens {
		return (acrossLines || !t.newLine) && (t.text == "(" || t.text == "{" && !p.inHeader)
	}
	end := p.typeArgumentsEnd(i)
	return end > i && p.isAt(end, "(") && !p.token(end).spaced
}

func (p *parser) call(link *Link, start int) {
	if link.Kind = Call; !p.peek().opens {
		link.TypeArgument, p.pos = p.token(p.pos+1).text, p.typeArgumentsEnd(p.pos)
	}
	if p.is("(") {
		link.Args = p.arguments()
	}
	for p.peek().opens && p.is("{") && !p.inHeader && (!p.peek().newLine || !p.isAt(p.pos-1, ") }")) {
		link.Args = append(link.Args, p.closure())
	}
	link.Span = p.since(start).span
}

// links parses what follows a chain's root. It loops, so a chain can be any length.
func (p *parser) links(start int, root Node, links []Link) Node {
	for {
		linkStart := p.pos
		switch {
		case p.endsArgument(p.pos):
			return p.chain(start, root, links)
		case p.language == Go && p.is(".") && p.isAt(p.pos+1, "("): // a type assertion
			p.pos = p.after(p.pos + 1)
		case p.is(".") || p.is("?. *. .& ::"):
			if len(links) == cap(links) {
				links = slices.Grow(links, p.callsAhead())
			}
			afterCall := len(links) > 0 && links[len(links)-1].Kind == Call
			links = append(links, Link{})
			p.member(&links[len(links)-1], afterCall)
		case p.is("[") && p.isAt(p.pos+1, "]") && p.isAt(p.pos-1, "} )") && !p.peek().newLine && links != nil: // ;[] without its semicolon
			p.pos += 2
		case p.isAt(p.pos-1, "} )") && links != nil && p.wordAt(p.pos) && !p.peek().spaced && p.isAt(p.pos+1, "("): // Groovy's f()g()
			if p.undotted.IsZero() {
				p.undotted = p.peek().span
			}
			link := Link{Name: p.peek().text, NameSpan: p.advance().span}
			p.call(&link, linkStart)
			links = append(links, link)
		case p.is("[") && !p.peek().newLine:
			links = append(links, p.index())
		case p.is("(") && !p.peek().newLine && !p.peek().spaced:
			args := p.arguments()
			span := p.since(linkStart).span
			links = append(links, Link{Kind: Invoke, Args: args, Span: span, NameSpan: span})
		default:
			return p.chain(start, root, links)
		}
	}
}

func (p *parser) chain(start int, root Node, links []Link) Node {
	if links == nil {
		return root
	}
	return &Chain{p.since(start), root, links}
}

// callsAhead counts the run of .name(...) that comes next, so that a chain's links are allocated once.
func (p *parser) callsAhead() (count int) {
	for i := p.pos; p.isAt(i, ".") && p.isAt(i+2, "("); i = p.after(i + 2) {
		count++
	}
	return count
}

func (p *parser) member(link *Link, afterCall bool) {
	dot := p.advance()
	if !p.wordAt(p.pos) {
		if dot.text == "." && p.is(".") && p.peek().newLine { // a dot both ends one line and starts the next
			p.advance()
		}
		p.pos = p.typeArgumentsEnd(p.pos)
	}
	start, t := p.pos, p.peek()
	link.Kind, link.Name, link.NameSpan, link.Span = Field, t.text, t.span, t.span
	link.Safe, link.Spread = dot.text == "?.", dot.text == "*."
	switch t.kind {
	case word:
	case quoted:
		link.Name = t.str.Text()
	default:
		p.unexpected("a step or method name")
	}
	p.advance()
	if dot.text == "::" || dot.text == ".&" {
		link.Kind = Reference
	} else if p.callFollows(p.pos, p.inParens || afterCall && p.peek().newLine && !p.isAt(p.pos+2, ".. ..<")) {
		p.call(link, start)
	}
}

func (p *parser) index() Link {
	start := p.pos
	link := Link{Kind: Index, Args: []Node{nil}}
	p.enclosed(true, func() {
		if !p.is(":") {
			link.Args[0] = p.expression()
		}
		if p.accept(":") {
			link.Kind, link.Args = Slice, append(link.Args, nil)
			if !p.is("]") {
				link.Args[1] = p.expression()
			}
		}
	})
	link.Span = p.since(start).span
	link.NameSpan = link.Span
	return link
}

// arguments parses a parenthesised list. Named arguments are gathered into one Map, at the end.
func (p *parser) arguments() (args []Node) {
	var named *Map
	tokensInside := int(p.peek().partner) - p.pos - 1
	args = p.nodes.Make(min(max(0, tokensInside+1)/2, 3))[:0]
	p.enclosed(true, func() {
		p.commaList(func() {
			start := p.pos
			var key Node
			if p.wordAt(start) && p.isAt(start+1, ": =") && !p.is("lambda") {
				key = p.name()
			} else if key = p.expression(); p.endsArgument(p.pos) {
				args = append(args, key)
				return
			} else if !p.is(":") {
				args = append(args, p.comprehension(start, key))
				return
			}
			if p.advance(); named == nil {
				named = &Map{at: p.since(start)}
			}
			named.Entries = append(named.Entries, Entry{key, p.expression()})
			named.span.End = max(named.span.End, p.since(start).span.End)
		})
	})
	if named != nil {
		args = append(args, named)
	}
	return args
}

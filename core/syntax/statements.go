package syntax

// statements parses until the text ends or stop says so.
func (p *parser) statements(stop func() bool) (list []Node) {
	for !p.atEnd() && !stop() {
		if p.accept(";") {
			continue
		}
		list = append(list, p.statement())
		p.endStatement()
	}
	return list
}

func (p *parser) endStatement() {
	before := p.pos - 1
	switch {
	case p.peek().newLine, p.is("; } )"), p.isAt(before, "; }"):
	case p.isAt(before, ")") && p.is("g") && p.isAt(p.pos+1, "."): // the grammar needs no separator
	default:
		p.unexpected("the end of the statement")
	}
}

func (p *parser) statement() Node {
	p.descend()
	defer p.ascend()
	start := p.pos
	if t := p.peek(); t.kind == request {
		p.advance()
		return &Request{at{t.span}, t.str}
	}
	if p.is("g") && p.isAt(start+1, ".") && p.isAt(start+3, "(") { // The usual statement can be nothing else.
		return p.finishStatement(start, p.expression())
	}
	if !p.isAt(p.pos+1, "= . :=") {
		if n := p.keywordStatement(); n != nil {
			return n
		}
	}
	if n := p.declaration(); n != nil {
		return n
	}
	return p.finishStatement(start, p.simpleStatement())
}

func (p *parser) finishStatement(start int, x Node) Node {
	s := &Statement{at: p.since(start), X: x, Prompted: p.token(start).prompted}
	if p.is(";") && !p.token(p.pos+1).newLine {
		end := p.pos
		if p.isAt(p.pos+1, "[") && p.isAt(p.pos+2, "]") {
			end = p.pos + 3
		} else if p.isAt(p.pos+1, "null") {
			end = p.pos + 2
		}
		if end > p.pos && (p.token(end).newLine || p.isAt(end, ";")) {
			p.pos, s.Quiet = end, true
		}
	}
	s.Failed = p.token(max(p.pos-1, 0)).failed || p.is(";") && p.peek().failed
	return s
}

// keywordStatement returns nil unless a keyword opens the statement.
func (p *parser) keywordStatement() Node {
	start := p.pos
	if !p.wordAt(start) {
		return nil
	}
	next := p.token(start + 1)
	switch keyword := p.peek().text; keyword {
	case "if":
		return p.ifStatement()
	case "for", "foreach":
		return p.forStatement()
	case "while":
		p.advance()
		loop := &Loop{Cond: p.header()}
		loop.Body = p.body(start)
		loop.at = p.since(start)
		return loop
	case "try":
		return p.tryStatement()
	case "using", "with":
		if keyword == "using" && next.text == "(" || keyword == "with" && p.sameLineWordAt(start+1) {
			p.advance()
			body := append(p.resources(), p.body(start)...)
			return &Block{p.since(start), body}
		}
	case "return", "throw", "raise", "assert", "break", "continue":
		return p.jump()
	case "pass", "defer":
		if p.advance(); keyword == "defer" {
			p.expression()
		}
		return &Block{at: p.since(start)}
	case "print", "println", "printf":
		if !next.newLine && (next.kind != symbol || next.text == "[" || next.text == "-" || next.text == "!") {
			p.advance()
			link := Link{Name: keyword, NameSpan: p.token(start).span, Args: []Node{p.expression()}}
			for p.accept(",") {
				link.Args = append(link.Args, p.expression())
			}
			link.Span = p.since(start).span
			return p.finishStatement(start, &Chain{at: p.since(start), Links: []Link{link}})
		}
	case "step", "source":
		if p.sameLineWordAt(start+1) && p.isAt(start+2, "(") {
			return p.definition()
		}
	case "switch", "do":
		if p.isAt(start+1, "( {") {
			p.fail(p.peek().span, keyword+" statements are not supported", "use if, for or while")
			return &Block{}
		}
	}
	return nil
}

func (p *parser) jump() Node {
	start := p.pos
	n := &Keyword{Word: p.advance().text}
	if !p.peek().newLine && !p.is("; } else") {
		n.X = p.expression()
		for p.follows(", :") { // Go's error result, or an assertion's message
			p.advance()
			p.expression()
		}
	}
	n.at = p.since(start)
	return n
}

func (p *parser) definition() Node {
	start := p.pos
	d := &Definition{Source: p.advance().text == "source", Name: p.name(), Params: p.parameters()}
	p.expect("=")
	d.Body = p.expression()
	d.at = p.since(start)
	return d
}

// simpleStatement is an expression, or an assignment to several names as in Go and Python.
func (p *parser) simpleStatement() Node {
	start, end := p.pos, p.pos
	for p.wordAt(end) && p.isAt(end+1, ",") && end < start+16 {
		end += 2
	}
	if !p.wordAt(end) || !p.isAt(end+1, ":=") && (end == start || !p.isAt(end+1, "=")) {
		return p.expression()
	}
	a := &Assign{}
	for p.pos <= end {
		a.Targets = append(a.Targets, p.name())
		a.Declare = p.advance().text == ":="
	}
	valueStart := p.pos
	if a.Value = p.expression(); p.is(",") {
		items := []Node{a.Value}
		for p.accept(",") {
			items = append(items, p.expression())
		}
		a.Value = &List{at: p.since(valueStart), Items: items}
	}
	a.at = p.since(start)
	return a
}

// header parses the condition of an if or a loop.
func (p *parser) header() Node {
	if p.is("(") && p.language != Python && p.language != Go && !p.isAt(p.after(p.pos), ": and or && || == != < > <= >= in") {
		var x Node
		p.enclosed(true, func() { x = p.expression() })
		return x
	}
	outer := p.inHeader
	p.inHeader = true
	defer func() { p.inHeader = outer }()
	return p.simpleStatement()
}

// body parses braces, an indented block after a colon, or one statement. header is the index of
// the token that opened the whole statement.
func (p *parser) body(header int) []Node {
	if p.is("{") {
		return p.braces()
	}
	if !p.accept(":") {
		one := p.statement()
		if p.is(";") && p.isAt(p.pos+1, "else") {
			p.advance()
		}
		return []Node{one}
	}
	indent := p.token(header).indent
	list := p.statements(func() bool { return p.is("}") || p.peek().newLine && p.peek().indent <= indent })
	if len(list) == 0 {
		p.unexpected("an indented block")
	}
	return list
}

func (p *parser) braces() (list []Node) {
	p.enclosed(false, func() { list = p.statements(func() bool { return p.is("}") }) })
	return list
}

// clause accepts a keyword that continues the statement opened at header.
func (p *parser) clause(header int, words string) bool {
	indented := p.is("elif except") || p.isAt(p.pos+1, ":")
	return (!indented || p.peek().indent == p.token(header).indent) && p.accept(words)
}

func (p *parser) ifStatement() Node {
	start := p.pos
	p.advance()
	n := &If{}
	var before []Node
	for {
		condStart := p.pos
		cond := p.header()
		if _, assigns := cond.(*Assign); assigns && len(n.Arms) == 0 && p.accept(";") { // Go's "if x := f(); cond"
			before = append(before, &Statement{at: p.since(condStart), X: cond})
			cond = p.header()
		}
		n.Arms = append(n.Arms, Arm{cond, p.body(start)})
		if p.clause(start, "elif") {
			continue
		}
		if !p.clause(start, "else") {
			break
		}
		if !p.accept("if") {
			n.Arms = append(n.Arms, Arm{Body: p.body(start)})
			break
		}
	}
	n.at = p.since(start)
	if before != nil {
		return &Block{n.at, append(before, n)}
	}
	return n
}

func (p *parser) forStatement() Node {
	start := p.pos
	p.advance()
	p.accept("await")
	each, loop := &ForEach{}, &Loop{}
	clauses := func() {
		if p.eachClause(each) {
			return
		}
		each = nil
		p.loopClauses(loop)
	}
	if p.is("(") && !p.isAt(p.after(p.pos), "in") {
		p.enclosed(true, clauses)
	} else {
		outer := p.inHeader
		p.inHeader = true
		clauses()
		p.inHeader = outer
	}
	body := p.body(start)
	if each != nil {
		each.at, each.Body = p.since(start), body
		return each
	}
	loop.at, loop.Body = p.since(start), body
	return loop
}

// eachClause parses "x in xs" and its other spellings, if that is what comes next.
func (p *parser) eachClause(each *ForEach) bool {
	i := p.pos
	for ; !p.isAt(i, "in of : :="); i++ {
		if i > p.pos+maxTypeTokens || p.isAt(i, "; = {") {
			return false
		}
	}
	if each.Indexed = p.isAt(i, ":="); each.Indexed && !p.isAt(i+1, "range") {
		return false
	}
	each.Names = p.namesBetween(p.pos, i)
	if len(each.Names) == 0 {
		p.unexpected("a name")
		return true
	}
	if p.pos = i + 1; each.Indexed {
		p.pos++
	}
	each.Over = p.expression()
	return true
}

func (p *parser) loopClauses(loop *Loop) {
	if p.is("{") {
		return
	}
	if !p.is(";") {
		if loop.Init = p.declaration(); loop.Init == nil {
			start := p.pos
			x := p.simpleStatement()
			if p.is("{") {
				loop.Cond = x
				return
			}
			loop.Init = &Statement{at: p.since(start), X: x}
		}
	}
	if p.expect(";"); !p.is(";") {
		loop.Cond = p.expression()
	}
	if p.expect(";"); !p.is(") {") {
		loop.Post = p.expression()
	}
}

// resources parses what try, using and with open before their block.
func (p *parser) resources() (list []Node) {
	if p.is("(") {
		p.enclosed(true, func() { list = p.statements(func() bool { return p.is(")") }) })
		return list
	}
	start := p.pos
	x := p.postfix()
	if p.accept("as") {
		target := p.name()
		x = &Assign{at: p.since(start), Targets: []Node{target}, Value: x}
	}
	return []Node{&Statement{at: p.since(start), X: x}}
}

func (p *parser) tryStatement() Node {
	start := p.pos
	p.advance()
	n := &Try{}
	if p.is("(") {
		n.Body = p.resources()
	}
	n.Body = append(n.Body, p.body(start)...)
	for p.clause(start, "catch except") {
		for !p.is("{ :") && !p.atEnd() {
			p.pos = p.after(p.pos)
		}
		n.Catch = append(n.Catch, p.body(start)...)
	}
	if p.clause(start, "finally") {
		n.Finally = p.body(start)
	}
	n.at = p.since(start)
	return n
}

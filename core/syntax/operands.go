package syntax

// atKeywordOperand reports whether the word ahead opens a function or a Go literal, not a call.
func (p *parser) atKeywordOperand() bool {
	switch p.peek().text {
	case "function", "func", "async":
		return p.isAt(p.pos+1, "(")
	case "new":
		return p.isAt(p.pos+1, "{")
	}
	return false
}

func (p *parser) operand() Node {
	start, t := p.pos, p.peek()
	switch {
	case t.kind == number:
		p.advance()
		return &Number{at{t.span}, t.text}
	case t.kind == quoted:
		return p.stringLiteral()
	case t.kind == word:
		return p.wordOperand()
	case p.is("(") && p.isAt(p.after(start), "-> =>"):
		return p.lambdaBody(start, p.parameters())
	case p.is("("):
		return p.parenthesised()
	case p.is("[") && p.isAt(start+1, "]") && p.sameLineWordAt(start+2) && p.compositeAt(start+2) > 0:
		p.pos = p.compositeAt(start + 2)
		return p.initializer(start, false)
	case p.is("["):
		return p.brackets()
	case p.is("{"):
		return p.curlyBrackets()
	}
	p.unexpected("a value")
	return &Name{at: at{t.span}}
}

// stringLiteral joins adjacent strings where Python would: on separate lines inside brackets.
func (p *parser) stringLiteral() Node {
	start := p.pos
	s := p.advance().str
	for p.inParens && p.peek().kind == quoted && p.peek().newLine && (p.language == Python || hasAnyPrefix(joinParts(s.Parts[:min(1, len(s.Parts))]), "g.")) {
		next := p.advance().str
		s = &String{at: p.since(start), Parts: append(s.Parts, next.Parts...), Template: s.Template || next.Template}
	}
	return s
}

func (p *parser) wordOperand() Node {
	start := p.pos
	switch {
	case p.isAt(start+1, "-> =>"):
		return p.lambdaBody(start, []string{p.name().Text})
	case p.is("new") && (p.wordAt(start+1) || p.isAt(start+1, "[ {")):
		return p.construction()
	case p.is("async") && (p.isAt(start+1, "(") || p.sameLineWordAt(start+1)):
		p.advance()
		p.descend()
		defer p.ascend()
		return p.operand()
	case p.is("function func") && (p.isAt(start+1, "(") || p.wordAt(start+1) && p.isAt(start+2, "(")):
		if p.advance(); p.wordAt(p.pos) {
			p.advance()
		}
		return p.functionRest(start)
	case p.is("lambda") && (p.isAt(start+1, ":") || p.sameLineWordAt(start+1)):
		for p.advance(); p.wordAt(p.pos) || p.is(","); {
			p.advance()
		}
		if !p.is(":") {
			p.unexpected(`":"`)
		}
		return p.lambdaBody(start, p.namesBetween(start+1, p.pos))
	case p.is("map") && p.isAt(start+1, "[") && p.compositeAt(p.after(start+1)) > 0:
		p.pos = p.compositeAt(p.after(start + 1))
		return p.initializer(start, true)
	}
	return p.name()
}

// compositeAt returns the index of the brace that follows a Go element type at token i, or 0.
func (p *parser) compositeAt(i int) int {
	end := p.typeEnd(i)
	if p.isAt(i, "interface") {
		end += 2
	}
	if end > i && p.isAt(end, "{") && !p.token(end).spaced {
		return end
	}
	return 0
}

// lambdaBody parses from the arrow on.
func (p *parser) lambdaBody(start int, params []string) Node {
	python := p.advance().text == ":"
	c := &Closure{Params: params}
	if p.is("{") && !python {
		c.Body = p.braces()
	} else {
		x := p.expression()
		c.Body = []Node{&Statement{at: at{x.Span()}, X: x}}
	}
	c.at = p.since(start)
	return c
}

func (p *parser) parenthesised() Node {
	start := p.pos
	var items []Node
	p.enclosed(true, func() { p.commaList(func() { items = append(items, p.comprehension(start, p.expression())) }) })
	if len(items) == 1 && !p.isAt(p.pos-2, ",") {
		return &Group{p.since(start), items[0]}
	}
	return &List{at: p.since(start), Items: items}
}

// comprehension wraps item if a Python for clause follows it.
func (p *parser) comprehension(start int, item Node) Node {
	if !p.accept("for") {
		return item
	}
	from := p.pos
	for p.wordAt(p.pos) && !p.is("in") || p.is(", ( )") {
		p.advance()
	}
	c := &Comprehension{Item: item, Names: p.namesBetween(from, p.pos)}
	if len(c.Names) == 0 {
		p.unexpected("a name")
	}
	p.expect("in")
	if c.Over = p.binary(1); p.accept("if") {
		c.Cond = p.binary(1)
	}
	c.at = p.since(start)
	return c
}

// brackets parses a list or a Groovy map.
func (p *parser) brackets() Node {
	start := p.pos
	if p.isAt(start+1, ":") && p.isAt(start+2, "]") {
		p.pos += 3
		return &Map{at: p.since(start)}
	}
	var items []Node
	var entries []Entry
	p.enclosed(true, func() { items, entries = p.elements(nil) })
	if entries != nil {
		return &Map{at: p.since(start), Entries: entries}
	}
	if len(items) == 1 {
		if c, ok := items[0].(*Comprehension); ok {
			return c
		}
	}
	return &List{at: p.since(start), Items: items}
}

// elements parses either items or key: value entries. first, if not nil, has been read already.
func (p *parser) elements(first Node) (items []Node, entries []Entry) {
	one := func() {
		start, x := p.pos, first
		if first = nil; x == nil && p.wordAt(start) && p.isAt(start+1, ":") {
			x = p.name()
		} else if x == nil {
			x = p.expression()
		}
		if name, ok := x.(*Name); ok && entries != nil && p.language == JavaScript && !p.is(":") { // {a: 1, b}
			entries = append(entries, Entry{name, name})
		} else if p.is(":") && (items == nil || p.language == JavaScript) || entries != nil {
			for _, shorthand := range items { // {a, b: 1}
				entries = append(entries, Entry{shorthand, shorthand})
			}
			items = nil
			p.expect(":")
			entries = append(entries, Entry{x, p.expression()})
		} else {
			items = append(items, p.comprehension(start, x))
		}
	}
	if first != nil {
		if one(); !p.accept(",") {
			return items, entries
		}
	}
	p.commaList(one)
	return items, entries
}

// arrowAt returns the index of the arrow that ends a closure's parameters, or 0.
func (p *parser) arrowAt(open int) int {
	for i := open + 1; i < open+maxTypeTokens; i++ {
		if p.isAt(i, "->") {
			return i
		}
		if !p.wordAt(i) && !p.isAt(i, ", . < > [ ] ?") {
			break
		}
	}
	return 0
}

func (p *parser) closure() Node {
	start, arrow := p.pos, p.arrowAt(p.pos)
	c := &Closure{Implicit: arrow == 0}
	p.enclosed(false, func() {
		if arrow > 0 {
			c.Params = p.namesBetween(p.pos, arrow)
			p.pos = arrow + 1
		}
		c.Body = p.statements(func() bool { return p.is("}") })
	})
	c.at = p.since(start)
	return c
}

// curlyBrackets parses a brace that starts a value: a set, a dictionary or a closure.
func (p *parser) curlyBrackets() Node {
	start := p.pos
	if p.arrowAt(start) > 0 {
		return p.closure()
	}
	var items, body []Node
	var entries []Entry
	p.enclosed(false, func() {
		if p.is("}") {
			return
		}
		var first Node
		if !p.isAt(p.pos+1, ":") {
			body = []Node{p.statement()}
			s, ok := body[0].(*Statement)
			if !ok || !p.is(", :") && (!p.is("}") || !isConstant(s.X)) {
				p.endStatement()
				body = append(body, p.statements(func() bool { return p.is("}") })...)
				return
			}
			first, body = s.X, nil
		}
		p.inParens = true
		items, entries = p.elements(first)
	})
	switch {
	case body != nil:
		return &Closure{at: p.since(start), Implicit: true, Body: body}
	case entries != nil:
		return &Map{p.since(start), entries, true}
	case p.language == JavaScript: // {name, age} is short for {name: name, age: age}
		for _, item := range items {
			if _, ok := item.(*Name); !ok {
				return &List{p.since(start), items, true}
			}
			entries = append(entries, Entry{item, item})
		}
		return &Map{p.since(start), entries, true}
	}
	return &List{p.since(start), items, true}
}

// isConstant tells the one item of a set, as in {1}, from the body of a closure, as in {it.get()}.
func isConstant(x Node) bool {
	switch x := x.(type) {
	case *Number, *List, *Map:
		usesIt := false
		Walk(x, func(n Node) bool {
			name, ok := n.(*Name)
			usesIt = usesIt || ok && name.Text == "it"
			return !usesIt
		})
		return !usesIt
	case *String:
		return !containsAny(x.Text(), "$it", "${it")
	case *Name:
		return x.Text != "it"
	case *Unary:
		return isConstant(x.X)
	case *Binary:
		return len(x.Rest) == 1 && x.Rest[0].Op == ".." && isConstant(x.First)
	case *Chain:
		if root, ok := x.Root.(*Name); ok {
			return len(x.Links) == 1 && x.Links[0].Kind == Field && startsUpper(root.Text)
		}
		return x.Root == nil && len(x.Links) == 1 && oneOf(x.Links[0].Name, "datetime DateTime UUID")
	}
	return false
}

func (p *parser) construction() Node {
	start := p.pos
	p.advance()
	n := &New{Type: "[]"}
	switch {
	case p.is("["):
		p.pos = p.after(p.pos)
	case p.is("{"):
		n.Type = "Dictionary"
	default:
		n.Type = p.typeName().Text
	}
	if p.is("(") {
		n.Args = p.arguments()
	}
	switch {
	case !p.is("{") || p.inHeader:
	case p.isAt(p.pos+1, "{") && p.wordAt(p.pos+2) && p.isAt(p.pos+3, "(") && p.isAt(p.pos+2, "put add"):
		p.enclosed(false, func() { n.Init = p.doubleBraces() })
	default:
		n.Init = p.initializer(p.pos, containsAny(n.Type, "Dictionary", "Map"))
	}
	n.at = p.since(start)
	return n
}

// doubleBraces reads Java's new HashMap() {{ put(k, v); }} as the map that it builds.
func (p *parser) doubleBraces() Node {
	start := p.pos
	m, list := &Map{}, &List{}
	p.enclosed(false, func() {
		for p.accept("put add") {
			switch args := p.arguments(); len(args) {
			case 1:
				list.Items = append(list.Items, args[0])
			case 2:
				m.Entries = append(m.Entries, Entry{computed(args[0]), args[1]})
			default:
				p.fail(p.since(start).span, "expected put(key, value) or add(item)", "")
			}
			p.accept(";")
		}
	})
	if m.at, list.at = p.since(start), p.since(start); m.Entries != nil {
		return m
	}
	return list
}

// computed marks a map key as an expression, where a bare name would be read as a string.
func computed(key Node) Node { return &Group{at{key.Span()}, key} }

// initializer parses the braces after a C#, Java or Go collection type.
func (p *parser) initializer(start int, isMap bool) Node {
	p.descend()
	defer p.ascend()
	var items []Node
	var entries []Entry
	p.enclosed(true, func() {
		p.commaList(func() {
			var key, value Node
			switch {
			case isMap && p.is("{"):
				p.enclosed(true, func() {
					key = computed(p.expression())
					p.expect(",")
					value = p.expression()
				})
			case isMap && p.is("["):
				p.enclosed(true, func() { key = computed(p.expression()) })
				p.expect("=")
				value = p.expression()
			case p.wordAt(p.pos) && p.isAt(p.pos+1, "="):
				key = p.name()
				p.advance()
				value = p.expression()
			case isMap:
				key = computed(p.expression())
				p.expect(":")
				value = p.expression()
			case p.is("{") && p.arrowAt(p.pos) == 0: // a row of a table
				items = append(items, p.initializer(p.pos, false))
				return
			default:
				items = append(items, p.expression())
				return
			}
			entries = append(entries, Entry{key, value})
		})
	})
	if isMap || entries != nil {
		return &Map{at: p.since(start), Entries: entries}
	}
	return &List{at: p.since(start), Items: items}
}

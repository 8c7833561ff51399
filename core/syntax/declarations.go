package syntax

// maxTypeTokens bounds the look-ahead for a type, which keeps parsing linear.
const maxTypeTokens = 64

const modifiers = "final public private protected internal static readonly async export default abstract override synchronized using"

// typeEnd returns the index past the type that starts at token i, or i if there is none.
func (p *parser) typeEnd(i int) int {
	start := i
	if !p.wordAt(i) {
		return start
	}
	for i++; p.isAt(i, ".") && p.wordAt(i+1) && i < start+maxTypeTokens; {
		i += 2
	}
	i = p.typeArgumentsEnd(i)
	for p.isAt(i, "[") && p.isAt(i+1, "]") && !p.token(i).newLine {
		i += 2
	}
	return i
}

// typeArgumentsEnd returns the index past the <...> at token i, or i if there is none.
func (p *parser) typeArgumentsEnd(i int) int {
	if !p.isAt(i, "<") {
		return i
	}
	depth := 0
	for j := i; j < i+maxTypeTokens; j++ {
		switch {
		case p.isAt(j, "<"):
			depth++
		case p.isAt(j, ">"):
			if depth--; depth == 0 {
				return j + 1
			}
		case !p.wordAt(j) && !p.isAt(j, ", . ? [ ]"):
			return i
		}
	}
	return i
}

// typeName reads a type and returns its last name: List for java.util.List<String>, and "[]" for an array.
func (p *parser) typeName() *Name {
	start, end := p.pos, p.typeEnd(p.pos)
	name := p.name()
	for p.pos < end && p.accept(".") {
		name = p.name()
	}
	if p.pos = max(p.pos, end); p.isAt(max(end-1, start), "]") {
		name.Text = "[]"
	}
	name.at = p.since(start)
	return name
}

// declaration parses a variable, function or class, or returns nil if none starts here.
func (p *parser) declaration() Node {
	start, i := p.pos, p.pos
	for p.isAt(i, modifiers) && p.sameLineWordAt(i+1) && i < start+8 {
		i++
	}
	end := p.typeEnd(i)
	named := end > i && p.sameLineWordAt(end) && !p.isAt(i, "new await not lambda return") && !p.isAt(end, "in as instanceof and or if is for")
	switch {
	case named && p.isAt(i, "class namespace"):
		for p.pos = end; !p.is("{ : ;") && !p.atEnd(); {
			p.pos = p.after(p.pos)
		}
		if p.is(";") {
			return &Block{at: p.since(start)}
		}
		body := p.body(start)
		if p.isAt(i, "class") {
			return &Class{p.since(start), p.token(end).text, body}
		}
		return &Block{p.since(start), body}
	case i > start && p.wordAt(i) && p.isAt(i+1, "(") && p.bodyAfter(i+1, false) > 0: // a constructor, or Groovy's "static main(args)"
		p.pos = i
		return p.function(start)
	case named && p.isAt(end+1, "[") && p.isAt(end+2, "]") && p.isAt(end+3, "="): // String names[] = ...
		p.pos = end
		return p.variables(start)
	case named && p.isAt(end+1, "(") && p.bodyAfter(end+1, p.isAt(i, "def func function")) > 0:
		p.pos = end
		return p.function(start)
	case named && (p.isAt(end+1, "= ; , :") || p.token(end+1).newLine || p.isAt(i, "var") && p.language == Go):
		p.pos = end
		return p.variables(start)
	case i > start && p.wordAt(i) && p.isAt(i+1, "="), p.wordAt(i) && p.annotationEnd(i+1) > i+1:
		p.pos = i
		return p.variables(start)
	case p.isAt(i, "const let var def") && p.isAt(i+1, "{ [ (") && p.isAt(p.after(i+1), "="):
		return p.destructuring(start, i+1, true)
	case p.is("(") && p.isAt(start+2, ",") && p.isAt(p.after(start), "="): // Groovy's (a, b) = list
		return p.destructuring(start, start, false)
	}
	return nil
}

// annotationEnd returns the index of the "=" that ends a ": Type" at token i, or i.
func (p *parser) annotationEnd(i int) int {
	if !p.isAt(i, ":") {
		return i
	}
	end := p.typeEnd(i + 1)
	if p.isAt(end, "[") {
		end = p.after(end)
	}
	if end > i+1 && p.isAt(end, "=") {
		return end
	}
	return i
}

func (p *parser) variables(start int) Node {
	var list []Node
	for {
		a := &Assign{Targets: []Node{p.name()}, Declare: true}
		isArray := p.isAt(max(p.pos-2, 0), "]") && p.pos-2 >= start || p.is("[")
		if p.is("[") && p.isAt(p.pos+1, "]") && p.language != Go {
			p.pos += 2
		}
		p.pos = p.annotationEnd(p.pos)
		for p.language == Go && !p.peek().newLine && !p.is("= ; }") {
			p.pos = p.after(p.pos)
		}
		if isArray && p.is("=") && p.isAt(p.pos+1, "{") {
			p.advance()
			a.Value = p.array()
		} else if p.accept("=") {
			a.Value = p.expression()
		}
		a.at = p.since(start)
		list = append(list, p.finishStatement(start, a))
		if !p.accept(",") {
			break
		}
	}
	if len(list) == 1 {
		return list[0]
	}
	return &Block{p.since(start), list}
}

// array parses Java's {a, b} for a declared array, which keeps its order where a set would not.
func (p *parser) array() Node {
	start := p.pos
	items := p.initializer(start, false)
	return &New{at: p.since(start), Type: "[]", Init: items}
}

func (p *parser) destructuring(start, open int, declares bool) Node {
	a := &Assign{Declare: declares}
	end := p.after(open)
	for i := open + 1; i < end-1; i = p.after(i) {
		if !p.wordAt(i) || !p.isAt(i+1, ", : ) ] }") {
			continue
		}
		if p.isAt(open, "{") {
			a.Fields = append(a.Fields, p.token(i).text)
		}
		if p.isAt(i+1, ":") && p.wordAt(i+2) {
			i += 2
		}
		a.Targets = append(a.Targets, &Name{at{p.token(i).span}, p.token(i).text})
	}
	p.pos = end + 1
	a.Value = p.expression()
	a.at = p.since(start)
	return p.finishStatement(start, a)
}

// bodyAfter finds the body that follows the parameter list at token open, past any result type or
// throws clause. It returns 0 if there is none.
func (p *parser) bodyAfter(open int, keyword bool) int {
	i := p.after(open)
	if !keyword && !p.isAt(i, "{ throws") {
		return 0
	}
	for limit := i + maxTypeTokens; i < limit; i = p.after(i) {
		if p.isAt(i, "{") && !p.isAt(i-1, "interface") || p.isAt(i, ":") && (p.language != JavaScript || p.token(i+1).newLine) {
			return i
		}
		if p.token(i).newLine && !p.isAt(i, "throws") {
			break
		}
	}
	return 0
}

func (p *parser) function(start int) Node {
	name := p.name().Text
	code := p.functionRest(start)
	return &Function{code.at, name, code}
}

// functionRest parses a parameter list and the body after it.
func (p *parser) functionRest(start int) *Closure {
	body := p.bodyAfter(p.pos, true)
	code := &Closure{Params: p.parameters()}
	if body == 0 {
		p.unexpected("the function's body")
	}
	p.pos = max(p.pos, body)
	code.Body = p.body(start)
	code.at = p.since(start)
	return code
}

func (p *parser) parameters() []string {
	open := p.pos
	if p.expect("("); p.err != nil {
		return nil
	}
	p.pos = p.after(open)
	return p.namesBetween(open+1, p.pos-1)
}

// namesBetween picks the declared name out of each comma-separated item, leaving out types.
func (p *parser) namesBetween(from, to int) (names []string) {
	name, settled := "", false
	for i := from; i < to; i++ {
		switch {
		case p.isAt(i, "<"):
			i = max(i, p.typeArgumentsEnd(i)-1)
		case p.isAt(i, ","):
			if name != "" {
				names = append(names, name)
			}
			name, settled = "", false
		case p.isAt(i, ": ="):
			settled = true
		case settled:
			i = p.after(i) - 1
		case p.wordAt(i):
			name, settled = p.token(i).text, p.language == Go
		}
	}
	if name != "" {
		names = append(names, name)
	}
	return names
}

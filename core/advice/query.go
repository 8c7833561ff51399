package advice

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/phrase"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
)

// query is a script as its calls. Advice reads the syntax rather than the plan, because it has to
// underline and rewrite the very characters that were typed.
type query struct {
	text     string
	language syntax.Language
	// calls has every call of the script: steps, modulators, predicates and whatever else.
	calls []*call
	// chains maps a chain to its first call.
	chains map[syntax.Node]*call
	// constants holds what each variable was set to, or nil if it was set more than once.
	constants map[string]syntax.Node
	strings   []literal
	// steps and modulators are the declarations that give calls their meaning.
	steps, modulators []*plan.Decl
}

// call is one name(arguments) of a chain.
type call struct {
	// name is in Gremlin's own spelling, whichever driver's was written.
	name           string
	span, nameSpan diag.Span
	args           []syntax.Node
	// parent is the call among whose arguments this chain stands.
	previous, next, parent *call
	// bare is set if nothing stands before the call, not even "__.".
	bare bool
	// decl is nil if the call is no step, and modulates is set if it changes the step before it.
	decl      *plan.Decl
	modulates bool
}

// literal is a string or a number as it was written.
type literal struct {
	text   string
	span   diag.Span
	number bool
	// test is the predicate that holds it, and "eq" if none does.
	test string
}

func parse(text string, steps []*plan.Decl) *query {
	q := &query{text: text, steps: steps, modulators: plan.Modulators(), chains: map[syntax.Node]*call{}, constants: map[string]syntax.Node{}}
	if script, err := syntax.Parse(text); err == nil {
		q.language = script.Language
		for _, statement := range script.Statements {
			q.read(statement, nil)
		}
	}
	return q
}

func (q *query) read(root syntax.Node, parent *call) {
	syntax.Walk(root, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Chain:
			q.readChain(node, parent)
			return false
		case *syntax.String:
			q.strings = append(q.strings, q.literals(node)...)
		case *syntax.Assign:
			for _, target := range node.Targets {
				name, ok := target.(*syntax.Name)
				if !ok {
					continue
				}
				_, again := q.constants[name.Text]
				q.constants[name.Text] = node.Value
				if again || node.Op != "" || len(node.Targets) > 1 {
					q.constants[name.Text] = nil
				}
			}
		}
		return true
	})
}

func (q *query) readChain(chain *syntax.Chain, parent *call) {
	q.read(chain.Root, parent)
	var previous *call
	for i, link := range chain.Links {
		if link.Kind != syntax.Call {
			continue
		}
		c := &call{
			name: gremlinName(link.Name), span: link.Span, nameSpan: link.NameSpan, args: link.Args,
			previous: previous, parent: parent, bare: i == 0 && chain.Root == nil,
		}
		c.declare(q.steps, q.modulators)
		if previous == nil {
			q.chains[chain] = c
		} else {
			previous.next = c
		}
		previous, q.calls = c, append(q.calls, c)
		for _, arg := range link.Args {
			q.read(arg, c)
		}
	}
}

// gremlinName turns has_label, HasLabel and in_ into hasLabel and in.
func gremlinName(written string) string {
	if len(written) == 1 {
		return strings.ToUpper(written)
	}
	var name string
	for part := range strings.SplitSeq(written, "_") {
		if part != "" && name == "" {
			name = strings.ToLower(part[:1]) + part[1:]
		} else if part != "" {
			name += phrase.Capitalized(part)
		}
	}
	return name
}

// is reports whether the call has one of the names. It is false for nil, so that neighbours need no check.
func (c *call) is(names string) bool { return c != nil && phrase.OneOf(c.name, names) }

// step returns the step that a modulator belongs to, or else the call itself.
func (c *call) step() *call {
	for c.isModulator() && c.previous != nil {
		c = c.previous
	}
	return c
}

// end returns the last of a step's modulators, or the step itself.
func (c *call) end() *call {
	for c.next.isModulator() {
		c = c.next
	}
	return c
}

// before returns the step before this one, or nil.
func (c *call) before() *call { return c.previous.step() }

// after returns the step after this one, or nil.
func (c *call) after() *call { return c.end().next }

// onward returns the call and those that follow it in its chain.
func (c *call) onward() (calls []*call) {
	for ; c != nil; c = c.next {
		calls = append(calls, c)
	}
	return calls
}

// modulators returns the step's modulators of one name.
func (c *call) modulators(name string) (found []*call) {
	for m := c.next; m.isModulator(); m = m.next {
		if m.name == name {
			found = append(found, m)
		}
	}
	return found
}

// token returns the i-th argument if it is a bare word such as desc or Order.desc, in lower case.
func (c *call) token(i int) string {
	if i < 0 || i >= len(c.args) {
		return ""
	}
	switch arg := c.args[i].(type) {
	case *syntax.Name:
		return strings.ToLower(arg.Text)
	case *syntax.Chain:
		if last := arg.Links[len(arg.Links)-1]; last.Kind == syntax.Field {
			return strings.ToLower(strings.TrimSuffix(last.Name, "_"))
		}
	}
	return ""
}

// isWithin reports whether the call is, however deep, among the arguments of one of these.
func (c *call) isWithin(names string) bool {
	return c.parent != nil && (c.parent.is(names) || c.parent.isWithin(names))
}

func (q *query) has(names string) bool {
	return slices.ContainsFunc(q.calls, func(c *call) bool { return c.is(names) })
}

// child returns the first call of the i-th argument, or nil if that is not a chain.
func (q *query) child(c *call, i int) *call {
	if i >= len(c.args) {
		return nil
	}
	return q.chains[c.args[i]]
}

const predicates = "eq neq lt lte gt gte between inside outside within without and or not " + textPredicates

const textPredicates = "containing notContaining startingWith notStartingWith endingWith notEndingWith"

// literals returns the strings and numbers in these arguments, looking into lists, predicates and variables.
func (q *query) literals(nodes ...syntax.Node) (found []literal) {
	var visit func(node syntax.Node, test string, named bool)
	visit = func(node syntax.Node, test string, named bool) {
		switch node := node.(type) {
		case *syntax.Number:
			found = append(found, literal{node.Text, node.Span(), true, test})
		case *syntax.String:
			var text strings.Builder
			for _, part := range node.Parts {
				if part.Expr != nil {
					return
				}
				text.WriteString(part.Text)
			}
			found = append(found, literal{text.String(), node.Span(), false, test})
		case *syntax.Name:
			if !named {
				visit(q.constants[node.Text], test, true)
			}
		case *syntax.List:
			for _, item := range node.Items {
				visit(item, test, named)
			}
		case *syntax.Chain:
			for c := q.chains[node]; c.is(predicates); c = c.next {
				for _, arg := range c.args {
					visit(arg, c.name, named)
				}
			}
		}
	}
	for _, node := range nodes {
		visit(node, "eq", false)
	}
	return found
}

// words returns the strings among the literals that stand for whole names.
func (q *query) words(nodes ...syntax.Node) []literal {
	return slices.DeleteFunc(q.literals(nodes...), func(l literal) bool { return l.number || phrase.OneOf(l.test, textPredicates) })
}

// texts returns the words among a call's arguments.
func (q *query) texts(c *call) (texts []string) {
	for _, word := range q.words(c.args...) {
		texts = append(texts, word.text)
	}
	return texts
}

// word returns the i-th argument if it is a string, and else "".
func (q *query) word(c *call, i int) string {
	if i < 0 || i >= len(c.args) || q.child(c, i) != nil {
		return ""
	}
	if words := q.words(c.args[i]); len(words) == 1 {
		return words[0].text
	}
	return ""
}

func (q *query) source(span diag.Span) string { return q.text[span.Start:span.End] }

// show returns a call as a sentence mentions it: with its arguments if they are short.
func (q *query) show(c *call) string {
	if text := q.source(c.span); len(text) <= 48 && !strings.Contains(text, "\n") {
		return text
	}
	return q.source(c.nameSpan) + "(…)"
}

// lastTraversal returns the first call of the last chain that starts a traversal, or nil.
func (q *query) lastTraversal() *call {
	for _, c := range slices.Backward(q.calls) {
		if c.parent == nil && c.previous == nil && slices.ContainsFunc(c.onward(), func(c *call) bool { return c.has(plan.Starts) }) {
			return c
		}
	}
	return nil
}

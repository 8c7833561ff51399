package script

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// submitCall handles client.submit(query, bindings).
func (in *interpreter) submitCall(link *syntax.Link) (value.Value, error) {
	args, err := in.arguments(link)
	if err != nil || in.anyUnknown(args...) || len(args) == 0 {
		return unknownValue(), err
	}
	query, bindings := args[0], args[len(args)-1].Map()
	switch {
	case is[*traversal](query):
		results, err := in.results(query)
		return bulked(results), err
	case query.IsMap():
		if query, bindings = requestParts(query); query.IsString() {
			return in.submit(in.partsOf(entryNode(link.Args[0]), query), bindings, link.Span)
		}
	case query.IsString():
		if named, _ := bindings.Field("bindings"); named.IsMap() {
			bindings = named.Map()
		}
		return in.submit(in.partsOf(link.Args[0], query), bindings, link.Span)
	}
	return value.Null, diag.Failf("%s() takes a query as a string, but found %s", link.Name, describe(args[0]))
}

const queryKeys = "gremlin message query gremlinQuery"

// requestParts takes apart the JSON body of a request to Gremlin Server.
func requestParts(request value.Value) (query value.Value, bindings *value.Map) {
	if inner, _ := request.Map().Field("args"); inner.IsMap() {
		request = inner
	}
	for key := range strings.FieldsSeq(queryKeys) {
		if query, _ = request.Map().Field(key); query.IsString() {
			break
		}
	}
	named, _ := request.Map().Field("bindings")
	return query, named.Map()
}

// entryNode finds the expression that gives a request its query, or returns n.
func entryNode(n syntax.Node) syntax.Node {
	if m, ok := n.(*syntax.Map); ok {
		for _, entry := range m.Entries {
			if key, quoted := entry.Key.(*syntax.String); quoted && oneOf(key.Text(), queryKeys) || isNamed(entry.Key, queryKeys) {
				return entry.Value
			}
		}
	}
	return n
}

// submit runs the script that parts spell out, and returns its results as a list.
func (in *interpreter) submit(parts []syntax.Part, bindings *value.Map, span diag.Span) (value.Value, error) {
	text := (&syntax.String{Parts: parts}).Text()
	if text == "" {
		return value.List(), nil
	}
	if in.calls >= maxCalls {
		return value.Null, diag.At(span, tooDeep("the query"))
	}
	if err := in.host.Charge(0); err != nil {
		return value.Null, diag.At(span, err)
	}
	parsed, syntaxErr := syntax.ParseEmbedded(text, syntax.Locator(parts))
	if syntaxErr != nil {
		return value.Null, syntaxErr
	}
	in.note(span, "The query inside the string was run here.")
	outerScope, outerLoops, outerGathered, outerShown := in.scope, in.loops, in.gathered, in.shown
	in.scope, in.loops, in.shown = &scope{parent: in.globals}, 0, value.None
	in.calls++
	for key, v := range bindings.All() {
		in.scope.declare(key.String(), v)
	}
	err := in.runScript(parsed)
	shown := in.shown
	in.calls--
	in.scope, in.loops, in.gathered, in.shown = outerScope, outerLoops, outerGathered, outerShown
	if err != nil {
		return value.Null, err
	}
	results, err := in.results(shown)
	if err != nil || in.checking {
		return unknownValue(), err
	}
	in.show(bulked(results), span)
	return bulked(results), nil
}

// partsOf says where the text of a string was written. If n computes it in a way that cannot be
// followed, all of it is put down to n.
func (in *interpreter) partsOf(n syntax.Node, text value.Value) []syntax.Part {
	if parts := in.literalParts(n); (&syntax.String{Parts: parts}).Text() == text.Str() {
		return parts
	}
	return []syntax.Part{{Span: n.Span(), Text: text.Str()}}
}

// literalParts follows literals, variables and + without running anything.
func (in *interpreter) literalParts(n syntax.Node) (parts []syntax.Part) {
	switch n := n.(type) {
	case *syntax.String:
		parts = slices.Clone(n.Parts)
		for i, part := range parts {
			if name, ok := part.Expr.(*syntax.Name); ok {
				parts[i].Text = in.variableText(name.Text, part.Text)
			}
		}
	case *syntax.Group:
		return in.literalParts(n.X)
	case *syntax.Name:
		if parts = in.literals[n.Text]; parts == nil {
			parts = []syntax.Part{{Span: n.Span(), Text: in.variableText(n.Text, "")}}
		}
	case *syntax.Binary:
		parts = slices.Clone(in.literalParts(n.First))
		for i := 0; i < len(n.Rest) && len(parts) < maxParts; i++ {
			parts = append(parts, in.literalParts(n.Rest[i].X)...)
		}
	}
	return parts
}

const maxParts = 10_000

func (in *interpreter) variableText(name, otherwise string) string {
	if v, ok := in.scope.lookup(name); ok && (v.IsString() || v.IsNumber()) {
		return in.textOf(v)
	}
	return otherwise
}

func (in *interpreter) rememberLiteral(target, source syntax.Node, v value.Value) {
	name, ok := target.(*syntax.Name)
	if !ok {
		return
	}
	if !in.looksLikeQuery(v.Str()) || in.loops > 0 {
		delete(in.literals, name.Text)
		return
	}
	if in.literals == nil {
		in.literals = map[string][]syntax.Part{}
	}
	in.literals[name.Text] = in.partsOf(source, v)
}

func (in *interpreter) looksLikeQuery(text string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(text), "g")
	rest, dotted := strings.CutPrefix(strings.TrimSpace(rest), ".")
	step, _, called := strings.Cut(strings.TrimSpace(rest), "(")
	return ok && dotted && called && (in.host.Declares(step, starts) || strings.HasPrefix(step, "with"))
}

// runQuotedQuery handles a paste that ends in a query as a string, or in the JSON body of a request.
// Only text that the script spells out is run, never a string that a traversal found.
func (in *interpreter) runQuotedQuery(statements []syntax.Node) error {
	if len(statements) == 0 {
		return nil
	}
	last, ok := statements[len(statements)-1].(*syntax.Statement)
	if !ok || last.Quiet {
		return nil
	}
	n := last.X
	if assignment, ok := n.(*syntax.Assign); ok && assignment.Op == "" && assignment.Value != nil {
		n = assignment.Value
	}
	query, bindings := in.shown, (*value.Map)(nil)
	if m, ok := n.(*syntax.Map); ok {
		request, err := in.settle(in.shown)
		if err != nil || !request.IsMap() {
			return nil // the error is reported when the value is shown
		}
		query, bindings = requestParts(request)
		if _, named := request.Map().Field("gremlin"); !in.looksLikeQuery(query.Str()) && (!named || !m.Braces) {
			return nil
		}
		n = entryNode(m)
	} else if _, isName := n.(*syntax.Name); isName || !in.looksLikeQuery(query.Str()) || !holdsQuotedQuery(n) {
		return nil
	}
	_, err := in.submit(in.partsOf(n, query), bindings, last.Span())
	return err
}

func holdsQuotedQuery(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Group:
		return holdsQuotedQuery(n.X)
	case *syntax.Binary:
		return holdsQuotedQuery(n.First)
	}
	_, ok := n.(*syntax.String)
	return ok
}

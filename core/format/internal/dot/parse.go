// Package dot reads Graphviz's DOT language. Attributes become properties, with guessed types.
package dot

import (
	"slices"

	"gremlin-playground/core/format/internal/load"
)

const (
	maxDepth      = 200
	maxAttributes = 200
)

type attribute struct {
	name, text string
	at         int
}

// attributes are shared between elements, and so never changed in place.
type attributes []attribute

func (old attributes) with(more attributes) attributes {
	if len(more) == 0 {
		return old
	}
	merged := append(make(attributes, 0, len(old)+len(more)), old...)
	for _, a := range more {
		if i := slices.IndexFunc(merged, func(b attribute) bool { return b.name == a.name }); i >= 0 {
			merged[i] = a
		} else {
			merged = append(merged, a)
		}
	}
	return merged
}

type node struct {
	name       string
	at         int
	attributes attributes
}

type edge struct {
	out, in, at int32
	attributes  attributes
}

// scope holds the defaults, which apply to what is first mentioned after them.
type scope struct {
	node, edge attributes
	depth      int
}

type parser struct {
	lexer
	*File
	byName             map[string]int32
	strict, undirected bool
	byEnds             map[[2]int32]int
	// mentioned lists the nodes named so far in the statement, so that a subgraph knows its members.
	mentioned []int32
	allowance int
}

// Detect reports whether a text begins as a DOT graph.
func Detect(text string) bool {
	p := parser{lexer: lexer{text: text}}
	p.advance()
	return p.header()
}

func (p *parser) header() bool {
	p.strict = p.take("strict")
	if p.undirected = p.take("graph"); !p.undirected && !p.take("digraph") {
		return false
	}
	if p.isName() {
		p.advance()
	}
	return p.take("{")
}

// Open parses a text that Detect has accepted.
func Open(text string, notes *load.Notes) (*File, error) {
	p := parser{
		lexer: lexer{text: text}, File: &File{notes: notes},
		byName: map[string]int32{}, byEnds: map[[2]int32]int{}, allowance: len(text) + load.MaxExpansion,
	}
	for p.advance(); p.tok.kind != end; p.take(";") {
		if !p.header() {
			p.unexpected("the end of the file or another graph")
		} else if len(p.nodes) > 0 {
			notes.Add("the file has several graphs, which were loaded as one")
		}
		p.statements(scope{})
	}
	if p.err != nil {
		return nil, p.err
	}
	p.guessTypes()
	return p.File, nil
}

func (p *parser) unexpected(wanted string) {
	if p.tok.kind == end {
		p.fail(load.Errorf(p.tok.at, "the DOT file ends early: expected %s", wanted).WithHint("check that every { and [ is closed"))
	}
	p.fail(load.Errorf(p.tok.at, "expected %s in DOT, but found %.40q", wanted, p.tok.text).
		WithHint("put double quotes around a name that has spaces or punctuation"))
}

func (p *parser) name() token {
	tok := p.tok
	if !p.isName() {
		p.unexpected("a name")
	}
	p.advance()
	return tok
}

func (p *parser) spend(amount, at int) {
	if p.allowance -= amount; p.allowance < 0 {
		p.fail(load.Errorf(at, "the file expands to more than the limit of %d edges and values beyond its size", load.MaxExpansion))
	}
}

// statements reads up to and including the closing brace.
func (p *parser) statements(in scope) {
	for p.err == nil && !p.take("}") {
		switch {
		case p.take(";"):
		case p.take("node"):
			in.node = p.merge(in.node, p.attributeLists())
		case p.take("edge"):
			in.edge = p.merge(in.edge, p.attributeLists())
		case p.take("graph"):
			p.attributeLists()
			p.noteGraphAttribute()
		case p.tok.kind == end:
			p.unexpected("}")
		default:
			p.chain(in)
		}
		if in.depth == 0 {
			p.mentioned = p.mentioned[:0]
		}
	}
}

func (p *parser) noteGraphAttribute() {
	p.notes.Add("attributes of the graph and of its subgraphs were skipped")
}

func (p *parser) merge(old, more attributes) attributes {
	if len(more) > 0 {
		p.spend(len(old), more[0].at)
	}
	merged := old.with(more)
	if len(merged) > maxAttributes {
		p.tooManyAttributes()
	}
	return merged
}

func (p *parser) tooManyAttributes() {
	p.fail(load.Errorf(p.tok.at, "an element has more than the limit of %d attributes", maxAttributes))
}

func (p *parser) attributeLists() (list attributes) {
	for p.take("[") {
		for p.err == nil && !p.take("]") {
			name, content := p.name(), token{text: "true"}
			if p.take("=") {
				content = p.name()
			}
			if list = append(list, attribute{name.text, content.text, name.at}); len(list) > maxAttributes {
				p.tooManyAttributes()
			}
			if !p.take(",") {
				p.take(";")
			}
		}
	}
	return list
}

// chain reads a node, a subgraph, a graph attribute, or edges such as a -> {b c} -> d.
func (p *parser) chain(in scope) {
	at, isSubgraph := p.tok.at, p.is("{") || p.is("subgraph")
	groups := append(make([][]int32, 0, 2), p.group(in))
	for p.is("->") || p.is("--") {
		if p.is("--") && len(p.edges) == 0 {
			p.notes.Undirected()
		}
		p.advance()
		groups = append(groups, p.group(in))
	}
	list := p.attributeLists()
	if len(groups) == 1 && !isSubgraph {
		for _, n := range groups[0] {
			p.nodes[n].attributes = p.merge(p.nodes[n].attributes, list)
		}
	}
	all := p.merge(in.edge, list)
	for i := 1; i < len(groups) && p.err == nil; i++ {
		if p.spend(len(groups[i-1])*len(groups[i])*(1+len(all)), at); p.err != nil {
			return
		}
		for _, out := range groups[i-1] {
			for _, target := range groups[i] {
				p.addEdge(edge{out, target, int32(at), all}, list)
			}
		}
	}
}

// addEdge adds an edge, or in a strict graph gives its own attributes to the one that is there.
func (p *parser) addEdge(e edge, own attributes) {
	if p.strict {
		ends := [2]int32{e.out, e.in}
		if p.undirected {
			ends = [2]int32{min(e.out, e.in), max(e.out, e.in)}
		}
		if old, found := p.byEnds[ends]; found {
			p.edges[old].attributes = p.merge(p.edges[old].attributes, own)
			return
		}
		p.byEnds[ends] = len(p.edges)
	}
	p.edges = append(p.edges, e)
}

// group reads a subgraph or a list of nodes, and returns the distinct nodes in it.
func (p *parser) group(in scope) []int32 {
	start, at := len(p.mentioned), p.tok.at
	if p.is("{") || p.is("subgraph") {
		p.subgraph(in)
	} else {
		for more := true; more && p.err == nil; more = p.take(",") {
			name := p.name()
			if p.take("=") {
				p.name()
				p.noteGraphAttribute()
				return nil
			}
			p.mention(name, in)
		}
	}
	members := slices.Clone(p.mentioned[start:])
	if len(members) > 1 {
		p.spend(len(members), at)
		slices.Sort(members)
	}
	return slices.Compact(members)
}

func (p *parser) subgraph(in scope) {
	if in.depth++; in.depth > maxDepth {
		p.fail(load.Errorf(p.tok.at, "subgraphs are nested deeper than the limit of %d levels", maxDepth))
	}
	if p.take("subgraph") && p.isName() {
		p.notes.Add("subgraphs were flattened: their nodes and edges are loaded, but not their names")
		p.advance()
	}
	if !p.take("{") {
		p.unexpected("{")
	}
	p.statements(in)
}

func (p *parser) mention(name token, in scope) {
	n, known := p.byName[name.text]
	if !known {
		n = int32(len(p.nodes))
		p.byName[name.text], p.nodes = n, append(p.nodes, node{name.text, name.at, in.node})
		p.spend(len(in.node), name.at)
	}
	p.mentioned = append(p.mentioned, n)
	for p.take(":") {
		p.name()
		p.notes.Add("ports, as in a:n, were skipped")
	}
}

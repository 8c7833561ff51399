package format

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/load"
)

// opening is the start of a text in lower case, with one space between its words.
type opening string

func openingOf(text string) opening {
	return opening(strings.ToLower(strings.Join(strings.Fields(text[:min(len(text), 400)]), " ")))
}

// starts takes its prefixes with | between them.
func (o opening) starts(prefixes string) bool {
	return slices.ContainsFunc(strings.Split(prefixes, "|"), func(prefix string) bool { return strings.HasPrefix(string(o), prefix) })
}

func (o opening) has(part string) bool { return strings.Contains(string(o), part) }

func (o opening) isBinary() bool { return strings.Count(string(o), "\x00") > 8 }

// refusedByReading1 reports a text that no stored work can hold, so that it is free to be read as today.
func refusedByReading1(text string) bool {
	o := openingOf(text)
	return o.isBinary() || o.starts(`graph [|creator "`) && o.has("graph [") ||
		o.starts("*vertices|*network|%%matrixmarket|@prefix|@base|<http|create (|match (|merge (|create constraint|:begin|"+
			"nodedef>|graph td|graph lr|graph tb|flowchart |version https://git-lfs")
}

func afterComments(text string) string {
	for {
		text = strings.TrimLeft(text, " \t\n")
		if !strings.HasPrefix(text, "#") && !strings.HasPrefix(text, "//") && !strings.HasPrefix(text, "%%") {
			return text
		}
		_, text, _ = strings.Cut(text, "\n")
	}
}

// refuseForeign names the formats that would otherwise pass for a table, and says how to convert each.
func refuseForeign(text string) error {
	const (
		byGephi  = "open it in Gephi, and export it as GEXF"
		byIgraph = "read it with igraph, and write it as GraphML"
	)
	var name, hint string
	switch o := openingOf(afterComments(text)); {
	case o.starts("@prefix|@base|<http|<urn:|base <|_:") && o.has("<") || o.starts("prefix ") && o.has(": <"):
		name, hint = "RDF", load.ConvertRDF
	case o.starts("create (|create(|match (|match(|merge (|merge(|create constraint|create index|:begin|load csv|unwind "):
		name, hint = "Cypher", "run it in Neo4j, and export the graph with apoc.export.graphml.all"
	case o.starts("graph td|graph lr|graph tb|graph rl|graph bt|flowchart "):
		name, hint = "a Mermaid diagram", `keep only its edges, one to a line as in "a --> b", or write it as DOT`
	case o.starts("dl n=|dl n =|dl nr|dl, n|dl,n|dl n ") || o.starts("dl ") && (o.has("data:") || o.has("format")):
		name, hint = "a UCINET DL file", byGephi
	case o.starts("nodedef>"):
		name, hint = "GDF", byGephi
	case o.starts("*node data|*node properties|*tie data"):
		name, hint = "NetDraw's VNA", byGephi
	case o.starts("(tlp "):
		name, hint = "Tulip's TLP", byGephi
	case o.starts("leda.graph"):
		name, hint = "LEDA", "read it with NetworkX, and write it as GraphML"
	case isMultilineList(afterComments(text)):
		name, hint = "NetworkX's multiline adjacency list", "read it with NetworkX, and write it as GraphML"
	case isDIMACS(text):
		name, hint = "DIMACS", byIgraph
	case isMETIS(text):
		name, hint = "a METIS graph", "read it with NetworKit, and write it as GraphML"
	case isLGL(text):
		name, hint = "LGL", byIgraph
	case isTGF(text):
		name, hint = "the Trivial Graph Format", "open it in yEd, and save it as GraphML"
	case o.starts("version https://git-lfs"):
		name, hint = "a Git LFS pointer to the real file", "download the file itself"
	case o.isBinary():
		name, hint = "a binary file", knownFormats
	default:
		return nil
	}
	return load.Errorf(0, "this looks like %s, which cannot be read", name).WithHint("%s", hint)
}

// isMultilineList looks for a vertex with its degree, and then a neighbour with a Python dict.
func isMultilineList(text string) bool {
	words := strings.Fields(text[:min(len(text), 400)])
	for len(words) > 2 && words[1] == "0" && !strings.HasPrefix(words[2], "{") {
		words = words[2:]
	}
	return len(words) > 3 && strings.Trim(words[1], "0123456789") == "" && !strings.HasPrefix(words[2], "{") &&
		strings.HasPrefix(words[3], "{") && strings.Contains(text, "\n"+words[2]+" {")
}

// isDIMACS looks for a line such as "p edge 4 5", after comments that start with c.
func isDIMACS(text string) bool {
	for text = strings.TrimLeft(text, " \n"); strings.HasPrefix(text, "c ") || strings.HasPrefix(text, "c\n"); {
		_, text, _ = strings.Cut(text, "\n")
	}
	return openingOf(text).starts("p edge |p col |p sp |p max |p min |p tw ")
}

// isMETIS looks for the numbers of vertices and edges, and then a line of neighbours for each vertex.
func isMETIS(text string) bool {
	s := load.Lines{Text: text}
	s.Next()
	vertices, edges := s.Count(0), s.Count(1)
	if vertices < 3 || edges < 1 || len(s.Words) > 3 {
		return false
	}
	lines, ends, pairs := 0, 0, 0
	for ; lines <= vertices && s.Next(); lines++ {
		ends += len(s.Words)
		if len(s.Words) == 2 {
			pairs++
		}
	}
	return lines <= vertices && ends == 2*edges && pairs < lines && s.Pos >= len(text)
}

// isLGL looks for lines such as "# a" that each stand above a's neighbours, and would pass for comments.
func isLGL(text string) bool {
	s, lists, namesVertex := load.Lines{Text: text[:min(len(text), 1<<13)]}, 0, false
	for listing := false; s.Next(); listing = s.Word(0) == "#" {
		switch {
		case len(s.Words) > 2 || lists == 0 && !listing && s.Word(0) != "#":
			return false
		case s.Word(0) == "#" && len(s.Words) == 2:
			namesVertex = namesVertex || strings.Contains(s.Text, "\n"+s.Word(1)+" ") || strings.Contains(s.Text, "\n"+s.Word(1)+"\n")
		case listing:
			lists++
		}
	}
	return lists > 1 && namesVertex
}

// isTGF looks for numbered vertices, a line with only #, and then edges.
func isTGF(text string) bool {
	vertices, edges, found := strings.Cut(text, "\n#\n")
	if !found || strings.Contains(vertices, "#") || strings.HasPrefix(edges, "#") {
		return false
	}
	first, _, _ := strings.Cut(strings.TrimSpace(vertices), "\n")
	number, caption, _ := strings.Cut(first, " ")
	return (number == "0" || number == "1") && (caption == "" || caption[0] > '9')
}

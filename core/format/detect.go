package format

import (
	"slices"
	"strings"

	"gremlin-playground/core/format/internal/charset"
	"gremlin-playground/core/format/internal/dot"
	"gremlin-playground/core/format/internal/export"
	"gremlin-playground/core/format/internal/graphml"
	"gremlin-playground/core/format/internal/jsongraph"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/table"
)

// sniffBytes is how much of a file's start decides whether it is a script.
const sniffBytes = 256 << 10

const knownFormats = "the formats are GraphML, GraphSON, CSV with a header, node-link and Cytoscape JSON, " +
	"edge lists, DOT and Gremlin scripts"

// open tells the file's format and opens it. It leaves source nil for a script and for a table without a header.
func (in *input) open() (err error) {
	whole := in.text
	in.text = unfenced(whole)
	start := strings.TrimLeft(in.text, " \t\n")
	name := strings.ToLower(in.name)
	namedScript := strings.HasSuffix(name, ".gremlin") || strings.HasSuffix(name, ".groovy")
	switch {
	case start == "" && !namedScript:
		return load.Errorf(0, "the file is empty").WithHint("export or download it again")
	case isXML(start):
		in.source, err = graphml.Open(in.text, &in.notes)
	case isJSON(start):
		err = in.openJSON(namedScript)
	case dot.Detect(in.text):
		in.compose()
		in.source, err = dot.Open(in.text, &in.notes)
	default:
		err = in.openText(namedScript)
	}
	if in.isScript {
		in.text = whole
	}
	return err
}

// unfenced removes a Markdown code fence around the whole text, and keeps the line numbers.
func unfenced(text string) string {
	start := strings.TrimLeft(text, " \t\n")
	newline := strings.IndexByte(start, '\n')
	if !strings.HasPrefix(start, "```") || newline < 0 {
		return text
	}
	return text[:len(text)-len(start)] + strings.TrimSuffix(strings.TrimRight(start[newline:], " \t\n"), "```")
}

func isXML(start string) bool {
	return strings.HasPrefix(start, "<") && !strings.HasPrefix(start, "<http") // RDF's triples start so too
}

// isJSON looks past comments for an object, or an array of objects.
func isJSON(start string) bool {
	for {
		var found bool
		switch {
		case strings.HasPrefix(start, "//"):
			_, start, found = strings.Cut(start, "\n")
		case strings.HasPrefix(start, "/*"):
			_, start, found = strings.Cut(start, "*/")
		}
		if start = strings.TrimLeft(start, " \t\n"); !found {
			break
		}
	}
	inner, isArray := strings.CutPrefix(start, "[")
	inner = strings.TrimLeft(inner, " \t\n")
	return strings.HasPrefix(inner, "{") || isArray && (inner == "" || strings.IndexByte(`["]`, inner[0]) >= 0)
}

func (in *input) openJSON(namedScript bool) (err error) {
	if !strings.Contains(in.text[:min(len(in.text), sniffBytes)], `"@type"`) { // typed GraphSON is a database's exact content
		in.compose()
	}
	in.source, err = jsongraph.Open(in.text, &in.notes)
	if in.source == nil && (err == nil || namedScript || strings.HasPrefix(strings.TrimSpace(in.text), "[") && mentionsGremlin(in.text)) {
		in.isScript, in.notes = true, load.Notes{}
		return nil
	}
	return err
}

func (in *input) compose() {
	if text, changed := charset.Compose(in.text); changed {
		in.text = text
		in.notes.Add("accents stored as separate characters were joined to their letters, as a keyboard types them")
	}
}

func (in *input) openText(namedScript bool) (err error) {
	// A table may have Gremlin in its cells, and a script may have a line that reads as a header.
	if namedScript || mentionsGremlin(in.text) {
		header := table.FindHeader(in.text)
		if header == nil || !header.Bare() || mentionsGremlin(in.text[:header.End()]) {
			in.isScript = true
			return nil
		}
	}
	in.compose()
	if header := table.FindHeader(in.text); header != nil && foreignFormat(in.text) == "" {
		in.source, err = header.Open(&in.notes)
	}
	return err
}

func (in *input) openHeadless(others []*table.Table) error {
	if name := foreignFormat(in.text); name != "" {
		return load.Errorf(0, "this looks like %s, which cannot be read", name).WithHint(knownFormats)
	}
	t, err := table.OpenHeadless(in.text, others, &in.notes)
	if t == nil && err == nil {
		return load.Errorf(0, "cannot tell what format this file is in").WithHint(knownFormats)
	}
	in.source = t
	return err
}

// foreignFormat names the formats that would otherwise pass for an edge list.
func foreignFormat(text string) string {
	head := strings.ToLower(strings.Join(strings.Fields(text[:min(len(text), 400)]), " "))
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(head, prefix) })
	}
	switch {
	case starts("graph [", "creator \"") && strings.Contains(head, "graph ["):
		return "GML"
	case starts("*vertices", "*network"):
		return "a Pajek file"
	case starts("%%matrixmarket"):
		return "a Matrix Market file"
	case starts("@prefix", "@base", "<http"):
		return "RDF"
	case starts("create (", "match (", "merge (", "create constraint", ":begin"):
		return "Cypher"
	case starts("nodedef>"):
		return "GDF"
	case starts("graph td", "graph lr", "graph tb", "flowchart "):
		return "a Mermaid diagram"
	case starts("version https://git-lfs"):
		return "a Git LFS pointer to the real file"
	case strings.Count(head, "\x00") > 8:
		return "a binary file"
	}
	return ""
}

// mentionsGremlin looks for a call that only a script would make, in the spelling of any language.
func mentionsGremlin(text string) bool {
	text = text[:min(len(text), sniffBytes)]
	for _, mark := range [...]string{"gremlin>", "gremlin&gt;", "%%gremlin", "TinkerFactory.", "TinkerGraph.open", "g.V.", "// " + export.Marker} {
		if strings.Contains(text, mark) {
			return true
		}
	}
	for {
		before, after, found := strings.Cut(text, "(")
		if !found {
			return false
		}
		name := strings.TrimRight(before, " ")
		receiver := strings.TrimRight(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_")
		if strings.HasSuffix(strings.TrimRight(receiver, " \t\n"), ".") {
			switch strings.ToLower(strings.ReplaceAll(name[len(receiver):], "_", "")) {
			case "v", "e", "io":
				if name == before { // not an abbreviation, as in "e.V. (Berlin)"
					return true
				}
			case "addv", "adde", "addvertex", "addedge", "mergev", "mergee", "inject", "traversal":
				return true
			}
		}
		text = after
	}
}

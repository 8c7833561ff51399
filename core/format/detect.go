package format

import (
	"strings"

	"gremlin-playground/core/format/internal/charset"
	"gremlin-playground/core/format/internal/dot"
	"gremlin-playground/core/format/internal/export"
	"gremlin-playground/core/format/internal/gexf"
	"gremlin-playground/core/format/internal/gml"
	"gremlin-playground/core/format/internal/graphml"
	"gremlin-playground/core/format/internal/jsongraph"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/mtx"
	"gremlin-playground/core/format/internal/pajek"
	"gremlin-playground/core/format/internal/table"
)

// sniffBytes is how much of a file's start decides whether it is a script.
const sniffBytes = 256 << 10

const knownFormats = "the formats are GraphML, GEXF, GML, Pajek, Matrix Market, DOT, GraphSON, node-link JSON, " +
	"tables, edge lists and Gremlin scripts"

// open tells the file's format and opens it. It leaves source nil for a script, and for a table that the other files may explain.
func (in *input) open() (err error) {
	whole := in.text
	in.text = unfenced(whole)
	start := strings.TrimLeft(in.text, " \t\n")
	name := strings.ToLower(in.name)
	namedScript := strings.HasSuffix(name, ".gremlin") || strings.HasSuffix(name, ".groovy")
	switch {
	case in.isSheet:
		in.compose()
		err = in.openTable()
	case whole == "" && strings.HasSuffix(name, ".json"): // as TinkerPop writes an empty graph
		in.notes.Warn(-1, "the file is empty, so it was read as the empty graph")
		in.source, err = jsongraph.Open(`{"vertices":[]}`, &in.notes, false)
	case start == "" && !namedScript:
		return load.Errorf(0, "the file is empty").WithHint("export or download it again")
	case isXML(start) && gexf.Detect(in.text):
		in.source = gexf.Open(in.text, &in.notes)
	case isXML(start):
		in.source, err = graphml.Open(in.text, &in.notes)
	case in.byEvidence && isListOfRows(start):
		in.compose()
		err = in.openTable()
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
	return strings.HasPrefix(start, "<") && !strings.HasPrefix(start, "<http") && !strings.HasPrefix(start, "<urn:") // RDF's triples start so too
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

// isListOfRows finds an array of arrays of plain values, which is a table.
func isListOfRows(start string) bool {
	rest, isArray := strings.CutPrefix(start, "[")
	return isArray && strings.HasPrefix(strings.TrimLeft(rest, " \n"), "[") && !strings.Contains(start, "{") && table.IsBracketed(start)
}

func (in *input) openJSON(namedScript bool) (err error) {
	if !strings.Contains(in.text[:min(len(in.text), sniffBytes)], `"@type"`) { // typed GraphSON is a database's exact content
		in.compose()
	}
	in.source, err = jsongraph.Open(in.text, &in.notes, in.byEvidence)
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
	in.byEvidence = in.byEvidence || refusedByReading1(in.text)
	// These may have Gremlin in a comment or a caption.
	isGML, isPajek, isMatrix := gml.Detect(in.text), pajek.Detect(in.text), mtx.Detect(in.text)
	// A damaged GML file must get GML's error, and not pass for an edge list.
	isGML = isGML || strings.HasSuffix(strings.ToLower(in.name), ".gml") && strings.Contains(in.text, "[")
	isGraph := in.byEvidence && !namedScript && (isGML || isPajek || isMatrix)
	// A table may have Gremlin in its cells, and a script may have a line that reads as a header.
	if namedScript || !isGraph && mentionsGremlin(in.text) {
		header := table.FindHeader(in.text)
		if header == nil || !header.Bare() || mentionsGremlin(in.text[:header.End()]) {
			in.isScript = true
			return nil
		}
	}
	switch in.compose(); {
	case !isGraph:
		err = in.openTable()
	case isGML:
		in.source = gml.Open(in.text, &in.notes)
	case isPajek:
		in.source, err = pajek.Open(in.text, &in.notes)
	default:
		in.source, err = mtx.Open(in.text, &in.notes)
	}
	return err
}

func (in *input) openTable() (err error) {
	stated := in.roles
	if in.isSheet {
		stated = append(table.Roles{{Name: "separator", Value: "comma"}}, stated...)
	} else if in.byEvidence && stated.Get("as") == "" {
		if err := refuseForeign(in.text); err != nil {
			return err
		}
	}
	header := table.FindHeader(in.text)
	if header != nil && (header.StatesRoles() || !in.byEvidence) {
		in.source, err = header.Open(&in.notes, in.byEvidence)
	} else if in.byEvidence {
		if in.grid, err = table.NewGrid(in.name, in.text, header, stated, &in.notes); in.grid == nil && err == nil {
			err = unknownFormat()
		}
	}
	return err
}

func unknownFormat() error {
	return load.Errorf(0, "cannot tell what format this file is in").WithHint(knownFormats)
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

package table

import "strings"

// steadiestSeparator is guessSeparator, unless that one only stands within the cells of a table that has another.
func steadiestSeparator(text string) byte {
	guessed := guessSeparator(text)
	for _, separator := range []byte(string(guessed) + separators) {
		r := &rows{text: text, separator: separator, comments: "#%", dicts: true}
		width, count, split, steady := 0, 0, 0, true
		for ; count < headerRows && r.next(); count++ {
			steady, width = steady && r.written > 1 && (count == 0 || r.written == width), r.written
			split += min(1, len(r.cells)-1)
		}
		// The rows of an adjacency list differ in length, and some are a lone vertex.
		isList := guessed == blanks && (separator != blanks && separator != '\t' && split*3 > count*2 || endsWithLoneVertex(text, separator))
		if steady && r.err == nil && (separator == guessed || count > 1) || isList {
			return separator
		}
	}
	return guessed
}

// endsWithLoneVertex reports whether the last line is a cell of an earlier one. In an adjacency list, most lines may be.
func endsWithLoneVertex(text string, separator byte) bool {
	text = strings.TrimRight(text, " \n")
	before := text[:strings.LastIndexByte(text, '\n')+1]
	last := string(separator) + text[len(before):]
	return separator != blanks && separator != '\t' && (strings.Contains(before, last+"\n") || strings.Contains(before, last+string(separator)))
}

// arrows are what people write between an edge's ends, or between a vertex and its neighbours. Longer ones come first.
var arrows = [...]string{"<->", "-->", "->", "=>", "→", "--", " - ", " – ", " — ", ":", "-"}

// findArrows turns "a -> b", "a: b, c" and "(a, b)" into plain cells, and sets the separator. Every byte keeps its offset.
func (g *Grid) findArrows() {
	var lines []string
	r := g.top
	for line := range strings.Lines(r.text) {
		line = strings.TrimSpace(line)
		if isData(line) {
			lines = append(lines, line)
			if len(lines) == headerRows {
				break
			}
		}
	}
	if len(lines) > 2 && !strings.ContainsAny(lines[0], "<>=-:([→–—") {
		lines = lines[1:] // a title
	}
	if whole := IsBracketed(strings.TrimLeft(r.text, " \n")); whole || every(lines, IsBracketed) {
		r.openBrackets(whole)
		return
	}
	if every(lines, hasDoubleColons) {
		r.text, r.separator = strings.ReplaceAll(r.text, "::", "\t "), '\t'
		return
	}
	for _, arrow := range arrows {
		if !every(lines, func(line string) bool { return hasArrow(line, arrow) }) {
			continue
		}
		r.separator, g.pointsAtLists = ',', arrow == ":"
		if every(lines, func(line string) bool { return blanksSeparate(line, arrow) }) {
			r.separator = blanks
		}
		r.text = rewriteLines(r.text, func(line []byte) {
			at := strings.Index(string(line), arrow)
			if at < 0 {
				return
			}
			blank(line[at : at+len(arrow)])
			line[at] = r.separator
			if tail := strings.TrimSpace(string(line[at+1:])); strings.HasPrefix(tail, "[") {
				g.pointsAtLists = true
				replace(line[at:], "[]", ' ')
			}
			replace(line[max(at, len(strings.TrimRight(string(line), "; \n"))):], ";", ' ')
		})
		return
	}
}

// blanksSeparate is false for a list with commas, and for names with spaces such as "Ina -> Jon Pike".
func blanksSeparate(line, arrow string) bool {
	head, tail, _ := strings.Cut(line, arrow)
	tail, _, _ = strings.Cut(tail, "{")
	words := strings.Fields(tail)
	surname := arrow != ":" && len(words) > 1 && len(words[1]) > 1 && words[1][0]-'A' < 26 && words[1][1] >= 'a'
	return !strings.Contains(tail, ",") && (strings.Contains(line, `"`) || !strings.Contains(strings.TrimSpace(head), " ") && !surname)
}

func isData(line string) bool { return line != "" && line[0] != '#' && line[0] != '%' }

// hasDoubleColons recognises the rows of MovieLens, such as 1::1193::5, which start with a number.
func hasDoubleColons(line string) bool {
	id, rest, _ := strings.Cut(line, "::")
	return id != "" && strings.Trim(id, "0123456789") == "" && strings.Contains(rest, "::") && !strings.Contains(line, "\t")
}

// hasArrow tells an arrow from the same characters within an id, such as GO:0001 or Jean-Luc.
func hasArrow(line, arrow string) bool {
	head, tail, found := strings.Cut(line, arrow)
	switch {
	case !found || head == "" || strings.ContainsAny(head, separators+"{") || strings.Count(head, `"`)%2 == 1:
		return false
	case arrow == ":":
		return tail == "" || tail[0] == ' '
	case arrow == "-":
		return tail != "" && !strings.ContainsAny(head+tail, separatorBytes+"-")
	}
	// Between blanks, nothing else can be meant. Otherwise a separator shows that this is a table, with an arrow in a cell.
	return !strings.Contains(tail, arrow) && (!strings.ContainsAny(tail, separators) || strings.Contains(arrow, ">") || !strings.Contains(strings.TrimSpace(head), " ") && arrow == "--")
}

func every(lines []string, test func(string) bool) bool {
	for _, line := range lines {
		if !test(line) {
			return false
		}
	}
	return len(lines) > 0
}

func blank(part []byte) {
	for i := range part {
		part[i] = ' '
	}
}

func replace(part []byte, these string, with byte) {
	for i, c := range part {
		if strings.IndexByte(these, c) >= 0 {
			part[i] = with
		}
	}
}

// rewriteLines lets edit change the bytes of each line that is no comment.
func rewriteLines(text string, edit func(line []byte)) string {
	out, at := []byte(text), 0
	for line := range strings.Lines(text) {
		if isData(strings.TrimSpace(line)) {
			edit(out[at : at+len(line)])
		}
		at += len(line)
	}
	return string(out)
}

package format

import (
	"fmt"
	"strings"
	"testing"

	"gremlin-playground/core/graph"
)

// everyPair writes a row for each source and target, with a score from 1 to 5.
func everyPair(header string, sources, targets int, loops bool) File {
	var text strings.Builder
	text.WriteString(header)
	for i := range sources * targets {
		if source, target := 1+i/targets, 1+i%targets; loops || source != target {
			fmt.Fprintf(&text, "%d,%d,%d\n", source, target, 1+i%5)
		}
	}
	return File{Name: "ratings.dat", Data: []byte(text.String())}
}

func numbered(name string, count int, row func(id int) string) File {
	var text strings.Builder
	for id := 1; id <= count; id++ {
		fmt.Fprintf(&text, "%d,%s\n", id, row(id))
	}
	return File{Name: name, Data: []byte(text.String())}
}

func TestNumbersTellWhatTheEndsAre(t *testing.T) {
	users := numbered("u.user", 6, func(id int) string { return fmt.Sprintf("%d,F", 3+id%4) })
	films := numbered("u.item", 12, func(id int) string { return fmt.Sprintf("Film %d", id) })
	ring := numbered("roads.txt", 40, func(id int) string { return fmt.Sprintf("%d,%d,0.5", id%15, (id+1)%15) })
	for _, c := range []struct {
		name            string
		files           []File
		vertices, edges int
		warning         string
	}{
		{"users and items", []File{everyPair("", 6, 12, true)}, 18, 72, "different things; if"},
		{"users and items with their lists", []File{users, everyPair("", 6, 12, true), films}, 18, 72, ""},
		{"ids of unfamiliar things", []File{everyPair("reader_id,comic_id,stars\n", 6, 6, true)}, 12, 36, "different things; if"},
		{"like heights", []File{everyPair("", 6, 6, true)}, 6, 36, ""},
		{"people who never name themselves", []File{everyPair("", 6, 12, false)}, 12, 66, ""},
		{"the same under unlike names", []File{everyPair("ego_id,alter_id,closeness\n", 6, 12, false)}, 12, 66, ""},
		{"a serial number before the ends", []File{ring}, 15, 40, "counts the rows"},
	} {
		report, err := Read(graph.New(), c.files)
		warnings := strings.Join(report.Warnings, "\n")
		if err != nil || report.Vertices != c.vertices || report.Edges != c.edges || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %d vertices, %d edges, %q and %v", c.name, report.Vertices, report.Edges, warnings, err)
		}
	}
}

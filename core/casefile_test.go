package core_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

type caseFile struct {
	path  string
	lines []string
	cases []*testCase
}

type testCase struct {
	file   *caseFile
	line   int
	title  string
	fields map[string]*field
}

// field is "name: text" with the indented lines under it. It covers the file's lines from start up to end.
type field struct {
	lines      []string
	start, end int
}

func (f *field) text() string { return strings.Join(f.lines, "\n") }

func (c *testCase) place() string { return fmt.Sprintf("%s:%d", c.file.path, c.line) }

func (c *testCase) has(name string) bool { return c.fields[name] != nil }

func (c *testCase) text(name string) string {
	if !c.has(name) {
		return ""
	}
	return c.fields[name].text()
}

func readCaseFile(t *testing.T, path string) *caseFile {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	names := strings.Fields("graph query dialect schedule optimize work ordered unordered error hint note plan trace skip")
	file := &caseFile{path: path, lines: strings.Split(string(content), "\n")}
	var c *testCase
	var open *field
	for i, line := range file.lines {
		name, text, _ := strings.Cut(line, ":")
		switch {
		case line == "" || line[0] == '#':
			open = nil
		case strings.HasPrefix(line, "=== "):
			c, open = &testCase{file, i + 1, line[4:], map[string]*field{}}, nil
			file.cases = append(file.cases, c)
		case strings.HasPrefix(line, "  ") && open != nil:
			open.lines, open.end = append(open.lines, line[2:]), i+1
		case c != nil && slices.Contains(names, name) && !c.has(name):
			open = &field{start: i, end: i + 1}
			if text = strings.TrimSpace(text); text != "" {
				open.lines = []string{text}
			}
			c.fields[name] = open
		default:
			t.Fatalf("%s:%d: cannot read %q", path, i+1, line)
		}
	}
	return file
}

// replace gives a field new lines, and returns the file's content.
func (f *caseFile) replace(name string, old *field, lines []string) []byte {
	block := []string{name + ":"}
	for _, line := range lines {
		block = append(block, "  "+line)
	}
	f.lines = slices.Replace(f.lines, old.start, old.end, block...)
	return []byte(strings.Join(f.lines, "\n"))
}

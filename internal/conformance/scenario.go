package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	gherkin "github.com/cucumber/gherkin/go/v42"
	messages "github.com/cucumber/messages/go/v34"
)

type scenario struct {
	place, name string
	tags        []string
	steps       []step
}

// step is one Given, When or Then line with the text block or the one-column table under it.
type step struct {
	text, block string
	heading     string
	rows        []string
}

func (s scenario) title() string { return s.place + " " + s.name }

func (s scenario) skipReason() string {
	for _, step := range s.steps {
		switch {
		case step.text == "an unsupported test":
			return "a placeholder with no traversal"
		case strings.Contains(step.block, `.kryo")`):
			return "reads Gryo, a Java-only format"
		}
	}
	return ""
}

// readScenarios reads a .feature file, or all of those under a folder.
func readScenarios(root string) ([]scenario, error) {
	var all []scenario
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".feature" {
			return err
		}
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		found, err := parseFeature(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), text)
		all = append(all, found...)
		return err
	})
	return all, err
}

func parseFeature(name string, text []byte) ([]scenario, error) {
	newID := (&messages.Incrementing{}).NewId
	document, err := gherkin.ParseGherkinDocument(bytes.NewReader(text), newID)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var scenarios []scenario
	for _, pickle := range gherkin.Pickles(*document, name, newID) {
		s := scenario{place: fmt.Sprintf("%s:%d", name, pickle.Location.Line), name: pickle.Name}
		for _, tag := range pickle.Tags {
			s.tags = append(s.tags, tag.Name)
		}
		for _, line := range pickle.Steps {
			s.steps = append(s.steps, newStep(line))
		}
		scenarios = append(scenarios, s)
	}
	return scenarios, nil
}

func newStep(line *messages.PickleStep) step {
	s := step{text: line.Text}
	if line.Argument == nil {
		return s
	}
	if block := line.Argument.DocString; block != nil {
		s.block = block.Content
	}
	if table := line.Argument.DataTable; table != nil {
		s.heading = table.Rows[0].Cells[0].Value
		for _, row := range table.Rows[1:] {
			s.rows = append(s.rows, row.Cells[0].Value)
		}
	}
	return s
}

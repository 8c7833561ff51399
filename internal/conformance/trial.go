package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// graphs loads the suite's graphs, and keeps each until a scenario changes it.
type graphs struct {
	folder string
	loaded map[string]*core.Engine
}

func newGraphs(folder string) *graphs { return &graphs{folder, map[string]*core.Engine{}} }

func (g *graphs) engine(name string) (*core.Engine, error) {
	if engine := g.loaded[name]; engine != nil {
		return engine, nil
	}
	engine := core.New()
	file := "tinkerpop-" + name + ".json"
	switch name {
	case "empty":
		return engine, nil
	case "grateful":
		file = "grateful-dead.json"
	}
	content, err := os.ReadFile(filepath.Join(g.folder, file))
	if err == nil {
		_, err = engine.Load(context.Background(), format.File{Name: file, Data: content})
	}
	if err == nil {
		g.loaded[name] = engine
	}
	return engine, err
}

// trial is one scenario being run.
type trial struct {
	graphs  *graphs
	options options
	tags    []string

	graphName string
	engine    *core.Engine
	variables map[string]value.Value
	// preamble is the statements to put before the query, and source the calls to put after its g.
	preamble, source, query string

	// results and failure are what the query gave. first is set by "iterated next".
	results []value.Value
	first   value.Value
	failure error
	// expectsFailure is set once a step has looked at the failure, and checked once any has asserted something.
	expectsFailure, checked bool
}

// phrase is a sentence of the suite's language. Its action gets the pattern's groups.
type phrase struct {
	pattern *regexp.Regexp
	action  func(t *trial, words []string, s step) error
}

func says(pattern string, action func(*trial, []string, step) error) phrase {
	return phrase{regexp.MustCompile("^" + pattern + "$"), action}
}

var setupPhrases = []phrase{
	says(`the (\w+) graph`, (*trial).openGraph),
	says(`the graph initializer of`, func(t *trial, _ []string, s step) error {
		_, err := t.engine.Run(context.Background(), core.Request{Script: s.block, Dialect: t.options.dialect})
		return err
	}),
	says(`using the parameter (\w+) defined as "c\[\{?(.*?)\}?\]"`, func(t *trial, words []string, _ step) error {
		if !strings.Contains(words[1], "->") {
			words[1] = "it -> " + words[1] // or {true} would be a set
		}
		t.preamble += fmt.Sprintf("%s = { %s }\n", words[0], words[1])
		return nil
	}),
	says(`using the parameter (\w+) of (P\.\w+)\("(.*)"\)`, func(t *trial, words []string, _ step) error {
		t.preamble += fmt.Sprintf("%s = %s(operand_%s)\n", words[0], words[1], words[0])
		return t.bind("operand_"+words[0], words[2])
	}),
	says(`using the parameter (\w+) defined as "(.*)"`, func(t *trial, words []string, _ step) error {
		return t.bind(words[0], words[1])
	}),
	says(`using the side effect (\w+) defined as "(.*)"`, func(t *trial, words []string, _ step) error {
		t.source += fmt.Sprintf(".withSideEffect(%q, initial_%s)", words[0], words[0])
		return t.bind("initial_"+words[0], words[1])
	}),
	says(`the traversal of`, (*trial).setQuery),
	says(`iterated (to list|next)`, (*trial).iterate),
}

func (t *trial) run(s scenario) error {
	t.tags, t.variables, t.engine = s.tags, map[string]value.Value{}, core.New()
	for _, step := range s.steps {
		if err := t.perform(step); err != nil {
			return err
		}
	}
	if !t.checked {
		return errors.New("the scenario asserts nothing")
	}
	return nil
}

func (t *trial) perform(s step) error {
	for _, p := range setupPhrases {
		if words := p.pattern.FindStringSubmatch(s.text); words != nil {
			if err := p.action(t, words[1:], s); err != nil {
				return fmt.Errorf("%s: %w", s.text, err)
			}
			return nil
		}
	}
	t.checked = true
	if words := raisesError.FindStringSubmatch(s.text); words != nil {
		t.expectsFailure = true
		return t.checkFailure(words[1], unescaped(words[2]))
	}
	if t.failure != nil && !t.expectsFailure {
		return fmt.Errorf("error: %w", t.failure)
	}
	for _, p := range assertionPhrases {
		if words := p.pattern.FindStringSubmatch(s.text); words != nil {
			return p.action(t, words[1:], s)
		}
	}
	return fmt.Errorf("the runner does not know the step %q", s.text)
}

func unescaped(text string) string { return strings.ReplaceAll(text, `\"`, `"`) }

func (t *trial) notation() notation {
	return notation{t.engine.Graph(), plan.Dialect(t.options.dialect)}
}

func (t *trial) openGraph(words []string, _ step) (err error) {
	t.graphName = words[0]
	if t.engine, err = t.graphs.engine(t.graphName); err != nil || t.graphName != "empty" {
		return err
	}
	// This tag asks for a graph that stores nulls.
	t.engine.Graph().AllowNull = slices.Contains(t.tags, "@AllowNullPropertyValues")
	return nil
}

func (t *trial) bind(name, text string) (err error) {
	t.variables[name], err = t.notation().read(unescaped(text))
	return err
}

var readsDataFile = regexp.MustCompile(`io\("data/([^"]+)"\)`)

func (t *trial) setQuery(_ []string, s step) error {
	if slices.Contains(t.tags, "@GraphComputerOnly") {
		t.source += ".withComputer()"
	}
	rest, ok := strings.CutPrefix(strings.TrimSpace(s.block), "g")
	if !ok {
		return errors.New("it does not start with g")
	}
	t.query = t.preamble + "g" + t.source + rest
	if words := readsDataFile.FindStringSubmatch(t.query); words != nil {
		content, err := os.ReadFile(filepath.Join(t.graphs.folder, words[1]))
		t.engine.Host().Files["data/"+words[1]] = content
		return err
	}
	return nil
}

func (t *trial) iterate(words []string, _ step) error {
	t.results, t.failure = t.evaluate(t.query)
	if words[0] != "next" || t.failure != nil {
		return nil
	}
	if len(t.results) == 0 {
		return errors.New("there is no result")
	}
	// The assertions then look at the items of that one result.
	t.first, t.results = t.results[0], t.results[:1]
	if t.first.IsIterable() || t.first.IsMap() {
		t.results = t.first.Items()
	}
	return nil
}

func (t *trial) evaluate(query string) (values []value.Value, err error) {
	request := core.Request{Script: query, Variables: t.variables, Schedule: t.options.schedule, Dialect: t.options.dialect, Trace: t.options.trace}
	request.Limits.Time = 2 * time.Minute // a busy machine must not turn an answer into a time-out
	if !t.options.optimize {
		request.Optimize = strategy.None
	}
	reply, err := t.engine.Run(context.Background(), request)
	if reply.Changed {
		delete(t.graphs.loaded, t.graphName)
	}
	for _, result := range reply.Results {
		if result.Bulk > value.MaxWeight {
			return nil, fmt.Errorf("%s has a bulk of %d", result.Value, result.Bulk)
		}
		values = append(values, slices.Repeat([]value.Value{result.Value}, int(result.Bulk))...)
	}
	return values, err
}

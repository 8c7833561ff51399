package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

var raisesError = regexp.MustCompile(`^the traversal will raise an error(?: with message (containing|starting|ending) text of "(.*)")?$`)

// checkFailure ignores case, as TinkerPop's runners do. A fault of the engine is never the error that was wanted.
func (t *trial) checkFailure(where, text string) error {
	if t.failure == nil {
		return fmt.Errorf("want an error with %q, got %s", text, listed(texts(t.results, typed)))
	}
	message := diag.At(diag.Span{}, t.failure).Msg
	matches := map[string]func(string, string) bool{
		"": strings.Contains, "containing": strings.Contains, "starting": strings.HasPrefix, "ending": strings.HasSuffix,
	}[where]
	if !matches(strings.ToLower(message), strings.ToLower(text)) || strings.HasPrefix(message, "internal error") ||
		strings.HasPrefix(message, "unknown step") {
		return fmt.Errorf("want an error with %q\n got the error %q", text, message)
	}
	return nil
}

var assertionPhrases = []phrase{
	says(`the result should be (ordered|unordered|of)`, func(t *trial, words []string, s step) error {
		want, err := t.notation().readAll(s.rows)
		if err != nil {
			return err
		}
		compare := map[string]func(want, got []string) error{"ordered": sameInOrder, "unordered": sameInAnyOrder, "of": allAmong}
		return compare[words[0]](texts(want, typed), texts(t.results, typed))
	}),
	says(`the result should be empty`, func(t *trial, _ []string, _ step) error {
		return sameInOrder(nil, texts(t.results, typed))
	}),
	says(`the result should have a count of (\d+)`, func(t *trial, words []string, _ step) error {
		return hasCount(words[0], t.results, "the result")
	}),
	says(`the graph should return (\d+) for count of "(.*)"`, func(t *trial, words []string, _ step) error {
		results, err := t.evaluate(unescaped(words[1]))
		if err != nil {
			return fmt.Errorf("%s: %w", unescaped(words[1]), err)
		}
		return hasCount(words[0], results, unescaped(words[1]))
	}),
	says(`the result should be a tree with a structure of`, (*trial).checkTree),
	says(`the result should be a subgraph with the following`, (*trial).checkSubgraph),
}

func hasCount(want string, results []value.Value, of string) error {
	if strconv.Itoa(len(results)) != want {
		return fmt.Errorf("want a count of %s for %s, got %d: %s", want, of, len(results), listed(texts(results, typed)))
	}
	return nil
}

func (t *trial) checkTree(_ []string, s step) error {
	if t.first.Kind() != value.KindTree {
		return fmt.Errorf("want a tree, got %s", t.first.Describe())
	}
	want, err := t.notation().drawnBranches(s.block)
	if err != nil {
		return err
	}
	return sameInAnyOrder(want, treeBranches("", t.first))
}

func (t *trial) checkSubgraph(_ []string, s step) error {
	subgraph, ok := value.As[*graph.Graph](t.first)
	if !ok {
		return fmt.Errorf("want a graph, got %s", t.first.Describe())
	}
	want, err := t.notation().readAll(s.rows)
	if err != nil {
		return err
	}
	got := subgraph.Vertices()
	if s.heading == "edges" {
		got = subgraph.Edges()
	}
	return sameInAnyOrder(texts(want, typed), texts(slices.Collect(got), typed))
}

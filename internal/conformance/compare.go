package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/value"
)

// typed writes a value with the type of every part, so that two values match exactly when their texts do.
// The runner compares these texts rather than trust the equality of the engine that it tests.
// As in TinkerPop's own runners, an entry counts as a map of one, and a path's labels are left out.
func typed(v value.Value) string {
	switch kind := v.Kind(); {
	case v.IsString():
		return strconv.Quote(v.Str())
	case v.IsNull() || kind == value.KindBool || kind == value.KindVertex || kind == value.KindEdge:
		return v.String()
	case kind == value.KindToken:
		return v.Describe()
	case kind == value.KindVertexProperty:
		return fmt.Sprintf("vp[%s-%s->%s]", v.Owner(), v.Label(), typed(v.Content()))
	case kind == value.KindEntry:
		return "{" + typedEntry(v) + "}"
	case v.IsMap():
		return "{" + strings.Join(sorted(texts(v.Items(), typedEntry)), ", ") + "}"
	case kind == value.KindSet:
		return "Set[" + strings.Join(sorted(texts(v.Items(), typed)), ", ") + "]"
	case kind == value.KindPath:
		return "Path[" + strings.Join(texts(v.Items(), typed), ", ") + "]"
	case v.IsCollection():
		return "[" + strings.Join(texts(v.Items(), typed), ", ") + "]"
	default:
		return fmt.Sprintf("%s(%s)", kind, v)
	}
}

func typedEntry(entry value.Value) string {
	key, content := entry.Entry()
	return typed(key) + ": " + typed(content)
}

func texts(items []value.Value, text func(value.Value) string) []string {
	all := make([]string, len(items))
	for i, item := range items {
		all[i] = text(item)
	}
	return all
}

func sorted(texts []string) []string { return slices.Sorted(slices.Values(texts)) }

func sameInOrder(want, got []string) error {
	if slices.Equal(want, got) {
		return nil
	}
	return fmt.Errorf("want, in order: %s\n got, in order: %s", listed(want), listed(got))
}

func sameInAnyOrder(want, got []string) error {
	missing, extra := without(want, got), without(got, want)
	if len(missing)+len(extra) == 0 {
		return nil
	}
	return fmt.Errorf("missing: %s\n  extra: %s\n(%d of %d matched)", listed(missing), listed(extra), len(want)-len(missing), len(want))
}

func allAmong(allowed, got []string) error {
	if len(got) == 0 {
		return fmt.Errorf("want some of %s, got nothing", listed(allowed))
	}
	for _, text := range got {
		if !slices.Contains(allowed, text) {
			return fmt.Errorf("got %s, which is not among %s", text, listed(allowed))
		}
	}
	return nil
}

// without subtracts one multiset from another.
func without(all, removed []string) (rest []string) {
	counts := map[string]int{}
	for _, text := range removed {
		counts[text]++
	}
	for _, text := range all {
		if counts[text]--; counts[text] < 0 {
			rest = append(rest, text)
		}
	}
	return rest
}

func listed(texts []string) string {
	const shown = 12
	switch {
	case len(texts) == 0:
		return "nothing"
	case len(texts) > shown:
		return fmt.Sprintf("%s | and %d more", listed(texts[:shown]), len(texts)-shown)
	}
	return fmt.Sprintf("%.2000s", strings.Join(texts, " | "))
}

// treeBranches lists the way from the root to every node of a tree.
func treeBranches(above string, tree value.Value) (branches []string) {
	for key, below := range tree.Map().All() {
		branch := above + "/" + typed(key)
		branches = append(append(branches, branch), treeBranches(branch, below)...)
	}
	return branches
}

// drawnBranches is treeBranches for a tree that a scenario draws, with three spaces and "|--" to a level.
func (n notation) drawnBranches(drawing string) ([]string, error) {
	var branches []string
	way := []string{""}
	for line := range strings.Lines(drawing) {
		indent, text, _ := strings.Cut(strings.TrimRight(line, " \r\n"), "|--")
		node, err := n.read(text)
		if err != nil {
			return nil, err
		}
		way = append(way[:min(len(way), 1+len(indent)/3)], typed(node))
		branches = append(branches, strings.Join(way, "/"))
	}
	return branches, nil
}

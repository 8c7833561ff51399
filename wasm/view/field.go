package view

import (
	"fmt"
	"strconv"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/value"
)

const (
	longestField = 2000
	// longestSummary bounds the text of a value that can be unfolded.
	longestSummary = 120
	mostUnfolded   = 1000
)

// Field is one line of a table's cell. A cell has several once the map, list or element in it is unfolded.
type Field struct {
	// Key names a part of the value that is unfolded above it, Depth levels up.
	Key, Text string
	Depth     int
	// Kind is "number", "element", "" for other values, or in a report "code", "name", "share" or "aside".
	Kind string
	// Fold is set on a value that unfolds. It does so while Window.Open lists it.
	Fold string
}

// text names elements by their captions. A string is quoted only inside another value.
func text(v value.Value, limit int, captions caption.Choices) string {
	if v.IsString() {
		return v.ConsoleUpTo(limit)
	}
	return captions.Text(v, limit)
}

// unfolding lays out the cells of one page.
type unfolding struct {
	captions caption.Choices
	open     map[string]bool
}

// lines appends a value's line, and those of its parts if it is open.
func (u unfolding) lines(lines []Field, v value.Value, line Field, fold string) []Field {
	whole := v
	switch {
	case v.IsNumber():
		line.Kind = "number"
	case v.Kind().IsVertexOrEdge() || v.Kind() == value.KindEntry:
		whole = fields(v).Value()
	}
	if v.Kind().IsVertexOrEdge() {
		line.Kind = "element"
	}
	keys, items, _ := parts(whole)
	if len(items) == 0 || keys == nil && len(items) == 1 && isPlain(items[0]) {
		line.Text = text(v, longestField, u.captions)
		return append(lines, line)
	}
	line.Text, line.Fold = text(v, longestSummary, u.captions), fold
	if !u.open[fold] {
		return append(lines, line)
	}
	if !v.Kind().IsVertexOrEdge() {
		line.Text = sizeOf(v, len(items))
	}
	lines = append(lines, line)
	for i, item := range items[:min(len(items), mostUnfolded)] {
		part := Field{Depth: line.Depth + 1}
		if keys != nil {
			part.Key = text(keys[i], longestSummary, u.captions)
		}
		lines = u.lines(lines, item, part, fold+"/"+strconv.Itoa(i))
	}
	if len(items) > mostUnfolded {
		lines = append(lines, Field{Depth: line.Depth + 1, Text: "… Export has the rest.", Kind: "aside"})
	}
	return lines
}

func isPlain(v value.Value) bool {
	_, _, hasParts := parts(asData(v))
	return !hasParts
}

// sizeOf stands for a value whose parts are on show.
func sizeOf(v value.Value, parts int) string {
	if parts >= mostNestedRows && v.Kind() == value.KindBulkSet {
		return v.Kind().String()
	}
	return fmt.Sprintf("%s of %d", v.Kind(), parts)
}

package caption_test

import (
	"testing"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

func TestOf(t *testing.T) {
	g := graph.New()
	must := func(v value.Value, err error) value.Value {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	ada, pin := must(g.AddVertex(value.Int(1), "person")), must(g.AddVertex(value.Int(2), "pin"))
	holds := must(g.AddEdge(value.Int(3), "holds", ada, pin))
	must(g.Set(ada, "town", value.String("London")))
	must(g.Set(ada, "name", value.String("ada")))
	must(g.Set(pin, "size", value.Int(4)))
	must(g.Set(pin, "metal", value.String("tin")))
	must(g.Set(holds, "hand", value.String("left")))
	for _, c := range []struct {
		why     string
		choices caption.Choices
		element value.Value
		want    string
	}{
		{"a name comes before other strings", nil, ada, "ada"},
		{"any string names a vertex", nil, pin, "tin"},
		{"an edge has none by default", nil, holds, ""},
		{"other values have none", nil, value.String("ada"), ""},
		{"a chosen key", caption.Choices{"pin": "size"}, pin, "4"},
		{"a choice is for one label", caption.Choices{"pin": "size"}, ada, "ada"},
		{"a chosen key that is missing", caption.Choices{"person": "age"}, ada, ""},
		{"the id", caption.Choices{"person": caption.ID}, ada, "1"},
		{"an edge's chosen key", caption.Choices{"holds": "hand"}, holds, "left"},
	} {
		if got := c.choices.Of(c.element); got != c.want {
			t.Errorf("%s: got %q, want %q", c.why, got, c.want)
		}
	}
}

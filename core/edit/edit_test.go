package edit_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/edit"
	"gremlin-playground/core/value"
)

const people = `
g.addV("person").property(id, 1).property("name", "ada").property("age", 36).
  property(list, "home", "London", "since", 1815).property(list, "home", "Surrey").iterate()
g.addV("person").property(id, 'b"$').iterate()
g.V(1).addE("knows").to(__.V('b"$')).property(id, 7L).property("weight", 0.5d).iterate()`

func run(t *testing.T, engine *core.Engine, script string) (results []value.Value) {
	t.Helper()
	reply, err := engine.Run(context.Background(), core.Request{Script: script})
	if err != nil {
		t.Fatalf("%s: %v", script, err)
	}
	for _, result := range reply.Results {
		results = append(results, result.Value)
	}
	return results
}

func form(engine *core.Engine, element value.Value) (fields []edit.Property) {
	for property := range engine.Graph().Properties(element) {
		fields = append(fields, edit.Property{Key: property.Label(), Text: edit.Text(property.Content()), Was: len(fields) + 1})
	}
	return fields
}

func TestChangeLeavesWhatTheFormSays(t *testing.T) {
	type fields = []edit.Property
	for _, c := range []struct {
		why, find string
		change    func(fields) fields
		want      string
	}{
		{"a value", "g.V(1)", func(f fields) fields { f[1].Text = "37"; return f }, `age=37 home="London"+since home="Surrey" name="ada"`},
		{"a key", "g.V(1)", func(f fields) fields { f[0].Key = "age2"; return f }, `age2="ada" age=36 home="London"+since home="Surrey"`},
		{"one of several", "g.V(1)", func(f fields) fields { f[2].Text = "Kent"; return f }, `age=36 home="Kent"+since home="Surrey" name="ada"`},
		{"removing", "g.V(1)", func(f fields) fields { return f[1:3] }, `age=36 home="London"+since`},
		{"one left of several", "g.V(1)", func(f fields) fields { f[2].Text = "Kent"; return f[2:3] }, `home="Kent"+since`},
		{"a second value", "g.V(1)", func(f fields) fields {
			f[0].Text = "Ada"
			return append(f[:1], edit.Property{Key: "name", Text: "AAL"})
		}, `name="AAL" name="Ada"`},
		{"an edge", "g.E()", func(f fields) fields { f[0].Text = "0.75d"; return append(f, edit.Property{Key: "sure", Text: "true"}) }, `sure=true weight=0.75d`},
		{"an odd id", `g.V('b"$')`, func(fields) fields { return fields{{Key: "zip", Text: "02134"}} }, `zip="02134"`},
	} {
		engine := core.New()
		run(t, engine, people)
		element := run(t, engine, c.find)[0]
		if statement := edit.Change(element, form(engine, element)); statement != "" {
			t.Errorf("%s: an untouched form gives %s", c.why, statement)
		}
		statement := edit.Change(element, c.change(form(engine, element)))
		run(t, engine, statement)
		var got []string
		for _, property := range run(t, engine, c.find+".properties()") {
			text := property.Label() + "=" + property.Content().Literal()
			if property.Kind() == value.KindVertexProperty {
				for meta := range engine.Graph().Properties(property) {
					text += "+" + meta.Label()
				}
			}
			got = append(got, text)
		}
		if slices.Sort(got); strings.Join(got, " ") != c.want {
			t.Errorf("%s: %s left %s, want %s", c.why, statement, got, c.want)
		}
	}
}

func TestAValueSurvivesItsText(t *testing.T) {
	for _, literal := range []string{
		`"plain"`, `""`, `"29"`, `"true"`, `"[draft]"`, `'"a" or "b"'`, `'costs ${5}'`, `"two\nlines"`, `"\\"`, `" 1"`, `"1."`, `"007"`,
		`29`, `-3L`, `0.5d`, `1.0E10d`, `2.5f`, `1.50m`, `7n`, `true`, `[1, "a"]`, `datetime("2020-01-02T03:04:05Z")`,
	} {
		engine := core.New()
		want := run(t, engine, "g.inject(0).constant("+literal+")")[0]
		statement := edit.AddVertex("thing", []edit.Property{{Key: "k", Text: edit.Text(want)}})
		if got := run(t, engine, statement+`.values("k")`)[0]; got.Literal() != want.Literal() {
			t.Errorf("%s came back as %s from %s", literal, got.Literal(), statement)
		}
	}
}

func TestConnectAndDrop(t *testing.T) {
	engine := core.New()
	run(t, engine, people)
	both := run(t, engine, "g.V()")
	statement := edit.AddEdge(`says "hi"`, both[1], both[0], []edit.Property{{Key: "times", Text: "2"}})
	if want := `g.V('b"$').addE("says \"hi\"").to(__.V(1)).property("times", 2)`; statement != want {
		t.Errorf("got %s, want %s", statement, want)
	}
	run(t, engine, statement)
	run(t, engine, edit.Drop(run(t, engine, `g.E().hasLabel("knows")`)[0]))
	if left := run(t, engine, `g.V(1).inE().values("times")`); len(left) != 1 || engine.Graph().EdgeCount() != 1 {
		t.Errorf("the edges left have times %v", left)
	}
	run(t, engine, edit.Drop(both[1]))
	if g := engine.Graph(); g.VertexCount() != 1 || g.EdgeCount() != 0 {
		t.Errorf("%v is left", g)
	}
}

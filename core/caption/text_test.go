package caption_test

import (
	"context"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/caption"
)

func TestTextNamesElementsAtAnyDepth(t *testing.T) {
	for query, want := range map[string]string{
		`g.V(1)`:                                 `marko`,
		`g.V(1).values("name")`:                  `"marko"`,
		`g.E(7)`:                                 `marko -knows→ vadas`,
		`g.V(1).properties("age")`:               `age=29`,
		`g.V(2).project("a").by(__.in().fold())`: `{a: [marko]}`,
		`g.V(2).inE().outV().outE("created").inV().path()`: `[vadas ←knows- marko -created→ lop]`,
		`g.V(2).in().path()`:                              `[vadas › marko]`,
		`g.V(3, 3).aggregate("x").cap("x")`:               `[lop ×2]`,
		`g.addV().property(id, 70)`:                       `v[70]`,
		`g.addV().property(id, 70).property("name", "1")`: `v[70] (1)`,
		`g.inject("é" * 40)`:                              `"` + "ééééééééééééééééééééééééé" + `…`,
	} {
		reply, err := core.New().Run(context.Background(), core.Request{Script: "g = TinkerFactory.createModern().traversal()\n" + query})
		if err != nil {
			t.Fatal(query, err)
		}
		if got := caption.Choices(nil).Text(reply.Results[0].Value, 52); got != want {
			t.Errorf("%s: got %s, want %s", query, got, want)
		}
	}
}

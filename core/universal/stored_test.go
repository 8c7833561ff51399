package universal_test

import (
	"os"
	"strings"
	"testing"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
)

// Users save graphs that hold a paused machine or a bare form. testdata/v1 has one of each, and is never regenerated.

func fixture(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile("testdata/v1/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// The program, on the modern graph with a sack of 0, is V(1).as("a").repeat(out().sack(sum).by(constant(1))).emit().times(2).
// choose(label).option("person", values("name")).option(none, sack()).
func TestAStoredMachineFinishes(t *testing.T) {
	engine := core.New()
	if _, err := engine.Load(t.Context(), format.File{Name: "paused.json", Data: fixture(t, "paused.json")}); err != nil {
		t.Fatal(err)
	}
	expect(t, engine, `g.call("paper.run")`, "Integer 1", "Integer 2", "Integer 2", "String josh", "String vadas")
}

func TestStoredLinesMapBack(t *testing.T) {
	var script strings.Builder
	for line := range strings.Lines(string(fixture(t, "lines.txt"))) {
		from, to, _ := strings.Cut(strings.TrimSpace(line), " ")
		script.WriteString(`g.mergeV([(id): ` + from + `]).as("a").mergeV([(id): ` + to + `]).addE("undirected").from("a").iterate()` + "\n")
	}
	expect(t, core.New(), script.String()+mapping("UG", "MADG")+".iterate()\ng.V(1).outE().inV().path().by(elementMap())",
		"Path [[id:1,label:a,n:7],[id:3,label:k,IN:[id:2,label:b],OUT:[id:1,label:a]],[id:2,label:b]]")
}

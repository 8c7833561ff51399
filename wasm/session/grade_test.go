package session

import (
	"strconv"
	"strings"
	"testing"

	"gremlin-playground/core/format"
	"gremlin-playground/samples"
)

func gradeOnModern(t *testing.T, given, solution string, ordered bool) (string, error) {
	t.Helper()
	modern, _ := samples.Graph("modern")
	files := []format.File{{Name: "modern.gremlin", Data: []byte(modern)}}
	args := `{"answer":` + strconv.Quote(given) + `,"solution":` + strconv.Quote(solution) + `,"ordered":` + strconv.FormatBool(ordered) + `}`
	reply, _, err := NewPool(func() {}).Call(1, "grade", args, files)
	return string(reply), err
}

func TestGrade(t *testing.T) {
	const correct, misordered = `"correct":true`, `"misordered":true`
	for _, c := range []struct {
		name, given, solution string
		ordered               bool
		want                  string
	}{
		{"elements of two graphs", `g.V(4, 2)`, `g.V(1).out("knows")`, false, correct},
		{"bulks split differently", `g.inject(1, 1, 2).barrier()`, `g.inject(1, 1, 2)`, true, correct},
		{"number types", `g.inject(6, 0.4f, 2.0d)`, `g.inject(6L, 0.4d, 2)`, false, correct},
		{"rounding", `g.inject(0.1d, 0.2d).sum()`, `g.inject(0.3d)`, false, correct},
		{"long numbers", `g.inject(9007199254740993L)`, `g.inject(9007199254740992L)`, false, `"correct":false`},
		{"map order", `g.inject([a: 1, b: [1, 2]])`, `g.inject([b: [2, 1], a: 1])`, false, correct},
		{"map values", `g.inject([a: 1, b: 2])`, `g.inject([a: 2, b: 1])`, false, `"correct":false`},
		{"result order", `g.inject(2, 1)`, `g.inject(1, 2)`, true, misordered},
		{"list order", `g.inject([2, 1])`, `g.inject([1, 2])`, true, misordered},
		{"path order", `g.V(1).out("created").path()`, `g.V(3).in().hasId(1).path()`, false, `"correct":false`},
		{"each query has its own graph", `g.addV().V().count()`, `g.addV().V().count()`, false, correct},
		{"duplicates", `g.V().out("created").values("name")`, `g.inject("lop", "gremlin", "ripple")`, false,
			`"missing":[{"text":"gremlin","bulk":"1"}],"extra":[{"text":"lop","bulk":"2"}]`},
		{"text is no number", `g.inject("3")`, `g.inject(3)`, false, `"extra":[{"text":"\"3\""`},
		{"long lists are cut", `(1..130).toList()`, `g.V(0)`, false, `"moreExtra":30`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := gradeOnModern(t, c.given, c.solution, c.ordered); err != nil || !strings.Contains(got, c.want) {
				t.Errorf("got %s, %v; want %s", got, err, c.want)
			}
		})
	}
}

func TestGradeBlamesABrokenSolution(t *testing.T) {
	if _, err := gradeOnModern(t, "g.V()", "g.V().otu()", false); err == nil || !strings.Contains(err.Error(), "own solution") {
		t.Errorf("got %v", err)
	}
}

package batch_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"gremlin-playground/internal/batch"
)

func TestOneFileIsReadUnderEachRequestsRoles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "star.txt")
	writeGraph(t, path, "a z\nb z\nc z\n")
	var runner batch.Runner
	for _, c := range []struct{ roles, want, warning string }{{"", `"a"`, "the same vertex"}, {"source=2, target=1", `"z"`, ""}} {
		request := fmt.Sprintf(`{"graph": [%q], "roles": [%q], "script": "g.E().limit(1).outV().id()"}`, path, c.roles)
		reply := string(runner.Answer(t.Context(), []byte(request)))
		if !strings.Contains(reply, `"value":`+c.want) || strings.Contains(reply, `"warnings"`) != (c.warning != "") || !strings.Contains(reply, c.warning) {
			t.Errorf("with %q: got %s", c.roles, reply)
		}
	}
}

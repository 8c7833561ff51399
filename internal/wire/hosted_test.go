package wire

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"gremlin-playground/core/machine"
)

// The hosted request is read by hand, so a field that gremlin batch gains could be missed.
func TestAHostedRequestHasEveryFieldOfBatch(t *testing.T) {
	q := Query{Script: new("g.V()"), Dialect: "2015", Schedule: "computer", Optimize: new(false), Partitions: 2, PartitionBy: "property:k", TimeoutMs: 5}
	for field, content := range reflect.ValueOf(q).Fields() {
		if content.IsZero() {
			t.Fatalf("set %s in this test", field.Name)
		}
	}
	body, _ := json.Marshal(q)
	want, _ := q.Request()
	if got, _, err := new(Host).read(string(body)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestAHostedRequestStatesRolesAndHearsWarnings(t *testing.T) {
	for body, want := range map[string]string{
		`"graph": "a,b\nc,b", "roles": ["source=2, target=1"]`: `{"results":[{"value":"b"`,
		`"graph": ["id\na", "source,target\na,b"]`:             `"warnings":["graph[1]: line 2: vertex b is named only by an edge`,
		`"graph": "a,b", "roles": "source=2"`:                  `must be a list`,
		`"graph": "a,b", "roles": ["", ""]`:                    `more entries`,
		`"graph": "PK\u0003\u0004,"`:                           `an archive cannot be sent`,
	} {
		_, reply := Host{}.Answer(t.Context(), `{"script": "g.E().outV().id()", `+body+"}", machine.Limits{}, nil)
		if !strings.Contains(string(reply), want) || !json.Valid(reply) {
			t.Errorf("%s: got %s", body, reply)
		}
	}
}

package wire

import (
	"encoding/json"
	"reflect"
	"testing"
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
	if got, _, err := readHosted(string(body)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

//go:build !js

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/coder/websocket"
)

// mockServer answers each request with the next group of replies, for the faults that a real server does not
// show on demand. A reply is a status code with its data, or "drop", "hang", "oversized" or "raw TEXT".
func mockServer(t *testing.T, groups ...[]string) (address string, connections *atomic.Int32) {
	connections = new(atomic.Int32)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		connections.Add(1)
		c, err := websocket.Accept(w, r, nil)
		if err != nil {
			return
		}
		defer func() { _ = c.CloseNow() }()
		c.SetReadLimit(1 << 20)
		for _, replies := range append(groups, nil) {
			_, frame, err := c.Read(context.Background())
			var request struct{ RequestID string }
			if err != nil || json.Unmarshal(frame[1+frame[0]:], &request) != nil {
				return
			}
			for _, reply := range replies {
				code, data, _ := strings.Cut(reply, " ")
				switch code {
				case "drop":
					return
				case "oversized":
					_ = c.Close(websocket.StatusMessageTooBig, "")
					return
				case "hang":
					continue
				case "raw":
				default:
					data = fmt.Sprintf(`{"requestId":%q,"status":{"code":%s,"message":"so it goes"},"result":{"data":{"@type":"g:List","@value":[%s]}}}`, request.RequestID, code, data)
				}
				_ = c.Write(context.Background(), websocket.MessageText, []byte(data))
			}
		}
	}))
	t.Cleanup(server.Close)
	return "ws" + strings.TrimPrefix(server.URL, "http"), connections
}

func onServer(t *testing.T, address string, args ...string) (status int, out, errors string) {
	var stdout, stderr strings.Builder
	status = dispatch(t.Context(), append([]string{"run", "--server", address}, args...), streams{strings.NewReader(""), &stdout, &stderr})
	return status, stdout.String(), stderr.String()
}

func TestServerReplies(t *testing.T) {
	for _, c := range []struct {
		groups           [][]string
		timeout          string
		out, wantInError string
	}{
		{[][]string{{`206 "a"`, `206 "b"`, `200 "c"`}}, "1m", "==>a\n==>b\n==>c\n", ""},
		{[][]string{{`206 "a"`, `204`}}, "1m", "==>a\n", ""},
		{[][]string{{`407`}, {`200 "in"`}}, "1m", "==>in\n", ""},
		{[][]string{{`407`}, {`407`}}, "1m", "", "only the PLAIN mechanism"},
		{[][]string{{`206 "a"`, `599`}}, "1m", "", "could not serialize a result (599): so it goes"},
		{[][]string{{`596`}}, "1m", "", "try again"},
		{[][]string{{`206 "a"`, "drop"}}, "1m", "", "dropped before the answer was complete"},
		{[][]string{{`206 "a"`, "hang"}}, "500ms", "", "did not answer within 500ms"},
		{[][]string{{"oversized"}}, "1m", "", "larger than the server takes, so nothing of it ran"},
		{[][]string{{"raw <html>"}}, "1m", "", "not a GraphSON message"},
		{[][]string{{`raw {"requestId":null,"status":{"code":498}}`}}, "1m", "", "could not read the request (498)"},
		{[][]string{{`raw {"requestId":"other","status":{"code":204}}`}}, "1m", "", "another request"},
		{[][]string{{`200 {"@type":"g:Int32","@value":"x"}`}}, "1m", "", "cannot read the server's results"},
		{[][]string{{`200 {"@type":"g:TraversalMetrics","@value":{"metrics":[7]}}`}}, "1m", "Traversal Metrics", ""},
	} {
		address, _ := mockServer(t, c.groups...)
		status, out, errors := onServer(t, address, "-user", "ann", "-timeout", c.timeout, "-e", "g.V()")
		if (status == succeeded) != (c.wantInError == "") || !strings.Contains(out, c.out) || c.out == "" && out != "" || !strings.Contains(errors, c.wantInError) {
			t.Errorf("%q gave status %d, %q and %q", c.groups, status, out, errors)
		}
	}
}

func TestADropOnALargeRequestNamesTheLimit(t *testing.T) {
	address, _ := mockServer(t, []string{"drop"})
	_, _, errors := onServer(t, address, "-e", "g.inject('"+strings.Repeat("a", 70_000)+"')")
	if !strings.Contains(errors, "over the usual limit of 65536") {
		t.Errorf("got %q", errors)
	}
}

func TestWhatIsRefusedNeverConnects(t *testing.T) {
	address, connections := mockServer(t)
	for want, args := range map[string][]string{
		"add -write to confirm": {"-e", "g.V().where(out().drop())"},
		"a closure":             {"-e", "g.V().map{ it }"},
		"built-in engine":       {"-graph", "modern", "-e", "g.V()"},
		"without credentials":   {"-server", strings.Replace(address, "//", "//ann:secret@", 1), "-e", "g.V()"},
	} {
		status, _, errors := onServer(t, address, args...)
		if status == succeeded || !strings.Contains(errors, want) || strings.Contains(errors, "secret") || connections.Load() > 0 {
			t.Errorf("%q gave status %d and %q after %d connections", args, status, errors, connections.Load())
		}
	}
}

func TestARedirectIsNotFollowed(t *testing.T) {
	elsewhere, connections := mockServer(t, []string{"204"})
	server := httptest.NewServer(http.RedirectHandler("http"+strings.TrimPrefix(elsewhere, "ws"), http.StatusFound))
	defer server.Close()
	_, _, errors := onServer(t, "ws"+strings.TrimPrefix(server.URL, "http"), "-e", "g.V()")
	if !strings.Contains(errors, "cannot connect") || connections.Load() > 0 {
		t.Errorf("got %q after %d connections", errors, connections.Load())
	}
}

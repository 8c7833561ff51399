//go:build !js

package httpapi

import (
	"context"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"
)

const (
	count   = `{"graph": "modern", "script": "g.V().count()"}`
	six     = `{"results":[{"value":{"@type":"g:Int64","@value":6},"bulk":1}],"ms":`
	runaway = `{"script": "g.inject(1).repeat(identity())"}`
)

func ExampleNew() {
	server := httptest.NewServer(New(Config{}))
	defer server.Close()
	reply, err := http.Post(server.URL, "application/json", strings.NewReader(`{"graph": "modern", "script": "g.V().otu()"}`))
	if err != nil {
		log.Fatal(err)
	}
	defer reply.Body.Close()
	body, _ := io.ReadAll(reply.Body)
	fmt.Println(reply.StatusCode, string(body))
	// Output: 422 {"error":{"message":"unknown step \"otu\"","line":1,"column":7,"hint":"did you mean \"out\"?"}}
}

func post(h http.Handler, body string, headers ...string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(http.MethodPost, "http://playground.test/api/run", strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w
}

func TestReplies(t *testing.T) {
	path := filepath.Join(t.TempDir(), "graph.gremlin")
	if err := os.WriteFile(path, []byte("g.addV()"), 0o600); err != nil {
		t.Fatal(err)
	}
	h := New(Config{Body: 1000, Time: time.Minute, Memory: 16 << 20})
	for _, c := range []struct {
		body   string
		status int
		want   string
	}{
		{`{"graph": ["modern"], "script": "g.V().drop(); g.io('kept.json').write()"}`, 200, `"results":[]`},
		{count, 200, six},
		{`{"script": "g.io('kept.json').read()"}`, 422, "does not exist"},
		{`{"graph": ["~id,name\n1,ann\n2,bob", "~from,~to,~label\n1,2,knows"], "script": "g.V(1).out().values('name')"}`, 200, `"bob"`},
		{`{"graph": "g.addV('x')", "script": "g.V().label()", "schedule": "depth", "optimize": false, "dialect": null}`, 200, `"x"`},
		{`{"script": "g.inject([7, 8]).limit(local, 1).is(7)", "dialect": "3.7"}`, 200, `"@value":7`},
		{`{"script": "g.inject([7, 8]).limit(local, 1).is(7)"}`, 200, `"results":[]`},
		{fmt.Sprintf(`{"graph": %q, "script": "g.V()"}`, path), 400, "a path is never read"},
		{`{"graph": "../graphs/modern", "script": "g.V()"}`, 400, "no sample graph"},
		{fmt.Sprintf(`{"script": %q}`, fmt.Sprintf("g.io(%q).with(IO.reader, IO.graphson).read()", path)), 422, "never the disk"},
		{`{"graph": {"nodes": []}, "script": "g.V()"}`, 400, "must be a sample's name"},
		{`{"graph": "<graphml><graph", "script": "g.V()"}`, 422, `"file":"graph[0]"`},
		{`{"graph": "modern"}`, 400, `no \"script\"`},
		{`{"script": "g.V()", "optimize": "no"}`, 400, "wrong type"},
		{`g.V()`, 400, "cannot read the request"},
		{`[]`, 400, "not an object"},
		{strings.Repeat(" ", 1000) + count, 413, `"limit":"body"`},
		{`{"graph": "modern", "script": "g.V().repeat(both()).times(7).path().fold()"}`, 422, `"limit":"output"`},
		{`{"script": "g.inject(1).repeat(identity())", "timeoutMs": 20}`, 422, `"limit":"time"`},
		{`{"graph": "modern", "script": "g.V().repeat(both()).times(40).path()", "schedule": "breadth"}`, 422, `"limit":"memory"`},
	} {
		if got := post(h, c.body); got.Code != c.status || !strings.Contains(got.Body.String(), c.want) {
			t.Errorf("%.200s\n gave %d %.300s want %d %s", c.body, got.Code, got.Body, c.status, c.want)
		}
	}
}

func TestARequestCannotRaiseTheTimeLimit(t *testing.T) {
	h := New(Config{Time: 30 * time.Millisecond})
	for _, body := range []string{
		`{"script": "g.inject(1).repeat(identity())", "timeoutMs": 600000}`,
		`{"graph": "g.addV().repeat(identity())", "script": "g.V()"}`,
	} {
		if got := post(h, body).Body.String(); !strings.Contains(got, "time limit of 30ms") {
			t.Errorf("%s gave %s", body, got)
		}
	}
}

func TestOtherSitesNeedAnInvitation(t *testing.T) {
	h := New(Config{Origins: []string{"https://friend.test"}})
	for _, c := range []struct {
		origin, site string
		status       int
		allowed      string
	}{
		{"", "", 200, ""},
		{"http://playground.test", "same-origin", 200, ""},
		{"https://other.test", "cross-site", 403, ""},
		{"http://playground.test:81", "same-site", 403, ""},
		{"https://other.test", "", 403, ""},
		{"null", "", 403, ""},
		{"https://friend.test", "cross-site", 200, "https://friend.test"},
	} {
		got := post(h, count, "Origin", c.origin, "Sec-Fetch-Site", c.site)
		if allowed := got.Header().Get("Access-Control-Allow-Origin"); got.Code != c.status || allowed != c.allowed {
			t.Errorf("%+v gave %d and allowed %q", c, got.Code, allowed)
		}
	}
	for origin, status := range map[string]int{"https://friend.test": 204, "https://other.test": 405} {
		r, w := httptest.NewRequest(http.MethodOptions, "/", nil), httptest.NewRecorder()
		r.Header.Set("Origin", origin)
		if h.ServeHTTP(w, r); w.Code != status {
			t.Errorf("the preflight of %s gave %d", origin, w.Code)
		}
	}
}

func send(ctx context.Context, url, body string) (string, error) {
	r, err := http.NewRequestWithContext(ctx, http.MethodPost, url, strings.NewReader(body))
	if err != nil {
		return "", err
	}
	reply, err := http.DefaultClient.Do(r)
	if err != nil {
		return "", err
	}
	defer reply.Body.Close()
	text, err := io.ReadAll(reply.Body)
	return string(text), err
}

func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(20 * time.Second); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

// One runaway fills the long lane and would hold it for a minute, unless its client left.
func TestGoodQueriesAreAnsweredAmongRunaways(t *testing.T) {
	h := New(Config{Time: time.Minute, LongRuns: 1}).(*handler)
	server := httptest.NewServer(h)
	defer server.Close()
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	go func() { _, _ = send(ctx, server.URL, runaway) }()
	await(t, "the long lane is full", func() bool { return len(h.long) == 1 })

	var clients sync.WaitGroup
	for i := range 48 {
		body, want := count, six
		if i%4 == 0 {
			body, want = runaway, `"limit":"busy"`
		}
		clients.Go(func() {
			if got, err := send(t.Context(), server.URL, body); err != nil || !strings.Contains(got, want) {
				t.Errorf("%s gave %s, %v", body, got, err)
			}
		})
	}
	clients.Wait()

	leave()
	await(t, "the run has stopped", func() bool { return len(h.long)+len(h.short)+len(h.admitted) == 0 })
}

func TestTheSitesSampleLoadsByName(t *testing.T) {
	const body = `{"graph": "airports", "script": "g.E().inV().values('code')"}`
	site := fstest.MapFS{
		"samples/airports/airports.csv": {Data: []byte("~id,code\n1,AAA\n2,BBB\n")},
		"samples/airports/routes.csv":   {Data: []byte("~from,~to\n1,2\n")},
	}
	if reply := post(New(Config{Site: site}), body); !strings.Contains(reply.Body.String(), `[{"value":"BBB","bulk":1}]`) {
		t.Errorf("with a site, got %d %s", reply.Code, reply.Body)
	}
	if reply := post(New(Config{}), body); reply.Code != http.StatusBadRequest || !strings.Contains(reply.Body.String(), "not built in") {
		t.Errorf("with none, got %d %s", reply.Code, reply.Body)
	}
}

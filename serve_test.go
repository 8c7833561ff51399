//go:build !js

package main

import (
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"gremlin-playground/httpapi"
)

func request(method, target string, header http.Header) *httptest.ResponseRecorder {
	site := fstest.MapFS{
		"index.html":         {Data: []byte("home")},
		"lessons/index.html": {Data: []byte("lessons")},
		"samples/a.gremlin":  {Data: []byte("g.addV()")},
		"gremlin.wasm":       {Data: []byte("plain")},
		"gremlin.wasm.gz":    {Data: []byte("gzipped")},
		"gremlin.wasm.br":    {Data: []byte("brotlied")},
		"app.js":             {Data: []byte("edited"), ModTime: time.Unix(2, 0)},
		"app.js.gz":          {Data: []byte("stale"), ModTime: time.Unix(1, 0)},
		".hidden":            {Data: []byte("hidden")},
	}
	r := httptest.NewRequest(method, target, nil)
	r.Header = header
	reply := httptest.NewRecorder()
	routes(site, httpapi.Config{}).ServeHTTP(reply, r)
	return reply
}

func TestFilesHaveTheirTypeAndBestEncoding(t *testing.T) {
	for _, c := range []struct{ target, accept, body, contentType, encoding string }{
		{"/", "gzip", "home", "text/html; charset=utf-8", ""},
		{"/lessons/", "", "lessons", "text/html; charset=utf-8", ""},
		{"/samples/a.gremlin", "", "g.addV()", "text/plain; charset=utf-8", ""},
		{"/gremlin.wasm", "", "plain", "application/wasm", ""},
		{"/gremlin.wasm?v=1", "gzip, deflate", "gzipped", "application/wasm", "gzip"},
		{"/gremlin.wasm", "gzip, br", "brotlied", "application/wasm", "br"},
		{"/gremlin.wasm", "br;q=0, gzip;q=0.5", "gzipped", "application/wasm", "gzip"},
		{"/app.js", "gzip", "edited", "text/javascript; charset=utf-8", ""},
	} {
		reply := request(http.MethodGet, c.target, http.Header{"Accept-Encoding": {c.accept}})
		header := reply.Header()
		got := [...]string{reply.Body.String(), header.Get("Content-Type"), header.Get("Content-Encoding"), header.Get("Access-Control-Allow-Origin")}
		if want := [...]string{c.body, c.contentType, c.encoding, "*"}; got != want {
			t.Errorf("%s accepting %q: got %q, want %q", c.target, c.accept, got, want)
		}
	}
}

func TestStatuses(t *testing.T) {
	for _, c := range []struct {
		method, target string
		status         int
	}{
		{http.MethodHead, "/", http.StatusOK},
		{http.MethodGet, "/lessons", http.StatusFound},
		{http.MethodGet, "/samples/", http.StatusNotFound},
		{http.MethodGet, "/missing.js", http.StatusNotFound},
		{http.MethodGet, "/.hidden", http.StatusNotFound},
		{http.MethodGet, "/%2e%2e/index.html", http.StatusNotFound},
		{http.MethodPost, "/", http.StatusMethodNotAllowed},
	} {
		if got := request(c.method, c.target, http.Header{}).Code; got != c.status {
			t.Errorf("%s %s: got %d, want %d", c.method, c.target, got, c.status)
		}
	}
}

func TestUnchangedFileIsNotSentAgain(t *testing.T) {
	tag := request(http.MethodGet, "/gremlin.wasm", http.Header{}).Header().Get("ETag")
	if got := request(http.MethodGet, "/gremlin.wasm", http.Header{"If-None-Match": {tag}}).Code; got != http.StatusNotModified {
		t.Errorf("got %d, want 304", got)
	}
}

func TestDefaultIsLoopbackEvenWhenThePortIsTaken(t *testing.T) {
	for range 2 {
		listener, err := listen("")
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { listener.Close() })
		if ip := listener.Addr().(*net.TCPAddr).IP; !ip.IsLoopback() {
			t.Errorf("listening on %s", ip)
		}
	}
}

func TestTheAPIIsServedBesideTheSite(t *testing.T) {
	r := httptest.NewRequest(http.MethodPost, "/api/run", strings.NewReader(`{"graph": "modern", "script": "g.V(1).values('name')"}`))
	reply := httptest.NewRecorder()
	routes(fstest.MapFS{}, httpapi.Config{}).ServeHTTP(reply, r)
	if !strings.Contains(reply.Body.String(), `"value":"marko"`) || reply.Header().Get("Access-Control-Allow-Origin") != "" {
		t.Errorf("got %s with %v", reply.Body, reply.Header())
	}
}

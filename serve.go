//go:build !js

// Serve hosts the built playground. The site is static, so any web server can stand in for this one,
// apart from POST /api/run, which the page does not use.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"os"
	"path"
	"strconv"
	"strings"
	"time"

	"gremlin-playground/httpapi"
)

const defaultAddress = "127.0.0.1:8080"

func main() {
	address := flag.String("addr", "", "`host:port` to listen on (default "+defaultAddress+", or a free port if that is taken)")
	folder := flag.String("dir", "dist", "`folder` that holds the built site")
	var api httpapi.Config
	flag.Func("allow-origin", "another `site` whose pages may call /api/run, as in https://example.org; repeat it for more", func(origin string) error {
		api.Origins = append(api.Origins, strings.TrimSuffix(origin, "/"))
		return nil
	})
	flag.Parse()
	if err := serve(*address, *folder, api); err != nil {
		fmt.Fprintln(os.Stderr, "serve:", err)
		os.Exit(1)
	}
}

func serve(address, folder string, api httpapi.Config) error {
	site := os.DirFS(folder)
	if _, err := fs.Stat(site, "index.html"); err != nil {
		return fmt.Errorf("%s has no index.html: run ./build.sh build first", folder)
	}
	listener, err := listen(address)
	if err != nil {
		return err
	}
	fmt.Printf("Gremlin Playground is at http://%s/\n", listener.Addr())
	server := &http.Server{Handler: routes(site, api), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute}
	return server.Serve(listener)
}

func listen(address string) (net.Listener, error) {
	if address != "" {
		return net.Listen("tcp", address)
	}
	if listener, err := net.Listen("tcp", defaultAddress); err == nil {
		return listener, nil
	}
	return net.Listen("tcp", "127.0.0.1:0")
}

func routes(site fs.FS, api httpapi.Config) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /", staticFiles{site})
	api.Site = site
	run := httpapi.New(api)
	for _, method := range []string{http.MethodPost, http.MethodOptions, http.MethodGet} {
		mux.Handle(method+" /api/run", run)
	}
	return mux
}

// staticFiles serves a site's files, precompressed where the build left a .br or .gz beside one.
// It lists no folders and hides dot files.
type staticFiles struct{ site fs.FS }

func (s staticFiles) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	// The files are public, and a page on another origin must fetch them to embed the playground.
	header.Set("Access-Control-Allow-Origin", "*")
	header.Set("Cross-Origin-Resource-Policy", "cross-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Vary", "Accept-Encoding")

	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	original, err := fs.Stat(s.site, name)
	if err != nil || strings.Contains("/"+name, "/.") {
		http.NotFound(w, r)
		return
	}
	if original.IsDir() {
		http.Redirect(w, r, path.Clean(r.URL.EscapedPath())+"/", http.StatusFound)
		return
	}
	if err := s.send(w, r, name, original); err != nil {
		http.Error(w, "cannot read "+name, http.StatusInternalServerError)
	}
}

func (s staticFiles) send(w http.ResponseWriter, r *http.Request, name string, original fs.FileInfo) error {
	encoding, suffix := s.bestEncoding(name, original, r.Header.Get("Accept-Encoding"))
	file, err := s.site.Open(name + suffix)
	if err != nil {
		return err
	}
	defer file.Close()
	content, ok := file.(io.ReadSeeker)
	if !ok {
		return errors.ErrUnsupported
	}
	header := w.Header()
	header.Set("Content-Type", contentType(name))
	header.Set("Cache-Control", "no-cache")
	if strings.HasPrefix(name, "assets/") { // their names change with their content
		header.Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	header.Set("ETag", fmt.Sprintf(`"%x-%x%s"`, original.ModTime().UnixNano(), original.Size(), suffix))
	if encoding != "" {
		header.Set("Content-Encoding", encoding)
	}
	http.ServeContent(w, r, name, original.ModTime(), content)
	return nil
}

// bestEncoding picks a compressed copy that the client accepts and that is no older than its original.
func (s staticFiles) bestEncoding(name string, original fs.FileInfo, accepted string) (encoding, suffix string) {
	for _, candidate := range []struct{ encoding, suffix string }{{"br", ".br"}, {"gzip", ".gz"}} {
		compressed, err := fs.Stat(s.site, name+candidate.suffix)
		if err == nil && accepts(accepted, candidate.encoding) && !compressed.ModTime().Before(original.ModTime()) {
			return candidate.encoding, candidate.suffix
		}
	}
	return "", ""
}

func accepts(header, encoding string) bool {
	for offer := range strings.SplitSeq(strings.ToLower(header), ",") {
		name, parameter, _ := strings.Cut(offer, ";")
		if strings.TrimSpace(name) == encoding {
			weight, err := strconv.ParseFloat(strings.TrimPrefix(strings.TrimSpace(parameter), "q="), 64)
			return err != nil || weight > 0
		}
	}
	return false
}

// contentType names the types that browsers are strict about itself, since a host's own table may be wrong.
func contentType(name string) string {
	extension := path.Ext(name)
	switch extension {
	case ".wasm":
		return "application/wasm"
	case ".js", ".mjs":
		return "text/javascript; charset=utf-8"
	case ".css":
		return "text/css; charset=utf-8"
	case ".json", ".map":
		return "application/json"
	case ".graphml":
		return "application/xml"
	case ".gremlin", ".csv", ".md", ".txt":
		return "text/plain; charset=utf-8"
	}
	if known := mime.TypeByExtension(extension); known != "" {
		return known
	}
	return "application/octet-stream"
}

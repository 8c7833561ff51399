//go:build !js

// Package httpapi answers POST /api/run: a script and its graph in, the results out. docs/api.md has the format.
package httpapi

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"runtime"
	"slices"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/internal/wire"
	"gremlin-playground/samples"
)

// Config bounds what requests may cost. A zero field takes its default.
type Config struct {
	// Body is the size of the largest request, in bytes. It defaults to 1 MiB.
	Body int64
	// Time bounds each of reading the request, waiting for a turn, building the graph, running the script and
	// sending the reply. It defaults to 5 s.
	Time time.Duration
	// Memory is how much the process's heap may grow during one run, in bytes. It defaults to 256 MiB.
	Memory int64
	// LongRuns is how many requests may do more than a moment's work at once. It defaults to half of the processors.
	LongRuns int
	// Origins lists the other sites whose pages may send requests, as in "https://example.org", or is "*" for all.
	Origins []string
	// Site is the built site, as in os.DirFS("dist"). Requests may then name its sample "airports".
	Site fs.FS
}

const (
	// A run is short until it has done this much work or has taken this long.
	shortWork = 1_000_000
	shortTime = time.Second
	// maxRequests bounds those that wait or run, since each holds its body.
	maxRequests = 256
)

// lane admits as many holders as its capacity.
type lane chan struct{}

func (l lane) tryEnter() bool {
	select {
	case l <- struct{}{}:
		return true
	default:
		return false
	}
}

func (l lane) leave() { <-l }

// handler starts every run in the short lane. One that outstays it moves to the long lane, or is turned away
// if that is full. Runaway queries therefore cannot keep good ones waiting for long.
type handler struct {
	Config
	crossOrigin           http.CrossOriginProtection
	admitted, short, long lane
}

// New returns the handler, which answers at whatever path it is given. It keeps nothing between requests.
func New(config Config) http.Handler {
	processors := runtime.GOMAXPROCS(0)
	config.Body, config.Memory = cmp.Or(config.Body, 1<<20), cmp.Or(config.Memory, 256<<20)
	config.Time, config.LongRuns = cmp.Or(config.Time, 5*time.Second), cmp.Or(config.LongRuns, max(1, processors/2))
	config.Origins = slices.Clone(config.Origins)
	return &handler{Config: config, admitted: make(lane, maxRequests), short: make(lane, 2*processors), long: make(lane, config.LongRuns)}
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Vary", "Origin")
	origin := r.Header.Get("Origin")
	invited := origin != "" && (slices.Contains(h.Origins, origin) || slices.Contains(h.Origins, "*"))
	if invited {
		header.Set("Access-Control-Allow-Origin", origin)
	}
	switch {
	case invited && r.Method == http.MethodOptions:
		header.Set("Access-Control-Allow-Headers", "Content-Type")
		w.WriteHeader(http.StatusNoContent)
	case r.Method != http.MethodPost:
		header.Set("Allow", http.MethodPost)
		h.send(w, http.StatusMethodNotAllowed, wire.Failure(diag.Failf("send the request with POST")))
	case !invited && h.crossOrigin.Check(r) != nil:
		h.send(w, http.StatusForbidden, wire.Failure(diag.Failf("this server does not answer pages of other sites")))
	case !h.admitted.tryEnter():
		h.send(w, http.StatusServiceUnavailable, busy())
	default:
		defer h.admitted.leave()
		status, reply := h.answer(w, r)
		h.send(w, status, reply)
	}
}

func (h *handler) answer(w http.ResponseWriter, r *http.Request) (status int, reply []byte) {
	// A writer that has no deadlines, as in a test, has no slow client either.
	connection := http.NewResponseController(w)
	_ = connection.SetReadDeadline(time.Now().Add(h.Time))
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, h.Body))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		refusal := diag.Failf("the request is larger than the limit of %d bytes", h.Body)
		refusal.Limit = "body"
		return http.StatusRequestEntityTooLarge, wire.Failure(refusal)
	}
	if err != nil {
		return http.StatusBadRequest, wire.Failure(diag.Failf("cannot read the request: %v", err))
	}
	_ = connection.SetReadDeadline(time.Time{}) // or its passing would read as the client's leaving

	select {
	case h.short <- struct{}{}:
	case <-time.After(h.Time):
		return http.StatusServiceUnavailable, busy()
	case <-r.Context().Done():
		return http.StatusServiceUnavailable, busy()
	}
	held, turnedAway := h.short, false
	defer func() { held.leave() }()
	goOn := func(progress machine.Progress) bool {
		if held == h.short && (progress.Work > shortWork || progress.Elapsed > shortTime) {
			if turnedAway = !h.long.tryEnter(); !turnedAway {
				h.short.leave()
				held = h.long
			}
		}
		return !turnedAway
	}
	host := wire.Host{Samples: samples.FromSite(h.Site)}
	status, reply = host.Answer(r.Context(), string(body), machine.Limits{Time: h.Time, Memory: h.Memory, Results: wire.HostedResults}, goOn)
	if turnedAway {
		return http.StatusServiceUnavailable, busy()
	}
	return status, reply
}

func busy() []byte {
	return wire.Failure(&diag.Error{Limit: "busy", Msg: "the server is busy with other runs", Hint: "try again in a moment"})
}

func (h *handler) send(w http.ResponseWriter, status int, reply []byte) {
	connection := http.NewResponseController(w)
	_ = connection.SetWriteDeadline(time.Now().Add(h.Time))
	header := w.Header()
	header.Set("Content-Type", "application/json")
	header.Set("Cache-Control", "no-store")
	header.Set("X-Content-Type-Options", "nosniff")
	if status == http.StatusServiceUnavailable {
		header.Set("Retry-After", "1")
	}
	w.WriteHeader(status)
	_, _ = w.Write(append(reply, '\n')) // it fails only if the client has left
}

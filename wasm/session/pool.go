// Package session answers the page's messages. A session is one graph with the last run on it.
// web/engine/protocol.d.ts has the shape of each operation's arguments and reply.
package session

import (
	"fmt"
	"reflect"
	"sync"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
)

// Pool holds sessions by number. Calls on different sessions may overlap; those on one must not.
type Pool struct {
	breathe  func()
	lock     sync.Mutex
	sessions map[int]*session
}

// NewPool returns an empty pool. A long run calls breathe every few tens of milliseconds, to let Stop in.
func NewPool(breathe func()) *Pool { return &Pool{breathe: breathe, sessions: map[int]*session{}} }

func (p *Pool) session(id int) *session {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.sessions[id] == nil {
		p.sessions[id] = &session{engine: core.New(), breathe: p.breathe}
	}
	return p.sessions[id]
}

func (p *Pool) close(id int) {
	p.lock.Lock()
	defer p.lock.Unlock()
	delete(p.sessions, id)
}

// Stop ends the session's run or load, if one is in progress.
func (p *Pool) Stop(id int) { p.session(id).stopped.Store(true) }

// Call performs an operation. The request and the reply are JSON, and files travel beside them as bytes.
// A fault in a script or a file is part of the reply; the error is for an operation that could not be done at all.
func (p *Pool) Call(id int, op, request string, files []format.File) (reply []byte, written []format.File, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in %s: %v", op, cause)
		}
	}()
	args, err := jsontext.Parse(request)
	if err != nil {
		return nil, nil, err
	}
	s := p.session(id)
	s.stopped.Store(args.Get("stopped").Bool())
	var answer any = struct{}{}
	switch op {
	case "close":
		p.close(id)
	case "load":
		answer = s.load(files)
	case "run":
		answer = s.run(args)
	case "check":
		answer = s.check(args)
	case "vocabulary":
		answer = s.vocabulary()
	case "grade":
		answer, err = s.grade(args, files)
	case "secrets":
		answer = findSecrets(files)
	case "export":
		answer, written, err = s.export(args)
	case "open":
		answer, written = s.open(files)
	case "query":
		answer, written = s.query(args)
	case "serve":
		answer, written = serve(args)
	case "translate":
		answer = s.translate(args)
	case "ask":
		answer, written = s.ask(args)
	case "hear":
		answer, written, err = s.hear(args, files)
	default:
		answer, err = s.inspect(op, args)
	}
	if err != nil {
		return nil, nil, err
	}
	var w jsontext.Writer
	encode(&w, reflect.ValueOf(answer))
	return w.Bytes(), written, nil
}

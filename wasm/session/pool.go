// Package session answers the page's messages. A session is one graph with the last run on it.
// Operations lists what it can be asked.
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
		p.sessions[id] = &session{engine: core.New(), pool: p, id: id}
	}
	return p.sessions[id]
}

func (s *session) close(none) (none, error) {
	s.pool.lock.Lock()
	defer s.pool.lock.Unlock()
	delete(s.pool.sessions, s.id)
	return none{}, nil
}

// Stop ends the session's run or load, if one is in progress.
func (p *Pool) Stop(id int) { p.session(id).stopped.Store(true) }

// Call performs an operation. The request and the reply are JSON, and files travel beside them as bytes.
func (p *Pool) Call(id int, op, request string, files []format.File) (reply []byte, written []format.File, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in %s: %v", op, cause)
		}
	}()
	operation, ok := Operations[op]
	if !ok {
		return nil, nil, fmt.Errorf("unknown operation %q", op)
	}
	args, err := jsontext.Parse(request)
	if err != nil {
		return nil, nil, err
	}
	s := p.session(id)
	s.stopped.Store(args.Get("stopped").Bool())
	s.smallDevice = args.Get("smallDevice").Bool()
	answer, err := operation.call(s, args, files)
	if err != nil {
		return nil, nil, err
	}
	var e encoder
	e.encode(reflect.ValueOf(answer))
	return e.Bytes(), e.files, nil
}

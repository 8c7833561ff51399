package session

import (
	"context"
	"errors"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/canonical"
	"gremlin-playground/core/format"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/remote"
)

type translateArgs struct{ Script, Dialect string }

type translated struct {
	Error   *message
	Request canonical.Script
}

func (s *session) translate(args translateArgs) (translated, error) {
	request := core.Request{Script: args.Script, Dialect: args.Dialect, Yield: s.yield}
	translation, err := s.engine.Translate(context.Background(), request)
	return translated{positionsIn(request.Script).failure(err), translation.Script}, nil
}

type askArgs struct {
	Request                canonical.Script
	Source, User, Password string
	Seconds                int64
}

type asked struct {
	PatienceMs int64
	Files      []format.File
}

// ask begins an exchange with a server, and returns the frame for the page to send.
func (s *session) ask(args askArgs) (asked, error) {
	query := remote.Query{
		Script: args.Request, Source: args.Source, Timeout: time.Duration(args.Seconds) * time.Second, User: args.User, Password: args.Password,
	}
	exchange, frame := remote.Start(query)
	s.outcome = outcome{exchange: exchange}
	return asked{query.Patience().Milliseconds(), []format.File{{Data: frame}}}, nil
}

// hearArgs holds the server's next frame, or else the way in which the socket was lost.
type hearArgs struct {
	Files []format.File
	Lost  remote.Loss
}

// heard has a Run once the exchange is over, and a Subgraph if that is its result.
type heard struct {
	Run      *ran
	Subgraph *summary
	// Files holds the frame to send back, or at the end the subgraph.
	Files []format.File
}

// hear takes in the news of an exchange.
func (s *session) hear(args hearArgs) (reply heard, err error) {
	exchange := s.exchange
	if exchange == nil {
		return reply, errors.New("no query is waiting for a server")
	}
	var answer []byte
	var failure error
	if len(args.Files) == 0 {
		failure = exchange.Lost(args.Lost)
	} else if answer, failure = exchange.Receive(args.Files[0].Data); answer != nil {
		reply.Files = []format.File{{Data: answer}}
	}
	if failure == nil && !exchange.Done {
		return reply, nil
	}
	s.outcome = outcome{}
	if failure == nil {
		s.results = exchange.Results
	}
	reply.Run = &ran{Error: positionsIn("").failure(failure), Summary: s.summary, Drawing: s.staged().Drawing()}
	reply.Run.describeResults(&core.Reply{Results: s.results}, nil)
	if len(s.results) == 1 {
		if subgraph, ok := value.As[*graph.Graph](s.results[0].Value); ok {
			reply.Subgraph = new(summarize(subgraph))
			reply.Files, err = format.Write(subgraph, format.GraphSON)
		}
	}
	return reply, err
}

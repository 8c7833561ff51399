package session

import (
	"context"
	"errors"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/remote"
)

type translated struct {
	Error  *message
	Text   string
	Writes bool
}

func (s *session) translate(args jsontext.Value) translated {
	request := core.Request{Script: args.Get("script").Text(), Yield: s.yield}
	translation, err := s.engine.Translate(context.Background(), request)
	return translated{positionsIn(request.Script).failure(err), translation.Text, translation.Writes}
}

type asked struct{ PatienceMs int64 }

// ask begins an exchange with a server, and returns the frame for the page to send.
func (s *session) ask(args jsontext.Value) (asked, []format.File) {
	query := remote.Query{
		Text: args.Get("text").Text(), Source: args.Get("source").Text(), Timeout: time.Duration(args.Get("seconds").Int()) * time.Second,
		User: args.Get("user").Text(), Password: args.Get("password").Text(),
	}
	exchange, frame := remote.Start(query)
	s.outcome = outcome{exchange: exchange}
	return asked{query.Patience().Milliseconds()}, []format.File{{Data: frame}}
}

// heard has a Run once the exchange is over, and a Subgraph if that is its result.
type heard struct {
	Run      *ran
	Subgraph *summary
}

// hear takes in the server's next frame, or the way in which the socket was lost.
// The files that it returns are the frame to send back, or at the end the subgraph.
func (s *session) hear(args jsontext.Value, frames []format.File) (reply heard, written []format.File, err error) {
	exchange := s.exchange
	if exchange == nil {
		return reply, nil, errors.New("no query is waiting for a server")
	}
	var answer []byte
	var failure error
	if len(frames) == 0 {
		failure = exchange.Lost(remote.Loss(args.Get("lost").Text()))
	} else if answer, failure = exchange.Receive(frames[0].Data); answer != nil {
		written = []format.File{{Data: answer}}
	}
	if failure == nil && !exchange.Done {
		return reply, written, nil
	}
	s.outcome = outcome{stage: debug.NewStage(s.engine.Graph(), nil)}
	if failure == nil {
		s.results = exchange.Results
	}
	reply.Run = &ran{Error: positionsIn("").failure(failure), Summary: s.summary, Drawing: s.stage.Drawing()}
	reply.Run.describeResults(&core.Reply{Results: s.results}, nil)
	if len(s.results) == 1 {
		if subgraph, ok := value.As[*graph.Graph](s.results[0].Value); ok {
			reply.Subgraph = new(summarize(subgraph))
			written, err = format.Write(subgraph, format.GraphSON)
		}
	}
	return reply, written, err
}

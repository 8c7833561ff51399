package session

import (
	"context"
	"runtime/debug"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
	"gremlin-playground/internal/wire"
)

// The replies of gremlin batch travel as a file, because JSON.parse would round their large numbers.
func asFile(reply []byte) []format.File { return []format.File{{Name: "reply.json", Data: reply}} }

// open is load for programs, which name samples and draw nothing. A file without a name is a sample's name or a text.
func (s *session) open(files []format.File) (loaded, []format.File) {
	var report format.Report
	var err error
	for i := 0; i < len(files) && err == nil; i++ {
		if files[i].Name == "" {
			files[i], err = wire.GraphFile("text", string(files[i].Data))
		}
	}
	if err == nil {
		report, err = s.engine.LoadWith(context.Background(), core.Request{Yield: s.yield}, files...)
	}
	if err != nil {
		return loaded{}, asFile(wire.Failure(err))
	}
	s.outcome = outcome{}
	reply := loaded{Summary: summary{Vertices: report.Vertices, Edges: report.Edges}}
	for _, note := range report.Notes {
		reply.Notes = append(reply.Notes, message{Message: note})
	}
	return reply, nil
}

// query is run for programs: it takes variables, and gives all the results as GraphSON.
func (s *session) query(args jsontext.Value) (out ran, written []format.File) {
	s.forget()
	request := s.request(args)
	request.Limits.Time = time.Duration(args.Get("timeoutMs").Float() * float64(time.Millisecond))
	request.Variables = map[string]value.Value{}
	for name, field := range args.Get("variables").Members() {
		v, err := graphson.DecodeIn(s.engine.Graph(), field)
		if err != nil {
			return out, asFile(wire.Failure(diag.Failf("the variable %s: %v", name, err)))
		}
		request.Variables[name] = v
	}
	reply, err := s.engine.Run(context.Background(), request)
	if err != nil {
		return out, asFile(wire.Failure(err))
	}
	if reply.Trace != nil {
		s.replay = replayOf(reply, request)
		out.describeTrace(reply, s.replay, positionsIn(request.Script))
	}
	answer, err := wire.Success(reply, graphson.EncodeWithProperties)
	if err != nil {
		answer = wire.Failure(err)
	}
	return out, asFile(answer)
}

type served struct{ Status int }

// serve answers POST /api/run. It never yields, so that in a Cloudflare Worker no other request can interleave.
func serve(args jsontext.Value) (served, []format.File) {
	limits := machine.Limits{Work: args.Get("work").Int(), Memory: args.Get("megabytes").Int() << 20, Results: wire.HostedResults}
	// WebAssembly never gives memory back, so garbage must not pile up either.
	debug.SetMemoryLimit(2 * limits.Memory)
	status, reply := wire.AnswerHosted(context.Background(), args.Get("body").Text(), limits, nil)
	return served{status}, asFile(reply)
}

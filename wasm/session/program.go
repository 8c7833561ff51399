package session

import (
	"context"
	"runtime/debug"

	"gremlin-playground/core"
	"gremlin-playground/core/format"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/machine"
	"gremlin-playground/internal/wire"
)

// The replies of gremlin batch travel as a file, because JSON.parse would round their large numbers.
func asFile(reply []byte) []format.File { return []format.File{{Name: "reply.json", Data: reply}} }

// answerProgram words a run's results or its error as gremlin batch does, with each element's properties.
func answerProgram(reply *core.Reply, err error) []format.File {
	var answer []byte
	if err == nil {
		answer, err = wire.Success(reply, graphson.EncodeWithProperties)
	}
	if err != nil {
		answer = wire.Failure(err)
	}
	return asFile(answer)
}

type serveArgs struct {
	Body            string
	Work, Megabytes int64
}

type served struct {
	Status int
	Files  []format.File
}

// serve answers POST /api/run. It never yields, so that in a Cloudflare Worker no other request can interleave.
func (*session) serve(args serveArgs) (served, error) {
	limits := machine.Limits{Work: args.Work, Memory: args.Megabytes << 20, Results: wire.HostedResults}
	// WebAssembly never gives memory back, so garbage must not pile up either.
	debug.SetMemoryLimit(2 * limits.Memory)
	status, reply := wire.Host{}.Answer(context.Background(), args.Body, limits, nil)
	return served{status, asFile(reply)}, nil
}

//go:build !js

package main

import (
	"context"
	"os"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/internal/remote"
	"gremlin-playground/internal/remote/socket"
)

// askServer stands in for Engine.Run when the command has a -server.
func (c *runCommand) askServer(ctx context.Context, engine *core.Engine) (*core.Reply, error) {
	translation, err := engine.Translate(ctx, c.request)
	reply := &core.Reply{Notes: translation.Notes}
	if err != nil {
		return reply, err
	}
	if translation.Writes && !c.server.write {
		return reply, diag.Failf("this query may change the server's graph, so it was not sent").WithHint("add -write to confirm")
	}
	reply.Results, err = socket.Ask(ctx, c.server.address, remote.Query{
		Script: translation.Script, Source: c.server.source, Timeout: c.request.Limits.WithDefaults().Time,
		User: c.server.user, Password: os.Getenv("GREMLIN_PASSWORD"),
	})
	return reply, err
}

package main

import (
	"context"
	"errors"

	"gremlin-playground/core"
)

func (c *runCommand) askServer(context.Context, *core.Engine) (*core.Reply, error) {
	return new(core.Reply), errors.New("-server needs a native build")
}

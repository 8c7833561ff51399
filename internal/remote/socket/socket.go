//go:build !js

// Package socket carries a remote.Exchange over a native WebSocket.
package socket

import (
	"context"
	"errors"
	"net/http"
	"net/url"

	"github.com/coder/websocket"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/internal/remote"
)

// Ask sends one query over a connection of its own. It returns all the results or none, and never tries twice.
func Ask(ctx context.Context, address string, query remote.Query) ([]plan.Result, error) {
	if u, err := url.Parse(address); err != nil || u.Scheme != "ws" && u.Scheme != "wss" || u.Hostname() == "" || u.User != nil {
		return nil, diag.Failf("the server's address must be a ws:// or wss:// URL without credentials").
			WithHint("as in ws://localhost:8182/gremlin")
	}
	ctx, cancel := context.WithTimeout(ctx, query.Patience())
	defer cancel()
	// A redirect would take the query and the password to a host that the user did not name.
	client := &http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	connection, _, err := websocket.Dial(ctx, address, &websocket.DialOptions{HTTPClient: client}) //nolint:bodyclose // Dial closes it
	if err != nil {
		return nil, diag.Failf("cannot connect to %s: %v", address, rootCause(err))
	}
	defer func() { _ = connection.CloseNow() }()
	connection.SetReadLimit(remote.MaxBytes)

	exchange, outgoing := remote.Start(query)
	for !exchange.Done {
		incoming, err := trade(ctx, connection, outgoing)
		if err != nil {
			return nil, exchange.Lost(lossOf(ctx, err))
		}
		if outgoing, err = exchange.Receive(incoming); err != nil {
			return nil, err
		}
	}
	return exchange.Results, nil
}

// trade sends a frame, if there is one, and waits for the next.
func trade(ctx context.Context, connection *websocket.Conn, outgoing []byte) ([]byte, error) {
	if outgoing != nil {
		if err := connection.Write(ctx, websocket.MessageBinary, outgoing); err != nil {
			return nil, err
		}
	}
	_, incoming, err := connection.Read(ctx)
	return incoming, err
}

func lossOf(ctx context.Context, err error) remote.Loss {
	switch {
	case errors.Is(err, websocket.ErrMessageTooBig):
		return remote.Flooded
	case websocket.CloseStatus(err) == websocket.StatusMessageTooBig:
		return remote.Oversized
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return remote.Late
	case ctx.Err() != nil:
		return remote.Stopped
	}
	return remote.Dropped
}

func rootCause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// Package wire holds the JSON request and reply of gremlin batch, apart from how a request names its graph.
package wire

import (
	"context"
	"math"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

// Query is a script and the way to run it. A transport embeds it beside its own field for the graph.
type Query struct {
	Script   *string `json:"script"`
	Dialect  string  `json:"dialect"`
	Schedule string  `json:"schedule"`
	Optimize *bool   `json:"optimize"`
	// Partitions and PartitionBy, which is a method or "property:KEY", apply on the graph computer.
	Partitions  int    `json:"partitions"`
	PartitionBy string `json:"partitionBy"`
	// TimeoutMs replaces the engine's time limit.
	TimeoutMs float64 `json:"timeoutMs"`
}

// Request returns the engine's form of the query. It is a dry run, so that the graph serves the next query too.
func (q Query) Request() (core.Request, error) {
	switch {
	case q.Script == nil:
		return core.Request{}, diag.Failf("the request has no \"script\"")
	case q.TimeoutMs < 0 || q.TimeoutMs > math.MaxInt32:
		return core.Request{}, diag.Failf("\"timeoutMs\" must be from 0 to %d", math.MaxInt32)
	}
	request := core.Request{Script: *q.Script, Dialect: q.Dialect, Schedule: q.Schedule, DryRun: true}
	request.Limits.Time = time.Duration(q.TimeoutMs * float64(time.Millisecond))
	request.Partitioning.Count = q.Partitions
	request.Partitioning.Method, request.Partitioning.Key, _ = strings.Cut(q.PartitionBy, ":")
	if q.Optimize != nil && !*q.Optimize {
		request.Optimize = strategy.None
	}
	return request, nil
}

// Answer runs a request and returns the reply as one line of JSON, without its newline.
func Answer(ctx context.Context, engine *core.Engine, request core.Request) []byte {
	reply, err := answer(ctx, engine, request, graphson.Encode)
	if err != nil {
		return Failure(err)
	}
	return reply
}

func answer(ctx context.Context, engine *core.Engine, request core.Request, encode Encoder) ([]byte, error) {
	reply, err := engine.Run(ctx, request)
	if err != nil {
		return nil, err
	}
	return Success(reply, encode)
}

// Encoder writes one value: graphson.Encode, or graphson.EncodeWithProperties.
type Encoder func(*jsontext.Writer, value.Value) error

// Success returns the reply that reports a run's results.
func Success(reply *core.Reply, encode Encoder) ([]byte, error) {
	var w jsontext.Writer
	if err := writeResults(w.BeginObject().Key("results"), reply.Results, encode); err != nil {
		return nil, err
	}
	w.Key("ms").Float(float64(reply.Elapsed) / float64(time.Millisecond))
	if len(reply.Notes) > 0 {
		w.Key("notes").BeginArray()
		for _, note := range reply.Notes {
			w.String(note.Msg)
		}
		w.EndArray()
	}
	if len(reply.Printed) > 0 {
		w.Key("printed").BeginArray()
		for _, line := range reply.Printed {
			w.String(line)
		}
		w.EndArray()
	}
	if len(reply.Outputs) > 0 {
		w.Key("outputs").BeginArray()
		for _, output := range reply.Outputs {
			w.Raw(resultsOrText(output.Results, encode))
		}
		w.EndArray()
	}
	if reply.Computer != nil {
		w.Key("supersteps").BeginArray()
		for _, s := range reply.Computer.Supersteps {
			w.BeginObject().Key("local").Int(int64(s.Local)).Key("crossing").Int(int64(s.Crossing))
			w.Key("delivered").Int(int64(s.Delivered)).Key("bulk").Int(s.Bulk).EndObject()
		}
		w.EndArray()
	}
	return w.EndObject().Bytes(), nil
}

// resultsOrText falls back on their text, since a statement on the way may give what GraphSON cannot hold, such as a predicate.
func resultsOrText(results []plan.Result, encode Encoder) string {
	var w jsontext.Writer
	if writeResults(&w, results, encode) != nil {
		w.Reset()
		_ = writeResults(&w, results, func(w *jsontext.Writer, v value.Value) error {
			w.String(v.Console())
			return nil
		})
	}
	return string(w.Bytes())
}

func writeResults(w *jsontext.Writer, results []plan.Result, encode Encoder) error {
	w.BeginArray()
	for _, result := range results {
		if err := encode(w.BeginObject().Key("value"), result.Value); err != nil {
			return err
		}
		w.Key("bulk").Int(result.Bulk).EndObject()
	}
	w.EndArray()
	return nil
}

// Failure returns the reply that reports an error.
func Failure(err error) []byte {
	e := diag.At(diag.Span{}, err)
	var w jsontext.Writer
	w.BeginObject().Key("error").BeginObject().Key("message").String(e.Msg)
	if e.Line > 0 {
		w.Key("line").Int(int64(e.Line)).Key("column").Int(int64(e.Column))
	}
	if e.Deliberate {
		w.Key("deliberate").Bool(true)
	}
	for _, field := range [...][2]string{{"hint", e.Hint}, {"file", e.File}, {"limit", e.Limit}} {
		if field[1] != "" {
			w.Key(field[0]).String(field[1])
		}
	}
	return w.EndObject().EndObject().Bytes()
}

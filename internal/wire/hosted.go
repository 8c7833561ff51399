package wire

import (
	"context"
	"fmt"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
	"gremlin-playground/samples"
)

// The HTTP statuses of Host.Answer. This package is linked into WebAssembly, where net/http is too large.
const (
	StatusAnswered   = 200
	StatusUnreadable = 400
	StatusFailed     = 422
)

// HostedResults is the limit of results for a hosted run.
const HostedResults = 100_000

// maxTexts bounds the files of one graph.
const maxTexts = 8

// Host is what answers POST /api/run.
type Host struct {
	// Samples, if not nil, reads the files of the large samples.
	Samples samples.Reader
}

// Answer answers the body of a request, on an engine of its own.
// The limits apply once to building the graph and once to the script. A request may only lower them.
// The reply may take an eighth of the memory, since it is copied as it grows.
func (h Host) Answer(ctx context.Context, body string, limits machine.Limits, yield func(machine.Progress) bool) (status int, reply []byte) {
	request, files, err := h.read(body)
	if err != nil {
		return StatusUnreadable, Failure(err)
	}
	limits = limits.WithDefaults()
	engine := core.New()
	var report format.Report
	if len(files) > 0 {
		share := limits
		share.Time, share.Work = limits.Time/time.Duration(len(files)), limits.Work/int64(len(files))
		report, err = engine.LoadWith(ctx, core.Request{Limits: share, Yield: yield}, files...)
	}
	if err == nil {
		if asked := request.Limits.Time; asked > 0 {
			limits.Time = min(limits.Time, asked)
		}
		request.Limits, request.Yield = limits, yield
		reply, err = answer(ctx, engine, request, func(w *jsontext.Writer, v value.Value) error {
			return graphson.EncodeUpTo(w, v, int(min(limits.Memory/8, graphson.MaxBytes)))
		})
	}
	if err != nil {
		return StatusFailed, Failure(err)
	}
	return StatusAnswered, WithWarnings(reply, report.Warnings)
}

func (h Host) read(body string) (request core.Request, files []format.File, err error) {
	fields, err := jsontext.Parse(body)
	if err == nil && fields.Kind() != jsontext.Object {
		err = diag.Failf("it is not an object")
	}
	var q Query
	for name, field := range fields.Members() {
		if err == nil && field.Kind() != jsontext.Null {
			err = q.set(name, field)
		}
	}
	if err != nil {
		return request, nil, diag.Failf("cannot read the request: %v", err).
			WithHint(`send one object, as in {"graph": "modern", "script": "g.V()"}`)
	}
	if files, err = h.graphFiles(fields.Get("graph")); err == nil {
		err = readRoles(fields.Get("roles"), files)
	}
	if err == nil {
		request, err = q.Request()
	}
	return request, files, err
}

// set reads one field without a JSON library, which WebAssembly could not afford.
func (q *Query) set(name string, field jsontext.Value) error {
	wanted := jsontext.String
	switch name {
	case "script":
		q.Script = new(field.Text())
	case "dialect":
		q.Dialect = field.Text()
	case "schedule":
		q.Schedule = field.Text()
	case "optimize":
		q.Optimize, wanted = new(field.Bool()), jsontext.Bool
	case "partitions":
		q.Partitions, wanted = int(field.Int()), jsontext.Number
	case "partitionBy":
		q.PartitionBy = field.Text()
	case "timeoutMs":
		q.TimeoutMs, wanted = field.Float(), jsontext.Number
	default:
		return nil
	}
	if field.Kind() != wanted {
		return diag.Failf("%q has the wrong type", name)
	}
	return nil
}

// graphFiles reads "graph": a sample's name or a file's text, or a list of them.
func (h Host) graphFiles(field jsontext.Value) (files []format.File, err error) {
	var texts []jsontext.Value
	for item := range field.Items() {
		texts = append(texts, item)
	}
	if field.Exists() && field.Kind() != jsontext.Null && field.Kind() != jsontext.Array {
		texts = append(texts[:0], field)
	}
	for i, text := range texts {
		if text.Kind() != jsontext.String || len(texts) > maxTexts {
			return nil, diag.Failf(`"graph" must be a sample's name or a file's text, or a list of up to %d of them`, maxTexts)
		}
		if sample, err := samples.Files(text.Text(), h.Samples); err == nil {
			files = append(files, sample...)
			continue
		}
		file, err := GraphFile(fmt.Sprintf("graph[%d]", i), text.Text())
		if err != nil {
			return nil, err
		}
		if file.IsArchive() { // the limit on a request's size must bound its graph's
			return nil, diag.Failf("an archive cannot be sent as a text").WithHint("send the text of each file in it")
		}
		files = append(files, file)
	}
	return files, nil
}

func readRoles(field jsontext.Value, files []format.File) error {
	var roles []string
	fits := field.Kind() <= jsontext.Null || field.Kind() == jsontext.Array
	for item := range field.Items() {
		roles, fits = append(roles, item.Text()), fits && item.Kind() == jsontext.String
	}
	if !fits {
		return diag.Failf(`"roles" must be a list with a text for each file`)
	}
	return StateRoles(files, roles)
}

// GraphFile returns the sample that text names, or else text itself as a file of this name. It never reads a disk.
func GraphFile(name, text string) (format.File, error) {
	if sample, ok := samples.Graph(text); ok {
		return format.File{Name: text + ".gremlin", Data: []byte(sample)}, nil
	}
	if !strings.ContainsAny(text, "\n,({[<") { // a name or a path, since no format can do without these
		failure := samples.NotBuiltIn(text)
		failure.Hint += "; a file is given by its text, and a path is never read"
		return format.File{}, failure
	}
	return format.File{Name: name, Data: []byte(text)}, nil
}
